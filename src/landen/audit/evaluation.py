"""What the audit's notation adds to the library's: a case, definitions, sums, tuples and the vocabulary."""

from collections.abc import Mapping
from functools import cache, partial

from flint import arb, fmpq

from landen.algebra.element import Element
from landen.algebra.evaluation import Evaluator, assume
from landen.algebra.field import Field, Generator
from landen.algebra.region import Region
from landen.audit.claim import Claim
from landen.audit.vocabulary import Vocabulary, is_plain, whole
from landen.notation import tree
from landen.notation.parser import parse
from landen.notation.tree import Expr

Case = Mapping[str, fmpq | tuple[int, ...]]
Scope = Mapping[str, Element]

_ROOM = 12  # for the constants of a case, beside one for each of its lines


class Glossary:
    """What the cases of one claim share: its texts as trees, and the values of its definitions."""

    def __init__(self, claim: Claim, functions: Vocabulary) -> None:
        self.claim, self.functions = claim, functions
        sides = [text.split(" := ") for text in claim.where]
        defined = [left.partition("(")[0] for left, _ in sides if "(" in left]
        tuples = [name for name, values in claim.over.items() if not isinstance(values, str)]
        self.parse = cache(partial(parse, calls={"sum", *functions, *defined, *tuples}))
        self.definitions = {self.parse(left).text: (self.parse(left), body) for left, body in sides}
        self.inputs = {name: sorted(self._uses(name) & claim.over.keys()) for name in self.definitions}
        self.known: dict[str, Element] = {}

    def _uses(self, name: str) -> set[str]:
        left, body = self.definitions[name]
        names = {node.text for node in tree.walk(self.parse(body))} - {arg.text for arg in left.args}
        return names.union(*map(self._uses, names & self.definitions.keys()))


class Formulas(Evaluator):
    """One case, in a field of its own. z is a parameter there, because the paper takes roots of z²."""

    def __init__(self, glossary: Glossary, case: Case) -> None:
        claim, self._glossary, self._case = glossary.claim, glossary, case
        super().__init__(Region(Field("", ["z", *claim.symbols.split()], _ROOM + len(claim.says))))
        assume(self.region, (tree.call(">", glossary.parse(text), tree.ZERO) for text in claim.positive))
        self._numbers = {name: Element(self.field, v) for name, v in case.items() if isinstance(v, fmpq)}

    def of(self, text: str, /, **arguments: Element) -> Element:
        return self.value(self._glossary.parse(text), self._numbers | arguments)

    def apply(self, node: Expr, args: list[Element], scope: Scope) -> Element:
        if node.head == "call":
            return self._call(node, scope)
        if node.text in scope:
            return scope[node.text]
        if node.text in self._glossary.definitions:
            return self._defined(node.text, [])
        return super().apply(node, args, scope)

    def _call(self, node: Expr, scope: Scope) -> Element:
        zero = Element(self.field, 0)
        if node.text == "sum":
            index, first, last, term = node.args
            indices = range(whole(self.value(first, scope)), whole(self.value(last, scope)) + 1)
            return sum((self.value(term, {**scope, index.text: zero.like(j)}) for j in indices), zero)
        args = [self.value(arg, scope) for arg in node.args]
        if isinstance(entries := self._case.get(node.text), tuple):
            return zero.like(dict(enumerate(entries)).get(whole(*args), 0))
        if node.text in self._glossary.definitions:
            return self._defined(node.text, args)
        value = self._glossary.functions[node.text](*args)
        if isinstance(value, arb):  # a constant of which nothing else is known
            return zero.like(self.field.adjoin(Generator("ball", object(), ball=lambda _: value)))
        return zero.like(value)

    def _defined(self, name: str, args: list[Element]) -> Element:
        """A value from another case serves if it holds none of the constants of that case's field."""
        key = repr((name, args, [self._case.get(used) for used in self._glossary.inputs[name]]))
        known = self._glossary.known.get(key)
        if known is not None and known.field is self.field:
            return known
        if known is not None and is_plain(known) and all(map(is_plain, args)):
            return Element(self.field, known.num, known.den)
        left, body = self._glossary.definitions[name]
        self._glossary.known[key] = self.of(body, **{p.text: x for p, x in zip(left.args, args, strict=True)})
        return self._glossary.known[key]
