"""The third stage of an integral: whether it converges, its certified value, and its closed form."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property, partial
from typing import TYPE_CHECKING, get_args

from flint import acb, arb, fmpq

from landen.algebra.element import Element
from landen.algebra.euclid import degree
from landen.algebra.evaluation import field_for
from landen.algebra.integral import RationalIntegral
from landen.algebra.poles import Divergent, require_decay
from landen.algebra.rational import RationalFunction
from landen.algebra.region import Region
from landen.algebra.singularities import Singularities
from landen.api.divergence import divergence
from landen.api.quantity import is_equal
from landen.certified.irrational import IrrationalEnclosure, attempt_between
from landen.certified.routes import Enclosure, Route
from landen.certified.value import PATIENCE, Value
from landen.exact.equality import irrational_equals, rational_equals
from landen.notation import tree
from landen.notation.tree import Expr
from landen.support import caps, effort
from landen.support.errors import DivergenceError, InputError, LimitError, UndecidedError

if TYPE_CHECKING:
    from landen.exact.integrator import Formula

CONDITIONAL = "the integral converges only conditionally"
PRINCIPAL = "this is a principal value"
_COLLECTED_SIZE = 200  # characters. A longer value has nested roots, which are slow to multiply out
_COLLECTED_EFFORT = 2000


def check_route(route: Route) -> None:
    if route != "auto" and route not in get_args(Route):
        raise InputError(f"the route must be 'auto', 'landen', 'residues' or 'quadrature', not {route!r}")


class Solution(ABC):
    """If the integral diverges, `divergence` says why, and there is a value only as a principal value."""

    def __init__(self, parameters: list[str]) -> None:
        self.parameters, self.degree = parameters, 0
        self.subject = "the integral"  # what a message calls it
        self.divergence: DivergenceError | None = None
        self.obstacle = ""  # why there is no formula
        self.remark = ""  # on the way in which it converges
        self.is_rational = True
        self.most_bits: int | None = None  # that a comparison may ask for, if they are dear
        self.imaginary: Value | None = None  # if the integrand is complex. Then `value` is the real part
        self._value: Value | None = None

    def _set_value(self, attempt: Callable[[int], acb], is_complex: bool, patience: int = PATIENCE) -> None:
        def part(head: str) -> Value:
            def ball(bits: int) -> arb:
                return attempt(bits).real if head == "re" else attempt(bits).imag

            def equals(r: fmpq) -> bool | None:
                e = self.expression
                return None if e is None else is_equal(tree.call(head, e), tree.number(r))

            return Value(ball, equals, patience=patience)

        self._value, self.imaginary = part("re"), part("im") if is_complex else None

    @property
    def is_finite(self) -> bool:
        return self.divergence is None or self._value is not None

    @property
    def value(self) -> Value:
        if self._value is None:
            names = ", ".join(self.parameters)
            raise self.divergence or InputError(f"digits need a value for {names}: use subs")
        return self._value

    def ball(self, digits: int) -> arb | acb:
        bits = caps.bits_for(digits, self.degree)
        return (
            self.value.ball(bits)
            if self.imaginary is None
            else acb(self.value.ball(bits), self.imaginary.ball(bits))
        )

    def start(self, bits: int) -> acb:
        """The best enclosure so far, after an attempt at so many bits."""
        return acb(self.value.start(bits), 0 if self.imaginary is None else self.imaginary.start(bits))

    @cached_property
    def formula(self) -> "Formula | None":
        """None if no method covers it, or if with parameters the integral diverges."""
        return self._derived()

    @abstractmethod
    def _derived(self) -> "Formula | None": ...

    @property
    def expression(self) -> Expr | None:
        """The closed form, if exact arguments can work with it."""
        with suppress(LimitError, UndecidedError):
            if self.formula is not None and self.formula.value.form != "root-sum":
                return self.formula.value.expression
        return None

    def equals(self, claim: Expr) -> bool | None:
        """Whether the value is this constant, by an exact argument. None if there is none."""
        with suppress(UndecidedError):
            return None if self.expression is None else is_equal(self.expression, claim)
        return None


class RationalSolution(Solution):
    """A number's first enclosure decides convergence, so it is made at the digits that will be wanted. With
    parameters there is no enclosure, and the formula's derivation decides."""

    def __init__(
        self, integral: RationalIntegral, route: Route = "auto", digits: int = 17, pv: bool = False
    ) -> None:
        check_route(route)
        super().__init__(integral.region.field.parameters)
        self.integral, self.route, self.degree = integral, route, integral.f.degree()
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

    def _derived(self) -> "Formula | None":
        from landen.exact import closed_form, integrator  # only now, to keep `enclose` quick to start

        try:
            with effort.bounded(caps.FORMULA_EFFORT, "the formula"):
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
        is_checked = isinstance(self.integral.f, RationalFunction)  # where it was derived
        if is_checked and not self.parameters and (shorter := self._collected(found)) is not None:
            found, is_checked = shorter, False
        if not self.parameters and not is_checked:
            closed_form.check(found.value.expression, self.value.start)
        return found

    def _collected(self, found: "Formula") -> "Formula | None":
        """A limit such as π is a mere symbol in the derivation, so the terms from the two ends stay apart."""
        limits = self.integral.lower, self.integral.upper
        if found.value.form != "elementary" or not any(
            isinstance(limit, Element) and limit.surd() is None for limit in limits
        ):
            return None
        from landen.exact.derivation import Step  # only now, to keep `enclose` quick to start
        from landen.exact.shapes import factor
        from landen.exact.simplifying import simplified

        long = found.value.expression
        if tree.size(long) > _COLLECTED_SIZE:
            return None
        short = long
        with suppress(LimitError), effort.bounded(_COLLECTED_EFFORT, "collecting terms"):
            short = simplified(long, Region(field_for([long])))
        if tree.size(short) >= tree.size(long):
            return None
        shape = factor(short)
        steps = [*found.value.steps, Step("like terms", "J", shape.tree)]
        return found._replace(value=found.value._replace(shape=shape, steps=steps))
