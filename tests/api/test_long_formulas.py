"""Formulas whose derivation passes through long polynomials."""

import sympy
from soak import oracle
from soak.arithmetic import agree
from soak.reader import evaluate, holds

import landen


def test_no_pole_is_left_where_two_factors_meet():
    f = "(x^2 + b*x + b - 1)/((x^2 + b)^2*(x^2 + a*x + b)^2)"
    result = landen.integrate(f, "-oo", "oo", assume="a >= 0, b >= 0")
    assert result.conditions == ["a >= 0", "a^2 < 4*b"]
    value = sympy.sympify(result.exact).subs({"a": 0, "b": sympy.Rational(1, 2)})
    assert sympy.simplify(value + sympy.pi * sympy.sqrt(2)) == 0


def test_a_sum_over_roots_stands_for_pages_of_radicals():
    result = landen.integrate("(x - sqrt(2))/(((x^2 + 2*a + 1)^2 + b*(x + 1)^2)^2*(x^2 + 1))")
    assert result.form == "root-sum"


def test_a_dear_branch_gives_way_to_a_condition():
    f = "1/((x^2 - a)^2 + (b - sqrt(2))^2*x^6)"
    result = landen.integrate(f, "b/sqrt(2)", "pi*a", assume="b > -100")
    assert not result.conditions_are_necessary
    assert len(result.exact) < 4000
    point = {"a": 1, "b": 2}
    assert holds(result.conditions, point)
    assert agree(evaluate(result.exact, point), oracle.integral(f, "b/sqrt(2)", "pi*a", point).value)
