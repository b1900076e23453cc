"""An even integrand between opposite limits, as twice the half on which its powers are of a positive x."""

from landen.notation import tree
from landen.notation.tree import Expr
from landen.transforms.powers import rewritten
from landen.transforms.problem import Problem, integral

_EVEN = ("Abs", "cos", "cosh", "sec", "sech")
_ODD = ("sin", "sinh", "tan", "tanh", "cot", "coth", "csc", "csch", "atan")


def reduce(p: Problem) -> Expr | None:
    lower, upper = p.limits()
    if not (p.is_line() or (lower is not None and upper is not None and lower == -upper)):
        return None
    if _parity(p, p.f) != 0:
        return None
    if upper is not None:
        p.needs(upper, "the upper limit must be positive")
    f = rewritten(p, p.f, lambda e: e.args[0] if e.head == "Abs" and e.args[0].head == "name" else None)
    return p.step("the symmetry of an even integrand", integral(tree.multiple(2, f), p.x, tree.ZERO, p.upper))


def _parity(p: Problem, e: Expr) -> int | None:
    """0 if it is seen to be even, and 1 if odd."""
    if not p.holds_x(e) or e.head == "name":
        return int(p.holds_x(e))
    found = [parity for arg in e.args if (parity := _parity(p, arg)) is not None]
    if len(found) < len(e.args):
        return None
    if not any(found) or e.head in _EVEN:
        return 0
    if e.head == "^" and not p.holds_x(e.args[1]):
        return p.parity(p.value(e.args[1]))
    if e.head in ("*", "/", "neg"):
        return sum(found) % 2
    return 1 if e.head in ("+", *_ODD) and all(found) else None
