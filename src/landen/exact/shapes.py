"""Short expressions for exact numbers. Each function builds a few forms, and keeps the shortest."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations
from math import gcd
from typing import NamedTuple

from flint import fmpq, fmpz

from landen.algebra.rational import common_factor
from landen.algebra.tower import (
    Monomial,
    Radical,
    Surd,
    content,
    from_terms,
    radicals_of,
    root_within,
    split,
    terms_of,
    tower_of,
)
from landen.notation import tree
from landen.notation.tree import Expr
from landen.notation.writer import as_sympy_text

_HALF = fmpq(1, 2)
_MERGED_RADICALS = 4
_LONG_SUM = 3  # terms


class Shape(NamedTuple):
    """scale · Π above / Π below."""

    scale: fmpq
    above: tuple[Expr, ...] = ()
    below: tuple[Expr, ...] = ()

    def times(self, other: "Shape") -> "Shape":
        return Shape(self.scale * other.scale, self.above + other.above, self.below + other.below)

    def raised(self, n: int) -> "Shape":
        above, below = (tuple(power_of(e, fmpq(abs(n))) for e in side) for side in (self.above, self.below))
        return Shape(self.scale**n, above, below) if n >= 0 else Shape(self.scale**n, below, above)

    def merged(self) -> "Shape":
        """With the powers of each base joined, and the square roots of whole numbers too."""
        given = [(side, *_as_power(e)) for side, part in ((1, self.above), (-1, self.below)) for e in part]
        lengths = [len(base.args) for _, base, _ in given]
        powers: dict[str | int, tuple[Expr, fmpq]] = {}
        for side, base, exponent in given:
            length = len(base.args)  # a long sum is not written out unless another may equal it
            key = length if length > _LONG_SUM and lengths.count(length) == 1 else as_sympy_text(base)
            powers[key] = base, side * exponent + powers.get(key, (base, fmpq(0)))[1]
        roots = sum(base.head == "number" and exponent.q == 2 for base, exponent in powers.values())
        if len(powers) == len(self.above) + len(self.below) and roots < 2:
            return self
        number, rest = Surd(self.scale), factor()
        for base, exponent in powers.values():
            if base.head == "number" and exponent.q <= 2:
                number *= Surd(fmpz(base.text)).sqrt() ** int((2 * exponent).p)
            elif exponent:
                rest = rest.times(_raised(base, exponent))
        return shape_of(number).times(rest)

    def tree(self) -> Expr:
        if not self.scale:
            return tree.ZERO
        above = sorted(self.above, key=lambda e: (e.head != "pi", e.head in ("log", "atan")))
        top = tree.product(tree.number(abs(self.scale.p)), *above)
        whole = tree.quotient(top, tree.product(tree.number(self.scale.q), *self.below))
        return tree.negative(whole) if self.scale < 0 else whole


def power_of(base: Expr, exponent: fmpq) -> Expr:
    """Powers of powers are joined. Only positive numbers stand under a root."""
    inner, own = _as_power(base)
    if own.q > 1:
        return power_of(inner, exponent * own)
    if base.head == "exp" and base.args[0].head == "number" and exponent:
        return tree.call("exp", tree.number(exponent * fmpz(base.args[0].text)))
    return tree.power(base, exponent)


def _as_power(e: Expr) -> tuple[Expr, fmpq]:
    match e:
        case Expr("sqrt", (base,)):
            return base, _HALF
        case Expr("^", (base, Expr("number", text=p))):
            return base, fmpq(fmpz(p))
        case Expr("^", (base, Expr("/", (Expr("number", text=p), Expr("number", text=q))))):
            return base, fmpq(fmpz(p), fmpz(q))
    return e, fmpq(1)


def factor(*above: Expr) -> Shape:
    return Shape(fmpq(1), above)


def shortest(shapes: Iterable[Shape]) -> Shape:
    options = list(shapes)
    return min(options, key=lambda shape: tree.size(shape.tree())) if options[1:] else options[0]


def added(shapes: Sequence[Shape], together: bool = False) -> Shape:
    """The sum, with its rational factor in front if that is shorter, or if `together` asks for it."""
    shapes = [shape for shape in shapes if shape.scale]
    if len(shapes) < 2:
        return shapes[0] if shapes else Shape(fmpq(0))
    common = common_factor(shape.scale for shape in shapes)
    side = -1 if all(shape.scale < 0 for shape in shapes) else 1

    def over(scale: fmpq) -> Shape:
        ordered = sorted(shapes, key=lambda shape: shape.scale * scale < 0)
        return Shape(scale, (tree.total(*(s._replace(scale=s.scale / scale).tree() for s in ordered)),))

    return over(common * side) if together else shortest([over(common * side), over(fmpq(1))])


def linear(terms: Sequence[tuple[Surd, Shape]]) -> Shape:
    """Σ coefficient · shape, with a root that all the coefficients share taken out if that is shorter."""
    terms = [(c, shape) for c, shape in terms if terms_of(c)]
    plain = added([shape_of(c).times(shape) for c, shape in terms])
    if len(terms) < 2 or terms[0][0].rational() is not None:
        return plain
    if not terms[0][0]:  # nested radicals may cancel though their terms differ
        return linear(terms[1:])
    shared = terms[0][0] / content(terms[0][0])
    ratios = [(c / shared).rational() for c, _ in terms]
    if None in ratios:
        return plain
    inner = added([Shape(r or fmpq(0)).times(s) for r, (_, s) in zip(ratios, terms, strict=True)], True)
    return shortest([plain, shape_of(shared * inner.scale).times(inner._replace(scale=fmpq(1)))])


def polynomial_at(descending: Sequence[Surd | fmpq], x: Shape) -> Shape:
    last = len(descending) - 1
    powers = ((Surd(c), x.raised(last - j)) for j, c in enumerate(descending) if c)
    return linear(list(powers))


def tidy_shape(x: Surd) -> Shape:
    """`shape_of`, after trying to join radicals that lie in one field."""
    joined = _joined(x)
    return shortest(map(shape_of, [x] if joined is x else [x, joined]))


def _joined(x: Surd) -> Surd:
    radicals = radicals_of(x)
    for g, h in combinations(radicals, 2) if len(radicals) <= _MERGED_RADICALS else ():
        if g.depth == h.depth:
            both = g.radicand() * h.radicand()
            if (
                root := root_within(both, sorted({*tower_of(g.radicand()), *tower_of(h.radicand())}))
            ) is not None:
                a, b, _ = split(x, h)
                return _joined(a + b * root * g.value() / g.radicand())
    return x


def shape_of(x: Surd) -> Shape:
    if (r := x.rational()) is not None:
        return Shape(r)
    return _shape_of_terms(frozenset(terms_of(x).items()))


@lru_cache(maxsize=1024)
def _shape_of_terms(terms: frozenset[tuple[Monomial, fmpq]]) -> Shape:
    x = from_terms(terms)
    if not (radicals := radicals_of(x)):
        return _flat(x)
    a, b, _ = split(x)
    term = shortest(_with_root(b, radicals[-1]))
    if not terms_of(a):
        return term
    rest = shape_of(a)
    return shortest(added([*first, term], True) for first in ([rest], _summands(a)) if first)


def _summands(x: Surd) -> list[Shape]:
    """The terms of a number without nested radicals."""
    terms = [] if radicals_of(x) else sorted(terms_of(x).items())
    return [Shape(c, (_root(n),) if n > 1 else ()) for (n, _), c in terms]


def _root(n: int) -> Expr:
    return tree.call("sqrt", tree.number(n))


def _flat(x: Surd) -> Shape:
    shapes = [added(_summands(x), True)]
    if (shared := gcd(*(n for n, _ in terms_of(x)))) > 1:
        rest = added(_summands(from_terms(((n // shared, ()), c) for (n, _), c in terms_of(x).items())), True)
        shapes += [factor(_root(shared)).times(rest), rest.times(Shape(fmpq(shared), (), (_root(shared),)))]
    return shortest(shapes)


def _with_root(b: Surd, g: Radical) -> Iterator[Shape]:
    """Forms of b√r: with a power of r that makes the factor short, and with b taken under the root."""
    r = g.radicand()
    best, exponent = b, 0
    for step, by in ((-1, r), (1, 1 / r)):
        trial, k, failures = b, 0, 0
        while failures < 3:
            trial, k, failures = trial * by, k + step, failures + 1
            if _bits(trial) < _bits(best):
                best, exponent, failures = trial, k, 0
    for c, k in {0: (b, 0), exponent: (best, exponent)}.values():
        yield shape_of(c).times(_raised(_radicand_tree(g), k + _HALF))
        if k in (0, -1) and (n := gcd(*(n for n, _ in terms_of(c)))) > 1:  # √n joins the root
            inside = _integer_tree(r * n)
            yield shape_of(c * Surd(n).sqrt() / n ** (k + 1)).times(_raised(inside, k + _HALF))
    if len(terms_of(b)) > 1:
        square = b * b * r
        for side, radicand in ((1, square), (-1, 1 / square)):
            (((n, _), outside),) = terms_of(Surd(content(radicand)).sqrt()).items()
            inside = _integer_tree(radicand / content(radicand) * n)
            yield Shape(outside**side * b.sign()).times(_raised(inside, side * _HALF))


def _raised(base: Expr, exponent: fmpq) -> Shape:
    power = power_of(base, abs(exponent))
    return factor(power) if exponent > 0 else Shape(fmpq(1), (), (power,))


@lru_cache(maxsize=256)
def _radicand_tree(g: Radical) -> Expr:
    return _integer_tree(g.radicand())


def _integer_tree(x: Surd) -> Expr:
    return shortest([shape_of(x), *([added(_summands(x))] if _summands(x) else [])]).tree()


def _bits(x: Surd) -> int:
    """Of the integers that are left when the content is taken out."""
    scale = content(x)
    return sum((c / scale).height_bits() + 24 for c in terms_of(x).values())
