"""The value of a formula of the audit: a rational, a quotient of polynomials, a Surd, or a ball."""

from collections.abc import Callable, Mapping
from functools import cache, reduce
from operator import add, mul, truediv
from typing import Any

from flint import arb, fmpq, fmpq_mpoly_ctx

from landen.algebra.dense import binomial
from landen.algebra.evaluation import decimal_value
from landen.algebra.ratio import Ratio
from landen.audit.claim import Claim
from landen.audit.numbers import combine, raised, whole
from landen.audit.vocabulary import FUNCTIONS
from landen.notation.parser import parse
from landen.notation.tree import Expr

Scope = Mapping[str, Any]


class Formulas:
    """Evaluates texts under one claim's definitions. To be used with the working precision set."""

    def __init__(self, claim: Claim, functions: Mapping[str, Callable[..., Any]] = FUNCTIONS) -> None:
        names = ["z", *claim.symbols.split()]
        self._symbols = dict(zip(names, map(Ratio, fmpq_mpoly_ctx.get(names, "deglex").gens()), strict=True))
        self._functions = functions
        self._case: Scope = {}
        self._known: dict[tuple[object, ...], Any] = {}  # the definitions' values in that case
        heads = [text.split(" := ") for text in claim.where]
        calls = {head.partition("(")[0] for head, _ in heads if "(" in head}
        vectors = {name for name, values in claim.over.items() if not isinstance(values, str)}
        self._parse = cache(lambda text: parse(text, {"sum", *functions, *calls, *vectors}))
        self._definitions = {
            (left := self._parse(head)).text: ([arg.text for arg in left.args], self._parse(body))
            for head, body in heads
        }

    def value(self, text: str, case: Scope) -> Any:
        return self._value(self._parse(text), case, case)

    def _value(self, node: Expr, scope: Scope, case: Scope) -> Any:
        if node.head == "call" and node.text == "sum":
            index, first, last, term = node.args
            lower, upper = (whole(self._value(end, scope, case)) for end in (first, last))
            terms = (self._value(term, {**scope, index.text: fmpq(j)}, case) for j in range(lower, upper + 1))
            return reduce(lambda a, b: combine(add, a, b), terms, fmpq(0))
        args = [self._value(arg, scope, case) for arg in node.args]
        match node.head:
            case "number":
                return decimal_value(node.text)
            case "pi":
                return self._functions["pi"]() if "pi" in self._functions else arb.pi()
            case "neg":
                return -args[0]
            case "+" | "*" | "/":
                operation = {"+": add, "*": mul, "/": truediv}[node.head]
                return reduce(lambda a, b: combine(operation, a, b), args)
            case "^" | "sqrt":
                return raised(args[0], args[1] if args[1:] else fmpq(1, 2))
            case "binomial":
                return fmpq(binomial(*map(whole, args)))
        if node.text in scope:
            value = scope[node.text]
            return value if not args else fmpq(value[j] if 0 <= (j := whole(args[0])) < len(value) else 0)
        if node.text in self._definitions:
            parameters, body = self._definitions[node.text]
            if case is not self._case:
                self._case, self._known = case, {}
            key = (node.text, *(arg if isinstance(arg, fmpq) else object() for arg in args))
            if key not in self._known:
                self._known[key] = self._value(
                    body, {**case, **dict(zip(parameters, args, strict=True))}, case
                )
            return self._known[key]
        return self._functions[node.text](*args) if args else self._symbols[node.text]
