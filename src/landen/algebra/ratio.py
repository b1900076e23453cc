"""Quotients of polynomials in several symbols."""

from typing import TypeAlias

from flint import fmpq, fmpq_mpoly, fmpq_poly, fmpz

from landen.algebra.rational import RationalFunction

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
        return Ratio(self.num * other.den + other.num * self.den, self.den * other.den)

    def __mul__(self, other: Operand) -> "Ratio":
        other = self._like(other)
        return Ratio(self.num * other.num, self.den * other.den)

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
        return Ratio(self.num**n, self.den**n) if n >= 0 else Ratio(self.den**-n, self.num**-n)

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

    def derivative(self, symbol: str) -> "Ratio":
        return Ratio(
            self.num.derivative(symbol) * self.den - self.num * self.den.derivative(symbol), self.den**2
        )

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
