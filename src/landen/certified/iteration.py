"""The Landen iteration in fixed point, with a proved bound. docs/error-bound.md has the proof.

Throughout, ‖F‖ = Σ |F_k| 2^k. It bounds |F| on [-2, 2], is submultiplicative, and does not grow when
F(x) becomes F(-x), loses its odd part, or has x² replaced by x + 2. So one radius for each polynomial,
a bound on the norm of its error, accounts for all rounding.
"""

from typing import NamedTuple

from flint import arb, fmpz, fmpz_poly

from landen.algebra.rational import RationalFunction, balancing_exponent, deflated, stretch
from landen.certified import cost
from landen.support import caps, progress
from landen.support.precision import precision
from landen.theorems._circle import doubled, even_parts, to_circle

_2X = fmpz_poly([0, 2])
_EARLY_CUT = 6  # bits of precision for each coefficient
_DIVISION_BITS = 640  # below this, FLINT's division beats shifting coefficient by coefficient in Python


class Circle(NamedTuple):
    """An integral as π 2^exponent times the mean of a(2 cos θ)/b(2 cos θ)."""

    a: fmpz_poly
    b: fmpz_poly
    exponent: int

    @staticmethod
    def of(f: RationalFunction) -> "Circle":
        """The integral over [0, oo) of an even f with f(0) finite and deg num <= deg den - 2."""
        num, den = deflated(f.num), deflated(f.den)
        p = den.degree()
        # The paper's rescaling of z, by a power of two: it brings the poles towards |z| = 1.
        k = balancing_exponent(f.den)
        caps.require_room(p, f.height_bits() + 2 * p * (abs(k) + 1))
        if k:
            num, den = stretch(num, 2 * k, p), stretch(den, 2 * k, p)
        return Circle(*to_circle(num, den), k + 1)


def iterate(circle: Circle, prec: int, budget: int | None = None) -> tuple[arb | None, int]:
    """Iterate with `prec` bits until both polynomials are constants. Returns a ball, and the cost.

    There is no ball if the precision or the budget ran out. A ball proves too that there is no real pole.
    """
    a, b, exponent = circle
    caps.require_room(b.length(), prec + b.length())
    radius_a = radius_b = spent = step = 0
    product = cost.product(prec)
    # The Taylor shift is cheaper after the division, but then it magnifies that rounding.
    growth = 2 if prec > _EARLY_CUT * b.length() else 1
    while budget is None or spent < budget:
        if step and growth == 1:
            a, b = doubled(a), doubled(b)
        a, radius_a, shift_a = cut(a, radius_a, prec, growth)
        b, radius_b, shift_b = cut(b, radius_b, prec, growth)
        if step and growth == 2:
            a, b = doubled(a), doubled(b)
        exponent += shift_a - shift_b
        length = b.length()
        if length < 2 and a.length() < 2:
            return _limit(a[0], radius_a, b[0], radius_b, exponent, prec), spent
        if radius_a or radius_b:
            norm_b = norm_bound(b)
            if radius_b >= norm_b:
                break
            radius_a = step_radius(radius_a, radius_b, norm_bound(a), norm_b)
            radius_b = step_radius(radius_b, radius_b, norm_b, norm_b)
        spent += cost.step(length, product if radius_b else 0)
        progress.report("Landen iteration", step := step + 1)
        a, b = even_parts(a, b)
    return None, spent


def step_radius(radius_a: int, radius_b: int, norm_a: int, norm_b: int) -> int:
    """A step is bilinear, and (a + δa)(b + δb) - ab = δa (b + δb) + a δb."""
    return radius_a * (norm_b + radius_b) + norm_a * radius_b


def norm_bound(p: fmpz_poly) -> int:
    """An upper bound on ‖p‖: its terms are the coefficients of p(2x), each below 2^height."""
    return p.length() << p(_2X).height_bits()


def cut(p: fmpz_poly, radius: int, prec: int, growth: int = 1) -> tuple[fmpz_poly, int, int]:
    """Divide p by 2^shift to drop the bits past `prec` or below its radius. Returns (p, radius, shift).

    A term xᵏ has the norm 2^(growth k). So `growth` is 2 for a polynomial that is yet to be `doubled`.
    """
    length = growth * p.length()
    shift = max(p.height_bits() - prec, radius.bit_length() - 3) - length
    if shift <= 0:
        return p, radius, 0
    if shift < _DIVISION_BITS:
        p = p // (fmpz(1) << shift)
    else:
        kept = [c >> shift for c in p.coeffs()]
        while kept and -1 <= kept[-1] <= 0:  # the floor of a value in [-1, 1)
            kept.pop()
        p = fmpz_poly(kept)
    # Each coefficient moved by at most 1, so the norm by at most 2^length - 1. The last 1 rounds up the
    # old radius.
    return p, (radius >> shift) + (1 << length), shift


def _limit(a: fmpz, radius_a: int, b: fmpz, radius_b: int, exponent: int, prec: int) -> arb | None:
    """At every angle the true quotient lies in (a ± radius_a)/(b ± radius_b), and so does its mean."""
    if abs(b) <= 2 * radius_b:
        return None
    with precision(min(prec, b.bit_length() - radius_b.bit_length() + 16) if radius_b else prec):
        ball = arb.pi() * arb(a, radius_a) / arb(b, radius_b) * arb((1, exponent))
    return ball if ball.is_finite() else None
