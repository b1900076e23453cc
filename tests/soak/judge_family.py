"""Judging the product on an integral with parameters: its formula, its conditions, and its verdicts."""

import re
from itertools import islice

from landen import DivergenceError

from . import families, oracle
from .arithmetic import Undefined, agree, inexact, mp
from .families import Point
from .reader import evaluate, holds
from .trial import Wrong, refused

_POINTS = 12  # at which an answer is tried
_DRAWS = 120  # from which those are picked
_CLAIMED_CHARACTERS = 2000  # of a formula that is fed back. One of many pages can take a minute to judge
_SEARCH = 5000  # draws that must all fail before conditions are called contradictory


def judge_family(trial, rng, family):
    judge = _Judge(trial, rng, family)
    formula, needs = family.formula, family.needs
    if formula is None or rng.random() < 0.2:
        result = trial.ask("integrate", *judge.integral, assume=family.assume)
        own = judge.answer(result)
        if formula is None:
            if own is None or "RootSum" in own or len(own) > _CLAIMED_CHARACTERS or rng.random() < 0.65:
                return
            formula, needs = own, result.conditions
            assume = rng.choice((family.assume, needs, families.weakened(rng, needs)))
            judge = _Judge(trial, rng, family._replace(assume=assume))
    claim = families.slipped(rng, formula) if rng.random() < 0.5 else formula
    assume = judge.family.assume
    known_true = claim == formula and set(needs) <= set(assume)
    judge.verdict(
        claim, known_true, trial.ask("verify", family.integrand, claim, *judge.integral[1:], assume=assume)
    )


def named_point(reason, parameters):
    """The point in a reason such as "at a = -3, b = 1/2, the integral is ...", or None."""
    value = r"(?:(?! [a-z]{2,} )[^,;:=]|, (?=\d+\)))+"  # with the comma of a CRootOf
    found = re.search(rf"\bat ((?:[a-z] = {value}(?:, )?)+)", reason)
    typed = dict(re.findall(rf"(\w) = ({value})", found[1])) if found else {}
    if sorted(typed) != parameters:
        return None
    return Point(typed, {name: evaluate(text) for name, text in typed.items()}, False)


def _value(formula, point):
    """None where it is singular."""
    try:
        return evaluate(formula, point.values)
    except Undefined:
        return None


def _shown(value):
    return "undefined" if value is None else mp.nstr(inexact(value), 20)


class _Judge:
    def __init__(self, trial, rng, family):
        self.trial, self.rng, self.family = trial, rng, family
        self.integral = family.integrand, family.lower, family.upper

    def _truth(self, point):
        """None where the assumptions fail, or the integrand or a limit is not defined and real."""
        try:
            return (
                oracle.integral(*self.integral, point.values)
                if holds(self.family.assume, point.values)
                else None
            )
        except Undefined:
            return None

    def _allowed(self):
        """Different points that the assumptions allow, each with the truth there."""
        seen = set()
        for point in islice(families.points(self.rng, self.family), _DRAWS):
            key = frozenset(point.values.items())
            if key not in seen and (truth := self._truth(point)):
                seen.add(key)
                yield point, truth

    def answer(self, result):
        """Checks what `integrate` gave, and returns the formula if there is one."""
        if isinstance(result, DivergenceError):
            for point, truth in islice(self._allowed(), _POINTS):
                if point.generic and truth.converges:
                    raise Wrong("false divergence", f"{result}, but {point} the integral is {truth}")
            self.trial.note("formula", "diverges")
            return None
        formula = result if refused(result) else self.trial.exact(result)
        if formula is None or refused(formula):
            self.trial.note("formula", "refused")
            return None
        conditions = result.conditions
        said = f"got {formula} for {conditions}"
        for point, truth in islice(self._allowed(), _POINTS):
            if holds(conditions, point.values):
                self._formula_at(formula, point, truth, said)
            elif result.conditions_are_necessary and truth.converges:
                raise Wrong("conditions are not necessary", f"{said}, but {point} the integral is {truth}")
        for point in islice(families.points(self.rng, self.family), _SEARCH):
            if holds(conditions, point.values) and (truth := self._truth(point)):
                self._formula_at(formula, point, truth, said)
                self.trial.note("formula", "value")
                return formula
        raise Wrong("conditions never hold", said)

    def _formula_at(self, formula, point, truth, said):
        value = _value(formula, point)
        details = f"{said}, which {point} is {_shown(value)}, but the integral is {truth}"
        if not truth.converges:
            raise Wrong("a formula for a divergent integral", details)
        if value is None:
            raise Wrong("undefined formula", details)
        if not agree(value, truth.value):
            raise Wrong("wrong formula", details)

    def _fails(self, claim, point, truth):
        """A claim may be singular on a thin set, which a generic point is not in."""
        if not truth.converges:
            return False
        value = _value(claim, point)
        return point.generic if value is None else not agree(value, truth.value)

    def _counterexample(self, claim):
        for point, truth in islice(self._allowed(), 2 * _POINTS):
            if self._fails(claim, point, truth):
                return f"{point} the claim is {_shown(_value(claim, point))}, and the integral is {truth}"
        return None

    def verdict(self, claim, known_true, answer):
        outcome = "refused" if isinstance(answer, Exception) else answer.verdict
        if outcome == "proved" and (counterexample := self._counterexample(claim)):
            raise Wrong("falsely proved", f"{answer}; but {counterexample}")
        if outcome == "refuted":
            if known_true:
                raise Wrong("falsely refuted", f"{answer}; but the claim is true by construction")
            if point := named_point(answer.reason, self.family.parameters):
                self._refutation_at(claim, point, answer)
            elif not self._counterexample(claim):
                outcome = "unjudged"
        self.trial.note("verify a formula", outcome)

    def _refutation_at(self, claim, point, answer):
        truth = self._truth(point)
        if truth is None:
            raise Wrong("refuted at a point that is not allowed", str(answer))
        if not truth.converges:
            # That refutes only a claim about an integral that converges nowhere, but on a thin set.
            for other, there in islice(self._allowed(), _POINTS):
                if other.generic and there.converges:
                    raise Wrong("refuted by a divergence", f"{answer}; but {other} the integral is {there}")
        elif _value(claim, point) is None:
            if all(_value(claim, families.nudged(self.rng, point)) is not None for _ in range(_POINTS)):
                raise Wrong("refuted at a singularity of the claim", str(answer))
        elif not self._fails(claim, point, truth):
            raise Wrong("refuted at a point that is no counterexample", f"{answer}; the integral is {truth}")
