"""Parts of complex values, like terms, and the work that a claim in whole numbers takes."""

import pytest

from landen import integrate, verify
from landen.quadrature.pieces import Quadrature

WAVE = r"\int_{-\infty}^\infty e^{ix}/(4x^2+1) dx"


@pytest.mark.parametrize(
    ("statement", "verdict"),
    [
        (rf"\Re{WAVE} = \pi/(2\sqrt e)", "proved"),
        (rf"|{WAVE}| = \pi/(2\sqrt e)", "proved"),
        (rf"\Im{WAVE} = 0", "proved"),
        (rf"\int_{{-\infty}}^\infty \cos(x)/(4x^2+1) dx = \Re{WAVE}", "proved"),
        (rf"\Re{WAVE} = \pi/2", "refuted"),
    ],
)
def test_a_function_of_an_integral_whose_imaginary_part_is_zero(statement, verdict):
    assert verify(statement).verdict == verdict


def test_a_real_part_needs_no_closed_form():
    real = integrate(r"\Re\int_{-1}^1 e^{ix}/(4x^2+1) dx")
    assert real.decimal(20) == integrate("cos(x)/(4x^2 + 1)", -1, 1).decimal(20)


@pytest.mark.parametrize(
    ("f", "lower", "upper", "exact"),
    [
        ("cos(0*x)^2", "-pi", "pi", "2*pi"),
        ("x^2", "-pi", "pi", "2*pi^3/3"),
        ("x", "pi", "2pi", "3*pi^2/2"),
        ("1", "log(2)", "3*log(2)", "2*log(2)"),
    ],
)
def test_the_terms_from_both_limits_are_collected(f, lower, upper, exact):
    assert integrate(f, lower, upper).exact == exact


def test_a_general_proof_ends_at_its_first_obstacle(monkeypatch):
    """Its samples between the whole numbers would each take a quadrature, and could not prove anything."""
    monkeypatch.setattr(Quadrature, "attempt", lambda *_: pytest.fail("a quadrature is tried"))
    f = "x^(2n)/(b*x^4 + 2a*x^2 + c)^(m + 1)"
    scaled = "int(x^(2n)/(x^4 + 2a/sqrt(b*c)*x^2 + 1)^(m + 1), x, 0, oo)/(c^(m - n/2 + 3/4)*b^(n/2 + 1/4))"
    assume = ["a > 0", "b > 0", "c > 0", "m integer", "n integer", "m >= 0", "n >= 0", "n <= 2m + 1"]
    assert verify(f"int({f}, x, 0, oo) = {scaled}", assume=assume).checked
