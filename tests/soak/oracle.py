"""The truth about an integral, from the Laurent series at each pole. Nothing is folded or transformed."""

import math
from typing import NamedTuple

from . import polynomials
from .arithmetic import Undefined, add, compare, inexact, is_real, mp, sign, tidy, times, unless_noise
from .reader import evaluate, rational_function


class Truth(NamedTuple):
    direction: str | None  # "+oo", "-oo" or "none" if it diverges, and None if it converges
    value: object  # the principal value if it diverges, and None if there is not even that

    @property
    def converges(self):
        return self.direction is None

    def __str__(self):
        if self.converges:
            return mp.nstr(inexact(self.value), 45)
        principal = "none" if self.value is None else mp.nstr(inexact(self.value), 45)
        return f"divergent (direction {self.direction}, principal value {principal})"


class Pole(NamedTuple):
    place: object
    laurent: list  # the coefficients of 1/(x - place), 1/(x - place)², ...; the last is not zero


def integral(integrand, lower, upper, values=None):
    """Of texts, with values for their parameters. Raises Undefined if they mean no real integral there."""
    f, a, b = rational_function(integrand, values), evaluate(lower, values), evaluate(upper, values)
    if not (is_real(a) and is_real(b)):
        raise Undefined("a complex limit")
    orientation = compare(b, a)
    if not orientation or not f.scale:
        return Truth(None, 0)
    if orientation < 0:
        f, a, b = f._replace(scale=-f.scale), b, a
    above, below = f.above(), f.below()
    poles, whole = _poles(f, above, below[-1]), polynomials.quotient(above, below)

    signs, principal = set(), True
    for pole in poles:
        if is_real(pole.place) and compare(a, pole.place) <= 0 <= compare(b, pole.place):
            sides = [side for side, end in ((-1, a), (1, b)) if compare(end, pole.place)]
            signs |= {sign(pole.laurent[-1]) * side ** len(pole.laurent) for side in sides}
            principal = principal and len(sides) == 2 and not any(pole.laurent[1::2])
    growth = len(above) - len(below)
    tails = [side for side, end in ((-1, a), (1, b)) if type(end) is float]
    if tails and growth >= -1:
        signs |= {sign(above[-1]) * sign(below[-1]) * side ** (growth % 2) for side in tails}
        principal = principal and len(tails) == 2 and not any(whole[::2])

    direction = {(): None, (1,): "+oo", (-1,): "-oo", (-1, 1): "none"}[tuple(sorted(signs))]
    if not principal:
        return Truth(direction, None)
    return Truth(direction, add(*_primitive(poles, whole, b), *(-t for t in _primitive(poles, whole, a))))


def _poles(f, above, leading):
    """Those on the real axis and above it."""
    orders = {}
    for p, k in f.denominators().items():
        for root in map(inexact, polynomials.roots(p)):
            same = next((known for known in orders if _coincide(known, root)), root)
            orders[same] = orders.get(same, 0) + k
    above, poles = [inexact(c) / inexact(leading) for c in above], []
    for place, order in orders.items():
        if place.imag >= 0:
            series = _taylor(above, place, order)
            for other, k in orders.items():
                if other is not place:
                    series = _divided(series, place - other, k)
            if laurent := polynomials.trimmed(map(tidy, reversed(series))):
                poles.append(Pole(place, laurent))
    return poles


def _coincide(a, b):
    return not unless_noise(a - b, mp.mag(a))


def _taylor(p, place, length):
    """The first coefficients of p(place + ε)."""
    powers = [1]
    for _ in p[1:]:
        powers.append(powers[-1] * place)
    return [
        add(*(c * math.comb(k, j) * powers[k - j] for k, c in enumerate(p) if c and k >= j))
        for j in range(length)
    ]


def _divided(series, gap, k):
    """A series in ε, over (gap + ε)^k."""
    if len(series) == 1:
        return [series[0] / gap**k]
    for _ in range(k):
        found = [series[0] / gap]
        for c in series[1:]:
            found.append(add(c, -found[-1]) / gap)
        series = found
    return series


def _primitive(poles, whole, x):
    """The terms of an antiderivative at x. At infinity those that grow are left out: they cancel, among
    themselves or against the other end, whenever there is a value."""
    if type(x) is not float:
        x = inexact(x)
        yield from (inexact(c) * x**k / k for k, c in enumerate(whole, 1))
    for place, laurent in poles:
        if type(x) is not float:
            terms = [laurent[0] * mp.log(x - place)]
            terms += [-c / (k * (x - place) ** k) for k, c in enumerate(laurent[1:], 1)]
        else:
            terms = [times(laurent[0], mp.mpc(0, -mp.pi))] if x < 0 else []
        for term in terms:  # a pole off the axis stands for its conjugate too
            yield (1 if is_real(place) else 2) * unless_noise(mp.re(term), mp.mag(term))
