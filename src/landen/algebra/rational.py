"""Rational functions with rational coefficients."""

from collections.abc import Iterable
from functools import reduce
from math import prod
from typing import NamedTuple

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from landen.algebra.powers import squarefree_part

_MINUS_X = fmpz_poly([0, -1])


def reflect(p: fmpz_poly) -> fmpz_poly:
    """p(-x)."""
    return p(_MINUS_X)


def reverse(p: fmpz_poly, degree: int) -> fmpz_poly:
    """x^degree p(1/x), for degree >= deg p."""
    return fmpz_poly(p.coeffs()[::-1]).left_shift(degree - p.degree())


def even_odd(p: fmpz_poly) -> tuple[fmpz_poly, fmpz_poly]:
    """The e and o with p(x) = e(x²) + x o(x²)."""
    # Not by `deflate`: unless p is even it leaves zero leading coefficients, on which `gcd` fails.
    coefficients = p.coeffs()
    return fmpz_poly(coefficients[::2]), fmpz_poly(coefficients[1::2])


def is_even(p: fmpz_poly) -> bool:
    return p.is_constant() or p.deflation()[1] % 2 == 0


def deflated(p: fmpz_poly) -> fmpz_poly:
    """The q with p(x) = q(x²). FLINT's `deflate` takes on trust that there is one."""
    assert is_even(p)
    return p.deflate(2)


def sign(x: fmpz | fmpq) -> int:
    return (x > 0) - (x < 0)


def common_factor(rationals: Iterable[fmpq]) -> fmpq:
    """The positive rational that leaves coprime integers, or 0 if all are 0."""
    return reduce(fmpq.gcd, rationals, fmpq(0))


def has_mixed_signs(p: fmpz_poly) -> bool:
    """If not, p has no positive root."""
    coefficients = p.coeffs() or [fmpz(0)]
    return min(coefficients) < 0 < max(coefficients)


def balancing_exponent(p: fmpz_poly) -> int:
    """The k for which the geometric mean of the sizes of p's roots is about 2^k. Needs p(0) != 0."""
    n = max(p.degree(), 1)
    return (2 * (p[0].bit_length() - p.leading_coefficient().bit_length()) + n) // (2 * n)


def stretch(p: fmpz_poly, k: int, degree: int) -> fmpz_poly:
    """p(2^k x), times 2^(-k degree) if k is negative to keep it integral. Needs degree >= deg p."""
    offset = max(0, -k * degree)
    return fmpz_poly([c << (offset + k * i) for i, c in enumerate(p.coeffs())])


