"""Quotients of polynomials in a variable and irrational constants: what an expression evaluates to."""

from collections.abc import Callable
from dataclasses import dataclass

from flint import arb, fmpq, fmpz, fmpz_mpoly

from landen.algebra.constants import Atom, Ring
from landen.algebra.rational import RationalFunction
from landen.support import caps
from landen.support.errors import InputError

_ROOT_INDEX = 1000  # a higher root is kept as exp(log(c)/n)


@dataclass(frozen=True, slots=True)
class Quotient:
    """num/den. The denominator is not the zero function, and the two share no factor that the ring sees."""

    ring: Ring
    num: fmpz_mpoly
    den: fmpz_mpoly

    @staticmethod
    def of(ring: Ring, value: fmpz_mpoly | fmpq | fmpz | int) -> "Quotient":
        if isinstance(value, fmpz_mpoly):
            return Quotient(ring, value, ring.integer(1))
        value = fmpq(value)
        return Quotient(ring, ring.integer(value.p), ring.integer(value.q))

    def _reduced(self, num: fmpz_mpoly, den: fmpz_mpoly) -> "Quotient":
        if not den.is_one():
            common = self.ring.gcd(num, den) * (1 if den.leading_coefficient() > 0 else -1)
            num, den = num / common, den / common
        return Quotient(self.ring, num, den)

    def __neg__(self) -> "Quotient":
        return Quotient(self.ring, -self.num, self.den)

    def __add__(self, other: "Quotient") -> "Quotient":
        if self.den == other.den:
            return self._reduced(self.num + other.num, self.den)
        times = self.ring.multiply
        common = self.ring.gcd(self.den, other.den)
        mine, theirs = self.den / common, other.den / common
        return self._reduced(times(self.num, theirs) + times(other.num, mine), times(self.den, theirs))

    def __sub__(self, other: "Quotient") -> "Quotient":
        return self + -other

    def __mul__(self, other: "Quotient") -> "Quotient":
        times = self.ring.multiply
        return self._reduced(times(self.num, other.num), times(self.den, other.den))

    def __truediv__(self, other: "Quotient") -> "Quotient":
        return self * other**-1

    def __pow__(self, n: int) -> "Quotient":
        if n >= 0:
            return Quotient(self.ring, self.ring.power(self.num, n), self.ring.power(self.den, n))
        den = self.ring.trim(self.num)
        if not den:
            raise ZeroDivisionError
        inverse = Quotient(self.ring, self.den, den)
        return inverse if n == -1 else inverse**-n

    def scaled(self, factor: fmpq | int) -> "Quotient":
        return self * Quotient.of(self.ring, factor)

    def degree(self) -> int:
        return int(max(self.num.degrees()[0], self.den.degrees()[0]))

    def height_bits(self) -> int:
        return max(c.bit_length() for p in (self.num, self.den) for c in p.coeffs())

    def is_constant(self) -> bool:
        return self.num.degrees()[0] <= 0 and self.den.degrees()[0] == 0

    def rational(self) -> fmpq | None:
        """The value, if it is written without the variable and without irrational constants."""
        if not (self.num.is_constant() and self.den.is_constant()):
            return None
        return fmpq(self.num.leading_coefficient(), self.den.leading_coefficient()) if self.num else fmpq(0)

    def rational_function(self) -> RationalFunction | None:
        num, den = self.ring.integer_polynomial(self.num), self.ring.integer_polynomial(self.den)
        return None if num is None or den is None else RationalFunction.of(num, den)

    # The rest is for constants

    def sign(self) -> int:
        return self.ring.sign(self.num) * self.ring.sign(self.den)

    def ball(self, prec: int) -> arb:
        """To be called with the working precision set."""
        return self.ring.ball(self.num, prec) / self.ring.ball(self.den, prec)

    def root(self, index: int) -> "Quotient":
        """The positive root of a positive constant."""
        if index > _ROOT_INDEX:
            return self.log().scaled(fmpq(1, index)).exp()
        ring, side = self.ring, self.ring.sign(self.den)
        num, den = side * self.num, side * self.den
        return self._reduced(ring.root(ring.multiply(num, ring.power(den, index - 1)), index), den)

    def exp(self) -> "Quotient":
        limit = Quotient.of(self.ring, caps.COEFFICIENT_BITS // 2)
        if (self - limit).sign() > 0 or (self + limit).sign() < 0:
            raise OverflowError
        return self._opaque(arb.exp) if self.num else Quotient.of(self.ring, 1)

    def log(self) -> "Quotient":
        for place, atom in self.ring.atoms.items():
            match atom.key:
                case ("exp", fmpz_mpoly() as num, fmpz_mpoly() as den):
                    for side, top, bottom in ((1, self.num, self.den), (-1, self.den, self.num)):
                        n = int(top.degrees()[place])
                        if n > 0 and bottom.is_one() and top == self.ring.context.gen(place) ** n:
                            return Quotient(self.ring, num, den).scaled(side * n)
        return Quotient.of(self.ring, 0) if self.rational() == 1 else self._opaque(arb.log)

    def atan(self) -> "Quotient":
        value = self.rational()
        if value is not None and value in (-1, 0, 1):
            return self.pi().scaled(value / 4)
        return self._opaque(arb.atan)

    def cos(self) -> "Quotient":
        turns = (self / self.pi()).rational()
        if turns is None:
            return self._opaque(arb.cos)
        return Quotient.of(self.ring, self.ring.two_cos_pi(turns)).scaled(fmpq(1, 2))

    def sin(self) -> "Quotient":
        return (self - self.pi().scaled(fmpq(1, 2))).cos()

    def tan(self) -> "Quotient":
        return self.sin() / self.cos()

    def Abs(self) -> "Quotient":
        return self.scaled(self.sign())

    def cot(self) -> "Quotient":
        return self.cos() / self.sin()

    def sec(self) -> "Quotient":
        return self.cos() ** -1

    def csc(self) -> "Quotient":
        return self.sin() ** -1

    def acot(self) -> "Quotient":
        """atan(1/x), as in SymPy and Mathematica."""
        return (self**-1).atan() if self.sign() else self.pi().scaled(fmpq(1, 2))

    def asin(self) -> "Quotient":
        one = self**0
        return (self / (one + _real_root(one - self * self))).atan().scaled(2)

    def acos(self) -> "Quotient":
        return self.pi().scaled(fmpq(1, 2)) - self.asin()

    def asinh(self) -> "Quotient":
        return (self + _real_root(self * self + self**0)).log()

    def acosh(self) -> "Quotient":
        return _real_log(self + _real_root(self * self - self**0))

    def atanh(self) -> "Quotient":
        return _real_log((self**0 + self) / (self**0 - self)).scaled(fmpq(1, 2))

    def acoth(self) -> "Quotient":
        return (self**-1).atanh()

    def pi(self) -> "Quotient":
        return Quotient.of(self.ring, self.ring.pi())

    def _opaque(self, function: Callable[[arb], arb]) -> "Quotient":
        atom = Atom((function.__name__, self.num, self.den), lambda prec: function(self.ball(prec)))
        return Quotient.of(self.ring, self.ring.constant(atom))


_OUTSIDE = "the value is not real: the argument is outside the function's domain"


def _real_root(c: Quotient) -> Quotient:
    if (side := c.sign()) < 0:
        raise InputError(_OUTSIDE)
    return c.root(2) if side else c.scaled(0)


def _real_log(c: Quotient) -> Quotient:
    if c.sign() <= 0:
        raise InputError(_OUTSIDE)
    return c.log()
