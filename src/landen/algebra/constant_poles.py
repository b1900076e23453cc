"""Real poles of a function with irrational coefficients: Euclid and Sturm on exact constants."""

from collections.abc import Callable, Iterator

from flint import fmpq, fmpz_mpoly

from landen.algebra.constants import Ring
from landen.algebra.interval import Interval
from landen.algebra.isolation import Point, Root, positive_roots, sturm_counter, variations
from landen.algebra.poles import require_no_root
from landen.algebra.quotient import Quotient
from landen.algebra.rational import sign
from landen.support import progress


def without_poles(f: Quotient, interval: Interval) -> Quotient:
    """f with its removable singularities cancelled. Raises Divergent if a pole is left in the interval."""
    f = cancelled(f)
    for factor, order in squarefree(f.ring, f.den):
        require_no_zero(f.ring, factor, order, interval)
    return f


def cancelled(f: Quotient) -> Quotient:
    ring = f.ring
    ring.reset_work()
    common = _gcd(ring, f.den, f.num)
    if _degree(common) <= 0:
        return f
    num, _, num_scale = _divide(ring, f.num, common)
    den, _, den_scale = _divide(ring, f.den, common)
    return Quotient(ring, ring.multiply(num, den_scale), ring.multiply(den, num_scale))


def sign_of(ring: Ring, p: fmpz_mpoly, x: Point) -> int:
    if x is not None and (integral := ring.integer_polynomial(p)) is not None:
        return sign(integral(x))
    return _signs_of(ring, p)(x)


def divided(ring: Ring, a: fmpz_mpoly, b: fmpz_mpoly) -> fmpz_mpoly:
    """A positive multiple of the quotient."""
    return _divide(ring, a, b)[0]


def signs_at_zeros(ring: Ring, g: fmpz_mpoly, v: fmpz_mpoly, interval: Interval) -> set[int]:
    """The signs that g takes at the zeros of a squarefree v, which has none at the limits or with g.

    By Tarski's theorem, the chain of v and v'g counts each zero with the sign of g there.
    """

    def count(weight: fmpz_mpoly) -> int:
        chain = _chain(ring, v, ring.multiply(v.derivative(0), weight))
        flips = [(-1) ** _degree(p) if interval.lower is None else 1 for p in chain]
        at_lower = (flip * sign_of(ring, p, interval.lower) for flip, p in zip(flips, chain, strict=True))
        return variations(at_lower) - variations(sign_of(ring, p, interval.upper) for p in chain)

    zeros, signed = count(ring.integer(1)), count(g)
    return {side for side in (1, -1) if zeros + side * signed}


def require_no_zero(ring: Ring, factor: fmpz_mpoly, order: int, interval: Interval) -> None:
    def roots(side: int, a: fmpq, b: Point) -> Iterator[Root]:
        p = factor.compose(side * ring.x, *ring.context.gens()[1:])
        chain = [_signs_of(ring, member) for member in _chain(ring, p, p.derivative(0))]
        return positive_roots(sturm_counter(chain), a, b)

    sign_at = _signs_of(ring, factor)
    require_no_root(order, interval, lambda x: sign_at(x) == 0, roots)


def _degree(p: fmpz_mpoly) -> int:
    return int(p.degrees()[0])


def _signs_of(ring: Ring, p: fmpz_mpoly) -> Callable[[Point], int]:
    coefficients = ring.coefficients(p)
    n = _degree(p)

    def sign_at(x: Point) -> int:
        if x is None:
            return ring.sign(coefficients[-1])
        terms = (c * (x.p**k * x.q ** (n - k)) for k, c in enumerate(coefficients) if c)
        return ring.sign(sum(terms, ring.integer(0)))

    return sign_at


def _divide(ring: Ring, a: fmpz_mpoly, b: fmpz_mpoly) -> tuple[fmpz_mpoly, fmpz_mpoly, fmpz_mpoly]:
    """(q, r, s) with s a = q b + r, where s is a positive constant and deg r < deg b."""
    lead = ring.leading(b)
    side = ring.sign(lead)
    lead, quotient, scale = side * lead, ring.integer(0), ring.integer(1)
    while _degree(a) >= _degree(b):
        term = side * ring.leading(a) * ring.x ** (_degree(a) - _degree(b))
        a = ring.trim(ring.multiply(lead, a) - ring.multiply(term, b))
        quotient, scale = ring.multiply(lead, quotient) + term, ring.multiply(lead, scale)
    return quotient, a, scale


def _primitive(ring: Ring, p: fmpz_mpoly) -> fmpz_mpoly:
    """p divided by a positive constant that makes it smaller."""
    content = ring.integer(0)
    for c in ring.coefficients(p):
        content = content.gcd(c)
    return p / (ring.sign(content) * content)


def _chain(ring: Ring, a: fmpz_mpoly, b: fmpz_mpoly) -> list[fmpz_mpoly]:
    """Sturm's chain. Its last member is the greatest common divisor."""
    chain = [a]
    while b:
        progress.report("looking for real poles", len(chain))
        chain.append(_primitive(ring, b))
        b = -_divide(ring, chain[-2], chain[-1])[1]
    return chain


def _gcd(ring: Ring, a: fmpz_mpoly, b: fmpz_mpoly) -> fmpz_mpoly:
    return _chain(ring, a, b)[-1]


def squarefree(ring: Ring, p: fmpz_mpoly) -> Iterator[tuple[fmpz_mpoly, int]]:
    """Musser's algorithm, which unlike Yun's does not mind constant factors in its quotients."""

    def quotient(a: fmpz_mpoly, b: fmpz_mpoly) -> fmpz_mpoly:
        return _primitive(ring, _divide(ring, a, b)[0])

    repeated = _gcd(ring, p, p.derivative(0))
    distinct, order = quotient(p, repeated), 1
    while _degree(distinct) > 0:
        deeper = _gcd(ring, repeated, distinct)
        if _degree(deeper) < _degree(distinct):
            yield quotient(distinct, deeper), order
        repeated, distinct, order = quotient(repeated, deeper), deeper, order + 1
