"""The value of a tree in complex balls, on the principal branches."""

from collections.abc import Callable, Mapping
from functools import reduce
from operator import add, mul

from flint import acb, arb

from landen.algebra.evaluation import decimal_value, definition
from landen.notation.tree import Expr

NOT_FINITE = acb("nan", "nan")

_ENTIRE = ("exp", "sin", "cos", "sinh", "cosh")
_MEROMORPHIC = ("tan", "cot", "sec", "csc", "tanh", "coth", "sech", "csch", "gamma")


class Balls:
    """To be used with the working precision set. A value is not finite where this cannot bound it.

    If `analytic` is set, it is not finite either unless the function is holomorphic on the whole ball.
    """

    def __init__(self, names: Mapping[str, acb], analytic: bool = False) -> None:
        self.names, self.analytic = names, analytic

    def value(self, e: Expr) -> acb:
        match e.head:
            case "number":
                return acb(decimal_value(e.text))
            case "name":
                return self.names[e.text]
            case "pi":
                return acb.pi()
            case "I":
                return acb(0, 1)
            case "+" | "*":
                return reduce(add if e.head == "+" else mul, map(self.value, e.args))
            case "neg":
                return -self.value(e.args[0])
            case "/":
                return self.value(e.args[0]) / self.value(e.args[1])
            case "^":
                return self.power(*map(self.value, e.args))
            case "cbrt" | "root":
                return self._root(self.value(e.args[0]), self.value(e.args[1]) if e.args[1:] else acb(3))
        return self.function(e.head, self.value(e.args[0])) if len(e.args) == 1 else self.other(e)

    def other(self, e: Expr) -> acb:
        return NOT_FINITE

    def power(self, base: acb, exponent: acb) -> acb:
        if exponent.is_exact() and (n := exponent.unique_fmpz()) is not None:
            return _whole_power(base, int(n))
        return base.pow(exponent, analytic=self.analytic)

    def function(self, head: str, u: acb) -> acb:
        if head in _ENTIRE or head in _MEROMORPHIC:
            method: Callable[[], acb] = getattr(u, head)
            return method()
        match head:
            case "sqrt":
                return u.sqrt(analytic=self.analytic)
            case "log":
                return u.log(analytic=self.analytic)
            case "atan":  # its cuts run along the imaginary axis from ±i outward
                return NOT_FINITE if u.real.contains(0) and not abs(u.imag) < 1 else u.atan()
            case "Abs" if not self.analytic:
                return acb(abs(u))
        formula = definition(head) if head not in ("re", "im") else None
        return NOT_FINITE if formula is None else Balls({"u": u}, self.analytic).value(formula)

    def _root(self, u: acb, index: acb) -> acb:
        """An odd root is real."""
        n = index.unique_fmpz() if index.is_exact() else None
        if n is None or n < 1 or (n % 2 and u.real.contains(0)):
            return NOT_FINITE
        side = -1 if n % 2 and u.real < 0 else 1
        return side * self.power(side * u, acb(1 / arb(n)))


def _whole_power(base: acb, n: int) -> acb:
    """By products, since `**` gives NaN for a ball around 0."""
    if not base.contains(0) or n <= 0:
        return base**n
    half = _whole_power(base, n // 2)
    return half * half * base if n % 2 else half * half