class RationalFunction(NamedTuple):
    """A quotient of integer polynomials. `of` makes one in lowest terms, which is what all users assume."""

    num: fmpz_poly
    den: fmpz_poly

    @staticmethod
    def of(num: fmpz_poly | fmpq_poly, den: fmpz_poly | fmpq_poly) -> "RationalFunction":
        if isinstance(num, fmpq_poly):
            den = den * num.denom()
            num = num.numer()
        if isinstance(den, fmpq_poly):
            num = num * den.denom()
            den = den.numer()
        common = num.gcd(den)
        if den.leading_coefficient() < 0:
            common = -common
        # Dividing by 1 copies, which matters because the caller's polynomials are mutable.
        return RationalFunction(num // common, den // common)

    def is_even(self) -> bool:
        return is_even(self.den) and is_even(self.num)

    def reflected(self) -> "RationalFunction":
        return RationalFunction(reflect(self.num), reflect(self.den))

    def folded(self) -> "RationalFunction":
        """f(x) + f(-x), whose integral over [0, oo) is that of f over the line."""
        if self.is_even():
            return RationalFunction(2 * self.num, self.den)
        mirror = reflect(self.den)
        return RationalFunction.of(2 * even_odd(self.num * mirror)[0].inflate(2), self.den * mirror)

    def distinct_poles(self) -> fmpz_poly:
        """The squarefree part of the denominator."""
        return squarefree_part(self.den)

    def degree(self) -> int:
        return max(self.num.degree(), self.den.degree())

    def height_bits(self) -> int:
        return max(self.num.height_bits(), self.den.height_bits())


def exact_root(r: fmpq, index: int) -> fmpq | None:
    """The real root of this index, if it is rational; the positive one of two."""
    root = fmpq(abs(r.p).root(index), r.q.root(index)) * sign(r)
    return root if root**index == r else None


def perfect_power(r: fmpq) -> tuple[fmpq, int]:
    """(base, k) with r = base^k, for r > 0. Prime factors of k past 64 are not looked for."""
    exponent = 1
    for k in range(2, min(r.height_bits(), 64) + 1):
        while (root := exact_root(r, k)) is not None and root != r:
            r, exponent = root, exponent * k
    return r, exponent


def halved(p: fmpq_poly) -> tuple[fmpq, fmpq_poly] | None:
    """(c, q) with p(x) = x^n q(x + c/x) and c rational, if there are such. Needs p(0) != 0."""
    n, odd = divmod(p.degree(), 2)
    size = None if odd or not n else exact_root(abs(p[0] / p[2 * n]), n)
    for c in (size, -size) if size else ():
        if all(p[n - k] == p[n + k] * c**k for k in range(1, n + 1)):
            # x^k + (c/x)^k is Dickson's polynomial in x + c/x.
            q, last, dickson = fmpq_poly([p[n]]), fmpq_poly([2]), fmpq_poly([0, 1])
            for k in range(1, n + 1):
                q, last, dickson = q + dickson * p[n + k], dickson, dickson.left_shift(1) - last * c
            return c, q
    return None


def partial_fractions(num: fmpq_poly, parts: list[fmpq_poly]) -> list[fmpq_poly]:
    """The numerators over these coprime denominators of the proper fraction num/Π parts."""
    if not parts:
        return []
    whole, rest = prod(parts, start=fmpq_poly([1])), num
    largest = max(range(len(parts)), key=lambda k: parts[k].degree())  # the dearest inverse is spared
    numerators = []
    for part in parts[:largest] + parts[largest + 1 :]:
        others = whole // part
        numerators.append(num % part * inverse(others, part) % part)
        rest -= numerators[-1] * others
    numerators.insert(largest, rest // (whole // parts[largest]))
    return numerators


def inverse(p: fmpq_poly, modulus: fmpq_poly) -> fmpq_poly:
    """For coprime polynomials."""
    return (p % modulus).xgcd(modulus)[1]


def residues(a: fmpq_poly | fmpz_poly, q: fmpz_poly) -> fmpq_poly:
    """The c = a/q' mod q, whose value at each root of a squarefree q is the residue of a/q there."""
    return a * inverse(fmpq_poly(q.derivative()), fmpq_poly(q)) % q


def centre(p: fmpz_poly) -> fmpq:
    """The mean of the roots."""
    return fmpq(-p[p.degree() - 1], p.degree() * p.leading_coefficient())


def shifted(p: fmpz_poly | fmpq_poly, by: fmpq) -> fmpq_poly:
    """p(x + by)."""
    return fmpq_poly(p)(fmpq_poly([by, 1]))


def simplest_between(a: fmpq, b: fmpq, most_bits: int) -> fmpq | None:
    """The fraction with the smallest denominator in [a, b], if that has at most so many bits."""
    if a <= 0:
        mirrored = fmpq(0) if b >= 0 else simplest_between(-b, -a, most_bits)
        return None if mirrored is None else -mirrored
    (p, q), (r, s) = (fmpz(1), fmpz(0)), (fmpz(0), fmpz(1))  # the last two convergents
    while q.bit_length() <= most_bits:
        if a.ceil() <= b:
            found = fmpq(a.ceil() * p + r, a.ceil() * q + s)
            return found if found.q.bit_length() <= most_bits else None
        whole = a.floor()
        a, b, p, q, r, s = 1 / (b - whole), 1 / (a - whole), whole * p + r, whole * q + s, p, q
    return None


def integral_multiple(c: fmpq_poly, q: fmpz_poly) -> fmpz:
    """An N that makes N c(t)/√-t an algebraic integer at each root of q. Both lead·t and q(0)/t are such."""
    return c.denom() * q.leading_coefficient() ** max(c.degree(), 0) * abs(q[0])
