"""Formulas in cases: by a sign on which the form turns, and on the loci where the general form fails."""

from collections.abc import Callable
from contextlib import suppress
from itertools import chain, product
from typing import Generic, NamedTuple, TypeVar

from landen.algebra.clauses import Sign, require_any, restricted
from landen.algebra.element import Element
from landen.algebra.field import Polynomial
from landen.algebra.region import Clause, Condition, Impossible, Region, Undetermined
from landen.exact import budget
from landen.exact.conditions import all_of, compared
from landen.exact.formulas.integrand import NotCovered, Unbounded
from landen.exact.shapes import Shape, factor
from landen.notation import tree
from landen.notation.relations import testable
from landen.notation.tree import Expr
from landen.support import caps, effort
from landen.support.errors import LimitError

T = TypeVar("T")


class Outcome(NamedTuple, Generic[T]):
    signs: list[Condition]  # that choose this case
    region: Region  # with those, and with what the derivation has added
    value: T


def in_cases(region: Region, derive: Callable[[Region], T]) -> list[Outcome[T]]:
    """Derive again on either side of each sign that is asked for. A proof's `Case` is split by the proof."""
    pending, found = [region], list[Outcome[T]]()
    while pending:
        start = pending.pop()
        trial = start.copy()
        try:
            found.append(Outcome(start.conditions[len(region.conditions) :], trial, derive(trial)))
        except Undetermined as sign:
            if region.is_open_case:
                raise
            for side in (-1, 1):
                with suppress(Impossible):
                    half = start.copy()
                    half.require_positive(Element(region.field, side * sign.polynomial))
                    pending.append(half)
        except Impossible:
            continue
        caps.require(len(found) + len(pending), caps.CASES, "the number of cases")
    if not found:
        raise Impossible
    return found


def unite(region: Region, outcomes: list[Outcome[T]], is_complete: bool = False) -> list[Element]:
    """Narrow the region to the union of the cases. If none is missing and all need the same, the boundaries
    between them stay in it, and are returned."""
    start = len(region.conditions), len(region.clauses)
    needs = [
        (case.conditions[start[0] + len(signs) :], case.clauses[start[1] :]) for signs, case, _ in outcomes
    ]
    if len(outcomes) == 1:
        region.conditions, region.clauses = outcomes[0].region.conditions, outcomes[0].region.clauses
    elif is_complete and all(own == needs[0] for own in needs):
        region.conditions, region.clauses = region.conditions + needs[0][0], region.clauses + needs[0][1]
        return [Element(region.field, sign.polynomial()) for outcome in outcomes for sign in outcome.signs]
    else:
        options = []
        for outcome, (conditions, clauses) in zip(outcomes, needs, strict=True):
            choices = product(*(clause.options for clause in clauses))
            options += [[*outcome.signs, *conditions, *chain(*choice)] for choice in choices]
        region.clauses.append(Clause(options, any(outcome.region.is_chosen(region) for outcome in outcomes)))
    return []


def piecewise(outcomes: list[Outcome[Shape]]) -> Shape:
    """The last case needs no condition."""
    *first, last = outcomes
    branches = [e for one in first for e in (one.value.tree(), testable(all_of(one.region.field, one.signs)))]
    return factor(tree.call("Piecewise", *branches, last.value.tree())) if first else last.value


class Loci:
    """The irreducible polynomials in the parameters at whose zeros a formula is not known to hold."""

    def __init__(self, region: Region) -> None:
        self._region, self._found = region, dict[str, Polynomial]()

    def add_poles(self, *values: Element) -> None:
        for value in values:
            if not value.den.is_constant():
                self._add(self._region.possible_zeros(value.like(value.den)))

    def add_zeros(self, value: Element) -> None:
        self._add(self._region.possible_zeros(value))

    def add_boundaries(self, case: Region) -> None:
        for condition in case.conditions[len(self._region.conditions) :]:
            self._add([p for p in condition.factors.values() if not self._region.excludes_zero(p)])

    def _add(self, polynomials: list[Polynomial]) -> None:
        self._found |= {str(p): p for p in polynomials}

    def covered(self, general: Shape, derive: "Restriction | None", depth: int) -> Shape:
        """With a branch for each locus, within a budget. A locus that gets none leaves the region."""
        region, loci = self._region, sorted(self._found.values(), key=len)
        rest, branches = region.copy(), list[Expr]()
        is_affordable = derive is not None and len(loci) <= budget.BRANCHES >> depth
        for p in loci:
            if not region.field.norm(p):
                raise NotCovered("its roots or absolute values may make two factors equal")
            try:
                if derive is None or not is_affordable:
                    raise NotCovered
                with effort.bounded(budget.BRANCH_EFFORT, "a branch"):
                    value = _on_locus(region, rest, p, derive)
                branches += [] if value is None else [value, compared(region.field, "Eq", p)]
            except (NotCovered, Unbounded, ZeroDivisionError, LimitError):
                region.require_nonzero(Element(region.field, p), chosen=True)
            rest.require_nonzero(Element(region.field, p))
        if not branches:
            return general
        whole = general.tree()
        return factor(
            tree.call("Piecewise", *branches, *(whole.args if whole.head == "Piecewise" else [whole]))
        )


# The formula, and the region in which it holds, when the parameter at a place has a value.
Restriction = Callable[[Region, int, Element], tuple[Expr, Region]]


def _on_locus(region: Region, rest: Region, p: Polynomial, derive: Restriction) -> Expr | None:
    """None if no point of `rest` lies on it. What else the branch needs becomes a clause of the region."""
    field = region.field
    solutions = (s for s in field.solutions(p) if not rest.possible_zeros(Element(field, s[2])))
    if (solution := next(solutions, None)) is None:
        raise NotCovered
    place, value = solution[0], Element(field, *solution[1:])
    try:
        there = restricted(rest, place, value)
    except Impossible:
        return None
    formula, narrowed = derive(there.copy(), place, value)
    needs = [[[condition]] for condition in narrowed.conditions[len(there.conditions) :]]
    needs += [clause.options for clause in narrowed.clauses[len(there.clauses) :]]
    for options in needs:
        signs = [[Sign.of(region, condition) for condition in option] for option in options]
        require_any(region, [[Sign(Element(field, p), "Ne")], *signs], chosen=True)
    return formula
