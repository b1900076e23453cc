"""The exact value of a convergent integral: choosing the method, and checking the result."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial, reduce
from operator import add
from typing import Literal, NamedTuple

from flint import arb, fmpq

from landen.algebra.hermite import hermite_reduce
from landen.algebra.interval import HALF_LINE
from landen.algebra.poles import has_zero
from landen.algebra.rational import RationalFunction, centre, is_even, shifted, simplest_between
from landen.algebra.tower import Surd
from landen.certified.as_asked import as_asked
from landen.certified.rounding import ends as ends_of_ball
from landen.certified.routes import Enclosure
from landen.exact import budget
from landen.exact.algebraic import Algebraic
from landen.exact.balls import ball_of
from landen.exact.derivation import Derivation, Step
from landen.exact.elementary import End, Ends, elementary_sum
from landen.exact.equality import equals_pi_times
from landen.exact.even import EvenParts
from landen.exact.root_sums import root_sums
from landen.exact.shapes import Shape, added, factor, shortest, tidy_shape
from landen.exact.sine import Term, sine_shape, sine_terms
from landen.exact.square_roots import NotInSquareRoots, in_square_roots
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support import caps
from landen.support.precision import precision

Form = Literal["square-roots", "algebraic", "elementary", "root-sum"]
_PI = factor(tree.PI)
_CHECKED_BITS = 56


class Computability(NamedTuple):
    """Whether square roots express the value divided by π. None if that is not known."""

    answer: bool | None
    reason: str


_COMPUTABLE = Computability(True, "the value is pi times a number made of square roots")


class ClosedForm(NamedTuple):
    shape: Shape
    form: Form
    steps: list[Step]
    computability: Computability = Computability(None, "")

    @property
    def expression(self) -> Expr:
        return self.shape.tree()


ZERO = ClosedForm(Shape(fmpq(0)), "square-roots", [], _COMPUTABLE)


def closed_form(f: RationalFunction, ends: Ends, variable: str, across_poles: bool) -> ClosedForm:
    """For an integral that is known to converge or, with `across_poles`, to have a principal value."""
    found = _derived(f, ends, Derivation(variable), across_poles)
    limits = [None if end is None else end.ball for end in ends]
    check(found.expression, partial(as_asked, f, limits, across_poles))
    return found


def _derived(f: RationalFunction, ends: Ends, steps: Derivation, across_poles: bool) -> ClosedForm:
    if ends == (None, None):
        f, ends = _onto_half_line(f, steps), (End.of(Surd(0)), None)
        across_poles = across_poles and has_zero(f.den, HALF_LINE)  # folding may have cancelled them
    elif ends[0] is None and _is_zero(ends[1]):
        f, ends = f.reflected(), ends[::-1]
        steps.note("reflection", "J", partial(steps.integral, *f))
    if ends[1] is None and _is_zero(ends[0]) and not across_poles:
        if f.is_even():
            return _even(f, steps)
        rational, rest = hermite_reduce(f, HALF_LINE)
        if terms := sine_terms(rest):
            return _by_sine(terms, steps, rational, 2)
    shape, multiple = elementary_sum(f, ends, steps, across_poles).shape()
    steps.note("the antiderivative at the limits", "J", shape.tree)
    if multiple is not None:
        return _in_roots(shape, steps)
    return ClosedForm(shape, form_of(shape.tree()), steps.steps)


def _in_roots(shape: Shape, steps: Derivation) -> ClosedForm:
    return ClosedForm(shape, "square-roots", steps.steps, _COMPUTABLE)


def form_of(e: Expr) -> Form:
    """For a value that is not known to be π times an algebraic number."""
    return "root-sum" if root_sums(e) else "elementary"


def _is_zero(end: End | None) -> bool:
    return end is not None and end.surd is not None and not end.surd


def _onto_half_line(f: RationalFunction, steps: Derivation) -> RationalFunction:
    # A polynomial part has a principal value only while it is odd, which a shift would spoil.
    if not is_even(f.den) and f.num.degree() < f.den.degree() <= budget.FACTOR_DEGREE:
        middle = centre(f.den)
        if is_even((den := shifted(f.den, middle)).numer()):
            f = RationalFunction.of(shifted(f.num, middle), den)
            steps.note(
                f"a shift by {middle}", "J", partial(steps.integral, *f, tree.negative(tree.OO), tree.OO)
            )
    folded = f.folded()
    steps.note("the even part", "J", partial(steps.integral, *folded))
    return folded


def _by_sine(terms: list[Term], steps: Derivation, rational: fmpq, most_degree: int) -> ClosedForm:
    """In square roots where the angles' degree is small."""
    shape = sine = added([Shape(rational), sine_shape(terms)])
    steps.note("Euler's beta integral", "J", sine.tree)
    if all(term.degree() <= most_degree and not term.obstacle() for term in terms):
        with suppress(budget.OverBudget):
            multiple = sum((term.surd() for term in terms), Surd(0))
            shape = added([Shape(rational), tidy_shape(multiple).times(_PI)])
            if all(term.degree() == 1 and term.exponent.q in (1, 2, 4, 8, 16, 32) for term in terms):
                shape = shortest([shape, sine])
            if shape.tree() != sine.tree():
                steps.note("in square roots", "J", shape.tree)
            if not rational:
                return _in_roots(shape, steps)
    return ClosedForm(shape, "elementary", steps.steps)


