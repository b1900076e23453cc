"""The solutions of integrals that are not rational as they stand."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache

from flint import acb, arb

from landen.algebra.assumptions import assume
from landen.algebra.evaluation import expanded, field_for
from landen.algebra.region import Region
from landen.api.question import Question
from landen.api.solution import CONDITIONAL, PRINCIPAL, Solution
from landen.exact.balls import complex_ball_of
from landen.exact.closed_form import ClosedForm, form_of
from landen.exact.derivation import Step
from landen.exact.formulas.integrand import NotCovered, Unbounded
from landen.exact.integrator import Formula
from landen.exact.shapes import factor
from landen.exact.simplifying import simplified
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support import caps, effort
from landen.support.errors import DivergenceError, InputError, LimitError, UndecidedError
from landen.support.precision import precision
from landen.transforms.formula import formula_of, steps_of
from landen.transforms.problem import ROOM, Diverges, Notes, Problem
from landen.transforms.reduction import reduced, require_real_constants
from landen.transforms.rotation import rotated

_ZERO_PATIENCE = 400  # bits that a quadrature spends on a value that may be zero


class ReducedFormula(Solution):
    """With parameters."""

    def __init__(self, question: Question) -> None:
        super().__init__(question.parameters)
        self.is_rational, self.formula = False, None
        region = _region(question)
        try:
            with effort.bounded(caps.FORMULA_EFFORT, "the formula"):
                self.formula, notes = formula_of(question.expression, region, question.pv)
        except (NotCovered, UndecidedError) as obstacle:
            self.obstacle = str(obstacle)
        except Unbounded as cause:
            self.divergence = _error(cause, ", except perhaps for special values of the parameters")
        else:
            self.remark = CONDITIONAL if notes.is_conditional else ""
            if notes.divergence:
                self.remark = f"{PRINCIPAL}: {notes.divergence}"

    def _derived(self) -> None:
        return None


class ReducedNumber(Solution):
    """A closed form and rational integrals. Raises NotCovered."""

    def __init__(self, question: Question, solve: Callable[[Question], Solution], directed: bool) -> None:
        super().__init__([])
        self.is_rational, self._region, self._notes = False, _region(question), Notes()
        try:
            with effort.bounded(caps.FORMULA_EFFORT, "the reduction"):
                require_real_constants(whole := expanded(question.expression), self._region)
                self._tree = reduced(whole, self._region, self._notes, question.pv)
        except Diverges as cause:
            self.divergence = _with_direction(_error(cause), question) if directed else _error(cause)
            return
        pv = question.pv and self._notes.keeps_principal_values
        self._parts = [solve(Question.of(node, [])._replace(pv=pv)) for node in tree.integrals_in(self._tree)]
        self.degree = max((part.degree for part in self._parts), default=0)
        self.remark = CONDITIONAL if self._notes.is_conditional and not self._notes.divergence else ""
        is_finite = all(part.is_finite for part in self._parts)
        if self._notes.divergence:
            self.divergence = _error(Diverges(self._notes.divergence, is_finite or None))
        elif errors := [part.divergence for part in self._parts if part.divergence is not None]:
            self.divergence = _together(errors, self._notes, tree.holds_i(self._tree))
        if is_finite:
            self._set_value(self._attempt, tree.holds_i(question.integrand))

    def _attempt(self, bits: int) -> acb:
        extra = 32
        while True:
            leaves = (Expr("ball", data=acb(part.value.start(bits + extra - 32))) for part in self._parts)
            ball = complex_ball_of(tree.with_integrals(self._tree, leaves), bits + extra)
            if ball.is_finite():
                return _within_limits(ball)
            extra *= 4
            caps.require(extra, caps.COEFFICIENT_BITS // 16, "the precision in bits that a closed form loses")

    def _derived(self) -> Formula | None:
        formulas = [formula for part in self._parts if (formula := part.formula) is not None]
        if len(formulas) < len(self._parts):
            return None
        value = tree.with_integrals(self._tree, (formula.value.expression for formula in formulas))
        if (formulas or self._notes.splits) and self._tree.head != "Integral":
            value = simplified(value, Region(field_for([value])))
        steps = [*steps_of(self._notes)]
        if formulas:
            steps.append(Step("the rational integrals", "J", lambda: value))
        return Formula(ClosedForm(factor(value), form_of(value), steps), self._region)


class Numerical(Solution):
    """Digits alone, from quadrature. `obstacle` says why there is no exact value."""

    def __init__(self, question: Question, obstacle: str, digits: int) -> None:
        from landen.quadrature.pieces import Quadrature  # only now, as most integrals need none

        super().__init__([])
        self.is_rational, self.obstacle, self.most_bits = False, obstacle, 128
        integrals = _with_decaying_tails(expanded(question.expression), _region(question))
        try:
            self._parts = [Quadrature(integral) for integral in integrals]
        except DivergenceError as error:
            is_mirrored = min(map(tree.infinite_sign, (question.lower, question.upper))) < 0
            in_one_part = DivergenceError(f"{error}{', or at the opposite point' if is_mirrored else ''}")
            self.divergence = error if len(integrals) == 1 else in_one_part
            _direct_by_form(self.divergence, question)
            return
        self._set_value(cache(self._attempt), tree.holds_i(question.integrand), _ZERO_PATIENCE)
        self.value.start(max(caps.bits_for(digits), 128))  # which proves that it converges

    def _attempt(self, bits: int) -> acb:
        balls = [part.attempt(bits) for part in self._parts]
        with precision(bits + 32):
            return _within_limits(sum(balls, acb(0)))

    def _derived(self) -> None:
        return None


def _within_limits(ball: acb) -> acb:
    """Rounding writes a ball's ends as fractions, which for one like exp(-10^12) would fill the memory."""
    least, most = (arb((1, side * caps.COEFFICIENT_BITS)) for side in (-1, 1))
    parts = []
    for part in (ball.real, ball.imag):
        if part.abs_upper() > most or 0 < part.abs_upper() < least:
            raise LimitError(f"the value's binary exponent is past the limit of {caps.COEFFICIENT_BITS:,}")
        parts.append(arb(0, part.abs_upper()) if 0 < abs(part.mid()) < least else part)
    return acb(*parts)


