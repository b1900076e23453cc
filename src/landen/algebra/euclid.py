"""Euclid's algorithm, cancelling and factoring, with the relations of the field.

FLINT knows the generators as free symbols only, so it misses that x - √2 divides x² - 2.
"""

from collections.abc import Iterator
from itertools import combinations_with_replacement
from math import prod
from typing import NamedTuple

from flint import arb_poly, fmpq

from landen.algebra.element import Element
from landen.algebra.field import Field, Polynomial, narrowed
from landen.algebra.rational import common_factor
from landen.support import effort, progress
from landen.support.precision import precision

_VISIBLE_BITS = 512
_FACTORED_TERMS = 400  # a longer polynomial without the variable is only split into squarefree parts


class Division(NamedTuple):
    """scale · a = quotient · b + remainder. The scale is a power of ± b's leading coefficient, and is
    positive if it is a constant."""

    quotient: Polynomial
    remainder: Polynomial
    scale: Polynomial


def degree(p: Polynomial, place: int = 0) -> int:
    return int(p.degrees()[place])


def trimmed(field: Field, p: Polynomial, place: int = 0) -> Polynomial:
    """p reduced, and without the leading coefficients whose value is zero."""
    p = field.reduced(p)
    while p and field.is_zero(field.leading(p, place)):
        p %= field.context.gen(place) ** degree(p, place)
    return p


def divide(field: Field, a: Polynomial, b: Polynomial, place: int = 0) -> Division:
    """Pseudo-division by a trimmed b."""
    times, side = field.multiply, _side(field, field.leading(b, place))
    lead, quotient, scale = side * field.leading(b, place), 0 * a, a**0
    while (shift := degree(a, place) - degree(b, place)) >= 0:
        effort.spend(len(a) + len(quotient))
        term = side * field.leading(a, place) * field.context.gen(place) ** shift
        a = trimmed(field, times(lead, a) - times(term, b), place)
        quotient, scale = field.reduced(times(lead, quotient) + term), field.reduced(times(lead, scale))
    return Division(quotient, a, scale)


def _side(field: Field, c: Polynomial) -> int:
    return field.sign(c) if field.is_constant(c) else 1


def _primitive(field: Field, p: Polynomial, place: int = 0) -> Polynomial:
    """p divided by a factor of all its coefficients, which is positive if it is a constant."""
    content = 0 * p
    for c in field.coefficients(p, place):
        content = content.gcd(c)
    p = p / (_side(field, content) * content)
    return p / common_factor(p.coeffs())


def _rationalised(field: Field, p: Polynomial, place: int) -> Polynomial:
    """A positive multiple of p, with no square root of a number in its leading coefficient if that is a
    number. A factor that is left there would double the size of a remainder at each step."""
    for root in field.related:
        lead = field.leading(p, place)
        is_square_root = field.generators[root].head == "root" and field.generators[root].label == 2
        if is_square_root and degree(lead, root) == 1 and field.algebraic.issuperset(field.places(lead)):
            conjugate = lead - 2 * lead.derivative(root) * field.context.gen(root)
            if side := field.sign(conjugate):
                p = field.reduced(p * conjugate * side)
    return p


def chain(field: Field, a: Polynomial, b: Polynomial, place: int = 0) -> list[Polynomial]:
    """Sturm's chain of two trimmed polynomials. Its last member is their greatest common divisor."""
    members = [a]
    while b:
        progress.report("Euclid's algorithm", len(members))
        members.append(_primitive(field, _rationalised(field, b, place), place))
        b = -divide(field, members[-2], members[-1], place).remainder
    return members


def are_visibly_coprime(field: Field, a: Polynomial, b: Polynomial, place: int = 0) -> bool:
    """Euclid's algorithm on balls, which costs far less than on constants. False proves nothing.

    The other free generators get arbitrary values. That keeps a common divisor, as it keeps the degrees.
    """
    free = set(range(len(field.generators))) - field.constants - {place, *field.related}
    point = {i: fmpq(1009 + 97 * i * i, 401 + i) for i in free}
    others = (field.closure(a) | field.closure(b)) & set(field.related) - field.constants
    roots = (field.generators[i] for i in others)
    if any(root.head == "i" or place in field.closure(root.relation[0]) for root in roots):
        return False
    with precision(_VISIBLE_BITS):
        u, v = ([field.ball(c, _VISIBLE_BITS, point) for c in field.coefficients(p, place)] for p in (a, b))
        if not u or not v or u[-1].contains(0) or v[-1].contains(0):
            return False
        return _end_in_a_constant(arb_poly(u), arb_poly(v))


def _end_in_a_constant(u: arb_poly, v: arb_poly) -> bool:
    while v.length() and not v[v.degree()].contains(0):
        if v.degree() == 0:
            return True
        u, v = v, u % v
    return False


