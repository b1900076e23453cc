"""A closed form as a SymPy expression, built node by node, so that no text is evaluated."""

from importlib import import_module
from typing import Any

from flint import fmpz

from landen.notation.tree import Expr, fold

_CLASSES = {"+": "Add", "*": "Mul", "^": "Pow", ">": "Gt", "<": "Lt", ">=": "Ge", "<=": "Le"}


def to_sympy(expression: Expr) -> Any:
    sympy = import_module("sympy")

    def visit(node: Expr, args: list[Any]) -> Any:
        match node.head:
            case "number":
                return (
                    sympy.Integer(int(fmpz(node.text))) if node.text.isdigit() else sympy.Rational(node.text)
                )
            case "name":
                return sympy.Symbol(node.text) if node.data is None else node.data
            case "pi" | "oo" | "I":
                return getattr(sympy, node.head)
            case "call":
                return sympy.Function(node.text)(*args)
            case "Antiderivative":
                return sympy.Integral(*args)
            case "Integral" | "Sum" | "Product":
                whole = getattr(sympy, node.head)(args[0], tuple(args[1:]))
                # SymPy has no unevaluated principal value.
                return sympy.Function("PV")(whole) if node.text == "pv" else whole
            case "neg":
                return -args[0]
            case "/":
                return args[0] / args[1]
            case "Piecewise":
                return sympy.Piecewise(*zip(args[::2], [*args[1::2], True], strict=True))
            case "RootSum":
                return sympy.RootSum(args[0], sympy.Lambda(args[1], args[2]), args[1])
        return getattr(sympy, _CLASSES.get(node.head, node.head))(*args)

    return fold(expression, visit)
