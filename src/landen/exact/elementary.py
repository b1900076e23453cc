"""The integral of any rational function, in logarithms and arctangents with real arguments.

After Hermite reduction each irreducible factor q gives Σ c(α) log(x - α) over its roots, where c = a/q'.
Roots with the same residue c share one logarithm, of the factor S of q that they make (Rothstein, Trager). A
residue u + iv and its conjugate give u log|S|² - 2v arg S. Across a real pole this is the principal value.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from flint import (
    acb,
    acb_poly,
    arb,
    arb_poly,
    fmpq,
    fmpq_poly,
    fmpz_poly,
    nmod_mat,
    nmod_poly,
)

from landen.algebra.dense import horner, multiply
from landen.algebra.element import Element
from landen.algebra.field import Field
from landen.algebra.hermite import rational_part
from landen.algebra.number_field import Residue
from landen.algebra.rational import RationalFunction, centre, shifted
from landen.algebra.tower import Surd, enclosure
from landen.certified.roots import Roots
from landen.exact import budget
from landen.exact.algebraic import all_roots
from landen.exact.derivation import Derivation
from landen.exact.factors import factored, fractions_over
from landen.exact.logarithms import Complex, Sum
from landen.exact.root_sums import logarithmic_root_sum
from landen.exact.shapes import Shape, factor, polynomial_at, shape_of
from landen.exact.square_roots import NotInSquareRoots, roots_in_square_roots
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support import progress
from landen.support.precision import precision

_PRIME = 2**61 - 1
_SIGN_BITS = 2**14  # spent on the sign of a polynomial at an end that is not made of square roots


class End(NamedTuple):
    """A finite limit of integration."""

    shape: Shape
    surd: Surd | None  # if square roots express it
    ball: Callable[[int], arb]  # called with the working precision set

    @staticmethod
    def of(x: Surd) -> "End":
        return End(shape_of(x), x, partial(enclosure, x))


Ends = tuple[End | None, End | None]  # None is infinite, and one at most is


def elementary_sum(f: RationalFunction, ends: Ends, steps: Derivation, across_poles: bool) -> Sum:
    finite = [(side, end) for side, end in zip((-1, 1), ends, strict=True) if end is not None]
    field = Field("x", [], 0)
    symbol = Element(field, field.x)
    points = [symbol if end.surd is None else end.surd.rational() or end.surd for _, end in finite]
    values, rest = rational_part(f, points)
    total = Sum()
    for (side, end), value in zip(finite, values, strict=True):
        if not isinstance(value, Element):
            total.constant += value * side
        elif value and (function := value.rational_function()):
            num, den = (polynomial_at(fmpq_poly(p).coeffs()[::-1], end.shape) for p in function)
            total.others.append((Surd(side), num.times(den.raised(-1))))

    limits = (
        ends[0].shape.tree() if ends[0] else tree.negative(tree.OO),
        ends[1].shape.tree() if ends[1] else tree.OO,
    )

    def integral(num: fmpq_poly | fmpz_poly, den: fmpz_poly) -> Expr:
        return steps.integral(steps.fraction(num, den), *limits)

    if rest.num and rest != f:
        outside = Sum(total.constant, others=[*total.others])
        steps.note("Hermite reduction", "J", lambda: tree.total(outside.shape()[0].tree(), tree.name("K")))
        steps.note("", "K", partial(integral, *rest))
    scale, factors, irreducible = factored(rest.den)
    parts = fractions_over(fmpq_poly(rest.num) / scale, factors)
    integrals: list[Callable[[], Expr]] = [partial(integral, a, q) for a, q, _ in parts]
    if len(parts) > 1:
        steps.split("partial fractions", "J" if rest == f else "K", integrals)
    for a, q, _ in parts:
        progress.report("looking for the exact value")
        own = _over_factor(a, q, ends, irreducible and len(parts) == len(factors))
        if own is None:
            lower, upper = (end and end.shape.tree() for end in ends)
            root_sum = logarithmic_root_sum(a, q, lower, upper, across_poles and _has_real_root(q))
            own = Sum(others=[(Surd(1), factor(root_sum))])
        total.constant, total.pi = total.constant + own.constant, total.pi + own.pi
        total.logs, total.atans = total.logs + own.logs, total.atans + own.atans
        total.others += own.others
    return total


def _has_real_root(q: fmpz_poly) -> bool:
    return q.degree() > budget.CHECKED_ROOTS or any(z.imag.is_zero() for z in Roots(q).at(64))


def _over_factor(a: fmpq_poly, q: fmpz_poly, ends: Ends, irreducible: bool) -> Sum | None:
    with suppress(budget.OverBudget, NotInSquareRoots):
        return _by_residues(*_field_of_residues(a, q, irreducible), q, ends)
    with suppress(budget.OverBudget, NotInSquareRoots):
        return _by_scaling(a, q, ends)
    return None


def _by_residues(
    minimal: fmpz_poly, residue: fmpq_poly, layers: list[fmpq_poly], q: fmpz_poly, ends: Ends
) -> Sum:
    total = Sum()
    for parts in roots_in_square_roots(minimal):
        c, *s = (_at(p, Complex(*parts)) for p in (residue, *layers))
        real, imaginary = [k.re for k in s], [k.im for k in s]
        if not parts[1]:
            _add_logarithms(total, c.re, real, ends)
            continue
        norm = [u + v for u, v in zip(multiply(real, real), multiply(imaginary, imaginary), strict=True)]
        if c.re:
            _add_logarithms(total, c.re, norm, ends)
        if c.im:
            _add_angles(total, -2 * c.im, real, imaginary, q, ends)
    return total


def _field_of_residues(
    a: fmpq_poly, q: fmpz_poly, irreducible: bool
) -> tuple[fmpz_poly, fmpq_poly, list[fmpq_poly]]:
    """The minimal polynomial of a generator γ, and in terms of γ the residue and S, from the top down."""
    n, modulus, x = q.degree(), fmpq_poly(q), fmpq_poly([0, 1])
    ratio = a.leading_coefficient() / (n * q.leading_coefficient())
    if a == modulus.derivative() * ratio:
        return x.numer(), x + ratio, [fmpq_poly([c / modulus[n]]) for c in modulus.coeffs()[::-1]]
    budget.insist(irreducible and (n <= budget.LOGARITHM_DEGREE or _few_residues(a, q)))
    c = Residue(a, modulus) * (1 / Residue(modulus.derivative(), modulus))
    minimal = c.minimal_polynomial(min(n // 2, budget.LOGARITHM_DEGREE))
    if minimal is None:
        budget.afford(n, budget.LOGARITHM_DEGREE)
        return q, c.value, [x**0, -x]
    k, powers = minimal.degree(), [c * 0 + 1]
    while len(powers) < k:
        powers.append(powers[-1] * c)
    basis = [power * Residue(x**j, modulus) for j in range(n // k) for power in powers]
    coordinates = Residue(-(x ** (n // k)), modulus).in_terms_of(basis)
    assert coordinates is not None
    return minimal, x, [x**0, *(fmpq_poly(coordinates[j : j + k]) for j in reversed(range(0, n, k)))]


def _few_residues(a: fmpq_poly, q: fmpz_poly) -> bool:
    """Whether the a^j q'^(k-j) are dependent modulo q and a prime, as they are if there are k residues."""
    k = budget.LOGARITHM_DEGREE
    top, modulus = nmod_poly(a.numer(), _PRIME), nmod_poly(q, _PRIME)
    if q.degree() > 100 or modulus.degree() < q.degree():
        return False
    products = (top**j * modulus.derivative() ** (k - j) % modulus for j in range(k + 1))
    return nmod_mat([[int(p[i]) for i in range(q.degree())] for p in products], _PRIME).rank() <= k


