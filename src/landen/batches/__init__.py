"""`batch`: many integrals, each in a worker process, with the results in the order of the input."""

import os
from collections import deque
from collections.abc import Generator, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack
from typing import TYPE_CHECKING, Any

from landen.support import caps
from landen.support.errors import InputError

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

    from landen.batches.files import BatchFile
    from landen.batches.rows import Row

_AHEAD = 256  # rows in flight, which bounds the memory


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
    from landen.batches.rows import from_object  # only now, to keep the start-up quick

    with ExitStack() as stack:
        if isinstance(rows, str | os.PathLike):
            read = stack.enter_context(opened(rows, encoding)).rows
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
    from concurrent.futures import ThreadPoolExecutor

    from landen.batches import workers
    from landen.batches.rows import failed

    caps.bits_for(digits)
    if timeout is not None and not 0 < timeout < 10**9:
        raise InputError(f"the timeout must be a positive number of seconds, not {timeout!r}")
    pending: deque[tuple[Row, Future[dict[str, Any]]]] = deque()

    def first() -> dict[str, Any]:
        row, future = pending.popleft()
        try:
            return future.result()
        except Exception as error:  # whatever befalls the executor, the other rows still get their turn
            return failed(row, f"the executor failed: {type(error).__name__}: {error}")

    with ExitStack() as stack:
        if executor is None:
            own: list[workers.Worker] = []
            executor = stack.enter_context(
                ThreadPoolExecutor(jobs, initializer=lambda: own.append(workers.mine()))
            )
            stack.callback(workers.retire, own)
        stack.callback(lambda: [future.cancel() for _, future in pending])
        for row in rows:
            pending.append((row, executor.submit(workers.run, row, int(digits), numeric, timeout)))
            while pending and (len(pending) >= max(_AHEAD, 4 * jobs) or pending[0][1].done()):
                yield first()
        while pending:
            yield first()
