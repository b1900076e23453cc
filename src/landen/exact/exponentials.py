"""The relations among exponentials, sines, cosines and values of Gamma.

Each exponent and each angle is a sum of rational multiples of monomials. With one new generator for a unit of
each monomial, these functions become products of powers. A polynomial that then vanishes identically is zero.
"""

from collections.abc import Iterable
from math import lcm

from flint import fmpq

from landen.algebra import counting, functions
from landen.algebra.element import Element
from landen.algebra.euclid import Factorization
from landen.algebra.field import Generator, Polynomial
from landen.algebra.principal import PrincipalEvaluator
from landen.algebra.region import Region
from landen.support import caps

HEADS = ("exp", "sin", "cos", "gamma")
_MULTIPLE = 200  # of a unit
_PRIME_BITS = 32

Combination = dict[str, tuple[Element, fmpq]]  # monomials and their multiples, by their text


def in_units(region: Region, p: Polynomial) -> Polynomial:
    """A nonzero multiple of p. Raises LimitError."""
    field = region.field
    f = _with_duplication(region, Element(field, p))
    for heads in (("exp",), ("sin", "cos")):
        places = [i for i in f.places() if field.generators[i].head in heads]
        arguments = [
            _in_prime_logarithms(region, Element(field, *field.generators[i].argument)) for i in places
        ]
        combinations = _in_monomials(arguments)
        units = {
            key: lcm(*(int(c[key][1].q) for c in combinations if key in c)) for c in combinations for key in c
        }
        for place, combination in zip(places, combinations, strict=True):
            head, value = field.generators[place].head, f.like(1)
            for key, (monomial, r) in combination.items():
                value *= _exponential(region, monomial, r, units[key], head != "exp")
            if head != "exp":
                i = PrincipalEvaluator(region).i()
                value = (value + 1 / value) / 2 if head == "cos" else (1 / value - value) * i / 2
            f = f.like(f.num).substituted(place, value)
    return field.reduced(f.num)


def _with_duplication(region: Region, f: Element) -> Element:
    """Γ(2v) = 2^(2v-1) Γ(v) Γ(v + 1/2)/√π, wherever Γ stands at half the argument too."""
    field = f.field
    arguments = {
        i: Element(field, *g.argument) for i in f.places() if (g := field.generators[i]).head == "gamma"
    }
    for place, w in arguments.items():
        others = (v for i, v in arguments.items() if i != place)
        if any(counting.whole_number(w + side * v) is not None for v in others for side in (2, -2)):
            halves = counting.gamma(region, w / 2) * counting.gamma(region, (w + 1) / 2)
            if place not in halves.places():
                power = functions.exp(region, (w - 1) * functions.log(region, w.like(2)))
                f = f.like(f.num).substituted(
                    place, power * halves / functions.root(region, functions.pi(field))
                )
    return f.like(f.num)


def _in_prime_logarithms(region: Region, u: Element) -> Element:
    """With each logarithm of a product of positive factors written as a sum."""
    field = u.field
    for place in [i for i in u.places() if field.generators[i].head == "log"]:
        u = u.substituted(place, _logarithm(region, Element(field, *field.generators[place].argument)))
    if len(u.den) == 1 and not set(field.related).isdisjoint(field.places(u.den)):  # a/√2 is a√2/2
        return Element(field, field.reduced(u.num * u.den), field.reduced(u.den * u.den))
    return u.reduced()


def _logarithm(region: Region, f: Element) -> Element:
    factored = Factorization(f)
    sides = [region.factor_sign(p) for p, _ in factored.factors]
    if not all(sides) or factored.scale.height_bits() > _PRIME_BITS:
        return functions.log(region, f)
    total, scale = f.like(0), abs(factored.scale)
    for side, n in ((1, scale.p), (-1, scale.q)):
        total += sum(functions.log(region, f.like(prime)) * (side * k) for prime, k in n.factor())
    for (p, k), side in zip(factored.factors, sides, strict=True):
        g = f.field.bare(p)
        if g is not None and g.head == "root":
            total += _logarithm(region, Element(f.field, *g.argument)) * fmpq(k, g.label)
        else:
            total += functions.log(region, f.like(p * side)) * k
    return total


def _in_monomials(values: list[Element]) -> list[Combination]:
    """Division by a common denominator is linear, so equal sums get equal combinations."""
    if not values:
        return []
    field, common = values[0].field, _least_common_multiple(value.den for value in values)
    found = []
    for value in values:
        whole, rest = divmod(value.num * (common / value.den), common)
        terms = ((m, c, den) for part, den in ((whole, field.one), (rest, common)) for m, c in part.terms())
        monomials = ((Element(field, field.context.from_dict({m: 1}), den), c) for m, c, den in terms)
        found.append({repr(monomial): (monomial, c) for monomial, c in monomials})
    return found


def _least_common_multiple(polynomials: Iterable[Polynomial]) -> Polynomial:
    common, *others = polynomials
    for p in others:
        common *= p / common.gcd(p)
    return common


def _exponential(region: Region, monomial: Element, r: fmpq, unit: int, is_angle: bool) -> Element:
    """e^(r monomial), or e^(ir monomial)."""
    field, i = monomial.field, PrincipalEvaluator(region).i() if is_angle else monomial.like(1)
    g = field.bare(monomial.num) if monomial.den.is_one() else None
    caps.require(abs(int((r * unit).p)), _MULTIPLE, "the multiple of an exponent or an angle")
    if g is not None and g.head == "log" and not is_angle:
        return functions.root(region, Element(field, *g.argument), int(r.q)) ** int(r.p)
    if g is not None and g.head == "pi" and is_angle:
        return functions.cos_pi(field, r) + i * functions.cos_pi(field, fmpq(1, 2) - r)
    if g is not None and g.head == "atan" and is_angle and unit == 1:
        u = Element(field, *g.argument)
        return ((1 + i * u) / functions.root(region, 1 + u * u)) ** int(r.p)
    generator = Generator("unit", (is_angle, unit, repr(monomial)))
    return monomial.like(field.adjoin(generator)) ** int((r * unit).p)
