"""Formulas in parameters."""

import itertools
import json
import string
from fractions import Fraction
from functools import cache
from math import comb

import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from oracles import LINE, assert_exact_in

import landen
from landen.notation import tree
from landen.notation.tokens import GREEK
from landen.notation.writer import as_sympy_text

# (integrand, lower, upper, assumptions)
KINDS = [
    ("1/(x^2+a)^2", 0, "oo", ()),
    ("1/(x^2+a^2)", *LINE, ()),
    ("(x^2+c)/(a*x^2+b)^2", 0, "oo", ()),
    ("1/(a*x^2+b*x+c)", *LINE, ()),
    ("x/(a*x^2+b*x+c)^2", *LINE, ()),
    ("1/(a*x^2+b*x+c)^3", "oo", "-oo", ()),
    ("1/((x^2+a^2)(x^2+b^2))", 0, "oo", ()),
    ("x^2/((x^2+a)^2(x^2+b)(x^2+a*b))", "-oo", 0, ()),
    ("1/(((k+x)^2+g^2)*((k-x)^2+g^2))", *LINE, ()),
    ("(x+c)/(((x+a)^2+b^2)^2((x-a)^2+b^2))", *LINE, ()),
    ("x/(((x-a)^2+b^2)((x-c)^2+1))", *LINE, ()),
    ("1/(pi*(1+(x-a)^2))", *LINE, ()),
    ("1/(x^4+2*a*x^2+1)^3", 0, "oo", ()),
    ("x^6/(x^4+2*a*x^2+b^2)^2", 0, "oo", ()),
    ("(x^2+b)/(a*x^4+x^2+c)", 0, "oo", ()),
    ("1/(a*x^4+x^2+1)", 0, "oo", ()),
    ("1/(a*x^4+b*x^2+a)", 0, "oo", ()),
    ("1/(x^4+4a^4)", *LINE, ()),
    ("x/((x-a)^4+b)", *LINE, ()),
    ("1/((x^4+a*x^2+1)(x^4+b*x^2+1)((x-c)^2+1))", *LINE, ()),
    ("1/((1-pi^2*a*x^2)^2+pi^2*b^2*x^2)", 0, "oo", ()),
    ("x^2/(x^8+a*x^6+2b*x^4+a*x^2+1)^2", 0, "oo", ()),
    ("1/((x^8+a*x^4+1)(x^2+b^2))", 0, "oo", ()),
    ("1/(x^8+a*x^6+b*x^4+a*c*x^2+c^2)", 0, "oo", ()),
    ("1/(x^8+a)", 0, "oo", ()),
    ("1/(x^6+a*x^4+a*x^2+1)", 0, "oo", ()),
    ("(a*x+b)/(c*(x^3+1))", 0, "oo", ()),
    ("(a+x)^3/(x^2+2)", "-1/2", "sqrt(2)", ()),
    ("1/((x+a)(x+b))", 0, "oo", ()),
    ("x/((x+a)^2(x+b)(x+c))", "-oo", 1, ()),
    ("x^2/(a*x+b)^2", -1, 2, ()),
    ("1/((a*x+1)(x+b))", 0, "oo", ()),
    ("1/(x^2-a^2)", 0, 1, ()),
    ("x^3/(x^2+a^2)^2", 1, 2, ()),
    ("(x+c)/(x^2+a*x+b)^3", 0, "oo", ()),
    ("1/((x+a)(x^2+b^2))", 0, "oo", ()),
    ("x/((x^2+a)(x^2+b))", 0, 1, ()),
    ("1/((x+a)(x^2-2))", 2, "oo", ()),
    ("1/(x^2-a)", 0, "b", "a>0"),
    ("1/(x+c)", "a", "b", ()),
    ("1/(x^2+a^2)", "b", "oo", ()),
    ("1/((x^2+a^2)(x^2+b^2))", 0, "oo", "a<0, b>=0"),
    ("1/(x^2+(a-b)^2)", 0, "oo", "a>b"),
    ("1/(x^2+(1-a^2)^2)", 0, "oo", "0<a<=1"),
    ("1/(x^2+sqrt(a)*x+b)", *LINE, ()),
]
VALUES = st.one_of(st.integers(-3, 3), st.integers(0, 3), st.fractions(-9, 9, max_denominator=4))