def _even(f: RationalFunction, steps: Derivation) -> ClosedForm:
    """One sine if that gives it; else the sum of the parts, if that is in square roots; else a few sines."""
    distinct, terms = f.distinct_poles(), None
    if distinct.degree() > 4 and (distinct.deflation()[0].degree() == 1 or distinct == f.den):
        terms = sine_terms(hermite_reduce(f, HALF_LINE).rest)
    if terms and len(terms) == 1:
        obstacle = terms[0].obstacle()
        answer = Computability(False, obstacle) if obstacle else _COMPUTABLE
    else:
        mark = len(steps.steps)
        found = _joined(EvenParts(f, steps), f, steps)
        if len(steps.steps) == mark or steps.steps[-1].name != "J":
            steps.note("the sum", "J", found.shape.tree)
        if not terms or found.form == "square-roots":
            return found
        del steps.steps[mark:]
        answer = found.computability
    found = _by_sine(terms, steps, fmpq(0), budget.SQUARE_ROOT_DEGREE)
    return found if found.form == "square-roots" else found._replace(computability=answer)


def _joined(parts: EvenParts, f: RationalFunction, steps: Derivation) -> ClosedForm:
    """Parts that resist square roots may still add up to something simple."""
    surd, numbers = parts.surd, parts.algebraic
    if (parts.root_sums or len(numbers) > 1) and (multiple := _rational_multiple(f)) is not None:
        return _in_roots(Shape(multiple).times(_PI), steps)
    answer = Computability(None, "the minimal polynomial of the value is out of reach")
    if not parts.root_sums:
        with suppress(budget.OverBudget):
            numbers = [reduce(add, numbers)] if numbers else []
            found = _square_roots_of(numbers[0]) if numbers else Surd(0)
            if isinstance(found, Surd):
                return _in_roots(tidy_shape(surd + found).times(_PI), steps)
            answer = found
            if surd:
                other = Algebraic.of(surd)
                budget.afford(numbers[0].degree * other.degree, 2 * budget.MINIMAL_DEGREE)
                numbers, surd = [numbers[0] + other], Surd(0)
                if isinstance(found := _square_roots_of(numbers[0]), Computability) and found.answer is False:
                    answer = found
    if surd and answer.answer is False:
        reason = f"square roots give all but one term, and for that one, {answer.reason}"
        answer = Computability(False, reason)
    shape = added([tidy_shape(surd), *(factor(x.tree()) for x in numbers), *map(factor, parts.root_sums)])
    return ClosedForm(shape.times(_PI), "root-sum" if parts.root_sums else "algebraic", steps.steps, answer)


def _square_roots_of(x: Algebraic) -> Surd | Computability:
    """x in square roots, or why it is not."""
    try:
        return in_square_roots(x)
    except budget.OverBudget:
        return Computability(None, f"no obstacle was found at degree {x.degree}")
    except NotInSquareRoots as obstacle:
        return Computability(False, str(obstacle))


def _rational_multiple(f: RationalFunction) -> fmpq | None:
    """A rational r that the digits suggest, if the integral is then proved to be rπ."""
    if f.degree() > budget.FACTOR_DEGREE:
        return None
    with precision(256):
        ball = Enclosure(f, HALF_LINE).attempt(256) / arb.pi()
    r = simplest_between(*ends_of_ball(ball), 64)
    return r if r is not None and ball.rad() <= arb((1, -200)) and equals_pi_times(f, r) else None


def check(e: Expr, enclosure: Callable[[int], arb]) -> None:
    """Compare a closed form with enclosures of its integral. A difference would be a fault of the library."""
    if sum(node.data.degree() for node in root_sums(e) if node.data is not None) > budget.CHECKED_ROOTS:
        return
    value, prec = enclosure(_CHECKED_BITS), _CHECKED_BITS
    while (ball := ball_of(e, 2 * prec)).overlaps(value):
        if all(x.rel_accuracy_bits() >= _CHECKED_BITS for x in (ball, value)):
            return
        # Zero has no relative accuracy. A ball that is wide, or NaN, holds it too and shows nothing.
        if prec > 512 and all(x.contains(0) and x.rad() < arb((1, -512)) for x in (ball, value)):
            return
        prec *= 4
        caps.require(prec, 4 * caps.COEFFICIENT_BITS, "the precision in bits that checks the exact value")
        if value.rel_accuracy_bits() < _CHECKED_BITS:
            value = enclosure(prec)
    raise AssertionError(f"the closed form is {ball}, but the integral is {value}: please report this")
