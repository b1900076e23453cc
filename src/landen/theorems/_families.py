"""Examples 11 and 12: denominators of degree 2^k that stay symmetric under repeated reduction."""

from collections.abc import Sequence

from flint import fmpq

from landen.algebra.dense import R
from landen.theorems._hypotheses import assume, coefficient, natural
from landen.theorems._reduction import denominator_weights, symmetric_denominator

_DEGREE = 1024


def computable_family(degree: int, u: R, v: R) -> list[R]:
    """The (d₁, …, d_p) with d_(p-1) = u and d_p = v for which D_p, of this degree 4p = 2^k >= 8, has a
    symmetric E_p, whose reduction is symmetric too, and so on down to degree 8.

    The conditions are linear. E_p is triangular in the d_j, so every symmetric octic comes from exactly one
    such D_p, and the family is the plane through three of them.

    >>> computable_family(16, 1, 1)
    [10, 115, 1, 1]
    """
    degree = natural(degree, "the degree", least=8, most=_DEGREE)
    assume(degree.bit_count() == 1, "that the degree is a power of 2")
    origin, *others = (_lifted([fmpq(d1), fmpq(d2)], degree // 4) for d1, d2 in ((0, 0), (1, 0), (0, 1)))
    first, second = ([c - o for c, o in zip(point, origin, strict=True)] for point in others)
    # d_p depends on the octic's d₂ alone, so the last two coordinates are triangular as well.
    y = (coefficient(v) - origin[-1]) * (1 / second[-1])
    x = (coefficient(u) - origin[-2] - y * second[-2]) * (1 / first[-2])
    return [x * c + y * d + o for o, c, d in zip(origin, first, second, strict=True)]


def _lifted(d: list[fmpq], p: int) -> list[fmpq]:
    while len(d) < p:
        d = _unreduced(symmetric_denominator(d))
    return d


def _unreduced(e: Sequence[fmpq]) -> list[fmpq]:
    """The (d₁, …, d_p) whose E_p is a multiple of this polynomial."""
    rest, d = list(e), []
    for r in reversed(range(len(e))):
        weights = denominator_weights(r)
        d.append(rest[r] / weights[r])
        rest = [c - d[-1] * weight for c, weight in zip(rest[:r], weights[:r], strict=True)]
    return [c / d[0] for c in reversed(d[1:])]
