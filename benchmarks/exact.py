"""Exact values and finite intervals, beside the peers."""

import random
import runpy
import sys
from functools import partial
from pathlib import Path
from statistics import median

from flint import fmpz_poly
from scipy import signal

import landen
from benchmarks import peers, systems
from benchmarks.digits import check, random_integrand
from benchmarks.measure import duration, header, race, ratio, row, target
from landen.algebra import tower
from landen.audit import WORKED
from landen.exact import shapes


def exact(*problem: object) -> str:
    """From the text to the checked form, with the library's caches emptied."""
    tower._radical_product.cache_clear()
    shapes._radicand_tree.cache_clear()
    shapes._shape_of_terms.cache_clear()
    return landen.integrate(*problem).exact


def examples() -> None:
    header("example", "landen", "time", "SymPy", "speed-up", "Maxima", "FriCAS")
    for number, f in WORKED.items():
        judged = partial(systems.judged, value=float(landen.integrate(f)))
        if not (ours := judged(exact(f))).startswith("right"):
            raise SystemExit(f"Example {number} is {ours}")
        (seconds,), theirs = race(partial(exact, f)), systems.by_sympy(f)
        target(theirs.seconds >= 50 * seconds, f"Example {number}")
        others = judged(systems.by_maxima(f)), judged(systems.by_fricas(f))
        row(
            number,
            ours,
            duration(seconds),
            judged(theirs.answer),
            ratio(theirs.seconds / seconds),
            *others,
        )


def public_cases() -> None:
    tests = Path(__file__).parent.parent / "tests"
    sys.path.append(str(tests))
    cases = [case for case in runpy.run_path(str(tests / "api" / "test_public_cases.py"))["CASES"] if case[3]]
    speedups, right = {}, 0
    for *problem, digits in cases:
        (seconds,), theirs = race(partial(exact, *problem), seconds=0.2), systems.by_sympy(*problem)
        speedups[problem[0]] = theirs.seconds / seconds
        right += systems.judged(theirs.answer, float(digits)).startswith("right")
    least = min(speedups, key=speedups.__getitem__)
    header("convergent cases", "SymPy is right on", "median speed-up", "least")
    target(speedups[least] > 1, f"SymPy on {least}")
    row(len(cases), right, ratio(median(speedups.values())), f"{ratio(speedups[least])}, on `{least}`")


def high_powers() -> None:
    cases = {f"`{f}`": f for f in ("1/(z^4+4z^2+1)^1000", "1/(z^8+5z^6+14z^4+5z^2+1)^100")}
    cases |= {f"random, degree {degree}": random_integrand(degree) for degree in (12, 400)}
    header("integrand", "30 digits", "digits and exact value", "form")
    for name, f in cases.items():
        times = race(partial(landen.enclose, f), partial(exact, f))
        row(name, *map(duration, times), landen.integrate(f).form)


def finite_intervals() -> None:
    header("degree", "digits", "landen", "roots + logarithms", "acb.integral")
    for degree, digits in [(n, d) for n in (2, 3, 6, 12, 20, 100) for d in (30, 1000)]:
        rng = random.Random(degree)
        f = tuple(fmpz_poly([rng.randint(1, 99) for _ in range(degree + k)]) for k in (0, 1))
        runners = [partial(landen.enclose, f, 0, 1, digits), *peers.on_unit_interval(*f, digits)]
        for other in runners[1:]:
            check(runners[0](), other(), digits)
        ours, logarithms, quadrature = race(*runners, seconds=0.3)
        met = ours <= 2 * logarithms and (digits < 1000 or degree > 20 or quadrature >= 20 * ours)
        target(met, f"[0, 1] at {degree}, {digits}")
        row(degree, digits, duration(ours), ratio(logarithms / ours), ratio(quadrature / ours))


def formulas() -> None:
    def general(order: int) -> str:
        b, a = (" + ".join(f"{c}{k}*s^{k}" for k in range(order + more)) for c, more in (("b", 0), ("a", 1)))
        return landen.filter_noise(f"({b})/({a})").h2_squared.exact

    design = signal.ellip(31, 1, 60, 1, analog=True, output="zpk")
    jobs = {f"the general filter of order {n}": partial(general, n) for n in (3, 5, 7)}
    jobs["an elliptic design of order 31, to 30 digits"] = lambda: landen.filter_noise(
        design
    ).bandwidth.decimal()
    jobs["Example 3 at m = 20"] = partial(exact, "1/(z^4+2a*z^2+1)^21")
    header("job", "time")
    for name, job in jobs.items():
        (seconds,) = race(job)
        target(seconds < 5, name)
        row(name, duration(seconds))
