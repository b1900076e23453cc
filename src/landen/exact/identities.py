"""Whether a constant is zero, by exact arguments. None means that none was found.

Logarithms and arctangents are eliminated through linear relations among them. Lattice reduction suggests
each relation, and an identity between the arguments proves it. What is left must vanish as a polynomial in π
and the remaining transcendental constants.
"""

from collections.abc import Iterator
from contextlib import suppress
from math import prod

from flint import arb, fmpz, fmpz_mpoly

from landen.algebra.constants import Ring
from landen.algebra.lattice import relations
from landen.algebra.quotient import Quotient
from landen.exact.constants import SquareRoots, opaque_parts
from landen.support.errors import LimitError, UndecidedError
from landen.support.precision import precision

_WEIGHT_BITS = 20  # of the integers in a relation
_SURD_ROOTS = 7  # nested radicals; a test for zero can double its work with each


def is_zero(c: Quotient) -> bool | None:
    ring, p = c.ring, c.num
    roots = SquareRoots(ring)
    with suppress(LimitError, UndecidedError):
        for function in ("log", "atan"):
            while p and (relation := next(_relations(ring, p, function, roots), None)):
                p = _eliminated(ring, p, relation)
        return _polynomial_is_zero(ring, p, roots)
    return None


def _polynomial_is_zero(ring: Ring, p: fmpz_mpoly, roots: SquareRoots) -> bool | None:
    def algebraic_is_zero(c: fmpz_mpoly) -> bool | None:
        surd = roots.of(c)
        return not surd if surd is not None and roots.height() <= _SURD_ROOTS else ring.algebraic_is_zero(c)

    return ring.is_zero(p, algebraic_is_zero)


def _relations(ring: Ring, p: fmpz_mpoly, function: str, roots: SquareRoots) -> Iterator[dict[int, fmpz]]:
    """Proved relations Σ e·atom = 0, as the weight at each place. The first place is not that of π."""
    places = [i for i, atom in ring.atoms.items() if atom.key[0] == function and p.degrees()[i] > 0]
    if not places:
        return
    arguments = [opaque_parts(ring, place)[1] for place in places]
    places += [ring.pi().degrees().index(1)] if function == "atan" else []
    bits = 4 * _WEIGHT_BITS * len(places) + 4 * max(k.bit_length() for a in arguments for k in a.den.coeffs())
    with precision(2 * bits):
        values = [ring.ball(ring.context.gen(place), 2 * bits) for place in places]
        if not all(value.is_finite() for value in values):
            return
        sums = (
            (e, sum((k * x for k, x in zip(e, values, strict=True)), arb(0))) for e in relations(values, bits)
        )
        # As a sum below 1 is no other multiple of π, an angle's relation needs proof only modulo π.
        likely = [e for e, s in sums if s.contains(0) and abs(s) < 1 and max(map(abs, e)) < 2**_WEIGHT_BITS]
    for weights in likely:
        ring.reset_work()
        pairs = [(int(e), a) for e, a in zip(weights, arguments, strict=False) if e]
        residual = _product_residual(pairs) if function == "log" else _angle_residual(pairs)
        if pairs and _polynomial_is_zero(ring, residual, roots):
            yield {place: e for place, e in zip(places, weights, strict=True) if e}


def _product_residual(pairs: list[tuple[int, Quotient]]) -> fmpz_mpoly:
    """Zero if Π a^e = 1."""
    one = pairs[0][1] ** 0
    above, below = (prod((a ** (s * e) for e, a in pairs if s * e > 0), start=one) for s in (1, -1))
    return (above - below).num


def _angle_residual(pairs: list[tuple[int, Quotient]]) -> fmpz_mpoly:
    """Zero if Π (1 + ia)^e is real."""
    ring = pairs[0][1].ring
    times = ring.multiply

    def product(
        z: tuple[fmpz_mpoly, fmpz_mpoly], w: tuple[fmpz_mpoly, fmpz_mpoly]
    ) -> tuple[fmpz_mpoly, fmpz_mpoly]:
        return times(z[0], w[0]) - times(z[1], w[1]), times(z[0], w[1]) + times(z[1], w[0])

    total = ring.integer(1), ring.integer(0)
    for e, a in pairs:
        base, power = (a.den, a.num if e > 0 else -a.num), (ring.integer(1), ring.integer(0))
        for bit in f"{abs(e):b}":
            power = product(product(power, power), base) if bit == "1" else product(power, power)
        total = product(total, power)
    return total[1]


def _eliminated(ring: Ring, p: fmpz_mpoly, relation: dict[int, fmpz]) -> fmpz_mpoly:
    """A nonzero multiple of p, with the relation's first atom written in the others."""
    (place, weight), *others = relation.items()
    value = -sum((ring.context.gen(i) * e for i, e in others), ring.integer(0))
    n, total = int(p.degrees()[place]), ring.integer(0)
    for (k,), c in ring.grouped(p, [place]).items():
        total += ring.multiply(c * weight ** (n - k), ring.power(value, k))
    return total
