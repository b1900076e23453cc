"""What the rounding of floats leaves open: whether the gain at DC is 0, and whether a pole is stable.

A design of order n is taken to be off by at most ε = 16 (n + 1) u, relatively, where u is the floats' unit
roundoff: a coefficient comes from some n operations, and each root from a few. Exact numbers have u = 0.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

from flint import acb, acb_poly, arb_poly, fmpq, fmpq_poly

from landen.support.precision import precision

_BITS = {"float16": 11, "float32": 24, "complex64": 24, "float64": 53, "complex128": 53}


def unit_of(values: Any) -> fmpq:
    """u, for the coarsest float among the values."""
    values = values.all_coeffs() if hasattr(values, "all_coeffs") else getattr(values, "coef", values)
    if bits := _BITS.get(str(getattr(values, "dtype", ""))):
        return fmpq(1, 2**bits)
    if isinstance(values, float | complex) or getattr(values, "is_Float", False):
        return fmpq(1, 2**53)
    if isinstance(values, Iterable) and not isinstance(values, str) and getattr(values, "ndim", 1) != 0:
        return max(map(unit_of, values), default=fmpq(0))
    return fmpq(0)


class Design(NamedTuple):
    """The filter b/a, in s or in z."""

    b: fmpq_poly
    a: fmpq_poly
    sections: list[tuple[fmpq_poly, fmpq_poly]]  # its factors, if their coefficients are what was rounded
    units: tuple[fmpq, fmpq]  # u, of the numerator and of the denominator

    def _epsilon(self, unit: fmpq) -> fmpq:
        return 16 * (max(self.a.degree(), self.b.degree()) + 1) * unit

    def _cancelled(self, p: fmpq_poly) -> fmpq_poly:
        return p // p.gcd(self.a.gcd(self.b))

    def gains(self, discrete: bool) -> tuple[fmpq, fmpq]:
        """If b/a is stable: the gain at DC, and a lower bound G for the peak. Both are 0 for a pole at DC.

        In s, if |b/a| < G on the axis then G·a ± b are stable, so that |b_k| < G |a_k| for each k.
        """
        b, a = self._cancelled(self.b), self._cancelled(self.a)
        if discrete:
            n = max(a.degree(), b.degree())
            b, a = _in_s(b, n), _in_s(a, n)
        ratios = [abs(b[k] / c) for k, c in enumerate(a.coeffs()) if c]
        return (ratios[0], max(ratios)) if a[0] else (fmpq(0), fmpq(0))

    def vanishes_at_dc(self, discrete: bool) -> bool:
        """Whether errors of ε can explain the numerator's value at DC, where z = 1 or s = 0.

        Each coefficient has its own error. A numerator that went through state space is also a difference
        of two polynomials like a, and has their errors. That counts only far below the peak: 60 dB, or
        144 dB if the filter came in factors, which keep a true stop band to more digits than a does.
        """
        epsilon, at = self._epsilon(self.units[0]), int(discrete)
        if not epsilon:
            return False
        numerators = [self._cancelled(b) for b, _ in self.sections]
        if any(0 < abs(b(at)) <= epsilon * _majorant(b)(at) for b in numerators):
            return True
        b, a, (dc, top) = self._cancelled(self.b), self._cancelled(self.a), self.gains(discrete)
        depth = 2**10 if len(self.sections) == 1 else 2**24
        return bool(dc * depth < top and abs(b(at)) <= epsilon * max(top, fmpq(1)) * _majorant(a)(at))

    def is_near_boundary(self, discrete: bool) -> bool:
        """Whether errors of ε can move a pole to the nearest point w of the circle or the axis.

        In the poles they can if |pole - w| ≤ ε max |poles|; in the coefficients if |a(w)| ≤ ε Σ |a_k w^k|.
        """
        if not (epsilon := self._epsilon(self.units[1])):
            return False
        with precision(128 + 2 * self.a.degree()):
            for a in map(self._cancelled, [a for _, a in self.sections] or [self.a]):
                roots: list[Any] = a.numer().complex_roots()
                poles = [pole for pole, _ in roots if not (discrete and pole.is_zero())]
                for pole in poles:
                    w = pole / abs(pole) if discrete else acb(0, pole.imag)
                    if not abs(pole - w) > epsilon * max(abs(p).upper() for p in poles):
                        return True
                    if self.sections and not abs(acb_poly(a)(w)) > epsilon * arb_poly(_majorant(a))(abs(w)):
                        return True
        return False


def _majorant(p: fmpq_poly) -> fmpq_poly:
    return fmpq_poly([abs(c) for c in p.coeffs()])


def _in_s(p: fmpq_poly, n: int) -> fmpq_poly:
    """(1 - s)^n p(z), where z = 2/(1 - s) - 1 takes the axis to the circle."""
    shifted = p(fmpq_poly([-1, 2]))
    return fmpq_poly([shifted[n - k] for k in range(n + 1)])(fmpq_poly([1, -1]))
