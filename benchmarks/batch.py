"""`landen batch`: two jobs against one, and memory against length."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.digits import random_integrand
from benchmarks.measure import duration, header, ratio, row, target

# Runs the command, and reports the peak memory of itself and of its worker, in kB on Linux.
_MEASURED = """
import gc, re, resource, sys
from landen.cli import main
status = main(sys.argv[1:])
gc.collect()
own = re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]
print(own, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=sys.stderr)
sys.exit(status)
"""


def _run(lines: list[str], *options: str) -> tuple[float, list[str], list[int]]:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "rows.txt")
        file.write_text("\n".join(lines))
        command = [sys.executable, "-c", _MEASURED, "batch", str(file), "--json", "--numeric", *options]
        start = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True, check=True)
        seconds = time.perf_counter() - start
    digits = [json.loads(line)["decimal"] for line in done.stdout.splitlines()]
    if len(digits) != len(lines) or not all(digits):
        raise SystemExit("a row has no value")
    return seconds, digits, [int(size) for size in done.stderr.splitlines()[-1].split()]


def jobs() -> None:
    lines = ["({})/({})".format(*random_integrand(200, seed)) for seed in range(24)]
    runs = [_run(lines, "--digits", "10000", "--jobs", count) for count in "1212"]
    if any(run[1] != runs[0][1] for run in runs):
        raise SystemExit("the runs differ")
    one, two = (min(run[0] for run in runs[start::2]) for start in (0, 1))
    target(one >= 1.6 * two, "two jobs")
    header("rows", "one job", "two jobs", "speed-up")
    row("24 of degree 200, at 10,000 digits", duration(one), duration(two), ratio(one / two))


def memory() -> None:
    header("rows", "time with two jobs", "peak memory", "of a worker")
    first: list[int] = []
    for count in (10_000, 100_000):
        seconds, _, sizes = _run([f"1/(x^2 + {n + 1})" for n in range(count)], "--jobs", "2")
        first = first or sizes
        target(all(10 * size <= 11 * start for size, start in zip(sizes, first, strict=True)), "flat memory")
        row(count, duration(seconds), *(f"{size // 1024} MB" for size in sizes))
