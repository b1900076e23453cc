"""`verify`: judging a claimed value."""

from contextlib import suppress
from functools import partial
from itertools import islice

from landen.algebra.evaluation import NotRational, Singular
from landen.algebra.principal import parts_of
from landen.api.arguments import IntegrandLike, Number
from landen.api.cases import (
    cases_of,
    counted_letters,
    in_gamma_functions,
    judge_cases,
    whole_letters,
    whole_places,
)
from landen.api.claim import Claim, Verdict
from landen.api.numbers import judge_number
from landen.api.question import Assumptions, Question, Values, read_at
from landen.api.solution import Solution
from landen.api.solving import converges_at, converges_in_a_case, solve
from landen.api.whole import read_equations
from landen.notation import tree
from landen.notation.tree import Expr, names_in, substituted
from landen.support.errors import InputError, LimitError, UndecidedError

_CASES_TRIED = 100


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

    `f` may be a whole integral and, without `claim`, a whole equation. A statement in whole-number letters
    that has no general proof is tried case by case, and is at best undecided, with the cases under `checked`.
    An integral without limits is judged by differentiating both sides.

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
    if pv and tree.integrals_in(claim.value):
        claim = claim._replace(value=tree.with_principal_values(claim.value))
    if pv and not question.is_combination and question.parameters and not _is_rational(question):
        question = question._replace(pv=True)
    counted = counted_letters(question.expression, claim.value) if question.parameters else set()
    whole = whole_letters(question, claim.value) if counted else set()
    verdict = None
    if whole:
        if (general := _for_all_exponents(question, claim, whole)) is not None:
            return _with_warnings(general, question)
    elif counted:
        with suppress(InputError):
            verdict = _for_real_letters(question, claim, pv, solution)
    else:
        verdict = _for_real_letters(question, claim, pv, solution)
    if verdict is None or (question.integers and (not verdict or _is_often_undefined(question, claim))):
        verdict = judge_cases(question, claim, partial(_for_real_letters, pv=pv, briefly=True))
    return _with_warnings(verdict, question)


def _is_rational(question: Question) -> bool:
    try:
        question.integral()
    except NotRational:
        return False
    return True


def _for_all_exponents(question: Question, claim: Claim, whole: set[str]) -> Verdict | None:
    """A proof for real letters covers the whole numbers. A counterexample among them would not count."""
    from landen.api.proof import is_proved  # only now, to keep the start-up quick

    sides = [in_gamma_functions(e, whole) for e in (question.expression, claim.value)]
    counting = names_in(*whole_places(question.expression, claim.value)).keys() - question.integers.keys()
    natural = [tree.call(">=", tree.name(name), tree.ZERO) for name in sorted(counting & whole)]
    general = Question.of(sides[0], [*question.assumptions, *natural])
    if (
        claim.kind != "exact"
        or not is_proved(general, sides[1], whole)
        or _is_often_undefined(question, claim)
    ):
        return None
    letters = ", ".join(sorted(whole))
    is_whole = question.integers.keys() >= {*question.parameters}
    # Otherwise the proof may speak only of values between the whole numbers.
    if is_whole and not converges_in_a_case(question, claim.value, _CASES_TRIED):
        return Verdict("undecided", f"the integral is not seen to converge for any whole {letters}")
    return Verdict(
        "proved", f"it holds for general {letters}, wherever the integral converges and the claim is defined"
    )


def _is_often_undefined(question: Question, claim: Claim) -> bool:
    """A proof for real letters passes over a thin set, which may hold every second whole number or all."""
    cases = list(islice(cases_of(question, claim.value), _CASES_TRIED))
    undefined = [values for values in cases if _is_singular(substituted(claim.value, values))]
    return 5 * len(undefined) > 2 * len(cases) and any(converges_at(question, v) for v in undefined[-4:])


def _is_singular(e: Expr) -> bool:
    try:
        parts_of(e)
    except (InputError, LimitError, UndecidedError) as error:
        return isinstance(error, Singular)
    return False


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

        try:
            solution = solution or solve(question, pv=pv)
        except InputError:  # a principal value of a rational function has no formula
            if not any(integral.text == "pv" for integral in tree.integrals_in(question.expression)):
                raise
        return judge_formula(question._replace(integers={}), solution, claim.value, briefly)
    except UndecidedError as error:
        return Verdict("undecided", str(error))
