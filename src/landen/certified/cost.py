"""Rough running times in nanoseconds. They choose between routes, and no result depends on them."""

from math import isqrt


def product(bits: int) -> int:
    """One multiplication of two numbers."""
    return 40 + bits * isqrt(min(bits, 2**16)) // 150


def step(length: int, bits: int) -> int:
    """One Landen step."""
    return 5000 + length * min(length, 14) * product(bits) * 3 // 4


def iteration(length: int, bits: int, height: int) -> int:
    """A whole iteration on a denominator whose poles keep clear of the axis."""
    full_steps = 2 + max(0, (height // length).bit_length() - 4)
    return 5000 * (bits * length).bit_length() + full_steps * step(length, bits)


def residues(roots: int, terms: int, bits: int) -> int:
    """Finding and refining the roots of a polynomial, and evaluating `terms` coefficients at them."""
    return 20_000 + 5000 * roots * roots * (roots > 2) + roots * (4 * roots + terms + 8) * product(bits)
