"""Roots and elementary functions of elements. Each returns a known value where there is one, and otherwise
adjoins a generator. What must be positive becomes a condition on the region."""

from contextlib import suppress
from math import prod

from flint import arb, fmpq, fmpz, fmpz_poly

from landen.algebra.element import Element
from landen.algebra.euclid import Factorization
from landen.algebra.field import PI, Field, Generator, Polynomial
from landen.algebra.rational import common_factor, perfect_power, simplest_between
from landen.algebra.region import Region
from landen.algebra.tower import Radical, Surd, root_within, terms_of, tower_of
from landen.support import caps
from landen.support.errors import InputError, LimitError, UndecidedError
from landen.support.precision import precision

ROOT_INDEX = 1000  # a higher root is kept as exp(log(c)/n)
_ANGLE = 2000  # the greatest denominator of an angle whose cosine is known to be algebraic
_ANGLE_BITS = 8  # of the denominator of an angle that is recognised
_POWER_BITS = 6  # of an r for which exp(r log c) is written as a power of c
_PRIME_BITS = 32  # a larger number stays whole under its root


def pi(field: Field) -> Element:
    return Element(field, field.adjoin(PI))


def algebraic_integer(field: Field, generator: Generator, monic: fmpz_poly) -> Element:
    relation = tuple(field.context.constant(-c) for c in monic.coeffs()[:-1])
    return Element(field, field.adjoin(generator._replace(relation=relation)))


def suggested_rational(ball: arb, bits: int) -> fmpq | None:
    """A simple fraction in a narrow ball. It proves nothing."""
    if not ball.is_finite() or not ball.rad() < arb((1, -4 * bits)):
        return None
    middle, radius = ball.mid().fmpq(), ball.rad().fmpq()
    return simplest_between(middle - radius, middle + radius, bits)


def as_surd(c: Element) -> Surd | None:
    """The value of a constant in square roots: by its generators, or if its square turns out rational."""
    if (r := c.rational()) is not None:
        return Surd(r)
    surd = c.surd()
    if surd is None and c.places() <= c.field.algebraic:
        square = suggested_rational((c * c).ball(256), 32)
        if square is not None and c.field.constant_is_zero((c * c - square).num):
            return Surd(square).sqrt() * c.sign()
    return surd


# Roots


def absolute(region: Region, f: Element) -> Element:
    if f.is_constant() or not f:
        return f * region.sign(f)
    factored = Factorization(f)
    return prod((_size(region, p, k) for p, k in factored.factors), start=f.like(abs(factored.scale)))


def sign(region: Region, f: Element) -> Element:
    """Where f is zero it may be any of -1, 0 and 1."""
    if (side := region.sign(f)) or not f:
        return f.like(side)
    factored = Factorization(f)
    odd = factored.product([(p, 1) for p, k in factored.factors if k % 2])
    return opaque("sgn", odd) * (1 if factored.scale > 0 else -1)


def _size(region: Region, p: Polynomial, k: int) -> Element:
    """|p|^k."""
    base = Element(region.field, p)
    if side := 1 if k % 2 == 0 else region.sign(base):
        return base**k * side
    return base.like(region.field.adjoin(Generator("Abs", None, (p, p**0), abs, (p * p, 0 * p)))) ** k


