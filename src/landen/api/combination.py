"""An expression that holds any number of integrals: sums of them, and factors in front."""

from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING

from flint import arb

from landen.algebra.evaluation import assume, evaluate, expanded, field_for
from landen.algebra.principal import parts_of
from landen.algebra.region import Region
from landen.api.question import Question
from landen.api.solution import Solution
from landen.certified.value import Value
from landen.notation import tree
from landen.notation.tree import Expr
from landen.notation.writer import as_text
from landen.support.errors import DivergenceError, InputError, LimitError, UndecidedError

if TYPE_CHECKING:
    from landen.exact.integrator import Formula

_SIMPLIFIED_SIZE = 2000  # characters; a longer combination stays as it was put together


class Combination(Solution):
    """It has a value if each of its integrals has. `solve` answers one integral."""

    def __init__(self, question: Question, solve: Callable[[Question], Solution]) -> None:
        super().__init__(question.parameters)
        self.subject = "the expression"
        self._question, self._tree = question, expanded(question.expression)
        self._parts = [question.part(node) for node in tree.integrals_in(self._tree)]
        self.solutions = [solve(part) for part in self._parts]
        self.degree = max((solution.degree for solution in self.solutions), default=0)
        self.obstacle = next((s.obstacle for s in self.solutions if s.obstacle), "")
        for part, solution in sorted(zip(self._parts, self.solutions, strict=True), key=_has_value):
            if solution.divergence is not None:
                self.divergence = DivergenceError(f"in {as_text(part.expression)}, {solution.divergence}")
                self.divergence.has_principal_value = solution.divergence.has_principal_value
                break
        if not self.parameters and all(solution.is_finite for solution in self.solutions):
            self._real, imaginary = parts_of(self.in_balls())
            if imaginary:
                raise InputError("the expression is not real")
            self._value = Value(self._attempt, lambda r: self.equals(tree.number(r)))

    def in_balls(self) -> Expr:
        """With each integral as a constant of which only the digits are known."""
        leaves = (Expr("ball", data=solution.value.start) for solution in self.solutions)
        return tree.with_integrals(self._tree, leaves)

    def _attempt(self, bits: int) -> arb:
        extra = 32
        while not (ball := self._real.ball(bits + extra)).is_finite():
            extra *= 4
        return ball

    def _derived(self) -> "Formula | None":
        from landen.exact.closed_form import ClosedForm, form_of  # only now, to keep the start-up quick
        from landen.exact.derivation import Step
        from landen.exact.integrator import Formula
        from landen.exact.shapes import factor
        from landen.exact.writing import written

        formulas = [formula for solution in self.solutions if (formula := solution.formula) is not None]
        if len(formulas) < len(self.solutions):
            return None
        whole = tree.with_integrals(self._tree, (formula.value.expression for formula in formulas))
        conditions = [*self._question.assumptions, *(c for f in formulas for c in f.conditions())]
        region = Region(field_for([self._question.expression, whole, *conditions]))
        assume(region, conditions)
        shape = factor(whole)
        if tree.size(whole) <= _SIMPLIFIED_SIZE:
            with suppress(InputError, LimitError, UndecidedError):  # as for a sum over roots, or branches
                value = evaluate(whole, region)
                region.require_nonzero(value.like(value.den))
                if tree.size((normal := written(value, region)).tree()) <= 2 * tree.size(whole):
                    shape = normal
        steps = [Step("each integral in its place", "J", lambda: whole), Step("", "J", shape.tree)]
        value_form = ClosedForm(shape, form_of(shape.tree()), steps)
        return Formula(value_form, region, len(formulas) < 2 and all(f.necessary for f in formulas))


def _has_value(pair: tuple[Question, Solution]) -> bool:
    return pair[1].is_finite
