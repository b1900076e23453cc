"""Theorem 5.1 on the unit circle, where it needs no rescaling and no radicals.

With z = tan(θ/2) and x = 2 cos θ, the integral of an even rational function over [0, oo) becomes 2π times
the mean over θ of A(x)/B(x), for two polynomials A and B. A Landen step doubles the angle.
"""

from flint import fmpz_poly

from landen.algebra.rational import even_odd, reverse

_X_PLUS_2 = fmpz_poly([2, 1])
_4X_MINUS_1 = fmpz_poly([-1, 4])


def to_circle(num: fmpz_poly, den: fmpz_poly) -> tuple[fmpz_poly, fmpz_poly]:
    """The A and B for which num(z²)/den(z²) dz = 2 A(x)/B(x) dθ. Needs deg num < deg den.

    As z² = (2 - x)/(2 + x) = 4/(2 + x) - 1, each polynomial is shifted, reversed and shifted again.

    >>> to_circle(fmpz_poly([1]), fmpz_poly([1, 4, 1]))
    (x + 2, (-2)*x^2 + 24)
    """
    p = den.degree()
    return reverse(num(_4X_MINUS_1), p - 1)(_X_PLUS_2), reverse(den(_4X_MINUS_1), p)(_X_PLUS_2)


def circle_step(a: fmpz_poly, b: fmpz_poly) -> tuple[fmpz_poly, fmpz_poly]:
    """One Landen step, which keeps the mean of A(2 cos θ)/B(2 cos θ).

    Both are multiplied by B(-x). The numerator's odd part then has mean 0, and what is left is a function
    of x² = 2 cos 2θ + 2.

    >>> circle_step(fmpz_poly([1]), fmpz_poly([3, 1]))
    (3, (-1)*x + 7)
    """
    a, b = even_parts(a, b)
    return doubled(a), doubled(b)


def even_parts(a: fmpz_poly, b: fmpz_poly) -> tuple[fmpz_poly, fmpz_poly]:
    """Of A(x) B(-x) and B(x) B(-x), as polynomials in x²."""
    a_even, a_odd = even_odd(a)
    even, odd = even_odd(b)
    return a_even * even - (a_odd * odd).left_shift(1), even * even - (odd * odd).left_shift(1)


def doubled(p: fmpz_poly) -> fmpz_poly:
    """From a polynomial in x² = (2 cos θ)² to one in 2 cos 2θ."""
    return p(_X_PLUS_2)
