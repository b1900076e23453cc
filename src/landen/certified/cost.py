"""Rough running times in nanoseconds. They choose between routes, and no result depends on them."""

from math import isqrt


def product(bits: int) -> int:
    """One multiplication of two numbers."""
    return 60 + bits * isqrt(min(bits, 2**17)) // 150


def step(length: int, product: int) -> int:
    """One Landen step, given the cost of one product of coefficients."""
    return 7000 + length * (500 + (length if length < 12 else 12) * product * 3 // 4)


def iteration(length: int, bits: int, height: int) -> int:
    """A whole iteration on a denominator whose poles keep clear of the axis."""
    full_steps = 3 + (height // length).bit_length()
    return 8000 * (bits * length).bit_length() + full_steps * step(length, product(bits + 2 * length))


def residues(roots: int, terms: int, bits: int) -> int:
    """Finding and refining the roots of a polynomial, and evaluating `terms` coefficients at them."""
    finding = 100_000 + 4000 * roots * roots if roots > 2 else 0
    return 60_000 + finding + roots * (4 * roots + 2 * terms + 12) * product(bits)
