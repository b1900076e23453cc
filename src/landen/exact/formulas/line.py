"""The integral over the whole line, for quadratic factors and for even ones up to degree 8.

Each factor, with its mirror image, is |H(iz)|² for a stable H, whose coefficients follow from square roots
and from one sum over roots. With those as free symbols the integral is a rational function, whose
denominator cannot vanish while H is stable. So the formula has no pole where two factors meet.
"""

from collections import Counter
from itertools import combinations
from math import prod
from typing import NamedTuple

from flint import fmpq

from landen import theorems
from landen.algebra.dense import horner, multiply, partial_fractions, power
from landen.algebra.element import Element
from landen.algebra.functions import pi, root
from landen.algebra.region import Impossible, Region
from landen.algebra.routh import modulus, routh, stable_from_trace
from landen.exact.formulas.integrand import Factored, NotCovered
from landen.exact.formulas.over_roots import bound_name, over_roots
from landen.exact.formulas.primitive import positive_root
from landen.exact.formulas.zeros import require_no_zero
from landen.exact.writing import named
from landen.notation import tree
from landen.support import progress
from landen.theorems._quartic import quartic_sum


class Stable(NamedTuple):
    h: list[Element]  # monic, from the top down
    factor: Element  # the monic factor, in the same symbols


def is_covered(f: Factored) -> bool:
    return all(len(q) <= 3 or (len(q) <= 9 and not any(q[1::2])) for q, _ in f.centred().paired().factors)


def over_line(region: Region, f: Factored) -> Element:
    """Unless they are chosen, the conditions that this adds say that the denominator has no real zero and
    keeps its degree."""
    f = f.centred().paired()
    if any(len(q) % 2 == 0 for q, _ in f.factors):
        raise Impossible
    numerator = prod((q[0] ** -k for q, k in f.factors), start=f.num)
    stable = [(_stable(region, _monic(region, q)), k) for q, k in f.factors]

    progress.report("deriving the formula")
    value = _by_theorem(numerator, *stable[0]) if len(stable) == 1 else None
    if value is None and all(len(q) == 3 for q, _ in f.factors):
        value = _by_fractions(numerator, stable)
    if value is None:
        value = _by_routh(numerator, stable)
    return 2 * pi(region.field) * value


def _monic(region: Region, q: list[Element]) -> list[Element]:
    lead, last = q[0], q[-1]
    if len(q) > 3 and not any(map(region.sign, (lead, last, lead * last))):
        region.insisted_sign(lead)  # two cases are shorter than one form with absolute values
    region.require_nonzero(lead)
    return [c / lead for c in q]


def _stable(region: Region, q: list[Element]) -> Stable:
    """Taking each root requires its radicand to be positive, and those are the conditions."""
    one = q[0]
    x = one.like(one.field.x)
    if len(q) == 3:
        u = -q[1] / 2
        v = root(region, q[2] - u * u)
        return Stable([one, 2 * v, u * u + v * v] if u else [one, v], (x - u) ** 2 + v * v)
    match None if any(q[1::2]) else q[::2]:
        case [_, a1, a2]:
            last = root(region, a2)
            h = [one, root(region, a1 + 2 * last), last]
        case [_, a1, a2, a3, a4] if (mean := _scale_of_symmetry(region, a1, a3, a4)) is not None:
            middle = 2 * mean + root(region, 2 * mean * (mean + a1) + a2)
            outer = root(region, a1 + 2 * middle)
            h = [one, outer, middle, outer * mean, mean * mean]
        case [_, _, _, _] | [_, _, _, _, _]:
            if region.field.parameters:
                require_no_zero(region, q[::2], (one * 0, None))
            # The zeros of H are -√(-t), at the zeros t of the factor in z².
            width = over_roots(region, q[::2], tree.call("sqrt", tree.negative(bound_name(region))))
            h = stable_from_trace(q[::2], named(region.field, width), positive_root(region, q[-1]))
        case _:
            raise NotCovered(f"a factor of degree {len(q) - 1} is not even")
    return Stable(h, horner(modulus(h), x * x))


