"""What the routes know of an integrand's poles. The exact test is dear, so it runs only if none succeeds."""

from functools import cached_property

from flint import fmpz_poly

from landen.algebra.hermite import Reduction, hermite_reduce
from landen.algebra.interval import Interval
from landen.algebra.poles import has_evident_pole, has_plain_pole, require_decay, require_no_pole
from landen.algebra.rational import RationalFunction, has_mixed_signs

_EVIDENT_DEGREE = 24  # below this a route fails quickly at a pole, and a look first would slow the others


class Convergence:
    """Of the integral as it was asked. Each `require` raises Divergent."""

    def __init__(self, f: RationalFunction, interval: Interval, is_proved: bool) -> None:
        if not is_proved:
            require_decay(f.num.degree(), f.den.degree(), interval)
        self.f, self.interval, self.is_proved = f, interval, is_proved
        self.is_even = f.is_even()

    @cached_property
    def distinct_poles(self) -> fmpz_poly:
        return self.f.distinct_poles()

    @property
    def has_repeated_poles(self) -> bool:
        return self.distinct_poles.degree() < self.f.den.degree()

    @cached_property
    def reduction(self) -> Reduction:
        self.require()
        return hermite_reduce(self.f, self.interval)

    def require(self) -> None:
        if not self.is_proved:
            require_no_pole(self.f.den, self.interval)
            self.is_proved = True

    def require_no_evident_pole(self) -> None:
        """A look that costs less than any route."""
        den, lower = self.f.den, self.interval.lower
        if self.is_proved or den.degree() < _EVIDENT_DEGREE:
            return
        keeps_signs = self.is_even or (lower is not None and lower >= 0)
        if keeps_signs and den[0] and not has_mixed_signs(den.deflation()[0]):
            self.is_proved = True  # all its terms have the sign of den(0) on the interval
        elif has_evident_pole(den, self.distinct_poles, self.interval):
            self.require()

    def require_no_plain_pole(self) -> None:
        """A longer look."""
        if not self.is_proved and has_plain_pole(self.f, self.interval):
            self.require()
