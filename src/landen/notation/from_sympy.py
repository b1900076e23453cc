"""Reading SymPy expressions, without importing SymPy."""

import sys
from typing import Any

from flint import fmpq

from landen.notation import tree
from landen.notation.parser import parse
from landen.notation.tokens import FUNCTIONS, printable
from landen.notation.tree import Expr
from landen.support import caps
from landen.support.errors import InputError


def is_sympy(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def from_sympy(expression: Any) -> Expr:
    if getattr(expression, "is_Poly", False):
        expression = expression.as_expr()
    symbols = expression.free_symbols
    if len({str(symbol) for symbol in symbols}) < len(symbols):
        raise InputError("the expression holds two different symbols with the same name")
    return _convert(expression, 0)


def _convert(e: Any, depth: int) -> Expr:
    caps.require(depth // 2, caps.NESTING, "the depth of nesting")
    kind = type(e).__name__
    if e.is_Rational:
        return tree.number(fmpq(e.p, e.q))
    if e.is_Float:
        # A Float made from a Python float means that float's shortest decimal.
        return _plain(repr(float(e)) if e._prec == 53 and type(e)(float(e)) == e else str(e))
    if e.is_Symbol:
        return tree.name(str(e))
    if kind in ("Pi", "Exp1", "GoldenRatio", "Infinity", "NegativeInfinity"):
        return _plain({"Exp1": "exp(1)", "GoldenRatio": "(1 + sqrt(5))/2"}.get(kind, str(e)))
    if kind == "ImaginaryUnit":
        raise InputError("the imaginary unit is not allowed: coefficients must be real")
    head = {"Add": "+", "Mul": "*", "Pow": "^"}.get(kind)
    if (
        head is None
        and kind.lower() in FUNCTIONS
        and type(e).__module__
        and len(e.args) == 1 + (kind == "binomial")
    ):
        head = FUNCTIONS[kind.lower()]
    if head is None:
        raise InputError(f"{printable(kind)} cannot stand in a rational function")
    return Expr(head, tuple([_convert(arg, depth + 1) for arg in e.args]))


def _plain(text: str) -> Expr:
    """No message should point into a text that the caller never wrote."""
    return tree.substituted(parse(text), {})


def unwrapped(f: Any, lower: Any, upper: Any, var: str | None) -> tuple[Any, Any, Any, str | None]:
    """The parts of a `sympy.Integral`. Anything else passes, with the limits and the variable given."""
    if not (is_sympy(f) and isinstance(f, sys.modules["sympy"].Integral)):
        return f, lower, upper, var
    if len(f.limits) != 1 or len(f.limits[0]) != 3:
        raise InputError("a SymPy Integral must be definite, and in one variable")
    if not (type(lower) is int and lower == 0 and upper == "oo" and var is None):
        raise InputError("a SymPy Integral has its own variable and limits: give no others")
    symbol, lower, upper = f.limits[0]
    return f.function, lower, upper, str(symbol)
