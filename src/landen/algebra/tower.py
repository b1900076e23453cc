"""Real numbers in towers of square roots, with exact arithmetic, sign and equality.

A number is a sum of rational multiples of √n √r₁ ⋯ √r_k, where n is a positive integer and each r is such a
number of smaller depth. The radicals need not be independent: the test for zero does not assume that they
are. So numbers from different towers combine freely.
"""

from collections.abc import Iterable
from functools import cache, lru_cache, total_ordering
from math import gcd
from typing import NamedTuple, TypeAlias

from flint import arb, fmpq, fmpz

from landen.algebra.rational import common_factor
from landen.support import caps
from landen.support.errors import InputError
from landen.support.precision import precision

_FACTOR_BITS = 72  # FLINT factors a number of this size in about a millisecond
_DENEST_RADICALS = 6  # the search for a square root doubles with each radical


class Radical(NamedTuple):
    """The root of an irrational number with coprime integer coefficients. Sorting puts the deepest last."""

    depth: int
    terms: tuple[tuple["Monomial", int], ...]

    def radicand(self) -> "Surd":
        return from_terms((monomial, fmpq(c)) for monomial, c in self.terms)

    def value(self) -> "Surd":
        return from_terms([((1, (self,)), fmpq(1))])


Monomial: TypeAlias = tuple[int, tuple[Radical, ...]]
Operand: TypeAlias = "Surd | fmpq | fmpz | int"
_UNIT: Monomial = (1, ())


