"""Whole integrals and equations, sums of integrals, and statements in whole-number letters."""

import json
import pickle

import mpmath
import pytest
import sympy
from oracles import assert_exact_in

import landen
from landen import integrate, verify

HALF = r"\int_0^\infty"


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (r"\int_0^1 \frac{dx}{1+x^2}", "pi/4"),
        ("∫₀^∞ dt/(t²+4)", "pi/4"),
        (r"-\frac{3}{2}\int_1^0 dy\, y^2", "1/2"),
        (r"\frac{1}{\pi}\int_{\mathbb R} \frac{dx}{1+x^2}", "1"),
        (r"2\int_0^1 \frac{dx}{1+x} - \int_1^\infty \frac{dt}{t^2}", "2*log(2) - 1"),
        (rf"\left({HALF} \frac{{dx}}{{1+x^2}}\right)^2 + 1", "pi^2/4 + 1"),
        (r"\mathrm{P.V.}\int_{-1}^{3} \frac{dx}{x}", "log(3)"),
        (r"\sum_{k=1}^{3} k \int_0^1 x^k dx", "1/2 + 2/3 + 3/4"),
        (rf"{HALF} \frac{{dx}}{{x^2+a^2}}, \quad a = 3", "pi/6"),
        ("integrate(1/(x**4+1), (x, -oo, oo))", "pi/sqrt(2)"),
        ("integrate(1/(1+x^3), x, 0, inf);", "2*pi/sqrt(27)"),
        ("Integrate[x/(1+x^4), {x, 0, Infinity}]", "pi/4"),
        ("int(1/(1+x)^2, x = 0 .. infinity);", "1"),
    ],
)
def test_whole_integrals(text, value):
    r = integrate(text)
    assert_exact_in(r.ball(), value)
    assert_exact_in(landen.enclose(text), value)
    assert sympy.simplify(sympy.sympify(r.exact) - sympy.sympify(value)) == 0
    assert pickle.loads(pickle.dumps(r)).exact == r.exact


def test_a_combination_with_parameters():
    r = integrate(rf"a {HALF} \frac{{dx}}{{x^2+a^2}} + \int_0^1 \frac{{dx}}{{x+b}}, \quad a, b > 0")
    assert r.conditions == ["a > 0", "b > 0"]
    assert abs(sympy.sympify(r).subs({"a": 3, "b": 2}) - sympy.pi / 2 - sympy.log(1.5)) < 1e-14
    assert_exact_in(r.subs(a=3, b=2).ball(), "pi/2 + log(3/2)")


def test_a_limit_may_be_named_as_the_variable():
    assert integrate(r"\int_0^x \frac{dx}{1+x^2}").exact == "atan(x)"


@pytest.mark.parametrize(
    "text",
    [
        r"\int_0^1 \frac{dx}{x} - \int_0^1 \frac{dx}{x}",
        r"0 \int_0^1 \frac{dx}{x}",
        r"\int_0^1 x\,dx + \int_{-1}^1 \frac{dx}{x}",
    ],
)
def test_divergent_parts_do_not_cancel(text):
    with pytest.raises(landen.DivergenceError):
        integrate(text)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: integrate(r"\int_0^1 x\,dx", 0, 2), "own variable and limits"),
        (lambda: integrate(r"\int_0^1 x\,dx", var="t"), "own variable and limits"),
        (lambda: integrate(r"\int_0^1 x\,dx = 1"), "an equation"),
        (lambda: integrate(r"\int_0^1 f(x)\,dx"), "not known"),
        (lambda: integrate(r"\int_0^1 \frac{dx}{x+a}, \text{ if $a$ is nice}"), "not understood"),
        (lambda: verify("1/(1+x^2)"), "claimed value"),
        (lambda: verify(r"\int_0^1 x\,dx"), "claimed value"),
        (lambda: verify(r"\int_0^1 x\,dx < 1"), "only equations"),
        (lambda: verify(r"\int_0^1 x\,dx = b"), "b"),
    ],
)
def test_nothing_is_dropped(call, message):
    with pytest.raises(landen.InputError, match=message):
        call()


