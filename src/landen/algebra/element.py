"""The elements of the field: numbers, formulas in parameters, and rational functions of the variable."""

from typing import TypeAlias

from flint import arb, fmpq, fmpq_mpoly, fmpz

from landen.algebra.field import Field, Point, Polynomial, height_bits, narrowed
from landen.algebra.rational import RationalFunction
from landen.algebra.tower import Surd
from landen.support.precision import precision

Operand: TypeAlias = "Element | Polynomial | fmpq | fmpz | int"


class Element:
    """num/den, with a monic denominator and no common factor that shows without the relations.

    Truth and equality know the relations: an element is false if `Field.is_zero` says so.
    """

    __slots__ = ("den", "field", "num")

    def __init__(
        self, field: Field, num: Polynomial | fmpq | fmpz | int, den: Polynomial | None = None
    ) -> None:
        """The caller knows that `den` is not zero."""
        num = num if isinstance(num, fmpq_mpoly) else field.context.constant(num)
        if den is None:
            den = field.one
        elif not den.is_one():
            if not (common := num.gcd(den)).is_one():
                num, den = num / common, den / common
            if (lead := den.leading_coefficient()) != 1:
                num, den = num / lead, den / lead
        self.field, self.num, self.den = field, num, den

    def like(self, other: Operand) -> "Element":
        """A number or a polynomial, as an element of the same field."""
        return other if isinstance(other, Element) else Element(self.field, other)

    def __add__(self, other: Operand) -> "Element":
        other = self.like(other)
        if self.den == other.den:
            return Element(self.field, self.num + other.num, self.den)
        common, times = self.den.gcd(other.den), self.field.multiply
        mine, theirs = self.den / common, other.den / common
        return Element(self.field, times(self.num, theirs) + times(other.num, mine), times(self.den, theirs))

    def __mul__(self, other: Operand) -> "Element":
        other, times = self.like(other), self.field.multiply
        den = other.den if self.den.is_one() else times(self.den, other.den)
        return Element(self.field, times(self.num, other.num), den)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Element":
        return Element(self.field, -self.num, self.den)

    def __sub__(self, other: Operand) -> "Element":
        return self + -other

    def __rsub__(self, other: Operand) -> "Element":
        return -self + other

    def __truediv__(self, other: Operand) -> "Element":
        other, times = self.like(other), self.field.multiply
        if not other:
            raise ZeroDivisionError("division by zero")
        return Element(self.field, times(self.num, other.den), times(self.den, other.num))

    def __rtruediv__(self, other: Operand) -> "Element":
        return self**-1 * other

    def __pow__(self, n: int) -> "Element":
        if n < 0 and not self:
            raise ZeroDivisionError("division by zero")
        num, den = self.field.power(self.num, abs(n)), self.field.power(self.den, abs(n))
        return Element(self.field, num, den) if n >= 0 else Element(self.field, den, num)

    def __bool__(self) -> bool:
        return not self.field.is_zero(self.num)

    def __eq__(self, other: object) -> bool:
        return not self - other if isinstance(other, Element | fmpq | fmpz | int) else NotImplemented

    def __repr__(self) -> str:
        return str(self.num) if self.den.is_one() else f"({self.num})/({self.den})"

    def reduced(self) -> "Element":
        if not self.field.related:
            return self
        return Element(self.field, self.field.reduced(self.num), self.field.reduced(self.den))

    def places(self) -> set[int]:
        return {*self.field.places(self.num), *self.field.places(self.den)}

    def height_bits(self) -> int:
        return max(height_bits(self.num), height_bits(self.den))

    def substituted(self, place: int, value: "Element") -> "Element":
        """For a generator on which no other one here depends."""

        def at(p: Polynomial) -> Element:
            total = self.like(0)
            for c in reversed(self.field.coefficients(p, place)):
                total = total * value + c
            return total

        return at(self.num) / at(self.den)

    # As a function of the variable

    def degree(self) -> int:
        if self.num.is_constant() and self.den.is_one():
            return 0
        return int(max(self.num.degrees()[0], self.den.degrees()[0]))

    def coefficients(self) -> list["Element"]:
        """Of a polynomial in the variable, from the highest power down."""
        return [Element(self.field, c, self.den) for c in reversed(self.field.coefficients(self.num))]

    def reflected(self) -> "Element":
        """f(-x)."""

        def mirrored(p: Polynomial) -> Polynomial:
            q, widened = narrowed(p)
            x, *others = q.context().gens()
            return widened(q.compose(-x, *others))

        return Element(self.field, mirrored(self.num), mirrored(self.den))

    def rational_function(self) -> RationalFunction | None:
        """The fast path: the same function on `fmpz_poly`, if its coefficients are rational."""
        reduced = self.reduced()
        num, den = self.field.univariate(reduced.num), self.field.univariate(reduced.den)
        return None if num is None or den is None else RationalFunction.of(num, den)

    # As a number

    def is_constant(self) -> bool:
        return self.places() <= self.field.constants

    def rational(self) -> fmpq | None:
        """The value, if the relations leave a rational number."""
        if self.den.is_one() and self.num.is_constant():
            return self.num.coefficient(0) if self.num else fmpq(0)
        reduced = self.reduced()
        return reduced.rational() if reduced.den.is_one() and reduced.num.is_constant() else None

    def surd(self) -> Surd | None:
        num, den = self.field.surd(self.num), self.field.surd(self.den)
        return None if num is None or den is None else num / den

    def sign(self) -> int:
        return self.field.sign(self.num) * self.field.sign(self.den)

    def ball(self, prec: int, point: Point | None = None) -> arb:
        with precision(prec):
            return self.field.ball(self.num, prec, point) / self.field.ball(self.den, prec, point)
