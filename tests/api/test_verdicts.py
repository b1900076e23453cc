"""A proof covers every allowed point, and a verdict on divergence knows the relations among constants."""

import math

import pytest
import sympy
from oracles import LINE, assert_exact_in

import landen
from landen import filter_noise, integrate, verify


@pytest.mark.parametrize(
    ("f", "claim", "limits", "assume", "where"),
    [
        # on a closed boundary, or where the numerator vanishes
        ("a/(x^2+a^2)", "pi/2", (), "a>=0", "at a = 0,"),
        ("(a-37)/(x^2+(a-37)^2)", "pi/2", (), "a>=37", "at a = 37,"),
        ("(a-7b)/(x+a-7b)^2", "1", (), "a>=7b, b>0", ""),
        ("(a^2-2)/(x^2+(a^2-2)^2)", "pi/2", (), "a>0, a^2>=2", "at a = sqrt(2),"),
        ("(a^3-2)/(x+a^3-2)^2", "1", (), (), "at a = CRootOf"),
        ("(a^2+b^2)/(x+a^2+b^2)^2", "1", (), (), "at a = 0, b = 0,"),
        ("sqrt(a)/(x^2+a)", "pi/2", (), (), "at a = 0,"),
        ("a/(1+a^2*x^2)", "pi/2", (), "a>=0", "at a = 0,"),
        ("log(a)/(x^2+log(a)^2)", "pi/2", (), "a>=1", "at a = 1,"),
        ("cbrt(a^2+b^2-1)/(x^2+cbrt(a^2+b^2-1)^2)", "pi/2", (), "a^2+b^2>=1, b^2<1", "at a = "),
        ("a/(1+x^2)", "a*pi/2+acot(-sqrt(abs(a)))+acot(sqrt(abs(a)))", (), (), "at a = 0,"),
        ("a/(1+x^2)", "abs(a)*pi/2", (), "(a+777)^2*(a-1)>=0", "at a = -777,"),
        # a pole that cancels only at one point, far from where the formula holds
        (
            "(x-777)/((x+a)(x+1)^2)",
            "(a+777)*log(a)/(a-1)^2 + 778/(1-a) + abs(a) - a",
            (),
            (),
            "at a = -777,",
        ),
        # on the other side of an absolute value or a root
        ("1/(x^2+a+100)", "atan(1/sqrt(abs(a+100)))/sqrt(abs(a+100))", (0, 1), (), "at a = -10"),
        ("1/(x^2+a+10^9)", "atan(1/sqrt(abs(a+10^9)))/sqrt(abs(a+10^9))", (0, 1), (), "at a = -10000"),
        ("1/(x^2+(a+10^9)^2)", "pi/(2(a+10^9))", (), (), "at a = -10000"),
        ("1/(x+a+10^9)", "log(a+10^9+1)+log(1/(a+10^9))", (0, 1), (), "not real"),
        ("1/(x^2+a^2)", "pi/(2*sqrt(a)^2)", (), (), "at a = -"),
        ("(10^9-sqrt(a))/(1+x)^2", "sqrt(a+10^18-2*10^9*sqrt(a))", (), "a>0", "at a = 1"),
        ("1/(sqrt(a)^2-x^2)", "atanh(1/sqrt(a))*sqrt(1/a)", (0, 1), (), "at a = -"),
        # on another branch
        ("1/(1+x^2)", "atan((b-10^9)/(1+10^9*b))", ("10^9", "b"), "b>-1", "at b = -"),
        ("1/(1+x^2)", "atan(2*a*10^-9/(1-a^2*10^-18))", ("-a*10^-9", "a*10^-9"), (), "at a = "),
        ("1/(1+x^2)", "atan(2*a*10^-9/(1-a^2*10^-18))", ("-a*10^-9", "a*10^-9"), "a>0", "at a = 1"),
        ("1/(1+x^2)", "acot(a)", ("a", "oo"), "a>-10^-9", "at a = -"),
    ],
)
def test_a_claim_that_fails_in_a_corner_is_refuted(f, claim, limits, assume, where):
    verdict = verify(f, claim, *limits, assume=assume)
    assert verdict.verdict == "refuted", verdict.reason
    assert where in verdict.reason


