"""A power, a root or an absolute value can be zero where its form does not show it."""

import pytest
import sympy

import landen
from landen import filter_noise, integrate, verify

RECURRENCE = r"\int_0^1 x^a dx = \frac{a-1}{a+1} \int_0^1 x^{a-2} dx"


@pytest.mark.parametrize(
    ("f", "claim", "more"),
    [
        ("a^b/(1 + a^b*x)^2", "1", []),
        ("a^b/(x^2 + a^(2*b))", "pi/2", []),
        ("a^b*exp(-a^b*x)", "1", []),
        ("a*b/(x^2 + a^2)", "pi*b/2", ["a^b < 2"]),
        ("a*b*(a*x)^b*exp(-(a*x)^(b + 1))", "b/(b + 1)", []),
    ],
)
def test_a_power_of_zero_hides_no_boundary(f, claim, more):
    verdict = verify(f, claim, assume=["a >= 0", "b > 0", *more])
    assert verdict.verdict == "refuted"
    assert verdict.reason.startswith("at a = 0")
    assert verify(f, claim, assume=["a > 0", "b > 0", *more]).verdict == "proved"


def test_a_power_of_zero_needs_a_positive_exponent():
    result = integrate("(1 + 0^b)/(1 + x^2)")
    assert (result.exact, result.conditions) == ("pi/2", ["b > 0"])
    assert result.subs({"b": 0}).exact == "pi"


def test_a_complex_power_of_zero_needs_a_positive_real_part():
    assert integrate("(1 + 0^(1 + I))/(1 + x^2)").exact == "pi/2"
    for exponent in ("I", "-1 + I"):
        with pytest.raises(landen.InputError):
            integrate(f"(1 + 0^({exponent}))/(1 + x^2)")
    assert verify("a/(a + a*x^2)", "pi/2 + 0^(a^2 + 1 + a*I)").verdict == "proved"
    assert verify("a/(a + a*x^2)", "pi/2 + 0^(a*I)").verdict != "proved"


@pytest.mark.parametrize(
    ("f", "upper", "condition"),
    [
        ("1/(x^2 + a + abs(a))", 2, "a > 0"),
        ("1/(x^2 + (a - abs(a))^2)", "oo", "a < 0"),
        ("1/(x^3 + a + sqrt(a^2))", 2, "a > 0"),
    ],
)
def test_a_formula_excludes_the_half_line_on_which_a_coefficient_vanishes(f, upper, condition):
    result = integrate(f, 1, upper)
    assert result.conditions == [condition]
    point = {"a": 3 if ">" in condition else -3}
    expected = sympy.Integral(sympy.sympify(f).subs(point), ("x", 1, upper)).evalf(20)
    assert abs(sympy.sympify(result.exact).subs(point).evalf(20) - expected) < 1e-18


def test_an_antiderivative_excludes_it_too():
    assert landen.antiderivative("1/(x^2 + a + abs(a))").conditions == ["a > 0"]


def test_a_coefficient_that_is_always_zero_is_no_pole():
    f = "1/(x^2 + sqrt(a*b) - sqrt(a)*sqrt(b))"
    with pytest.raises(landen.InputError, match="may cancel"):
        integrate(f, 1, 2)
    assert integrate(f, 1, 2, at={"a": 2, "b": 3}).exact == "1/2"
    assert verify(f, "1/3", 1, 2).verdict == "refuted"


def test_a_claim_that_diverges_on_a_part_of_the_range_is_not_proved():
    verdict = verify(RECURRENCE, assume="a > 0")
    assert verdict.verdict == "undecided"
    assert "the claim's integral" in verdict.reason
    assert verify(RECURRENCE, assume="a > 1").verdict == "proved"


def test_two_integrals_that_converge_together_are_proved_equal():
    equation = r"\int_0^\infty \frac{dx}{x^2+ax+b} = \int_0^\infty \frac{dx}{bx^2+ax+1}"
    assert verify(equation).verdict == "proved"


@pytest.mark.parametrize(
    ("h", "may_be_stable"),
    [
        ("(s - a)/((s - 1)*(s + 1))", True),
        ("a/(s - 1) + 1/(s + 1)", True),
        ("1/((a^2*s - 1)*(s + 1))", True),
        ("1/((s - 1)*(s + a^2 + 1))", False),
    ],
)
def test_an_unstable_filter_may_lose_its_pole(h, may_be_stable):
    with pytest.raises(landen.UnstableError) as caught:
        filter_noise(h)
    assert ("special values" in str(caught.value)) == may_be_stable


@pytest.mark.parametrize("gain", ["abs(a) - a", "sqrt(a*b) - sqrt(a)*sqrt(b)"])
def test_a_bandwidth_is_not_divided_by_a_gain_that_may_be_zero(gain):
    with pytest.raises(landen.InputError, match="cancel to 0"):
        filter_noise(f"(s + {gain})/(s^2 + s + 1)")


def test_poles_that_are_not_quite_conjugate_do_not_hide_an_unstable_one():
    (warning,) = filter_noise(([], [1e-10 + 1j, -3e-10 - 1j], 1)).warnings
    assert "boundary of stability" in warning


@pytest.mark.parametrize(
    "f", ["exp(cbrt(a)*x)", "sqrt(a + abs(a))*exp(x)", "(cbrt(a) + cbrt(abs(a)))*exp(x)"]
)
def test_no_divergence_is_read_from_one_sign_under_a_root(f):
    with pytest.raises(landen.InputError, match="under a root"):
        integrate(f)
    assert integrate(f, at={"a": -8}).exact == ("1/2" if f.startswith("exp") else "0")


