import random

import pytest
from flint import fmpq, fmpq_poly, fmpz_poly
from hypothesis import given
from hypothesis import strategies as st
from oracles import LINE, bumps, rationals, x

import landen


def reason(f, *limits, **options):
    with pytest.raises(landen.DivergenceError) as caught:
        landen.integrate(f, *limits, **options)
    return str(caught.value).partition(";")[0]


@pytest.mark.parametrize("route", ["auto", "landen", "residues"])
@pytest.mark.parametrize(
    ("f", "limits", "cause"),
    [
        ("1/(x^2-1)", (), "order 1 at x = 1"),
        ("1/(9t^2-1)^3", (), "order 3 at t = 1/3"),
        ("1/x^2", (), "order 2 at x = 0"),
        ("x^2/(x^4*(x^2+1))", LINE, "order 2 at x = 0"),
        ("1/(x^2-2)^2", (), "order 2 near x = 1.41421356237310"),
        ("1/((x^2-2)^2-1e-50)", (), "order 1 near x = 1.41421356237310"),
        ("1/((x^2-2)^2-1e-5000)", (), "order 1 near x = 1.41421356237310"),
        ("1/((x+3)(x^2+1))", LINE, "order 1 at x = -3"),
        ("1/(x^3+x)", LINE, "order 1 at x = 0"),  # odd, so folding cancels everything
        ("1/(1+x^2)+x/((x^2-4)(x^2+1))", LINE, "order 1 at x = 2"),  # folding cancels only the poles
        ("1/((x^2-1e-200)(x^2+1))", (), "near x = 1.00000000000000e-100"),
        ("1/(x^1000-2)", (), "near x = 1.00069338746258"),
        ("1/(x^2-pi)", (), "order 1 near x = 1.77245385090552"),
        ("1/(x^4-2sqrt(2)x^2+2)", (), "order 2 near x = 1.18920711500272"),
        ("1/((x^2-1)(x^2+pi))", (), "order 1 at x = 1"),
        ("1/(x^2+sqrt(2)sqrt(3)-sqrt(6))", (), "order 2 at x = 0"),
        ("1/(x^20+x^2-pi)", (), "order 1 near x = 1.03"),
        ("x/(1+x^2)", LINE, "like 1/x at infinity"),
        ("x^2/(1+x^2)", (), "nonzero constant"),
        ("pi x^4", (), "grows like x^4"),
        ("1/((sqrt(8)-2sqrt(2))x^2+1)", (), "nonzero constant"),
    ],
)
def test_the_cause_is_named(f, limits, cause, route):
    assert cause in reason(f, *limits, route=route)


def test_a_near_miss_converges():
    # Two peaks of width 1e-25: the value is π 1e25/(2√2), to 50 digits.
    assert landen.integrate("1/((x^2-2)^2+1e-50)").decimal(20) == "1.1107207345395915618e+25"


def test_a_pole_outside_the_interval_is_none():
    assert landen.integrate("1/(x+1)^2").decimal(3) == "1.00"
    assert landen.integrate("1/(x+pi)^2").decimal(10) == "0.3183098862"


def test_a_singularity_that_cancels_through_a_relation_is_removable():
    # 1/(x² + √2)
    assert landen.integrate("(x^2-sqrt(2))/(x^4-2)").decimal(15) == "1.32087700029553"


@given(bumps(decades=4, most=5), rationals(), st.integers(1, 4))
def test_a_planted_pole_is_found(case, where, order):
    (_, den), _ = case
    assert reason((1, den * fmpq_poly([-where, 1]) ** order), *LINE).endswith(f"order {order} at x = {where}")


@pytest.mark.parametrize("degree", [30, 300])
def test_dense_denominators(degree):
    rng = random.Random(degree)
    positive = fmpz_poly([rng.randint(1, 99) for _ in range(degree // 2)]).inflate(2)
    assert reason((1, positive * (7 * x**2 - 28))).endswith("order 1 at x = 2")
    # Two close poles, with no change of sign around the pair.
    close = positive * (10**12 * (x**2 - 3) ** 2 - 1)
    assert "order 1 near x = 1.732050" in reason((1, close))
    assert landen.enclose((1, close + 2 * positive)) > 0


def test_limits_in_any_order():
    assert landen.integrate("1/(1+x^2)", "oo", 0).decimal(5) == "-1.5708"
    assert landen.integrate("1/x", 0, 0.0).decimal() == "0"
    assert landen.integrate("1/x^2", float("inf"), fmpq(1, 2)).decimal(2) == "-2.0"
    assert "at x = 1" in reason("1/(x-1)^2", 2, -2)
