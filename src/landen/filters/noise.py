"""The figures of a transfer function that has been read."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from itertools import pairwise
from typing import Any

from flint import arb, fmpq

from landen.algebra import functions
from landen.algebra.assumptions import assume
from landen.algebra.dense import multiply
from landen.algebra.element import Element
from landen.algebra.euclid import cancelled
from landen.algebra.evaluation import evaluate, field_for
from landen.algebra.region import Impossible, Region
from landen.algebra.routh import routh
from landen.algebra.tower import Surd
from landen.api.quantity import Quantity
from landen.api.question import Question
from landen.exact import budget
from landen.exact.balls import ball_of
from landen.exact.conditions import relations
from landen.exact.shapes import Shape, factor, shape_of
from landen.exact.square_roots import NotInSquareRoots, in_square_roots
from landen.exact.writing import written
from landen.filters.figures import FilterNoise, Reference
from landen.filters.gain import IrrationalPeak, Peak, bilinear, squared_norm, symbolic_peak
from landen.notation import tree
from landen.notation.names import names_in
from landen.notation.relations import for_sympy
from landen.notation.tree import Expr
from landen.notation.writer import as_text
from landen.support import caps
from landen.support.errors import DivergenceError, InputError, UnstableError
from landen.support.precision import precision

_SYMBOLIC_ORDER = 40


def figures_of(
    question: Question, gain: Expr | Reference | None, discrete: bool
) -> tuple[FilterNoise, list[Expr]]:
    """And the conditions."""
    given = gain if isinstance(gain, Expr) else tree.ONE
    question.require_parameters(names_in(given))
    region = Region(field_for([question.integrand, given, *question.assumptions, tree.PI], question.variable))
    assume(region, question.assumptions)
    h = cancelled(evaluate(question.integrand, region))
    b, a = _coefficients(h, discrete)
    square = _squared_norm(region, h, b, a, discrete)
    conditions, norm = relations(region), written(square, region)  # before the gain narrows the region
    stable = len(region.conditions)

    def quantity(shape: Shape) -> Quantity:
        return Quantity(shape.tree(), symbols=question.symbols)

    reference = "given" if isinstance(gain, Expr) else gain or ("dc" if b[-1] else "peak")
    if reference == "peak":
        size = None if isinstance(a[0], fmpq) else symbolic_peak(region.copy(), b, a)
    elif not (size := h.like(b[-1]) / a[-1] if reference == "dc" else evaluate(given, region)):
        raise InputError("the gain that the bandwidth is measured against must be a constant other than 0")
    elif _may_vanish_widely(region, size):
        raise InputError("the gain's roots or absolute values may cancel to 0: use --assume, --at or --gain")

    figures: Sequence[Quantity | None] = [None, None, None]  # the gain and the two bandwidths
    if size is not None:
        level, ratio = functions.absolute(region, size), square / size**2
        region.require_nonzero(ratio.like(ratio.den))
        figures = [*map(quantity, (written(level, region), *_bandwidths(written(ratio, region))))]
    elif all(h.like(c).is_constant() for c in (*b, *a)):
        figures = _against_peak(written(square), b, a)
    heading = as_text(question.integrand), discrete, [for_sympy(c) for c in conditions]
    noise = FilterNoise(*heading, quantity(norm), quantity(_root(norm)), reference, *figures)
    if len(region.conditions) > stable and (more := [c for c in relations(region) if c not in conditions]):
        noise.warnings.append(f"the gain and the bandwidths also need {' and '.join(map(as_text, more))}")
    return noise, conditions


def _coefficients(h: Element, discrete: bool) -> tuple[list[Any], list[Any]]:
    """In s, and as rationals if they all are."""
    if not h:
        raise InputError("the transfer function is zero")
    rational = h.rational_function()
    b: list[Any]
    a: list[Any]
    if rational is None:
        b, a = (h.like(p).coefficients() for p in (h.num, h.den))
    else:
        b, a = ([fmpq(c) for c in reversed(p.coeffs())] for p in rational)
    most = _SYMBOLIC_ORDER if rational is None else caps.FILTER_ORDER
    caps.require(len(a) - 1, most, "the order of a filter")
    caps.require_room(len(a) ** 2, h.height_bits())
    if len(b) > len(a) and discrete:
        raise InputError("the filter is not causal: its numerator has the higher degree in z")
    if discrete:
        return bilinear(b, len(a) - 1), bilinear(a, len(a) - 1)
    if len(b) >= len(a):
        raise DivergenceError(
            "the H2 norm is infinite: the gain does not fall off at high frequencies. "
            "If this is a discrete-time filter, write it in z or pass discrete=True"
        )
    return b, a


def _squared_norm(region: Region, h: Element, b: list[Any], a: list[Any], discrete: bool) -> Element:
    """On the unit circle dθ = 2 dω/|1 + iω|². Routh's column keeps one sign exactly if it is stable."""
    assumed = region.copy()
    try:
        square, column = squared_norm(b, multiply(a, [a[0] ** 0] * 2) if discrete else a)
        if discrete and region.field.parameters:  # the factor 1 + s would bring needless conditions
            column = routh([a[0] * 0] * (len(a) - 1), a)[1]
        for first, second in pairwise(column):
            region.require_positive(h.like(first * second))
    except (ZeroDivisionError, Impossible):
        plain = all(map(h.field.is_plain, (h.num, h.den)))
        if region.is_narrowed:
            raise InputError("the sign of what stands under a root is not known: assume one") from None
        if not plain and not assumed.is_general(h.num.resultant(h.den, 0)):
            raise InputError(
                "the filter's roots or absolute values may cancel a pole: use --assume or --at"
            ) from None
        where = "on or outside the unit circle" if discrete else "on the imaginary axis or to the right of it"
        if region.field.parameters and _may_lose_a_pole(assumed, h):
            where += ", except perhaps for special values of the parameters"
        raise UnstableError(f"the filter is unstable: it has a pole {where}") from None
    return h.like(square) * (2 if discrete else 1)


