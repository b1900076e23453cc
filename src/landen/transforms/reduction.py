"""Which kind an integral is of."""

from collections.abc import Callable, Sequence

from landen.algebra.evaluation import Singular
from landen.algebra.region import Impossible, Region
from landen.exact.formulas.integrand import NotCovered
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support.errors import InputError
from landen.transforms import (
    beta,
    by_parts,
    circular,
    exponential,
    kinks,
    mellin,
    powers,
    quartic,
    symmetry,
    wallis,
    waves,
)
from landen.transforms.poles import decays, has_simple_poles
from landen.transforms.problem import Diverges, Notes, Problem, integral

# Each gives the integral as a tree, which may hold simpler integrals, or None if it is not of that kind.
Kind = Callable[[Problem], Expr | None]

_KINDS: Sequence[Kind] = (
    kinks.of_even,
    kinks.reduce,
    wallis.reduce,
    waves.reduce,
    quartic.reduce,
    beta.reduce,
    circular.reduce,
    exponential.reduce,
    symmetry.reduce,
    powers.shift,
    powers.reduce,
    mellin.reduce,
    by_parts.reduce,
    exponential.reduce_logarithm,
)
_INVERSES = (exponential.reduce, exponential.reduce_logarithm)  # one of them is used, once
_HALVINGS = (symmetry.reduce, kinks.of_even)
_DEPTH = 24


def reduced(whole: Expr, region: Region, notes: Notes, pv: bool) -> Expr:
    """An equal tree, in which every integral is of a real rational function.

    The region has been through `require_real_constants`, and is narrowed to where that holds. Raises
    NotCovered, Diverges, and Undetermined for a sign.
    """
    try:
        return _reduced(whole, region, notes, pv, _KINDS, 0)
    except Diverges as divergence:
        raise Diverges(notes.explained(str(divergence)), divergence.has_principal_value) from None
    except OverflowError:
        raise NotCovered("a constant in the reduction is past the limit on its size") from None
    except (Impossible, ZeroDivisionError, InputError) as error:
        if isinstance(error, Singular) and not region.field.parameters:
            raise
        raise NotCovered(
            str(error).partition("\n")[0] or "a step of the reduction is not defined here"
        ) from None


def require_real_constants(whole: Expr, region: Region) -> None:
    """Their roots and logarithms bring conditions, as those of a rational integrand do. Raises Undefined."""
    p = Problem.of(whole, region, Notes(), False)
    pending = [whole.args[0]]
    for e in pending:
        if not p.holds_x(e):
            p.value(e)
        elif e.head not in tree.BINDERS:
            pending += e.args


def _reduced(whole: Expr, region: Region, notes: Notes, pv: bool, kinds: Sequence[Kind], depth: int) -> Expr:
    p = Problem.of(whole, region, notes, pv)
    if (f := p.rational(p.f)) is not None:
        if notes.is_bent:  # symmetric gaps become lopsided, which only a simple pole does not feel
            notes.keeps_principal_values &= has_simple_poles(p, f) and (decays(f) or not p.is_line())
        real, imaginary = p.complex.parts(f)
        first, second = (integral(p.tree(part), p.x, p.lower, p.upper) for part in (real, imaginary))
        if not imaginary:
            return first
        both = tree.total(first if real else tree.ZERO, tree.product(Expr("I"), second))
        return p.step("the real and the imaginary part", both)
    for kind in kinds if depth < _DEPTH else ():
        if (found := kind(p)) is not None:
            rest = [other for other in kinds if kind not in _INVERSES or other not in _INVERSES]
            inner = (_reduced(node, region, notes, pv, rest, depth + 1) for node in tree.integrals_in(found))
            try:
                return tree.with_integrals(found, inner)
            except Diverges as divergence:
                if kind is kinks.reduce and found.head == "+":
                    divergence.has_principal_value = None  # the other piece may cancel it, or have none
                elif p.is_line() and kind not in _HALVINGS and not divergence.has_principal_value:
                    divergence.has_principal_value = None  # the two ends of the line may cancel
                raise
    raise NotCovered("no substitution or weight here makes the integrand rational")
