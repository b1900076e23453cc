"""The names that a document gives: to integrals, to functions, and to values of its letters."""

from typing import NamedTuple

from landen.notation import tree
from landen.notation.conditions import Conditions, no_conditions
from landen.notation.tree import Expr, names_in, substituted

_SIZE = 20_000  # characters; definitions that build on each other can grow without bound
_ANY_FUNCTION = {*"fghuvwyFG"}  # letters that each example uses anew


class Definition(NamedTuple):
    pattern: tuple[Expr, ...]  # the arguments, each a letter or a number
    body: Expr | None  # None if it could not be read
    conditions: Conditions
    section: int
    doubt: str = ""  # why it may not be the one that is meant


class Resolved(NamedTuple):
    expr: Expr
    conditions: list[Conditions]  # of the definitions that were used
    doubt: str
    section: int  # of the oldest of them


def merged(*several: Conditions) -> Conditions:
    found = no_conditions()
    for conditions in several:
        found.relations.extend(conditions.relations)
        found.values.update(conditions.values)
        found.whole.update(conditions.whole)
        found.parity.update(conditions.parity)
        found.unread.extend(conditions.unread)
    return found


def can_be_defined(e: Expr) -> bool:
    """Whether e is a name, or a function of distinct letters and of numbers, as I(a) or N_{n,4}."""
    letters = [arg.text for arg in e.args if arg.head != "number"]
    plain = all(arg.head in ("name", "number") for arg in e.args) and len(set(letters)) == len(letters)
    return e.head == "name" or (e.head == "call" and plain and bool(letters))


class Names:
    """The name of an integral holds until it is redefined. The others end with their section, and so do f and
    its like, even where they name an integral."""

    def __init__(self) -> None:
        self.section = 0
        self.values: dict[str, Expr | None] = {}  # None if it could not be read
        self.last_unnamed = -1  # the latest section with an integral that got no name
        self._integrals: dict[str, list[Definition]] = {}
        self._functions: dict[str, list[Definition]] = {}

    def enter(self, section: int) -> None:
        if section != self.section:
            self.section, self.values, self._functions = section, {}, {}
            for name in [name for name in self._integrals if name.rstrip("'_") in _ANY_FUNCTION]:
                del self._integrals[name]

    def __contains__(self, name: object) -> bool:
        """Whether this name takes arguments."""
        definitions = self._functions.get(str(name)) or self._integrals.get(str(name)) or []
        return any(definition.pattern for definition in definitions)

    def define(self, label: Expr, body: Expr | None, conditions: Conditions) -> None:
        self.forget(label)
        label = _indexed(label, body)
        self.forget(label)
        self._integrals.pop(f"{label.text}'", None)
        definition = Definition(label.args, body, conditions, self.section)
        if body is not None and tree.holds_operator(body):
            self._integrals[label.text] = [*self._integrals.get(label.text, [])[-8:], definition]
        elif label.head == "name":
            self.values[label.text] = body
        else:
            earlier = self._functions.get(label.text, [])[-8:]
            if conditions.relations or conditions.unread or any(_is_alike(d, label) for d in earlier):
                doubt = f"{_stem(label)} may have another definition here"
                definition = definition._replace(doubt=doubt, conditions=no_conditions())
            self._functions[label.text] = [*earlier, definition]

    def forget(self, label: Expr) -> None:
        self.values.pop(label.text, None)
        kept = [d for d in self._integrals.pop(label.text, []) if not _is_alike(d, label)]
        if kept:
            self._integrals[label.text] = kept

    def resolved(self, e: Expr, letters: set[str]) -> Resolved:
        """With each known name replaced, but for the `letters`."""
        used: list[Definition] = []
        for _ in range(4):  # a body may use a function that was defined after it
            count, e = len(used), self._replaced(e, letters, used)
            if len(used) == count or tree.size(e) > _SIZE:
                break
        doubts = [d.doubt for d in used if d.doubt]
        if any(d.section < self.section == self.last_unnamed for d in used):
            doubts.append("the name was given in an earlier section, and may now mean another integral")
        oldest = min((d.section for d in used), default=self.section)
        return Resolved(e, [d.conditions for d in used], next(iter(doubts), ""), oldest)

    def _replaced(self, e: Expr, letters: set[str], used: list[Definition]) -> Expr:
        """Inside an integral a plain name is a letter."""
        if not self._integrals and not self._functions:
            return e
        if not any(map(self._may_be_known, {node.text for node in tree.walk(e)})):
            return e
        inside = {name for node in tree.walk(e) if node.head in tree.BINDERS for name in _names_under(node)}

        def visit(node: Expr, args: list[Expr]) -> Expr:
            node = node._replace(args=tuple(args))
            if node.head == "call" or (node.head == "name" and node.text not in letters | inside):
                for use in (node, _indexed(node, None)):
                    if (found := self._applied(use)) and tree.size(node) < _SIZE and len(used) < 100:
                        used.append(found)
                        return found.body or node
            return node

        return tree.fold(e, visit)

    def _may_be_known(self, text: str) -> bool:
        """As it stands, or as a function of its subscript."""
        spellings = text, text.partition("_")[0] + "_"
        return any(name in self._integrals or name in self._functions for name in spellings)

    def _applied(self, use: Expr) -> Definition | None:
        """The latest definition that fits, with the arguments put in."""
        known: list[Definition] = [*self._integrals.get(use.text, []), *self._functions.get(use.text, [])]
        for d in known[::-1]:
            pairs = list(zip(d.pattern, use.args, strict=False))
            if len(d.pattern) != len(use.args) or any(
                p.head == "number" and p[:3] != a[:3] for p, a in pairs
            ):
                continue
            if d.body is None:
                return None
            values = {p.text: a for p, a in pairs if p.head == "name" and p[:3] != a[:3]}
            if any(n.head == "Antiderivative" and n.args[1].text in values for n in tree.walk(d.body)):
                return None
            return d._replace(body=substituted(d.body, values), conditions=_put_in(d.conditions, values))
        return None


def _stem(label: Expr) -> str:
    return label.text.rstrip("_")


def _names_under(binder: Expr) -> set[str]:
    return {binder.args[1].text, *names_in(binder)}


def _indexed(e: Expr, body: Expr | None) -> Expr:
    """I_n as a function of n. Where it is being defined, only if the body holds that letter."""
    stem, _, index = e.text.partition("_")
    if e.head != "name" or not index or (body is not None and index not in names_in(body)):
        return e
    argument = Expr("number", text=index) if index.isdecimal() else tree.name(index)
    return Expr("call", (argument,), f"{stem}_")


def _is_alike(definition: Definition, label: Expr) -> bool:
    def shape(args: tuple[Expr, ...]) -> list[str]:
        return [arg.text if arg.head == "number" else "" for arg in args]

    return shape(definition.pattern) == shape(label.args)


def _put_in(conditions: Conditions, values: dict[str, Expr]) -> Conditions:
    """A definition's conditions, as conditions on the arguments of one use."""
    relations = [substituted(relation, values) for relation in conditions.relations]
    given = {name: substituted(e, values) for name, e in conditions.values.items() if name not in values}
    parity = {name: n for name, n in conditions.parity.items() if name not in values}
    return Conditions(relations, given, conditions.whole - values.keys(), parity, conditions.unread)
