"""Theorem 2.1: a symmetric denominator of degree 4p gives way to one of degree 2p."""

from collections.abc import Sequence
from typing import Any

from flint import fmpq, fmpz

from landen.algebra.dense import R
from landen.support import caps
from landen.theorems._functions import EvenFunction
from landen.theorems._hypotheses import assume, coefficient, natural


def symmetric_denominator(d: Sequence[R]) -> list[R]:
    """D_p = Σ_k d_(p+1-k) (z^(2k) + z^(4p-2k)) for d = (d₁, …, d_p) and d_(p+1) = 1, as coefficients of z².

    >>> symmetric_denominator([7, 5])
    [1, 5, 14, 5, 1]
    """
    middle, *outer = _with_last(d)
    return [*reversed(outer), 2 * middle, *outer]


def reduced_denominator(d: Sequence[R]) -> list[R]:
    """E_p = Σ_i α_i z^(2(p-i)), as (α₀, …, α_p). Here α₀ = Σ_j d_j, and for i >= 1

        α_i = 2^(2i-1) Σ_j (j+i-1)/i C(j+2i-2, j-1) d_(j+i).

    >>> reduced_denominator([7, 5])
    [13, 18, 8]
    """
    return _reduced(_with_last(d))


def mirror_index(n: int, p: int, m: int) -> int:
    """The symmetry rule, from z → 1/z: over D_p^(m+1), z^(2n) and z^(2n') have the same integral for
    n' = 2p(m+1) - 1 - n. It holds for every n at which the integral converges.

    >>> mirror_index(9, p=3, m=2)
    8
    """
    last = 2 * natural(p, "p", least=1) * (natural(m, "m") + 1) - 1
    assume(natural(n, "n") <= last, "n <= 2p(m+1) - 1")
    return last - n


def reduce_symmetric(f: EvenFunction[R]) -> EvenFunction[R]:
    """A function with the same integral, and the denominator E_p^(m+1) in place of D_p^(m+1).

    With N = (m+1)p - 1 - n >= 0, the monomial z^(2n) becomes 2^-m Σ_j 4^j C(N+j, 2j) z^(2((m+1)p-1-j)). The
    symmetry rule covers the higher n. The denominator must be palindromic, of degree 4p. Its coefficients
    may have any signs: one integral converges if the other does.

    >>> reduce_symmetric(EvenFunction(b=[1], a=[1, 5, 14, 5, 1]))
    EvenFunction(b=[1, 4], a=[13, 18, 8], m=0)
    """
    assume(f.p % 2 == 0, "that 4 divides the degree of Q")
    assume(f.a == f.a[::-1], "that Q is symmetric")
    return reduce_palindrome(f)


def reduce_palindrome(f: EvenFunction[R]) -> EvenFunction[R]:
    """`reduce_symmetric` where the symmetry is known. It reads one half of Q."""
    half, length = f.p // 2, len(f.b) // 2
    caps.require_room(length, 4 * length)
    numerator = [f.b[0] * 0] * length
    for n in range(length):  # N in the theorem
        folded = f.b[length + n] + f.b[length - 1 - n]
        if not folded == 0:  # noqa: SIM201 (a ball is neither)
            for j, weight in enumerate(monomial_weights(n)):
                numerator[j] = numerator[j] + folded * weight
    scale = fmpq(1, 2**f.m)
    denominator = _reduced([f.a[half] * fmpq(1, 2), *f.a[half + 1 :]])
    return EvenFunction(b=[c * scale for c in numerator], a=denominator, m=f.m)


def monomial_weights(n: int) -> list[fmpz]:
    """4^j C(n+j, 2j) for j = 0, …, n."""
    weights = [fmpz(1)]
    for j in range(n):
        weights.append(weights[-1] * (2 * (n + j + 1) * (n - j)) // ((2 * j + 1) * (j + 1)))
    return weights


def denominator_weights(r: int) -> list[fmpz]:
    """What d_(r+1) adds to α₀, …, α_r: 1, and then 2^(2i-1) (r/i) C(r+i-1, r-i)."""
    weights = [fmpz(1)]
    for i in range(r):
        weights.append(weights[-1] * (2 * (r + i) * (r - i)) // ((2 * i + 1) * (i + 1)))
    return weights


def _reduced(d: Sequence[R]) -> list[R]:
    caps.require_room(len(d), 4 * len(d))
    alpha = [d[0] * 0] * len(d)
    for r, c in enumerate(d):
        if not c == 0:  # noqa: SIM201
            for i, weight in enumerate(denominator_weights(r)):
                alpha[i] = alpha[i] + c * weight
    return alpha


def _with_last(d: Sequence[R]) -> list[Any]:
    """d₁, …, d_p, 1, all in one ring."""
    natural(len(d), "p", least=1)
    exact = [coefficient(c) for c in d]
    zero = next((c * 0 for c in exact if not isinstance(c, fmpq)), fmpq(0))
    return [zero + c for c in (*exact, 1)]
