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
from landen.quadrature.germs import Germ, NoBound
from landen.quadrature.oscillation import is_hopeless
from landen.quadrature.spreading import spread
from landen.support import caps, progress
from landen.support.errors import DivergenceError, InputError, LandenError, UndecidedError
from landen.support.precision import precision

_BITS = 96
_QUARTERS = 64  # of a period of the sine, at which a singularity is looked for
_SMALL = 32  # bits below 1, from which on an integrand is measured by its own size
_ROUGH_BITS = 12  # to see that a stretch holds no singularity
_SLACK = 24  # bits by which a piece may miss its goal
_TAILS = {1: "infinity", -1: "-oo"}
_CANCELLATIONS = (0, 2, 8)  # orders of y by which the terms of an integrand may exceed their sum


class Piece(NamedTuple):
    """f from start to end. With an `End`, f is in y and starts at 0, where it may be singular."""

    f: Expr
    start: Expr
    end: Expr
    singular: End | None = None
    place: str = ""  # of the singularity, in words


class Goal(NamedTuple):
    """An error of 2^-bits of the value, or of the unit if that is larger."""

    bits: int
    unit: arb
    prec: int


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
            samples = [value for piece in self._pieces for value in _samples(piece) if value.is_finite()]
            self._require_real(*samples)
            _require_no_divergence(self._pieces, self._is_real)
            self._size = max((value.abs_lower() for value in samples), default=arb(0))

    def attempt(self, bits: int) -> acb:
        """Its radius is about 2^-bits of the value, or if that is larger, of 1 or of a small integrand."""
        caps.require(bits, caps.QUADRATURE_BITS, "the precision in bits of a quadrature")
        ball, small = self._total(bits, arb(1)), arb((1, -_SMALL))
        if 0 < self._size < small and ball.abs_upper() < small:
            with suppress(UndecidedError):
                ball = self._total(bits, self._size.max(ball.abs_lower()).abs_lower())
        self._require_real(ball)
        return ball

    def _require_real(self, *values: acb) -> None:
        if self._is_real and not all(value.imag.contains(0) for value in values):
            raise Undefined("the integrand is not real on all of the interval")

    def _total(self, bits: int, unit: arb) -> acb:
        """What is likeliest to fail comes first: the cuts, and of those the ones of the tails."""
        pieces = sorted(self._pieces, key=lambda piece: piece.place not in _TAILS.values())
        cuts = [self._cut_off(piece, bits + 4, unit) for piece in pieces]
        pairs = zip(pieces, cuts, strict=True)
        balls = [self._of_piece(piece, *cut, bits + 4, unit) for piece, cut in pairs]
        with precision(bits + 32):
            return sum(balls, acb(0))

    def _cut_off(self, piece: Piece, bits: int, unit: arb) -> tuple[int, arb]:
        if piece.singular is None:
            return 0, arb(0)
        depth, error = _cut(piece, piece.singular, bits, unit)
        with precision(bits + 32):
            length = ball_of(piece.end, _BITS)
            depths = range(next(k for k in range(2, depth + 1) if arb((1, -k)) < length), depth + 1)
            share, size = arb((1, _SLACK + 8 - bits)), unit.max(self._size)
            if is_hopeless(piece.f, depths[1:], 8 * _evaluations(bits), share, size):
                raise UndecidedError(
                    f"no rigorous bound is found: the integrand oscillates too fast near {piece.place}"
                )
        return depth, error

    def _of_piece(self, piece: Piece, depth: int, error: arb, bits: int, unit: arb) -> acb:
        for order in _CANCELLATIONS if depth else (0, 1):
            prec = bits + 32 + order * (depth or 4 * bits)
            with precision(prec):
                ball = _beyond_cut(piece, depth, self._is_real, Goal(bits, unit, prec))
                if ball.is_finite() and ball.rad() <= arb((1, _SLACK - bits)) * (unit + ball.abs_lower()):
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
        yield _singular_piece(g, tree.number(1 / fmpq(far)), _TAILS[side])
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


