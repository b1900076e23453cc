"""Small integrals over a finite interval, in one pass. At few digits the general route's set-up would cost
more than the work itself."""

from flint import acb_poly, arb, arb_poly, fmpq, fmpq_poly, fmpz_poly

from landen.certified.roots import upper_half
from landen.support.precision import precision

_DEGREE = 40
_BITS = 400  # past this, or four times it up to degree 6, refining rough roots by Newton's method is faster


def direct(num: fmpz_poly, den: fmpz_poly, lower: int | fmpq, upper: int | fmpq, bits: int) -> arb | None:
    """A ball with `bits` bits, or None unless the poles are simple, well apart and plainly off the path."""
    n, slope = den.degree(), den.derivative()
    small = max(num.height_bits(), den.height_bits(), bits) <= _BITS * (4 if n <= 6 else 1)
    if n < 1 or not small or max(num.degree(), n) > _DEGREE or den.gcd(slope).degree():
        return None
    prec = bits + 24 + n
    with precision(prec):
        try:
            roots = upper_half(acb_poly(den).roots(tol=arb((1, -bits - 8 - n // 2)), maxprec=2 * prec))
        except ValueError:
            return None
        p, q, a, b, total = acb_poly(num), acb_poly(slope), arb(lower), arb(upper), arb(0)
        for z in roots:
            # The segment subtends an angle below π at z, so the principal branch is the right one.
            ratio = (b - z) / (a - z)
            term = (p(z) / q(z) * ratio.log()).real
            if not z.imag.is_zero():
                total += 2 * term
            elif ratio.real > 0:
                total += term
            else:
                return None
        if num.degree() >= n:
            whole = arb_poly((fmpq_poly(num) // den).integral())
            total += whole(b) - whole(a)
    return total if roots and total.is_finite() and total.rel_accuracy_bits() >= bits else None
