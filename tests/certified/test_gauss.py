"""Gauss's rule on a graded mesh, and the closed forms up to degree 6."""

from fractions import Fraction

import mpmath
import pytest
from flint import arb, arb_poly, fmpq, fmpz_poly
from hypothesis import given
from hypothesis import strategies as st
from oracles import LINE, assert_holds, exactly, x

import landen
from landen.algebra.powers import squarefree_layers
from landen.certified import convergence, landen_route, low_degree, routes
from landen.certified.discs import Polynomial
from landen.support.precision import precision


@given(
    st.lists(st.integers(-99, 99), min_size=1, max_size=40),
    st.integers(0, 6),
    st.fractions(0, 1, max_denominator=64),
    st.integers(2, 12),
)
def test_the_bounds_hold_on_the_circle(coefficients, repeats, centre, depth):
    coefficients *= 2**repeats
    p = Polynomial(fmpz_poly(coefficients))
    with precision(40):
        c = arb(fmpq(*centre.as_integer_ratio()))
        _, least, _ = p.least(c, reach := c + fmpq(1, 2**depth))
        least, greatest = exactly(least), exactly(p.greatest(reach))
    for k in range(7):
        with mpmath.workdps(40):
            z = (
                mpmath.mpf(centre.numerator) / centre.denominator
                + mpmath.expjpi(mpmath.mpf(k) / 6) / 2**depth
            )
            size = Fraction(str(abs(mpmath.polyval(coefficients[::-1], z))))
        assert least <= size * (1 + Fraction(1, 10**30))
        assert size <= greatest * (1 + Fraction(1, 10**30))


@pytest.mark.parametrize("route", ["auto", "quadrature"])
@pytest.mark.parametrize(
    ("lower", "upper"), [(0, 1), (fmpq(1, 3), 7), (-fmpq(1, 2), fmpq(9, 10)), (2, "oo"), (0, "oo")]
)
def test_high_degree_against_an_antiderivative(lower, upper, route):
    """The integrand is q'/q², for a q of degree 300."""
    q = fmpz_poly([200, *((k * k) % 97 + 1 for k in range(300))])

    def value():
        a, b = (fmpq(0) if end == "oo" else 1 / q(fmpq(end)) for end in (lower, upper))
        return mpmath.mpf(int((a - b).p)) / int((a - b).q)

    assert_holds(landen.enclose((q.derivative(), q * q), lower, upper, route=route), value, 30)


@pytest.mark.parametrize(
    ("f", "limits", "value"),
    [
        ("1/((x - 1)^2 + 10^-40)", LINE, lambda: mpmath.pi * 10**20),
        ("1/(x + 10^-30)", (0, 1), lambda: mpmath.log(10**30 + 1)),
        ("x^900", (0, "1/2"), lambda: mpmath.mpf(2) ** -901 / 901),
        (
            "x^5/(1 + x^2)",
            (-3, 50),
            lambda: (50**4 - 81) / 4 - mpmath.mpf(2491) / 2 + mpmath.log(mpmath.mpf(2501) / 10) / 2,
        ),
        ("1/x^3", ("-oo", -2), lambda: mpmath.mpf(-1) / 8),
        ("1/(10^60 + x^6)", (0, "oo"), lambda: mpmath.pi / 3 / 10**50),
    ],
)
def test_spikes_ends_and_scales(f, limits, value):
    assert_holds(landen.enclose(f, *limits, route="quadrature"), value, 30)


@pytest.mark.parametrize("route", ["auto", "quadrature"])
@pytest.mark.parametrize("factor", [x, x - 1, (3 * x - 1) ** 2, x**2 - 2, (x**2 - 2) ** 2, x - 10**9])
def test_a_pole_is_not_stepped_over(factor, route):
    with pytest.raises(landen.DivergenceError):
        landen.enclose((x**0, factor * fmpz_poly([k % 7 + 1 for k in range(120)])), route=route)


