"""Intervals of the real line."""

from collections.abc import Iterable
from typing import NamedTuple, TypeVar

from flint import fmpq

T = TypeVar("T")


class Interval(NamedTuple):
    """A closed interval with lower < upper. None stands for an infinite end."""

    lower: fmpq | None
    upper: fmpq | None

    def reflected(self) -> "Interval":
        return Interval(
            None if self.upper is None else -self.upper, None if self.lower is None else -self.lower
        )

    def holds(self, x: fmpq) -> bool:
        return (self.lower is None or self.lower <= x) and (self.upper is None or x <= self.upper)

    def is_bounded(self) -> bool:
        return self.lower is not None and self.upper is not None

    def is_cone(self) -> bool:
        """Whether each end is 0 or infinite, so that scaling the variable keeps the interval."""
        return not self.lower and not self.upper

    def sides(self) -> list[tuple[int, fmpq, fmpq | None]]:
        """The parts on either side of 0, as (sign, a, b) with 0 <= a < b for the part sign*[a, b]."""
        return [
            (sign, fmpq(0) if lower is None else max(lower, fmpq(0)), upper)
            for sign, (lower, upper) in ((1, self), (-1, self.reflected()))
            if upper is None or upper > 0
        ]


HALF_LINE = Interval(fmpq(0), None)
LINE = Interval(None, None)


def finite(limits: Iterable[T | None]) -> list[tuple[int, T]]:
    """Each finite limit, with the sign that an antiderivative takes there."""
    return [(side, x) for side, x in zip((-1, 1), limits, strict=True) if x is not None]
