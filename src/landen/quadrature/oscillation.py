"""Whether an end oscillates too fast for a quadrature. This estimate is only a reason to give up."""

from flint import acb, arb

from landen.certified.trees import Balls
from landen.notation import tree
from landen.notation.tree import Expr, names_in
from landen.quadrature.ends import Y

_WAVES = ("sin", "cos", "exp")
_PROBES = 24


def is_hopeless(f: Expr, depths: range, radians: int, share: arb, size: arb) -> bool:
    """Whether, at a y = 2^-depth, waves turn by so many radians from y to 2y and still make up more than this
    share of the integral's size. To be used with the working precision set."""
    if not any(node.head in _WAVES and names_in(node) for node in tree.walk(f)):
        return False
    for depth in depths[:: 1 + len(depths) // _PROBES]:
        y = acb(arb((1, -depth)))
        blurred, sharp = (
            Balls({Y: y}).value(_without_fast_waves(f, y, radians, wave)) * y
            for wave in (acb(arb(0, 1)), acb(1) / 2)
        )
        if blurred.is_finite() and sharp.is_finite():
            size = size.max(sharp.abs_upper())
            if sharp.rad() < share * size < blurred.rad():
                return True
    return False


def _without_fast_waves(f: Expr, y: acb, radians: int, wave: acb) -> Expr:
    """With `wave` for the oscillating factor of each."""

    def visit(node: Expr, args: list[Expr]) -> Expr:
        if node.head in _WAVES and names_in(node):
            here, there = (Balls({Y: point}).value(node.args[0]) for point in (y, 2 * y))
            turn = here - there
            if abs(turn.imag if node.head == "exp" else turn.real) > radians:
                amplitude = here.real.exp() if node.head == "exp" else here.imag.cosh()
                return Expr("ball", data=wave * amplitude)
        return node._replace(args=tuple(args))

    return tree.fold(f, visit)
