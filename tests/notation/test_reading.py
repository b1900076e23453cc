import re
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from flint import arb_poly, fmpq_poly
from hypothesis import given
from hypothesis import strategies as st
from oracles import x

import landen
from landen.algebra.rational import RationalFunction
from landen.api.question import read_question
from landen.notation.parser import parse
from landen.notation.writer import as_latex, as_text


def function(text):
    return read_question(text, 0, "oo", None, (), {}).integral().f


@pytest.mark.parametrize(
    "text",
    [
        "4x^2/(x^10+0.5)",
        "4*z**2*(z**10 + 1/2)**-1",
        "4 t^2 [t^10 + .5]^(-1)",
        "{4ω²}/{ω¹⁰ + 5e-1}",
        "4·λ²·(λ¹⁰ − −½)⁻¹",
        "4\u00a0×\u2009𝑥²\u200b÷（𝑥^10＋0.5）\n",
        "4 omega_0^2/(ω₀^10 + 50E-2)",
        "4e^2/(e^10+0.5)",
        "4i^2/(i^10+0.5)",
        "4ж^2/(ж^10+0.5)",
        "4x x/(x^2^3 x^2 + 1/2)",
        "4*x.^2./(x.^10 + 0.5)",
        r"\frac{4z^2}{z^{10}+\frac12}",
        r"$$\dfrac{4\,z^{2}}{\left(z^{10}+\tfrac{1}{2}\right)}\,dz$$",
        r"\[ \displaystyle \frac{4\cdot\theta^2\,\mathrm{d}\theta}{\bigl\{\theta^10+2^{-1}\bigr\}} \]",
        r"{4x^2 \over x^{10} + 0.5}",
        r"Sqrt[16] \[Omega]^2/(\[Omega]^10 + 5*^-1 Pi/π)",
        r"√16x²/(x^10 + \sqrt[3]{1/8})",
        "np.sqrt(2)^4 x^2 dx/(x^10 + %pi/(2 pi))",
        "-4x^2/-(x^10 + cos(pi/3))",
    ],
)
def test_spellings_of_one_function(text):
    assert function(text) == RationalFunction.of(8 * x**2, 2 * x**10 + 1)


@pytest.mark.parametrize(
    ("text", "first", "second"),
    [
        ("1/2x^2", "1/(2*x^2)", "(1/2)*x^2"),
        ("1/(x+1)(x+2)", "1/((x + 1)*(x + 2))", "(1/(x + 1))*(x + 2)"),
        ("x/2π", "x/(2*pi)", "(x/2)*pi"),
        ("1/(x^2+0,5)", "0.5", "0*5"),
        (r"\frac{1}{x^2+0{,}5}", "0.5", "0*5"),
        ("25,000/(1+x^2)", "25.000", "25000"),
        ("1/(x2+1)", "x^2", "2*x"),
        ("1/(x+1)2", "(x + 1)*2", "(x + 1)^2"),
        ("√2π", "sqrt(2*pi)", "sqrt(2)*pi"),
        (r"\cos\pi/5", "cos(pi/5)", "cos(pi)/5"),
        ("2½", "2 + 1/2", "2*(1/2)"),
        ("1/(e^2+2e-1)", "2*10^-1", "2*e-1"),
    ],
)
def test_ambiguous_forms_get_both_readings(text, first, second):
    with pytest.raises(landen.InputError, match="ambiguous") as caught:
        landen.integrate(text)
    assert second in str(caught.value)
    assert first in str(caught.value)


@pytest.mark.parametrize(
    ("text", "message", "marked"),
    [
        ("1/erf(x)", "erf(...) is no function or constant", "erf"),
        ("1/gamma(x)", "gamma(x) is no elementary function", "gamma(x)"),
        ("1/(x^2+2j)", "imaginary unit", "j"),
        ("1/(x^2+sqrt(-2))", "is not real", "sqrt(-2)"),
        ("1/(1+|x|)", "absolute value", "|"),
        ("1/(x^2+a)", "second letter", "a"),
        ("1/(x^2+e)", "exp(1)", "e"),
        ("1/(pix^2+1)", "put * between", "pix"),
        ("1/((x^2+1)", "never closed", "("),
        ("1/(x^2+1]", "expected ')'", "]"),
        ("1/x^2)", "closes nothing", ")"),
        ("x+*2", "expected a number", "*"),
        ("25 000", "side by side", "25 000"),
        ("1.2.3", "two decimal points", "1.2.3"),
        ("1/(x-x)", "divides by zero", "1/(x-x)"),
        ("x+log(0)", "not real", "log(0)"),
        ("1/(x+oo)", "infinity", "oo"),
        ("x+ ₁", "cannot read", "₁"),
        ("xⁿ", "cannot read", "ⁿ"),
        ("__import__('os')", "cannot read", "_"),
    ],
)
def test_errors_name_the_cause_and_point_at_it(text, message, marked):
    with pytest.raises(landen.InputError, match=re.escape(message)) as caught:
        landen.enclose(text)
    _, line, marks = str(caught.value).split("\n")
    assert line[marks.index("^") : len(marks)] == marked


