"""The integral of a(z²)/q(z²) over [0, oo), divided by π, for an irreducible q with no root t >= 0.

It is S = ½ Σ a(t)/(q'(t) √-t) over the roots of q. The -√-t are the roots of the stable H with
q(z²) = |H(iz)|² up to a constant, and S lies in the field of H's coefficients. With ℓ the leading coefficient
of q, the algebraic integer θ = ℓ Σ √-t generates that field: its conjugates come from other choices of the
signs, and each of those has a smaller real part.
"""

from collections.abc import Callable
from contextlib import suppress
from itertools import product
from operator import mul

from flint import acb, acb_poly, arb, arb_poly, fmpq, fmpq_poly, fmpz, fmpz_poly, nmod_poly

from landen.algebra.lattice import relations
from landen.algebra.number_field import Residue
from landen.algebra.rational import integral_multiple, reflect, residues
from landen.algebra.routh import modulus, routh
from landen.certified.roots import Roots
from landen.exact import budget
from landen.exact.algebraic import Algebraic, at_roots_of, factor_with_root, with_roots
from landen.support.precision import precision

Signs = tuple[int, ...]  # one for each √-t
_PRIMES_FROM = 400


def by_rational_factor(a: fmpq_poly, q: fmpz_poly) -> fmpq | None:
    """S, if H is rational."""
    if not (q[0].is_square() and q.leading_coefficient().is_square()):
        return None
    for h, _ in reflect(q).inflate(2).factor()[1]:
        if h.degree() == q.degree() and min(h.coeffs()) > 0:
            with suppress(ZeroDivisionError):
                value, column = routh([a[k] for k in range(q.degree())][::-1], fmpq_poly(h).coeffs()[::-1])
                return value if min(column) > 0 else None
    return None


