"""A real number known through ever narrower enclosures, and its correctly rounded forms."""

from collections.abc import Callable
from typing import TypeVar

from flint import arb, fmpq

from landen.certified.rounding import Rounded, ends, round_decimal
from landen.support import caps, progress
from landen.support.errors import UndecidedError

T = TypeVar("T")

_ROUNDING_BITS = 16  # with these, one ball in 30,000 straddles a rounding boundary
PATIENCE = 4096  # extra bits, beyond a multiple of the input's size, spent on a value that may be a tie
_ASK_AFTER = 64  # extra bits to try before the exact test, which can be slow


class Value:
    """`attempt(bits)` encloses the number, ever more tightly as bits grow. `equals(r)` says whether it is
    the rational r, or None if that is not known; then the input's `size` bounds the bits spent on it."""

    def __init__(
        self,
        attempt: Callable[[int], arb],
        equals: Callable[[fmpq], bool | None],
        size: int = 0,
        patience: int = PATIENCE,
    ) -> None:
        self._attempt, self._equals, self._patience = attempt, equals, patience + 4 * size
        self._answers: dict[fmpq, bool | None] = {}
        self._best = 0, arb(0, 1)  # the bits asked of the last attempt, and what it gave

    def equals(self, r: fmpq) -> bool | None:
        if r not in self._answers:
            self._answers[r] = self._equals(r)
        return self._answers[r]

    def start(self, bits: int) -> arb:
        """The best enclosure so far, after an attempt good enough to round to `bits` if nothing cancels."""
        tried, ball = self._best
        if tried < bits and ball.rel_accuracy_bits() < bits:
            tried, ball = self._best = bits + _ROUNDING_BITS, self._attempt(bits + _ROUNDING_BITS)
        return ball

    def ball(self, bits: int) -> arb:
        """An enclosure with relative radius below 2^-bits, or one around 0 if zero cannot be ruled out."""
        ball, extra = self.start(bits), 0
        while (accuracy := ball.rel_accuracy_bits()) < bits:
            if accuracy > 1:
                extra += bits - accuracy + extra // 4
            else:
                zero = self.equals(fmpq(0)) if extra >= _ASK_AFTER else False
                if zero:
                    return arb(0)
                if zero is None and extra > self._patience and ball.contains(0):
                    break
                extra = 3 * extra + _ASK_AFTER
            ball = self.start(bits + extra)
        return ball

    def compare(self, r: fmpq, bits: int) -> int:
        """The sign of the number less r. The search starts at `bits`."""
        extra = 0
        while True:
            lower, upper = ends(self.start(bits + extra))
            if not lower <= r <= upper:
                return 1 if lower > r else -1
            equal = self.equals(r) if extra >= _ASK_AFTER else False
            if equal:
                return 0
            if equal is None and extra > self._patience:
                gap = round_decimal(2 * (upper - lower), 1)
                raise UndecidedError(f"the integral is within {gap} of a tie, and is not proved to be one")
            extra = 4 * extra + _ASK_AFTER

    def decimal(self, digits: int) -> Rounded:
        return self.rounded(caps.bits_for(digits), lambda x: round_decimal(x, digits), Rounded.value)

    def nearest_float(self) -> float:
        def nearest(x: fmpq) -> float:
            return int(x.p) / int(x.q)  # Python rounds this quotient correctly

        return self.rounded(53, nearest, lambda y: fmpq(*y.as_integer_ratio()))

    def rounded(self, bits: int, rounding: Callable[[fmpq], T], exactly: Callable[[T], fmpq]) -> T:
        """Rounding is monotonic, so it is certain once both ends of a ball round alike."""
        extra = _ROUNDING_BITS
        while True:
            lower, upper = ends(self.ball(bits + extra))
            progress.report("rounding")
            below, above = rounding(lower), rounding(upper)
            if below == above:
                return below
            if lower <= 0 <= upper:
                bound = round_decimal(2 * max(-lower, upper), 1)
                raise UndecidedError(
                    f"the integral converges and its absolute value is below {bound}, "
                    "but it is not proved to be zero, so no digit is certain"
                )
            boundary = (exactly(below) + exactly(above)) / 2
            tie = self.equals(boundary) if extra >= _ASK_AFTER else False
            if tie:
                return rounding(boundary)
            if tie is None and extra > self._patience:
                raise UndecidedError(
                    f"the integral lies within {round_decimal(2 * (upper - lower), 1)} of the midpoint of "
                    f"{below} and {above}, and is not proved to equal it, so the last digit is not certain; "
                    "ask for one digit more"
                )
            extra *= 4
