"""Relations as they were read: testing them on constants, and narrowing a region by them."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import product
from math import prod

from landen.algebra.clauses import Option, Sign, require_any
from landen.algebra.element import Element
from landen.algebra.evaluation import Undefined, evaluate, gap_of, is_met
from landen.algebra.region import Impossible, Region
from landen.notation import tree
from landen.notation.tokens import printable
from landen.notation.tree import Expr
from landen.notation.writer import as_text
from landen.support import caps


def difference(relation: Expr, region: Region | None = None) -> Element:
    return evaluate(gap_of(relation), region)


def holds(relation: Expr) -> bool:
    """For a condition on constants."""
    if relation.head == "And":
        return all(map(holds, relation.args))
    if relation.head == "Or":
        return any(map(_is_defined_and_holds, relation.args))
    return is_met(relation, difference(relation).sign())


def _is_defined_and_holds(option: Expr) -> bool:
    with suppress(Undefined):
        return holds(option)
    return False


def selected(root: Expr) -> Expr:
    """A constant, with each Piecewise replaced by the branch that applies."""

    def visit(node: Expr, args: list[Expr]) -> Expr:
        if node.head != "Piecewise":
            return node._replace(args=tuple(args))
        branches = zip(node.args[::2], node.args[1::2], strict=False)
        return selected(next((value for value, condition in branches if holds(condition)), node.args[-1]))

    return tree.fold(root, visit, ("Piecewise",))


def assume(region: Region, relations: Iterable[Expr]) -> None:
    for relation in relations:
        try:
            require_any(region, _options(region, relation))
        except Impossible:
            raise Undefined(f"the assumption {printable(as_text(relation))} cannot hold") from None


def _options(region: Region, relation: Expr) -> list[Option]:
    """The disjunctive normal form. A closed boundary becomes an edge."""
    if relation.head not in ("And", "Or"):
        gap = difference(relation, region)
        if "=" in relation.head:
            region.edges.append(gap.num)
        return [[Sign(gap, "Ne" if relation.head == "Ne" else ">=" if "=" in relation.head else ">")]]
    if relation.head == "Or":
        return [option for part in relation.args for option in _within_domain(region, part)]
    parts = [_options(region, part) for part in relation.args]
    caps.require(prod(map(len, parts)), caps.CASES, "the number of cases of an assumption")
    return [[sign for option in choice for sign in option] for choice in product(*parts)]


def _within_domain(region: Region, relation: Expr) -> list[Option]:
    """What its roots and logarithms need is a part of each option, and no condition on the region."""
    own = region.copy()
    try:
        options = _options(own, relation)
    except Undefined:
        return []
    domain = [Sign.of(own, condition) for condition in own.conditions[len(region.conditions) :]]
    return [[*domain, *option] for option in options]
