"""Checking the arguments of a theorem."""

from numbers import Rational
from operator import index
from typing import Any, TypeAlias

from flint import fmpq, fmpz

from landen.algebra.tower import Surd
from landen.support import caps
from landen.support.errors import InputError

Exact: TypeAlias = int | fmpz | fmpq
Real: TypeAlias = Exact | Surd


def assume(holds: bool, hypothesis: str) -> None:
    if not holds:
        raise InputError(f"the hypothesis {hypothesis} does not hold")


def natural(value: int, name: str, least: int = 0, most: int = caps.DEGREE) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise InputError(f"{name} must be a whole number, not {type(value).__name__}")
    assume(value >= least, f"{name} >= {least}")
    caps.require(index(value), most, name)
    return index(value)


def coefficient(value: Any) -> Any:
    """Rationals become fmpq, and elements of other rings pass."""
    if isinstance(value, int | fmpz | Rational):
        return fmpq(int(value.numerator), int(value.denominator))
    if isinstance(value, float | complex | str | bytes | list | tuple) or not hasattr(value, "__neg__"):
        raise InputError(
            f"a coefficient must be exact, such as an int or an fmpq, not {type(value).__name__}"
        )
    return value


def rational(value: Exact, name: str) -> fmpq:
    exact = coefficient(value)
    if not isinstance(exact, fmpq):
        raise InputError(f"{name} must be rational, not {type(value).__name__}")
    return exact


def real(value: Real) -> Surd:
    return Surd(coefficient(value))
