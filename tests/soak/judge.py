"""Judging the product on an integral without parameters."""

import os
from decimal import Context, Decimal
from fractions import Fraction

from landen import DivergenceError, UndecidedError

from . import cases, oracle
from .arithmetic import Undefined, agree, as_fraction, inexact, mp
from .polynomials import TooLarge, primitive
from .reader import evaluate, rational_function
from .trial import Wrong, pair, refused

_DIGITS = (1, 2, 5, 15, 16, 17, 30, 30, 40)  # well under the half of its bits that the oracle trusts


def judge_case(trial, rng, case):
    truth = oracle.integral(case.integrand, case.lower, case.upper)
    f, pv = _presented(rng, case), rng.random() < (0.1 if truth.converges else 0.5)
    route, digits = _route(rng, case), rng.choice(_DIGITS)
    judge = _Judge(trial, case, truth, pv)
    ends = case.lower, case.upper
    if type(f) is tuple:  # whole numbers as limits open the direct pass
        ends = [int(end) if end.lstrip("-").isdigit() else end for end in ends]

    # Each case asks only some of the questions, since more integrands find more than more questions do.
    exact = None
    if rng.random() < 0.6:
        ball = trial.ask("enclose", f, *ends, digits, route=route, pv=pv)
        if judge.has_value("enclose", ball):
            judge.ball(ball, digits)
    else:
        result = trial.ask("integrate", f, *ends, route=route, pv=pv)
        if judge.has_value("integrate", result):
            if result.is_principal_value == truth.converges:
                raise Wrong("principal value mislabelled", f"the integral is {truth}")
            judge.decimal(trial.decimal(result, digits), digits)
            exact = judge.exact(trial.exact(result))
    if rng.random() < (0.35 if exact or not truth.converges else 0.1):
        claim = _claim(rng, truth, exact)
        judge.verdict(claim, trial.ask("verify", f, claim, *ends, pv=pv))


def _presented(rng, case):
    """As it was drawn, or multiplied out: as text, or as a pair of polynomials."""
    form = rng.choice(("drawn", "drawn", "expanded", "pair", "integer pair"))
    if form == "drawn" or not cases.is_rational(case.integrand):
        return case.integrand
    f = rational_function(case.integrand)
    above, below = f.above(), f.below()
    if form == "expanded":
        return f"{cases.text(above)}/{cases.text(below)}"
    if form == "integer pair":
        whole = primitive(above + below)
        above, below = whole[: len(above)], whole[len(above) :]
    return pair(above, below)


def _route(rng, case):
    """The environment's ROUTE is forced wherever it applies."""
    ends, routes = (case.lower, case.upper), ["auto", "auto", "residues", "quadrature"]
    if ends == cases.LINE or (ends == cases.HALF_LINE and case.kind == "even"):
        routes[0] = "landen"
    drawn, forced = rng.choice(routes), os.environ.get("ROUTE")
    return forced if forced in routes else drawn


