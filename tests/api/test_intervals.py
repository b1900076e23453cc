"""Any rational function on any interval: digits, exact values, divergence and principal values."""

import json
from fractions import Fraction

import mpmath
import pytest
import sympy
from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly, fmpz_poly
from hypothesis import assume, given
from hypothesis import strategies as st
from oracles import LINE, assert_exact_in, assert_holds, evaluated, rationals, scaled, x

import landen


def polynomials(most, least=0):
    return st.lists(st.integers(-9, 9), min_size=least + 1, max_size=most + 1).map(fmpz_poly).filter(bool)


@st.composite
def denominators(draw, most=4):
    den = fmpz_poly([1])
    for p, k in draw(st.lists(st.tuples(polynomials(most), st.sampled_from([1, 1, 1, 2, 3])), max_size=3)):
        den *= p**k
    return den


FUNCTIONS = st.tuples(polynomials(8), denominators())
LIMITS = st.one_of(rationals(), rationals(), rationals(), st.sampled_from(LINE))


def value(f, a, b, **options):
    try:
        return landen.enclose(f, a, b, **options)
    except landen.DivergenceError:
        assume(False)


def assert_close(one, other, size):
    with ctx.workprec(200):
        assert (one - other).contains(0)
        assert (one - other).rad() <= size.abs_upper() / 10**28


@given(FUNCTIONS, LIMITS, LIMITS, LIMITS)
def test_additivity_and_reversal(f, a, b, c):
    first, second = value(f, a, b), value(f, b, c)
    with ctx.workprec(200):
        size = abs(first) + abs(second)
        assert_close(first + second, landen.enclose(f, a, c), size)
        assert_close(first, -landen.enclose(f, b, a), size)


@given(FUNCTIONS, rationals(), rationals(), st.tuples(*[st.integers(-5, 5)] * 4))
def test_moebius_substitution(f, a, b, m):
    top, bottom = fmpq_poly([m[1], m[0]]), fmpq_poly([m[3], m[2]])
    determinant = m[0] * m[3] - m[1] * m[2]
    assume(determinant and bottom(a) * bottom(b) > 0)
    n = max(p.degree() for p in f)
    num, den = (sum(c * top**k * bottom ** (n - k) for k, c in enumerate(p.coeffs())) for p in f)
    direct = value(f, top(a) / bottom(a), top(b) / bottom(b))
    assert_close(direct, landen.enclose((num * determinant, den * bottom**2), a, b), direct)


@given(FUNCTIONS, rationals(), rationals())
def test_the_derivative_of_a_rational_function(f, a, b):
    p, q = f
    derivative = (p.derivative() * q - p * q.derivative(), q * q)
    assume(q(a) and q(b))
    value(derivative, a, b)
    assert landen.integrate(derivative, a, b).exact == str(p(b) / q(b) - p(a) / q(a))


@given(polynomials(5), rationals(), scaled(rationals(1), 6), denominators(2), rationals(), rationals())
def test_against_arbs_quadrature_with_poles_near_the_path(num, u, v, rest, a, b):
    spike = fmpq_poly([-u, 1])
    ours = value((num, (spike**2 + v * v) * rest), a, b)
    with ctx.workprec(160):
        p, q = acb_poly(num), acb_poly(rest)
        theirs = acb.integral(
            lambda z, _: p(z) / (((z - u) * (z - u) + v * v) * q(z)), a, b, eval_limit=10**5
        ).real
        assume(theirs.rel_accuracy_bits() > 100)
    assert_close(ours, theirs, ours)


@given(FUNCTIONS, rationals(), rationals())
def test_the_direct_pass_agrees_with_the_general_route(f, a, b):
    try:
        general = landen.enclose(f, a, b, route="residues")
    except landen.DivergenceError:
        with pytest.raises(landen.DivergenceError):
            landen.enclose(f, a, b)
    else:
        assert_close(general, landen.enclose(f, a, b), general)


@given(FUNCTIONS, LIMITS, LIMITS)
def test_exact_values(f, a, b):
    ball = value(f, a, b, pv=True)
    r = landen.integrate(f, a, b, pv=True)
    assert_exact_in(ball, r.exact)
    assert "I" not in r.exact
    if r.form in ("square-roots", "elementary"):
        assert landen.verify(f, r.exact, a, b, pv=True).verdict == "proved"


CONSTANTS = [
    "sqrt(2)",
    "-sqrt(3)/2",
    "pi",
    "-pi/4",
    "exp(1)",
    "2^(1/3)",
    "log(2)",
    "(1+sqrt(5))/2",
    "1/3",
    "oo",
]


