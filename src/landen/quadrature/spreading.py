"""The substitution y = e^v, which spreads a singularity at 0 over a long, smooth stretch.

Powers of y are collected first. Otherwise a wide ball around e^v, which holds 0, would be divided by.
"""

from contextlib import suppress
from typing import NamedTuple

from flint import fmpq

from landen.algebra.evaluation import evaluate
from landen.notation import tree
from landen.notation.tree import Expr, names_in
from landen.support.errors import LandenError

_ROOTS = {"sqrt": fmpq(1, 2), "cbrt": fmpq(1, 3), "Abs": fmpq(1)}


class _Scaled(NamedTuple):
    """y^order times the rest, which is a tree in v."""

    order: fmpq
    rest: Expr


def spread(f: Expr, y: str) -> Expr:
    """y f(y) as a tree in v, which gets the same name. Each rule below holds for every y > 0."""
    v = tree.name(y)

    def whole(part: _Scaled, shift: fmpq | int = 0) -> Expr:
        order = part.order + shift
        return tree.product(tree.call("exp", tree.multiple(order, v)), part.rest) if order else part.rest

    def scaled(e: Expr) -> _Scaled:
        if not names_in(e):
            return _Scaled(fmpq(0), e)
        if e.head == "name":
            return _Scaled(fmpq(1), tree.ONE)
        first, *others = parts = [scaled(arg) for arg in e.args]
        bare = e._replace(args=tuple(part.rest for part in parts))
        match e.head:
            case "+":
                least = min(part.order for part in parts)
                return _Scaled(least, tree.total(*(whole(part, -least) for part in parts)))
            case "*" | "neg":
                return _Scaled(sum((part.order for part in parts), fmpq(0)), bare)
            case "/":
                return _Scaled(first.order - others[0].order, bare)
            case "sqrt" | "cbrt" | "Abs":
                return _Scaled(first.order * _ROOTS[e.head], bare)
            case "^" if (n := _rational(e.args[1])) is not None:
                return _Scaled(first.order * n, bare)
            case "^":
                logarithm = scaled(tree.call("log", e.args[0])).rest
                return _Scaled(fmpq(0), tree.call("exp", tree.product(whole(others[0]), logarithm)))
            case "log":
                return _Scaled(fmpq(0), tree.total(tree.multiple(first.order, v), bare))
            case "sin" if first.order > 0:
                return _Scaled(first.order, tree.product(first.rest, tree.call("sinc", whole(first))))
        return _Scaled(fmpq(0), e._replace(args=tuple(map(whole, parts))))

    return whole(scaled(f), 1)


def _rational(e: Expr) -> fmpq | None:
    with suppress(LandenError):
        return None if names_in(e) else evaluate(e).rational()
    return None
