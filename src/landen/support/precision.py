"""Use of FLINT's working precision, which all threads share."""

import os
from _thread import RLock

from flint import ctx

_lock = RLock()


def _renew_lock() -> None:
    """A forked child has none of the threads that may hold its parent's lock."""
    global _lock
    _lock = RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_renew_lock)


class precision:
    """Set `ctx.prec` for a block, one thread at a time.

    A thread outside the library can still change it meanwhile. That only widens balls, and every caller
    tests the radius that it got.
    """

    __slots__ = ("_bits", "_held", "_outer")

    def __init__(self, bits: int) -> None:
        self._bits = max(bits, 2)

    def __enter__(self) -> None:
        self._held = _lock
        self._held.acquire()
        self._outer = ctx.prec
        ctx.prec = self._bits

    def __exit__(self, *_: object) -> None:
        if ctx.prec == self._bits:  # otherwise another thread has set it since, and its choice stands
            ctx.prec = self._outer
        self._held.release()
