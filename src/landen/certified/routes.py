"""The choice between the Landen iteration and residues, for rational coefficients."""

from typing import Literal

from flint import arb

from landen._errors import InputError
from landen._precision import precision
from landen.algebra.hermite import Reduction, hermite_reduce
from landen.algebra.interval import LINE, Interval
from landen.algebra.poles import require_decay, require_no_pole
from landen.algebra.rational import RationalFunction
from landen.certified import cost
from landen.certified.iteration import Circle, iterate
from landen.certified.residues import ResidueSum

Route = Literal["auto", "landen", "residues"]

_HERMITE_DEGREE = 48  # with more distinct poles than this, reducing repeated ones costs more than it saves


def even_form(f: RationalFunction, interval: Interval) -> RationalFunction | None:
    """An even function with the same integral over [0, oo) as f has over the interval, if there is one."""
    if interval == LINE:
        return f.folded()
    return f if interval.is_cone() and f.is_even() else None


class RationalIntegral:
    """Encloses one integral at rising precisions, and remembers what the earlier attempts taught it."""

    def __init__(self, f: RationalFunction, interval: Interval, route: Route = "auto") -> None:
        require_decay(f.num.degree(), f.den.degree(), interval)
        self.f, self.interval, self.route = f, interval, route
        self._converges = False
        self._reduction: Reduction | None = None
        self._circle: Circle | None = None
        self._residues: ResidueSum | None = None
        self._guard = 0
        self._iterating = route != "residues" and interval.is_cone() and (interval == LINE or f.is_even())
        if route == "landen" and not self._iterating:
            self.require_convergence()
            raise InputError("the Landen route needs an even integrand on [0, oo), or the whole line")

    def require_convergence(self) -> None:
        if not self._converges:
            require_no_pole(self.f, self.interval)
            self._converges = True

    def reduction(self) -> Reduction:
        if self._reduction is None:
            self.require_convergence()
            self._reduction = hermite_reduce(self.f, self.interval)
        return self._reduction

    def attempt(self, bits: int) -> arb:
        """A finite enclosure. It has about `bits` correct bits unless the integral cancels."""
        ball = self._by_iteration(bits) if self._iterating else None
        return self._by_residues(bits) if ball is None else ball

    def _by_residues(self, bits: int) -> arb:
        rational, rest = self.reduction()
        if self._residues is None:
            self._residues = ResidueSum(rest, self.interval)
        while True:
            prec = bits + self._guard + 32
            ball = self._residues.enclose(prec)
            if ball.is_finite():
                with precision(prec):
                    return ball + rational
            self._guard = 2 * self._guard + 64

    def _by_iteration(self, bits: int) -> arb | None:
        """The iteration may spend what residues would cost. So the wrong choice at most doubles the time."""
        f = self.f
        distinct = f.den // f.den.gcd(f.den.derivative())
        repeated = distinct.degree() < f.den.degree()
        if repeated and distinct.degree() <= _HERMITE_DEGREE:
            f, repeated = self.reduction().rest, False  # the rational part vanishes at the ends
        if f.num.is_zero():
            return arb(0)
        if f.den[0] == 0:
            self.require_convergence()

        budget = None
        if self.route == "auto":
            even = f.is_even()
            roots = distinct.deflation()[0].degree() if even else distinct.degree()
            length = f.den.degree() // (2 if even else 1) + 1
            budget = cost.residues(roots, f.num.length() // 2, bits) * (4 if repeated else 1)
            if cost.iteration(length, bits, f.den.height_bits()) > budget:
                self._iterating = False
                return None
        if self._circle is None:
            folded = f.folded() if self.interval == LINE else f
            if folded.den.degree() < f.den.degree() * (1 if f.is_even() else 2):
                self.require_convergence()  # folding cancelled poles, which may have been real
            if folded.num.is_zero():
                return arb(0)
            self._circle = Circle.of(folded)

        length = self._circle.b.length()
        usual_steps = (bits * length * length).bit_length() + 12
        usual_guard = 2 * length + 8 * length.bit_length() + 24
        while True:
            prec = bits + usual_guard + self._guard
            ball, stalled, spent = iterate(
                self._circle, prec, None if self._converges else usual_steps, budget
            )
            if ball is not None:
                self._converges = True
                return ball
            if stalled or self._guard > 2 * usual_guard:
                self.require_convergence()  # a real pole would keep the iteration going for ever
            if budget is not None and (budget := budget - spent) <= 0:
                self._iterating = False
                return None
            self._guard = 2 * self._guard + usual_guard