def _may_lose_a_pole(region: Region, h: Element) -> bool:
    """By cancelling, or with the leading coefficient."""
    product = h.like(h.num.resultant(h.den, 0)) * h.like(h.den).coefficients()[0]
    return not product or bool(region.possible_zeros(product))


def _may_vanish_widely(region: Region, size: Element) -> bool:
    """As |a| - a does, for one choice of the signs of its roots."""
    return not size.is_constant() and not region.is_general(size.num) and not region.field.norm(size.num)


def _root(shape: Shape) -> Shape:
    if shape.above or shape.below or shape.scale.height_bits() >= 200:
        return factor(tree.power(shape.tree(), fmpq(1, 2)))
    return shape_of(Surd(shape.scale).sqrt())


def _against_peak(norm: Shape, b: list[Any], a: list[Any]) -> list[Quantity]:
    """For a filter without parameters. `norm` is the squared norm."""
    peak = Peak(b, a) if isinstance(a[0], fmpq) else IrrationalPeak.of(b, a)
    if not isinstance(peak, Peak) or (square := peak.exact()) is None:
        return [Quantity(None, partial(_peak_figure, peak, norm.tree(), which)) for which in range(3)]
    gain, ratio = factor(tree.call("sqrt", square.tree())), norm.times(factor(square.tree()).raised(-1))
    with suppress(budget.OverBudget, NotInSquareRoots):
        surd = in_square_roots(square)
        gain, ratio = shape_of(surd.sqrt()), shape_of(norm.scale / surd)
    return [Quantity(figure.tree()) for figure in (gain, *_bandwidths(ratio))]


def _bandwidths(ratio: Shape) -> tuple[Shape, Shape]:
    """In radians and in cycles, from the squared norm over the squared gain."""
    return ratio.times(factor(tree.PI)).merged(), ratio.times(Shape(fmpq(1, 2)))


def _peak_figure(peak: Peak | IrrationalPeak, norm: Expr, which: int, prec: int) -> arb:
    with precision(prec):
        square = peak.ball(prec)
        ratio = ball_of(norm, prec) / square
        return [square.sqrt(), arb.pi() * ratio, ratio / 2][which]
