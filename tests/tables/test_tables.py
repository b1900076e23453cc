"""The committed tables are up to date, and a second route confirms each entry."""

import csv
import json
import shutil
import subprocess
from fractions import Fraction
from math import comb
from pathlib import Path

import pytest
import sympy
from oracles import evaluated

import landen
from landen.tables import TABLES

FOLDER = Path(__file__).parents[2] / "docs" / "tables"
z = sympy.Symbol("z")


def rows(name):
    return json.loads((FOLDER / f"{name}.json").read_text())["rows"]


def by_residues(f):
    return landen.integrate(f, route="residues").decimal(50)


def formulas(name, key):
    groups = {}
    for row in rows(name):
        groups.setdefault(int(row[key]), {})[row["name"]] = sympy.sympify(row["exact"])
    return groups.items()


@pytest.mark.parametrize("name", TABLES)
def test_up_to_date(run, name):
    for form, suffix in (("markdown", "md"), ("csv", "csv"), ("json", "json")):
        assert (FOLDER / f"{name}.{suffix}").read_text() == run("table", name, f"--{form}"), (
            "run `make pages`"
        )


@pytest.mark.parametrize("name", TABLES)
def test_version_1_of_the_stored_forms(name):
    table = json.loads((FOLDER / f"{name}.json").read_text())
    assert list(table) == ["format", "version", "table", "title", "value", "columns", "rows"]
    assert (table["format"], table["version"], table["columns"][-2:]) == (
        "landen-table",
        1,
        ["exact", "decimal"],
    )
    lines = csv.DictReader((FOLDER / f"{name}.csv").read_text().splitlines())
    for row, line in zip(table["rows"], lines, strict=True):
        assert (line.pop("version"), line["decimal"] or None) == ("1", row["decimal"])
        assert all(line[key] in (row[key], f"({row[key]})") for key in table["columns"][:-1])
        if row["decimal"]:
            assert abs(evaluated(row["exact"], 55) / Fraction(row["decimal"]) - 1) < Fraction(1, 10**49)


@pytest.mark.parametrize(
    ("name", "integrand"),
    [
        ("quartic", "z^(2*{n})/(z^4 + 2*({a})*z^2 + 1)^({m} + 1)"),
        ("octic", "z^(2*{n})/(z^8 + ({a2})*z^6 + 2*{a1}*z^4 + ({a2})*z^2 + 1)^({m} + 1)"),
        ("examples", "{integrand}"),
    ],
)
def test_integrals_by_residues(name, integrand):
    assert [by_residues(integrand.format(**row)) for row in rows(name)] == [
        row["decimal"] for row in rows(name)
    ]


def test_polynomials_by_their_sum_and_an_integral():
    """The coefficients' own sum, as Boros and Moll give it, and the integral at a = 1."""
    at_one = {}
    for row in rows("polynomials"):
        m, k = int(row["m"]), int(row["k"])
        terms = (2**j * comb(2 * m - 2 * j, m - j) * comb(m + j, m) * comb(j, k) for j in range(k, m + 1))
        assert Fraction(row["exact"]) == Fraction(sum(terms), 4**m)
        at_one[m] = at_one.get(m, 0) + Fraction(row["exact"])
    assert all(
        by_residues(f"4^{m + 1}/(z^2 + 1)^{2 * m + 2}/pi") == by_residues(f"({v})/(1 + z)^2")
        for m, v in at_one.items()
    )


def test_maps_keep_the_integral():
    def function(a, b):
        return sympy.Poly(b, z).as_expr().subs(z, z**2) / sympy.Poly([1, *a, 1], z).as_expr().subs(z, z**2)

    for p, image in formulas("maps", "p"):
        for root in (2, 3, 5):  # Q(1) = root^p keeps the image rational
            a, b = [sympy.Rational(i, root) for i in range(2, p)], [i * i + root for i in range(p)]
            a.insert(0, root**p - 2 - sum(a))
            point = {f"a{i}": c for i, c in enumerate(a, 1)} | {f"b{i}": c for i, c in enumerate(b)}
            point["q"] = image["q"].subs(point)
            new = [value.subs(point) for name, value in image.items() if name != "q"]
            assert by_residues(function(a, b)) == by_residues(function(new[: p - 1], new[p - 1 :]))


def test_families_stay_symmetric_under_the_substitution():
    """With t = (z - 1/z)²/4 = 1/y², D is z^(2p) F(t), and E is F read backwards."""
    t = sympy.Symbol("t")
    for degree, found in formulas("families", "degree"):
        p = degree // 4
        d = [*found.values(), *sympy.symbols(f"d{p - 1} d{p}"), sympy.Integer(1)]
        while len(d) > 3:
            f = sum(c * 2 * sympy.chebyshevt(k, 1 + 2 * t) for k, c in enumerate(d))
            e = [sympy.expand(c) for c in sympy.Poly(f, t).all_coeffs()]
            assert e == e[::-1]
            d = [e[len(e) // 2] / 2, *e[len(e) // 2 + 1 :]]


def test_bandwidths_by_residues():
    s = sympy.Symbol("s")
    bessel = [sympy.Integer(1), s + 1]
    for row in rows("filters"):
        n = int(row["order"])
        while len(bessel) <= n:
            bessel.append(sympy.expand((2 * len(bessel) - 1) * bessel[-1] + s**2 * bessel[-2]))
        h = bessel[n] / bessel[n].subs(s, 0)
        square = (
            1 + z ** (2 * n)
            if row["design"] == "Butterworth"
            else h.subs(s, sympy.I * z) * h.subs(s, -sympy.I * z)
        )
        assert by_residues(1 / sympy.expand(square)) == row["decimal"]


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles(run, tmp_path):
    others = [
        ["integrate", "1/((x+a)(x+b_0))"],
        ["integrate", "1/(x^6+x^2+1) + 1/(x^2+3)", "--steps"],
        ["integrate", "1/(x^3-x-1)", "--pv", "--steps"],
        ["integrate", "1/(ω^2+ω_0^2)", "--var", "ω"],
        ["filter", "wp^2/(s^2+wp*s/Q+wp^2)"],
        ["formula", "octic", "--n", "0", "--m", "1"],
    ]
    body = "".join(f"\\[\n{run(*arguments, '--latex')}\\]\n" for arguments in others)
    documents = [run("table", name, "--latex") for name in TABLES]
    for document in [
        *documents,
        rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}\end{{document}}",
    ]:
        (tmp_path / "t.tex").write_text(document)
        done = subprocess.run(
            ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "t.tex"],
            cwd=tmp_path,
            capture_output=True,
        )
        assert done.returncode == 0, done.stdout[-500:]


def test_sizes(run):
    assert len(json.loads(run("table", "polynomials", "--up-to", "2", "--json"))["rows"]) == 6
    assert "at least 16" in run("table", "families", "--up-to", "3", status=2)
    assert "limit" in run("table", "quartic", "--up-to", "99999", status=2)
