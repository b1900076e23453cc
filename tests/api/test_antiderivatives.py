"""`antiderivative`, and claims about integrals without limits."""

import json
import pickle
from functools import cache

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import landen

x = sympy.Symbol("x", real=True)
INTEGRANDS = [
    "1/(1 + x^4)",
    "(x^2 + 1)/(x^4 + 1)",
    "(x^4 - 3*x^2 + 6)/(x^6 - 5*x^4 + 5*x^2 + 4)",
    "x^7/(x^2 - 2)^3",
    "1/(x^5 + 1)",
    "1/(x^7 - 1)",
    "1/(x^4 - 10*x^2 + 1)",
    "1/(x^3 + x + 1)",
    "1/(x^4 + x + 1)^2",
    "1/(x^2 + sqrt(2)*x + pi)",
    "1/(x^2 + a)",
    "x^3/(a*x + b)",
    "1/((x + a)*(x^2 + b^2))",
    "1/(a + b*x^3)^2",
    "1/(x^4 + a*x^2 + b)",
    "1/((x^7 - a^14)*(x^2 + a^2))",
    "x^2*(3*a + x^2)/((a + x^2)^2 + b^2*x^6)",
]
NUMBERS = st.one_of(st.integers(-3, 3), st.fractions(-5, 5, max_denominator=7))


@cache
def derived(f):
    r = landen.antiderivative(f)
    return r, *(sympy.sympify(e, {"x": x}) for e in (f, r.exact, f"And(True, {', '.join(r.conditions)})"))


@pytest.mark.parametrize("f", INTEGRANDS)
@settings(max_examples=5)
@given(st.data())
def test_it_differentiates_to_the_integrand_and_changes_by_the_integral(f, data):
    r, integrand, found, conditions = derived(f)
    values = {name: data.draw(NUMBERS) for name in r.parameters}
    point = {sympy.Symbol(name): sympy.Rational(value) for name, value in values.items()}
    if not conditions.xreplace(point):
        return
    found, a = found.xreplace(point), sympy.Rational(data.draw(NUMBERS)) + sympy.Rational(1, 97)
    slope = integrand.xreplace(point).subs(x, a)
    assert abs((found.diff(x).subs(x, a) - slope).evalf(40)) < 1e-25 * (1 + abs(slope))
    assert abs(sympy.im(found.subs(x, a).evalf(40))) < 1e-25
    b = a + abs(sympy.Rational(data.draw(NUMBERS))) + sympy.Rational(1, 89)
    try:
        true = sympy.Float(landen.integrate(f, a, b, at=values).decimal(40), 40)
    except landen.DivergenceError:
        return
    assert abs(found.subs(x, b).evalf(60) - found.subs(x, a).evalf(60) - true) < 1e-25 * (1 + abs(true))


@pytest.mark.parametrize(
    ("f", "assume", "exact"),
    [
        ("0", (), "0"),
        ("x^2 + 1/x^2", (), "x^3/3 - 1/x"),
        ("1/(x^3 + x)", (), "log(Abs(x)) - log(x^2 + 1)/2"),
        (r"\int \frac{dt}{t^2 + 2t + 5}", (), "atan((t + 1)/2)/2"),
        ("(x - sqrt(2))/(x^2 - 2)", (), "log(Abs(x + sqrt(2)))"),
        ("1/(x^2 + a^2)", (), "Piecewise((-1/x, Eq(a, 0)), (atan(x/a)/a, True))"),
        ("1/(x^2 + a)", "a > 0", "atan(x/sqrt(a))/sqrt(a)"),
    ],
)
def test_forms(f, assume, exact):
    assert landen.antiderivative(f, assume=assume).exact == exact


def test_other_ways_in_and_out():
    a = sympy.Symbol("a", positive=True)
    r = landen.antiderivative(sympy.Integral(1 / (x**2 + a**2), x))
    assert sympy.sympify(r) == sympy.atan(x / a) / a
    assert landen.verify(sympy.Eq(sympy.Integral(1 / (x**2 + a**2), x), sympy.sympify(r)))
    pair = landen.antiderivative(landen.from_descending([1], [1, 0, 1]))
    assert pickle.loads(pickle.dumps(pair)).exact == "atan(x)"


@pytest.mark.parametrize(
    ("f", "words"),
    [
        (r"\int_0^1 x dx", "has limits"),
        ("sin(x)", "not a rational"),
        ("1/(x^600 + 2)", "limit"),
        ("1/0", "zero"),
        ("1/((x + sin(2*a))*(x + 2*sin(a)*cos(a)))", "two factors equal"),
    ],
)
def test_refusals(f, words):
    with pytest.raises(landen.LandenError, match=words):
        landen.antiderivative(f)


