"""Partial fractions over linear and quadratic factors. Polynomials are lists from the top down."""

from functools import reduce

from landen.algebra.dense import divide, multiply, power
from landen.algebra.element import Element
from landen.support import progress

Dense = list[Element]


def partial_fractions(num: Dense, factors: list[tuple[Dense, int]]) -> tuple[Dense, list[list[Dense]]]:
    """The polynomial part of num/Π q^k, and for each factor the numerators over q^k, …, q."""
    powers, one = [power(q, k) for q, k in factors], [num[0] ** 0]
    whole, num = divide(num, reduce(multiply, powers, one))
    rests = (reduce(multiply, powers[:i] + powers[i + 1 :], one) for i in range(len(powers)))
    return whole, [_fractions(num, rest, *factor) for rest, factor in zip(rests, factors, strict=True)]


def _fractions(num: Dense, rest: Dense, q: Dense, k: int) -> list[Dense]:
    """The numerators over q^k, …, q in the partial fractions of num/(q^k rest)."""
    remainder = divide(rest, q)[1]
    if len(q) == 2:
        reciprocal = [1 / remainder[0]]
    else:  # multiply by the conjugate
        a, b = remainder
        conjugate = [-a, b - a * q[1] / q[0]]
        norm = divide(multiply(remainder, conjugate), q)[1][1]
        reciprocal = [c / norm for c in conjugate]
    found = []
    for step in range(k):
        progress.report("partial fractions", step + 1)
        found.append(c := divide(multiply(divide(num, q)[1], reciprocal), q)[1])
        taken = multiply(c, rest)
        width = max(len(num), len(taken))
        padded = ([q[0] * 0] * (width - len(p)) + p for p in (num, taken))
        num = divide([a - b for a, b in zip(*padded, strict=True)], q)[0]
    return found
