"""Running a row in a process of its own, which can be ended: a call into FLINT cannot be interrupted.

Each thread keeps one such process, and speaks JSON to it, one line each way for a row.
"""

import json
import os
import subprocess
import sys
import threading
import weakref
from contextlib import suppress
from pathlib import Path
from typing import Any

from landen.batches.rows import Row, failed, record_of

_local = threading.local()


def run(row: Row, digits: int, numeric: bool, timeout: float | None) -> dict[str, Any]:
    if row.fault or "integrand" not in row.cells:
        return failed(row, row.fault or "the integrand is empty")
    answer = mine().ask(json.dumps([row.cells, digits, numeric]), timeout)
    return failed(row, answer) if isinstance(answer, str) else record_of(row, answer)


def mine() -> "Worker":
    if getattr(_local, "owner", None) != os.getpid():  # a forked child must not share its parent's pipes
        _local.owner, _local.worker = os.getpid(), Worker()
    worker: Worker = _local.worker
    return worker


class Worker:
    def __init__(self) -> None:
        self.process: subprocess.Popen[str] | None = None
        self.retired = False

    def ask(self, question: str, timeout: float | None) -> dict[str, Any] | str:
        """The answer, or why there is none."""
        if self.process is None or self.process.poll() is not None:
            self._start()
        process, late = self.process, threading.Event()
        assert process is not None and process.stdin is not None and process.stdout is not None

        def stop() -> None:
            late.set()
            process.kill()

        timer, line = threading.Timer(timeout or 0, stop), ""
        if timeout:
            timer.start()
        with suppress(OSError):
            if not self.retired:
                print(question, file=process.stdin, flush=True)
                line = process.stdout.readline()
        if timeout:
            timer.cancel()
            timer.join()
        if late.is_set() or not line.endswith("\n"):
            self._end()
        if line.endswith("\n"):
            answer: dict[str, Any] = json.loads(line)
            return answer
        return (
            f"the row ran past the timeout of {timeout:g} s"
            if late.is_set()
            else f"the worker died (status {process.returncode})"
        )

    def _start(self) -> None:
        # The worker can find this package, and imports nothing from the current folder.
        root = str(Path(__file__).parents[2])
        start = f"import sys; sys.path.append({root!r}); from landen.batches.serve import serve; serve()"
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-c", start], stdin=pipe, stdout=pipe, text=True
        )
        self._end = weakref.finalize(self, _end, self.process, os.getpid())
        assert self.process.stdout is not None
        self.process.stdout.readline()  # it is ready, so its start-up does not count against a row


def retire(workers: list[Worker]) -> None:
    """End them from any thread, even in the middle of a row."""
    for worker in workers:
        worker.retired = True
        if worker.process is not None:
            worker.process.kill()


def _end(process: "subprocess.Popen[str]", owner: int) -> None:
    if os.getpid() == owner:
        process.kill()
        with suppress(OSError), process:
            pass  # leaving the block closes the pipes, and waits
