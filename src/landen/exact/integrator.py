"""The one integrator: the closed form of a rational function on its interval.

A number is a formula with no parameters. With rational coefficients the work is on `fmpz_poly`, in
`closed_form`. Otherwise it is in the field, in `formulas`.
"""

from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from flint import fmpq

from landen.algebra.element import Element
from landen.algebra.evaluation import evaluate, holds
from landen.algebra.field import Polynomial, at_ones
from landen.algebra.integral import Limit, RationalIntegral
from landen.algebra.rational import RationalFunction
from landen.algebra.region import Impossible, Region
from landen.algebra.singularities import Singularities
from landen.algebra.tower import Surd
from landen.exact import closed_form as rational
from landen.exact.closed_form import ClosedForm, Form, form_of
from landen.exact.conditions import compared, relations
from landen.exact.derivation import Step
from landen.exact.elementary import End
from landen.exact.equality import without_pi
from landen.exact.formulas.integrand import Factored, NotCovered, Unbounded
from landen.exact.formulas.interval import between
from landen.exact.formulas.line import over_line
from landen.exact.shapes import Shape, added, factor, shortest
from landen.exact.writing import written
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support import caps
from landen.support.errors import InputError, LimitError

__all__ = ["Formula", "NotCovered", "Unbounded", "integrate"]

_BRANCHES = 3  # loci where factors meet, each of which gets a branch of its own
_REWRITTEN_SIZE = 400  # characters of a sum that is multiplied out to see whether it shrinks


class Formula(NamedTuple):
    value: ClosedForm
    region: Region  # in which it holds
    necessary: bool = True  # whether the integral diverges wherever the region's conditions fail

    def conditions(self) -> list[Expr]:
        return relations(self.region)

    def at(self, values: Mapping[str, Expr]) -> Expr:
        """The value at a point, in the branch that applies."""
        e = tree.substituted(self.value.expression, values)
        while e.head == "Piecewise":
            branches = zip(e.args[::2], e.args[1::2], strict=False)
            e = next((value for value, equation in branches if holds(equation)), e.args[-1])
        return e


def integrate(integral: RationalIntegral, across_poles: bool = False) -> Formula:
    """Without parameters, the caller has shown convergence or, `across_poles`, a principal value.

    Raises NotCovered, or with parameters Unbounded.
    """
    f, region = integral.f, integral.region
    if isinstance(f, RationalFunction) and not (f.num and region.field.parameters):
        necessary = not any(condition.chosen for condition in region.conditions)
        return Formula(_with_rational_coefficients(integral, f, across_poles), region, necessary)
    if isinstance(f, Element) and not region.field.parameters and (scaled := _with_pi_scaled(integral, f)):
        return Formula(scaled, region)
    try:
        return _formula(integral._replace(region=region.copy()))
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
            there = RationalIntegral.between(f.substituted(place, inside * side), *integral.limits(), region)
            return integrate(there)._replace(necessary=False)
        except (NotCovered, Unbounded) as failure:
            failures.append(failure)
        except (Impossible, ZeroDivisionError):
            continue
    raise min(
        failures, key=lambda failure: isinstance(failure, Unbounded), default=NotCovered("it is not finite")
    )


def _formula(integral: RationalIntegral) -> Formula:
    """Adds the conditions to the integral's region."""
    region, assumed = integral.region, integral.region.copy()
    f = Factored.of(integral.function())
    try:
        for x in (f.num, *integral.limits()):
            if x is not None:
                region.require_nonzero(x.like(x.den))
        shape = _shape(integral, f)
    except (Impossible, ZeroDivisionError, Unbounded) as cause:
        if region.is_narrowed:
            raise NotCovered("the sign of what stands under a root is not known") from None
        if any(condition.chosen for condition in region.conditions[len(assumed.conditions) :]):
            raise NotCovered("the conditions that the formulas need cannot hold together") from None
        if not all(map(assumed.is_general, f.degenerations(integral))):
            raise NotCovered("its roots or functions may cancel a pole") from None
        raise Unbounded(
            str(cause) if isinstance(cause, Unbounded) else "the denominator has a zero in the interval"
        ) from None
    necessary = not any(condition.chosen for condition in region.conditions) and not (
        region.conditions
        and any(not p or assumed.possible_zeros(f.num.like(p)) for p in f.degenerations(integral))
    )
    return Formula(
        ClosedForm(shape, _form(shape), [Step("a formula in the coefficients", "J", shape.tree)]),
        region,
        necessary,
    )


def _shape(integral: RationalIntegral, f: Factored) -> Shape:
    region, (lower, upper), function = integral.region, integral.limits(), integral.function()
    unbounded = lower is None or upper is None
    if unbounded and f.excess() >= -1:
        raise Unbounded("the integrand decays too slowly at infinity")
    denominator = f.denominator().rational_function()
    if denominator is not None and all(x is None or x.is_constant() for x in (lower, upper)):
        return _by_linearity(integral, f.num, denominator)
    caps.require(function.degree(), caps.FORMULA_DEGREE, "the degree of a formula's integrand")
    if lower is None and upper is None:
        return written(over_line(region, f), region)
    if unbounded and not (lower or upper) and function.reflected() == function:
        return written(over_line(region, f) / 2, region)

    terms = between(region, f, (lower, upper))
    loci = list({str(p): p for d in terms.denominators() for p in region.possible_zeros(d)}.values())
    branches = _branches(integral, loci)
    if branches is None:
        for p in loci:
            if not region.field.norm(p):
                raise NotCovered("its roots or absolute values may make two factors equal")
            region.require_nonzero(f.num.like(p), chosen=True)
    shape = terms.shape()
    return factor(tree.call("Piecewise", *branches, shape.tree())) if branches else shape


def _branches(integral: RationalIntegral, loci: list[Polynomial]) -> list[Expr] | None:
    """The value and the equation of each locus on which the general formula divides by zero. None unless
    each can be solved for a parameter, and its formula needs no further condition."""
    region, field, f = integral.region, integral.region.field, integral.function()
    given = [p for x in (f, *integral.limits()) if x is not None for p in (x.num, x.den)]
    if loci and (len(loci) > _BRANCHES or not all(map(field.is_plain, given))):
        return None
    branches = []
    for p in loci:
        if (solved := field.solved(p)) is None:
            return None
        place, value = solved[0], Element(field, *solved[1:])
        with suppress(Impossible):  # then the conditions exclude this locus
            there = region.restricted(place, value)
            try:
                lower, upper = (None if x is None else x.substituted(place, value) for x in integral.limits())
                found = integrate(RationalIntegral.between(f.substituted(place, value), lower, upper, there))
            except (NotCovered, Unbounded, ZeroDivisionError):
                return None
            if found.region.conditions != there.conditions:
                return None
            branches += [found.value.expression, compared(field, "Eq", p)]
    return branches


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
