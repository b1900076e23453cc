"""The normal form of an element: a number, times powers of its factors, with each radical once."""

from contextlib import suppress
from functools import cache

from flint import fmpq

from landen.algebra.element import Element
from landen.algebra.euclid import Factorization, rank
from landen.algebra.field import Field, Generator, Polynomial
from landen.algebra.functions import as_surd
from landen.algebra.rational import common_factor
from landen.algebra.region import Region
from landen.algebra.tower import Surd
from landen.exact.shapes import Shape, factor, power_of, shape_of, shortest, tidy_shape
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support import effort
from landen.support.errors import LimitError

Powers = dict[str, tuple[Polynomial, int]]  # by their text

_SIGN_EFFORT = 1000  # terms, as the sign only serves the look
_SIGNED_TERMS = 400  # the sign of a longer factor is not looked for


def written(f: Element, region: Region | None = None) -> Shape:
    """The region only settles absolute values, and which way round a difference stands."""
    if not f:
        return Shape(fmpq(0))
    field, factored = f.field, Factorization(f)
    options = [factored]
    if any(len(p) > 1 and not field.algebraic.isdisjoint(field.places(p)) for p, _ in factored.factors):
        options.append(Factorization(f.reduced()))  # conjugate factors merge
    return shortest(_product(region or Region(field), option) for option in options)


def named(field: Field, e: Expr, positive: bool = True) -> Element:
    """A generator that stands for a tree, and of which nothing is known but perhaps that it is positive."""
    return Element(field, field.adjoin(Generator("positive" if positive else "real", e)))


def number_and_rest(factored: Factorization) -> tuple[Surd, list[tuple[Polynomial, int]]]:
    """The part that square roots express, and the other factors."""
    field, factors = factored.field, factored.factors
    roots = {place for place in field.algebraic if field.generators[place].surd is not None}
    for places in (field.algebraic, roots):
        numbers = [(p, k) for p, k in factors if places.issuperset(field.places(p))]
        if (surd := as_surd(factored.product(numbers))) is not None:
            return surd * factored.scale, [factor for factor in factors if factor not in numbers]
    raise AssertionError("square roots always make a Surd")


def _product(region: Region, factored: Factorization) -> Shape:
    field = region.field
    number, factors = number_and_rest(factored)
    powers: Powers = {str(p): (p, k) for p, k in factors}
    radicals: list[tuple[Expr, fmpq]] = []
    for p, k in factors:
        generator = field.bare(p)
        if generator is not None and generator.head in ("Abs", "root"):
            del powers[str(p)]
            inside = generator.argument[0]
            if generator.head == "Abs":
                scale, found = _absolute(region, inside, powers)
            else:
                scale, found = _radical(field, inside, fmpq(k, generator.label), powers)
            number, radicals = number * scale, radicals + found

    plain = sorted((power for power in powers.values() if power[1]), key=lambda power: rank(field, power[0]))
    for i in _to_turn_round(region, plain, number.sign()):
        plain[i], number = (-plain[i][0], plain[i][1]), -number
    shape = tidy_shape(number)
    for p, k in plain:
        shape = shape.times(
            (_generator(field, field.places(p)[0]) if field.bare(p) else _sum(field, p)).raised(k)
        )
    radicals.sort(key=lambda radical: radical[0].head != "Abs")
    above, below = (tuple(power_of(base, s * e) for base, e in radicals if s * e > 0) for s in (1, -1))
    return shape.times(Shape(fmpq(1), above, below)).merged()


def _absolute(region: Region, p: Polynomial, powers: Powers) -> tuple[fmpq, list[tuple[Expr, fmpq]]]:
    """|p|, with the power of p taken out of `powers`: a sign, and what is left to write."""
    k = powers.pop(str(p), (p, 0))[1]
    if side := region.factor_sign(p):
        powers[str(p)] = p, k + 1
        return fmpq(side), []
    inside, odd = polynomial_tree(region.field, p), k % 2 * (1 if k > 0 else -1)
    return fmpq(1), [(tree.call("Abs", inside), fmpq(k + 1 - odd)), (inside, fmpq(odd))]


