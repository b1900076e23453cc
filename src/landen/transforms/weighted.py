"""Integrands as sums of rational functions, each times a weight."""

from collections.abc import Callable, Sequence
from itertools import combinations
from typing import NamedTuple

from landen.algebra.counting import whole_number
from landen.algebra.element import Element
from landen.algebra.evaluation import Singular
from landen.notation.tree import Expr
from landen.support import caps
from landen.transforms.problem import Problem

WAVES = ("exp", "cos", "sin")
_POWER = 64  # of a sum. The work grows with its square, and quadrature is then faster


class Term(NamedTuple):
    """f times a weight such as e^(rate x), or x^rate log(x)^logs. In a product both numbers add."""

    f: Element
    rate: Element
    logs: int = 0


class Expansion:
    """`atom` gives the terms of a part that is no arithmetic, and `normal` one form for each weight."""

    def __init__(
        self,
        p: Problem,
        atom: Callable[[Expr], list[Term] | None],
        normal: Callable[[Term], Term] = lambda t: t,
    ) -> None:
        self.p, self.atom, self.normal = p, atom, normal

    def terms(self, e: Expr) -> list[Term] | None:
        """None if it is not such a sum. No two weights are equal, and no function is zero."""
        p = self.p
        if not p.holds_x(e) or e.head == "name":
            return self._merged([Term(p.value(e), p.number(0))])
        if (found := self.atom(e)) is not None:
            return self._merged(found)
        n = whole_number(p.value(e.args[1])) if e.head == "^" and not p.holds_x(e.args[1]) else None
        if e.head not in ("+", "*", "/", "neg") and n is None:
            return None
        parts = []
        for arg in e.args[: None if n is None else 1]:
            if (part := self.terms(arg)) is None:
                return None
            parts.append(part)
        match e.head:
            case "+":
                return self._merged([term for part in parts for term in part])
            case "neg":
                return [term._replace(f=-term.f) for term in parts[0]]
            case "/":
                return self._product([parts[0], self._raised(parts[1], -1)])
        return self._product(parts) if n is None else self._raised(parts[0], n)

    def _raised(self, terms: list[Term], n: int) -> list[Term] | None:
        if len(terms) == 1 and (n >= 0 or not terms[0].logs):
            ((f, rate, logs),) = terms
            caps.require(logs * n, caps.LOGARITHMS, "the power of a logarithm")
            return [self.normal(Term(f**n, rate * n, logs * n))]
        if not terms and n < 0:
            raise Singular("the integrand divides by zero")
        caps.require(n, _POWER, "the power of a sum of weights")
        return None if n < 0 else self._product([terms] * n)

    def _product(self, parts: Sequence[list[Term] | None]) -> list[Term] | None:
        total = [Term(self.p.number(1), self.p.number(0))]
        for part in parts:
            if part is None:
                return None
            total = self._merged(
                [Term(a.f * b.f, a.rate + b.rate, a.logs + b.logs) for a in total for b in part]
            )
        return total

    def _merged(self, terms: list[Term]) -> list[Term]:
        found: dict[tuple[str, int], Term] = {}
        for term in map(self.normal, terms):
            key = repr(term.rate.reduced()), term.logs
            found[key] = term._replace(f=(term.f + found[key].f) if key in found else term.f)
        caps.require(len(found), caps.WEIGHTS, "the number of different weights")
        return [term._replace(f=term.f.reduced()) for term in found.values() if term.f]


def in_waves(p: Problem, head: str, slope: Element, offset: Element) -> list[Term]:
    """One of the WAVES at slope w + offset, as multiples of exponentials of w."""
    if head == "exp":
        return [Term(p.complex.function("exp", offset), slope)]
    i = p.complex.i()
    shares = (p.number(1) / 2,) * 2 if head == "cos" else (-i / 2, i / 2)
    return [
        Term(share * p.complex.function("exp", side * i * offset), (side * i * slope).reduced())
        for side, share in zip((1, -1), shares, strict=True)
    ]


def real_terms(p: Problem, terms: list[Term]) -> list[tuple[Element, Term]]:
    """Each as 1 or i, times a term whose function is real."""
    units = p.number(1), p.complex.i()
    split = ((zip(units, p.complex.parts(term.f), strict=True), term) for term in terms)
    return [(unit, term._replace(f=f)) for parts, term in split for unit, f in parts if f]


def note_coincidences(p: Problem, terms: list[Term]) -> None:
    """Terms that diverge may cancel where two weights become equal."""
    for first, second in combinations(terms, 2):
        if gap := next(filter(None, p.complex.parts(first.rate - second.rate)), None):
            p.notes.degenerations.append(gap)
        elif first.logs == second.logs:
            p.not_covered("two weights are equal only by the relations among the constants")
