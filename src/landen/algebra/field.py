"""The one field of coefficients: its generators, their relations, and the test for zero.

The variable, the parameters, π, radicals, cosines of rational angles and the values of functions are the
generators of one polynomial ring. This module works on its polynomials, and `element` on their quotients.

A relation is applied only by `reduced`, so a product keeps its factors in sight. The relations need not be
all there are, as between √5 and cos(π/5): the test for zero does not assume that they are.
"""

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from itertools import compress
from math import comb, lcm, prod
from typing import Any, NamedTuple, TypeAlias

from flint import arb, fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, fmpz, fmpz_poly

from landen.algebra.rational import common_factor, sign
from landen.algebra.tower import Surd, tower_of
from landen.support import caps, effort, progress
from landen.support.errors import UndecidedError
from landen.support.precision import precision

Polynomial: TypeAlias = fmpq_mpoly
Point: TypeAlias = Mapping[int, fmpq]  # values for the generators at these places

_OPAQUE_BITS = 2**14  # how far to evaluate a constant for which there is no test for zero
_PROOF_BITS = 2**23  # the same, where there is one
_SURD_RADICALS = 7  # a Surd's test for zero can double its work with each nested radical
_LONG = 200  # the terms, or the degree, from which a product without parameters is reduced at once


class Generator(NamedTuple):
    """A generator depends only on earlier ones. The first three fields say which it is."""

    head: str  # "name", "pi", "2cos", "root", "Abs", "CRootOf", "i", "positive", "real", "unit", a function
    label: Any = None  # a name, an angle over π, the index of a root, or the tree that the generator is
    argument: tuple[Polynomial, ...] = ()  # numerator and denominator
    ball: Callable[..., arb] | None = None  # given the argument's ball, or without an argument the precision
    relation: tuple[Polynomial, ...] = ()  # c₀, …, c_(n-1) with gⁿ = Σ c_k g^k
    bound: int = 0  # on its conjugates, for an algebraic integer that has no argument
    surd: Surd | None = None  # if square roots express it


PI = Generator("pi", ball=lambda _: arb.pi())