def squarefree(field: Field, p: Polynomial) -> Iterator[tuple[Polynomial, int]]:
    """Musser's algorithm, which unlike Yun's does not mind constant factors in its quotients."""
    visible = [(q, k) for q, k in p.factor_squarefree()[1] if degree(q) > 0]
    radical = prod((q for q, _ in visible), start=field.one)
    if are_visibly_coprime(field, radical, radical.derivative(0)):
        yield from ((trimmed(field, q), k) for q, k in visible)
        return
    p = trimmed(field, p)

    def quotient(a: Polynomial, b: Polynomial) -> Polynomial:
        return _primitive(field, divide(field, a, b).quotient)

    repeated = chain(field, p, p.derivative(0))[-1]
    distinct, order = quotient(p, repeated), 1
    while degree(distinct) > 0:
        deeper = chain(field, repeated, distinct)[-1]
        if degree(deeper) < degree(distinct):
            yield quotient(distinct, deeper), order
        repeated, distinct, order = quotient(repeated, deeper), deeper, order + 1


def cancelled(f: Element) -> Element:
    """In lowest terms as a function of the variable, and trimmed."""
    field = f.field
    num, den = trimmed(field, f.num), trimmed(field, f.den)
    coprime = not (field.constants or field.related) or are_visibly_coprime(field, den, num)
    if coprime or degree(common := chain(field, den, num)[-1]) <= 0:
        return Element(field, num, den)
    above, below = divide(field, num, common), divide(field, den, common)
    return (
        Element(field, above.quotient, above.scale) / Element(field, below.quotient, below.scale)
    ).reduced()


def _factors(p: Polynomial) -> tuple[fmpq, list[tuple[Polynomial, int]]]:
    if len(p) == 1:
        powers = enumerate(p.monomial(0))
        return p.coefficient(0), [(p.context().gen(place), int(k)) for place, k in powers if k]
    q, widened = narrowed(p)
    content, factors = q.factor_squarefree() if len(q) > _FACTORED_TERMS and degree(q) == 0 else q.factor()
    return content, [(widened(factor), k) for factor, k in factors]


class Factorization:
    """A nonzero element as scale · Π p^k, in the normal form that signs and writing start from.

    Each factor is reduced, and irreducible as far as FLINT sees. A root stands to a power below its index.
    No two factors share a divisor in the variable, or, through algebraic constants, in one parameter.
    Relations are applied within each factor, so no factor vanishes that did not before.
    """

    def __init__(self, f: Element) -> None:
        self.field, self.scale = f.field, fmpq(1)
        self._powers: dict[str, tuple[Polynomial, int]] = {}
        self._include(f.num, 1)
        self._include(f.den, -1)
        for place in f.field.related:
            self._lower_root(place)
        while f.field.related and any(self._split(p, q) for p, q in self._pairs()):
            pass

    @property
    def factors(self) -> list[tuple[Polynomial, int]]:
        """In the order in which one would write them."""
        return sorted(self._powers.values(), key=lambda factor: rank(self.field, factor[0]))

    def _include(self, p: Polynomial, exponent: int) -> None:
        effort.spend(4 + len(p) + len(p) ** 2 // 500)
        content, factors = _factors(p)
        self.scale *= content**exponent
        for q, k in factors:
            if (simpler := trimmed(self.field, q)) != q:
                self._include(simpler, k * exponent)
            elif total := k * exponent + self._powers.pop(str(q), (q, 0))[1]:
                self._powers[str(q)] = q, total

    def _lower_root(self, place: int) -> None:
        generator = self.field.generators[place]
        g, k = self._powers.get(str(self.field.context.gen(place)), (None, 0))
        whole = k // len(generator.relation)
        if g is not None and whole and generator.argument:
            self._include(g, -whole * len(generator.relation))
            self._include(generator.relation[0], whole)

    def _pairs(self) -> list[tuple[Polynomial, Polynomial]]:
        return list(combinations_with_replacement([p for p, _ in self._powers.values() if len(p) > 1], 2))

    def _split(self, p: Polynomial, q: Polynomial) -> bool:
        """Take out a common divisor of two factors, or of one and its derivative, if there is one."""
        field = self.field
        mine, theirs = set(field.places(p)), set(field.places(q))
        related, shared = (mine | theirs) & set(field.related), (mine & theirs) - set(field.related)
        if not related or not shared or (0 not in shared and not related <= field.algebraic):
            return False
        place = min(shared)
        if place and (0 in mine | theirs or len(p) * len(q) > _FACTORED_TERMS):
            return False
        a, b = trimmed(field, p, place), trimmed(field, p.derivative(place) if p is q else q, place)
        if are_visibly_coprime(field, a, b, place):
            return False
        common = chain(field, a, b, place)[-1]
        # A leading coefficient with parameters would bring new zeros into a formula's denominator.
        if degree(common, place) <= 0 or (place and not field.is_constant(field.leading(common, place))):
            return False
        for factor, k in [self._powers.pop(key) for key in dict.fromkeys((str(p), str(q)))]:
            quotient, _, scale = divide(field, factor, common, place)
            for part, exponent in ((common, k), (quotient, k), (scale, -k)):
                self._include(part, exponent)
        return True

    def product(self, factors: list[tuple[Polynomial, int]]) -> Element:
        return prod((Element(self.field, p) ** k for p, k in factors), start=Element(self.field, 1))


def rank(field: Field, p: Polynomial) -> tuple[int, bool, bool, list[int]]:
    return len(p), not field.is_constant(p), degree(p) > 0, field.places(p)
