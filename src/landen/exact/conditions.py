"""A region as the relations that a user reads, without those that the others imply."""

from landen.algebra.clauses import restricted
from landen.algebra.element import Element
from landen.algebra.field import Field, Polynomial
from landen.algebra.region import Condition, Impossible, Region
from landen.exact.writing import polynomial_tree
from landen.notation import tree
from landen.notation.tree import Expr


def relations(region: Region) -> list[Expr]:
    field = region.field
    kept = [part for condition in region.conditions for part in _taken_apart(region, condition)]
    for condition in reversed([*kept]):
        # A root presumes its radicand's condition, so it cannot be the reason to drop one.
        others = [c for c in kept if c is not condition and field.is_plain(c.polynomial())]
        if _implies(Region(field, others), condition):
            kept = [c for c in kept if c is not condition]
    plain = [_relation(field, condition) for condition in sorted(kept, key=lambda c: c.side != 0)]
    choices = ([all_of(field, option) for option in clause.options] for clause in region.clauses)
    return plain + [tree.call("Or", *options) for options in choices]


def all_of(field: Field, conditions: list[Condition]) -> Expr:
    first, *others = relations(Region(field, conditions)) or [_relation(field, conditions[0])]
    return tree.call("And", first, *others) if others else first


def _taken_apart(region: Region, condition: Condition) -> list[Condition]:
    """Each factor whose sign is known gets a condition of its own."""
    if not condition.strict and all(map(region.excludes_zero, condition.factors.values())):
        condition = condition._replace(strict=True)
    if not condition.strict or len(condition.factors) == 1:
        return [condition]
    parts, left, side = [], {}, condition.side
    for key, p in condition.factors.items():
        if known := region.factor_sign(p):
            parts.append(Condition({key: p}, known))
            side *= known
        else:
            left[key] = p
    parts.sort(key=lambda part: -part.side)  # lower bounds first
    return [*parts, Condition(left, side)] if left else parts


def _implies(region: Region, condition: Condition) -> bool:
    if condition.side and region.known_sign(Element(region.field, condition.polynomial())) <= 0:
        return False
    return not condition.strict or all(_never_zero(region, p) for p in condition.factors.values())


def _never_zero(region: Region, p: Polynomial) -> bool:
    try:
        for place, num, den in region.field.solutions(p)[:1]:
            if region.field.is_constant(den):
                restricted(region, place, Element(region.field, num, den))
    except Impossible:
        return True
    return region.excludes_zero(p)


def _relation(field: Field, condition: Condition) -> Expr:
    head = {1: ">", -1: "<", 0: "Ne"}[condition.side] + ("" if condition.strict else "=")
    factors = list(condition.factors.values())
    if len(factors) == 1:
        return compared(field, head, factors[0])
    return tree.call(head, tree.product(*(polynomial_tree(field, p) for p in factors)), tree.ZERO)


def compared(field: Field, head: str, p: Polynomial) -> Expr:
    """p against 0, with the negative terms, or else the constants, on the right."""
    unknowns = [place for place in field.places(p) if place not in field.constants]
    if len(unknowns) == 1 and p.derivative(unknowns[0]).is_constant():  # solved for that one
        slope = p.derivative(unknowns[0]).leading_coefficient()
        head = head if slope > 0 else head.translate(str.maketrans("<>", "><"))
        p = p / slope
    right = field.context.from_dict({m: -c for m, c in p.terms() if c < 0 or not any(m[i] for i in unknowns)})
    return tree.call(head, polynomial_tree(field, p + right), polynomial_tree(field, right))