@pytest.mark.parametrize(
    ("f", "claim", "limits", "assume"),
    [
        ("1/(x^2+(a+10^9)^2)", "pi/(a+10^9+abs(a+10^9))", (), ()),  # it divides by zero on an open set
        ("(sin(a)-1/7)/(x+sin(a)-1/7)^2", "1", (), ()),  # it fails where sin(a) = 1/7
        ("a*x/(x^4-1)", "0", LINE, ()),
        ("(a-1)/(x^2-1)", "0", (), ()),
    ],
)
def test_what_is_not_covered_is_not_proved(f, claim, limits, assume):
    assert verify(f, claim, *limits, assume=assume).verdict != "proved"


@pytest.mark.parametrize(
    ("f", "claim", "limits", "assume"),
    [
        ("a/(x^2+a^2)", "pi/2", (), "a>0"),
        ("a^2/(x^2+a^2)", "pi*a/2", (), "a>=0"),
        ("a^2/(x^2+a^2)", "pi*abs(a)/2", (), ()),
        ("1/(x^2+a)", "atan(1/sqrt(a))/sqrt(a)", (0, 1), ()),  # below -1, through imaginary terms
        ("1/(a*x^2+b)", "pi/(2*sqrt(a)*sqrt(b))", (), ()),
        ("1/(x+a)", "log(a+1)-log(a)", (0, 1), ()),
        ("b/(1+x^2)", "b*(atan(4)-atan(3))", (3, 4), ()),
        ("b/(1+x^2)", "b*(4atan(1/5)-atan(1/239))", (0, 1), ()),
        ("x/(a^4-x^4)", "atanh(1/a^2)/(2*a^2)", (0, 1), "a>1"),
        ("1/(x^2-a^2)", "-acoth(a)/a", (0, 1), ()),
        ("1/(1-(1+x)^2)", "atanh(3)-atanh(2)", (1, 2), ()),
        ("1/x", "log(-6)-log(-2)", (1, 3), ()),
        ("1/((a^2-x^2)^2+b^2)", "pi*sqrt((a^2+sqrt(a^4+b^2))/(a^4+b^2))/(sqrt(2)*b)", LINE, "b>0"),
        ("1/(x^2+a^2)", "atan(a/(a^2+2))/a", (1, 2), ()),
        ("1/(1+x^2)", "atan((b-a)/(1+a*b))", ("a", "b"), "a*b>-1"),
        ("1/x", "asinh(a)", (1, "a+sqrt(a^2+1)"), ()),
        ("1/(x^2+sqrt(2)*a*x+a^2)", "pi/(2*sqrt(2)*a)", (), "a>0"),
        ("1/(x^2+exp(a))", "pi/(2*sqrt(exp(a)))", (), ()),
    ],
)
def test_true_claims_are_proved(f, claim, limits, assume):
    verdict = verify(f, claim, *limits, assume=assume)
    assert verdict.verdict == "proved", verdict.reason


def test_a_value_that_is_put_in_is_exact():
    assert verify("1/(x^2+a)", "a", at="a=1.35").verdict == "refuted"
    assert verify("1/(x^2+a)", "-a", "oo", 0, at={"a": 1.35}).verdict == "refuted"
    assert verify("1/(x^2+a)", "1.35", at="a=1.35").verdict == "proved"


@pytest.mark.parametrize(
    ("f", "claim", "verdict"),
    [("x/(1+x^4)", "0.", "refuted"), ("3x/2", "1.", "refuted"), ("-4x", "-2.", "proved")],
)
def test_a_full_stop_after_a_whole_number_is_punctuation(f, claim, verdict):
    assert verify(f, claim, 0, 1).verdict == verdict