@cache
def derived(f, lower, upper, assume):
    r = landen.integrate(f, lower, upper, assume=assume)
    return r, sympy.sympify(r.exact), [sympy.sympify(c) for c in r.conditions]


def compare(kind, values):
    """Returns whether the conditions hold."""
    r, formula, conditions = derived(*kind)
    point = {sympy.Symbol(name): sympy.Rational(value) for name, value in values.items()}
    if all([bool(condition.subs(point)) for condition in conditions]):  # noqa: C419 (each must evaluate)
        value = formula.subs(point)
        assert_exact_in(r.subs(values).ball(), str(sympy.expand(value)))
        return True
    if r.conditions_are_necessary:
        with pytest.raises((landen.DivergenceError, landen.InputError)):
            r.subs(values)
    return False


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind[0])
@settings(max_examples=25)
@given(st.data())
def test_formulas_against_the_certified_route(kind, data):
    compare(kind, {name: data.draw(VALUES) for name in derived(*kind)[0].parameters})


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind[0])
def test_formulas_where_parameters_vanish_or_meet(kind):
    names = derived(*kind)[0].parameters
    grid = itertools.product([0, 1, -1, 4] if len(names) < 3 else [0, 1, -2], repeat=len(names))
    held = [compare(kind, dict(zip(names, values, strict=True))) for values in grid]
    assert any(held) or compare(kind, dict.fromkeys(names, Fraction(1, 2)))


@pytest.mark.parametrize(
    ("f", "limits", "assume", "exact", "conditions", "necessary"),
    [
        (
            "1/(x^4+2*a*x^2+1)^3",
            (),
            (),
            "3*pi*sqrt(2)*(4*a^2 + 10*a + 7)/(128*(a + 1)^(5/2))",
            ["a > -1"],
            True,
        ),
        ("1/(((k+x)^2+g^2)*((k-x)^2+g^2))", LINE, (), "pi/(2*(g^2 + k^2)*Abs(g))", ["Ne(g, 0)"], True),
        ("1/(pi*(1+(x-a)^2))", LINE, (), "1", [], True),
        ("1/((x^2+a^2)(x^2+b^2))", (), ["a>0", "b>0"], "pi/(2*a*b*(a + b))", ["a > 0", "b > 0"], True),
        ("1/(a*x^2+b*x+c)", LINE, "a>0", "2*pi/sqrt(4*a*c - b^2)", ["a > 0", "4*a*c > b^2"], True),
        (
            "1/(x^2+a^2)",
            (1, 2),
            (),
            "Piecewise((1/2, Eq(a, 0)), ((atan(2/a) - atan(1/a))/a, True))",
            [],
            True,
        ),
        (
            "1/((x+a)(x+b))",
            (),
            (),
            "Piecewise((1/a, Eq(a, b)), (log(b/a)/(b - a), True))",
            ["a > 0", "b > 0"],
            True,
        ),
        (
            "N/(x^2+S^2*Q)",
            (),
            "S>0",
            "pi*Symbol('N')/(2*Symbol('S')*sqrt(Symbol('Q')))",
            ["Symbol('S') > 0", "Symbol('Q') > 0"],
            False,
        ),
        (
            "1/(t^2+omega_0^2*a1*wp)",
            (),
            "omega_0>0 and a1>0 and wp>0",
            "pi/(2*omega_0*sqrt(a1)*sqrt(wp))",
            ["omega_0 > 0", "a1 > 0", "wp > 0"],
            True,
        ),
    ],
)
def test_short_formulas(f, limits, assume, exact, conditions, necessary):
    r = landen.integrate(f, *limits, assume=assume)
    assert (r.exact, r.conditions, r.conditions_are_necessary) == (exact, conditions, necessary)
    assert sympy.expand(sympy.sympify(r)) == sympy.expand(sympy.sympify(exact))


