"""Whole integrals and equations. The expected values are written with SymPy's constructors."""

import subprocess
import sys

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import (
    Abs,
    E,
    Function,
    I,
    Integral,
    Product,
    Rational,
    Sum,
    Symbol,
    atan,
    beta,
    binomial,
    cos,
    exp,
    factorial2,
    floor,
    gamma,
    log,
    oo,
    pi,
    sech,
    sin,
    sqrt,
)

import landen
from landen.notation.from_sympy import from_sympy
from landen.notation.parser import parse
from landen.notation.statements import is_whole, read_conditions, read_statement, read_statements
from landen.notation.to_sympy import to_sympy
from landen.notation.tree import names_in, substituted
from landen.notation.writer import as_latex, as_sympy_text, as_text

a, b, c, d, j, k, m, n, t, x, y, theta = sympy.symbols("a b c d j k m n t x y theta")
HALF_LINE = Integral(1 / (1 + x**2), (x, 0, oo))
PV = Function("PV")


def only_side(text, **names):
    (side,) = read_statement(text, **names).sides
    return side


def value(text, **names):
    side = only_side(text, **names)
    assert (side.problem, side.doubts) == ("", ())
    return to_sympy(side.expr)


def summary(conditions):
    found = [as_text(relation) for relation in conditions.relations]
    found += [f"{name} = {as_text(e)}" for name, e in conditions.values.items()]
    found += [f"{name} whole" for name in sorted(conditions.whole)]
    found += [f"{name} mod 2 = {rest}" for name, rest in conditions.parity.items()]
    return "; ".join(found + [f"? {text}" for text in conditions.unread])


@pytest.mark.parametrize(
    "text",
    [
        r"\int_0^\infty \frac{dx}{1+x^2}",
        r"$$\displaystyle\int\limits^{+\infty}_{0} \mathrm{d}x\, \frac1{1+x^2}.$$",
        r"\int_{\mathbb R_+} {1 \over 1+x^2} \;{\rm d}x",
        r"\int_{(0,\infty)} \frac{\operatorname{d}\!x}{1+x^2}",
        r"\int_{[0,\infty)} (1+x^2)^{-1} \,d x,",
        r"\int_{x=0}^\infty \frac{\dd{x}}{1+x^2}",
        r"\int_0^\infty \frac{1}{1+x^2} \cdot \text{d}x",
        r"\int_0^\infty \frac{1}{1+x^2}\\,dx",
        r"\int_0^\infty \frac{1}{1+x^2}",
        r"\boxed{\int_0^\infty \underbrace{\frac{1}{1+x^2}}_{f(x)} \phantom{=} {\color{red} dx}}",
        r"{\displaystyle \int _{0}^{\infty }{\frac {\mathrm {d} x}{1+x^{2}}}}",
        "∫₀^∞ dx/(1+x²)",
        "∫_0^oo 1/(1+x^2) ⅆx",
        ">>> sp.integrate(1/(1 + x**2), (x, 0, sp.oo))",
        "from sympy import *\nx = symbols('x')\nIntegral(S.One/(1 + x**2), (x, 0, S.Infinity)).doit()",
        "sage: integral(1/(1+x^2), x, 0, infinity)",
        "(1/(1+x^2)).integrate(x, 0, oo)",
        "(%i1) 'integrate(1/(1+x^2), x, 0, inf);",
        "defint(1/(1+x^2), x, 0, inf)$",
        r"In[1]:= Integrate[1/(1 + x x), {x, 0, \[Infinity]}, PrincipalValue -> False]",
        "> int(1/(1+x^2), x = 0 .. infinity);",
        "(1) -> integrate(1/(1+x^2), x=0..%plusInfinity)",
    ],
)
def test_spellings_of_one_integral(text):
    assert is_whole(text)
    assert value(text) == HALF_LINE
    assert summary(read_statement(text).conditions) == ""


