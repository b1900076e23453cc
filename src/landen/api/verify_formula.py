"""Judging a claim that holds parameters. It is taken to speak of the points where the integral converges,
the assumptions hold, and the claim is a real number."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from landen.algebra.evaluation import evaluate, ring_for
from landen.api.parametric import Parametric, points
from landen.api.problem import Problem
from landen.api.question import Question
from landen.api.verify import Claim, Verdict, judge
from landen.exact.parametric.integrand import NotCovered
from landen.exact.parametric.meaning import meaning
from landen.notation import tree
from landen.notation.names import check_names, names_in
from landen.notation.tree import Expr, substituted
from landen.notation.writer import as_text
from landen.support.errors import DivergenceError, InputError, LimitError, UndecidedError
from landen.support.precision import precision

_POINTS = 40
_BITS = 128
_CLOSE_POINTS = 3  # at which a claim that is not proved is compared to thousands of digits


def judge_formula(question: Question, claim: Expr) -> Verdict:
    if claim.source:
        check_names(claim, question.variable)
    question.require_parameters(names_in(claim))
    if tree.is_infinite(claim):
        raise InputError("with parameters, the claim must be a formula")
    agreed: list[tuple[str, Callable[[], Verdict]]] = []
    divergence = None
    for values in points(question.parameters):
        place = "at " + ", ".join(f"{name} = {as_text(value)}" for name, value in values.items())
        try:
            there, typed = question.at(values).numeric(), substituted(claim, values)
            value = evaluate(typed, ring_for(typed))
            true = Problem(*there).value.start(_BITS)
        except DivergenceError as error:
            divergence = divergence or f"{place} {error}"
            continue
        except (InputError, LimitError, UndecidedError):
            continue
        # The sum of one term keeps a decimal from being judged as a rounding.
        closely = partial(judge, *there, Claim(tree.call("+", typed), value), False)
        with precision(2 * _BITS):
            if not true.overlaps(value.ball(2 * _BITS)):
                advice = ". It agrees elsewhere, so it may need an assumption (--assume)" * bool(agreed)
                return Verdict("refuted", f"{place}, {closely().reason}{advice}")
        agreed.append((place, closely))
        if len(agreed) == _POINTS:
            break

    verdict = _symbolically(question, claim, len(agreed), divergence)
    for place, again in agreed[:_CLOSE_POINTS] if verdict.verdict == "undecided" else ():
        if (found := again()).verdict == "refuted":
            return Verdict("refuted", f"{place}, {found.reason}")
    return verdict


def _symbolically(question: Question, claim: Expr, agreed: int, divergence: str | None) -> Verdict:
    evidence = (
        f"it agrees to 30 digits at {agreed} rational points"
        if agreed
        else "no point was found to test it at"
    )
    try:
        parametric = Parametric(question, [claim] * 2)
    except DivergenceError as error:
        if divergence and not agreed:
            return Verdict("refuted", f"the integral diverges: {divergence}")
        return Verdict("undecided", f"{evidence}, and {error}")
    except NotCovered as obstacle:
        return Verdict("undecided", f"{evidence}, but there is no formula to compare it with: {obstacle}")
    facts, found = parametric.facts, parametric.formula.shape.tree()
    with suppress(LimitError, InputError):
        meaning(claim, facts)  # what its roots and logarithms need may simplify both sides
        difference = meaning(found, facts) - meaning(claim, facts)
        if not facts.symbols.reduced(difference.num) and facts.symbols.reduced(difference.den):
            conditions = " and ".join(map(as_text, facts.conditions())) or "all real values"
            return Verdict(
                "proved",
                f"for {conditions} the integral is {as_text(found)}, which the claim equals where defined",
            )
    return Verdict("undecided", f"{evidence}, but it is not shown to equal {as_text(found)}")
