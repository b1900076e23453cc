"""Absolute values and signs of linear functions."""

from fractions import Fraction
from itertools import product

import mpmath
import pytest
import sympy

from landen import DivergenceError, UndecidedError, integrate, verify


@pytest.mark.parametrize(
    "statement",
    [
        r"\int_{-\infty}^\infty e^{-ikx}e^{-\mu|x|}dx = 2\mu/(\mu^2+k^2)",
        r"\int_{-1}^1 (1-|x|)dx = 1",
        "int(Abs(Abs(x) - 1), x, -2, 3) = 7/2",
        "int(Abs(x), x, 2, -1) = -5/2",
        "int(Abs(x), x, a, b) = (b*Abs(b) - a*Abs(a))/2",
        "int(Abs(1 - x)*exp(-x), x, 0, oo) = 2*exp(-1)",
        "int(1/sqrt(Abs(x - 1)), x, 0, 3) = 2 + 2*sqrt(2)",
        "int(sign(x)*sin(x)*exp(-Abs(x)), x, -oo, oo) = 1",
    ],
)
def test_it_is_proved(statement):
    assert verify(statement).verdict == "proved"


def test_a_claim_for_one_side_of_the_kink_is_refuted():
    assert verify("Abs(x - a)", "a^2 - a + 1/2", 0, 1).verdict == "refuted"


def test_a_formula_holds_wherever_the_kinks_lie():
    formula = sympy.sympify(integrate("Abs(a*x + 1)*sign(x - b)", 0, 1).exact)
    for a, b in product([-4, -2, -1, 0, 2], [-1, 0, Fraction(1, 4), Fraction(1, 2), 1, 2]):
        true = mpmath.quad(lambda x, a=a, b=b: abs(a * x + 1) * mpmath.sign(x - float(b)), [0, 0.25, 0.5, 1])
        assert float(formula.subs({"a": a, "b": b})) == pytest.approx(float(true), abs=1e-12)


@pytest.mark.parametrize(
    ("f", "lower", "upper"),
    [("(Abs(x) + 1)/x", -1, 2), ("exp(-Abs(x))/x", "-oo", "oo"), ("sign(x)/(1 + Abs(x))", "-oo", "oo")],
)
def test_pieces_that_diverge_do_not_rule_out_a_principal_value(f, lower, upper):
    with pytest.raises(DivergenceError) as caught:
        integrate(f, lower, upper)
    assert (caught.value.direction, caught.value.has_principal_value) == ("none", None)
    with pytest.raises(UndecidedError):
        integrate(f, lower, upper, pv=True)


def test_a_principal_value_beside_a_kink():
    assert verify("Abs(x)/(x - 1)", "1 + log(2)", -1, 2, pv=True).verdict == "proved"
