"""Writing algebraic numbers in square roots, or showing that it cannot be done.

Square roots reach α exactly when its Galois group is a 2-group. Then ℚ(α) has a subfield of index 2, which
pairs off the conjugates. Such a pairing shows as a factor of degree n/2 in the polynomial that has one root
for each pair of conjugates. Its root is written first, and α solves a quadratic over it.
"""

from collections.abc import Callable
from functools import partial
from itertools import combinations, count
from operator import add, mul

from flint import acb, acb_poly, fmpq_poly, fmpz, fmpz_poly, nmod_poly

from landen.algebra.dense import value_at
from landen.algebra.rational import centre, deflated, is_even, residues, shifted
from landen.algebra.tower import Surd
from landen.certified.roots import Roots
from landen.exact import budget
from landen.exact.algebraic import Algebraic, at_roots_of, rounded, with_roots

_PRIMES = [p for p in range(101, 400) if fmpz(p).is_prime()]

Pair = tuple[int, int]


class NotInSquareRoots(Exception):
    """Proved. The message gives the reason."""


def in_square_roots(x: Algebraic) -> Surd:
    """Raises NotInSquareRoots, or OverBudget if the question stays open."""
    require_two_group(x.polynomial)
    budget.afford(x.degree, budget.SQUARE_ROOT_DEGREE)
    middle = centre(x.polynomial)
    if x.degree == 1:
        return Surd(middle)
    if is_even(centred := shifted(x.polynomial, middle).numer()):
        lower = Algebraic.root_of(deflated(centred), lambda prec: (y := x.ball(prec) - middle) * y)
        real = len(x.roots.real(64))
        return middle + in_square_roots(lower).sqrt() * (1 if 2 * x.index >= real else -1)
    for k in count():
        pairs = _Pairs(x.polynomial, x.roots, k)
        if halves := [g for g in pairs.simple if 2 * g.degree() == x.degree]:
            g = min(halves, key=fmpz_poly.height_bits)
            pair = next(pair for pair in pairs.orbit(g) if x.index in pair)
            mean, square = pairs.quadratic(g, pair)
            return mean + square.sqrt() * (1 if x.index == max(pair) else -1)
        if pairs.squarefree:
            break
    raise NotInSquareRoots(
        f"it generates or contains a field of degree {x.degree} with no subfield of index 2"
    )


def require_two_group(p: fmpz_poly) -> None:
    """By Dedekind's theorem, the degrees of the factors modulo a good prime are the cycles of an element."""
    n = p.degree()
    if n.bit_count() > 1:
        raise NotInSquareRoots(f"its minimal polynomial has degree {n}, which is not a power of 2")
    for prime in _PRIMES if n > 2 else ():
        factors = nmod_poly(p, prime).factor()[1] if p.leading_coefficient() % prime else []
        odd = [f.degree() for f, _ in factors if f.degree().bit_count() > 1]
        if odd and all(k == 1 for _, k in factors):
            raise NotInSquareRoots(
                f"its minimal polynomial, of degree {n}, has an irreducible factor of degree {odd[0]} "
                f"modulo {prime}, so the order of its Galois group is not a power of 2"
            )


def roots_in_square_roots(p: fmpz_poly) -> list[tuple[Surd, Surd]]:
    """The real and imaginary parts of the roots with Im >= 0 of an irreducible polynomial."""
    require_two_group(p)
    if p.degree() == 2:
        mean, square = Surd(centre(p)), Surd(p.discriminant()) / (4 * p[2] ** 2)
        if square < 0:
            return [(mean, (-square).sqrt())]
    roots = Roots(p)
    real = len(roots.real(64))
    found = [(in_square_roots(Algebraic(p, i)), Surd(0)) for i in range(real)]
    wanted = [(i, i + 1) for i in range(real, p.degree(), 2)]
    k = 0
    while wanted:
        pairs, k = _Pairs(p, roots, k), k + 1
        for g in pairs.simple:
            for pair in sorted(set(wanted) & set(pairs.orbit(g))):
                mean, square = pairs.quadratic(g, pair)
                found.append((mean, (-square).sqrt()))
                wanted.remove(pair)
    return found


class _Pairs:
    """The polynomial whose roots are β = α + α' + kαα', over the pairs of roots of p.

    All but finitely many k give different values to different pairs.
    """

    def __init__(self, p: fmpz_poly, roots: Roots, k: int) -> None:
        self._lead, self._roots, self._k = p.leading_coefficient(), roots, k
        self._pairs: list[Pair] = list(combinations(range(p.degree()), 2))
        scale = self._lead ** (p.degree() - 1)  # each root stands in so many pairs
        factors = with_roots(partial(self._betas, self._pairs), len(self._pairs), scale).factor()[1]
        self.simple = [g for g, multiplicity in factors if multiplicity == 1]
        self.squarefree = len(self.simple) == len(factors)

    def _betas(self, pairs: list[Pair], prec: int) -> list[acb]:
        z = self._roots.all(prec)
        return [z[i] + z[j] + self._k * z[i] * z[j] for i, j in pairs]

    def orbit(self, g: fmpz_poly) -> list[Pair]:
        """The pairs whose β is a root of a simple factor."""
        return at_roots_of(g, self._pairs, self._betas)

    def quadratic(self, g: fmpz_poly, pair: Pair) -> tuple[Surd, Surd]:
        """(m, d) for which a pair of real or of conjugate roots is m ± √d."""
        beta = in_square_roots(Algebraic.among_roots(g, lambda prec: self._betas([pair], prec)[0].real))
        total, product = (value_at(self._in_beta(g, y), beta) for y in (add, mul))
        return total / 2, total * total / 4 - product

    def _in_beta(self, g: fmpz_poly, y: Callable[[acb, acb], acb]) -> fmpq_poly:
        """A pair's sum or product y as a polynomial in β, by Lagrange's formula.

        g(x)/(x - β) has algebraic integers for coefficients, and lead·y is one. So the sum of their products
        over the orbit, which is rational, has integer coefficients.
        """
        orbit = self.orbit(g)

        def interpolant(prec: int) -> acb_poly:
            z, nodes = self._roots.all(prec), zip(orbit, self._betas(orbit, prec), strict=True)
            terms = (acb_poly(g) // acb_poly([-beta, 1]) * y(z[i], z[j]) for (i, j), beta in nodes)
            return sum(terms, acb_poly([])) * self._lead

        return residues(fmpq_poly(rounded(interpolant, g.degree()), self._lead), g)
