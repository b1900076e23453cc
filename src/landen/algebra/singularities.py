"""All the singularities of an integral between any limits: which way it diverges, and whether it has a
principal value. Everything is decided exactly."""

from collections.abc import Iterator
from typing import NamedTuple

from flint import arb, arb_poly, fmpq, fmpq_poly, fmpz_poly

from landen.algebra import euclid, sturm
from landen.algebra.element import Element
from landen.algebra.euclid import degree, trimmed
from landen.algebra.field import Polynomial, at_ones
from landen.algebra.integral import RationalIntegral
from landen.algebra.interval import Interval
from landen.algebra.poles import Divergent, EndPole, Pole, has_zero, require_no_pole
from landen.algebra.powers import squarefree_layers
from landen.algebra.rational import RationalFunction, is_even, shifted
from landen.support import caps, progress
from landen.support.precision import precision


class Behaviour(NamedTuple):
    """How a divergent integral behaves."""

    signs: frozenset[int]  # of the infinities that its singularities give
    principal_value: bool | None  # whether it has one; None for irrational coefficients


class Singularities:
    """Of a nonzero integrand without parameters."""

    def __init__(self, integral: RationalIntegral) -> None:
        self.field, self.limits = integral.region.field, integral.limits()
        self.rational = integral.f if isinstance(integral.f, RationalFunction) else None
        if self.rational is None:
            self.f = euclid.cancelled(integral.function())
            den = integral.function().den  # which shows its factors, while no relation is applied
            if degree(den) != degree(self.f.den):
                den = self.f.den
            self._factors = list(euclid.squarefree(self.field, den))
        else:
            self.f = integral.function()
            self._factors = [(self.field.lifted(v), k) for v, k in squarefree_layers(self.rational.den)[1]]
        self._vanishing = [
            [x is not None and self._vanishes(v, x) for v, _ in self._factors] for x in self.limits
        ]
        self.inner = self.narrowed(64)[0]

    def _vanishes(self, p: Polynomial, x: Element) -> bool:
        if (r := x.rational()) is not None:
            return sturm.signs(self.field, p)(r) == 0
        with precision(256):
            if not self.enclosed(p, x.ball(256), 256).contains(0):
                return False
        return not x.like(p).substituted(0, x)

    def narrowed(self, prec: int) -> tuple[Interval, list[arb]]:
        """Rational limits just inside the true ones, with no pole in between, and balls that hold both.

        A limit that is rational and no pole stays as it is.
        """
        while True:
            caps.require_room(degree(self.f.den) + 1, prec)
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
        if any(vanishing):
            watched.append(self.f.num)
        if any(self.enclosed(p, ball, 2 * prec + 64).contains(0) for p in watched):
            return None
        return inside.fmpq(), [ball]

    def enclosed(self, p: Polynomial, x: arb, prec: int) -> arb:
        """To be called with the working precision set."""
        if (integral := self.field.univariate(p)) is not None:
            return arb_poly(integral)(x)
        return arb_poly([self.field.ball(c, prec) for c in self.field.coefficients(p)])(x)

    def poles(self) -> Iterator[Pole | EndPole]:
        """Those at the limits, and one inside for each order that occurs there."""
        for i, vanishing in enumerate(self._vanishing):
            yield from (EndPole(i, k) for (_, k), zero in zip(self._factors, vanishing, strict=True) if zero)
        yield from filter(None, (self._pole_inside(v, k) for v, k in self._factors))

    def _pole_inside(self, v: Polynomial, order: int) -> Pole | None:
        try:
            if self.rational is None:
                sturm.require_no_zero(self.field, v, order, self.inner)
            else:
                require_no_pole(at_ones(v).numer(), self.inner)
        except Divergent as divergent:
            assert isinstance(divergent.cause, Pole)
            return divergent.cause._replace(order=order)
        return None

    def behaviour(self) -> Behaviour:
        field, f = self.field, self.f

        def sign_at(x: fmpq | None) -> int:
            return sturm.signs(field, f.num)(x) * sturm.signs(field, f.den)(x)

        excess = degree(f.num) - degree(f.den)
        tails = [side for side, x in zip((-1, 1), self.limits, strict=True) if x is None and excess >= -1]
        at_ends = [x for x, vanishing in zip(self.inner, self._vanishing, strict=True) if any(vanishing)]
        inside = [(v, k) for v, k in self._factors if self._pole_inside(v, k)]
        signs = {sign_at(None) * side ** (excess % 2) for side in tails} | set(map(sign_at, at_ends))
        for v, k in inside:
            signs |= {-1, 1} if k % 2 or len(signs) == 2 else self._signs_at_zeros(v, k)
        if at_ends or len(tails) == 1 or len(signs) < 2 or any(k % 2 == 0 for _, k in inside):
            return Behaviour(frozenset(signs), False)
        if (g := self.rational) is None:
            return Behaviour(frozenset(signs), None)
        whole = (fmpq_poly(g.num) // g.den).numer() if tails else fmpz_poly([])
        odd = not whole or (not whole[0] and is_even(whole.right_shift(1)))
        return Behaviour(
            frozenset(signs), odd and all(self._is_odd_pole(g, at_ones(v).numer(), k) for v, k in inside)
        )

    def _signs_at_zeros(self, v: Polynomial, order: int) -> set[int]:
        """The signs of f beside the zeros of v, whose order is even. There it has the sign of f v^order."""
        field = self.field
        if (f := self.rational) is None:
            rest = euclid.divide(field, self.f.den, trimmed(field, field.power(v, order))).quotient
            return sturm.signs_at_zeros(field, field.multiply(self.f.num, rest), v, self.inner)
        g = f.num * (f.den // at_ones(v).numer() ** order)
        if has_zero(g, self.inner):
            return sturm.signs_at_zeros(field, field.lifted(fmpq_poly(g) % at_ones(v)), v, self.inner)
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
                self.field.lifted((before // good).numer()), order
            ):
                return False
        return True


def _taylor(p: fmpz_poly, modulus: fmpq_poly, length: int) -> list[fmpq_poly]:
    """The first coefficients of p(α + ε), as polynomials in a root α of the modulus."""
    if modulus.degree() == 1:
        moved = shifted(p, -modulus[0] / modulus[1])
        return [fmpq_poly([moved[j]]) for j in range(length)]
    coefficients, derivative = [], fmpq_poly(p)
    for j in range(1, length + 1):
        coefficients.append(derivative % modulus)
        derivative = derivative.derivative() / j
    return coefficients
