"""Judging an antiderivative: between two points with no pole between them, it changes by the integral."""

from fractions import Fraction
from itertools import islice

from . import families, oracle
from .arithmetic import Undefined, add, agree, inexact, is_real, mp
from .reader import evaluate, holds, rational_function
from .trial import Wrong, refused

_POINTS = 6
_LONG = 10_000  # characters, from which the oracle takes seconds for each point
_CLAIMED_CHARACTERS = 400


def judge_antiderivative(trial, rng, case):
    result = trial.ask("antiderivative", case.integrand, var="x")
    if refused(result):
        return trial.note("antiderivative", "refused")
    names = families.names_in(case.integrand)
    points = islice(families.points(rng, case), 3 * _POINTS) if names else [families.Point({}, {}, True)]
    allowed = [p for p in points if holds(result.conditions, p.values) and _is_defined(case, p)]
    is_long = len(result.exact) > _LONG
    for point in allowed[: 2 if is_long else _POINTS]:
        for _ in range(1 if is_long else 2 if names else 6):
            _compare(rng, case, result.exact, point)
    trial.note("antiderivative", "value" if allowed else "unjudged")
    if len(result.exact) < _CLAIMED_CHARACTERS and "RootSum" not in result.exact and rng.random() < 0.4:
        _verify(trial, rng, case, result)
    return None


def _is_defined(case, point):
    try:
        rational_function(case.integrand, point.values)
    except Undefined:
        return False
    return True


def _compare(rng, case, exact, point):
    """No drawn pole has such denominators, so none lies at an end."""
    a = Fraction(rng.randint(-3000, 3000), 1021) * rng.choice((1, 1, 50)) + Fraction(1, 1033)
    b = a + Fraction(rng.randint(1, 6000), 1031) * rng.choice((1, 1, 100, Fraction(1, 10**6)))
    truth = oracle.integral(case.integrand, f"({a})", f"({b})", point.values)
    said = f"got {exact}, and {point} from {a} to {b} the integral is {truth}"
    try:
        at_a, at_b = (evaluate(exact, {**point.values, "x": x}) for x in (a, b))
    except Undefined:
        raise Wrong("undefined antiderivative", said) from None
    if not all(is_real(value) or abs(value.imag) < mp.ldexp(1 + abs(value), -200) for value in (at_a, at_b)):
        raise Wrong("an antiderivative that is not real", said)
    if truth.converges and not agree(mp.re(inexact(add(at_b, -at_a))), truth.value):
        raise Wrong("wrong antiderivative", said)


def _verify(trial, rng, case, result):
    """Adding a constant keeps it right, and adding a small multiple of x does not."""
    is_true = rng.random() < 0.5
    claim = result.exact + (" + 7" if is_true else " + x/10^20")
    whole = f"Integral({case.integrand}, x)"
    answer = trial.ask("verify", whole, claim, assume=result.conditions)
    outcome = "refused" if isinstance(answer, Exception) else answer.verdict
    if outcome == ("refuted" if is_true else "proved"):
        raise Wrong(f"falsely {outcome}", str(answer))
    if outcome == "proved" and any("jumps" in warning for warning in answer.warnings):
        raise Wrong("a false jump", str(answer.warnings))
    trial.note("verify an antiderivative", outcome)
