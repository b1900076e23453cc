import faulthandler
import os
import sys

import pytest
from flint import ctx
from hypothesis import HealthCheck, settings

from landen.cli import main

# As an oracle, SymPy must not compute with FLINT.
os.environ["SYMPY_GROUND_TYPES"] = "python"

QUIET = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", derandomize=True, max_examples=60, **QUIET)
settings.register_profile("long", max_examples=2000, **QUIET)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))

STDERR = pytest.StashKey[int]()


def pytest_addoption(parser):
    parser.addoption(
        "--hang-seconds", type=float, default=600, help="end the run if one test takes so long; 0 for never"
    )


def pytest_configure(config):
    config.stash[STDERR] = descriptor = os.dup(sys.__stderr__.fileno())  # while it is not captured
    config.add_cleanup(lambda: os.close(descriptor))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_protocol(item):
    """A hang inside FLINT takes no signal. This timer is a thread in C, which prints the stacks and exits."""
    if seconds := item.config.getoption("hang_seconds"):
        faulthandler.dump_traceback_later(seconds, exit=True, file=item.config.stash[STDERR])
    try:
        return (yield)
    finally:
        faulthandler.cancel_dump_traceback_later()


@pytest.fixture(autouse=True)
def precision_is_left_alone():
    before = ctx.prec
    yield
    assert ctx.prec == before


@pytest.fixture
def run(capsys):
    """Run a command in this process, check its exit status, and return what it printed."""

    def run(*arguments, status=0):
        assert main(arguments) == status
        return "".join(capsys.readouterr())

    return run


@pytest.fixture
def lines_run():
    """How many lines of Python a call runs. Unlike its time, that is the same on every machine."""

    def lines_run(function, *arguments):
        count, before = 0, sys.gettrace()

        def trace(*_):
            nonlocal count
            count += 1
            return trace

        sys.settrace(trace)
        try:
            function(*arguments)
        finally:
            sys.settrace(before)
        return count

    return lines_run