def root(region: Region, f: Element, index: int = 2, any_sign: bool = False) -> Element:
    """The positive root of f, which this requires to be positive. With `any_sign`, either square root."""
    if index > 2 and index % 2 == 0:
        return root(region, root(region, f), index // 2)
    if (r := f.rational()) is not None and r > 0:
        return _root_of_number(f.like(r), index)
    region.require_positive(f)
    factored, field = Factorization(f), region.field
    numbers = [(p, k) for p, k in factored.factors if field.algebraic.issuperset(field.places(p))]
    number = factored.product(numbers) * factored.scale
    result, rest = _root_of_number(number * number.sign(), index), f.like(number.sign())
    for p, k in factored.factors:
        if (p, k) in numbers:
            continue
        whole, left = divmod(k, index)
        result *= f.like(p) ** whole if any_sign else _size(region, p, whole)
        if left and (side := region.sign(f.like(p))):
            result, rest = result * _adjoin_root(field, p * side, index) ** left, rest * side**left
        elif left:
            rest *= f.like(p) ** left
    if index % 2:  # then the even powers of a factor's size are not all that is left under the root
        rest = absolute(region, rest)
    if (r := rest.rational()) is not None:  # as a product of conjugates is
        return result * _root_of_number(f.like(r), index)
    return result * _adjoin_root(field, rest.num, index)


def _root_of_number(c: Element, index: int) -> Element:
    """For a positive algebraic number."""
    field, surd = c.field, as_surd(c)
    if surd is not None and index == 2:
        # Keeping to the radicals that the field has makes equal numbers look alike.
        known = {r for g in field.generators if g.surd is not None for r in tower_of(g.surd)}
        within = root_within(surd, sorted({*known, *tower_of(surd)}))
        return from_surd(field, surd.sqrt() if within is None else within)
    if surd is not None and (r := surd.rational()) is not None:
        return _root_of_integer(field, r.p, index) / _root_of_integer(field, r.q, index)
    for g in [g for g in field.generators if g.head == "2cos" and index == 2]:
        if (ratio := (c / (1 - cos_pi(field, g.label) ** 2)).surd()) is not None:
            return cos_pi(field, fmpq(1, 2) - g.label) * from_surd(field, ratio.sqrt())
    # The radicand gets integer coefficients, which makes its root an algebraic integer.
    den = c.like(c.den) * field.sign(c.den)
    radicand = (c * den**index).reduced().num
    scale = common_factor(radicand.coeffs())
    return _adjoin_root(field, radicand / scale, index) * _root_of_number(c.like(scale), index) / den


def _root_of_integer(field: Field, n: fmpz, index: int) -> Element:
    if n.root(index) ** index == n:
        return Element(field, n.root(index))
    result = Element(field, 1)
    for prime, k in n.factor() if n.bit_length() <= _PRIME_BITS else [(n, 1)]:
        result *= prime ** (k // index)
        if k % index:
            surd = Surd(prime).sqrt() if index == 2 else None
            result *= _adjoin_root(field, field.context.constant(prime), index, surd) ** (k % index)
    return result


def _adjoin_root(field: Field, p: Polynomial, index: int, surd: Surd | None = None) -> Element:
    relation = (p, *[0 * p] * (index - 1))
    generator = Generator("root", index, (p, p**0), lambda x: x.root(index), relation, surd=surd)
    return Element(field, field.adjoin(generator))


def from_surd(field: Field, x: Surd) -> Element:
    def nested(g: Radical) -> Element:
        return _adjoin_root(field, from_surd(field, g.radicand()).num, 2, g.value())

    total = Element(field, 0)
    for (n, radicals), c in terms_of(x).items():
        total += prod(map(nested, radicals), start=_root_of_integer(field, fmpz(n), 2) * c)
    return total


# Transcendental functions


def opaque(head: str, u: Element) -> Element:
    """A generator of which only the digits are known. `head` names a method of `arb`."""
    return _known(head, u) or u.like(
        u.field.adjoin(Generator(head, None, (u.num, u.den), getattr(arb, head)))
    )


def _known(head: str, u: Element) -> Element | None:
    """The generator head(u), if the field has it."""
    field = u.field
    for place, g in enumerate(field.generators):
        if g.head == head:
            with suppress(UndecidedError, LimitError):
                if u == Element(field, *g.argument):
                    return u.like(field.context.gen(place))
    return None


def _leading_sign(u: Element) -> int:
    """Which of u and -u stands as the argument of an odd or an even function."""
    return u.sign() if u.is_constant() else 1 if u.num.leading_coefficient() > 0 else -1


def exp(region: Region, u: Element) -> Element:
    most = caps.COEFFICIENT_BITS // 2
    if u.is_constant() and ((u - most).sign() > 0 or (u + most).sign() < 0):
        raise OverflowError
    g = u.field.bare(u.num) if u.den.is_one() else None
    if g is not None and g.head == "log" and (r := u.num.leading_coefficient()).height_bits() <= _POWER_BITS:
        base = Element(u.field, *g.argument)
        return (base if r.q == 1 else root(region, base, int(r.q))) ** int(r.p)
    return u.like(1) if u.rational() == 0 else opaque("exp", u)


def log(region: Region, u: Element) -> Element:
    """The relations among logarithms are left to `exact.identities`."""
    region.require_positive(u)
    if (r := u.rational()) is not None:
        base, exponent = perfect_power(max(r, 1 / r))
        return u.like(0) if r == 1 else opaque("log", u.like(base)) * (exponent if r > 1 else -exponent)
    for place in u.places():
        g, n = u.field.generators[place], int(u.num.degrees()[place] - u.den.degrees()[place])
        if g.head == "exp" and (u / u.like(u.field.context.gen(place)) ** n).rational() == 1:
            return Element(u.field, *g.argument) * n
    return opaque("log", u)


def atan(region: Region, u: Element) -> Element:
    if (turns := rational_angle(u)) is not None:
        return pi(u.field) * turns
    side = _leading_sign(u)
    if (other := _known("atan", side / u)) is not None and region.sign(u) and not region.possible_zeros(u):
        return pi(u.field) * fmpq(region.sign(u), 2) - other * side
    return opaque("atan", u * side) * side


def rational_angle(u: Element) -> fmpq | None:
    """If (1 + iu)^q is real, atan(u) is a multiple of π/q, and the ball is far too narrow to hold two."""
    if not u.places() <= u.field.algebraic:
        return fmpq(0) if u.rational() == 0 else None
    with precision(256):
        turns = suggested_rational(u.ball(256).atan() / arb.pi(), _ANGLE_BITS)
    if turns is None or not u.field.constant_is_zero(imaginary_part([(u, int(turns.q))])):
        return None
    return turns if abs(2 * turns) < 1 else None


def imaginary_part(powers: list[tuple[Element, int]]) -> Polynomial:
    """Of a real multiple of Π (1 + iu)^e. It is zero exactly where Σ e atan(u) is a multiple of π."""
    field = powers[0][0].field
    times = field.multiply

    def product(z: list[Polynomial], w: list[Polynomial]) -> list[Polynomial]:
        parts = times(z[0], w[0]) - times(z[1], w[1]), times(z[0], w[1]) + times(z[1], w[0])
        return [field.reduced(part) for part in parts]

    total = one = [field.x**0, field.x * 0]
    for u, e in powers:
        base, power = [u.den, u.num if e > 0 else -u.num], one
        for bit in f"{abs(e):b}":
            power = product(product(power, power), base) if bit == "1" else product(power, power)
        total = product(total, power)
    return total[1]


def floor(region: Region, u: Element) -> Element:
    if not u.is_constant():
        raise InputError("a floor or a ceiling needs values for its parameters (--at)")
    if (r := u.rational()) is not None:
        return u.like(r.floor())
    ball = u.ball(256)
    if not ball.rad() < 1 / arb(2):
        raise LimitError("a floor or a ceiling is too large")
    nearest = (ball.mid().fmpq() + fmpq(1, 2)).floor()
    return u.like(nearest if (u - nearest).sign() >= 0 else nearest - 1)


def cos_pi(field: Field, r: fmpq) -> Element:
    """cos(πr). The generator is twice that, with 0 < r < 1/2."""
    r = abs(r - 2 * ((r + 1) / 2).floor())
    if 2 * r > 1:
        return -cos_pi(field, 1 - r)
    if r.q in (1, 2, 3, 4, 6):
        square = {1: 4, 2: 0, 3: 1, 4: 2, 6: 3}[int(r.q)]
        return from_surd(field, Surd(square).sqrt() / 2)
    if r.q > _ANGLE:
        return opaque("cos", pi(field) * r)
    generator = Generator("2cos", r, ball=lambda _: 2 * arb.cos_pi_fmpq(r), bound=2)
    return algebraic_integer(field, generator, fmpz_poly.cos_minpoly(int((r / 2).q))) / 2


def cos(region: Region, u: Element) -> Element:
    return _wave(u, 0)


def sin(region: Region, u: Element) -> Element:
    return _wave(u, -1)


def _wave(u: Element, quarters: int) -> Element:
    """cos(u + quarters π/2). Whole quarters of a turn are taken out of the argument."""
    turns = u / pi(u.field)
    if (r := turns.rational()) is not None:
        return cos_pi(u.field, r + fmpq(quarters, 2))
    shift = 2 * fmpq(turns.num.to_dict().get(turns.den.monomial(0), 0)) if len(turns.den) == 1 else fmpq(0)
    if shift.q == 1:
        u, quarters = u - pi(u.field) * shift / 2, quarters + int(shift.p)
    side = _leading_sign(u)
    if quarters % 2:
        return opaque("sin", u * side) * (side if quarters % 4 == 3 else -side)
    return opaque("cos", u * side) * (1 if quarters % 4 == 0 else -1)
