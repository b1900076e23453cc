"""Putting a divergence into words."""

from typing import Literal

from landen.algebra.poles import EndPole, Pole, Tail
from landen.algebra.singularities import Course
from landen.certified.rounding import round_decimal
from landen.support.errors import DivergenceError


def divergence(
    cause: Pole | EndPole | Tail, course: Course | None, x: str, limits: list[str]
) -> DivergenceError:
    """`limits` are the two as written, ascending."""
    words, direction = _cause(cause, x, limits), None
    if course is not None:
        direction = _direction(course.signs)
        words += "; the integral " + ("has no limit" if direction == "none" else f"goes to {direction}")
        if course.principal_value:
            words += ", but it has a principal value (--pv)"
    error = DivergenceError(words)
    error.direction, error.has_principal_value = direction, course and course.principal_value
    return error


def _direction(signs: frozenset[int]) -> Literal["+oo", "-oo", "none"]:
    return "+oo" if signs == {1} else "-oo" if signs == {-1} else "none"


def _cause(cause: Pole | EndPole | Tail, x: str, limits: list[str]) -> str:
    if isinstance(cause, Tail):
        behaviour = {-1: f"decays only like 1/{x}", 0: "tends to a nonzero constant", 1: f"grows like {x}"}
        return (
            f"the integrand {behaviour.get(cause.power, f'grows like {x}^{cause.power}')} at infinity, "
            f"and convergence needs decay like 1/{x}^2"
        )
    start = f"the integrand has a pole of order {cause.order}"
    if isinstance(cause, EndPole):
        return f"{start} at {x} = {limits[cause.end]}"
    lower, upper = cause.where
    if lower == upper and lower.height_bits() < 200:
        return f"{start} at {x} = {lower}"
    roundings = ((round_decimal(lower, n), round_decimal(upper, n)) for n in range(15, 0, -1))
    return f"{start} near {x} = {next((a for a, b in roundings if a == b), round_decimal(lower, 2))}"
