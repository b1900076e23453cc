"""The value of one integral throughout an open case of a proof.

The case is narrowed to where the integral converges. The loci on which it may degenerate, and so converge
otherwise or jump, are added to the case's edges.
"""

from collections.abc import Set

from landen.algebra.element import Element
from landen.algebra.evaluation import NotRational, Undefined
from landen.algebra.field import Polynomial
from landen.algebra.integral import RationalIntegral
from landen.algebra.region import Region
from landen.exact.formulas.integrand import Factored, NotCovered, Unbounded
from landen.exact.integrator import integrate
from landen.exact.root_sums import root_sums
from landen.notation import tree
from landen.notation.tree import Expr

LONG_FORMULA = 3000  # characters, beyond which its nested roots take minutes to multiply out
_ONLY_THE_CLAIM = "the claim's integral is not shown to converge wherever this one does"


def value_in_case(node: Expr, case: Region, whole: Set[str]) -> Expr:
    """The letters in `whole` may be taken as whole numbers. Raises NotCovered, Unbounded and Undetermined."""
    pv = node.text == "pv"
    try:
        value = _of_rational(RationalIntegral.within(node, case), pv)
    except NotRational:
        value = _of_reduced(node, case, whole, pv)
    if root_sums(value):
        raise NotCovered("its formula is a sum over roots")
    return value


def value_throughout(node: Expr, case: Region, whole: Set[str]) -> Expr:
    """The same for an integral in the claim, which may not narrow the case. It splits it instead."""
    before = case.copy()
    try:
        value = value_in_case(node, case, whole)
    except (Undefined, Unbounded):
        raise NotCovered(_ONLY_THE_CLAIM) from None
    for condition in case.conditions[len(before.conditions) :]:
        if condition.side and before.sign(Element(case.field, condition.polynomial())) < 0:
            raise NotCovered(_ONLY_THE_CLAIM)
    if any(clause not in before.clauses for clause in case.clauses):
        raise NotCovered(_ONLY_THE_CLAIM)
    return value


def _of_rational(integral: RationalIntegral, pv: bool) -> Expr:
    case = integral.region
    if pv:
        raise NotCovered("a principal value has no formula")
    if integral.f.num:
        f = Factored.of(integral.function())
        _add_edges(case, [*f.degenerations(integral), f.num.den])
    try:
        formula = integrate(integral)
    except NotCovered as obstacle:
        raise NotCovered(f"there is no formula to compare it with: {obstacle}") from None
    if formula.region.is_chosen(case):
        raise NotCovered("its formula does not cover every case")
    case.conditions, case.clauses = formula.region.conditions, formula.region.clauses
    return formula.value.expression


def _of_reduced(node: Expr, case: Region, whole: Set[str], pv: bool) -> Expr:
    from landen.transforms.problem import Notes  # only now, as most proofs need none of this
    from landen.transforms.reduction import reduced, require_real_constants

    require_real_constants(node, case)
    notes, before = Notes(), case.copy()
    try:
        e = reduced(node, case, notes, pv)
        values = [_of_rational(RationalIntegral.within(inner, case), pv) for inner in tree.integrals_in(e)]
    except (NotCovered, Undefined) as obstacle:
        raise NotCovered(f"there is no formula to compare it with: {obstacle}") from None
    except Unbounded:
        if case.is_chosen(before) or not notes.whole <= whole:  # then it is shown only on a part of the case
            raise NotCovered("its formula does not cover every case") from None
        _add_edges(case, [f.num for f in notes.loci + notes.degenerations])
        raise
    if case.is_chosen(before):
        raise NotCovered("its formula does not cover every case")
    if not notes.whole <= whole:
        raise NotCovered(f"its formula needs {', '.join(sorted(notes.whole - whole))} to be whole")
    _add_edges(case, [f.num for f in notes.loci + notes.degenerations])
    if tree.size(value := tree.with_integrals(e, values)) > LONG_FORMULA:
        raise NotCovered("its formula is too long to compare")
    return value


def _add_edges(case: Region, polynomials: list[Polynomial]) -> None:
    case.edges += polynomials
    if not all(map(case.is_general, polynomials)):
        raise NotCovered("its roots or functions may cancel a pole")
