"""The oracle for integrands that are not rational: double-exponential quadrature in mpmath.

Whoever draws a case knows where it converges at the ends, and where its poles may lie. The order of each pole
is measured. Values are good to about 20 digits of the integral of the absolute value.
"""

import ast
import math
import operator
from fractions import Fraction
from functools import cache, cached_property
from itertools import count, pairwise
from typing import NamedTuple

from .arithmetic import compare, inexact, mp
from .reader import evaluate, parsed

_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_STEP_BITS = 24  # between the two distances from a pole at which its order is measured
_LEVELS = 8  # each of which halves the step of the quadrature
_FARTHEST = 11  # in its variable, where the distance from an end is about e^-90000


class Unsettled(Exception):
    """The quadrature does not converge fast enough."""


class Facts(NamedTuple):
    """What is known of an integral by its construction."""

    divergent_ends: tuple = ()  # -1 for the left end of the interval, and 1 for the right one
    places: tuple = ()  # all real points at which it may have a pole, and those near which it has one
    corners: tuple = ()  # at which it is integrable, but not smooth
    oscillates: bool = False  # at an infinite end
    waves: tuple = ()  # a text g and pairs (c, ω), if it is g Σ c e^(iωx), with g regular beyond the places
    is_conditional: bool = False  # whether its absolute value is not integrable at an infinite end


def function_of(text, values):
    """As a function of x. What does not hold x is evaluated once."""

    def compiled(node):
        if not any(isinstance(part, ast.Name) and part.id == "x" for part in ast.walk(node)):
            constant = inexact(evaluate(ast.unparse(node), values))
            return lambda _: constant
        match node:
            case ast.BinOp(left, operation, right):
                f, g, combine = compiled(left), compiled(right), _OPERATORS[type(operation)]
                return lambda x: combine(f(x), g(x))
            case ast.UnaryOp(ast.USub(), operand):
                f = compiled(operand)
                return lambda x: -f(x)
            case ast.Call(ast.Name(name), [argument]):
                f, outer = compiled(argument), abs if name == "Abs" else getattr(mp, name)
                return lambda x: outer(f(x))
        return lambda x: x

    return compiled(parsed(text))


@cache
def _node(t, is_finite, _bits):
    """Its distance from the nearer end of [0, 1], or from the start of [0, oo), and its weight."""
    t = inexact(t)
    u, slope = mp.pi / 2 * mp.sinh(t), mp.pi / 2 * mp.cosh(t)
    if not is_finite:
        return mp.exp(u), mp.exp(u) * slope
    distance = 1 / (1 + mp.exp(2 * abs(u)))
    return distance, 2 * slope * distance * (1 - distance)


def quadrature(f, a, b):
    """The integrals of f and of its size, from a finite a to a greater b. A second look goes deeper."""
    is_finite, goal = b != math.inf, mp.mpf(10) ** (-11 if mp.prec < 1000 else -22)

    def term(t):
        distance, weight = _node(t, is_finite, mp.prec)
        length = b - a if is_finite else 1
        end, side = (b, -1) if is_finite and t > 0 else (a, 1)
        if end and mp.mag(distance) < 48 - mp.prec:
            raise Unsettled
        return f(end + side * length * distance) * length * weight

    terms, step, reach = [term(Fraction(0))], Fraction(1, 2), []
    for side in (-1, 1):
        for k in count(1):
            terms.append(term(side * k * step))
            if k > 5 and abs(terms[-1]) <= max(map(abs, terms)) * goal / 10**9:
                break
            if k * step > _FARTHEST:
                raise Unsettled
        reach.append(side * k * step)
    total = mp.fsum(terms) * inexact(step)
    size = mp.fsum(terms, absolute=True) * inexact(step)
    for _ in range(_LEVELS):
        step /= 2
        terms = [term(k * step) for k in range(int(reach[0] / step) + 1, int(reach[1] / step), 2)]
        before, total = total, total / 2 + mp.fsum(terms) * inexact(step)
        if abs(total - before) <= goal * size:  # each level about doubles the digits
            return total, size
    raise Unsettled