def test_limits_for_an_integral_that_has_none():
    assert integrate(r"\int \frac{dt}{1+t^2}", 0, 1).exact == "pi/4"


@pytest.mark.parametrize(
    ("equation", "verdict"),
    [
        (rf"\frac\pi2 = {HALF} \frac{{dx}}{{1+x^2}}", "proved"),
        (rf"J = {HALF} \frac{{dx}}{{1+x^2}} = \frac\pi2 \approx 1.5707", "proved"),
        (rf"{HALF} \frac{{dx}}{{1+x^2}} = \frac\pi2 = 1.58", "refuted"),
        (rf"{HALF} \frac{{dx}}{{1+x^4}} = {HALF} \frac{{x^2 dx}}{{1+x^4}}", "proved"),
        (rf"{HALF} \frac{{dx}}{{1+x^4}} = {HALF} \frac{{x dx}}{{1+x^4}}", "refuted"),
        (rf"{HALF} \frac{{dx}}{{1+x^4}} = {HALF} \frac{{dx}}{{1+x}}", "refuted"),
        (rf"{HALF} \frac{{dx}}{{2+x}} = {HALF} \frac{{dx}}{{1+x}}", "undecided"),
        (rf"{HALF} \frac{{dx}}{{1+x^4}} = \frac{{\pi i}}{{4}}(e^{{-i\pi/4}} + e^{{-3i\pi/4}})", "proved"),
        (rf"{HALF} \frac{{dx}}{{1+x^2}} = \frac{{\pi i}}{{2}}", "refuted"),
        (rf"{HALF} \frac{{dx}}{{a^2+x^2}} = \frac1a {HALF} \frac{{dt}}{{1+t^2}}, a > 0", "proved"),
        (rf"{HALF} \frac{{dx}}{{a^2+x^2}} = \frac1a {HALF} \frac{{dt}}{{1+t^2}}", "refuted"),
        (rf"a {HALF} \frac{{dx}}{{a^2+x^2}} = \frac\pi2, a \ge 0", "proved"),
        (r"\int_0^a \frac{dx}{1+x^2} + \int_a^\infty \frac{dx}{1+x^2} = \frac\pi2", "proved"),
        (r"\int_0^a x\,dx + \int_0^{|a+10^9|} dx = \frac{a^2}{2} + a + 10^9", "refuted"),
        (rf"{HALF} \frac{{dx}}{{1+x^3}} = \frac13\Gamma(1/3)\Gamma(2/3)", "proved"),
        ("Integrate[1/(x^2+a^2), {x, 0, Infinity}, Assumptions -> a > 0] == Pi/(2 a)", "proved"),
        (r"\sum_{k=1}^{100} k^2 = 338350", "proved"),
    ],
)
def test_whole_equations(equation, verdict):
    assert verify(equation).verdict == verdict


def test_a_sympy_equation():
    x = sympy.Symbol("x")
    assert verify(sympy.Eq(sympy.pi / 4, sympy.Integral(1 / (1 + x**2), (x, 0, 1)), evaluate=False))


@pytest.mark.parametrize(
    ("equation", "first"),
    [
        (r"\sum_{k=0}^n \binom{n}{k}^2 = \binom{2n}{n}", {"n": "0"}),
        (r"\prod_{k=1}^n (2k-1) = (2n-1)!!, \quad n \ge 20", {"n": "20"}),
        (r"\int_0^1 x^m \frac{1-x^n}{1-x} dx = \sum_{k=1}^n \frac{1}{m+k}", {"m": "0", "n": "0"}),
        (r"\int_{-1}^1 x^n dx = 0, \quad n \text{ odd}, n > 0", {"n": "1"}),
        (r"\sum_{k=0}^n q^k = \frac{1-q^{n+1}}{1-q}", {"n": "0"}),
    ],
)
def test_cases_are_checked_and_never_proved(equation, first):
    verdict = verify(equation)
    assert verdict.verdict == "undecided"
    assert verdict.checked[0] == first
    assert len(verdict.checked) >= 8


