"""`Integral`: what `integrate` returns."""

from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from flint import arb, fmpq

from landen.api.arguments import Number
from landen.api.quantity import Exact, as_mpf
from landen.api.question import Question, read_at
from landen.api.solution import CONDITIONAL, PRINCIPAL, Solution
from landen.api.solving import solve
from landen.certified.routes import Route
from landen.certified.value import Value
from landen.notation.relations import for_sympy
from landen.notation.tree import Expr, substituted
from landen.notation.writer import (
    as_text,
    conditions_as_latex,
    derivation_as_latex,
    derivation_as_text,
    imaginary_as_latex,
)
from landen.support import caps
from landen.support.errors import InputError

if TYPE_CHECKING:
    from landen.exact.closed_form import ClosedForm, Form

_ADVICE = "For a number, give each parameter a value, as in --at a=2"


class Integral(Exact):
    """An integral that has a value, or a formula in its parameters. Each form of a value is computed when it
    is asked for. `sympy.sympify`, `mpmath.mpf` and `float` accept it, and Jupyter shows it as an equation."""

    def __init__(
        self, question: Question, solution: Solution, route: Route = "auto", pv: bool = False
    ) -> None:
        if solution.divergence is not None and not solution.is_finite:
            raise solution.divergence
        if solution.parameters and solution.formula is None:
            raise InputError(f"no formula is known: {solution.obstacle}. {_ADVICE}")
        self._question, self._solution = question, solution
        self._route, self._pv = route, pv
        self._symbols = question.symbols if solution.parameters else {}

    @staticmethod
    def _of(question: Question, route: Route, pv: bool) -> "Integral":
        return Integral(question, solve(question, route, pv=pv), route, pv)

    @property
    def _found(self) -> "ClosedForm | None":
        formula = self._solution.formula
        return None if formula is None else formula.value

    @property
    def _expression(self) -> Expr | None:
        return None if self._found is None else self._found.expression

    def _certified(self, digits: int) -> Value:
        caps.bits_for(digits, self._solution.degree)
        return self._solution.value

    @property
    def is_complex(self) -> bool:
        """Whether the value has an imaginary part to ask for. `decimal` then gives the real part."""
        return self._solution.imaginary is not None

    def decimal_imag(self, digits: int = 30) -> str | None:
        """The imaginary part, rounded as by `decimal`. None if the integrand is real."""
        self._certified(digits)
        imaginary = self._solution.imaginary
        return None if imaginary is None else str(imaginary.decimal(int(digits)))

    def ball(self, digits: int = 30) -> arb | Any:
        """A ball that holds the value, as `enclose` describes it. It is an `acb` if the value is complex."""
        return self._solution.ball(digits)

    def __float__(self) -> float:
        if (imaginary := self._solution.imaginary) is not None and not imaginary.equals(fmpq(0)):
            raise InputError("the value is not real: use complex()")
        return super().__float__()

    def __complex__(self) -> complex:
        imaginary = self._solution.imaginary
        return complex(super().__float__(), 0 if imaginary is None else imaginary.nearest_float())

    def _mpmath_(self, prec: int, rounding: str) -> Any:
        real, imaginary = super()._mpmath_(prec, rounding), self._solution.imaginary
        return real if imaginary is None else real.context.mpc(real, as_mpf(imaginary, prec, rounding))

    @property
    def converges_conditionally(self) -> bool:
        """Whether the integral of the absolute value is known to diverge."""
        return self._solution.remark == CONDITIONAL

    @cached_property
    def _conditions(self) -> list[Expr]:
        if not self._solution.parameters or self._solution.formula is None:
            return []
        return self._solution.formula.conditions()

    @property
    def integrand(self) -> str:
        """The integrand as it was read. Of a sum of integrals it is all, and the limits are empty."""
        return as_text(self._question.integrand)

    @property
    def variable(self) -> str:
        """The variable of integration."""
        return self._question.variable

    @property
    def lower(self) -> str:
        """The lower limit as it was read."""
        return "" if self._question.is_combination else as_text(self._question.lower)

    @property
    def upper(self) -> str:
        """The upper limit as it was read."""
        return "" if self._question.is_combination else as_text(self._question.upper)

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
        return not self._conditions or self._solution.formula is None or self._solution.formula.necessary

    def subs(self, values: Mapping[str, Number] | None = None, /, **named: Number) -> "Integral":
        """The integral with these values for parameters, computed afresh. The conditions need not hold."""
        question = self._question.at(read_at({**(values or {}), **named}))
        return Integral._of(question, self._route, self._pv)

    @property
    def is_principal_value(self) -> bool:
        """Whether the integral diverges, and this is the principal value that `pv=True` asked for."""
        return self._solution.divergence is not None or self._solution.remark.startswith(PRINCIPAL)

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
        start = self._question.expression._replace(text="")
        steps = [(step.rule, step.name, step.value()) for step in (self._found.steps if self._found else [])]
        return [("a principal value" if self.is_principal_value else "", "J", start), *steps]

    def steps(self, latex: bool = False) -> str:
        """The derivation of the exact value: each step's theorem, and the integral that it leaves."""
        return (derivation_as_latex if latex else derivation_as_text)(self._derivation())

    def __repr__(self) -> str:
        if self._question.is_combination:
            return f"<{self.integrand}>"
        kind = "Principal value" if self.is_principal_value else "Integral"
        return f"<{kind} of {self.integrand} d{self.variable} from {self.lower} to {self.upper}>"

    def _latex_(self) -> str:
        question = self._question.in_latex(self.is_principal_value)
        equation = f"{question} = {self.latex}" if self._expression else f"{question} {super()._latex_()}"
        if not self._expression and (imaginary := self.decimal_imag(15)) is not None:
            equation += f" {imaginary_as_latex(imaginary)}"
        return rf"{equation} \quad {conditions_as_latex(self._conditions)}" if self._conditions else equation

    def __reduce__(self) -> tuple[Any, ...]:
        """The question is pickled, and answered again."""
        f, lower, upper = (substituted(e, {}) for e in self._question.trees)
        question = self._question._replace(integrand=f, lower=lower, upper=upper, given=None)
        return Integral._of, (question, self._route, self._pv)
