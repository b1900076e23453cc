"""Shorter forms of values that were put together from closed forms."""

from contextlib import suppress

from landen.algebra import functions
from landen.algebra.element import Element
from landen.algebra.principal import PrincipalEvaluator
from landen.algebra.rational import common_factor
from landen.algebra.region import Region
from landen.exact.shapes import factor
from landen.exact.writing import written
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support.errors import InputError, LimitError, UndecidedError

_SIZE = 2000  # characters; a longer tree stays as it is
_RATIO_BITS = 4  # of the ratio of two exponents


def simplified(whole: Expr, region: Region) -> Expr:
    """In the field's normal form, unless that is much longer or needs a further condition."""
    if tree.size(whole) <= _SIZE:
        with suppress(InputError, LimitError, UndecidedError):
            evaluator = PrincipalEvaluator(own := region.copy())
            real, imaginary = evaluator.parts(evaluator.value(whole))
            own.require_nonzero(real.like(real.den * imaginary.den))
            normal = tree.total(
                written(real, own).tree(), written(imaginary, own).times(factor(Expr("I"))).tree()
            )
            if own.conditions == region.conditions and tree.size(normal) <= 2 * tree.size(whole):
                return normal
    return whole


def in_common_exponentials(region: Region, f: Element) -> Element:
    """With its exponentials as powers of one, if the exponents allow that and it lets more cancel."""
    field = f.field
    places = sorted(i for i in f.places() if field.generators[i].head == "exp")
    arguments = {i: Element(field, *field.generators[i].argument) for i in places}
    first = next(iter(arguments.values()), f)
    ratios = {i: r for i, u in arguments.items() if (r := (u / first).rational()) is not None}
    if len(ratios) < 2 or any(r.height_bits() > _RATIO_BITS for r in ratios.values()):
        return f
    unit, common = common_factor([*ratios.values()]), f
    unit *= -1 if first.num.leading_coefficient() < 0 else 1
    base = functions.exp(region, first * unit)
    for place, r in ratios.items():
        common = common.substituted(place, base ** int((r / unit).p))
    return min(f, common, key=lambda g: len(g.num) + len(g.den))
