"""|u| and sign(u) for a linear u: the interval is split where u changes sign."""

from landen.algebra.element import Element
from landen.notation import tree
from landen.notation.tree import Expr
from landen.notation.writer import as_text
from landen.transforms import symmetry
from landen.transforms.powers import rewritten
from landen.transforms.problem import Problem, integral

_HEADS = ("Abs", "sign")
_SPLITS = 64  # nested kinks double the pieces at each level


def of_even(p: Problem) -> Expr | None:
    """One half is less work than two, and more kinds fit the right half than the left."""
    return None if _first_kink(p) is None else symmetry.reduce(p)


def reduce(p: Problem) -> Expr | None:
    """Removes one kink. The pieces come back here for the others."""
    if (kink := _first_kink(p)) is None:
        return None
    u, slope, offset = kink
    first, last = (
        side * p.sign(slope) if x is None else p.sign(slope * x + offset)
        for side, x in zip((-1, 1), p.limits(), strict=True)
    )
    if first * last >= 0:
        whole = integral(_with_sign(p, u, first or last), p.x, p.lower, p.upper)
        return p.step(f"{as_text(u)} keeps its sign", whole)
    if p.pv and p.region.field.parameters:  # it may exist where the pieces diverge, and those are left out
        p.not_covered("a principal value across a kink needs a value for each parameter")
    p.notes.splits += 1
    if p.notes.splits > _SPLITS:
        p.not_covered(f"the integrand has more than {_SPLITS} kinks")
    point = p.tree(-offset / slope)
    pieces = (
        integral(_with_sign(p, u, first), p.x, p.lower, point),
        integral(_with_sign(p, u, last), p.x, point, p.upper),
    )
    return p.step(f"a split where {as_text(u)} changes sign", tree.total(*pieces))


def _first_kink(p: Problem) -> tuple[Expr, Element, Element] | None:
    """A real u, with its slope and its offset."""
    for node in tree.walk(p.f):
        line = p.linear(node.args[0]) if node.head in _HEADS and p.holds_x(node) else None
        if line is not None and line[0] and all(map(p.is_real, line)):
            return node.args[0], *line
    return None


def _with_sign(p: Problem, u: Expr, side: int) -> Expr:
    """The integrand, where u has this sign."""

    def replacement(node: Expr) -> Expr | None:
        if node.head not in _HEADS or node.args[0] != u:
            return None
        if node.head == "sign":
            return tree.number(side)
        return u if side > 0 else tree.negative(u)

    return rewritten(p, p.f, replacement)
