import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

from flint import fmpz

from .run import Report
from .watchdog import Limits, Lost, supervised

UNFACTORED = (2**521 - 1) * (2**607 - 1)


def obey(order):
    match order:
        case "hang in FLINT":
            fmpz(UNFACTORED).factor()
        case "sleep":
            time.sleep(1000)
        case "doze":
            time.sleep(2.1)
        case "exit":
            os._exit(7)
        case "allocate":
            try:
                bytes(2**32)
            except MemoryError:
                return "capped"
    return order


def test_a_hang_or_a_crash_costs_one_task_and_waiting_costs_none():
    orders = ["first", "doze", "hang in FLINT", "exit", "allocate", "last"]
    assert dict(supervised(obey, orders, 2, Limits(cpu_seconds=1))) == {
        "first": "first",
        "doze": "doze",
        "hang in FLINT": Lost("hang", "no answer in 1 s of CPU time"),
        "exit": Lost("crash", "the worker ended with status 7"),
        "allocate": "capped",
        "last": "last",
    }


def test_the_clock_ends_a_worker_that_sleeps():
    results = list(supervised(obey, ["sleep"], 1, Limits(wall_seconds=1)))
    assert results == [("sleep", Lost("hang", "no answer in 1 s"))]


def test_a_lost_case_is_a_failure_with_its_command():
    report = Report(seed=3)
    report.add(41, Lost("hang", "no answer"))
    [failure] = report.failures
    assert failure.startswith("make soak SEED=3 ONLY=41  # hang")


def test_a_hang_in_any_test_ends_the_run_and_names_the_test(tmp_path):
    shutil.copy(Path(__file__).parent.parent / "conftest.py", tmp_path)
    (tmp_path / "test_it.py").write_text(
        f"import flint\ndef test_stuck():\n    flint.fmpz({UNFACTORED}).factor()\n"
    )
    command = [sys.executable, "-m", "pytest", "--hang-seconds=0.3", str(tmp_path)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=120)
    assert done.returncode == 1
    assert "in test_stuck" in done.stderr
