"""Factoring and partial fractions, within the budget."""

from math import prod

from flint import fmpq_poly, fmpz, fmpz_poly

from landen.algebra.powers import squarefree_layers
from landen.algebra.rational import partial_fractions
from landen.exact import budget


def factored(p: fmpz_poly) -> tuple[fmpz, list[tuple[fmpz_poly, int]], bool]:
    """The content, the squarefree factors with their powers, and whether those are irreducible."""
    scale, layers = squarefree_layers(p) if p else (fmpz(0), [])
    if any(
        q.degree() > budget.FACTOR_DEGREE or q.length() * q.height_bits() > budget.FACTOR_BITS
        for q, _ in layers
    ):
        return scale, layers, False
    factors = [(f, k) for q, k in layers for f, _ in q.factor()[1]]
    return scale, sorted(factors, key=lambda factor: factor[0].degree()), True


def fractions_over(
    num: fmpq_poly, factors: list[tuple[fmpz_poly, int]]
) -> list[tuple[fmpq_poly, fmpz_poly, int]]:
    """Each (a, q, k) stands for a/q^k. Simple factors too large to separate stay together."""
    large = [q for q, k in factors if k == 1 and q.degree() ** 2 * q.height_bits() > budget.FRACTION_BITS]
    if len(large) > 1:
        factors = [(q, k) for q, k in factors if q not in large] + [(prod(large[1:], start=large[0]), 1)]
    numerators = partial_fractions(num, [fmpq_poly(q**k) for q, k in factors])
    return [(a, q, k) for a, (q, k) in zip(numerators, factors, strict=True)]