@pytest.mark.parametrize(
    ("equation", "where"),
    [
        (r"\sum_{k=0}^4 \binom{n}{k} = 2^n", "at n = 5,"),
        (r"\int_{-1}^1 x^n dx = \frac{2}{n+1}", "at n = 1,"),
        (r"\int_0^1 (x+a)^n dx = \frac{(1+a)^{n+1} - a}{n+1}", "n = 1,"),
    ],
)
def test_the_first_failing_case(equation, where):
    verdict = verify(equation)
    assert (verdict.verdict, verdict.checked) == ("refuted", None)
    assert where in verdict.reason


@pytest.mark.parametrize(
    "value",
    [
        "gamma(-5/2)",
        "gamma(7/3)",
        "gamma(-4/5)",
        "factorial2(9)",
        "factorial2(10)",
        "binomial(-3, 4)",
        "binomial(1/2, 3)",
        "binomial(3, 1/2)",
        "binomial(7/2, 3/2)",
        "binomial(3, 5) + 1",
        "beta(1/3, 5/2)",
        "floor(pi^3) + ceiling(-7/2)",
        "tanh(2) + csch(1/3) + sign(3 - pi)",
    ],
)
def test_constants(value):
    assert_exact_in(landen.enclose(value, 0, 1, var="x"), str(sympy.sympify(value).evalf(60)))


def test_the_command(run):
    record = json.loads(
        run("verify", r"\sum_{k=0}^n k = \frac{n(n+1)}{2}, n \in \mathbb{N}", "--json", status=3)
    )
    assert (record["verdict"], record["checked"][1]) == ("undecided", {"n": "1"})
    assert json.loads(run("verify", "1/(1+x^2)", "pi/2", "--json"))["checked"] is None
    record = json.loads(run("integrate", r"\int_0^1 x\,dx + \int_1^2 \frac{dt}{t}", "--json"))
    assert (record["lower"], record["decimal_imag"]) == (None, None)
    assert sympy.sympify(record["integrand"]).doit() == sympy.sympify(record["exact"])


@pytest.mark.parametrize(
    ("equation", "verdict"),
    [
        (rf"{HALF} x^{{s-1}}e^{{-x}}dx = \frac{{1}}{{s}}{HALF} x^s e^{{-x}} dx, -2<s<1", "refuted"),
        (r"\int_0^1 x^a dx = \int_0^1 x^{|a+2|-2}dx, -5<a<3", "refuted"),
        (r"\int_0^1 x^a dx = \frac{1}{\sqrt{a+1}|a+1|^{1/2}}\int_0^1 1 dx, -3<a<3", "refuted"),
        (r"\int_0^1 x^{a-1} dx = \int_0^1 x^{a-1}\frac{a+1}{a+1}dx, -2<a<1", "undecided"),
        (r"\int_0^1 \frac{dx}{x(x+a)} = \frac{1}{a-1}\int_0^1 \frac{a-1}{x(x+a)} dx", "undecided"),
    ],
)
def test_a_point_where_neither_side_has_a_value_decides_nothing(equation, verdict):
    assert verify(equation).verdict == verdict


@pytest.mark.parametrize(("upper", "verdict"), [(4, "proved"), (5, "refuted")])
def test_a_principal_value_is_taken_on_both_sides(upper, verdict):
    equation = rf"\int_{{-1}}^2 \frac{{dx}}{{x}} = \int_{{-2}}^{upper} \frac{{dx}}{{x}}"
    assert verify(equation, pv=True).verdict == verdict


def test_a_part_that_cannot_be_told_from_zero_hides_no_digits_of_the_other():
    verdict = verify("exp(-(x + I)^2)", "I", -1, 1)
    assert verdict.verdict == "refuted"
    value = mpmath.quad(lambda x: mpmath.exp(1 - x * x) * mpmath.cos(2 * x), [-1, 1])
    assert str(value)[:10] in verdict.reason
