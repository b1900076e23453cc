"""Claims that hold only where something is real, or only between the whole numbers."""

import pytest

import landen
from landen import verify


@pytest.mark.parametrize(
    "statement",
    [
        "int(1/sqrt(x^2 - 1), x) = acosh(x)",
        "int(x/sqrt(x^2 - 4), x) = sqrt(x - 2)*sqrt(x + 2)",
        "int(sqrt(x - 1)*sqrt(x + 1), x) = (x*sqrt(x^2 - 1) - log(x + sqrt(x^2 - 1)))/2",
        "int(1/sqrt(x*(x + 1)), x) = 2*asinh(sqrt(x))",
    ],
)
def test_an_antiderivative_is_judged_where_both_sides_are_real(statement):
    assert verify(statement) == ("proved", "the two sides have the same derivative, wherever both are real")


@pytest.mark.parametrize(
    "statement",
    [
        "int(1/sqrt(x^2 - 1), x) = -acosh(x)",
        "int(1/sqrt(x^2 - 1), x) = 2*acosh(x)",
        "int(1/sqrt(x^2 - 1), x) = acosh(Abs(x))",
        "int(x, x) = sqrt(-1 - x^2)",
    ],
)
def test_a_false_antiderivative_is_still_refuted(statement):
    assert verify(statement).verdict == "refuted"


def test_a_power_that_is_not_real_does_not_refute_a_real_root():
    assert verify("int(cbrt(x), x) = 3/4*x^(4/3)").verdict != "refuted"


def test_a_proof_for_whole_numbers_needs_one_at_which_the_integral_converges():
    f, claim = "x^(n - 1)/(1 + x)", "pi/sin(pi*n)"
    assert verify(f, claim, assume="n integer").verdict == "undecided"
    assert verify(f, claim, assume="0 < n < 1").verdict == "proved"
    assert verify("x^(n - 20)*exp(-x)", "gamma(n - 19)", assume="n integer").verdict == "proved"


def test_a_slip_in_the_imaginary_part_is_not_said_to_agree():
    verdict = verify("1/(x + I)", "log(2)/2 - I*pi/4 + I/10^60", 0, 1)
    assert verdict.verdict == "refuted"
    assert "in the real parts" in verdict.reason


def test_a_notebook_shows_the_imaginary_part_of_digits():
    shown = landen.integrate("exp(-I*x^2)", 0, 1)._repr_latex_()
    assert shown.endswith(r"0.904524237900272 - 0.310268301723381 \mathrm{i}$")


def test_a_batch_keeps_the_imaginary_part():
    (row,) = landen.batch([{"integrand": "1/(x + I)", "upper": 1}], digits=5)
    assert (row["decimal"], row["decimal_imag"]) == ("0.34657", "-0.78540")
