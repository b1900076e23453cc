"""The poles of a real rational function under a weight, and whether those on the path are removable."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from flint import fmpq

from landen.algebra import functions
from landen.algebra.dense import derivative, divide, horner, inverse, multiply, subtract
from landen.algebra.element import Element
from landen.algebra.isolation import real_roots
from landen.algebra.region import Impossible
from landen.exact import budget
from landen.exact.algebraic import Algebraic
from landen.exact.formulas.integrand import Dense, Factored, Limits
from landen.exact.formulas.primitive import centre_of, moved, period, positive_root
from landen.exact.formulas.zeros import has_no_real_zero, require_no_zero
from landen.exact.identities import vanishes
from landen.notation.writer import as_text
from landen.support import caps
from landen.transforms.problem import Diverges, Problem

_ORDER = 64  # the Laurent series takes the square of it in products


class Pole(NamedTuple):
    """x + i side y, where y is positive unless `side` is 0."""

    x: Element
    y: Element
    side: int
    polar: tuple[Element, Element] | None = None  # the size and the argument of -x - iy, if they are plain


class Singularity(NamedTuple):
    """At each zero t of q, the coefficients of 1/(x - t), 1/(x - t)², … are these polynomials in t."""

    q: Dense
    laurent: list[Dense]

    def at(self, t: Element) -> list[Element]:
        return [horner(c, t).reduced() for c in self.laurent]


def singularities(p: Problem, function: Element) -> Iterator[Singularity]:
    f = Factored.of(function)
    num, den = f.num.coefficients(), f.denominator().coefficients()
    p.notes.degenerations += [num[0], den[0], function.like(f.num.den)]
    for q, k in f.factors:
        caps.require(k, _ORDER, "the order of a pole under a weight")
        above, below = _taylor(num, q, k), _taylor(den, q, 2 * k)[k:]
        reciprocal, series = inverse(below[0], q), list[Dense]()
        for j in range(k):
            rest = above[j]
            for c, earlier in zip(below[1:], reversed(series), strict=False):
                rest = subtract(rest, multiply(c, earlier))
            series.append(divide(multiply(rest, reciprocal), q)[1])
        p.notes.loci += [q[0], *(c.like(c.den) for coefficients in series for c in coefficients)]
        yield Singularity(q, series[::-1])


def _taylor(f: Dense, q: Dense, length: int) -> list[Dense]:
    """The first coefficients at a zero of q."""
    found = []
    for j in range(1, length + 1):
        found.append(divide(f, q)[1])
        f = [c / j for c in derivative(f)]
    return found


def zeros_of(p: Problem, q: Dense) -> list[Pole] | None:
    """Of a linear factor, a binomial or a quadratic in x², after a shift. None for any other."""
    centre, n = centre_of(q), len(q) - 1
    if n == 1:
        return [Pole(centre, centre * 0, 0)]
    if n == 2 and (poles := _by_angle(p, q[1] / q[0], q[2] / q[0])):
        return poles
    q = [c / q[0] for c in moved(q, centre)]
    if period(q) == n <= budget.WRITTEN_POLES:
        found = _of_binomial(p, n, q[n], p.sign(q[n]))
    elif n == 4 and period(q) == 2:
        found = _of_biquadratic(p, q[2], q[4])
    else:
        return None
    return [pole._replace(x=pole.x + centre) for pole in found]


def _by_angle(p: Problem, b: Element, c: Element) -> list[Pole]:
    """Of x² ± 2ρx cos θ + ρ², if θ is known to lie between 0 and π."""
    field = b.field
    for place in (i for i in b.places() if field.generators[i].head == "cos"):
        theta, rho = Element(field, *field.generators[place].argument), b / (2 * field.context.gen(place))
        sine, side = functions.sin(p.region, theta), p.region.known_sign(rho)
        rest = functions.pi(field) - theta
        if rho * rho == c and side and p.region.known_sign(theta) > 0 < p.region.known_sign(rest):
            p.notes.loci += [theta, rest, rho]
            polar = rho * side, -theta if side > 0 else -rest
            return [Pole(-b / 2, rho * side * sine, half, polar) for half in (1, -1)]
    return []


def _of_binomial(p: Problem, n: int, w: Element, side: int) -> list[Pole]:
    rho, found = positive_root(p.region, w * side, n) if n > 2 else _square_root(p, w * side), []
    for j in range(1 if side > 0 else 0, n + 1, 2):
        cos, sin = (rho * functions.cos_pi(w.field, r) for r in (fmpq(j, n), fmpq(1, 2) - fmpq(j, n)))
        found += [Pole(cos, sin, half) for half in ((0,) if j in (0, n) else (1, -1))]
    return found


def _of_biquadratic(p: Problem, b: Element, c: Element) -> list[Pole]:
    discriminant = b * b - 4 * c
    if p.sign(discriminant) < 0:
        x, y = (_square_root(p, 2 * _square_root(p, c) + side * b) / 2 for side in (-1, 1))
        return [Pole(x * across, y, side) for across in (1, -1) for side in (1, -1)]
    width, shared = _square_root(p, discriminant), p.sign(b) if p.sign(c) > 0 else 0
    return [pole for s in (1, -1) for pole in _of_binomial(p, 2, (b + s * width) / 2, shared or s)]


def _square_root(p: Problem, f: Element) -> Element:
    """Of an f that is known to be positive, off the loci."""
    if p.region.known_sign(f) > 0:
        return functions.root(p.region, f)
    return positive_root(p.region, f)


def real_zeros_of(p: Problem, q: Dense, path: Limits) -> list[Element]:
    """For a factor that `zeros_of` does not solve. With parameters, none may lie on the path."""
    rational = p.region.field.univariate(horner(q, p.variable).num)
    if rational is not None and rational.factor()[1][0][0].degree() == rational.degree():
        count = len(real_roots(rational.numer()))
        return [Algebraic(rational.numer(), index).element(p.region.field) for index in range(count)]
    before = len(p.region.conditions), len(p.region.clauses)
    try:
        require_no_zero(p.region, q, path)
    except Impossible:
        p.not_covered("a pole on the path is a root of a factor with irrational coefficients")
    if before != (len(p.region.conditions), len(p.region.clauses)):
        p.notes.degenerations.append(p.number(0))  # the weight may cancel any such pole
    return []


class PathPoles:
    """The sum over all terms of their principal parts, at each pole on the path."""

    def __init__(self, p: Problem) -> None:
        self.p, self.poles = p, list[tuple[Element, list[Element]]]()

    def add(self, place: Element, laurent: list[Element], weight: Callable[[int], list[Element]]) -> None:
        """`weight` gives so many coefficients of its Taylor series there."""
        series = weight(len(laurent))
        own = [
            sum((c * w for c, w in zip(laurent[j:], series, strict=False)), place * 0)
            for j in range(len(laurent))
        ]
        known = next((total for other, total in self.poles if other == place), None)
        if known is None:
            self.poles.append((place, known := []))
        known += [place * 0] * (len(own) - len(known))
        known[: len(own)] = [a + b for a, b in zip(known, own, strict=False)]

    def decide(self, end: Element | None = None) -> None:
        """Raises Diverges unless each is removable, or is simple, not at this end, and wanted as such."""
        p = self.p
        orders = [(self._order(laurent), place) for place, laurent in self.poles]
        for order, place in sorted(
            orders, key=lambda pair: (pair[0] % 2, -pair[0], end is None or pair[1] != end)
        ):
            cause = f"the integrand has a pole of order {order} at {p.x} = {as_text(p.tree(place))}"
            if order and end is not None and place == end:
                raise Diverges(cause)
            if order > 1:
                raise Diverges(cause, None if order % 2 else False)
            if order:
                p.has_principal_value_only(cause)

    def _order(self, laurent: list[Element]) -> int:
        p = self.p
        for order, c in reversed(list(enumerate(laurent, 1))):
            for part in p.complex.parts(c):
                if not vanishes(p.region, part.num):
                    if not (p.pv and order == 1):  # a principal value is continuous where the pole goes
                        p.notes.degenerations.append(part)
                    if not p.region.is_general(part.num):
                        p.not_covered("the weight may cancel a pole")
                    return order
        return 0


def has_simple_poles(p: Problem, g: Element) -> bool:
    """Whether the real ones are known to be. Then a substitution keeps their principal values."""
    if p.region.field.parameters or not g:
        return False
    repeated = (q for part in p.complex.parts(g) if part for q, k in Factored.of(part).factors if k > 1)
    return all(has_no_real_zero(p.region, q) for q in repeated)


def decays(g: Element) -> bool:
    """Like 1/x² at least. After t = tan ψ, that is whether there is no pole at the jumps."""
    return g.like(g.num).degree() + 2 <= g.like(g.den).degree()
