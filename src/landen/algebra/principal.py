"""Values whose terms are not real, such as atanh(3) - atanh(2) or exp(iπ/4), on the principal branches."""

from collections.abc import Mapping

from flint import fmpq

from landen.algebra import functions
from landen.algebra.element import Element
from landen.algebra.evaluation import Evaluator, field_for
from landen.algebra.field import Generator
from landen.algebra.region import Region
from landen.notation.tree import Expr
from landen.support.errors import InputError


def parts_of(constant: Expr) -> tuple[Element, Element]:
    """The real and the imaginary part."""
    evaluator = PrincipalEvaluator(Region(field_for([constant])))
    return evaluator.parts(evaluator.value(constant))


class PrincipalEvaluator(Evaluator):
    """Each value is continuous in the parameters wherever it is defined, but on the region's edges."""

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
        if node.head == "I":
            return self.i()
        arithmetic = node.head in ("+", "*", "/", "neg")
        if node.head == "^" and (exponent := args[1].rational()) is not None:
            arithmetic = exponent.q == 1
        if arithmetic or not args:
            return super().apply(node, args, scope)
        if any(arg.degree() > 0 for arg in args):
            return super().apply(node, args, scope)  # which refuses it
        parts = [self.parts(arg) for arg in args]
        if not any(imaginary for _, imaginary in parts):
            return super().apply(node, [real for real, _ in parts], scope)
        if node.head == "^" and not args[0] and parts[1][0]:
            return self.power_of_zero(parts[1][0])
        if node.head in ("^", "sqrt"):
            power, (x, y) = args[1] if node.head == "^" else args[0].like(fmpq(1, 2)), parts[0]
            if (r := power.rational()) is not None and r.q == 2 and self.region.sign(y):
                self.region.add_jump(y)
                real = functions.root(self.region, (self._of_complex("Abs", x, y) + x) / 2)
                return (real + self.i() * y / (2 * real)) ** int(r.p)
            return self.function("exp", self.function("log", args[0]) * power)
        return self._of_complex(node.head, *parts[0])

    def function(self, head: str, u: Element) -> Element:
        real, imaginary = self.parts(u)
        if imaginary:
            return self._of_complex(head, real, imaginary)
        if head == "log" and self.region.sign(real) < 0:
            return super().function(head, -real) + self.i() * functions.pi(self.field)
        return super().function(head, real)

    def _of_complex(self, head: str, x: Element, y: Element) -> Element:
        """head(x + iy), for a y that is not zero."""
        i, z, of = self.i(), x + self.i() * y, self.function
        match head:
            case "re" | "im":
                return x if head == "re" else y
            case "Abs":
                return functions.root(self.region, x * x + y * y)
            case "exp":
                return of("exp", x) * (of("cos", y) + i * of("sin", y))
            case "log" if side := self.region.sign(y):
                self.region.add_jump(y)
                angle = functions.pi(self.field) * fmpq(side, 2) - of("atan", x / y)
                return of("log", x * x + y * y) / 2 + i * angle
            case "cos":
                return of("cosh", i * z)
            case "sin":
                return -i * of("sinh", i * z)
            case "atan" | "atanh" if not x:
                return i * of("atanh" if head == "atan" else "atan", y)
            case "tan" | "cot" | "sec" | "csc" | "sinh" | "cosh" | "tanh" | "coth" | "sech" | "csch":
                return super().function(head, z)
        raise InputError(f"{head} of a number that is not real is not covered")

    def root(self, u: Element, index: int) -> Element:
        if self.region.sign(u) >= 0:
            return functions.root(self.region, u, index)
        turn = self.function("exp", self.i() * functions.pi(self.field) / index)
        return turn * functions.root(self.region, -u, index)

    def i(self) -> Element:
        one = self.field.x**0
        return Element(self.field, self.field.adjoin(Generator("i", relation=(-one, 0 * one))))
