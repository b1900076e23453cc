"""Assumptions on parameters, and their values."""

import re
from collections.abc import Iterable
from typing import Any

from landen.notation import tree
from landen.notation.from_sympy import is_sympy, relations_of
from landen.notation.names import read_name
from landen.notation.parser import Parser, parse
from landen.notation.piecewise import condition
from landen.notation.tokens import printable, tokenize
from landen.notation.tree import Expr, fold
from landen.notation.writer import as_sympy_text
from landen.support import caps
from landen.support.errors import InputError

_RELATIONS = {
    **dict.fromkeys(["≥", r"\ge", r"\geq"], ">="),
    **dict.fromkeys(["≤", r"\le", r"\leq"], "<="),
    **dict.fromkeys(["≠", r"\ne", r"\neq", "!="], "Ne"),
}
_RELATION = re.compile(r"([<>!]=|[<>≥≤≠]|\\[gln]eq?\b)")
_WHOLE = re.compile(r"(\w+)(?: is)?(?: an?)? (?:(positive|nonnegative) )?(integer|even|odd|in Z)")
_SEPARATOR = re.compile(r"[,;&]+|\band\b")


def read_assumptions(given: Any) -> list[Expr]:
    """Relations such as "a > 0, 0 < b <= 1", or SymPy's, as trees.

    "n integer", "n even" and "n odd" give a tree with the head "Whole", and that word as its text.
    """
    items = [given] if isinstance(given, str) or not isinstance(given, Iterable) else list(given)
    relations = [relation for item in items if is_sympy(item) for relation in relations_of(item)]
    for text in _pieces(item for item in items if not is_sympy(item)):
        if whole := _WHOLE.fullmatch(re.sub(r"^Eq\((\w+), *floor\(\1\)\)$", r"\1 integer", text)):
            letter, least = (
                tree.name(read_name(whole[1], "a parameter")),
                tree.number(int(whole[2] == "positive")),
            )
            relations.append(Expr("Whole", (letter,), whole[3]))
            relations += [tree.call(">=", letter, least)] if whole[2] else []
            continue
        if re.match(r"(?:And|Or)\s*\(", text):
            parser = Parser(text, tokenize(text))
            relations += _conjuncts(condition(parser))
            parser.expect("end", "the end of the assumption")
            continue
        parts = _RELATION.split(re.sub(r"^Ne\((.*),(.*)\)$", r"\1 != \2", text))
        if len(parts) < 3:
            raise InputError(
                f"an assumption is an inequality such as a>0, or 'n integer', not '{printable(text)}'"
            )
        sides = [parse(part) for part in parts[::2]]
        for left, head, right in zip(sides, parts[1::2], sides[1:], strict=False):
            relations.append(tree.call(_RELATIONS.get(head, head), left, right))
    return relations


def _conjuncts(e: Expr) -> list[Expr]:
    for node in tree.walk(e):
        if node.head == "Eq":
            raise InputError("an assumption is an inequality such as a>0: give a value with --at")
    return [part for arg in e.args for part in _conjuncts(arg)] if e.head == "And" else [e]


def read_values(texts: str | Iterable[str]) -> dict[str, str]:
    """From "a=2, b=1/3"."""
    values = {}
    for text in _pieces(texts):
        name, equals, value = text.partition("=")
        if not equals or name.strip() in values:
            raise InputError(f"expected one value for each parameter, as in a=2, not '{printable(text)}'")
        values[name.strip()] = value
    return values


def _pieces(texts: str | Iterable[str]) -> list[str]:
    listed = [texts] if isinstance(texts, str) or not isinstance(texts, Iterable) else texts
    pieces = []
    for text in map(str, listed):
        caps.require(len(text), 10_000, "the length of an assumption or a value")
        start = 0
        for gap in _SEPARATOR.finditer(text):
            if text.count("(", start, gap.start()) <= text.count(")", start, gap.start()):  # not in brackets
                pieces.append(text[start : gap.start()])
                start = gap.end()
        pieces.append(text[start:])
    return [piece.strip() for piece in pieces if piece.strip()]


def without_letter(relations: list[Expr], name: str) -> list[Expr]:
    """Fourier's elimination: of a > b > 0 there remains a > 0. A letter that is not bare in each of its
    relations stays."""
    kept, below, above = [], [], []
    for relation in relations:
        smaller, greater = relation.args if "<" in relation.head else relation.args[::-1]
        holding = [side for side in (smaller, greater) if name in tree.names_in(side)]
        if not holding:
            kept.append(relation)
        elif len(holding) > 1 or holding[0].head != "name":
            return relations
        elif relation.head != "Ne" and holding[0] is greater:
            below.append((smaller, "=" in relation.head))
        elif relation.head != "Ne":
            above.append((greater, "=" in relation.head))
    caps.require(len(below) * len(above), caps.PARAMETERS, "the number of pairs of bounds on a letter")
    pairs = ((low, high, closed and also) for low, closed in below for high, also in above)
    return kept + [tree.call(">=" if closed else ">", high, low) for low, high, closed in pairs]


def for_sympy(relation: Expr) -> str:
    return as_sympy_text(testable(relation))


def testable(relation: Expr) -> Expr:
    """A condition that can be tested at any real point: where a radicand is negative another one fails."""

    def visit(node: Expr, args: list[Expr]) -> Expr:
        root = node.head == "sqrt" or (node.head == "^" and node.args[1].head == "/")
        if root and args[0].head not in ("number", "Abs"):
            args[0] = tree.call("Abs", args[0])
        return Expr(node.head, tuple(args), node.text)

    return fold(relation, visit)
