"""The first stage of an integral: the trees as they were read, and giving values to their parameters."""

from collections.abc import Iterable, Mapping
from itertools import count
from typing import NamedTuple, TypeAlias

from landen.algebra.assumptions import assume as assume_all
from landen.algebra.assumptions import holds
from landen.algebra.counting import whole_number
from landen.algebra.evaluation import Undefined, evaluate, field_for
from landen.algebra.field import Point
from landen.algebra.integral import RationalIntegral
from landen.algebra.rational import RationalFunction
from landen.algebra.region import Region
from landen.api.arguments import Number, is_pair, read_expression, read_pair, read_tree, require_constant
from landen.notation import tree
from landen.notation.from_sympy import is_sympy, kinds_of, require_distinct, sign_of, unwrapped
from landen.notation.names import check_names, doubts, lone_variants, names_in, read_name, renamed
from landen.notation.relations import read_assumptions, read_values
from landen.notation.to_sympy import to_sympy
from landen.notation.tokens import is_letter, printable
from landen.notation.tree import ZERO, Expr, call, substituted
from landen.notation.writer import as_latex, as_text, integral_as_latex, integral_as_text
from landen.support.errors import InputError

Assumptions: TypeAlias = str | Iterable[str]
Values: TypeAlias = Mapping[str, Number] | str | Iterable[str]

_PARITIES = {"even": 0, "odd": 1}


class Question(NamedTuple):
    """One integral or, without a variable, a combination: then `integrand` is all of the expression."""

    integrand: Expr
    variable: str
    lower: Expr
    upper: Expr
    assumptions: list[Expr]
    given: RationalFunction | None = None  # if it came as polynomials
    warnings: tuple[str, ...] = ()  # what was read in one of two ways, or could not be honoured
    aliases: Mapping[str, str] = {}  # as varphi for phi, where only one of the two was used
    pv: bool = False  # whether it is written as a principal value
    integers: Mapping[str, int | None] = {}  # the letters stated to be whole numbers, each with any parity
    before_derivative: tuple[Expr, str] | None = None  # the sides' difference, and its free variable

    @staticmethod
    def of(e: Expr, assumptions: list[Expr]) -> "Question":
        if e.head == "Integral":
            f, name, lower, upper = e.args
            if name.text not in names_in(lower, upper):
                return Question(f, name.text, lower, upper, assumptions, pv=e.text == "pv")
        return Question(e, "", ZERO, ZERO, assumptions)

    @property
    def is_combination(self) -> bool:
        return not self.variable

    @property
    def is_indefinite(self) -> bool:
        return self.is_combination and any(
            node.head == "Antiderivative" for node in tree.walk(self.integrand)
        )

    @property
    def expression(self) -> Expr:
        if self.is_combination:
            return self.integrand
        f, lower, upper = self.trees
        return Expr("Integral", (f, tree.name(self.variable), lower, upper), "pv" if self.pv else "")

    def part(self, integral: Expr) -> "Question":
        """One of a combination's integrals, with the assumptions that are on its own letters."""
        f, name, *limits = integral.args
        own = names_in(integral)
        if name.text in own:  # as in the integral of f(x) from 0 to x
            fresh = tree.name(next(text for k in count() if (text := f"t_{k}") not in own))
            f, name = substituted(f, {name.text: fresh}), fresh
        assumptions = [relation for relation in self.assumptions if names_in(relation).keys() <= own.keys()]
        return Question.of(Expr("Integral", (f, name, *limits), integral.text), assumptions)

    @property
    def trees(self) -> tuple[Expr, Expr, Expr]:
        return self.integrand, self.lower, self.upper

    @property
    def parameters(self) -> list[str]:
        return sorted(names_in(*self.trees).keys() - {self.variable})

    @property
    def symbols(self) -> dict[str, Expr]:
        """For each parameter that came as a SymPy symbol, a name that holds that symbol."""
        return {e.text: e for e in _with_symbols(*self.assumptions, *self.trees) if e.text != self.variable}

    def assuming(self, stated: list[Expr]) -> "Question":
        """With these from `read_assumptions` too."""
        self.require_parameters(names_in(*stated))
        whole = {e.args[0].text: _PARITIES.get(e.text) for e in stated if e.head == "Whole"}
        relations = [e for e in stated if e.head != "Whole"]
        return self._replace(assumptions=self.assumptions + relations, integers={**self.integers, **whole})

    def integral(self, region: Region | None = None) -> RationalIntegral:
        """The next stage. A region that is passed must be over a field with these parameters."""
        trees = self.trees if self.given is None else (self.lower, self.upper)
        region = region or Region(field_for([*trees, *self.assumptions], self.variable))
        assume_all(region, self.assumptions)
        f = evaluate(self.integrand, region) if self.given is None else self.given
        return RationalIntegral.of(f, self.lower, self.upper, region)

    def in_words(self, pv: bool) -> str:
        if self.is_combination:
            return as_text(self.integrand)
        return integral_as_text(self.integrand, self.variable, self.lower, self.upper, pv)

    def in_latex(self, pv: bool) -> str:
        if self.is_combination:
            return as_latex(self.integrand)
        return integral_as_latex(self.integrand, self.variable, self.lower, self.upper, pv)

    def values_at(self, point: Point) -> dict[str, Expr]:
        return {name: tree.number(point[place]) for place, name in enumerate(self.parameters, 1)}

    def at(self, values: Mapping[str, Expr]) -> "Question":
        """Raises InputError if the values break an assumption."""
        if not values:
            return self
        values = self._spelt(values)
        self.require_parameters(values)
        for name in (name for name in self.symbols.values() if name.text in values):
            for kind in kinds_of(name):
                if getattr(to_sympy(values[name.text]), f"is_{kind}") is False:
                    raise Undefined(f"the value breaks the assumption that {printable(name.text)} is {kind}")
        integers = {name: parity for name, parity in self.integers.items() if name not in values}
        for letter in self.integers.keys() & values.keys():
            n = whole_number(evaluate(values[letter]))
            if n is None or self.integers[letter] not in (None, n % 2):
                raise Undefined(f"the value breaks the assumption on the whole number {printable(letter)}")
        left = []
        for relation in self.assumptions:
            if names_in(there := substituted(relation, values)):
                left.append(there)
            elif not holds(there):
                raise Undefined(f"these values break the assumption {printable(as_text(relation))}")
        f, lower, upper = (substituted(e, values) for e in self.trees)
        found = self._replace(integrand=f, lower=lower, upper=upper, assumptions=left, integers=integers)
        if self.before_derivative is None:
            return found
        gap, x = self.before_derivative
        is_free = x not in values and x not in names_in(*values.values())
        return found._replace(before_derivative=(substituted(gap, values), x) if is_free else None)

    def beside(self, other: Expr, values: Mapping[str, Expr]) -> tuple["Question", Expr]:
        """`at`, with a claim or a gain: its symbols' assumptions count, and it gets the same values."""
        other = renamed(other, self.aliases)
        require_distinct({name.data for name in _with_symbols(*self.trees, other)})
        question = self._heeding(other).at(values)
        return question, substituted(other, self._spelt(values)) if values else other

    def _spelt(self, values: Mapping[str, Expr]) -> dict[str, Expr]:
        aliases = {old: new for old, new in self.aliases.items() if new not in values}
        return {aliases.get(name, name): value for name, value in values.items()}

    def _heeding(self, *trees: Expr) -> "Question":
        """With the assumptions of these trees' symbols, and the warnings that the trees call for."""
        assumptions, warnings, integers = list(self.assumptions), list(self.warnings), dict(self.integers)
        for name in dict.fromkeys(_with_symbols(*trees)):
            sign, unused = sign_of(name), kinds_of(name)[:1]
            if "integer" in kinds_of(name) and name.text in self.parameters:
                integers.setdefault(name.text, _PARITIES.get(unused[0]))
                unused = [kind for kind in unused if kind not in ("integer", *_PARITIES)]
            if sign and name.text in self.parameters and sign not in assumptions:
                assumptions.append(sign)
            elif sign and name.text == self.variable and not self._stays_where(sign):
                unused.append(as_text(sign).removeprefix(f"{name.text} "))
            words = f"{printable(name.text)} is taken as a real number, without the assumption"
            warnings += [f"{words}: {kind}" for kind in unused]
        warnings += [doubt for e in trees if e.source for doubt in doubts(e, self.variable)]
        return self._replace(assumptions=assumptions, warnings=(*dict.fromkeys(warnings),), integers=integers)

    def _stays_where(self, sign: Expr) -> bool:
        """Whether the variable is known to have this sign on the interval, single points apart."""
        side, wrong = (">=", "is_negative") if ">" in sign.head else ("<=", "is_positive")

        def inside(end: Expr) -> bool:
            if infinite := tree.infinite_sign(end):
                return (infinite > 0) == (side == ">=")
            return getattr(end.data, wrong, None) is False if names_in(end) else holds(call(side, end, ZERO))

        return sign.head == "Ne" or (inside(self.lower) and inside(self.upper))

    def require_parameters(self, names: Iterable[str]) -> None:
        known = self.parameters
        for name in names:
            if name not in known:
                listed = f"the parameters are {printable(', '.join(known))}" if known else "there are none"
                raise InputError(f"{printable(name)} is not a parameter: {listed}")


