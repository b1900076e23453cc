"""Denominators that divide a binomial, over [0, oo). With s = (r + 1)/n and c > 0,

∫ x^r dx/(x^n + c) = π c^(s-1)/(n sin πs),    and as a principal value    ∫ x^r dx/(1 - x^n) = π/(n tan πs).
"""

from math import lcm
from typing import NamedTuple

from flint import arb, fmpq, fmpq_poly, fmpz_poly

from landen.algebra.rational import RationalFunction, exact_root
from landen.algebra.tower import Surd
from landen.exact import budget
from landen.exact.algebraic import Algebraic
from landen.exact.shapes import Shape, added, factor, shape_of
from landen.exact.square_roots import in_square_roots
from landen.notation import tree

_TERMS = 6  # more are no shorter than the other forms
_CYCLOTOMIC_DEGREE = 200


class Term(NamedTuple):
    """scale · base^exponent/function(π angle), where 0 < angle <= 1/2."""

    scale: fmpq
    base: fmpq
    exponent: fmpq
    function: str
    angle: fmpq

    def degree(self) -> int:
        """Of cos(2π angle)."""
        return max(int(self.angle.q.euler_phi()) // 2, 1)

    def obstacle(self) -> str | None:
        """Why square roots cannot express it. If both factors resist they do not cancel: the radical makes a
        field of odd degree that is not normal, and the angle an abelian one."""
        if int(self.exponent.q).bit_count() > 1:
            return f"it holds a real radical of degree {self.exponent.q}, which is not a power of 2"
        if self.degree().bit_count() > 1:
            return (
                f"it holds the angle {self.angle}*pi, and the regular {self.angle.q}-gon is not constructible"
            )
        return None

    def _radical(self) -> Surd:
        root = Surd(self.base)
        for _ in range(self.exponent.q.bit_length() - 1):
            root = root.sqrt()
        return root ** int(self.exponent.p)

    def _reciprocal(self) -> Surd:
        budget.afford(self.degree(), budget.SQUARE_ROOT_DEGREE)
        polynomial = fmpz_poly.cos_minpoly(int(self.angle.q))
        cosine = (
            in_square_roots(Algebraic.root_of(polynomial, lambda _: 2 * arb.cos_pi_fmpq(2 * self.angle))) / 2
        )
        return ((2 if self.function == "sin" else 1 + cosine) / (1 - cosine)).sqrt()

    def surd(self) -> Surd:
        """For a term with no obstacle."""
        budget.afford(int(self.exponent.q), 2 * budget.SQUARE_ROOT_DEGREE)
        return self._radical() * self._reciprocal() * self.scale

    def shape(self) -> Shape:
        outside, radical = Surd(self.scale), factor(tree.power(tree.number(self.base), self.exponent))
        if self.exponent.q <= 2:
            outside, radical = outside * self._radical(), factor()
        if self.degree() == 1:
            return shape_of(outside * self._reciprocal()).times(radical)
        wave = tree.call(self.function, tree.multiple(self.angle, tree.PI))
        return shape_of(outside).times(radical).times(Shape(fmpq(1), (), (wave,)))


def sine_terms(f: RationalFunction) -> list[Term] | None:
    """The integral divided by π, for a proper f with simple poles, if a few such terms give it."""
    if f.den.degree() < 2:
        return None
    options = [terms for binomial in _binomials(f.den) if (terms := _terms(f, binomial)) is not None]
    return min(options, key=len, default=None)


def sine_shape(terms: list[Term]) -> Shape:
    return added([term.shape() for term in terms], together=True).times(factor(tree.PI))


def _binomials(den: fmpz_poly) -> list[fmpz_poly]:
    if den.deflation()[0].degree() == 1:
        return [den] if den[0] > 0 else []
    if den.degree() > _CYCLOTOMIC_DEGREE or abs(den[0]) != den.leading_coefficient():
        return []
    orders = [q.is_cyclotomic() for q, _ in den.factor()[1]]
    if not all(orders) or 1 in orders or (n := lcm(*orders)) > 4 * _CYCLOTOMIC_DEGREE:
        return []
    x = fmpz_poly([0, 1])
    return [p for p in (x ** (n // 2) + 1, x**n - 1) if not fmpq_poly(p) % den]


def _terms(f: RationalFunction, binomial: fmpz_poly) -> list[Term] | None:
    n, lead = binomial.degree(), binomial.leading_coefficient()
    c, num = fmpq(binomial[0], lead), fmpq_poly(f.num * binomial) // f.den / (lead * n)
    scales: dict[tuple[fmpq, fmpq, str, fmpq], fmpq] = {}
    for r, k in enumerate(num.coeffs()):
        s = fmpq(r + 1, n)
        if k and c > 0:
            outside, base, exponent = _power(c, s)
            key, scale = (base, exponent, "sin", min(s, 1 - s)), k * outside / c
        elif k and 2 * s != 1:
            key, scale = (fmpq(1), fmpq(0), "tan", min(s, 1 - s)), -k if 2 * s < 1 else k
        else:
            continue
        scales[key] = scales.get(key, fmpq(0)) + scale
        if len(scales) > 2 * _TERMS:
            return None
    terms = [Term(scale, *key) for key, scale in scales.items() if scale]
    return terms if len(terms) <= _TERMS else None


def _power(c: fmpq, s: fmpq) -> tuple[fmpq, fmpq, fmpq]:
    """c^s as outside · base^exponent, where the base is no power that the exponent's denominator cancels."""
    for prime, _ in s.q.factor():
        while s.q % prime == 0 and (root := exact_root(c, int(prime))) is not None:
            c, s = root, s * prime
    if c.p == 1:
        c, s = 1 / c, -s
    return c ** int(s.floor()), c if s.q > 1 else fmpq(1), s - s.floor()
