"""Integrands whose coefficients are balls. docs/error-bound.md has the proof.

The routes only ever see exact coefficients. Let P ± δP and Q ± δQ be midpoints and radii, and let M bound
|P|. Where Q - δQ > 0, every member of the family differs from P/Q by at most (M + δP)/(Q - δQ) - M/Q.
"""

from contextlib import suppress
from typing import NamedTuple

from flint import arb, arb_poly, fmpq, fmpq_poly, fmpz_poly

from landen.algebra.interval import LINE, Interval
from landen.algebra.isolation import Root
from landen.algebra.poles import Divergent, Pole, require_decay, require_no_pole
from landen.algebra.rational import RationalFunction, balancing_exponent, even_odd, is_even, reflect, sign
from landen.certified.routes import Enclosure, Route
from landen.support import caps
from landen.support.precision import precision


class Family(NamedTuple):
    """Midpoints and radii of the coefficients, all scaled by one power of two."""

    num: fmpz_poly
    num_radius: fmpz_poly
    den: fmpz_poly
    den_radius: fmpz_poly

    @staticmethod
    def of(num: list[arb], den: list[arb]) -> "Family":
        """From finite balls, ascending."""
        parts = []
        for balls in (num, den):
            # A midpoint inside its own radius is noise, and would hide that the integrand is even.
            centred = [arb(0, c.abs_upper()) if c.contains(0) else c for c in balls]
            parts += [[c.mid().man_exp() for c in centred], [c.rad().man_exp() for c in centred]]
        used = [(int(e), m.bit_length()) for part in parts for m, e in part if m]
        low = min((e for e, _ in used), default=0)
        caps.require_room(4 * max(len(num), len(den)), max((e + n - low for e, n in used), default=0))
        return Family(*(fmpz_poly([m << int(e - low) if m else 0 for m, e in part]) for part in parts))

    def midpoint(self) -> RationalFunction:
        return RationalFunction.of(self.num, self.den)

    def enclose(self, interval: Interval, bits: int, route: Route) -> arb | None:
        """A ball around every member's integral, with `bits` bits or about as narrow as the coefficients
        allow. None if some member may diverge."""
        extra = 16
        with suppress(Divergent):
            while self.den and (error := self._error(interval, bits + extra, route)) is not None:
                centre = Enclosure(self.midpoint(), interval, route).attempt(bits + extra)
                with precision(bits + extra + 32):
                    ball = centre + arb(0, error.abs_upper())
                    if ball.rel_accuracy_bits() >= bits or 64 * ball.rad() <= 65 * error.abs_lower():
                        return ball
                extra = 3 * extra + 64
        return None

    def _error(self, interval: Interval, bits: int, route: Route) -> arb | None:
        sizes = fmpz_poly([abs(c) for c in self.num.coeffs()]), self.num_radius, self.den_radius
        if interval == LINE or (interval.is_cone() and is_even(self.num) and is_even(self.den)):
            k = balancing_exponent(self.den) if self.den[0] else 0
            size, num_radius, den_radius = (_even_majorant(p, k) for p in sizes)
            pieces = [(self.den, interval)]
        else:
            size, num_radius, den_radius = map(fmpq_poly, sizes)
            pieces = [
                (self.den if s > 0 else reflect(self.den), Interval(a, b)) for s, a, b in interval.sides()
            ]

        error = arb(0)
        for den, piece in pieces:
            # The numerators below have no zero but 0. So if the first integral converges, `least` has no
            # other zero either, and one sample shows its sign on each side of 0.
            samples = [s * (a + 1 if b is None else (a + b) / 2) for s, a, b in piece.sides()]
            den *= sign(den(samples[0]))
            least = den - den_radius
            if any(least(x) <= 0 for x in samples):
                return None
            outer, inner = (
                Enclosure(RationalFunction.of(p, q), piece, route).attempt(bits)
                for p, q in ((size + num_radius, least), (size, den))
            )
            with precision(bits + 32):
                error += outer - inner
        return error


def _even_majorant(p: fmpz_poly, k: int) -> fmpq_poly:
    """An even polynomial that is at least p(|x|), by |x| <= (λ² + x²)/(2λ) with λ = 2^k. Needs p_j >= 0."""
    even, odd = (fmpq_poly(part.inflate(2)) for part in even_odd(p))
    scale = fmpq(2) ** k
    return even + odd * fmpq_poly([scale / 2, 0, 1 / (2 * scale)])


def require_no_certain_divergence(num: list[arb], den: list[arb], interval: Interval, bits: int) -> None:
    """Raise Divergent if a plain look shows that every member of the family diverges for one cause."""
    if num and not (num[-1].contains(0) or den[-1].contains(0)):
        require_decay(len(num) - 1, len(den) - 1, interval)
    lowest = [next(((k, c) for k, c in enumerate(p) if not c.is_zero()), (0, arb(0))) for p in (num, den)]
    (i, a), (j, b) = lowest
    if j > i and interval.holds(fmpq(0)) and not (a.contains(0) or b.contains(0)):
        raise Divergent(Pole(Root(fmpq(0), fmpq(0)), j - i))

    family = Family.of(num, den)
    suspect = None
    try:
        if family.den:
            require_no_pole(family.midpoint().den, interval)
    except Divergent as divergent:
        suspect = divergent.cause
    if not isinstance(suspect, Pole):
        return
    x = suspect.where.lower
    with precision(bits):
        p, q = arb_poly(num), arb_poly(den)
        for k in (56, 44, 32, 24, 16, 12, 8, 6, 4, 2):
            width = (abs(x) or fmpq(1)) / 2**k
            left, right = x - width, x + width
            around = arb(left).union(arb(right))
            if (
                interval.holds(left)
                and interval.holds(right)
                and q(arb(left)) * q(arb(right)) < 0
                and abs(q.derivative()(around)) > 0
                and abs(p(around)) > 0
            ):
                raise Divergent(Pole(Root(left, right), 1))
