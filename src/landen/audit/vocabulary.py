"""The functions that a formula of the audit may call. Their docstrings make the key in docs/errata.md."""

from collections.abc import Callable, Mapping
from typing import cast

from flint import acb, arb, ctx, fmpq, fmpq_poly

from landen import theorems
from landen.algebra.dense import horner
from landen.algebra.element import Element, Operand
from landen.algebra.field import Polynomial
from landen.algebra.functions import from_surd, pi, root
from landen.algebra.rational import RationalFunction, halved
from landen.algebra.region import Region
from landen.api.calls import enclose
from landen.certified.rounding import ends, round_decimal
from landen.exact.derivation import Derivation
from landen.exact.even import EvenParts
from landen.notation.tree import T
from landen.support.errors import InputError, UndecidedError
from landen.support.precision import precision

Vocabulary = Mapping[str, Callable[..., "Operand | arb"]]

DIGITS = 60
_Z = 1  # its place in the field
_known: dict[str, object] = {}


def rational(x: Element) -> fmpq:
    if (value := x.rational()) is None:
        raise UndecidedError("an argument is not known to be rational")
    return value


def whole(x: Element) -> int:
    if (value := rational(x)).q != 1:
        raise InputError(f"{value} stands where a whole number is needed")
    return int(value.p)


def in_symbols(f: Element) -> tuple[Polynomial, Polynomial]:
    """As a quotient of polynomials in the symbols over ℚ, so that its form tells the truth."""
    f = f.reduced()
    if any(place > len(f.field.parameters) for place in f.places()):
        raise UndecidedError("a function of the symbols holds a root or an irrational number")
    return f.num, f.den


def _function_of_z(f: Element) -> RationalFunction:
    num, den = (f.field.univariate(p, _Z) for p in in_symbols(f))
    if num is None or den is None:
        raise UndecidedError("the function holds other symbols than z")
    return RationalFunction.of(num, den)


def _once(function: Callable[..., T], *args: object, **options: object) -> T:
    """Many cases need the same integral or orbit. Polynomials have no hash, but their text is exact."""
    if (key := repr((function, args, options))) not in _known:
        _known[key] = function(*args, **options)
    return cast(T, _known[key])


def integral(f: Element) -> arb:
    """`int(f)`: the integral over z from 0 to ∞, by roots and residues, which use nothing from the paper"""
    return _once(enclose, _function_of_z(f), digits=DIGITS, var="z", route="residues")


def exact_integral(f: Element) -> Element:
    """For an integral that is known to converge."""
    function = _function_of_z(f)
    parts = EvenParts(function, Derivation("z")) if function.is_even() else None
    if parts is None or parts.algebraic or parts.root_sums:
        raise UndecidedError("the value is not found in square roots")
    return from_surd(f.field, parts.surd) * pi(f.field)


def elliptic(a: Element, b: Element) -> arb:
    """`G(a, b)`: the integral of 1/√(a² cos²θ + b² sin²θ) over [0, π/2], by certified quadrature"""
    x, y = (a * a).ball(ctx.prec), (b * b).ball(ctx.prec)
    with precision(4 * DIGITS):
        return acb.integral(
            lambda t, analytic: (x + (y - x) * t.sin() * t.sin()).rsqrt(analytic=analytic), 0, arb.pi() / 2
        ).real


def gauss(a: Element, b: Element) -> arb:
    """`AGM(a, b)`: the arithmetic-geometric mean"""
    return arb.pi() / (2 * theorems.gauss_integral(rational(a), rational(b), DIGITS))


def rounded(x: Element, n: Element) -> fmpq:
    """`round(x, n)`: x to n significant digits"""
    below, above = (round_decimal(end, whole(n)).value() for end in ends(x.ball(ctx.prec)))
    if below != above:
        raise UndecidedError(f"the value is too close to a tie between {below} and {above}")
    return below


