"""The route by Gauss's rule on a graded mesh. Its cost grows about linearly with the degree.

Each piece of the mesh lies in a disc of twice its radius, on which the denominator is bounded away from 0.
That bounds the rule's error, and proves that there is no pole. docs/error-bound.md has the argument.
"""

from collections.abc import Iterator
from functools import lru_cache
from math import gcd
from typing import NamedTuple

from flint import arb, fmpq, fmpz_poly

from landen.algebra.interval import Interval, finite
from landen.algebra.rational import RationalFunction, balancing_exponent, reverse, stretch
from landen.certified import cost
from landen.certified.discs import Polynomial
from landen.support import caps, progress
from landen.support.precision import precision

_SHRINKING = (
    fmpq(5, 8),
    fmpq(5, 8),
    fmpq(1, 2),
    fmpq(1, 4),
)  # after each failure in a row, and then the last


class Part(NamedTuple):
    """num(y)/(y^order den(y)) with y = x^power, on a part of [0, 1]."""

    num: Polynomial
    den: Polynomial
    power: int
    order: int
    lower: fmpq
    upper: fmpq


class Piece(NamedTuple):
    part: Part
    centre: fmpq
    half: fmpq
    reach: arb  # of x^power on the piece
    greatest: arb  # bounds the integrand on the disc
    middle: arb  # about the size of the integrand


class OverBudget(Exception):
    """The mesh is too dear, as it is near a pole."""


