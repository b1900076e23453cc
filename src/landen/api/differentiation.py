"""Judging a claimed antiderivative: both sides are differentiated, and the variable is one more parameter."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from itertools import islice

from landen.algebra.assumptions import assume
from landen.algebra.derivative import derivative, with_integrands
from landen.algebra.evaluation import Singular, Undefined, evaluate, field_for
from landen.algebra.principal import parts_of
from landen.algebra.region import Region
from landen.api.antiderivatives import of_question
from landen.api.claim import Claim, Verdict, place_of, variable_of
from landen.api.jumps import first_jump
from landen.api.proof import points_of
from landen.api.question import Question
from landen.api.solving import solve
from landen.exact.conditions import relations
from landen.notation import tree
from landen.notation.tree import Expr, substituted
from landen.notation.writer import as_text
from landen.support.errors import InputError, LandenError, LimitError, UndecidedError

_SHOWN_CHARACTERS = 200
_POINTS = 4  # of the parameters, at which a jump is looked for


def differentiated(question: Question, claim: Claim) -> tuple[Question, Claim]:
    """The factor 0 keeps every letter in the question."""
    x = variable_of(question.expression, claim.value)
    letters = tree.product(tree.ZERO, *map(tree.name, question.parameters))
    slope = Question.of(tree.total(derivative(question.expression, x), letters), question.assumptions)
    gap = tree.call("+", question.expression, tree.call("neg", claim.value))
    slope = slope._replace(integers=question.integers, before_derivative=(gap, x))
    return slope, Claim(derivative(claim.value, x))


def judge_antiderivative(
    question: Question, claim: Claim, judge: Callable[[Question, Claim], Verdict]
) -> Verdict:
    x, slopes = variable_of(question.expression, claim.value), differentiated(question, claim)
    _require_defined(slopes[0], claim.value)
    found, domain = judge(*slopes), "defined"
    parts = [*map(with_integrands, (question.expression, claim.value))]
    # A constant that is not real does refute: then an assumption on the parameters is missing.
    constants = (e for part in parts for e in tree.walk(part) if x not in tree.names_in(e))
    point = found._point
    if found.verdict == "refuted" and _is_not_real(parts, point) and not _is_not_real([*constants], point):
        found, domain = _where_real(parts, slopes, found, judge), "real"
    if found.verdict == "refuted":
        return found._with_reason(_refutation(question, *slopes, found))
    if found:
        verdict = Verdict("proved", f"the two sides have the same derivative, wherever both are {domain}")
    else:
        verdict = found._with_reason(f"for the derivatives, {found.reason}")
    if not any(node.head == "Antiderivative" for node in tree.walk(claim.value)):
        verdict.warnings.extend(_jumps(slopes[0], claim.value, x))
    return verdict


def _is_not_real(parts: list[Expr], point: Mapping[str, Expr]) -> bool:
    """Whether a root or a logarithm in them is not, though they are written without the imaginary unit."""
    for part in () if any(map(tree.holds_i, parts)) else parts:
        try:
            evaluate(substituted(part, point))
        except InputError as error:
            if type(error) is Undefined:
                return True
    return False


def _where_real(
    parts: list[Expr],
    slopes: tuple[Question, Claim],
    refutation: Verdict,
    judge: Callable[[Question, Claim], Verdict],
) -> Verdict:
    """The refutation at a point where a part is not real stands only if they are never real together."""
    slope, claim = slopes
    region = Region(field_for([*parts, *slope.assumptions]))
    undecided = Verdict(
        "undecided", f"they differ {place_of(refutation._point)}, but there a side is not real"
    )
    try:
        assume(region, slope.assumptions)
        for part in parts:
            evaluate(part, region)
    except Undefined:
        return undecided if region.is_narrowed else refutation
    except (InputError, LimitError, UndecidedError):
        return undecided
    found = judge(slope._replace(assumptions=relations(region)), claim)
    if found.verdict == "refuted":
        return undecided if _is_not_real(parts, found._point) else found
    return undecided if found and region.is_narrowed else found  # then some real points were left out


def _require_defined(slope: Question, claim: Expr) -> None:
    """The derivative loses a term such as 1/0."""
    plain = tree.fold(
        claim, lambda e, args: tree.ONE if e.head == "Antiderivative" else e._replace(args=tuple(args))
    )
    failures = []
    for point in islice(points_of(slope), 3 * _POINTS):
        try:
            parts_of(substituted(plain, point))
        except InputError as error:
            failures.append(error)
        else:
            return
    if failures and all(isinstance(error, Singular) or "infinity" in str(error) for error in failures):
        raise InputError(f"the claim has no value: {failures[0]}")


def _refutation(question: Question, slope: Question, claimed: Claim, found: Verdict) -> str:
    words = f"the derivatives differ: {found.reason}"
    with suppress(LandenError):
        sides = (substituted(e, found._point) for e in (slope.expression, claimed.value))
        true, false = (solve(Question.of(e, [])).value.decimal(10) for e in sides)
        words = f"{place_of(found._point)}, the derivative should be {true}, and that of the claim is {false}"
        words += "".join(re.findall(r"; [^;.]*seems[^;.]*", found.reason))
    if question.expression.head == "Antiderivative":
        with suppress(LandenError):
            whole = tree.call("Integral", *question.expression.args, tree.ZERO, tree.OO)
            right = of_question(Question.of(whole, question.assumptions))._expression
            if tree.size(right) <= _SHOWN_CHARACTERS:
                words += f"; an antiderivative is {as_text(right)}"
    return words


def _jumps(slope: Question, claim: Expr, x: str) -> list[str]:
    for point in islice(points_of(slope), _POINTS if len(slope.parameters) > 1 else 1):
        values = {name: value for name, value in point.items() if name != x}
        if words := first_jump(substituted(claim, values), substituted(slope.expression, values), x):
            return [f"{place_of(values)}, {words}" if values else words]
    return []
