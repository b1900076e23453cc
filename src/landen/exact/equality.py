"""Whether a convergent integral equals a given rational number. None means that it is not known."""

from collections.abc import Sequence
from typing import Any, TypeVar

from flint import acb_poly, arb, fmpq, fmpq_mpoly, fmpq_poly, fmpz_poly

from landen.algebra.element import Element
from landen.algebra.field import at_ones
from landen.algebra.interval import HALF_LINE, LINE, Interval
from landen.algebra.rational import RationalFunction, deflated, has_mixed_signs, integral_multiple, residues
from landen.certified.iteration import Circle
from landen.certified.roots import Roots
from landen.certified.routes import Enclosure, even_form
from landen.support.precision import precision
from landen.theorems._circle import circle_step

P = TypeVar("P", fmpq_poly, fmpq_mpoly)

_WORK_BITS = 2**23  # degree times precision that one proof may use
_SYMMETRY_DEGREE = 1000


def rational_equals(integral: Enclosure, value: fmpq) -> bool | None:
    """What Hermite reduction leaves is a linear form in logarithms with algebraic coefficients. By Baker's
    theorem that is zero or transcendental."""
    rational, rest = integral.reduction()
    return _vanishes(rest, integral.interval) if value == rational else False


def equals_pi_times(f: RationalFunction, r: fmpq) -> bool | None:
    """Whether the integral of an even f over [0, oo) is rπ, which is that of 2r/(1 + x²)."""
    circle = fmpz_poly([1, 0, 1])
    difference = RationalFunction.of(f.num * circle * r.q - 2 * r.p * f.den, f.den * circle)
    return rational_equals(Enclosure(difference, HALF_LINE), fmpq(0))


def irrational_equals(f: Element, interval: Interval, value: fmpq) -> bool | None:
    if (scaled := without_pi(f, interval.is_cone())) is not None:
        power, g = scaled
        if value == 0 or power == 0:
            return rational_equals(Enclosure(g, interval), value)
        if (even := even_form(g, interval)) is not None:
            # The integral is π^(power + 1) times an algebraic number.
            return power == -1 and equals_pi_times(even, value)
    if value != 0 or f.degree() > _SYMMETRY_DEGREE:
        return None
    field = f.field
    residuals = _symmetry_residuals(field.coefficients(f.num), field.coefficients(f.den), field.x, interval)
    return any(all(map(field.constant_is_zero, field.coefficients(p))) for p in residuals) or None


def without_pi(f: Element, scalable: bool) -> tuple[fmpq, RationalFunction] | None:
    """(e, g) such that the integral of f is π^e times that of g, if a substitution x = y π^-w does that.

    Unless the interval is `scalable`, w must be 0."""
    places = f.places() - {0}
    if not f.num or [f.field.generators[place].head for place in places] != ["pi"]:
        return None
    (place,) = places
    exponents = [[(m[0], m[place]) for m in p.monoms()] for p in (f.num, f.den)]
    slopes = (fmpq(j - e[0][1], i - e[0][0]) for e in exponents for i, j in e if i != e[0][0])
    w = next(slopes, fmpq(0))
    num_power, den_power = ({j - w * i for i, j in e} for e in exponents)
    if len(num_power) > 1 or len(den_power) > 1 or (w and not scalable):
        return None
    return num_power.pop() - den_power.pop() - w, RationalFunction.of(at_ones(f.num), at_ones(f.den))


def _vanishes(f: RationalFunction, interval: Interval) -> bool | None:
    """For a proper f with simple poles."""
    even = even_form(f, interval)
    if not f.num or (even is not None and not even.num):
        return True
    if even is not None:
        if not has_mixed_signs(even.num):
            return False  # the integrand keeps one sign
        return _steps_cancel(even) or _below_separation(Enclosure(even, HALF_LINE))
    if f.degree() > _SYMMETRY_DEGREE:
        return None
    return not all(_symmetry_residuals(f.num.coeffs(), f.den.coeffs(), fmpq_poly([0, 1]), interval)) or None


def _steps_cancel(f: RationalFunction) -> bool:
    """Whether a few exact Landen steps leave a zero numerator. The first one is the symmetry rule."""
    a, b, _ = Circle.of(f)
    for _ in range(8):
        if b.length() * b.height_bits() > _WORK_BITS // 4:
            break
        a, b = circle_step(a, b)
    return not a


def _below_separation(integral: Enclosure) -> bool | None:
    """Decide by size. For a(x²)/q(x²) the integral is πS/2, with S = Σ c(t)/√-t over the d roots of q, where
    c = a/q' mod q. Let N be the `integral_multiple`, so that NS is an algebraic integer.
    Its conjugates are among the 2^d choices of signs, so all are at most U = N Σ |c(t)/√-t|.
    If S is not 0 their product is at least 1, and so |S| >= U^(1 - 2^d)/N.
    """
    a, q = map(deflated, integral.reduction().rest)
    d = q.degree()
    if not a or d << d > _WORK_BITS:
        return not a or None
    c = residues(a, q)
    n = integral_multiple(c, q)
    prec = 128 + c.numer().height_bits()
    roots = Roots(q).at(prec)
    with precision(prec):
        largest = sum((2 * abs(acb_poly(c)(t)) / abs(t).sqrt() for t in roots), arb(0)) * n + 1
    if not largest.is_finite():
        return None
    gap = (2**d - 1) * largest.abs_upper().fmpq().ceil().bit_length() + n.bit_length()
    bits = 256
    while d * bits <= 4 * _WORK_BITS and d * gap <= _WORK_BITS:
        ball = integral.attempt(bits)
        if not ball.contains(0):
            return False
        if ball.abs_upper() < arb((1, -gap)):  # π/2 > 1, so this bounds |S| too
            return True
        bits = max(min(8 * bits, gap + 64), bits + bits // 4)
    return None


def _symmetry_residuals(num: Sequence[Any], den: Sequence[Any], x: P, interval: Interval) -> list[P]:
    """For each natural involution m of the interval, the numerator of f(x) + f(m(x)) |m'(x)|.

    The integral of that is twice the integral of f, which is therefore 0 if a residual is.
    """
    one, ends = x**0, [end for end in interval if end is not None]
    involutions: list[tuple[P, P]] = []  # m = u/v, and |m'| = 1/v²
    if len(ends) != 1:
        involutions.append((sum(ends, fmpq(0)) - x, one))
    if not interval.is_bounded():
        a = fmpq(0) if interval == LINE else ends[0]
        involutions.append((a * (x - a) + 1, x - a))  # m = a + 1/(x - a)

    def at(coefficients: Sequence[Any], u: P, v: P) -> P:
        """v^n p(u/v), with the same n for numerator and denominator."""
        total, power = x * 0, v ** (max(len(num), len(den)) - len(coefficients))
        for c in reversed(coefficients):
            total, power = total * u + c * power, power * v
        return total

    above, below = at(num, x, one), at(den, x, one)
    return [at(num, u, v) * below + above * at(den, u, v) * v**2 for u, v in involutions]
