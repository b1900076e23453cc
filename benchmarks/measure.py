"""Timing, and tables in Markdown."""

import time
from collections.abc import Callable

MISSED: list[str] = []


def race(*runners: Callable[[], object], seconds: float = 0.6) -> list[float]:
    """The best time of each. They take turns, so that a busy moment on the machine hits them alike."""
    best, spent = [float("inf")] * len(runners), [0.0] * len(runners)
    for turn in range(1, 5):
        for i, run in enumerate(runners):
            while spent[i] < seconds * turn / 4:
                start = time.perf_counter()
                run()
                elapsed = time.perf_counter() - start
                best[i], spent[i] = min(best[i], elapsed), spent[i] + min(elapsed, seconds / 2)
    return best


def duration(seconds: float) -> str:
    return f"{figure(seconds * 1000)} ms" if seconds < 1 else f"{figure(seconds)} s"


def ratio(value: float) -> str:
    return f"{figure(value)}x"


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{value:.1f}" if value >= 1 else f"{value:.2g}"


def header(*names: str) -> None:
    row(*names)
    row(*["---"] * len(names))


def row(*cells: object) -> None:
    print("| " + " | ".join(f"{c:,}" if isinstance(c, int) else str(c) for c in cells) + " |", flush=True)


def target(met: bool, what: str) -> None:
    if not met:
        MISSED.append(what)
