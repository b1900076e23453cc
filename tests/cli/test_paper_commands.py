"""`landen iterate`, `formula`, `curves` and `audit`."""

import json
import re
import sys
from decimal import Decimal
from pathlib import Path

import mpmath
import pytest
import sympy
from oracles import EXAMPLE_6

from landen import audit
from landen.audit.claim import Claim
from landen.audit.verdicts import judge
from proofs.check_coq import PROOFS, statement_names

PRINTED_TABLE = """
1 3000 45 25000 1230
.415786 14.4465 126.233 63.2884 88.3741
2.06562 3.17262 42.2607 156.015 83.6896
2.98142 3.00338 75.3541 137.717 65.1111
2.99999 3. 69.6338 139.925 70.2771
3. 3. 69.9589 139.914 69.9555
3. 3. 69.9572 139.914 69.9572
3. 3. 69.9572 139.914 69.9572
"""


def test_iterate_reproduces_the_printed_table(run):
    record = json.loads(run("iterate", EXAMPLE_6, "--steps", "7", "--digits", "6", "--json"))
    printed = [line.split() for line in PRINTED_TABLE.strip().splitlines()]
    assert [list(map(Decimal, row)) for row in record["rows"]] == [list(map(Decimal, row)) for row in printed]
    assert record["limit"] == "69.9572"


def test_iterate_at_zeros_and_ties(run):
    record = json.loads(run("iterate", "(1-z^2)/(3z^4+z^2+3)", "--json"))
    assert (record["limit"], [Decimal(x) for x in record["rows"][-1]]) == ("0", [2, 0, 0])
    record = json.loads(run("iterate", "0.15/(1+z^2)", "--json", "--digits", "1", "--steps", "0"))
    assert (record["limit"], record["rows"]) == ("0.2", [["0.15"]])


def test_iterate_a_long_way(run):
    record = json.loads(run("iterate", "1/(z^6 + 1e-30 z^4 + 1e30 z^2 + 7)", "--steps", "300", "--json"))
    assert len(record["rows"]) == 301
    assert record["rows"][-1][2] == record["limit"]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["iterate", "1/(z^2+z+1)"], 2, "even function"),
        (["iterate", "1/(z^2+pi)"], 2, "rational coefficients"),
        (["iterate", "1/(z^4-1)"], 1, "pole"),
        (["iterate", "1/(z^2+1)", "--steps", "-1"], 2, "steps >= 0"),
        (["iterate", "1/(z^2+1)", "--steps", "99999"], 2, "limit"),
        (["iterate", "1/(z^2+1)", "--digits", "0"], 2, "digits"),
        (["iterate", "1/(z^2+1)", "--plot", "x.doc"], 2, ".png"),
        (["curves", "--plot", "no/such/folder.png"], 2, "folder does not exist"),
        (["formula", "phi", "--p", "0"], 2, "p >= 1"),
        (["formula", "reduction", "--p", "1000000"], 2, "limit"),
    ],
)
def test_refusals(run, arguments, status, message):
    assert message in run(*arguments, status=status)


@pytest.mark.parametrize(("suffix", "start"), [("png", b"\x89PNG"), ("svg", b"<?xml"), ("pdf", b"%PDF")])
def test_plots(run, tmp_path, suffix, start):
    for arguments in (["curves"], ["iterate", "(z^2 - 3)/(z^6 - z^2 + 5)"]):
        file = tmp_path / f"{arguments[0]}.{suffix}"
        run(*arguments, "--plot", str(file))
        assert file.read_bytes().startswith(start)


def test_plot_without_matplotlib(run, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    assert "pip install matplotlib" in run("curves", "--plot", str(tmp_path / "c.png"), status=2)


@pytest.mark.parametrize(
    "arguments",
    ["wallis --m 4", "quartic --n 0 --m 0", "quartic --n 5 --m 3", "octic --n 0 --m 2", "octic --n 4 --m 1"],
)
def test_integral_formulas_against_quadrature(run, arguments):
    first, *others = (line.split(" = ") for line in run("formula", *arguments.split()).splitlines())
    point = {"a": sympy.Rational(-1, 3), "a1": 3, "a2": sympy.Rational(1, 2)}
    for name, text in (pair for pair in others if len(pair) == 2):
        point[name] = sympy.sympify(text).subs(point)
    f = sympy.lambdify("z", sympy.sympify(first[0].split(" of ")[1].split(" dz")[0]).subs(point), "mpmath")
    with mpmath.workdps(30):
        value = sympy.Float(mpmath.quad(f, [0, 1, mpmath.inf]), 30)
    assert abs(sympy.sympify(first[1]).subs(point).evalf(30) / value - 1) < 1e-20


def test_phi_10_in_latex(run):
    text = run("formula", "phi", "--p", "5", "--latex")
    assert r"A_{4} &= \frac{a_{1} + a_{4} + 10}{q^{2/5}}" in text


@pytest.fixture(scope="module")
def results():
    return audit.audit()


MISPRINTS = """
section-3-symmetry theorem-3.1-sum theorem-3.1-prefactor theorem-3.1-high corollary-3.2-proof-symmetry
theorem-4.1-condition agm-rate theorem-5.1-c theorem-5.1-a theorem-5.1-proof-scaled phi-6 phi-6-formulas
section-6-integral curve-x2-degree curve-x2-form example-8-index example-9-reduction example-9
example-10-radicals example-10 appendix-series-plus lemma-a.3-range lemma-a.4-proof-left
lemma-a.4-proof-citation
"""


def test_the_audit_finds_the_misprints_and_checks_each_correction(results):
    failing = {claim.id: finding for claim, finding in results if finding.verdict != "holds"}
    assert list(failing) == MISPRINTS.split()
    assert {(finding.verdict, finding.corrected.verdict) for finding in failing.values()} == {
        ("misprint", "holds")
    }
    records = json.loads(json.dumps(audit.as_record(results)))["claims"]
    assert len({record["id"] for record in records}) == len(results)


def test_errata_are_up_to_date(results):
    page = Path(__file__).parents[2] / "docs" / "errata.md"
    assert page.read_text("utf-8") == audit.as_markdown(results) + "\n", "run `make pages`"


def test_every_true_claim_flips_when_it_is_corrupted(results):
    for claim, finding in results:
        if finding.verdict == "holds":
            last = claim.says[-1]
            wrong = last + " - 99" if " <" in last else last + " + 99" if " > " in last else last + " + 1e-30"
            assert judge(claim._replace(says=[*claim.says[:-1], wrong])).verdict == "misprint", claim.id


def test_a_wrong_correction_is_not_accepted(results):
    (claim,) = (claim for claim, _ in results if claim.id == "example-9")
    assert judge(claim._replace(correction=[("sqrt(56)", "sqrt(5)")])).corrected.verdict == "misprint"


def test_cited_proofs_are_in_the_table_of_proofs():
    table = (Path(__file__).parents[2] / "proofs" / "README.md").read_text("utf-8")
    cited = [name for claim in audit.CLAIMS for name in re.findall("`.*?`", claim.proof)]
    assert len(cited) == 8
    proved = [f"`{name}`" for module in PROOFS for name in statement_names(module)]
    assert [name for name in cited + proved if name not in table] == []


def test_a_definition_is_computed_afresh_in_each_case():
    """The parameter d hides that f depends on the tuple d, so a value kept from the first case would hold."""
    claim = Claim("", "", ["f(2) = 6"], where=["f(d) := d*d(0)"], over={"d": [(3,), (4,)]})
    assert judge(claim)[:2] == ("misprint", "at d = (4,), it would need 8 = 6")
