"""A sum of logarithms and arctangents of elements, in which like terms merge."""

from collections.abc import Sequence
from typing import TypeAlias

from flint import fmpq

from landen.algebra import functions
from landen.algebra.element import Element
from landen.algebra.euclid import Factorization
from landen.algebra.region import Region
from landen.algebra.tower import Surd
from landen.exact.logarithms import Sum
from landen.exact.shapes import Shape, added, shortest
from landen.exact.writing import number_and_rest, written
from landen.notation import tree
from landen.notation.tree import Expr

Nested: TypeAlias = "Element | Sequence[Nested]"

_SPREAD_TERMS = 4  # an argument with more is not written term by term
_JOINED_TERMS = 150  # a longer numerator is not joined with others


class Terms:
    """rational + angle · π + Σ c log(a) + Σ c atan(a) + others."""

    def __init__(self, region: Region) -> None:
        self.region = region
        self.rational = self.angle = Element(region.field, 0)
        self.others: list[Shape] = []
        self.logs: list[tuple[Element, Element]] = []
        self.atans: list[tuple[Element, Element]] = []

    def add_log(self, c: Element, a: Element) -> None:
        if not c or a == 1:
            return
        for i, (other, b) in enumerate(self.logs):
            if (r := _exponent(a, b)) is not None:
                self.logs[i] = other + c * r, b
                return
        for i, (other, b) in enumerate(self.logs):
            if other and (r := _ratio(c, other)) is not None and r.height_bits() <= 2:
                self.logs[i] = other / r.q, b ** int(r.q) * a ** int(r.p)
                return
        self.logs.append((c, a))

    def add_atan(self, c: Element, a: Element) -> None:
        if (turns := functions.rational_angle(a)) is not None:
            self.angle += c * turns
            return
        for i, (other, b) in enumerate(self.atans):
            if a in (b, -b):
                self.atans[i] = other + (c if a == b else -c), b
                return
        self.atans.append((c, a))

    def shape(self) -> Shape:
        """Numbers in square roots are added as on the fast path, in one `Sum` for each factor beside them."""
        sums: dict[str, tuple[Element, Sum]] = {}

        def sum_for(c: Element) -> tuple[Surd, Sum]:
            factored = Factorization(c)
            number, rest = number_and_rest(factored)
            return number, sums.setdefault(repr(rest), (factored.product(rest), Sum()))[1]

        functions_of = []
        for head, c, a in [("log", *term) for term in self.logs] + [("atan", *term) for term in self.atans]:
            if c and (surd := functions.as_surd(a)) is not None:
                number, total = sum_for(c)
                (total.logs if head == "log" else total.atans).append((number, surd))
            elif c:
                functions_of.append(applied(self.region, head, c, a))
        plain = [] if sums else [self.rational, self.angle * functions.pi(self.region.field)]
        if sums and self.rational:
            number, total = sum_for(self.rational)
            total.constant = number
        if sums and self.angle:
            number, total = sum_for(self.angle)
            total.pi = number
        numbers = [
            written(unit, self.region).times(total.shape()[0]).merged() for unit, total in sums.values()
        ]
        shapes = [*(written(c, self.region) for c in plain), *numbers, *grouped(self.region, functions_of)]
        return gathered([*shapes[:1], *self.others, *shapes[1:]])


def _ratio(a: Element, b: Element) -> fmpq | None:
    """If it is rational. Long elements are compared as they stand, without the relations."""
    if len(a.num) * len(b.den) + len(a.den) * len(b.num) <= _JOINED_TERMS:
        return (a / b).rational()
    ratio = a.num.leading_coefficient() / b.num.leading_coefficient()
    return ratio if a.den == b.den and a.num == b.num * ratio else None


def _exponent(a: Element, b: Element) -> fmpq | None:
    """A small r for which a = b^r, of two positive products."""
    if any(len(p) > 1 for x in (a, b) for p in (x.num, x.den)) or a.places() != b.places() or b == 1:
        return None
    pairs = [(1, 1), (-1, 1), (2, 1), (-2, 1), (1, 2), (-1, 2)]
    return next((fmpq(p, q) for p, q in pairs if a**q == b**p), None)


def applied(region: Region, head: str, c: Element, a: Element) -> tuple[Element, Expr]:
    """c · head(a), with the argument the simpler way round."""
    inner = argument(region, a)
    if head == "atan" and inner.scale < 0:
        c, inner = -c, argument(region, -a)
    elif head == "log" and not inner.above:
        c, inner = -c, argument(region, 1 / a)
    return c, tree.call(head, inner.tree())


def argument(region: Region, a: Element) -> Shape:
    """In its normal form, or term by term if that is shorter."""
    options = [written(a, region)]
    if len(a.den) == 1 and 1 < len(a.num) <= _SPREAD_TERMS and not a.field.algebraic.isdisjoint(a.places()):
        terms = (Element(a.field, a.field.context.from_dict({m: c}), a.den) for m, c in a.num.terms())
        options.append(added([written(term, region) for term in terms]))
    return shortest(options)


def grouped(region: Region, terms: list[tuple[Element, Expr]]) -> list[Shape]:
    """Terms whose coefficients have a rational ratio share one."""
    groups: list[tuple[Element, list[Shape]]] = []
    for c, e in terms:
        for first, members in groups:
            if (ratio := _ratio(c, first)) is not None:
                members.append(Shape(ratio, (e,)))
                break
        else:
            groups.append((c, [Shape(fmpq(1), (e,))]))
    shapes = []
    for c, members in groups:
        shared = written(c, region)
        signed = [member._replace(scale=member.scale * shared.scale) for member in members]
        shapes.append(shared._replace(scale=fmpq(1)).times(added(signed, together=True)))
    return shapes


def gathered(shapes: list[Shape]) -> Shape:
    """The sum, over the factors that all its denominators share."""
    shapes = [shape for shape in shapes if shape.scale]
    shared = tuple(e for e in shapes[0].below if all(e in s.below for s in shapes)) if shapes else ()
    inner = [s._replace(below=tuple(e for e in s.below if e not in shared)) for s in shapes]
    return added(inner, together=bool(shared)).times(Shape(fmpq(1), (), shared))


def shortest_sum(values: Nested) -> list[Element]:
    """Terms with the same sum, joined within a group wherever that is no longer."""
    if isinstance(values, Element):
        return [values] if values else []
    apart = [term for group in values for term in shortest_sum(group)]
    if len(apart) < 2 or any(len(term.num) > _JOINED_TERMS for term in apart):
        return apart
    total = sum(apart[1:], apart[0])
    if len(total.num) > _JOINED_TERMS or _length(total) > sum(map(_length, apart)) + 10:
        return apart
    return [total] if total else []


def _length(value: Element) -> int:
    """About that of the written form."""
    sides = (p.factor() for p in (value.num, value.den))
    return sum(len(str(c)) + sum(len(str(q)) + 4 for q, _ in factors) for c, factors in sides)