@pytest.mark.parametrize(
    "text",
    [
        *(sign + r"\int_{-1}^2 \frac{dx}{x}" for sign in ("P.V.", r"\mathrm{PV}\,", r"\text{p.v.} ")),
        r"\mathcal{P}\!\int_{-1}^2 \frac{dx}{x}",
        r"\fint_{-1}^2 dx/x",
        "⨍₋₁² 1/x dx",
        "Integrate[1/x, {x, -1, 2}, PrincipalValue -> True]",
        "Int(1/x, x = -1..2, CauchyPrincipalValue)",
        "Integral(1/x, (x, -1, 2)).principal_value()",
    ],
)
def test_principal_values(text):
    assert value(text) == PV(Integral(1 / x, (x, -1, 2)))


READINGS = [
    (r"\int_0^1 x + 1 \, dx", Integral(x + 1, (x, 0, 1))),
    (r"\int_0^1 \frac{dx}{1+x} - \ln 2", Integral(1 / (1 + x), (x, 0, 1)) - log(2)),
    (r"\int_0^1 x dx/(1+x)", Integral(x / (1 + x), (x, 0, 1))),
    (r"\int_0^1 \frac{dx}{c+dx}", Integral(1 / (c + d * x), (x, 0, 1))),
    (r"\int_0^1 (c+dx) dx", Integral(c + d * x, (x, 0, 1))),
    (r"\int_\mathbb{R} \frac{dy}{x^2+y^2}", Integral(1 / (x**2 + y**2), (y, -oo, oo))),
    (r"2\int_0^1 x\,dx - \frac1a\int_a^b t dt", 2 * Integral(x, (x, 0, 1)) - Integral(t, (t, a, b)) / a),
    (r"\int_0^1 x dx \int_0^2 y dy", Integral(x, (x, 0, 1)) * Integral(y, (y, 0, 2))),
    (r"1 + 2{\int_0^1 x dx \over 3}", 1 + 2 * Integral(x, (x, 0, 1)) / 3),
    (r"\abs{\int_0^1 x dx - 1}b", Abs(Integral(x, (x, 0, 1)) - 1) * b),
    (r"\int x(1-x) dx", Integral(x * (1 - x), x)),
    (r"\int_0^{2\pi} \cos n\theta \, d\theta", Integral(cos(n * theta), (theta, 0, 2 * pi))),
    (r"\int_0^1 e^{-x} \sin x \cos 3x dx", Integral(exp(-x) * sin(x) * cos(3 * x), (x, 0, 1))),
    (r"\int_0^1 \sin x\, e^x dx", Integral(sin(x) * exp(x), (x, 0, 1))),
    (r"\int_0^1 e\,de", Integral(Symbol("e"), (Symbol("e"), 0, 1))),
    ("∫_0^1 x^10 dx", Integral(x**10, (x, 0, 1))),
    ("∫₀¹ xⁿ e⁻ˣ dx", Integral(x**n * exp(-x), (x, 0, 1))),
    ("∫_0^2π sin(t)/t dt", Integral(sin(t) / t, (t, 0, 2 * pi))),
    (r"\frac\pi4 + \frac12 ab(a+b)", pi / 4 + a * b * (a + b) / 2),
    (r"\ln^2 x + \tan^{-1} x + \operatorname{sech}^2 x", log(x) ** 2 + atan(x) + sech(x) ** 2),
    (r"\sin x^2 \cdot \log_2 3 \times \sqrt[3]{2}", sin(x**2) * log(3) / log(2) * 2 ** Rational(1, 3)),
    (r"|a||b| + \left|c\right| + \lvert d\rvert", Abs(a) * Abs(b) + Abs(c) + Abs(d)),
    (r"\ln\bigl||x|-1\bigr| + \lfloor x \rfloor", log(Abs(Abs(x) - 1)) + floor(x)),
    (r"2\pi i Re^{it} + EI", 2 * pi * I * Symbol("R") * exp(I * t) + Symbol("E") * Symbol("I")),
    (r"\frac{(2k-3)!!}{\Gamma{\left(k\right)}}", factorial2(2 * k - 3) / gamma(k)),
    (r"n 2^n {n \choose k} \binom nk", n * 2**n * binomial(n, k) ** 2),
    (r"a \times \\ \times b", a * b),
    (r"n(-1)^k", n * (-1) ** k),
    (r"\sum_{j=1}^n \frac1j \times 2^j + 1", Sum(2**j / j, (j, 1, n)) + 1),
    (r"\sum^m_{j=0} b_j a_1", Sum(Function("b_")(j) * Symbol("a_1"), (j, 0, m))),
    (r"\prod_{j=1}^n j \prod_{k=1}^m (2k)", Product(j, (j, 1, n)) * Product(2 * k, (k, 1, m))),
    (r"Q^2(x) + F(1) + f(x+1)", Function("Q")(x) ** 2 + Function("F")(1) + Function("f")(x + 1)),
    (r"N_{n,4}(a;m) + I_{n+1}", Function("N__")(n, 4, a, m) + Function("I_")(n + 1)),
    (r"P_m(a) + I'(a) + I_n", Function("P_")(m, a) + Function("I'")(a) + Symbol("I_n")),
    (r"u(x) + u(x+1)", Function("u")(x) + Function("u")(x + 1)),
    ("integrate(wp*x**Rational(1,2)*E**I, x)", Integral(Symbol("wp") * sqrt(x) * exp(I), x)),
    ("integrate(e*x, (x, S.Half, S(3)/2))", Integral(Symbol("e") * x, (x, Rational(1, 2), Rational(3, 2)))),
    ("sage: integrate(e^(i*x), x, 0, 1)", Integral(exp(I * x), (x, 0, 1))),
    ("integrate(%e*E*x, x, minf, %pi)", Integral(E * Symbol("E") * x, (x, -oo, pi))),
    ("Integrate[a (x+1)/2 ArcTan[x], {x, 0, Pi}]", Integral(a * (x + 1) * atan(x) / 2, (x, 0, pi))),
    ("Integrate[Log[2, x], {x, 0, 1}]", Integral(log(x) / log(2), (x, 0, 1))),
    ("integrate(f(x)*log(x, 2), [x, 0, 1])", Integral(Function("f")(x) * log(x) / log(2), (x, 0, 1))),
    ("int(GAMMA(x), x=1..2) + sum(j, j=1..n)", Integral(gamma(x), (x, 1, 2)) + Sum(j, (j, 1, n))),
]


