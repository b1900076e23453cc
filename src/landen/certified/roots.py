"""Certified complex roots of a squarefree integer polynomial, refined on demand."""

from collections.abc import Callable
from operator import sub

from flint import acb, acb_poly, arb, fmpz_poly

from landen.algebra.rational import balancing_exponent, stretch
from landen.certified import aberth
from landen.support import progress
from landen.support.precision import precision

_FACTORED_FROM, _FACTORED_TO = 16, 1000


class Roots:
    """The real roots, whose imaginary part is exactly 0, and one root of each conjugate pair, with Im > 0.

    `loss` is about how many bits the derivative loses when it is evaluated at one of them.
    """

    def __init__(self, p: fmpz_poly, known: Callable[[int], list[acb]] | None = None) -> None:
        """`known` encloses all the roots ever more tightly, perhaps repeatedly. Then p(0) is not 0."""
        self._zero = [acb(0)] if p[0] == 0 else []
        p = p.right_shift(len(self._zero))
        self.loss = 0
        self._parts: list[Roots] = []
        if known is not None and p.degree() > 2:
            self._p, self._scale, self._goal = p, 0, 64
            self._isolate(_disjoint(known, p))
            return
        # A long product of small factors has large coefficients, and is far easier taken apart.
        if (
            _FACTORED_FROM < p.degree() <= min(p.height_bits(), _FACTORED_TO)
            and len(factors := p.factor()[1]) > 1
        ):
            self._parts = [Roots(factor) for factor, _ in factors]
            self.loss = self._loss_of_product(p)
            return
        if p.degree() <= 2:
            self._p = p
            if p.degree() == 2:
                self.loss = max(0, p[1].bit_length() - p.discriminant().bit_length() // 2)
            return
        self._scale = balancing_exponent(p)
        self._p = stretch(p, self._scale, p.degree()) if self._scale else p
        self._goal = 64 + p.degree() // 2
        self._boxes: list[acb] = []
        progress.report("finding the poles")
        with precision(prec := 96 + p.degree()):
            boxes = by_flint(self._p, 56, 4 * prec)
        self._isolate(boxes)

    def at(self, prec: int) -> list[acb]:
        """Accurate to about prec + loss bits."""
        if self._parts:
            return self._zero + [root for part in self._parts for root in part.at(prec + self.loss)]
        if self._p.degree() <= 2:
            return self._zero + _by_formula(self._p, prec + self.loss)
        while (refined := self._refine(prec + self.loss)) is None:
            self._isolate([])
        self._roots = refined
        with precision(prec + self.loss):
            return self._zero + [root * arb((1, self._scale)) for root in refined]

    def all(self, prec: int) -> list[acb]:
        """The real ones ascending, then the conjugate pairs, each with its upper root first."""
        found = self.at(prec)
        real = sorted((z for z in found if z.imag.is_zero()), key=lambda z: z.real.mid())
        return real + [w for z in found if not z.imag.is_zero() for w in (z, z.conjugate(exact=True))]

    def real(self, prec: int) -> list[arb]:
        return [z.real for z in self.all(prec) if z.imag.is_zero()]

    def _loss_of_product(self, p: fmpz_poly) -> int:
        prec = 128
        while True:
            with precision(prec):
                slope = acb_poly(p.derivative())
                kept = min(slope(root).rel_accuracy_bits() for part in self._parts for root in part.at(prec))
            if kept > 24:
                return max(0, prec - kept)
            prec *= 2

    def _isolate(self, boxes: list[acb]) -> None:
        """Narrow the boxes until each is known to be real or not, and Newton's method will contract them."""
        while True:
            self._boxes = boxes = boxes or aberth.isolate(self._p, self._goal, self._boxes)
            prec = max(box.bits() for box in boxes) + 64
            with precision(prec):
                roots = upper_half(boxes)
                slope = acb_poly(self._p.derivative())
                had = [min(root.rel_accuracy_bits(), prec) for root in roots]
                kept = [slope(root).rel_accuracy_bits() for root in roots]
            self._goal = 2 * max(self._goal, min(had, default=0))
            if roots and min(kept) > 24:
                self._roots, self.loss = roots, max(0, *map(sub, had, kept))
                return
            boxes = []

    def _refine(self, prec: int) -> list[acb] | None:
        """Interval Newton, or None if it does not contract.

        For a root r and a point m in a box Z, p(m)/(m - r) is the mean of p' along the segment between them,
        which lies in the box p'(Z) because boxes are convex. So r lies in m - p(m)/p'(Z).
        """
        guard = self.loss + 32 + self._p.degree()
        with precision(prec + guard):
            value, slope = acb_poly(self._p), acb_poly(self._p.derivative())
        goals = [prec]
        while goals[-1] > 2 * guard + 64:
            goals.append((goals[-1] + guard) // 2)
        refined: list[acb] = []
        for root in self._roots:
            progress.report("refining the poles", len(refined) + 1)
            real = root.imag.is_zero()
            for goal in reversed(goals):
                while (accuracy := root.rel_accuracy_bits()) < goal:
                    with precision(accuracy + guard):
                        derivative = slope(root)
                    with precision(min(goal, 2 * accuracy) + guard):
                        middle = root.mid()
                        root = middle - value(middle) / derivative
                    if not root.is_finite() or root.rel_accuracy_bits() < min(goal, accuracy + 4):
                        return None
            if not (real or root.imag > 0):
                return None
            refined.append(acb(root.real) if real else root)
        return refined


def _disjoint(known: Callable[[int], list[acb]], p: fmpz_poly) -> list[acb]:
    """As many disjoint boxes as p has roots, so that each holds one. In each, p' is known to 32 bits."""
    prec = 256
    while True:
        with precision(prec):
            boxes: list[acb] = []
            for box in known(prec):
                if not any(map(box.overlaps, boxes)):
                    boxes.append(box)
            slope = acb_poly(p.derivative())
            if len(boxes) == p.degree() and all(slope(box).rel_accuracy_bits() > 32 for box in boxes):
                return boxes
        prec *= 2


def _by_formula(p: fmpz_poly, prec: int) -> list[acb]:
    with precision(prec):
        if p.degree() < 2:
            return [acb(arb(-p[0]) / p[1])] if p[1] else []
        c, b, a = p.coeffs()
        discriminant = b * b - 4 * a * c
        root = arb(abs(discriminant)).sqrt()
        if discriminant < 0:
            return [acb(arb(-b) / (2 * a), root / abs(2 * a))]
        larger = (root - b if b < 0 else -root - b) / 2  # the sign that does not cancel
        return [acb(larger / a), acb(c / larger)]


def by_flint(p: fmpz_poly, bits: int, most: int) -> list[acb]:
    """Disjoint boxes around all the roots, or none if a precision of `most` bits does not find them."""
    try:
        # Horner's rule on complex boxes loses half a bit for each degree.
        return acb_poly(p).roots(tol=arb((1, -bits - p.degree() // 2)), maxprec=most)
    except ValueError:
        return []


def upper_half(boxes: list[acb]) -> list[acb]:
    """A root is real if the mirror image of its box meets no other box. Empty if that leaves a doubt."""
    roots = []
    for box in boxes:
        if box.imag > 0:
            roots.append(box)
        elif not box.imag < 0:
            mirror = box.conjugate()
            if any(other is not box and mirror.overlaps(other) for other in boxes):
                return []
            roots.append(acb(box.real))
    return roots
