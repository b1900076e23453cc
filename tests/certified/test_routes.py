"""The two certified routes, against each other and against independent oracles."""

import random
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from itertools import pairwise

import mpmath
import pytest
from flint import arb, ctx, fmpz_poly
from hypothesis import assume, given
from hypothesis import strategies as st
from oracles import EXAMPLE_6, LINE, assert_holds, bumps, by_roots, even_integrands, exactly, pi_times, x

import landen
from landen.algebra.interval import LINE as WHOLE_LINE
from landen.algebra.rational import RationalFunction
from landen.certified import aberth
from landen.certified.iteration import Circle, cut, iterate, norm_bound
from landen.certified.residues import ResidueSum

ROUTES = ["auto", "landen", "residues", "quadrature"]
FOR_SPIKES = ROUTES[:3]  # the mesh takes a piece for each bit of their depth
DIGITS = st.sampled_from([1, 5, 30, 200])


@given(bumps(), DIGITS)
def test_sums_of_known_terms_on_the_line(case, digits):
    f, value = case
    assume(value != 0)
    for route in ROUTES:
        assert_holds(landen.enclose(f, *LINE, digits, route=route), pi_times(value), digits)


@given(bumps(decades=24, most=3), DIGITS)
def test_ill_conditioned_sums(case, digits):
    f, value = case
    assume(value != 0)
    for route in FOR_SPIKES:
        assert_holds(landen.enclose(f, *LINE, digits, route=route), pi_times(value), digits, 600)


@given(bumps(decades=12, most=2, even=True), st.sampled_from([(0, "oo"), ("-oo", 0)]))
def test_even_sums_on_either_half_line(case, limits):
    f, value = case
    assume(value != 0)
    for route in FOR_SPIKES:
        assert_holds(landen.enclose(f, *limits, route=route), pi_times(value / 2), 30, 300)


@given(even_integrands(squarefree=True))
def test_irreducible_denominators_against_mpmath(f):
    balls = [landen.enclose(f, *LINE, 40, route=route) for route in ROUTES]
    with mpmath.workdps(130):
        value = by_roots(*f)()
    for ball in balls:
        if abs(value) < 1e-100:
            assert ball.contains(0)
            assert ball.rad() < 1e-100
        else:
            assert_holds(ball, lambda: value, 40)


@given(bumps(most=2), st.lists(st.integers(-5, 5), min_size=1, max_size=4).filter(any))
def test_common_factors_are_removable_even_with_real_zeros(case, factor):
    (num, den), value = case
    assume(value != 0)
    common = fmpz_poly(factor)
    assert_holds(landen.enclose((num * common, den * common), *LINE), pi_times(value), 30)


@given(bumps(decades=2, most=3), st.integers(2, 60))
def test_enclosures_hold_at_very_low_working_precision(case, prec):
    f, value = case
    folded = RationalFunction.of(*f).folded()
    assume(folded.num)
    ball, _ = iterate(Circle.of(folded), prec, budget=10**7)
    assume(ball is not None)
    with mpmath.workdps(200):
        middle, radius = (
            mpmath.mpf(r.numerator) / r.denominator for r in map(exactly, (ball.mid(), ball.rad()))
        )
        assert abs(middle - pi_times(value)()) <= radius < mpmath.inf


@pytest.mark.parametrize("prec", range(2, 80))
def test_low_precision_gives_a_true_ball_or_none(prec):
    f = RationalFunction.of(x**0, x**6 + x**4 + 10 * x**2 + 1)
    ball, _ = iterate(Circle.of(f), prec)
    assert ball is not None or prec < 40
    other = ResidueSum(f, WHOLE_LINE).enclose(prec)
    with ctx.workprec(300):
        assert ball is None or (ball.contains(3 * arb.pi() / 22) and ball.rad() < 2.0 ** (40 - prec))
        assert other.contains(3 * arb.pi() / 11)
        assert other.rad() < 2.0 ** (10 - prec)


def norm(coefficients):
    return sum(abs(c) * 2**k for k, c in enumerate(coefficients))


@given(
    st.lists(st.builds(lambda c, k: c << k, st.integers(-(2**70), 2**70), st.integers(0, 900)), max_size=9),
    st.integers(0, 2**200),
    st.integers(2, 80),
    st.integers(1, 2),
)
def test_a_cut_moves_a_polynomial_by_no_more_than_it_says(coefficients, radius, prec, growth):
    p = fmpz_poly(coefficients)
    kept, new_radius, shift = cut(p, radius, prec, growth)
    moved = sum(
        abs(Fraction(c, 2**shift) - int(kept[k])) * 2 ** (growth * k) for k, c in enumerate(coefficients)
    )
    assert moved + Fraction(radius, 2**shift) <= new_radius
    assert norm(coefficients) <= norm_bound(p)


