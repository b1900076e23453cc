"""The route by roots and residues, for a proper rational function with simple poles.

A pole inside the interval adds an imaginary multiple of its residue, so the real part is the principal value.
"""

from flint import acb, acb_poly, arb, arb_poly, fmpq, fmpq_poly, fmpz_poly

from landen.algebra.interval import HALF_LINE, LINE, Interval
from landen.algebra.rational import RationalFunction
from landen.certified.roots import Roots, by_flint, upper_half
from landen.support import caps, progress
from landen.support.precision import precision

_DIRECT_DEGREE = 24
_DIRECT_BITS = 400  # past this, or four times it up to degree 6, Newton's method on rough roots is faster


class ResidueSum:
    def __init__(self, f: RationalFunction, interval: Interval) -> None:
        if interval.lower is None and interval.upper is not None:
            f, interval = f.reflected(), interval.reflected()
        if interval == LINE and f.is_even():
            f, interval = f.folded(), HALF_LINE
        self._f, self._interval = f, interval
        # Over [0, oo) the roots of q are enough, where the denominator is q(x^n).
        self._q, self._n = f.den.deflation() if interval == HALF_LINE else (f.den, 1)
        self._roots = Roots(self._q)

    def enclose(self, prec: int) -> arb:
        """The ball is not finite if `prec` is too low to tell a pole from an end of the interval."""
        # In a cluster the derivative is small by its loss, so the residues are large by as much, and cancel.
        prec += self._q.degree().bit_length() + self._n.bit_length() + self._roots.loss
        caps.require_room(self._f.den.length(), prec + self._roots.loss)
        roots = self._roots.at(prec)
        with precision(prec + self._roots.loss):
            weighted = self._mellin(roots) if self._interval == HALF_LINE else self._logarithms(roots)
            slope, total = acb_poly(self._q.derivative()), arb(0)
            for count, (root, weight) in enumerate(zip(roots, weighted, strict=True)):
                progress.report("summing residues", count + 1)
                term = (weight / slope(root)).real
                total += term if root.imag.is_zero() else 2 * term  # the conjugate gives the conjugate term
            return total

    def _logarithms(self, roots: list[acb]) -> list[acb]:
        """num(z) times the integral of 1/(x - z), less a part that cancels because the residues sum to 0."""
        lower, upper = self._interval
        num = acb_poly(self._f.num)
        if lower is None:
            return [num(z) * acb(0, arb.pi()) for z in roots]
        if upper is None:
            return [-num(z) * (acb(lower) - z).log() for z in roots]
        # The segment subtends an angle below π at z, so the principal branch is the right one.
        return [num(z) * (acb(upper - lower) / (acb(lower) - z)).log1p() for z in roots]

    def _mellin(self, roots: list[acb]) -> list[acb]:
        """Write the numerator as Σ x^r a_r(x^n) with r < n, and put s = (r + 1)/n.

        The integral of x^r/(x^n - t) is π (-t)^(s-1) / (n sin πs) for s < 1. For s = 1 it is -log(-t)/n, less
        a part that cancels in the sum.
        """
        n, coefficients = self._n, self._f.num.coeffs()
        parts = [
            (r, acb_poly(a)) for r in range(min(n, len(coefficients))) if (a := fmpz_poly(coefficients[r::n]))
        ]
        sines = {r: arb.pi() / arb.sin_pi_fmpq(fmpq(r + 1, n)) for r, _ in parts if r + 1 < n}
        weighted = []
        for t in roots:
            u = (-t).root(n)
            terms = (a(t) * (sines[r] * u ** (r + 1) / -t if r + 1 < n else -(-t).log()) for r, a in parts)
            weighted.append(sum(terms, acb(0)) / n)
        return weighted


def direct(num: fmpz_poly, den: fmpz_poly, lower: int | fmpq, upper: int | fmpq, bits: int) -> arb | None:
    """A ball with `bits` bits, or None unless the poles are simple, well apart and plainly off the path.

    For a small integral at few digits, the general route's set-up would cost more than this one pass.
    """
    n, slope = den.degree(), den.derivative()
    small = max(num.height_bits(), den.height_bits(), bits) <= _DIRECT_BITS * (4 if n <= 6 else 1)
    if n < 1 or not small or max(num.degree(), n) > _DIRECT_DEGREE or den.gcd(slope).degree():
        return None
    prec = bits + 24 + n
    with precision(prec):
        roots = upper_half(by_flint(den, bits + 8, 2 * prec))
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
