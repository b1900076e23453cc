"""The functions that a formula of the audit may call. Their docstrings make the key in docs/errata.md."""

from collections.abc import Callable
from typing import Any

from flint import acb, arb, fmpq, fmpq_mpoly, fmpq_poly

from landen import theorems
from landen.algebra.ratio import Ratio
from landen.algebra.rational import RationalFunction, halved
from landen.api.calls import enclose
from landen.audit.numbers import TimesPi, ball, combine, raised, simplest, whole
from landen.certified.rounding import ends, round_decimal
from landen.exact.derivation import Derivation
from landen.exact.even import EvenParts
from landen.support.errors import DivergenceError, UndecidedError

DIGITS = 60


def function_of_z(f: Ratio) -> RationalFunction:
    function = f.in_one_symbol("z") if isinstance(f, Ratio) else None
    if function is None:
        raise DivergenceError(f"{f} is not a function of z alone, so it has no finite integral")
    return function


def integral(f: Ratio) -> arb:
    """`int(f)`: the integral over z from 0 to ∞, by roots and residues, which use nothing from the paper"""
    return enclose(tuple(function_of_z(f)), digits=DIGITS, var="z", route="residues")  # type: ignore[arg-type]


def exact_integral(f: Ratio) -> TimesPi:
    """For an integral that is known to converge."""
    function = function_of_z(f)
    parts = EvenParts(function, Derivation("z")) if function.is_even() else None
    if parts is None or parts.algebraic or parts.root_sums:
        raise UndecidedError("the value is not found in square roots")
    return TimesPi(parts.surd, 1)


def elliptic(a: Any, b: Any) -> arb:
    """`G(a, b)`: the integral of 1/√(a² cos²θ + b² sin²θ) over [0, π/2], by certified quadrature"""
    x, y = ball(a) ** 2, ball(b) ** 2
    return acb.integral(
        lambda t, analytic: (x + (y - x) * t.sin() * t.sin()).rsqrt(analytic=analytic), 0, arb.pi() / 2
    ).real


def gauss(a: fmpq, b: fmpq) -> arb:
    """`AGM(a, b)`: the arithmetic-geometric mean"""
    return arb.pi() / (2 * theorems.gauss_integral(a, b, DIGITS))


def gap(n: fmpq, a: fmpq, b: fmpq) -> arb:
    """`gap(n, a, b)`: aₙ − bₙ after n steps of the AGM"""
    x, y = arb(a), arb(b)
    for _ in range(whole(n)):
        x, y = theorems.agm_step(x, y, 4 * DIGITS)
    return x - y


def orbit(n: fmpq, i: fmpq, f: Ratio) -> arb:
    """`orbit(n, i, f)`: entry i, from 0, of (a₁, …; b₀, …) after n true Landen steps from f"""
    return theorems.orbit(theorems.EvenFunction.of(*function_of_z(f)), whole(n), DIGITS)[-1][whole(i)]


def image(i: fmpq, *point: Any) -> Any:
    """`image(i, a₁, …, b₀, …)`: entry i, from 0, after one true Landen step, exactly"""
    p = (len(point) + 1) // 2
    step = theorems.normalized_step(theorems.EvenFunction(b=point[p - 1 :], a=[1, *point[: p - 1], 1]))
    c, exponent = (step.a + step.b)[whole(i)]
    return combine(lambda x, y: x * y, simplest(c), raised(simplest(step.base), -exponent))


def reduced(*d: Any) -> Any:
    """`reduced(z, d₁, …)`: the true E_p"""
    z, *rest = d
    return sum(c * z ** (2 * k) for k, c in enumerate(reversed(theorems.reduced_denominator(rest))))


def family(i: fmpq, degree: fmpq, u: Any, v: Any) -> Any:
    """`family(i, degree, u, v)`: dᵢ as solved from the symmetry conditions, where the last two are u and v"""
    return simplest(theorems.computable_family(whole(degree), u, v)[whole(i) - 1])


def curve(n: fmpq, a1: Any, a2: Any) -> Any:
    """`curve(n, a₁, a₂)`: the equation of Xₙ, from a resultant"""
    return simplest(
        sum(c * a1 ** int(i) * a2 ** int(j) for (i, j), c in theorems.curve_equation(whole(n)).terms())
    )


def coefficient(f: Ratio, k: fmpq) -> Any:
    """`coefficient(f, k)`: that of z^k in a polynomial"""
    terms = {(0, *exponents[1:]): c for exponents, c in f.num.terms() if exponents[0] == k}
    return simplest(Ratio(f.num.context().from_dict(terms), f.den))


def degree(f: Ratio) -> fmpq:
    """`degree(f)`: the total degree"""
    return fmpq(f.num.total_degree())


def factors(f: Ratio) -> fmpq:
    """`factors(f)`: the number of irreducible factors over ℚ"""
    return fmpq(sum(k for _, k in f.num.factor()[1]))


def lowest(f: Ratio) -> Any:
    """`lowest(f)`: the terms of least total degree"""
    return simplest(
        Ratio(f.num.context().from_dict({m: c for m, c in f.num.terms() if sum(m) == _order(f.num)}))
    )


def order(f: Ratio | fmpq) -> fmpq:
    """`order(f)`: the order to which f vanishes where all symbols are 0"""
    return fmpq(_order(f.num) - _order(f.den)) if isinstance(f, Ratio) else fmpq(0 if f else 10**9)


def _order(p: fmpq_mpoly) -> int:
    return int(min(sum(exponents) for exponents in p.monoms()))


def pole(f: Ratio, factor: Ratio) -> fmpq:
    """`pole(f, q)`: how often the irreducible q divides the denominator of f"""
    return fmpq(sum(k for q, k in f.den.factor()[1] if not factor.num % q))


def solvable(f: Ratio) -> fmpq:
    """`solvable(f)`: 1 if substitutions w = z + c/z lead to degree 2, so that square roots solve f"""
    p = fmpq_poly(function_of_z(f).num)
    while p.degree() > 2:
        if (found := halved(p)) is None:
            raise UndecidedError(f"no substitution halves the degree of {p}")
        p = found[1]
    return fmpq(1)


def rounded(x: Any, digits: fmpq) -> fmpq:
    """`round(x, n)`: x to n significant digits"""
    below, above = (round_decimal(end, whole(digits)) for end in ends(ball(x)))
    if below.value() != above.value():
        raise UndecidedError(f"{x} is too close to a tie")
    return below.value()


_PLAIN: list[Callable[..., Any]] = [gap, orbit, image, reduced, family, curve, coefficient]
_PLAIN += [degree, factors, lowest, order, pole, solvable]
FUNCTIONS: dict[str, Callable[..., Any]] = {
    "int": integral,
    "G": elliptic,
    "AGM": gauss,
    "round": rounded,
    **{function.__name__: function for function in _PLAIN},
}
EXACT_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **FUNCTIONS,
    "int": exact_integral,
    "pi": lambda: TimesPi(fmpq(1), 1),
}
