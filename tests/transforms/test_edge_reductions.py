"""Integrals at the edges of the reductions, whose values or divergence are known by hand."""

import math

import pytest
import sympy

from landen import DivergenceError, InputError, UndecidedError, integrate, verify

QUARTIC = "(x^4 + 2*a*x^2 + 1)"


def divergence(*arguments, **options):
    with pytest.raises(DivergenceError) as caught:
        integrate(*arguments, **options)
    return caught.value


@pytest.mark.parametrize(
    ("f", "lower"),
    [
        (f"1/{QUARTIC}^(m + 1/2)", 0),
        (f"x^(2*n + 1)/{QUARTIC}^(m + 1)", 0),
        (f"x*sqrt(x^2)/{QUARTIC}^(m + 1)", "-oo"),
    ],
)
def test_the_quartic_has_its_formula_only_for_a_whole_power_and_an_even_numerator(f, lower):
    with pytest.raises(InputError, match="no formula is known"):
        integrate(f, lower, "oo")


def test_the_quartic_on_the_line_is_twice_that_on_the_half_line():
    formula = sympy.sympify(integrate(f"x^2/{QUARTIC}^(m + 1)", "-oo", "oo").exact)
    assert formula.subs({"a": 1, "m": 1}).doit() == sympy.pi / 16


@pytest.mark.parametrize(
    ("f", "lower", "upper", "value"),
    [
        ("0*tan(x)^(3/2)", 0, "pi/2", "0"),
        ("sqrt(tan(x))*sqrt(cot(x))", 0, "pi/2", "pi/2"),
        ("sin(x)^200", 0, "pi", "pi*binomial(200, 100)/4^100"),
        ("sin(x)^13*cos(x)^2", 0, "3*pi", "2048/45045"),
        ("sqrt(1 - x)/(1 + sqrt(1 - x))", 0, 1, "2*log(2) - 1"),
        ("log(1 - x)*log(1 - x)/sqrt(1 - x)", 0, 1, "16"),
        ("sqrt(x)", 0, 1, "2/3"),
        ("x^pi", 0, 1, "1/(pi + 1)"),
        ("1/(2 + sin(x + a))", 0, "2*pi", "2*pi/sqrt(3)"),
        ("sin(x)^a*cos(x)^b", 0, "pi/2", "beta((a + 1)/2, (b + 1)/2)/2"),
        ("exp(-a*x^2)", 0, "oo", "sqrt(pi/a)/2"),
        ("x^a", 0, 1, "1/(a + 1)"),
        ("x^I/(1 + x^2)", 0, "oo", "pi/(2*cosh(pi/2))"),
    ],
)
def test_exact_values(f, lower, upper, value):
    assert verify(f, value, lower, upper).verdict == "proved"


@pytest.mark.parametrize(
    ("f", "upper", "value"),
    [
        ("1/(1 + sin(x + 1))", 1, math.tan(1 - math.pi / 4) - math.tan(0.5 - math.pi / 4)),
        ("(exp(x) - exp(1))/(exp(2*x) - exp(2))", 2, 1 / math.e),  # the field does not know that e·e is e²
        ("x^(1/997)/(1 + x)", 1, 0.69232314472269236),
    ],
)
def test_constants_and_degrees_that_are_hard_for_the_field_leave_the_digits(f, upper, value):
    assert float(integrate(f, 0, upper)) == pytest.approx(value, rel=1e-14)


def test_roots_of_a_negative_base_do_not_multiply_to_it():
    with pytest.raises(InputError, match="not real"):
        integrate("cbrt(x - 2)*(x - 2)^(2/3)*exp(-x^2)")


@pytest.mark.parametrize(
    ("f", "lower", "upper", "value"),
    [
        ("1/sinh(x)", -1, 2, math.log(math.tanh(1) / math.tanh(0.5))),
        ("1/(x*log(x))", "1/2", 4, math.log(2)),
        ("1/((x - 1)*(1 + x^(1/3)))", 0, "oo", math.pi / math.sqrt(3)),
    ],
)
def test_a_substitution_keeps_the_principal_value_at_a_simple_pole(f, lower, upper, value):
    assert float(integrate(f, lower, upper, pv=True)) == pytest.approx(value, rel=1e-14)


def test_a_substitution_does_not_keep_it_at_a_triple_pole():
    with pytest.raises(UndecidedError):
        integrate("1/sinh(x)^3", -1, 2, pv=True)


@pytest.mark.parametrize("f", ["x*tanh(x)^2", "sinh(x/7)*tanh(x)^2"])
def test_an_odd_integrand_on_the_line_is_not_denied_its_principal_value(f):
    assert divergence(f, "-oo", "oo").has_principal_value is not False


@pytest.mark.parametrize(
    ("f", "upper", "direction"),
    [("x^(-3/2)", 1, "+oo"), ("-exp(-x)/x", "oo", "-oo"), ("log(x)/x", "oo", "none")],
)
def test_the_direction_of_a_divergence(f, upper, direction):
    assert divergence(f, 0, upper).direction == direction


def test_a_divergence_names_the_variable_of_which_it_speaks():
    assert str(divergence("log(x)/(x^2 - 4)")).startswith("after the substitution u = x^2, ")


@pytest.mark.parametrize("zero", ["sqrt(a^2) - a", "sin(a)^2 + cos(a)^2 - 1"])
def test_a_coefficient_that_vanishes_on_an_open_set_gives_no_divergence(zero):
    with pytest.raises(InputError, match="no formula is known"):
        integrate(f"({zero})*sin(x) + exp(-x)")


def test_a_formula_of_many_pages_is_refused():
    with pytest.raises(InputError, match="too long"):
        integrate("1/(I*h - 101/100 + sin(2*x))", "-pi", "pi")


def test_a_multiple_of_pi_whose_nested_radicals_cancel_is_no_crash():
    result = integrate("(sin(x) - 2*cos(x))/(sin(2*x) - 101/100 + I/100)", 0, "pi")
    assert complex(sympy.sympify(result.exact).evalf(30)) == pytest.approx(9.349142601 + 5.039474747j)


def test_a_constant_that_overflows_is_no_crash():
    with pytest.raises(UndecidedError):
        integrate("exp(10^30*x)", 0, 1)