def _at(p: fmpq_poly, z: Complex) -> Complex:
    value = Complex(Surd(0), Surd(0))
    for c in reversed(p.coeffs()):
        re, im = value.times(z)
        value = Complex(re + c, im)
    return value


def _ball(descending: list[Surd], end: End, prec: int) -> arb:
    return arb_poly([enclosure(c, prec) for c in reversed(descending)])(end.ball(prec))


def _sign(descending: list[Surd], end: End) -> int:
    """At an end that is no Surd, where only a ball can show it."""
    for prec in (128, 1024, _SIGN_BITS):
        with precision(prec):
            if (ball := _ball(descending, end, prec)) > 0 or ball < 0:
                return 1 if ball > 0 else -1
    raise budget.OverBudget


def _add_logarithms(total: Sum, c: Surd, monic: list[Surd], ends: Ends) -> None:
    """The logarithms of monic polynomials cancel at an infinite end, as the integral converges."""
    for side, end in zip((-1, 1), ends, strict=True):
        if end is not None and end.surd is not None:
            total.logs.append((c * side, abs(horner(monic, end.surd))))
        elif end is not None:
            sign = _sign(monic, end)
            size = polynomial_at([k * sign for k in monic], end.shape).tree()
            total.others.append(
                (c * side, factor(size.args[0] if size.head == "exp" else tree.call("log", size)))
            )


