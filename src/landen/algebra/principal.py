"""Claims whose terms are not real, such as atanh(3) - atanh(2), on the principal branches."""

from collections.abc import Mapping

from landen.algebra import functions
from landen.algebra.element import Element
from landen.algebra.evaluation import Evaluator
from landen.algebra.field import Generator
from landen.algebra.region import Impossible
from landen.notation.tree import Expr


class PrincipalEvaluator(Evaluator):
    """Roots and logarithms of negative numbers bring in i. A function's argument must still be real, or for
    atan and atanh imaginary. So each value is continuous in the parameters wherever it is defined."""

    def parts(self, z: Element) -> tuple[Element, Element]:
        """The real and the imaginary part."""
        place = next((i for i in z.places() if self.field.generators[i].head == "i"), None)
        if place is None:
            return z, z.like(0)
        (a, b), (c, d) = (
            [*map(z.like, self.field.coefficients(self.field.reduced(p), place)), z.like(0), z.like(0)][:2]
            for p in (z.num, z.den)
        )
        if not d:
            return a / c, b / c
        size = c * c + d * d
        return (a * c + b * d) / size, (b * c - a * d) / size

    def apply(self, node: Expr, args: list[Element], scope: Mapping[str, Element]) -> Element:
        arithmetic = node.head in ("+", "*", "/", "neg")
        if node.head == "^" and (exponent := args[1].rational()) is not None:
            arithmetic = exponent.q == 1
        if arithmetic or not args:
            return super().apply(node, args, scope)
        parts = [self.parts(arg) for arg in args]
        if not any(imaginary for _, imaginary in parts):
            return super().apply(node, [real for real, _ in parts], scope)
        real, imaginary = parts[0]
        if real or node.head not in ("atan", "atanh"):
            raise Impossible
        return self._i() * self.function("atanh" if node.head == "atan" else "atan", imaginary)

    def function(self, head: str, u: Element) -> Element:
        if head == "exp" and self.parts(u)[1]:
            real, imaginary = self.parts(u)
            turn = self.function("cos", imaginary) + self._i() * self.function("sin", imaginary)
            return self.function("exp", real) * turn
        if head == "log" and self.region.sign(u) < 0:
            return super().function(head, -u) + self._i() * functions.pi(self.field)
        return super().function(head, u)

    def root(self, u: Element, index: int) -> Element:
        if self.region.sign(u) >= 0:
            return functions.root(self.region, u, index)
        turn = functions.pi(self.field) / index
        unit = self.function("cos", turn) + self._i() * self.function("sin", turn)
        return unit * functions.root(self.region, -u, index)

    def _i(self) -> Element:
        one = self.field.x**0
        return Element(self.field, self.field.adjoin(Generator("i", relation=(-one, 0 * one))))
