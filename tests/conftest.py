import os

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
