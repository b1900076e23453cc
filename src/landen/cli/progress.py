"""One line of progress on standard error, if that is a terminal."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from landen import _progress

_PAUSE = 0.1  # seconds between two updates within a stage


@contextmanager
def showing_progress() -> Iterator[None]:
    """A new stage is shown at once, because nothing can be written while FLINT works on it."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield
        return
    start = time.monotonic()
    shown, shown_at, width = "", start, 0

    def show(stage: str, step: int) -> None:
        nonlocal shown, shown_at, width
        now = time.monotonic()
        if stage != shown or now - shown_at >= _PAUSE:
            line = f"{stage}{f', step {step}' if step else ''} ({now - start:.0f} s)"
            shown, shown_at, width = stage, now, max(width, len(line))
            print(f"\r{line:<{width}}", end="", file=sys.stderr, flush=True)

    _progress.listener = show
    try:
        yield
    finally:
        _progress.listener = None
        if width:
            print(f"\r{'':<{width}}\r", end="", file=sys.stderr, flush=True)
