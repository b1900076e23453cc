"""The paper's results, against the route by residues and against mpmath."""

from fractions import Fraction
from math import comb
from pathlib import Path

import mpmath
import pytest
import sympy
from flint import arb, ctx, fmpq, fmpq_mpoly_ctx, fmpq_poly
from hypothesis import assume, given
from hypothesis import strategies as st
from oracles import assert_holds, even_integrands, rationals, x

import landen
from landen import InputError, LimitError
from landen import theorems as t
from landen.theorems import EvenFunction, Surd

POSITIVE = rationals(1, 30)


def by_residues(f):
    return landen.enclose(f.polynomials() if isinstance(f, EvenFunction) else f, digits=40, route="residues")


def assert_agree(one, other):
    with ctx.workprec(200):
        assert one.overlaps(other)
        assert abs(one - other) <= abs(one) / 10**38


def assert_integral(over_pi, f):
    with ctx.workprec(200):
        assert_agree(Surd(over_pi).ball(40) * arb.pi(), by_residues(f))


def monomial(n, a, m):
    return EvenFunction(b=[1] + [0] * n, a=a, m=m)


@st.composite
def functions(draw, most_p=12, most_m=0, symmetric=False, monic=False):
    p, m = draw(st.integers(1, most_p)), draw(st.integers(0, most_m))
    a = draw(st.lists(POSITIVE, min_size=p + 1, max_size=p + 1))
    a = [1, *a[1:-1], 1] if monic else a + a[-2::-1] if symmetric else a
    length = (len(a) - 1) * (m + 1)
    return EvenFunction(b=draw(st.lists(rationals(), min_size=1, max_size=length)), a=a, m=m)


@given(st.integers(1, 120), st.data())
def test_lemmas(n, data):
    k = data.draw(st.integers(1, n))
    assert t.lemma_a1(k, n) == (comb(2 * n - k, k) * 4 ** (n - k),) * 2
    assert t.lemma_a3(k, n) == (sum(comb(2 * n, 2 * j) * comb(n - j, n - k) for j in range(k + 1)),) * 2
    left, right = t.lemma_a2(n)
    assert left == right
    assert right(1) == sum(comb(n + j, 2 * j) * 4**j for j in range(n + 1))
    left, right = t.lemma_a4(data.draw(st.lists(rationals(), min_size=1, max_size=20)))
    assert left == right


@given(st.integers(0, 25), st.data())
def test_wallis_and_beta(m, data):
    r = data.draw(st.integers(0, m))
    assert_integral(t.wallis(m), monomial(0, [1, 1], m))
    assert_integral(t.beta_integral(r, m + 1) / 2, monomial(r, [1, 1], m))


@given(functions(most_p=1, most_m=6))
def test_quadratic(f):
    assert_integral(t.quadratic_integral(f), f)


