"""The judges catch a product that lies."""

from random import Random

import pytest

import landen

from .arithmetic import mp
from .families import Family
from .judge_family import judge_family, named_point
from .run import group_of, judged
from .trial import Trial, Wrong

RATIONAL = [index for index in range(400) if group_of(index) == "rational"]


def _changed(name, change):
    """A public function that changes its answers, and its errors."""
    true = getattr(landen, name)

    def function(*arguments, **options):
        try:
            answer = true(*arguments, **options)
        except landen.LandenError as error:
            answer = error
        if isinstance(answer := change(answer), Exception):
            raise answer
        return answer

    return landen, name, function


def _only(kind, change):
    return lambda answer: change(answer) if type(answer).__name__ == kind else answer


def _turned(error):
    error.direction = "+oo"
    return error


def _formulas(change):
    true = landen.Integral.exact
    return landen.Integral, "exact", property(lambda self: change(true.fget(self)))


def _always(verdict, reason=""):
    return landen, "verify", lambda *_, **__: landen.Verdict(verdict, reason)


@pytest.mark.parametrize(
    ("fault", "lie"),
    [
        ("ball misses the value", _changed("enclose", _only("arb", lambda ball: ball.neg(exact=True)))),
        ("wide ball", _changed("enclose", _only("arb", lambda ball: ball.union(0)))),
        ("false divergence", _changed("enclose", lambda _: landen.DivergenceError())),
        ("a value for a divergent integral", _changed("enclose", _only("DivergenceError", lambda _: 0))),
        ("wrong kind of divergence", _changed("enclose", _only("DivergenceError", _turned))),
        ("no answer from integrate", _changed("integrate", lambda _: landen.LimitError())),
        ("KeyError", _changed("integrate", lambda _: KeyError())),
        ("wrong digits", (landen.Integral, "decimal", lambda self, digits: repr(float(self)))),
        ("wrong exact value", _formulas(lambda exact: f"({exact})*(1 + 1/10^45)")),
        ("falsely proved", _always("proved")),
        ("falsely refuted", _always("refuted")),
        ("no answer from verify", _always("undecided")),
    ],
)
def test_lies_about_numbers(fault, lie, monkeypatch):
    monkeypatch.setattr(*lie)
    assert any(judged(0, index).fault == fault for index in RATIONAL)


def _conditions(*conditions):
    return landen.Integral, "conditions", list(conditions)


def _ignoring_assumptions(true=landen.integrate):
    return landen, "integrate", lambda *question, assume: true(*question)


def _fault(family, seed):
    try:
        with mp.workprec(384):
            return judge_family(Trial(), Random(seed), family)
    except Wrong as wrong:
        return wrong.args[0]


BUILT = Family("built", "1/(x^2 + a)", "0", "oo", [])
WEAK = Family("textbook", "a/(x^2 + a^2)", "0", "oo", ["a >= 0"], "pi/2", ("a > 0",))


@pytest.mark.parametrize(
    ("fault", "family", "lie"),
    [
        ("wrong formula", BUILT, _formulas(lambda _: "pi/(2*a)")),
        ("undefined formula", BUILT, _formulas(lambda exact: f"{exact}*(a - 1)/(a - 1)")),
        ("a formula for a divergent integral", BUILT, _conditions("a >= 0")),
        ("conditions are not necessary", BUILT, _conditions("a > 1")),
        ("conditions never hold", BUILT._replace(assume=["a < 0"]), _ignoring_assumptions()),
        ("false divergence", BUILT, _changed("integrate", lambda _: landen.DivergenceError())),
        ("falsely proved", WEAK, _always("proved")),
        ("falsely refuted", WEAK._replace(assume=["a > 0"]), _always("refuted")),
        ("refuted at a point that is not allowed", WEAK, _always("refuted", "at a = -3, it is -pi/2")),
        ("refuted at a point that is no counterexample", WEAK, _always("refuted", "at a = 1/2, it is 0")),
    ],
)
def test_lies_about_formulas(fault, family, lie, monkeypatch):
    monkeypatch.setattr(*lie)
    assert any(_fault(family, seed) == fault for seed in range(20))


@pytest.mark.parametrize(
    ("reason", "typed"),
    [
        ("at a = -3, b = 1/2, the integral is pi/6", {"a": "-3", "b": "1/2"}),
        (
            "it diverges: at a = 1 + sqrt(2), b = 0 the integrand has a pole at x = 1",
            {"a": "1 + sqrt(2)", "b": "0"},
        ),
        ("the claim has the wrong sign", None),
    ],
)
def test_the_point_of_a_reason(reason, typed):
    point = named_point(reason, ["a", "b"])
    assert point is None if typed is None else point.typed == typed
