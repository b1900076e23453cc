"""Polynomials as lists of coefficients from any commutative ring, and binomial coefficients."""

from collections.abc import Sequence
from functools import reduce
from typing import Any, TypeVar

from flint import arb, arb_poly, fmpq, fmpq_poly, fmpz, fmpz_poly

from landen.support import progress

R = TypeVar("R", bound=Any)  # fmpq, fmpq_mpoly, arb, Surd: anything that adds, and multiplies by rationals

binomial = fmpz.bin_uiui  # of two natural numbers


def multiply(a: Sequence[R], b: Sequence[R]) -> list[R]:
    """The product of two lists that are not empty, both ascending or both descending."""
    product: list[Any] = [a[0] * 0] * (len(a) + len(b) - 1)
    for kind, polynomial in ((fmpq, fmpq_poly), (arb, arb_poly)):
        if all(isinstance(c, kind) for c in (*a, *b)):
            by_flint: Any = polynomial
            leading: list[Any] = (by_flint(list(a)) * by_flint(list(b))).coeffs()
            return leading + product[len(leading) :]
    for i, c in enumerate(a):
        for j, d in enumerate(b):
            product[i + j] = product[i + j] + c * d
    return product


def power(a: Sequence[R], n: int) -> list[R]:
    """a^n, for n >= 1."""
    result = list(a)
    for bit in f"{n:b}"[1:]:
        result = multiply(result, result)
        result = multiply(result, a) if bit == "1" else result
    return result


def horner(descending: Sequence[Any], x: R) -> R:
    total: R = x * 0
    for c in descending:
        total = total * x + c
    return total


def value_at(p: fmpq_poly | fmpz_poly, x: R) -> R:
    value: R = p(x) if isinstance(x, fmpq) else horner(p.coeffs()[::-1], x)  # type: ignore[assignment]
    return value


def divide(a: Sequence[R], b: Sequence[R]) -> tuple[list[R], list[R]]:
    """Quotient and remainder over a field, from the top down. The remainder is one shorter than b."""
    rest, quotient = [b[0] * 0] * (len(b) - 1 - len(a)) + list(a), []
    while len(rest) >= len(b):
        quotient.append(c := rest[0] / b[0])
        rest[: len(b)] = [r - c * k for r, k in zip(rest[1:], b[1:], strict=False)]
    return quotient, rest


def partial_fractions(
    num: list[R], factors: list[tuple[list[R], int]]
) -> tuple[list[R], list[list[list[R]]]]:
    """The polynomial part of num/Π q^k, and for each linear or quadratic q the numerators over q^k, …, q."""
    powers, one = [power(q, k) for q, k in factors], [num[0] ** 0]
    whole, num = divide(num, reduce(multiply, powers, one))
    rests = (reduce(multiply, powers[:i] + powers[i + 1 :], one) for i in range(len(powers)))
    return whole, [_fractions(num, rest, *factor) for rest, factor in zip(rests, factors, strict=True)]


def _fractions(num: list[R], rest: list[R], q: list[R], k: int) -> list[list[R]]:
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
