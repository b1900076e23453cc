"""Values far from 1, and what is said of a divergence."""

import mpmath
import pytest

from landen import DivergenceError, LimitError, UndecidedError, integrate, verify
from landen.quadrature import pieces


@pytest.mark.parametrize("start", [30, 300])
def test_a_tiny_value_gets_all_its_digits(start):
    with mpmath.workdps(40):
        true = mpmath.erfc(start) * mpmath.sqrt(mpmath.pi) / 2
        assert abs(mpmath.mpf(integrate("exp(-x^2)", start).decimal(25)) / true - 1) < 1e-24


def test_a_tiny_factor_changes_no_digit():
    digits, _, exponent = integrate("atan(x)*exp(-x)/10^500").decimal(20).partition("e")
    assert (digits.replace(".", ""), exponent) == (integrate("atan(x)*exp(-x)").decimal(20)[2:], "-501")


def test_a_tiny_value_is_not_taken_for_zero():
    assert verify("exp(-x^2)", "0", 30, "oo").verdict == "refuted"


@pytest.mark.parametrize(
    ("f", "lower", "upper"),
    [("exp(-x^2)", "10^6", "oo"), ("exp(-x)", "10^12", "oo"), ("exp(exp(x))", 25, "25 + 1/10^12")],
)
def test_an_exponent_of_many_digits_is_past_a_limit(f, lower, upper):
    with pytest.raises(LimitError, match="exponent"):
        integrate(f, lower, upper).decimal(10)


def test_a_singularity_without_a_name_leaves_the_direction_open():
    f = "1/x - 1/(cos(x) - x)^2"  # which goes to +oo at 0, and to -oo at 0.739
    with pytest.raises(DivergenceError) as caught:
        integrate(f, 0, 1)
    assert caught.value.direction in (None, "none")
    assert verify(f, "oo", 0, 1).verdict != "proved"


def test_a_pole_of_one_sign_has_a_direction_and_no_principal_value():
    with pytest.raises(DivergenceError) as caught:
        integrate("exp(x)/x^2", -1, 1, pv=True)
    assert (caught.value.direction, caught.value.has_principal_value) == ("+oo", False)


@pytest.mark.parametrize(
    ("f", "lower", "upper", "direction"),
    [
        ("1/sqrt(x)", 0, "oo", "+oo"),
        ("log(x)^2/sqrt(x) - x^(1/3)", 0, "oo", "-oo"),
        ("exp(-x)/x", 0, "oo", "+oo"),
        ("exp(x^2)", 0, "oo", "+oo"),
        ("exp(x^2)", "oo", 0, "-oo"),
        ("sin(x)^2", 0, "oo", "+oo"),
        ("sin(x)^2/x", 0, "oo", "+oo"),
        ("sin(x)^2/x", "-oo", 0, "-oo"),
        ("x*sin(x)^2", "-oo", "oo", None),
        ("sin(x)", 0, "oo", None),
        ("I*sin(x)^2", 0, "oo", None),
    ],
)
def test_the_direction_of_a_divergence(f, lower, upper, direction):
    with pytest.raises(DivergenceError) as caught:
        integrate(f, lower, upper)
    assert caught.value.direction == direction


@pytest.mark.parametrize(
    ("f", "upper"),
    [("sin(1/x)", 1), ("exp(I/x)", 1), ("Abs(sin(x)/x)", "oo"), ("cos(x)/sqrt(1 + x^2)", "oo")],
)
def test_a_hopeless_oscillation_is_given_up_before_any_quadrature(f, upper, monkeypatch):
    monkeypatch.setattr(pieces, "_integral", lambda *_: pytest.fail("a quadrature is tried"))
    with pytest.raises(UndecidedError, match="no rigorous bound"):
        integrate(f, 0, upper)


def test_an_oscillation_that_fades_still_gets_digits():
    true = mpmath.quadosc(lambda t: mpmath.sin(t) / t**14, [1, mpmath.inf], omega=1)
    assert float(integrate("x^12*sin(1/x)", 0, 1)) == pytest.approx(float(true), rel=1e-9)
