"""A checker of WZ certificates, for identities Σ_{j=0}^{k} summand(k, j) = closed(k) with first <= k <= N.

With F = summand/closed and the certificate G, the proof is

    F(k, j) - F(k+1, j) = G(k, j+1) - G(k, j)    for 0 <= j <= k,
    G(k, 0) = 0,    G(k, k+1) = F(k+1, k+1),

all for first <= k < N. Summing shows that Σ_j F(k, j) does not depend on k, and the base case shows that it
is 1. In each equation every factorial is proved to have an argument >= 0 and every denominator to be nonzero,
so no convention about poles is needed. (Wilf and Zeilberger, 1990.)
"""

from itertools import product
from math import prod
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

N, k, j = fmpq_mpoly_ctx.get(("N", "k", "j"), "lex").gens()
ONE = N**0

Factorials = tuple[fmpq_mpoly, ...]


class Rejected(Exception):
    pass


class Term(NamedTuple):
    """num/den · 2^twos · Π above!/Π below!. The exponent and the factorials' arguments are linear."""

    num: fmpq_mpoly = ONE
    den: fmpq_mpoly = ONE
    twos: fmpq_mpoly = 0 * ONE
    above: Factorials = ()
    below: Factorials = ()

    def __mul__(self, other: "Term") -> "Term":
        factorials = self.above + other.above, self.below + other.below
        return Term(self.num * other.num, self.den * other.den, self.twos + other.twos, *factorials)

    def __truediv__(self, other: "Term") -> "Term":
        return self * Term(other.den, other.num, -other.twos, other.below, other.above)

    def __neg__(self) -> "Term":
        return self._replace(num=-self.num)

    def at(self, new_k: fmpq_mpoly, new_j: fmpq_mpoly) -> "Term":
        def moved(p: fmpq_mpoly) -> fmpq_mpoly:
            return p.compose(N, new_k * ONE, new_j * ONE)

        above, below = (tuple(map(moved, side)) for side in (self.above, self.below))
        return Term(moved(self.num), moved(self.den), moved(self.twos), above, below)

    def absorbing(self, pole: fmpq_mpoly) -> "Term":
        """With 1/(pole · (pole - 1)!) written as 1/pole!, which is also defined where pole = 0."""
        below = list(self.below)
        below[below.index(pole - 1)] = pole
        return self._replace(den=self.den / pole, below=tuple(below))


def binomial(top: fmpq_mpoly, bottom: fmpq_mpoly) -> Term:
    return Term(above=(top,), below=(bottom, top - bottom))


def check(summand: Term, closed: Term, certificate: Term, first: int) -> None:
    """Raises Rejected unless the identity is proved."""
    if closed.at(k, j + 1) != closed:
        raise Rejected("the closed form depends on j")
    f, g = summand / closed, certificate
    _require_defined(closed, [k - first, N - k], "the closed form")  # F is too, so the closed form is not 0
    region = [k - first, N - 1 - k]
    _require_zero([f, -f.at(k + 1, j), -g.at(k, j + 1), g], [*region, j, k - j], "the WZ equation")
    _require_zero([g.at(k, 0)], region, "the lower boundary")
    _require_zero([g.at(k, k + 1), -f.at(k + 1, k + 1)], region, "the upper boundary")
    _require_zero([-Term(), *(f.at(first, i) for i in range(first + 1))], [N - first], "the base case")


def _require_zero(terms: list[Term], region: list[fmpq_mpoly], what: str) -> None:
    """The region is where each of those linear forms is >= 0.

    Factorials whose arguments differ by a constant are the least of them times a polynomial. After that all
    terms must hold the same factorials, which leaves an identity between rational functions.
    """
    least: dict[str, fmpq] = {"0": fmpq(0)}
    for term in terms:
        _require_defined(term, region, what)
        for form in term.above + term.below:
            key, shift = _split(form)
            least[key] = min(shift, least.get(key, shift))
    shapes, num, den = set(), 0 * ONE, ONE
    for term in terms:
        power, shift = _split(term.twos)
        sides, counts = [term.num * fmpq(2) ** int(shift), term.den], dict.fromkeys(least, 0)
        for side, forms in enumerate((term.above, term.below)):
            for form in forms:
                key, shift = _split(form)
                sides[side] *= prod((form - i for i in range(int(shift - least[key]))), start=ONE)
                counts[key] += (-1) ** side * (key != "0")
        shapes.add((power, *counts.values()))
        num, den = num * sides[1] + sides[0] * den, den * sides[1]
    if len(shapes) > 1 or num:
        raise Rejected(f"{what} does not hold")


def _split(form: fmpq_mpoly) -> tuple[str, fmpq]:
    if form.total_degree() > 1 or any(c.q != 1 for c in form.coeffs()):
        raise Rejected(f"{form} is not linear with integer coefficients")
    constant = form(0, 0, 0)
    return str(form - constant), constant


def _require_defined(term: Term, region: list[fmpq_mpoly], what: str) -> None:
    for form in term.above + term.below:
        if not _at_least_zero(form, region):
            raise Rejected(f"in {what}, ({form})! may have a negative argument")
    content, factors = term.den.factor()
    for factor in [ONE * 0] * (not content) + [factor for factor, _ in factors]:
        if not (_at_least_zero(factor - 1, region) or _at_least_zero(-factor - 1, region)):
            raise Rejected(f"in {what}, the denominator {factor} may vanish")


def _at_least_zero(form: fmpq_mpoly, region: list[fmpq_mpoly]) -> bool:
    """By finding the form as a constant >= 0 plus a combination of the region's, with weights >= 0."""
    for weights in product(range(5), repeat=len(region)):
        rest = form - sum(w * bound for w, bound in zip(weights, region, strict=True))
        if rest.is_constant() and rest(0, 0, 0) >= 0:
            return True
    return False