@given(st.text(alphabet="xy12.,e+-*/^()[]{}\\ frac_√π²$d\0\x1b", max_size=14) | st.text(max_size=8))
def test_any_text_gives_a_value_or_one_of_our_errors(text):
    try:
        assert landen.enclose(text, digits=3).is_finite()
    except landen.LandenError as error:
        assert str(error).replace("\n", "").isprintable()


def _combine(children):
    binary = st.builds("({}){}({})".format, children, st.sampled_from("+-*/"), children)
    return (
        binary
        | st.builds("-({})".format, children)
        | st.builds("({})**{}".format, children, st.integers(-2, 3))
    )


@given(st.recursive(st.sampled_from(["x", "2", "7", "x+3", "x*x-5"]), _combine, max_leaves=6))
def test_reading_and_writing_agree_with_python(text):
    point = Fraction(11, 13)
    try:
        expected = eval(re.sub(r"(?<![*-])(\d)", r"F(\1)", text), {"x": point, "F": Fraction}) + Fraction(0)
    except ZeroDivisionError:
        return
    for spelling in (text, as_text(parse(text)), as_latex(parse(text))):
        num, den = (sum(int(c) * point**k for k, c in enumerate(p.coeffs())) for p in function(spelling))
        assert num == expected * den


def test_a_named_variable():
    assert landen.integrate("1/(freq^2+1)", var="freq").variable == "freq"
    assert landen.integrate("1/(ω^2+1)", var=r"\omega").decimal(3) == "1.57"
    with pytest.raises(landen.InputError, match="second letter"):
        landen.enclose("1/(x^2+1)", var="t")


def test_sympy_expressions():
    t = sympy.Symbol("my symbol")
    assert landen.integrate(0.1 / (t**2 + sympy.pi**2), -sympy.oo, sympy.oo).decimal(25) == "0.1" + "0" * 24
    for bad, name in [(sympy.erf(t), "erf"), (sympy.gamma(t), "gamma")]:
        with pytest.raises(landen.InputError, match=name):
            landen.integrate(bad)


def test_coefficient_lists_say_their_order():
    expected = (fmpq_poly([1], 10), fmpq_poly([3, 0, 2], 6))
    assert landen.from_ascending([0.1], [Decimal("0.5"), 0, Fraction(1, 3)]) == expected
    assert landen.from_descending(["1e-1"], ["1/3", 0, 0.5]) == expected


@pytest.mark.parametrize(
    "p",
    [
        x**2 + 3 * x + 2,
        fmpq_poly([2, 3, 1]),
        np.poly1d([1, 3, 2]),
        np.polynomial.Polynomial([2, 3, 1]),
        np.polynomial.Polynomial([6, 5, 1], domain=[0, 2]),
        np.polynomial.Chebyshev([2.5, 3, 0.5]),
        sympy.Poly([1, 3, 2], sympy.Symbol("s")),
    ],
)
def test_polynomial_objects_keep_their_own_order(p):
    expected = (fmpq_poly([1]), fmpq_poly([2, 3, 1]))
    assert landen.from_ascending([1], p) == landen.from_descending([1], p) == expected
    assert landen.integrate((1, p)).exact == "log(2)"


@pytest.mark.parametrize("basis", ["Polynomial", "Chebyshev", "Legendre", "Laguerre", "Hermite", "HermiteE"])
def test_a_fitted_series_has_the_values_that_numpy_gives_it(basis):
    points = np.linspace(2, 9, 30)
    series = getattr(np.polynomial, basis).fit(points, np.sqrt(points), 6, window=[-1, 3])
    p, _ = landen.from_ascending(series, [1])
    assert [float(p(k)) for k in range(12)] == pytest.approx(series(np.arange(12)), rel=1e-9)


@pytest.mark.parametrize(
    ("p", "message"),
    [
        ({0: 1, 2: 1}, "not dict"),
        ({1, 2}, "not set"),
        (np.polynomial.Polynomial([1, 1j]), "complex"),
        (np.polynomial.Polynomial([1, 1], domain=[1, 1]), "single point"),
        (sympy.Poly("x*y + 1"), "one symbol"),
        (sympy.Poly("exp(x) + 1"), "one symbol"),
        (sympy.Poly("x + 4", modulus=5), "real numbers"),
    ],
)
def test_what_has_no_order_or_is_no_real_polynomial_is_refused(p, message):
    with pytest.raises(landen.InputError, match=message):
        landen.from_ascending([1], p)


@pytest.mark.parametrize(
    ("f", "message"),
    [
        (([1], [1, 0, 1]), "from_ascending"),
        ([1, 2], "from_ascending"),
        ((x, 0 * x), "denominator is zero"),
        ((arb_poly([1]), x**2 + 1), "enclose"),
        (None, "NoneType"),
        ("  ", "empty"),
    ],
)
def test_other_bad_integrands(f, message):
    with pytest.raises(landen.InputError, match=message):
        landen.integrate(f)


@pytest.mark.parametrize("digits", [0, -1, 2.5, "3", True])
def test_bad_digits(digits):
    with pytest.raises(landen.InputError, match="positive whole number"):
        landen.enclose("1/(1+x^2)", digits=digits)


@pytest.mark.parametrize("limit", ["x", float("nan"), None, "2*oo"])
def test_bad_limits(limit):
    with pytest.raises(landen.InputError):
        landen.integrate("1/(1+x^2)", 0, limit)
