"""The oracle against known values, quadrature, and itself at another precision."""

from itertools import islice
from random import Random

import pytest

from . import families
from .arithmetic import Undefined, Unsure, agree, inexact, mp
from .oracle import integral
from .reader import evaluate, holds, rational_function
from .run import draw, group_of


@pytest.fixture(autouse=True)
def precision():
    with mp.workprec(384):
        yield


@pytest.mark.parametrize(
    ("f", "lower", "upper", "direction", "value"),
    [
        ("x^4*(1 - x)^4/(1 + x^2)", "0", "1", None, "22/7 - pi"),
        ("x^2/(x^4 + 4*x^2 + 1)^9", "0", "oo", None, "23698523*pi*sqrt(6)/73383542784"),
        ("1/(x^6 + 3*x^4 + 3*x^2 + 1)", "oo", "-oo", None, "-3*pi/8"),
        ("1/(x^5 + 1)", "0", "oo", None, "pi/(5*sin(pi/5))"),
        ("(x - 2/sqrt(2))/(x^2 - 2)", "0", "sqrt(2)", None, "log(2)"),
        ("1/x^2", "0", "0", None, "0"),
        ("x/(x^4 - 1)", "-oo", "oo", "none", "0"),
        ("1/(1 - x^3)", "0", "oo", "none", "pi*sqrt(3)/9"),
        ("1/x^3", "-1", "2", "none", "3/8"),
        ("x^3 + (x + 1)/(x^2 + 1)", "-oo", "oo", "none", "pi"),
        ("1/x^3 + 1/x^2", "-1", "2", "none", None),
        ("x + 1", "-oo", "oo", "none", None),
        ("1/x^2", "1", "-1", "-oo", None),
        ("1/(x^2 - 2)", "0", "sqrt(2)", "-oo", None),
        ("(x - 1 + 1/10^25)/(x - 1)", "1", "2", "+oo", None),
        ("x/(x^2 + 1)", "-oo", "0", "-oo", None),
    ],
)
def test_known_integrals(f, lower, upper, direction, value):
    truth = integral(f, lower, upper)
    assert truth.direction == direction
    assert truth.value is None if value is None else agree(truth.value, evaluate(value))


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("CRootOf(x^4 - 10*x^2 + 1, 1)", "sqrt(2) - sqrt(3)"),
        ("CRootOf(x^3 - 3*x - 1, 2)", "2*cos(pi/9)"),
        ("CRootOf(10^60*x^2 - 2*10^60*x + 10^60 - 2, 0)", "1 - sqrt(2)/10^30"),
        ("RootSum(t^3 + t + 1, Lambda(t, t^2))", "-2"),
        ("Piecewise((1/0, Ne(sqrt(8), 2*sqrt(2))), (2, 1 > 2), (3, True))", "3"),
        ("log(sqrt(-2)^2) - log(2)", "pi*sqrt(-1)"),
        ("(-8)^(1/3)", "1 + sqrt(-3)"),
    ],
)
def test_known_constants(typed, value):
    assert agree(evaluate(typed), evaluate(value))


@pytest.mark.parametrize("typed", ["1/(sqrt(2)^2 - 2)", "1/log(sqrt(3)^2/3)", "1/cos(pi/2)", "atanh(1)"])
def test_rounding_does_not_hide_a_singularity(typed):
    with pytest.raises(Undefined):
        evaluate(typed)


def test_a_deep_cancellation_asks_for_more_bits():
    with pytest.raises(Unsure):
        evaluate("sqrt(2 + 1/10^60) - sqrt(2)")


def _drawn(count):
    return [draw(0, index) for index in range(count) if group_of(index) in ("rational", "irrational")]


def test_two_precisions_agree():
    compared = 0
    for _, *question in _drawn(160):
        try:
            first = integral(*question)
        except Unsure:
            continue
        with mp.workprec(1000):
            second = integral(*question)
        assert first.direction == second.direction
        assert first.value is second.value or agree(first.value, second.value)
        compared += 1
    assert compared > 120


def test_quadrature_agrees():
    compared = 0
    for _, f, lower, upper in _drawn(100):
        with mp.workprec(1000):
            truth, function = integral(f, lower, upper), rational_function(f)
            above, below = ([inexact(c) for c in reversed(p)] for p in (function.above(), function.below()))
        if truth.converges and truth.value and lower != upper:
            with mp.workprec(80):
                ends = [inexact(evaluate(end)) for end in (lower, upper)]
                value, error = mp.quad(
                    lambda x, p=above, q=below: mp.polyval(p, x) / (mp.polyval(q, x) or 1), ends, error=True
                )
            if error < 1e-15 * abs(value):  # else a pole is too close for quadrature
                assert abs(value - inexact(truth.value)) < 1e-9 * abs(value), (f, lower, upper)
                compared += 1
    assert compared > 20


@pytest.mark.parametrize("row", families.TEXTBOOK, ids=lambda row: row[0])
def test_textbook_formulas_are_true_under_their_assumptions(row):
    f, lower, upper, formula, *needs = row
    points = families.points(Random(0), families.Family("textbook", f, lower, upper, needs))
    compared = 0
    for point in islice((p for p in points if holds(needs, p.values)), 15):
        try:
            truth, value = integral(f, lower, upper, point.values), evaluate(formula, point.values)
        except Undefined:
            continue
        assert not truth.converges or agree(value, truth.value), str(point)
        compared += truth.converges
    assert compared
