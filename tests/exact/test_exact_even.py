"""Exact values of even integrands on [0, oo), and on the line."""

import json
import re

import mpmath
import pytest
import sympy
from flint import fmpq, fmpq_poly, fmpz_poly
from hypothesis import assume, given
from hypothesis import strategies as st
from oracles import (
    EXAMPLE_6,
    EXAMPLE_9,
    EXAMPLE_10,
    LINE,
    assert_exact_in,
    bumps,
    evaluated,
    even_integrands,
    rationals,
    x,
)

import landen
from landen import theorems
from landen.theorems import EvenFunction

# The paper's values, those of Examples 9 and 10 corrected.
EXAMPLES = {
    "z^2/(z^4+4z^2+1)^9": "23698523*pi/(12230590464*sqrt(6))",
    "z^6/(2z^4+2z^2+3)^11": "11*pi*(14229567 + 4937288*sqrt(6))/(440301256704*(1 + sqrt(6))^(21/2))",
    "x^8/(x^6+4x^4+4x^2+1)^5": "(1407326*sqrt(5) - 3146875)*pi/160000",
    "1/(z^8+5z^6+14z^4+5z^2+1)^4": "(14325195794 + 2815367209*sqrt(26))*pi/(14623232*(9 + 2*sqrt(26))^(7/2))",
    EXAMPLE_9: "25*pi*(25*sqrt(6) - 54)/301989888",
    EXAMPLE_10: "(200887*sqrt(15) - 572400)*pi/120795955200",
    "z^4/(z^16+z^14+z^12+115z^10+20z^8+115z^6+z^4+z^2+1)^2": (
        "(149288517 + 12947003*sqrt(131))*pi/(1124663296*sqrt(54925 + 4798*sqrt(131)))"
    ),
}
POSITIVE = rationals(1, 20)


def check(f, *forms, limits=()):
    r = landen.integrate(f, *limits)
    assert r.form in forms
    assert_exact_in(landen.enclose(f, *limits, route="residues"), r.exact)
    if r.form == "square-roots":
        assert set(re.findall("[A-Za-z]+", r.exact)) <= {"pi", "sqrt"}
        assert all(p.exp.q.bit_count() == 1 for p in sympy.sympify(r.exact).atoms(sympy.Pow))
        assert r.computable is True
        assert landen.verify(f, r.exact, *limits).verdict == "proved"
    return r


