"""The sign that an integrand keeps by its very form, such as that of exp(x²) or sin(x)²/x for x > 0."""

from math import prod

from landen.exact.balls import complex_ball_of
from landen.notation import tree
from landen.notation.tree import Expr, names_in

_BITS = 96
_POSITIVE = ("exp", "cosh", "sech", "Abs")  # of a real argument
_INCREASING = ("sinh", "tanh", "atan", "sign")  # and odd
_REAL = ("sin", "cos", "tan", "cot", "sec", "csc", "coth", "csch")


def kept_sign(integral: Expr) -> int:
    """1 if the integral over each part of the interval is not negative, -1 if not positive, and else 0."""
    f, _, lower, upper = integral.args
    ends = [tree.infinite_sign(e) or _sign(e, 0) for e in (lower, upper) if e != tree.ZERO]
    of_x = 1 if set(ends) == {1} else -1 if set(ends) == {-1} else 0
    order = tree.infinite_sign(upper) - tree.infinite_sign(lower)
    if not (tree.infinite_sign(lower) or tree.infinite_sign(upper)):
        order = _sign(tree.total(upper, tree.negative(lower)), 0) or 0
    return ((order > 0) - (order < 0)) * (_sign(f, of_x) or 0)


def _sign(e: Expr, of_x: int) -> int | None:
    """Away from zeros and poles. 0 if it is only known to be real, and None if not even that."""
    if not names_in(e):
        ball = complex_ball_of(e, _BITS)
        return (ball.real > 0) - (ball.real < 0) if ball.is_finite() and ball.imag.is_zero() else None
    if e.head == "name":
        return of_x
    signs = [sign for arg in e.args if (sign := _sign(arg, of_x)) is not None]
    if len(signs) < len(e.args):
        return None
    match e.head:
        case "+":
            return signs[0] if len(set(signs)) == 1 else 0
        case "*" | "/":
            return prod(signs)
        case "neg":
            return -signs[0]
        case "^" | "sqrt" | "cbrt" if signs[0] > 0:
            return 1
        case "^" if not names_in(e.args[1]):
            exponent = complex_ball_of(e.args[1], _BITS)
            n = exponent.unique_fmpz() if exponent.is_exact() else None
            return None if n is None else signs[0] if n % 2 else 1
        case "log" if signs[0] > 0:
            return 0
    if e.head in _INCREASING:
        return signs[0]
    return 1 if e.head in _POSITIVE else 0 if e.head in _REAL else None
