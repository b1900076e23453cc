"""Theorem 4.1: powers of a symmetric octic."""

from typing import Any

from flint import fmpq

from landen.algebra.dense import R, binomial, horner
from landen.algebra.tower import Surd
from landen.theorems._hypotheses import Real, assume, coefficient, natural, real
from landen.theorems._quartic import quartic_weights
from landen.theorems._reduction import mirror_index


def octic_polynomial(n: int, m: int, s: R, w: R) -> R:
    """The double sum in Theorem 4.1, for 0 <= n <= 4m + 3, as a polynomial in s and w:

        Σ_k Σ_j 2^(k+j) s^(3m+1-k-j) w^j C(4m-n-k+2, k-n) C(2m-2j, m-j) C(m-k+j, 2j) C(2j, j)/C(m, j).

    >>> octic_polynomial(0, 0, 5, 7)
    7
    """
    m = natural(m, "m", most=1250)
    assume(natural(n, "n") <= 4 * m + 3, "n <= 4m + 3")
    n = min(n, mirror_index(n, 2, m))
    s, w = coefficient(s), coefficient(w)
    powers: list[Any] = [s * 0 + 1]
    for _ in range(3 * m + 1):
        powers.append(powers[-1] * s)
    by_j: list[Any] = [0] * (m + 1)
    for k in range(n, 2 * m + 2):
        outer = binomial(4 * m - n - k + 2, k - n) << k
        for j, weight in enumerate(quartic_weights(k, m)):
            by_j[j] = by_j[j] + powers[3 * m + 1 - k - j] * (outer * weight)
    return horner(by_j[::-1], w)


def octic(n: int, m: int, a1: Real, a2: Real) -> Surd:
    """Theorem 4.1: ∫ z^(2n) dz/(z⁸ + a₂z⁶ + 2a₁z⁴ + a₂z² + 1)^(m+1), for 0 <= n <= 4m + 3, is

        π octic_polynomial(n, m, s, w)/(2^(3m+1) s^(2m+1) w^(m+1/2)),

    where s = √(8(1 + a₁ + a₂)) and w = a₂ + 4 + s. It converges exactly when both are positive.

    >>> octic(0, 0, 3, 4)
    5/32
    """
    c2 = 1 + real(a1) + real(a2)
    assume(c2 > 0, "1 + a₁ + a₂ > 0")
    s = (8 * c2).sqrt()
    w = real(a2) + 4 + s
    assume(w > 0, "a₂ + 4 > -√(8(1 + a₁ + a₂))")
    total = octic_polynomial(n, m, s, w) * fmpq(1, 2 ** (3 * m + 1))
    return total * s ** (-2 * m - 1) * w ** (-m - 1) * w.sqrt()
