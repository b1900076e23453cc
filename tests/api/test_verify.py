"""`landen verify`."""

import json

import pytest
from oracles import EXAMPLE_6, EXAMPLE_9, EXAMPLE_10

import landen


@pytest.mark.parametrize(
    ("f", "claim", "limits"),
    [
        ("1/(1+x^4)", r"$\dfrac{\pi}{2\sqrt{2}}$", ()),
        ("1/(1+x^4)", "Pi/(4 Sin[Pi/4])", ()),
        ("1/(1+x^4)", "π·2^(-3/2)", ()),
        ("1/(1+x^8)", "pi*(sqrt(2+sqrt(2)) + sqrt(2-sqrt(2)))/8", ()),
        ("1/(1+x^20)", "pi/(20 sin(pi/20))", ()),
        ("1/(1+x^34)", "pi/34*csc(pi/34)", ()),
        ("1/(1+x^14)", "pi*(1 + 2cos(pi/7) + 2cos(2pi/7) + 2cos(3pi/7))/14", ()),
        ("1/(2+x^6)", "pi/(3*2^(5/6))", ()),
        ("(1-x^2)/(1-x^14)", "pi*(cot(pi/14) - 1/tan(3pi/14))/14", ()),
        ("1/(x^2+1)^21", r"\frac{\pi}{2^{41}}\binom{40}{20}", ()),
        ("1/(x^2+1)^4", "pi*C(6, 3)/2^7", ()),
        ("1/(x^2+1)^4", "pi*6!/(3!^2*2^7)", ()),
        ("1/(x^2+1)^4", "-pi*binomial(-1/2, 3)/2", ()),
        ("1/x", "log(2) + ln(3)", (1, 6)),
        ("1/x", "1000 log(2)", (1, 2**1000)),
        ("1/(x^2-2)", "-asinh(1)/sqrt(2)", (0, 1)),
        ("1/(1+x^2)", "4atan(1/5) - arctan(1/239)", (0, 1)),
        ("1/(1+x^2)", "44atan(1/57) + 7atan(1/239) - 12atan(1/682) + 24atan(1/12943)", (0, 1)),
        ("1/(1+x^2)", "asin(3/5)", (0, "3/4")),
        ("1/(1+x^2)", "5pi/14", ("tan(pi/7)", "oo")),
        ("1/(x^2+x)", "log(2pi/(pi+1))", (1, "pi")),
        ("(x^2+2x+4)/(x^4-7x^2+2x+17)", "pi/2 + acot(32/43)", (0, 4)),
        ("(1-x^2)/(x^4+3x^2+1)", "0", ()),
        ("x", 0.5, (0, 1)),
        ("1/x", "oo", (0, 1)),
        ("1/x", "-∞", (-1, 0)),
        ("1/x", "diverges", (-1, 1)),
    ],
)
def test_proved(f, claim, limits):
    verdict = landen.verify(f, claim, *limits)
    assert (verdict.verdict, bool(verdict)) == ("proved", True), verdict.reason


@pytest.mark.parametrize(
    ("f", "claim", "limits", "words"),
    [
        (EXAMPLE_9, "25pi(25sqrt(56) - 54)/301989888", (), "25*pi*(25*sqrt(6) - 54)/301989888"),
        (EXAMPLE_10, "(6480 - 509sqrt(15))pi/24159191040", (), "200887*sqrt(15) - 572400"),
        ("1/(1+x^4)", "pi/sqrt(8) + pi/10^500", (), "too large by about 3.1e-500"),
        ("1/(1+x^4)", "pi/sqrt(8) - 1/10^100000", (), "too small"),
        ("1/(x^20+x^2+1)", "pi/3", (), "too large"),
        ("1/(1+x^4)", "-pi/sqrt(8)", (), "wrong sign"),
        ("1/(1+x^4)", "3pi/sqrt(2)", (), "times 1/6"),
        ("1/(1+x^4)", "1/sqrt(8)", (), "times pi"),
        ("1/(1+x^4)", "pi/4", (), "times sqrt(2)"),
        ("1/(1+x^2)", "atan(1/2) + atan(1/3) + pi", (0, 1), "times 1/5"),
        ("1/(1+x^2)", "oo", (), "finite"),
        ("1/x", "0", (-1, 1), "principal value"),
        ("1/x", "oo", (-1, 1), "no limit"),
        ("1/x^2", "-2", (-1, 1), "+oo"),
        ("x", "1", (0, 1), "1/2"),
    ],
)
def test_refuted(f, claim, limits, words):
    verdict = landen.verify(f, claim, *limits)
    assert (verdict.verdict, bool(verdict)) == ("refuted", False)
    assert words in verdict.reason


def test_agreement_is_no_proof(run):
    claim = "pi/2*(2*3^(1/6)*pi*gamma(1/3)/gamma(1/9)/gamma(4/9)/gamma(7/9))"
    record = json.loads(run("verify", "1/(1+x^2)", claim, "--json", status=3))
    assert record["verdict"] == "undecided"
    assert "agree to 9," in record["reason"]
    assert landen.verify("1/x", "log(2) + exp(-10^5)", 1, 2).verdict != "proved"


@pytest.mark.parametrize(
    ("f", "claim", "verdict"),
    [
        (EXAMPLE_6, "109.889", "proved"),
        (EXAMPLE_6, "1.1e2", "proved"),
        (EXAMPLE_6, "109.8885063279914918234294149500", "refuted"),
        (EXAMPLE_6, "109.888", "refuted"),
        (EXAMPLE_6, "109.888...", "proved"),
        (EXAMPLE_6, "109.8890", "refuted"),
        (EXAMPLE_6, "-109.889", "refuted"),
        (EXAMPLE_6, "110", "refuted"),
        ("-" + EXAMPLE_6, "−109.89", "proved"),
        ("1/(4(1+x)^2)", "0.2", "proved"),
        ("1/(4(1+x)^2)", "0.3", "proved"),
        ("1/(4(1+x)^2)", "0.0", "refuted"),
        ("(1-x^2)/(1+x^4)", "0.000", "proved"),
    ],
)
def test_a_decimal_is_a_rounding(f, claim, verdict):
    assert landen.verify(f, claim).verdict == verdict


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ("x", "must be a constant"),
        ("sqrt(-1)", "imaginary"),
        ("asin(2)", "not real"),
        ("(1/2)!", "whole number"),
        ("", "empty"),
        ("1/0", "zero"),
        ("(10^9)!", "limit"),
        ("binomial(3)", "two arguments"),
        ("__import__('os')", "cannot read"),
    ],
)
def test_bad_claims(run, claim, message):
    assert message in run("verify", "1/(1+x^2)", claim, status=2)


def test_exit_statuses(run):
    assert "proved" in run("verify", "-1/(1+x^2)", "-pi", "--from", "-oo")
    assert "refuted" in run("verify", "1/(1+x^2)", "pi", status=1)
    assert "proved" in run("verify", "1/x", "log(2)", "--from", "-1", "--to", "2", "--pv")
