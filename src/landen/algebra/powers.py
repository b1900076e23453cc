"""Squarefree factorization that is quick on high powers, where FLINT's gcd takes seconds."""

from functools import reduce
from math import prod

from flint import fmpq_poly, fmpz, fmpz_mat, fmpz_poly

_LONG = 200  # the degree, and four times the height in bits, from which a power is suspected
_FEW_ROOTS = (1, 2, 4, 8, 16)
_ENTRY_BITS = 2000


def squarefree_layers(p: fmpz_poly) -> tuple[fmpz, list[tuple[fmpz_poly, int]]]:
    """As `p.factor_squarefree()`."""
    if (found := _logarithmic_derivative(p)) is None:
        return p.factor_squarefree()
    (r, s), layers = found, dict[int, fmpz_poly]()
    for q, _ in s.factor()[1]:
        above, below = (fmpq_poly(side) % q for side in (r, s.derivative()))
        order = int((above // below)[0].p)  # the residue of p'/p at a root is its order
        layers[order] = layers.get(order, q**0) * q
    content = p.leading_coefficient() // prod(q.leading_coefficient() ** k for k, q in layers.items())
    return content, [(layers[k], k) for k in sorted(layers)]


def squarefree_part(p: fmpz_poly) -> fmpz_poly:
    found = _logarithmic_derivative(p)
    return p // p.gcd(p.derivative()) if found is None else found[1]


def _logarithmic_derivative(p: fmpz_poly) -> tuple[fmpz_poly, fmpz_poly] | None:
    """p'/p as r/s in lowest terms, if s is short. The top terms suggest it, and a product proves it."""
    n = p.degree()
    if n < _LONG or 4 * p.height_bits() < n:
        return None
    slope = p.derivative()
    for m in _FEW_ROOTS:
        rows = range(n + m - 1, n - m - 3, -1)
        entries = [[slope[k - j] for j in range(m + 1)] + [-p[k - j] for j in range(m)] for k in rows]
        # The top terms of a power share most of the leading coefficient.
        common = reduce(fmpz.gcd, (p[k] for k in range(n - 2 * m - 2, n + 1)))
        entries = [[c // common for c in row] for row in entries]
        if max(c.bit_length() for c in entries[-1]) > _ENTRY_BITS:
            break
        basis, nullity = fmpz_mat(entries).nullspace()
        if nullity:
            vector = [basis[j, 0] for j in range(2 * m + 1)]
            s, r = fmpz_poly(vector[: m + 1]), fmpz_poly(vector[m + 1 :])
            r, s = r // r.gcd(s), s // r.gcd(s)
            if s * slope == r * p:
                return (r, s) if s.leading_coefficient() > 0 else (-r, -s)
    return None
