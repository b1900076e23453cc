"""Fractions over quadratics, and over quartics that split into quadratics by square roots."""

from landen.algebra import functions
from landen.algebra.dense import horner, partial_fractions
from landen.algebra.element import Element
from landen.algebra.euclid import Factorization, degree
from landen.algebra.region import Region
from landen.exact.formulas.integrand import Dense
from landen.exact.formulas.primitive import (
    Angle,
    Logarithm,
    Primitive,
    positive_root,
    strict_sign,
    variable,
)


def over_quadratic(region: Region, c: Element, w: Element) -> Primitive:
    """c/(x² + w)."""
    side = strict_sign(region, w)
    return _with_width(c, functions.root(region, w * side, any_sign=True), side)


def _with_width(c: Element, v: Element, side: int) -> Primitive:
    """c/(x² + side v²)."""
    x = variable(c)
    if side > 0:
        return Primitive([], [Angle(c / v, x / v)])
    return Primitive([Logarithm(c / (2 * v), (x - v) / (x + v))])


def over_quartic(region: Region, a: Dense, p: Element, q: Element, r: Element) -> Primitive | None:
    """a/(x⁴ + px² + qx + r) with q != 0, by Descartes' method. None unless the resolvent has a root."""
    x = variable(p)
    resolvent = horner([x**0, 2 * p, p * p - 4 * r, -q * q], x)
    linear = [p.like(f).coefficients() for f, k in Factorization(resolvent).factors if degree(f) == 1]
    if not linear:
        return None
    region.require_nonzero(q)
    roots = [-last / first for first, last in linear]
    z = max(roots, key=region.known_sign)
    middle = z + 2 * p
    product = middle * middle - 4 * q * q / z
    if strict_sign(region, z) > 0:
        region.require_nonzero(q * q / z + 2 * z * (p + z))  # the resultant of the two factors
        # Their discriminants are -middle ± 2q/√z, whose signs follow from their product and their sum.
        if strict_sign(region, product) > 0:
            return _split(region, a, p, q, z, [strict_sign(region, middle)] * 2)
        return _split(region, a, p, q, z, [-strict_sign(region, q), strict_sign(region, q)])
    # Now the quartic is (x² + (p + z)/2)² - z(x - q/2z)², whose only real zero can be q/2z. The resolvent's
    # other two roots have the product q²/z, so one of them is positive.
    region.require_nonzero(horner([x**0, p * 0, p, q, r], q / (2 * z)))
    return _split(region, a, p, q, (positive_root(region, product) - middle) / 2, [1, 1])


def _split(region: Region, a: Dense, p: Element, q: Element, z: Element, sides: list[int]) -> Primitive:
    """The factors are x² ± sx + (p + z ∓ q/s)/2, where s² = z. Each has the side 1 if it has no real zero."""
    s, x, total = positive_root(region, z), variable(p), Primitive()
    factors = [[x**0, e * s, (p + z - e * q / s) / 2] for e in (1, -1)]
    numerators = partial_fractions(a, [(factor, 1) for factor in factors])[1]
    for factor, ((slope, c),), side in zip(factors, numerators, sides, strict=True):
        u = -factor[1] / 2
        v = positive_root(region, (factor[2] - z / 4) * side)
        total.logs.append(Logarithm(slope / 2, horner(factor, x), side > 0))
        total += _with_width(c + slope * u, v, side).of(x - u)
    return total
