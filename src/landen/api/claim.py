"""A claimed value as it was read, and the verdict on it."""

import re
from collections.abc import Iterable, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import Literal, NamedTuple

from landen.algebra.derivative import derivative
from landen.api.arguments import read_tree, require_constant
from landen.api.question import Question
from landen.notation import tree
from landen.notation.names import check_names, names_in, with_imaginary_unit
from landen.notation.tree import Expr, substituted
from landen.notation.writer import as_text
from landen.support.errors import InputError

_CONSTANT = re.compile(r"(?:[ABCDKck]|const)(?:_?\w)?")
_CUT_OFF = re.compile(r"([-+−\s$]*[0-9]*\.[0-9]+)\s*(?:\.\.\.|…|\\[lc]?dots)[\s$]*")


class _Fields(NamedTuple):
    verdict: Literal["proved", "refuted", "undecided"]
    reason: str


class Verdict(_Fields):
    """The verdict "proved", "refuted" or "undecided", with the reason. Only a proof is true.

    Beside the tuple's fields are the `warnings`, as for `Integral`, and `checked`. For an undecided claim it
    lists the cases in which it was proved or agreed to 30 digits, each as the values of its letters.
    """

    checked: list[dict[str, str]] | None = None
    _point: Mapping[str, Expr] = MappingProxyType({})  # the counterexample
    _finding = ""  # the reason, without the point
    _diverges = False  # whether that is the reason
    _passed_before = False  # whether an earlier case held

    @staticmethod
    def _of_cases(reason: str, cases: Iterable[Mapping[str, Expr]]) -> "Verdict":
        verdict = Verdict("undecided", reason)
        verdict.checked = [{name: as_text(value) for name, value in case.items()} for case in cases] or None
        return verdict

    @staticmethod
    def _of_divergence(reason: str) -> "Verdict":
        verdict = Verdict("refuted", reason)
        verdict._diverges = True
        return verdict

    def _with_reason(self, reason: str) -> "Verdict":
        verdict = Verdict(self.verdict, reason)
        vars(verdict).update(vars(self))
        return verdict

    def _at(self, values: Mapping[str, Expr], advice: str = "") -> "Verdict":
        """This refutation, as one of a claim with more letters."""
        point, finding = dict(sorted({**values, **self._point}.items())), self._finding or self.reason
        verdict = Verdict(self.verdict, f"{place_of(point)}, {finding}{advice}")
        verdict._point, verdict._finding, verdict._diverges = point, finding, self._diverges
        return verdict

    @cached_property
    def warnings(self) -> list[str]:
        return []

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __str__(self) -> str:
        return f"{self.verdict}: {self.reason}"


def place_of(values: Mapping[str, Expr]) -> str:
    return "at " + ", ".join(f"{name} = {as_text(value)}" for name, value in values.items())


class Claim(NamedTuple):
    """Its kind follows from what was typed, so a value that is put in for a parameter stays exact."""

    value: Expr
    kind: Literal["exact", "rounded", "cut off", "float", "divergent"] = "exact"


def read_claim(claim: object, question: Question, values: Mapping[str, Expr]) -> tuple[Question, Claim]:
    """The question and the claim, each with the values put in."""
    read = claim if isinstance(claim, Claim) else _as_typed(claim)
    if isinstance(claim, str):
        read = read._replace(value=with_imaginary_unit(read.value, {*question.parameters, *values}))
    if question.is_indefinite:
        read = without_constants(question, read)
    if read.kind == "divergent":
        question = question.at(values)
        if question.parameters:
            raise InputError("a claim about divergence needs a value for each parameter, as in --at a=2")
        return question, read
    if isinstance(claim, str) and question.parameters and read.value.source:
        check_names(read.value, question.variable, declared=question.parameters)
    question, value = question.beside(read.value, values)
    if not question.parameters:
        require_constant(value, "a claim")
    question.require_parameters(names_in(value))
    return question, read._replace(value=value)


def without_constants(question: Question, claim: Claim) -> Claim:
    """A constant of integration is a letter such as C that only the claim holds. In a term it becomes 1."""
    slope = derivative(claim.value, variable_of(question.expression, claim.value))
    others = names_in(claim.value).keys() - {*question.parameters, *names_in(slope)}
    constants = {name: tree.ONE for name in others if _CONSTANT.fullmatch(name)}
    if not constants:
        return Claim(claim.value)
    terms = claim.value.args if claim.value.head == "+" else (claim.value,)
    return Claim(substituted(tree.total(*(term for term in terms if term.text not in constants)), constants))


def variable_of(*sides: Expr) -> str:
    """That of their integrals without limits."""
    names = {node.args[1].text for e in sides for node in tree.walk(e) if node.head == "Antiderivative"}
    if len(names) > 1:
        raise InputError("integrals without limits are compared only in one variable")
    return names.pop()


def _as_typed(claim: object) -> Claim:
    if isinstance(claim, str) and claim.strip().lower() in ("diverges", "divergent"):
        return Claim(tree.name("divergent"), "divergent")
    if isinstance(claim, str) and (dots := _CUT_OFF.fullmatch(claim[:100_000])):
        return Claim(read_tree(dots[1], "the claim"), "cut off")
    read = claim_of(read_tree(claim, "the claim"))
    is_double = isinstance(claim, float) or getattr(claim, "_prec", None) == 53  # as a SymPy Float may be
    return read._replace(kind="float") if is_double and read.kind == "rounded" else read


def claim_of(value: Expr, may_be_cut_off: bool = False) -> Claim:
    size = value.args[0] if value.head == "neg" else value
    if size.head == "oo":
        return Claim(value, "divergent")
    if size.head != "number" or size.text.removesuffix(".").isdigit():  # that full stop ends a sentence
        return Claim(value)
    return Claim(value, "cut off" if may_be_cut_off else "rounded")
