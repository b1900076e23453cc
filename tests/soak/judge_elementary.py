"""Judging the product on an integrand that is not rational: as a number, or as a formula in some letters."""

import re
from decimal import Decimal
from fractions import Fraction
from itertools import product

from landen import DivergenceError

from .arithmetic import Undefined, inexact, mp
from .judge_family import named_point
from .numerical import Unsettled
from .polynomials import TooLarge
from .reader import evaluate, holds
from .trial import Wrong, refused

_FORMULAS = 0.08  # the share of the cases in which letters stay
_WITHOUT_FORMULAS = ("singular ends", "tails", "oscillating tails", "inner points")
_POINTS = 2  # at which a formula is compared. Convergence is compared at all
_SLIPS = ("({})*(1 + 1/10^9)", "-({})", "({})/2", "({})*(1 - pi/10^12)")  # large enough for the oracle


def judge_elementary(trial, rng, case):
    values = {name: rng.choice(pool) for name, pool in case.pools.items()}
    try:
        if rng.random() < _FORMULAS and case.kind not in _WITHOUT_FORMULAS:
            _of_formula(trial, rng, case, values)
        elif (truth := case.truth(values)) is not None:
            _of_number(trial, rng, _written(case.integrand, values), case, truth)
    except (Unsettled, TooLarge):
        trial.note("any", "unjudged")


def _written(text, values):
    return re.sub(r"\b[a-z]\b", lambda name: f"({values[name[0]]})" if name[0] in values else name[0], text)


def _agrees(number, truth):
    value, error = truth.estimate
    return abs(inexact(number) - value) <= error


def _wrong(kind, answer, truth):
    return Wrong(kind, f"got {answer}, but the integral is {truth}")


# Numbers


def _of_number(trial, rng, f, case, truth):
    pv, limits = rng.random() < (0.1 if truth.converges else 0.5), (case.lower, case.upper)
    exact = None
    if rng.random() < 0.25:
        ball = trial.ask("enclose", f, *limits, digits := rng.choice((5, 16, 25)), pv=pv)
        if _has_value(trial, "enclose", ball, truth, pv):
            _check_ball(ball, digits, truth)
    elif _has_value(trial, "integrate", result := trial.ask("integrate", f, *limits, pv=pv), truth, pv):
        if result.is_principal_value == truth.converges:
            raise _wrong("principal value mislabelled", result, truth)
        _check_conditional(result, truth)
        _check_decimals(trial, result, rng.choice((3, 10, 17)), truth)
        exact = _checked_exact(trial, trial.exact(result), truth)
    if rng.random() < (0.3 if exact or not truth.converges else 0.1) and (
        truth.converges or not pv or truth.has_principal_value is False
    ):
        claim = _claim(rng, truth, exact)
        _check_verdict(trial, claim, trial.ask("verify", f, claim, *limits, pv=pv), truth)


def _has_value(trial, question, answer, truth, pv):
    """Checks all that a divergence says."""
    if refused(answer):
        trial.note(question, "refused")
        return False
    if not isinstance(answer, DivergenceError):
        if not truth.converges and not (pv and truth.has_principal_value is not False):
            raise _wrong("a value for a divergent integral", answer, truth)
        if not truth.converges and not truth.has_principal_value:
            raise Unsettled
        trial.note(question, "value" if truth.converges else "principal value")
        return True
    if truth.converges or (pv and truth.has_principal_value):
        raise _wrong("false divergence", answer, truth)
    if {answer.has_principal_value, truth.has_principal_value} == {True, False}:
        raise _wrong("wrong kind of divergence", f"has_principal_value = {answer.has_principal_value}", truth)
    if None not in (answer.direction, truth.signs) and answer.direction != _direction(truth):
        raise _wrong("wrong kind of divergence", answer.direction, truth)
    trial.note(question, "diverges")
    return False


def _direction(truth):
    return "none" if len(truth.signs) > 1 else "+oo" if 1 in truth.signs else "-oo"


def _check_ball(ball, digits, truth):
    value, error = truth.estimate
    for part, true in ((ball.real, mp.re(value)), (ball.imag, mp.im(value))):
        if not part.is_finite():
            raise _wrong("wide ball", ball, truth)
        middle, radius = (mp.ldexp(*map(int, x.man_exp())) for x in (part.mid(), part.rad()))
        if abs(true - middle) > radius + error:
            raise _wrong("ball misses the value", ball, truth)
        if abs(true) > error and radius * 10**digits > 2 * abs(true):
            raise _wrong("wide ball", ball, truth)


def _check_conditional(result, truth):
    """The product may leave it unsaid only where it has no exact value."""
    is_conditional = truth.converges and truth.facts.is_conditional
    if result.converges_conditionally and not is_conditional:
        raise _wrong("falsely conditional", result, truth)
    if is_conditional and not result.converges_conditionally and result.exact is not None:
        raise _wrong("conditional convergence unsaid", result, truth)


def _check_decimals(trial, result, digits, truth):
    value, error = truth.estimate
    parts = trial.decimal(result, digits), trial.decimal_imag(result, digits) or "0"
    for typed, true in zip(parts, (mp.re(value), mp.im(value)), strict=True):
        if refused(typed):
            if abs(true) > error:  # then it is no zero that cannot be proved
                trial.note("decimal", "refused")
            return
        half_unit = 0 if typed == "0" else Fraction(10) ** (Decimal(typed).adjusted() - digits + 1) / 2
        if abs(inexact(Fraction(typed)) - true) > inexact(half_unit) + error:
            raise _wrong("wrong digits", f"{parts} for {digits} digits", truth)
    trial.note("decimal", "value")


