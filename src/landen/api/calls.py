"""The front door: `integrate` and `enclose`."""

import warnings
from typing import Any

from flint import arb, fmpq, fmpz_poly

from landen.algebra.poles import Divergent
from landen.api.arguments import (
    BallPair,
    Integrand,
    IntegrandLike,
    Number,
    has_balls,
    is_pair,
    read_balls,
    read_integrand,
    read_limits,
)
from landen.api.divergence import divergence
from landen.api.problem import Problem, check_route
from landen.api.question import Assumptions, Values, read_at, read_question
from landen.api.result import Integral
from landen.certified.direct import direct
from landen.certified.family import Family, require_no_certain_divergence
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
    """The definite integral of a rational function.

    `f` is text, a SymPy expression or Integral, or a pair (numerator, denominator) of `fmpz_poly` or
    `fmpq_poly`. The limits may be infinite. `var` names the variable; `route` forces "landen" or "residues".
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
    return Integral(read_question(f, lower, upper, var, assume, values).at(values), route, pv=pv)


def enclose(
    f: IntegrandLike | BallPair,
    lower: Number = 0,
    upper: Number = "oo",
    digits: int = 30,
    *,
    var: str | None = None,
    route: Route = "auto",
    pv: bool = False,
) -> arb:
    """A ball that holds the integral. Nothing symbolic is computed, so this is the fast call.

    The guarantee is containment. The goal is a radius below 10^-digits of the value, and it is met with
    two exceptions. A pair of `arb_poly` gives a ball around every integral that its coefficients allow,
    as wide as they make it. A value that cannot be told from zero, nor proved zero, gives a tiny ball
    around 0. What `integrate` would list under `warnings` is issued as a Python warning.

    >>> enclose("1/(1 + x^2)", "-oo", "oo", digits=20).str(20, radius=False)
    '3.1415926535897932385'
    """
    if (
        type(lower) in _PLAIN
        and type(upper) in _PLAIN
        and route == "auto"
        and (ball := _direct(f, lower, upper, digits)) is not None
    ):
        return ball
    if not is_pair(f):
        question = read_question(f, lower, upper, var, (), {})
        for warning in question.warnings:
            warnings.warn(warning, stacklevel=2)
        return Problem(*question.numeric(), route, digits, pv).ball(digits)
    limits = read_limits(lower, upper)
    if not has_balls(f):
        return Problem(read_integrand(f, var), limits, route, digits, pv).ball(digits)
    num, den = read_balls(f)
    family = Family.of(num, den)
    if not (family.num_radius or family.den_radius):
        integrand = Integrand(family.midpoint(), var or "x", None)
        return Problem(integrand, limits, route, digits, pv).ball(digits)
    check_route(route)
    bits = caps.bits_for(digits, max(len(num), len(den)) - 1)
    if limits.orientation == 0:
        return arb(0)
    if limits.interval is None or pv:
        raise InputError("coefficients that are balls need rational limits, and have no principal value")
    ball = family.enclose(limits.interval, bits, route)
    if ball is not None:
        return ball if limits.orientation > 0 else ball.neg(exact=True)
    try:
        require_no_certain_divergence(num, den, limits.interval, bits + 64)
    except Divergent as divergent:
        raise divergence(divergent.cause, None, var or "x", []) from None
    raise UndecidedError(
        "the coefficients' balls are too wide to prove convergence: they may allow a pole in the interval, "
        "or too slow a decay at infinity"
    )


def _direct(f: object, lower: Any, upper: Any, digits: int) -> arb | None:
    if type(f) is tuple and len(f) == 2 and type(f[0]) is type(f[1]) is fmpz_poly:
        return direct(f[0], f[1], lower, upper, caps.bits_for(digits))
    return None
