"""Real zeros of a polynomial whose coefficients are constants of the field, by Sturm's theorem."""

from collections.abc import Callable, Iterator

from flint import fmpq

from landen.algebra.euclid import chain, degree, trimmed
from landen.algebra.field import Field, Polynomial
from landen.algebra.interval import Interval
from landen.algebra.isolation import Point, Root, positive_roots, signs_of, sturm_counter, variations
from landen.algebra.poles import require_no_root


def signs(field: Field, p: Polynomial) -> Callable[[Point], int]:
    """The sign of a trimmed p, as a function of the point."""
    if (rational := field.univariate(p)) is not None:
        return signs_of(rational.numer())
    return lambda x: field.sign(field.leading(p) if x is None else p.subs({0: x}))


def signs_at_zeros(field: Field, g: Polynomial, v: Polynomial, interval: Interval) -> set[int]:
    """The signs that g takes at the zeros of a squarefree v, which has none at the limits or with g.

    By Tarski's theorem, the chain of v and v'g counts each zero with the sign of g there.
    """

    def count(weight: Polynomial) -> int:
        members = chain(field, v, trimmed(field, field.multiply(v.derivative(0), weight)))
        flip = -1 if interval.lower is None else 1  # from +oo to -oo
        at_lower = (flip ** degree(p) * signs(field, p)(interval.lower) for p in members)
        return variations(at_lower) - variations(signs(field, p)(interval.upper) for p in members)

    zeros, signed = count(v**0), count(g)
    return {side for side in (1, -1) if zeros + side * signed}


def require_no_zero(field: Field, factor: Polynomial, order: int, interval: Interval) -> None:
    def roots(side: int, a: fmpq, b: Point) -> Iterator[Root]:
        p = factor.compose(side * field.x, *field.context.gens()[1:])
        members = [signs(field, member) for member in chain(field, p, p.derivative(0))]
        return positive_roots(sturm_counter(members), a, b)

    require_no_root(order, interval, signs(field, factor), roots)
