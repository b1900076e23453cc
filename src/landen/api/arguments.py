"""Reading what callers pass as an integrand or a limit of integration."""

import sys
from collections.abc import Callable, Collection, Iterable, Mapping, Set
from itertools import islice
from numbers import Rational
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, TypeGuard

from flint import arb, arb_poly, fmpq, fmpq_poly, fmpz, fmpz_poly

from landen.algebra.evaluation import evaluate
from landen.algebra.rational import RationalFunction
from landen.notation import tree
from landen.notation.differentials import parse_integrand
from landen.notation.from_sympy import from_sympy, is_sympy
from landen.notation.names import (
    EULER_HINT,
    check_differential,
    find_variable,
    lone_variants,
    names_in,
    read_name,
    renamed,
    with_imaginary_unit,
)
from landen.notation.parser import parse
from landen.notation.tokens import printable
from landen.notation.tree import Expr
from landen.notation.writer import as_text
from landen.support import caps
from landen.support.errors import InputError
from landen.support.precision import precision

if TYPE_CHECKING:
    from decimal import Decimal
    from fractions import Fraction


class SymPyExpression(Protocol):
    @property
    def free_symbols(self) -> Any: ...


Polynomial: TypeAlias = fmpz_poly | fmpq_poly | fmpz | fmpq | int
IntegrandLike: TypeAlias = str | tuple[Polynomial, Polynomial] | SymPyExpression
BallPair: TypeAlias = tuple[Polynomial | arb_poly | arb, Polynomial | arb_poly | arb]
Number: TypeAlias = "str | int | float | fmpz | fmpq | Fraction | Decimal | SymPyExpression"


def read_tree(value: object, what: str) -> Expr:
    """From text, a SymPy expression or a number."""
    if isinstance(value, Expr):
        return value
    if is_sympy(value):
        return from_sympy(value)
    if isinstance(value, fmpz | fmpq | Rational) and not isinstance(value, bool):
        return tree.number(fmpq(int(value.numerator), int(value.denominator)))
    decimal = sys.modules.get("decimal")
    if isinstance(value, float) or (decimal is not None and isinstance(value, decimal.Decimal)):
        value = repr(float(value)) if isinstance(value, float) else str(value)
        if "nan" in value.lower():
            raise InputError(f"{what} is NaN")
    if not isinstance(value, str):
        raise InputError(f"{what} cannot be of type {type(value).__name__}")
    return parse(value)


def read_pair(f: Any) -> RationalFunction:
    num, den = (_exact_polynomial(p) for p in _pair(f))
    if not den:
        raise InputError("the denominator is zero")
    return RationalFunction.of(num, den)


def read_expression(
    f: object,
    var: str | None,
    usual: str = "xzt",
    valued: Collection[str] = (),
    limits: Iterable[Expr] = (),
    assumed: Collection[str] = (),
) -> tuple[Expr, str, dict[str, str]]:
    """The tree, its variable, and the names that were changed in it. A filter has no differential."""
    if isinstance(f, str) and "x" in usual:
        typed, differential = parse_integrand(f, valued)
    else:
        typed, differential = read_tree(f, "the integrand"), None
    aliases = lone_variants(typed, differential or tree.ONE, *limits)
    typed, valued = renamed(typed, aliases), {aliases.get(name, name) for name in valued}
    if var is not None:
        var = read_name(var, "a variable") if typed.source else var
        var = aliases.get(var, var)
    if differential is not None:
        differential = renamed(differential, aliases)
        check_differential(typed, differential, var, valued)
        var = differential.text
    if "x" in usual:
        typed = with_imaginary_unit(typed, {var or "", *valued, *assumed})
    return typed, find_variable(typed, var, usual, valued, {*valued, *assumed}), aliases


def require_constant(e: Expr, what: str, variable: str | None = None) -> None:
    """Refuse any name but the variable."""
    for name, node in names_in(e).items():
        hint = f"; {EULER_HINT}" if name in ("e", "E") else ""
        if variable is None:
            tree.refuse(node, f"{what} must be a constant, and {printable(name)} is not one{hint}")
        if name != variable:
            tree.refuse(
                node,
                f"{printable(name)} is a second letter beside {printable(variable)}, and needs a value{hint}",
            )


def is_pair(f: object) -> TypeGuard[tuple[Any, ...] | list[Any]]:
    return isinstance(f, tuple | list) and not isinstance(f, Expr)


def has_balls(f: object) -> bool:
    return isinstance(f, tuple | list) and any(isinstance(p, arb_poly | arb) for p in f)


def read_balls(f: Any) -> tuple[list[arb], list[arb]]:
    """The coefficients of a pair that holds balls. The pair is scaled so that rational ones stay exact."""
    pair = [p if isinstance(p, arb_poly | arb) else fmpq_poly(_exact_polynomial(p)) for p in _pair(f)]
    scale = next((p.denom() for p in pair if isinstance(p, fmpq_poly)), fmpz(1))
    sides = []
    for p in pair:
        if isinstance(p, fmpq_poly):
            sides.append([arb(c) for c in p.numer().coeffs()])
            continue
        balls = p.coeffs() if isinstance(p, arb_poly) else [p]
        caps.require(len(balls) - 1, caps.DEGREE, "the degree")
        if not all(c.is_finite() for c in balls):
            raise InputError("a coefficient is a ball that is not finite")
        with precision(max((c.bits() for c in balls), default=0) + scale.bit_length() + 2):
            sides.append(balls if scale == 1 else [c * scale for c in balls])
    if all(c.is_zero() for c in sides[1]):
        raise InputError("the denominator is zero")
    return sides[0], sides[1]