def _with_decaying_tails(whole: Expr, region: Region) -> list[Expr]:
    with suppress(NotCovered, InputError, LimitError):
        return rotated(Problem.of(whole, region, Notes(), False)) or [whole]
    return [whole]


def _region(question: Question) -> Region:
    region = Region(field_for([*question.trees, *question.assumptions], question.variable, ROOM))
    assume(region, question.assumptions)
    return region


def _error(cause: Unbounded, proviso: str = "") -> DivergenceError:
    known = cause.has_principal_value if isinstance(cause, Diverges) else None
    error = DivergenceError(f"{cause}{proviso}" + ("; it has a principal value (--pv)" if known else ""))
    error.has_principal_value, error.direction = known, "none" if known else None
    return error


def _direct_by_form(error: DivergenceError, question: Question) -> None:
    """An integrand of one sign can diverge in one way only, and has no principal value."""
    from landen.quadrature.signs import kept_sign  # only now, as most integrals need none

    with suppress(InputError, LimitError, UndecidedError):
        if error.direction is None and (side := kept_sign(expanded(question.expression))):
            error.direction, error.has_principal_value = "+oo" if side > 0 else "-oo", False


def _with_direction(error: DivergenceError, question: Question) -> DivergenceError:
    """The reductions do not follow signs, but the integrand's form or its germs may show them."""
    from landen.quadrature.pieces import Quadrature  # only now, as most integrals need none

    _direct_by_form(error, question)
    if error.direction is None:
        try:
            with suppress(InputError, LimitError, UndecidedError):
                Quadrature(expanded(question.expression))
        except DivergenceError as found:
            error.direction = found.direction
    if error.direction in ("+oo", "-oo"):
        error.has_principal_value = False
        error.args = (f"{error}; the integral goes to {error.direction}",)
    return error


def _together(errors: list[DivergenceError], notes: Notes, is_complex: bool) -> DivergenceError:
    """The pieces are parts of the interval, or the real and the imaginary part, so any one decides."""
    error = DivergenceError(notes.explained(str(errors[0]).partition(";")[0]))
    directions = {part.direction for part in errors}
    if not is_complex and None not in directions:
        error.direction = directions.pop() if len(directions) == 1 else "none"
    answers = {part.has_principal_value for part in errors}
    if error.direction in ("+oo", "-oo"):
        error.has_principal_value = False
        error.args = (f"{error}; the integral goes to {error.direction}",)
    elif notes.keeps_principal_values and answers == {True}:
        error.has_principal_value = True
        error.args = (f"{error}; it has a principal value (--pv)",)
    elif not (notes.substitutions() or notes.splits) and False in answers:
        error.has_principal_value = False
    return error


def of_number(
    question: Question, solve: Callable[[Question], Solution], digits: int, directed: bool
) -> Solution:
    """By a reduction or, whatever stands in its way, by quadrature."""
    solution: Solution
    try:
        solution = ReducedNumber(question, solve, directed)
    except (NotCovered, LimitError, UndecidedError) as obstacle:
        solution = Numerical(question, str(obstacle), digits)
    if question.pv and (error := solution.divergence) is not None and error.has_principal_value is None:
        raise UndecidedError(f"{error}, and no method here finds a principal value")
    return solution
