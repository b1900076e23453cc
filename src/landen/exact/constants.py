"""Irrational constants of the input, as expressions and as square roots."""

from flint import fmpq, fmpz_mpoly

from landen.algebra.constants import Ring
from landen.algebra.quotient import Quotient
from landen.algebra.tower import Radical, Surd, root_within, tower_of
from landen.exact.shapes import Shape, added, factor, shape_of
from landen.notation import tree
from landen.notation.tree import Expr


class SquareRoots:
    """Turns constants into Surds. It keeps to one tower where it can, so that equal numbers look alike."""

    def __init__(self, ring: Ring) -> None:
        self._ring = ring
        self._tower: list[Radical] = []
        self._atoms: dict[int, Surd | None] = {}

    def of(self, c: fmpz_mpoly) -> Surd | None:
        total = Surd(0)
        for exponents, coefficient in c.terms():
            term = Surd(coefficient)
            for place, e in enumerate(exponents):
                if e:
                    if (atom := self._atom(place)) is None:
                        return None
                    term *= atom ** int(e)
            total += term
        return total

    def height(self) -> int:
        return len(self._tower)

    def _atom(self, place: int) -> Surd | None:
        if place not in self._atoms:
            self._atoms[place] = None
            match self._ring.atoms[place].key:
                case ("root", int(index), fmpz_mpoly() as radicand) if index.bit_count() == 1 and index <= 16:
                    x = self.of(radicand)
                    while x is not None and index > 1:
                        x, index = self._root(x), index // 2
                    self._atoms[place] = x
                case ("2cos", fmpq() as r) if r.q in (4, 6):
                    self._atoms[place] = Surd(2 if r.q == 4 else 3).sqrt() * (1 if 2 * r < 1 else -1)
        return self._atoms[place]

    def _root(self, x: Surd) -> Surd:
        root = root_within(x, sorted({*self._tower, *tower_of(x)}))
        root = x.sqrt() if root is None else root
        self._tower = sorted({*self._tower, *tower_of(root)})
        return root


def as_surd(c: Quotient) -> Surd | None:
    roots = SquareRoots(c.ring)
    num, den = roots.of(c.num), roots.of(c.den)
    return None if num is None or den is None else num / den


def constant_shape(c: Quotient) -> Shape:
    if (surd := as_surd(c)) is not None:
        return shape_of(surd)
    num, den = (_polynomial(c.ring, p) for p in (c.num, c.den))
    return num.times(Shape(1 / den.scale, den.below, den.above))


def _polynomial(ring: Ring, p: fmpz_mpoly) -> Shape:
    terms = []
    for exponents, coefficient in p.terms():
        term = Shape(fmpq(coefficient))
        for place, e in enumerate(exponents):
            if e:
                term = term.times(atom_power(ring, place, int(e)))
        terms.append(term)
    return added(terms, together=True)


def atom_power(ring: Ring, place: int, e: int) -> Shape:
    key = ring.atoms[place].key
    match key:
        case ("pi",):
            return factor(tree.power(tree.PI, e))
        case ("2cos", fmpq() as r):
            return Shape(fmpq(2) ** e, (tree.power(tree.call("cos", tree.multiple(r, tree.PI)), e),))
        case ("root", int(index), fmpz_mpoly() as radicand):
            return factor(tree.power(_polynomial(ring, radicand).tree(), fmpq(e, index)))
    name, argument = opaque_parts(ring, place)
    inner: Expr = constant_shape(argument.scaled(e) if name == "exp" else argument).tree()
    return factor(tree.power(tree.call(name, inner), 1 if name == "exp" else e))


def opaque_parts(ring: Ring, place: int) -> tuple[str, Quotient]:
    """The function and its argument."""
    name, num, den = ring.atoms[place].key
    assert isinstance(name, str) and isinstance(num, fmpz_mpoly) and isinstance(den, fmpz_mpoly)
    return name, Quotient(ring, num, den)