@pytest.mark.parametrize(("text", "expected"), READINGS)
def test_readings(text, expected):
    assert sympy.expand(value(text) - expected) == 0


@pytest.mark.parametrize("expected", [*(e for _, e in READINGS), PV(HALF_LINE), beta(a, b) * sympy.sign(a)])
def test_sympy_reads_back_what_is_written(expected):
    tree = from_sympy(expected)
    assert to_sympy(tree) == expected
    assert sympy.expand(sympy.sympify(as_sympy_text(tree)) - expected) == 0


@pytest.mark.parametrize(
    "expected",
    [
        PV(HALF_LINE) * I,
        Sum(j + 1, (j, 0, n)) * Sum(Function("b_")(j), (j, 0, n)),
        Product(2 * j, (j, 1, n)) * factorial2(n) * floor(a),
        Integral(sech(x) * Function("N__")(n, 4, x), x),
    ],
)
def test_written_latex_is_read_back(expected):
    assert value(as_latex(from_sympy(expected))) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"\sqrt23", sqrt(2) * 3),
        (r"\pi x^12", 2 * pi * x),
        (r"\int_0^12x\,dx", Integral(2 * x, (x, 0, 1))),
        (r"\pi e^ix", pi * exp(I) * x),
        (r"\pi x^-1", pi / x),
        (r"1/2\pi", 1 / (2 * pi)),
        (r"1/2\,\pi", pi / 2),
        (r"\pi a(2x)", 2 * pi * a * x),
        (r"\sin x/2", sin(x) / 2),
        (r"\sin(n+1)x", sin((n + 1) * x)),
        (r"\ln(x)^2", log(x) ** 2),
        (r"\left\{\frac1x\right\}", 1 / x),
        (r"\pi{a+b}", pi * (a + b)),
        (r"\mathrm{B}(a,b)", beta(a, b)),
        (r"\int_0^1 y^2", Integral(y**2, (y, 0, 1))),
        (r"\int_0^1 y\,dx", Integral(y, (x, 0, 1))),
        (r"\int_0^1 dx\, x + 1", Integral(x, (x, 0, 1)) + 1),
        ("integrate(e**(-x), x)", Integral(exp(-x), x)),
    ],
)
def test_the_likelier_reading_comes_with_a_doubt(text, expected):
    side = only_side(text)
    assert to_sympy(side.expr) == expected
    assert side.doubts


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        (r"\oint_\gamma \frac{dz}{z}", "contour"),
        *((rf"\int_{domain} z\,dz", "no interval") for domain in ("C", r"\gamma", "{|z|=1}", "{0<z<1}")),
        (r"\int^x t\,dt", "no interval"),
        (r"\iint xy\,dx\,dy", "multiple"),
        (r"\int_0^1\int_0^1 xy\,dx\,dy", "multiple"),
        (r"x\int_0^1 dx \int_0^1 dy\, xy", "multiple"),
        (r"\int_0^1 dx\, x + x^2", "after the end"),
        (r"\sum_{j=1}^n j + j^2", "after the end"),
        (r"\prod_{j=1}^n j \cdot 2", "where the product ends"),
        (r"\int_0^1 x + 1", "no differential"),
        (r"\int_0^1 f", "no differential"),
        (r"\int_0^1 ab", "no differential"),
        (r"\int_0^1 x\,d(x^2)", "no differential"),
        (r"\int_0^1 1 + \frac{dx}{x}", "whole integrand"),
        (r"\int_0^1 x {\sin dx}", "whole integrand"),
        (r"\lim_{n\to\infty} a_n", "limit"),
        (r"\operatorname{Res} f", "residue"),
        (r"1 + \cdots + n", "dots"),
        (r"O(n^{-1})", "order of growth"),
        *((text, "derivative") for text in (r"\frac{d}{dx} x", r"\frac{dy}{dx}", "f^{(n)}(x)", "y'")),
        *((text, "evaluation bar") for text in (r"x\Big|_0^1", r"\left.x\right|_0^1", "[x]_0^1")),
        (r"\begin{cases} 1 & a>0, \\ 0 & a=0 \end{cases}", "cases"),
        (r"\pm 1", "±"),
        (r"\hat a", "accent"),
        (r"\overset{\circ}{a}", "not a known"),
        (r"\mathbf{v}", "bold"),
        (r"\frac\pi2 \operatorname{erf}\left(1\right)", "erf"),
        (r"2\,\text{const}", "const"),
        ("P(X > 0)", "'>'"),
        (r"0.\overline{3}", "accent"),
        (r"\frac12 . \frac\pi2", "'.'"),
        (r"\frac12 \quad \pi", "wide space"),
        (r"0{,}63", "decimal point"),
        (r"2\frac12", "ambiguous"),
    ],
)
def test_a_problem_costs_one_side(text, reason):
    first, second = read_statement(r"\int_0^\infty \frac{dx}{1+x^2} = " + text).sides
    assert to_sympy(first.expr) == HALF_LINE
    assert second.expr is None
    assert reason in second.problem


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("integrate(x, (x, 0, 1), meijerg=True)", "meijerg"),
        ("integral(x, x, 0, 1, algorithm='giac')", "algorithm"),
        ("Integrate[x, {x, 0, 1}, GenerateConditions -> False]", "GenerateConditions"),
        ("Integrate[x, {x, 0, 1}] // N", "method N"),
        ("int(x, x=0..1, numeric)", "numeric"),
        ("integrate(x, (x, 0, 1)).subs(x, 1)", "subs"),
        ("integrate(x*y, (x, 0, 1), (y, 0, 1))", "multiple"),
        ("integrate(integrate(x*y, x), y)", "multiple"),
        ("int(x*y, x=0..1, y=0..1)", "multiple"),
        ("Integrate[1/x, {x, 1, I, -1}]", "range"),
        ("Int(1/x, x=1..2, ", "ends"),
        ("Integrate[x, x] //", "ends"),
        ("integrate(EulerGamma*x, x)", "constant"),
    ],
)
def test_a_call_that_is_not_honoured_is_refused_by_name(text, reason):
    assert reason in only_side(text).problem


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a, b > 0", "a > 0; b > 0"),
        (r"0 \le n \le m, \; c \ne 0", "0 <= n; n <= m; c != 0"),
        ("0 < a, b < 1", "0 < a; a < 1; 0 < b; b < 1"),
        ("a > 0, b < 1", "a > 0; b < 1"),
        (r"m, n \in \mathbb{N}", "m >= 0; n >= 0; m whole; n whole"),
        (r"n \in \mathbb{Z}^+", "n >= 1; n whole"),
        (r"n \in \mathbb Z_{\ge 0}", "n >= 0; n whole"),
        (r"a \in \mathbb{R} \setminus \{0\}", "a != 0"),
        (r"x \in (0,\infty), y \in [0,1)", "x > 0; y >= 0; y < 1"),
        ("|r|<1", "-1 < r; r < 1"),
        (r"n = 1,2,\dots", "n >= 1; n whole"),
        (r"n = 1,3,5,\ldots, a > 0", "n >= 1; a > 0; n whole; n mod 2 = 1"),
        (r"k \in \{0, 1, \dots, m\}", "k >= 0; k <= m; k whole"),
        (r"m, n = 1, 2, \ldots", "m >= 1; n >= 1; m whole; n whole"),
        (r"n \text{ even}", "n whole; n mod 2 = 0"),
        (r"\text{$n$ is a non-negative integer}", "n >= 0; n whole"),
        (r"\Re a > 0", "a > 0"),
        (r"a = 2 \text{ and } b = a^2", "a = 2; b = a^2"),
        ("0<e<1, a > e", "0 < e; e < 1; a > e"),
        ("a > e", "a > exp(1)"),
        (r"a > 0, n = 1, 2, 4, \dots", r"a > 0; ? n = 1, 2, 4, \dots"),
        *((text, "? " + text) for text in (r"z \in \mathbb{C}", r"\Im z > 0", r"a \notin \mathbb{Z}")),
        (r"a > 1 \text{ or } a < 0", r"? a > 1 \text{ or } a < 0"),
        (r"0 < a < \xyz", r"? 0 < a < \xyz"),
    ],
)
def test_conditions(text, expected):
    assert summary(read_conditions(text)) == expected


