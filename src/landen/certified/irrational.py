"""Irrational coefficients, by a family of ever narrower balls, and irrational limits, by rational ones nearby
and a bound for the slivers."""

from flint import arb

from landen.algebra.element import Element
from landen.algebra.euclid import cancelled, degree, squarefree, trimmed
from landen.algebra.interval import Interval
from landen.algebra.poles import require_decay
from landen.algebra.singularities import Singularities
from landen.algebra.sturm import require_no_zero
from landen.certified.family import Family, require_no_certain_divergence
from landen.certified.routes import Enclosure, Route
from landen.support import caps
from landen.support.precision import precision

_EUCLID_DEGREE = 12  # past this, look for a plain sign change before running Euclid's algorithm on constants


class IrrationalEnclosure:
    def __init__(self, f: Element, interval: Interval, route: Route) -> None:
        self.f = Element(f.field, trimmed(f.field, f.num), trimmed(f.field, f.den))
        self.interval, self.route = interval, route
        num_degree, den_degree = degree(self.f.num), degree(self.f.den)
        require_decay(num_degree, den_degree, interval)
        self.degree = max(num_degree, den_degree)
        self._guard = 64 + self.degree
        self._failures = 0

    def attempt(self, bits: int) -> arb:
        field = self.f.field
        while True:
            prec = bits + self._guard
            caps.require_room(self.degree + 1, prec)
            num, den = (
                [field.ball(c, prec) for c in field.coefficients(p)] for p in (self.f.num, self.f.den)
            )
            if all(c.is_finite() for c in num + den):
                # Poles that coincide through a relation lie close together here, and their residues
                # cancel. So one attempt is not enough.
                if (ball := Family.of(num, den).enclose(self.interval, bits, self.route)) is not None:
                    return ball
                if self.degree > _EUCLID_DEGREE and self._failures < 2:
                    require_no_certain_divergence(num, den, self.interval, prec)
                self._failures += 1
                if self._failures == 2:  # after this there is no pole, so enough precision will succeed
                    self.f = cancelled(self.f)
                    for factor, order in squarefree(field, self.f.den):
                        require_no_zero(field, factor, order, self.interval)
            self._guard *= 3


def attempt_between(singularities: Singularities, bits: int) -> arb:
    """For an integral that is known to converge, or to have a principal value, with no pole at a limit."""
    f, prec = singularities.f, bits + 16
    while True:
        interval, slivers = singularities.narrowed(prec)
        with precision(2 * prec + 64):
            # Each sliver lies in its ball, so it is at most twice the radius long.
            values = ((singularities.enclosed(p, x, 2 * prec + 64) for p in (f.num, f.den)) for x in slivers)
            error = sum((2 * x.rad() * abs(n / d) for x, (n, d) in zip(slivers, values, strict=True)), arb(0))
        if error.is_finite():
            break
        prec *= 2
    if singularities.rational is None:
        inner = IrrationalEnclosure(f, interval, "auto").attempt(bits)
    else:
        inner = Enclosure(singularities.rational, interval, "residues", exists=True).attempt(bits)
    with precision(bits + 32):
        return inner + arb(0, error.abs_upper())
