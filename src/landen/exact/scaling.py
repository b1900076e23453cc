"""Closed forms for irrational coefficients, where they come out of the integral as factors."""

from flint import fmpq

from landen.algebra.interval import Interval
from landen.algebra.quotient import Quotient
from landen.exact.closed_form import ClosedForm, closed_form, form_of
from landen.exact.derivation import Step
from landen.exact.elementary import Ends
from landen.exact.equality import without_pi
from landen.exact.shapes import Shape, factor
from landen.notation import tree


def with_pi_scaled(f: Quotient, ends: Ends, interval: Interval | None, variable: str) -> ClosedForm | None:
    if (scaled := without_pi(f, interval is not None and interval.is_cone())) is None:
        return None
    power, g = scaled
    inner = closed_form(g, ends, variable, False)
    shape = inner.shape
    if tree.PI in shape.above:
        shape, power = shape._replace(above=tuple(e for e in shape.above if e != tree.PI)), power + 1
    shape = shape.times(
        factor(tree.power(tree.PI, power))
        if power > 0
        else Shape(fmpq(1), (), (tree.power(tree.PI, -power),))
    )
    form = inner.form if scaled[0] == 0 else form_of(shape.tree())
    return ClosedForm(
        shape, form, [Step("a scaling by a power of pi makes the coefficients rational", "J", shape.tree)]
    )
