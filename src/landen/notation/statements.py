"""Reading whole integrals and equations, as they are published or pasted."""

import re
from collections.abc import Callable, Container
from itertools import pairwise
from typing import NamedTuple

from landen.notation.call_syntax import CallParser, is_call_syntax, scan_calls
from landen.notation.clauses import Part, parts_of
from landen.notation.conditions import Conditions, Tokens, conditions_of
from landen.notation.scanner import Scan, outermost, scan
from landen.notation.side import SideParser
from landen.notation.tex import TexParser
from landen.notation.tokens import is_whole
from landen.notation.tree import OPERATORS, Expr, names_in, walk
from landen.notation.vocabulary import ORDERS
from landen.notation.writer import as_text
from landen.support import caps
from landen.support.errors import InputError, LandenError

__all__ = [
    "Conditions",
    "Side",
    "Statement",
    "is_whole",
    "read_conditions",
    "read_statement",
    "read_statements",
]

_LEFT = re.compile(r"\\left\s*\.?\s*$")
_BRACE = re.compile(r"\\.|[{}]")
_OPENED = re.compile(r"(?:\\[A-Za-z]+\s*)?\{(?:\s|\\[A-Za-z]+|\\[,;! ])*$")
_CLOSED = re.compile(r"(?:\s|\\[,;! ]){0,20}\}")
_COMMA = re.compile(r"(?:,|\{,\})(?:\\[,!])?[0-9]")


class Side(NamedTuple):
    expr: Expr | None  # None if it could not be read
    start: int
    end: int
    problem: str  # why not, in one line
    doubts: tuple[str, ...]  # where the likelier of two readings was taken
    dots: bool  # whether it is a decimal that dots follow


class Statement(NamedTuple):
    sides: list[Side]
    relations: list[str]  # between the sides: "=", ":=", "approx" or "other"
    conditions: Conditions


def read_statement(text: str, calls: Container[str] = (), letters: Container[str] = ()) -> Statement:
    """One chain of relations. `calls` are names known to be functions, and `letters` names such as e and i
    that are known to be plain letters. Any further statement is left among the unread conditions."""
    first, *others = read_statements(text, calls, letters)
    unread = [text[other.sides[0].start : other.sides[-1].end] for other in others]
    return first._replace(conditions=first.conditions._replace(unread=first.conditions.unread + unread))


def read_statements(text: str, calls: Container[str] = (), letters: Container[str] = ()) -> list[Statement]:
    r"""The statements of a text such as "A = B, \quad C = D". There is at least one."""
    reader = _Reader(text, calls, letters)
    parts = parts_of(reader.scan)
    if not parts:
        raise InputError("the formula is empty")
    shared = sum(len(clause) for part in parts for clause in part.conditions)
    caps.require(shared, caps.TOKENS, "the number of symbols in the conditions")
    return [reader.statement(part) for part in parts]


def read_conditions(text: str) -> Conditions:
    reader = _Reader(text, (), ())
    return reader.conditions([reader.scan.tokens])


class _Either:
    """The union of a caller's names and ours."""

    def __init__(self, given: Container[str], found: set[str]) -> None:
        self.given, self.found = given, found

    def __contains__(self, name: object) -> bool:
        return name in self.found or (isinstance(name, str) and name in self.given)