def _radical(
    field: Field, p: Polynomial, exponent: fmpq, powers: Powers
) -> tuple[fmpq, list[tuple[Expr, fmpq]]]:
    """The same for a root of p, which takes the whole powers of p that are there."""
    content, factors = p.factor()
    counts = [_toward_zero(powers.get(str(q), (q, 0))[1], k) for q, k in factors] or [0]
    shared = min(counts) if min(counts) > 0 else min(max(counts), 0)
    for q, k in factors:
        powers[str(q)] = q, powers.get(str(q), (q, 0))[1] - shared * k
    return content**-shared, [(polynomial_tree(field, p), shared + exponent)]


def _toward_zero(n: int, k: int) -> int:
    return n // k if n > 0 else -(-n // k)


def _to_turn_round(region: Region, plain: list[tuple[Polynomial, int]], side: int) -> list[int]:
    """Differences are written so that they are positive, and one more may take up a minus sign."""
    mixed = [i for i, (p, k) in enumerate(plain) if k % 2 and min(p.coeffs()) < 0]
    turned = [i for i in mixed if _is_plainly_negative(region, plain[i][0])]
    if side * (-1) ** len(turned) < 0:
        turned += [i for i in mixed if i not in turned][-1:]
    return turned


def _is_plainly_negative(region: Region, p: Polynomial) -> bool:
    with suppress(LimitError), effort.bounded(_SIGN_EFFORT, "a sign"):
        return len(p) <= _SIGNED_TERMS and region.copy().factor_sign(p) < 0
    return False


def _sum(field: Field, p: Polynomial) -> Shape:
    places = sorted(field.places(p), key=lambda place: (place not in field.constants, place == 0))
    power = cache(lambda place, e: _generator(field, place).raised(e))
    may_merge = any(field.generators[place].head != "name" for place in places)
    terms = []
    for exponents, c in p.terms():
        number, term = Surd(c), factor()
        for place in places:
            if (e := int(exponents[place])) and (root := field.generators[place].surd) is not None:
                number *= root**e
            elif e:
                term = term.times(power(place, e))
        term = shape_of(number).times(term)
        terms.append(term.merged() if may_merge else term)
    first = next((i for i, term in enumerate(terms) if term.scale > 0), 0)
    terms[: first + 1] = terms[first : first + 1] + terms[:first]
    if len(terms) == 1:
        return terms[0]
    has_cosine = any(field.generators[place].head == "2cos" for place in places)
    common = common_factor(term.scale for term in terms) if has_cosine else fmpq(1)
    return Shape(common, (tree.total(*(term._replace(scale=term.scale / common).tree() for term in terms)),))


def polynomial_tree(field: Field, p: Polynomial) -> Expr:
    return _sum(field, p).tree()


def _as_power(exponent: Element) -> Expr | None:
    """exp(w log c) as c^w."""
    field = exponent.field
    for place in exponent.places():
        if (g := field.generators[place]).head == "log":
            w = exponent / exponent.like(field.context.gen(place))
            if place not in w.places():
                return tree.call("^", written(Element(field, *g.argument)).tree(), written(w).tree())
    return None


def _generator(field: Field, place: int) -> Shape:
    g = field.generators[place]
    match g.head:
        case "name":
            return factor(tree.name(g.label))
        case "pi":
            return factor(tree.PI)
        case "positive" | "real":
            return factor(g.label)
        case "exp" if (power := _as_power(Element(field, *g.argument))) is not None:
            return factor(power)
        case "sgn":
            return factor(tree.call("sign", written(Element(field, *g.argument)).tree()))
        case "CRootOf":
            return Shape(fmpq(g.label.data.lead), (g.label,))
        case "2cos":
            head, angle = min(("cos", g.label), ("sin", fmpq(1, 2) - g.label), key=lambda wave: wave[1].q)
            return Shape(fmpq(2), (tree.call(head, tree.multiple(angle, tree.PI)),))
        case "root":
            return factor(power_of(polynomial_tree(field, g.argument[0]), fmpq(1, g.label)))
    return factor(tree.call(g.head, written(Element(field, *g.argument)).tree()))
