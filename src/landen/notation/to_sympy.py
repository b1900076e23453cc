"""A closed form as a SymPy expression, built node by node, so that no text is evaluated."""

from importlib import import_module
from typing import Any

from flint import fmpz

from landen.notation.tree import Expr, fold
from landen.support.errors import InputError


def to_sympy(expression: Expr | None) -> Any:
    if expression is None:
        raise InputError("there is no exact value here: use the digits")
    sympy = import_module("sympy")

    def visit(node: Expr, args: list[Any]) -> Any:
        match node.head:
            case "number":
                return sympy.Integer(int(fmpz(node.text)))
            case "name":
                return sympy.Symbol(node.text)
            case "pi":
                return sympy.pi
            case "neg":
                return -args[0]
            case "/":
                return args[0] / args[1]
            case "Piecewise":
                return sympy.Piecewise(*zip(args[::2], [*args[1::2], True], strict=True))
            case "RootSum":
                return sympy.RootSum(args[0], sympy.Lambda(args[1], args[2]), args[1])
        return getattr(sympy, {"+": "Add", "*": "Mul", "^": "Pow"}.get(node.head, node.head))(*args)

    return fold(expression, visit)
