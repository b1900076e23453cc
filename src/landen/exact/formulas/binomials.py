"""Fractions over xⁿ + w and over x^(2k) + bx^k + c, from their poles ρe^(iθ). This is Euler's method."""

from collections.abc import Callable, Iterable

from flint import fmpq

from landen.algebra import functions
from landen.algebra.element import Element
from landen.algebra.region import Region
from landen.exact.formulas.integrand import Dense
from landen.exact.formulas.primitive import (
    Logarithm,
    Primitive,
    conjugate_pair,
    positive_root,
    strict_sign,
    variable,
)
from landen.exact.writing import named, written
from landen.notation import tree

Turn = Callable[[int], tuple[Element, Element]]  # from m to the cosine and the sine of mθ


def over_binomial(region: Region, a: Dense, n: int, w: Element, side: int = 0) -> Primitive:
    """a/(xⁿ + w). `side` is the sign of w, if the caller knows it."""
    side = side or strict_sign(region, w)
    return _at_poles(a, n, positive_root(region, w * side, n), range(1 if side > 0 else 0, n + 1, 2))


def over_factor_of_binomial(region: Region, a: Dense, n: int, w: Element, q: Dense) -> Primitive | None:
    """The part of a/(xⁿ + w) with its poles at the zeros of q. None if they cannot all be recognised."""
    side = strict_sign(region, w)
    rho = functions.root(region, w * side, n)
    turns = range(1 if side > 0 else 0, n + 1, 2)
    own = [j for j in turns if not any(_at_pole(q, 0, rho, _rational_turn(w, fmpq(j, n))))]
    return _at_poles(a, n, rho, own) if sum(1 if j in (0, n) else 2 for j in own) == len(q) - 1 else None


def _at_poles(a: Dense, n: int, rho: Element, turns: Iterable[int]) -> Primitive:
    """For the angles θ = jπ/n up to π. The residue at α is a(α) α^(1-n)/n."""
    total = Primitive()
    for j in turns:
        turn = _rational_turn(rho, fmpq(j, n))
        real, imaginary = (part / n for part in _at_pole(a, 1 - n, rho, turn))
        cos, sin = turn(1)
        if j in (0, n):
            total.logs.append(Logarithm(real, variable(rho) - rho * cos))
        elif real or imaginary:
            total += conjugate_pair(real, imaginary, rho * cos, rho * sin, rho * rho)
    return total


def over_trinomial(region: Region, a: Dense, k: int, b: Element, c: Element) -> Primitive:
    """a/(x^(2k) + bx^k + c), where a has 2k coefficients."""
    discriminant = b * b - 4 * c
    side = strict_sign(region, discriminant)
    width = functions.root(region, discriminant * side)
    if side < 0:
        return _with_complex_poles(region, a, k, b, c, width)
    # The signs of the two values of x^k follow from their product c and their sum -b.
    shared = -strict_sign(region, b) if strict_sign(region, c) > 0 else 0
    total = Primitive()
    for which in (1, -1):
        r = (which * width - b) / 2
        part = [(low + r * high) * which / width for high, low in zip(a[:k], a[k:], strict=True)]
        total += over_binomial(region, part, k, -r, -(shared or which))
    return total


def _with_complex_poles(
    region: Region, a: Dense, k: int, b: Element, c: Element, width: Element
) -> Primitive:
    """Where α^k = (-b ± i width)/2 = √c e^(±iφ), the residue is a(α) α^(1-k)/(±ik width)."""
    rho, total = positive_root(region, c, 2 * k), Primitive()
    known = functions.rational_angle((b / width).reduced())
    for j in range(k):
        side = 1 if 2 * j < k else -1  # this puts θ = side (φ + 2πj)/k between 0 and π, modulo 2π
        if known is not None:
            turn = _rational_turn(b, side * (fmpq(1, 2) + known + 2 * j) / k)
        elif k == 2:
            turn = _half_turn(region, b, c, rho, side)
        else:
            turn = _named_turn(region, -b / (2 * positive_root(region, c)), j, k, side)
        real, imaginary = (part * side / (k * width) for part in _at_pole(a, 1 - k, rho, turn))
        cos, sin = turn(1)
        total += conjugate_pair(imaginary, -real, rho * cos, rho * sin, rho * rho)
    return total


def _at_pole(a: Dense, shift: int, rho: Element, turn: Turn) -> tuple[Element, Element]:
    """The two parts of a(α) α^shift."""
    real = imaginary = rho * 0
    for m, c in enumerate(reversed(a), shift):
        if c:
            cos, sin = turn(abs(m))
            real, imaginary = real + c * rho**m * cos, imaginary + c * rho**m * (sin if m > 0 else -sin)
    return real, imaginary


def _rational_turn(any_element: Element, over_pi: fmpq) -> Turn:
    field = any_element.field
    return lambda m: (functions.cos_pi(field, m * over_pi), functions.cos_pi(field, fmpq(1, 2) - m * over_pi))


def _half_turn(region: Region, b: Element, c: Element, rho: Element, side: int) -> Turn:
    """θ is φ/2 or π - φ/2, and 2ρ cos(φ/2) = √(2√c - b)."""
    cos, sin = (positive_root(region, 2 * positive_root(region, c) + s * b) / (2 * rho) for s in (-1, 1))

    def turn(m: int) -> tuple[Element, Element]:
        found = b.like(1), b.like(0)
        for _ in range(m):
            found = found[0] * cos * side - found[1] * sin, found[0] * sin + found[1] * cos * side
        return found

    return turn


def _named_turn(region: Region, cosine: Element, j: int, k: int, side: int) -> Turn:
    phi = tree.call("acos", written(cosine, region).tree())
    whole = tree.total(phi, tree.multiple(2 * j, tree.PI) if j else tree.ZERO)
    if side < 0:
        whole = tree.total(tree.multiple(2 * (k - j), tree.PI), tree.negative(phi))

    def turn(m: int) -> tuple[Element, Element]:
        if not m:
            return cosine.like(1), cosine.like(0)
        angle = tree.multiple(fmpq(m, k), whole)
        return named(region.field, tree.call("cos", angle), False), named(
            region.field, tree.call("sin", angle), m == 1
        )

    return turn
