"""Suggestions from lattice reduction. They prove nothing, and each caller proves what it uses."""

from flint import arb, fmpz, fmpz_mat


def relations(values: list[arb], bits: int) -> list[list[fmpz]]:
    """Integer vectors whose product with the values is small, the shortest first."""
    n, scale = len(values), fmpz(1) << bits
    rows = [
        [*(fmpz(i == j) for j in range(n)), (x.mid().fmpq() * scale).floor()] for i, x in enumerate(values)
    ]
    return [row[:n] for row in fmpz_mat(rows).lll().tolist()]