@given(functions(most_p=6, most_m=2, symmetric=True), st.data())
def test_symmetry_rule(f, data):
    n = data.draw(st.integers(0, len(f.b) - 1))
    mirrored = t.mirror_index(n, f.p // 2, f.m)
    assert_agree(by_residues(monomial(n, f.a, f.m)), by_residues(monomial(mirrored, f.a, f.m)))


@given(functions(most_m=2, symmetric=True))
def test_reduction_keeps_the_integral(f):
    reduced = t.reduce_symmetric(f)
    assert (reduced.p, reduced.m) == (f.p // 2, f.m)
    assert_agree(by_residues(f), by_residues(reduced))


@given(st.lists(POSITIVE, min_size=1, max_size=8))
def test_d_reduces_to_e(d):
    f = EvenFunction(b=[1], a=t.symmetric_denominator(d))
    assert list(t.reduce_symmetric(f).a) == t.reduced_denominator(d)


@given(st.integers(0, 12), st.data(), POSITIVE, POSITIVE, POSITIVE)
def test_quartics(m, data, shift, b, c):
    n, a = data.draw(st.integers(0, 2 * m + 1)), shift - 1
    assert_integral(t.quartic(n, m, a), monomial(n, [1, 2 * a, 1], m))
    assert t.central_quartic(m, a) == t.quartic(m, m, a)
    assert t.quartic(0, m, a) * (2 * Surd(2 * shift).sqrt() * (2 * shift) ** m) == t.boros_moll_polynomial(m)(
        a
    )
    assume(a > 0 or a * a < b * c)
    assert_integral(t.scaled_quartic(n, m, a, b, c), monomial(n, [b, 2 * a, c], m))


@given(st.integers(0, 4), st.data(), rationals(-30, 30), rationals(-30, 30))
def test_octic_and_its_exact_condition(m, data, a1, a2):
    n = data.draw(st.integers(0, 4 * m + 3))
    f = monomial(n, [1, a2, 2 * a1, a2, 1], m)
    try:
        value = t.octic(n, m, a1, a2)
    except InputError:
        with pytest.raises(landen.DivergenceError):
            by_residues(f)
    else:
        assert_integral(value, f)


@given(functions(most_m=2))
def test_rational_step_keeps_the_integral(f):
    image = t.landen_step(f)
    assert (image.p, image.m) == (f.p, f.m)
    assert_agree(by_residues(f), by_residues(image))


@given(functions(monic=True))
def test_normalized_step_keeps_the_integral(f):
    f = EvenFunction(b=[abs(c) + 1 for c in f.b], a=f.a)
    balls = t.normalized_step(f).balls(60)
    num, den = (
        fmpq_poly([k for c in side for k in (0, arb(c).mid().fmpq())][::-1])
        for side in (balls[f.p - 1 :], [1, *balls[: f.p - 1], 1])
    )
    assert all(ball.rel_accuracy_bits() > 195 for ball in balls)
    with ctx.workprec(200):
        assert abs(by_residues((num, den)) / by_residues(f) - 1) < 1e-38


@given(functions(monic=True))
def test_symbolic_map_specialises(f):
    symbolic, numeric, point = t.phi(f.p), t.normalized_step(f), [*f.a[1:-1], *f.b]
    for (c, e), (value, exponent) in zip(symbolic.a + symbolic.b, numeric.a + numeric.b, strict=True):
        assert c(*point) * numeric.base ** int((exponent - e).p) == value


def test_theorems_give_formulas():
    a, b = fmpq_mpoly_ctx.get(("a", "b"), "lex").gens()
    assert t.quartic_polynomial(0, 2, a) == 24 * a**2 + 60 * a + 42
    assert t.reduce_symmetric(EvenFunction(b=[b], a=[1, 2 * a, 1])) == EvenFunction(b=[b], a=[1 + a, 2])
    assert t.computable_family(16, a, b) == [15 + 3 * a - 8 * b, 112 - 4 * a + 7 * b, a, b]
    assert t.octic_polynomial(0, 0, a, b) == a + 2


@given(even_integrands(most=12))
def test_orbits_approach_the_binomial_limit(pair):
    f = EvenFunction.of(*pair)
    value = by_residues(pair)
    assume(not value.contains(0))
    last, limit = t.orbit(f, 30, digits=40)[-1], t.limit(f, digits=40)
    with ctx.workprec(200):
        assert_agree(limit * arb.pi() / 2, value)
        expected = [comb(f.p, j) for j in range(1, f.p)] + [comb(f.p - 1, j) * limit for j in range(f.p)]
        assert all(abs(ball / goal - 1) < 1e-30 for ball, goal in zip(last, expected, strict=True))


def test_limit_of_a_power_and_of_zero():
    assert_holds(t.limit(monomial(0, [1, 1], 3), 50), lambda: mpmath.mpf(5) / 16, 50)
    zero = t.limit(EvenFunction(b=[fmpq(1, 3), fmpq(-1, 3)], a=[1, 3, 1]))
    assert zero.contains(0)
    assert zero.rad() < 1e-60


@given(POSITIVE, POSITIVE)
def test_agm(a, b):
    def oracle():
        return mpmath.pi / (2 * mpmath.agm(*(mpmath.mpf(int(r.p)) / int(r.q) for r in (a, b))))

    assert_holds(t.gauss_integral(a, b, 50), oracle, 50)
    assert_holds(t.gauss_integral(*t.agm_step(a, b, 60), 50), oracle, 50)


@given(POSITIVE)
def test_curves_through_rational_points(s):
    point = t.curve_point(s)
    assert t.on_curve(1, *point)
    assert t.on_curve(2, *point) == t.on_curve(3, *point) == (s == 1)
    assert t.on_curve(-1, (s**3 + 16) / (4 * s), (s**3 + 4) / s**2)
    assert t.on_curve(0, s, s)


@pytest.mark.parametrize("n", [2, 3, 4])
def test_the_equation_and_the_orbit_agree(n):
    """Bisection by mpmath finds a point that n steps take to the diagonal."""

    def gap(a2, steps):
        a1 = mpmath.mpf(10)
        for _ in range(steps):
            s = mpmath.cbrt(a1 + a2 + 2)
            a1, a2 = (9 + 5 * a1 + 5 * a2 + a1 * a2) / s**4, (a1 + a2 + 6) / s**2
        return a1 - a2

    with mpmath.workdps(80):
        ends = next(
            (k / 50, (k + 1) / 50) for k in range(500, 900) if gap(k / 50, n) * gap((k + 1) / 50, n) < 0
        )
        near = Fraction(mpmath.nstr(mpmath.findroot(lambda a2: gap(a2, n), ends, "anderson"), 60))
    assert not t.on_curve(n, 10, near)
    assert t.on_curve(n, 3, 3)
    below, above = (
        t.curve_equation(2)(fmpq(10), fmpq(*(near + d).as_integer_ratio()))
        for d in (Fraction(-1, 10**50), Fraction(1, 10**50))
    )
    assert (below * above < 0) == (n == 2)


def test_membership_in_nested_cube_roots(monkeypatch):
    monkeypatch.setattr("landen.theorems._curves.points", lambda *_: iter([]))  # no help from balls
    assert t.on_curve(4, 3, 3)
    assert not t.on_curve(3, 1, 2)
    assert not t.on_curve(2, *t.curve_point(2))


@given(POSITIVE, POSITIVE)
def test_product_family(c, d):
    z = sympy.Symbol("z")
    a1, a2 = (sympy.Rational(int(r.p), int(r.q)) for r in t.product_family(c, d))
    assert sympy.rem(z**6 + a1 * z**4 + a2 * z**2 + 1, z**2 + sympy.Rational(int(d.p), int(d.q))) == 0


@given(st.sampled_from([8, 16, 32, 64, 128]), rationals(), rationals())
def test_families_stay_symmetric(degree, u, v):
    d = t.computable_family(degree, u, v)
    assert (len(d), d[-2:]) == (degree // 4, [u, v])
    f = EvenFunction(b=[1], a=t.symmetric_denominator(d))
    while f.p > 4:
        f = t.reduce_symmetric(f)
        assert f.a == f.a[::-1]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: t.wallis(-1), "m >= 0"),
        (lambda: t.wallis(2.0), "whole number"),
        (lambda: t.beta_integral(2, 2), "r < s"),
        (lambda: t.lemma_a3(0, 3), "k >= 1"),
        (lambda: t.lemma_a1(4, 3), "k <= N"),
        (lambda: t.quartic(4, 1, 1), "n <= 2m \\+ 1"),
        (lambda: t.quartic(0, 1, -1), "a > -1"),
        (lambda: t.quartic(0, 1, 0.5), "exact"),
        (lambda: t.scaled_quartic(0, 0, -2, 1, 4), "a > -"),
        (lambda: t.scaled_quartic(0, 0, 1, 0, 4), "b > 0"),
        (lambda: t.octic(0, 0, 10, -10), "a₂ \\+ 4 >"),
        (lambda: t.reduce_symmetric(EvenFunction(b=[1], a=[1, 2, 3])), "symmetric"),
        (lambda: t.landen_step(EvenFunction(b=[1], a=[1, -1])), "Q\\(1\\)"),
        (lambda: t.normalized_step(EvenFunction(b=[1], a=[2, 1])), "a₀ = a_p = 1"),
        (lambda: t.limit(EvenFunction(b=[1], a=[1, -5, 6])), "no real zero"),
        (lambda: EvenFunction.of(x, x**4 + 1), "even"),
        (lambda: EvenFunction(b=[1, 1], a=[1, 1]), "deg P"),
        (lambda: t.agm_step(0, 1), "a > 0"),
        (lambda: t.computable_family(24, 1, 1), "power of 2"),
        (lambda: t.curve_equation(3), "on_curve"),
        (lambda: t.curve_point(0), "t != 0"),
    ],
)
def test_hypotheses_are_checked(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_indices_have_limits():
    with pytest.raises(LimitError):
        t.quartic(0, 10**9, 1)


def test_the_manual_names_every_function():
    page = (Path(__file__).parents[2] / "docs" / "paper.md").read_text("utf-8")
    assert [name for name in t.__all__ if f"`{name}" not in page] == []
