"""An expression that holds any number of integrals: sums of them, and factors in front."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cached_property
from typing import TYPE_CHECKING

from flint import acb, fmpq

from landen.algebra.assumptions import assume
from landen.algebra.element import Element
from landen.algebra.evaluation import Undefined, evaluate, expanded, field_for
from landen.algebra.principal import PrincipalEvaluator
from landen.algebra.region import Impossible, Region
from landen.api.question import Question
from landen.api.solution import Solution
from landen.certified.value import PATIENCE, Value
from landen.notation import tree
from landen.notation.tree import Expr
from landen.notation.writer import as_text
from landen.support.errors import DivergenceError, InputError, LimitError, UndecidedError

if TYPE_CHECKING:
    from landen.exact.integrator import Formula


class _InBalls(PrincipalEvaluator):
    """Takes Re and Im without asking whether a value is real, which digits alone cannot show."""

    def apply(self, node: Expr, args: list[Element], scope: Mapping[str, Element]) -> Element:
        if node.head in ("re", "im"):
            return self.parts(args[0])[node.head == "im"]
        return super().apply(node, args, scope)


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
        self.is_rational = all(solution.is_rational for solution in self.solutions)
        self.most_bits = min((s.most_bits for s in self.solutions if s.most_bits), default=None)
        if not self.parameters and all(solution.is_finite for solution in self.solutions):
            self._real, self._imaginary = self.in_balls
            is_complex = tree.holds_i(self._tree)
            if not is_complex and self._imaginary:
                raise InputError("the expression is not real")
            self._set_value(
                self._attempt, is_complex and bool(self._imaginary.num), self.most_bits or PATIENCE
            )

    @cached_property
    def in_balls(self) -> tuple[Element, Element]:
        """The real and the imaginary part, with each integral as a constant known only by its digits.

        Digits cannot show that a part of an integral is zero, so if that matters, its closed form is asked.
        """
        with suppress(UndecidedError):
            return self._parts_in_balls(with_zeros=False)
        return self._parts_in_balls(with_zeros=True)

    def _parts_in_balls(self, with_zeros: bool) -> tuple[Element, Element]:
        def part(value: Value) -> Expr:
            return tree.ZERO if with_zeros and value.equals(fmpq(0)) else Expr("ball", data=value.start)

        def leaf(solution: Solution) -> Expr:
            if solution.imaginary is None:
                return part(solution.value)
            return tree.total(part(solution.value), tree.product(Expr("I"), part(solution.imaginary)))

        whole = tree.with_integrals(self._tree, map(leaf, self.solutions))
        evaluator = _InBalls(Region(field_for([whole])))
        return evaluator.parts(evaluator.value(whole))

    def _attempt(self, bits: int) -> acb:
        extra = 32
        while not (
            ball := acb(self._real.ball(bits + extra), self._imaginary.ball(bits + extra))
        ).is_finite():
            extra *= 4
        return ball

    def _derived(self) -> "Formula | None":
        from landen.exact.closed_form import ClosedForm, form_of  # only now, to keep the start-up quick
        from landen.exact.derivation import Step
        from landen.exact.integrator import Formula
        from landen.exact.shapes import factor
        from landen.exact.simplifying import simplified

        formulas = [formula for solution in self.solutions if (formula := solution.formula) is not None]
        if len(formulas) < len(self.solutions):
            return None
        whole = tree.with_integrals(self._tree, (formula.value.expression for formula in formulas))
        stated, needed = self._question.assumptions, [c for f in formulas for c in f.conditions()]
        region = Region(field_for([self._question.expression, whole, *stated, *needed]))
        assume(region, [condition for condition in stated if condition.head != "Eq"])
        try:
            assume(region, [condition for condition in needed if condition.head != "Eq"])
        except Undefined:
            self.obstacle = "the conditions that its integrals' formulas need cannot hold together"
            return None
        if not tree.holds_i(whole):
            _require_defined(self._tree, [formula.value.expression for formula in formulas], region)
        shape = factor(simplified(whole, region))
        steps = [Step("each integral in its place", "J", lambda: whole), Step("", "J", shape.tree)]
        value_form = ClosedForm(shape, form_of(shape.tree()), steps)
        necessary = len(formulas) < 2 and all(f.necessary for f in formulas) and not region.is_chosen()
        return Formula(value_form, region, necessary, frozenset().union(*(f.whole for f in formulas)))


def _require_defined(outer: Expr, values: list[Expr], region: Region) -> None:
    """Add what each operation around the integrals needs. One on a sum over roots, or on branches, adds
    nothing: there the formula is undefined only where the expression is."""
    pending = iter(values)

    def visit(node: Expr, args: list[Expr]) -> Expr:
        if node.head == "Integral":
            return next(pending)
        node = node._replace(args=tuple(args)) if args else node
        if args and node.head not in ("+", "*", "neg"):
            with suppress(InputError, LimitError, UndecidedError, Impossible):
                value = evaluate(tree.quotient(tree.ONE, args[1]) if node.head == "/" else node, region)
                region.require_nonzero(value.like(value.den))
        return node

    tree.fold(outer, visit, ("Integral", "CRootOf"))


def _has_value(pair: tuple[Question, Solution]) -> bool:
    return pair[1].is_finite
