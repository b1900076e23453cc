"""The formula of an integral with parameters that is not rational as it stands."""

from functools import partial
from typing import NamedTuple

from landen.algebra.element import Element
from landen.algebra.evaluation import Undefined
from landen.algebra.integral import RationalIntegral
from landen.algebra.region import Impossible, Region
from landen.exact.closed_form import ClosedForm, form_of
from landen.exact.derivation import Step
from landen.exact.formulas.cases import Loci, Outcome, in_cases, piecewise, unite
from landen.exact.formulas.integrand import NotCovered, Unbounded
from landen.exact.integrator import Formula, integrate
from landen.exact.shapes import factor
from landen.exact.simplifying import simplified
from landen.exact.writing import written
from landen.notation import tree
from landen.notation.tree import Expr
from landen.transforms.problem import Notes
from landen.transforms.reduction import reduced, require_real_constants

_SIZE = 20_000  # characters of a formula in one case


class _Case(NamedTuple):
    value: Expr
    notes: Notes
    necessary: bool


def formula_of(whole: Expr, region: Region, pv: bool, depth: int = 0) -> tuple[Formula, Notes]:
    """Raises NotCovered or Unbounded. The notes are those of the first case."""
    assumed, failures = region.copy(), list[Exception]()

    def derive(case: Region) -> _Case:
        try:
            return _in_case(whole, case, pv)
        except (NotCovered, Unbounded) as failure:
            failures.append(failure)
            raise Impossible from None

    try:
        outcomes = in_cases(region, derive)
    except Impossible:
        cause = min(failures, key=lambda f: isinstance(f, Unbounded), default=NotCovered("no case is left"))
        raise cause from None
    boundaries = unite(region, outcomes, is_complete=not failures)
    loci = Loci(region)
    for f in [*boundaries, *(f for outcome in outcomes for f in outcome.value.notes.loci)]:
        loci.add_zeros(f.like(f.num))

    def on_locus(there: Region, place: int, value: Element) -> tuple[Expr, Region]:
        name = region.field.generators[place].label
        try:
            found, _ = formula_of(
                tree.substituted(whole, {name: written(value).tree()}), there, pv, depth + 1
            )
        except Undefined:
            raise NotCovered from None
        return found.value.expression, found.region

    shapes = [Outcome(signs, case, factor(found.value)) for signs, case, found in outcomes]
    shape, notes = loci.covered(piecewise(shapes), on_locus, depth), outcomes[0].value.notes
    notes.whole = {name for outcome in outcomes for name in outcome.value.notes.whole}
    is_narrower = (region.conditions, region.clauses) != (assumed.conditions, assumed.clauses)
    degenerations = (f for outcome in outcomes for f in outcome.value.notes.degenerations)
    necessary = not notes.whole and (
        not is_narrower
        or (
            not (failures or region.is_chosen())
            and all(condition.side for condition in region.conditions[len(assumed.conditions) :])
            and all(outcome.value.necessary for outcome in outcomes)
            and not any(not f or assumed.possible_zeros(f) for f in degenerations)
        )
    )
    steps = [*steps_of(notes), Step("", "J", shape.tree)]
    return Formula(
        ClosedForm(shape, form_of(shape.tree()), steps), region, necessary, frozenset(notes.whole)
    ), notes


def steps_of(notes: Notes) -> list[Step]:
    return [Step(rule, "J", partial(tree.total, e)) for rule, e in notes.steps]


def _in_case(whole: Expr, case: Region, pv: bool) -> _Case:
    require_real_constants(whole, case)
    notes, before = Notes(), case.copy()
    try:
        return _by_reduction(whole, case, notes, pv)
    except Unbounded as cause:
        if case.is_narrowed:
            raise NotCovered("the sign of what stands under a root is not known") from None
        if case.is_chosen(before):
            raise NotCovered(f"where the methods here apply, {cause}") from None
        if not all(case.is_general(f.num) for f in notes.degenerations):
            raise NotCovered("its roots or functions may cancel a singularity") from None
        raise


def _by_reduction(whole: Expr, case: Region, notes: Notes, pv: bool) -> _Case:
    e = reduced(whole, case, notes, pv)
    if pv and tree.integrals_in(e):
        raise NotCovered("a principal value of a rational function needs a value for each parameter")
    values, necessary = [], True
    for node in tree.integrals_in(e):
        formula = integrate(RationalIntegral.within(node, case))
        case.conditions, case.clauses = formula.region.conditions, formula.region.clauses
        values.append(formula.value.expression)
        necessary = necessary and formula.necessary
    value = tree.with_integrals(e, values)
    if tree.size(value) > _SIZE:
        raise NotCovered("it would be too long to be of use")
    if (values or notes.splits) and e.head != "Integral":
        value = simplified(value, case)
    return _Case(value, notes, necessary)
