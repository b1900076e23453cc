"""Solving an equation between the parameters for one of them."""

from collections.abc import Iterator

from landen.algebra.element import Element
from landen.algebra.field import Polynomial
from landen.algebra.functions import pi
from landen.algebra.isolation import real_roots
from landen.algebra.region import Region
from landen.exact.algebraic import Algebraic
from landen.exact.formulas.integrand import NotCovered
from landen.exact.writing import polynomial_tree, written
from landen.notation import tree
from landen.notation.tree import Expr
from landen.notation.writer import as_text


def solutions(region: Region, p: Polynomial) -> Iterator[tuple[str, Expr]]:
    """Pairs of a parameter and a value in the others, such that each zero of p in the region satisfies one.

    More points may satisfy them, and a zero at which a radicand vanishes may be left out.
    """
    field = region.field
    for q in region.possible_zeros(Element(field, p)):
        generator = field.bare(q)
        if field.is_plain(q):
            yield from _solved(region, q)
        elif generator is not None and generator.head in ("log", "atan"):
            num, den = generator.argument
            yield from solutions(region, num - den if generator.head == "log" else num)
        elif (arguments := _zeros_of_function(region, q)) is not None:
            yield from (pair for u in arguments for pair in solutions(region, u.num))
        elif (norm := field.norm(q, but=field.constants)) != q and not field.is_zero(norm):
            yield from solutions(region, norm)
        else:
            raise _unsolved(region, q)


def _zeros_of_function(region: Region, q: Polynomial) -> list[Element] | None:
    """Of exp(u) - 1 and, where |u| <= 2π, of a sine or a cosine less 0 or ±1. Each is u less a constant."""
    field, (place, *others) = region.field, region.field.places(q)
    g, value = field.generators[place], field.context.gen(place) - q / q.leading_coefficient()
    if others or g.head not in ("exp", "sin", "cos") or not value.is_constant():
        return None
    u = Element(field, *g.argument)
    if g.head == "exp":
        return [u] if value.is_one() else None
    quarter, waves = pi(field) / 2, (1, 0, -1, 0) if g.head == "cos" else (0, 1, 0, -1)
    zeros = [u - quarter * k for k in range(-4, 5) if (value - waves[k % 4]).is_zero()]
    is_bounded = all(region.known_sign(4 * quarter + side * u) > 0 for side in (1, -1))
    return zeros if zeros and is_bounded else None


def _solved(region: Region, p: Polynomial) -> Iterator[tuple[str, Expr]]:
    field = region.field
    place = min(
        set(field.places(p)) - field.constants, key=lambda i: (p.degrees()[i], len(field.leading(p, i)))
    )
    name, coefficients = field.generators[place].label, field.coefficients(p, place)
    match [Element(field, c) for c in coefficients]:
        case [_, *others] if not others[-1]:
            raise _unsolved(region, p)
        case [c, b]:
            yield name, written(-c / b).tree()
        case [c, b, a]:
            middle, square = written(-b / (2 * a)).tree(), written((b * b - 4 * a * c) / (4 * a * a)).tree()
            root = tree.call("root", square, tree.number(2))  # unlike sqrt, it must be real even if squared
            yield from ((name, tree.total(middle, side)) for side in (root, tree.negative(root)))
        case _:
            if (rational := field.univariate(p, place)) is None:
                raise _unsolved(region, p)
            count = len(real_roots(rational.numer()))
            yield from ((name, Algebraic(rational.numer(), index).tree()) for index in range(count))
    yield from solutions(region, coefficients[-1])  # there the values above divide by zero


def _unsolved(region: Region, p: Polynomial) -> NotCovered:
    return NotCovered(f"the points with {as_text(polynomial_tree(region.field, p))} = 0 are not covered")
