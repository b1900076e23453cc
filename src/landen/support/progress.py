"""How long computations say what they are doing. Nobody listens unless the command is on a terminal."""

from collections.abc import Callable

listener: Callable[[str, int], None] | None = None


def report(stage: str, step: int = 0) -> None:
    if listener is not None:
        listener(stage, step)
