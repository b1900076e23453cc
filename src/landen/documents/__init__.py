"""`check`: the integrals in LaTeX, Markdown and notebooks, judged as they are written."""

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from landen.documents.claims import Finding

TIMEOUT = 20.0  # seconds for each statement

Paths = str | os.PathLike[str] | Iterable[str | os.PathLike[str]]


def check(
    paths: Paths,
    *,
    macros: Paths = (),
    jobs: int = 1,
    timeout: float | None = TIMEOUT,
    executor: "Executor | None" = None,
) -> "list[Finding]":
    """Judge each statement about an integral in one document, or in several. The findings are in order.

    `macros` are files of LaTeX definitions, read before each document. The statements run in `jobs`
    processes, or on the `executor`, and one that takes more than `timeout` seconds is undecided.

    What could not be read, such as a missing include, is a skipped finding with empty sides. So is one
    unreadable document among several, at line 0. A single path that cannot be read raises an error.
    """
    from landen.documents.shelf import Shelf  # here, to keep the start-up quick

    shelf = Shelf(_listed(macros))
    if isinstance(paths, str | os.PathLike):
        shelf.add(os.fspath(paths))
    else:
        for path in _listed(paths):
            shelf.add_or_note(path)
    return [claim.finding for claim in shelf.judged(executor, jobs, timeout)]


def _listed(paths: Paths) -> list[str]:
    if isinstance(paths, str | os.PathLike):
        return [os.fspath(paths)]
    return [os.fspath(path) for path in paths]