def gap(n: Element, a: Element, b: Element) -> arb:
    """`gap(n, a, b)`: aₙ − bₙ after n steps of the AGM"""
    x, y = a.ball(ctx.prec), b.ball(ctx.prec)
    for _ in range(whole(n)):
        x, y = theorems.agm_step(x, y, 4 * DIGITS)
    return x - y


def orbit(n: Element, i: Element, f: Element) -> arb:
    """`orbit(n, i, f)`: entry i, from 0, of (a₁, …; b₀, …) after n true Landen steps from f"""
    return _once(theorems.orbit, theorems.EvenFunction.of(*_function_of_z(f)), whole(n), DIGITS)[-1][whole(i)]


def image(i: Element, *point: Element) -> Element:
    """`image(i, a₁, …, b₀, …)`: entry i, from 0, after one true Landen step, exactly"""
    p, one = (len(point) + 1) // 2, i.like(1)
    step = theorems.normalized_step(theorems.EvenFunction(b=point[p - 1 :], a=[one, *point[: p - 1], one]))
    c, exponent = (step.a + step.b)[whole(i)]
    return c / root(Region(i.field), step.base, int(exponent.q)) ** int(exponent.p)


def reduced(z: Element, *d: Element) -> Element:
    """`reduced(z, d₁, …)`: the true E_p"""
    return horner(theorems.reduced_denominator(d), z * z)


def family(i: Element, degree: Element, u: Element, v: Element) -> Element:
    """`family(i, degree, u, v)`: dᵢ as solved from the symmetry conditions, where the last two are u and v"""
    return theorems.computable_family(whole(degree), u, v)[whole(i) - 1]


def curve(n: Element, a1: Element, a2: Element) -> Operand:
    """`curve(n, a₁, a₂)`: the equation of Xₙ, from a resultant"""
    return sum(c * a1 ** int(i) * a2 ** int(j) for (i, j), c in theorems.curve_equation(whole(n)).terms())


def coefficient(f: Element, k: Element) -> Element:
    """`coefficient(f, k)`: that of z^k in a polynomial"""
    num, den = in_symbols(f)
    return f.like(dict(enumerate(f.field.coefficients(num, _Z))).get(whole(k), 0)) / den


def degree(f: Element) -> Operand:
    """`degree(f)`: the total degree"""
    num, _ = in_symbols(f)
    return num.total_degree()


def factors(f: Element) -> int:
    """`factors(f)`: the number of irreducible factors over ℚ"""
    num, _ = in_symbols(f)
    return sum(k for _, k in num.factor()[1])


def lowest(f: Element) -> Polynomial:
    """`lowest(f)`: the terms of least total degree"""
    num, _ = in_symbols(f)
    least = _order(num)
    return f.field.context.from_dict({m: c for m, c in num.terms() if sum(m) == least})


def order(f: Element) -> int:
    """`order(f)`: the order to which f vanishes where all symbols are 0"""
    num, den = in_symbols(f)
    return _order(num) - _order(den)


def _order(p: Polynomial) -> int:
    return int(min(map(sum, p.monoms()), default=10**9))


def pole(f: Element, q: Element) -> int:
    """`pole(f, q)`: how often the irreducible q divides the denominator of f"""
    _, den = in_symbols(f)
    return sum(k for factor, k in den.factor()[1] if not q.num % factor)


def solvable(f: Element) -> int:
    """`solvable(f)`: 1 if substitutions w = z + c/z lead to degree 2, so that square roots solve f"""
    p = fmpq_poly(_function_of_z(f).num)
    while p.degree() > 2:
        if (found := halved(p)) is None:
            raise UndecidedError(f"no substitution halves the degree of {p}")
        _, p = found
    return 1


_OF_THE_MAP = [gap, orbit, image, reduced, family, curve]
_OF_POLYNOMIALS = [coefficient, degree, factors, lowest, order, pole, solvable]
_RENAMED: Vocabulary = {"int": integral, "G": elliptic, "AGM": gauss, "round": rounded}
FUNCTIONS = {**_RENAMED, **cast(Vocabulary, {f.__name__: f for f in _OF_THE_MAP + _OF_POLYNOMIALS})}