class _Reader:
    def __init__(self, text: str, calls: Container[str], letters: Container[str]) -> None:
        self.parser: Callable[[Scan, Tokens, Container[str], Container[str]], SideParser]
        if is_call_syntax(text):
            self.scan, self.parser = scan_calls(text), CallParser
        else:
            self.scan, self.parser = scan(text), TexParser
        self.calls = _Either(calls, _applied(self.scan.tokens))
        self.letters = _Either(letters, _assumed(self.scan.tokens))

    def expression(self, tokens: Tokens) -> Expr:
        parser = self.parser(self.scan, tokens, self.calls, self.letters)
        tree = parser.whole()
        if parser.doubts:
            raise InputError(parser.doubts[0])
        return tree

    def conditions(self, clauses: list[Tokens]) -> Conditions:
        return conditions_of(self.scan.source, clauses, self.expression)

    def statement(self, part: Part) -> Statement:
        pieces: list[Tokens] = [[]]
        marks = []
        for unit in outermost(part.chain):
            if unit[0].kind == "relation":
                marks.append(unit[0])
                pieces.append([])
            else:
                pieces[-1] += unit
        clauses = list(part.conditions)
        places = [part.chain[0].start, *(mark.end for mark in marks)]
        sides = [self.side(piece, place, clauses) for piece, place in zip(pieces, places, strict=True)]
        relations = [mark.text if mark.text in ("=", ":=", "approx") else "other" for mark in marks]
        for k, (before, mark) in enumerate(pairwise(marks), 1):
            spaced = any(t.start in self.scan.spaced and t.text != "d" for t in pieces[k][1:][-4:])
            if spaced and before.text not in ORDERS and mark.text in (*ORDERS, "in"):
                doubt = "what follows the space is read as a factor, not as the start of a condition"
                sides[k] = sides[k]._replace(doubts=(*sides[k].doubts, doubt))
        if any("congruence" in token.text for tokens in (part.chain, *clauses) for token in tokens):
            relations = ["other"] * len(marks)
        return Statement(sides, relations, _without_definitions(self.conditions(clauses), sides))

    def side(self, tokens: Tokens, place: int, clauses: list[Tokens]) -> Side:
        """Conditions that stand inside the side are added to `clauses`."""
        if not tokens:
            return Side(None, place, place, "a side of the relation is empty", (), False)
        start, end = _extent(self.scan.source, tokens[0].start, tokens[-1].end)
        if tokens[-1].kind == "number" and _COMMA.match(self.scan.source, end):
            return Side(None, start, end, "a comma between digits may be a decimal point", (), False)
        dots = [token.kind for token in tokens[:4]] in (["number", "dots"], ["-", "number", "dots"])
        try:
            parser = self.parser(self.scan, tokens[:-1] if dots else tokens, self.calls, self.letters)
            tree = parser.whole()
        except LandenError as error:
            return Side(None, start, end, str(error).partition("\n")[0], (), False)
        clauses += parser.assumed
        return Side(tree, start, end, "", tuple(dict.fromkeys(parser.doubts)), dots)


def _extent(source: str, start: int, end: int) -> tuple[int, int]:
    r"""Widened by a \left and by the braces that are no tokens, so that the text can be typeset alone."""
    depth = lowest = 0
    for mark in _BRACE.findall(source, start, end):
        if mark == "{":
            depth += 1
        elif mark == "}":
            depth -= 1
            lowest = min(lowest, depth)
    if found := _LEFT.search(source, max(start - 20, 0), start):
        start = found.start()
    for _ in range(min(-lowest, caps.NESTING)):
        if found := _OPENED.search(source, max(start - 60, 0), start):
            start = found.start()
    for _ in range(min(depth - lowest, caps.NESTING)):
        if found := _CLOSED.match(source, end):
            end = found.end()
    return start, end


def _without_definitions(conditions: Conditions, sides: list[Side]) -> Conditions:
    """Beside an integral in x, y = x^2 defines a function, and x = 2 is no value of a parameter."""
    if not conditions.values:
        return conditions
    nodes = (node for side in sides if side.expr is not None for node in walk(side.expr))
    bound = {node.args[1].text for node in nodes if node.head in OPERATORS}
    for letter, value in list(conditions.values.items()):
        if letter in bound or not bound.isdisjoint(names_in(value)):
            conditions.unread.append(f"{letter} = {as_text(conditions.values.pop(letter))}")
    return conditions


def _applied(tokens: Tokens) -> set[str]:
    """A letter that stands once as in u(x) is a function throughout, unless it is a known one."""
    windows = (tokens[k - 1 : k + 3] for k, token in enumerate(tokens) if k and token.kind == "(")
    found = {window[0].text for window in windows if [t.kind for t in window] == ["name", "(", "name", ")"]}
    return found - {"Gamma", "B", "beta"}


def _assumed(tokens: Tokens) -> set[str]:
    """The constants' letters of which something is assumed, as in 0 < e < 1 or i = 1, 2, 3."""
    found = set()
    for place, token in enumerate(tokens):
        if token.kind != "name" or token.text not in ("e", "i", "E", "I"):
            continue
        before = tokens[place - 1] if place else token._replace(kind=",")
        after = [t for t in tokens[place + 1 : place + 5] if t.text != "|"]
        starts = before.kind in (",", "connective", "gap", "(", "[", "word") or before.text in ORDERS
        if not starts or len(after) < 2:
            continue
        defined = after[0].kind == "relation" and after[0].text in ("in", "=", ":=")
        compared = after[0].text in ORDERS and (token.text == "i" or after[1].kind == "number")
        listed = (
            after[0].kind == "," and before.text not in ORDERS and any(t.kind == "relation" for t in after)
        )
        if defined or compared or listed:
            found.add(token.text)
    return found