@given(
    st.lists(st.integers(1, 10**6) | st.integers(1, 9), min_size=3, max_size=3), st.sampled_from([20, 400])
)
def test_a_sextic_with_known_poles(roots, bits):
    """The integral of 1/Π(x² + r²) is π(a + b + c)/(2abc(a + b)(b + c)(c + a))."""
    a, b, c = roots
    ball = low_degree.enclose(x**0, (x**2 + a * a) * (x**2 + b * b) * (x**2 + c * c), bits)
    below = 2 * a * b * c * (a + b) * (b + c) * (c + a)
    assert_holds(ball, lambda: mpmath.pi * (a + b + c) / below, bits * 3 // 10)


@given(st.integers(1, 30), st.integers(-30, 30), st.integers(-30, 30))
def test_a_real_pole_gives_no_ball(root, b, c):
    for rest in (x**0, x**2 + b, x**4 + b * x**2 + c):
        assert low_degree.enclose(x**0, (x**2 - root) * rest, 60) is None


@pytest.mark.parametrize(
    "p",
    [
        -6 * (x + 1) ** 300,
        (2 * x - 3) ** 200 * (x**2 + x + 5) ** 40 * (x - 7) ** 40 * x,
        (x + 1) ** 300 + 1,
        (1000 * x - 1) ** 300,
    ],
)
def test_the_layers_of_a_high_power(p):
    assert squarefree_layers(p) == p.factor_squarefree()


@pytest.mark.parametrize("upper", [1, "oo"])
def test_a_numerator_whose_midpoint_is_zero(upper):
    pair = arb_poly([arb(0, 1e-20)]), arb_poly([1, 2, 1])
    ball = landen.enclose(pair, 0, upper, route="quadrature")
    assert ball.contains(arb(0, 4e-21))
    assert ball.rad() < 2e-20


@pytest.mark.parametrize(
    ("q", "k", "lower", "upper"),
    [
        (x + 2, 200, fmpq(1, 10**3), 1),
        (x**3 + 2, 300, -2, fmpq(-3, 2)),
        (x**4 + 3, 6, fmpq(1, 7), 10**9),
        (3 * x**2 + x + 1, -900, 0, 2),
        (3 * x**2 + x + 1, -900, -1, 1),
    ],
)
def test_high_powers_of_x(q, k, lower, upper):
    """The antiderivative is 1/(x^k q)."""
    num, den = -(k * q + x * q.derivative()), q * q
    pair = (num, den * x ** (k + 1)) if k > 0 else (num * x ** (-k - 1), den)
    a, b = (fmpq(end) ** -k / q(fmpq(end)) for end in (lower, upper))
    ball = landen.enclose(pair, lower, upper, route="quadrature")
    assert_holds(ball, lambda: mpmath.mpf(int((b - a).p)) / int((b - a).q), 30)


def test_a_long_polynomial_part_is_not_divided_out(monkeypatch):
    monkeypatch.delattr(convergence, "hermite_reduce")
    ball = landen.enclose((fmpz_poly([k % 7 + 1 for k in range(4000)]), 97 * x**3 + x + 5), 0, 1)
    assert ball.rel_accuracy_bits() > 99


def test_a_value_far_below_its_residues():
    ball = landen.enclose((x**0, x**7 + x + 1), 10**4000, 2 * 10**4000)
    assert_holds(ball, lambda: mpmath.mpf(63) / 384 / 10**24000, 30)


@pytest.mark.parametrize("factor", [x**2 - 4, x**2 - 1, 3 * x - 1, (x**2 - 2) ** 2, (10**50 * x**2 - 1) ** 4])
def test_an_evident_pole_is_found_before_any_route_runs(factor, monkeypatch):
    monkeypatch.delattr(routes, "Mesh")
    monkeypatch.delattr(landen_route, "iterate")
    den = factor * fmpz_poly([k % 7 + 1 for k in range(150)]).inflate(2)
    for limits in ((0, 2), (0, "oo"), LINE):
        with pytest.raises(landen.DivergenceError):
            landen.enclose((x**0, den), *limits)


@pytest.mark.parametrize("route", ["auto", "residues", "quadrature"])
@pytest.mark.parametrize(
    ("den", "limits"),
    [
        (x**31 + x + 1, LINE),
        (x**31 + x + 1, ("-oo", 0)),
        (x**30 + 3 * x**3 + 1, (-1, 1)),
        (x**33 + 2, (-2, 0)),
        (x**30 + x**2, (0, "oo")),
        (x**30 + x**2, LINE),
        (x**30 + x, (0, 1)),
    ],
)
def test_positive_coefficients_hide_no_pole_at_or_below_zero(den, limits, route):
    with pytest.raises(landen.DivergenceError):
        landen.enclose((x**0, den), *limits, route=route)


@pytest.mark.parametrize("depth", [1, 30, 400])
def test_a_quartic_spike_has_its_formula(depth):
    """The stable factor of (z² - 1)² + ε²z² is s² + εs + 1, so the integral is π/(2ε)."""
    scale = 100**depth
    ball = low_degree.enclose(scale * x**0, scale * (x**2 - 1) ** 2 + x**2, 110)
    assert_holds(ball, lambda: mpmath.pi * 10**depth / 2, 30)


def test_a_cluster_off_the_axis_is_iterated_where_the_formula_fails(monkeypatch):
    monkeypatch.delattr(routes, "ResidueSum")
    scale = 10**3000
    ball = landen.enclose((scale * x**0, scale * (x**2 + 1) ** 3 + 1))
    with precision(200):
        assert ball.rel_accuracy_bits() > 99
        assert abs(ball - 3 * arb.pi() / 16) < arb("1e-30")
