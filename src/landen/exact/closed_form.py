"""The exact value of a convergent integral: choosing the method, and checking the result."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import reduce
from operator import add
from typing import Literal, NamedTuple

from flint import arb, fmpq, fmpz_poly

from landen.algebra.hermite import hermite_reduce
from landen.algebra.interval import HALF_LINE
from landen.algebra.poles import Divergent, require_no_pole
from landen.algebra.quotient import Quotient
from landen.algebra.rational import RationalFunction, centre, is_even, shifted, simplest_between
from landen.algebra.tower import Surd
from landen.certified.rounding import ends as ends_of_ball
from landen.certified.routes import Enclosure
from landen.exact import budget
from landen.exact.algebraic import Algebraic
from landen.exact.balls import ball_of
from landen.exact.constants import as_surd, constant_shape
from landen.exact.derivation import Derivation, Step
from landen.exact.elementary import End, Ends, elementary_sum
from landen.exact.equality import rational_equals
from landen.exact.even import EvenParts
from landen.exact.shapes import Shape, added, factor, shortest, tidy_shape
from landen.exact.sine import Term, sine_shape, sine_terms
from landen.exact.square_roots import NotInSquareRoots, in_square_roots
from landen.notation import tree
from landen.notation.tree import Expr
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


def ends_of(limits: Sequence[Quotient | fmpq | None]) -> Ends:
    def end(x: Quotient | fmpq) -> End:
        if isinstance(x, fmpq):
            return End.of(Surd(x))
        return End(constant_shape(x), None, x.ball) if (surd := as_surd(x)) is None else End.of(surd)

    lower, upper = (None if x is None else end(x) for x in limits)
    return lower, upper


def closed_form(f: RationalFunction, ends: Ends, variable: str, across_poles: bool) -> ClosedForm:
    steps = Derivation(variable)
    if ends == (None, None):
        f, ends = _onto_half_line(f, steps), (End.of(Surd(0)), None)
        if across_poles:
            with suppress(Divergent):  # folding may have cancelled the poles
                require_no_pole(f, HALF_LINE)
                across_poles = False
    elif ends[0] is None and _is_zero(ends[1]):
        f, ends = f.reflected(), ends[::-1]
        steps.note("reflection", "J", lambda: steps.integral(steps.fraction(*f)))
    if ends[1] is None and _is_zero(ends[0]) and not across_poles:
        if f.is_even():
            return _even(f, steps)
        rational, rest = hermite_reduce(f, HALF_LINE)
        if terms := sine_terms(rest):
            shape, in_roots = _by_sine(terms, steps, rational, 2)
            return _finished(shape, in_roots, steps)
    shape, multiple = elementary_sum(f, ends, steps, across_poles).shape()
    steps.note("the antiderivative at the limits", "J", shape.tree)
    return _finished(shape, multiple is not None, steps)


def _finished(shape: Shape, in_roots: bool, steps: Derivation) -> ClosedForm:
    if in_roots:
        return ClosedForm(shape, "square-roots", steps.steps, _COMPUTABLE)
    return ClosedForm(shape, form_of(shape.tree()), steps.steps)


def form_of(e: Expr) -> Form:
    """For a value that is not known to be π times an algebraic number."""
    return "root-sum" if root_sums(e) else "elementary"


def root_sums(e: Expr) -> list[Expr]:
    return [node for node in tree.walk(e) if node.head == "RootSum"]


def _is_zero(end: End | None) -> bool:
    return end is not None and end.surd is not None and not end.surd


def _onto_half_line(f: RationalFunction, steps: Derivation) -> RationalFunction:
    if not is_even(f.den) and f.den.degree() <= budget.FACTOR_DEGREE:
        middle = centre(f.den)
        if is_even((den := shifted(f.den, middle)).numer()):
            moved = f = RationalFunction.of(shifted(f.num, middle), den)
            line = tree.negative(tree.OO), tree.OO
            steps.note(f"a shift by {middle}", "J", lambda: steps.integral(steps.fraction(*moved), *line))
    folded = f.folded()
    steps.note("the even part", "J", lambda: steps.integral(steps.fraction(*folded)))
    return folded


def _by_sine(terms: list[Term], steps: Derivation, rational: fmpq, most_degree: int) -> tuple[Shape, bool]:
    """The value, and whether it is π times square roots, which it is where the angles' degree is small."""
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
            return shape, not rational
    return shape, False


