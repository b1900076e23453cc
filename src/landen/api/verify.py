"""`verify`: judging a claimed value."""

from functools import partial

from landen.api.arguments import IntegrandLike, Number
from landen.api.cases import counted_letters, judge_cases
from landen.api.claim import Claim, Verdict
from landen.api.numbers import judge_number
from landen.api.question import Assumptions, Question, Values, read_at
from landen.api.solution import Solution
from landen.api.solving import solve
from landen.api.whole import read_equations
from landen.notation import tree
from landen.support.errors import UndecidedError


def verify(
    f: IntegrandLike,
    claim: "Number | None" = None,
    lower: Number = 0,
    upper: Number = "oo",
    *,
    var: str | None = None,
    pv: bool = False,
    assume: Assumptions = (),
    at: Values | None = None,
) -> Verdict:
    """Whether the integral has the claimed value: proved by an exact argument, refuted, or undecided.

    `f` may be a whole integral and, without `claim`, a whole equation. A statement in whole-number letters is
    decided case by case, so it is at best undecided, with the cases under `checked`. An integral
    without limits is judged by differentiating both sides.

    A plain decimal is judged as a rounding to its last digit, and a float as the nearest double. "oo", "-oo"
    and "diverges" are claims too. With parameters, the claim is judged at every point where the assumptions
    hold and the integral converges.

    >>> verify("1/(1 + x^4)", "pi/sqrt(8)").verdict
    'proved'
    >>> verify("Integrate[1/(1 + x^2), {x, 0, 1}] == Pi/4").verdict
    'proved'
    >>> verify("1/(1 + x^4)", "1.11").verdict
    'proved'
    >>> verify("a/(x^2 + a^2)", "pi/2", assume="a >= 0").reason[:26]
    'at a = 0, the integral is '
    """
    return weakest(read_equations(f, claim, lower, upper, var, assume, read_at(at)), pv)[2]


def weakest(equations: list[tuple[Question, Claim]], pv: bool) -> tuple[Question, Claim, Verdict]:
    """Of a chain's links the first that is refuted, or else the first that is undecided, or else the last."""
    judged = [(question, claim, judge(question, claim, pv)) for question, claim in equations]
    failures = (link for kind in ("refuted", "undecided") for link in judged if link[2].verdict == kind)
    return next(failures, judged[-1])


def judge(question: Question, claim: Claim, pv: bool = False, solution: Solution | None = None) -> Verdict:
    """A caller who has solved the question passes the solution."""
    if question.is_indefinite:
        from landen.api.differentiation import judge_antiderivative  # only now, to keep the start-up quick

        return _with_warnings(judge_antiderivative(question, claim, judge), question)
    counted = counted_letters(question.expression, claim.value) if question.parameters else set()
    verdict = None if counted else _for_real_letters(question, claim, pv, solution)
    if verdict is None or (question.integers and not verdict):
        verdict = judge_cases(question, claim, partial(_for_real_letters, pv=pv, briefly=True))
    return _with_warnings(verdict, question)


def _with_warnings(verdict: Verdict, question: Question) -> Verdict:
    verdict.warnings.extend(question.warnings)
    return verdict


def _for_real_letters(
    question: Question, claim: Claim, pv: bool, solution: Solution | None = None, briefly: bool = False
) -> Verdict:
    try:
        if not question.parameters:
            return judge_number(solution or solve(question, pv=pv), claim, must_be_real=not briefly)
        from landen.api.proof import judge_formula  # only now, to keep the start-up quick

        if not any(integral.text == "pv" for integral in tree.integrals_in(question.expression)):
            solution = solution or solve(question, pv=pv)
        return judge_formula(question._replace(integers={}), solution, claim.value, briefly)
    except UndecidedError as error:
        return Verdict("undecided", str(error))
