"""The paper's formulas for given indices, as equations between trees."""

from collections.abc import Sequence
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly

from landen import theorems
from landen.algebra.rational import common_factor
from landen.notation.tree import (
    ONE,
    PI,
    Expr,
    call,
    multiple,
    multivariate,
    name,
    number,
    polynomial,
    power,
    product,
    quotient,
    total,
)
from landen.theorems._hypotheses import natural

Z = name("z")
_SYMBOLIC = 200  # the largest p or m of a formula in several symbols


class Formula(NamedTuple):
    equations: list[tuple[Expr, Expr]]
    integral: bool = False  # whether the first left side stands under an integral over [0, oo)
    positive: Sequence[Expr] = ()  # the conditions


def _symbols(*names: str) -> tuple[fmpq_mpoly, ...]:
    return fmpq_mpoly_ctx.get(names, "deglex").gens()


def _factored(p: fmpq_mpoly, *others: Expr) -> Expr:
    """p times the others, with its content in front."""
    content = common_factor(p.coeffs())
    return multiple(content, multivariate(p / content), *others)


def _even(coefficients: Sequence[fmpq_mpoly]) -> Expr:
    return total(
        *(_factored(c, power(Z, 2 * (len(coefficients) - 1 - j))) for j, c in enumerate(coefficients))
    )


def _over(n: int, coefficients: Sequence[fmpq_mpoly], m: int) -> Expr:
    return quotient(power(Z, 2 * n), power(_even(coefficients), m + 1))


def _value(scale: fmpq, above: Expr, *below: Expr) -> Expr:
    return quotient(product(number(scale.p), PI, above), product(number(scale.q), *below))


def wallis(m: int) -> Formula:
    value = multiple(theorems.wallis(m), PI)
    return Formula([(quotient(ONE, power(total(power(Z, 2), ONE), m + 1)), value)], True)


def quartic(n: int, m: int) -> Formula:
    (a,) = _symbols("a")
    p = theorems.quartic_polynomial(n, m, fmpq_poly([0, 1]))
    content, base = fmpq(p.numer().content(), p.denom()), multivariate(a + 1)
    # (8(a + 1))^(m + 1/2) = 2^(3m + 1) √2 (a + 1)^(m + 1/2)
    roots = call("sqrt", number(2)), power(base, m + fmpq(1, 2))
    value = _value(content / 2 ** (3 * m + 1), polynomial(p / content, name("a")), *roots)
    return Formula([(_over(n, theorems.symmetric_denominator([a]), m), value)], True, [base])


def octic(n: int, m: int) -> Formula:
    a1, a2 = _symbols("a1", "a2")
    s, w = _symbols("s", "w")
    p = theorems.octic_polynomial(n, natural(m, "m", most=_SYMBOLIC), s, w)
    shared = min(int(exponents[0]) for exponents in p.monoms())
    content = common_factor(p.coeffs())
    above = [multivariate(p / content / s**shared), power(name("s"), max(shared - 2 * m - 1, 0))]
    root = power(name("w"), m + fmpq(1, 2))
    value = _value(
        content / 2 ** (3 * m + 1), product(*above), power(name("s"), max(2 * m + 1 - shared, 0)), root
    )
    equations = [
        (_over(n, theorems.symmetric_denominator([a1, a2]), m), value),
        (name("s"), call("sqrt", _factored(8 * (a1 + a2 + 1)))),
        (name("w"), total(name("s"), name("a2"), number(4))),
    ]
    return Formula(equations, True, [multivariate(a1 + a2 + 1), name("w")])


def boros_moll(m: int) -> Formula:
    return Formula([(name(f"P_{m}"), polynomial(theorems.boros_moll_polynomial(m), name("a")))])


def reduction(p: int) -> Formula:
    d = _symbols(*(f"d{j}" for j in range(1, natural(p, "p", 1, _SYMBOLIC) + 1)))
    sides = {"D": theorems.symmetric_denominator(d), "E": theorems.reduced_denominator(d)}
    return Formula([(name(f"{letter}_{p}"), _even(side)) for letter, side in sides.items()])


def phi(p: int) -> Formula:
    step = theorems.phi(p)
    names = [*(f"A{i}" for i in range(1, p)), *(f"B{i}" for i in range(p))]
    images = (quotient(multivariate(c), power(name("q"), e)) for c, e in step.a + step.b)
    return Formula([*zip(map(name, names), images, strict=True), (name("q"), multivariate(step.base))])


def family(degree: int) -> Formula:
    p = natural(degree, "the degree", least=16) // 4
    d = theorems.computable_family(degree, *_symbols(f"d{p - 1}", f"d{p}"))
    return Formula([(name(f"d{j}"), multivariate(c)) for j, c in enumerate(d[:-2], 1)])


def curve(n: int) -> Formula:
    return Formula([(multivariate(theorems.curve_equation(n)), number(0))])
