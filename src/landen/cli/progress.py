"""One line of progress on standard error, if that is a terminal."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from landen.support import progress

_PAUSE = 0.1  # seconds between two updates within a stage


@contextmanager
def showing_progress() -> Iterator[None]:
    """A new stage is shown at once, because nothing can be written while FLINT works on it."""
    if not _on_terminal():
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

    progress.listener = show
    try:
        yield
    finally:
        progress.listener = None
        if width:
            print(f"\r{'':<{width}}\r", end="", file=sys.stderr, flush=True)


class Bar:
    """How far a file is done."""

    def __init__(self, lines: int) -> None:
        self._lines, self._shown, self._shown_at = lines, "", 0.0
        self._active = _on_terminal()
        self._shared = self._active and sys.stdout.isatty()
        self.show(0)

    def show(self, line: int) -> None:
        if self._active and (not self._shown or time.monotonic() - self._shown_at >= _PAUSE):
            done = 30 * line // self._lines
            self._shown = f"[{'#' * done:<30}] line {line:,} of {self._lines:,}"
            self._shown_at = time.monotonic()
            print(f"\r{self._shown}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        """Make way for a result, if that goes to the terminal too."""
        if self._shared:
            self.close()

    def close(self) -> None:
        if self._shown:
            print(f"\r{'':<{len(self._shown)}}\r", end="", file=sys.stderr, flush=True)
            self._shown = ""


def _on_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()
