"""Which kind of solution a question gets."""

from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from landen.api.combination import Combination
from landen.api.question import Question
from landen.api.solution import RationalSolution, Solution
from landen.certified.routes import Route
from landen.support.errors import InputError, LimitError, UndecidedError

if TYPE_CHECKING:
    from landen.exact.integrator import Formula


def solve(question: Question, route: Route = "auto", digits: int = 17, pv: bool = False) -> Solution:
    if question.is_combination:
        return Combination(question, partial(solve, route=route, digits=digits, pv=pv))
    solution = RationalSolution(question.integral(), route, digits, pv or question.pv)
    if question.parameters and solution.formula is not None:
        _check_at_a_point(question, solution.formula)
    return solution


def _check_at_a_point(question: Question, formula: "Formula") -> None:
    """Compare a formula with the certified value at a point that meets its conditions."""
    from landen.algebra.points import some_points_in
    from landen.exact.closed_form import check

    for point in some_points_in(formula.region):
        values = question.values_at(point)
        with suppress(InputError, UndecidedError, LimitError):
            there = solve(question.at(values))
            if there.divergence is not None:
                raise AssertionError(f"the conditions hold, but {there.divergence}: please report this")
            check(formula.at(values), there.value.start)
            return
