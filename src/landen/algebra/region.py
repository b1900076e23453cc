"""A region of the parameters: the user's assumptions and the conditions that a formula needs, and the signs
that follow from them."""

from collections.abc import Iterator
from contextlib import suppress
from copy import copy
from math import prod
from typing import NamedTuple, Self

from landen.algebra.cells import cell_points
from landen.algebra.element import Element
from landen.algebra.euclid import Factorization
from landen.algebra.field import Field, Point, Polynomial
from landen.algebra.ranges import POSITIVE, bounds, positive_where
from landen.algebra.rational import sign
from landen.support.errors import LimitError

Factors = dict[str, Polynomial]  # irreducible, by their text

_CELL_TERMS = 40  # a longer polynomial is not decomposed
_TRIALS = 400


class Impossible(Exception):
    """A condition fails throughout the region."""


class Condition(NamedTuple):
    """side · Π factors is positive, or not negative unless `strict`. With side 0, it is not zero."""

    factors: Factors
    side: int
    strict: bool = True
    chosen: bool = False  # whether the formula needs it though convergence may not

    def polynomial(self) -> Polynomial:
        first, *others = self.factors.values()
        return prod(others, start=first * (self.side or 1))


class Clause(NamedTuple):
    """All the conditions of at least one option hold. No sign is derived from it."""

    options: list[list[Condition]]
    chosen: bool = False


class Undetermined(Exception):
    """The sign of this polynomial is needed, and the region does not fix it."""

    def __init__(self, polynomial: Polynomial) -> None:
        self.polynomial = polynomial


