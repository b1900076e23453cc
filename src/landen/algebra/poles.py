"""Whether the integral of a rational function diverges, and why, decided exactly."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from flint import arb, fmpq, fmpz_poly

from landen.algebra.interval import Interval
from landen.algebra.isolation import Point, Root, integer_roots, sign_change, signs_of
from landen.algebra.powers import squarefree_layers
from landen.algebra.rational import RationalFunction, has_mixed_signs, reflect, sign
from landen.support.precision import precision

_SHORT = 48  # the degree up to which a factor is searched in a moment


class Pole(NamedTuple):
    where: Root
    order: int


class EndPole(NamedTuple):
    end: int  # 0 for the smaller limit, 1 for the larger
    order: int


class Tail(NamedTuple):
    """The integrand behaves like x^power at an infinite end, with power >= -1."""

    power: int


class Divergent(Exception):
    """Carries the cause up to the layer that can put it into words."""

    def __init__(self, cause: Pole | EndPole | Tail) -> None:
        self.cause = cause


def require_decay(num_degree: int, den_degree: int, interval: Interval) -> None:
    if num_degree >= 0 and num_degree > den_degree - 2 and not interval.is_bounded():
        raise Divergent(Tail(num_degree - den_degree))


def require_no_root(
    order: int,
    interval: Interval,
    sign_at: Callable[[Point], int],
    roots_on_side: Callable[[int, fmpq, Point], Iterator[Root]],
) -> None:
    """Raise at a zero in the interval of a squarefree factor that has this order in the denominator."""
    for x in (interval.lower, interval.upper, fmpq(0)):
        if x is not None and interval.holds(x) and sign_at(x) == 0:
            raise Divergent(Pole(Root(x, x), order))
    for side, a, b in interval.sides():
        for root in roots_on_side(side, a, b):
            raise Divergent(Pole(root if side > 0 else Root(-root.upper, -root.lower), order))


def has_evident_pole(den: fmpz_poly, distinct: fmpz_poly, interval: Interval) -> bool:
    """Whether the values at the ends, 0 and ±1 show one, or a short repeated factor does.

    False proves nothing. `distinct` is the squarefree part of the denominator."""
    lead = den.leading_coefficient()
    points = {x for x in (*interval, fmpq(-1), fmpq(0), fmpq(1)) if x is not None and interval.holds(x)}
    with precision(64):
        values = [den(arb(x)) for x in points]
    values += [arb(side ** den.degree() * sign(lead)) for side, _, b in interval.sides() if b is None]
    if any(v < 0 for v in values) and any(v > 0 for v in values):
        return True
    roots = (x for x in points if x and not lead % x.q and not den[0] % x.p)  # all that could be
    if any(v.contains(0) for v in values) and any(not den(x) for x in roots):
        return True
    layers = squarefree_layers(den // distinct)[1] if distinct.degree() < den.degree() else []
    return any(has_zero(q, interval) for q, _ in layers if q.degree() <= _SHORT)


def has_plain_pole(f: RationalFunction, interval: Interval) -> bool:
    """Whether the denominator changes sign between some dozens of points. False proves nothing."""
    sides = [(f.den if side > 0 else reflect(f.den), a, b) for side, a, b in interval.sides()]
    return any(has_mixed_signs(p) and sign_change(signs_of(p), a, b) for p, a, b in sides)


def require_no_pole(den: fmpz_poly, interval: Interval) -> None:
    for factor, order in squarefree_layers(den)[1]:
        require_no_root(order, interval, signs_of(factor), partial(_roots_on_side, factor))


def _roots_on_side(p: fmpz_poly, side: int, a: fmpq, b: Point) -> Iterator[Root]:
    return integer_roots(p if side > 0 else reflect(p), a, b)


def has_zero(p: fmpz_poly, interval: Interval) -> bool:
    try:
        require_no_pole(p, interval)
    except Divergent:
        return True
    return False
