"""Certified digits, beside the peers."""

import random
import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path
from statistics import median

from flint import arb, ctx, fmpz_poly

import landen
from benchmarks import peers
from benchmarks.measure import duration, header, race, ratio, row, target

Pair = tuple[fmpz_poly, fmpz_poly]

z = fmpz_poly([0, 1])
ONE = z**0
EXAMPLE_6 = (45 * z**4 + 25000 * z**2 + 1230, z**6 + z**4 + 3000 * z**2 + 1)

# (degree, digits): the least speed-up over roots plus residues
FLOORS = {
    (6, 30): 0.8, (6, 1000): 0.5, (6, 100_000): 1, (20, 30): 0, (20, 1000): 4, (20, 30_000): 8,
    (100, 30): 8, (100, 1000): 50, (400, 30): 20, (400, 1000): 130,
}  # fmt: skip


def random_integrand(degree: int, seed: int = 0) -> Pair:
    rng = random.Random(1000 * degree + seed)
    num, den = (fmpz_poly([rng.randint(1, 99) for _ in range(degree // 2 + k)]).inflate(2) for k in (0, 1))
    return num, den


def dense(degree: int) -> Pair:
    """Not even."""
    rng = random.Random(degree)
    num, den = (fmpz_poly([rng.randint(1, 99) for _ in range(degree + k)]) for k in (-1, 1))
    return num, den


def check(ours: arb, theirs: arb, digits: int) -> None:
    if not (
        ours.overlaps(theirs) and min(b.rel_accuracy_bits() for b in (ours, theirs)) >= peers.bits(digits) - 2
    ):
        raise SystemExit(f"the answers differ: {ours.str(20)} and {theirs.str(20)}")


def against_residues(f: Pair, digits: int) -> tuple[float, float]:
    ours, theirs = partial(landen.enclose, f, digits=digits), peers.flint_residues(*f, digits)
    check(ours(), theirs[1](), digits)
    times = race(ours, *theirs, seconds=0.3)
    return times[0], min(times[1:])


def random_coefficients() -> None:
    header("degree", "digits", "landen", "roots + residues", "speed-up (range of 3)")
    for (degree, digits), floor in FLOORS.items():
        runs = [against_residues(random_integrand(degree, seed), digits) for seed in range(3)]
        low, middle, high = sorted(theirs / ours for ours, theirs in runs)
        times = (duration(median(column)) for column in zip(*runs, strict=True))
        target(middle >= floor, f"{floor}x roots + residues at degree {degree} and {digits} digits")
        spread = f"{ratio(middle)} ({ratio(low)} to {ratio(high)})"
        row(degree, digits, *times, spread)


def hard_denominators() -> None:
    spike = (z**2 - 2) ** 2
    cases = {
        "poles 1e-30 from the axis, degree 4": 10**60 * spike + 1,
        "the same, degree 6": 10**60 * spike * (z**2 + 1) + 1,
        "the same, degree 24": 10**60 * spike * random_integrand(20)[1] + 1,
        "the same, degree 104": 10**60 * spike * random_integrand(100)[1] + 1,
        "poles 1e-4 from the axis, degree 24": 10**8 * spike * random_integrand(20)[1] + 1,
        "five such spikes at 1e-10": 10**20
        * ((z**2 - 1) * (z**2 - 2) * (z**2 - 3) * (z**2 - 5) * (z**2 - 7)) ** 2
        + 1,
        "all poles near 1e50, degree 20": random_integrand(20)[1](10**50 * z),
        "poles at 1e-50, 1 and 1e50": (10**100 * z**2 + 1) * (z**2 + 1) * (z**2 + 10**100),
        "1 + z^100": 1 + z**100,
        "1 + z^1000": 1 + z**1000,
        "1 + z^50 + 2z^100": 1 + z**50 + 2 * z**100,
        "1 + z^2 + z^100": 1 + z**2 + z**100,
    }
    header("denominator", "digits", "landen", "roots + residues", "speed-up")
    for name, den in cases.items():
        for digits in (30, 1000):
            ours, theirs = against_residues((ONE, den), digits)
            is_wide = "1 and 1e50" in name and digits == 30
            target(
                0.3 * ours <= theirs if is_wide else ours <= 2 * theirs + 0.001, f"{name} at {digits} digits"
            )
            row(name, digits, duration(ours), duration(theirs), ratio(theirs / ours))


def _uncertified(ours: arb, seconds: float, answer: tuple[float, str] | None, digits: int) -> str:
    if answer is None:
        return f"over {peers.TIMEOUT} s" if shutil.which("gp") else "not installed"
    with ctx.workprec(peers.bits(digits) + 64):
        error = abs(arb(answer[1]) / ours - 1).abs_upper()
        right = int((-error.log_base(10)).mid().floor().unique_fmpz())
    return ratio(answer[0] / seconds) + (f" (only {right} digits right)" if right < digits - 1 else "")


def other_peers() -> None:
    header(
        "degree",
        "digits",
        "landen",
        "its residue route",
        "acb.integral",
        "mpmath.quad",
        *(f"PARI {m}" for m in peers.PARI),
    )
    for degree, digits in [(6, 30), (6, 1000), (20, 30), (20, 1000), (100, 30), (100, 1000)]:
        f = random_integrand(degree)
        runners = [partial(landen.enclose, f, digits=digits, route=route) for route in ("auto", "residues")]
        runners.append(peers.arb_quadrature(*f, digits))
        value = runners[0]()
        for other in runners[1:]:
            check(value, other(), digits)
        ours, residues, quadrature = race(*runners)
        if digits == 1000:
            target(quadrature >= 100 * ours, f"100x acb.integral at degree {degree}")
        cells = ["not run"]  # it takes minutes
        if degree * digits <= 20_000:
            quad = peers.mpmath_quadrature(*f, digits)
            answer = quad()  # the first call also computes the nodes, and is not timed
            cells = [_uncertified(value, ours, (race(quad)[0], answer), digits)]
        cells += (_uncertified(value, ours, peers.pari(method, *f, digits), digits) for method in peers.PARI)
        row(degree, digits, duration(ours), ratio(residues / ours), ratio(quadrature / ours), *cells)


_ALONE = """
import re, sys, time
import landen
from benchmarks.digits import check, random_integrand, z
route, degree, digits = sys.argv[1], *map(int, sys.argv[2:])
f = random_integrand(degree)
start = time.perf_counter()
ball = landen.enclose(f, digits=digits, route=route)
print(time.perf_counter() - start, re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
other = "landen" if route != "landen" else "quadrature" if digits == 30 else "residues"
check(ball, landen.enclose(f, digits=digits, route=other), digits)
"""
# For each route: a degree and digits, each of which is then multiplied by ten.
_SCALES = [("landen", 400, 30), ("landen", 40, 10_000), ("residues", 40, 300), ("quadrature", 1000, 30)]


def scale() -> None:
    """Each row in a process of its own, for its peak memory, which Linux reports."""
    header("route", "degree", "digits", "time", "growth", "peak memory")
    for route, degree, digits in _SCALES:
        first = 0.0
        for size in ((degree, digits), (10 * degree, digits), (degree, 10 * digits)):
            command = [sys.executable, "-c", _ALONE, route, *map(str, size)]
            seconds, kilobytes = map(float, subprocess.check_output(command, text=True).split())
            target(kilobytes < 500_000, f"memory of the route {route}")
            growth, first = ratio(seconds / first) if first else "", first or seconds
            row(route, *size, duration(seconds), growth, f"{kilobytes / 1024:.0f} MB")


def startup() -> None:
    commands = [
        [str(Path(sys.executable).with_name("landen")), "integrate", "1/(1+x^4)"],
        [sys.executable, "-c", "import flint"],
    ]
    ours, theirs = race(*(partial(subprocess.check_output, command) for command in commands), seconds=2)
    header('`landen integrate "1/(1+x^4)"`', '`python -c "import flint"`', "ratio")
    row(duration(ours), duration(theirs), ratio(ours / theirs))
    target(ours <= 3 * theirs, "start-up")
