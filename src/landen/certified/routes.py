"""The choice between the Landen iteration, residues and Gauss's rule, for rational coefficients."""

from itertools import count
from typing import Literal

from flint import arb

from landen.algebra.hermite import Reduction
from landen.algebra.interval import LINE, Interval
from landen.algebra.rational import RationalFunction, has_mixed_signs
from landen.certified import cost, low_degree
from landen.certified.convergence import Convergence
from landen.certified.gauss import Mesh, OverBudget
from landen.certified.landen_route import LandenRoute
from landen.certified.residues import ResidueSum
from landen.support.errors import InputError, LimitError
from landen.support.precision import precision

Route = Literal["auto", "landen", "residues", "quadrature"]

_ITERATED_DEGREE = 200  # below this the iteration is always cheaper than the mesh
_MESH_DEGREE = 8  # below this the roots are always cheaper
_PATIENCE, _ENDLESS = 10**8, 10**18  # nanoseconds: before the poles are decided exactly, and after
_CANCELLATIONS = 2  # of the residues to nothing. By then a zero has been proved, if it can be


def even_form(f: RationalFunction, interval: Interval) -> RationalFunction | None:
    """An even function with the same integral over [0, oo) as f has over the interval, if there is one.

    For an integral that is known to converge: the even function may have fewer poles."""
    if interval == LINE:
        return f.folded()
    return f if interval.is_cone() and f.is_even() else None


class Enclosure:
    """Encloses one integral at rising precisions, and remembers what the earlier attempts taught it."""

    def __init__(
        self, f: RationalFunction, interval: Interval, route: Route = "auto", exists: bool = False
    ) -> None:
        """With `exists` the caller vouches for convergence or, by residues, for a principal value."""
        self.f, self.interval, self.route = f, interval, route
        self._convergence = Convergence(f, interval, exists)
        self._landen: LandenRoute | None = None
        self._residues: ResidueSum | None = None
        self._guard = self._cancellations = 0
        is_even, is_cone = self._convergence.is_even, interval.is_cone()
        self._iterating = is_cone and (is_even or interval == LINE) and route in ("auto", "landen")
        self._meshing = route in ("auto", "quadrature") and not exists
        self._is_low = route == "auto" and is_cone and is_even and f.den.degree() <= low_degree.DEGREE
        if route == "landen" and not self._iterating:
            self._convergence.require()
            raise InputError("the Landen route needs an even integrand on [0, oo), or the whole line")

    def reduction(self) -> Reduction:
        return self._convergence.reduction

    def attempt(self, bits: int) -> arb:
        """A finite enclosure. It has about `bits` correct bits unless the integral cancels."""
        if self._is_low:
            f = self.f.folded() if self.interval == LINE else self.f
            if (ball := low_degree.enclose(*f, bits)) is not None:
                return ball
            if has_mixed_signs(f.den):  # then a pole may lie near the axis, which delays the iteration
                self._iterating = False
        if self._meshing and (ball := self._by_gauss(bits)) is not None:
            return ball
        if self._iterating:
            if (ball := self._by_iteration(bits)) is not None:
                return ball
            self._iterating = False
            return self.attempt(bits)
        ball = self._by_residues(bits)
        self._cancellations += ball.contains(0)
        return ball

    def _by_iteration(self, bits: int) -> arb | None:
        """None if residues look cheaper, or once the iteration has spent about what they would cost."""
        landen = self._landen = self._landen or LandenRoute(self._convergence)
        if self.route != "auto":
            return landen.enclose(bits, None)
        parting = self.f.den.height_bits() if self._is_low else 0  # the bits to part clustered roots
        if landen.usual_cost(bits) > (budget := self._cost_of_residues(bits + parting)):
            return None
        # What delays the iteration, a pole close to the axis, delays a root finder too.
        return landen.enclose(bits, 6 * budget if landen.length > 12 else budget)

    def _by_residues(self, bits: int) -> arb:
        rational, rest = self.reduction()
        self._residues = self._residues or ResidueSum(rest, self.interval)
        while True:
            prec = bits + self._guard + 32
            ball = self._residues.enclose(prec)
            if ball.is_finite():
                with precision(prec):
                    return ball + rational
            self._guard = 2 * self._guard + 64

    def _cost_of_residues(self, bits: int) -> int:
        """The roots of q are enough for q(xⁿ) on a half-line from 0, and for an even one on the line."""
        known, (num, den) = self._convergence, self.f
        is_deflated = self.interval.is_cone() and (known.is_even or self.interval != LINE)
        roots = (known.distinct_poles.deflation()[0] if is_deflated else known.distinct_poles).degree()
        whole = 0
        if (excess := num.degree() - den.degree()) > 0:
            lead_bits = den.leading_coefficient().bit_length() if den.degree() else 1
            step = int(den.deflation()[1]) if den.degree() else 1  # the powers rise once in so many terms
            whole = cost.polynomial_part(excess, 1 + (lead_bits - 1) // step) // step
        return whole + cost.residues(roots, num.length() // 2, bits) * (4 if known.has_repeated_poles else 1)

    def _by_gauss(self, bits: int) -> arb | None:
        """None if another route looks cheaper. The mesh costs little, and shows what the rule will cost."""
        if not self.f.num:
            return arb(0)
        if (budget := self._budget_of_mesh(bits)) is None:
            return None
        convergence, is_forced = self._convergence, self.route != "auto"
        if not self.f.den[0]:  # beside a pole at 0 the precision would never run out
            convergence.require()
        convergence.require_no_evident_pole()
        for guard in (10 << 2 * k for k in count()):
            try:
                mesh = Mesh(self.f, self.interval, max(bits - 8, 16), max(bits, 24) + guard, budget)
                if mesh.pieces and (ball := mesh.integral()).is_finite():
                    convergence.is_proved = True
                    self._meshing = not (self._is_tiny() and ball.contains(0))
                    return ball
            except LimitError:
                if is_forced:
                    raise
                break
            except OverBudget:
                if not is_forced:
                    break
                budget = _ENDLESS
            if is_forced or guard > 40:
                convergence.require()  # a pole would make this go on for ever
            convergence.require_no_plain_pole()
            budget = budget if is_forced else budget // 2
        self._meshing = self._iterating  # if that fails too, the mesh gets the larger budget
        return None

    def _is_tiny(self) -> bool:
        """A value far below its residues costs them as many more bits, and costs the mesh none."""
        return self.route == "auto" and self._cancellations >= _CANCELLATIONS

    def _budget_of_mesh(self, bits: int) -> int | None:
        f = self.f
        if self.route != "auto":
            return _PATIENCE
        if self._is_tiny():
            return _PATIENCE + 4 * self._cost_of_residues(bits)
        if f.degree() < (_ITERATED_DEGREE if self._iterating else _MESH_DEGREE):
            return None
        step = 2 if self._convergence.is_even else 1
        parts = len(self.interval.sides()) * (1 if self.interval.is_bounded() else 2)
        usual = cost.mesh(parts, (f.num.length() + f.den.length()) // step, bits + 24)
        iteration = cost.iteration(f.den.length() // step + 1, bits, f.den.height_bits())
        if self._iterating and usual > iteration:
            return None
        budget = min(self._cost_of_residues(bits), 2 * iteration if self._iterating else _ENDLESS)
        return budget if usual <= budget else None
