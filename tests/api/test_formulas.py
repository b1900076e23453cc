"""A formula for every denominator, in cases. SymPy evaluates each, against the certified value."""

import itertools
import json
import pickle
from fractions import Fraction
from functools import cache

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import landen

LINE = ("-oo", "oo")
# (integrand, lower, upper, whether it is free of sums over roots)
KINDS = [
    ("1/(a + b*x^4)", 0, 1, True),
    ("(c + x)/(a + x^3)^2", 1, 2, True),
    ("x^2/(x^5 + a)", 0, "oo", True),
    ("1/(x^6 + a)", *LINE, True),
    ("1/((x + a)^4 + b)", "-oo", 1, True),
    ("1/(x^7 + a^7)", 0, 1, True),
    ("1/(a + b*x + c*x^2)", 0, 1, True),
    ("1/(x^2 + 2*a*x + 1)^2", 0, "oo", True),
    ("x/(x^4 + a*x^2 + b)", -1, 2, True),
    ("1/(x^4 + a*x^2 + b)", 0, 1, True),
    ("1/(x^6 + a*x^3 + 1)", 0, 1, True),
    ("1/(x^8 + a*x^4 + a^2)", 0, 1, True),
    ("1/(x^4 + a*x^3 + 3*x^2 + a*x + 1)", 0, 1, True),
    ("x/((x^2 + 1)^2 + a*(x + 1)^2)", 0, 1, True),
    ("x^2*(3*a + x^2)/((a + x^2)^2 + b^2*x^6)", -1, 2, True),
    ("1/((a + b*x)*(1 + c*x))", 0, 1, True),
    ("1/((x + a)*(x^4 + b))", 0, "oo", True),
    ("1/(a*x^4 + b*x^2 + c)", 0, "oo", True),
    ("1/(x^3 + 2)", 0, "a", True),
    ("1/(x^3 + a*x + b)", 0, 1, False),
    ("1/(x^4 + 2*a*x + 1)^2", 0, "oo", False),
    ("1/(x^4 + x + a)", *LINE, False),
    ("(x^2 + c)/(x^6 + a*x^4 + b*x^2 + 1)", 0, "oo", False),
    ("1/(x^8 + a*x^6 + b*x^2 + 1)", 0, "oo", False),
]
VALUES = st.one_of(st.integers(-3, 3), st.fractions(-9, 9, max_denominator=4))
by_kind = pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind[0])


@cache
def derived(f, lower, upper):
    r = landen.integrate(f, lower, upper)
    return r, sympy.sympify(r.exact), [sympy.sympify(c) for c in r.conditions]


def assert_close(value, ball):
    assert ball.rad() < 1e-28 * (1 + abs(ball.mid()))
    true = sympy.Float(ball.mid().str(40, radius=False), 40)
    assert abs(value.evalf(45) - true) < 1e-22 * (1 + abs(true))


def compare(kind, values):
    """Returns whether the conditions hold."""
    r, formula, conditions = derived(*kind[:3])
    point = {sympy.Symbol(name): sympy.Rational(value) for name, value in values.items()}
    if all([bool(condition.subs(point)) for condition in conditions]):  # noqa: C419 (each must evaluate)
        assert_close(formula.xreplace(point), r.subs(values).ball())
        return True
    if r.conditions_are_necessary:
        with pytest.raises((landen.DivergenceError, landen.InputError)):
            r.subs(values)
    return False


@by_kind
@settings(max_examples=6)
@given(st.data())
def test_at_random_points(kind, data):
    compare(kind, {name: data.draw(VALUES) for name in derived(*kind[:3])[0].parameters})


@by_kind
def test_on_the_boundaries_of_the_cases(kind):
    r = derived(*kind[:3])[0]
    assert ("RootSum" not in r.exact) == kind[3]
    sides = {1: [0, 1, 2, -2, Fraction(5, 2), -4], 2: [0, 1, 2, -3], 3: [0, 1, 2]}[len(r.parameters)]
    grid = itertools.product(sides, repeat=len(r.parameters))
    assert sum(compare(kind, dict(zip(r.parameters, values, strict=True))) for values in grid) >= 2


@pytest.mark.parametrize(
    ("f", "limits", "assume", "exact", "conditions"),
    [
        ("1/(x^5 + a)", (), (), "pi/(5*sin(pi/5)*a^(4/5))", ["a > 0"]),
        ("1/(x^2 + a)", (0, 1), "a > 0", "atan(1/sqrt(a))/sqrt(a)", ["a > 0"]),
        ("x/(x^4 + a^2)", (0, 1), "a > 0", "atan(1/a)/(2*a)", ["a > 0"]),
        ("1/(a + b*x)", (0, 1), "a > 0", "Piecewise((1/a, Eq(b, 0)), (log((a + b)/a)/b, True))", None),
        (
            "1/(x^3 + a*x + 1)",
            (),
            "a > 0",
            "RootSum(t^3 + a*t + 1, Lambda(t, -log(-t)/(3*t^2 + a)), t)",
            None,
        ),
    ],
)
def test_forms(f, limits, assume, exact, conditions):
    r = landen.integrate(f, *limits, assume=assume)
    assert r.exact == exact
    assert conditions in (None, r.conditions)


