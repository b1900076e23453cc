"""The check of exact values: it holds the integral as it was asked, and it notices a faulty derivation."""

from fractions import Fraction
from functools import partial

import mpmath
import pytest
from flint import arb, fmpq, fmpz_poly
from hypothesis import assume, given
from oracles import LINE, assert_exact_in, assert_holds, bumps, evaluated, pi_times, x

import landen
from landen.algebra import hermite
from landen.algebra.rational import RationalFunction
from landen.certified.as_asked import as_asked
from landen.exact import closed_form, elementary
from landen.notation import tree
from landen.support import caps

ONE = x**0


def limit(value):
    return None if value is None else lambda _: arb.pi() if value == "pi" else arb(value)


def enclosed(num, den, lower=None, upper=None, pv=False, bits=70):
    return as_asked(RationalFunction.of(num, den), [limit(lower), limit(upper)], pv, bits)


@given(bumps(decades=8, most=3))
def test_sums_of_known_terms(case):
    f, value = case
    assume(value != 0)
    assert_holds(enclosed(*f, bits=700), pi_times(value), 30, 400)


@pytest.mark.parametrize("power", [1, 3, 30], ids=["simple", "repeated", "quadrature"])
@pytest.mark.parametrize("ends", [(None, None), (None, -2), (None, 3), (0, None), (-3, "pi"), (2, 5)])
def test_every_kind_of_interval(power, ends):
    def value():
        a, b = (
            side * mpmath.inf if end is None else mpmath.pi if end == "pi" else end
            for side, end in zip((-1, 1), ends, strict=True)
        )
        nodes = [a, *(k / 8 for k in range(-40, 41) if a < k / 8 < b), b]
        scale = 1 if a < 0 < b else min(3 * t**4 + t + 2 for t in nodes if abs(t) < 9) ** power
        return mpmath.quad(lambda t: scale * (t + 7) / (3 * t**4 + t + 2) ** power, nodes) / scale / -2

    assert_holds(enclosed(x + 7, -2 * (3 * x**4 + x + 2) ** power, *ends, bits=130), value, 20, 25)


@pytest.mark.parametrize(
    ("f", "ends", "value"),
    [
        ((ONE, 1 - x**3), (0, None), lambda: mpmath.pi / mpmath.sqrt(27)),
        ((ONE, (x - 1) ** 3), (0, 3), lambda: mpmath.mpf(3) / 8),
        ((x**2, x - 1), (0, 3), lambda: 7.5 + mpmath.log(2)),
        ((x**3 + x + 1, x**2 + 1), (None, None), lambda: +mpmath.pi),
    ],
)
def test_principal_values(f, ends, value):
    assert_holds(enclosed(*f, *ends, pv=True), value, 18)


def test_poles_too_close_to_the_axis_for_quadrature():
    b = fmpq(1, 10**20)
    den = (10**40 * (x - 1) ** 2 + 1) ** 33
    assert_holds(enclosed(ONE, den), lambda: mpmath.beta(0.5, 32.5) / int(b.q), 18)


@pytest.mark.parametrize("den", [(x**2 + 1) ** 2, x**100 + 1, 10**500 * (x**4 + 1)])
def test_zero_gets_a_narrow_ball(den):
    ball = enclosed(x, den)
    assert ball.contains(0)
    assert ball.rad() * den[0] < 1e-20


def test_an_overlooked_pole_is_noticed():
    with pytest.raises(AssertionError, match="overlooked"):
        closed_form.closed_form(RationalFunction.of(x, x**4 - 1), (None, None), "x", False)


@pytest.mark.parametrize("f", ["(x+2)/(x^4+x+1)", "(x+2)/(x^2+x+1)^40", "1/(x^2+1) + x/(x^4+x+1)"])
@pytest.mark.parametrize("factor", [0, 1 + fmpq(1, 10**12)])
def test_a_wrong_fold_is_noticed(monkeypatch, f, factor):
    def wrong(self, right=RationalFunction.folded):
        num, den = right(self)
        return RationalFunction.of(num * fmpq(factor).p, den * fmpq(factor).q)

    monkeypatch.setattr(RationalFunction, "folded", wrong)
    with pytest.raises(AssertionError, match="the closed form is"):
        _ = landen.integrate(f, *LINE).exact


