"""The choice between the Landen iteration, residues and Gauss's rule, for rational coefficients."""

from functools import cached_property
from itertools import count
from typing import Literal

from flint import arb, fmpq, fmpz_poly

from landen.algebra.hermite import Reduction, hermite_reduce
from landen.algebra.interval import LINE, Interval
from landen.algebra.poles import has_plain_pole, has_zero, require_decay, require_no_pole
from landen.algebra.powers import squarefree_layers
from landen.algebra.rational import RationalFunction, sign
from landen.certified import cost, low_degree
from landen.certified.gauss import Mesh, OverBudget
from landen.certified.iteration import Circle, iterate
from landen.certified.residues import ResidueSum
from landen.support.errors import InputError, LimitError
from landen.support.precision import precision

Route = Literal["auto", "landen", "residues", "quadrature"]

_ITERATED_DEGREE = 200  # below this the iteration is always cheaper than the mesh
_MESH_DEGREE = 8  # below this the roots are always cheaper
_PATIENCE, _ENDLESS = 10**8, 10**18  # nanoseconds: before the poles are decided exactly, and after
_CANCELLATIONS = 2  # of the residues to nothing. By then a zero has been proved, if it can be
_EVIDENT_DEGREE = 24  # below this a route fails quickly at a pole, and a look first would slow the others
_PROBE_LENGTH = 1000  # from here a failed iteration costs far more than a quick look for a pole
_HERMITE_DEGREE = 48  # with more distinct poles than this, reducing repeated ones costs more than it saves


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
        if not exists:
            require_decay(f.num.degree(), f.den.degree(), interval)
        self.f, self.interval, self.route = f, interval, route
        self._converges = exists
        self._reduction: Reduction | None = None
        self._circle: Circle | None = None
        self._residues: ResidueSum | None = None
        self._guard = self._cancellations = 0
        is_foldable = interval.is_cone() and (interval == LINE or f.is_even())
        self._iterating = is_foldable and route in ("auto", "landen")
        self._meshing = route in ("auto", "quadrature") and not exists
        if route == "landen" and not self._iterating:
            self.require_convergence()
            raise InputError("the Landen route needs an even integrand on [0, oo), or the whole line")

    def require_convergence(self) -> None:
        if not self._converges:
            require_no_pole(self.f.den, self.interval)
            self._converges = True

    def reduction(self) -> Reduction:
        if self._reduction is None:
            self.require_convergence()
            self._reduction = hermite_reduce(self.f, self.interval)
        return self._reduction

    def attempt(self, bits: int) -> arb:
        """A finite enclosure. It has about `bits` correct bits unless the integral cancels."""
        if self.route == "auto" and self._iterating and self.f.den.degree() <= low_degree.DEGREE:
            f = self.f.folded() if self.interval == LINE and self.f.is_even() else self.f
            if (ball := low_degree.enclose(*f, bits)) is not None:
                return ball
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

    @cached_property
    def _distinct(self) -> fmpz_poly:
        return self.f.distinct_poles()

    def _require_no_evident_pole(self) -> None:
        """One that the signs at a few points show, or one in a short repeated factor."""
        if self._converges or self.f.den.degree() < _EVIDENT_DEGREE:
            return
        den, distinct, interval = self.f.den, self._distinct, self.interval
        lead = den.leading_coefficient()
        points = {x for x in (*interval, fmpq(-1), fmpq(0), fmpq(1)) if x is not None and interval.holds(x)}
        with precision(64):
            values = [den(arb(x)) for x in points]
        values += [arb(side ** den.degree() * sign(lead)) for side, _, b in interval.sides() if b is None]
        roots = (x for x in points if x and not lead % x.q and not den[0] % x.p)  # all that could be
        layers = squarefree_layers(den // distinct)[1] if distinct.degree() < den.degree() else []
        if (
            (any(v < 0 for v in values) and any(v > 0 for v in values))
            or (any(v.contains(0) for v in values) and any(not den(x) for x in roots))
            or any(has_zero(q, interval) for q, _ in layers if q.degree() <= _HERMITE_DEGREE)
        ):
            self.require_convergence()

    def _cost_of_residues(self, bits: int) -> int:
        """The roots of q are enough for q(xⁿ) on a half-line from 0, and for an even one on the line."""
        is_deflated = self.interval.is_cone() and (self.interval != LINE or self.f.is_even())
        roots = (self._distinct.deflation()[0] if is_deflated else self._distinct).degree()
        repeated = self._distinct.degree() < self.f.den.degree()
        num, den = self.f
        whole = 0
        if (excess := num.degree() - den.degree()) > 0:
            lead_bits = den.leading_coefficient().bit_length() if den.degree() else 1
            step = int(den.deflation()[1]) if den.degree() else 1  # the powers rise once in so many terms
            whole = cost.polynomial_part(excess, 1 + (lead_bits - 1) // step) // step
        return whole + cost.residues(roots, num.length() // 2, bits) * (4 if repeated else 1)

    def _by_gauss(self, bits: int) -> arb | None:
        """None if another route looks cheaper. The mesh costs little, and shows what the rule will cost."""
        f, budget = self.f, _PATIENCE
        if not f.num:
            return arb(0)
        # A value far below its residues costs them as many more bits, and costs the mesh none.
        is_tiny = self.route == "auto" and self._cancellations >= _CANCELLATIONS
        if is_tiny:
            budget += 4 * self._cost_of_residues(bits)
        elif self.route == "auto":
            if f.degree() < (_ITERATED_DEGREE if self._iterating else _MESH_DEGREE):
                return None
            step = 2 if f.is_even() else 1
            parts = len(self.interval.sides()) * (1 if self.interval.is_bounded() else 2)
            usual = cost.mesh(parts, (f.num.length() + f.den.length()) // step, bits + 24)
            budget = cost.iteration(f.den.length() // step + 1, bits, f.den.height_bits())
            if self._iterating and usual > budget:
                return None
            budget = min(self._cost_of_residues(bits), 2 * budget if self._iterating else _ENDLESS)
            if usual > budget:
                return None
        if not f.den[0]:  # beside a pole at 0 the precision would never run out
            self.require_convergence()
        self._require_no_evident_pole()
        for guard in (10 << 2 * k for k in count()):
            try:
                mesh = Mesh(f, self.interval, max(bits - 8, 16), max(bits, 24) + guard, budget)
                if mesh.pieces and (ball := mesh.integral()).is_finite():
                    self._converges = True
                    self._meshing = not (is_tiny and ball.contains(0))
                    return ball
            except LimitError:
                if self.route != "auto":
                    raise
                break
            except OverBudget:
                if self.route == "auto":
                    break
                budget = _ENDLESS
            if self.route != "auto" or guard > 40 or has_plain_pole(f, self.interval):
                self.require_convergence()  # a pole would make this go on for ever
            budget = budget // 2 if self.route == "auto" else budget
        self._meshing = self._iterating  # if that fails too, the mesh gets the larger budget
        return None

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
        """None if residues look cheaper, or once the iteration has spent about what they would cost."""
        f = self.f
        if self._distinct.degree() < f.den.degree() and self._distinct.degree() <= _HERMITE_DEGREE:
            f = self.reduction().rest  # the rational part vanishes at the ends
        length = f.den.degree() // (2 if f.is_even() else 1) + 1
        usual = cost.iteration(length, bits, f.den.height_bits())
        budget = None
        if self.route == "auto":
            budget = self._cost_of_residues(bits)
            if usual > budget:
                return None
            # What delays the iteration, a pole close to the axis, delays a root finder too.
            budget *= 6 if length > 12 else 1
        if self._circle is None:
            self._require_no_evident_pole()
            even = f.folded() if self.interval == LINE else f
            if not self._shows_poles(even.den) or (
                length > _PROBE_LENGTH and has_plain_pole(f, self.interval)
            ):
                self.require_convergence()
            if not even.num:
                self.require_convergence()
                return arb(0)
            self._circle = Circle.of(even)
        return self._iterate(self._circle, bits, usual, budget)

    def _shows_poles(self, den: fmpz_poly) -> bool:
        """Whether a ball from iterating on this denominator would prove that the integral converges.

        The ball proves that `den` has no real zero, unless at 0, which has no place on the circle. That says
        nothing of the integrand as it was asked, whose poles a fold can cancel, unless its own denominator
        divides `den`.
        """
        own = self.f.den
        return own[0] != 0 and (den == own or not den % (own // own.content()))

    def _iterate(self, circle: Circle, bits: int, usual: int, budget: int | None) -> arb | None:
        """Raise the precision until there is a ball, or the budget is spent."""
        # Each step loses about log2(‖B‖²/‖B'‖) bits, which add up to less than this on ordinary input.
        # The early steps lose most, and at high precision they are exact.
        length = circle.b.length()
        log = length.bit_length()
        usual_guard = length * (5 + log) // (8 + bits // length) + 8 * log + 32
        # A real pole would keep the iteration going for ever. Looking for one is the dearer way to learn
        # that there is none, so it waits.
        suspicious = 16 * usual + 10**7
        spent = 0
        while budget is None or spent < budget:
            if spent >= suspicious:
                self.require_convergence()
            limits = [limit - spent for limit in (budget, None if self._converges else suspicious) if limit]
            ball, run = iterate(circle, bits + usual_guard + self._guard, min(limits, default=None))
            if ball is not None:
                self._converges = True  # by `_shows_poles`, if it was not known
                return ball
            spent += run
            self._guard = 2 * self._guard + usual_guard + 640
        self._guard = 0
        return None