def _pair(f: tuple[object, ...] | list[object]) -> tuple[object, object]:
    if len(f) != 2 or (
        isinstance(f, list) and not any(isinstance(p, fmpz_poly | fmpq_poly | arb_poly) for p in f)
    ):
        raise InputError(f"expected a pair (numerator, denominator). {_USE_CONSTRUCTORS}")
    return f[0], f[1]


_USE_CONSTRUCTORS = (
    "For lists of coefficients use landen.from_ascending or landen.from_descending, which say their order"
)


def _exact_polynomial(p: object) -> fmpz_poly | fmpq_poly:
    if isinstance(p, int | fmpz | fmpq):
        p = fmpq_poly([p])
    elif not isinstance(p, fmpz_poly | fmpq_poly) and (converted := polynomial_of(p)) is not None:
        p = converted
    if isinstance(p, fmpz_poly):
        caps.require_polynomial(p.degree(), p.height_bits())
    elif isinstance(p, fmpq_poly):
        caps.require_polynomial(p.degree(), max(p.numer().height_bits(), p.denom().bit_length()))
    elif isinstance(p, arb_poly | arb):
        raise InputError("coefficients that are balls have no one exact integral: use landen.enclose")
    else:
        raise InputError(f"expected an fmpz_poly or fmpq_poly, not {type(p).__name__}. {_USE_CONSTRUCTORS}")
    return p


def read_rational(value: object, what: str) -> fmpq:
    typed = read_tree(value, what)
    exact = None if names_in(typed) else evaluate(typed).rational()
    if exact is None:
        raise InputError(f"{what} must be a rational number, not {printable(as_text(typed))}")
    return exact


def from_ascending(numerator: Iterable[Number], denominator: Iterable[Number]) -> tuple[fmpq_poly, fmpq_poly]:
    """An integrand from coefficients that start at the constant term, as FLINT orders them.

    A float means its shortest decimal. A polynomial object, of FLINT, NumPy or SymPy, keeps its own order.

    >>> from_ascending([0.1], [1, 0, "2/3"])
    (1/10, 2/3*x^2 + 1)
    """
    return _from_coefficients(numerator, 1), _from_coefficients(denominator, 1)


def from_descending(
    numerator: Iterable[Number], denominator: Iterable[Number]
) -> tuple[fmpq_poly, fmpq_poly]:
    """An integrand from coefficients that end at the constant term, as `numpy.polyval` orders them.

    >>> from_descending([1], [1, 0, 4])
    (1, x^2 + 4)
    """
    return _from_coefficients(numerator, -1), _from_coefficients(denominator, -1)


def _from_coefficients(values: Any, step: int) -> fmpq_poly:
    if (own := polynomial_of(values)) is not None:
        return own
    if isinstance(values, str | bytes | Mapping | Set) or not isinstance(values, Iterable):
        raise InputError(f"expected a list of coefficients, not {type(values).__name__}")
    listed = list(islice(values, caps.DEGREE + 2))
    caps.require(len(listed) - 1, caps.DEGREE, "the degree")
    return fmpq_poly([read_rational(c, "a coefficient") for c in listed[::step]])


def polynomial_of(p: Any) -> fmpq_poly | None:
    """A polynomial of FLINT, NumPy or SymPy, which knows its own order. None for any other object."""
    if isinstance(p, fmpz_poly | fmpq_poly):
        return fmpq_poly(p)
    if (numpy := sys.modules.get("numpy")) and isinstance(p, numpy.poly1d):
        return _from_coefficients(p.coeffs, -1)
    if is_sympy(p) and p.is_Poly:
        if not (p.is_univariate and p.gen.is_Symbol) or p.domain.is_FiniteField:
            raise InputError("a SymPy Poly must be in one symbol, over the real numbers")
        return _from_coefficients(p.all_coeffs(), -1)
    return _from_series(p) if hasattr(p, "mapparms") else None


# For each of NumPy's bases, (a, b, c, d) with d·P_{n+1}(u) = (a·u + b)·P_n(u) - c·P_{n-1}(u), and P_0 = 1.
_RECURRENCES: dict[str, Callable[[int], tuple[int, int, int, int]]] = {
    "Chebyshev": lambda n: (2 if n else 1, 0, 1, 1),
    "Legendre": lambda n: (2 * n + 1, 0, n, n + 1),
    "Laguerre": lambda n: (-1, 2 * n + 1, n, n + 1),
    "Hermite": lambda n: (2, 0, 2 * n, 1),
    "HermiteE": lambda n: (1, 0, n, 1),
    "Polynomial": lambda _: (1, 0, 0, 1),
}


def _from_series(series: Any) -> fmpq_poly:
    """NumPy's Σ coef[n]·P_n(u), where u maps the domain onto the window."""
    basis = type(series).__name__
    if basis not in _RECURRENCES:
        raise InputError(f"the basis of a {basis} is not known: convert it to a numpy Polynomial")
    x0, x1, u0, u1 = (read_rational(e, "a domain or a window") for e in (*series.domain, *series.window))
    if x0 == x1:
        raise InputError(f"the domain of this {basis} is a single point")
    u = fmpq_poly([-x0, 1]) * (u1 - u0) / (x1 - x0) + u0
    total, previous, current = fmpq_poly(), fmpq_poly(), fmpq_poly([1])
    for n, coefficient in enumerate(_from_coefficients(series.coef, 1).coeffs()):
        total += coefficient * current
        _exact_polynomial(total + current)  # within the limit on size
        a, b, c, d = _RECURRENCES[basis](n)
        previous, current = current, ((a * u + b) * current - c * previous) / d
    return total
