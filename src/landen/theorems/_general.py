"""The general even sextic and octic in closed form. The paper has their integrals only as the limit L.

Write the monic denominator as |H(iz)|², where H has the zeros -r_j with positive real parts r_j. Comparing
coefficients gives all of H from h = Σ r_j, and an equation for h whose roots are the sums Σ ±r_j. So h is its
greatest real root, and a simple one. Routh's algorithm then gives the integral as a rational function of h.
"""

from typing import Any, NamedTuple

from flint import arb, arb_poly, fmpq, fmpq_poly, fmpz_poly

from landen.algebra.dense import power
from landen.algebra.interval import HALF_LINE
from landen.algebra.number_field import Residue
from landen.algebra.poles import has_zero
from landen.algebra.routh import routh, stable_from_trace
from landen.support import caps
from landen.support.precision import precision
from landen.theorems._functions import EvenFunction, in_z
from landen.theorems._hypotheses import assume, natural, rational

_H = fmpq_poly([0, 1])
_POWER = 40  # Routh's table takes about (4m)² products in a field of degree 16


class RealAlgebraic(NamedTuple):
    """An exact real number: its minimal polynomial, and how many real roots of that lie below it."""

    polynomial: fmpz_poly
    below: int

    def ball(self, digits: int = 30) -> arb:
        """A ball that holds it, with a radius below 10^-digits of its size."""
        return _real_roots(self.polynomial, caps.bits_for(digits, self.polynomial.degree()) + 8)[self.below]


def general_sextic(f: EvenFunction[fmpq]) -> RealAlgebraic:
    """The integral of any P/Q^(m+1) with an even Q of degree 6 that has no real zero.

    For Q = z⁶ + a₁z⁴ + a₂z² + 1 and m = 0, let h be the greatest real root of (h² - a₁)² = 8h + 4a₂, and
    k = (h² - a₁)/2. Then the integral is πL/2, where L = (b₀k + b₁ + b₂h)/(hk - 1).

    >>> (2 * general_sextic(EvenFunction(b=[45, 25000, 1230], a=[1, 1, 3000, 1])).ball()).str(9, radius=False)
    '69.9571959'
    """
    assume(f.p == 3, "deg Q = 6")
    _, a1, a2, a3 = _monic(f)
    k = (_H * _H - a1) / 2
    return _solved(f, k * k - a2, -2 * _H, a3)


def general_octic(f: EvenFunction[fmpq]) -> RealAlgebraic:
    """The same for degree 8.

    For Q = z⁸ + a₁z⁶ + a₂z⁴ + a₃z² + 1, let k = (h² - a₁)/2 and l = (k² + 2 - a₂)/(2h), where h is the
    greatest real root of l² = a₃ + 2k. Then for m = 0 the integral is πL/2, where

        L = (b₀(kl - h) + b₁l + b₂h + b₃(hk - l))/(hkl - l² - h²).

    >>> general_octic(EvenFunction(b=[1], a=[1, 4, 6, 4, 1]))
    RealAlgebraic(polynomial=32*x + (-5), below=0)
    """
    assume(f.p == 4, "deg Q = 8")
    _, a1, a2, a3, a4 = _monic(f)
    k = (_H * _H - a1) / 2
    shifted = k * k - a2
    return _solved(f, shifted**2 + 4 * a4 - 4 * a3 * _H**2, 4 * shifted - 8 * k * _H**2, a4)


def _monic(f: EvenFunction[fmpq]) -> list[fmpq]:
    a = [rational(c, "a coefficient") for c in f.a]
    assume(not has_zero(in_z(a).numer(), HALF_LINE), "that Q has no real zero")
    return [c / a[0] for c in a]


def _solved(f: EvenFunction[fmpq], u: fmpq_poly, v: fmpq_poly, square: fmpq) -> RealAlgebraic:
    """h satisfies u(h) + v(h) H(0) = 0, where H(0)² = square. As h is a simple root, v(h) is not 0."""
    count = natural(f.m, "m", most=_POWER) + 1
    equation = (u * u - square * v * v).numer()
    modulus = fmpq_poly(_factor_with_greatest_root(equation))
    h = Residue(_H, modulus)
    one, last = h * 0 + 1, Residue(-u, modulus) * (1 / Residue(v, modulus))
    stable = stable_from_trace([one * c for c in _monic(f)], h, last)
    above = [one * (rational(c, "a coefficient") / f.a[0] ** count) for c in f.b]
    value = routh(above, power(stable, count))[0]
    minimal = value.minimal_polynomial(modulus.degree())
    assert minimal is not None
    prec = 64
    while True:
        with precision(prec):
            ball = arb_poly(value.value)(_real_roots(modulus.numer(), prec)[-1])
            places = [j for j, root in enumerate(_real_roots(minimal, prec)) if root.overlaps(ball)]
        if len(places) == 1:  # it is one of the roots, and the others are ruled out
            return RealAlgebraic(minimal, places[0])
        prec *= 2


def _factor_with_greatest_root(p: fmpz_poly) -> fmpz_poly:
    factors, prec = [q for q, _ in p.factor()[1]], 64
    while True:
        greatest = [(roots[-1], q) for q in factors if (roots := _real_roots(q, prec))]
        with precision(prec):
            for root, q in greatest:
                if all(root > other for other, rest in greatest if rest is not q):
                    return q
        prec *= 2


def _real_roots(p: fmpz_poly, prec: int) -> list[arb]:
    """Ascending, in disjoint balls. FLINT gives each an imaginary part that is exactly zero."""
    with precision(prec):
        roots: list[Any] = p.complex_roots()
    return sorted((z.real for z, _ in roots if z.imag.is_zero()), key=lambda x: x.mid().fmpq())
