"""The value of a tree in complex balls, on the principal branches."""

from collections.abc import Callable, Mapping
from functools import reduce
from operator import add, mul

from flint import acb, arb

from landen.algebra.evaluation import decimal_value, definition
from landen.notation.tree import Expr

NOT_FINITE = acb("nan", "nan")

_STEPS = {"Abs": "real_abs", "sign": "real_sgn", "floor": "real_floor"}
_ENTIRE = ("exp", "sin", "sinc", "cos", "sinh", "cosh")
_MEROMORPHIC = ("tan", "cot", "sec", "csc", "tanh", "coth", "sech", "csch", "gamma")


class Balls:
    """To be used with the working precision set. A value is not finite where this cannot bound it.

    If `analytic` is set, it is not finite either unless the function is holomorphic on the whole ball.
    With `is_real`, for a tree that is real on the real axis, |u| is then continued as u or -u, and so on.
    """

    def __init__(self, names: Mapping[str, acb], analytic: bool = False, is_real: bool = False) -> None:
        self.names, self.analytic, self.is_real = names, analytic, is_real

    def value(self, e: Expr) -> acb:
        match e.head:
            case "number":
                return acb(decimal_value(e.text))
            case "name":
                return self.names[e.text]
            case "ball" if isinstance(e.data, acb):
                return e.data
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
        return self.function(e.head, self.value(e.args[0])) if len(e.args) == 1 else NOT_FINITE

    def power(self, base: acb, exponent: acb) -> acb:
        if exponent.is_exact() and (n := exponent.unique_fmpz()) is not None:
            return _whole_power(base, int(n))
        if not self.analytic and base.contains(0) and exponent.imag.is_zero() and exponent.real > 0:
            size = arb(0, (abs(base).abs_upper() ** exponent.real).abs_upper())
            return acb(size, size)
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
            case "Abs" | "re" | "im" if not self.analytic:
                return acb(abs(u) if head == "Abs" else u.real if head == "re" else u.imag)
            case "Abs" | "sign" | "floor" if self.is_real if self.analytic else u.imag.is_zero():
                return acb(getattr(u, _STEPS[head])(self.analytic))
            case "re" | "im":
                return NOT_FINITE
        formula = definition(head)
        return NOT_FINITE if formula is None else Balls({"u": u}, self.analytic, self.is_real).value(formula)

    def _root(self, u: acb, index: acb) -> acb:
        """An odd root is real."""
        n = index.unique_fmpz() if index.is_exact() else None
        if n is None or n < 1 or (n % 2 and (u.real.contains(0) or not (self.is_real or u.imag.is_zero()))):
            return NOT_FINITE
        side = -1 if n % 2 and u.real < 0 else 1
        return side * self.power(side * u, acb(1 / arb(n)))


def _whole_power(base: acb, n: int) -> acb:
    """By products, since `**` gives NaN for a ball around 0."""
    if not base.contains(0) or n <= 0:
        return base**n
    half = _whole_power(base, n // 2)
    return half * half * base if n % 2 else half * half
