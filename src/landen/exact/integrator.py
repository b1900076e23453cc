"""The one integrator: the closed form of a rational function on its interval.

A number is a formula with no parameters. With rational coefficients the work is on `fmpz_poly`, in
`closed_form`. Otherwise it is in the field, in `formulas`.
"""

from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from flint import fmpq

from landen.algebra.assumptions import selected
from landen.algebra.element import Element
from landen.algebra.evaluation import evaluate
from landen.algebra.field import at_ones
from landen.algebra.integral import Limit, RationalIntegral
from landen.algebra.rational import RationalFunction
from landen.algebra.region import Impossible, Region
from landen.algebra.singularities import Singularities
from landen.algebra.tower import Surd
from landen.exact import closed_form as rational
from landen.exact.closed_form import ClosedForm, Form, form_of
from landen.exact.conditions import relations
from landen.exact.derivation import Step
from landen.exact.elementary import End
from landen.exact.equality import without_pi
from landen.exact.formulas.cases import in_cases, piecewise, unite
from landen.exact.formulas.integrand import Factored, NotCovered, Unbounded
from landen.exact.formulas.line import is_covered, over_line
from landen.exact.formulas.zeros import require_no_zero
from landen.exact.root_sums import root_sums
from landen.exact.shapes import Shape, added, factor, shortest
from landen.exact.writing import written
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support import caps
from landen.support.errors import InputError, LimitError

__all__ = ["Formula", "NotCovered", "Unbounded", "integrate"]

_REWRITTEN_SIZE = 400  # characters of a sum that is multiplied out to see whether it shrinks


class Formula(NamedTuple):
    value: ClosedForm
    region: Region  # in which it holds
    necessary: bool = True  # whether the integral diverges wherever the region's conditions fail
    whole: frozenset[str] = frozenset()  # the letters that must be whole numbers

    def conditions(self) -> list[Expr]:
        letters = map(tree.name, sorted(self.whole))
        return relations(self.region) + [tree.call("Eq", n, tree.call("floor", n)) for n in letters]

    def at(self, values: Mapping[str, Expr]) -> Expr:
        """The value at a point, in the branch that applies."""
        return selected(tree.substituted(self.value.expression, values))


def integrate(integral: RationalIntegral, across_poles: bool = False, depth: int = 0) -> Formula:
    """Without parameters, the caller has shown convergence or, `across_poles`, a principal value.

    `depth` counts the branches around this formula. Raises NotCovered, or with parameters Unbounded.
    """
    f, region = integral.f, integral.region
    if isinstance(f, RationalFunction) and not (f.num and region.field.parameters):
        return Formula(_with_rational_coefficients(integral, f, across_poles), region, not region.is_chosen())
    if isinstance(f, Element) and not region.field.parameters and (scaled := _with_pi_scaled(integral, f)):
        return Formula(scaled, region)
    try:
        return _formula(integral._replace(region=region.copy()), depth)
    except (NotCovered, Unbounded):
        absolute = [i for i in integral.function().places() if region.field.generators[i].head == "Abs"]
        if not absolute:
            raise
    return _on_one_side(integral, absolute[0])


def _with_rational_coefficients(
    integral: RationalIntegral, f: RationalFunction, across_poles: bool
) -> ClosedForm:
    if not f.num:
        return rational.ZERO
    return rational.closed_form(
        f, (_end(integral.lower), _end(integral.upper)), integral.variable, across_poles
    )


def _end(x: Limit) -> End | None:
    if not isinstance(x, Element):
        return None if x is None else End.of(Surd(x))
    return End(written(x), None, x.ball) if (surd := x.surd()) is None else End.of(surd)


def _with_pi_scaled(integral: RationalIntegral, f: Element) -> ClosedForm | None:
    scaled = without_pi(f, integral.interval is not None and integral.interval.is_cone())
    if scaled is None:
        return None
    power, g = scaled
    inner = _with_rational_coefficients(integral, g, False)
    shape = inner.shape.times(factor(tree.power(tree.PI, abs(power))).raised(1 if power > 0 else -1)).merged()
    step = Step("a scaling by a power of pi makes the coefficients rational", "J", shape.tree)
    return ClosedForm(shape, form_of(shape.tree()) if power else inner.form, [step])


