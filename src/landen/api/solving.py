"""Which kind of solution a question gets."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING

from landen.algebra.evaluation import NotRational
from landen.api.cases import cases_of
from landen.api.combination import Combination
from landen.api.question import Question
from landen.api.solution import RationalSolution, Solution, check_route
from landen.certified.routes import Route
from landen.notation import tree
from landen.notation.tokens import printable
from landen.notation.tree import Expr, names_in
from landen.notation.writer import as_text
from landen.support.errors import InputError, LimitError, UndecidedError

if TYPE_CHECKING:
    from landen.exact.integrator import Formula

_CASES = 8
_SPECIAL = ("gamma", "beta", "factorial", "factorial2", "binomial")
_NOT_ELEMENTARY = {"Integral", "Antiderivative", "Piecewise", *_SPECIAL}


def solve(
    question: Question, route: Route = "auto", digits: int = 17, pv: bool = False, directed: bool = True
) -> Solution:
    """Unless `directed`, no extra work is spent on the direction of a divergence."""
    solution = _by_kind(question, route, digits, pv, directed)
    if question.integers and not solution.is_finite and converges_in_a_case(question, tree.ZERO, _CASES):
        solution.divergence, solution.formula = None, None  # the special values are the ones that are meant
        solution.obstacle = "it converges only for special values, such as whole numbers"
    return solution


def converges_in_a_case(question: Question, claim: Expr, most: int) -> bool:
    """In one of the first cases of its whole-number letters."""
    return any(converges_at(question, values) for values in islice(cases_of(question, claim), most))


def converges_at(question: Question, values: Mapping[str, Expr]) -> bool:
    with suppress(InputError, LimitError, UndecidedError):
        return bool(values) and solve(question.at(values), directed=False).is_finite
    return False


def _by_kind(question: Question, route: Route, digits: int, pv: bool, directed: bool) -> Solution:
    if question.is_combination:
        return Combination(question, partial(solve, route=route, digits=digits, pv=pv, directed=directed))
    question, integral = question._replace(pv=pv or question.pv), None
    with suppress(NotRational):
        integral = question.integral()
    solution: Solution
    if integral is None:
        solution = _not_rational(question, route, digits, directed)
    else:
        solution = RationalSolution(integral, route, digits, question.pv)
    if question.parameters and solution.formula is not None and not solution.formula.whole:
        _check_at_a_point(question, solution.formula)
    return solution


def _not_rational(question: Question, route: Route, digits: int, directed: bool) -> Solution:
    from landen.api import reduced  # only now, to keep the start-up quick

    check_route(route)
    require_elementary(question)
    if question.parameters:
        return reduced.ReducedFormula(question)
    return reduced.of_number(question, partial(solve, route=route, digits=digits), digits, directed)


def require_elementary(question: Question) -> None:
    for node in tree.walk(question.integrand):
        if node.head == "call" or (node.head in _NOT_ELEMENTARY and question.variable in names_in(node)):
            tree.refuse(node, f"{printable(as_text(node))} is no elementary function that is known")
        if node.head == "oo":
            tree.refuse(node, "infinity can only be a limit of integration")
    if any(map(tree.holds_i, (question.lower, question.upper))):
        raise InputError("the limits must be real")


def _check_at_a_point(question: Question, formula: "Formula") -> None:
    """Compare a formula with the certified value at a point that meets its conditions."""
    from landen.algebra.points import some_points_in
    from landen.exact.closed_form import check

    for point in some_points_in(formula.region):
        values = question.values_at(point)
        with suppress(InputError, UndecidedError, LimitError):
            there = solve(question.at(values))
            if not there.is_finite:
                raise AssertionError(f"the conditions hold, but {there.divergence}: please report this")
            check(formula.at(values), there.value.start)
            return
