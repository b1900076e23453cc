"""The scale, the steps and the precision with which the checker will succeed.

They are found by running its arithmetic here, as coq/Loop.v has it. A poor hint can only make Coq fail.
"""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any, NamedTuple

from flint import arb, fmpq, fmpz, fmpz_poly

from landen.algebra.interval import Interval
from landen.algebra.rational import balancing_exponent, deflated, even_odd, is_even, shifted
from landen.support import caps
from landen.support.precision import precision
from landen.theorems._circle import circle_step, even_parts, to_circle

_STEPS = 4000
_MOST_BITS = 60_000
_CANCELLATION = 100  # the quadrature's time grows with it
_PI_ULPS = 256  # more than the radius of the checker's π

Constant = tuple[fmpz, fmpz]  # a centre and a radius


class Ball(NamedTuple):
    centre: fmpz_poly
    radius: fmpz

    def constant(self) -> Constant:
        return self.centre[0], self.radius + norm(self.centre) - abs(self.centre[0])

    def cut(self, shift: int) -> "Ball":
        centre = fmpz_poly([c >> shift for c in self.centre.coeffs()])
        return Ball(centre, (self.radius >> shift) + (1 << self.centre.length()))


def norm(p: fmpz_poly) -> fmpz:
    return sum((abs(c) << k for k, c in enumerate(p.coeffs())), fmpz(0))


def iterates(top: fmpz_poly, bottom: fmpz_poly, bits: int) -> Iterator[tuple[Ball, Ball]]:
    """After 0, 1, 2, … steps, until the radius has swallowed the denominator."""
    a, b = Ball(top, fmpz(0)), Ball(bottom, fmpz(0))
    while b.radius < (size := norm(b.centre)):
        yield a, b
        radii = (p.radius * (size + b.radius) + norm(p.centre) * b.radius for p in (a, b))
        a, b = map(Ball, circle_step(a.centre, b.centre), radii)
        if (shift := norm(b.centre).bit_length() - 1 - bits) > 0:
            a, b = a.cut(shift), b.cut(shift)


def _search(
    top: fmpz_poly, bottom: fmpz_poly, bits: int, suffices: Callable[[Constant, Constant, int], bool]
) -> tuple[int, int]:
    """The steps and the bits."""
    guard = 32 + 4 * bottom.length()
    while True:
        caps.require(bits + guard, _MOST_BITS, "the precision in bits that the checker needs")
        for steps, balls in enumerate(islice(iterates(top, bottom, bits + guard), _STEPS + 1)):
            caps.require(steps + 1, _STEPS, "the number of steps that the checker needs")
            a, b = (ball.constant() for ball in balls)
            if b[1] < b[0] and suffices(a, b, bits + guard):
                return steps, bits + guard
        guard += guard // 2


def on_circle(num: fmpz_poly, den: fmpz_poly, up: int, down: int) -> tuple[fmpz_poly, fmpz_poly]:
    """Scaled, folded and substituted, as by `check` in coq/Checker.v."""
    scale = den.degree(), fmpz_poly([0, up]), fmpz_poly([down])
    p, q = up * _composed(num, *scale), down * _composed(den, *scale)
    return to_circle(even_odd(p)[0], deflated(q)) if is_even(q) else to_circle(*even_parts(p, q))


def for_bounds(
    num: fmpz_poly, den: fmpz_poly, halves: int, low: fmpq, high: fmpq
) -> tuple[int, int, int, int]:
    """The scale's numerator and denominator, the steps and the bits. The line has two halves."""

    def suffices(a: Constant, b: Constant, bits: int) -> bool:
        with precision(bits + 64):
            pi = arb.pi() + arb(0, arb((_PI_ULPS, -bits)))
            ball = 2 * halves * pi * arb(*a) / arb(*b)
            return bool(low < ball + arb(0, ball.rad()) < high)

    k = balancing_exponent(den)
    up, down = 2 ** max(k, 0), 2 ** max(-k, 0)
    wanted = (max(abs(low), abs(high)) / (high - low)).ceil().bit_length()
    return up, down, *_search(*on_circle(num, den, up, down), wanted, suffices)


def for_quadrature(den: fmpz_poly, interval: Interval) -> tuple[fmpz, fmpz, fmpz, int, int]:
    """The l, k and m of coq/Quadrature.v, and the bits and the steps that show that there is no pole."""
    a, b = interval
    assert a is not None
    if b is None:
        width = fmpq(2) ** balancing_exponent(shifted(den, a).numer())
        m = a.q * width.q
        line, below = [2 * m * (a + width), m * (width - a)], fmpz_poly([2 * m, -m])
    else:
        m = 4 * a.q * b.q
        line, below = [m * (a + b) / 2, m * (b - a) / 4], fmpz_poly([m])
    above = fmpz_poly([c.p for c in line])
    steps, bits = _search(fmpz_poly([]), _composed(den, den.degree(), above, below), 0, lambda *_: True)
    return above[0], above[1], m, bits, steps


def past_the_poles(den: fmpz_poly, start: fmpq) -> fmpz | None:
    """A point far beyond the zeros, if the terms of `den` cancel near one of them on [start, oo)."""
    sizes = fmpz_poly([abs(c) for c in den.coeffs()])
    with precision(64 + 2 * den.height_bits()):
        counted: list[Any] = den.complex_roots()
        roots = [root for root, _ in counted]
        points = (root.real.mid().max(arb(start)) for root in roots)
        if all(sizes(abs(x)) < _CANCELLATION * abs(den(x)) for x in points):
            return None
        far = (4 * max(abs(root).upper() for root in roots)).mid().ceil().unique_fmpz()
    return far if far is not None and far > start else None


def floats_suffice(num: fmpz_poly, den: fmpz_poly, interval: Interval, width: fmpq) -> bool:
    """A guess, from the size of the input and the rounding errors at some points."""
    if max(num.degree(), den.degree()) > 12 or max(num.height_bits(), den.height_bits()) > 24:
        return False
    a, b = interval
    start = a if a is not None else b - 1 if b is not None else fmpq(0)
    length = (start + 1 if b is None else b) - start
    with precision(53):
        points = (arb(start + length * fmpq(k, 17)) for k in range(18))
        return all((num(x) / den(x)).rad() * length < width / 300 for x in points)


def _composed(p: fmpz_poly, n: int, above: fmpz_poly, below: fmpz_poly) -> fmpz_poly:
    """belowⁿ p(above/below)."""
    return sum((c * above**k * below ** (n - k) for k, c in enumerate(p.coeffs())), fmpz_poly([]))