@pytest.mark.parametrize("n", range(2, 30))
def test_a_float_is_the_nearest_double(n):
    nearest = float((sympy.pi / n / sympy.sin(sympy.pi / n)).evalf(60))
    assert verify(f"1/(x^{n}+1)", nearest).verdict == "proved"
    assert verify(f"1/(x^{n}+1)", sympy.Float(nearest)).verdict == "proved"
    other = math.nextafter(nearest, 0)
    assert verify(f"1/(x^{n}+1)", other).verdict == "refuted" or len(repr(other)) <= 16


def test_a_short_float_is_a_decimal_with_a_warning():
    verdict = verify("1/(x^4+1)", 1.11)
    assert (verdict.verdict, len(verdict.warnings)) == ("proved", 1)
    assert verify("1/(x^4+1)", 1.12).verdict == "refuted"


def test_the_symbols_assumptions_count():
    x, a, b = sympy.Symbol("x"), sympy.Symbol("a", positive=True), sympy.Symbol("b", nonnegative=True)
    assert verify(1 / (x**2 + a**2), sympy.pi / (2 * a)).verdict == "proved"
    assert verify(b / (x**2 + b**2), sympy.pi / 2).reason.startswith("at b = 0,")
    assert sympy.sympify(filter_noise(a / (sympy.Symbol("s") + a)).bandwidth) == sympy.pi * a / 2


@pytest.mark.parametrize(
    ("f", "assume", "exact", "conditions"),
    [
        ("1/((x+a/sqrt(2))*(x+a*sqrt(2)/2))", "a>0", "sqrt(2)/a", ["a > 0"]),
        ("1/(x^2+2*sqrt(3)*a*x+3*a^2)", "a>0", "sqrt(3)/(3*a)", ["a > 0"]),
        ("1/((x+a*(4*cos(pi/5)-1))*(x+a*sqrt(5)))", "a>0", "sqrt(5)/(5*a)", ["a > 0"]),
        ("(x-sqrt(a))/((x^2-a)*(x+sqrt(a)))", (), "1/sqrt(a)", ["a > 0"]),
        ("(x-2^(1/3)*a)*(x^2+2^(1/3)*a*x+4^(1/3)*a^2)/((x^3-2a^3)*(x^2+1))", (), "pi/2", []),
        ("1/((x+abs(a))*(x+a))", (), "1/a", ["a > 0"]),
        ("(x+abs(a))/((x-a)*(x^2+1))", "a<0", "pi/2", ["a < 0"]),
        ("(x-abs(a))/((x-a)*(x^2+1))", "a>0", "pi/2", ["a > 0"]),
        ("atan(2*a^2/(b^2+1))/(1+x^2)", (), "pi*atan(2*a^2/(b^2 + 1))/2", []),
    ],
)
def test_relations_cancel(f, assume, exact, conditions):
    r = integrate(f, assume=assume)
    assert (r.exact, r.conditions) == (exact, conditions)


def test_an_absolute_value_may_cancel_a_pole():
    r = integrate("(x-abs(a))/((x-a)*(x^2+1))", *LINE)
    assert (r.exact, r.conditions, r.conditions_are_necessary) == ("pi", ["a > 0"], False)
    with pytest.raises(landen.InputError, match="may cancel"):
        integrate("(x-log(a^2))/((x-2log(a))*(x^2+1))", *LINE)


def test_factors_that_meet_at_an_irrational_value():
    r = integrate("(x-sqrt(2))/((x^2-2)*(x+a))", assume="a>0")
    a, root = sympy.Symbol("a"), sympy.sqrt(2)
    assert sympy.sympify(r).subs(a, root) == root / 2
    assert abs((sympy.sympify(r) - sympy.log(a / root) / (a - root)).subs(a, 5).evalf(40)) < 1e-35


@pytest.mark.parametrize(
    ("n", "cosine", "square"),
    [(8, "sqrt(2)", "8"), (12, "sqrt(3)", "24"), (10, "(1+sqrt(5))/2", None), (7, "2cos(2pi/7)", None)],
)
def test_a_filters_poles_cancel(n, cosine, square):
    """The impulse response is sin((k + 1)θ)/sin θ for one period."""
    norm = filter_noise(f"(1-z^-{n})/(1-{cosine}*z^-1+z^-2)").h2_squared
    assert_exact_in(norm.ball(), f"{n}/(2*sin(2*pi/{n})^2)")
    assert square in (None, norm.exact)


