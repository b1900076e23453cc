"""The value of a closed form in ball arithmetic, read from the very tree that is written out."""

from collections.abc import Mapping
from functools import reduce
from operator import add, mul

from flint import acb, acb_poly, arb, fmpz

from landen.certified.roots import Roots
from landen.notation.tree import Expr
from landen.support.precision import precision


def ball_of(e: Expr, prec: int) -> arb:
    """The ball may be wide, or not finite, if the precision is low."""
    with precision(prec):
        return _value(e, {}, prec).real


def _value(e: Expr, names: Mapping[str, acb], prec: int) -> acb:
    match e.head:
        case "number":
            return acb(fmpz(e.text))
        case "name":
            return names[e.text]
        case "pi":
            return acb.pi()
        case "CRootOf":
            return acb(e.data.ball(prec))
        case "RootSum":
            terms = (_value(e.args[2], {e.args[1].text: t}, prec) for t in Roots(e.data).all(prec))
            return sum(terms, acb(0))
    if e.data is not None:
        return acb_poly(e.data[0])(_value(e.data[1], names, prec))
    first, *others = (_value(arg, names, prec) for arg in e.args)
    match e.head:
        case "+" | "*":
            return reduce(add if e.head == "+" else mul, others, first)
        case "neg":
            return -first
        case "/":
            return first / others[0]
        case "^":
            return first ** others[0]
        case "Abs":
            return acb(abs(first))
    value: acb = getattr(first, e.head)()
    return value
