"""Polynomials as lists of coefficients from any commutative ring, and binomial coefficients."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import dropwhile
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
        rest[: len(b)] = [r - c * k if c and k else r for r, k in zip(rest[1:], b[1:], strict=False)]
    return quotient, rest


def subtract(a: Sequence[R], b: Sequence[R]) -> list[R]:
    """From the top down, as in all that follows."""
    width, zero = max(len(a), len(b)), [*a, *b][0] * 0
    left, right = ([zero] * (width - len(p)) + list(p) for p in (a, b))
    return [c - d for c, d in zip(left, right, strict=True)]


def derivative(a: Sequence[R]) -> list[R]:
    return [c * (len(a) - 1 - j) for j, c in enumerate(a[:-1])] or [a[0] * 0]


def stripped(a: Sequence[R]) -> list[R]:
    """Without leading zeros, so zero is empty."""
    return list(dropwhile(lambda c: not c, a))


def remainders(q: list[R], a: list[R]) -> Iterator[tuple[list[R], list[R]]]:
    """Euclid's algorithm over a field: each remainder r that is not zero, with the t of r = ta modulo q."""
    before, now = (q, [q[0] * 0]), (stripped(a), [q[0] ** 0])
    while now[0]:
        yield now
        quotient, rest = divide(before[0], now[0])
        before, now = now, (stripped(rest), subtract(before[1], multiply(quotient or [q[0] * 0], now[1])))


def inverse(a: list[R], q: list[R]) -> list[R]:
    """Modulo q. Raises ZeroDivisionError if the two share a factor."""
    for rest, t in remainders(q, divide(a, q)[1]):
        progress.report("partial fractions", len(rest))
        if len(rest) == 1:
            return [c / rest[0] for c in t]
    raise ZeroDivisionError


def partial_fractions(
    num: list[R], factors: list[tuple[list[R], int]]
) -> tuple[list[R], list[list[list[R]]]]:
    """The polynomial part of num/Π q^k, and for each q the numerators over q^k, …, q."""
    powers, one = [power(q, k) for q, k in factors], [num[0] ** 0]
    whole, num = divide(num, reduce(multiply, powers, one))
    rests = (reduce(multiply, powers[:i] + powers[i + 1 :], one) for i in range(len(powers)))
    return whole, [_fractions(num, rest, *factor) for rest, factor in zip(rests, factors, strict=True)]


def _fractions(num: list[R], rest: list[R], q: list[R], k: int) -> list[list[R]]:
    """The numerators over q^k, …, q in the partial fractions of num/(q^k rest)."""
    reciprocal, found = inverse(rest, q), []
    for step in range(k):
        progress.report("partial fractions", step + 1)
        found.append(c := divide(multiply(divide(num, q)[1], reciprocal), q)[1])
        if step + 1 < k:
            num = divide(subtract(num, multiply(c, rest)), q)[0] or [q[0] * 0]
    return found