class Truth:
    """`has_principal_value` and `signs`, with which it grows at its singularities, are None if not known."""

    def __init__(self, integrand, lower, upper, values, facts):
        self.f, self.facts, self._values = function_of(integrand, values), facts, values
        a, b = (evaluate(end, values) for end in (lower, upper))
        self.orientation = compare(b, a)
        self.a, self.b = (x if type(x) is float else inexact(x) for x in (a, b)[:: self.orientation or 1])
        self.places = self._on_path(facts.places)
        orders = {x: self._order(x) for x in self.places}
        self.poles = {x: order for x, order in orders.items() if order > 0}
        self.converges = not self.orientation or not (self.poles or facts.divergent_ends)

    def _on_path(self, places):
        found = [self.a, self.b]
        for x in map(inexact, places):
            if not any(compare(x, other) == 0 for other in found[2:]) and self._is_within(x):
                found.append(next((end for end in found[:2] if compare(x, end) == 0), x))
        return sorted(found[2:])

    def _is_within(self, x):
        return compare(self.a, x) <= 0 <= compare(self.b, x)

    def _order(self, x):
        near, nearer = (abs(self.f(x + mp.ldexp(1, -k * _STEP_BITS))) for k in (1, 2))
        return int(mp.nint(mp.log(nearer / near, 2) / _STEP_BITS)) if near and nearer else 0

    @property
    def has_principal_value(self):
        is_line = self.a == -math.inf == -self.b
        if any(x in (self.a, self.b) or order % 2 == 0 for x, order in self.poles.items()):
            return False
        if self.facts.divergent_ends:
            if not is_line or len(self.facts.divergent_ends) == 1:
                return False
            return None
        return True if max(self.poles.values(), default=1) == 1 else None

    @property
    def signs(self):
        if self.facts.oscillates and self.facts.divergent_ends:
            return None
        close = mp.ldexp(1, -2 * _STEP_BITS)
        points = [x + side * close for x in self.poles for side in (-1, 1)]
        for side in self.facts.divergent_ends:
            end = self.b if side > 0 else self.a
            points.append(side / close if type(end) is float else end - side * close)
        found = [self.f(x) for x in points if self._is_within(x)]
        return None if any(map(mp.im, found)) else {self.orientation * mp.sign(mp.re(y)) for y in found}

    @cached_property
    def estimate(self):
        """The value or the principal value, and a bound that its error should keep. Raises Unsettled."""
        try:
            parts = [quadrature(*stretch) for stretch in self._stretches()] if self.orientation else []
        except ZeroDivisionError:
            raise Unsettled from None
        error = mp.fsum(size for _, size in parts) / 10**18
        return self.orientation * mp.fsum(value for value, _ in parts), error

    def _stretches(self):
        f, marks = self.f, sorted({*self.places, *self._on_path(self.facts.corners)})
        finite = [x for x in (self.a, self.b, *marks) if type(x) is not float] or [mp.zero]
        if self.facts.waves:
            beyond = max(map(abs, (*finite, *map(inexact, self.facts.places)))) + 2
            start, end = (side * beyond if type(x) is float else x for side, x in ((-1, self.a), (1, self.b)))
            yield from self._turned_tails(beyond)
        else:
            start = min(finite) - bool(marks) if self.a == -math.inf else self.a
            end = max(finite) + bool(marks) if self.b == math.inf else self.b
            if self.a == -math.inf:
                yield (lambda x: f(-x)), -start, math.inf
            if self.b == math.inf:
                yield f, end, math.inf
        points = sorted({start, end, *marks})
        gaps = dict.fromkeys(points, 0)
        for left, x, right in zip(points, points[1:], points[2:], strict=False):
            if x in self.poles:  # the two sides are taken together, so that the pole cancels
                gaps[x] = min(x - left, right - x) / 2
                yield (lambda t, x=x: f(x + t) + f(x - t)), mp.zero, gaps[x]
        for left, right in pairwise(points):
            if compare(left + gaps[left], right - gaps[right]) < 0:
                yield f, left + gaps[left], right - gaps[right]

    def _turned_tails(self, beyond):
        """Each wave goes up or down from the point beyond the poles, to where it decays."""
        text, *waves = self.facts.waves
        g, sides = function_of(text, self._values), [-1, 1]
        sides = [side for side, end in zip(sides, (self.a, self.b), strict=True) if type(end) is float]
        for frequency in {side * omega for side in sides for _, omega in waves}:
            shares = [(c, side) for side in sides for c, omega in waves if side * omega == frequency]
            rate, turn = mp.j * inexact(frequency), mp.j * mp.sign(inexact(frequency)) or 1

            def along(t, shares=shares, rate=rate, turn=turn):
                x = beyond + turn * t
                return mp.fsum(inexact(c) * g(side * x) for c, side in shares) * mp.exp(rate * x) * turn

            yield along, mp.zero, math.inf

    def __str__(self):
        if not self.converges:
            return f"divergent, with {len(self.poles)} poles and at the ends {self.facts.divergent_ends}"
        return f"about {mp.nstr(self.estimate[0], 20)}" if "estimate" in vars(self) else "convergent"