def test_the_iteration_gives_no_ball_for_a_real_pole():
    for den in (x**2 - 2, (x**2 - 2) ** 2, (x**2 - 1) * (x**2 + 5)):
        assert iterate(Circle.of(RationalFunction.of(x**0, den)), 200, budget=10**7)[0] is None


@pytest.mark.parametrize("depth", [30, 100, 1000])
@pytest.mark.parametrize("route", FOR_SPIKES)
def test_poles_very_close_to_the_axis(depth, route):
    # H(iz)H(-iz) for H = (s + 1)(s² + εs + 2); the value comes from the Hurwitz determinants of H.
    e = Fraction(1, 10**depth)
    a1, a2, a3 = 1 + e, 2 + e, 2
    text = f"1/((x^2+1)((x^2-2)^2+1e-{2 * depth}x^2))"
    assert_holds(landen.enclose(text, route=route), pi_times(a1 / (2 * a3 * (a1 * a2 - a3))), 30, 3 * depth)


@pytest.mark.parametrize("route", ROUTES)
def test_repeated_poles_that_rounded_constants_split(route):
    ball = landen.enclose("1/((x^2 - sqrt(2)*x + 1)*(x^4 + 1))", *LINE, route=route)
    assert_holds(ball, lambda: mpmath.pi / mpmath.sqrt(2), 30)
    ball = landen.enclose("1/(x^2 + sqrt(2))^3", route=route)
    assert_holds(ball, lambda: 3 * mpmath.pi / 16 / mpmath.mpf(2) ** 1.25, 30)


def test_root_isolation_in_nested_clusters():
    centres = [10**90, 10**90 + 1, 10**90 + 10**40, -3, 10**200]
    p = x**0
    for c in centres:
        p *= x - c
    boxes = aberth.isolate(p, 800, [])
    assert sorted(int(box.unique_fmpz()) for box in boxes) == sorted(centres)


@pytest.mark.parametrize("n", [2, 10, 100, 10_000])
def test_sparse_denominators(n):
    for a in (0, n - 2):
        ball = landen.enclose(f"x^{a}/(1+x^{n})")
        assert_holds(ball, lambda a=a: mpmath.pi / n / mpmath.sin((a + 1) * mpmath.pi / n), 30)


def test_high_degree_agrees_between_routes():
    rng = random.Random(0)
    num, den = (fmpz_poly([rng.randint(1, 99) for _ in range(n)]).inflate(2) for n in (150, 151))
    a, b = (landen.integrate((num, den), route=route).decimal(200) for route in ("landen", "residues"))
    assert a == b


def test_high_multiplicity():
    assert_holds(landen.enclose("1/(1+x^2)^700"), lambda: mpmath.beta(0.5, 699.5) / 2, 30)


def test_many_digits():
    assert_holds(landen.enclose("1/(z^6+z^4+10z^2+1)", digits=20_000), pi_times(Fraction(3, 22)), 20_000)


@pytest.mark.parametrize("prec", [2, 53, 5000])
def test_the_callers_precision_neither_matters_nor_changes(prec):
    with ctx.workprec(prec):
        assert landen.integrate(EXAMPLE_6).decimal() == "109.888506327991491823429414950"
        assert landen.integrate("1/(pi^2+x^2)", route="residues").decimal(20) == "0." + "5".ljust(20, "0")
        with pytest.raises(landen.DivergenceError):
            landen.enclose("1/(x^2-pi)")
        assert ctx.prec == prec


def test_calls_from_several_threads():
    jobs = [(digits, route) for digits in (5, 900, 40, 300) for route in ROUTES] * 12
    with ThreadPoolExecutor(8) as pool:
        balls = list(pool.map(lambda j: landen.enclose("1/(z^6+z^4+10z^2+1)", digits=j[0], route=j[1]), jobs))
    for ball, (digits, _) in zip(balls, jobs, strict=True):
        assert_holds(ball, pi_times(Fraction(3, 22)), digits)


def test_the_landen_route_is_refused_where_it_does_not_apply():
    with pytest.raises(landen.InputError, match="even integrand"):
        landen.enclose("1/(x^2+x+1)", route="landen")
    with pytest.raises(landen.InputError, match="route"):
        landen.enclose("1/(x^2+1)", route="fast")


def test_later_changes_to_the_callers_polynomials_do_not_reach_the_result():
    den = x**2 + 1
    result = landen.integrate((x**0, den))
    den[0] = 4
    assert_holds(result.ball(100), pi_times(Fraction(1, 2)), 100)


@given(bumps(most=2), st.integers(-5, 5), st.integers(1, 5))
def test_pieces_of_the_line_add_up(case, a, width):
    f, value = case
    ends = ["-oo", a, a + width, "oo"]
    with ctx.workprec(300):
        total = sum(landen.enclose(f, *pair, 50) for pair in pairwise(ends))
        assert total.overlaps(arb.pi() * value)
        assert total.rad() < 1e-40
