"""An antiderivative that is real, and continuous between the real poles of the integrand."""

from landen.algebra.element import Element
from landen.algebra.euclid import Factorization, degree
from landen.algebra.region import Region
from landen.exact.formulas.cases import Loci, Outcome, piecewise
from landen.exact.formulas.integrand import Factored
from landen.exact.formulas.interval import primitives
from landen.exact.formulas.over_roots import bound_name, root_sum, weight_at
from landen.exact.formulas.primitive import Logarithm, Primitive
from landen.exact.formulas.reduction import reduced
from landen.exact.formulas.terms import applied, argument, grouped, shortest_sum
from landen.exact.formulas.zeros import has_no_real_zero
from landen.exact.shapes import Shape, factor
from landen.exact.writing import written
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support import caps


def antiderivative(function: Element, region: Region, depth: int = 0) -> Expr:
    """Hermite reduction, and then each fraction with simple poles. Adds its conditions to the region."""
    if not function:
        return tree.ZERO
    caps.require(function.degree(), caps.FORMULA_DEGREE, "the degree of an antiderivative's integrand")
    f, loci = Factored.of(function), Loci(region)
    region.require_nonzero(function.like(f.num.den))
    ((polynomial,), *fractions), simple = reduced(f)
    monomials = [c * f.x**j for j, c in enumerate(reversed(polynomial.num))][::-1]
    loci.add_poles(*polynomial.num, *(c for group in fractions for r in group for c in r.num))
    rational = [*monomials, *shortest_sum([[r.at(f.x) for r in group] for group in fractions])]
    shapes, common = [written(term, region) for term in rational], Primitive()
    for fraction in simple:
        outcomes = primitives(region, loci, f, fraction)
        if outcomes is None:
            x = tree.name(region.field.generators[0].label)
            weight = weight_at(bound_name(region), x, not has_no_real_zero(region, fraction.q))
            shapes.append(root_sum(region, loci, fraction, weight))
        elif len(outcomes) == 1:
            common += outcomes[0].value
        else:
            cases = [Outcome(signs, case, _sum(_terms(case, found))) for signs, case, found in outcomes]
            shapes.append(piecewise(cases))

    def on_locus(there: Region, place: int, value: Element) -> tuple[Expr, Region]:
        return antiderivative(function.substituted(place, value), there, depth + 1), there

    is_plain = all(map(region.field.is_plain, (function.num, function.den)))
    return loci.covered(_sum(shapes + _terms(region, common)), on_locus if is_plain else None, depth).tree()


def _sum(shapes: list[Shape]) -> Shape:
    return factor(tree.total(*(shape.tree() for shape in shapes)))


def _terms(region: Region, primitive: Primitive) -> list[Shape]:
    logs = [(term.c, _logarithm(region, term)) for term in primitive.logs if term.c]
    angles = [applied(region, "atan", c, u) for c, u in primitive.angles if c]
    shapes = [written(c, region).times(factor(e)) for c, e in logs + angles]
    return min(shapes, grouped(region, logs + angles), key=lambda terms: tree.size(_sum(terms).tree()))


def _logarithm(region: Region, term: Logarithm) -> Expr:
    """Without a constant factor inside, unless its sign is needed and not known."""
    factored = Factorization(term.u)
    u = factored.product([(p, k) for p, k in factored.factors if degree(p) > 0])
    lead = u.like(u.num).coefficients()[0]
    if u.den.is_one() and lead.is_constant() and lead.rational() is None:
        u = (u / lead).reduced()
    if u.like(u.den).degree() == 0 and (term.is_positive or has_no_real_zero(region, u.coefficients())):
        if side := region.known_sign(u.coefficients()[0]):
            return tree.call("log", argument(region, u * side).tree())
        if term.is_positive:
            return tree.call("log", argument(region, term.u).tree())
    inside = argument(region, u)
    return tree.call("log", tree.call("Abs", inside._replace(scale=abs(inside.scale)).tree()))