def _with_symbols(*trees: Expr) -> list[Expr]:
    return [name for e in trees if not e.source for name in names_in(e).values() if name.data is not None]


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
    f, lower, upper, var = unwrapped(f, lower, upper, None if var is None else str(var))
    limits = [read_tree(lower, "the lower limit"), read_tree(upper, "the upper limit")]
    stated = read_assumptions(assume)
    given = read_pair(f) if is_pair(f) else None
    if given:
        variable, aliases = var or "x", lone_variants(*limits)
        typed = tree.quotient(*(tree.polynomial(p, tree.name(variable)) for p in given))
    else:
        typed, variable, aliases = read_expression(f, var, usual, values, limits, names_in(*stated))
    limits = [renamed(limit, aliases) for limit in limits]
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
    question = Question(typed, variable, limits[0], limits[1], [], given, (), aliases)
    question = question.assuming([renamed(relation, aliases) for relation in stated])
    if is_sympy(lower) or is_sympy(upper):
        require_distinct({name.data for name in _with_symbols(*question.trees)})
    return question._heeding(*question.trees, *question.assumptions)


def read_at(at: Values | None) -> dict[str, Expr]:
    values: dict[str, Expr] = {}
    for key, value in (at if isinstance(at, Mapping) else read_values(at or ())).items():
        name = read_name(key, "a parameter") if isinstance(key, str) else str(key)
        typed = read_tree(value, what := f"the value of {printable(name)}")
        require_constant(typed, what)
        evaluate(typed)
        if values.setdefault(name, typed) is not typed:
            raise InputError(f"{printable(name)} is given two values")
    return values