@pytest.mark.parametrize(
    "problem", [("1/(x^3+2)^2", 0, 1), ("x/(x^3+2)^2", 0, "oo"), ("1/(x^2+1)^2", 0, "pi")]
)
def test_a_wrong_hermite_reduction_is_noticed(monkeypatch, problem):
    def wrong(f, points, right=hermite.rational_part):
        values, rest = right(f, points)
        return values, RationalFunction.of(2 * rest.num, rest.den)

    for module in (hermite, elementary):
        monkeypatch.setattr(module, "rational_part", wrong)
    with pytest.raises(AssertionError, match="the closed form is"):
        _ = landen.integrate(*problem).exact


@pytest.mark.parametrize("ball", [arb("nan"), arb(0, 1)])
@pytest.mark.parametrize("e", [tree.ZERO, tree.ONE])
def test_a_ball_that_says_nothing_does_not_pass(monkeypatch, e, ball):
    monkeypatch.setattr(caps, "COEFFICIENT_BITS", 2**12)
    with pytest.raises(landen.LimitError, match="checks the exact value"):
        closed_form.check(e, lambda _: ball)


def test_a_tiny_value_is_not_taken_for_zero():
    tiny = partial(as_asked, RationalFunction.of(ONE, 10**999 * (x**2 + 1)), [None, None], False)
    with pytest.raises(AssertionError, match="the closed form is"):
        closed_form.check(tree.ZERO, tiny)


@pytest.mark.parametrize(
    ("f", "digits"),
    [
        (
            "2x/(x^4+2x^2+2)+(2x^8+4x^6+5x^4+5x^2+2)/(x^14+8x^12+17x^10+24x^8+22x^6+27x^4+22x^2+14)",
            "0.43192510994466419665",
        ),
        ("(7x^7-2x^5-9x^4+6x^3-x^2-3)/(x^8+(7/2)^8)^2", "-0.0000030537721954171545819"),
    ],
)
def test_sparse_integrands_with_an_odd_part(f, digits):
    r = landen.integrate(f, *LINE)
    assert r.decimal(20) == digits
    assert abs(evaluated(r.exact) / Fraction(digits) - 1) < 1e-19


@pytest.mark.parametrize("route", ["auto", "landen", "residues"])
@pytest.mark.parametrize(
    ("f", "principal"),
    [
        ("x/(x^4-1)", "0"),
        ("x^3/(x^8-2)", "0"),
        ("1/(x^3+x)", "0"),
        ("x/(x^60-3x^2+1)", "0"),
        ("x/(x^4-4) + 1/(x^2+1)", "pi"),
        ("x/(x^4-4) + 1/(x^2+2x+2)", "pi"),
    ],
)
def test_poles_that_a_fold_cancels(f, principal, route):
    for call in (landen.integrate, landen.enclose):
        with pytest.raises(landen.DivergenceError):
            call(f, *LINE, route=route)
    assert landen.verify(f, principal, *LINE).verdict == "refuted"
    assert landen.integrate(f, *LINE, pv=True).exact == principal


@pytest.mark.parametrize("route", ["auto", "landen"])
def test_convergence_does_not_rest_on_the_fold(monkeypatch, route):
    harmless = RationalFunction(ONE, fmpz_poly([1] + [0] * 39 + [1]))
    monkeypatch.setattr(RationalFunction, "folded", lambda _: harmless)
    with pytest.raises(landen.DivergenceError):
        landen.enclose("1/(x^12+3x-1)", *LINE, route=route)


@pytest.mark.parametrize("f", ["x/(x^4-1)^2", "x/(x^2-1)^2 + 1/(x^2+1)", "1/x^3 + x/(x^2-2)^2"])
def test_no_principal_value_where_only_the_fold_has_one(f):
    with pytest.raises(landen.DivergenceError) as error:
        landen.integrate(f, *LINE, pv=True)
    assert error.value.has_principal_value is False


@pytest.mark.parametrize(
    ("f", "exact"),
    [("x + 1/((x-1)^2+1)", "pi"), ("x^3 + (x-1)/((x-1)^2-4)", "0"), ("x + x/(x^2+4x+8)", "-pi")],
)
def test_a_principal_value_with_a_polynomial_part_off_centre(f, exact):
    r = landen.integrate(f, *LINE, pv=True)
    assert r.exact == exact
    if exact != "0":
        assert_exact_in(r.ball(30), exact)
