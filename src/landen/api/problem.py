"""One integral as it was read: whether it converges, its certified value, and its closed form."""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial
from typing import TYPE_CHECKING, get_args

from flint import arb, fmpq

from landen.algebra.constants import Ring
from landen.algebra.evaluation import evaluate, ring_for
from landen.algebra.poles import Divergent, require_decay
from landen.algebra.quotient import Quotient
from landen.algebra.rational import RationalFunction
from landen.algebra.singularities import Limit, Singularities
from landen.api.arguments import Integrand, Limits
from landen.api.divergence import divergence
from landen.api.quantity import is_equal
from landen.api.question import Question
from landen.certified.between import attempt_between
from landen.certified.irrational import IrrationalIntegral
from landen.certified.routes import Enclosure, Route
from landen.certified.value import Value
from landen.exact.equality import irrational_equals, rational_equals
from landen.notation import tree
from landen.notation.tokens import printable
from landen.notation.tree import Expr
from landen.notation.writer import as_text
from landen.support import caps
from landen.support.errors import DivergenceError, InputError, LimitError, UndecidedError

if TYPE_CHECKING:
    from landen.exact.closed_form import ClosedForm

_PATIENCE = 4096  # extra bits, beyond a multiple of the input's size, spent on a value that may be a tie


def check_route(route: Route) -> None:
    if route != "auto" and route not in get_args(Route):
        raise InputError(f"the route must be 'auto', 'landen' or 'residues', not {route!r}")


class Problem:
    """Raises DivergenceError unless the integral converges, or `pv` is set and it has a principal value.

    A first enclosure decides convergence, so it is made at the digits that will be wanted.
    """

    def __init__(
        self, integrand: Integrand, limits: Limits, route: Route = "auto", digits: int = 17, pv: bool = False
    ) -> None:
        check_route(route)
        caps.bits_for(digits)
        self.integrand, self.limits = integrand, limits
        self.divergence: DivergenceError | None = None  # if the value is a principal value
        self.f = integrand.function
        if limits.interval is None and isinstance(self.f, Quotient):
            self.f = self._together[0]
        if limits.orientation < 0:
            self.f = (
                RationalFunction(-self.f.num, self.f.den) if isinstance(self.f, RationalFunction) else -self.f
            )
        self.degree = self.f.degree() if limits.orientation else 0
        try:
            self.value = self._convergent(route)
            self.value.start(caps.bits_for(digits, self.degree))
        except Divergent as divergent:
            error = self._explained(divergent)
            if not (pv and error.has_principal_value):
                if pv and error.has_principal_value is None and error.direction == "none":
                    raise InputError(f"a principal value needs rational coefficients, and {error}") from None
                raise error from None
            self.divergence = error
            self.value = self._value(self._between, lambda _: None)

    def ball(self, digits: int) -> arb:
        return self.value.ball(caps.bits_for(digits, self.degree))

    @cached_property
    def _together(self) -> tuple[RationalFunction | Quotient, Ring, tuple[Limit, Limit]]:
        """The integrand and the ascending limits, with their constants in one ring."""
        f, ends = self.integrand.function, self.limits.ascending()
        finite = [None if tree.is_infinite(end) else end for end in ends]
        if isinstance(f, Quotient) and self.limits.interval is not None:
            ring = f.ring
            lower, upper = (None if x is None else Quotient.of(ring, x) for x in self.limits.interval)
            return f, ring, (lower, upper)
        typed = [self.integrand.as_read()] if isinstance(f, Quotient) else []
        ring = ring_for(*typed, *filter(None, finite))
        lower, upper = (end and evaluate(end, ring) for end in finite)
        return evaluate(typed[0], ring) if typed else f, ring, (lower, upper)

    @cached_property
    def _singularities(self) -> Singularities:
        return Singularities(self.f, *self._together[1:])

    def _between(self, bits: int) -> arb:
        rational = self.f if isinstance(self.f, RationalFunction) else None
        return attempt_between(self._singularities, rational, bits)

    def _convergent(self, route: Route) -> Value:
        f, interval = self.f, self.limits.interval
        if self.limits.orientation == 0 or not f.num:
            return Value(lambda _: arb(0), lambda r: r == 0, 0)
        if interval is None:
            g = self._singularities.f
            require_decay(int(g.num.degrees()[0]), int(g.den.degrees()[0]), self._singularities.inner)
            for pole in self._singularities.poles():
                raise Divergent(pole)
            if route == "landen":
                raise InputError("the Landen route needs an even integrand on [0, oo), or the whole line")
            return self._value(self._between, lambda _: None)
        if isinstance(f, RationalFunction):
            rational = Enclosure(f, interval, route)
            return self._value(rational.attempt, partial(rational_equals, rational))
        other = IrrationalIntegral(f, interval, route)
        return self._value(other.attempt, lambda r: irrational_equals(other.f, interval, r))

    def _value(self, attempt: Callable[[int], arb], equals: Callable[[fmpq], bool | None]) -> Value:
        def by_any_argument(r: fmpq) -> bool | None:
            known = equals(r)
            return self.equals(tree.number(r)) if known is None else known

        ends = sum(end.height_bits() for end in self.limits.interval or () if end is not None)
        return Value(attempt, by_any_argument, _PATIENCE + 4 * (self.f.height_bits() + self.degree + ends))

    def _explained(self, divergent: Divergent) -> DivergenceError:
        course = None
        with suppress(LimitError, UndecidedError):  # the divergence itself is proved
            course = self._singularities.course()
        ends = [printable(as_text(end)) for end in self.limits.ascending()]
        return divergence(divergent.cause, course, self.integrand.variable, ends)

    @cached_property
    def closed_form(self) -> "ClosedForm | None":
        """None for irrational coefficients that no method covers."""
        from landen.exact import closed_form, scaling  # only now, to keep `enclose` quick to start

        f, variable = self.f, self.integrand.variable
        if self.limits.orientation == 0 or not f.num:
            return closed_form.ZERO
        ends = closed_form.ends_of(self.limits.interval or self._together[2])
        found: ClosedForm | None
        if isinstance(f, RationalFunction):
            found = closed_form.closed_form(f, ends, variable, self.divergence is not None)
        else:
            found = scaling.with_pi_scaled(f, ends, self.limits.interval, variable) or self._by_formula()
        if found is not None:
            closed_form.check(found.expression, self.value.start)
        return found

    def _by_formula(self) -> "ClosedForm | None":
        from landen.api.parametric import with_constants

        f, lower, upper = self.integrand.as_read(), self.limits.lower, self.limits.upper
        return with_constants(Question(f, self.integrand.variable, lower, upper, []))

    def equals(self, claim: Expr) -> bool | None:
        """Whether the value is this constant, by an exact argument. None if there is none."""
        with suppress(LimitError, UndecidedError):
            if (found := self.closed_form) is not None and found.form != "root-sum":
                return is_equal(found.expression, claim)
        return None