def _add_angles(
    total: Sum, c: Surd, real: list[Surd], imaginary: list[Surd], q: fmpz_poly, ends: Ends
) -> None:
    """c times the change of arg S. Modulo π that is the change of -atan(Re S/Im S), or of π/2 where Im S = 0
    or x is infinite. The angles at the roots of S, in balls, then give the multiple of π."""
    written: list[Callable[[int], arb]] = []
    for side, end in zip((-1, 1), ends, strict=True):
        below = None if end is None or end.surd is None else horner(imaginary, end.surd)
        if end is None or (below is not None and not below):
            total.pi += c * fmpq(side, 2)
            written.append(partial(lambda s, _: s * arb.pi() / 2, side))
            continue
        if end.surd is not None and below is not None:
            total.atans.append((-c * side, horner(real, end.surd) / below))
        else:
            _sign(imaginary, end)
            lead = next(k for k in imaginary if k)
            top, bottom = (polynomial_at([k / lead for k in p], end.shape).tree() for p in (real, imaginary))
            flip = -1 if top.head == "neg" else 1
            angle = tree.call("atan", tree.quotient(tree.negative(top) if flip < 0 else top, bottom))
            total.others.append((-c * side * flip, factor(angle)))
        written.append(
            partial(lambda s, e, p: -s * (_ball(real, e, p) / _ball(imaginary, e, p)).atan(), side, end)
        )

    roots, prec = Roots(q), 128
    while True:
        found = all_roots(roots, prec)
        with precision(prec):
            s = acb_poly(
                [acb(*(enclosure(k, prec) for k in pair)) for pair in zip(real, imaginary, strict=True)][::-1]
            )
            own = [z for z in found if s(z).contains(0)]
            change = sum((_subtended(z, ends, prec) for z in own), arb(0)) - sum(
                (w(prec) for w in written), arb(0)
            )
            turns = (change / arb.pi()).unique_fmpz() if change.is_finite() and change.rad() < 1 else None
        if len(own) == len(real) - 1 and turns is not None:
            total.pi += c * turns
            return
        prec *= 4


def _subtended(z: acb, ends: Ends, prec: int) -> arb:
    """The change of arg(x - z), for a z off the real axis."""
    if ends[0] is not None and ends[1] is not None:
        return ((ends[1].ball(prec) - z) / (ends[0].ball(prec) - z)).arg()
    if ends[0] is not None:
        return -(ends[0].ball(prec) - z).arg()
    assert ends[1] is not None
    return (z - ends[1].ball(prec)).arg()


def _by_scaling(a: fmpq_poly, q: fmpz_poly, ends: Ends) -> Sum:
    """For q = (x - m)^n ± ρ^n: with x = m + ρy, each power of y stands over y^n ± 1."""
    n, middle = q.degree(), centre(q)
    budget.afford(n, budget.LOGARITHM_DEGREE)
    centred, num = (shifted(p, middle) / q.leading_coefficient() for p in (q, a))
    budget.afford(sum(map(bool, centred.coeffs())), 2)
    c, x = abs(centred[0]), fmpz_poly([0, 1])
    rho = tree.power(tree.number(c), fmpq(1, n))

    def moved(end: End) -> End:
        if end.surd is not None and end.surd == middle:
            return End.of(Surd(0))
        offset = (
            polynomial_at([fmpq(1), -middle], end.shape) if end.surd is None else shape_of(end.surd - middle)
        )
        scaled = offset.times(Shape(fmpq(1), (), (rho,)))
        return End(scaled, None, lambda prec: (end.ball(prec) - middle) / arb(c).root(n))

    total, unit = Sum(), x**n + (1 if centred[0] > 0 else -1)
    budget.insist(c != 1)
    if top := num[n - 1]:
        _add_logarithms(
            total, Surd(top / n), [Surd(k) / q.leading_coefficient() for k in q.coeffs()[::-1]], ends
        )
    new_ends = (ends[0] and moved(ends[0]), ends[1] and moved(ends[1]))
    for j, k in enumerate(num.coeffs()[: n - 1]):
        if k:
            part = elementary_sum(RationalFunction(x**j, unit), new_ends, Derivation("y"), False).shape()[0]
            budget.insist(all(e.head != "RootSum" for e in tree.walk(part.tree())))
            total.others.append(
                (Surd(k), part.times(Shape(fmpq(1), (), (tree.power(tree.number(c), fmpq(n - 1 - j, n)),))))
            )
    return total
