import decimal
from fractions import Fraction

import pytest
from flint import fmpq
from hypothesis import given
from hypothesis import strategies as st
from oracles import LINE, even_integrands, x

import landen
from landen.certified.rounding import round_decimal


@given(
    st.integers(-(10**12), 10**12),
    st.sampled_from([1, 2, 3, 7, 8, 40, 999]),
    st.integers(-40, 40),
    st.integers(1, 14),
)
def test_rounding_agrees_with_the_decimal_module(p, q, k, digits):
    value = Fraction(p, q) * Fraction(10) ** k
    expected = decimal.Context(prec=digits).divide(value.numerator, value.denominator)
    written = decimal.Decimal(str(round_decimal(fmpq(value.numerator, value.denominator), digits)))
    assert written == expected
    assert p == 0 or len(written.as_tuple().digits) == digits


@pytest.mark.parametrize(
    ("value", "digits", "text"),
    [
        ("9996/1000", 3, "10.0"),
        ("1234", 2, "1.2e+3"),
        ("999/1", 1, "1e+3"),
        ("-1/8", 2, "-0.12"),
        ("3/8", 2, "0.38"),
        ("1/30000000", 2, "3.3e-8"),
        ("100", 3, "100"),
    ],
)
def test_written_forms(value, digits, text):
    assert str(round_decimal(fmpq(value), digits)) == text


@pytest.mark.parametrize(
    ("f", "limits"),
    [
        ("(1-x^2)/(x^4+3x^2+1)", ()),
        ("(2-x^2)/(x^4+3x^2+4)", ()),
        ("(1-x^2)/(1+x^2)^2", ()),
        ("1/(x^6+x^2+3) - 3/(3^6x^6+9x^2+3)", ()),
        ("(1-x^98)/(x^100+x^52+x^48+1)", ()),
        ("x/(1+x^4)", LINE),
        ("1/(x^2+x+1) - 1/((x-5)^2+(x-5)+1)", LINE),
        ("(1-x^2)/(x^4+pi x^2+1)", ()),
        ("sqrt(2)(1-x^2)/(x^4+3x^2+1)", LINE),
        ("(1-x)/(1+x^3)", ()),
        ("(x-1)/(1+(x-1)^2)", (0, 2)),
        ("0", ()),
    ],
)
def test_zero_is_proved(f, limits):
    result = landen.integrate(f, *limits)
    assert result.decimal() == "0"
    assert result.ball().is_zero()
    assert float(result) == 0


@given(even_integrands(most=3), st.integers(2, 5))
def test_a_function_less_its_rescaled_self_is_zero(f, c):
    num, den = f
    assert landen.integrate((num * den(c * x) - c * num(c * x) * den, den * den(c * x))).decimal() == "0"


def test_a_value_close_to_zero_is_not_taken_for_it():
    result = landen.integrate("(1-x^2)/(x^4+3x^2+1) + 1e-3000/(1+x^2)")
    assert result.decimal(10) == "1.570796327e-3000"
    assert landen.integrate("(1-x^2)/(x^4+pi x^2+1) - 1e-300/(1+x^2)").decimal(3) == "-1.57e-300"


def test_a_zero_that_is_not_proved_is_said_to_be_so():
    result = landen.integrate("1/(x^60+x^2+3) - 3/(3^60x^60+9x^2+3)")
    with pytest.raises(landen.UndecidedError, match=r"below \de-\d{4}.*not proved to be zero"):
        result.decimal()
    assert result.ball().contains(0)
    assert 0 < result.ball().rad() < 1e-300


@pytest.mark.parametrize(
    ("f", "limits", "text"),
    [
        ("400*pi^2*f^2/(1600*pi^4*f^4-796*pi^2*f^2+100)", (), "2"),
        ("7/(pi(1+x^2))", (), "4"),
        ("x^3", (0, 1), "0.2"),
        ("3/(x+2)^2", (), "2"),
        ("(7+1e-200)/(pi(1+x^2))", (), "4"),
        ("(7-1e-200)/(pi(1+x^2))", (), "3"),
    ],
)
def test_ties_go_to_even_and_near_ties_do_not(f, limits, text):
    assert landen.integrate(f, *limits).decimal(1) == text


def test_a_tie_that_is_not_proved_is_said_to_be_so():
    result = landen.integrate("(2*3^(1/6)*pi*gamma(1/3)/gamma(1/9)/gamma(4/9)/gamma(7/9))/(2pi(1+x^2))")
    with pytest.raises(landen.UndecidedError, match=r"midpoint of 0\.2 and 0\.3"):
        result.decimal(1)
    assert result.decimal(2) == "0.25"


def test_floats_are_nearest():
    assert float(landen.integrate("2/(1+x^2)")) == 3.141592653589793
    assert float(landen.integrate("1+2^-53", 0, 1)) == 1.0
    assert float(landen.integrate("1+2^-53+2^-300", 0, 1)) == 1 + 2**-52


def test_more_digits_than_python_prints_of_an_int():
    text = landen.integrate("2/(1+x^2)").decimal(10_000)
    assert (len(text), text[:7], text[-6:]) == (10_001, "3.14159", "637568")
