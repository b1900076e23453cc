"""The H2 norm and the peak gain of a transfer function. Lists of coefficients start at the highest power."""

from contextlib import suppress
from functools import reduce
from math import prod
from typing import NamedTuple

from flint import acb_poly, arb, arb_poly, fmpq, fmpq_poly, fmpz_poly

from landen.algebra.dense import R, horner
from landen.algebra.element import Element
from landen.algebra.euclid import cancelled, squarefree, trimmed
from landen.algebra.field import Polynomial
from landen.algebra.functions import absolute, root
from landen.algebra.number_field import Residue
from landen.algebra.region import Region
from landen.algebra.routh import modulus, routh
from landen.certified.roots import Roots
from landen.exact import budget
from landen.exact.algebraic import Algebraic
from landen.exact.balls import ball_of
from landen.exact.formulas.integrand import Factored
from landen.exact.writing import polynomial_tree
from landen.notation.tree import Expr
from landen.support.precision import precision


def squared_norm(b: list[R], a: list[R]) -> tuple[R, list[R]]:
    """(1/2π) ∫ |b/a|² dω over the line, for a shorter b, and the first column of Routh's table."""
    g = modulus(b)
    return routh([a[0] * 0] * (len(a) - 1 - len(g)) + g, a)


def bilinear(p: list[R], degree: int) -> list[R]:
    """(1 - s)^degree p((1 + s)/(1 - s)). The map takes the left half-plane to the unit disc."""
    total = [p[0] * 0] * (degree + 1)
    for k, c in enumerate(reversed(p)):
        image = (fmpq_poly([1, 1]) ** k * fmpq_poly([1, -1]) ** (degree - k)).coeffs()[::-1]
        total = [t + c * weight for t, weight in zip(total, image, strict=True)]
    return total


class Peak:
    """The greatest value of |b/a|² on the imaginary axis, for a stable a with rational coefficients.

    As a function of t = ω² it is taken at 0, at infinity or at a positive zero of the derivative.
    """

    def __init__(self, b: list[fmpq], a: list[fmpq]) -> None:
        self._given = b, a
        self._num, self._den = num, den = [fmpq_poly(modulus(p)[::-1]) for p in (b, a)]
        self._ends = [num[0] / den[0], num[den.degree()] / den.leading_coefficient()]
        slope = (num.derivative() * den - num * den.derivative()).numer()
        layers = slope.factor_squarefree()[1] if slope else []
        self._critical = prod((q for q, _ in layers), start=fmpz_poly([1]))
        self._roots = Roots(self._critical)

    def __reduce__(self) -> tuple[object, ...]:
        return Peak, self._given

    def _candidates(self, prec: int) -> list[tuple[arb, arb]]:
        """To be called with the working precision set. A root that may be negative is cut off at 0."""
        real = (z.real.max(0) for z in self._roots.at(prec) if z.imag.is_zero() and not z.real < 0)
        return [(t, arb_poly(self._num)(t) / arb_poly(self._den)(t)) for t in real]

    def ball(self, prec: int) -> arb:
        with precision(prec):
            return reduce(arb.max, [*map(arb, self._ends), *(value for _, value in self._candidates(prec))])

    def exact(self) -> Algebraic | None:
        """The peak is a root of the product of the minimal polynomials of all that may reach it."""
        critical = self._critical
        with suppress(budget.OverBudget):
            budget.afford(critical.degree() ** 2 * critical.height_bits(), budget.FRACTION_BITS)
            with precision(prec := 256 + 2 * critical.height_bits()):
                top = self.ball(prec)
                places = [t for t, value in self._candidates(prec) if value.overlaps(top)]
                factors = [q for q, _ in critical.factor()[1] if any(q(t).contains(0) for t in places)]
            whole = prod((fmpz_poly([-r.p, r.q]) for r in self._ends), start=fmpz_poly([1]))
            for q in map(fmpq_poly, factors):
                value = Residue(self._num, q) * (1 / Residue(self._den, q))
                minimal = value.minimal_polynomial(min(q.degree(), budget.LOGARITHM_DEGREE))
                budget.insist(minimal)
                whole *= minimal or 1
            return Algebraic.root_of(whole, self.ball)
        return None


class IrrationalPeak(NamedTuple):
    """The same for any constants. The coefficients, from the constant term up, are trees, which pickle."""

    num: list[Expr]
    den: list[Expr]
    critical: list[Expr]  # squarefree

    @staticmethod
    def of(b: list[Element], a: list[Element]) -> "IrrationalPeak":
        gain, slope = _gain_and_slope(b, a)
        layers = squarefree(gain.field, slope) if slope else []
        critical = prod((q for q, _ in layers), start=gain.field.one)
        sides = (gain.field.coefficients(p) for p in (gain.num, gain.den, critical))
        return IrrationalPeak(*([polynomial_tree(gain.field, c) for c in side] for side in sides))

    def ball(self, prec: int) -> arb:
        """No real point gives more than the peak, so the real part of every root may compete."""
        with precision(2 * prec + 64):
            num, den, critical = (arb_poly([ball_of(c, 2 * prec + 64) for c in side]) for side in self)
            try:
                roots = acb_poly(critical).roots(tol=arb((1, -prec)), maxprec=2 * prec + 64)
            except ValueError:
                return arb.nan()
            places = [arb(0), *(z.real.max(0) for z in roots)]
            return reduce(arb.max, (num(t) / den(t) for t in places), num[den.degree()] / den[den.degree()])


def _gain_and_slope(b: list[Element], a: list[Element]) -> tuple[Element, Polynomial]:
    """|b/a|² as a function of t = ω², and the numerator of its derivative."""
    field = a[0].field
    t = Element(field, field.x)
    gain = cancelled(horner(modulus(b), t) / horner(modulus(a), t))
    return gain, trimmed(field, gain.num.derivative(0) * gain.den - gain.num * gain.den.derivative(0))


def symbolic_peak(region: Region, b: list[Element], a: list[Element]) -> Element | None:
    """The peak of |b/a|, for a band-pass with only one stationary point at which ω² may be positive."""
    if b[-1] or (len(b) == len(a) and b[0]):
        return None
    gain, slope = _gain_and_slope(b, a)
    places = []
    for q, _ in Factored.of(1 / gain.like(slope)).factors:
        others = [c / q[0] for c in q[1:]]
        if len(q) == 3 and not others[0] and region.known_sign(others[1]) < 0:
            places.append(root(region, -others[1]))
        elif len(q) == 2 and others[0] and region.known_sign(others[0]) <= 0:
            places.append(-others[0])
        elif any(c and region.known_sign(c) <= 0 for c in others):
            return None
    if len(places) == 2 and places[0] == -places[1]:  # the peak is at the one that is positive
        places = [absolute(region, places[0])]
    return root(region, gain.substituted(0, places[0])) if len(places) == 1 else None
