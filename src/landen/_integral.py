"""The front door: `integrate` and `enclose`."""

from typing import TYPE_CHECKING, Any

from flint import arb, fmpq, fmpz_poly

from landen import _limits
from landen._divergence import divergence
from landen._errors import InputError, UndecidedError
from landen._problem import Problem, check_route
from landen._reading import (
    BallPair,
    Integrand,
    IntegrandLike,
    Number,
    has_balls,
    read_balls,
    read_integrand,
    read_limits,
)
from landen.algebra import tree
from landen.algebra.poles import Divergent
from landen.algebra.tree import Expr
from landen.certified.direct import direct
from landen.certified.family import Family, require_no_certain_divergence
from landen.certified.routes import Route
from landen.notation.writer import as_latex, as_text, derivation_as_latex, derivation_as_text

if TYPE_CHECKING:
    from landen.exact.closed_form import Form


_PLAIN = (int, fmpq)


class Integral:
    """An integral that has a value, as `integrate` returns it. Each form is computed when it is asked for."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem

    @property
    def integrand(self) -> str:
        """The integrand as it was read."""
        return as_text(self._problem.integrand.as_read())

    @property
    def variable(self) -> str:
        return self._problem.integrand.variable

    @property
    def lower(self) -> str:
        return as_text(self._problem.limits.lower)

    @property
    def upper(self) -> str:
        return as_text(self._problem.limits.upper)

    @property
    def is_principal_value(self) -> bool:
        """Whether the integral diverges, and this is the principal value that `pv=True` asked for."""
        return self._problem.divergence is not None

    @property
    def exact(self) -> str | None:
        """The exact value, as text that SymPy reads. Only irrational coefficients can leave it None."""
        found = self._problem.closed_form
        return found and as_text(found.expression)

    @property
    def latex(self) -> str | None:
        """The exact value in LaTeX."""
        found = self._problem.closed_form
        return found and as_latex(found.expression)

    @property
    def form(self) -> "Form | None":
        """ "square-roots", "algebraic", "elementary" or "root-sum"."""
        found = self._problem.closed_form
        return found and found.form

    @property
    def computable(self) -> bool | None:
        """Whether the value is π times a number made of square roots. None if that is not known."""
        found = self._problem.closed_form
        return found and found.computability.answer

    @property
    def computable_reason(self) -> str | None:
        """Why it is, or is not."""
        found = self._problem.closed_form
        return (found and found.computability.reason) or None

    def steps(self, latex: bool = False) -> str:
        """The derivation of the exact value: each step's theorem, and the integral that it leaves."""
        return (derivation_as_latex if latex else derivation_as_text)(derivation(self._problem))

    def decimal(self, digits: int = 30) -> str:
        """The value correctly rounded to this many significant digits, ties to even. Zero is "0".

        Raises UndecidedError if the value cannot be told from zero, or from a tie, nor proved to be one.
        """
        _limits.bits_for(digits, self._problem.degree)
        return str(self._problem.value.decimal(int(digits)))

    def ball(self, digits: int = 30) -> arb:
        """A ball that holds the value, as `enclose` describes it."""
        return self._problem.value.ball(_limits.bits_for(digits, self._problem.degree))

    def __float__(self) -> float:
        return self._problem.value.nearest_float()

    def __repr__(self) -> str:
        kind = "Principal value" if self.is_principal_value else "Integral"
        return f"<{kind} of {self.integrand} d{self.variable} from {self.lower} to {self.upper}>"

    def _sympy_(self) -> Any:
        from importlib import import_module

        from landen.notation.to_sympy import to_sympy

        if (found := self._problem.closed_form) is None:
            raise InputError("this integral has no exact value here: use its digits")
        return to_sympy(found.expression, import_module("sympy"))


def derivation(problem: Problem) -> list[tuple[str, str, Expr]]:
    """Each step's rule, the name of an integral, and what that is equal to."""
    limits, found = problem.limits, problem.closed_form
    parts = problem.integrand.as_read(), tree.name(problem.integrand.variable), limits.lower, limits.upper
    start = "a principal value" if problem.divergence else "", "J", tree.call("Integral", *parts)
    return [start, *((step.rule, step.name, step.value()) for step in (found.steps if found else []))]


def integrate(
    f: IntegrandLike,
    lower: Number = 0,
    upper: Number = "oo",
    *,
    var: str | None = None,
    route: Route = "auto",
    pv: bool = False,
) -> Integral:
    """The definite integral of a rational function.

    `f` is text, a SymPy expression, or a pair (numerator, denominator) of `fmpz_poly` or `fmpq_poly`. The
    limits are constants or infinite. `var` names the variable, and `route` may force "landen" or "residues".
    Raises DivergenceError, with the cause, if the integral diverges; with `pv`, only if it has no Cauchy
    principal value either.

    >>> r = integrate("z^2/(z^4 + 4z^2 + 1)^9")
    >>> r.exact, r.decimal(20)
    ('23698523*pi*sqrt(6)/73383542784', '0.0024851242250487825664')
    >>> integrate("1/(x^2 - 1)^2")
    Traceback (most recent call last):
    landen.DivergenceError: the integrand has a pole of order 2 at x = 1; the integral goes to +oo
    """
    return Integral(Problem(read_integrand(f, var), read_limits(lower, upper), route, pv=pv))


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
    around 0.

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
    limits = read_limits(lower, upper)
    if not has_balls(f):
        return Integral(Problem(read_integrand(f, var), limits, route, digits, pv)).ball(digits)
    num, den = read_balls(f)
    family = Family.of(num, den)
    if not (family.num_radius or family.den_radius):
        integrand = Integrand(family.midpoint(), var or "x", None)
        return Integral(Problem(integrand, limits, route, digits, pv)).ball(digits)
    check_route(route)
    bits = _limits.bits_for(digits, max(len(num), len(den)) - 1)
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
        return direct(f[0], f[1], lower, upper, _limits.bits_for(digits))
    return None
