"""Theorem 3.1 and Corollary 3.2: powers of an even quartic."""

from typing import Any

from flint import fmpq, fmpq_poly

from landen.algebra.dense import R, binomial, horner
from landen.algebra.tower import Surd
from landen.theorems._functions import EvenFunction
from landen.theorems._hypotheses import Real, assume, coefficient, natural, real
from landen.theorems._reduction import mirror_index


def quartic_weights(n: int, m: int) -> list[fmpq]:
    """2^j C(2m-2j, m-j) C(m-n+j, 2j) C(2j, j)/C(m, j) for j = 0, 1, …, as far as it is not zero.

    For n > m the upper index m - n + j is negative, and C(m-n+j, 2j) = C(n-m-1+j, 2j). That is the
    symmetry rule.
    """
    m = natural(m, "m")
    assume(natural(n, "n") <= 2 * m + 1, "n <= 2m + 1")
    top = m - min(n, mirror_index(n, 1, m))
    weights = [fmpq(binomial(2 * m, m))]
    for j in range(top):
        weights.append(weights[-1] * fmpq((top + j + 1) * (top - j), (2 * m - 2 * j - 1) * (j + 1)))
    return weights


def quartic_polynomial(n: int, m: int, a: R) -> R:
    """The sum in Theorem 3.1, for 0 <= n <= 2m + 1, which is a polynomial in a:

        Σ_j 2^j (1 + a)^j C(2m-2j, m-j) C(m-n+j, 2j) C(2j, j)/C(m, j).

    >>> quartic_polynomial(0, 1, fmpq_poly([0, 1]))
    4*x + 6
    """
    result: R = horner(quartic_weights(n, m)[::-1], 1 + coefficient(a))
    return result


def quartic(n: int, m: int, a: Real) -> Surd:
    """Theorem 3.1: ∫ z^(2n) dz/(z⁴ + 2az² + 1)^(m+1) = π quartic_polynomial/(8(1 + a))^(m+1/2), for a > -1
    and 0 <= n <= 2m + 1.

    >>> quartic(1, 8, 2)
    23698523/73383542784*sqrt(6)
    """
    return quartic_polynomial(n, m, real(a)) * _prefactor(m, a)


def central_quartic(m: int, a: Real) -> Surd:
    """Example 4: ∫ z^(2m) dz/(z⁴ + 2az² + 1)^(m+1) = π C(2m, m)/(8(1 + a))^(m+1/2), for a > -1.

    >>> central_quartic(1, 1)
    1/32
    """
    return _prefactor(natural(m, "m"), a) * binomial(2 * m, m)


def _prefactor(m: int, a: Real) -> Surd:
    base = 8 * (1 + real(a))
    assume(base > 0, "a > -1")
    return base.sqrt() * base ** (-m - 1)


def boros_moll_polynomial(m: int) -> fmpq_poly:
    """P_m(a) = 4^-m Σ_k 2^k C(2m-2k, m-k) C(m+k, m) (a + 1)^k.

    Then ∫ dz/(z⁴ + 2az² + 1)^(m+1) = π P_m(a)/(2^(m+3/2) (a + 1)^(m+1/2)).

    >>> boros_moll_polynomial(2)
    3/2*x^2 + 15/4*x + 21/8
    """
    m = natural(m, "m")
    terms = [binomial(2 * m - 2 * k, m - k) * binomial(m + k, m) << k for k in range(m + 1)]
    return fmpq_poly(terms, 4**m)(fmpq_poly([1, 1]))


def scaled_quartic(n: int, m: int, a: Real, b: Real, c: Real) -> Surd:
    """Corollary 3.2: ∫ z^(2n) dz/(bz⁴ + 2az² + c)^(m+1), for b, c > 0, a > -√(bc) and 0 <= n <= 2m + 1, is

        π (c (c/b)^(m-n) (8(a + √(bc)))^(2m+1))^(-1/2) quartic_polynomial(n, m, a/√(bc)).

    >>> scaled_quartic(0, 0, 3, 1, 4)
    1/40*sqrt(10)
    """
    assume(natural(n, "n") <= 2 * natural(m, "m") + 1, "n <= 2m + 1")
    assume(real(b) > 0, "b > 0")
    monomial = [Surd(1)] + [Surd(0)] * n
    return quartic_integral(EvenFunction(b=monomial, a=[real(b), 2 * real(a), real(c)], m=m))


def quartic_integral(f: EvenFunction[fmpq] | EvenFunction[Surd]) -> Surd:
    """Corollary 3.2 summed over the terms of any numerator.

    >>> quartic_integral(EvenFunction(b=[1, 1], a=[1, 0, 1]))
    1/2*sqrt(2)
    """
    assume(f.p == 2, "deg Q = 4")
    b, twice_a, c = (real(k) for k in f.a)
    assume(b > 0 and c > 0, "b > 0 and c > 0")
    mean = (b * c).sqrt()
    base = 8 * (twice_a / 2 + mean)
    assume(base > 0, "a > -√(bc)")
    a, ratio = _plain(twice_a / (2 * mean)), _plain(mean / b)
    total: Surd = (b / mean) ** f.m * quartic_sum([_plain(k) for k in f.b], a, ratio)
    return total * base ** (-f.m - 1) * base.sqrt() * c.sqrt() / c


def _plain(x: fmpq | Surd) -> Any:
    """As an fmpq if it is rational, which is much quicker."""
    return r if isinstance(x, Surd) and (r := x.rational()) is not None else x


def quartic_sum(numerator: list[R], a: R, ratio: R) -> R:
    """Σ_n P_n ratio^n quartic_polynomial(n, m, a), for the 2m + 2 coefficients P_(2m+1), …, P₀."""
    m = len(numerator) // 2 - 1
    terms = [0 if c == 0 else c * quartic_polynomial(2 * m + 1 - j, m, a) for j, c in enumerate(numerator)]
    return horner(terms, ratio)