def test_a_claim_is_judged_on_the_side_of_an_odd_root_that_converges():
    assert verify("exp(cbrt(a + 100)*x)", "-1/cbrt(a + 100)").verdict == "proved"


@pytest.mark.parametrize(
    ("left", "right", "verdict"),
    [
        ("Integral(sign(a)^2 + a*sign(a*x), x)", "x + abs(a*x)", "undecided"),
        ("Integral(1, x) + abs(x + abs(x))", "3*x", "undecided"),
        ("Integral(1/x, x) + sign(x + abs(x))*x", "log(abs(x)) + x", "undecided"),
        ("Integral(a*sign(a*x), x)", "abs(a*x)", "proved"),
        ("Integral(3*sqrt(abs(a)*x)/2, x)", "x*sqrt(abs(a)*x)", "proved"),
    ],
)
def test_a_term_that_is_zero_throughout_hides_no_false_antiderivative(left, right, verdict):
    assert verify(left, right).verdict == verdict


@pytest.mark.parametrize(
    ("f", "claim", "assume", "where"),
    [
        ("a*b/(1 + x^2)", "Piecewise((a*b*pi/2, sqrt(a^2 + b^2) > 0), (5, True))", (), "at a = 0, b = 0"),
        ("a/(1 + x^2)", "a*pi/2 + 0^sqrt(abs(7*a - 3))", (), "at a = 3/7"),
        ("a^(-(7*b - 3)^2)*a/(x^2 + a^2)", "pi/2*a^(-(7*b - 3)^2)", "a >= 0", "at a = 0, b = 3/7"),
        ("a^2/(x^2 + a^4)", "pi/2", "gamma(a + 1) > 0", "at a = 0"),
    ],
)
def test_a_point_behind_a_root_an_exponent_or_gamma_is_found(f, claim, assume, where):
    verdict = verify(f, claim, assume=assume)
    assert verdict.verdict == "refuted"
    assert verdict.reason.startswith(where)


@pytest.mark.parametrize(
    ("f", "assume"),
    [
        ("gamma(a + 1)*exp(-x)", "a > -1"),
        ("gamma(1 - a)*exp(-x)", "a < 1"),
        ("gamma(a + 2)/(1 + x)^2", "a >= 0"),
        ("x^a*exp(-x)*exp(a)/gamma(a + 1)", ()),
    ],
)
def test_a_formula_with_gamma_has_no_pole_of_its_own(f, assume):
    assert sympy.sympify(integrate(f, assume=assume).exact).subs("a", 0) == 1


@pytest.mark.parametrize(
    ("e", "conditions", "necessary"),
    [
        ("sqrt(Integral((a*x)^2, (x, 0, 1)))", ["Ne(a, 0)"], False),
        ("cbrt(a)*Integral(x, (x, 0, 1))", ["a > 0"], False),
        ("Integral(cos(w*x)^2, (x, 0, T))/T", ["Ne(T, 0)"], True),
        ("Integral(x, (x, a, b))/(b - a)", ["Ne(a, b)"], True),
    ],
)
def test_what_stands_around_an_integral_brings_its_conditions(e, conditions, necessary):
    result = integrate(e)
    assert (result.conditions, result.conditions_are_necessary) == (conditions, necessary)


def test_no_assumption_is_blamed_for_the_conditions_of_two_formulas():
    with pytest.raises(landen.InputError, match="cannot hold together"):
        integrate("Integral(a*exp(-a*x), (x, 0, oo)) + Integral(a*exp(a*x), (x, 0, oo))")


@pytest.mark.parametrize("f", ["sin(n*pi*x)/(x - 1)", "sin(x)/(x - n*pi)"])
def test_whole_numbers_are_no_special_values_where_they_are_assumed(f):
    with pytest.raises(landen.InputError, match="whole numbers"):
        integrate(f, "-oo", "oo", assume="n integer, n > 0")
    assert integrate(f, "-oo", "oo", at={"n": 2}).exact == "pi"


@pytest.mark.parametrize(
    ("f", "claim", "upper", "assume"),
    [
        ("x^n*exp(-x)", "-pi/(sin(pi*n)*gamma(-n))", "oo", "n integer, n >= 0"),
        ("cos(n*x)", "2*tan(n*pi/2)/(n*(1 + tan(n*pi/2)^2))", "pi", "n odd"),
    ],
)
def test_a_claim_that_no_whole_number_defines_is_not_proved(f, claim, upper, assume):
    verdict = verify(f, claim, 0, upper, assume=assume)
    assert (verdict.verdict, bool(verdict.checked)) == ("undecided", False)


def test_a_formula_keeps_off_the_zeros_of_a_binomial():
    result = integrate("1/(x^2 + binomial(n, k)^2)", assume="n >= 0, k >= 0")
    assert "k < n + 1" in result.conditions
    assert not result.conditions_are_necessary
    with pytest.raises(landen.DivergenceError):
        result.subs(n=1, k=2)


@pytest.mark.parametrize("q", ["(abs(b) - b)", "(abs(b) + b)"])
def test_the_side_chosen_for_an_absolute_value_is_not_empty(q):
    result = integrate(f"(x - abs({q}))/((x - {q})*(x^2 + 1))")
    assert result.exact == "pi/2"
    assert result.conditions in (["b > 0"], ["b < 0"])


def test_a_side_in_which_no_point_is_found_leaves_divergence_open(monkeypatch):
    def misses_the_positive_side(region, _):
        return any(condition.side > 0 for condition in region.conditions)

    monkeypatch.setattr("landen.exact.integrator._seems_emptied", misses_the_positive_side)
    with pytest.raises(landen.InputError, match="no formula is known"):  # it converges for b > 0
        integrate("(x - abs(b))/((x - b)*(x^2 + 1))", "-oo", "oo")
