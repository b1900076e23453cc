"""Rough running times in nanoseconds. They choose between routes, and no result depends on them.

`make bench ARGS=routes` shows how near the choice comes to the best route.
"""

from math import isqrt


def product(bits: int) -> int:
    """One multiplication of two numbers."""
    return 60 + bits * isqrt(min(bits, 2**17)) // 150


def step(length: int, product: int) -> int:
    """One Landen step, given the cost of one product of coefficients."""
    return 7000 + length * (500 + (length if length < 12 else 12) * product * 3 // 4)


def iteration(length: int, bits: int, height: int) -> int:
    """A whole iteration on a denominator whose poles keep clear of the axis. Long ones are mostly shifts."""
    full_steps = 3 + (height // length).bit_length()
    shifts = length * length * (60 + (bits + 2 * length) // 60)
    return (
        8000 * (bits * length).bit_length() + full_steps * step(length, product(bits + 2 * length)) + shifts
    )


def residues(roots: int, terms: int, bits: int) -> int:
    """Finding and refining the roots of a polynomial, and evaluating `terms` coefficients at them."""
    finding = 100_000 + (2000 + 12 * roots) * roots * roots if roots > 2 else 0
    return 60_000 + finding + roots * (4 * roots + 2 * terms + 12) * product(bits)


def polynomial_part(length: int, lead_bits: int) -> int:
    """Dividing it out and integrating it exactly. Its denominators are powers of the leading coefficient."""
    return length * length * (15 + length * (lead_bits - 1) ** 2 // 600)


def evaluation(terms: int, bits: int) -> int:
    """Of polynomials with so many terms in all, at one point."""
    return 2000 + (terms + 2 * min(terms, 100)) * (10 + bits // 12) + isqrt(terms) * product(bits)


def gauss(terms: int, bits: int) -> int:
    """Gauss's rule on one piece."""
    return 30_000 + bits // 3 * evaluation(terms, bits)


def mesh(parts: int, terms: int, bits: int) -> int:
    """Gauss's rule on a whole mesh, for poles near the unit circle. Each piece halves the distance."""
    return parts * sum(gauss(min(terms, 2 * bits << k), bits) for k in range(terms.bit_length()))