def _on_one_side(integral: RationalIntegral, place: int) -> Formula:
    """An absolute value can hide a common factor. Take the first sign of its argument that has a formula."""
    f, failures = integral.function(), list[Exception]()
    inside = f.like(f.field.generators[place].argument[0])
    for side in (1, -1):
        try:
            region = integral.region.copy()
            region.require_positive(inside * side, chosen=True)
            if _seems_emptied(region, integral.region):  # that is no proof, so no divergence may follow
                raise NotCovered("no point is found on one side of an absolute value")
            there = RationalIntegral.between(f.substituted(place, inside * side), *integral.limits(), region)
            return integrate(there)._replace(necessary=False)
        except (NotCovered, Unbounded) as failure:
            failures.append(failure)
        except (Impossible, ZeroDivisionError):
            continue
    raise min(
        failures, key=lambda failure: isinstance(failure, Unbounded), default=NotCovered("it is not finite")
    )


def _formula(integral: RationalIntegral, depth: int) -> Formula:
    """Adds the conditions to the integral's region."""
    region, assumed = integral.region, integral.region.copy()
    f = Factored.of(integral.function())
    try:
        for x in (f.num, *integral.limits()):
            if x is not None:
                region.require_nonzero(x.like(x.den))
        shape = _shape(integral, f, depth)
    except (Impossible, ZeroDivisionError, Unbounded) as cause:
        if region.is_narrowed:
            raise NotCovered("the sign of what stands under a root is not known") from None
        if region.is_chosen(assumed):
            raise NotCovered("the conditions that the formulas need cannot hold together") from None
        if not all(map(assumed.is_general, f.degenerations(integral))):
            raise NotCovered("its roots or functions may cancel a pole") from None
        if not isinstance(cause, Unbounded) and not _is_pole(integral._replace(region=assumed), f):
            raise NotCovered("its roots or functions may cancel in a coefficient") from None
        raise Unbounded(
            str(cause) if isinstance(cause, Unbounded) else "the denominator has a zero in the interval"
        ) from None
    if _seems_emptied(region, assumed):
        raise NotCovered("no point is found at which there is no pole and the factors differ")
    necessary = not region.is_chosen() and not (
        (region.conditions or region.clauses)
        and any(not p or assumed.possible_zeros(f.num.like(p)) for p in f.degenerations(integral))
    )
    step = Step("a formula in the coefficients", "J", shape.tree)
    return Formula(ClosedForm(shape, _form(shape), [step]), region, necessary)


def _is_pole(integral: RationalIntegral, f: Factored) -> bool:
    """Whether that is why a derivation failed. It also fails on a hidden zero, such as √(ab) - √a √b."""
    region = integral.region.copy()
    if region.field.is_plain(integral.function().den):
        return True
    try:
        for q, _ in f.factors:
            require_no_zero(region, q, integral.limits())
    except Impossible:
        return not region.is_chosen(integral.region)
    return False


def _seems_emptied(region: Region, assumed: Region) -> bool:
    """Whether conditions were added that no point is found to meet. A formula under them says nothing."""
    is_narrower = (region.conditions, region.clauses) != (assumed.conditions, assumed.clauses)
    return is_narrower and not region.is_open_case and not _has_a_point(region) and _has_a_point(assumed)


def _has_a_point(region: Region) -> bool:
    from landen.algebra.points import some_points_in  # only now, to keep the start-up quick

    return next(some_points_in(region), None) is not None