def _samples(piece: Piece) -> list[acb]:
    a, b = (complex_ball_of(e, _BITS) for e in (piece.start, piece.end))
    return [Balls({Y: a + (b - a) * k / 8}).value(piece.f) for k in range(int(bool(piece.singular)), 9)]


def _settled(piece: Piece, end: End) -> tuple[int, Germ] | None:
    """A depth, and a germ up to 2^-depth that is surely integrable or surely not."""
    for depth in (4, 16, 64, 1024):
        with suppress(NoBound, InputError):
            if (delta := arb((1, -depth))) < ball_of(piece.end, _BITS):
                germ = end.germ(delta)
                if not germ.is_surely_not_integrable():
                    germ.integral_bound(delta, _BITS)
                return depth, germ
    return None


def _require_no_divergence(pieces: list[Piece], is_real: bool) -> None:
    depths, places, sides, is_settled = [], [], set[int](), True
    for piece in pieces:
        found = None if piece.singular is None else _settled(piece, piece.singular)
        is_settled = is_settled and (piece.singular is None or found is not None)
        depths.append(0 if found is None else found[0])
        if found is not None and found[1].is_surely_not_integrable():
            c = found[1].c
            places.append(piece.place)
            sides.add(0 if not is_real or c.real.contains(0) else 1 if c.real > 0 else -1)
    if not places:
        return
    error = DivergenceError(f"the integrand is not integrable at {places[0]}")
    if sides >= {1, -1}:
        error.direction = "none"
    elif is_settled and 0 not in sides:  # a singularity that has no name might still pull the other way
        goal, stretches = Goal(_ROUGH_BITS, arb(1), _BITS), zip(pieces, depths, strict=True)
        if all(_beyond_cut(piece, depth, is_real, goal).is_finite() for piece, depth in stretches):
            error.direction = "+oo" if 1 in sides else "-oo"
    # In a principal value, the two sides of a point or the two ends of the line may cancel.
    if error.direction in ("+oo", "-oo") or (is_settled and len(places) == 1):
        error.has_principal_value = False
    raise error


def _cut(piece: Piece, end: End, bits: int, unit: arb) -> tuple[int, arb]:
    """A δ = 2^-depth inside the piece, and a bound below 2^-bits units on the integral up to it."""
    depth = 2
    with precision(_BITS):
        while depth < 64 * bits:
            progress.report("bounding an end", depth)
            with suppress(NoBound, InputError):
                delta = arb((1, -depth))
                if delta < ball_of(piece.end, _BITS):
                    bound = end.germ(delta).integral_bound(delta, _BITS)
                    if bound < arb((1, -bits)) * unit:
                        return depth, bound
            depth += 1 + depth // 6
    raise UndecidedError(f"no rigorous bound is found for the integrand near {piece.place}")


def _beyond_cut(piece: Piece, depth: int, is_real: bool, goal: Goal) -> acb:
    """The integral from 2^-depth on, or with depth 0 over the whole piece."""
    a, b = (complex_ball_of(e, goal.prec) for e in (piece.start, piece.end))
    if depth:
        return _integral(spread(piece.f, Y), -depth * acb(2).log(), b.log(), is_real, goal)
    return _integral(piece.f, a, b, is_real, goal)


def _evaluations(bits: int) -> int:
    """The most that one stretch may take."""
    return bits * (200 + bits // 4)


def _integral(f: Expr, a: acb, b: acb, is_real: bool, goal: Goal) -> acb:
    """Arb cannot pass an exception on, so an interruption waits until it has returned."""
    bits, unit, prec = goal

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

    ready, interruptions, share = folded(f), list[BaseException](), arb((1, -bits))
    limit = _evaluations(bits)
    ball: acb = acb.integral(function, a, b, rel_tol=share, abs_tol=share * unit, eval_limit=limit)
    if interruptions:
        raise interruptions[0]
    return ball
