"""Running jobs in processes of their own, which can be ended: a call into FLINT cannot be interrupted.

Each thread of an executor keeps one such process, and sends it one pickle a job.
"""

import os
import pickle
import subprocess
import sys
import threading
import weakref
from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeVar

from landen.support import caps
from landen.support.errors import InputError
from landen.support.signals import end_on_signals

Job = TypeVar("Job")
Result = TypeVar("Result")

_AHEAD = 256  # jobs in flight, which bounds the memory
_local = threading.local()


class Failure(NamedTuple):
    """Why a job has no result."""

    kind: Literal["timeout", "died", "raised", "executor"]
    reason: str


def in_order(
    function: Callable[[Job], Result],
    jobs: Iterable[Job],
    executor: Executor | None = None,
    processes: int = 1,
    timeout: float | None = None,
) -> Generator[tuple[Job, Result | Failure], None, None]:
    """Each job with its result, as soon as those before it are done. Whatever befalls one costs it alone.

    The function, the jobs and the results must pickle. The `timeout` is in seconds, for each job. Without
    an executor, so many `processes` are used, and closing the generator ends them.

    >>> list(in_order(abs, [-1, 2]))
    [(-1, 1), (2, 2)]
    """
    if timeout is not None and not 0 < timeout < 10**9:
        raise InputError(f"the timeout must be a positive number of seconds, not {timeout!r}")
    if processes < 1:
        raise InputError("--jobs must be at least 1")
    caps.require(processes, caps.PROCESSES, "the number of jobs")
    pending: deque[tuple[Job, Future[Any]]] = deque()

    def first() -> tuple[Job, Result | Failure]:
        job, future = pending.popleft()
        try:
            return job, future.result()
        except Exception as error:
            return job, Failure("executor", f"the executor failed: {type(error).__name__}: {error}")

    with ExitStack() as stack:
        if executor is None:
            own: list[_Worker] = []
            pool = ThreadPoolExecutor(processes, initializer=lambda: own.append(_mine()))
            executor = stack.enter_context(pool)
            stack.callback(_retire, own)
        stack.callback(lambda: [future.cancel() for _, future in pending])
        for job in jobs:
            pending.append((job, executor.submit(_run, function, job, timeout)))
            while pending and (len(pending) >= max(_AHEAD, 4 * processes) or pending[0][1].done()):
                yield first()
        while pending:
            yield first()


def _run(function: Callable[[Job], Result], job: Job, timeout: float | None) -> Any:
    return _mine().run(function, job, timeout)


def _mine() -> "_Worker":
    if getattr(_local, "owner", None) != os.getpid():  # a forked child must not share its parent's pipes
        _local.owner, _local.worker = os.getpid(), _Worker()
    worker: _Worker = _local.worker
    return worker


class _Worker:
    def __init__(self) -> None:
        self.process: subprocess.Popen[bytes] | None = None
        self.retired = False

    def run(self, function: Callable[[Job], Result], job: Job, timeout: float | None) -> Any:
        if self.process is None or self.process.poll() is not None:
            self.process = _started()
            self._end = weakref.finalize(self, _end, self.process, os.getpid())
            self._ask(callable, function)  # now it has its imports, which do not count against a job
        process, late = self.process, threading.Event()

        def stop() -> None:
            late.set()
            process.kill()

        with ExitStack() as stack:
            if timeout:
                timer = threading.Timer(timeout, stop)
                timer.start()
                stack.callback(timer.join)
                stack.callback(timer.cancel)
            answer = self._ask(function, job)
        if answer is None or late.is_set():
            self._end()
        if answer is not None:
            return pickle.loads(answer)
        if late.is_set():
            return Failure("timeout", f"the work ran past the timeout of {timeout:g} s")
        return Failure("died", f"the worker died (status {process.returncode})")

    def _ask(self, function: Callable[[Job], Result], job: Job) -> bytes | None:
        """None if the process has gone. Pickling twice keeps a bad pickle from putting a pipe out of step."""
        assert self.process and self.process.stdin and self.process.stdout
        question = pickle.dumps((function, job))
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            if not self.retired:
                pickle.dump(question, self.process.stdin)
                self.process.stdin.flush()
                return bytes(pickle.load(self.process.stdout))
        return None


def _retire(workers: list[_Worker]) -> None:
    """End them from any thread, even in the middle of a job."""
    for worker in workers:
        worker.retired = True
        if worker.process is not None:
            worker.process.kill()


def _started() -> "subprocess.Popen[bytes]":
    """The process can find this package, and imports nothing from the current folder."""
    start = (
        f"import sys; sys.path.append({str(Path(__file__).parents[2])!r}); import {__name__} as w; w.serve()"
    )
    return subprocess.Popen([sys.executable, "-Pc", start], stdin=subprocess.PIPE, stdout=subprocess.PIPE)


def _end(process: "subprocess.Popen[bytes]", owner: int) -> None:
    if os.getpid() == owner:
        process.kill()
        with suppress(OSError), process:
            pass  # leaving the block closes the pipes, and waits


def serve() -> None:
    """The worker's side. What a job prints, even from C, goes to standard error."""
    end_on_signals()
    with open(os.dup(1), "wb") as answers, suppress(EOFError, pickle.UnpicklingError):
        os.dup2(2, 1)
        while question := pickle.load(sys.stdin.buffer):
            try:
                function, job = pickle.loads(question)
                answer = pickle.dumps(function(job))
            except Exception as error:
                answer = pickle.dumps(Failure("raised", f"internal error: {type(error).__name__}: {error}"))
            pickle.dump(answer, answers)
            answers.flush()
