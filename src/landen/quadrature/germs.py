"""Sizes near an end of an integral, as a ball times a scale: c y^p L^k e^(-rate/y), where L = -log y.

Each statement holds for all y in (0, δ], where δ <= 1/4, so that L > 1.
"""

from typing import NamedTuple

from flint import acb, arb

from landen.algebra.element import Element


class NoBound(Exception):
    """None is found for this δ."""


class Scale(NamedTuple):
    rate: Element
    p: Element
    k: Element

    def times(self, other: "Scale") -> "Scale":
        return Scale(self.rate + other.rate, self.p + other.p, self.k + other.k)

    def raised(self, n: Element | int) -> "Scale":
        return Scale(self.rate * n, self.p * n, self.k * n)

    def trend(self) -> int:
        """As y goes to 0: 1 if it grows, -1 if it vanishes, and 0 if it is constant."""
        return -self.rate.sign() or -self.p.sign() or self.k.sign()

    def greatest(self, delta: arb, prec: int) -> arb:
        """On (0, δ], where it must not fall as y grows. In logarithms its slope is rate/y + p - k/L."""
        rate, p, k = (x.ball(prec) for x in self)
        size = -delta.log()
        if self.trend() > 0 or not (
            (not self.rate and not self.p) or rate / delta + p - k.max(arb(0)) / size >= 0
        ):
            raise NoBound
        return (p * -size + k * size.log() - rate / delta).exp()


class Germ(NamedTuple):
    c: acb
    scale: Scale

    def times(self, other: "Germ") -> "Germ":
        return Germ(self.c * other.c, self.scale.times(other.scale))

    def plus(self, other: "Germ", delta: arb, prec: int) -> "Germ":
        """The smaller one is taken into the ball of the larger."""
        if self.c.is_zero() or other.c.is_zero():
            return other if self.c.is_zero() else self
        ratio = other.scale.times(self.scale.raised(-1))
        if ratio.trend() > 0:
            return other.plus(self, delta, prec)
        return Germ(self.c + Germ(other.c, ratio).values(delta, prec), self.scale)

    def values(self, delta: arb, prec: int) -> acb:
        """A ball that holds them all, for one that does not grow."""
        if self.c.is_zero() or not self.scale.trend():
            return self.c
        return self.c * arb(0).union(self.scale.greatest(delta, prec))

    def is_surely_not_integrable(self) -> bool:
        """Then all its values lie in one open half-plane, and the integral of its scale is infinite."""
        rate, p, k = self.scale
        return not self.c.contains(0) and (-rate.sign() or -(p + 1).sign() or (k + 1).sign()) >= 0

    def integral_bound(self, delta: arb, prec: int) -> arb:
        """On the size of its integral over (0, δ]. The scale is y^(η-1) times one that is greatest at δ."""
        rate, p, k = self.scale
        eta = p.like(1) if rate else (p + 1) / 2
        if self.c.is_zero():
            return arb(0)
        if eta.sign() <= 0:
            raise NoBound
        greatest = Scale(rate, p + 1 - eta, k).greatest(delta, prec)
        return (abs(self.c) * greatest * delta ** eta.ball(prec) / eta.ball(prec)).abs_upper()
