"""The oracle's polynomials: tuples of coefficients, ascending, without leading zeros."""

import math
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate, pairwise, zip_longest

import numpy

from .arithmetic import EXACT, Unsure, add, inexact, is_real, mp, over, sign, sqrt, tidy, times

_ISOLATED_DEGREE = 64  # past which isolating real roots in Python takes seconds


class TooLarge(Exception):
    """The oracle would take too long."""


def trimmed(p):
    p = list(p)
    while p and not p[-1]:
        p.pop()
    return tuple(p)


def total(*polynomials):
    return trimmed(add(*column) for column in zip_longest(*polynomials, fillvalue=0))


def product(p, q):
    columns = [[] for _ in range(len(p) + len(q) - 1)]
    for i, a in enumerate(p):
        if a:
            for j, b in enumerate(q):
                if b:
                    columns[i + j].append(times(a, b))
    return trimmed(add(*column) for column in columns)


def quotient(p, q):
    rest, found = list(p), []
    while len(rest) >= len(q):
        found.append(over(rest.pop(), q[-1]))
        for i, c in enumerate(q[:-1], len(rest) - len(q) + 1):
            rest[i] = add(rest[i], -times(found[-1], c))
    return tuple(reversed(found))


def primitive(p):
    """A positive multiple of a rational polynomial, with coprime integers."""
    scale = math.lcm(*(c.denominator for c in p))
    whole = [int(c * scale) for c in p]
    content = math.gcd(*whole)
    return tuple(c // content for c in whole)


def _sturm_chain(p):
    """Its last member is the gcd of p and p'."""
    chain = [primitive(p), primitive([k * c for k, c in enumerate(p)][1:])]
    while True:
        rest, q = chain[-2:]
        while len(rest) >= len(q):
            shifted, top = [0] * (len(rest) - len(q)) + list(q), sign(q[-1]) * rest[-1]
            rest = trimmed(abs(q[-1]) * a - top * b for a, b in zip(rest, shifted, strict=True))
        if not rest:
            return chain
        chain.append(primitive([-c for c in rest]))


def _sign_changes(numbers):
    return sum(a != b for a, b in pairwise(c > 0 for c in numbers if c))


def roots(p):
    """All of them, each as often as it occurs. With irrational coefficients, p must be squarefree unless it
    is a quadratic in x, x², x³ or x⁴."""
    return _roots(p, mp.prec)


@lru_cache(maxsize=4096)
def _roots(p, bits):
    if len(p) == 1:
        return ()
    if not p[0]:
        return (0, *roots(p[1:]))
    if len(p) == 2:
        return (over(-p[0], p[1]),)
    if len(p) == 3:
        c, b, a = p
        d = sqrt(add(times(b, b), times(-4, times(a, c))))
        q = over(add(b, d if b > 0 else -d), -2)  # the choice in which nothing cancels
        return over(q, a), over(c, q)
    if not any(p[1::2]):
        return tuple(times(side, sqrt(y)) for y in roots(p[::2]) for side in (1, -1))
    if any(type(c) not in EXACT for c in p):
        is_in_cubes = not any(p[1::3] + p[2::3])
        return tuple(z for y in roots(p[::3]) for z in _cube_roots(y)) if is_in_cubes else _simple_roots(p)
    chain = _sturm_chain(p)
    if len(repeated := chain[-1]) > 1:
        return roots(quotient(p, repeated)) + roots(repeated)
    found = _simple_roots(p)
    real = _sign_changes(q[-1] * (-1) ** len(q) for q in chain) - _sign_changes(q[-1] for q in chain)
    if sum(map(is_real, found)) != real:
        raise Unsure("the roots disagree with Sturm's count")
    return found


def _cube_roots(y):
    y, turn = inexact(y), mp.expjpi(mp.mpf(2) / 3)
    root = mp.sign(y) * mp.cbrt(abs(y)) if is_real(y) else mp.cbrt(y)
    return root, root * turn, root * turn.conjugate()


def _simple_roots(p):
    """By Newton's method from NumPy's roots, or if that fails by mpmath's slower method."""
    descending = [inexact(c) for c in reversed(p)]
    guesses = numpy.roots([float(c / descending[0]) for c in descending])
    apart = all(abs(a - b) > 1e-4 * abs(a) for i, a in enumerate(guesses) for b in guesses[:i])
    if apart:
        upper = [_newton(descending, tidy(mp.mpc(complex(z)))) for z in guesses if z.imag >= 0]
        if None not in upper:
            return (*upper, *(z.conjugate() for z in upper if not is_real(z)))
    try:
        return tuple(map(tidy, mp.polyroots(descending, maxsteps=400, extraprec=mp.prec)))
    except mp.NoConvergence:
        raise Unsure("the roots were not found") from None


def _newton(descending, guess):
    """None unless it settles beside the guess, so that two guesses cannot give one root."""
    z = guess
    for _ in range(mp.prec.bit_length()):
        value, slope = mp.polyval(descending, z, derivative=True)
        step = value / slope
        z -= step
        if mp.mag(step) < mp.mag(z) - mp.prec // 2:
            return tidy(z) if abs(z - guess) < 1e-6 * abs(guess) else None
    return None


def real_root(p, index):
    """Of an irreducible rational polynomial, counted upward from 0."""
    if len(p) - 1 > _ISOLATED_DEGREE:
        raise TooLarge
    p = primitive(p)
    mirrored = [c * (-1) ** k for k, c in enumerate(p)]
    intervals = sorted([*((-b, -a) for a, b in _positive_roots(mirrored)), *_positive_roots(p)])
    return _refined(p, *intervals[index])


def _shifted(p):
    """p(x + 1)."""
    descending, found = p[::-1], []
    while descending:
        *descending, last = accumulate(descending)
        found.append(last)
    return found


def _positive_roots(p):
    """An interval for each, by Descartes' rule of signs and bisection."""
    n, top = len(p) - 1, p[-1].bit_length()
    bits = max(0, *((c.bit_length() - top) // (n - k) + 2 for k, c in enumerate(p[:-1])))  # Fujiwara's bound
    pending = [([c << bits * k for k, c in enumerate(p)], Fraction(0), Fraction(2**bits))]
    while pending:
        q, a, b = pending.pop()
        changes = _sign_changes(_shifted(q[::-1]))
        if changes == 1:
            yield a, b
        elif changes:
            left = [c << n - k for k, c in enumerate(q)]
            pending += [(left, a, (a + b) / 2), (_shifted(left), (a + b) / 2, b)]


def _refined(p, a, b):
    """Abbott's quadratic interval refinement: the secant picks one of many cells, and signs confirm it."""

    def at(x):
        value = 0
        for k, c in enumerate(reversed(p)):
            value = value * x.numerator + (c << k * (x.denominator.bit_length() - 1))
        return mp.ldexp(value, (1 - len(p)) * (x.denominator.bit_length() - 1))

    bits, at_a, at_b = 1, at(a), at(b)
    while (b - a) * 2**mp.prec > abs(a):
        cell = (b - a) / 2**bits  # the ends stay dyadic, as `at` needs
        left = a + cell * min(int(mp.ldexp(at_a / (at_a - at_b), bits)), 2**bits - 1)
        at_left, at_right = at(left), at(left + cell)
        if at_left * at_right <= 0:
            a, b, at_a, at_b, bits = left, left + cell, at_left, at_right, min(2 * bits, mp.prec // 2)
        elif at_a * at_left < 0:
            b, at_b, bits = left, at_left, max(1, bits // 2)
        else:
            a, at_a, bits = left + cell, at_right, max(1, bits // 2)
    return inexact(a)
