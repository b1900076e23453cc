"""Hermite reduction: the rational part of an antiderivative, found without factoring.

This is the quadratic version in Bronstein, Symbolic Integration I, section 2.2.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly, fmpz_poly

from landen.algebra.dense import value_at
from landen.algebra.interval import Interval, finite
from landen.algebra.powers import squarefree_layers
from landen.algebra.rational import RationalFunction, inverse
from landen.support import caps, progress


class Reduction(NamedTuple):
    """The integral of f over an interval is `rational` plus that of `rest`, which has simple poles only."""

    rational: fmpq
    rest: RationalFunction


def hermite_reduce(f: RationalFunction, interval: Interval) -> Reduction:
    """Reduce an integral that is known to converge. The rest is proper, and even if f is."""
    # The antiderivative's rational part is proper on an unbounded interval, so it vanishes at infinity.
    ends = finite(interval)
    for _, x in ends:
        caps.require_room(1, f.degree() * x.height_bits())
    values, rest = rational_part(f, [x for _, x in ends])
    return Reduction(sum((s * value for (s, _), value in zip(ends, values, strict=True)), fmpq(0)), rest)


def rational_part(f: RationalFunction, points: Sequence[Any]) -> tuple[list[Any], RationalFunction]:
    """The values of the antiderivative's rational part at these points of any field, and the rest of f."""
    den = fmpq_poly(f.den)
    length = max(f.num.degree() - f.den.degree() + 1, 0)  # of the polynomial part
    if length:
        caps.require_room(length, length * _root_bits(f.den))
    whole, num = divmod(fmpq_poly(f.num), den)
    values = [value_at(whole.integral(), x) for x in points]

    for factor, multiplicity in squarefree_layers(f.den)[1]:
        if multiplicity == 1:
            continue
        v = fmpq_poly(factor)
        u = den // v**multiplicity
        slope = u * v.derivative()
        caps.require_room(v.degree(), (v.degree() + u.degree()) * f.den.height_bits())
        reciprocal = inverse(slope, v)
        totals, scales = [x * 0 for x in points], [1 / value_at(v, x) for x in points]
        for j in range(multiplicity - 1, 0, -1):
            progress.report("reducing repeated poles", multiplicity - j)
            caps.require_room(num.length(), num.numer().height_bits())
            # num/(u v^(j+1)) = (b/v^j)' + (new num)/(u v^j), where num + j b u v' = 0 mod v.
            b = (num % v) * reciprocal % v / -j
            num = (num + j * b * slope) // v - u * b.derivative()
            totals = [(t + value_at(b, x)) * s for t, x, s in zip(totals, points, scales, strict=True)]
        values = [value + total for value, total in zip(values, totals, strict=True)]
        den = u * v
    return values, RationalFunction.of(num, den)


def _root_bits(p: fmpz_poly) -> int:
    """About how many bits the quotient's coefficients gain at each step of a division by p."""
    n = p.degree()
    growth = max((c.bit_length() // (n - i) for i, c in enumerate(p.coeffs()[:-1])), default=0)
    return growth + p.leading_coefficient().bit_length() if n else 0
