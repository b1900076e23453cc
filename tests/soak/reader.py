"""The oracle's evaluator of text in SymPy's syntax: constants, conditions, and rational functions of x.

Python's parser gives the tree, which is walked and never run. Every branch is the principal one.
"""

import ast
import math
import operator
from collections import Counter
from functools import lru_cache, reduce
from typing import NamedTuple

from . import polynomials
from .arithmetic import Undefined, add, compare, inexact, is_real, mp, power, sign, sqrt, tidy, times


class Rational(NamedTuple):
    """A constant times powers of polynomials. The factors stay as they were typed: nothing is cancelled."""

    scale: object
    factors: dict

    def above(self):
        return _expanded(self.scale, self.factors)

    def below(self):
        return _expanded(1, self.denominators())

    def denominators(self):
        return Counter({p: -k for p, k in self.factors.items() if k < 0})


X = Rational(1, {(0, 1): 1})


def _expanded(scale, factors):
    repeated = (p for p, k in factors.items() for _ in range(k))
    return reduce(polynomials.product, repeated, polynomials.trimmed([scale]))


def _rational(a):
    if type(a) is Rational:
        return a
    if not is_real(a):
        raise Undefined("a complex coefficient")
    return Rational(a, {})


def _sum(terms):
    if Rational not in map(type, terms):
        return add(*terms)
    terms = [_rational(term) for term in terms]
    common = reduce(operator.or_, (term.denominators() for term in terms))
    above = polynomials.total(*(_product(term, Rational(1, common)).above() for term in terms))
    top = Rational(1, {above: 1}) if above else Rational(0, {})
    return _product(top, _power(Rational(1, common), -1))


def _product(a, b):
    if type(a) is not Rational and type(b) is not Rational:
        return times(a, b)
    a, b = _rational(a), _rational(b)
    factors = dict(a.factors)
    for p, k in b.factors.items():
        factors[p] = factors.get(p, 0) + k
    return Rational(times(a.scale, b.scale), factors)


def _power(a, exponent):
    if type(a) is not Rational:
        return power(a, exponent)
    return Rational(power(a.scale, exponent), {p: k * int(exponent) for p, k in a.factors.items()})


def _function(name, a):
    if name == "sqrt":
        return sqrt(a)
    if name in ("Abs", "abs"):
        return abs(a)
    if name == "sign":
        return sign(a)
    # At these points an argument's rounding would turn a zero or a singularity into a number.
    a = next((special for special in (1, -1, mp.j, -mp.j) if not add(a, -special)), a)
    try:
        value = getattr(mp, name)(inexact(a))
    except (ZeroDivisionError, ValueError):  # the second at a pole of Gamma
        value = mp.inf
    if name in ("sin", "cos", "tan", "cot") and abs(mp.mag(value)) > 3 * mp.prec // 4:
        value = 0 if abs(value) < 1 else mp.inf
    if not mp.isfinite(value):
        raise Undefined(f"{name} at a singularity")
    return tidy(value)


_RELATIONS = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}


@lru_cache(maxsize=1024)
def parsed(text):
    return ast.parse(text.replace("^", "**"), mode="eval").body


def evaluate(text, values=None):
    return _value(parsed(text), values or {})


def rational_function(text, values=None):
    return _rational(evaluate(text, {**(values or {}), "x": X}))


def holds(conditions, values):
    """One that is undefined, or that orders complex numbers, does not hold."""
    try:
        return all(evaluate(condition, values) for condition in conditions)
    except Undefined:
        return False


def _terms(node, values):
    found = []
    while isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
        term = _value(node.right, values)
        found.append(term if isinstance(node.op, ast.Add) else _product(-1, term))
        node = node.left
    return [_value(node, values), *reversed(found)]


def _value(node, values):
    match node:
        case ast.Constant(int(n)):
            return n
        case ast.Name("pi"):
            return +mp.pi
        case ast.Name("E"):
            return +mp.e
        case ast.Name("I"):
            return mp.j
        case ast.Name("oo"):
            return math.inf
        case ast.Name(name):
            return values[name]
        case ast.BinOp(left, ast.Mult(), right):
            return _product(_value(left, values), _value(right, values))
        case ast.BinOp(left, ast.Div(), right):
            return _product(_value(left, values), _power(_value(right, values), -1))
        case ast.BinOp(left, ast.Pow(), right):
            return _power(_value(left, values), _value(right, values))
        case ast.BinOp(_, ast.Add() | ast.Sub(), _):
            return _sum(_terms(node, values))
        case ast.UnaryOp(ast.USub(), operand):
            a = _value(operand, values)
            return _product(-1, a) if type(a) is Rational else -a
        case ast.Compare(left, [relation], [right]):
            return _RELATIONS[type(relation)](compare(_value(left, values), _value(right, values)), 0)
        case ast.BinOp(left, ast.BitAnd(), right):
            return _value(left, values) and _value(right, values)
        case ast.BinOp(left, ast.BitOr(), right):
            return _value(left, values) or _value(right, values)
        case ast.Call(ast.Name(name), arguments):
            return _call(name, arguments, values)
    raise NotImplementedError(f"the oracle cannot read {ast.unparse(node)}")


def _call(name, arguments, values):
    match name, arguments:
        case "Piecewise", _:
            for value, condition in (branch.elts for branch in arguments):
                if _value(condition, values):
                    return _value(value, values)
            raise Undefined("no branch applies")
        case "Eq" | "Ne", [left, right]:
            return bool(add(_value(left, values), -_value(right, values))) == (name == "Ne")
        case "And", _:
            return all(_value(a, values) for a in arguments)
        case "Or", _:
            return any(_value(a, values) for a in arguments)
        case "RootSum", [polynomial, ast.Call(ast.Name("Lambda"), [ast.Name(t), term]), *_]:
            p = _value(polynomial, {**values, t: X}).above()
            return add(*(_value(term, {**values, t: root}) for root in polynomials.roots(p)))
        case "Sum", [term, ast.Tuple([ast.Name(j), first, last])]:
            ends = [_value(end, values) for end in (first, last)]
            if any(end != int(end) for end in ends):
                raise Undefined("a sum between limits that are not whole")
            return add(*(_value(term, {**values, j: k}) for k in range(int(ends[0]), int(ends[1]) + 1)))
        case "binomial", [n, k]:
            return mp.binomial(inexact(_value(n, values)), inexact(_value(k, values)))
        case "CRootOf", [polynomial, ast.Constant(index)]:
            names = {node.id: X for node in ast.walk(polynomial) if isinstance(node, ast.Name)}
            return polynomials.real_root(_value(polynomial, names).above(), index)
        case _, [argument]:
            return _function(name, _value(argument, values))
    raise NotImplementedError(f"the oracle does not know {name}")
