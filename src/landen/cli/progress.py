"""One line of progress on standard error, if that is a terminal."""

import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager

from landen.support import progress

_PAUSE = 0.1  # seconds between two updates within a stage


class StatusLine:
    def __init__(self) -> None:
        self.on_terminal = sys.stderr is not None and sys.stderr.isatty()
        self._stage, self._shown_at, self._width = "", 0.0, 0

    def show(self, stage: str, text: str) -> None:
        """A new stage is shown at once, because nothing can be written while FLINT works on it."""
        now = time.monotonic()
        if self.on_terminal and (stage != self._stage or now - self._shown_at >= _PAUSE):
            self._stage, self._shown_at, self._width = stage, now, max(self._width, len(text))
            print(f"\r{text:<{self._width}}", end="", file=sys.stderr, flush=True)

    def show_bar(self, line: int, lines: int, unit: str = "line") -> None:
        """How far a file is done."""
        self.show("file", f"[{'#' * (30 * line // lines):<30}] {unit} {line:,} of {lines:,}")

    def close(self) -> None:
        """Make way for other output. The line may be shown again."""
        if self._width:
            print(f"\r{'':<{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._stage, self._width = "", 0


@contextmanager
def showing_progress() -> Iterator[None]:
    def show(stage: str, step: int) -> None:
        line.show(stage, f"{stage}{f', step {step}' if step else ''} ({time.monotonic() - start:.0f} s)")

    with closing(StatusLine()) as line:
        start, progress.listener = time.monotonic(), show if line.on_terminal else None
        try:
            yield
        finally:
            progress.listener = None
