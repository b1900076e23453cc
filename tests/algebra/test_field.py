"""The field and its regions, against SymPy and against points drawn at random."""

from fractions import Fraction

import pytest
import sympy
from flint import fmpz_poly
from hypothesis import given
from hypothesis import strategies as st

from landen.algebra.assumptions import assume
from landen.algebra.euclid import Factorization
from landen.algebra.evaluation import evaluate, field_for
from landen.algebra.isolation import real_roots
from landen.algebra.region import Region
from landen.exact.writing import written
from landen.notation.parser import parse
from landen.notation.relations import read_assumptions
from landen.notation.writer import as_text
from landen.support.errors import InputError

ATOMS = [
    "2",
    "1/3",
    "sqrt(2)",
    "sqrt(6)",
    "sqrt(3+sqrt(5))",
    "2^(1/3)",
    "6^(1/4)",
    "cos(pi/5)",
    "sin(pi/7)",
    "pi",
    "a",
]
ATOMS += ["sqrt(a)", "abs(a-3)", "(a+1)^(1/3)", "log(8)", "exp(2)", "atan(sqrt(3))"]
EXPRESSIONS = st.recursive(
    st.sampled_from(ATOMS),
    lambda inner: (
        st.builds("({}){}({})".format, inner, st.sampled_from("+-*/"), inner)
        | st.builds("({})^{}".format, inner, st.integers(2, 3))
        | st.builds("sqrt(({})^2+1)".format, inner)
    ),
    max_leaves=6,
)


@given(EXPRESSIONS)
def test_the_normal_form_keeps_the_value(text):
    try:
        form = as_text(written(evaluate(parse(text))).tree())
    except InputError as error:
        assert "divides by zero" in str(error)
        return
    ours, theirs = (sympy.sympify(e).subs("a", sympy.Rational(17, 7)).evalf(50) for e in (form, text))
    assert abs(ours - theirs) <= 1e-40 * (1 + abs(theirs))


@pytest.mark.parametrize(
    "zero",
    [
        "sqrt(2)^2-2",
        "a*sqrt(2)*sqrt(3)-a*sqrt(6)",
        "a*(4cos(pi/5)-1)+b*sqrt(8)-a*sqrt(5)-2b*sqrt(2)",
        "a*(cos(pi/7)-cos(2pi/7)+cos(3pi/7))-a/2",
        "2^(1/6)*2^(1/3)-sqrt(2)",
        "sqrt(a*pi)^2-a*pi",
        "abs(a)^2-a^2",
    ],
)
def test_relations(zero):
    assert not evaluate(parse(zero))
    assert evaluate(parse(zero + "+10^-300"))


def test_factors_that_only_the_relations_show():
    f = parse("(x-sqrt(2)*a)^2/((x^2-2a^2)*(x^2+2sqrt(2)*a*x+2a^2))")
    factors = Factorization(evaluate(f, Region(field_for([f], "x")))).factors
    assert sorted(k for _, k in factors) == [-3, 1]


def test_close_roots_stay_apart():
    x = fmpz_poly([0, 1])
    roots = real_roots(x * (10**80 * (x**2 - 2) ** 2 - 1))
    assert len(roots) == 5
    assert all(left.upper <= right.lower for left, right in zip(roots, roots[1:], strict=False))  # noqa: RUF007


TERMS = st.lists(
    st.tuples(st.integers(-3, 3), st.sampled_from(["1", "a", "b", "a*b", "a^2", "b^2"])),
    min_size=1,
    max_size=3,
)
POLYNOMIALS = TERMS.map(lambda terms: "+".join(f"({c})*{m}" for c, m in terms))
GRID = [Fraction(n, 2) for n in range(-8, 9)]


@given(st.lists(st.tuples(POLYNOMIALS, st.sampled_from([">", ">="])), max_size=3), POLYNOMIALS)
def test_signs_and_zeros_hold_at_every_point_of_a_grid(conditions, text):
    def at(polynomial, a, b):
        return eval(polynomial.replace("^", "**"), {"a": a, "b": b})

    inside = [
        (a, b)
        for a in GRID
        for b in GRID
        if all(at(p, a, b) > 0 or (at(p, a, b) == 0 and r == ">=") for p, r in conditions)
    ]
    region = Region(field_for([parse("a+b")]))
    try:
        assume(region, read_assumptions([f"{p} {r} 0" for p, r in conditions]))
    except InputError:
        assert not inside
        return
    f = evaluate(parse(text), region)
    side, never_zero = region.known_sign(f), bool(f) and not region.possible_zeros(f)
    assert all(at(text, *point) * side >= 0 for point in inside)
    assert not never_zero or all(at(text, *point) for point in inside)


@pytest.mark.parametrize(
    ("conditions", "text", "side", "never_zero"),
    [
        ("a>1, b>a", "a*b-1", 1, True),
        ("a>=0", "a^2-a+1", 1, True),
        ("a>=1", "a^2-1", 1, False),
        ("a^2+b^2<1", "a+b-2", -1, True),
        ("a^2+b^2<1", "a+b-1", 0, False),
        ("b>0", "sqrt(a^4+b^2)-a^2", 1, True),
        ("a>pi", "a-3", 1, True),
        ("a^2*(a-1)>=0", "2a-1", 0, False),  # a = 0 is an isolated point
        ("a*b>=0", "a+b", 0, False),  # the region is symmetric, and the sum is odd
        ("a*b>0, a>0", "a+b", 1, True),
        ("a*b>0, a+b>1", "a+2b", 1, True),
    ],
)
def test_signs_that_follow(conditions, text, side, never_zero):
    region = Region(field_for([parse(text), parse("a+b")]))
    assume(region, read_assumptions(conditions))
    f = evaluate(parse(text), region)
    assert (region.known_sign(f), not region.possible_zeros(f)) == (side, never_zero)
