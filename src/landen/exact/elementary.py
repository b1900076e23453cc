"""The integral of any rational function, in logarithms and arctangents with real arguments.

After Hermite reduction each irreducible factor q gives Σ c(α) log(x - α) over its roots, where c = a/q'.
Roots with the same residue c share one logarithm, of the factor S of q that they make (Rothstein, Trager). A
residue u + iv and its conjugate give u log|S|² - 2v arg S. Across a real pole this is the principal value.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import starmap
from typing import NamedTuple

from flint import acb, acb_poly, arb, arb_poly, fmpq, fmpq_poly, fmpz_poly, nmod_mat, nmod_poly

from landen.algebra.dense import horner, multiply
from landen.algebra.element import Element
from landen.algebra.field import Field
from landen.algebra.hermite import rational_part
from landen.algebra.interval import finite
from landen.algebra.number_field import Residue
from landen.algebra.rational import RationalFunction, centre, residues, shifted
from landen.algebra.tower import Surd, enclosure
from landen.certified.roots import Roots
from landen.exact import budget
from landen.exact.derivation import Derivation
from landen.exact.factors import factored, fractions_over
from landen.exact.logarithms import Complex, Sum
from landen.exact.root_sums import logarithmic_root_sum, root_sums
from landen.exact.shapes import Shape, factor, polynomial_at, shape_of
from landen.exact.square_roots import NotInSquareRoots, roots_in_square_roots
from landen.notation import tree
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
    """Hermite reduction, partial fractions, and the logarithmic part over each factor."""
    lower, upper = (None if end is None else end.shape.tree() for end in ends)
    limits = lower or tree.negative(tree.OO), upper or tree.OO
    outside, rest = _rational_part(f, ends)
    if rest.num and rest != f:
        steps.note("Hermite reduction", "J", lambda: tree.total(outside.shape()[0].tree(), tree.name("K")))
        steps.note("", "K", partial(steps.integral, *rest, *limits))

    scale, factors, irreducible = factored(rest.den)
    parts = fractions_over(fmpq_poly(rest.num) / scale, factors)
    if len(parts) > 1:
        integrals = [partial(steps.integral, a, q, *limits) for a, q, _ in parts]
        steps.split("partial fractions", "J" if rest == f else "K", integrals)

    total = outside
    for a, q, _ in parts:
        progress.report("looking for the exact value")
        own = _over_factor(a, q, ends, irreducible and len(parts) == len(factors))
        if own is None:
            across = across_poles and (q.degree() > budget.CHECKED_ROOTS or bool(Roots(q).real(64)))
            own = Sum(others=[(Surd(1), factor(logarithmic_root_sum(a, q, lower, upper, across)))])
        total += own
    return total


def _rational_part(f: RationalFunction, ends: Ends) -> tuple[Sum, RationalFunction]:
    """A symbol stands for an end that is no Surd."""
    field, total = Field("x", [], 0), Sum()
    symbol = Element(field, field.x)
    points = [symbol if end.surd is None else end.surd.rational() or end.surd for _, end in finite(ends)]
    values, rest = rational_part(f, points)
    for (side, end), value in zip(finite(ends), values, strict=True):
        if not isinstance(value, Element):
            total.constant += value * side
        elif value and (function := value.rational_function()):
            num, den = (polynomial_at(fmpq_poly(p).coeffs()[::-1], end.shape) for p in function)
            total.others.append((Surd(side), num.times(den.raised(-1))))
    return total, rest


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
    for gamma in starmap(Complex, roots_in_square_roots(minimal)):
        c, *s = (_at(p, gamma) for p in (residue, *layers))
        real, imaginary = [k.re for k in s], [k.im for k in s]
        if not gamma.im:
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
    c = Residue(residues(a, q), modulus)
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


def _balls(descending: list[Surd], prec: int) -> arb_poly:
    return arb_poly([enclosure(c, prec) for c in reversed(descending)])


def _sign(descending: list[Surd], end: End) -> int:
    """At an end that is no Surd, where only a ball can show it."""
    for prec in (128, 1024, _SIGN_BITS):
        with precision(prec):
            if (ball := _balls(descending, prec)(end.ball(prec))) > 0 or ball < 0:
                return 1 if ball > 0 else -1
    raise budget.OverBudget


def _add_logarithms(total: Sum, c: Surd, monic: list[Surd], ends: Ends) -> None:
    """The logarithms of monic polynomials cancel at an infinite end, as the integral converges."""
    for side, end in finite(ends):
        if end.surd is not None:
            total.logs.append((c * side, abs(horner(monic, end.surd))))
        else:
            sign = _sign(monic, end)
            size = polynomial_at([k * sign for k in monic], end.shape).tree()
            logarithm = size.args[0] if size.head == "exp" else tree.call("log", size)
            total.others.append((c * side, factor(logarithm)))


def _add_angles(
    total: Sum, c: Surd, real: list[Surd], imaginary: list[Surd], q: fmpz_poly, ends: Ends
) -> None:
    """c times the change of arg S. Modulo π/2, arg S is -atan(Re S/Im S), or 0 where Im S = 0 or x is
    infinite. The angles at the roots of S, in balls, then give the multiple of π/2."""
    written = []  # the ends that get an arctangent
    for side, end in finite(ends):
        if end.surd is None:
            _sign(imaginary, end)
            lead = next(k for k in imaginary if k)
            top, bottom = (polynomial_at([k / lead for k in p], end.shape).tree() for p in (real, imaginary))
            flip = -1 if top.head == "neg" else 1
            angle = tree.call("atan", tree.quotient(tree.negative(top) if flip < 0 else top, bottom))
            total.others.append((-c * side * flip, factor(angle)))
            written.append((side, end))
        elif below := horner(imaginary, end.surd):
            total.atans.append((-c * side, horner(real, end.surd) / below))
            written.append((side, end))

    roots, prec = Roots(q), 128
    while True:
        with precision(prec):
            s = acb_poly(_balls(real, prec)) + acb_poly(_balls(imaginary, prec)) * acb(0, 1)
            own = [z for z in roots.all(prec) if s(z).contains(0)]
            rest = sum((_subtended(z, ends, prec) for z in own), arb(0))
            for side, end in written:
                value = s(end.ball(prec))
                rest += side * (value.real / value.imag).atan()
            halves = (2 * rest / arb.pi()).unique_fmpz() if rest.is_finite() and rest.rad() < 1 else None
        if len(own) == len(real) - 1 and halves is not None:
            total.pi += c * fmpq(halves, 2)
            return
        prec *= 4


def _subtended(z: acb, ends: Ends, prec: int) -> arb:
    """The change of arg(x - z) for a z off the real axis, where it is continuous. It is 0 at +oo."""
    lower, upper = ends
    if lower is None and upper is not None:
        return (z - upper.ball(prec)).arg()
    return sum((side * (end.ball(prec) - z).arg() for side, end in finite(ends)), arb(0))


def _by_scaling(a: fmpq_poly, q: fmpz_poly, ends: Ends) -> Sum:
    """For q = (x - m)^n ± ρ^n: with x = m + ρy, each power of y stands over y^n ± 1."""
    n, middle, lead = q.degree(), centre(q), q.leading_coefficient()
    budget.afford(n, budget.LOGARITHM_DEGREE)
    centred, num = (shifted(p, middle) / lead for p in (q, a))
    c, y = abs(centred[0]), fmpz_poly([0, 1])
    budget.insist(sum(map(bool, centred.coeffs())) <= 2 and c != 1)

    def over_rho(k: int) -> Shape:
        return Shape(fmpq(1), (), (tree.power(tree.number(c), fmpq(k, n)),))

    def moved(end: End | None) -> End | None:
        if end is None:
            return None
        if end.surd is None:
            offset = polynomial_at([fmpq(1), -middle], end.shape)
        elif end.surd == middle:
            return End.of(Surd(0))
        else:
            offset = shape_of(end.surd - middle)
        return End(offset.times(over_rho(1)), None, lambda prec: (end.ball(prec) - middle) / arb(c).root(n))

    lower, upper = ends
    total, unit, scaled = Sum(), y**n + (1 if centred[0] > 0 else -1), (moved(lower), moved(upper))
    if top := num[n - 1]:
        _add_logarithms(total, Surd(top / n), [Surd(k) / lead for k in q.coeffs()[::-1]], ends)
    for j, k in enumerate(num.coeffs()[: n - 1]):
        if k:
            part, _ = elementary_sum(RationalFunction(y**j, unit), scaled, Derivation("y"), False).shape()
            budget.insist(not root_sums(part.tree()))
            total.others.append((Surd(k), part.times(over_rho(n - 1 - j))))
    return total
