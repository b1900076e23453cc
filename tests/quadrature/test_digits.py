"""Certified digits of elementary integrands, against their known values."""

import pytest
from mpmath import catalan, ci, cos, ellipk, euler, exp, log, mpf, pi, si, sin, sqrt, zeta
from oracles import assert_holds

import landen


@pytest.mark.parametrize(
    ("f", "lower", "upper", "value"),
    [
        ("x*sin(x)/(1 + cos(x)^2)", 0, "pi", lambda: pi**2 / 4),
        ("log(1 + x^2)/(1 + x^2)", 0, "oo", lambda: pi * log(2)),
        ("x^3/(exp(x) - 1)", 0, "oo", lambda: pi**4 / 15),
        ("log(sin(x))", 0, "pi/2", lambda: -pi * log(2) / 2),
        ("log(x)*log(1 - x)", 0, 1, lambda: 2 - zeta(2)),
        ("atan(x)/x", 0, 1, lambda: +catalan),
        ("exp(-x)*log(x)", 0, "oo", lambda: -euler),
        ("log(log(1/x))", 0, 1, lambda: -euler),
        ("(x - 1)/log(x)", 1, 0, lambda: -log(2)),
        ("(exp(-x) - exp(-2*x))/x", 0, "oo", lambda: log(2)),
        ("exp(-x^2)*cos(2*x)", "-oo", "oo", lambda: sqrt(pi) * exp(-1)),
        ("1/sqrt(1 - sin(x)^2/2)", 0, "pi/2", lambda: ellipk(mpf(1) / 2)),
        ("1/((1 + x^2)*sqrt(1 - x^2))", -1, 1, lambda: pi / sqrt(2)),
        ("abs(sin(x))", 0, 10, lambda: 7 + cos(10)),
        ("cos(x^2)", "-oo", "oo", lambda: sqrt(pi / 2)),
        ("log(x)*sin(x)/x", 0, "oo", lambda: -euler * pi / 2),
        ("sin(x)/(1 + x)", 0, "oo", lambda: ci(1) * sin(1) + (pi / 2 - si(1)) * cos(1)),
    ],
)
def test_the_ball_holds_the_value(f, lower, upper, value):
    assert_holds(landen.enclose(f, lower, upper), value, 30)


@pytest.mark.parametrize(("f", "upper"), [("1/log(x)", 1), ("cos(x)/x", "oo"), ("log(1 + x)/x", "oo")])
def test_divergence(f, upper):
    with pytest.raises(landen.DivergenceError):
        landen.integrate(f, 0, upper)


def test_without_a_bound_there_are_no_digits():
    with pytest.raises(landen.UndecidedError, match="no rigorous bound"):
        landen.integrate("sin(exp(x))")


def test_a_claim_is_refuted_or_checked_and_never_proved():
    assert landen.verify("exp(x^2)", "3/2", 0, 1).verdict == "refuted"
    verdict = landen.verify("atan(x)/(1 + x)", "pi*log(2)/8", 0, 1)
    assert verdict.verdict == "undecided"
    assert verdict.checked is not None
