"""Convergence, conditions and steps of the integrals that a substitution or a weight makes rational."""

import json
import re

import mpmath
import pytest
import sympy
from oracles import LINE, assert_holds

import landen


@pytest.mark.parametrize(("lower", "upper"), [(0, 4), (-7, 20), (3, -10), (3, "pi"), ("-pi", "3*pi")])
def test_across_the_jumps_of_the_tangent(lower, upper):
    def value():
        a, b = (mpmath.mpf(sympy.N(limit, 40)) for limit in (lower, upper))
        return mpmath.quad(lambda x: 1 / (3 + mpmath.sin(x) + mpmath.cos(x)), mpmath.linspace(a, b, 12))

    assert_holds(landen.enclose("1/(3 + sin(x) + cos(x))", lower, upper, 20), value, 20, 25)


@pytest.mark.parametrize(
    ("f", "limits", "has_principal_value"),
    [
        ("1/(1 + cos(x))", (0, "2*pi"), False),
        ("1/(1 + 2*cos(x))", (0, "pi"), True),
        ("cos(x)/(x^2 - 1)", LINE, True),
        ("cos(x)/x^2", LINE, False),
        ("x^(3/2)/(1 + x)^2", (0, "oo"), False),
        ("log(x)/(x - 2)/(1 + x^2)", (0, "oo"), True),
        ("exp(x)/cosh(x)", LINE, False),
        ("1/(x + I)", LINE, True),
    ],
)
def test_divergence(f, limits, has_principal_value):
    with pytest.raises(landen.DivergenceError) as caught:
        landen.integrate(f, *limits)
    assert caught.value.has_principal_value is has_principal_value


def test_conditional_convergence_is_said(run):
    assert landen.integrate("sin(x)/x").converges_conditionally
    assert not landen.integrate("sin(x)^2/x^2").converges_conditionally
    assert "converges only conditionally" in run("integrate", "x*sin(x)/(1 + x^2)")


def test_the_conditions_are_those_of_convergence():
    result = landen.integrate("x^(s - 1)/(1 + x)")
    assert (sorted(result.conditions), result.conditions_are_necessary) == (["s < 1", "s > 0"], True)


@pytest.mark.parametrize(
    ("f", "claim", "assume", "where"),
    [
        ("sin(a*x)/x", "pi/2", "a >= 0", "a = 0"),
        ("cos(a*x)/(1 + x^2)", "pi*exp(-a)/2", "", "a = -"),
        ("x^s/(1 + x)^2", "pi*s/sin(pi*s)", "0 < s < 2", "diverges"),
        ("sin(t)/(x^2 + sin(t)^2)", "pi/2", "1 <= t <= pi", "t = pi"),
        ("(exp(t - 1/17) - 1)/(x^2 + (exp(t - 1/17) - 1)^2)", "pi/2", "t >= 1/17", "t = 1/17"),
        ("1/(x^2 + 2*x*cos(t) + 1)", "t/sin(t)", "0 < t < 2*pi", "t = "),
    ],
)
def test_a_claim_that_fails_on_a_part_is_refuted(f, claim, assume, where):
    verdict = landen.verify(f, claim, var="x", assume=assume)
    assert verdict.verdict == "refuted"
    assert where in verdict.reason


def test_the_quartic_in_the_letter_m():
    result = landen.integrate("1/(x^4 + 2*a*x^2 + 1)^(m + 1)")
    assert "Eq(m, floor(m))" in result.conditions
    for m in range(4):
        formula = re.sub(r"\bm\b", str(m), result.exact)
        assert landen.verify(f"1/(x^4 + 2*a*x^2 + 1)^{m + 1}", formula, assume="a > -1")


@pytest.mark.parametrize("assume", ["n integer, n > 0", "n is a positive integer", "Eq(n, floor(n)), n >= 1"])
def test_a_letter_may_be_assumed_whole(assume):
    verdict = landen.verify("cos(n*x)", "0", 0, "pi", assume=assume)
    assert verdict.checked[0] == {"n": "1"}


def test_a_complex_value(run):
    record = json.loads(run("integrate", "1/(x + I)", "--to", "1", "--digits", "8", "--json"))
    assert (record["decimal"], record["decimal_imag"]) == ("0.34657359", "-0.78539816")
    assert complex(landen.integrate("1/(x + I)", 0, 1)) == complex(mpmath.log(mpmath.mpc(1, -1)))
    with pytest.raises(landen.InputError, match="not real"):
        float(landen.integrate("1/(x + I)", 0, 1))


@pytest.mark.parametrize(
    ("arguments", "rule"),
    [
        (["1/(2 + cos(x))", "--to", "pi"], "t = tan(x/2)"),
        (["1/cosh(x)"], "u = exp(x)"),
        (["1/(1 + sqrt(x))", "--to", "1"], "substitution u = "),
        (["log(x)/(4 + x^2)"], "keyhole"),
        (["cos(x)/(1 + x^2)"], "Jordan"),
        (["1/(1 + x^2)^s"], "beta integral"),
    ],
)
def test_the_steps_name_the_reduction(run, arguments, rule):
    assert rule in run("integrate", *arguments, "--steps")


@pytest.mark.parametrize(
    ("f", "lower", "upper"),
    [
        ("sin(x)/(x - 50)", 1, "oo"),  # beyond where a turned tail might start
        ("log(x)/(x - 2)^2", 1, 3),  # by parts
        ("sqrt(abs(x))/(x^2 - 1)", *LINE),  # halved
        ("abs(x)/(x + 1)", -2, 3),  # split at a kink
        ("tan(x)^(3/2)", 0, "pi/2"),  # Wallis
        ("sqrt(x)/(1 - x)^(3/2)", 0, 1),  # beta
        ("1/(sqrt(x) - 2)", 0, 9),
        ("1/(exp(x) - 2)", 0, "oo"),
    ],
)
def test_no_reduction_hides_a_pole(f, lower, upper):
    with pytest.raises(landen.DivergenceError):
        landen.integrate(f, lower, upper)
