"""The oracle for integrands that are not rational knows the textbook's values, and its judge catches lies."""

from fractions import Fraction

import pytest

import landen

from . import elementary
from .arithmetic import mp
from .numerical import Facts, Truth
from .reader import evaluate
from .run import group_of, judged

HALF = Fraction(1, 2)
INDICES = [index for index in range(8000) if group_of(index) == "exponents"]


@pytest.mark.parametrize(
    ("f", "limits", "facts", "value"),
    [
        ("x^(-49/50)/(1 + x)", elementary.HALF_LINE, Facts(), "pi/sin(pi/50)"),
        ("log(x)/(x^2 - 1)", elementary.HALF_LINE, Facts(places=[1]), "pi^2/4"),
        ("x^(-1/3)/(1 - x)", elementary.HALF_LINE, Facts(places=[1]), "-pi/sqrt(3)"),
        ("(1 - x)^(-2/3)", ("1", "0"), Facts(), "-3"),
        ("cos(x)/(1 + x^2)", elementary.LINE, Facts(waves=("1/(1 + x^2)", (HALF, 1), (HALF, -1))), "pi/E"),
    ],
)
def test_known_values(f, limits, facts, value):
    with mp.workprec(384):
        found, error = Truth(f, *limits, {}, facts).estimate
        assert abs(found - evaluate(value)) <= error < 1e-15


def _diverging(*_, **__):
    raise landen.DivergenceError


@pytest.mark.parametrize(
    ("fault", "lie"),
    [
        ("false divergence", (landen, "integrate", _diverging)),
        ("wrong digits", (landen.Integral, "decimal", lambda *_: "1.2345")),
        ("wrong exact value", (landen.Integral, "exact", "I*pi")),
        ("falsely conditional", (landen.Integral, "converges_conditionally", True)),
        ("falsely proved", (landen, "verify", lambda *_, **__: landen.Verdict("proved", ""))),
    ],
)
def test_a_lie_is_caught(monkeypatch, fault, lie):
    monkeypatch.setattr(*lie)
    assert any(judged(0, index).fault == fault for index in INDICES)