@given(FUNCTIONS, st.sampled_from(CONSTANTS), st.sampled_from(CONSTANTS))
def test_irrational_limits(f, a, b):
    ball = value(f, a, b)
    assert_exact_in(ball, landen.integrate(f, a, b).exact)
    p, q = ([int(c) for c in side.coeffs()[::-1]] for side in f)
    with mpmath.workdps(30):
        ends = [mpmath.mpf(sympy.sympify(e).evalf(30)) if e != "oo" else mpmath.inf for e in (a, b)]
        truth, error = mpmath.quad(lambda t: mpmath.polyval(p, t) / mpmath.polyval(q, t), ends, error=True)
        assume(error < 1e-25)
        assert abs(float(ball) - truth) <= abs(truth) / 10**13 + 1e-25


@pytest.mark.parametrize(
    ("f", "lower", "upper", "exact"),
    [
        ("1/(x^3+1)", 0, "oo", "2*pi*sqrt(3)/9"),
        ("x^4(1-x)^4/(1+x^2)", 0, 1, "22/7 - pi"),
        ("x^4/(1+x^101)^2", 0, "oo", "96*pi/(10201*sin(5*pi/101))"),
        ("x^100/(1+x^101)^2", 0, "oo", "1/101"),
        ("1/(1+x^2)", -100, 100, "2*atan(100)"),
        ("1/(1+x^2)", "2-sqrt(3)", "sqrt(2)+1", "7*pi/24"),
        ("1/(x^4+1)", 0, 1, "sqrt(2)*(pi + 2*log(1 + sqrt(2)))/8"),
        ("1/((x+1)(x+2)(x+3))", 0, 1, "log(32/27)/2"),
        ("(x^4-3x^2+6)/(x^6-5x^4+5x^2+4)", -3, 3, "2*(pi + atan(18/7))"),
        ("x^9/(x^20+1)", 0, 1, "pi/40"),
        ("(30x^29+1)/(x^30+x+1)", 0, 1, "log(3)"),
        ("1/x", 1, "exp(2)", "2"),
        ("1/x", -1, "-pi", "log(pi)"),
        ("x", "-sqrt(2)", "sqrt(2)", "0"),
        ("3x^2", "0.5", "1e1", "7999/8"),
        ("(x^2-1)/(x-1)", 0, 2, "4"),
        ("1/x", 0, 0, "0"),
        ("1/x", "pi", "pi", "0"),
        ("1/x^2", "∞", "inf", "0"),
        ("1/(x+1) + 1/(x+2) - 2/(2x+1)", 0, 1, "0"),
    ],
)
def test_short_forms(f, lower, upper, exact):
    r = landen.integrate(f, lower, upper)
    assert r.exact == exact
    assert_exact_in(r.ball(), exact)


def test_a_tie_between_irrational_limits():
    assert landen.integrate("x", 0, "sqrt(5)").decimal(1) == "2"


@pytest.mark.parametrize(
    ("f", "lower", "upper", "direction", "principal"),
    [
        ("1/x", 0, 1, "+oo", False),
        ("1/x", 1, 0, "-oo", False),
        ("1/x", -1, 0, "-oo", False),
        ("1/x", -1, 2, "none", True),
        ("1/x^2", -1, 1, "+oo", False),
        ("1/(x(1-x))", 0, 1, "+oo", False),
        ("(2x-1)/(x(1-x))", 0, 1, "none", False),
        ("1/x^3", -1, 2, "none", True),
        ("1/x^3 + 1/x^2", -1, 2, "none", False),
        ("1/(x^2-2)^3", 0, 2, "none", False),
        ("1/(x-1)^3 + 1/(x-5)^3 + 1/(x-5)^2", 0, 2, "none", True),
        ("x/(x^2-2)^2", *LINE, "none", False),
        ("x/(x^2-2)^2", "-oo", 0, "-oo", False),
        ("(x^2-1)/(x^2-2)^2", -2, 2, "+oo", False),
        ("(1-x^2)/((x^2-2)^2(x^2-3)^4)", -2, 2, "-oo", False),
        ("1/x^2 - 1", 0, "oo", "none", False),
        ("x/(1+x^2)", *LINE, "none", True),
        ("x/(1+x^2)", "-oo", 0, "-oo", False),
        ("x^3", *LINE, "none", True),
        ("x^3 + 1", *LINE, "none", False),
        ("-x^2", *LINE, "-oo", False),
        ("1/(x^2-2)", 0, "sqrt(2)", "-oo", False),
        ("1/(x^2-2)", "sqrt(2)", "oo", "+oo", False),
        ("1/(x^2-2)", 0, "sqrt(2) + 1e-200", "none", True),
        ("1/(x^2-2)", 0, "1.41421356237309504880168872420969808", "none", True),
        ("1/(x^3-2)^2", "2^(1/3)", "pi", "+oo", False),
        ("1/(x-pi)", 0, "pi", "-oo", False),
        ("(x-3)/(x-pi)^2", 0, 4, "+oo", False),
        ("1/(x-sqrt(2))", 0, 4, "none", None),
    ],
)
def test_how_it_diverges(f, lower, upper, direction, principal):
    with pytest.raises(landen.DivergenceError) as caught:
        landen.integrate(f, lower, upper)
    assert (caught.value.direction, caught.value.has_principal_value) == (direction, principal)
    assert ("principal value" in str(caught.value)) == bool(principal)
    if principal is False:
        with pytest.raises(landen.DivergenceError):
            landen.integrate(f, lower, upper, pv=True)


