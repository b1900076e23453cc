"""What the audit's notation adds to the library's: a case, definitions, sums, tuples and the vocabulary."""

from collections.abc import Mapping
from functools import cache

from flint import arb, fmpq

from landen.algebra.assumptions import assume
from landen.algebra.element import Element
from landen.algebra.evaluation import Evaluator
from landen.algebra.field import Field, Generator
from landen.algebra.region import Region
from landen.audit.claim import Claim
from landen.audit.vocabulary import Vocabulary, whole
from landen.notation import tree
from landen.notation.parser import parse
from landen.notation.tree import Expr

Case = Mapping[str, fmpq | tuple[int, ...]]
Scope = Mapping[str, Element]

_ROOM = 12  # for the constants of a case, beside one for each of its lines
_parse = cache(parse)


class Formulas(Evaluator):
    """One case, in a field of its own. z is a parameter there, because the paper takes roots of z²."""

    def __init__(self, claim: Claim, functions: Vocabulary, case: Case) -> None:
        super().__init__(Region(Field("", ["z", *claim.symbols.split()], _ROOM + len(claim.says))))
        self._functions, self._zero = functions, Element(self.field, 0)
        self._numbers = {name: Element(self.field, v) for name, v in case.items() if isinstance(v, fmpq)}
        self._tuples = {name: v for name, v in case.items() if isinstance(v, tuple)}
        sides = [text.split(" := ") for text in claim.where]
        defined = [left.partition("(")[0] for left, _ in sides if "(" in left]
        self._calls = frozenset(["sum", *functions, *defined, *self._tuples])
        self._definitions = {self._tree(left).text: (self._tree(left).args, body) for left, body in sides}
        self._known: dict[str, Element] = {}  # within one field, elements with the same text are equal
        assume(self.region, (tree.call(">", self._tree(text), tree.ZERO) for text in claim.positive))

    def _tree(self, text: str) -> Expr:
        return _parse(text, calls=self._calls)

    def of(self, text: str, /, **arguments: Element) -> Element:
        return self.value(self._tree(text), self._numbers | arguments)

    def _counted(self, value: Element) -> Element:
        """The bound on all products together is for users' texts. Here it would only cost time."""
        return value

    def apply(self, node: Expr, args: list[Element], scope: Scope) -> Element:
        if node.head == "call":
            return self._call(node, scope)
        if node.text in scope:
            return scope[node.text]
        if node.text in self._definitions:
            return self._defined(node.text, [])
        return super().apply(node, args, scope)

    def _call(self, node: Expr, scope: Scope) -> Element:
        zero = self._zero
        if node.text == "sum":
            index, first, last, term = node.args
            indices = range(whole(self.value(first, scope)), whole(self.value(last, scope)) + 1)
            return sum((self.value(term, {**scope, index.text: zero.like(j)}) for j in indices), zero)
        args = [self.value(arg, scope) for arg in node.args]
        if node.text in self._tuples:
            return zero.like(dict(enumerate(self._tuples[node.text])).get(whole(*args), 0))
        if node.text in self._definitions:
            return self._defined(node.text, args)
        value = self._functions[node.text](*args)
        if isinstance(value, arb):  # a constant of which nothing else is known
            return zero.like(self.field.adjoin(Generator("ball", object(), ball=lambda _: value)))
        return zero.like(value)

    def _defined(self, name: str, args: list[Element]) -> Element:
        if (key := repr((name, args))) not in self._known:
            parameters, body = self._definitions[name]
            self._known[key] = self.of(body, **{p.text: x for p, x in zip(parameters, args, strict=True)})
        return self._known[key]
