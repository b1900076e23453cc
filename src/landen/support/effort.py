"""A bound on symbolic work. It counts terms and not time, so the same input always has the same outcome."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from landen.support.errors import LimitError


@dataclass
class _Meter:
    left: int
    message: str


_METER: ContextVar[_Meter | None] = ContextVar("meter", default=None)


def spend(terms: int) -> None:
    if (meter := _METER.get()) is not None:
        meter.left -= terms
        if meter.left < 0:
            raise LimitError(meter.message)


@contextmanager
def bounded(terms: int, what: str) -> Iterator[None]:
    """Work within counts against any bound around it too."""
    outer = _METER.get()
    meter = _Meter(terms, f"{what} takes more work than the limit of {terms:,} terms")
    if outer is not None and outer.left < terms:
        meter = _Meter(outer.left, outer.message)
    start, token = meter.left, _METER.set(meter)
    try:
        yield
    finally:
        _METER.reset(token)
        if outer is not None:
            outer.left -= start - meter.left
