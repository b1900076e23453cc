"""`verify`: judging a claimed value."""

from landen.api.arguments import IntegrandLike, Number
from landen.api.claim import Claim, Verdict, read_claim
from landen.api.numbers import judge_number
from landen.api.question import Assumptions, Question, Values, read_at, read_question
from landen.api.solution import Solution, solve
from landen.support.errors import UndecidedError


def verify(
    f: IntegrandLike,
    claim: Number,
    lower: Number = 0,
    upper: Number = "oo",
    *,
    var: str | None = None,
    pv: bool = False,
    assume: Assumptions = (),
    at: Values | None = None,
) -> Verdict:
    """Whether the integral has the claimed value: proved by an exact argument, refuted, or undecided.

    A plain decimal is judged as a rounding to its last digit, and a float as the nearest double. "oo", "-oo"
    and "diverges" are claims too. With parameters, the claim is judged at every point where the assumptions
    hold and the integral converges.

    >>> verify("1/(1 + x^4)", "pi/sqrt(8)").verdict
    'proved'
    >>> verify("1/(1 + x^4)", "1.11").verdict
    'proved'
    >>> verify("a/(x^2 + a^2)", "pi/2", assume="a >= 0").reason[:26]
    'at a = 0, the integral is '
    """
    values = read_at(at)
    question = read_question(f, lower, upper, var, assume, values)
    return judge(*read_claim(claim, question, values), pv)


def judge(question: Question, claim: Claim, pv: bool = False, solution: Solution | None = None) -> Verdict:
    """A caller who has solved the question passes the solution."""
    try:
        solution = solution or solve(question, pv=pv)
        if question.parameters:
            from landen.api.proof import judge_formula  # only now, to keep the start-up quick

            verdict = judge_formula(question, solution, claim.value)
        else:
            verdict = judge_number(solution, claim)
    except UndecidedError as error:
        verdict = Verdict("undecided", str(error))
    verdict.warnings.extend(question.warnings)
    return verdict
