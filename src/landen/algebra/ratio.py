"""Quotients of polynomials in several symbols."""

from math import comb, prod
from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_poly, fmpz

from landen.algebra.rational import RationalFunction
from landen.support import caps

Operand: TypeAlias = "Ratio | fmpq | fmpz | int"


class Ratio:
    """num/den in lowest terms, with a monic denominator."""

    __slots__ = ("den", "num")

    def __init__(self, num: fmpq_mpoly, den: fmpq_mpoly | None = None) -> None:
        if den is None:
            den = num**0
        elif not den:
            raise ZeroDivisionError("division by zero")
        elif not den.is_one():
            common = num.gcd(den) * den.leading_coefficient()
            num, den = num / common, den / common
        self.num: fmpq_mpoly = num
        self.den: fmpq_mpoly = den

    def _like(self, other: Operand) -> "Ratio":
        return other if isinstance(other, Ratio) else Ratio(self.num.context().constant(other))

    def __add__(self, other: Operand) -> "Ratio":
        other = self._like(other)
        if self.den == other.den:
            return Ratio(self.num + other.num, self.den)
        common = self.den.gcd(other.den)
        mine, theirs = self.den / common, other.den / common
        return Ratio(_times(self.num, theirs) + _times(other.num, mine), _times(self.den, theirs))

    def __mul__(self, other: Operand) -> "Ratio":
        other = self._like(other)
        return Ratio(_times(self.num, other.num), _times(self.den, other.den))

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Ratio":
        return self * -1

    def __sub__(self, other: Operand) -> "Ratio":
        return self + -other

    def __rsub__(self, other: Operand) -> "Ratio":
        return -self + other

    def __truediv__(self, other: Operand) -> "Ratio":
        return self * self._like(other) ** -1

    def __rtruediv__(self, other: Operand) -> "Ratio":
        return self**-1 * other

    def __pow__(self, n: int) -> "Ratio":
        num, den = _raised(self.num, abs(n)), _raised(self.den, abs(n))
        return Ratio(num, den) if n >= 0 else Ratio(den, num)

    def __bool__(self) -> bool:
        return bool(self.num)

    def __eq__(self, other: object) -> bool:
        return not self - other if isinstance(other, Ratio | fmpq | fmpz | int) else NotImplemented

    def __repr__(self) -> str:
        return str(self.num) if self.den.is_one() else f"({self.num})/({self.den})"

    def rational(self) -> fmpq | None:
        if not (self.num.is_constant() and self.den.is_one()):
            return None
        return self.num.leading_coefficient() if self.num else fmpq(0)

    def in_one_symbol(self, symbol: str) -> RationalFunction | None:
        """The function of this symbol, if no other occurs."""
        place, sides = self.num.context().variable_to_index(symbol), []
        for p in (self.num, self.den):
            dense = [fmpq(0)] * (p.degrees()[place] + 1)
            for exponents, c in p.terms():
                if sum(exponents) != exponents[place]:
                    return None
                dense[exponents[place]] = c
            sides.append(fmpq_poly(dense))
        return RationalFunction.of(*sides)


def _times(a: fmpq_mpoly, b: fmpq_mpoly) -> fmpq_mpoly:
    if len(a) * len(b) > 10_000:
        degrees = [int(i + j) for i, j in zip(a.degrees(), b.degrees(), strict=True)]
        _require_size(degrees, len(a) * len(b) // 50, _bits(a) + _bits(b))  # most products of terms coincide
    product = a * b
    caps.require(len(product), caps.TERMS, "the number of terms")
    caps.require_polynomial(int(product.total_degree()), product.leading_coefficient().height_bits())
    return product


def _raised(a: fmpq_mpoly, n: int) -> fmpq_mpoly:
    if n > 1 and a:
        caps.require(n, caps.COEFFICIENT_BITS, "an exponent")
        degrees = [int(d) * n for d in a.degrees()]
        caps.require(max(degrees), caps.DEGREE, "the degree")
        _require_size(degrees, comb(n + len(a) - 1, n), n * (_bits(a) + (len(a) - 1).bit_length()))
    return a**n


def _bits(p: fmpq_mpoly) -> int:
    return max(c.height_bits() for c in p.coeffs())


def _require_size(degrees: list[int], terms: int, bits: int) -> None:
    caps.require_polynomial(max(degrees), bits, min(terms, prod(d + 1 for d in degrees)))
