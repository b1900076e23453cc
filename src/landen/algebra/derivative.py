"""The derivative of a tree. Where the tree changes its branch, the derivative divides by zero."""

from functools import cache

from landen.notation import tree
from landen.notation.parser import parse
from landen.notation.tree import ONE, ZERO, Expr, names_in, substituted
from landen.support.errors import UndecidedError

_RELATIONS = (">", "<", ">=", "<=", "Eq", "Ne")
_RULES = {
    "sqrt": "1/(2*sqrt(u))",
    "cbrt": "cbrt(u)/(3*u)",
    "exp": "exp(u)",
    "log": "1/u",
    "sin": "cos(u)",
    "cos": "-sin(u)",
    "tan": "1/cos(u)^2",
    "cot": "-1/sin(u)^2",
    "sec": "sin(u)/cos(u)^2",
    "csc": "-cos(u)/sin(u)^2",
    "sinh": "cosh(u)",
    "cosh": "sinh(u)",
    "tanh": "1/cosh(u)^2",
    "coth": "-1/sinh(u)^2",
    "sech": "-sinh(u)/cosh(u)^2",
    "csch": "-cosh(u)/sinh(u)^2",
    "asin": "1/sqrt(1 - u^2)",
    "acos": "-1/sqrt(1 - u^2)",
    "atan": "1/(1 + u^2)",
    "acot": "-1/(1 + u^2)",
    "asinh": "1/sqrt(u^2 + 1)",
    "acosh": "1/(sqrt(u - 1)*sqrt(u + 1))",
    "atanh": "1/(1 - u^2)",
    "acoth": "1/(1 - u^2)",
    "Abs": "abs(u)/u",
    "sign": "0/u",
    "floor": "0/sin(pi*u)",
    "ceiling": "0/sin(pi*u)",
}
_rule = cache(lambda head: parse(_RULES[head]))


def derivative(e: Expr, x: str) -> Expr:
    """Terms without x leave no trace. Raises UndecidedError at a function for which there is no rule."""
    if x not in names_in(e):
        return ZERO
    if e.head == "name":
        return ONE
    u, *others = e.args
    match e.head:
        case "Antiderivative" if others[0].text == x:
            return u
        case "+":
            return tree.total(*(derivative(term, x) for term in e.args))
        case "neg":
            return _times(tree.number(-1), derivative(u, x))
        case "*":
            terms = (_times(*e.args[:k], derivative(f, x), *e.args[k + 1 :]) for k, f in enumerate(e.args))
            return tree.total(*terms)
        case "/":
            (v,) = others
            above = _times(derivative(u, x), tree.quotient(ONE, v))
            return tree.total(above, _times(tree.negative(u), derivative(v, x), tree.power(v, -2)))
        case "^":
            (n,) = others
            lowered = tree.call("^", u, tree.total(n, tree.number(-1)))
            return tree.total(
                _times(n, lowered, derivative(u, x)), _times(e, tree.call("log", u), derivative(n, x))
            )
        case "root" if x not in names_in(*others):
            return _times(tree.quotient(e, tree.product(others[0], u)), derivative(u, x))
        case "log" if u.head == "Abs":  # which spares a case for each sign
            slope = derivative(tree.call("log", u.args[0]), x)
            return slope if _is_surely_real(u) else tree.call("re", slope)
        case "Abs" if not _is_surely_real(u):
            return _times(e, derivative(tree.call("log", e), x))
        case "sign" if not _is_surely_real(u):
            return derivative(tree.quotient(u, tree.call("Abs", u)), x)
        case "Sum" if x not in names_in(*others[1:]):
            return e._replace(args=(derivative(u, x), *others))
        case "Piecewise":
            parts = (part if _is_condition(part) else derivative(part, x) for part in e.args)
            gaps = [gap for gap in boundaries(e) if x in names_in(gap)]
            return tree.product(e._replace(args=tuple(parts)), *(tree.call("/", gap, gap) for gap in gaps))
        case head if head in _RULES:
            return _times(substituted(_rule(head), {"u": u}), derivative(u, x))
    raise UndecidedError(f"there is no rule for the derivative of this {e.head}")


def with_integrands(side: Expr) -> Expr:
    """Each in the place of its integral, since one is real where the other is."""

    def visit(node: Expr, args: list[Expr]) -> Expr:
        return args[0] if node.head == "Antiderivative" else node._replace(args=tuple(args))

    return tree.fold(side, visit)


def boundaries(piecewise: Expr) -> list[Expr]:
    """For each relation in its conditions, the difference of the two sides."""
    nodes = (node for part in piecewise.args if _is_condition(part) for node in tree.walk(part))
    relations = (node for node in nodes if node.head in _RELATIONS)
    return [
        tree.call("+", left, tree.call("neg", right)) for left, right in (node.args for node in relations)
    ]


def _is_condition(e: Expr) -> bool:
    return e.head in (*_RELATIONS, "And", "Or")


def _is_surely_real(e: Expr) -> bool:
    def is_real(node: Expr) -> bool:
        if node.head == "^":
            return all(part.head == "neg" or part.text.isdigit() for part in tree.walk(node.args[1]))
        if node.head in ("sqrt", "log"):
            return node.args[0].head in ("number", "pi", "Abs")
        return node.head not in ("I", "root", "asin", "acos", "acosh", "atanh", "acoth")

    return all(map(is_real, tree.walk(e)))


def _times(*factors: Expr) -> Expr:
    return ZERO if any(f[:3] == ZERO[:3] for f in factors) else tree.product(*factors)