class Region:
    is_open_case = False

    def __init__(self, field: Field, conditions: list[Condition] | None = None) -> None:
        self.field, self.conditions = field, conditions or []
        self.clauses: list[Clause] = []
        self.edges: list[Polynomial] = []  # where the input itself has a boundary or a jump
        self.is_narrowed = False  # whether reading the input left out an open set, as cbrt(a) does a < 0
        self._signs: dict[str, int] = {}  # found under the present conditions

    def copy(self) -> Self:
        other = copy(self)
        other.conditions, other.clauses, other._signs = [*self.conditions], [*self.clauses], {**self._signs}
        return other

    def is_chosen(self, within: "Region | None" = None) -> bool:
        """Whether a condition, beyond those of a larger region, is one that convergence may not need."""
        conditions, clauses = (0, 0) if within is None else (len(within.conditions), len(within.clauses))
        return any(c.chosen for c in self.conditions[conditions:]) or any(
            c.chosen for c in self.clauses[clauses:]
        )

    # Narrowing it

    def require_positive(self, f: Element, strict: bool = True, chosen: bool = False) -> None:
        if not f:
            if strict:
                raise Impossible
            return
        factored = Factorization(f)
        wanted = self._undecided(factored, strict)
        if not wanted.factors and wanted.side < 0:
            raise Impossible
        if wanted.factors:
            self._add(wanted._replace(chosen=chosen))
        for p, k in factored.factors:
            if (strict or k < 0) and not self.excludes_zero(p):
                self._add(Condition({str(p): p}, 0, chosen=chosen))

    def require_nonzero(self, f: Element, chosen: bool = False) -> None:
        for p in self.possible_zeros(f):
            self._add(Condition({str(p): p}, 0, chosen=chosen))

    def add_edge(self, f: Element) -> None:
        """The input changes where f is zero, as it may be where one of its radicands is."""
        roots = self.field.closure(f.num).intersection(self.field.related)
        self.edges += [f.num, *(p for place in roots for p in self.field.generators[place].argument)]

    def add_jump(self, f: Element) -> None:
        """An edge that a formula keeps off."""
        self.add_edge(f)
        self.require_nonzero(f.like(f.num), chosen=True)

    def choose_positive(self, f: Element) -> None:
        """A formula keeps to f > 0, though the input may have a meaning elsewhere."""
        self.add_edge(f)
        self.is_narrowed |= not self.sign(f)
        self.require_positive(f, chosen=True)

    def _add(self, condition: Condition) -> None:
        self.conditions.append(condition)
        self._signs = {key: side for key, side in self._signs.items() if side}

    # Signs. Each test is sufficient only, and 0 means that no sign is known.

    def sign(self, f: Element) -> int:
        """`known_sign`, where a result hangs on it. A `Case` insists on an answer."""
        return self.known_sign(f)

    def insisted_sign(self, f: Element) -> int:
        """The sign away from the zeros. Whoever catches Undetermined goes on with two smaller regions."""
        if (known := self.known_sign(f)) or not f:
            return known
        left = self._undecided(Factorization(f))
        return left.side * self._insist(left.factors)

    def _insist(self, factors: Factors) -> int:
        if len(factors) > 1 and all(map(self.field.is_plain, factors.values())):
            raise Undetermined(Condition(factors, 1).polynomial())
        return prod(map(self._insist_on_factor, factors.values()))

    def _insist_on_factor(self, p: Polynomial) -> int:
        """If u and v differ in sign, u + v√r has that of u exactly where u² > v²r."""
        place = max(self.field.places(p), key=lambda i: (i not in self.field.constants, i))
        relation = self.field.generators[place].relation
        if len(relation) != 2:
            raise Undetermined(p)
        u, v = (Element(self.field, c) for c in self.field.coefficients(p, place))
        if (side := self.insisted_sign(u)) == self.insisted_sign(v):
            return side
        return side * self.insisted_sign(u * u - v * v * relation[0])

    def known_sign(self, f: Element) -> int:
        """1 if f is nowhere negative, and -1 if it is nowhere positive."""
        if f.is_constant():
            return f.sign()
        if not f:
            return 0
        left = self._undecided(Factorization(f))
        return 0 if left.factors else left.side

    def _undecided(self, f: Factorization, strict: bool = True) -> Condition:
        """A condition for f > 0 or f >= 0 with as few factors as possible."""
        side, left = sign(f.scale), Factors()
        for p, k in f.factors:
            known = self.factor_sign(p) if k % 2 else 1
            if known and (strict or self.excludes_zero(p)):
                side *= known
            else:
                odd = p if k % 2 else p * p
                left[str(odd)] = odd
        for other in reversed(self.conditions):
            unshared = {
                key: p for key, p in (left | other.factors).items() if key not in left.keys() & other.factors
            }
            if other.side and other.strict and sum(map(len, unshared)) < sum(map(len, left)):
                side, left = side * other.side, unshared
        if strict and len(left) > 1 and (known := self._sign_by_cells(Condition(left, 1).polynomial())):
            side, left = side * known, {}
        return Condition(left, side, strict)

    def factor_sign(self, p: Polynomial) -> int:
        key = str(p)
        if key not in self._signs:
            if self.field.is_constant(p):
                self._signs[key] = self.field.sign(p)
            elif stated := self._stated_sign(key):
                self._signs[key] = stated
            else:
                plain = self._sign_by_terms(p) or self._sign_by_argument(p)
                self._signs[key] = plain or self._sign_by_cells(p)
        return self._signs[key]

    def _stated_sign(self, key: str) -> int:
        return next((c.side for c in self.conditions if c.side and list(c.factors) == [key]), 0)

    def _sign_by_terms(self, p: Polynomial) -> int:
        """The sign that all terms share."""
        if generator := self.field.bare(p):
            return sign(p.leading_coefficient()) if generator.head in (*POSITIVE, "Abs") else 0
        places, sides = self.field.places(p), set()
        for exponents, c in p.terms():
            odd = (self.field.context.gen(i) for i in places if exponents[i] % 2)
            sides.add(sign(c) * prod(map(self.factor_sign, odd)))
            if 0 in sides or len(sides) > 1:
                return 0
        return sides.pop()

    def _sign_by_argument(self, p: Polynomial) -> int:
        needs = positive_where(self.field, p)
        return int(bool(needs) and all(self.known_sign(u) > 0 for u in needs))

    def _sign_by_cells(self, p: Polynomial) -> int:
        """A continuous function that has one sign inside the region has it weakly on its boundary too."""
        if len(p) > _CELL_TERMS:
            return 0
        sides = [c.polynomial() for c in self.conditions if c.side]
        free = self.field.closure(p).difference(*map(self.field.closure, sides))
        if any(self.field.generators[i].head == "name" and p.degrees()[i] % 2 for i in free):
            return 0  # it takes both signs as that parameter runs
        if self._has_parity(p, 1) and all(self._has_parity(q, 0) for q in reversed(sides)):
            return 0  # negating all the parameters keeps the region, and negates p
        with suppress(LimitError):
            signs = (self._sign_at(p, point) for point in self.cells([p]))
            first = next(signs, 0)
            return first if all(side == first for side in signs) else 0
        return 0

    def _has_parity(self, p: Polynomial, parity: int) -> bool:
        """Whether p is short, holds only parameters, and has that parity in the degree of each term."""
        if p.total_degree() % 2 != parity or len(p) > _CELL_TERMS:
            return False
        places = self.field.places(p)
        return all(place <= len(self.field.parameters) for place in places) and all(
            sum(m[place] for place in places) % 2 == parity for m in p.monoms()
        )

    # Zeros

    def possible_zeros(self, f: Element) -> list[Polynomial]:
        """The irreducible factors of f that may vanish."""
        if not f:
            raise Impossible
        return [p for p, _ in Factorization(f).factors if not self.excludes_zero(p)]

    def excludes_zero(self, p: Polynomial) -> bool:
        """Whether an irreducible polynomial is known to vanish nowhere in the region."""
        field, key = self.field, str(p)
        if any(c.strict and key in c.factors for c in self.conditions):
            return True
        if field.is_constant(p):
            return field.sign(p) != 0
        generator = field.bare(p)
        if generator and generator.head in (*POSITIVE, "gamma"):
            return True
        if generator is None and self._has_positive_term(p):
            return True
        if self._sign_by_argument(p):
            return not any(map(self.possible_zeros, positive_where(field, p)))
        with suppress(LimitError):
            eliminants = self._eliminants(p) if len(p) <= _CELL_TERMS else []
            return bool(eliminants) and all(
                q and not self.possible_zeros(Element(field, q)) for q in eliminants
            )
        return False

    def _has_positive_term(self, p: Polynomial) -> bool:
        """Whether the terms share a sign, and one of them is never zero."""
        monomials = ([self.field.context.gen(i) for i, e in enumerate(m) if e] for m in p.monoms())
        return bool(self._sign_by_terms(p)) and any(all(map(self.excludes_zero, m)) for m in monomials)

    def is_general(self, p: Polynomial) -> bool:
        """Whether p is known to vanish on no open set."""
        if self.field.is_zero(p):
            return False
        return all(self._is_general_factor(q) for q, _ in Factorization(Element(self.field, p)).factors)

    def _is_general_factor(self, p: Polynomial) -> bool:
        """One function of a quotient of the parameters is transcendental over them. Several, or one inside
        another, may have relations that the field does not know."""
        field = self.field
        if field.is_plain(p):
            return True
        if (g := field.bare(p)) and g.head in ("root", "exp", "Abs", "atan", "log"):
            num, den = g.argument
            return g.head in ("root", "exp") or self.is_general(num - den if g.head == "log" else num)
        if not g and self._has_positive_term(p):
            return True
        functions = [i for i in self._unknowns(p) - field.constants if i > len(field.parameters)]
        arguments = (q for place in functions for q in field.generators[place].argument)
        if len(functions) > 1 or not all(map(field.is_plain, arguments)):
            return False
        return not field.is_zero(field.norm(p, but=field.constants))

    def _eliminants(self, p: Polynomial) -> list[Polynomial]:
        """Polynomials in fewer generators, of which one vanishes wherever p does. Empty if none are found."""
        field, places = self.field, set(self.field.places(p))
        if not places.isdisjoint(field.related):
            return [field.norm(p)]
        if not self.factor_sign(p):
            return []
        # Where p keeps its sign, a zero in one variable is a multiple root, or lies on a closed boundary.
        place = min(places - field.constants, key=lambda i: p.degrees()[i])
        closed = [c.polynomial() for c in self.conditions + self._ranges({place}) if not c.strict]
        closed += filter(self._sign_by_argument, map(field.context.gen, places - field.constants))
        boundaries = [field.norm(q) for q in closed if place in field.closure(q)]
        if any(q.degrees()[place] <= 0 or not places.issuperset(field.places(q)) for q in boundaries):
            return []
        return [p.resultant(q, place) for q in (p.derivative(place), *boundaries)]

    # Points

    def cells(self, polynomials: list[Polynomial]) -> Iterator[Point]:
        """A point in each piece into which these polynomials cut the region, or a larger region.

        The points give values to the generators without a relation, of which the region knows only the
        range. Only the conditions that bear on the polynomials are used. Raises LimitError.
        """
        places = set().union(*map(self._unknowns, polynomials))
        usable = [c for c in self.conditions if c.side and (c.strict or self._is_half_space(c))]
        for _ in usable:
            places = places.union(*(own for c in usable if (own := self._unknowns(c.polynomial())) & places))
        sides = [c.polynomial() for c in usable + self._ranges(places)]
        sides = [q for q in sides if self._unknowns(q) & places]
        if any(len(q) > _CELL_TERMS for q in sides + polynomials):
            raise LimitError("a condition is too long to decompose")
        roots = set().union(*map(self.field.closure, sides + polynomials)) & set(self.field.related)
        radicands = [q for place in roots for q in self.field.generators[place].argument]
        boundaries = [
            self.field.norm(q) for q in sides + polynomials + radicands if self._unknowns(q) & places
        ]
        if not all(boundaries):
            raise LimitError("the roots in a condition depend on each other")
        order = sorted(places, key=lambda place: (place not in self.field.constants, place))
        points = cell_points(boundaries, order, [q for q in sides if places.issuperset(self.field.places(q))])
        return (point for point in points if all(self._sign_at(q, point) > 0 for q in sides))

    def _unknowns(self, p: Polynomial) -> set[int]:
        """The generators without a relation in p, and under its roots."""
        found = set()
        for place in self.field.places(p):
            relation = self.field.generators[place].relation
            found |= self._unknowns(relation[0]) if relation else {place}
        return found

    def _is_half_space(self, condition: Condition) -> bool:
        """Closed half-spaces that share an inner point leave no point that is far from all inner ones.
        Other closed sets may, as a²(a - 1) >= 0 does."""
        p = condition.polynomial()
        return p.total_degree() == 1 and self._unknowns(p) == set(self.field.places(p)) - self.field.algebraic

    def _ranges(self, places: set[int]) -> list[Condition]:
        return [Condition({"": q}, 1, strict) for place in places for q, strict in bounds(self.field, place)]

    def _sign_at(self, p: Polynomial, point: Point) -> int:
        """At a cell's point, where p is not zero."""
        value = p.subs(dict(point.items())) if set(self.field.related).isdisjoint(self.field.places(p)) else p
        found = (
            sign(value.leading_coefficient())
            if value.is_constant()
            else self.field.visible_sign(p, 2**12, point)
        )
        if not found:
            raise LimitError("a cell is too narrow")
        return found


class Case(Region):
    """An open region, in which sets of lower dimension are ignored and every sign that is needed is known."""

    is_open_case = True

    def require_positive(self, f: Element, strict: bool = True, chosen: bool = False) -> None:
        if strict or f:
            super().require_positive(f, True, chosen)

    def excludes_zero(self, p: Polynomial) -> bool:
        return True

    def sign(self, f: Element) -> int:
        return self.insisted_sign(f)

    def _insist(self, factors: Factors) -> int:
        return prod(map(self._insist_on_factor, factors.values()))
