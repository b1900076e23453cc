"""Integrands with exact irrational coefficients: a family of ever narrower balls."""

from flint import arb

from landen.algebra.element import Element
from landen.algebra.euclid import degree, trimmed
from landen.algebra.interval import Interval
from landen.algebra.poles import require_decay
from landen.algebra.sturm import without_poles
from landen.certified.family import Family, require_no_certain_divergence
from landen.certified.routes import Route
from landen.support import caps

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
                    self.f = without_poles(self.f, self.interval)
            self._guard *= 3
