"""Putting a divergence into words."""

from landen.algebra.integral import RationalIntegral
from landen.algebra.poles import EndPole, Pole, Tail
from landen.algebra.singularities import Behaviour
from landen.certified.rounding import round_decimal
from landen.notation.tokens import printable
from landen.notation.writer import as_text
from landen.support.errors import DivergenceError

_DIRECTIONS: dict[tuple[int, ...], str] = {(1,): "+oo", (-1,): "-oo"}


def divergence(
    cause: Pole | EndPole | Tail, behaviour: Behaviour | None, integral: RationalIntegral
) -> DivergenceError:
    error, words = DivergenceError(), _cause(cause, integral)
    if behaviour is not None:
        error.direction = _DIRECTIONS.get(tuple(behaviour.signs), "none")
        error.has_principal_value = behaviour.principal_value
        words += "; the integral " + (
            "has no limit" if error.direction == "none" else f"goes to {error.direction}"
        )
        if behaviour.principal_value:
            words += ", but it has a principal value (--pv)"
    error.args = (words,)
    return error


def _cause(cause: Pole | EndPole | Tail, integral: RationalIntegral) -> str:
    x = integral.variable
    if isinstance(cause, Tail):
        behaviour = {-1: f"decays only like 1/{x}", 0: "tends to a nonzero constant", 1: f"grows like {x}"}
        return (
            f"the integrand {behaviour.get(cause.power, f'grows like {x}^{cause.power}')} at infinity, "
            f"and convergence needs decay like 1/{x}^2"
        )
    start = f"the integrand has a pole of order {cause.order}"
    if isinstance(cause, EndPole):
        from landen.exact.writing import written  # only now, to keep the start-up quick

        limit = integral.limits()[cause.end]
        assert limit is not None
        return f"{start} at {x} = {printable(as_text(written(limit).tree()))}"
    lower, upper = cause.where
    if lower == upper and lower.height_bits() < 200:
        return f"{start} at {x} = {lower}"
    roundings = ((round_decimal(lower, n), round_decimal(upper, n)) for n in range(15, 0, -1))
    return f"{start} near {x} = {next((a for a, b in roundings if a == b), round_decimal(lower, 2))}"
