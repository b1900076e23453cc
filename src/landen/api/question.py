"""An integral as it was asked, which may hold parameters, and giving those values."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeAlias

from landen.algebra.evaluation import evaluate_constant, ring_for
from landen.api.arguments import (
    Integrand,
    Limits,
    Number,
    integrand_of,
    is_pair,
    read_integrand,
    read_limits,
    read_tree,
)
from landen.notation.from_sympy import unwrapped
from landen.notation.names import check_names, find_variable, names_in, read_name
from landen.notation.relations import holds, read_assumptions, read_values
from landen.notation.tokens import is_letter, printable
from landen.notation.tree import Expr, substituted
from landen.notation.writer import as_text
from landen.support.errors import InputError

Assumptions: TypeAlias = str | Iterable[str]
Values: TypeAlias = Mapping[str, Number] | str | Iterable[str]


class Question(NamedTuple):
    integrand: Expr
    variable: str
    lower: Expr
    upper: Expr
    assumptions: list[Expr]
    given: Integrand | None = None  # if it came as polynomials
    warnings: tuple[str, ...] = ()  # what was read in one of two ways, or could not be honoured

    @property
    def trees(self) -> tuple[Expr, Expr, Expr]:
        return self.integrand, self.lower, self.upper

    @property
    def parameters(self) -> list[str]:
        return sorted(names_in(*self.trees).keys() - {self.variable})

    def numeric(self) -> tuple[Integrand, Limits]:
        """For a question without parameters."""
        return self.given or integrand_of(self.integrand, self.variable), read_limits(self.lower, self.upper)

    def at(self, values: Mapping[str, Expr]) -> "Question":
        """Raises InputError if the values break an assumption."""
        if not values:
            return self
        self.require_parameters(values)
        left = []
        for relation in self.assumptions:
            if names_in(there := substituted(relation, values)):
                left.append(there)
            elif not holds(there):
                raise InputError(f"these values break the assumption {printable(as_text(relation))}")
        f, lower, upper = (substituted(e, values) for e in self.trees)
        return self._replace(integrand=f, lower=lower, upper=upper, assumptions=left)

    def require_parameters(self, names: Iterable[str]) -> None:
        known = self.parameters
        for name in names:
            if name not in known:
                listed = f"the parameters are {printable(', '.join(known))}" if known else "there are none"
                raise InputError(f"{printable(name)} is not a parameter: {listed}")


def read_question(
    f: object,
    lower: object,
    upper: object,
    var: str | None,
    assume: Assumptions,
    values: Mapping[str, Expr],
    usual: str = "xzt",
) -> Question:
    """With the values not yet put in."""
    f, lower, upper, var = unwrapped(f, lower, upper, var)
    given = read_integrand(f, var) if is_pair(f) else None
    typed = given.as_read() if given else read_tree(f, "the integrand")
    variable = (
        given.variable if given else find_variable(typed, None if var is None else str(var), usual, values)
    )
    limits = read_tree(lower, "the lower limit"), read_tree(upper, "the upper limit")
    for limit in limits:
        if variable in names_in(limit):
            raise InputError(f"a limit cannot hold the variable {printable(variable)}")
        if limit.source:
            check_names(limit, variable)
            for name in names_in(limit).keys() - names_in(typed).keys():
                if len(name) > 2 and name.isalpha() and not is_letter(name):
                    raise InputError(
                        f"'{printable(name)}' is not a limit: write a number, oo, or a short name"
                    )
    question = Question(typed, variable, *limits, read_assumptions(assume), given)
    question.require_parameters(names_in(*question.assumptions))
    return question


def read_at(at: Values | None) -> dict[str, Expr]:
    values = {}
    for key, value in (at if isinstance(at, Mapping) else read_values(at or ())).items():
        name = read_name(key, "a parameter") if isinstance(key, str) else str(key)
        typed = read_tree(value, what := f"the value of {printable(name)}")
        evaluate_constant(typed, ring_for(typed), what)
        values[name] = typed
    return values