@total_ordering
class Surd:
    """An exact real number built from rationals by arithmetic and square roots.

    >>> root = Surd(2).sqrt()
    >>> (3 + 2 * root).sqrt() == 1 + root
    True
    >>> 1 / (1 + root)
    -1 + sqrt(2)
    """

    __slots__ = ("_terms",)
    _terms: dict[Monomial, fmpq]

    def __init__(self, value: Operand = 0) -> None:
        if not isinstance(value, _OPERANDS):
            raise InputError(f"expected an integer, an fmpq or a Surd, not {type(value).__name__}")
        if isinstance(value, Surd):
            self._terms = value._terms
        else:
            self._terms = {_UNIT: fmpq(value)} if value else {}

    def __add__(self, other: Operand) -> "Surd":
        if not isinstance(other, _OPERANDS):
            return NotImplemented
        return from_terms([*self._terms.items(), *Surd(other)._terms.items()])

    def __neg__(self) -> "Surd":
        return self * -1

    def __sub__(self, other: Operand) -> "Surd":
        return self + -other

    def __rsub__(self, other: Operand) -> "Surd":
        return -self + other

    def __mul__(self, other: Operand) -> "Surd":
        if isinstance(other, _RATIONALS):
            result = object.__new__(Surd)  # no terms merge, so this is quicker than `from_terms`
            result._terms = {monomial: c * other for monomial, c in self._terms.items()} if other else {}
            return result
        if not isinstance(other, Surd):
            return NotImplemented
        caps.require(len(self._terms) * len(other._terms), caps.TERMS, "the number of terms")
        terms = []
        for (n, mine), c in self._terms.items():
            for (k, theirs), d in other._terms.items():
                common = gcd(n, k)
                whole, coefficient = (n // common) * (k // common), c * d * common
                if mine and theirs:
                    rest = _radical_product(whole, mine, theirs)
                    terms += [(monomial, coefficient * e) for monomial, e in rest._terms.items()]
                else:
                    terms.append(((whole, mine or theirs), coefficient))
        return from_terms(terms)

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: Operand) -> "Surd":
        return self * Surd(other)._inverse() if isinstance(other, _OPERANDS) else NotImplemented

    def __rtruediv__(self, other: Operand) -> "Surd":
        return self._inverse() * other

    def __pow__(self, n: int) -> "Surd":
        base, result = self._inverse() if n < 0 else self, Surd(1)
        caps.require_room(len(base._terms), abs(n) * height_bits(base))
        for bit in f"{abs(n):b}":
            result = result * result * base if bit == "1" else result * result
        return result

    def _inverse(self) -> "Surd":
        if (value := self.rational()) is not None:
            return Surd(1 / value)
        a, b, root = split(self)
        norm = a * a - b * b * (root * root)
        # If the norm is zero then a = ±b root, so this number is 2a or 0.
        if not norm:
            if not self:
                raise ZeroDivisionError("division by zero")
            return a._inverse() / 2
        return (a - b * root) * norm._inverse()

    def __abs__(self) -> "Surd":
        return self * self.sign()

    def __bool__(self) -> bool:
        return self.sign() != 0

    def __eq__(self, other: object) -> bool:
        return not self - other if isinstance(other, _OPERANDS) else NotImplemented

    def __lt__(self, other: Operand) -> bool:
        return (self - other).sign() < 0 if isinstance(other, _OPERANDS) else NotImplemented

    def __float__(self) -> float:
        return float(self.ball(20))

    def __repr__(self) -> str:
        parts = []
        for (n, radicals), c in sorted(self._terms.items(), key=lambda term: term[0][::-1]):
            roots = [f"sqrt({r})" for r in (fmpz(n), *(g.radicand() for g in radicals)) if r != 1]
            factors = roots if abs(c) == 1 and roots else [str(abs(c)), *roots]
            parts.append(("- " if c < 0 else "+ ") + "*".join(factors))
        text = " ".join(parts) or "+ 0"
        return f"-{text[2:]}" if text.startswith("-") else text[2:]

    def rational(self) -> fmpq | None:
        """The value, if it is written without a root."""
        return None if self._terms.keys() - {_UNIT} else self._terms.get(_UNIT, fmpq(0))

    def sign(self) -> int:
        """-1, 0 or 1, exactly."""
        signs = {1 if c > 0 else -1 for c in self._terms.values()}
        if len(signs) < 2:
            return sum(signs)
        prec, nonzero = 64, False
        while not ((ball := enclosure(self, prec)) > 0 or ball < 0):
            if not nonzero and prec > 256:
                if self._is_zero():
                    return 0
                nonzero = True
            prec *= 4
        return 1 if ball > 0 else -1

    def _is_zero(self) -> bool:
        if radicals_of(self):
            a, b, root = split(self)
            return a.sign() == -b.sign() and not a * a - b * b * (root * root)
        # Roots of integers are linearly independent unless a product of two is a square (Besicovitch).
        classes: dict[int, fmpq] = {}
        for (n, _), c in self._terms.items():
            k = next((k for k in classes if fmpz(n * k).is_square()), n)
            classes[k] = classes.get(k, fmpq(0)) + c * fmpz(n * k).isqrt()
        return not any(classes.values())

    def ball(self, digits: int = 30) -> arb:
        """A ball that holds the number, with a radius below 10^-digits of it."""
        bits = caps.bits_for(digits)
        if not self:
            return arb(0)
        extra = 32
        while (ball := enclosure(self, bits + extra)).rel_accuracy_bits() < bits:
            extra *= 4
        return ball

    def sqrt(self) -> "Surd":
        """The root that is not negative, denested where it lies in this number's tower or needs only roots
        of rationals besides."""
        if (side := self.sign()) <= 0:
            if side:
                raise InputError("a negative number has no real square root")
            return Surd(0)
        if (root := root_within(self, tower_of(self))) is not None:
            return root
        scale = content(self)
        terms = tuple(sorted((monomial, int((c / scale).p)) for monomial, c in self._terms.items()))
        depth = 1 + max((g.depth for g in radicals_of(self)), default=0)
        return _rational_root(scale) * Radical(depth, terms).value()


_RATIONALS = (fmpq, fmpz, int)  # a union would be built anew at each operation
_OPERANDS = (Surd, *_RATIONALS)


def terms_of(x: Surd) -> dict[Monomial, fmpq]:
    return x._terms


def from_terms(terms: Iterable[tuple[Monomial, fmpq]]) -> Surd:
    sums: dict[Monomial, fmpq] = {}
    for monomial, c in terms:
        sums[monomial] = sums[monomial] + c if monomial in sums else c
    result = object.__new__(Surd)
    result._terms = sums if all(sums.values()) else {monomial: c for monomial, c in sums.items() if c}
    return result


def content(x: Surd) -> fmpq:
    """The positive rational that leaves coprime integer coefficients."""
    return common_factor(x._terms.values())


def height_bits(x: Surd) -> int:
    return max((c.height_bits() + n.bit_length() for (n, _), c in x._terms.items()), default=0)


def radicals_of(x: Surd) -> list[Radical]:
    """The nested radicals that stand in x itself, deepest last."""
    return sorted({g for _, radicals in x._terms for g in radicals})


def tower_of(x: Surd) -> list[Radical]:
    """Those, and the ones inside them."""
    return sorted({h for g in radicals_of(x) for h in (g, *tower_of(g.radicand()))})


