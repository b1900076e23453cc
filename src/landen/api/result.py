"""`Integral`: what `integrate` returns."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from landen.api.arguments import Number
from landen.api.problem import Problem, check_route
from landen.api.quantity import Exact
from landen.api.question import Question, read_at
from landen.certified.routes import Route
from landen.certified.value import Value
from landen.notation import tree
from landen.notation.relations import for_sympy
from landen.notation.tree import Expr, substituted
from landen.notation.writer import (
    as_text,
    conditions_as_latex,
    derivation_as_latex,
    derivation_as_text,
    integral_as_latex,
)
from landen.support import caps
from landen.support.errors import InputError

if TYPE_CHECKING:
    from landen.api.parametric import Parametric
    from landen.exact.closed_form import ClosedForm, Form


class Integral(Exact):
    """An integral that has a value, or a formula in its parameters. Each form of a value is computed when it
    is asked for. `sympy.sympify`, `mpmath.mpf` and `float` accept it, and Jupyter shows it as an equation."""

    def __init__(self, question: Question, route: Route = "auto", digits: int = 17, pv: bool = False) -> None:
        self._question, self._route, self._pv = question, route, pv
        self._solved: Problem | Parametric
        self._symbols = {}
        if question.parameters:
            from landen.api.parametric import derive  # only now, to keep the start-up quick

            check_route(route)
            self._symbols = question.symbols
            self._solved = derive(question, pv)
        else:
            self._solved = Problem(*question.numeric(), route, digits, pv)

    @property
    def _problem(self) -> Problem:
        if not isinstance(self._solved, Problem):
            raise InputError(f"digits need a value for {', '.join(self.parameters)}: use subs")
        return self._solved

    @property
    def _found(self) -> "ClosedForm | None":
        return self._solved.closed_form

    @property
    def _expression(self) -> Expr | None:
        return None if self._found is None else self._found.expression

    def _certified(self, digits: int) -> Value:
        caps.bits_for(digits, self._problem.degree)
        return self._problem.value

    @property
    def _conditions(self) -> list[Expr]:
        return [] if isinstance(self._solved, Problem) else self._solved.conditions

    @property
    def integrand(self) -> str:
        """The integrand as it was read."""
        return as_text(self._question.integrand)

    @property
    def variable(self) -> str:
        """The variable of integration."""
        return self._question.variable

    @property
    def lower(self) -> str:
        """The lower limit as it was read."""
        return as_text(self._question.lower)

    @property
    def upper(self) -> str:
        """The upper limit as it was read."""
        return as_text(self._question.upper)

    @property
    def parameters(self) -> list[str]:
        """The names that have no value."""
        return self._question.parameters

    @property
    def warnings(self) -> list[str]:
        """What was read in one of two possible ways, or was given and could not be honoured."""
        return list(self._question.warnings)

    @property
    def conditions(self) -> list[str]:
        """Where the formula holds, assumptions included: inequalities that SymPy reads."""
        return [for_sympy(condition) for condition in self._conditions]

    @property
    def conditions_are_necessary(self) -> bool:
        """Whether the integral is known to diverge wherever the assumptions hold and a condition fails."""
        return isinstance(self._solved, Problem) or self._solved.formula.necessary or not self._conditions

    def subs(self, values: Mapping[str, Number] | None = None, /, **named: Number) -> "Integral":
        """The integral with these values for parameters, computed afresh. The conditions need not hold."""
        return Integral(self._question.at(read_at({**(values or {}), **named})), self._route, pv=self._pv)

    @property
    def is_principal_value(self) -> bool:
        """Whether the integral diverges, and this is the principal value that `pv=True` asked for."""
        return isinstance(self._solved, Problem) and self._solved.divergence is not None

    @property
    def form(self) -> "Form | None":
        """One of "square-roots", "algebraic", "elementary" and "root-sum"."""
        return None if self._found is None else self._found.form

    @property
    def computable(self) -> bool | None:
        """Whether the value is π times a number made of square roots. None if that is not known."""
        if self._found is None:
            return None
        return self._found.form == "square-roots" or self._found.computability.answer

    @property
    def computable_reason(self) -> str | None:
        """Why it is, or is not."""
        return None if self._found is None else self._found.computability.reason or None

    def _derivation(self) -> list[tuple[str, str, Expr]]:
        """Each step's rule, the name of an integral, and what that is equal to."""
        f, lower, upper = self._question.trees
        start = tree.call("Integral", f, tree.name(self.variable), lower, upper)
        steps = [(step.rule, step.name, step.value()) for step in (self._found.steps if self._found else [])]
        return [("a principal value" if self.is_principal_value else "", "J", start), *steps]

    def steps(self, latex: bool = False) -> str:
        """The derivation of the exact value: each step's theorem, and the integral that it leaves."""
        return (derivation_as_latex if latex else derivation_as_text)(self._derivation())

    def __repr__(self) -> str:
        kind = "Principal value" if self.is_principal_value else "Integral"
        return f"<{kind} of {self.integrand} d{self.variable} from {self.lower} to {self.upper}>"

    def _latex_(self) -> str:
        f, lower, upper = self._question.trees
        question = integral_as_latex(f, self.variable, lower, upper, self.is_principal_value)
        equation = f"{question} = {self.latex}" if self._expression else f"{question} {super()._latex_()}"
        return rf"{equation} \quad {conditions_as_latex(self._conditions)}" if self._conditions else equation

    def __reduce__(self) -> tuple[Any, ...]:
        """The question is pickled, and answered again."""
        f, lower, upper = (substituted(e, {}) for e in self._question.trees)
        question = self._question._replace(integrand=f, lower=lower, upper=upper, given=None)
        return Integral, (question, self._route, 17, self._pv)