def over(den, data):
    coefficients = data.draw(st.lists(st.integers(-9, 9), min_size=1, max_size=den.degree() // 2))
    return fmpz_poly(coefficients).inflate(2), den


def in_z(descending):
    return EvenFunction(b=[], a=descending).polynomials()[1]


@pytest.mark.parametrize(("f", "printed"), EXAMPLES.items())
def test_the_papers_examples(f, printed):
    r = check(f, "square-roots")
    assert len(r.exact) <= len(printed)
    assert landen.verify(f, printed).verdict == landen.verify(f, r.latex).verdict == "proved"


def test_example_6_is_not_computable():
    r = check(EXAMPLE_6, "algebraic")
    assert "431963784124*x^4 - 183930033881400*x^2 - 9233306079228500*x - 98624681408486875" in r.exact
    assert r.computable is False
    assert "factor of degree 3" in r.computable_reason


@pytest.mark.parametrize(
    ("f", "limits", "exact"),
    [
        ("x^2/(x^6-2x^5-2x^4+4x^3+3x^2-4x+1)", LINE, "pi"),
        ("1/(z^6+z^4+10z^2+1)", (), "3*pi/22"),
        ("(1-x^2)/(x^4+3x^2+1)", (), "0"),
        ("x/(1+x^4)", LINE, "0"),
        ("1/(1+x^4)", ("oo", 0), "-pi*sqrt(2)/4"),
        ("1/(1+x^4)", ("-oo", 0), "pi*sqrt(2)/4"),
        ("1/(x^4+x^2+1)", (), "pi*sqrt(3)/6"),
        ("1/(1+x^8)", (), "pi*sqrt(4 + 2*sqrt(2))/8"),
        ("1/(x^6+x^2+1) - 2/(64x^6+4x^2+1) + 1/(x^2+3)", (), "pi*sqrt(3)/6"),
        ("1/(x^10+x^2+2) - 2/(2^10x^10+4x^2+2) + 1/(x^2+1)", (), "pi/2"),
        ("1/((x-3)^14+1)", LINE, "pi/(7*sin(pi/14))"),
        ("400*pi^2*f^2/(1600*pi^4*f^4-796*pi^2*f^2+100)", (), "5/2"),
    ],
)
def test_short_forms(f, limits, exact):
    assert landen.integrate(f, *limits).exact == exact


@given(
    st.lists(st.tuples(POSITIVE, rationals(), POSITIVE, st.integers(1, 3)), min_size=1, max_size=3), st.data()
)
def test_products_of_quadratics_and_quartics(factors, data):
    den = fmpq_poly([1])
    for a, b, c, k in factors:
        den *= in_z([a, b, c] if b * b < 4 * a * c else [a, c]) ** k
    check(over(den, data), "square-roots")


@given(POSITIVE, POSITIVE, st.sampled_from([1, 2, 3, 4, fmpq(5, 2)]), st.integers(1, 3), st.data())
def test_scaled_symmetric_octics(a1, a2, c, k, data):
    check(over(in_z([1, a2, 2 * a1, a2 * c, c * c]) ** k, data), "square-roots")


@given(st.sampled_from([16, 32]), POSITIVE, POSITIVE, st.data())
def test_the_families(degree, u, v, data):
    """Each member that converges comes from an octic that does."""
    e = theorems.symmetric_denominator([u, v])
    while 2 * (len(e) - 1) < degree:  # undo a reduction: z becomes 2z/(1 - z²) in E
        n = len(e) - 1
        t = fmpq_poly([0, 1])
        e = sum(c * (4 * t) ** (n - j) * (1 - t) ** (2 * j) * 4**j for j, c in enumerate(e)).coeffs()
        assume(len(e) == 2 * n + 1)
    check(over(in_z(e), data), "square-roots")


@pytest.mark.parametrize("degree", [16, 32, 64])
def test_a_family_follows_the_papers_route(degree):
    binomials = ((x**2 + 1) ** (degree // 2)).coeffs()[::2]
    d = theorems.computable_family(degree, binomials[2] + fmpq(1, 10**40), binomials[1])
    r = check((x**4, in_z(theorems.symmetric_denominator(d))), "square-roots")
    assert r.steps().count("Theorem 2.1") >= degree.bit_length() - 4


@given(st.lists(st.tuples(POSITIVE, POSITIVE), min_size=1, max_size=8), st.sampled_from([1, 2, 3]), st.data())
def test_stable_factors(pairs, scale, data):
    """A stable H that is perturbed until it is irreducible, and z scaled by a square root."""
    h = fmpq_poly([1, 1])
    for b, c in pairs:
        h *= fmpq_poly([c, b, 1])
    h += fmpq(1, 10**12)
    even, odd = (fmpq_poly(h.coeffs()[k::2])(-scale * x**2) for k in (0, 1))
    r = check(over(even**2 + scale * x**2 * odd**2, data), "square-roots")
    assert ("sqrt" in r.exact) == (scale > 1 and r.exact != "0")


@pytest.mark.parametrize("n", [4, 8, 10])
def test_a_stable_factor_over_a_larger_field(n):
    """A real substitution keeps the field of Butterworth's polynomial, and hides its shape."""
    check((x**2, (x**3 - 5 * x) ** n + (2 * x**2 - 3) ** n), "square-roots")


@given(st.integers(-5, 5), st.integers(-5, 5), st.integers(1, 9), st.data())
def test_quartics_in_z_squared_with_a_quadratic_subfield(a, b, c, data):
    check(over((x**4 + a * x**2 + b) ** 2 + c, data), "square-roots")


@given(even_integrands(most=6))
def test_minimal_polynomials(f):
    r = check(f, "square-roots", "algebraic", "elementary")
    assert r.form != "elementary" or len(r.exact) < 200  # a few sines
    if r.form == "algebraic":
        assert r.computable is False
        assert r.exact.startswith("pi*") and "CRootOf" in r.exact


@given(even_integrands(most=9), st.integers(1, 2))
def test_any_even_integrand(f, k):
    check((f[0], f[1] ** k), "square-roots", "algebraic", "elementary", "root-sum")


@given(bumps(most=3))
def test_the_line(case):
    f, total = case
    assert sympy.sympify(check(f, "square-roots", limits=LINE).exact) == sympy.pi * int(total.p) / int(
        total.q
    )


@pytest.mark.parametrize("n", range(2, 70, 2))
def test_binomials_are_in_square_roots_when_the_polygon_is_constructible(n):
    r = landen.integrate(f"1/(1+x^{n})")
    assert_exact_in(r.ball(), r.exact)
    assert r.computable == (sympy.totient(2 * n).p.bit_count() == 1)
    assert r.form == ("square-roots" if r.computable and sympy.totient(n) <= 32 else "elementary")


@pytest.mark.parametrize(
    "f", ["1/(z^4+4z^2+1)^1000", "1/(z^8+5z^6+14z^4+5z^2+1)^100", "1/((z^2+1)(z^4+3))^40"]
)
def test_high_powers(f):
    r = landen.integrate(f)
    assert r.form == "square-roots"
    assert_exact_in(r.ball(), r.exact)


@pytest.mark.parametrize("f", [EXAMPLE_10, "1/(x^8+3x^6+x^4+6x^2+4)", "1/((x^6+x^2+1)^2(x^2+2))"])
def test_each_step_keeps_the_value(run, f):
    record = json.loads(run("integrate", f, "--steps", "--json"))
    values = {}
    for step in reversed(record["steps"]):
        e = sympy.sympify(step["value"])
        if isinstance(e, sympy.Integral):
            e = mpmath.quad(sympy.lambdify(e.variables, e.function, "mpmath"), [0, 0.5, 1, 2, 4, mpmath.inf])
        value = float(sympy.sympify(e).subs(values).evalf(30))
        assert values.setdefault(step["name"], value) == pytest.approx(value, rel=1e-8)
    assert values["J"] == pytest.approx(float(evaluated(record["exact"])), rel=1e-12)


def test_example_10_is_derived_as_in_the_paper():
    steps = landen.integrate(EXAMPLE_10).steps()
    assert "(524288*(z^2 + 1)^2*(z^8 + 3*z^6 + 8*z^4 + 3*z^2 + 1)^2)" in steps
    assert re.findall("^(Theorem ...|Partial|Wallis)", steps, re.MULTILINE) == [
        "Theorem 2.1",
        "Partial",
        "Wallis",
        "Theorem 4.1",
    ]


def test_digits_do_not_touch_the_exact_route(monkeypatch):
    monkeypatch.setattr("landen.exact.closed_form.closed_form", None)
    assert landen.integrate("1/(1 + x^400)").decimal(7) == "1.000010"


def test_a_wrong_closed_form_is_never_returned(monkeypatch):
    monkeypatch.setattr(theorems, "quartic_integral", lambda _: theorems.Surd(1))
    with pytest.raises(AssertionError, match="please report"):
        _ = landen.integrate("1/(x^4+x^2+2)").exact


def test_sympify():
    for f in ("1/(1+x^4)", EXAMPLE_6, "1/(x^3+x+1)"):
        r = landen.integrate(f)
        assert abs(sympy.sympify(r).evalf(20) / float(r) - 1) < 1e-15
