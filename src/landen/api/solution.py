"""The third stage of an integral: whether it converges, its certified value, and its closed form."""

from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial
from typing import TYPE_CHECKING, get_args

from flint import arb, fmpq

from landen.algebra.euclid import degree
from landen.algebra.integral import RationalIntegral
from landen.algebra.poles import Divergent, require_decay
from landen.algebra.rational import RationalFunction
from landen.algebra.singularities import Singularities
from landen.api.divergence import divergence
from landen.api.quantity import is_equal
from landen.api.question import Question
from landen.certified.irrational import IrrationalEnclosure, attempt_between
from landen.certified.routes import Enclosure, Route
from landen.certified.value import Value
from landen.exact.equality import irrational_equals, rational_equals
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support import caps
from landen.support.errors import DivergenceError, InputError, LimitError, UndecidedError

if TYPE_CHECKING:
    from landen.exact.integrator import Formula


def check_route(route: Route) -> None:
    if route != "auto" and route not in get_args(Route):
        raise InputError(f"the route must be 'auto', 'landen' or 'residues', not {route!r}")


def solve(question: Question, route: Route = "auto", digits: int = 17, pv: bool = False) -> "Solution":
    solution = Solution(question.integral(), route, digits, pv)
    if question.parameters and solution.formula is not None:
        _check_at_a_point(question, solution.formula)
    return solution


class Solution:
    """If the integral diverges, `divergence` says why, and there is a value only as a principal value.

    A number's first enclosure decides convergence, so it is made at the digits that will be wanted. With
    parameters there is no enclosure, and the formula's derivation decides.
    """

    def __init__(
        self, integral: RationalIntegral, route: Route = "auto", digits: int = 17, pv: bool = False
    ) -> None:
        check_route(route)
        self.integral, self.route, self.pv = integral, route, pv
        self.parameters, self.degree = integral.region.field.parameters, integral.f.degree()
        self.divergence: DivergenceError | None = None
        self.obstacle = ""  # why there is no formula
        self._value: Value | None = None
        if self.parameters:
            if pv:
                raise InputError("a principal value needs a value for each parameter, as in --at a=2")
            self.formula = self._derived()
            return
        bits = caps.bits_for(digits, self.degree)
        try:
            value = self._convergent()
            value.start(bits)
            self._value = value
        except Divergent as divergent:
            self.divergence = error = self._explained(divergent)
            if pv and error.has_principal_value:
                self._value = self._rounded(partial(attempt_between, self._singularities))
            elif pv and error.has_principal_value is None and error.direction == "none":
                raise InputError(f"a principal value needs rational coefficients, and {error}") from None

    @property
    def is_finite(self) -> bool:
        return self.divergence is None or self._value is not None

    @property
    def value(self) -> Value:
        if self._value is None:
            raise self.divergence or InputError(
                f"digits need a value for {', '.join(self.parameters)}: use subs"
            )
        return self._value

    def ball(self, digits: int) -> arb:
        return self.value.ball(caps.bits_for(digits, self.degree))

    # Convergence and digits

    @cached_property
    def _singularities(self) -> Singularities:
        return Singularities(self.integral)

    def _convergent(self) -> Value:
        f, interval = self.integral.f, self.integral.interval
        if not f.num:
            return Value(lambda _: arb(0), lambda r: r == 0)
        if interval is None:
            lowest = self._singularities.f
            require_decay(degree(lowest.num), degree(lowest.den), self._singularities.inner)
            for pole in self._singularities.poles():
                raise Divergent(pole)
            if self.route == "landen":
                raise InputError("the Landen route needs an even integrand on [0, oo), or the whole line")
            return self._rounded(partial(attempt_between, self._singularities))
        if isinstance(f, RationalFunction):
            rational = Enclosure(f, interval, self.route)
            return self._rounded(rational.attempt, partial(rational_equals, rational))
        other = IrrationalEnclosure(f, interval, self.route)
        return self._rounded(other.attempt, lambda r: irrational_equals(other.f, interval, r))

    def _rounded(
        self, attempt: Callable[[int], arb], equals: Callable[[fmpq], bool | None] = lambda _: None
    ) -> Value:
        def by_any_argument(r: fmpq) -> bool | None:
            known = equals(r)
            return self.equals(tree.number(r)) if known is None else known

        ends = sum(end.height_bits() for end in self.integral.interval or () if end is not None)
        return Value(attempt, by_any_argument, self.integral.f.height_bits() + self.degree + ends)

    def _explained(self, divergent: Divergent) -> DivergenceError:
        behaviour = None
        with suppress(LimitError, UndecidedError):  # the divergence itself is proved
            behaviour = self._singularities.behaviour()
        return divergence(divergent.cause, behaviour, self.integral)

    # The closed form

    @cached_property
    def formula(self) -> "Formula | None":
        """None if no method covers the coefficients, or if with parameters the integral diverges."""
        return self._derived()

    def _derived(self) -> "Formula | None":
        from landen.exact import closed_form, integrator  # only now, to keep `enclose` quick to start

        try:
            found = integrator.integrate(self.integral, across_poles=self.divergence is not None)
        except (integrator.NotCovered, UndecidedError) as obstacle:
            self.obstacle = str(obstacle)
            return None
        except integrator.Unbounded as cause:
            if self.parameters:
                self.divergence = DivergenceError(
                    f"{cause}, except perhaps for special values of the parameters"
                )
            return None
        if not self.parameters and not isinstance(
            self.integral.f, RationalFunction
        ):  # which has its own check
            closed_form.check(found.value.expression, self.value.start)
        return found

    def equals(self, claim: Expr) -> bool | None:
        """Whether the value is this constant, by an exact argument. None if there is none."""
        with suppress(LimitError, UndecidedError):
            if self.formula is not None and self.formula.value.form != "root-sum":
                return is_equal(self.formula.value.expression, claim)
        return None


def _check_at_a_point(question: Question, formula: "Formula") -> None:
    """Compare a formula with the certified value at a point that meets its conditions."""
    from landen.exact.closed_form import check

    for point in formula.region.points():
        values = question.values_at(point)
        with suppress(InputError, UndecidedError, LimitError):
            there = Solution(question.at(values).integral())
            if there.divergence is not None:
                raise AssertionError(f"the conditions hold, but {there.divergence}: please report this")
            check(formula.at(values), there.value.start)
            return
