"""Arithmetic in ℚ[x] modulo an irreducible polynomial."""

from typing import TypeAlias

from flint import fmpq, fmpq_mat, fmpq_poly, fmpz, fmpz_poly

from landen.algebra.rational import inverse

Operand: TypeAlias = "Residue | fmpq | fmpz | int"


class Residue:
    __slots__ = ("modulus", "value")

    def __init__(self, value: fmpq_poly, modulus: fmpq_poly) -> None:
        self.value, self.modulus = value % modulus, modulus

    def __add__(self, other: Operand) -> "Residue":
        return Residue(self.value + (other.value if isinstance(other, Residue) else other), self.modulus)

    def __mul__(self, other: Operand) -> "Residue":
        return Residue(self.value * (other.value if isinstance(other, Residue) else other), self.modulus)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Residue":
        return self * -1

    def __sub__(self, other: Operand) -> "Residue":
        return self + -other

    def __rtruediv__(self, other: Operand) -> "Residue":
        if not self:
            raise ZeroDivisionError("division by zero")
        return Residue(inverse(self.value, self.modulus), self.modulus) * other

    def __bool__(self) -> bool:
        return bool(self.value)

    def minimal_polynomial(self, most: int) -> fmpz_poly | None:
        """None if its degree is past `most`."""
        powers = [self * 0 + 1]
        for degree in range(1, most + 1):
            powers.append(powers[-1] * self)
            if self.modulus.degree() % degree == 0 and (found := powers[-1].in_terms_of(powers[:-1])):
                return fmpq_poly([*(-c for c in found), 1]).numer()
        return None

    def in_terms_of(self, basis: list["Residue"]) -> list[fmpq] | None:
        """The coordinates in these independent elements, if it lies in their span."""
        rows = [[e.value[k] for e in (*basis, self)] for k in range(self.modulus.degree())]
        reduced, rank = fmpq_mat(rows).rref()
        return [reduced[i, len(basis)] for i in range(len(basis))] if rank == len(basis) else None
