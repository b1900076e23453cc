"""Folders and settings that mislead make, and integrals on which the quadrature stalled."""

import os
import re
import shutil
from fractions import Fraction

import mpmath
import pytest
from oracles import as_fraction

import landen


@pytest.mark.parametrize("name", ["GNUmakefile", "makefile", "Assumptions.v"])
def test_a_folder_with_a_file_that_make_would_use_is_refused(tmp_path, name):
    (tmp_path / name).write_text("all:\n")
    with pytest.raises(landen.InputError, match=f"{name}.*another folder"):
        landen.certify("1/(1 + x^2)", output=tmp_path, check=True)
    assert [file.name for file in tmp_path.iterdir()] == [name]


@pytest.mark.skipif(shutil.which("make") is None, reason="needs make")
@pytest.mark.parametrize(("name", "flags"), [("MAKEFLAGS", "n"), ("MAKEFLAGS", "i"), ("GNUMAKEFLAGS", "-t")])
def test_an_outer_makes_flags_do_not_hide_a_rejection(tmp_path, monkeypatch, name, flags):
    (tmp_path / "coqc").write_text("#!/bin/sh\nexit 1\n")
    (tmp_path / "coqc").chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.setenv(name, flags)
    with pytest.raises(landen.UndecidedError, match="did not accept"):
        landen.certify("1/(1 + x^2)", output=tmp_path / "out", check=True)


@pytest.mark.parametrize(("centre", "limits"), [(30, (0, "oo")), (-30, ("-oo", 0))])
def test_a_half_line_is_split_beyond_a_peak(tmp_path, centre, limits):
    text = landen.certify(f"1/(1 + (x - ({centre}))^2)", *limits, output=tmp_path).path.read_text("utf-8")
    far, low, high = re.search(r"split_at (\d+) \((.*?)\) \((.*?)\)", text).groups()
    assert int(far) > 60
    assert Fraction(low) < as_fraction(mpmath.acot(int(far) - 30)) < Fraction(high)


@pytest.mark.parametrize("limits", [("10^20", "oo"), (1, "1 + 10^-30")])
def test_long_limits_get_more_precision_than_floats(tmp_path, limits):
    text = landen.certify("1/(1 + x^3)", *limits, output=tmp_path).path.read_text("utf-8")
    assert text.count("integral with") == 1
    assert int(re.search(r"i_prec (\d+)", text)[1]) > 180


def test_a_zeroth_power_hides_no_divisor(tmp_path):
    assert "lowest terms" in landen.certify("(1/x)^0 + x", -1, 1, output=tmp_path).path.read_text("utf-8")


@pytest.mark.parametrize(
    ("f", "status", "words"),
    [
        (r"\int_0^\infty \frac{dx}{1+x^10}", 1, "only the 1 is taken"),
        (r"\int_{-1}^2 \frac{dx}{x}", 1, "principal value"),
        ("1/(x^2 + k)", 2, "--at k=2"),
        (r"\pi \int_0^1 x\,dx", 2, "move any factor inside"),
    ],
)
def test_a_refusal_says_what_helps(run, tmp_path, f, status, words):
    message = run("certify", f, "--output", str(tmp_path), status=status)
    assert words in message
    assert "--pv" not in message
