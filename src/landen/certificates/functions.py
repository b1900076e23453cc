"""A rational function as Coq text, with the quotient that the checker's `fraction` makes of it.

Only digits, operators and one letter are written, so nothing that a user typed reaches Coq as it stands.
"""

from functools import reduce
from typing import NamedTuple

from flint import fmpq, fmpz, fmpz_poly

from landen.algebra.counting import whole_number
from landen.algebra.evaluation import decimal_value, evaluate
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support import caps

_SUM, _NEGATIVE, _PRODUCT, _POWER, _ATOM = range(5)
_ONE = fmpz_poly([1])


class NotPlain(Exception):
    """The tree holds more than arithmetic and whole powers."""


class Function(NamedTuple):
    text: str
    level: int  # how tightly the text binds
    num: fmpz_poly
    den: fmpz_poly  # nothing is cancelled

    def within(self, level: int) -> str:
        return self.text if self.level >= level else f"({self.text})"


def function_of(e: Expr, letter: str) -> Function:
    """Raises NotPlain, and LimitError."""

    def visit(node: Expr, args: list[Function]) -> Function:
        match node.head:
            case "number":
                return _number(decimal_value(node.text))
            case "name":
                return Function(letter, _ATOM, fmpz_poly([0, 1]), _ONE)
            case "neg":
                return Function(f"-{args[0].within(_PRODUCT)}", _NEGATIVE, -args[0].num, args[0].den)
            case "+":
                return reduce(_sum, args)
            case "*":
                return reduce(_product, args)
            case "/":
                return _quotient(*args)
            case "^" if (n := whole_number(evaluate(node.args[1]))) is not None:
                return _power(function_of(node.args[0], letter), n)
        raise NotPlain

    def bounded(node: Expr, args: list[Function]) -> Function:
        f = visit(node, args)
        _require_size(f, 1)
        return f

    return tree.fold(e, bounded, ("^",))


def _require_size(f: Function, n: int) -> None:
    """Of f^n."""
    for p in (f.num, f.den):
        caps.require(p.degree() * n, caps.CERTIFIED_DEGREE, "the degree in a certificate")
        caps.require(
            max(p.height_bits(), 1) * n, caps.CERTIFIED_BITS, "the bits of a coefficient in a certificate"
        )


def _number(r: fmpq) -> Function:
    def whole(n: fmpz) -> Function:
        return Function(str(n), _ATOM if n >= 0 else _NEGATIVE, fmpz_poly([n]), _ONE)

    return whole(r.p) if r.q == 1 else _quotient(whole(r.p), whole(r.q))


def _sum(a: Function, b: Function) -> Function:
    text = f"{a.text} - {b.text[1:]}" if b.level == _NEGATIVE else f"{a.text} + {b.within(_PRODUCT)}"
    return Function(text, _SUM, a.num * b.den + a.den * b.num, a.den * b.den)


def _product(a: Function, b: Function) -> Function:
    return Function(f"{a.within(_PRODUCT)}*{b.within(_POWER)}", _PRODUCT, a.num * b.num, a.den * b.den)


def _quotient(a: Function, b: Function) -> Function:
    text = f"{a.within(_PRODUCT)}/{b.within(_POWER)}"
    return Function(text, _PRODUCT, a.num * b.den * b.den, a.den * b.num * b.den)


def _power(a: Function, n: int) -> Function:
    if n < 0:
        return _quotient(_number(fmpq(1)), _power(a, -n))
    if n == 0 and a.den.degree() != 0:
        raise NotPlain  # the power would hide the zeros of a divisor
    _require_size(a, n)
    return Function(f"{a.within(_ATOM)}^{n}", _POWER, a.num**n, a.den**n)
