"""The integral of an even function over [0, oo): the paper's algorithm, and what takes over where it stops.

Polynomials here are in t = z².
"""

from contextlib import suppress
from functools import partial
from math import gcd, prod
from typing import Any

from flint import fmpq, fmpq_poly, fmpz_poly

from landen import theorems
from landen.algebra.hermite import hermite_reduce
from landen.algebra.interval import HALF_LINE
from landen.algebra.rational import RationalFunction, deflated, exact_root
from landen.algebra.tower import Surd
from landen.exact import budget
from landen.exact.algebraic import Algebraic
from landen.exact.derivation import Derivation
from landen.exact.factors import factored, fractions_over
from landen.exact.root_sums import even_root_sum
from landen.exact.shapes import factor, tidy_shape
from landen.exact.square_roots import NotInSquareRoots, in_square_roots
from landen.exact.stable_factor import by_conjugates, by_rational_factor, by_small_field
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support import progress
from landen.theorems import EvenFunction


def times_pi(x: Surd) -> Expr:
    return tidy_shape(x).times(factor(tree.PI)).tree()


class EvenParts:
    """The integral divided by π, as `surd` plus the `algebraic` numbers plus the `root_sums`."""

    def __init__(self, f: RationalFunction, derivation: Derivation) -> None:
        self.surd = Surd(0)
        self.algebraic: list[Algebraic] = []
        self.root_sums: list[Expr] = []
        self._steps = derivation
        self._solve(f, "J")

    def _solve(self, f: RationalFunction, name: str) -> None:
        """Hermite reduction if the sums are long, or Theorem 2.1 on the whole; then partial fractions."""
        if not f.num:
            return None
        progress.report("looking for the exact value")
        scale, factors, irreducible = factored(deflated(f.den))
        num = fmpq_poly(deflated(f.num)) / scale
        powers, degrees = [k for _, k in factors], [q.degree() for q, _ in factors]
        if _has_long_sums(num, f.den.degree() // 2, degrees):
            if max(powers) > 1:
                return self._solve(self._simple_poles(f, name), name)
        elif len(factors) > 1 and max(degrees) > 2:
            power = gcd(*powers)
            whole = _function(num, prod((q ** (k // power) for q, k in factors), start=fmpz_poly([1])), power)
            if (balanced := _balanced(whole)) is not None and isinstance(balanced.a[0], fmpq):
                return self._solve(_rational(self._reduce(whole, balanced, name)), name)
        parts = fractions_over(num, factors)
        integrals = [partial(self._steps.even, _function(*part)) for part in parts]
        names = self._steps.split("partial fractions", name, integrals)
        for (a, q, k), own in zip(parts, names, strict=True):
            self._over_factor(a, q, k, own, irreducible and len(parts) == len(factors))
        return None

    def _over_factor(self, a: fmpq_poly, q: fmpz_poly, k: int, name: str, irreducible: bool) -> None:
        if self._by_the_paper(_function(a, q, k), name):
            return None
        if k > 1:
            return self._solve(self._simple_poles(_rational(_function(a, q, k)), name), name)
        if irreducible and (multiple := by_rational_factor(a, q)) is not None:
            rule = "the denominator is H(iz)H(-iz) with H rational and stable: Routh's algorithm"
            return self._found(rule, name, Surd(multiple))
        with suppress(budget.OverBudget):
            budget.insist(irreducible)
            small = q.degree() <= budget.SIGN_CHOICES_DEGREE
            value = (by_conjugates if small else by_small_field)(a, q)
            rule = "the minimal polynomial of the sum of the residues"
            with suppress(budget.OverBudget, NotInSquareRoots):
                return self._found(f"{rule}, solved in square roots", name, in_square_roots(value))
            self.algebraic.append(value)
            return self._steps.note(rule, name, lambda: tree.product(tree.PI, value.tree()))
        self.root_sums.append(root_sum := even_root_sum(a, q))
        return self._steps.note("the residue theorem", name, lambda: factor(tree.PI, root_sum).tree())

    def _by_the_paper(self, f: EvenFunction[Any], name: str) -> bool:
        """Whether reductions and Landen steps lead to the quadratic, quartic or octic formula."""
        mark = len(self._steps.steps)
        if f.p <= 2:
            rule = "Corollary 3.2" if f.p == 2 else "Wallis' formula and the beta integral"
            formula = theorems.quartic_integral if f.p == 2 else theorems.quadratic_integral
            self._found(rule, name, formula(f))
            return True
        if f.p % 2 or f.p * len(f.b) > budget.THEOREM_TERMS:
            return False
        image = f
        for step in range(1 + (budget.LANDEN_STEPS if len(f.b) <= 32 else 0)):
            if step:
                image = theorems.landen_step(image)
                self._steps.note("Theorem 5.1, a Landen step", name, partial(self._steps.even, image))
            if (balanced := _balanced(image)) is not None:
                if f.p == 4 and balanced is image and sum(map(bool, image.b)) <= 8:
                    self._found("Theorem 4.1", name, _octic(image))
                    return True
                reduced = self._reduce(image, balanced, name)
                if isinstance(reduced.a[0], fmpq):
                    self._solve(_rational(reduced), name)
                    return True
                if self._by_the_paper(reduced, name):
                    return True
                break
        del self._steps.steps[mark:]
        return False

    def _reduce(self, f: EvenFunction[Any], balanced: EvenFunction[Any], name: str) -> EvenFunction[Any]:
        if balanced is not f:
            self._steps.note("scaling to a symmetric denominator", name, partial(self._steps.even, balanced))
        reduced = theorems.reduce_symmetric(balanced)
        self._steps.note("Theorem 2.1, the reduction", name, partial(self._steps.even, reduced))
        return reduced

    def _simple_poles(self, f: RationalFunction, name: str) -> RationalFunction:
        rest = hermite_reduce(f, HALF_LINE).rest  # the rational part is odd, and vanishes at both ends
        self._steps.note("Hermite reduction", name, partial(self._steps.integral, *rest))
        return rest

    def _found(self, rule: str, name: str, value: Surd) -> None:
        self.surd += value
        self._steps.note(rule, name, partial(times_pi, value))


def _has_long_sums(num: fmpq_poly, degree: int, factor_degrees: list[int]) -> bool:
    """The quadratic and quartic formulas skip the numerator's zero coefficients."""
    terms = sum(map(bool, num.coeffs())) if factor_degrees in ([1], [2]) else degree
    return terms * degree > budget.THEOREM_TERMS or (len(factor_degrees) > 1 and degree > 60)


def _function(num: fmpq_poly, base: fmpz_poly, power: int) -> EvenFunction[fmpq]:
    return EvenFunction(b=num.coeffs()[::-1], a=fmpq_poly(base).coeffs()[::-1], m=power - 1)


def _rational(f: EvenFunction[fmpq]) -> RationalFunction:
    return RationalFunction.of(*f.polynomials())


def _octic(f: EvenFunction[Any]) -> Surd:
    lead, a2, twice_a1, *_ = f.a
    terms = (
        c * theorems.octic(n, f.m, twice_a1 / (2 * lead), a2 / lead) for n, c in enumerate(f.b[::-1]) if c
    )
    return sum(terms, Surd(0)) / Surd(lead) ** (f.m + 1)


def _balanced(f: EvenFunction[Any]) -> EvenFunction[Any] | None:
    """f with z scaled by λ, if that makes its denominator symmetric of a degree that 4 divides.

    It does if a_(p-j) = a_j c^(p/2-j) for all j, with c = λ⁴ > 0.
    """
    a, half = f.a, f.p // 2
    if f.p % 2:
        return None
    if a == a[::-1]:
        return f
    j = max(j for j in range(half) if a[j])
    c = _root(Surd(a[f.p - j] / a[j]), half - j)
    if c is None or any(a[f.p - j] != a[j] * c ** (half - j) for j in range(half)):
        return None
    square = c.sqrt()
    scale = square.sqrt()
    sides = [
        [k * square**i * outer for i, k in enumerate(side[::-1])][::-1]
        for side, outer in ((f.b, scale), (a, 1))
    ]
    b, a_scaled = ([k if k.rational() is None else k.rational() for k in side] for side in sides)
    return EvenFunction(b=b, a=a_scaled, m=f.m)


def _root(x: Surd, index: int) -> Surd | None:
    """The positive root, if it is rational or a square root."""
    if x <= 0:
        return None
    while index % 2 == 0:
        x, index = x.sqrt(), index // 2
    if index == 1:
        return x
    rational = x.rational()
    root = None if rational is None else exact_root(rational, index)
    return None if root is None else Surd(root)
