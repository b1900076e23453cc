"""The integral of num/den as it was asked, to check exact values against.

It must share no step with their derivations: no fold, shift, deflation, Hermite reduction or Landen step.
"""

from collections.abc import Callable, Sequence
from math import prod

from flint import acb, acb_poly, arb, arb_poly, ctx, fmpz_poly

from landen.algebra.powers import squarefree_layers
from landen.algebra.rational import RationalFunction
from landen.certified.roots import Roots
from landen.support import caps, progress
from landen.support.precision import precision

Limit = Callable[[int], arb] | None  # encloses a finite limit, given the working precision
Factors = list[tuple[fmpz_poly, int]]  # of the denominator: squarefree, coprime, each with its power

_QUADRATURE_DEGREE = 64  # past this, quadrature is tried before the roots are looked for


def as_asked(f: RationalFunction, limits: Sequence[Limit], across_poles: bool, bits: int) -> arb:
    """The integral between ascending limits, or with `across_poles` its principal value.

    The radius is below 2^-bits of the value or, as that may be zero, of the size of f's coefficients.
    """
    size = f.num.height_bits() - min(f.den[0].bit_length(), f.den.leading_coefficient().bit_length())
    content, layers = squarefree_layers(f.den)
    factors = [*layers, (fmpz_poly([content]), 1)]
    quadrature = f.den.degree() > _QUADRATURE_DEGREE and not across_poles
    prec = bits + (40 if quadrature else 28 + 4 * max(k for _, k in factors))  # long series lose more
    while True:
        caps.require_room(f.degree() + 64, prec)
        with precision(prec):
            a, b = (None if x is None else x(prec) for x in limits)
            ball = _by_gauss(f, factors, a, b) if quadrature else _by_poles(f, factors, a, b, across_poles)
            if ball.rel_accuracy_bits() >= bits or (ball.is_finite() and ball.rad() < arb((1, size - bits))):
                return ball
        quadrature, prec = False, 2 * prec


def _by_poles(f: RationalFunction, factors: Factors, a: arb | None, b: arb | None, across_poles: bool) -> arb:
    """The change of an antiderivative, from the polynomial part and the Laurent series at each pole z.

    At infinity only the angle of log(x - z) is left: the rest cancels, if there is a value at all.
    """
    ends = [(side, x) for side, x in ((-1, a), (1, b)) if x is not None]
    whole = (arb_poly(f.num) // arb_poly(f.den)).integral()
    total = sum((side * whole(x) for side, x in ends), arb(0))
    for q, order in factors:
        for z in _upper_roots(q):
            progress.report("checking the exact value")
            real = z.imag.is_zero()
            if real and not across_poles and (a is None or a < z.real) and (b is None or z.real < b):
                raise AssertionError(f"the pole at {z.real} was overlooked: please report this")
            # x - z stays below the axis, or on it, where the real part gives the principal value.
            angle = acb(0, arb.pi()) if a is None else acb(0)
            logarithm = sum((side * (x - z).log() for side, x in ends), angle)
            if order == 1:
                term = f.num(z) / f.den.derivative()(z) * logarithm
            else:
                c = _principal_part(f.num, factors, q, order, z)
                powers = c.right_shift(1).integral()
                term = c[0] * logarithm - sum(side * powers(1 / (x - z)) for side, x in ends)
            total += term.real if real else 2 * term.real  # the conjugate pole gives the conjugate term
    return total


def _upper_roots(q: fmpz_poly) -> list[acb]:
    """FLINT's own finder is quicker, where q is too small to have a deep cluster."""
    if q.degree() * q.height_bits() > 400:
        return Roots(q).at(ctx.prec)
    return [z for z, _ in q.complex_roots() if not z.imag < 0]  # type: ignore[misc, has-type]


def _principal_part(num: fmpz_poly, factors: Factors, own: fmpz_poly, order: int, z: acb) -> acb_poly:
    """The c with num/Π factors = c(u) u + O(1) for u = 1/(x - z), at a root z of the factor `own`."""
    x, below = acb_poly([z, 1]), acb_poly([1])
    for q, k in factors:
        series = acb_poly(q)(x).right_shift(1 if q is own else 0).truncate(order)
        below = (below * series**k).truncate(order)
    above = acb_poly(num)(x)
    # Dividing power series in 1/u is dividing polynomials in u.
    top, bottom = (acb_poly([p[j] for j in reversed(range(order))]) for p in (above, below))
    return acb_poly([arb.nan()]) if below[0].contains(0) else top.left_shift(order - 1) // bottom


def _by_gauss(f: RationalFunction, factors: Factors, a: arb | None, b: arb | None) -> arb:
    """Arb's quadrature, with bounded work, so the ball may be wide. Outside [-r, r] it is in t = 1/x.

    At r the first and last terms of the denominator balance. On each side a ball sees that one prevails.
    """
    r = (arb(abs(f.den[0]) or 1) / abs(f.den.leading_coefficient())).root(f.den.degree()).mid()
    excess = f.den.degree() - f.num.degree() - 2

    def integral(lower: arb, upper: arb, step: int, power: int) -> arb:
        """Of t^power num/den, where step = -1 reverses each polynomial. At a pole that is not finite."""
        num = fmpz_poly(f.num.coeffs()[::step])
        layers = [(fmpz_poly(q.coeffs()[::step]), k) for q, k in factors]

        def integrand(t: acb, _: bool) -> acb:
            return prod([q(t) ** -k for q, k in layers], start=num(t) * t**power)

        goal, most = arb((1, 24 - ctx.prec)), 250 * ctx.prec
        try:
            return acb.integral(integrand, lower, upper, None, goal, 0, None, most, most, use_heap=True).real
        except SystemError as error:  # how python-flint passes an interrupt on
            raise error.__cause__ or error from None

    a, b = arb.neg_inf() if a is None else a, arb.pos_inf() if b is None else b
    total = integral(a.max(-r).min(r), b.max(-r).min(r), 1, 0)
    for lower, upper in ((a.min(-r), b.min(-r)), (a.max(r), b.max(r))):
        if not lower == upper:  # noqa: SIM201 (a ball is neither)
            total += integral(1 / upper, 1 / lower, -1, excess)
    return total
