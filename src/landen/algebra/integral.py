"""The second stage of an integral: a rational function on its interval."""

from typing import NamedTuple, TypeAlias

from flint import fmpq, fmpz_poly

from landen.algebra.element import Element
from landen.algebra.evaluation import Evaluator, evaluate
from landen.algebra.interval import Interval
from landen.algebra.rational import RationalFunction, sign
from landen.algebra.region import Region
from landen.notation import tree
from landen.notation.tree import Expr

Limit: TypeAlias = fmpq | Element | None  # None is -oo below and +oo above


class RationalIntegral(NamedTuple):
    """Whatever is rational takes the fast path: f as a RationalFunction, and a limit as an fmpq.

    The limits ascend, unless both are finite and one holds a parameter. Between equal limits f is 0.
    """

    f: RationalFunction | Element
    lower: Limit
    upper: Limit
    region: Region

    @staticmethod
    def of(f: RationalFunction | Element, lower: Expr, upper: Expr, region: Region) -> "RationalIntegral":
        """From limits as they were read, in either order."""
        a, b = _limit(lower, region), _limit(upper, region)
        if a is None or b is None:
            orientation = sign(fmpq(tree.infinite_sign(upper) - tree.infinite_sign(lower)))
            return _oriented(f, a, b, orientation, region)
        return RationalIntegral.between(f, a, b, region)

    @staticmethod
    def within(integral: Expr, region: Region) -> "RationalIntegral":
        """From an "Integral" whose variable need not be the one that the region's field is named for."""
        f, name, lower, upper = integral.args
        scope = {name.text: Element(region.field, region.field.x)}
        return RationalIntegral.of(Evaluator(region).value(f, scope), lower, upper, region)

    @staticmethod
    def between(f: RationalFunction | Element, a: Limit, b: Limit, region: Region) -> "RationalIntegral":
        """From finite limits in either order, or with an infinite one in its place."""
        a, b, orientation = _fast(a), _fast(b), 1
        if a is not None and b is not None:
            length = Element(region.field, 1) * b - a
            if not length or all(isinstance(x, fmpq) or x.is_constant() for x in (a, b)):
                orientation = region.known_sign(length)
        return _oriented(f, a, b, orientation, region)

    @property
    def variable(self) -> str:
        return str(self.region.field.generators[0].label)

    @property
    def interval(self) -> Interval | None:
        """None unless each limit is rational or infinite."""
        if isinstance(self.lower, Element) or isinstance(self.upper, Element):
            return None
        return Interval(self.lower, self.upper)

    def function(self) -> Element:
        """f in the field."""
        field = self.region.field
        return self.f if isinstance(self.f, Element) else Element(field, *map(field.lifted, self.f))

    def limits(self) -> tuple[Element | None, Element | None]:
        """The limits in the field."""
        lower, upper = (
            Element(self.region.field, x) if isinstance(x, fmpq) else x for x in (self.lower, self.upper)
        )
        return lower, upper


def _limit(e: Expr, region: Region) -> Limit:
    if e == tree.ZERO:
        return fmpq(0)
    return None if tree.infinite_sign(e) else _fast(evaluate(e, region))


def _fast(x: Limit) -> Limit:
    return r if isinstance(x, Element) and (r := x.rational()) is not None else x


def _oriented(
    f: RationalFunction | Element, a: Limit, b: Limit, orientation: int, region: Region
) -> RationalIntegral:
    if isinstance(f, Element):
        f = f.rational_function() or f
    if orientation == 0 or (isinstance(f, Element) and not f):
        return RationalIntegral(RationalFunction(fmpz_poly([]), fmpz_poly([1])), fmpq(0), fmpq(1), region)
    if orientation > 0:
        return RationalIntegral(f, a, b, region)
    return RationalIntegral(-f if isinstance(f, Element) else RationalFunction(-f.num, f.den), b, a, region)
