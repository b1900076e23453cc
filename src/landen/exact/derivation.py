"""The steps that lead to a closed form. Their trees are built only if somebody asks for them."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from flint import fmpq, fmpq_poly, fmpz_poly

from landen.algebra.rational import RationalFunction, deflated
from landen.algebra.tower import Surd
from landen.exact.factors import factored
from landen.exact.shapes import Shape, factor, polynomial_at
from landen.notation import tree
from landen.notation.tree import Expr
from landen.theorems import EvenFunction

Poly = fmpz_poly | fmpq_poly


class Step(NamedTuple):
    rule: str
    name: str
    value: Callable[[], Expr]


class Derivation:
    def __init__(self, variable: str) -> None:
        self.variable = tree.name(variable)
        self.steps: list[Step] = []
        self._names = 0

    def note(self, rule: str, name: str, value: Callable[[], Expr]) -> None:
        self.steps.append(Step(rule, name, value))

    def split(self, rule: str, name: str, parts: Sequence[Callable[[], Expr]]) -> list[str]:
        """Name the terms of a sum."""
        if len(parts) == 1:
            return [name]
        names = [f"J{self._names + k}" for k in range(1, len(parts) + 1)]
        self._names += len(parts)
        self.note(rule, name, lambda: tree.total(*map(tree.name, names)))
        for own, part in zip(names, parts, strict=True):
            self.note("", own, part)
        return names

    def integral(self, num: Poly, den: Poly, lower: Expr = tree.ZERO, upper: Expr = tree.OO) -> Expr:
        """With both sides factored, into even polynomials if the function is even."""
        f, scale, sides = RationalFunction.of(num, den), fmpq(1), []
        n = 2 if f.is_even() else 1
        for exponent, p in zip((1, -1), f, strict=True):
            content, factors, _ = factored(deflated(p) if n == 2 else p)
            scale *= fmpq(content) ** exponent
            sides.append(tuple(self._power(q, n, k) for q, k in factors))
        return tree.call("Integral", Shape(scale, *sides).tree(), self.variable, lower, upper)

    def _power(self, q: fmpz_poly, n: int, k: int) -> Expr:
        """q(x^n)^k."""
        if q.coeffs() == [0, 1]:
            return tree.power(self.variable, n * k)
        return tree.power(tree.polynomial(q.inflate(n), self.variable), k)

    def even(self, f: EvenFunction[Any]) -> Expr:
        """The integral of P/Q^(m+1), whose coefficients may be irrational."""
        if isinstance(f.a[0], fmpq):
            return self.integral(*f.polynomials())
        z = factor(self.variable)
        p, q = (polynomial_at([k for c in side for k in (Surd(0), c)][1:], z) for side in (f.b, f.a))
        integrand = p.times(Shape(fmpq(1), (), (tree.power(q.tree(), f.m + 1),)))
        return tree.call("Integral", integrand.tree(), self.variable, tree.ZERO, tree.OO)