@pytest.mark.parametrize("m", range(21))
def test_examples_3_and_4(m):
    polynomial = " + ".join(
        f"{2**k * comb(2 * m - 2 * k, m - k) * comb(m + k, m)}*(a+1)^{k}" for k in range(m + 1)
    )
    claims = {
        "1": f"pi*({polynomial})/(4^{m}*2^({m}+3/2)*(a+1)^({m}+1/2))",
        f"z^{2 * m}": f"pi*binomial({2 * m}, {m})/(2^({3 * m}+3/2)*(1+a)^({m}+1/2))",
    }
    for top, claim in claims.items():
        f = f"{top}/(z^4+2*a*z^2+1)^{m + 1}"
        r = landen.integrate(f)
        assert (r.conditions, r.conditions_are_necessary) == (["a > -1"], True)
        assert (
            abs(
                (sympy.sympify(r.exact) / sympy.sympify(claim)).subs("a", sympy.Rational(-2, 7)).evalf(40) - 1
            )
            < 1e-35
        )
        assert m % 10 or landen.verify(f, claim).verdict == "proved"


@pytest.mark.parametrize(
    ("f", "limits"),
    [
        ("1/(x^2+sqrt(2))", ()),
        ("1/(x^2+pi)", (0, 1)),
        ("pi/(x^3+1)", ()),
        ("1/(x+log(3))^2", ()),
        ("(x+sqrt(3))/(x^4+sqrt(2)x^2+pi)", LINE),
        ("1/(x^2-pi)", (2, 3)),
    ],
)
def test_irrational_coefficients_have_exact_values(f, limits):
    r = landen.integrate(f, *limits)
    assert_exact_in(r.ball(), r.exact)
    assert landen.verify(f, r.exact, *limits).verdict == "proved"