def _shape(integral: RationalIntegral, f: Factored, depth: int) -> Shape:
    region, (lower, upper), function = integral.region, integral.limits(), integral.function()
    unbounded = lower is None or upper is None
    if unbounded and f.excess() >= -1:
        raise Unbounded("the integrand decays too slowly at infinity")
    denominator = f.denominator().rational_function()
    if denominator is not None and all(x is None or x.is_constant() for x in (lower, upper)):
        return _by_linearity(integral, f.num, denominator)
    caps.require(function.degree(), caps.FORMULA_DEGREE, "the degree of a formula's integrand")
    is_line = lower is None and upper is None
    is_half = unbounded and not is_line and not (lower or upper) and function.reflected() == function
    if not ((is_line or is_half) and is_covered(f)):
        return _between(integral, f, depth)
    trial = region.copy()
    shape = _over_line(trial, f, fmpq(1, 2 if is_half else 1))
    if root_sums(shape.tree()):  # partial fractions may do without, as for x⁶ + a
        with suppress(LimitError, NotCovered):
            written_out = _between(integral._replace(region=(other := region.copy())), f, depth)
            if not root_sums(written_out.tree()):
                shape, trial = written_out, other
    region.conditions, region.clauses = trial.conditions, trial.clauses
    return shape


def _between(integral: RationalIntegral, f: Factored, depth: int) -> Shape:
    from landen.exact.formulas.interval import between  # only now, to keep the start-up quick

    region, (lower, upper), function = integral.region, integral.limits(), integral.function()

    def on_locus(there: Region, place: int, value: Element) -> tuple[Expr, Region]:
        a, b = (None if x is None else x.substituted(place, value) for x in (lower, upper))
        inner = RationalIntegral.between(function.substituted(place, value), a, b, there)
        found = integrate(inner, depth=depth + 1)
        return found.value.expression, found.region

    general, loci = between(region, f, (lower, upper))
    given = [p for x in (function, lower, upper) if x is not None for p in (x.num, x.den)]
    return loci.covered(general, on_locus if all(map(region.field.is_plain, given)) else None, depth)


def _over_line(region: Region, f: Factored, share: fmpq) -> Shape:
    """The region becomes the union of the cases."""
    outcomes = in_cases(region, lambda case: written(over_line(case, f) * share, case))
    unite(region, outcomes)
    return piecewise(outcomes)


def _by_linearity(integral: RationalIntegral, num: Element, denominator: RationalFunction) -> Shape:
    """One integral with rational coefficients for each product of generators in the numerator."""
    region, field = integral.region, num.field
    if any(Singularities(integral._replace(f=RationalFunction(denominator.den, denominator.num))).poles()):
        raise Impossible
    weights: dict[str, tuple[Shape, Element]] = {}
    for monomial, column in field.grouped(field.reduced(num.num), range(1, len(field.generators))).items():
        g = RationalFunction.of(at_ones(column) * denominator.den, denominator.num)
        shape = _with_rational_coefficients(integral, g, False).shape
        unit = shape._replace(scale=fmpq(1))
        weight = Element(field, field.context.from_dict({monomial: shape.scale}), num.den)
        weights[repr(unit)] = unit, weight + weights.get(repr(unit), (unit, 0))[1]
    options = [added([written(weight, region).times(unit).merged() for unit, weight in weights.values()])]
    if tree.size(options[0].tree()) <= _REWRITTEN_SIZE:
        with suppress(InputError, LimitError):
            options.append(
                written(
                    sum(w * evaluate(unit.tree(), region) for unit, w in weights.values()) + num * 0, region
                )
            )
    return shortest(options)


def _form(shape: Shape) -> Form:
    def in_square_roots(node: Expr) -> bool:
        if node.head == "^" and node.args[1].head == "/":
            return int(node.args[1].args[1].text).bit_count() == 1
        return node.head in ("number", "name", "+", "*", "/", "neg", "^", "sqrt", "Abs")

    others = [e for e in shape.above if e != tree.PI]
    nodes = (node for e in (*others, *shape.below) for node in tree.walk(e))
    return (
        "square-roots"
        if len(others) + 1 == len(shape.above) and all(map(in_square_roots, nodes))
        else form_of(shape.tree())
    )