def by_conjugates(a: fmpq_poly, q: fmpz_poly) -> Algebraic:
    """From all the choices of signs. Those that make a conjugate of θ make the conjugates of S."""
    budget.afford(q.degree(), budget.SIGN_CHOICES_DEGREE)
    roots, c = Roots(q), residues(a, q) / 2
    orbit = _orbit_of_theta(q, roots)

    def conjugates(prec: int, choices: list[Signs] = orbit) -> list[acb]:
        return _signed_sums([acb_poly(c)(t) / (-t).sqrt() for t in roots.all(prec)], choices)

    with precision(prec := 256 + 2 * c.numer().height_bits()):
        first, *others = conjugates(prec)
        # Each conjugate of S occurs equally often, and no more often than its ball meets another.
        budget.afford(len(orbit) // (1 + sum(map(first.overlaps, others))), budget.MINIMAL_DEGREE)
    scale = integral_multiple(c, q)
    scaled = with_roots(lambda prec: [x * scale for x in conjugates(prec)], len(orbit))
    ((minimal, _),) = scaled(fmpz_poly([0, scale])).factor_squarefree()[1]  # one orbit gives a power of it
    return Algebraic.among_roots(minimal, lambda prec: conjugates(prec, orbit[:1])[0].real, conjugates)


def _orbit_of_theta(q: fmpz_poly, roots: Roots) -> list[Signs]:
    """The choices that make the conjugates of θ, with θ's own first."""

    def thetas(choices: list[Signs], prec: int) -> list[acb]:
        return _signed_sums([q.leading_coefficient() * (-t).sqrt() for t in roots.all(prec)], choices)

    orbit = list(product((1, -1), repeat=q.degree()))
    if q.degree() > 3 and _flips_one_sign(q):
        return orbit
    if (sides := _sides_of_a_fold(q, roots)) is not None:
        orbit = [signs for signs in orbit if not sum(map(mul, signs, sides))]
    half = orbit[: len(orbit) // 2]  # the other half negates it
    squares = with_roots(lambda prec: [x * x for x in thetas(half, prec)], len(half))
    factors = [g for f, _ in squares.factor()[1] for g, _ in f.inflate(2).factor()[1]]
    minimal = factor_with_root(factors, lambda prec: thetas(orbit[:1], prec)[0])
    return at_roots_of(minimal, orbit, thetas)


def _sides_of_a_fold(q: fmpz_poly, roots: Roots) -> list[int] | None:
    """If q(z²) is D(z) D(-z), whether i√-t or its negative is a root of D. Half of D's roots lie above
    the axis, so in θ these signs sum to 0. That stays so in each of its conjugates."""
    factors = [g for g, _ in q.inflate(2).factor()[1]]
    if len(factors) != 2:
        return None

    def side(index: int) -> int:
        own = factor_with_root(factors, lambda prec: acb(0, 1) * (-roots.all(prec)[index]).sqrt())
        return 1 if own is factors[0] else -1

    return [*map(side, range(q.degree()))]


def _flips_one_sign(q: fmpz_poly) -> bool:
    """Whether the Galois group is seen to negate one √-t alone. As q is irreducible, it then makes all signs.

    By Dedekind's theorem the degrees of the factors modulo a prime are the cycles of one of its elements.
    If one is 2 and the others are odd, a power of that element is a transposition.
    """
    p = reflect(q).inflate(2)
    for prime in (n for n in range(_PRIMES_FROM, 3 * _PRIMES_FROM) if fmpz(n).is_prime()):
        factors = nmod_poly(p, prime).factor()[1]
        degrees = [g.degree() for g, k in factors if k == 1]
        if sum(degrees) == p.degree() and [d for d in degrees if d % 2 == 0] == [2]:
            return True
    return False


def _signed_sums(terms: list[acb], choices: list[Signs]) -> list[acb]:
    return [sum((v if s > 0 else -v for s, v in zip(signs, terms, strict=True)), acb(0)) for signs in choices]


def by_small_field(a: fmpq_poly, q: fmpz_poly) -> Algebraic:
    """Lattice reduction suggests H over a field of small degree. Exact arithmetic then proves it."""
    budget.afford(d := q.degree(), budget.GUESSED_FIELD_DEGREE)
    theta, h, bits = _suggested_factor(q)
    lead, field = q.leading_coefficient(), fmpq_poly(theta.polynomial)
    budget.insist(not any(c - lead * k for c, k in zip(modulus(h), q.coeffs()[::-1], strict=True)))
    try:
        value, column = routh([Residue(fmpq_poly([a[k] * lead]), field) for k in reversed(range(d))], h)
    except ZeroDivisionError:
        raise budget.OverBudget from None

    def at_theta(x: Residue, prec: int) -> arb:
        return arb_poly(x.value)(theta.ball(prec))

    with precision(prec := bits + 2 * max(x.value.numer().height_bits() for x in column)):
        budget.insist(all(at_theta(x, prec) > 0 for x in column))
    minimal = value.minimal_polynomial(theta.degree)
    assert minimal is not None
    return Algebraic.root_of(minimal, lambda prec: at_theta(value, prec))


def _suggested_factor(q: fmpz_poly) -> tuple[Algebraic, list[Residue], int]:
    """θ, the coefficients of ℓH as polynomials in θ, and the bits that it took to find them."""
    d, roots = q.degree(), Roots(q)

    def stable(prec: int) -> list[arb]:
        """ℓH for a monic H, from the top down: algebraic integers, of which θ is the second."""
        h = acb_poly.from_roots([-(-t).sqrt() for t in roots.all(prec)])
        return [c.real * q.leading_coefficient() for c in h.coeffs()[::-1]]

    with precision(64 + 2 * d):
        sizes = [c.abs_upper().fmpq().ceil().bit_length() + 1 for c in stable(64 + 2 * d)]
    g = _suggested_polynomial(stable, sizes[1])
    n, field = g.degree(), fmpq_poly(g)
    theta = Algebraic.among_roots(g, lambda prec: _nearest_root(g, stable(prec)[1], prec))

    # g'(θ) times an algebraic integer has integer coordinates in the powers of θ.
    bits, h = (n + 1) * (n * sizes[1] + max(sizes) + d + 16), []
    over_slope = 1 / Residue(field.derivative(), field)
    with precision(2 * bits):
        balls = stable(2 * bits)
        powers = [balls[1] ** k for k in range(n)]
        for ball in balls:
            *coordinates, last = _relation([*powers, ball * g.derivative()(balls[1])], bits)
            budget.insist(last)
            h.append(Residue(fmpq_poly(coordinates) / -last, field) * over_slope)
    return theta, h, bits


def _suggested_polynomial(stable: Callable[[int], list[arb]], size: int) -> fmpz_poly:
    """A monic polynomial that seems to vanish at θ, whose conjugates are below 2^size."""
    for degree in (2, 4, 8, budget.SQUARE_ROOT_DEGREE):
        bits = (degree + 1) * (degree * size + 16)
        with precision(2 * bits):
            theta = stable(2 * bits)[1]
            for g, _ in fmpz_poly(_relation([theta**k for k in range(degree + 1)], bits)).factor()[1]:
                if g.leading_coefficient() == 1 and g(theta).contains(0):
                    return g
    raise budget.OverBudget


def _nearest_root(g: fmpz_poly, x: arb, prec: int) -> arb:
    budget.insist(real := Roots(g).real(prec))
    return min(real, key=lambda root: abs(root - x).mid())


def _relation(values: list[arb], bits: int) -> list[fmpz]:
    budget.afford(bits, budget.LATTICE_BITS)
    return relations(values, bits)[0]
