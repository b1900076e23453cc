"""High degree beside Arb's quadrature, the choice among the routes, and the slowest input."""

import random
import time
from functools import partial
from math import prod

import mpmath
from flint import arb, ctx, fmpz_poly

import landen
from benchmarks import peers
from benchmarks.digits import EXAMPLE_6, ONE, Pair, check, dense, random_integrand, z
from benchmarks.measure import duration, figure, header, race, ratio, row, target

# The work, the degree, and the least speed-up.
_FLOORS = [
    *(("[0, 1]", degree, 1) for degree in (50, 400, 1000)),
    *(("[0, oo)", degree, 1) for degree in (400, 1000)),
    ("even", 4000, 2),
    ("even", 10_000, 1),
]


def high_degree() -> None:
    header("integrand", "degree", "landen", "acb.integral", "speed-up")
    for work, degree, floor in _FLOORS:
        f = random_integrand(degree) if work == "even" else dense(degree)
        if work == "[0, 1]":
            ours, theirs = partial(landen.enclose, f, 0, 1), peers.unit_quadrature(*f, 30)
        else:
            ours, theirs = partial(landen.enclose, f), peers.arb_quadrature(*f, 30)
        check(ours(), theirs(), 30)
        own, peer = race(ours, theirs)
        target(peer >= floor * own, f"{floor}x acb.integral for {work} at degree {degree}")
        row(work, degree, duration(own), duration(peer), ratio(peer / own))


def million() -> None:
    header("Example 6 to a million digits", "time", "in multiplications at that precision")
    with ctx.workprec(peers.bits(10**6)):
        a, b = arb.pi(), arb(2).sqrt()
        runners = [partial(landen.enclose, EXAMPLE_6, digits=10**6, route=r) for r in ("auto", "landen")]
        check(runners[0](), runners[1](), 10**6)
        *times, one = race(*runners, lambda: a * b, seconds=2)
    target(times[0] <= 50 * one, "a million digits")
    for name, seconds in zip(("as chosen", "by the Landen iteration"), times, strict=True):
        row(name, duration(seconds), figure(seconds / one))


def _hard() -> dict[str, tuple[Pair, int | str, int | str]]:
    rng, long, even = random.Random(1), dense(100)[1], random_integrand(200)[1]
    signs = fmpz_poly([rng.randint(-99, 99) for _ in range(100)])
    return {
        "degree 30 on [0, 1]": (dense(30), 0, 1),
        "degree 100 on [0, oo)": (dense(100), 0, "oo"),
        "even, degree 1,000": (random_integrand(1000), 0, "oo"),
        "mixed signs, degree 198 on the line": ((ONE, signs**2 + 1000), "-oo", "oo"),
        "a spike at 1e-30, degree 102": ((ONE, 10**60 * (2 * z - 1) ** 2 * long + 1), 0, 1),
        "the same, even, degree 204": ((ONE, 10**60 * (z**2 - 2) ** 2 * even + 1), 0, "oo"),
        "a pole 1e-30 from an end, degree 101": ((ONE, (10**30 * z + 1) * long), 0, 1),
        "a cluster of 40 poles at -1": ((ONE, 10**40 * (z + 1) ** 40 + 1), 0, 1),
        "Chebyshev's T₁₀₀ + 2": ((ONE, fmpz_poly.chebyshev_t(100) + 2), -1, 1),
    }


def choice() -> None:
    routes = ("landen", "residues", "quadrature")
    header("integrand", "as chosen", *routes, "over the best")
    for name, (f, lower, upper) in _hard().items():
        can_iterate = lower == "-oo" or (upper == "oo" and f[1].deflation()[1] == 2)
        used = [
            r for r in routes if (r != "landen" or can_iterate) and (r != "residues" or f[1].degree() < 500)
        ]
        runners = [partial(landen.enclose, f, lower, upper, route=route) for route in ("auto", *used)]
        for other in runners[1:]:
            check(runners[0](), other(), 30)
        chosen, *times = race(*runners, seconds=0.2)
        target(chosen <= 5 * min(times), f"the route for {name}")
        cells = dict(zip(used, map(duration, times), strict=True))
        row(name, duration(chosen), *(cells.get(route, "") for route in routes), ratio(chosen / min(times)))


def extremes() -> None:
    """From the text to the digits and the exact value."""
    with mpmath.workdps(400):
        logarithms = (
            (-1) ** k * mpmath.binomial(299, k) * mpmath.log1p(mpmath.mpf(1) / (k + 1)) for k in range(300)
        )
        product = mpmath.fsum(logarithms) / prod(range(1, 300))
    cases = {
        "`1/(x+1)^10000` on [0, 1]": ("1/(x+1)^10000", 1, 1 / mpmath.mpf(9999)),
        "300 linear factors on [0, 1]": (
            "1/(" + "*".join(f"(x+{k})" for k in range(1, 301)) + ")",
            1,
            product,
        ),
        "a spike at 1e-100, degree 10": (
            "1/((x^2-2)^2*(x^6+x^2+1) + 10^-200)",
            "oo",
            mpmath.pi * 10**100 / mpmath.sqrt(88),
        ),
    }
    header("integrand", "digits and exact value", "form")
    for name, (f, upper, value) in cases.items():
        start = time.perf_counter()
        result = landen.integrate(f, 0, upper)
        digits, form = result.decimal(), result.form
        seconds = time.perf_counter() - start
        if abs(mpmath.mpf(digits) / value - 1) > 1e-14:
            raise SystemExit(f"{name} is wrong")
        target(seconds < 2, name)
        row(name, duration(seconds), form)
