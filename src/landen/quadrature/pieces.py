"""An integral in pieces, each of which is singular at one end at most."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from flint import acb, arb, fmpq

from landen.algebra.evaluation import Undefined, evaluate, field_for
from landen.algebra.region import Region
from landen.certified.trees import Balls
from landen.exact.balls import ball_of, complex_ball_of
from landen.exact.formulas.integrand import Factored
from landen.exact.writing import written
from landen.notation import tree
from landen.notation.tree import Expr, names_in, substituted
from landen.notation.writer import as_text
from landen.quadrature.ends import End, Y
from landen.quadrature.germs import NoBound
from landen.quadrature.spreading import spread
from landen.support import caps, progress
from landen.support.errors import DivergenceError, InputError, LandenError, UndecidedError
from landen.support.precision import precision

_BITS = 96
_QUARTERS = 64  # of a period of the sine, at which a singularity is looked for
_CANCELLATIONS = (0, 2, 8)  # orders of y by which the terms of an integrand may exceed their sum


class Piece(NamedTuple):
    """f from start to end. With an `End`, f is in y and starts at 0, where it may be singular."""

    f: Expr
    start: Expr
    end: Expr
    singular: End | None = None
    place: str = ""  # of the singularity, in words


class Quadrature:
    """Raises DivergenceError, or UndecidedError where no rigorous bound is found."""

    def __init__(self, integral: Expr) -> None:
        f, name, lower, upper = integral.args
        self._is_real, x = not tree.holds_i(f), name.text
        f = substituted(f, {x: tree.name(Y)})
        if (order := _order(lower, upper)) < 0:
            f, lower, upper = tree.negative(f), upper, lower
        points = [lower, *_inner_points(f, lower, upper), upper] if order else []
        self._pieces = [piece for a, b in pairwise(points) for piece in _pieces(f, x, a, b)]
        with precision(_BITS):
            for piece in self._pieces if self._is_real else ():
                _require_real(piece)
            _require_no_divergence(self._pieces, is_inside=len(points) > 2 or len(self._pieces) > 1)

    def attempt(self, bits: int) -> acb:
        """Its radius is about 2^-bits, of 1 or of the value if that is larger."""
        caps.require(bits, caps.QUADRATURE_BITS, "the precision in bits of a quadrature")
        balls = [self._of_piece(piece, bits + 4) for piece in self._pieces]
        with precision(bits + 32):
            return sum(balls, acb(0))

    def _of_piece(self, piece: Piece, bits: int) -> acb:
        depth, error = (0, arb(0)) if piece.singular is None else _cut(piece, piece.singular, bits)
        for order in _CANCELLATIONS if depth else (0, 1):
            prec = bits + 32 + order * (depth or 4 * bits)
            with precision(prec):
                f, (a, b) = piece.f, (complex_ball_of(e, prec) for e in (piece.start, piece.end))
                if depth:
                    f, a, b = spread(f, Y), -depth * acb(2).log(), b.log()
                ball = _integral(f, a, b, self._is_real, bits, prec)
                if ball.is_finite() and ball.rad() <= arb((1, 24 - bits)) * (1 + abs(ball).abs_lower()):
                    return ball + acb(arb(0, error), 0 if self._is_real else arb(0, error))
            if not ball.is_finite() and order:
                break
        raise UndecidedError(
            "no rigorous bound is found: inside the interval the integrand may be singular or oscillate fast"
        )


def _order(a: Expr, b: Expr) -> int:
    sides = tree.infinite_sign(b) - tree.infinite_sign(a)
    if tree.infinite_sign(a) or tree.infinite_sign(b):
        return (sides > 0) - (sides < 0)
    return evaluate(tree.total(b, tree.negative(a))).sign()


def _is_singular(f: Expr, point: Expr) -> bool:
    with precision(_BITS):
        around = complex_ball_of(point, _BITS) + acb(arb(0, arb(2) ** -80), arb(0, arb(2) ** -80))
        return not Balls({Y: around}, analytic=True, is_real=True).value(f).is_finite()


def _inner_points(f: Expr, lower: Expr, upper: Expr) -> list[Expr]:
    """Where f is singular, among the points that are easy to name. Any other makes the quadrature fail."""
    found: list[Expr] = []
    for point in dict.fromkeys(_candidates(f)):
        with suppress(LandenError):
            is_inside = _is_singular(f, point) and _order(lower, point) > 0 < _order(point, upper)
            if is_inside and all(sides := [_order(other, point) for other in found]):
                found.insert(sides.count(1), point)
    return found


def _candidates(f: Expr) -> Iterator[Expr]:
    yield from map(tree.number, (0, 1, -1))
    if any(node.head in ("sin", "cos", "tan", "cot", "sec", "csc") for node in tree.walk(f)):
        yield from (tree.multiple(fmpq(k, 2), tree.PI) for k in range(-_QUARTERS, _QUARTERS) if k)
    for node in (node for node in tree.walk(f) if node.head == "+" and names_in(node)):
        with suppress(LandenError):
            g = evaluate(node, Region(field_for([node], Y, more=8)))
            for q, _ in Factored.of(1 / g).factors if g else ():
                centre = written(-q[1] / (q[0] * (len(q) - 1))).tree()
                if len(q) == 2:
                    yield centre
                elif len(q) == 3 and (square := (q[1] / (2 * q[0])) ** 2 - q[2] / q[0]).sign() > 0:
                    root = tree.call("sqrt", written(square).tree())
                    yield from (tree.total(centre, side) for side in (root, tree.negative(root)))


def _pieces(f: Expr, x: str, a: Expr, b: Expr) -> Iterator[Piece]:
    y = tree.name(Y)
    if tree.infinite_sign(a) and tree.infinite_sign(b):
        yield from (*_pieces(f, x, a, tree.ZERO), *_pieces(f, x, tree.ZERO, b))
    elif tree.infinite_sign(a) or tree.infinite_sign(b):
        side = 1 if tree.infinite_sign(b) else -1
        near = a if side > 0 else b
        far = 2 + max(side * ball_of(near, _BITS).mid().fmpq(), fmpq(0)).ceil()
        yield from _pieces(f, x, *(near, tree.number(side * far))[::side])
        g = tree.quotient(substituted(f, {Y: tree.quotient(tree.number(side), y)}), tree.power(y, 2))
        yield _singular_piece(g, tree.number(1 / fmpq(far)), "infinity" if side > 0 else "-oo")
    elif not (_is_singular(f, a) or _is_singular(f, b)):
        yield Piece(f, a, b)
    else:
        middle, half = (tree.multiple(fmpq(1, 2), tree.total(b, e)) for e in (a, tree.negative(a)))
        for end, step, ends in ((a, y, (a, middle)), (b, tree.negative(y), (middle, b))):
            if _is_singular(f, end):
                yield _singular_piece(
                    substituted(f, {Y: tree.total(end, step)}), half, f"{x} = {as_text(end)}"
                )
            else:
                yield Piece(f, *ends)


def _singular_piece(f: Expr, length: Expr, place: str) -> Piece:
    end = End(f)
    return Piece(end.f, tree.ZERO, length, end, place)


def _require_real(piece: Piece) -> None:
    a, b = (complex_ball_of(e, _BITS) for e in (piece.start, piece.end))
    for k in range(1, 8):
        value = Balls({Y: a + (b - a) * k / 8}).value(piece.f)
        if value.is_finite() and not value.imag.contains(0):
            raise Undefined("the integrand is not real on all of the interval")


def _require_no_divergence(pieces: list[Piece], is_inside: bool) -> None:
    """The direction is known only if all other singularities are settled."""
    places, sides = [], set[int | None]()
    for piece in pieces:
        for depth in (4, 16, 64) if piece.singular is not None else ():
            with suppress(NoBound, InputError):
                assert piece.singular is not None
                germ = piece.singular.germ(delta := arb((1, -depth)))
                if germ.is_surely_not_integrable():
                    places.append(piece.place)
                    sides.add((1 if germ.c.real > 0 else -1) if germ.c.imag.is_zero() else None)
                else:
                    germ.integral_bound(delta, _BITS)
                break
        else:
            sides |= {None} if piece.singular is not None else set()
    if places:
        error = DivergenceError(f"the integrand is not integrable at {places[0]}")
        error.has_principal_value = None if is_inside and len(places) > 1 else False
        error.direction = (
            None if None in sides else "none" if len(sides) > 1 else "+oo" if 1 in sides else "-oo"
        )
        raise error


def _cut(piece: Piece, end: End, bits: int) -> tuple[int, arb]:
    """A δ = 2^-depth inside the piece, and a bound below 2^-bits on the integral up to it."""
    depth = 2
    with precision(_BITS):
        while depth < 64 * bits:
            progress.report("bounding an end", depth)
            with suppress(NoBound, InputError):
                delta = arb((1, -depth))
                if delta < ball_of(piece.end, _BITS):
                    bound = end.germ(delta).integral_bound(delta, _BITS)
                    if bound < arb((1, -bits)):
                        return depth, bound
            depth += 1 + depth // 6
    raise UndecidedError(f"no rigorous bound is found for the integrand near {piece.place}")


def _integral(f: Expr, a: acb, b: acb, is_real: bool, bits: int, prec: int) -> acb:
    """Arb cannot pass an exception on, so an interruption waits until it has returned."""

    def folded(e: Expr) -> Expr:
        if not names_in(e):
            return Expr("ball", data=complex_ball_of(e, prec))
        return e._replace(args=tuple(map(folded, e.args)))

    def function(y: acb, analytic: bool) -> acb:
        try:
            return acb(0) if interruptions else Balls({Y: y}, analytic, is_real).value(ready)
        except BaseException as interruption:
            interruptions.append(interruption)
            return acb(0)

    ready, interruptions, goal = folded(f), list[BaseException](), arb((1, -bits))
    ball: acb = acb.integral(function, a, b, rel_tol=goal, abs_tol=goal, eval_limit=bits * (200 + bits // 4))
    if interruptions:
        raise interruptions[0]
    return ball
