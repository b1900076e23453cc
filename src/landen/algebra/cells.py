"""A point in each connected piece of the set on which none of some polynomials vanishes.

This is cylindrical decomposition with only the cells of full dimension (McCallum, Strzeboński). Over a
connected set on which leading coefficients, discriminants and resultants have no zero, the real roots in the
last variable are continuous and never meet. So all points are rational, and all arithmetic is exact.
"""

from collections.abc import Iterator
from itertools import combinations, pairwise
from math import prod

from flint import fmpq, fmpq_mpoly_ctx, fmpq_poly

from landen.algebra.field import Point, Polynomial, at_ones, height_bits
from landen.algebra.isolation import Root, real_roots
from landen.algebra.rational import simplest_between
from landen.support import caps, effort

# The work is doubly exponential in the number of variables. Past these sizes LimitError is raised.
_VARIABLES = 4
_DEGREE = 32
_FACTORS = 16
_BITS = 2048
_POINTS = 1000
_TERMS = 40_000


def cell_points(polynomials: list[Polynomial], places: list[int], sides: list[Polynomial]) -> Iterator[Point]:
    """For nonzero polynomials in the generators at these places, the first of which get their values first.

    The `sides` are among them, and the points at which one is negative are left out.
    """
    caps.require(len(places), _VARIABLES, "the number of parameters in a decomposition")
    context = fmpq_mpoly_ctx.get(("y", max(len(places), 1)), "lex")

    def small(given: list[Polynomial]) -> list[Polynomial]:
        terms = ({tuple(m[i] for i in places): c for m, c in p.terms()} for p in given if not p.is_constant())
        return [context.from_dict(own) for own in terms]

    for count, point in enumerate(_points(small(polynomials), small(sides), len(places))):
        caps.require(count, _POINTS, "the number of cells")
        yield dict(zip(places, point, strict=True))


def _points(polynomials: list[Polynomial], sides: list[Polynomial], variables: int) -> Iterator[list[fmpq]]:
    if variables == 0:
        yield []
        return
    last = variables - 1
    factors = {str(q): q for p in polynomials for q, _ in p.factor()[1]}.values()
    top = [q for q in factors if q.degrees()[last] > 0]
    caps.require(len(top), _FACTORS, "the number of boundaries in a decomposition")
    caps.require(sum(int(q.total_degree()) for q in top), _DEGREE, "the degree of a decomposition")
    caps.require(max(map(height_bits, top), default=0), _BITS, "the size of a boundary's coefficients")
    projection = [q for q in factors if q.degrees()[last] == 0]
    size = sum(len(q) * int(q.degrees()[last]) for q in top)
    caps.require(size * size * last, _TERMS, "the estimated number of terms in a projection")
    effort.spend(size * size * last // 20)
    if last:
        # The resultant with the derivative is the discriminant times the leading coefficient.
        projection += [q.resultant(q.derivative(last), last) for q in top]
        projection += [p.resultant(q, last) for p, q in combinations(top, 2)]

    for count, below in enumerate(_points(projection, [q for q in sides if not q.degrees()[last]], last)):
        caps.require(count, _POINTS, "the number of cells")
        effort.spend(5 + size)
        values: dict[str | int, fmpq] = dict(enumerate(below))
        fibre = prod((at_ones(q.subs(values), last) for q in top), start=fmpq_poly([1]))
        walls = [at_ones(q.subs(values), last) for q in sides if q.degrees()[last]]
        yield from ([*below, y] for y in _between_roots(fibre) if all(wall(y) > 0 for wall in walls))


def _between_roots(p: fmpq_poly) -> list[fmpq]:
    """A simple number in each interval that the real roots of a squarefree p leave."""
    rational = [Root(r, r) for r, _ in sorted(p.roots())]
    effort.spend(25 * (p.degree() - len(rational)))
    roots = rational if len(rational) == p.degree() else real_roots(p.numer())
    if not roots:
        return [fmpq(1)]
    points = [fmpq(roots[0].lower.floor() - 1)]
    for left, right in pairwise(roots):
        margin = (right.lower - left.upper) / 4
        a, b = left.upper + margin, right.lower - margin
        simple = simplest_between(a, b, a.height_bits())
        points.append(a if simple is None else simple)
    return [*points, fmpq(roots[-1].upper.ceil() + 1)]
