"""The integral over the whole line, for quadratic, even quartic and symmetric octic factors.

Each factor, with its mirror image, is |H(iz)|² for a stable H whose coefficients are square roots. With those
as free symbols the integral is a rational function, whose denominator cannot vanish while H is stable. So the
formula has no pole where two factors meet.
"""

from math import prod
from typing import NamedTuple

from flint import fmpq

from landen import theorems
from landen.algebra.dense import horner, multiply, power
from landen.algebra.ratio import Ratio
from landen.algebra.routh import modulus, routh
from landen.exact.parametric.facts import Facts
from landen.exact.parametric.fractions import partial_fractions
from landen.exact.parametric.integrand import Factored, NotCovered, Unbounded
from landen.support import progress
from landen.theorems._quartic import quartic_sum


class Stable(NamedTuple):
    h: list[Ratio]  # monic, from the top down
    factor: Ratio  # the monic factor, in the same symbols


def over_line(facts: Facts, f: Factored) -> Ratio:
    """Unless they are by choice, the conditions that this adds say that the denominator has no real zero and
    keeps its degree."""
    symbols, x = facts.symbols, facts.symbols.x
    f = f.centred().paired()
    numerator, stable = f.num, []
    if any(len(q) % 2 == 0 for q, _ in f.factors):
        raise Unbounded("a factor of odd degree in the denominator has a real zero")
    for q, k in f.factors:
        if len(q) > 3 and not any(map(facts.weak_sign, (q[0], q[-1], q[0] * q[-1]))):
            facts.by_choice = True
            facts.require_positive(q[0])  # as in Corollary 3.2; both signs at once make a long formula
        facts.require_nonzero(q[0])
        numerator /= q[0] ** k
        monic = [c / q[0] for c in q]
        if len(q) == 9 and monic[2] and facts.weak_sign(monic[6] / monic[2]) <= 0:
            facts.by_choice = True  # only a positive scale makes the octic symmetric
        stable.append((_stable(facts, monic), k))

    progress.report("deriving the formula")
    if len(stable) == 1 and (value := _by_theorem(facts, numerator, *stable[0], f.factors[0][0])) is not None:
        return 2 * symbols.pi() * value
    if all(len(q) == 3 for q, _ in f.factors):
        return 2 * symbols.pi() * _by_fractions(facts, numerator, stable)
    distinct: list[tuple[list[Ratio], int]] = []
    for i, (one, _) in enumerate(stable):
        if all(one.h != other.h for other, _ in stable[:i]):  # mirror images share their H
            alike = [(other.factor, k) for other, k in stable if other.h == one.h]
            distinct.append((one.h, max(sum(k for q, k in alike if q == own) for own, _ in alike)))
    h = [symbols.number(1)]
    for part, k in distinct:
        h = multiply(h, power(part, k))
    whole = prod((horner(modulus(part), x * x) ** k for part, k in distinct), start=numerator)
    g = symbols.coefficients(whole / prod((one.factor**k for one, k in stable), start=symbols.number(1)))
    even = ([symbols.number(0)] * (2 * len(h) - 3 - len(g)) + g)[::2]
    return 2 * symbols.pi() * routh(even, h)[0]


def _stable(facts: Facts, q: list[Ratio]) -> Stable:
    """Taking each root requires its radicand to be positive, and those are the conditions."""
    x, one = facts.symbols.x, q[0]
    if len(q) == 3:
        u = -q[1] / 2
        v = facts.root(q[2] - u * u)
        return Stable([one, 2 * v, u * u + v * v] if u else [one, v], (x - u) ** 2 + v * v)
    even = q[::2]
    if any(q[1::2]) or len(q) not in (5, 9) or (len(q) == 9 and even[3] ** 2 != even[1] ** 2 * even[4]):
        raise NotCovered(f"a factor of degree {len(q) - 1} is no even quartic or symmetric octic")
    if len(q) == 5:
        mean = facts.root(even[2])
        h = [one, facts.root(even[1] + 2 * mean), mean]
    else:  # symmetric when z² is scaled by `mean`
        mean = facts.root(even[3] / even[1] if even[1] else facts.root(even[4]))
        middle = 2 * mean + facts.root(2 * mean * (mean + even[1]) + even[2])
        outer = facts.root(even[1] + 2 * middle)
        h = [one, outer, middle, outer * mean, mean * mean]
    return Stable(h, horner(modulus(h), x * x))


def _by_fractions(facts: Facts, numerator: Ratio, stable: list[tuple[Stable, int]]) -> Ratio:
    """Half the integral, divided by π, by Wallis' formula for each partial fraction. Their poles where two
    factors meet cancel in the sum."""
    symbols = facts.symbols
    factors = [(symbols.coefficients(one.factor), k) for one, k in stable]
    total = symbols.number(0)
    for (one, k), (q, _), fractions in zip(
        stable, factors, partial_fractions(symbols.coefficients(numerator), factors)[1], strict=True
    ):
        v = one.h[1] / (len(one.h) - 1)
        for j, (slope, c) in zip(range(k, 0, -1), fractions, strict=True):
            total += (c - slope * q[1] / 2) * theorems.wallis(j - 1) / v ** (2 * j - 1)
    return total


def _by_theorem(facts: Facts, numerator: Ratio, stable: Stable, k: int, q: list[Ratio]) -> Ratio | None:
    """The integral of the even part over [0, oo), divided by π, by the paper's formula for one factor."""
    h, m = stable.h, k - 1
    if any(q[1::2]) or (len(h) == 5 and h[4] != 1):
        return None
    ascending = facts.symbols.coefficients(numerator)[::-1][::2]
    terms, zero = [(n, c) for n, c in enumerate(ascending) if c], facts.symbols.number(0)
    if len(h) == 2:
        return sum((c * h[1] ** (2 * (n - k) + 1) * theorems.beta_integral(n, k) for n, c in terms), zero) / 2
    if len(h) == 3:  # h₁² = 2(a + √c)
        mean, padded = h[2], [zero] * (2 * k - len(ascending)) + ascending[::-1]
        return quartic_sum(padded, q[2] / (2 * q[0] * mean), mean) / (mean**k * (2 * h[1]) ** (2 * m + 1))
    s, w = 2 * (h[2] - 2), h[1] ** 2
    total = sum((c * theorems.octic_polynomial(n, m, s, w) for n, c in terms), zero)
    return total * fmpq(1, 2 ** (3 * m + 1)) / (s * h[1]) ** (2 * m + 1)
