"""The paper's results."""

import subprocess
import sys
from collections.abc import Callable

from flint import fmpq_poly

import landen
from benchmarks.digits import check
from benchmarks.measure import duration, header, race, row, target
from landen import theorems as t


def theorems() -> None:
    half = landen.enclose("1/(z^4 + 4z^2 + 1)^1001/pi", digits=12)
    check(t.quartic(0, 1000, 2).ball(12), half, 12)
    a = fmpq_poly([0, 1])
    if t.quartic_polynomial(0, 1000, a) != t.boros_moll_polynomial(1000) * 4**1000:
        raise SystemExit("the two formulas for P_m differ")
    audit = [sys.executable, "-m", "landen", "audit"]
    jobs: dict[str, tuple[Callable[[], object], int]] = {
        "the quartic at m = 1,000 and a = 2": (lambda: t.quartic(0, 1000, 2), 1),
        "the same as a polynomial in a": (lambda: t.quartic_polynomial(0, 1000, a), 1),
        "symbolic Φ₂₀": (lambda: t.phi(10), 1),
        "the family of degree 256": (lambda: t.computable_family(256, 1, 1), 1),
        "`landen audit`": (lambda: subprocess.check_output(audit), 30),
    }
    header("job", "time")
    for name, (job, limit) in jobs.items():
        (seconds,) = race(job)
        target(seconds <= limit, name)
        row(name, duration(seconds))