def _even(f: RationalFunction, steps: Derivation) -> ClosedForm:
    distinct = f.den // f.den.gcd(f.den.derivative())
    terms = None
    if distinct.degree() > 4 and (distinct.deflation()[0].degree() == 1 or distinct == f.den):
        terms = sine_terms(hermite_reduce(f, HALF_LINE).rest)
    if terms and len(terms) == 1:
        shape, in_roots = _by_sine(terms, steps, fmpq(0), budget.SQUARE_ROOT_DEGREE)
        obstacle = terms[0].obstacle()
        answer = Computability(False, obstacle) if obstacle else _COMPUTABLE
        return ClosedForm(shape, "square-roots" if in_roots else "elementary", steps.steps, answer)

    mark = len(steps.steps)
    parts = EvenParts(f, steps)
    shape, form, answer = _joined(parts, f)
    if len(steps.steps) == mark or steps.steps[-1].name != "J":
        steps.note("the sum", "J", shape.tree)
    if terms and form != "square-roots":
        del steps.steps[mark:]
        shape, in_roots = _by_sine(terms, steps, fmpq(0), budget.SQUARE_ROOT_DEGREE)
        form, answer = ("square-roots", _COMPUTABLE) if in_roots else ("elementary", answer)
    return ClosedForm(shape, form, steps.steps, answer)


def _joined(parts: EvenParts, f: RationalFunction) -> tuple[Shape, Form, Computability]:
    """Parts that resist square roots may still add up to something simple."""
    surd, numbers = parts.surd, parts.algebraic
    if (parts.root_sums or len(numbers) > 1) and (multiple := _rational_multiple(f)) is not None:
        return Shape(multiple).times(_PI), "square-roots", _COMPUTABLE
    answer = Computability(None, "the minimal polynomial of the value is out of reach")
    if not parts.root_sums:
        with suppress(budget.OverBudget):
            numbers = [reduce(add, numbers)] if numbers else []
            try:
                surd += sum(map(in_square_roots, numbers))
                return tidy_shape(surd).times(_PI), "square-roots", _COMPUTABLE
            except budget.OverBudget:
                answer = Computability(None, f"no obstacle was found at degree {numbers[0].degree}")
            except NotInSquareRoots as obstacle:
                answer = Computability(False, str(obstacle))
            if surd:
                budget.afford(
                    numbers[0].degree * (other := Algebraic.of(surd)).degree, 2 * budget.MINIMAL_DEGREE
                )
                numbers, surd = [numbers[0] + other], Surd(0)
                with suppress(budget.OverBudget):
                    try:
                        in_square_roots(numbers[0])
                    except NotInSquareRoots as obstacle:
                        answer = Computability(False, str(obstacle))
    if surd and answer.answer is False:
        answer = Computability(
            False, f"square roots give all but one term, and for that one, {answer.reason}"
        )
    summands = [tidy_shape(surd), *(factor(x.tree()) for x in numbers), *map(factor, parts.root_sums)]
    return added(summands).times(_PI), "root-sum" if parts.root_sums else "algebraic", answer


def _rational_multiple(f: RationalFunction) -> fmpq | None:
    """A rational r that the digits suggest, if the integral is then proved to be rπ."""
    if f.degree() > budget.FACTOR_DEGREE:
        return None
    with precision(256):
        ball = Enclosure(f, HALF_LINE).attempt(256) / arb.pi()
    r = simplest_between(*ends_of_ball(ball), 64)
    if r is None or ball.rad() > arb((1, -200)):
        return None
    circle = fmpz_poly([1, 0, 1])  # 2/(1 + x²) has the integral π
    difference = RationalFunction.of(f.num * circle * r.q - 2 * r.p * f.den, f.den * circle)
    return r if rational_equals(Enclosure(difference, HALF_LINE), fmpq(0)) else None


def check(e: Expr, certified: Callable[[int], arb]) -> None:
    """Compare a closed form with the certified value. A difference would be a fault of the library."""
    if sum(node.data.degree() for node in root_sums(e)) > budget.CHECKED_ROOTS:
        return
    prec = _CHECKED_BITS
    while True:
        value, ball = certified(prec), ball_of(e, 2 * prec)
        if not ball.overlaps(value):
            raise AssertionError(
                f"the closed form is {ball}, but the integral is {value}: please report this"
            )
        accurate = min(ball.rel_accuracy_bits(), value.rel_accuracy_bits()) >= _CHECKED_BITS
        if ball.is_finite() and (accurate or (prec > 512 and ball.contains(0) and value.contains(0))):
            return
        prec *= 4