@pytest.mark.parametrize(
    "text",
    [
        *(
            r"\int_0^a dx = a" + tail
            for tail in (
                ", a>0.",
                r"\qquad (a > 0)",
                r"\;[a>0]",
                r"\quad\text{for } a>0 \quad (3.1)",
                r"\text{ if $a>0$}",
                r"\ \ a>0",
                r"\ \forall a>0",
                " where a>0",
            )
        ),
        r"a > 0 \implies \int_0^a dx = a",
        "Assuming[a > 0, Integrate[1, {x, 0, a}]] == a",
        "Integrate[1, {x, 0, a}, Assumptions -> {a > 0, Element[a, Reals]}] == a",
        "int(1, x = 0..a) = a assuming a::positive;",
        "assume(a > 0)$ integrate(1, x, 0, a) = a;",
        "a = symbols('a', positive=True)\nEq(integrate(1, (x, 0, a)), a)",
    ],
)
def test_ways_to_attach_a_condition(text):
    statement = read_statement(text)
    assert [to_sympy(side.expr) for side in statement.sides] == [Integral(1, (x, 0, a)), a]
    assert statement.relations == ["="]
    assert summary(statement.conditions) == "a > 0"


def test_remarks_and_definitions_are_not_dropped():
    assert read_statement(r"\int_0^1 dx = 1 \text{ by symmetry}").conditions.unread == ["by symmetry"]
    assert summary(read_statement(r"\int_0^1 y dx = 1, \quad y = 2x").conditions) == "? y = 2*x"
    assert read_statement(r"\int_0^1 dx = 1, \quad J = 2").conditions.unread == ["J = 2"]
    (statement,) = read_statements(r"\int_a^b dx = 1 - 2a, \quad a + b = 1")
    assert statement.conditions.unread == ["a + b = 1"]


