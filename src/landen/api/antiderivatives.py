"""`antiderivative`, and what it returns."""

from contextlib import suppress
from typing import Any

from flint import fmpq

from landen.algebra.assumptions import assume as assume_all
from landen.algebra.assumptions import selected
from landen.algebra.element import Element
from landen.algebra.evaluation import evaluate, field_for
from landen.algebra.region import Region
from landen.api.arguments import IntegrandLike
from landen.api.question import Assumptions, Question, Values, read_at
from landen.api.solving import solve
from landen.api.whole import read_integrand
from landen.notation import tree
from landen.notation.relations import for_sympy
from landen.notation.to_sympy import to_sympy
from landen.notation.tree import Expr, names_in, substituted
from landen.notation.writer import as_latex, as_sympy_text, as_text, conditions_as_latex
from landen.support import caps, effort
from landen.support.errors import InputError, LimitError, UndecidedError


class Antiderivative:
    """Real, and continuous between the integrand's real poles. `sympy.sympify` accepts it, and Jupyter shows
    it as an equation."""

    def __init__(self, question: Question, expression: Expr, conditions: list[Expr]) -> None:
        self._question, self._expression, self._conditions = question, expression, conditions

    @property
    def integrand(self) -> str:
        """The integrand as it was read."""
        return as_text(self._question.integrand)

    @property
    def variable(self) -> str:
        """The variable of integration."""
        return self._question.variable

    @property
    def parameters(self) -> list[str]:
        """The names that have no value."""
        return self._question.parameters

    @property
    def exact(self) -> str:
        """As text that SymPy reads, without a constant of integration."""
        return as_sympy_text(self._expression)

    @property
    def latex(self) -> str:
        """The same in LaTeX."""
        return as_latex(self._expression)

    @property
    def conditions(self) -> list[str]:
        """Where it holds, assumptions included, as text that SymPy reads."""
        return [for_sympy(condition) for condition in self._conditions]

    @property
    def warnings(self) -> list[str]:
        """What was read in one of two possible ways, or was given and could not be honoured."""
        return list(self._question.warnings)

    def __repr__(self) -> str:
        return f"<Antiderivative of {self.integrand} in {self.variable}>"

    def _sympy_(self) -> Any:
        own = {name: e for name, e in names_in(self._question.integrand).items() if e.data is not None}
        return to_sympy(substituted(self._expression, own))

    def _latex_(self) -> str:
        left = as_latex(tree.call("Antiderivative", self._question.integrand, tree.name(self.variable)))
        equation = f"{left} = {self.latex}"
        return rf"{equation} \quad {conditions_as_latex(self._conditions)}" if self._conditions else equation

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._latex_()}$"

    def __reduce__(self) -> tuple[Any, ...]:
        return Antiderivative, (self._question._replace(given=None), self._expression, self._conditions)


def antiderivative(
    f: IntegrandLike, *, var: str | None = None, assume: Assumptions = (), at: Values | None = None
) -> Antiderivative:
    """An antiderivative of a rational function, which is given as for `integrate`.

    With parameters it is right for every sign of them that `assume` allows, in cases if need be.

    >>> antiderivative("1/(x^3 + x)").exact
    'log(Abs(x)) - log(x^2 + 1)/2'
    >>> antiderivative("1/(x^2 + a^2)", assume="a != 0").exact
    'atan(x/a)/a'
    """
    values = read_at(at)
    return of_question(read_integrand(f, var, assume, values).at(values))


def of_question(question: Question) -> Antiderivative:
    """Its limits are not used."""
    from landen.algebra.points import some_points_in
    from landen.exact import antiderivative as exact  # only now, to keep the start-up quick
    from landen.exact.conditions import relations
    from landen.exact.formulas.integrand import NotCovered

    region = Region(field_for([question.integrand, *question.assumptions], question.variable, more=1))
    assume_all(region, question.assumptions)
    assumed = region.copy()
    if question.given is None:
        function = evaluate(question.integrand, region)
    else:
        function = Element(region.field, *map(region.field.lifted, question.given))
    try:
        with effort.bounded(caps.FORMULA_EFFORT, "the antiderivative"):
            expression = exact.antiderivative(function, region)
    except NotCovered as obstacle:
        raise InputError(f"no antiderivative is known: {obstacle}") from None
    if (point := next(some_points_in(region), None)) is not None:
        _check(question, expression, question.values_at(point))
    elif next(some_points_in(assumed), None) is not None:
        raise InputError("no antiderivative is known: its roots or functions may make two factors equal")
    return Antiderivative(question, expression, relations(region))


def _check(question: Question, expression: Expr, values: dict[str, Expr]) -> None:
    """Compare its change over one interval without a pole with the certified integral."""
    from landen.exact.closed_form import check

    for ends in ((fmpq(-19, 7), fmpq(23, 11)), (fmpq(3, 17), fmpq(4, 17)), (fmpq(101, 7), fmpq(102, 7))):
        a, b = map(tree.number, ends)
        with suppress(InputError, LimitError, UndecidedError):
            if (there := solve(question._replace(lower=a, upper=b).at(values))).is_finite:
                at_a, at_b = (substituted(expression, {**values, question.variable: x}) for x in (a, b))
                check(selected(tree.total(at_b, tree.negative(at_a))), there.value.start)
                return
