"""The choice between the Landen iteration and residues, for rational coefficients."""

from typing import Literal

from flint import arb, fmpz_poly

from landen.algebra.hermite import Reduction, hermite_reduce
from landen.algebra.interval import LINE, Interval
from landen.algebra.poles import has_plain_pole, require_decay, require_no_pole
from landen.algebra.rational import RationalFunction
from landen.certified import cost
from landen.certified.iteration import Circle, iterate
from landen.certified.residues import ResidueSum
from landen.support.errors import InputError
from landen.support.precision import precision

Route = Literal["auto", "landen", "residues"]

_PROBE_LENGTH = 1000  # from here a failed iteration costs far more than a quick look for a pole
_HERMITE_DEGREE = 48  # with more distinct poles than this, reducing repeated ones costs more than it saves


def even_form(f: RationalFunction, interval: Interval) -> RationalFunction | None:
    """An even function with the same integral over [0, oo) as f has over the interval, if there is one.

    For an integral that is known to converge: the even function may have fewer poles."""
    if interval == LINE:
        return f.folded()
    return f if interval.is_cone() and f.is_even() else None


class Enclosure:
    """Encloses one integral at rising precisions, and remembers what the earlier attempts taught it."""

    def __init__(
        self, f: RationalFunction, interval: Interval, route: Route = "auto", exists: bool = False
    ) -> None:
        """With `exists` the caller vouches for convergence or, by residues, for a principal value."""
        if not exists:
            require_decay(f.num.degree(), f.den.degree(), interval)
        self.f, self.interval, self.route = f, interval, route
        self._converges = exists
        self._reduction: Reduction | None = None
        self._circle: Circle | None = None
        self._residues: ResidueSum | None = None
        self._guard = 0
        self._iterating = route != "residues" and interval.is_cone() and (interval == LINE or f.is_even())
        if route == "landen" and not self._iterating:
            self.require_convergence()
            raise InputError("the Landen route needs an even integrand on [0, oo), or the whole line")

    def require_convergence(self) -> None:
        if not self._converges:
            require_no_pole(self.f.den, self.interval)
            self._converges = True

    def reduction(self) -> Reduction:
        if self._reduction is None:
            self.require_convergence()
            self._reduction = hermite_reduce(self.f, self.interval)
        return self._reduction

    def attempt(self, bits: int) -> arb:
        """A finite enclosure. It has about `bits` correct bits unless the integral cancels."""
        if self._iterating:
            if (ball := self._by_iteration(bits)) is not None:
                return ball
            self._iterating = False
        return self._by_residues(bits)

    def _by_residues(self, bits: int) -> arb:
        rational, rest = self.reduction()
        if self._residues is None:
            self._residues = ResidueSum(rest, self.interval)
        while True:
            prec = bits + self._guard + 32
            ball = self._residues.enclose(prec)
            if ball.is_finite():
                with precision(prec):
                    return ball + rational
            self._guard = 2 * self._guard + 64

    def _by_iteration(self, bits: int) -> arb | None:
        """None if residues look cheaper, or once the iteration has spent about what they would cost."""
        f = self.f
        distinct = f.distinct_poles()
        if distinct.degree() < f.den.degree() and distinct.degree() <= _HERMITE_DEGREE:
            f = self.reduction().rest  # the rational part vanishes at the ends
        length = f.den.degree() // (2 if f.is_even() else 1) + 1
        usual = cost.iteration(length, bits, f.den.height_bits())
        budget = None
        if self.route == "auto":
            roots = distinct.deflation()[0].degree() if f.is_even() else distinct.degree()
            repeated = distinct.degree() < f.den.degree()
            budget = cost.residues(roots, f.num.length() // 2, bits) * (4 if repeated else 1)
            if usual > budget:
                return None
            # What delays the iteration, a pole close to the axis, delays a root finder too.
            budget *= 3 if roots > 11 else 1
        if self._circle is None:
            even = f.folded() if self.interval == LINE else f
            if not self._shows_poles(even.den) or (
                length > _PROBE_LENGTH and has_plain_pole(f, self.interval)
            ):
                self.require_convergence()
            if not even.num:
                self.require_convergence()
                return arb(0)
            self._circle = Circle.of(even)
        return self._iterate(self._circle, bits, usual, budget)

    def _shows_poles(self, den: fmpz_poly) -> bool:
        """Whether a ball from iterating on this denominator would prove that the integral converges.

        The ball proves that `den` has no real zero, unless at 0, which has no place on the circle. That says
        nothing of the integrand as it was asked, whose poles a fold can cancel, unless its own denominator
        divides `den`.
        """
        own = self.f.den
        return own[0] != 0 and (den == own or not den % (own // own.content()))

    def _iterate(self, circle: Circle, bits: int, usual: int, budget: int | None) -> arb | None:
        """Raise the precision until there is a ball, or the budget is spent."""
        # Each step loses about log2(‖B‖²/‖B'‖) bits, which add up to less than this on ordinary input.
        # The early steps lose most, and at high precision they are exact.
        length = circle.b.length()
        log = length.bit_length()
        usual_guard = length * (5 + log) // (8 + bits // length) + 8 * log + 32
        # A real pole would keep the iteration going for ever. Looking for one is the dearer way to learn
        # that there is none, so it waits.
        suspicious = 16 * usual + 10**7
        spent = 0
        while budget is None or spent < budget:
            if spent >= suspicious:
                self.require_convergence()
            limits = [limit - spent for limit in (budget, None if self._converges else suspicious) if limit]
            ball, run = iterate(circle, bits + usual_guard + self._guard, min(limits, default=None))
            if ball is not None:
                self._converges = True  # by `_shows_poles`, if it was not known
                return ball
            spent += run
            self._guard = 2 * self._guard + usual_guard + 640
        self._guard = 0
        return None