@pytest.mark.parametrize("text", ["∫01 x dx", "∫0^1 x dx", "∫∞0 dx/(1+x²)"])
def test_limits_on_the_line_make_no_antiderivative(text):
    assert "limits" in only_side(text).problem


def test_a_chain_keeps_its_relations_and_places():
    text = r"J := \left(\pi\right) \stackrel{(1)}{=} \frac{a \equiv 1}{2} &\approx 3.14\ldots < 2{y}."
    statement = read_statement(text)
    assert statement.relations == [":=", "=", "approx", "other"]
    written = ["J", r"\left(\pi\right)", r"\frac{a \equiv 1}{2}", r"3.14\ldots", "2{y}"]
    assert [text[side.start : side.end] for side in statement.sides] == written
    assert [side.dots for side in statement.sides] == [False, False, False, True, False]
    assert statement.sides[3].expr.text == "3.14"
    assert read_statement(r"a \equiv 1 \pmod 3").relations == ["other"]


def test_each_statement_has_its_own_conditions():
    text = r"\int_0^a dx = a \ (a>0), \quad \int_a^0 dx = -a \text{ and } J = 2, \quad a<0"
    assert [summary(s.conditions) for s in read_statements(text)] == ["a > 0", "a < 0", "a < 0"]


def test_what_the_caller_knows_of_names():
    assert value(r"\pi e^i", letters={"e", "i"}) == pi * Symbol("e") ** Symbol("i")
    assert value(r"\pi a(x+1)", calls={"a"}) == pi * Function("a")(x + 1)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("sinh(a)*sign(a)*floor(a)", sympy.sinh(a) * sympy.sign(a) * floor(a)),
        ("n!!/factorial2(m)", factorial2(n) / factorial2(m)),
        (r"\Gamma(a)*gamma(b)/beta(a, b)", gamma(a) * gamma(b) / beta(a, b)),
        (
            "Sum(wp^j, (j, 0, n))*Product(k, (k, 1, n))",
            Sum(Symbol("wp") ** j, (j, 0, n)) * Product(k, (k, 1, n)),
        ),
        (r"\sum_{j=0}^{n} e b_j + 1", Sum(Symbol("e") * Function("b_")(j), (j, 0, n)) + 1),
    ],
)
def test_bare_text_takes_sums_and_special_functions(text, expected):
    assert not is_whole(text)
    assert to_sympy(parse(text)) == expected


