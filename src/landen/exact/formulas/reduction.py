"""Partial fractions and Hermite reduction in the field. They need no sign, so all cases share them."""

from typing import NamedTuple

from landen.algebra.dense import derivative, divide, horner, inverse, multiply, partial_fractions, subtract
from landen.algebra.element import Element
from landen.exact.formulas.integrand import Dense, Factored


class Fraction(NamedTuple):
    """num/q^k."""

    num: Dense
    q: Dense
    k: int

    def at(self, x: Element) -> Element:
        return horner(self.num, x) / horner(self.q, x) ** self.k


class Reduced(NamedTuple):
    """An antiderivative is the sum of the `rational` fractions, and the integrals of the `simple` ones."""

    rational: list[list[Fraction]]  # the polynomial, and then those over the powers of each factor
    simple: list[Fraction]


def reduced(f: Factored) -> Reduced:
    whole, parts = partial_fractions(f.num.coefficients(), f.factors)
    polynomial = [*(c / (len(whole) - j) for j, c in enumerate(whole)), f.num.like(0)]
    found = Reduced([[Fraction(polynomial, [f.num.like(1)], 0)]], [])
    for (q, _), numerators in zip(f.factors, parts, strict=True):
        rational, rest = _hermite(numerators, q)
        found.rational.append(rational)
        if any(rest):
            found.simple.append(Fraction(rest, q, 1))
    return found


def _hermite(numerators: list[Dense], q: Dense) -> tuple[list[Fraction], Dense]:
    """For the numerators over q^k, …, q. With c = sq + tq', c/q^(j+1) is (-t/(j q^j))' + (s + t'/j)/q^j."""
    slope, (c, *lower) = derivative(q), numerators
    reciprocal, rational = inverse(slope, q) if lower else [], []
    for j, following in zip(range(len(lower), 0, -1), lower, strict=True):
        t = divide(multiply(c, reciprocal), q)[1]
        minus_s = divide(subtract(multiply(t, slope), c), q)[0] or [q[0] * 0]
        rational.append(Fraction([k / -j for k in t], q, j))
        c = subtract(subtract(following, minus_s), derivative(rational[-1].num))
    return rational, c
