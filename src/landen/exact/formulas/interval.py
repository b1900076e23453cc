"""The integral between limits of which one at least is finite, for linear and quadratic factors."""

from flint import fmpq

from landen.algebra import functions
from landen.algebra.dense import horner, partial_fractions
from landen.algebra.element import Element
from landen.algebra.interval import finite
from landen.algebra.region import Region
from landen.exact.formulas.integrand import Factored, NotCovered
from landen.exact.formulas.terms import Terms

Limits = tuple[Element | None, Element | None]  # in either order, but None is -oo below and +oo above


def between(region: Region, f: Factored, limits: Limits) -> Terms:
    """Bernoulli's method: partial fractions, and the antiderivative of each at the limits.

    Unless they are chosen, the conditions that this adds say that there is no pole.
    """
    if long := [len(q) - 1 for q, _ in f.factors if len(q) > 3]:
        raise NotCovered(f"a factor has degree {long[0]}")
    for q, _ in f.factors:
        if len(q) == 2:
            _require_no_zero(region, q, limits)
    terms = Terms(region)
    whole, parts = partial_fractions(f.num.coefficients(), f.factors)
    antiderivative = [*(c / (len(whole) - j) for j, c in enumerate(whole)), f.num.like(0)]
    terms.rational += sum(horner(antiderivative, x) * side for side, x in finite(limits))
    for (q, _), fractions in zip(f.factors, parts, strict=True):
        if len(q) == 2:
            _add_linear(terms, q, fractions, limits)
        else:
            _add_quadratic(terms, q, fractions, limits, [-p[1] / p[0] for p, _ in f.factors if len(p) == 2])
    return terms


def _at_limits(q: list[Element], limits: Limits) -> list[Element]:
    """At infinity a polynomial stands for its leading term, as the powers of x cancel in the sum."""
    ends = zip((-1, 1), limits, strict=True)
    return [q[0] * side ** (len(q) - 1) if x is None else horner(q, x) for side, x in ends]


def _require_no_zero(region: Region, linear: list[Element], limits: Limits) -> None:
    lower, upper = _at_limits(linear, limits)
    region.require_positive(lower * upper)


def _add_logarithm(terms: Terms, c: Element, q: list[Element], limits: Limits) -> None:
    lower, upper = _at_limits(q, limits)
    terms.add_log(c, upper / lower)


def _add_linear(terms: Terms, q: list[Element], fractions: list[list[Element]], limits: Limits) -> None:
    """`fractions` holds the numerators over q^k, …, q."""
    slope = q[0]
    for j, (c,) in enumerate(reversed(fractions), 1):
        if j == 1:
            _add_logarithm(terms, c / slope, q, limits)
        else:
            terms.rational += sum(
                c * side / (slope * (1 - j) * horner(q, x) ** (j - 1)) for side, x in finite(limits)
            )


def _add_quadratic(
    terms: Terms, q: list[Element], fractions: list[list[Element]], limits: Limits, other_poles: list[Element]
) -> None:
    """With y = x - u the factor is a(y² + w). Both forms leave out w = 0, and each other."""
    region, (a, b, c), ends = terms.region, q, finite(limits)
    monic, u = [a / a, b / a, c / a], -b / (2 * a)
    w = c / a - u * u
    region.require_nonzero(a, chosen=True)
    side = region.sign(w) or 1
    region.require_positive(w * side, chosen=True)
    v = functions.root(region, w * side, any_sign=side < 0 or len(ends) == 2)
    over_monic = [[k / a**j for k in pair] for j, pair in enumerate(fractions[::-1], 1)]
    slope, constant = _reduced(terms, over_monic, monic, v * v * side, limits)

    _add_logarithm(terms, slope / 2, monic, limits)
    if side < 0:
        halves = [[a / a, -u - root] for root in (v, -v)]
        for linear in halves:
            _require_no_zero(region, linear, limits)
        (a_lower, a_upper), (b_lower, b_upper) = (_at_limits(linear, limits) for linear in halves)
        terms.add_log(constant / (2 * v), a_upper * b_lower / (a_lower * b_upper))
        return
    for x in [x for _, x in ends] + other_poles:  # q has no real zero
        region.imply_nonzero(a.like(horner(q, x).num))
    for end, x in ends:
        terms.add_atan(constant * end / v, (x - u) / v)
    terms.angle += constant / v * fmpq(2 - len(ends), 2)


def _reduced(
    terms: Terms, fractions: list[list[Element]], monic: list[Element], w: Element, limits: Limits
) -> tuple[Element, Element]:
    """Hermite reduction of the fractions over Q, Q², …, where Q = y² + w. Returns s and c of the (sy + c)/Q
    that is left.

    It rests on 2w(j - 1)/Q^j = (y/Q^(j-1))' + (2j - 3)/Q^(j-1).
    """
    u, carried = -monic[1] / 2, w * 0
    for j, (slope, c) in reversed(list(enumerate(fractions, 1))):
        carried += c + slope * u
        if j > 1:
            carried /= 2 * w * (j - 1)
            for side, x in finite(limits):
                above = slope / (2 - 2 * j) + carried * (x - u)
                terms.rational += side * above / horner(monic, x) ** (j - 1)
            carried *= 2 * j - 3
    return fractions[0][0], carried