class Mesh:
    """For an f that is not 0. Raises OverBudget past `budget` nanoseconds.

    Without `pieces`, the precision did not suffice.
    """

    def __init__(self, f: RationalFunction, interval: Interval, bits: int, prec: int, budget: int) -> None:
        caps.require_room(f.degree() + 1, prec)
        for _, end in finite(interval):  # as for an exact value, which may be that large
            caps.require_room(1, f.degree() * end.height_bits())
        self._bits, self._prec, self._left = bits, prec, budget
        self.pieces: list[Piece] = []
        with precision(prec):
            for part in _parts(f, interval):
                if not self._cover(part):
                    self.pieces = []
                    break

    def _cover(self, part: Part) -> bool:
        """From left to right, in pieces that grow while that succeeds."""
        start, half, failures = part.lower, fmpq(1, 4), 0
        while start < part.upper:
            progress.report("dividing the interval", len(self.pieces))
            half = min(half, (part.upper - start) / 2)
            centre = arb(start + half)
            reach = (centre + 2 * half) ** part.power
            middle = centre**part.power
            size, least, terms = arb(1), arb(0), 0
            if self._is_tame(part, centre, half, reach):
                size, least, terms = part.den.least(middle, reach)
            self._left -= cost.evaluation(terms, self._prec)
            if size.rel_accuracy_bits() < self._bits - 4:
                return False
            if least > 0:
                if part.order:
                    size *= middle**part.order
                    least *= (centre - 2 * half) ** (part.power * part.order)
                sizes = part.num.greatest(reach) / least, abs(part.num.at(middle) / size)
                self.pieces.append(Piece(part, start + half, half, (centre + half) ** part.power, *sizes))
                self._left -= cost.gauss(part.num.terms(reach) + part.den.terms(reach), self._prec)
                start, half, failures = start + 2 * half, half if failures else half * fmpq(3, 2), 0
            else:
                half, failures = half * _SHRINKING[min(failures, 3)], failures + 1
            half = _shortened(half)
            self._left -= 20 * cost.product(start.height_bits())  # the arithmetic on a long end
            if self._left < 0:
                raise OverBudget
        return True

    def _is_tame(self, part: Part, centre: arb, half: fmpq, reach: arb) -> bool:
        """Whether the disc keeps off a pole at 0, and high powers grow so little in it that few nodes do."""
        most = arb((1, self._bits // 2 + 16))
        if reach > 1 and reach**part.num.degree > most:
            return False
        if not part.order:
            return True
        ratio = (centre - 2 * half) / centre
        return bool(4 * ratio > 1 and ratio ** (part.power * part.order) * most > 1)

    def integral(self) -> arb:
        """Its radius is about 2^-bits of the largest piece."""
        with precision(self._prec):
            unit = arb((1, -self._bits))
            sizes = (((p.middle + p.greatest * unit) * p.half).abs_upper() for p in self.pieces)
            goal = max(sizes) * unit / len(self.pieces)
            total = arb(0)
            for count, piece in enumerate(self.pieces):
                progress.report("summing Gauss's rule", count)
                total += _on_piece(piece, goal, self._prec)
            return total


def _shortened(half: fmpq) -> fmpq:
    """To five bits, so that the ends of the pieces stay short."""
    unit = fmpq(2) ** (half.p.bit_length() - half.q.bit_length() - 5)
    return (half / unit).floor() * unit


def _parts(f: RationalFunction, interval: Interval) -> Iterator[Part]:
    """With x scaled so that most roots lie about |x| = 1, and with 1/x for x beyond that."""
    longer = max((p.right_shift(_order(p)) for p in (f.den, f.num)), key=fmpz_poly.degree)
    k = balancing_exponent(longer)
    if k:
        n = f.degree() + 1
        caps.require_room(n, f.height_bits() + n * abs(k))
        f = RationalFunction(stretch(f.num.left_shift(1), k, n).right_shift(1), stretch(f.den, k, n))
    scale = fmpq(2) ** k
    for side, a, b in interval.sides():
        num, den = f if side > 0 else f.reflected()
        lower, upper = a / scale, None if b is None else b / scale
        if lower < 1:
            yield _part(num, den, lower, fmpq(1) if upper is None else min(upper, fmpq(1)))
        if upper is None or upper > 1:
            n = max(num.degree() + 2, den.degree())
            far = fmpq(0) if upper is None else 1 / upper
            yield _part(reverse(num, n - 2), reverse(den, n), far, 1 / max(lower, fmpq(1)))


def _part(num: fmpz_poly, den: fmpz_poly, lower: fmpq, upper: fmpq) -> Part:
    power = gcd(*(int(p.deflation()[1]) for p in (num, den) if p.degree() > 0)) or 1
    num, den = num.deflate(power), den.deflate(power)
    order = _order(den)
    return Part(Polynomial(num), Polynomial(den.right_shift(order)), power, order, lower, upper)


def _order(p: fmpz_poly) -> int:
    """Of its zero at 0."""
    return next(k for k in range(p.length()) if p[k])


def _on_piece(piece: Piece, goal: arb, prec: int) -> arb:
    """The disc holds the ellipse with ρ = 2 + √3, and |f| <= M there. On [-1, 1] the error of n >= 2 nodes
    is at most 64 M/(15 (ρ² - 1) ρ^(2n - 2)), by Trefethen's bound. As ρ² > 13.9, that is below 5 M/13.9^n."""
    part, centre, half = piece.part, arb(piece.centre), arb(piece.half)
    size = 5 * piece.greatest * half
    mantissa, exponent = (size / goal).abs_upper().man_exp()
    pairs = max(1, (mantissa.bit_length() + int(exponent)) * 10 // 75 + 1)  # a pair gains 7.59 bits
    pairs += -pairs % (1 << max(pairs.bit_length() - 5, 0))  # so that few rules serve
    (num, num_rest), (den, den_rest) = part.num.within(piece.reach), part.den.within(piece.reach)
    total = arb(0)
    for node, weight in _rule(2 * pairs, -(-prec // 64) * 64):
        x = (centre + half * node) ** part.power
        term = weight * (num(x) + num_rest) / (den(x) + den_rest)
        total += term / x**part.order if part.order else term
    return total * half + arb(0, (size * arb(fmpq(10, 139)) ** (2 * pairs)).abs_upper())


@lru_cache(maxsize=64)
def _rule(n: int, prec: int) -> list[tuple[arb, arb]]:
    """The nodes and weights on [-1, 1], for an even n."""
    with precision(prec):
        right = [arb.legendre_p_root(n, k, weight=True) for k in range(n // 2)]
        return right + [(-node, weight) for node, weight in right]