def test_each_sign_of_the_discriminant_is_a_case_unless_one_is_assumed():
    both = landen.integrate("1/(x^2 + 2*a*x + 1)")
    assert (both.conditions, both.conditions_are_necessary) == (["a > -1"], True)
    assert all(word in both.exact for word in ("Eq(a, 1)", "log", "atan"))
    assert "atan" not in landen.integrate("1/(x^2 + 2*a*x + 1)", assume="a > 1").exact
    assert "log" not in landen.integrate("1/(x^2 + 2*a*x + 1)", assume="0 < a < 1").exact


def test_the_sextic_has_no_pole_at_the_fixed_point_of_the_landen_map():
    assert compare(("1/(x^6 + a*x^4 + b*x^2 + 1)", 0, "oo"), {"a": 3, "b": 3})


@pytest.mark.parametrize(
    ("f", "limits"),
    [("1/(x^3 + sqrt(2)*x + 1)", (0, 1)), ("1/(x^4 + sqrt(2))", (0, 1)), ("1/(x^6 + pi*x^2 + 1)", LINE)],
)
def test_irrational_coefficients(f, limits):
    r = landen.integrate(f, *limits)
    assert_close(sympy.sympify(r.exact), r.ball())
    assert sympy.sympify(r).free_symbols == set()


def test_the_bound_name_of_a_sum_over_roots_is_no_parameter():
    r = landen.integrate("1/(x^3 + t*x + 1)", var="x", assume="t > 0")
    assert_close(sympy.sympify(r.exact).subs("t", 2), r.subs(t=2).ball())
    assert pickle.loads(pickle.dumps(r)).exact == r.exact


def test_i_is_a_parameter_once_something_is_assumed_of_it():
    assert landen.integrate("i/(1 + x^2)", assume="i > 0").exact == "pi*i/2"


@pytest.mark.parametrize("f", ["1/(x^2 + a)", "1/(a + b*x^4)", "1/(a + b*x + c*x^2)"])
def test_cases_and_their_conditions_can_be_fed_back(f):
    r = landen.integrate(f, 1, 2)
    assert landen.verify(f, r.exact, 1, 2, assume=r.conditions).verdict == "proved"
    assert landen.verify(f, sympy.sympify(r), 1, 2).verdict == "proved"


@pytest.mark.parametrize(
    ("f", "claim", "assume"),
    [
        ("1/(x^2 + a^2)", "pi/(2*a)", "Or(sqrt(a) > 1, a < -1000)"),
        ("1/(x^2 + a^2)", "pi/(2*a)", "Or(a < -1000, log(a) > 1)"),
        ("a/(x^2 + a^2)", "pi/2", "Or(1/a > 1, a^2 <= 0)"),
    ],
)
def test_one_option_does_not_impose_its_domain_on_another(f, claim, assume):
    assert landen.verify(f, claim, assume=assume).verdict == "refuted"


def test_a_branch_whose_condition_is_not_real():
    claim = "Piecewise((pi/(2*a), sqrt(a) > 0), (-pi/(2*a), True))"
    assert landen.verify("1/(x^2 + a^2)", claim).verdict == "undecided"


def test_a_wrong_branch_is_refuted():
    claim = "Piecewise((1/3, Eq(a, 0)), ((atan(2/a) - atan(1/a))/a, True))"
    assert landen.verify("1/(x^2 + a^2)", claim, 1, 2).reason.startswith("at a = 0")


@pytest.mark.parametrize(
    ("f", "limits", "assume"),
    [
        ("1/((x + abs(a))*(x + a))", ("-oo", "a"), ()),
        ("x/((x^2 + b^2)*(x - abs(a + 100)))", ("abs(a + 100)", "c"), "a <= 0"),
        ("x/((x^2 + b*x + a - 100)*(x^2 + a*x + b))", (), "b < 0"),
    ],
)
def test_there_is_no_formula_under_conditions_that_never_hold(f, limits, assume):
    with pytest.raises(landen.LandenError):
        landen.integrate(f, *limits, assume=assume)


def test_a_high_power_of_an_irrational_shift_cancels_quickly():
    f = "1/((x^4 + (a - sqrt(2))^4)^2*((x - a)^2 + (a - sqrt(2))^2))"
    assert compare((f, *LINE), {"a": 3})


def test_json(run):
    record = json.loads(run("integrate", "1/(x^3 + a*x + b)", "--to", "1", "--json"))
    assert record["form"] == "root-sum"
    assert any(condition.startswith("Or(") for condition in record["conditions"])
