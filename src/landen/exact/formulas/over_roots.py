"""What no method writes out: a sum over the roots of a factor with parameters (Lazard, Rioboo and Trager)."""

from math import comb

from flint import fmpq

from landen.algebra.dense import derivative, horner
from landen.algebra.element import Element
from landen.algebra.region import Region
from landen.exact.formulas.cases import Loci
from landen.exact.formulas.integrand import Dense
from landen.exact.formulas.primitive import variable
from landen.exact.formulas.reduction import Fraction
from landen.exact.shapes import Shape, factor
from landen.exact.writing import polynomial_tree, written
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support import caps


def bound_name(region: Region) -> Expr:
    return tree.fresh_name({g.label for g in region.field.generators if g.head == "name"})


def over_roots(region: Region, q: Dense, term: Expr) -> Expr:
    """The term is written in the bound name."""
    x, t = variable(q[0]), bound_name(region)
    polynomial = tree.substituted(polynomial_tree(region.field, horner(q, x).num), _for_variable(region))
    return tree.call("RootSum", polynomial, t, term)


def root_sum(region: Region, loci: Loci, fraction: Fraction, weight: Expr) -> Shape:
    """The sum of the residues times a weight. The roots must be distinct."""
    x = variable(fraction.q[0])
    if region.field.parameters:
        loci.add_zeros(_discriminant(horner(fraction.q, x)))
    residue = written(horner(fraction.num, x) / horner(derivative(fraction.q), x), region)
    above, below = ([tree.substituted(e, _for_variable(region)) for e in side] for side in residue[1:])
    scale, weight = (-residue.scale, weight.args[0]) if weight.head == "neg" else (residue.scale, weight)
    return factor(over_roots(region, fraction.q, Shape(scale, (*above, weight), tuple(below)).tree()))


def weight_between(t: Expr, lower: Expr | None, upper: Expr | None) -> Expr:
    """The integral of 1/(x - t), less the log|x| at an infinite end. A segment or a half-line subtends an
    angle below π at t, so the principal branch is the right one."""
    if lower is None and upper is None:
        return tree.total(weight_between(t, None, tree.ZERO), weight_between(t, tree.ZERO, None))
    if upper is None:
        assert lower is not None
        return tree.negative(tree.call("log", _less(lower, t)))
    return tree.call("log", tree.quotient(_less(t, upper), tree.ONE if lower is None else _less(t, lower)))


def weight_at(t: Expr, x: Expr, may_be_real: bool) -> Expr:
    """An antiderivative of 1/(x - t). For a real t, (log w - log(1/w))/2 is log|w|."""
    direct, inverse = (tree.call("log", w) for w in (_less(x, t), tree.quotient(tree.ONE, _less(x, t))))
    return tree.multiple(fmpq(1, 2), tree.total(direct, tree.negative(inverse))) if may_be_real else direct


def _less(a: Expr, b: Expr) -> Expr:
    return a if b == tree.ZERO else tree.total(a, tree.negative(b))


def _for_variable(region: Region) -> dict[str, Expr]:
    return {region.field.generators[0].label: bound_name(region)}


def _discriminant(q: Element) -> Element:
    """It has degree 2n - 2 in the coefficients. Its size is estimated first, as FLINT cannot be stopped."""
    letters, n = len(q.places() - {0}), 2 * q.degree() - 2
    height = n * max(int(c.num.total_degree()) for c in q.coefficients() if c)
    terms = min(comb(n + len(q.num) - 1, n) // (n * n), comb(height + letters, letters))
    caps.require(terms, caps.DISCRIMINANT_TERMS, "the estimated number of terms of a discriminant")
    return q.like(q.num.discriminant(0))
