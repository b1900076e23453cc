"""All the singularities of an integral between any limits: which way it diverges, and whether it has a
principal value. Everything is decided exactly."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from flint import arb, arb_poly, fmpq, fmpq_poly, fmpz_mpoly, fmpz_poly

from landen.algebra import constant_poles
from landen.algebra.constants import Ring, at_ones
from landen.algebra.interval import Interval
from landen.algebra.poles import Divergent, EndPole, Pole, has_zero, require_no_pole
from landen.algebra.quotient import Quotient
from landen.algebra.rational import RationalFunction, is_even
from landen.support import caps, progress
from landen.support.precision import precision

Limit = Quotient | None  # a constant, or infinite
_NOWHERE = fmpz_poly([1])


class Course(NamedTuple):
    """How a divergent integral behaves."""

    signs: frozenset[int]  # of the infinities that its singularities give
    principal_value: bool | None  # whether it has one; None for irrational coefficients


class Singularities:
    """Of a nonzero f between ascending limits. The limits and any irrational coefficients share `ring`."""

    def __init__(self, f: RationalFunction | Quotient, ring: Ring, limits: tuple[Limit, Limit]) -> None:
        self.ring, self.limits = ring, limits
        self._rational = f if isinstance(f, RationalFunction) else None
        if isinstance(f, RationalFunction):
            self.f = Quotient(ring, ring.lifted(f.num), ring.lifted(f.den))
            self._factors = [(ring.lifted(v), k) for v, k in f.den.factor_squarefree()[1]]
        else:
            self.f = constant_poles.cancelled(Quotient(ring, ring.trim(f.num), ring.trim(f.den)))
            self._factors = list(constant_poles.squarefree(ring, self.f.den))
        self._vanishing = [[bool(x and _vanishes(v, x)) for v, _ in self._factors] for x in limits]
        self.inner = self.narrowed(64)[0]

    def narrowed(self, prec: int) -> tuple[Interval, list[arb]]:
        """Rational limits just inside the true ones, with no pole in between, and balls that hold both.

        A limit that is rational and no pole stays as it is.
        """
        while True:
            caps.require_room(self.f.den.degrees()[0] + 1, prec)
            with precision(2 * prec + 64):
                found = [self._moved(i, prec) for i in (0, 1)]
            if found[0] and found[1]:
                (a, left), (b, right) = found[0], found[1]
                if a is None or b is None or a < b:
                    return Interval(a, b), left + right
            prec *= 2

    def _moved(self, i: int, prec: int) -> tuple[fmpq | None, list[arb]] | None:
        x, vanishing = self.limits[i], self._vanishing[i]
        if x is None or (x.rational() is not None and not any(vanishing)):
            return None if x is None else x.rational(), []
        centre = x.ball(2 * prec + 64)
        if not centre.is_finite():
            return None
        width = (2 * centre.rad() + (centre.abs_upper() + centre.is_zero()) * arb((1, -prec))).abs_upper()
        inside = (centre.mid() + (-width if i else width)).mid()
        ball = centre.union(inside)
        # A factor that vanishes at the limit has no other zero where its derivative has none.
        watched = [
            v.derivative(0) if zero else v for (v, _), zero in zip(self._factors, vanishing, strict=True)
        ]
        watched += [self.f.num] * any(vanishing)
        if any(self.enclosed(p, ball, 2 * prec + 64).contains(0) for p in watched):
            return None
        return inside.fmpq(), [ball]

    def enclosed(self, p: fmpz_mpoly, x: arb, prec: int) -> arb:
        """To be called with the working precision set."""
        if (integral := self.ring.integer_polynomial(p)) is not None:
            return arb_poly(integral)(x)
        return arb_poly([self.ring.ball(c, prec) for c in self.ring.coefficients(p)])(x)

    def poles(self) -> Iterator[Pole | EndPole]:
        """Those at the limits, and one inside for each order that occurs there."""
        for i, vanishing in enumerate(self._vanishing):
            yield from (EndPole(i, k) for (_, k), zero in zip(self._factors, vanishing, strict=True) if zero)
        yield from filter(None, (self._pole_inside(v, k) for v, k in self._factors))

    def _pole_inside(self, v: fmpz_mpoly, order: int) -> Pole | None:
        try:
            if self._rational is None:
                constant_poles.require_no_zero(self.ring, v, order, self.inner)
            else:
                require_no_pole(RationalFunction(_NOWHERE, at_ones(v)), self.inner)
        except Divergent as divergent:
            assert isinstance(divergent.cause, Pole)
            return divergent.cause._replace(order=order)
        return None

    def course(self) -> Course:
        ring, f, signs = self.ring, self.f, set[int]()
        excess = int(f.num.degrees()[0] - f.den.degrees()[0])
        tails = [side for side, x in zip((-1, 1), self.limits, strict=True) if x is None and excess >= -1]
        sign_at = partial(constant_poles.sign_of, ring)
        for side in tails:
            signs.add(ring.sign(ring.leading(f.num)) * ring.sign(ring.leading(f.den)) * side ** (excess % 2))
        at_ends = [x for x, vanishing in zip(self.inner, self._vanishing, strict=True) if any(vanishing)]
        signs.update(sign_at(f.num, x) * sign_at(f.den, x) for x in at_ends)
        inside = [(v, k) for v, k in self._factors if self._pole_inside(v, k)]
        for v, k in inside:
            signs |= {-1, 1} if k % 2 or len(signs) == 2 else self._signs_at_zeros(v, k)
        if at_ends or len(tails) == 1 or len(signs) < 2 or any(k % 2 == 0 for _, k in inside):
            return Course(frozenset(signs), False)
        if (g := self._rational) is None:
            return Course(frozenset(signs), None)
        whole = (fmpq_poly(g.num) // g.den).numer() if tails else fmpz_poly([])
        odd = not whole or (not whole[0] and is_even(whole.right_shift(1)))
        return Course(frozenset(signs), odd and all(self._is_odd_pole(g, at_ones(v), k) for v, k in inside))

    def _signs_at_zeros(self, v: fmpz_mpoly, order: int) -> set[int]:
        """The signs of f beside the zeros of v, whose order is even. There it has the sign of f v^order."""
        ring = self.ring
        ring.reset_work()
        if (f := self._rational) is None:
            rest = constant_poles.divided(ring, self.f.den, ring.power(v, order))
            return constant_poles.signs_at_zeros(ring, ring.multiply(self.f.num, rest), v, self.inner)
        g = f.num * (f.den // at_ones(v) ** order)
        if has_zero(g, self.inner):
            return constant_poles.signs_at_zeros(
                ring, ring.lifted((fmpq_poly(g) % at_ones(v)).numer()), v, self.inner
            )
        return {1 if g(self.inner.lower or self.inner.upper or fmpq(0)) > 0 else -1}

    def _is_odd_pole(self, f: RationalFunction, v: fmpz_poly, order: int) -> bool:
        """Whether only odd negative powers occur at each zero α of v in the interval.

        With f(α + ε) = N(ε)/(ε^order D(ε)), that holds if N(ε) D(-ε) has no odd term below ε^(order - 1).
        """
        modulus, good = fmpq_poly(v), fmpq_poly(v)
        above, below = _taylor(f.num, modulus, order), _taylor(f.den, modulus, 2 * order)[order:]
        terms = [(j, -c if j % 2 else c) for j, c in enumerate(below) if c]
        for n in range(1, order - 1, 2):
            progress.report("looking for a principal value", n)
            before, good = good, good.gcd(sum((above[n - j] * c for j, c in terms if j <= n), modulus))
            if good.degree() < before.degree() and self._pole_inside(
                self.ring.lifted((before // good).numer()), order
            ):
                return False
        return True


def _taylor(p: fmpz_poly, modulus: fmpq_poly, length: int) -> list[fmpq_poly]:
    """The first coefficients of p(α + ε), as polynomials in a root α of the modulus."""
    if modulus.degree() == 1:
        moved = fmpq_poly(p)(fmpq_poly([-modulus[0] / modulus[1], 1]))
        return [fmpq_poly([moved[j]]) for j in range(length)]
    coefficients, derivative = [], fmpq_poly(p)
    for j in range(1, length + 1):
        coefficients.append(derivative % modulus)
        derivative = derivative.derivative() / j
    return coefficients


def _vanishes(p: fmpz_mpoly, x: Quotient) -> bool:
    ring = x.ring
    ring.reset_work()
    if (r := x.rational()) is not None:
        return constant_poles.sign_of(ring, p, r) == 0
    coefficients = ring.coefficients(p)
    with precision(256):
        if not arb_poly([ring.ball(c, 256) for c in coefficients])(x.ball(256)).contains(0):
            return False
    value, power = ring.integer(0), ring.integer(1)
    for c in reversed(coefficients):
        value, power = ring.multiply(value, x.num) + ring.multiply(c, power), ring.multiply(power, x.den)
    return ring.sign(value) == 0
