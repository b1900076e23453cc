"""The appendix's binomial sums. Each function computes both sides, independently, and returns the pair."""

from collections.abc import Sequence

from flint import fmpq, fmpz, fmpz_poly

from landen.algebra.dense import R, binomial
from landen.theorems._hypotheses import assume, coefficient, natural
from landen.theorems._reduction import monomial_weights, reduced_denominator

_ONE_PLUS_T = fmpz_poly([1, 1])


def lemma_a1(k: int, n: int) -> tuple[fmpz, fmpz]:
    """Σ_j C(2N+1, 2j) C(N-j, k) = C(2N-k, k) 4^(N-k), for 0 <= k <= N. The paper leaves out k = 0.

    >>> lemma_a1(2, 5)
    (1792, 1792)
    """
    k, n = natural(k, "k"), natural(n, "N")
    assume(k <= n, "k <= N")
    left = sum((binomial(2 * n + 1, 2 * j) * binomial(n - j, k) for j in range(n - k + 1)), fmpz(0))
    return left, binomial(2 * n - k, k) * 4 ** (n - k)


def lemma_a2(n: int) -> tuple[fmpz_poly, fmpz_poly]:
    """Σ_j C(2N+1, 2j) (1 + z²)^(N-j) = Σ_j C(N+j, 2j) 4^j z^(2(N-j)), for N >= 0.

    >>> lemma_a2(1)
    (x^2 + 4, x^2 + 4)
    """
    n = natural(n, "N")
    return _even_binomials(2 * n + 1).inflate(2), fmpz_poly(monomial_weights(n)[::-1]).inflate(2)


def lemma_a3(k: int, n: int) -> tuple[fmpq, fmpq]:
    """Σ_j C(2N, 2j) C(N-j, N-k) = 2^(2k-1) (N/k) C(k+N-1, N-k), for 1 <= k <= N.

    >>> lemma_a3(2, 5)
    (400, 400)
    """
    k, n = natural(k, "k", least=1), natural(n, "N")
    assume(k <= n, "k <= N")
    left = sum((binomial(2 * n, 2 * j) * binomial(n - j, n - k) for j in range(k + 1)), fmpz(0))
    return fmpq(left), fmpq(2 ** (2 * k - 1) * n, k) * binomial(k + n - 1, n - k)


def lemma_a4(d: Sequence[R]) -> tuple[list[R], list[R]]:
    """Σ_k d_(p+1-k) z^(2k) Σ_j C(2p-2k, 2j) (1 + z²)^(p-k-j) = E_p(d₁, …, d_p; z), where d_(p+1) = 1.

    Each side is its list of coefficients of z^(2p), …, z², 1.

    >>> lemma_a4([3, 5])
    ([9, 18, 8], [9, 18, 8])
    """
    right = reduced_denominator(d)
    left = [c * 0 for c in right]
    for r, weight in enumerate([*map(coefficient, d), 1]):  # r = p - k
        for i, c in enumerate(reversed(_even_binomials(2 * r).coeffs())):
            left[i] = left[i] + weight * c
    return left, right


def _even_binomials(n: int) -> fmpz_poly:
    """Σ_j C(n, 2j) (1 + t)^(⌊n/2⌋ - j)."""
    return fmpz_poly([binomial(n, 2 * j) for j in range(n // 2, -1, -1)])(_ONE_PLUS_T)
