"""The integral between any limits, by Bernoulli's method: the antiderivative of each partial fraction."""

from flint import fmpq

from landen.algebra import functions
from landen.algebra.clauses import Sign, require_any
from landen.algebra.dense import horner
from landen.algebra.interval import finite
from landen.algebra.region import Impossible, Region
from landen.exact import budget
from landen.exact.formulas.cases import Loci, Outcome, in_cases, piecewise
from landen.exact.formulas.integrand import Factored, Limits
from landen.exact.formulas.logarithmic import primitive_of
from landen.exact.formulas.over_roots import bound_name, root_sum, weight_between
from landen.exact.formulas.primitive import (
    Primitive,
    centre_of,
    moved,
    period,
    positive_root,
)
from landen.exact.formulas.reduction import Fraction, reduced
from landen.exact.formulas.terms import Terms, shortest_sum
from landen.exact.formulas.zeros import at_limits, require_no_zero
from landen.exact.shapes import Shape
from landen.exact.writing import written
from landen.support import effort
from landen.support.errors import LimitError


def between(region: Region, f: Factored, limits: Limits) -> tuple[Shape, Loci]:
    """Unless they are chosen, the conditions that this adds say that there is no pole."""
    for q, _ in f.factors if region.field.parameters else ():
        require_no_zero(region, q, limits)
    parts, terms, loci = reduced(f), Terms(region), Loci(region)
    values = [[[r.at(x) * side for r in group] for side, x in finite(limits)] for group in parts.rational]
    first, *others = shortest_sum(values) or [terms.rational]
    loci.add_poles(first, *others)
    terms.rational, terms.others = first, [written(value, region) for value in others]
    for fraction in parts.simple:
        if _add_beta_integrals(terms, loci, fraction, limits):
            continue
        outcomes = primitives(region, loci, f, fraction)
        if outcomes is None:
            t = bound_name(region)
            ends = (None if x is None else written(x, region).tree() for x in limits)
            terms.others.append(root_sum(region, loci, fraction, weight_between(t, *ends)))
        elif len(outcomes) == 1:
            _add(terms, outcomes[0].value, limits)
        else:
            shapes = [
                Outcome(signs, case, _add(Terms(case), found, limits).shape())
                for signs, case, found in outcomes
            ]
            terms.others.append(piecewise(shapes))
    return terms.shape(), loci


def primitives(
    region: Region, loci: Loci, f: Factored, fraction: Fraction
) -> list[Outcome[Primitive]] | None:
    """In each case. None if only a sum over the roots expresses it, or does so at a readable length."""
    hint = centre_of(f.denominator().coefficients()) if len(fraction.q) > 5 else f.num.like(0)
    loci.add_poles(*fraction.num)
    loci.add_zeros(fraction.q[0])
    lost: list[Region] = []

    def derive(case: Region) -> Primitive | None:
        try:
            return primitive_of(case, fraction.num, fraction.q, hint)
        except Impossible:
            lost.append(case)
            raise

    try:
        with effort.bounded(budget.FACTOR_EFFORT, "a factor"):
            outcomes = in_cases(region, derive)
    except LimitError:  # too many cases or roots, or too much work
        return None
    found = [Outcome(signs, case, value) for signs, case, value in outcomes if value is not None]
    parts = [e for one in found for log in one.value.logs for e in (log.c, log.u)]
    parts += [e for one in found for angle in one.value.angles for e in angle]
    if len(found) < len(outcomes) or sum(len(e.num) + len(e.den) for e in parts) > budget.WRITTEN_TERMS:
        return None
    for outcome in found:
        loci.add_boundaries(outcome.region)
    # With plain coefficients only an empty case is lost. But a + |a| is zero throughout a < 0.
    if lost and not all(region.field.is_plain(p) for c in fraction.q for p in (c.num, c.den)):
        require_any(region, [[Sign.of(region, c) for c in one.signs] for one in found], chosen=True)
    return found


def _add(terms: Terms, primitive: Primitive, limits: Limits) -> Terms:
    """The powers of |x| at infinity cancel in the sum over all the fractions."""
    for c, u, _ in primitive.logs:
        if c:
            (a, b), (p, q) = (at_limits(u.like(side).coefficients(), limits) for side in (u.num, u.den))
            terms.add_log(c, b * p / (a * q))
    for c, u in primitive.angles:
        for side, x in zip((-1, 1), limits, strict=True) if c else ():
            if x is not None:
                terms.add_atan(c * side, u.substituted(0, x))
                continue
            above, below = (u.like(p).coefficients() for p in (u.num, u.den))
            if len(above) > len(below):  # the two degrees differ
                lead = above[0] / below[0] * side ** (len(above) - len(below))
                terms.angle += c * side * functions.absolute(terms.region, lead) / (2 * lead)
    return terms


def _add_beta_integrals(terms: Terms, loci: Loci, fraction: Fraction, limits: Limits) -> bool:
    """From its centre to +oo, a fraction over a binomial is a sum of Euler's integrals, whatever its degree:
    y^(m-1)/(yⁿ + ρⁿ) gives πρ^(m-n)/(n sin(πm/n)), and y^(n-1) gives a logarithm."""
    (a, q, _), (lower, upper), n = fraction, limits, len(fraction.q) - 1
    if n < 3 or upper is not None or lower is None or lower != centre_of(q) or period(moved(q, lower)) < n:
        return False
    w, a = horner(q, lower) / q[0], [c / q[0] for c in moved(a, lower)]
    rho = positive_root(terms.region, w, n)
    loci.add_poles(*a)
    terms.add_log(-a[0], rho)
    for m, c in enumerate(reversed(a[1:]), 1):
        if c:
            terms.angle += c * rho ** (m - n) / (n * functions.cos_pi(w.field, fmpq(1, 2) - fmpq(m, n)))
    return True
