"""Coefficients that are not rational: exact constants, and balls."""

from fractions import Fraction

import mpmath
import pytest
from flint import arb, arb_poly, ctx, fmpq, fmpq_poly
from hypothesis import assume, given
from hypothesis import strategies as st
from mpmath import mp
from oracles import LINE, assert_holds, even_integrands, exactly, pi_times

import landen


@pytest.mark.parametrize("route", ["auto", "landen", "residues"])
@pytest.mark.parametrize(
    ("f", "limits", "value"),
    [
        ("400*pi^2*f^2/(1600*pi^4*f^4-796*pi^2*f^2+100)", (), lambda: mp.mpf(5) / 2),
        ("1/(x^2+sqrt(2))", (), lambda: mp.pi / 2 / mp.root(2, 4)),
        ("1/(x^2+sqrt(2)x+1)", LINE, lambda: mp.pi * mp.sqrt(2)),
        ("1/((x^2+sqrt(2)x+1)(x^2-sqrt(8)x/2+1))", (), lambda: mp.pi / mp.sqrt(8)),
        ("1/((x-pi)^2+1)^2", LINE, lambda: mp.pi / 2),
        ("1/(x^2+pi)^3", (), lambda: 3 * mp.pi**-1.5 / 16),
        ("1/(x^2+2x cos(pi/7)+1)", LINE, lambda: mp.pi / mp.sin(mp.pi / 7)),
        ("log(2)/(x^2+exp(2))", (), lambda: mp.log(2) * mp.pi / 2 / mp.e),
        ("1/(x^2+2^(2/3)+cbrt(-1)+1)", (), lambda: mp.pi / 2 / mp.cbrt(2)),
        ("tan(1)atan(3)/(x^2+2^pi)", (), lambda: mp.tan(1) * mp.atan(3) * mp.pi / 2 ** (1 + mp.pi / 2)),
        ("1/((x-sqrt(2))^2+1e-80)", LINE, lambda: mp.pi * 10**40),
        ("1/(x^2+(sqrt(10^60+1)-10^30)^2)", (), lambda: mp.pi / 2 * (mp.sqrt(10**60 + 1) + 10**30)),
    ],
)
def test_constants(f, limits, value, route):
    assert_holds(landen.enclose(f, *limits, digits=60, route=route), value, 60)


@pytest.mark.parametrize(
    "zero",
    [
        "sqrt(2)+sqrt(3)-sqrt(5+2sqrt(6))",
        "4cos(pi/5)-1-sqrt(5)",
        "sin(pi/7)^2+cos(pi/7)^2-1",
        "sqrt(pi)^2-pi",
        "cbrt(2+sqrt(5))-cbrt(sqrt(5)-2)-1",
    ],
)
def test_hidden_zeros_are_proved(zero):
    with pytest.raises(landen.InputError, match="divides by zero"):
        landen.enclose(f"1/(1+x^2)/({zero})")
    assert_holds(landen.enclose(f"1/(1+x^2)/({zero}+1e-150)"), pi_times(Fraction(10**150, 2)), 30)


def test_a_zero_that_no_argument_settles_is_undecided():
    with pytest.raises(landen.UndecidedError, match="cannot tell"):
        landen.enclose("1/(x^2+log(6)-log(2)-log(3))")


@given(even_integrands(most=5), st.integers(3, 60), st.booleans(), st.data())
def test_balls_hold_every_integral_that_they_allow(f, accuracy, line, data):
    radius = fmpq(1, 2**accuracy)
    step = 1 if line else 2  # on the line the odd coefficients are uncertain too

    def radii(p):
        return [radius if k % step == 0 else fmpq(0) for k in range(p.length())]

    balls = tuple(arb_poly([arb(c, r) for c, r in zip(p.coeffs(), radii(p), strict=True)]) for p in f)
    limits = LINE if line else ()
    try:
        ball = landen.enclose(balls, *limits)
    except landen.UndecidedError:
        assert accuracy < 30
        assume(False)
    corner = st.sampled_from([-1, 1, fmpq(1, 3)])
    member = tuple(p + fmpq_poly([r * data.draw(corner) for r in radii(p)]) for p in f)
    assert ball.contains(landen.enclose(member, *limits, digits=80, route="residues"))
    assert accuracy < 30 or ball.rad() < 2.0 ** (24 - accuracy)


def test_wide_balls_give_nearly_the_true_range():
    ball = landen.enclose((arb_poly([1]), arb_poly([1, 0, arb(3, 0.125), 0, 1])))
    low, high = (exactly(ball.mid()) + s * exactly(ball.rad()) for s in (-1, 1))
    least, most = (float(mpmath.pi / 2 / mpmath.sqrt(a + 2)) for a in (3.125, 2.875))
    assert least - 0.001 < low <= least
    assert most <= high < most + 0.001


def test_narrow_balls_give_the_digits():
    with ctx.workprec(400):
        den = arb_poly([arb.pi(), 0, 1]) * arb_poly([arb.pi(), 0, 1])
    assert_holds(landen.enclose((fmpq(1, 3), den), digits=100), lambda: mp.pi**-0.5 / 12, 100)
    assert_holds(landen.enclose((fmpq(1, 3), den), "oo", 0, 100), lambda: -(mp.pi**-0.5) / 12, 100)


def test_exact_balls_are_rational_numbers():
    assert landen.enclose((arb_poly([1, 0, -1]), arb_poly([1, 0, 3, 0, 1]))).is_zero()


@pytest.mark.parametrize(
    ("num", "den", "error", "message"),
    [
        ([1], [arb(-2, 1e-9), 0, 1], landen.DivergenceError, "near x = 1.414"),
        ([1], [0, 0, arb(1, 0.1)], landen.DivergenceError, "order 2 at x = 0"),
        ([0, 0, arb(1, 0.1)], [1, 0, 1], landen.DivergenceError, "at infinity"),
        ([1], [arb(0, 1e-9), 0, 1], landen.UndecidedError, "too wide"),
        ([1], [1, 0, arb(-2, 1e-9), 0, 1], landen.UndecidedError, "too wide"),
        ([1, 0, arb(0, 1e-9)], [1, 0, 1], landen.UndecidedError, "too wide"),
        ([1], [1, 0, arb(0, 1e-9)], landen.UndecidedError, "too wide"),
        ([1], [1, 0, arb("nan")], landen.InputError, "not finite"),
        ([1], [], landen.InputError, "zero"),
        ([1], [arb((1, 2**50), 1), 0, 1], landen.LimitError, "limit"),
    ],
)
def test_balls_that_give_no_value(num, den, error, message):
    with pytest.raises(error, match=message):
        landen.enclose((arb_poly(num), arb_poly(den)))