def _rounded(value, digits):
    """Ties go to even. The first rounding, to the digits that the oracle trusts, lets a tie show as one."""
    value = as_fraction(value)
    trusted = Context(prec=mp.dps // 2).divide(value.numerator, value.denominator)
    return Context(prec=digits).plus(trusted)


def _claim(rng, truth, exact):
    """True, or nearly true."""
    claims = [rng.choice(("diverges", "oo", "-oo", "0"))]
    if truth.value:
        rounded = _rounded(truth.value, digits := rng.choice(_DIGITS[1:]))
        neighbour = rng.choice((Context(prec=digits).next_plus, Context(prec=digits).next_minus))(rounded)
        claims += [f"{rng.choice((rounded, neighbour)):e}", str(Fraction(rounded))]
    if exact and "Root" not in exact:
        slip = rng.choice(("1/10^12", "1/10^40", "pi/10^25", "sqrt(2)/10^33", "-log(2)/10^20"))
        claims += [exact, exact, exact, f"({exact})*(1 + ({slip}))", f"{exact} + ({slip})", f"-({exact})"]
    return rng.choice(claims)


class _Judge:
    def __init__(self, trial, case, truth, pv):
        self.trial, self.truth = trial, truth
        self.value = truth.value if truth.converges or pv else None
        self.must_answer = cases.is_rational(case.integrand)

    def _refusal(self, question, why, excused=False):
        if self.must_answer and not excused:
            raise Wrong(f"no answer from {question}", f"{why!r}, but the integral is {self.truth}")
        self.trial.note(question, "refused")

    def _wrong(self, kind, answer):
        return Wrong(kind, f"got {answer}, but the integral is {self.truth}")

    def has_value(self, question, answer):
        """Checks all that a divergence says."""
        if refused(answer):
            self._refusal(question, answer)
            return False
        if not isinstance(answer, DivergenceError):
            if self.value is None:
                raise self._wrong("a value for a divergent integral", answer)
            self.trial.note(question, "value" if self.truth.converges else "principal value")
            return True
        facts = (answer.direction, answer.has_principal_value)
        if self.truth.converges or (self.value is not None and answer.has_principal_value is not None):
            raise self._wrong("false divergence", answer)
        for said, true in zip(facts, (self.truth.direction, self.truth.value is not None), strict=True):
            if said != true and (said is not None or self.must_answer):
                raise self._wrong("wrong kind of divergence", facts)
        self.trial.note(question, "diverges")
        return False

    def ball(self, ball, digits):
        if not ball.is_finite():
            raise self._wrong("wide ball", ball)
        middle, radius = (
            int(m) * Fraction(2) ** int(e) for m, e in (ball.mid().man_exp(), ball.rad().man_exp())
        )
        value = as_fraction(self.value)
        if abs(value - middle) > radius + abs(value) / 2 ** (mp.prec // 2):
            raise self._wrong("ball misses the value", ball)
        if radius * 10**digits > (abs(value) or 1):
            raise self._wrong("wide ball", ball)

    def _may_be_tie(self, digits):
        """The manual lets the product give up on a zero or a tie that it cannot prove."""
        return agree(Fraction(_rounded(self.value, digits + 1)), self.value)

    def decimal(self, typed, digits):
        if refused(typed):
            self._refusal("decimal", typed, isinstance(typed, UndecidedError) and self._may_be_tie(digits))
        elif Decimal(typed) != _rounded(self.value, digits):
            raise self._wrong("wrong digits", f"{typed} for {digits} digits")
        else:
            self.trial.note("decimal", "value")

    def exact(self, typed):
        """Returns it if it was checked."""
        if typed is None or refused(typed):
            self._refusal("exact", typed)
            return None
        try:
            value = evaluate(typed)
        except TooLarge:
            self.trial.note("exact", "unjudged")
            return None
        except Undefined as error:
            raise self._wrong("undefined exact value", f"{typed}, with {error}") from None
        if not agree(value, self.value):
            raise self._wrong("wrong exact value", f"{typed} = {mp.nstr(inexact(value), 45)}")
        self.trial.note("exact", "value")
        return typed

    def _is_true(self, claim):
        if claim in ("diverges", "oo", "-oo"):
            direction = {"diverges": self.truth.direction, "oo": "+oo", "-oo": "-oo"}[claim]
            return self.value is None and direction == self.truth.direction
        if self.value is None:
            return False
        if "e+" in claim or "e-" in claim:  # a rounding, in which either neighbour of a tie is right
            half_unit = Fraction(10) ** Decimal(claim).as_tuple().exponent / 2
            low, high = Fraction(claim) - half_unit, Fraction(claim) + half_unit
            return low < as_fraction(self.value) < high or agree(low, self.value) or agree(high, self.value)
        return agree(evaluate(claim), self.value)

    def verdict(self, claim, answer):
        true = self._is_true(claim)
        if refused(answer):
            self._refusal("verify", answer)
        elif answer.verdict == "undecided":
            # A true claim may have no proof, but digits tell a false one, and divergence is decided.
            if self.must_answer and (self.value is None or not true):
                raise self._wrong("no answer from verify", answer)
            self.trial.note("verify", "undecided")
        elif (answer.verdict == "proved") != true:
            raise self._wrong(f"falsely {answer.verdict}", answer)
        else:
            self.trial.note("verify", answer.verdict)
