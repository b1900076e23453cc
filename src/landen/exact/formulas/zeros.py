"""The conditions under which a polynomial has no zero between two limits."""

from collections.abc import Sequence
from itertools import pairwise

from landen.algebra import functions
from landen.algebra.clauses import Option, Sign, require_any
from landen.algebra.dense import derivative, divide, horner, multiply, stripped, subtract
from landen.algebra.element import Element
from landen.algebra.interval import finite
from landen.algebra.region import Impossible, Region, Undetermined
from landen.exact import budget
from landen.exact.formulas.integrand import Dense, Limits
from landen.exact.formulas.primitive import centre_of, moved, period


def at_limits(q: Dense, limits: Limits) -> list[Element]:
    """At infinity a polynomial stands for its leading term, without the power of |x|."""
    ends = zip((-1, 1), limits, strict=True)
    return [q[0] * side ** (len(q) - 1) if x is None else horner(q, x) for side, x in ends]


def has_no_real_zero(region: Region, q: Dense) -> bool:
    """Whether that is known throughout the region."""
    trial = region.copy()
    try:
        require_no_zero(trial, q, (None, None))
    except (Impossible, Undetermined):
        return False
    return (trial.conditions, trial.clauses) == (region.conditions, region.clauses)


def require_no_zero(region: Region, q: Dense, limits: Limits, unless: Sequence[Option] = ()) -> None:
    """The limits are included, and at an infinite one q must keep its degree. Unless they are chosen, the
    conditions are also necessary. They are waived where one of the options `unless` holds."""
    lower, upper = at_limits(q, limits)
    if len(q) == 1 or not finite(limits):
        require_any(region, [*unless, [Sign(q[0], "Ne")]])
    require_any(region, [*unless, [Sign(lower * upper)]])
    if len(q) <= 2 or (finite(limits) and _is_settled(region, q, limits)):
        return
    centre = centre_of(q)
    centred = moved(q, centre)
    if period(centred) > 1 and (len(q) > 3 or not centre or not finite(limits)):
        _in_a_power(region, q, centred, centre, limits, unless)
    elif not finite(limits):
        for half in ((None, q[0] * 0), (q[0] * 0, None)):
            require_no_zero(region, q, half, unless)
    elif len(q) <= 4:
        _of_low_degree(region, q, limits, unless)
    else:
        _by_sturm(region, q, limits, unless)


def _descartes(q: Dense, limits: Limits) -> Dense:
    """After a Möbius map of [0, oo] onto the interval. By Descartes' rule, q has no zero inside if these
    coefficients have one sign. That is also necessary if all its zeros are real."""
    one, (lower, upper) = q[0] ** 0, limits
    if lower is None or upper is None:
        ((side, end),) = finite(limits)
        return [c * (-side) ** (len(q) - 1 - j) for j, c in enumerate(moved(q, end))]
    total, power = q[:1], [one]
    for c in q[1:]:
        power = multiply(power, [one, one])
        total = subtract(multiply(total, [upper, lower]), [-c * k for k in power])
    return total


def _is_settled(region: Region, q: Dense, limits: Limits) -> bool:
    """Whether q or its derivative keeps a sign. Then it is enough that q has one sign at both limits."""
    for p in (q, derivative(q)):
        first, *others = [c for c in _descartes(p, limits) if c] or p
        if all(region.known_sign(first * c) > 0 for c in others):
            return True
    return False


def _in_a_power(
    region: Region, q: Dense, centred: Dense, centre: Element, limits: Limits, unless: Sequence[Option]
) -> None:
    """q is a polynomial in u = (x - centre)^k. For an even k, u turns back at 0 if the centre is inside."""
    k, zero = period(centred), centre * 0
    region.require_nonzero(centre.like(centre.den), chosen=True)
    p, offsets = centred[::k], [None if x is None else x - centre for x in limits]
    lower, upper = (None if y is None else y**k for y in offsets)
    if k % 2:
        return require_no_zero(region, p, (lower, upper), unless)
    if lower is None and upper is None:
        return require_no_zero(region, p, (zero, None), unless)
    if lower is None:
        lower, upper = upper, lower
    require_no_zero(region, p, (lower, upper), unless)
    left, right = at_limits([zero + 1, -centre], limits)
    return require_no_zero(region, p, (zero, lower), [*unless, [Sign(left * right, ">=")]])


def _of_low_degree(region: Region, q: Dense, limits: Limits, unless: Sequence[Option]) -> None:
    """Up to degree 3, a negative discriminant leaves at most one real zero, and any other only real ones."""
    first, *inner, last = _descartes(q, limits)
    if len(q) == 3 and first.is_constant() and last.is_constant() and not unless:
        region.require_positive(inner[0] * first.sign() + 2 * functions.root(region, first * last))
        return
    whole = horner(q, first.like(first.field.x)).num
    discriminant = first.like(whole.discriminant(0))
    require_any(region, [*unless, [Sign(-discriminant)], [Sign(c * last, ">=") for c in inner]])


def _by_sturm(region: Region, q: Dense, limits: Limits, unless: Sequence[Option]) -> None:
    """Descartes' rule, or Sturm's count where its chain keeps all degrees. Points that both miss are lost."""
    *others, last = _descartes(q, limits)
    options: list[Option] = [[Sign(c * last, ">=") for c in others]]
    if (chain := _sturm_chain(q)) is not None:
        regular = [Sign(member[0], "Ne") for member in chain]
        options += [[*regular, *option] for option in _no_count(region, chain, limits)]
    require_any(region, [*unless, *options], chosen=not region.is_open_case or chain is None)


def _no_count(region: Region, chain: list[Dense], limits: Limits) -> list[Option]:
    """The options under which Sturm's count is 0. It is half the change in Σ sign(s_i) sign(s_(i+1))."""
    lower, upper = (
        sum((a * b for a, b in pairwise(functions.sign(region, value) for value in values)), chain[0][0] * 0)
        for values in zip(*(at_limits(member, limits) for member in chain), strict=True)
    )
    change = upper - lower
    if len(change.places()) == 1:
        (place,) = change.places()
        inside = Element(change.field, *change.field.generators[place].argument)
        return [[Sign(inside * s)] for s in (1, -1) if not change.substituted(place, change.like(s))]
    a, b = limits
    order = 1 if a is None or b is None else region.known_sign(b - a)
    return [[Sign(1 - change * side) for side in (1, -1) if side != -order]]


def _sturm_chain(q: Dense) -> list[Dense] | None:
    """None if it is too long to write."""
    chain = [q, derivative(q)]
    while rest := stripped([-c for c in divide(chain[-2], chain[-1])[1]]):
        if max(len(c.num) for c in rest) > budget.CONDITION_TERMS or len(chain) > budget.STURM_LENGTH:
            return None
        chain.append(rest)
    return chain
