"""An integral with parameters: its formula, its conditions, and points at which to test it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from random import Random

from flint import fmpq

from landen.algebra.rational import RationalFunction
from landen.api.arguments import Integrand, read_limits
from landen.api.problem import Problem
from landen.api.question import Question
from landen.exact.closed_form import ClosedForm, check, form_of
from landen.exact.derivation import Step
from landen.exact.parametric.facts import Facts
from landen.exact.parametric.formula import Formula, formula
from landen.exact.parametric.integrand import NotCovered, Unbounded
from landen.exact.parametric.meaning import assume, meaning, symbols_for
from landen.exact.shapes import Shape, factor
from landen.notation import tree
from landen.notation.names import names_in
from landen.notation.relations import holds
from landen.notation.tree import Expr, substituted
from landen.support.errors import DivergenceError, InputError, LimitError, UndecidedError

COVERED = (
    "Formulas cover parameters in the numerator; linear and quadratic factors between any limits; and even "
    "quartics and symmetric octics on the whole line, or for an even integrand on [0, oo). "
    "For a number, give each parameter a value, as in --at a=2"
)
_TRIES = 400


class Parametric:
    """Raises NotCovered, or DivergenceError if the integral diverges for general values of the parameters."""

    def __init__(self, question: Question, room_for: Sequence[Expr] = ()) -> None:
        self.question = question
        symbols = symbols_for(question.variable, question.parameters, [*question.trees, *room_for])
        self.facts = facts = Facts(symbols)
        assume(facts, question.assumptions)
        f, ends = meaning(question.integrand, facts), [question.lower, question.upper]
        infinite = [(end.head == "oo") - (end.head == "neg") if tree.is_infinite(end) else 0 for end in ends]
        lower, upper = (
            None if side else meaning(end, facts) for side, end in zip(infinite, ends, strict=True)
        )
        if infinite[0] > infinite[1]:
            f, lower, upper, ends = -f, upper, lower, ends[::-1]
        elif infinite[0] == infinite[1] and lower == upper:
            f *= 0
        had_roots = any(symbol.square is not None and not symbol.constant for symbol in symbols.known)
        numeric = None if names_in(*question.trees[1:]) else partial(_numeric, question, ends)
        try:
            self.formula: Formula = formula(facts, f, (lower, upper), numeric)
        except Unbounded as cause:
            raise DivergenceError(f"{cause}, except perhaps for special values of the parameters") from None
        self.conditions = facts.conditions()
        if had_roots:  # a radicand is required to be positive, though 0 may do
            self.formula = self.formula._replace(necessary=False)
        expression = self.formula.expression
        shape = factor(expression) if self.formula.special else self.formula.shape
        step = Step("the formula in the parameters", "J", shape.tree)
        self.closed_form = ClosedForm(
            shape, "square-roots" if _in_square_roots(shape) else form_of(expression), [step]
        )

    def checked(self) -> "Parametric":
        """Compare the formula with the certified value at a point that meets the conditions."""
        for values in points(self.question.parameters):
            with suppress(InputError, UndecidedError, LimitError):
                general = not any(
                    holds(substituted(equation, values)) for equation, _ in self.formula.special
                )
                if general and all(holds(substituted(c, values)) for c in self.conditions):
                    try:
                        problem = Problem(*self.question.at(values).numeric())
                    except DivergenceError as error:
                        raise AssertionError(
                            f"the conditions hold, but {error}: please report this"
                        ) from None
                    check(substituted(self.formula.shape.tree(), values), problem.value.start)
                    break
        return self


def derive(question: Question, pv: bool) -> Parametric:
    if pv:
        raise InputError("a principal value needs a value for each parameter, as in --at a=2")
    try:
        return Parametric(question).checked()
    except NotCovered as obstacle:
        raise InputError(f"no formula is known: {obstacle}. {COVERED}") from None


def points(parameters: list[str]) -> Iterator[dict[str, Expr]]:
    """Rational values, the same on each run: small and positive at first, then of any sign and size."""
    rng = Random(0)
    for n in range(_TRIES):
        top, bottom = (
            (5, 1) if n < 8 else (9, 3) if n < 100 else (10 ** rng.randint(1, 4), 10 ** rng.randint(0, 2))
        )
        signs = (1,) if n < 2 or n % 4 == 3 else (1, -1)
        yield {
            name: tree.number(fmpq(rng.choice(signs) * rng.randint(1, top), rng.randint(1, bottom)))
            for name in parameters
        }


def _numeric(question: Question, ends: list[Expr], f: RationalFunction) -> Shape:
    try:
        found = Problem(Integrand(f, question.variable, None), read_limits(*ends)).closed_form
    except DivergenceError as error:
        raise Unbounded(str(error).partition(";")[0]) from None
    assert found is not None
    return found.shape


def _in_square_roots(shape: Shape) -> bool:
    def plain(node: Expr) -> bool:
        if node.head == "^" and node.args[1].head == "/":
            return int(node.args[1].args[1].text).bit_count() == 1
        return node.head in ("number", "name", "+", "*", "/", "neg", "^", "sqrt", "Abs")

    others = [e for e in shape.above if e != tree.PI]
    return len(others) + 1 == len(shape.above) and all(
        plain(n) for e in (*others, *shape.below) for n in tree.walk(e)
    )


def with_constants(question: Question) -> ClosedForm | None:
    """The closed form of a convergent integral with irrational coefficients, if a formula covers it."""
    with suppress(NotCovered, DivergenceError, InputError):
        found = Parametric(question)
        if not found.conditions:
            return found.closed_form._replace(
                steps=[Step("a formula, with the constants as parameters", "J", found.closed_form.shape.tree)]
            )
    return None
