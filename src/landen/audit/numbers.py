"""Arithmetic across the kinds of value that a formula of the audit can have."""

from collections.abc import Callable
from math import prod
from operator import add, mul, sub, truediv
from typing import Any

from flint import arb, ctx, fmpq, fmpq_mpoly

from landen.algebra.ratio import Ratio
from landen.algebra.rational import exact_root
from landen.algebra.tower import Surd, enclosure
from landen.support.errors import InputError, UndecidedError


class TimesPi:
    """x π^k for an exact x. A sum of unlike powers of π is left to the balls."""

    def __init__(self, x: Surd | fmpq, k: int) -> None:
        self.x, self.k = Surd(x), k

    def __neg__(self) -> "TimesPi":
        return TimesPi(-self.x, self.k)

    def combined(self, operation: Callable[[Any, Any], Any], other: "TimesPi") -> Any:
        if operation in (add, sub) and self.k != other.k:
            raise UndecidedError("unlike powers of pi")
        k = self.k + {mul: other.k, truediv: -other.k}.get(operation, 0)
        x = operation(self.x, other.x)
        return TimesPi(x, k) if k and x else simplest(x)


def simplest(value: Any) -> Any:
    rational = value.rational() if isinstance(value, Ratio | Surd) else None
    return value if rational is None else rational


def ball(value: arb | Surd | fmpq | TimesPi) -> arb:
    if isinstance(value, TimesPi):
        return ball(value.x) * arb.pi() ** value.k
    return enclosure(value, ctx.prec) if isinstance(value, Surd) else arb(value)


def whole(value: Any) -> int:
    if not isinstance(value, fmpq) or value.q != 1:
        raise InputError(f"{value} stands where a whole number is needed")
    return int(value.p)


def combine(operation: Callable[[Any, Any], Any], a: Any, b: Any) -> Any:
    if isinstance(a, arb) or isinstance(b, arb):
        return operation(ball(a), ball(b))
    if isinstance(a, TimesPi) or isinstance(b, TimesPi):
        first, second = (x if isinstance(x, TimesPi) else TimesPi(x, 0) for x in (a, b))
        return first.combined(operation, second)
    return simplest(operation(a, b))


def raised(base: Any, exponent: fmpq) -> Any:
    """Exact if the root is rational, is made of square roots, or is a quotient of polynomials."""
    index = int(exponent.q)
    if isinstance(base, Ratio) and index > 1:
        base, index = Ratio(_root(base.num, index), _root(base.den, index)), 1
    elif isinstance(base, fmpq) and base >= 0 and (root := exact_root(base, index)) is not None:
        base, index = root, 1
    while index % 2 == 0 and isinstance(base, fmpq | Surd):
        base, index = Surd(base).sqrt(), index // 2
    return simplest((base if index == 1 else ball(base).root(index)) ** int(exponent.p))


def _root(p: fmpq_mpoly, index: int) -> fmpq_mpoly:
    """The root whose lowest term is positive, which is the positive root where the symbols are small."""
    scale, factors = p.factor_squarefree()
    root = prod((factor ** (k // index) for factor, k in factors), start=p**0) * (
        exact_root(scale, index) or 0
    )
    if root**index != p:
        raise UndecidedError(f"{p} is not a perfect power")
    return -root if index % 2 == 0 and root.coeffs()[-1] < 0 else root
