"""The substitution u = e^x for exponentials and hyperbolic functions, and its inverse for logarithms."""

from landen.algebra.element import Element
from landen.algebra.evaluation import definition
from landen.notation import tree
from landen.notation.tree import Expr, substituted
from landen.transforms.beta import monomials
from landen.transforms.powers import logarithm_of, monomial, rewritten
from landen.transforms.problem import Problem, integral, raised

_HYPERBOLIC = ("sinh", "cosh", "tanh", "coth", "sech", "csch")


def in_exponentials(p: Problem, e: Expr) -> Expr:
    """With the hyperbolic functions of the variable, and the powers c^x, written by exp."""

    def visit(node: Expr, args: list[Expr]) -> Expr:
        node = node._replace(args=tuple(args))
        if node.head in _HYPERBOLIC and p.holds_x(node):
            return in_exponentials(p, substituted(definition(node.head) or node, {"u": args[0]}))
        if node.head == "^" and p.holds_x(args[1]) and not p.holds_x(args[0]):
            p.needs(p.value(args[0]), "a base that is not positive stands to a power of the variable")
            return tree.call("exp", tree.product(args[1], tree.call("log", args[0])))
        return node

    return tree.fold(e, visit)


def reduce(p: Problem) -> Expr | None:
    """e^(kx) becomes u^k, and any other x becomes log u."""
    f, u = in_exponentials(p, p.f), tree.name(p.fresh("u"))
    lines = [p.linear(node.args[0]) for node in tree.walk(f, ("exp",)) if _is_exponential(p, node)]
    if None in lines or not any(line and p.is_real(line[0]) for line in lines):
        return None

    def replacement(node: Expr) -> Expr | None:
        if node.head == "name":
            return tree.call("log", u)
        if (line := p.linear(node.args[0]) if node.head == "exp" else None) is None or not p.is_real(line[0]):
            return None
        return tree.product(p.tree(p.complex.function("exp", line[1])), raised(u, p.tree(line[0])))

    lower, upper = (None if x is None else p.tree(p.complex.function("exp", x)) for x in p.limits())
    p.notes.is_bent = True
    whole = integral(
        tree.quotient(rewritten(p, f, replacement), u), u.text, lower or tree.ZERO, upper or tree.OO
    )
    return p.step(f"the substitution {u.text} = exp({p.x})", whole)


def _is_exponential(p: Problem, node: Expr) -> bool:
    return node.head == "exp" and p.holds_x(node)


def reduce_logarithm(p: Problem) -> Expr | None:
    """For powers of x, each perhaps times a function of log x: x^k becomes e^(ku)."""
    u, limits = tree.name(p.fresh("u")), p.limits()

    def replacement(node: Expr) -> Expr | None:
        if (line := logarithm_of(p, node)) is not None:
            return tree.total(tree.product(p.tree(line[0]), u), p.tree(line[1]))
        if (power := monomial(p, node)) is not None:
            return tree.product(p.tree(power.c), tree.call("exp", tree.product(p.tree(power.exponent), u)))
        return None

    logarithms = [node for node in tree.walk(p.f) if node.head == "log" and p.holds_x(node)]
    if limits[0] is None or not all(logarithm_of(p, node) for node in logarithms):
        return None
    if not logarithms and not monomials(p, p.f):
        return None
    f = rewritten(p, p.f, replacement)
    if any(node.head == "^" and u.text in tree.names_in(node.args[1]) for node in tree.walk(f)):
        return None
    lower, upper = (_logarithm(p, x) for x in limits)
    p.notes.is_bent = True
    whole = integral(tree.product(f, tree.call("exp", u)), u.text, lower, upper)
    return p.step(f"the substitution {u.text} = log({p.x})", whole)


def _logarithm(p: Problem, x: Element | None) -> Expr:
    if x is None or not x:
        return tree.OO if x is None else tree.negative(tree.OO)
    p.needs(x, "a power or the logarithm of a negative number is not covered")
    return p.tree(p.complex.function("log", x))
