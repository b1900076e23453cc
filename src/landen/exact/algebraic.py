"""Real algebraic numbers, by minimal polynomial and place among its real roots."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from flint import acb, acb_poly, arb, fmpq, fmpq_poly, fmpz, fmpz_poly

from landen.algebra.dense import multiply
from landen.algebra.element import Element
from landen.algebra.field import Field, Generator
from landen.algebra.functions import algebraic_integer
from landen.algebra.tower import Surd, enclosure, split_all
from landen.certified.aberth import log_size
from landen.certified.roots import Roots
from landen.exact import budget
from landen.notation import tree
from landen.notation.tree import Expr, T
from landen.support import progress
from landen.support.precision import precision

Conjugates = Callable[[int], list[acb]]


def rounded(make: Callable[[int], acb_poly], degree: int) -> fmpz_poly:
    """A polynomial that is known to have integer coefficients, from enclosures that each hold one integer."""
    prec = 128
    while True:
        budget.afford(degree * prec, budget.POLYNOMIAL_BITS)
        progress.report("looking for the exact value")
        with precision(prec):
            balls = [c.real for c in make(prec).coeffs()]
            if all(c.is_finite() for c in balls):
                integers = [c.unique_fmpz() for c in balls if 4 * c.rad() < 1]
                if len(integers) == len(balls) and None not in integers:
                    return fmpz_poly(integers)  # type: ignore[arg-type]
                prec += max(0, *(log_size(c.rad()) + 2 for c in balls))
        prec += 64 + prec // 8


def with_roots(roots: Callable[[int], list[acb]], degree: int, lead: fmpz | int = 1) -> fmpz_poly:
    """The same, from its roots and its leading coefficient."""
    return rounded(lambda prec: acb_poly.from_roots(roots(prec)) * lead, degree)


def factor_with_root(factors: list[fmpz_poly], ball: Callable[[int], arb | acb]) -> fmpz_poly:
    """The one factor that vanishes at the number that the balls enclose. The others are ruled out."""
    prec = 128
    while len(factors) > 1:
        with precision(prec):
            x = ball(prec)
            factors = [factor for factor in factors if factor(x).contains(0)]
        prec *= 2
    return factors[0]


def at_roots_of(g: fmpz_poly, labels: list[T], values: Callable[[list[T], int], list[acb]]) -> list[T]:
    """The labels whose values are the roots of g, given that each root has just one."""
    prec = 128
    while len(labels) > g.degree():
        with precision(prec):
            labels = [k for k, x in zip(labels, values(labels, prec), strict=True) if g(x).contains(0)]
        prec *= 2
    return labels


@dataclass
class Algebraic:
    polynomial: fmpz_poly  # irreducible and primitive
    index: int  # how many of its real roots lie below this one

    def __reduce__(self) -> tuple[object, ...]:
        return _from_coefficients, ([int(c) for c in self.polynomial.coeffs()], self.index)

    @cached_property
    def roots(self) -> Roots:
        return Roots(self.polynomial)

    @staticmethod
    def root_of(p: fmpz_poly, ball: Callable[[int], arb]) -> "Algebraic":
        """The root of p that the balls enclose. It must be one."""
        return Algebraic.among_roots(factor_with_root([g for g, _ in p.factor()[1]], ball), ball)

    @staticmethod
    def among_roots(
        minimal: fmpz_poly, ball: Callable[[int], arb], conjugates: Conjugates | None = None
    ) -> "Algebraic":
        """The same, for a polynomial that is known to be irreducible. Its roots may be known too."""
        found, prec = Algebraic(minimal, 0), 128
        found.roots = Roots(minimal, conjugates)
        while True:
            with precision(prec):
                x = ball(prec)
            near = [i for i, root in enumerate(found.roots.real(prec)) if root.overlaps(x)]
            if len(near) < 2:
                (found.index,) = near
                return found
            prec *= 2

    @staticmethod
    def of(x: Surd) -> "Algebraic":
        """Multiplying t - x by its conjugate removes one square root from the coefficients."""
        p = [Surd(1), -x]
        while any(c.rational() is None for c in p):
            budget.afford(2 * (len(p) - 1), budget.MINIMAL_DEGREE)
            a, b, root = split_all(p)
            p = [c - d * (root * root) for c, d in zip(multiply(a, a), multiply(b, b), strict=True)]
        rational = fmpq_poly([c.rational() or fmpq(0) for c in reversed(p)])
        return Algebraic.root_of(rational.numer(), lambda prec: enclosure(x, prec))

    @property
    def degree(self) -> int:
        return self.polynomial.degree()

    @property
    def lead(self) -> fmpz:
        """This times any product of distinct conjugates is an algebraic integer."""
        return self.polynomial.leading_coefficient()

    def ball(self, prec: int) -> arb:
        return self.roots.real(prec)[self.index]

    def __add__(self, other: "Algebraic") -> "Algebraic":
        degree = self.degree * other.degree
        budget.afford(degree, budget.SUM_DEGREE)

        def sums(prec: int) -> list[acb]:
            return [a + b for a in self.roots.all(prec) for b in other.roots.all(prec)]

        resultant = with_roots(sums, degree, self.lead**other.degree * other.lead**self.degree)

        def own(prec: int) -> arb:
            return self.ball(prec) + other.ball(prec)

        minimal = factor_with_root([g for g, _ in resultant.factor()[1]], own)
        return Algebraic.among_roots(minimal, own, sums if minimal.degree() == degree else None)

    def element(self, field: Field) -> Element:
        """The generator is the algebraic integer `lead` times this number."""
        with precision(128):
            largest = max(abs(z * self.lead).abs_upper().fmpq() for z in self.roots.at(128))
        monic = fmpq_poly(self.polynomial)(fmpq_poly([0, 1], self.lead)) * self.lead ** (self.degree - 1)
        generator = Generator(
            "CRootOf",
            self.tree(),
            ball=lambda prec: self.ball(prec) * self.lead,
            bound=int(largest.ceil()) + 1,
        )
        return algebraic_integer(field, generator, monic.numer()) / self.lead

    def tree(self) -> Expr:
        parts = tree.polynomial(self.polynomial, tree.name("x")), tree.number(self.index)
        return Expr("CRootOf", parts, data=self)


def _from_coefficients(coefficients: list[int], index: int) -> Algebraic:
    return Algebraic(fmpz_poly(coefficients), index)
