"""The orbit of a function under Φ_2p, and its limit L, in balls."""

from collections.abc import Iterator
from itertools import islice

from flint import arb, fmpq

from landen.algebra.dense import multiply, power
from landen.algebra.interval import HALF_LINE
from landen.algebra.poles import has_zero
from landen.support import caps, progress
from landen.support.errors import InputError
from landen.support.precision import precision
from landen.theorems._functions import EvenFunction, in_z
from landen.theorems._hypotheses import natural, rational
from landen.theorems._landen import evaluated, normalized_step

ORBIT_DEGREE = 400  # a step takes about p² products of balls, each in Python
ORBIT_STEPS = 1000


def orbit(f: EvenFunction[fmpq], steps: int, digits: int = 30) -> list[list[arb]]:
    """The points x₀, …, x_steps, each as a₁, …, a_(p-1), b₀, …, b_(p-1). They tend to the binomial
    coefficients C(p, 1), …, C(p, p-1) and C(p-1, 0) L, …, C(p-1, p-1) L.

    First z is scaled so that a₀ = a_p = 1. Q must have no real zero. Each radius is below 10^-digits of the
    largest entry in its group, the a or the b.

    >>> [x.str(6, radius=False) for x in orbit(EvenFunction(b=[1, 0], a=[1, 7, 1]), 1)[1]]
    ['2.00000', '0.333333', '0.333333']
    """
    steps, bits = natural(steps, "the number of steps", most=ORBIT_STEPS), caps.bits_for(digits)
    f, extra = checked(f), 64
    caps.require_room(2 * f.p * (steps + 1), bits)
    while True:
        rows = list(islice(points(f, bits + extra), steps + 1))
        # The a hold a₀ = 1, and the b can all vanish, so those are measured against the start's too.
        with precision(32):
            small = arb((1, -bits))
            start = max(x.abs_lower() for x in rows[0][f.p - 1 :]) * small
            groups = (
                (g, least) for r in rows for g, least in ((r[: f.p - 1], arb(1)), (r[f.p - 1 :], start))
            )
            good = all(
                x.rad() <= small * max(least, *(y.abs_lower() for y in g)) for g, least in groups for x in g
            )
        if good and len(rows) > steps:
            return rows
        extra *= 4


def limit(f: EvenFunction[fmpq], digits: int = 30) -> arb:
    """A ball that holds L, the integral divided by π/2, found by iterating Φ_2p. Q must have no real zero.

    The radius is below 10^-digits of L, or else L is below 10^(-2 digits) of the largest b_j.

    >>> limit(EvenFunction(b=[45, 25000, 1230], a=[1, 1, 3000, 1])).str(6, radius=False)
    '69.9572'
    """
    bits, f, extra = caps.bits_for(digits), checked(f), 64
    while True:
        negligible = None
        for row in islice(points(f, bits + extra), extra + 2 * bits.bit_length()):
            with precision(bits + extra):
                negligible = negligible or max(x.abs_lower() for x in row[f.p - 1 :]) * arb((1, -2 * bits))
                ball = bracket(row)
                if ball.is_finite() and (ball.rel_accuracy_bits() >= bits or abs(ball) <= negligible):
                    return ball
        extra *= 4


def checked(f: EvenFunction[fmpq]) -> EvenFunction[fmpq]:
    """f with its power multiplied out and Q > 0."""
    caps.require(2 * len(f.b), ORBIT_DEGREE, "the degree of an orbit")
    a = [rational(c, "a coefficient") for c in f.a]
    if has_zero(in_z(a).numer(), HALF_LINE):
        raise InputError("the hypothesis that Q has no real zero does not hold")
    a = power(a, f.m + 1)
    return EvenFunction(b=[c / a[-1] for c in f.b], a=[c / a[-1] for c in a])


def points(f: EvenFunction[fmpq], prec: int) -> Iterator[list[arb]]:
    """The orbit of a `checked` function, until the precision runs out."""
    p, step = f.p, 0
    caps.require_room(4 * p, prec)
    with precision(prec):
        scale = arb(1 / f.a[0]).root(2 * p)
        row = [f.a[j] * scale ** (2 * (p - j)) for j in range(1, p)]
        row += [f.b[j] * scale ** (2 * (p - j) - 1) for j in range(p)]
    while all(x.is_finite() for x in row):
        yield row
        progress.report("iterating", step := step + 1)
        with precision(prec):
            a = [arb(1), *row[: p - 1], arb(1)]
            if not sum(a, arb(0)) > 0:
                return
            image = normalized_step(EvenFunction(b=row[p - 1 :], a=a))
            row = evaluated(image, image.base)


def bracket(row: list[arb]) -> arb:
    """A ball that holds L, from one point of the orbit; not finite unless every a_j is positive.

    The integrand is g/(1 + z²) with g = (1 + z²)P/Q, so L is a mean of g. With positive a_j, g is in turn a
    mean of the quotients of like coefficients. To be called with the working precision set.
    """
    p = (len(row) + 1) // 2
    a = [arb(1), *row[: p - 1], arb(1)]
    if not all(c > 0 for c in a):
        return arb("nan")
    first, *others = (c / d for c, d in zip(multiply(row[p - 1 :], [arb(1), arb(1)]), a, strict=True))
    for quotient in others:
        first = first.union(quotient)
    return first
