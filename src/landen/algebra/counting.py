"""Factorials, binomials and the Gamma function of elements."""

from math import prod

from flint import fmpq

from landen.algebra import functions
from landen.algebra.element import Element
from landen.algebra.region import Region
from landen.support import caps
from landen.support.errors import InputError


def falling(r: Element, count: int) -> Element:
    """r(r - 1)⋯(r - count + 1), or for a negative count 1/((r + 1)⋯(r - count))."""
    if count < 0:
        return 1 / falling(r - count, -count)
    caps.require_polynomial(0, count * (r.height_bits() + count.bit_length()))
    if (number := r.rational()) is None:
        caps.require(count, caps.FORMULA_DEGREE, "the degree of a product")
        return prod((r - i for i in range(count)), start=r.like(1))
    return r.like(_falling(number, count))


def _falling(r: fmpq, count: int) -> fmpq:
    if r.q == 1:
        return fmpq((r.p - count + 1).rising(count))
    half = count // 2  # halves of like size keep the product quasi-linear
    return _falling(r, half) * _falling(r - half, count - half) if half else r**count


def whole_number(u: Element) -> int | None:
    r = u.rational()
    return int(r.p) if r is not None and r.q == 1 else None


def gamma(region: Region, u: Element) -> Element:
    """The recurrence and the reflection leave one generator for all the arguments ±u + n.

    Raises ZeroDivisionError at a pole.
    """
    shift = int(constant_term(u).floor())
    v = u - shift
    if not v:
        return falling(u - 1, shift - 1)
    if v == fmpq(1, 2):
        base = functions.root(region, functions.pi(u.field))
    elif v.num.leading_coefficient() < 0 or (v.rational() or 0) > fmpq(1, 2):
        pi = functions.pi(u.field)
        base = pi / (functions.sin(region, pi * v) * gamma(region, 1 - v))
    else:
        base = functions.opaque("gamma", v)
    return base * falling(u - 1, shift)


def gamma_as_written(region: Region, u: Element) -> Element:
    """The normal form has poles where Γ has none, as aΓ(a) has at 0. A formula takes it only if the region
    keeps off them. A proof's open case may ignore them."""
    v = u - int(constant_term(u).floor())
    if u.is_constant() or region.is_open_case:
        return gamma(region, u)
    sizes = [v, 1 - v] if v.num.leading_coefficient() < 0 else [v]
    is_safe = all(region.known_sign(size) > 0 and not region.possible_zeros(size) for size in sizes)
    return gamma(region, u) if is_safe else functions.opaque("gamma", u)


def constant_term(u: Element) -> fmpq:
    """A rational part that grows by 1 when u does."""
    return fmpq(u.num.to_dict().get(u.den.monomial(0), 0))


def factorial2(u: Element) -> Element:
    n = whole_number(u)
    if n is None:
        raise InputError("a double factorial needs a whole number")
    if n < -1:
        raise ZeroDivisionError
    count = (n + 1) // 2
    return falling(u / 2, count) * u.like(2) ** count


def binomial(region: Region, r: Element, k: Element) -> Element:
    """For a whole k this is a polynomial in r, so a negative r counts too."""
    count, rest = whole_number(k), whole_number(r - k)
    if count is None and rest is None:
        if not r.is_constant() and region.known_sign(r + 1) <= 0:  # below that it is not continuous
            raise InputError("a binomial with letters needs a top that is known not to be negative")
        for size in (u + 1 for u in (k, r - k) if not u.is_constant()):  # at its poles the binomial is 0
            if region.sign(size) < 0:
                raise InputError("a binomial with letters needs a bottom that lies between 0 and its top")
            region.choose_positive(size)
        top, first, second = (gamma_as_written(region, u + 1) for u in (r, k, r - k))
        return top / (first * second)
    if count is None or (rest is not None and rest + count >= 0 and rest < count):
        count = rest
    assert count is not None
    return r.like(0) if count < 0 else falling(r, count) / falling(r.like(count), count)
