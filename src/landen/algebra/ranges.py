"""What is known of the sign and the range of a function that the field holds as a generator."""

from flint import fmpq

from landen.algebra.element import Element
from landen.algebra.field import PI, Field, Polynomial
from landen.support.errors import LimitError

POSITIVE = ("root", "exp", "positive")  # a root is made only of what is positive
_GRID = 2**10  # a constant is known between two neighbours on this grid. A finer one makes cells slow


def positive_where(field: Field, p: Polynomial) -> list[Element]:
    """Where these all are positive, so is p. Where none is negative, p is not. Empty if none are known."""
    place, *others = field.places(p)
    g, value = field.generators[place], field.context.gen(place)
    known = {"exp": value - 1, "gamma": value, "sin": value, "cos": value}
    if others or g.head not in known or p != known[g.head]:
        return []
    u = Element(field, *g.argument)
    if g.head in ("exp", "gamma"):
        return [u]
    pi = u.like(field.adjoin(PI))
    return [u, pi - u] if g.head == "sin" else [pi / 2 + u, pi / 2 - u]


def bounds(field: Field, place: int) -> list[tuple[Polynomial, bool]]:
    """Polynomials in one generator that are not negative, each with whether it is positive."""
    g, head = field.context.gen(place), field.generators[place].head
    if place in field.constants:
        ball = field.ball(g, 64)
        if not ball.is_finite():
            raise LimitError("a constant is too hard to enclose")
        middle, radius = ball.mid().fmpq() * _GRID, ball.rad().fmpq() * _GRID
        low, high = (middle - radius).ceil() - 1, (middle + radius).floor() + 1
        return [(g - fmpq(low, _GRID), True), (fmpq(high, _GRID) - g, True)]
    if head in POSITIVE:
        return [(g, True)]
    return [(1 + g, False), (1 - g, False)] if head in ("sin", "cos") else []
