"""Whether two expressions are equal throughout a region, by exact arguments. None means that none was found.

Logarithms and arctangents are eliminated through linear relations among them. Lattice reduction suggests
each relation, and an identity between the arguments proves it. What is left must vanish as a polynomial in π
and the other transcendental generators.
"""

from collections.abc import Iterator
from contextlib import suppress
from math import prod
from random import Random

from flint import arb, fmpq, fmpz

from landen.algebra.element import Element
from landen.algebra.evaluation import field_for
from landen.algebra.field import Point, Polynomial
from landen.algebra.functions import imaginary_part, pi
from landen.algebra.lattice import relations
from landen.algebra.points import points_in
from landen.algebra.principal import PrincipalEvaluator
from landen.algebra.region import Region
from landen.notation.tree import Expr
from landen.support.errors import LimitError, UndecidedError
from landen.support.precision import precision

_WEIGHT_BITS = 20  # of the integers in a relation

Relation = dict[int, fmpz]  # Σ weight · generator = 0, by place. The first place is not that of π


def are_equal(a: Expr, b: Expr, region: Region | None = None) -> bool | None:
    """On the principal branches. Only constants can be found to differ, and parameters need a `Case`."""
    evaluator = PrincipalEvaluator(region or Region(field_for([a, b])))
    gap = evaluator.value(a) - evaluator.value(b)
    real, imaginary = evaluator.parts(gap)
    if not evaluator.region.is_general(real.den):
        return None
    answers = {_is_zero(evaluator.region, part.num) for part in (real, imaginary)}
    return min(answers, key=[False, None, True].index)


def _is_zero(region: Region, p: Polynomial) -> bool | None:
    p = region.field.reduced(p)
    with suppress(LimitError, UndecidedError):
        for head in ("log", "atan"):
            while p and (relation := next(_relations(region, p, head), None)):
                p = _eliminated(region, p, relation)
        return _polynomial_is_zero(region, p)
    return None


def _polynomial_is_zero(region: Region, p: Polynomial) -> bool | None:
    field = region.field
    p = field.reduced(p)
    if field.is_constant(p):
        return field.constant_is_zero(p)
    transcendental = set(field.places(p)) - set(field.related) - set(range(len(field.parameters) + 1))
    return all(_algebraic_is_zero(region, c) for c in field.grouped(p, transcendental).values()) or None


def _algebraic_is_zero(region: Region, p: Polynomial) -> bool:
    """Roots may depend on each other: u + v√r is zero where u² = v²r and the signs of u and v differ."""
    field = region.field
    p = field.reduced(p)
    place = max((i for i in field.places(p) if i in field.related and i not in field.constants), default=None)
    if field.is_zero(p):
        return True
    if place is None or len(relation := field.generators[place].relation) > 2:
        return False
    u, v = (Element(field, c) for c in field.coefficients(p, place))
    return (
        _algebraic_is_zero(region, (u * u - v * v * relation[0]).num) and region.sign(u) * region.sign(v) < 0
    )


def _relations(region: Region, p: Polynomial, head: str) -> Iterator[Relation]:
    field = region.field
    places = [place for place in field.places(p) if field.generators[place].head == head]
    if not places or (point := _general_point(region)) is None:
        return
    arguments = [Element(field, *field.generators[place].argument) for place in places]
    if head == "atan":
        places += pi(field).places()
    bits = 4 * _WEIGHT_BITS * len(places) + 4 * max(a.height_bits() for a in arguments)

    def total(weights: list[fmpz], point: Point, prec: int) -> arb:
        return field.ball(
            sum((field.context.gen(i) * e for i, e in zip(places, weights, strict=True)), 0 * p), prec, point
        )

    values = [field.ball(field.context.gen(place), 2 * bits, point) for place in places]
    for weights in relations(values, bits) if all(value.is_finite() for value in values) else ():
        powers = [(a, int(e)) for a, e in zip(arguments, weights, strict=False) if e]
        if (
            not powers
            or max(map(abs, weights)) >= 2**_WEIGHT_BITS
            or not total(weights, point, 2 * bits).contains(0)
        ):
            continue
        if head == "log":
            above, below = (
                prod((a ** (s * e) for a, e in powers if s * e > 0), start=arguments[0] ** 0) for s in (1, -1)
            )
            proved = _polynomial_is_zero(region, (above - below).num)
        else:
            # The sum is a multiple of π. It is continuous between the poles of the arguments, so in each
            # piece one point at which it is below 1 shows which multiple.
            proved = _polynomial_is_zero(region, imaginary_part(powers))
            sums = (total(weights, sample, 2 * bits) for sample in _pieces(region, [a for a, _ in powers]))
            with precision(2 * bits):
                proved = proved and all(abs(value) < 1 for value in sums)
        if proved:
            yield {place: e for place, e in zip(places, weights, strict=True) if e}


def _general_point(region: Region) -> Point | None:
    """One at which the values have no relation by chance. It only serves to suggest relations."""
    if not region.field.parameters:
        return {}
    rng, point = Random(0), next(points_in(region), None)
    return None if point is None else {i: x + fmpq(rng.getrandbits(64), 3**66) for i, x in point.items()}


def _pieces(region: Region, arguments: list[Element]) -> Iterator[Point]:
    if all(a.is_constant() for a in arguments):
        yield {}
    else:
        yield from region.cells([p for a in arguments for p in (a.num, a.den)])


def _eliminated(region: Region, p: Polynomial, relation: Relation) -> Polynomial:
    """A nonzero multiple of p, with the relation's first generator written in the others."""
    field, ((place, weight), *others) = region.field, relation.items()
    value = -sum((field.context.gen(i) * e for i, e in others), 0 * p) / weight
    return Element(field, p).substituted(place, Element(field, value)).num