@pytest.mark.parametrize("upper", ["sqrt(2) - 1e-200", "1.41421356237309504880168872420969807"])
def test_a_pole_just_past_the_end(upper):
    def truth():
        with mpmath.workdps(400):
            root = mpmath.sqrt(2)
            return -mpmath.atanh(mpmath.mpf(sympy.sympify(upper, rational=True).evalf(400)) / root) / root

    assert_holds(landen.enclose("1/(x^2-2)", 0, upper), truth, 30)


def test_a_removable_singularity_at_an_irrational_end():
    assert landen.integrate("(x^2-2)/(x-sqrt(2))", 0, "sqrt(2)").decimal(5) == "3.0000"


@given(
    st.lists(st.tuples(rationals(), rationals(), st.sampled_from([1, 1, 3])), min_size=1, max_size=4),
    st.data(),
)
def test_principal_values_of_planted_poles(poles, data):
    a, b = fmpq(-21, 2), data.draw(st.sampled_from([fmpq(1, 11), fmpq(23, 2)]))
    num, den = fmpq_poly([1]), fmpq_poly([1, 0, 1])
    for c, u, k in poles:
        num, den = num * fmpq_poly([-u, 1]) ** k + c * den, den * fmpq_poly([-u, 1]) ** k

    def truth():
        def real(r):
            return mpmath.mpf(int(r.p)) / int(r.q)

        def antiderivative(t):
            terms = (
                real(c) * (mpmath.log(abs(real(t - u))) if k == 1 else -0.5 / real(t - u) ** 2)
                for c, u, k in poles
            )
            return mpmath.atan(real(t)) + sum(terms)

        return antiderivative(b) - antiderivative(a)

    r = landen.integrate((num, den), a, b, pv=True)
    assert_holds(r.ball(), truth, 30)
    assert_exact_in(r.ball(), r.exact)


@pytest.mark.parametrize(
    ("f", "lower", "upper", "exact"),
    [
        ("1/(1-x^2)", 0, "oo", "0"),
        ("1/(1-x^3)", 0, "oo", "pi*sqrt(3)/9"),
        ("(x+1)/(x^2+1)", *LINE, "pi"),
        ("1/((x-1)(x^2+1))", *LINE, "-pi/2"),
        ("1/x", "-sqrt(2)", "pi", "log(pi) - log(2)/2"),
    ],
)
def test_principal_values(f, lower, upper, exact):
    r = landen.integrate(f, lower, upper, pv=True)
    assert r.is_principal_value
    assert abs(evaluated(r.exact) - evaluated(exact)) < Fraction(1, 10**40)
    assert_exact_in(r.ball(), exact)


def test_a_principal_value_is_never_silent(run):
    assert "principal value (--pv)" in run("integrate", "1/x", "--from", "-1", "--to", "2", status=1)
    assert run("integrate", "1/x", "--from", "-1", "--to", "2", "--pv").startswith("principal value of")
    assert json.loads(run("integrate", "1/x", "--from", "-1", "--to", "2", "--pv", "--json"))[
        "is_principal_value"
    ]
    assert not landen.integrate("1/(1+x^2)", pv=True).is_principal_value
    assert "rational coefficients" in run("integrate", "1/(x-pi)", "--to", "4", "--pv", status=2)


def test_balls_need_rational_limits():
    with pytest.raises(landen.InputError, match="rational limits"):
        landen.enclose((arb(1, 0.1), x**2 + 1), 0, "pi")


def test_high_powers_and_long_products():
    assert landen.integrate("9999/(x+1)^10000", 0, "oo").exact == "1"
    assert landen.integrate("1/(x-1)^999", 0, 2, pv=True).exact == "0"
    # The sum of (-1)^k C(n, k)/(x + k) is n!/(x(x + 1)⋯(x + n)).
    ball = landen.enclose("150!/(" + "".join(f"(x+{k})" for k in range(151)) + ")", 1, 2)
    terms = (
        (-1) ** k * mpmath.binomial(150, k) * mpmath.log(mpmath.mpf(k + 2) / (k + 1)) for k in range(151)
    )
    with mpmath.workdps(200):
        truth = sum(terms)
    assert_holds(ball, lambda: truth, 30)


@pytest.mark.parametrize("limits", [(0, 2), (-3, -1), (2, 5), (5, -1)])
def test_a_pair_between_whole_limits_hides_no_pole(limits):
    with pytest.raises(landen.DivergenceError):
        landen.enclose((fmpz_poly([1]), fmpz_poly([-4, 0, 1])), *limits, digits=500)
