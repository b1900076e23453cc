"""Whether two expressions are equal throughout a region, by exact arguments. None means that none was found.

Logarithms and arctangents are eliminated through linear relations among them. Lattice reduction suggests
each relation, and an identity between the arguments proves it. What is left must vanish as a polynomial in π
and the other transcendental generators, if need be after `exponentials` has rewritten them.
"""

from collections.abc import Iterator
from contextlib import suppress
from math import prod
from random import Random

from flint import arb, fmpq, fmpz

from landen.algebra.element import Element
from landen.algebra.evaluation import field_for
from landen.algebra.field import Point, Polynomial
from landen.algebra.functions import cos, imaginary_part, pi, sin
from landen.algebra.lattice import relations
from landen.algebra.points import points_in
from landen.algebra.principal import PrincipalEvaluator
from landen.algebra.region import Region
from landen.exact import exponentials
from landen.notation.tree import Expr
from landen.support.errors import LimitError, UndecidedError
from landen.support.precision import precision

_WEIGHT_BITS = 20  # of the integers in a relation
_ANGLE_WEIGHT = 16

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
        return _polynomial_is_zero(region, _with_angles(region, p))
    return None


def _with_angles(region: Region, p: Polynomial) -> Polynomial:
    """An arctangent of sines and cosines of θ is an angle φ in θ and π, if it is tan φ and |φ| <= π/2."""
    field, f = region.field, Element(region.field, p)
    for place in (i for i in field.places(p) if field.generators[i].head == "atan"):
        u, value = Element(field, *field.generators[place].argument), f.like(field.context.gen(place))
        inner = (field.generators[i] for i in sorted(field.closure(value.num)))
        waves = [g for g in inner if g.head in ("sin", "cos")]
        if not waves or (point := _general_point(region)) is None:
            continue
        basis = [value, Element(field, *waves[0].argument), pi(field)]
        balls = [b.ball(8 * _WEIGHT_BITS, point) for b in basis]
        for own, *weights in relations(balls, 4 * _WEIGHT_BITS) if all(b.is_finite() for b in balls) else ():
            if own and max(map(abs, (own, *weights))) <= _ANGLE_WEIGHT:
                phi = (basis[1] * int(weights[0]) + basis[2] * int(weights[1])) / -int(own)
                is_inside = all(region.known_sign(basis[2] / 2 + side * phi) > 0 for side in (1, -1))
                if is_inside and _polynomial_is_zero(region, (u * cos(region, phi) - sin(region, phi)).num):
                    f = f.substituted(place, phi)
    return f.num


def vanishes(region: Region, p: Polynomial) -> bool:
    """Whether it is proved to, throughout the region."""
    return not p or bool(_is_zero(region, p))


def _polynomial_is_zero(region: Region, p: Polynomial) -> bool | None:
    field = region.field
    p = field.reduced(p)
    known = field.constant_is_zero(p) if field.is_constant(p) else _coefficients_are_zero(region, p) or None
    if known is None and any(field.generators[i].head in exponentials.HEADS for i in field.closure(p)):
        return _is_zero_in_units(region, p) or None
    return known


def _coefficients_are_zero(region: Region, p: Polynomial) -> bool:
    """As a polynomial in i and the transcendental generators."""
    field = region.field
    others = {i for i in field.places(p) if i not in field.related or field.generators[i].head == "i"}
    others -= set(range(len(field.parameters) + 1))
    return all(_algebraic_is_zero(region, c) for c in field.grouped(p, others).values())


def _is_zero_in_units(region: Region, p: Polynomial) -> bool:
    """A square root of exponentials or sines goes first, as in `_algebraic_is_zero`."""
    field = region.field
    p = field.reduced(p)
    if field.is_constant(p) and field.visible_sign(p, 256):
        return False
    if _coefficients_are_zero(region, exponentials.in_units(region, p)):
        return True
    for place in field.related:
        radicand, *rest = field.generators[place].relation
        heads = {field.generators[i].head for i in field.places(radicand)}
        if p.degrees()[place] == 1 and len(rest) == 1 and not heads.isdisjoint(exponentials.HEADS):
            u, v = (Element(field, c) for c in field.coefficients(p, place))
            return (
                _is_zero_in_units(region, (u * u - v * v * radicand).num)
                and region.sign(u) * region.sign(v) < 0
            )
    return False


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
