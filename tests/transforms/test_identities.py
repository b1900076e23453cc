"""Identities from courses and tables. Each is proved, and its right side gives the digits at a point."""

from typing import NamedTuple

import pytest
import sympy

import landen

LINE, HALF, TURN, QUARTER = ("-oo", "oo"), ("0", "oo"), ("0", "2*pi"), ("0", "pi/2")
POINT = {"a": "3/4", "b": "1/2", "s": "1/3", "m": "2", "n": "5", "t": "1"}


class Identity(NamedTuple):
    f: str
    limits: tuple
    value: str
    assume: str = ""
    pv: bool = False

    @property
    def at(self):
        letters = sympy.sympify(self.f).free_symbols | sympy.sympify(self.value).free_symbols
        return {str(letter): POINT[str(letter)] for letter in letters if str(letter) != "x"}


IDENTITIES = [
    Identity(*row)
    for row in [
        ("1/(2 + cos(x))", TURN, "2*pi/sqrt(3)"),
        ("cos(3*x)/(5 - 4*cos(x))", TURN, "pi/12"),
        ("1/(1 + sin(x)^2)", QUARTER, "pi/sqrt(8)"),
        ("sin(x)^2/(sin(x) + cos(x))", QUARTER, "log(1 + sqrt(2))/sqrt(2)"),
        ("1/(a + b*sin(x))", TURN, "2*pi/sqrt(a^2 - b^2)", "a > b, b > 0"),
        ("1/(a + b*cos(x))^2", TURN, "2*pi*a/(a^2 - b^2)^(3/2)", "a > b, b > 0"),
        ("cos(2*x)/(1 - 2*a*cos(x) + a^2)", ("0", "pi"), "pi*a^2/(1 - a^2)", "a > -1, a < 1"),
        ("1/(a*cos(x)^2 + b*sin(x)^2)^2", QUARTER, "pi*(a + b)/(4*(a*b)^(3/2))", "a > 0, b > 0"),
        ("1/(1 + cos(t)*cos(x))", QUARTER, "t/sin(t)", "t > 0, t < pi"),
        ("1/cosh(x)", LINE, "pi"),
        ("x/sinh(x)", HALF, "pi^2/4"),
        ("1/(cosh(x) + cosh(t))", HALF, "t/sinh(t)", "t > 0"),
        ("exp(a*x)/(1 + exp(x))", LINE, "pi/sin(pi*a)", "a > 0, a < 1"),
        ("cosh(a*x)/cosh(pi*x)", HALF, "1/(2*cos(a/2))", "a > -pi, a < pi"),
        ("cos(a*x)/cosh(x)", LINE, "pi/cosh(pi*a/2)"),
        ("sin(a*x)/sinh(x)", HALF, "pi*tanh(pi*a/2)/2"),
        ("exp(-a*x)*cos(b*x)", HALF, "a/(a^2 + b^2)", "a > 0"),
        ("1/(sqrt(x) + x^(1/3))", ("0", "1"), "5 - 6*log(2)"),
        ("1/(x*sqrt(x - 1))", ("1", "oo"), "pi"),
        ("x^(s - 1)/(1 + x)", HALF, "pi/sin(pi*s)", "s > 0, s < 1"),
        ("x^(s - 1)/(1 - x)", HALF, "pi*cot(pi*s)", "s > 0, s < 1", True),
        ("x^s/(1 + x^2)^2", HALF, "pi*(1 - s)/(4*cos(pi*s/2))", "s > -1, s < 3"),
        ("x^s/(x^2 + 2*x*cos(t) + 1)", HALF, "pi*sin(s*t)/(sin(pi*s)*sin(t))", "s > 0, s < 1, t > 0, t < pi"),
        ("log(x)/(x^2 + a^2)^2", HALF, "pi*(log(a) - 1)/(4*a^3)", "a > 0"),
        ("log(x)^2/(1 + x^2)", HALF, "pi^3/8"),
        ("log(x)/(x^2 - 1)", HALF, "pi^2/4"),
        ("log(x)/(1 + x^3)", HALF, "-2*pi^2/27"),
        ("log(x)/(1 + x)^2", ("1", "oo"), "log(2)"),
        ("sqrt(x)*log(x)/(1 + x^2)", HALF, "pi^2/sqrt(8)"),
        ("log(x)/((x + a)*(x + b))", HALF, "(log(a)^2 - log(b)^2)/(2*(a - b))", "a > 0, b > 0"),
        ("sin(x)/x", HALF, "pi/2"),
        ("sin(a*x)^2/x^2", HALF, "pi*Abs(a)/2"),
        ("sin(x)^3/x^3", LINE, "3*pi/4"),
        ("cos(pi*x/2)/(x^2 - 1)", LINE, "-pi"),
        ("sin(2*x)/(x^2 + x + 1)", LINE, "-2*pi*sin(1)*exp(-sqrt(3))/sqrt(3)"),
        ("cos(a*x)/(x^2 + b^2)^2", HALF, "pi*(1 + a*b)*exp(-a*b)/(4*b^3)", "a > 0, b > 0"),
        ("x*sin(a*x)/(x^4 + 4)", LINE, "pi*exp(-a)*sin(a)/2", "a > 0"),
        ("cos(a*x)/(1 + x^4)", HALF, "pi*exp(-a/sqrt(2))*sin(a/sqrt(2) + pi/4)/2", "a > 0"),
        ("cos(a*x)/(b^2 - x^2)", LINE, "pi*sin(a*b)/b", "a > 0, b > 0", True),
        ("exp(I*a*x)/(x - I*b)", LINE, "2*pi*I*exp(-a*b)", "a > 0, b > 0"),
        ("1/((x - I*a)*(x + I*b))", LINE, "2*pi/(a + b)", "a > 0, b > 0"),
        ("1/(x^2 - a^2 + I*b)", LINE, "-pi*I/sqrt(a^2 - I*b)", "a > 0, b > 0"),
        ("1/(x + I)", LINE, "-pi*I", "", True),
        ("1/(2 + exp(I*x))", TURN, "pi"),
        ("1/(1 + x^n)", HALF, "pi/(n*sin(pi/n))", "n > 1"),
        ("x^(2*m)/(1 + x^(2*n))", LINE, "pi/(n*sin((2*m + 1)*pi/(2*n)))", "m >= 0, n > m"),
        ("x^(s - 1)/(1 + x)^m", HALF, "gamma(s)*gamma(m - s)/gamma(m)", "s > 0, m > s"),
        ("x^m*(1 - x)^n", ("0", "1"), "factorial(m)*factorial(n)/factorial(m + n + 1)"),
        ("1/(1 + x^2)^(n + 1)", LINE, "pi*factorial2(2*n - 1)/factorial2(2*n)", "n >= 1"),
        ("sin(x)^(2*n)", QUARTER, "pi*binomial(2*n, n)/2^(2*n + 1)"),
        ("1/sqrt((x - b)*(a - x))", ("b", "a"), "pi", "a > b"),
        ("exp(-a*x^2)", LINE, "sqrt(pi/a)", "a > 0"),
    ]
]
each = pytest.mark.parametrize("row", IDENTITIES, ids=lambda row: row.f)


@each
def test_it_is_proved_and_a_slip_is_refuted(row):
    options = {"var": "x", "assume": row.assume, "pv": row.pv}
    verdict = landen.verify(row.f, row.value, *row.limits, **options)
    assert verdict.verdict == "proved", verdict.reason
    assert landen.verify(row.f, f"({row.value})*(1 + 10^-20)", *row.limits, **options).verdict == "refuted"


@each
def test_the_digits_and_the_formula_at_a_point(row):
    point = {sympy.Symbol(name): sympy.Rational(value) for name, value in row.at.items()}
    true = sympy.sympify(row.value).subs(point).evalf(50)
    result = landen.integrate(row.f, *row.limits, var="x", assume=row.assume, pv=row.pv)
    number = result.subs(row.at) if row.at else result
    digits = sympy.Float(number.decimal(40), 50) + sympy.I * sympy.Float(number.decimal_imag(40) or 0, 50)
    for value in (digits, sympy.sympify(result.exact).subs(point).evalf(50)):
        assert abs(value - true) < 1e-38 * abs(true)
