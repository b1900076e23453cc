"""The oracle's numbers: exact while they are rational, and mpmath's from then on.

A sum is zero if it cancels three quarters of the working bits, and is not if it cancels under three eighths.
Anything between is `Unsure`, and the caller starts again with more bits.
"""

import math
from fractions import Fraction

from mpmath import MPContext

mp = MPContext()  # of its own, so that no other test's precision is touched
EXACT = (int, Fraction)


class Unsure(Exception):
    """The oracle cannot tell at this precision."""


class Undefined(Exception):
    """A division by zero, a function at its singularity, or a number that should be real and is not."""


def inexact(a):
    return mp.mpf(a.numerator) / a.denominator if type(a) is Fraction else mp.convert(a)


def as_fraction(a):
    if type(a) in EXACT:
        return Fraction(a)
    negative, mantissa, exponent, _ = a._mpf_
    return (-1) ** negative * int(mantissa) * Fraction(2) ** exponent


def is_real(a):
    return type(a) is not mp.mpc


def tidy(z):
    """Without a part that is only rounding, which would otherwise choose the side of a branch cut."""
    if is_real(z):
        return z
    noise = mp.mag(z) - 3 * mp.prec // 4
    if mp.mag(z.imag) <= noise:
        return z.real
    return mp.mpc(0, z.imag) if mp.mag(z.real) <= noise else z


def unless_noise(value, size):
    """A sum whose largest term was about 2^size, or 0 if it is only their rounding."""
    if not value:
        return 0
    lost = size - mp.mag(value)
    if lost >= 3 * mp.prec // 4:
        return 0
    if lost > 3 * mp.prec // 8:
        raise Unsure(f"a sum cancels {lost} bits")
    return tidy(value)


def add(*terms):
    terms = [a for a in terms if a]
    if all(type(a) in EXACT for a in terms):
        return sum(terms)
    terms = [inexact(a) for a in terms]
    return unless_noise(mp.fsum(terms), max(map(mp.mag, terms)))


def times(a, b):
    if type(a) in EXACT and type(b) in EXACT:
        return a * b
    return tidy(inexact(a) * inexact(b)) if a and b else 0


def power(a, exponent):
    """The principal value."""
    if not a:
        if not is_real(exponent) or exponent < 0:
            raise Undefined("a division by zero")
        return 0 if exponent else 1
    if type(exponent) not in EXACT:
        return tidy(inexact(a) ** exponent)
    if exponent.denominator == 1:
        n = int(exponent)
        return Fraction(a) ** n if type(a) in EXACT and n < 0 else tidy(a**n)
    if exponent.denominator == 2:
        return power(sqrt(a), exponent.numerator)
    return power(tidy(mp.root(inexact(a), exponent.denominator)), exponent.numerator)


def over(a, b):
    return times(a, power(b, -1))


def sqrt(a):
    if type(a) in EXACT and a >= 0:
        root = Fraction(math.isqrt(a.numerator), math.isqrt(a.denominator))
        if root * root == a:
            return root
    return tidy(mp.sqrt(inexact(a)))


def sign(a):
    if not is_real(a):
        raise Undefined("the sign of a complex number")
    return (a > 0) - (a < 0)


def compare(a, b):
    """The sign of a - b. Either may be a float's infinity."""
    if type(a) is float or type(b) is float:
        a, b = (end if type(end) is float else 0 for end in (a, b))
        return sign(a - b) if a != b else 0
    return sign(add(a, -b))


def agree(a, b):
    """To half of the working bits."""
    a, b = inexact(a), inexact(b)
    return a == b or mp.mag(a - b) <= mp.mag(a) - mp.prec // 2
