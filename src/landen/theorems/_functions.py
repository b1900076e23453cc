"""Even rational functions, in the paper's coordinates."""

from collections.abc import Iterable
from typing import Any, Generic

from flint import fmpq, fmpq_poly, fmpz_poly

from landen.algebra.dense import R
from landen.algebra.rational import is_even
from landen.support import caps
from landen.theorems._hypotheses import assume, coefficient, natural, rational


class EvenFunction(Generic[R]):
    """P/Q^(m+1), where Q = Σ a_j z^(2(p-j)) and P = Σ b_j z^(2((m+1)p-1-j)).

    Both lists start at the highest power, as in the paper. A short `b` is filled with zeros in front.

    >>> f = EvenFunction(b=[1, 0], a=[1, 4, 1], m=1)
    >>> f.p, f.b
    (2, (0, 0, 1, 0))
    """

    __slots__ = ("a", "b", "m")
    a: tuple[R, ...]
    b: tuple[R, ...]
    m: int

    def __init__(self, *, b: Iterable[R | int], a: Iterable[R | int], m: int = 0) -> None:
        above, below = [coefficient(c) for c in b], [coefficient(c) for c in a]
        self.m = natural(m, "m")
        assume(len(below) > 1 and not below[0] == 0, "deg Q >= 2")  # noqa: SIM201 (a ball is neither)
        length = (self.m + 1) * (len(below) - 1)
        caps.require(2 * length, 2 * caps.DEGREE, "the degree")
        assume(len(above) <= length, "deg P <= deg Q^(m+1) - 2")
        zero: Any = next((c * 0 for c in below + above if not isinstance(c, fmpq)), fmpq(0))
        self.a = tuple(zero + c for c in below)
        self.b = (zero,) * (length - len(above)) + tuple(zero + c for c in above)

    @staticmethod
    def of(num: fmpz_poly | fmpq_poly, den: fmpz_poly | fmpq_poly, m: int = 0) -> "EvenFunction[fmpq]":
        """num/den^(m+1), from two even polynomials in z."""
        sides = fmpq_poly(num), fmpq_poly(den)
        assume(all(is_even(side.numer()) for side in sides), "that P and Q are even")
        b, a = (side.coeffs()[::-2] for side in sides)
        return EvenFunction(b=b, a=a, m=m)

    @property
    def p(self) -> int:
        """Half the degree of Q."""
        return len(self.a) - 1

    def polynomials(self) -> tuple[fmpq_poly, fmpq_poly]:
        """P and Q^(m+1) as polynomials in z, which `landen.integrate` takes. For rational coefficients."""
        num, den = (in_z([rational(c, "a coefficient") for c in side]) for side in (self.b, self.a))
        caps.require_room(2 * len(self.b), (self.m + 1) * (den.numer().height_bits() + self.p))
        return num, den ** (self.m + 1)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, EvenFunction) and (self.b, self.a, self.m) == (other.b, other.a, other.m)

    def __repr__(self) -> str:
        return f"EvenFunction(b={list(self.b)}, a={list(self.a)}, m={self.m})"


def in_z(descending: Iterable[fmpq]) -> fmpq_poly:
    """The even polynomial with these coefficients."""
    return fmpq_poly([k for c in descending for k in (fmpq(0), c)][::-1])