def _scale_of_symmetry(region: Region, a1: Element, a3: Element, a4: Element) -> Element | None:
    """The scale of z² that makes an octic symmetric, if there is a positive one."""
    if a3**2 != a1**2 * a4:
        return None
    square = a3 / a1 if a1 else root(region, a4)
    if region.insisted_sign(square) < 0:
        return None
    region.require_nonzero(square)
    return root(region, square)


def _by_routh(numerator: Element, stable: list[tuple[Stable, int]]) -> Element:
    """Half the integral, divided by π, over the least H whose |H(ix)|² the denominator divides."""
    x = numerator.like(numerator.field.x)
    counts: dict[str, tuple[list[Element], Counter[str]]] = {}  # mirror images share their H
    for one, k in stable:
        counts.setdefault(repr(one.h), (one.h, Counter()))[1][repr(one.factor)] += k
        numerator /= one.factor**k
    h = [x**0]
    for part, powers in counts.values():
        h = multiply(h, power(part, max(powers.values())))
        numerator *= horner(modulus(part), x * x) ** max(powers.values())
    g = numerator.coefficients()
    return routh(([x * 0] * (2 * len(h) - 3 - len(g)) + g)[::2], h)[0]


def _by_fractions(numerator: Element, stable: list[tuple[Stable, int]]) -> Element | None:
    """Half the integral, divided by π, by Wallis' formula for each partial fraction.

    Their poles where two factors meet cancel in the sum. None if they are not seen to, as when the field has
    shortened a long product by the relations of its roots.
    """
    factors = [(one.factor.coefficients(), k) for one, k in stable]
    total, zeros = numerator.like(0), []
    for (one, k), (q, _), fractions in zip(
        stable, factors, partial_fractions(numerator.coefficients(), factors)[1], strict=True
    ):
        v = one.h[1] / (len(one.h) - 1)
        zeros.append((-q[1] / 2, v))
        for j, (slope, c) in zip(range(k, 0, -1), fractions, strict=True):
            total += (c - slope * q[1] / 2) * theorems.wallis(j - 1) / v ** (2 * j - 1)
    positive = [v for _, v in zeros] + [
        (a - b) ** 2 + (v + w) ** 2 for (a, v), (b, w) in combinations(zeros, 2)
    ]
    harmless = [numerator.den, *(u.den for u, _ in zeros), *(p for e in positive for p in (e.num, e.den))]
    is_regular = all(any(not p % factor for p in harmless) for factor, _ in total.den.factor()[1])
    return total if is_regular else None


def _by_theorem(numerator: Element, stable: Stable, k: int) -> Element | None:
    """The integral of the even part over [0, oo), divided by π, by the paper's formula for one factor."""
    h, q, m = stable.h, stable.factor.coefficients(), k - 1
    if any(q[1::2]) or len(h) == 4 or (len(h) == 5 and (h[4] != 1 or h[1] != h[3])):
        return None
    ascending = numerator.coefficients()[::-1][::2]
    terms, zero = [(n, c) for n, c in enumerate(ascending) if c], numerator.like(0)
    if len(h) == 2:
        return sum((c * h[1] ** (2 * (n - k) + 1) * theorems.beta_integral(n, k) for n, c in terms), zero) / 2
    if len(h) == 3:  # h₁² = 2(a + √c)
        mean, padded = h[2], [zero] * (2 * k - len(ascending)) + ascending[::-1]
        a = (q[2] / (2 * mean)).reduced()
        return quartic_sum(padded, a, mean) / (mean**k * (2 * h[1]) ** (2 * m + 1))
    s, w = 2 * (h[2] - 2), h[1] ** 2
    total = sum((c * theorems.octic_polynomial(n, m, s, w) for n, c in terms), zero)
    return total * fmpq(1, 2 ** (3 * m + 1)) / (s * h[1]) ** (2 * m + 1)
