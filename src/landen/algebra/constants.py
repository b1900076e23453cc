"""Polynomials in one variable and in irrational constants, with exact signs for the constants.

Each constant is a generator of an integer polynomial ring. Every algebraic one is chosen to be an algebraic
integer, which is what makes the test for zero short.
"""

from collections.abc import Callable, Iterable
from math import comb, prod
from typing import NamedTuple

from flint import arb, fmpq, fmpz, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

from landen.algebra.rational import sign
from landen.support import caps, progress
from landen.support.errors import UndecidedError
from landen.support.precision import precision

_OPAQUE_BITS = 2**14  # how far to evaluate an expression for which there is no test for zero
_PROOF_BITS = 2**23  # the same, where there is one

Monomial = tuple[int, ...]


class Atom(NamedTuple):
    """One constant. It may depend on the constants made before it."""

    key: tuple[object, ...]  # equal keys mean the same constant
    ball: Callable[[int], arb]  # called with the working precision set
    degree: int = 0  # over the field of those it `uses`; 0 if it is not known to be algebraic
    bound: int = 0  # on the absolute values of its conjugates
    uses: frozenset[int] = frozenset()
    conductor: int = 0  # n, if it lies in the real subfield of the nth cyclotomic field


class Ring:
    """Generator 0 is the variable. Constants take the other places from the last down, so that in
    lexicographic order a root leads the relation that defines it."""

    def __init__(self, room: int) -> None:
        self.context = fmpz_mpoly_ctx.get(("g", min(room, caps.CONSTANTS) + 1), "lex")
        self.x = self.context.gen(0)
        self.atoms: dict[int, Atom] = {}
        self._relations: dict[int, tuple[int, fmpz_mpoly]] = {}
        self._balls: dict[int, tuple[int, arb]] = {}
        self._work = 0

    def integer(self, n: int | fmpz) -> fmpz_mpoly:
        return self.context.constant(n)

    def lifted(self, p: fmpz_poly) -> fmpz_mpoly:
        rest = (0,) * (self.context.nvars() - 1)
        return self.context.from_dict({(k, *rest): c for k, c in enumerate(p.coeffs()) if c})

    def constant(self, atom: Atom) -> fmpz_mpoly:
        return self.context.gen(self._place(atom))

    def _place(self, atom: Atom) -> int:
        for place, known in self.atoms.items():
            if known.key == atom.key:
                return place
        caps.require(len(self.atoms) + 1, caps.CONSTANTS, "the number of different constants")
        place = self.context.nvars() - 1 - len(self.atoms)
        self.atoms[place] = atom
        return place

    def pi(self) -> fmpz_mpoly:
        return self.constant(Atom(("pi",), lambda _: arb.pi()))

    def two_cos_pi(self, r: fmpq) -> fmpz_mpoly:
        """2 cos(πr)."""
        r = abs(r - 2 * ((r + 1) / 2).floor())
        if r.q <= 3:
            return self.integer({1: 2, 2: 0, 3: 1}[int(r.q)] * (1 if 2 * r < 1 else -1))
        conductor = 2 * int(r.q)
        return self.constant(
            Atom(("2cos", r), lambda _: 2 * arb.cos_pi_fmpq(r), degree=1, bound=2, conductor=conductor)
        )

    def root(self, radicand: fmpz_mpoly, index: int) -> fmpz_mpoly:
        """The positive root of a positive constant."""
        if radicand.is_constant() and (r := radicand.leading_coefficient().root(index)) ** index == radicand:
            return self.integer(r)
        uses = self._closure(radicand)
        algebraic = all(self.atoms[place].degree for place in uses)
        place = self._place(
            Atom(
                ("root", index, radicand),
                lambda prec: self.ball(radicand, prec).root(index),
                degree=index if algebraic else 0,
                bound=int(self._bound(radicand).root(index)) + 1,
                uses=uses,
            )
        )
        self._relations[place] = (index, radicand)
        return self.context.gen(place)

    # Arithmetic that checks its size first

    def multiply(self, a: fmpz_mpoly, b: fmpz_mpoly) -> fmpz_mpoly:
        if a.is_one() or b.is_one():
            return a * b
        degrees = [int(i + j) for i, j in zip(a.degrees(), b.degrees(), strict=True)]
        self._charge(degrees, len(a) * len(b), (_norm(a) * _norm(b)).bit_length())
        product = a * b
        for place, (index, radicand) in reversed(self._relations.items()):
            if product.degrees()[place] >= index:
                high, low = divmod(product, self.context.gen(place) ** index)
                product = low + self.multiply(high, radicand)
        return product

    def power(self, a: fmpz_mpoly, n: int) -> fmpz_mpoly:
        """a^n, for n >= 0."""
        norm = _norm(a)
        sharpen = 16 if norm.bit_length() < 64 else 1  # to read log2(norm) to within 1/16
        degrees, bits = [int(d) * n for d in a.degrees()], n * (norm**sharpen - 1).bit_length() // sharpen
        caps.require_polynomial(max(degrees), max(bits, n if a.is_constant() else 0))
        if self._closure(a).isdisjoint(self._relations):
            self._charge(degrees, comb(n + len(a) - 1, n) if a else 0, bits)
            return a**n
        result = self.integer(1)
        for bit in f"{n:b}":
            result = self.multiply(result, result)
            result = self.multiply(result, a) if bit == "1" else result
        return result

    def _charge(self, degrees: list[int], terms: int, bits: int) -> None:
        terms = min(terms, prod(max(d, 0) + 1 for d in degrees))
        caps.require(max(degrees), caps.DEGREE, "the degree")
        caps.require_polynomial(degrees[0], bits, terms)
        self._spend(terms * (bits + 64))

    def _spend(self, bits: int) -> None:
        self._work += bits
        caps.require(self._work, caps.EXPANSION_BITS, "the total size in bits of the products")

    def gcd(self, a: fmpz_mpoly, b: fmpz_mpoly) -> fmpz_mpoly:
        if a and b:  # the gcd of two long numbers takes as long as some thirty products
            bits = min(a.leading_coefficient().bit_length(), b.leading_coefficient().bit_length())
            self._spend(32 * bits if bits > 2**16 else 0)
        return a.gcd(b)

    def charged(self, r: fmpq) -> fmpq:
        """Count a number towards the limit on all the work."""
        self._charge([0], 1, r.height_bits())
        return r

    def reset_work(self) -> None:
        self._work = 0

    # Polynomials in the variable

    def coefficients(self, p: fmpz_mpoly) -> list[fmpz_mpoly]:
        """Ascending in the variable."""
        groups = self.grouped(p, [0])
        zero = self.integer(0)
        return [groups.get((k,), zero) for k in range(p.degrees()[0] + 1)]

    def leading(self, p: fmpz_mpoly) -> fmpz_mpoly:
        return divmod(p, self.x ** p.degrees()[0])[0]

    def trim(self, p: fmpz_mpoly) -> fmpz_mpoly:
        """p without the leading coefficients whose value is zero."""
        while p and self.sign(self.leading(p)) == 0:
            p = divmod(p, self.x ** p.degrees()[0])[1]
        return p

    def integer_polynomial(self, p: fmpz_mpoly) -> fmpz_poly | None:
        """p, if it holds no constants."""
        return None if self._closure(p) else at_ones(p)

    def grouped(self, p: fmpz_mpoly, places: list[int]) -> dict[Monomial, fmpz_mpoly]:
        """The coefficients of p as a polynomial in the generators at these places."""
        groups: dict[Monomial, dict[Monomial, fmpz]] = {}
        for monomial, c in p.terms():
            rest = tuple(0 if place in places else e for place, e in enumerate(monomial))
            groups.setdefault(tuple(int(monomial[place]) for place in places), {})[rest] = c
        return {key: self.context.from_dict(terms) for key, terms in groups.items()}

    # Values of constants

    def ball(self, c: fmpz_mpoly, prec: int) -> arb:
        with precision(prec):
            total = arb(0)
            for monomial, coefficient in c.terms():
                powers = (_power(self._atom_ball(place, prec), e) for place, e in enumerate(monomial) if e)
                total += prod(powers, start=arb(coefficient))
            return total

    def _atom_ball(self, place: int, prec: int) -> arb:
        known = self._balls.get(place)
        if known is None or known[0] < prec:
            known = self._balls[place] = (prec, self.atoms[place].ball(prec))
        return known[1]

    def sign(self, c: fmpz_mpoly) -> int:
        """The exact sign of a constant. Raises UndecidedError where no argument here settles it."""
        if c.is_constant():
            return sign(c.leading_coefficient()) if c else 0
        if found := self._sign_within(c, 256):
            return found
        zero = self.is_zero(c)
        if zero:
            return 0
        bits = (_OPAQUE_BITS if zero is None else _PROOF_BITS) + 4 * _norm(c).bit_length()
        if found := self._sign_within(c, bits):
            return found
        raise UndecidedError(
            f"cannot tell whether a combination of the constants is zero: {bits:,} bits do not show its sign"
        )

    def _sign_within(self, c: fmpz_mpoly, bits: int) -> int:
        for ball in self._balls_up_to(c, bits):
            if ball > 0 or ball < 0:
                return 1 if ball > 0 else -1
        return 0

    def _balls_up_to(self, c: fmpz_mpoly, bits: int) -> Iterable[arb]:
        prec = 64
        while prec < 2 * bits:
            progress.report("comparing constants", prec.bit_length() - 6)
            yield self.ball(c, prec)
            prec *= 2

    def is_zero(self, c: fmpz_mpoly, test: Callable[[fmpz_mpoly], bool | None] | None = None) -> bool | None:
        """Whether a constant is zero, or None if that is not known. `test` says so of an algebraic one."""
        others = [place for place in self._closure(c) if not self.atoms[place].degree]
        unsettled = False
        for part in self.grouped(c, others).values():
            zero = (test or self.algebraic_is_zero)(part)
            if zero is False:
                # π is transcendental, so a polynomial in it vanishes only if each coefficient does.
                return False if all(self.atoms[place].key == ("pi",) for place in others) else None
            unsettled |= zero is None
        return None if unsettled else True

    def algebraic_is_zero(self, c: fmpz_mpoly) -> bool | None:
        """A nonzero algebraic integer has a norm of at least 1. So if its degree is at most D and its
        conjugates are at most U >= 1, its absolute value is at least U^(1 - D)."""
        atoms = [self.atoms[place] for place in self._closure(c)]
        conductor = fmpz(1)
        for atom in atoms:
            conductor = conductor.lcm(atom.conductor or 1)
        cyclotomic = conductor.euler_phi() if conductor.bit_length() < 64 else conductor
        degree = prod(atom.degree for atom in atoms) * max(1, int(cyclotomic) // 2)
        size = self._bound(c).bit_length()
        gap = arb((1, -(degree - 1) * size))
        reachable = degree * size <= _PROOF_BITS
        for ball in self._balls_up_to(c, 2 * degree * size + 256 if reachable else _OPAQUE_BITS):
            if ball > 0 or ball < 0:
                return False
            if ball.abs_upper() < gap:
                return True
        return None

    def _bound(self, c: fmpz_mpoly) -> fmpz:
        return sum(
            (
                abs(coefficient) * prod(fmpz(self.atoms[i].bound) ** e for i, e in enumerate(monomial) if e)
                for monomial, coefficient in c.terms()
            ),
            fmpz(0),
        )

    def _closure(self, p: fmpz_mpoly) -> frozenset[int]:
        """The places of the constants in p, and of those that they are made from."""
        used = [place for place, d in enumerate(p.degrees()) if place and d > 0]
        return frozenset(used).union(*(self.atoms[place].uses for place in used))


def at_ones(p: fmpz_mpoly) -> fmpz_poly:
    """p with every constant replaced by 1."""
    dense = [fmpz(0)] * (p.degrees()[0] + 1)
    for monomial, c in p.terms():
        dense[monomial[0]] += c
    return fmpz_poly(dense)


def _power(ball: arb, n: int) -> arb:
    """`**` gives NaN for a ball around 0."""
    return arb(0, (ball.abs_upper() ** n).abs_upper()) if ball.contains(0) else ball**n


def _norm(p: fmpz_mpoly) -> fmpz:
    return sum(map(abs, p.coeffs()), fmpz(0))
