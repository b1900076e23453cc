"""Reading SymPy expressions, without importing SymPy."""

import sys
from collections import Counter
from typing import Any

from flint import fmpq

from landen.notation import tree
from landen.notation.parser import parse
from landen.notation.tokens import FUNCTIONS, printable
from landen.notation.tree import Expr
from landen.support import caps
from landen.support.errors import InputError

_SIGNS = {"positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<=", "nonzero": "Ne"}
_KINDS = "zero prime composite even odd integer rational transcendental irrational noninteger algebraic"


def is_sympy(value: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def from_sympy(expression: Any) -> Expr:
    if getattr(expression, "is_Poly", False):
        expression = expression.as_expr()
    require_distinct(expression.free_symbols)
    return _convert(expression, 0)


def require_distinct(symbols: set[Any]) -> None:
    for name, count in Counter(map(str, symbols)).items():
        if count > 1:
            raise InputError(f"there are two different symbols with the same name, {printable(name)}")


def _convert(e: Any, depth: int) -> Expr:
    caps.require(depth // 2, caps.NESTING, "the depth of nesting")
    kind = type(e).__name__
    if e.is_Rational:
        return tree.number(fmpq(e.p, e.q))
    if e.is_Float:
        # A Float made from a Python float means that float's shortest decimal.
        return _plain(repr(float(e)) if e._prec == 53 and type(e)(float(e)) == e else str(e))
    if e.is_Symbol:
        if e.is_real is False:
            raise InputError(f"the symbol {printable(str(e))} is imaginary or not real: names must be real")
        return Expr("name", text=str(e), data=e)
    if kind in ("Pi", "Exp1", "GoldenRatio", "Infinity", "NegativeInfinity"):
        return _plain({"Exp1": "exp(1)", "GoldenRatio": "(1 + sqrt(5))/2"}.get(kind, str(e)))
    if kind == "ImaginaryUnit":
        return Expr("I")
    if kind in ("Integral", "Sum", "Product"):
        return _bound(e, kind, depth)
    if kind == "Piecewise" and type(e.args[-1].cond).__name__ == "BooleanTrue":
        parts = [part for value, condition in e.args for part in (value, condition)][:-1]
        return Expr(kind, tuple([_convert(part, depth + 1) for part in parts]))
    if depth and (kind in ("And", "Or") or e.is_Relational):
        relation = {"==": "Eq", "!=": "Ne"}.get(e.rel_op, e.rel_op) if e.is_Relational else kind
        return Expr(relation, tuple([_convert(arg, depth + 1) for arg in e.args]))
    if kind == "PV" and [type(arg).__name__ for arg in e.args] == ["Integral"]:
        return _convert(e.args[0], depth + 1)._replace(text="pv")
    head = {"Add": "+", "Mul": "*", "Pow": "^"}.get(kind)
    if kind == "log" and type(e).__module__ and len(e.args) == 2:
        return tree.call("/", *(tree.call("log", _convert(arg, depth + 1)) for arg in e.args))
    if head is None and type(e).__module__ and len(e.args) == 1 + (kind in ("binomial", "beta")):
        head = kind if kind in ("gamma", "beta", "ceiling", "re", "im") else FUNCTIONS.get(kind.lower())
    if head is None and e.is_Function and not type(e).__module__:
        return Expr("call", tuple(_convert(arg, depth + 1) for arg in e.args), kind)
    if head is None:
        raise InputError(f"{printable(kind)} cannot stand in an integrand")
    return Expr(head, tuple([_convert(arg, depth + 1) for arg in e.args]))


def _bound(e: Any, kind: str, depth: int) -> Expr:
    """An integral, a sum or a product. SymPy lists the innermost range first."""
    if kind == "Integral" and (len(e.limits) != 1 or len(e.limits[0]) == 2):
        raise InputError("a SymPy Integral must be in one variable, with both limits or none")
    require_distinct({*e.variables, *e.function.free_symbols})
    result = _convert(e.function, depth + 1)
    for span in e.limits:
        head = kind if len(span) == 3 else "Antiderivative"
        result = tree.call(head, result, *(_convert(part, depth + 1) for part in span))
    return result


def relations_of(e: Any) -> list[Expr]:
    """From an inequality, a predicate such as Q.positive(a), or a conjunction of those."""
    kind = type(e).__name__
    if kind in ("And", "BooleanTrue"):
        return [relation for part in e.args for relation in relations_of(part)]
    if kind == "Or":
        return [tree.call(kind, *(tree.call("And", *relations_of(part)) for part in e.args))]
    if kind == "AppliedPredicate" and (head := _SIGNS.get(str(e.function.name))):
        return [tree.call(head, from_sympy(e.arguments[0]), tree.ZERO)]
    if e.is_Relational and e.rel_op != "==":
        return [tree.call(e.rel_op.replace("!=", "Ne"), from_sympy(e.lhs), from_sympy(e.rhs))]
    raise InputError(f"an assumption is an inequality such as a>0, not '{printable(str(e))}'")


def sign_of(name: Expr) -> Expr | None:
    """What a name's symbol says of its sign, given that it is real."""
    excluded = {
        kind for kind in ("negative", "zero", "positive") if getattr(name.data, f"is_{kind}", None) is False
    }
    for kind, head in (("negative", ">"), ("positive", "<")):
        if kind in excluded:
            return tree.call(head if "zero" in excluded else head + "=", name, tree.ZERO)
    return tree.call("Ne", name, tree.ZERO) if excluded else None


def kinds_of(name: Expr) -> list[str]:
    """What a name's symbol says that is no inequality, the narrowest first."""
    kinds = _KINDS.split() if getattr(name.data, "is_real", None) else ["complex"]
    return [kind for kind in kinds if getattr(name.data, f"is_{kind}", None)]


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
    require_distinct({symbol, *f.function.free_symbols})
    return f.function, lower, upper, str(symbol)
