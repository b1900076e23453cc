"""The form that always exists: a sum over the roots t of a squarefree polynomial."""

from flint import fmpq, fmpq_poly, fmpz_poly

from landen.exact.shapes import Shape, factor
from landen.notation import tree
from landen.notation.tree import Expr

T = tree.name("t")


def root_sums(e: Expr) -> list[Expr]:
    return [node for node in tree.walk(e) if node.head == "RootSum"]


def even_root_sum(a: fmpq_poly, q: fmpz_poly) -> Expr:
    """The integral of a(z²)/q(z²) over [0, oo), divided by π."""
    return _over_roots(a, q, Shape(fmpq(1, 2), (), (tree.call("sqrt", tree.negative(T)),)))


def logarithmic_root_sum(
    a: fmpq_poly, q: fmpz_poly, lower: Expr | None, upper: Expr | None, across_poles: bool
) -> Expr:
    """The integral of a/q, less the multiple of log x that it has at an infinite end. One end is finite.

    A segment subtends an angle below π at t, and a half-line too, so the principal branch is the right one.
    At a pole inside, the argument w is negative, and (log w - log(1/w))/2 is log|w|.
    """
    if upper is None:
        assert lower is not None
        a, top, bottom = -a, tree.total(lower, tree.negative(T)), tree.ONE
    else:
        top, bottom = _t_less(upper), tree.ONE if lower is None else _t_less(lower)
    direct, inverse = (tree.call("log", tree.quotient(*sides)) for sides in ((top, bottom), (bottom, top)))
    if across_poles:
        return _over_roots(a / 2, q, factor(tree.total(direct, tree.negative(inverse))))
    return _over_roots(a, q, factor(direct))


def _t_less(e: Expr) -> Expr:
    return T if e == tree.ZERO else tree.total(T, tree.negative(e))


def _over_roots(a: fmpq_poly, q: fmpz_poly, weight: Shape) -> Expr:
    """Σ a(t)/q'(t) times the weight."""
    above, below = a.numer(), q.derivative()
    top, bottom = above.content() * (1 if above.leading_coefficient() > 0 else -1), below.content()
    residue = Shape(
        fmpq(top, bottom * a.denom()),
        (tree.polynomial(above // top, T),),
        (tree.polynomial(below // bottom, T),),
    )
    return Expr("RootSum", (tree.polynomial(q, T), T, residue.times(weight).tree()), data=q)
