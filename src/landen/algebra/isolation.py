"""Real roots of a squarefree polynomial, located in exact arithmetic."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from landen.algebra.rational import has_mixed_signs, reflect, reverse, sign, simplest_between
from landen.support import caps, progress

_STURM_DEGREE = 12  # Sturm's chain is cheap up to here, and unlike Descartes' rule does not mind clusters
_PROBE_DEGREE = 100  # from here one count costs more than a hundred evaluations
_WIDTH = fmpq(1, 2**64)

Point = fmpq | None  # None is +oo


class Root(NamedTuple):
    """A root lies in [lower, upper], which is a point or has a relative width below 2^-64."""

    lower: fmpq
    upper: fmpq


class Counter(NamedTuple):
    """What the search needs to know of a squarefree polynomial on [0, oo)."""

    sign_at: Callable[[Point], int]
    between: Callable[[fmpq, Point], int]  # the roots in an open interval: an upper bound, exact if 0 or 1
    always_exact: bool


def variations(signs: Iterable[int]) -> int:
    return sum(a != b for a, b in pairwise(filter(None, signs)))


def sturm_counter(chain: list[Callable[[Point], int]]) -> Counter:
    """Sturm's theorem, given the sign of each member of the chain as a function of the point."""

    def count(a: fmpq, b: Point) -> int:
        at_b = [member(b) for member in chain]
        return variations(member(a) for member in chain) - variations(at_b) - (at_b[0] == 0)

    return Counter(chain[0], count, True)


def positive_roots(counter: Counter, lower: fmpq, upper: Point) -> Iterator[Root]:
    """The roots in the open interval (lower, upper), ascending. A tight cluster may come as one."""
    pending: list[tuple[fmpq, Point]] = [(lower, upper)]
    steps = 0
    while pending:
        a, b = pending.pop()
        if a == b:
            yield Root(a, a)
            continue
        progress.report("looking for real poles", steps := steps + 1)
        count = counter.between(a, b)
        if count == 1 and counter.sign_at(a) * counter.sign_at(b) < 0:
            yield _bisect(counter.sign_at, a, b)
        elif count and counter.always_exact and b is not None and b - a < a * _WIDTH:
            yield Root(a, b)
        elif count:
            middle = _split(a, b)
            pending.append((middle, b))
            if counter.sign_at(middle) == 0:
                pending.append((middle, middle))
            pending.append((a, middle))


def integer_roots(p: fmpz_poly, lower: fmpq, upper: Point) -> Iterator[Root]:
    """`positive_roots` of a squarefree integer polynomial. At high degree the first may come out of turn."""
    q, n = p.deflation()
    if not has_mixed_signs(q):
        return

    def power(x: fmpq) -> fmpq:
        caps.require_room(q.length(), n * x.height_bits())
        return x**n

    inner = _sturm(q) if q.degree() <= _STURM_DEGREE else _descartes(q)
    counter = Counter(
        lambda x: inner.sign_at(None if x is None else power(x)),
        lambda a, b: inner.between(power(a), None if b is None else power(b)),
        inner.always_exact,
    )
    if q.degree() >= _PROBE_DEGREE and (change := sign_change(counter.sign_at, lower, upper)):
        yield _bisect(counter.sign_at, *change)
    yield from positive_roots(counter, lower, upper)


def real_roots(p: fmpz_poly) -> list[Root]:
    """All those of a squarefree polynomial, ascending, each in an interval of its own."""
    negative, positive = (list(positive_roots(_descartes(q), fmpq(0), None)) for q in (reflect(p), p))
    zero = [] if p[0] else [Root(fmpq(0), fmpq(0))]
    return [Root(-root.upper, -root.lower) for root in reversed(negative)] + zero + positive


def sign_change(sign_at: Callable[[Point], int], lower: fmpq, upper: Point) -> tuple[fmpq, Point] | None:
    """A quick look, mostly near 1, where the roots of a long polynomial with modest coefficients crowd."""
    near_one = (1 + fmpq(s * odd, 2**k) for k in range(20) for odd in (1, 3) for s in (-1, 0, 1))
    inside = sorted({x for x in near_one if lower < x and (upper is None or x < upper)})
    for (a, at_a), (b, at_b) in pairwise((x, sign_at(x)) for x in [lower, *inside, upper]):
        if at_a * at_b < 0 and a is not None:
            return a, b
    return None


def signs_of(p: fmpz_poly) -> Callable[[Point], int]:
    return lambda x: sign(p.leading_coefficient() if x is None else p(x))


def _sturm(p: fmpz_poly) -> Counter:
    chain = [p, p.derivative()]
    while chain[-1].degree() > 0:
        remainder = (fmpq_poly(chain[-2]) % chain[-1]).numer()
        chain.append(-remainder // remainder.content())
    return sturm_counter([signs_of(member) for member in chain])


def _descartes(p: fmpz_poly) -> Counter:
    n = p.degree()

    def count(a: fmpq, b: Point) -> int:
        """Descartes' rule of signs, after a Möbius map of (0, oo) onto (a, b)."""
        width = fmpq(1) if b is None else b - a
        scale = a.q.lcm(width.q)
        start, step = (a * scale).p, (width * scale).p
        caps.require_room(n, p.height_bits() + n * max(scale, start + step).bit_length())
        moved = reverse(reverse(p, n)(fmpz_poly([0, scale])), n)(fmpz_poly([start, step]))
        if b is not None:
            moved = reverse(moved, n)(fmpz_poly([1, 1]))
        return variations(map(sign, moved.coeffs()))

    return Counter(signs_of(p), count, False)


def _split(a: fmpq, b: Point) -> fmpq:
    """A point inside (a, b). Exponents are doubled and halved first, so extreme scales cost few steps."""
    if b is None:
        return fmpq(1) if a < 1 else 2 * a * a
    if a == 0:
        return fmpq(1) if b > 1 else b * b / 2
    if b > 64 * a:
        return a * (fmpz(1) << ((b / a).floor().bit_length() // 2))
    return (a + b) / 2


def _bisect(sign_at: Callable[[Point], int], a: fmpq, b: Point) -> Root:
    at_a = sign_at(a)
    while b is None or b - a >= a * _WIDTH:
        middle = _split(a, b)
        at_middle = sign_at(middle)
        if at_middle == 0:
            return Root(middle, middle)
        a, b = (middle, b) if at_middle == at_a else (a, middle)
    guess = simplest_between(a, b, a.height_bits())
    return Root(guess, guess) if guess and a < guess < b and sign_at(guess) == 0 else Root(a, b)
