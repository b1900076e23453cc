"""The value of a closed form in ball arithmetic, read from the very tree that is written out."""

from collections.abc import Mapping
from contextlib import suppress

from flint import acb, acb_poly, arb

from landen.algebra.euclid import squarefree
from landen.algebra.evaluation import evaluate, field_for
from landen.algebra.principal import parts_of
from landen.algebra.region import Region
from landen.certified.roots import Roots
from landen.certified.trees import Balls
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support.errors import InputError, UndecidedError
from landen.support.precision import precision


def ball_of(e: Expr, prec: int) -> arb:
    """The ball may be wide, or not finite, if the precision is low."""
    return complex_ball_of(e, prec).real


def complex_ball_of(e: Expr, prec: int) -> acb:
    with precision(prec):
        ball = _ClosedForms({}, prec).value(e)
        if ball.is_finite() or any(node.head in ("RootSum", "ball") for node in tree.walk(e)):
            return ball
        with suppress(InputError, UndecidedError):  # the field knows more functions, and exact zeros
            return acb(*(part.ball(prec) for part in parts_of(e)))
        return ball


class _ClosedForms(Balls):
    def __init__(self, names: Mapping[str, acb], prec: int) -> None:
        super().__init__(names)
        self.prec = prec

    def value(self, e: Expr) -> acb:
        match e.head:
            case "CRootOf":
                return acb(e.data.ball(self.prec))
            case "RootSum":
                _, t, term = e.args
                terms = (_ClosedForms({t.text: z}, self.prec).value(term) for z in _roots(e, self.prec))
                return sum(terms, acb(0))
            case "+" if e.data is not None:  # a long polynomial
                return acb_poly(e.data[0])(self.value(e.data[1]))
        return super().value(e)


def _roots(root_sum: Expr, prec: int) -> list[acb]:
    """Each as often as it occurs. If they cannot be told apart, they are not finite."""
    if root_sum.data is not None:
        return Roots(root_sum.data).all(prec)
    polynomial, t, _ = root_sum.args
    p = evaluate(polynomial, Region(field_for([polynomial], t.text)))
    roots = []
    for factor, multiplicity in squarefree(p.field, p.num):
        if (rational := p.field.univariate(factor)) is not None:
            roots += Roots(rational.numer()).all(prec) * multiplicity
            continue
        balls = acb_poly([p.field.ball(c, 4 * prec) for c in p.field.coefficients(factor)])
        try:
            roots += balls.roots(tol=arb((1, -prec)), maxprec=8 * prec) * multiplicity
        except ValueError:
            return [acb("nan")]
    return roots
