"""The route by the Landen iteration: from an integral to its circle, and the precision that gives a ball."""

from flint import arb, fmpz_poly

from landen.algebra.interval import LINE
from landen.certified import cost
from landen.certified.convergence import Convergence
from landen.certified.iteration import Circle, iterate

_PROBE_LENGTH = 1000  # from here a failed iteration costs far more than a quick look for a pole
_HERMITE_DEGREE = 48  # with more distinct poles than this, reducing repeated ones costs more than it saves


class LandenRoute:
    """For an even integrand on a half-line from 0, or for any on the whole line."""

    def __init__(self, convergence: Convergence) -> None:
        self._convergence, self._f = convergence, convergence.f
        is_even = convergence.is_even
        if convergence.has_repeated_poles and convergence.distinct_poles.degree() <= _HERMITE_DEGREE:
            self._f = convergence.reduction.rest  # the rational part vanishes at the ends
            is_even = self._f.is_even()
        self.length = self._f.den.degree() // (2 if is_even else 1) + 1
        self._circle: Circle | None = None
        self._guard = 0

    def usual_cost(self, bits: int) -> int:
        return cost.iteration(self.length, bits, self._f.den.height_bits())

    def enclose(self, bits: int, budget: int | None) -> arb | None:
        """None once the budget is spent."""
        convergence = self._convergence
        if self._circle is None:
            convergence.require_no_evident_pole()
            even = self._f.folded() if convergence.interval == LINE else self._f
            if self.length > _PROBE_LENGTH:
                convergence.require_no_plain_pole()
            if not (even.num and self._shows_poles(even.den)):
                convergence.require()
            if not even.num:
                return arb(0)
            self._circle = Circle.of(even)
        return self._iterated(self._circle, bits, budget)

    def _shows_poles(self, den: fmpz_poly) -> bool:
        """Whether a ball from iterating on this denominator would prove that the integral converges.

        The ball proves that `den` has no real zero, unless at 0, which has no place on the circle. That says
        nothing of the integrand as it was asked, whose poles a fold can cancel, unless its own denominator
        divides `den`.
        """
        own = self._convergence.f.den
        return own[0] != 0 and (den == own or not den % (own // own.content()))

    def _iterated(self, circle: Circle, bits: int, budget: int | None) -> arb | None:
        """Raise the precision until there is a ball."""
        # Each step loses about log2(‖B‖²/‖B'‖) bits, which add up to less than this on ordinary input.
        # The early steps lose most, and at high precision they are exact.
        length = circle.b.length()
        log = length.bit_length()
        usual_guard = length * (5 + log) // (8 + bits // length) + 8 * log + 32
        # A real pole would keep the iteration going for ever. Looking for one is the dearer way to learn
        # that there is none, so it waits.
        suspicious = 16 * self.usual_cost(bits) + 10**7
        convergence, spent = self._convergence, 0
        while budget is None or spent < budget:
            if spent >= suspicious:
                convergence.require()
            limits = [end - spent for end in (budget, None if convergence.is_proved else suspicious) if end]
            ball, run = iterate(circle, bits + usual_guard + self._guard, min(limits, default=None))
            if ball is not None:
                convergence.is_proved = True  # by `_shows_poles`, if it was not known
                return ball
            spent += run
            self._guard = 2 * self._guard + usual_guard + 640
        self._guard = 0
        return None
