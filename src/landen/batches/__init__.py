"""`batch`: many integrals, each in a worker process, with the results in the order of the input."""

import os
from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, closing
from functools import partial
from typing import TYPE_CHECKING, Any

from landen.support import caps

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from landen.batches.files import BatchFile
    from landen.batches.rows import Row

# The functions here import the rest only when they are called, to keep the start-up quick.


def batch(
    rows: "str | os.PathLike[str] | Iterable[str | Mapping[str, Any]]",
    *,
    executor: "Executor | None" = None,
    digits: int = 30,
    numeric: bool = False,
    timeout: float | None = None,
    encoding: str | None = None,
) -> Iterator[dict[str, Any]]:
    """Integrate each row, and verify it if it has a claim. Yields one plain dict a row, in order.

    `rows` is the path of a file, or integrands, or mappings with the keys of a file's columns. The dicts are
    those of `landen batch --json`. Each task of the `executor` hands its row to a process of its own, so
    a thread pool runs in parallel too, and a bad row, a `timeout` in seconds or a crash costs one row.

    >>> [row["verdict"] for row in batch([{"integrand": "1/(1 + x^2)", "claim": "pi/2"}])]
    ['proved']
    """
    from landen.batches.rows import from_object

    if isinstance(rows, str | os.PathLike):
        with opened(rows, encoding) as file:
            yield from results(file.rows, executor, 1, digits, numeric, timeout)
    else:
        read = (from_object(line, row) for line, row in enumerate(rows, 1))
        yield from results(read, executor, 1, digits, numeric, timeout)


def opened(path: str | os.PathLike[str], encoding: str | None) -> "AbstractContextManager[BatchFile]":
    from landen.batches import files

    return files.opened(path, encoding)


def results(
    rows: "Iterable[Row]",
    executor: "Executor | None",
    jobs: int,
    digits: int,
    numeric: bool,
    timeout: float | None,
) -> Generator[dict[str, Any], None, None]:
    """Without an executor, `jobs` processes are used."""
    from landen.batches.records import computed, record_of
    from landen.support.workers import in_order

    caps.bits_for(digits)
    with closing(in_order(partial(computed, int(digits), numeric), rows, executor, jobs, timeout)) as done:
        yield from (record_of(row, found) for row, found in done)