class Field:
    """Place 0 is the variable, and the parameters follow. `room` more generators may be adjoined."""

    def __init__(self, variable: str, parameters: Sequence[str], room: int) -> None:
        caps.require(len(parameters), caps.PARAMETERS, "the number of parameters")
        self.parameters = list(parameters)
        self.generators = [Generator("name", name) for name in (variable, *parameters)]
        self.context = fmpq_mpoly_ctx.get(("g", len(self.generators) + min(room, caps.GENERATORS)), "deglex")
        self.x, self.one = self.context.gen(0), self.context.constant(1)
        self.constants: set[int] = set()
        self.algebraic: set[int] = set()  # among the constants. Each is an algebraic integer
        self.related: list[int] = []  # the places that have a relation, the latest first
        self._balls: dict[int, tuple[int, arb]] = {}

    def has_room(self) -> bool:
        return self.context.nvars() > 1 + len(self.parameters)

    def adjoin(self, generator: Generator) -> Polynomial:
        for place, known in enumerate(self.generators):
            if known[:3] == generator[:3]:
                return self.context.gen(place)
        place, own = len(self.generators), 1 + len(self.parameters)
        caps.require(place + 1 - own, self.context.nvars() - own, "the number of constants and functions")
        self.generators.append(generator)
        uses = {i for p in generator.argument for i in self.places(p)}
        if generator.ball is not None and uses <= self.constants:
            self.constants.add(place)
            if generator.relation and uses <= self.algebraic:
                self.algebraic.add(place)
        if generator.relation:
            self.related.insert(0, place)
        return self.context.gen(place)

    # What a polynomial holds

    def places(self, p: Polynomial) -> list[int]:
        if p.is_constant():
            return []
        return list(compress(range(len(self.generators)), p.degrees()))

    def closure(self, p: Polynomial) -> set[int]:
        """The places in p, and those in the arguments of its generators."""
        found = set(self.places(p))
        for place in reversed(range(len(self.generators))):
            if place in found:
                found.update(i for q in self.generators[place].argument for i in self.places(q))
        return found

    def is_constant(self, p: Polynomial) -> bool:
        return self.constants.issuperset(self.places(p))

    def is_plain(self, p: Polynomial) -> bool:
        """Whether p holds no root and no function of a parameter."""
        return all(place <= len(self.parameters) or place in self.constants for place in self.places(p))

    def solutions(self, p: Polynomial) -> list[tuple[int, Polynomial, Polynomial]]:
        """Each (place, n, d) for which p = 0 says that this parameter is n/d, the simplest d first."""
        places = range(len(self.parameters), 0, -1) if self.is_plain(p) else ()
        slopes = [(place, p.derivative(place)) for place in places if p.degrees()[place] == 1]
        slopes.sort(key=lambda pair: (not self.is_constant(pair[1]), len(pair[1])))
        return [(place, slope * self.context.gen(place) - p, slope) for place, slope in slopes]

    def bare(self, p: Polynomial) -> Generator | None:
        """The generator that p is a multiple of, if it is one."""
        return self.generators[self.places(p)[0]] if len(p) == 1 and p.total_degree() == 1 else None

    def grouped(self, p: Polynomial, places: Container[int]) -> dict[tuple[int, ...], Polynomial]:
        """The coefficients of p as a polynomial in the generators at these places, by their monomials."""
        effort.spend(len(p))
        groups: dict[tuple[int, ...], dict[tuple[int, ...], fmpq]] = {}
        for exponents, c in p.terms():
            key = tuple(int(e) if place in places else 0 for place, e in enumerate(exponents))
            groups.setdefault(key, {})[tuple(int(e) - k for e, k in zip(exponents, key, strict=True))] = c
        return {key: self.context.from_dict(terms) for key, terms in groups.items()}

    def coefficients(self, p: Polynomial, place: int = 0) -> list[Polynomial]:
        """As a polynomial in one generator, from the constant term up."""
        found, generator = [], self.context.gen(place)
        while p:
            p, lowest = divmod(p, generator)
            found.append(lowest)
        return found

    def leading(self, p: Polynomial, place: int = 0) -> Polynomial:
        return p // self.context.gen(place) ** p.degrees()[place]

    def univariate(self, p: Polynomial, place: int = 0) -> fmpq_poly | None:
        """p, if it holds no other generator."""
        return at_ones(p, place) if self.places(p) in ([], [place]) else None

    def lifted(self, p: fmpq_poly | fmpz_poly) -> Polynomial:
        rest = (0,) * (self.context.nvars() - 1)
        return self.context.from_dict({(k, *rest): c for k, c in enumerate(fmpq_poly(p).coeffs()) if c})

    # Arithmetic that checks its size first

    def multiply(self, a: Polynomial, b: Polynomial) -> Polynomial:
        if a.is_one() or b.is_one() or not (a and b):
            return a * b
        terms, bits = len(a) * len(b), height_bits(a) + height_bits(b)
        if terms * bits > 2**16 or a.total_degree() + b.total_degree() > caps.DEGREE:
            degrees = [int(i + j) for i, j in zip(a.degrees(), b.degrees(), strict=True)]
            # With parameters, most products of terms coincide.
            _require_size(degrees, terms // 50 if self.parameters else terms, bits)
        effort.spend(1 + terms // 200)
        product = a * b
        caps.require(len(product), caps.TERMS, "the number of terms")
        most = _LONG if self.constants <= self.algebraic else 25 * _LONG  # reducing hides the factors
        if self.related and not self.parameters and max(len(product), int(product.total_degree())) > most:
            return self.reduced(product)
        return product

    def power(self, a: Polynomial, n: int) -> Polynomial:
        """For n >= 0."""
        if n < 2 or not a or a.is_one():
            return a**n
        if len(a) == 1 and n * (height_bits(a) + a.total_degree()) <= _LONG:  # far within every limit
            return a**n
        scale = common_factor(a.coeffs())
        norm = sum(map(abs, a.coeffs()), fmpq(0)) / scale
        size = max(norm.p * scale.p, scale.q)
        sharpen = 16 if size.bit_length() < 64 else 1  # to read log2(size) to within 1/16
        degrees, bits = [int(d) * n for d in a.degrees()], n * (size**sharpen - 1).bit_length() // sharpen
        caps.require_polynomial(max(degrees), max(bits, n))
        if self.parameters or set(self.related).isdisjoint(self.places(a)):
            _require_size(degrees, comb(n + len(a) - 1, n), bits)
            return a**n
        half = self.power(a, n // 2)
        return self.multiply(self.multiply(half, half), a ** (n % 2))

    # Relations

    def reduced(self, p: Polynomial) -> Polynomial:
        """The same value, with each generator below the degree of its relation."""
        if not self.related or p.is_constant():
            return p
        degrees = p.degrees()
        for place in self.related:
            while degrees[place] >= (n := len(self.generators[place].relation)):
                high, low = divmod(p, self.context.gen(place) ** n)
                p = low + high * (self.context.gen(place) ** n - self.vanishing(place))
                caps.require(len(p), caps.TERMS, "the number of terms")
                effort.spend(1 + len(p) // 8)
                degrees = p.degrees()
        return p

    def vanishing(self, place: int) -> Polynomial:
        """The monic polynomial in this generator that its relation makes zero."""
        g, relation = self.context.gen(place), self.generators[place].relation
        return g ** len(relation) - sum((c * g**k for k, c in enumerate(relation) if c), 0 * g)

    def norm(self, p: Polynomial, but: Container[int] = ()) -> Polynomial:
        """The product of p's conjugates, which holds no generator with a relation `but` these.

        It vanishes wherever p does, and perhaps identically though p does not.
        """
        for place in self.related:
            if place not in but and p.degrees()[place] > 0:
                conjugates = len(self.generators[place].relation)
                caps.require(len(p) * conjugates, 2 * _LONG, "the number of terms under a norm")
                p = self.reduced(self.vanishing(place).resultant(p, place))
        return p

    def is_zero(self, p: Polynomial) -> bool:
        """Whether each coefficient is zero, as a polynomial in the generators that are not constants."""
        if p.is_constant():
            return not p
        if len(p) == 1 and all(self.generators[i].head in ("name", "root") for i in self.places(p)):
            return False  # a root is made only of what is not zero
        p = self.reduced(p)
        places = set(self.places(p)) if self.constants else set()
        if all(self.generators[place].head == "pi" for place in places & self.constants):
            return not p
        return not any(map(self.sign, self.grouped(p, places - self.constants).values()))

    # Values

    def ball(self, p: Polynomial, prec: int, point: Point | None = None) -> arb:
        """The value of a constant, or that at a point. It may not be finite if the precision is low."""
        with precision(prec):
            if p.is_constant():
                return arb(*p.coeffs())
            balls = {place: self._generator_ball(place, prec, point or {}) for place in self.places(p)}
            effort.spend(len(p) // 2)
            total = arb(0)
            for exponents, c in p.terms():
                total += prod(
                    (_power(x, exponents[i]) for i, x in balls.items() if exponents[i]), start=arb(c)
                )
            return total

    def _generator_ball(self, place: int, prec: int, point: Point) -> arb:
        generator, reusable = self.generators[place], place in self.algebraic or not point
        if place in point:
            return arb(point[place])
        if reusable and place in self._balls and self._balls[place][0] >= prec:
            return self._balls[place][1]
        if generator.ball is None:
            return arb("nan")
        if generator.argument:
            num, den = (self.ball(p, prec, point) for p in generator.argument)
            ball = generator.ball(num / den)
        else:
            ball = generator.ball(prec)
        if reusable:
            self._balls[place] = prec, ball
        return ball

    def surd(self, c: Polynomial) -> Surd | None:
        """The value, if it is made of square roots."""
        roots = {i: root for i in self.places(c) if (root := self.generators[i].surd) is not None}
        if len(roots) < len(self.places(c)):
            return None
        terms = (prod((r ** int(m[i]) for i, r in roots.items()), start=Surd(k)) for m, k in c.terms())
        return sum(terms, Surd(0))

    def sign(self, c: Polynomial) -> int:
        """The exact sign of a constant. Raises UndecidedError where no argument here settles it."""
        if c.is_constant():
            return sign(c.leading_coefficient()) if c else 0
        if found := self.visible_sign(c, 256):
            return found
        zero = self.constant_is_zero(c)
        if zero:
            return 0
        bits = (_OPAQUE_BITS if zero is None else _PROOF_BITS) + 4 * height_bits(c)
        if found := self.visible_sign(c, bits):
            return found
        raise UndecidedError(
            f"cannot tell whether a combination of the constants is zero: {bits:,} bits do not show its sign"
        )

    def visible_sign(self, c: Polynomial, bits: int, point: Point | None = None) -> int:
        """The sign that a ball of about so many bits shows, or 0."""
        for prec in _doubling(bits):
            if (ball := self.ball(c, prec, point)) > 0 or ball < 0:
                return 1 if ball > 0 else -1
        return 0

    def constant_is_zero(self, c: Polynomial) -> bool | None:
        """None if that is not known."""
        c = self.reduced(c)
        others = set(self.places(c)) - self.algebraic
        answers = {self._algebraic_is_zero(part) for part in self.grouped(c, others).values()}
        # π is transcendental, so a polynomial in it vanishes only if each coefficient does.
        if False in answers and all(self.generators[place].head == "pi" for place in others):
            return False
        return True if answers <= {True} else None

    def _algebraic_is_zero(self, c: Polynomial) -> bool | None:
        """A nonzero algebraic integer has a norm of at least 1. So if its degree is at most D and its
        conjugates are at most U >= 1, its absolute value is at least U^(1 - D)."""
        if (surd := self.surd(c)) is not None and len(tower_of(surd)) <= _SURD_RADICALS:
            return not surd
        c = c / common_factor(c.coeffs())
        generators = [self.generators[place] for place in self.closure(c)]
        # The cosines all lie in the real half of one cyclotomic field.
        conductor = lcm(*(2 * int(g.label.q) for g in generators if g.head == "2cos"))
        degree = prod(len(g.relation) for g in generators if g.head != "2cos")
        degree *= max(1, int(fmpz(conductor).euler_phi()) // 2)
        size = self._bound(c).bit_length()
        for prec in _doubling(2 * degree * size + 256 if degree * size <= _PROOF_BITS else _OPAQUE_BITS):
            if (ball := self.ball(c, prec)) > 0 or ball < 0:
                return False
            if ball.abs_upper() < arb((1, -(degree - 1) * size)):
                return True
        return None

    def _bound(self, c: Polynomial) -> fmpz:
        """On the conjugates of a polynomial in algebraic integers that has integer coefficients."""
        bounds = {}
        for place in self.places(c):
            g = self.generators[place]
            bounds[place] = self._bound(g.argument[0]).root(g.label) + 1 if g.argument else fmpz(g.bound)
        return sum((abs(k.p) * prod(b ** m[i] for i, b in bounds.items()) for m, k in c.terms()), fmpz(0))


def at_ones(p: Polynomial, place: int = 0) -> fmpq_poly:
    """p with every other generator replaced by 1."""
    dense = [fmpq(0)] * (p.degrees()[place] + 1)
    for exponents, c in p.terms():
        dense[exponents[place]] += c
    return fmpq_poly(dense)


def narrowed(p: Polynomial) -> tuple[Polynomial, Callable[[Polynomial], Polynomial]]:
    """p in a ring of only the variable and the generators that it holds, and the way back.

    FLINT pays for each generator of the ring when it factors or composes, and most are spare.
    """
    places = [place for place, degree in enumerate(p.degrees()) if degree > 0 or place == 0]
    narrow = fmpq_mpoly_ctx.get(("g", len(places)), p.context().ordering())
    there = p.project_to_context(narrow, {place: i for i, place in enumerate(places)})
    return there, lambda q: q.project_to_context(p.context(), dict(enumerate(places)))


def height_bits(p: Polynomial) -> int:
    if len(p) == 1:
        return p.coefficient(0).height_bits()
    return max(map(fmpq.height_bits, p.coeffs()), default=0)


def _require_size(degrees: list[int], terms: int, bits: int) -> None:
    caps.require(max(degrees), caps.DEGREE, "the degree")
    caps.require_polynomial(degrees[0], bits, min(terms, prod(d + 1 for d in degrees)))


def _doubling(bits: int) -> Iterator[int]:
    for k in range(6, max(bits - 1, 63).bit_length() + 1):
        progress.report("comparing constants", k - 5)
        yield 2**k


def _power(ball: arb, n: int) -> arb:
    """`**` gives NaN for a ball around 0."""
    return arb(0, (ball.abs_upper() ** n).abs_upper()) if ball.is_finite() and ball.contains(0) else ball**n
