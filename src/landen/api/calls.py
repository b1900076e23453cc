"""The front door: `integrate` and `enclose`."""

import warnings
from functools import lru_cache
from typing import Any

from flint import arb, fmpq, fmpz_poly

from landen.algebra.evaluation import field_for
from landen.algebra.field import Field
from landen.algebra.integral import RationalIntegral
from landen.algebra.poles import Divergent
from landen.algebra.rational import RationalFunction
from landen.algebra.region import Region
from landen.api.arguments import (
    BallPair,
    IntegrandLike,
    Number,
    has_balls,
    is_pair,
    read_balls,
    read_pair,
    read_tree,
    require_constant,
)
from landen.api.divergence import divergence
from landen.api.question import Assumptions, Values, read_at
from landen.api.result import Integral
from landen.api.solution import RationalSolution, check_route
from landen.api.solving import solve
from landen.api.whole import read_integral
from landen.certified import low_degree
from landen.certified.family import Family, require_no_certain_divergence
from landen.certified.residues import direct
from landen.certified.routes import Route
from landen.support import caps
from landen.support.errors import InputError, UndecidedError

_PLAIN = (int, fmpq)


def integrate(
    f: IntegrandLike,
    lower: Number = 0,
    upper: Number = "oo",
    *,
    var: str | None = None,
    route: Route = "auto",
    pv: bool = False,
    assume: Assumptions = (),
    at: Values | None = None,
) -> Integral:
    """The definite integral of a rational function, of one that a substitution or a weight makes so, or of
    any elementary function, which then has digits only.

    `f` is text, a SymPy expression or Integral, or a pair (numerator, denominator) of `fmpz_poly` or
    `fmpq_poly`. Text may be a whole integral, in LaTeX or as another program is called.
    The limits may be infinite. `var` names the variable; `route` forces "landen", "residues"
    or "quadrature".
    Other letters are real parameters, which `assume` restricts ("a > 0") and `at` gives values ({"a": 2}).
    Raises DivergenceError, with the cause, if the integral diverges; with `pv`, only if it has no Cauchy
    principal value either.

    >>> r = integrate("z^2/(z^4 + 4z^2 + 1)^9")
    >>> r.exact, r.decimal(20)
    ('23698523*pi*sqrt(6)/73383542784', '0.0024851242250487825664')
    >>> integrate("1/(x^2 + a)").conditions
    ['a > 0']
    >>> integrate("1/(x^2 - 1)^2")
    Traceback (most recent call last):
    landen.DivergenceError: the integrand has a pole of order 2 at x = 1; the integral goes to +oo
    """
    values = read_at(at)
    return Integral._of(read_integral(f, lower, upper, var, assume, values).at(values), route, pv)


def enclose(
    f: IntegrandLike | BallPair,
    lower: Number = 0,
    upper: Number = "oo",
    digits: int = 30,
    *,
    var: str | None = None,
    route: Route = "auto",
    pv: bool = False,
) -> arb | Any:
    """A ball that holds the integral. Nothing symbolic is computed, so this is the fast call.

    The guarantee is containment. The goal is a radius below 10^-digits of the value, and it is met with
    two exceptions. A pair of `arb_poly` gives a ball around every integral that its coefficients allow,
    as wide as they make it. A value that cannot be told from zero, nor proved zero, gives a tiny ball
    around 0. What `integrate` would list under `warnings` is issued as a Python warning. An integrand with
    the imaginary unit gives an `acb`.

    >>> enclose("1/(1 + x^2)", "-oo", "oo", digits=20).str(20, radius=False)
    '3.1415926535897932385'
    """
    if route == "auto" and (ball := _direct(f, lower, upper, digits)) is not None:
        return ball
    if has_balls(f):
        return _enclose_family(f, lower, upper, digits, var, route, pv)
    if is_pair(f):  # no tree is built for the integrand
        return RationalSolution(_between(read_pair(f), lower, upper, var), route, digits, pv).ball(digits)
    question = read_integral(f, lower, upper, var, (), {})
    for warning in question.warnings:
        warnings.warn(warning, stacklevel=2)
    for e in question.trees if question.parameters else ():
        require_constant(e, "the integral", question.variable or None)
    return solve(question, route, digits, pv).ball(digits)


def _between(f: RationalFunction, lower: Number, upper: Number, var: object) -> RationalIntegral:
    variable = "x" if var is None else str(var)
    if type(lower) is int and type(upper) is str and lower == 0 and upper == "oo":
        return RationalIntegral(f, fmpq(0), None, Region(_rational_field(variable)))
    if type(lower) is int and type(upper) is int and lower < upper:
        return RationalIntegral(f, fmpq(lower), fmpq(upper), Region(_rational_field(variable)))
    a, b = read_tree(lower, "the lower limit"), read_tree(upper, "the upper limit")
    require_constant(a, "the lower limit")
    require_constant(b, "the upper limit")
    return RationalIntegral.of(f, a, b, Region(field_for([a, b], variable)))


@lru_cache(maxsize=16)
def _rational_field(variable: str) -> Field:
    """It has no room for a constant, so nothing can change it."""
    return Field(variable, (), room=0)


def _enclose_family(
    f: Any, lower: Number, upper: Number, digits: int, var: object, route: Route, pv: bool
) -> arb:
    num, den = read_balls(f)
    family = Family.of(num, den)
    if not (family.num_radius or family.den_radius):
        exact = RationalSolution(_between(family.midpoint(), lower, upper, var), route, digits, pv)
        return exact.value.ball(caps.bits_for(digits, exact.degree))
    check_route(route)
    bits = caps.bits_for(digits, max(len(num), len(den)) - 1)
    one = RationalFunction(fmpz_poly([1]), fmpz_poly([1]))
    unit = _between(one, lower, upper, var)  # which keeps the orientation
    if not unit.f.num:
        return arb(0)
    if unit.interval is None or pv:
        raise InputError("coefficients that are balls need rational limits, and have no principal value")
    if (ball := family.enclose(unit.interval, bits, route)) is not None:
        return ball if unit.f.num.is_one() else ball.neg(exact=True)
    try:
        require_no_certain_divergence(num, den, unit.interval, bits + 64)
    except Divergent as divergent:
        raise divergence(divergent.cause, None, unit) from None
    raise UndecidedError(
        "the coefficients' balls are too wide to prove convergence: they may allow a pole in the interval, "
        "or too slow a decay at infinity"
    )


def _direct(f: object, lower: Any, upper: Any, digits: int) -> arb | None:
    """For a small pair of polynomials, the general way's set-up would cost more than the value."""
    if not (
        type(f) is tuple and len(f) == 2 and type(f[0]) is type(f[1]) is fmpz_poly and type(lower) in _PLAIN
    ):
        return None
    if type(upper) in _PLAIN:
        return direct(f[0], f[1], lower, upper, caps.bits_for(digits))
    if type(upper) is str and upper == "oo" and lower == 0 and f[1].degree() <= low_degree.DEGREE:
        return low_degree.enclose(f[0], f[1], caps.bits_for(digits, f[1].degree()))
    return None