def _checked_exact(trial, typed, truth):
    if typed is None or refused(typed):
        trial.note("exact", "refused")
        return None
    try:
        value = evaluate(typed)
    except Undefined as error:
        raise _wrong("undefined exact value", f"{typed}, with {error}", truth) from None
    if not _agrees(value, truth):
        raise _wrong("wrong exact value", f"{typed} = {mp.nstr(inexact(value), 20)}", truth)
    trial.note("exact", "value")
    return typed


def _claim(rng, truth, exact):
    """True, or nearly true."""
    claims = [rng.choice(("diverges", "oo", "-oo"))]
    if exact and "Root" not in exact:
        claims += [exact, exact, exact, *(slip.format(exact) for slip in rng.sample(_SLIPS, 2))]
    elif truth.converges and abs(value := mp.re(truth.estimate[0])) > 10**15 * truth.estimate[1]:
        claims += [str(Fraction(mp.nstr(value * (1 + mp.mpf(10) ** -k), 15))) for k in (5, 11)]
    return rng.choice(claims)


def _is_true(claim, truth):
    """None if that is not known."""
    if claim == "diverges":
        return not truth.converges
    if claim in ("oo", "-oo") and not truth.converges:
        return None if truth.signs is None else _direction(truth).lstrip("+") == claim
    return truth.converges and claim not in ("oo", "-oo") and _agrees(evaluate(claim), truth)


def _check_verdict(trial, claim, answer, truth):
    if refused(answer):
        return trial.note("verify", "refused")
    true = _is_true(claim, truth)
    if answer.verdict != "undecided" and true is not None and (answer.verdict == "proved") != true:
        raise _wrong(f"falsely {answer.verdict}", answer, truth)
    if answer.checked and not true:
        raise _wrong("falsely checked", answer, truth)
    return trial.note("verify", answer.verdict)


# Formulas


def _of_formula(trial, rng, case, values):
    letters = sorted(rng.sample(sorted(values), min(len(values), rng.choice((1, 1, 2)))))
    fixed = {name: value for name, value in values.items() if name not in letters}
    assume = [f"{name} {rng.choice(('>', '>='))} 0" for name in letters if rng.random() < 0.3]
    grid = product(*(sorted(set(case.pools[name])) for name in letters))
    points = [point for point in (dict(zip(letters, at, strict=True)) for at in grid) if holds(assume, point)]
    rng.shuffle(points)
    truths = [(point, truth) for point in points[:20] if (truth := case.truth(fixed | point)) is not None]
    question = _written(case.integrand, fixed), case.lower, case.upper
    result = trial.ask("integrate", *question, var="x", assume=assume)
    if refused(result):
        return trial.note("formula", "refused")
    if isinstance(result, DivergenceError):  # but for special values, which these are not
        general = {name: Fraction(rng.randrange(1, 9000), 3001) for name in letters}
        if (truth := case.truth(fixed | general)) is not None and truth.converges:
            raise _wrong("false divergence", result, f"{truth} at {general}")
        return trial.note("formula", "diverges")
    exact = trial.exact(result)
    _check_formula(result, exact, truths)
    trial.note("formula", "value")
    if rng.random() < 0.4 and "Root" not in exact:
        claim = rng.choice((exact, exact, _last_branch(exact), rng.choice(_SLIPS).format(exact)))
        answer = trial.ask("verify", question[0], claim, *question[1:], var="x", assume=assume)
        if not refused(answer):
            _check_general_verdict(claim, answer, truths, lambda point: case.truth(fixed | point), assume)
        trial.note("verify a formula", "refused" if refused(answer) else answer.verdict)
    return None


def _last_branch(formula):
    """Which is a claim that holds only in a part of the region."""
    branch = re.fullmatch(r"Piecewise\(.*\), \((.*), True\)\)", formula)
    return branch[1] if branch and "Piecewise" not in formula[1:] else formula


def _check_formula(result, exact, truths):
    inside = []
    for point, truth in truths:
        if not holds(result.conditions, point):
            if truth.converges and result.conditions_are_necessary:
                raise _wrong("conditions not necessary", result.conditions, f"{truth} at {point}")
        elif not truth.converges:
            raise _wrong("conditions not sufficient", result.conditions, f"{truth} at {point}")
        else:
            try:
                inside.append((point, truth, evaluate(exact, point)))
            except Undefined as error:
                raise _wrong("undefined formula", f"{exact}, with {error}", f"{truth} at {point}") from None
    for point, truth, value in inside[:_POINTS]:
        if not _agrees(value, truth):
            raise _wrong("wrong formula", exact, f"{truth} at {point}")


def _check_general_verdict(claim, answer, truths, truth_at, assume):
    if answer.verdict == "proved":
        convergent = [(point, truth) for point, truth in truths if truth.converges]
        for point, truth in convergent[: 2 * _POINTS]:
            is_whole = "general" not in answer.reason or all(x.denominator == 1 for x in point.values())
            if is_whole and _holds_at(claim, point, truth) is False:
                raise _wrong("falsely proved", answer, f"{truth} at {point}")
    elif answer.verdict == "refuted":
        if (named := named_point(answer.reason, sorted(truths[0][0]))) is None:
            raise Wrong("no counterexample", answer)
        point = named.values
        if not all(type(x) in (int, Fraction) for x in point.values()):
            raise Unsettled
        if (truth := truth_at({name: Fraction(x) for name, x in point.items()})) is None:
            raise Unsettled
        is_true = _holds_at(claim, point, truth) if truth.converges else "diverges" not in answer.reason
        if is_true or not holds(assume, point):
            raise _wrong("falsely refuted", answer, f"{truth} at {point}")


def _holds_at(claim, point, truth):
    """None where the claim is not defined."""
    try:
        return _agrees(evaluate(claim, point), truth)
    except Undefined:
        return None
