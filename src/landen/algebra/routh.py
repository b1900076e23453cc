"""Routh's algorithm: the stability of H, and integrals over |H(iz)|², in any field.

The recursion for the integral is due to K. J. Åström.
"""

from collections.abc import Sequence

from flint import fmpq

from landen.algebra.dense import R, multiply


def routh(g: Sequence[R], h: Sequence[R]) -> tuple[R, list[R]]:
    """∫ g(z²) dz/|H(iz)|² over [0, oo), divided by π, and the first column of Routh's table.

    Both lists start at the highest power, and g is one shorter. The integral is right if H is stable, which
    it is exactly when that column keeps one sign. Raises ZeroDivisionError at a zero in the column.

    Write H = A + B, where A has the parity of n = deg H. On the imaginary axis B is orthogonal to the lower
    powers of its parity, and B(s)(-s)^(n-1) has the integral π/(2 lead A). A multiple of it removes g's top
    term. What is left has the same integral over the next polynomial in the table.

    >>> routh([fmpq(0), fmpq(1)], [fmpq(1), fmpq(3), fmpq(2)])
    (1/12, [1, 3, 2])
    """
    a, b, column = list(h[::2]), list(h[1::2]), [h[0]]
    rest = [-c if j % 2 else c for j, c in enumerate(g)]
    total, over_a = h[0] * 0, 1 / h[0]
    while rest:
        column.append(b[0])
        over_b = 1 / b[0]
        top, ratio = rest[0] * over_b, a[0] * over_b
        total = total + top * over_a
        rest = [-c for c in _less(rest, top, b)]
        a, b, over_a = b, _less(a, ratio, b), over_b
    return total * fmpq(1, 2), column


def _less(p: list[R], factor: R, q: list[R]) -> list[R]:
    """p - factor q, aligned at the top, without the top term."""
    return [c - factor * q[j] if j < len(q) else c for j, c in enumerate(p) if j]


def modulus(h: Sequence[R]) -> list[R]:
    """|H(iz)|² as a polynomial in z². Both lists start at the highest power."""
    product = multiply(h, [-c if j % 2 else c for j, c in enumerate(h)])[::2]
    return [-c if j % 2 else c for j, c in enumerate(product)]


def stable_from_trace(q: Sequence[R], h: R, m: R) -> list[R]:
    """The monic H whose `modulus` is the monic cubic or quartic q, from its second and last coefficients."""
    k = (h * h - q[1]) * fmpq(1, 2)
    if len(q) == 4:
        return [q[0], h, k, m]
    return [q[0], h, k, (k * k + 2 * m - q[2]) * (1 / (2 * h)), m]
