"""What a tree with parameters means."""

from collections.abc import Iterable

from flint import fmpq

from landen.algebra.evaluation import decimal_value, evaluate, is_arithmetic, located, pairwise, ring_for
from landen.algebra.ratio import Ratio
from landen.exact.constants import constant_shape
from landen.exact.parametric.facts import Facts, Impossible
from landen.exact.parametric.symbols import Symbol, Symbols
from landen.exact.parametric.writing import shape_in
from landen.notation import tree
from landen.notation.tokens import printable
from landen.notation.tree import Expr, walk
from landen.notation.writer import as_text
from landen.support.errors import InputError


def symbols_for(variable: str, parameters: Iterable[str], trees: Iterable[Expr]) -> Symbols:
    functions = sum(not is_arithmetic(node) for e in trees for node in walk(e))
    return Symbols(variable, sorted(parameters), 30 + 4 * functions)


def meaning(root: Expr, facts: Facts) -> Ratio:
    """The tree's value. What stands under a root or a logarithm is required to be positive."""

    def visit(node: Expr, args: list[Ratio]) -> Ratio:
        try:
            return _apply(node, args, facts)
        except Impossible:
            raise InputError(f"{printable(as_text(node))} is not real, or not finite") from None

    return located(root, visit)


def _apply(node: Expr, args: list[Ratio], facts: Facts) -> Ratio:
    symbols = facts.symbols
    match node.head:
        case "number":
            return symbols.number(decimal_value(node.text))
        case "name":
            return symbols.symbol(Symbol(tree.name(node.text)))
        case "pi":
            return symbols.pi()
        case "neg":
            return -args[0]
        case "+" | "*":
            return pairwise(Ratio.__add__ if node.head == "+" else Ratio.__mul__, args)
        case "/":
            return _defined(symbols, args[0] / args[1])
        case "CRootOf" | "RootSum":
            return symbols.symbol(Symbol(node, constant=True))
    exponent = args[1].rational() if node.head == "^" else fmpq(1, 2) if node.head == "sqrt" else None
    if exponent is not None and exponent.q == 1:
        return _defined(symbols, args[0] ** int(exponent.p))
    if any(p.degrees()[0] > 0 for arg in args for p in (arg.num, arg.den)):
        raise InputError(f"{printable(as_text(node))} is not a rational function of the variable")
    if exponent is not None and exponent.q in (2, 4, 8, 16) and args[0]:
        value = args[0]
        for _ in range(exponent.q.bit_length() - 1):
            value = facts.root(value)
        return value ** int(exponent.p)
    if node.head == "Abs":
        return facts.absolute(args[0])
    if node.head == "log" and args[0].rational() != 1:
        return _logarithm(facts, args[0])
    if not any(e.head == "name" for e in walk(node)):
        constant = evaluate(node, ring_for(node))
        if (r := constant.rational()) is not None:
            return symbols.number(r)
        shape = constant_shape(constant)
        if not shape.below and shape.above == (tree.PI,):
            return symbols.pi() * shape.scale
        return symbols.symbol(Symbol(shape._replace(scale=fmpq(1)).tree(), constant=True)) * shape.scale
    if node.head not in ("atan", "exp", "sin", "cos"):
        raise InputError(f"parameters cannot stand in {printable(as_text(node))}; --at gives them values")
    if node.head == "atan" and (side := facts.weak_sign(args[0])) and str(args[0].num) < str(args[0].den):
        return symbols.pi() * fmpq(side, 2) - _opaque(facts, "atan", 1 / args[0])  # one of u and 1/u is kept
    return _opaque(facts, node.head, args[0])


def _defined(symbols: Symbols, f: Ratio) -> Ratio:
    if not symbols.reduced(f.den):
        raise ZeroDivisionError
    return f


def _opaque(facts: Facts, function: str, argument: Ratio) -> Ratio:
    side = -1 if argument.num.leading_coefficient() < 0 and function in ("atan", "sin") else 1
    return facts.symbols.symbol(Symbol(tree.call(function, shape_in(facts, argument * side).tree()))) * side


def _logarithm(facts: Facts, f: Ratio) -> Ratio:
    """As a sum over the sizes of its irreducible factors, which makes equal logarithms look alike."""
    symbols = facts.symbols
    facts.require_positive(f)
    scale, factors = facts.factored(f)
    total = symbols.number(0)
    for side, n in ((1, abs(scale.p)), (-1, scale.q)):
        for prime, k in n.factor_smooth(24) if n.bit_length() < 200 else [(n, 1)]:
            total += symbols.symbol(Symbol(tree.call("log", tree.number(prime)), constant=True)) * (side * k)
    for p, k in factors:
        symbol = symbols.bare(p)
        if symbol is not None and symbol.square is not None:
            total += _logarithm(facts.copy(), Ratio(symbol.square)) * fmpq(k, 2)
        else:
            size = shape_in(facts, facts.absolute(Ratio(p))).tree()
            total += symbols.symbol(Symbol(tree.call("log", size), symbols.is_constant(p))) * k
    return total


def assume(facts: Facts, relations: list[Expr]) -> None:
    for relation in relations:
        left, right = (meaning(side, facts) for side in relation.args)
        try:
            if relation.head == "Ne":
                facts.require_nonzero(left - right)
            else:
                facts.require_positive(
                    left - right if ">" in relation.head else right - left, "=" not in relation.head
                )
        except Impossible:
            raise InputError(f"the assumption {printable(as_text(relation))} cannot hold") from None
