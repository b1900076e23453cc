"""Running tasks in other processes, so that a hang, a crash or a runaway allocation costs one task.

No Python handler runs while FLINT computes. So the kernel counts a worker's CPU time, and ends it by the
default action of SIGPROF. A busy machine cannot cause that. The clock only catches a worker that sleeps.
"""

import faulthandler
import multiprocessing
import resource
import signal
import time
from multiprocessing.connection import wait
from typing import NamedTuple


class Limits(NamedTuple):
    cpu_seconds: int = 30  # of one task
    wall_seconds: float = 600
    memory_bytes: int = 3 * 2**30  # of a worker's address space


class Lost(NamedTuple):
    """Stands for the result of a task that took its worker with it."""

    kind: str  # "hang" or "crash"
    details: str


def _lower(resource_name, limit):
    _, most = resource.getrlimit(resource_name)
    resource.setrlimit(resource_name, (limit if most == resource.RLIM_INFINITY else min(limit, most), most))


def _work(function, tasks, limits, pipe):
    _lower(resource.RLIMIT_CORE, 0)
    _lower(resource.RLIMIT_AS, limits.memory_bytes)
    signal.signal(signal.SIGPROF, signal.SIG_DFL)
    faulthandler.register(signal.SIGPROF, chain=True)  # says where it hung
    faulthandler.enable()
    for task in tasks:
        # Not RLIMIT_CPU: its clock drifts from `process_time`, so an old worker would get less time.
        signal.setitimer(signal.ITIMER_PROF, limits.cpu_seconds)
        pipe.send(function(task))


class _Worker:
    def __init__(self, function, tasks, limits):
        context = multiprocessing.get_context("spawn")
        self.tasks, self.limits = tasks, limits
        self.pipe, theirs = context.Pipe(duplex=False)
        self.process = context.Process(target=_work, args=(function, tasks, limits, theirs), daemon=True)
        self.process.start()
        theirs.close()
        self.heard = time.monotonic()

    def is_overdue(self):
        return time.monotonic() - self.heard > self.limits.wall_seconds

    def result(self):
        """Of its first task. To be called when the pipe is ready, or the worker is overdue."""
        self.heard = time.monotonic()
        if not self.pipe.poll():
            return Lost("hang", f"no answer in {self.limits.wall_seconds} s")
        try:
            return self.pipe.recv()
        except EOFError:
            self.process.join()
        if self.process.exitcode == -signal.SIGPROF:
            return Lost("hang", f"no answer in {self.limits.cpu_seconds} s of CPU time")
        return Lost("crash", f"the worker ended with status {self.process.exitcode}")

    def stop(self):
        self.process.kill()
        self.process.join()
        self.pipe.close()


def supervised(function, tasks, jobs, limits):
    """Yields each task of a sequence with its result, or with `Lost`, as they finish."""
    # The deal moves on by one after every 20 tasks, so that no worker gets all those of a slow group.
    shares = ([task for k, task in enumerate(tasks) if (k + k // 20) % jobs == j] for j in range(jobs))
    workers = [_Worker(function, share, limits) for share in shares if share]
    try:
        while workers:
            ready = wait([worker.pipe for worker in workers], timeout=0.5)
            for worker in [w for w in workers if w.pipe in ready or w.is_overdue()]:
                result, task, worker.tasks = worker.result(), worker.tasks[0], worker.tasks[1:]
                if isinstance(result, Lost) or not worker.tasks:
                    worker.stop()
                    workers.remove(worker)
                    if worker.tasks:
                        workers.append(_Worker(function, worker.tasks, limits))
                yield task, result
    finally:
        for worker in workers:
            worker.stop()
