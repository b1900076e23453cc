"""A sum of logarithms and arctangents of elements, in which like terms merge."""

from flint import fmpq

from landen.algebra import functions
from landen.algebra.element import Element
from landen.algebra.euclid import Factorization
from landen.algebra.region import Region
from landen.algebra.tower import Surd
from landen.exact.logarithms import Sum
from landen.exact.shapes import Shape, added
from landen.exact.writing import number_and_rest, written
from landen.notation import tree


class Terms:
    """rational + angle · π + Σ c log(a) + Σ c atan(a)."""

    def __init__(self, region: Region) -> None:
        self.region = region
        self.rational = self.angle = Element(region.field, 0)
        self.logs: list[tuple[Element, Element]] = []
        self.atans: list[tuple[Element, Element]] = []

    def add_log(self, c: Element, a: Element) -> None:
        if not c or a == 1:
            return
        for i, (other, b) in enumerate(self.logs):
            if (r := (c / other).rational()) is not None and r.height_bits() <= 2:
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

    def denominators(self) -> list[Element]:
        values = [self.rational, self.angle, *(x for c, a in self.logs + self.atans if c for x in (c, a))]
        return [x.like(x.den) for x in values if x]

    def shape(self) -> Shape:
        """Numbers in square roots are added as on the fast path, in one `Sum` for each factor beside them."""
        sums: dict[str, tuple[Element, Sum]] = {}

        def sum_for(c: Element) -> tuple[Surd, Sum]:
            factored = Factorization(c)
            number, rest = number_and_rest(factored)
            return number, sums.setdefault(repr(rest), (factored.product(rest), Sum()))[1]

        shapes = []
        for head, c, a in [("log", *term) for term in self.logs] + [("atan", *term) for term in self.atans]:
            if c and (surd := functions.as_surd(a)) is not None:
                number, total = sum_for(c)
                (total.logs if head == "log" else total.atans).append((number, surd))
            elif c:
                shapes.append(self._term(head, c, a))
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
        return _gathered([*(written(c, self.region) for c in plain), *numbers, *shapes])

    def _term(self, head: str, c: Element, a: Element) -> Shape:
        inner = written(a, self.region)
        if head == "atan" and inner.scale < 0:
            c, inner = -c, written(-a, self.region)
        elif head == "log" and not inner.above:
            c, inner = -c, written(1 / a, self.region)
        return written(c, self.region).times(Shape(fmpq(1), (tree.call(head, inner.tree()),)))


def _gathered(shapes: list[Shape]) -> Shape:
    """The sum, over the factors that all its denominators share."""
    shapes = [shape for shape in shapes if shape.scale]
    shared = tuple(e for e in shapes[0].below if all(e in s.below for s in shapes)) if shapes else ()
    inner = [s._replace(below=tuple(e for e in s.below if e not in shared)) for s in shapes]
    return added(inner, together=bool(shared)).times(Shape(fmpq(1), (), shared))
