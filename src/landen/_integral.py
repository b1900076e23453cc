"""The front door: `integrate` and `enclose`."""

from functools import partial
from typing import get_args

from flint import arb

from landen import _limits
from landen._errors import DivergenceError, InputError, UndecidedError
from landen._reading import (
    BallPair,
    Integrand,
    IntegrandLike,
    Limits,
    Number,
    has_balls,
    read_balls,
    read_integrand,
    read_limits,
)
from landen.algebra.poles import Divergent, Pole, Tail
from landen.algebra.rational import RationalFunction
from landen.certified.family import Family, require_no_certain_divergence
from landen.certified.irrational import IrrationalIntegral
from landen.certified.rounding import round_decimal
from landen.certified.routes import RationalIntegral, Route
from landen.certified.value import Value
from landen.exact.equality import irrational_equals, rational_equals
from landen.notation.writer import as_text

_PATIENCE = 4096  # extra bits, beyond a multiple of the input's size, spent on a value that may be a tie


class Integral:
    """A convergent integral, as `integrate` returns it. Each form of its value is computed when asked for."""

    def __init__(self, integrand: Integrand, limits: Limits, route: Route) -> None:
        self._integrand, self._limits = integrand, limits
        f, interval = integrand.function, limits.interval
        if limits.orientation < 0:
            f = RationalFunction(-f.num, f.den) if isinstance(f, RationalFunction) else -f
        ends = sum(end.height_bits() for end in interval if end is not None)
        if limits.orientation == 0:
            self._degree, self._value = 0, Value(lambda _: arb(0), lambda r: r == 0, 0)
        elif isinstance(f, RationalFunction):
            rational = RationalIntegral(f, interval, route)
            self._degree = f.degree()
            patience = _PATIENCE + 4 * (f.height_bits() + self._degree + ends)
            self._value = Value(rational.attempt, partial(rational_equals, rational), patience)
        else:
            other = IrrationalIntegral(f, interval, route)
            self._degree = other.degree
            height = max(c.bit_length() for p in (f.num, f.den) for c in p.coeffs())
            patience = _PATIENCE + 4 * (height + self._degree + ends)
            self._value = Value(other.attempt, lambda r: irrational_equals(other.f, interval, r), patience)

    @property
    def integrand(self) -> str:
        """The integrand as it was read."""
        return as_text(self._integrand.as_read())

    @property
    def variable(self) -> str:
        return self._integrand.variable

    @property
    def lower(self) -> str:
        return as_text(self._limits.lower)

    @property
    def upper(self) -> str:
        return as_text(self._limits.upper)

    def decimal(self, digits: int = 30) -> str:
        """The value correctly rounded to this many significant digits, ties to even. Zero is "0".

        Raises UndecidedError if the value cannot be told from zero, or from a tie, nor proved to be one.
        """
        _limits.bits_for(digits, self._degree)
        return str(self._value.decimal(int(digits)))

    def ball(self, digits: int = 30) -> arb:
        """A ball that holds the value, as `enclose` describes it."""
        return self._value.ball(_limits.bits_for(digits, self._degree))

    def __float__(self) -> float:
        return self._value.nearest_float()

    def __repr__(self) -> str:
        return f"<Integral of {self.integrand} d{self.variable} from {self.lower} to {self.upper}>"


def integrate(
    f: IntegrandLike,
    lower: Number = 0,
    upper: Number = "oo",
    *,
    var: str | None = None,
    route: Route = "auto",
) -> Integral:
    """The definite integral of a rational function.

    `f` is text, a SymPy expression, or a pair (numerator, denominator) of `fmpz_poly` or `fmpq_poly`. The
    limits are rational or infinite. `var` names the variable, and `route` may force "landen" or "residues".
    Raises DivergenceError, with the cause, if the integral diverges.

    >>> r = integrate("z^2/(z^4 + 4z^2 + 1)^9")
    >>> r.decimal(20)
    '0.0024851242250487825664'
    >>> integrate("1/(x^2 - 1)^2")
    Traceback (most recent call last):
    landen.DivergenceError: the integrand has a pole of order 2 at x = 1
    """
    return solve(read_integrand(f, var), read_limits(lower, upper), route)


def enclose(
    f: IntegrandLike | BallPair,
    lower: Number = 0,
    upper: Number = "oo",
    digits: int = 30,
    *,
    var: str | None = None,
    route: Route = "auto",
) -> arb:
    """A ball that holds the integral. Nothing symbolic is computed, so this is the fast call.

    The guarantee is containment. The goal is a radius below 10^-digits of the value, and it is met with
    two exceptions. A pair of `arb_poly` gives a ball around every integral that its coefficients allow,
    as wide as they make it. A value that cannot be told from zero, nor proved zero, gives a tiny ball
    around 0.

    >>> enclose("1/(1 + x^2)", "-oo", "oo", digits=20).str(20, radius=False)
    '3.1415926535897932385'
    """
    limits = read_limits(lower, upper)
    if not has_balls(f):
        return solve(read_integrand(f, var), limits, route, digits).ball(digits)
    num, den = read_balls(f)
    family = Family.of(num, den)
    if not (family.num_radius or family.den_radius):
        return solve(Integrand(family.midpoint(), var or "x", None), limits, route, digits).ball(digits)
    _check_route(route)
    bits = _limits.bits_for(digits, max(len(num), len(den)) - 1)
    if limits.orientation == 0:
        return arb(0)
    ball = family.enclose(limits.interval, bits, route)
    if ball is not None:
        return ball if limits.orientation > 0 else ball.neg(exact=True)
    try:
        require_no_certain_divergence(num, den, limits.interval, bits + 64)
    except Divergent as divergent:
        raise DivergenceError(_reason(divergent.cause, var or "x")) from None
    raise UndecidedError(
        "the coefficients' balls are too wide to prove convergence: they may allow a pole in the interval, "
        "or too slow a decay at infinity"
    )


def solve(integrand: Integrand, limits: Limits, route: Route, digits: int = 17) -> Integral:
    """Decide convergence. A first enclosure does that, so it is made at the digits that will be wanted."""
    _check_route(route)
    _limits.bits_for(digits)
    try:
        integral = Integral(integrand, limits, route)
        integral._value.start(_limits.bits_for(digits, integral._degree))
    except Divergent as divergent:
        raise DivergenceError(_reason(divergent.cause, integrand.variable)) from None
    return integral


def _check_route(route: Route) -> None:
    if route != "auto" and route not in get_args(Route):
        raise InputError(f"the route must be 'auto', 'landen' or 'residues', not {route!r}")


def _reason(cause: Pole | Tail, x: str) -> str:
    if isinstance(cause, Tail):
        behaviour = {-1: f"decays only like 1/{x}", 0: "tends to a nonzero constant", 1: f"grows like {x}"}
        return (
            f"the integrand {behaviour.get(cause.power, f'grows like {x}^{cause.power}')} at infinity, "
            f"and convergence needs decay like 1/{x}^2"
        )
    lower, upper = cause.where
    if lower == upper and lower.height_bits() < 200:
        return f"the integrand has a pole of order {cause.order} at {x} = {lower}"
    roundings = ((round_decimal(lower, n), round_decimal(upper, n)) for n in range(15, 0, -1))
    near = next((a for a, b in roundings if a == b), round_decimal(lower, 2))
    return f"the integrand has a pole of order {cause.order} near {x} = {near}"
