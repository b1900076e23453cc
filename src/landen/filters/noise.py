"""The figures of a transfer function that has been read."""

from contextlib import suppress
from functools import partial
from itertools import pairwise
from typing import Any, Literal

from flint import arb, fmpq

from landen.algebra.dense import multiply
from landen.algebra.ratio import Ratio
from landen.algebra.tower import Surd
from landen.api.arguments import read_tree
from landen.api.quantity import Quantity
from landen.api.question import Question
from landen.exact import budget
from landen.exact.parametric.facts import Facts, Impossible
from landen.exact.parametric.meaning import assume, meaning, symbols_for
from landen.exact.parametric.writing import shape_in
from landen.exact.shapes import Shape, factor, shape_of
from landen.exact.square_roots import NotInSquareRoots, in_square_roots
from landen.filters.figures import FilterNoise
from landen.filters.gain import Peak, bilinear, squared_norm, symbolic_peak
from landen.notation import tree
from landen.notation.names import names_in
from landen.notation.relations import for_sympy, holds
from landen.notation.tree import Expr, substituted
from landen.notation.writer import as_text
from landen.support import caps
from landen.support.errors import DivergenceError, InputError, UnstableError
from landen.support.precision import precision

_PI = factor(tree.PI)
_HALF = Shape(fmpq(1, 2))
_SYMBOLIC_ORDER = 40

Figures = tuple[Quantity | None, Quantity | None, Quantity | None]  # the gain and the two bandwidths


def figures_of(
    question: Question, gain: Any, discrete: bool, values: dict[str, Expr]
) -> tuple[FilterNoise, list[Expr]]:
    """And the conditions. The `values` are those that were put into the question."""
    given = None
    if gain is not None and not (isinstance(gain, str) and gain.lower() in ("dc", "peak")):
        given = substituted(read_tree(gain, "the gain"), values)
        question.require_parameters(names_in(given))

    facts = Facts(
        symbols_for(question.variable, question.parameters, [question.integrand, given or tree.ONE])
    )
    assume(facts, question.assumptions)
    b, a = _coefficients(facts, meaning(question.integrand, facts), discrete)
    square = _squared_norm(facts, b, a, discrete)
    conditions = facts.conditions()
    if not question.parameters:  # what balls left open, exact signs decide
        if not all(map(holds, conditions)):
            raise _unstable(discrete)
        conditions = []

    reference: Literal["dc", "peak", "given"] = "given"
    if given is None:
        reference = "dc" if (b[-1] if gain is None else gain.lower() == "dc") else "peak"
    if reference == "peak":
        figures = _against_peak(facts, square, b, a)
    else:
        size = meaning(given, facts) if given else facts.symbols.number(1) * b[-1] / a[-1]
        if not size:
            raise InputError(
                "the gain that the bandwidth is measured against must be a constant other than 0"
            )
        figures = _against_formula(facts, facts.absolute(size), square / size**2)
    shape = shape_in(facts, square)
    norms = Quantity(shape.tree()), Quantity(_root(shape).tree())
    written = as_text(question.integrand), discrete, [for_sympy(c) for c in conditions]
    return FilterNoise(*written, *norms, reference, *figures), conditions


def _coefficients(facts: Facts, h: Ratio, discrete: bool) -> tuple[list[Any], list[Any]]:
    """In s, and as rationals if they all are."""
    h = Ratio(facts.symbols.reduced(h.num), facts.symbols.reduced(h.den))
    if not h:
        raise InputError("the transfer function is zero")
    b, a = (facts.symbols.coefficients(Ratio(p)) for p in (h.num, h.den))
    rational = [[c.rational() for c in p] for p in (b, a)]
    numeric = all(c is not None for p in rational for c in p)
    caps.require(len(a) - 1, caps.FILTER_ORDER if numeric else _SYMBOLIC_ORDER, "the order of a filter")
    caps.require_room(len(a) ** 2, max(c.height_bits() for p in (h.num, h.den) for c in p.coeffs()))
    above, below = rational if numeric else (b, a)
    if len(b) > len(a) and discrete:
        raise InputError("the filter is not causal: its numerator has the higher degree in z")
    if discrete:
        return bilinear(above, len(a) - 1), bilinear(below, len(a) - 1)
    if len(b) >= len(a):
        raise DivergenceError(
            "the H2 norm is infinite: the gain does not fall off at high frequencies. "
            "If this is a discrete-time filter, write it in z or pass discrete=True"
        )
    return above, below


def _squared_norm(facts: Facts, b: list[Any], a: list[Any], discrete: bool) -> Ratio:
    """On the unit circle dθ = 2 dω/|1 + iω|². Routh's column keeps one sign exactly if it is stable."""
    one = a[0] ** 0 if a[0] else None
    try:
        square, column = squared_norm(b, multiply(a, [one, one]) if discrete and one else a)
        for first, second in pairwise(column):
            facts.require_positive(facts.symbols.number(1) * first * second)
    except (ZeroDivisionError, Impossible):
        raise _unstable(discrete) from None
    return Ratio.__mul__(facts.symbols.number(2 if discrete else 1), square)


def _unstable(discrete: bool) -> UnstableError:
    where = "on or outside the unit circle" if discrete else "on the imaginary axis or to the right of it"
    return UnstableError(f"the filter is unstable: it has a pole {where}")


def _root(shape: Shape) -> Shape:
    if shape.above or shape.below or shape.scale.height_bits() >= 200:
        return factor(tree.power(shape.tree(), fmpq(1, 2)))
    return shape_of(Surd(shape.scale).sqrt())


def _against(gain: Shape, ratio: Shape) -> Figures:
    """`ratio` is the squared norm over the squared gain."""
    return Quantity(gain.tree()), Quantity(ratio.times(_PI).tree()), Quantity(ratio.times(_HALF).tree())


def _against_formula(facts: Facts, gain: Ratio, ratio: Ratio) -> Figures:
    size, angular, hertz = (
        Quantity(shape_in(facts, f).tree()) for f in (gain, ratio * facts.symbols.pi(), ratio / 2)
    )
    return size, angular, hertz


def _against_peak(facts: Facts, square: Ratio, b: list[Any], a: list[Any]) -> Figures:
    if not isinstance(a[0], fmpq):
        top = symbolic_peak(facts, b, a)
        if top is None:
            return None, None, None
        return _against_formula(facts, facts.copy().root(top), square / top)
    peak, norm = Peak(b, a), square.rational() or fmpq(0)
    if (exact := peak.exact()) is not None:
        with suppress(budget.OverBudget, NotInSquareRoots):
            surd = in_square_roots(exact)
            return _against(shape_of(surd.sqrt()), shape_of(norm / surd))
        return _against(factor(tree.call("sqrt", exact.tree())), Shape(norm, (), (exact.tree(),)))
    size, angular, hertz = (Quantity(None, partial(_peak_figure, peak, norm, which)) for which in range(3))
    return size, angular, hertz


def _peak_figure(peak: Peak, norm: fmpq, which: int, prec: int) -> arb:
    with precision(prec):
        square = peak.ball(prec)
        return [square.sqrt(), arb.pi() * norm / square, norm / (2 * square)][which]
