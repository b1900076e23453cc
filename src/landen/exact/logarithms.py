"""Sums of logarithms and arctangents of exact numbers, joined where that is shorter."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from flint import arb, fmpq, fmpz

from landen.algebra.functions import suggested_rational
from landen.algebra.rational import common_factor, perfect_power
from landen.algebra.tower import (
    Surd,
    content,
    from_terms,
    height_bits,
    radicals_of,
    root_within,
    terms_of,
    tower_of,
)
from landen.exact.shapes import Shape, factor, linear, tidy_shape
from landen.notation import tree
from landen.support.precision import precision

_JOINED_BITS = 2**13  # exponents times sizes, of arguments that are multiplied together
_JOINED_RADICALS = 2
_ANGLE_BITS = 8  # of the denominator of an angle that is recognised

Terms = list[tuple[Surd, Surd]]  # coefficient, argument
Written = list[tuple[Surd, Shape]]


class Complex(NamedTuple):
    re: Surd
    im: Surd

    def times(self, other: "Complex") -> "Complex":
        return Complex(self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re)

    def raised(self, n: int) -> "Complex":
        """For n < 0, up to a positive factor."""
        base, result = Complex(self.re, -self.im if n < 0 else self.im), Complex(Surd(1), Surd(0))
        for bit in f"{abs(n):b}":
            result = result.times(result).times(base) if bit == "1" else result.times(result)
        return result


@dataclass
class Sum:
    """constant + pi·π + Σ c log(a) + Σ c atan(a) + Σ c · shape."""

    constant: Surd = field(default_factory=Surd)
    pi: Surd = field(default_factory=Surd)
    logs: Terms = field(default_factory=list)
    atans: Terms = field(default_factory=list)
    others: Written = field(default_factory=list)

    def __add__(self, other: "Sum") -> "Sum":
        terms = self.logs + other.logs, self.atans + other.atans, self.others + other.others
        return Sum(self.constant + other.constant, self.pi + other.pi, *terms)

    def shape(self) -> tuple[Shape, Surd | None]:
        """The shortest form found, and its multiple of π if it is one."""
        logs = _best([_logarithms(groups) for groups in _groupings(self.logs)])
        positive = [(c * a.sign(), abs(a)) for c, a in self.atans]
        options = [_arctangents(groups, self.pi) for groups in _groupings(positive)]
        (pi, _), *atans = _best([option for option in options if len(option) == 1][:1] or options)
        if not (self.constant or logs or atans or self.others):
            return tidy_shape(pi).times(factor(tree.PI)), pi
        terms = [(self.constant, factor()), (pi, factor(tree.PI)), *logs, *atans, *self.others]
        return linear([term for term in terms if term[0]]), None


def _size(terms: Written) -> int:
    return tree.size(linear(terms).tree())


def _best(options: list[Written]) -> Written:
    return min(options, key=_size) if any(options) and options[1:] else options[0]


Group = tuple[Surd, list[tuple[int, Surd]]]  # c times a sum with integer weights


def _groupings(terms: Terms) -> Iterator[list[Group]]:
    """Each term alone; joined where the coefficients are ±equal, or proportional; and root by root."""
    alike: dict[object, tuple[Surd, Surd]] = {}
    for c, a in terms:
        earlier, _ = alike.get(key := frozenset(terms_of(a).items()), (0, a))
        alike[key] = c + earlier, a
    merged = [(c, a) for c, a in alike.values() if c]
    yield [(c, [(1, a)]) for c, a in merged]
    if len(merged) < 2:
        return
    yield (equal := _grouped(merged, abs))
    if len(proportional := _grouped(merged, lambda c: abs(c / content(c)))) < len(equal):
        yield proportional
    by_root = [(from_terms([term]), a) for c, a in merged for term in terms_of(c).items()]
    if len(by_root) > len(merged):
        yield _grouped(by_root, lambda c: abs(c / content(c)))


def _grouped(terms: Terms, unit_of: Callable[[Surd], Surd]) -> list[Group]:
    classes: dict[object, tuple[Surd, list[tuple[fmpq, Surd]]]] = {}
    for c, a in terms:
        unit = unit_of(c)
        weight = content(c) / content(unit) * c.sign()
        classes.setdefault(frozenset(terms_of(unit).items()), (unit, []))[1].append((weight, a))
    groups = []
    for unit, members in classes.values():
        step = common_factor(w for w, _ in members)
        whole = [(int((w / step).p), a) for w, a in members]
        radicals = {g for _, a in whole for g in radicals_of(a)}
        roots = {n for _, a in whole for n, _ in terms_of(a)}
        cheap = sum(abs(e) * height_bits(a) for e, a in whole) <= _JOINED_BITS
        if cheap and len(radicals) <= _JOINED_RADICALS and len(roots) <= 8:
            groups.append((unit * step, whole))
        else:
            groups += [(unit * w, [(1, a)]) for w, a in members]
    return groups


def _logarithms(groups: list[Group]) -> Written:
    products: Terms = []
    for c, members in groups:
        a = Surd(1)
        for e, member in members:
            a *= member**e
        if a != 1:
            products.append((c, a))
    plain = [_logarithm(c, a) for c, a in products]
    if any(a.rational() is not None and height_bits(a) > 128 for _, a in products):
        return plain
    by_prime: dict[fmpz, Surd] = {}
    others = []
    for (c, a), written in zip(products, plain, strict=True):
        if (r := a.rational()) is None:
            others.append(written)
            continue
        for side, n in ((1, r.p), (-1, r.q)):
            for prime, k in n.factor_smooth(16):
                by_prime[prime] = by_prime.get(prime, Surd(0)) + c * (side * k)
    return _best([plain, [_logarithm(c, Surd(p)) for p, c in sorted(by_prime.items()) if c] + others])


def _logarithm(c: Surd, a: Surd) -> tuple[Surd, Shape]:
    """With an argument above 1 unless its inverse is shorter, and with powers taken out."""
    if a < 1:
        c, a = -c, 1 / a
    if (r := a.rational()) is not None:
        base, exponent = perfect_power(r)
        return c * exponent, factor(tree.call("log", tree.number(base)))
    forms = [(c, a), (-c, 1 / a)]
    while len(forms) < 5 and (half := root_within(a, tower_of(a))) is not None:
        forms.append((c := 2 * c, a := half))
    logarithms = ((k, factor(tree.call("log", tidy_shape(x).tree()))) for k, x in forms)
    return min(logarithms, key=lambda term: tree.size(term[1].tree()))


def _arctangents(groups: list[Group], pi: Surd) -> Written:
    """The multiple of π comes first."""
    written = []
    for c, members in groups:
        turns, tangent = _angle(members)
        pi += c * turns
        if tangent:
            shape = factor(tree.call("atan", tidy_shape(abs(tangent)).tree()))
            written.append((c * tangent.sign(), shape))
    return [(pi, factor(tree.PI)), *written]


def _angle(members: list[tuple[int, Surd]]) -> tuple[fmpq, Surd]:
    """(r, u) with Σ e atan(a) = rπ + atan(u). The sum is the argument of z = Π (1 + ia)^e, so modulo π it is
    known exactly, and a ball picks the multiple."""
    z = Complex(Surd(1), Surd(0))
    for e, a in members:
        z = z.times(Complex(Surd(1), a).raised(e))
    with precision(256):
        turns = sum((e * a.ball(70).atan() for e, a in members), arb(0)) / arb.pi()
        guess = suggested_rational(turns, _ANGLE_BITS)
        # If z^q is real then the sum is a multiple of π/q, and the ball is far too narrow to hold two.
        if guess is not None and not z.raised(int(guess.q)).im:
            return guess, Surd(0)
        tangent = z.im / z.re
        whole = (turns - tangent.ball(70).atan() / arb.pi()).unique_fmpz()
    assert whole is not None
    return fmpq(whole), tangent
