"""The certificate's text and folder. `make proofs` has Coq check them."""

import re
import shutil
from fractions import Fraction

import mpmath
import pytest
from oracles import EXAMPLE_6, LINE, as_fraction, x

import landen


def statement(certificate):
    return re.search(r"Theorem certificate :(.*?)Proof", certificate.path.read_text("utf-8"), re.DOTALL)[1]


@pytest.mark.parametrize(
    ("f", "limits", "digits", "value"),
    [
        ("1/(1 + x^4)", (0, "oo"), 30, lambda: mpmath.pi / mpmath.sqrt(8)),
        ("1/(1 + x^4)", (0, "oo"), 1000, lambda: mpmath.pi / mpmath.sqrt(8)),
        ("1/(1 + x^4)", ("oo", 0), 1, lambda: -mpmath.pi / mpmath.sqrt(8)),
        ("x/(x^2 + x + 1)^2", LINE, 50, lambda: -2 * mpmath.pi / mpmath.sqrt(27)),
        ("10^-40/(1 + x^2)", LINE, 30, lambda: mpmath.pi / 10**40),
        ("10^40/(1 + x^2)", LINE, 30, lambda: mpmath.pi * 10**40),
        ("1/(1 + x)", (0, 1), 10, lambda: mpmath.log(2)),
        ("1/x^2", ("-oo", -4), 8, lambda: mpmath.mpf(1) / 4),
    ],
)
def test_the_bounds_hold_the_value_and_are_tight(tmp_path, f, limits, digits, value):
    certificate = landen.certify(f, *limits, digits, output=tmp_path)
    with mpmath.workdps(digits + 20):
        true = as_fraction(value())
    low, high = Fraction(certificate.low), Fraction(certificate.high)
    assert low < true < high
    assert high - low <= 20 * abs(true) / 10**digits
    assert certificate.low in statement(certificate)
    assert certificate.high in statement(certificate)


@pytest.mark.parametrize(
    ("f", "text"),
    [
        (EXAMPLE_6, "fun z => (45*z^4 + 25000*z^2 + 1230)/(z^6 + z^4 + 3000*z^2 + 1)"),
        (r"\int_0^\infty \frac{0.5\,d\theta}{(\theta^2+1)^3}", "/(x^2 + 1)^3"),
        ("(x - 1)/((x - 1)*(x^2 + 1))", "fun x => 1/(x^2 + 1)"),
        ("sqrt(4)/(x^2 + 1)", "fun x => 2/(x^2 + 1)"),
        ((x**0, x**2 + 1), "fun x => 1/(x^2 + 1)"),
    ],
)
def test_the_function_is_as_typed_or_in_lowest_terms(tmp_path, f, text):
    assert text in statement(landen.certify(f, output=tmp_path))


def test_another_interval_takes_fewer_digits_and_says_so(run, tmp_path):
    assert "quadrature, at 10 digits" in run("certify", "1/(1 + x^3)", "--output", str(tmp_path))


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["x/(x^4 - 1)", "--from", "-oo"], 1, "pole"),
        (["1/(1 + x)"], 1, "decays"),
        (["1/(x^2 + a)"], 2, "give a value to a"),
        (["1/(x^2 + pi)"], 2, "rational coefficients"),
        (["1/(x^2 + 1)", "--to", "pi"], 2, "limits"),
        (["cos(x)/(x^2 + 1)"], 2, "rational function"),
        (["1/(x^2 + I)"], 2, "real rational function"),
        ([r"P.V. \int_{-1}^2 \frac{dx}{x}"], 2, "principal value"),
        (["1/(x^400 + 1)"], 2, "degree"),
        (["1/(x^2 + 1)", "--digits", "0"], 2, "digits"),
        (["1/(x^2 + 1)", "--digits", "1000000"], 2, "digits"),
        (["x", "--from", "2", "--to", "2"], 2, "nothing to certify"),
    ],
)
def test_nothing_is_written_for_what_cannot_be_certified(run, tmp_path, arguments, status, words):
    assert words in run("certify", *arguments, "--output", str(tmp_path / "out"), status=status)
    assert not (tmp_path / "out").exists()


def test_a_users_files_are_not_overwritten(tmp_path):
    (tmp_path / "Makefile").write_text("mine")
    with pytest.raises(landen.InputError, match="no part of a certificate"):
        landen.certify("1/(1 + x^2)", output=tmp_path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["mine"]
    with pytest.raises(landen.InputError, match="cannot write"):
        landen.certify("1/(1 + x^2)", output=tmp_path / "Makefile")


def test_a_second_certificate_keeps_the_checker(tmp_path):
    landen.certify("1/(1 + x^2)", output=tmp_path)
    written = (tmp_path / "Checker.v").stat().st_mtime_ns
    assert "x^4" in statement(landen.certify("1/(1 + x^4)", output=tmp_path))
    assert (tmp_path / "Checker.v").stat().st_mtime_ns == written
    assert not any(re.search(r"\b(Admitted|Axiom)\b", f.read_text("utf-8")) for f in tmp_path.glob("*.v"))


def test_without_coq_it_says_what_to_install(run, tmp_path, monkeypatch):
    monkeypatch.setattr(shutil, "which", lambda _: None)
    assert "apt-get install" in run("certify", "1/(1 + x^2)", "--output", str(tmp_path), "--check", status=2)
    assert (tmp_path / "Certificate.v").exists()