def test_the_peak_of_a_filter_with_irrational_coefficients():
    t = sympy.Symbol("t")
    gain = t / ((t + sympy.pi**2) * (t**2 - t + 1))
    peak = sympy.sqrt(gain.subs(t, sympy.nsolve(gain.diff(t), t, 1, prec=60)))
    noise = filter_noise("s/((s+pi)*(s^2+s+1))")
    assert_exact_in(noise.gain.ball(), str(peak.evalf(55)))
    assert_exact_in(
        noise.bandwidth.ball(), str((sympy.pi / (2 * (sympy.pi**2 + sympy.pi + 1)) / peak**2).evalf(55))
    )


def test_poles_that_coincide_through_a_relation():
    r = integrate("1/((x^2-sqrt(2)*x+1)*(x^4+1))", *LINE)
    assert_exact_in(r.ball(), "pi/sqrt(2)")


@pytest.mark.parametrize(
    ("f", "limits", "assume"),
    [
        ("1/(x-cbrt(a))^2", (), ()),
        ("1/(x^2-cbrt(a))", (), ()),
        ("(x-sin(asin(a)))/((x-a)*(x^2+1))", (), "0<a<1"),
        ("sqrt(abs(a)-a)/x", (0, 1), ()),
    ],
)
def test_what_converges_on_an_open_set_is_not_said_to_diverge(f, limits, assume):
    with pytest.raises(landen.InputError, match="no formula"):
        integrate(f, *limits, assume=assume)


def test_a_divergence_refutes_only_at_an_allowed_point():
    assert verify("1/(x-cbrt(a))^2", "-1/cbrt(a)").verdict == "proved"
    assert verify("(x-a)/((x-1)*(1+x^2))", "pi/2", assume="a>=1, a<=1").verdict != "refuted"
    assert verify("1/(x-a)^2", "1", assume="10^6 < a < 10^6+1").verdict == "refuted"


def test_conjugates_under_a_root_keep_their_product():
    r = integrate("sqrt(b^2*(a+sqrt(a^2-4))*(a-sqrt(a^2-4)))/(1+x^2)", assume="a>2, b>0")
    assert abs((sympy.sympify(r).subs({"a": 3, "b": 1}) - sympy.pi).evalf(40)) < 1e-35


def test_acosh_takes_its_principal_branch():
    assert verify("1/(1+x)", "acosh(-2)-acosh(-1)", 0, "1+sqrt(3)").verdict == "proved"
    assert verify("1/(1+x)", "acosh(-1)-acosh(-2)", 0, "1+sqrt(3)").verdict == "refuted"


def test_a_formula_leaves_out_the_jump_of_acot():
    assert integrate("acot(a)/(x^2+1)").conditions == ["Ne(a, 0)"]


@pytest.mark.parametrize("claim", ["(-1)^pi", "(-1)^(1/1001)"])
def test_an_irrational_power_of_a_negative_number_is_not_real(claim):
    with pytest.raises(landen.InputError, match="not real"):
        verify("1/(1+x^2)", claim)


def test_many_kinds_of_constants_beside_a_repeated_factor():
    f = "1/((x^2+sqrt(pi)*x+tan(pi/12))*(x^4+3*x^2+exp(2))^2)"
    expected = sympy.Integral(sympy.sympify(f), (sympy.Symbol("x"), 0, sympy.sqrt(2))).evalf(20)
    assert abs(sympy.Float(integrate(f, 0, "sqrt(2)").decimal(20)) - expected) < 1e-18


def test_a_filter_that_is_stable_for_the_other_sign_of_a_cube_root():
    with pytest.raises(landen.InputError, match="assume"):
        filter_noise("1/(s-cbrt(a))")
    assert filter_noise("1/(s-cbrt(a))", assume="a<0").conditions == ["a < 0"]


def test_a_zero_integrand_converges_on_the_edge_of_its_roots_too():
    assert not integrate("(sqrt(a)-sqrt(a))/(x+1)^2").conditions_are_necessary