def test_the_command(run):
    record = json.loads(run("antiderivative", "1/(a*x + 1)", "--assume", "a > 0", "--json"))
    assert (record["exact"], record["conditions"]) == ("log(Abs(a*x + 1))/a", ["a > 0"])
    assert run("antiderivative", "2x", "--latex") == "\\int 2 x \\, dx = x^{2}\n"


@pytest.mark.parametrize(
    ("equation", "verdict", "warning"),
    [
        (r"\int \frac{dx}{x^2-4} = \frac14\ln\left|\frac{x-2}{x+2}\right| + C", "proved", ""),
        (r"\int \frac{dx}{x^2-4} = \frac12\ln\left|\frac{x-2}{x+2}\right| + C", "refuted", ""),
        (r"\int \frac{dx}{x^2+a^2} = \frac1a\arctan\frac xa", "proved", ""),
        (r"\int \frac{dx}{\sqrt{a^2-x^2}} = \arcsin\frac xa", "refuted", ""),
        (r"\int \frac{dx}{\sqrt{a^2-x^2}} = \arcsin\frac xa, \quad a > 0", "proved", ""),
        (r"\int x e^x dx = (x-1)e^x + c_1", "proved", ""),
        (r"\int \frac{dx}{(x^2+1)^2} = \frac{x}{2(x^2+1)} + \frac12\int\frac{dx}{x^2+1}", "proved", ""),
        (
            r"\int \frac{dx}{x^2+a} = \frac{1}{2\sqrt{-a}}\ln\left|\frac{x-\sqrt{-a}}{x+\sqrt{-a}}\right|",
            "refuted",
            "",
        ),
        (r"\int \frac{x\,dx}{1+x^2} = \ln|1+ix|", "proved", ""),
        (r"\int dx = x \operatorname{sign}(x)^2", "proved", ""),
        (r"\int dx = x + \lfloor x \rfloor", "proved", "jumps by 1"),
        (r"\int dx = x + 10^{-40} x^2", "refuted", ""),
        (r"\int \frac{dx}{x^2} = -\frac1x", "proved", ""),
        (r"\int \frac{dx}{1+x^2} = -\arctan\frac1x", "proved", "jumps by -3.14159 at x = 0"),
        (r"\int \frac{dx}{1+x^2} = \frac12\arctan\frac{2x}{1-x^2}", "proved", "jumps by -1.57080 at x = -1"),
        (r"\int \frac{dx}{x^2+a^2} = -\frac1a\arctan\frac ax", "proved", "jumps"),
    ],
)
def test_claims(equation, verdict, warning):
    found = landen.verify(equation)
    assert found.verdict == verdict, found.reason
    assert bool(found.warnings) == bool(warning)
    assert warning in "".join(found.warnings)


@pytest.mark.parametrize(
    ("claim", "jumps"),
    [
        ("Piecewise((pi/2 - atan(1/x), x > 0), (-pi/2 - atan(1/x), x < 0), (0, True))", False),
        ("Piecewise((atan(x), x > 0), (atan(x) + 1, True))", True),
    ],
)
def test_a_claim_in_pieces(claim, jumps):
    found = landen.verify("Integral(1/(1 + x^2), x)", claim)
    assert (found.verdict, bool(found.warnings)) == ("proved", jumps)


@pytest.mark.parametrize("term", ["1/0", "log(0)", "oo"])
def test_a_claim_without_a_value(term):
    with pytest.raises(landen.InputError):
        landen.verify("Integral(1/(1 + x^2), x)", f"atan(x) + {term}")


def test_claims_in_a_document(tmp_path, run):
    lines = [
        r"$\int \frac{dx}{1+x^2} = -\arctan\frac1x + C$",
        r"$\int x^2 dx = \frac{x^3}{2} + C$",
        r"$\int 2x\,dx = u + C$",
        r"$\int u\,dv = uv - \int v\,du$",
        r"$\int \frac{dx}{\sqrt{a^2-x^2}} = \arcsin\frac xa$",
    ]
    (path := tmp_path / "notes.md").write_text("\n\n".join(lines))
    findings = landen.check(path)
    assert [f.verdict for f in findings] == ["proved", "refuted", "skipped", "skipped", "conditional"]
    assert "an antiderivative is x^3/3" in findings[1].reason
    assert "warning: the claim jumps" in run("check", str(path), status=1)
