"""The germ of a tree in y, as y goes down to 0.

A part is kept as an exact limit and a germ for the rest, so that limits which cancel are seen to.
"""

from contextlib import suppress
from functools import reduce
from math import factorial
from typing import NamedTuple

from flint import acb, arb, fmpq

from landen.algebra.derivative import derivative
from landen.algebra.element import Element
from landen.algebra.evaluation import definition, field_for
from landen.algebra.principal import PrincipalEvaluator, parts_of
from landen.algebra.region import Region
from landen.certified.trees import Balls
from landen.exact.balls import complex_ball_of
from landen.exact.writing import written
from landen.notation import tree
from landen.notation.tree import ZERO, Expr, names_in, substituted
from landen.quadrature.germs import Germ, NoBound, Scale
from landen.support.errors import InputError, LandenError

Y = "y"
_U = tree.name("u")
_BITS = 96  # a bound needs few, and the exact limits spare it from cancellation
_TAYLOR_ORDER = 6
_UNIT_SQUARE = acb(arb(0, 1), arb(0, 1))


class Near(NamedTuple):
    """limit + rest. Unless the limit is ZERO, it is known not to be 0, and the rest vanishes."""

    limit: Expr
    rest: Germ


class End:
    """To be used with the working precision set."""

    def __init__(self, f: Expr) -> None:
        self._evaluator = PrincipalEvaluator(Region(field_for([f], Y, more=8)))
        self._zero = Element(self._evaluator.field, 0)
        self._zeros: dict[Expr, bool] = {}
        self.delta = arb(1)
        self.f = self._in_lowest_terms(f)

    def germ(self, delta: arb) -> Germ:
        """Raises NoBound."""
        self.delta = delta
        germ = self._whole(self._near(self.f))
        if not germ.c.is_finite():
            raise NoBound
        return germ

    def _in_lowest_terms(self, e: Expr) -> Expr:
        """Its rational parts then show their order at 0, and lose no digits there."""
        if Y not in names_in(e):
            return e
        if (f := self._rational(e)) is not None and not tree.holds_i(e):
            return written(f).tree()
        return e._replace(args=tuple(map(self._in_lowest_terms, e.args)))

    def _rational(self, e: Expr) -> Element | None:
        with suppress(InputError):
            return self._evaluator.value(e)
        return None

    # Germs

    def _germ(self, c: acb, p: Element | int = 0, k: Element | int = 0, rate: Element | int = 0) -> Germ:
        return Germ(c, Scale(*map(self._zero.like, (rate, p, k))))

    def _sum(self, *germs: Germ) -> Germ:
        return reduce(lambda a, b: a.plus(b, self.delta, _BITS), germs)

    def _constant(self, e: Expr) -> Germ:
        return self._germ(complex_ball_of(e, _BITS))

    def _whole(self, near: Near) -> Germ:
        return near.rest if near.limit == ZERO else self._sum(self._constant(near.limit), near.rest)

    def _made(self, limit: Expr, rest: Germ) -> Near:
        if self._is_zero(limit):
            return Near(ZERO, rest)
        if self._constant(limit).c.contains(0) or not _vanishes(rest):
            return Near(ZERO, self._sum(self._constant(limit), rest))
        return Near(limit, rest)

    def _is_zero(self, constant: Expr) -> bool:
        """False also if that is not known."""
        if constant not in self._zeros:
            self._zeros[constant] = constant == ZERO
            with suppress(LandenError):
                if constant != ZERO and complex_ball_of(constant, _BITS).contains(0):
                    self._zeros[constant] = not any(parts_of(constant))
        return self._zeros[constant]

    # Trees

    def _near(self, e: Expr) -> Near:
        if Y not in names_in(e):
            return self._made(e, self._germ(acb(0)))
        match e.head:
            case "name":
                return Near(ZERO, self._germ(acb(1), p=1))
            case "+":
                parts = [self._near(term) for term in e.args]
                total = self._made(tree.total(*(a.limit for a in parts)), self._sum(*(a.rest for a in parts)))
                return (
                    self._by_taylor(e) or total if total.limit == ZERO and total.rest.c.contains(0) else total
                )
            case "*":
                return reduce(self._product, map(self._near, e.args))
            case "neg":
                return self._near(tree.call("*", tree.number(-1), e.args[0]))
            case "/":
                return self._near(tree.call("*", e.args[0], tree.power(e.args[1], -1)))
            case "^" if Y in names_in(e.args[1]):
                return self._near(tree.call("exp", tree.call("*", e.args[1], tree.call("log", e.args[0]))))
        if e.head != "sign" and (formula := definition(e.head)) is not None and e.head not in ("re", "im"):
            return self._regular(e) or self._near(substituted(formula, {"u": e.args[0]}))
        if names_in(*e.args[1:]):
            raise NoBound
        return self._regular(e) or self._singular(e, self._whole(self._near(e.args[0])))

    def _product(self, a: Near, b: Near) -> Near:
        if ZERO in (a.limit, b.limit):
            return Near(ZERO, self._whole(a).times(self._whole(b)))
        rest = self._sum(self._whole(a).times(b.rest), self._constant(b.limit).times(a.rest))
        return self._made(tree.product(a.limit, b.limit), rest)

    def _regular(self, e: Expr) -> Near | None:
        """g(c + h) is g(c) + h times a mean of g' on the segment, if g is holomorphic there."""
        limit, rest = self._near(e.args[0])
        if not _vanishes(rest) or e.head in ("Abs", "sign", "floor", "ceiling", "re", "im"):
            return None
        if limit == ZERO and e.head == "^":  # the mean would hide its order
            return None
        g = e._replace(args=(_U, *e.args[1:]))
        balls = Balls({"u": self._constant(limit).c + rest.values(self.delta, _BITS)}, analytic=True)
        with suppress(LandenError):
            if balls.value(g).is_finite() and (slope := balls.value(derivative(g, "u"))).is_finite():
                return self._made(substituted(g, {"u": limit}), rest._replace(c=rest.c * slope))
        return None

    def _by_taylor(self, e: Expr) -> Near | None:
        """Where terms cancel: if m derivatives vanish at 0, e is y^m times a mean of the next/m!."""
        balls = Balls({Y: acb(arb(0).union(self.delta))}, analytic=True)
        with suppress(LandenError):
            for m in range(_TAYLOR_ORDER + 1):
                if not (ball := balls.value(e)).is_finite():
                    break
                if m == _TAYLOR_ORDER or not self._is_zero(substituted(e, {Y: ZERO})):
                    return Near(ZERO, self._germ(ball / factorial(m), p=m))
                e = derivative(e, Y)
        return None

    def _singular(self, e: Expr, u: Germ) -> Near:
        is_real = u.c.imag.is_zero()
        match e.head:
            case "^" | "sqrt" | "cbrt" | "root":
                return Near(ZERO, self._power(e, u))
            case "log" if not u.c.contains(0):
                rate, p, k = (acb(x.ball(_BITS)) for x in u.scale)
                slower = self._germ(k * arb(0).union(arb(1)), k=self._zero + fmpq(1, 2))  # log L <= √L
                parts = self._germ(-rate, p=-1), self._germ(-p, k=1), slower, self._germ(u.c.log())
                return Near(ZERO, self._sum(*parts))
            case "Abs":
                return Near(ZERO, u._replace(c=acb(abs(u.c))))
            case "sign" if is_real:
                return Near(ZERO, self._germ(acb(u.c.real.sgn())))
        if u.scale.trend() <= 0:
            return Near(ZERO, self._germ(Balls({}).function(e.head, u.values(self.delta, _BITS))))
        if e.head == "exp":
            return Near(ZERO, self._exponential(e.args[0], u))
        if e.head == "atan" and is_real and not u.c.contains(0):
            quarter = tree.multiple(fmpq(1 if u.c.real > 0 else -1, 2), tree.PI)
            return self._near(
                tree.total(quarter, tree.negative(tree.call("atan", tree.power(e.args[0], -1))))
            )
        if e.head in ("sin", "cos", "atan") and is_real:
            return Near(ZERO, self._germ(acb(arb(0, 2))))
        raise NoBound

    def _power(self, e: Expr, u: Germ) -> Germ:
        """A scale is positive, so it leaves the branch as it is."""
        index = e.args[1] if e.args[1:] else tree.number(2 if e.head == "sqrt" else 3)
        n, imaginary = self._evaluator.parts(self._evaluator.value(index))
        if imaginary:
            raise NoBound
        n = n if e.head == "^" else 1 / n
        c = Balls({"u": u.c}).value(e._replace(args=(_U, *e.args[1:])))
        if not c.is_finite() and n.sign() > 0:
            c = _UNIT_SQUARE * abs(u.c).abs_upper() ** n.ball(_BITS)
        return Germ(c, u.scale.raised(n))

    def _exponential(self, argument: Expr, u: Germ) -> Germ:
        """Of an argument that grows."""
        y = self._zero.like(self._zero.field.x)
        if (f := self._rational(argument)) is not None and not u.scale.rate and u.scale.p == -1:
            real, imaginary = self._evaluator.parts(f)
            rate = -(real * y).substituted(0, self._zero)
            rest = self._whole(self._near(tree.call("exp", written(real + rate / y).tree())))
            return rest.times(self._germ(_UNIT_SQUARE if imaginary else acb(1), rate=rate))
        if u.c.real.is_zero():
            return self._germ(_UNIT_SQUARE)
        size = arb(0, 1) if u.c.imag.is_zero() else _UNIT_SQUARE
        if not u.c.real < 0:
            raise NoBound
        # The real part is at most -m/y^q, for q = 1 if it grows that fast.
        q = self._zero + 1 if u.scale.rate or (u.scale.p + 1).sign() < 0 else -u.scale.p / 2
        ratio = self._germ(acb(1), p=-q).scale.times(u.scale.raised(-1))
        m = (u.c.real.abs_lower() / ratio.greatest(self.delta, _BITS)).abs_lower()
        if not m.is_finite() or q.sign() <= 0:
            raise NoBound
        if q == 1:
            return self._germ(acb(size), rate=self._zero + m.min(arb(2) ** 64).abs_lower().fmpq())
        # e^(-m/y^q)/y^n rises with y as long as n <= mq/y^q.
        exponent = m / self.delta ** q.ball(_BITS)
        n = (exponent * q.ball(_BITS)).min(arb(2) ** 20).abs_lower().fmpq().floor()
        return self._germ(size * acb((-exponent).exp() / self.delta**n), p=self._zero + n)


def _vanishes(germ: Germ) -> bool:
    return germ.c.is_zero() or germ.scale.trend() < 0