def test_substitution_respects_binding():
    tree = only_side(r"\fint_0^x ax\,dx").expr
    assert set(names_in(tree)) == {"a", "x"}
    assert as_text(substituted(tree, {"x": parse("2")})) == "PV(Integral(a*x, (x, 0, 2)))"
    assert as_text(substituted(tree, {"a": parse("x")})) == "PV(Integral(x*x_1, (x_1, 0, x)))"


def test_a_bare_integrand_does_not_load_the_reader_of_statements():
    code = "import sys, landen; landen.integrate('1/(1+x^2)'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert "landen.notation.parser" in loaded
    assert "landen.notation.scanner" not in loaded


PIECES = r"""\int \int_0^1 ∫ \sum_{j=1}^n \prod \frac \sqrt \sin \ln \left| \right| \left. \text{ \mathrm{d}
    \over \in \mathbb{R} \quad \, \dots \boxed{ \underbrace{ \begin{cases} \end{cases} \Gamma for odd P.V. dx
    d x e i f 0 12 . , ; = < ( ) [ ] { } { } | ^ _ ' ! + - * / ² ₁ $ integrate( Integrate[ Eq( Sum( Element[
    Assumptions -> .. oo .doit() Assuming[ (x,0,1) {x,0,1} &&"""


@settings(max_examples=1000, deadline=None)
@given(
    st.lists(st.sampled_from([*PIECES.split(), " ", "\n"]), max_size=14).map("".join) | st.text(max_size=8)
)
def test_any_text_gives_a_statement_or_one_of_our_errors(text):
    try:
        read_conditions(text)
        statements = read_statements(text)
    except landen.LandenError:
        return
    for sides, relations, _ in statements:
        assert len(relations) == len(sides) - 1
        for side in sides:
            assert (side.expr is None) == bool(side.problem)
            assert side.problem.isprintable()
            assert 0 <= side.start <= side.end <= len(text)
            if side.expr is not None:
                assert as_latex(side.expr) and as_sympy_text(side.expr)


@pytest.mark.parametrize(
    "piece",
    [r"\int_0^1 x dx + ", r"\int x dx (", "a(", "a, ", "x = 1, ", r"\sin", "|", r"\text{", "integrate("],
)
def test_reading_takes_linear_work(lines_run, piece):
    short, long = (lines_run(read_statements, piece * count + "x") for count in (300, 3000))
    assert long < 12 * short
