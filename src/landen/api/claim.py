"""A claimed value as it was read, and the verdict on it."""

import re
from collections.abc import Mapping
from functools import cached_property
from typing import Literal, NamedTuple

from landen.api.arguments import read_tree, require_constant
from landen.api.question import Question
from landen.notation import tree
from landen.notation.names import check_names, names_in
from landen.notation.tree import Expr
from landen.support.errors import InputError

_CUT_OFF = re.compile(r"([-+−\s$]*[0-9]*\.[0-9]+)\s*(?:\.\.\.|…|\\[lc]?dots)[\s$]*")


class _Fields(NamedTuple):
    verdict: Literal["proved", "refuted", "undecided"]
    reason: str


class Verdict(_Fields):
    """The verdict "proved", "refuted" or "undecided", with the reason. Only a proof is true.

    Beside the tuple's fields are the `warnings`, as for `Integral`.
    """

    @cached_property
    def warnings(self) -> list[str]:
        return []

    def __bool__(self) -> bool:
        return self.verdict == "proved"

    def __str__(self) -> str:
        return f"{self.verdict}: {self.reason}"


class Claim(NamedTuple):
    """Its kind follows from what was typed, so a value that is put in for a parameter stays exact."""

    value: Expr
    kind: Literal["exact", "rounded", "cut off", "float", "divergent"] = "exact"


def read_claim(claim: object, question: Question, values: Mapping[str, Expr]) -> tuple[Question, Claim]:
    """The question and the claim, each with the values put in."""
    read = _as_typed(claim)
    if read.kind == "divergent":
        question = question.at(values)
        if question.parameters:
            raise InputError("a claim about divergence needs a value for each parameter, as in --at a=2")
        return question, read
    if read.value.source and question.parameters:
        check_names(read.value, question.variable)
    question, value = question.beside(read.value, values)
    if not question.parameters:
        require_constant(value, "a claim")
    question.require_parameters(names_in(value))
    return question, read._replace(value=value)


def _as_typed(claim: object) -> Claim:
    if isinstance(claim, str) and claim.strip().lower() in ("diverges", "divergent"):
        return Claim(tree.name("divergent"), "divergent")
    if isinstance(claim, str) and (dots := _CUT_OFF.fullmatch(claim[:100_000])):
        return Claim(read_tree(dots[1], "the claim"), "cut off")
    value = read_tree(claim, "the claim")
    size = value.args[0] if value.head == "neg" else value
    if size.head == "oo":
        return Claim(value, "divergent")
    if size.head != "number" or size.text.removesuffix(".").isdigit():  # that full stop ends a sentence
        return Claim(value)
    is_double = isinstance(claim, float) or getattr(claim, "_prec", None) == 53  # as a SymPy Float may be
    return Claim(value, "float" if is_double else "rounded")