def enclosure(x: Surd, prec: int) -> arb:
    """NaN if the precision is too low to show that each radicand is positive."""
    roots: dict[Radical, arb] = {}

    def value(terms: Iterable[tuple[Monomial, fmpq | int]]) -> arb:
        total = arb(0)
        for (n, radicals), c in terms:
            term = arb(n).sqrt() * c
            for g in radicals:
                if g not in roots:
                    roots[g] = value(g.terms).sqrt()
                term *= roots[g]
            total += term
        return total

    caps.require_room(1, prec)
    with precision(prec):
        return value(x._terms.items())


def split(x: Surd, top: Radical | None = None) -> tuple[Surd, Surd, Surd]:
    """(a, b, root) with x = a + b root, where root is `top` or an outermost root of the irrational x."""
    (a,), (b,), root = split_all([x], top)
    return a, b, root


def split_all(numbers: list[Surd], top: Radical | None = None) -> tuple[list[Surd], list[Surd], Surd]:
    """`split`, with one root for all."""
    terms = [x._terms.items() for x in numbers]
    if top := top or max((g for x in numbers for g in radicals_of(x)), default=None):
        a = [from_terms((monomial, c) for monomial, c in t if top not in monomial[1]) for t in terms]
        b = [
            from_terms(((n, tuple(g for g in gs if g != top)), c) for (n, gs), c in t if top in gs)
            for t in terms
        ]
        return a, b, top.value()
    integers = [n for x in numbers for n, _ in x._terms]
    p = max(integers)
    for n in integers:
        p = common if (common := gcd(p, n)) > 1 else p
    a = [from_terms(((n, ()), c) for (n, _), c in t if n % p) for t in terms]
    b = [from_terms(((n // p, ()), c) for (n, _), c in t if not n % p) for t in terms]
    return a, b, from_terms([((p, ()), fmpq(1))])


def root_within(x: Surd, tower: list[Radical], fuel: int = 12) -> Surd | None:
    """√x in these radicals and in roots of rationals, or None if the search finds none.

    If (u + v√r)² = a + b√r, then a² - b²r is a square s², and u² = (a ± s)/2.
    """
    if (side := x.sign()) <= 0:
        return None if side else Surd(0)
    if (value := x.rational()) is not None:
        return _rational_root(value)
    if not fuel or len(tower) > _DENEST_RADICALS or len(x._terms) > 2**_DENEST_RADICALS:
        return None
    a, b, root = split(x, tower[-1] if tower else None)
    below, square = tower[:-1], root * root
    if not b._terms:
        if (u := root_within(a, below, fuel)) is not None:
            return u
        v = root_within(a * square, below, fuel)
        return None if v is None else v * root / square
    s = root_within(a * a - b * b * square, below, fuel - 1)
    if s is None or (not tower and _primes(a, b) % _primes(s)):
        return None
    for half in ((a + s) / 2, (a - s) / 2):
        if u := root_within(half, below, fuel - 1):
            return abs(u + b * root * u / (2 * half))
    return None


def _primes(*numbers: Surd) -> fmpz:
    result = fmpz(1)
    for n, _ in (monomial for x in numbers for monomial in x._terms):
        result = result.lcm(n)
    return result


@lru_cache(maxsize=4096)
def _radical_product(whole: int, mine: tuple[Radical, ...], theirs: tuple[Radical, ...]) -> Surd:
    result = from_terms([((whole, tuple(sorted({*mine} ^ {*theirs}))), fmpq(1))])
    for g in sorted({*mine} & {*theirs}):
        result *= g.radicand()
    return result


def _rational_root(r: fmpq) -> Surd:
    (above, n), (below, k) = _square_part(r.p), _square_part(r.q)
    return from_terms([((int(n * k), ()), fmpq(above, below * k))])


def _square_part(n: fmpz) -> tuple[fmpz, fmpz]:
    """(s, k) with n = s²k. Only in a large k can the square of a large prime stay hidden."""
    outside = inside = fmpz(1)
    if n.bit_length() > _FACTOR_BITS:
        small = n.gcd(_primorial())
        while small > 1:  # the primes that divide n once more go inside, and then out again
            once = small
            twice = (n := n // once).gcd(once)
            small = (n := n // twice).gcd(twice)
            outside, inside = outside * twice, inside * (once // twice)
    if n.is_square():
        return outside * n.isqrt(), inside
    for prime, power in n.factor() if n.bit_length() <= _FACTOR_BITS else [(n, 1)]:
        outside, inside = outside * prime ** (power // 2), inside * prime ** (power % 2)
    return outside, inside


@cache
def _primorial() -> fmpz:
    return fmpz.primorial_ui(2**16)  # type: ignore[arg-type]
