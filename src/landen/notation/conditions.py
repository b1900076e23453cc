r"""Conditions on letters: "a, b > 0", "n = 1, 2, \dots", "x \in (0, \infty)", "n even"."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from landen.notation.scanner import outermost
from landen.notation.tokens import Token
from landen.notation.tree import ZERO, Expr, call, fold, infinite_sign, negative, number, walk
from landen.notation.vocabulary import ORDERS
from landen.support import caps
from landen.support.errors import InputError, LandenError

Tokens = list[Token]
_FILLERS = {"is", "are", "a", "an", "be", "number", "numbers", "constant", "constants"}
_ADJECTIVES = {
    "real": "R",
    "reals": "R",
    "positive": "R>",
    "negative": "R<",
    "nonnegative": "R>=",
    "nonzero": "RNe",
    "integer": "Z",
    "integers": "Z",
    "whole": "Z",
    "natural": "N",
    "posint": "Z>",
    "nonnegint": "N",
    "positiveintegers": "Z>",
    "nonnegativeintegers": "N",
    "positivereals": "R>",
    "even": "Z",
    "odd": "Z",
}
_PARITIES = {"even": 0, "odd": 1}


class Conditions(NamedTuple):
    relations: list[Expr]  # with the heads >, <, >=, <= and Ne
    values: dict[str, Expr]
    whole: set[str]  # the letters that are stated to be whole numbers
    parity: dict[str, int]
    unread: list[str]  # text that may be a condition, and was not understood


def no_conditions() -> Conditions:
    return Conditions([], {}, set(), {}, [])


def holds_condition(unit: Tokens) -> bool:
    """Whether this is a bracket such as (a > 0) or (n even)."""
    if unit[0].kind not in ("(", "[", "{") or len(unit) < 3:
        return False
    return any(token.kind in ("relation", "word") for token, *_ in outermost(unit[1:-1]))


def conditions_of(source: str, clauses: list[Tokens], read: Callable[[Tokens], Expr]) -> Conditions:
    """`read` makes a tree of the tokens of an expression. A condition is taken whole or not at all."""
    found = no_conditions()
    for clause in clauses:
        for items in _conditions(clause):
            reader = _Reader(read)
            try:
                reader.condition(items)
                if not found.values.keys().isdisjoint(reader.found.values):
                    raise InputError("a letter has two values")
            except LandenError:
                found.unread.append(source[items[0][0].start : items[-1][-1].end])
                continue
            found.relations.extend(reader.found.relations)
            found.values.update(reader.found.values)
            found.whole.update(reader.found.whole)
            found.parity.update(reader.found.parity)
    return found


def _items(clause: Tokens, depth: int = 0) -> Iterator[Tokens]:
    """The stretches between commas and words such as "and". Brackets around conditions are opened."""
    item: Tokens = []
    units = outermost(clause)
    for unit, following in zip(units, [*units[1:], None], strict=False):
        separates = unit[0].kind in (",", "connective", "gap", ".")
        alone = not item and (following is None or following[0].kind in (",", "connective", "gap", "."))
        if alone and depth < 3 and holds_condition(unit):
            yield from _items(unit[1:-1], depth + 1)
        elif not separates:
            item += unit
        elif item:
            yield item
            item = []
    if item:
        yield item


def _conditions(clause: Tokens) -> Iterator[list[Tokens]]:
    """The items in groups: "a, b > 0" is one condition, and so are "n = 1, 2, 3" and "0 < a, b < 1"."""
    group: list[Tokens] = []
    for item in _items(clause):
        if group and not _continues(group, item):
            yield group
            group = []
        group.append(item)
    if group:
        yield group


def _relations(item: Tokens) -> list[str]:
    return [token.text for token, *_ in outermost(item) if token.kind == "relation"]


def _has_words(item: Tokens) -> bool:
    return any(token.kind == "word" for token in item)


def _continues(group: list[Tokens], item: Tokens) -> bool:
    last = group[-1]
    if not _relations(item) and not _has_words(item):
        stated = [head for earlier in group[: caps.PARAMETERS] for head in _relations(earlier[:9])]
        return stated in (["="], []) and _relations(last) in (["="], []) and not _has_words(last)
    if not _relations(last) and not _has_words(last):
        return not any(map(_relations, group))
    if len(group) > 1 or {*_relations(last), *_relations(item)} - {"<", "<="}:
        return False
    opens = len(_relations(last)) == 1 and last[0].kind != "name" and last[-1].kind == "name"
    return opens and last[-2].kind == "relation" and item[0].kind == "name" and len(_relations(item)) == 1


class _Reader:
    def __init__(self, read: Callable[[Tokens], Expr]) -> None:
        self.read, self.found = read, no_conditions()

    def condition(self, items: list[Tokens]) -> None:
        first, last = items[0], items[-1]
        caps.require(len(items), caps.PARAMETERS, "the length of a list in a condition")
        equals = next((k for k, item in enumerate(items) if item[1:] and item[1].text == "="), len(items))
        if len(items) == 1 and first[0].text == "Element" and len(first) > 5:
            self.described(_members(first[2:-3]), [first[-2]])
        elif equals < len(items) - 1:  # m, n = 1, 2, 3
            for item in [*items[:equals], items[equals][:1]]:
                self.listed(self.letter(item), [items[equals][2:], *items[equals + 1 :]])
        elif len(items) == 2 and _relations(first):  # 0 < a, b < 1
            self.chain([*first, *last[1:]])
            self.chain([*first[:-1], *last])
        elif _relations(last):
            subject = next(place for place, token in enumerate(last) if token.kind == "relation")
            for item in [*items[:-1], last[:subject]]:
                self.chain([*item, *last[subject:]])
        else:
            words = [t for t in last if t.kind == "word" or (t.text == "a" and t != last[0])]
            letters = [t for t in last if t not in words[:9] and t.kind != "-"]
            self.described([*items[:-1], letters], words)

    def letter(self, tokens: Tokens) -> Expr:
        if len(tokens) != 1 or tokens[0].kind != "name":
            raise InputError("expected a letter")
        return self.read(tokens)

    def real(self, tokens: Tokens) -> Expr:
        """Letters are real, so a real part is the expression itself."""
        tree = self.read(tokens)
        if any(node.head in ("I", "im", "call", "Integral", "Antiderivative") for node in walk(tree)):
            raise InputError("expected a real expression in letters")
        return fold(tree, _without_real_part)

    def chain(self, item: Tokens) -> None:
        if item[0].kind == "word" and len(item) > 1:  # integers n > 0
            count = next((place for place, token in enumerate(item) if token.kind != "word"), 0)
            self.described([item[count : count + 1]], item[:count])
            item = item[count:]
        sides: list[Tokens] = [[]]
        for unit in outermost(item):
            if unit[0].kind == "relation":
                sides.append([])
            else:
                sides[-1] += unit
        heads = _relations(item)
        if heads in (["="], [":="]):
            self.found.values[self.letter(sides[0]).text] = self.real(sides[1])
            return
        for head, (left, right) in zip(heads, pairwise(sides), strict=True):
            if head == "in" and right:
                self.member(self.letter(left), right)
            elif head in ORDERS:
                self.compare(head, self.real(left), self.real(right))
            else:
                raise InputError("expected an inequality")

    def compare(self, head: str, left: Expr, right: Expr) -> None:
        if head in ("<", "<=") and (infinite_sign(left) < 0 or infinite_sign(right) > 0):
            return
        if head in (">", ">=") and (infinite_sign(left) > 0 or infinite_sign(right) < 0):
            return
        if head in ("<", "<=") and left.head == "Abs":
            self.found.relations.append(call(head, negative(right), left.args[0]))
            left = left.args[0]
        self.found.relations.append(call(head, left, right))

    def member(self, letter: Expr, tokens: Tokens) -> None:
        first, last = tokens[0], tokens[-1]
        parts = list(_items(tokens[1:-1])) if len(outermost(tokens)) == 1 else []
        if first.kind == "set" and len(tokens) == 1:
            self.in_set(letter, first.text)
        elif first.kind == "set" and [t.kind for t in tokens[1:]] == ["without", "{", "number", "}"]:
            self.in_set(letter, first.text)
            self.compare("Ne", letter, self.read(tokens[3:4]))
        elif len(tokens) == 1:
            self.described([[Token("name", letter.text, letter.start, letter.end)]], tokens)
        elif first.kind == "{" and parts:
            self.listed(letter, parts)
        elif len(parts) == 2:
            self.compare(">=" if first.kind == "[" else ">", letter, self.real(parts[0]))
            self.compare("<=" if last.kind == "]" else "<", letter, self.real(parts[1]))
        else:
            raise InputError("expected a set")

    def in_set(self, letter: Expr, code: str) -> None:
        numbers, sign = code[0], code[1:]
        if numbers not in "RZN":
            raise InputError("letters are real")
        if numbers == "N":
            sign = ">" if sign in (">", "Ne") else ">="
        if numbers != "R":
            self.found.whole.add(letter.text)
        if numbers != "R" and sign == ">":
            self.compare(">=", letter, number(1))
        elif sign:
            self.compare(sign, letter, ZERO)

    def described(self, letters: list[Tokens], words: Tokens) -> None:
        phrase = " ".join(word.text.lower() for word in words).replace("non ", "non")
        adjectives = [word for word in phrase.split() if word not in _FILLERS]
        if not adjectives or not all(word in _ADJECTIVES for word in adjectives):
            raise InputError("expected words such as 'a positive integer'")
        for letter in map(self.letter, letters):
            for word in adjectives:
                self.in_set(letter, _ADJECTIVES[word])
                if word in _PARITIES:
                    self.found.parity[letter.text] = _PARITIES[word]

    def listed(self, letter: Expr, items: list[Tokens]) -> None:
        """Whole numbers in steps of 1 or 2, then perhaps dots, and perhaps the last one."""
        dots = next((k for k, item in enumerate(items) if item and item[-1].kind == "dots"), len(items))
        written = [[token for token in item if token.kind != "dots"] for item in items[: dots + 1]]
        texts = ["".join(token.text for token in item) for item in written if item]
        if not texts or not all(len(text) < 9 and text.removeprefix("-").isdecimal() for text in texts):
            raise InputError("expected whole numbers")
        values = [int(text) for text in texts]
        steps = {b - a for a, b in pairwise(values)} or {1}
        if steps not in ({1}, {2}) or len(items) > dots + 2:
            raise InputError("expected equal steps")
        self.found.whole.add(letter.text)
        if steps == {2}:
            self.found.parity[letter.text] = values[0] % 2
        self.compare(">=", letter, number(values[0]))
        if dots != len(items) - 1:
            self.compare("<=", letter, self.real(items[-1]))


def _without_real_part(node: Expr, args: list[Expr]) -> Expr:
    return args[0] if node.head == "re" else node._replace(args=tuple(args))


def _members(tokens: Tokens) -> list[Tokens]:
    """The letters of Mathematica's n, {m, n} and m | n."""
    if any(token.kind not in ("name", "{", "}", ",", "bar") for token in tokens):
        raise InputError("expected letters")
    return [[token] for token in tokens if token.kind == "name"]