@pytest.mark.parametrize(
    ("f", "claim", "options", "verdict", "words"),
    [
        ("1/(x^2+a^2)", "pi/(2a)", {}, "refuted", "at a = -"),
        ("1/(x^2+a^2)", "pi/(2a)", {"assume": "a>0"}, "proved", "for a > 0"),
        ("1/(x^2+a^2)", "pi/(2abs(a))", {}, "proved", "for a != 0"),
        ("1/(x^2+a^2)", r"\frac{\pi}{2\sqrt{a^2}}", {}, "proved", ""),
        ("1/(x^2+a^2)", "pi/(2a)", {"at": {"a": 3}}, "proved", "pi/6"),
        ("1/(x^2+a^2)", "pi/(2a) + 1/10^100", {"assume": "a>0"}, "refuted", "too large"),
        ("1/(b*x^4+2a*x^2+c)", "pi/sqrt(8c*(a+sqrt(b*c)))", {"assume": "b>0"}, "proved", "c > 0"),
        ("1/(b*x^4+2a*x^2+c)", "pi/sqrt(8c*(a+sqrt(b*c)))", {}, "refuted", "b = -"),
        ("1/((x+a)(x+b))", "(log(a)-log(b))/(a-b)", {}, "proved", ""),
        ("1/(x^2+a^2)", "(pi/2-atan(a))/a", {"upper": 1, "assume": "a>0"}, "proved", ""),
        ("1/(x^2+a^2)", "(pi/2-atan(a))/a", {"upper": 1}, "refuted", ""),
        ("1/(x^6+a^6)", "pi/(3abs(a)^5)", {}, "proved", ""),
        ("1/(x^3+a^3)", "2pi/(3sqrt(3)a^2)", {}, "proved", ""),
        ("1/(x^5+a)", "pi*a^(1/5)/(5a*sin(pi/5))", {}, "proved", ""),
        ("1/(x^2-a^2)", "0", {}, "refuted", "diverges"),
    ],
)
def test_verify(f, claim, options, verdict, words):
    found = landen.verify(f, claim, **options)
    assert found.verdict == verdict, found.reason
    assert words in found.reason


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind[0])
def test_a_formula_is_proved_when_it_is_fed_back(kind):
    f, lower, upper, assume = kind
    result = derived(*kind)[0]
    if not result.conditions_are_necessary:  # elsewhere the integral may have another value
        assume = result.conditions
    exact = result.exact
    if "RootSum" in exact:  # which is no claim, so the first case stands alone
        exact, condition = sympy.sympify(exact).args[0]
        exact, assume = str(exact), str(condition)
    verdict = landen.verify(f, exact, lower, upper, assume=assume)
    assert verdict.verdict == "proved", verdict.reason


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["1/(ax^2+1)"], 2, "put * between factors"),
        (["1/(x^2+bx+1)"], 2, "put * between factors"),
        (["1/(x^2+ab+a+b)"], 2, "put * between factors"),
        (["1/(x^2+t^2)"], 2, "--var"),
        (["1/(y^2+a^2)"], 2, "--var"),
        (["1/(x^2+t^2)", "--var", "t", "--assume", "x>0"], 0, "= pi/(2*x)"),
        (["1/(y^2+a^2)", "--at", "a=-2"], 0, "= pi/4\n  ~ 0.785398"),
        (["1/(x^2+a*b)", "--at", "a=2"], 0, "for b > 0"),
        (["1/(w^2+wp^2)", "--var", "w"], 0, "wp != 0"),
        (["1/(x^2+e)"], 0, "exp(1)"),
        (["1/(x^6+a*x^2+1)"], 0, "for 4*a^3 > -27\n"),
        (["1/(x^4+a)", "--to", "1"], 0, "for a*(a + 1) > 0"),
        (["1/(x^2+a)", "--at", "a=-1"], 1, "pole"),
        (["1/(x^2+a)", "--at", "b=1"], 2, "b is not a parameter"),
        (["1/(x^2+a)", "--at", "a"], 2, "as in a=2"),
        (["1/(x^2+a)", "--at", "a=1,a=2"], 2, "one value"),
        (["1/(x^2+a)", "--at", "a=x"], 2, "constant"),
        (["1/(x^2+a)", "--at", "a=1", "--assume", "a>2"], 2, "break the assumption"),
        (["1/(x^2+a)", "--assume", "a"], 2, "inequality"),
        (["1/(x^2+a)", "--assume", "a>1", "--assume", "a<0"], 2, "cannot hold"),
        (["1/(x^2+a)", "--assume", "b>0"], 2, "not a parameter"),
        (["1/(x^2+a)", "--assume", "a<0"], 1, "diverges"),
        (["1/(x^2+a)", "--numeric"], 2, "--at"),
        (["1/(x^2+a)", "--to", "x"], 2, "cannot hold the variable"),
        (["1/(x^12+a*x^11+b*x^9+c*x^7+d*x^5+f*x^3+g*x^2+h*x+k)"], 2, "limit"),
        (["1/(x^2+2sqrt(a)x+a)"], 0, "= 1/sqrt(a)"),
        (["a/(sqrt(2)^2-2)/(x^2+1)"], 2, "divides by zero"),
        (["1/(x^2-a^2)"], 1, "diverges"),
        (["a*x/(x^2+1)"], 1, "special values"),
        (["log(1+a*x)/(1+x^2)"], 2, "no formula is known"),
        (["(a+b+c+d+x)^9999"], 2, "limit"),
        (["a^10^10/(x^2+1)"], 2, "limit"),
        (["1/(x^2+a)", "--latex"], 0, r"\text{for } a > 0"),
    ],
)
def test_the_command(run, arguments, status, words):
    assert words in run("integrate", *arguments, status=status)


def test_json_and_digits(run):
    record = json.loads(run("integrate", "1/(x^2+a)", "--json"))
    assert (record["decimal"], record["conditions"], record["form"]) == (None, ["a > 0"], "square-roots")
    r = landen.integrate("1/(x^2+a)")
    with pytest.raises(landen.InputError, match="value for a"):
        r.decimal()
    assert r.subs(a=4).exact == r.subs({sympy.Symbol("a"): 4}).exact == "pi/4"


def test_sympy_reads_each_name_as_a_symbol():
    stems = [
        *string.ascii_letters,
        *map("".join, itertools.product(string.ascii_letters, repeat=2)),
        *GREEK.values(),
    ]
    for name in {*stems, *dir(sympy), "omega_0", "E_1", "print"}:
        assert sympy.sympify(as_sympy_text(tree.name(name))) == sympy.Symbol(name)
