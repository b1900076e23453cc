"""`landen check` and `landen.check`: output, exit statuses, comments and workers."""

import json
import os
import pty
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest

import landen
from landen.cli import main

TRUE = r"\int_0^1 \frac{dx}{1+x^2} = \frac{\pi}{4}"
FALSE = r"\int_0^1 \frac{dx}{1+x^2} = \frac{\pi}{2}"
CONDITIONAL = r"\int_{-1}^{3} \frac{dx}{x} = \log 3"
SLOW = r"\int_0^1 \frac{dx}{(2x^2 - 1)^2 (x^{900} + x + 1) + 10^{-900}} = \frac{1}{2}"


def verdicts(paths, **options):
    return [finding.verdict for finding in landen.check(paths, **options)]


def test_success_is_quiet(write, run):
    name = write("p.tex", f"${TRUE}$")
    assert run("check", name) == "1 proved, 0 checked, 0 conditional, 0 refuted, 0 undecided, 0 skipped\n"
    assert run("check", name, "--all").startswith("p.tex:1: proved: ")


def test_a_refutation(write, run):
    finding, counts = run("check", write("p.tex", f"${TRUE}$,\n${FALSE}$"), status=1).splitlines()
    assert finding.startswith("p.tex:2: refuted: ")
    assert "pi/4" in finding
    assert "1 refuted" in counts


def test_json(write, capsys):
    assert main(["check", write("p.md", f"${TRUE}$,\n${FALSE}$"), "--json"]) == 1
    records = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert [" ".join(record) for record in records] == [
        "file line end_line left right verdict reason conditions"
    ] * 2
    assert records == [finding._asdict() for finding in landen.check(Path("p.md"))]


def test_strict(write, run):
    name = write("p.tex", f"${CONDITIONAL}$")
    assert "p.tex:1: conditional: " in run("check", name)
    run("check", name, "--strict", status=1)
    name = write("p.tex", f"${SLOW}$")
    assert "p.tex:1" not in run("check", name, "--timeout", "0.01")
    assert "p.tex:1: undecided: out of time" in run("check", name, "--timeout", "0.01", "--strict", status=3)


def test_a_slow_statement_costs_itself(write):
    assert verdicts(write("p.tex", f"${SLOW}$, ${TRUE}$"), timeout=1) == ["undecided", "proved"]


def test_macros_from_a_file(write, run):
    name = write("p.md", r"$\unit \frac{dx}{1+x^2} = 1$")
    run("check", name, "--macros", write("m.sty", r"\def\unit{\int_0^1}"), status=1)
    assert "absent.sty cannot be read" in run("check", name, "--macros", "absent.sty", status=2)


@pytest.mark.parametrize(
    ("name", "source"),
    [
        ("p.tex", "$@$ % landen: ignore\n$@$"),
        ("p.tex", "  % landen: ignore, as printed in 1850\n$@$,\n$@$"),
        ("p.tex", "%landen:ignore\n\\begin{equation}\n@\n\\end{equation}\nand $@$"),
        ("p.md", "$@$ <!-- landen: ignore -->\n$@$"),
        ("p.md", "<!-- landen: ignore -->\n\n$$\n@\n$$\nand $@$"),
        ("p.md", "```math\n@ % landen: ignore\n```\nand $@$"),
        ("p.ipynb", "<!-- landen: ignore -->\n$@$,\n$@$"),
    ],
)
def test_a_comment_silences_one_finding(write, name, source):
    source = source.replace("@", FALSE)
    if name.endswith(".ipynb"):
        source = json.dumps(
            {"cells": [{"cell_type": "markdown", "source": source.splitlines(True)}]}, indent=1
        )
    silenced, other = landen.check(write(name, source))
    assert (silenced.verdict, other.verdict) == ("skipped", "refuted")
    assert "landen: ignore" in silenced.reason


def test_a_missing_include(write, run):
    name = write("p.tex", f"\\input{{absent}}\n${TRUE}$")
    assert "p.tex:1: warning: the included file absent is missing" in run("check", name)
    run("check", name, "--strict", status=2)
    assert verdicts(name) == ["skipped", "proved"]


def test_an_included_file_that_is_also_named_is_reported_once(write):
    part = write("part.tex", r"$\int_0^1 x\,dx = 1$, $\int_0^1 x\,dx = 1$")
    found = landen.check([write("main.tex", r"\input{part}"), part])
    assert [(finding.file, finding.verdict) for finding in found] == [("part.tex", "refuted")] * 2


def test_an_unreadable_file_loses_no_other(write, run):
    name = write("p.tex", f"${FALSE}$")
    printed = run("check", "absent.tex", ".", name, status=2)
    assert "absent.tex: error: cannot be read" in printed
    assert "p.tex:1: refuted" in printed
    assert verdicts(["absent.tex", name]) == ["skipped", "refuted"]
    with pytest.raises(landen.InputError, match=r"absent\.tex"):
        landen.check("absent.tex")


@pytest.mark.parametrize("option", [["--jobs", "0"], ["--timeout", "-1"], ["--html", "absent/page.html"]])
def test_bad_options(write, run, option):
    assert "landen: " in run("check", write("p.tex", "No formula."), *option, status=2)


@pytest.mark.parametrize("target", ["p.tex", "other.md", "part.inc", "link.html"])
def test_the_page_overwrites_no_input(write, run, target):
    sources = {"p.tex": r"\input{part.inc}", "other.md": "Text", "part.inc": f"${TRUE}$"}
    for name, source in sources.items():
        write(name, source)
    os.symlink("p.tex", "link.html")
    run("check", "p.tex", "--html", target, status=2)
    assert {name: Path(name).read_text() for name in sources} == sources


def dask_executor():
    distributed = pytest.importorskip("distributed")
    return distributed.Client(processes=False, n_workers=1, threads_per_worker=2, dashboard_address=None)


@pytest.mark.parametrize("make", [ThreadPoolExecutor, ProcessPoolExecutor, dask_executor])
def test_executors(write, make):
    shelf = [write("a.tex", f"${TRUE}$, ${SLOW}$"), write("b.md", f"${FALSE}$")]
    with make() as pool:
        executor = pool.get_executor() if make is dask_executor else pool
        assert verdicts(shelf, executor=executor, timeout=1) == ["proved", "undecided", "refuted"]


def test_progress_on_a_terminal(write):
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "landen", "check", write("p.tex", f"${TRUE}$, ${TRUE}$")]
    source = {"PYTHONPATH": str(Path(landen.__file__).parents[1])}
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=theirs, env=os.environ | source, check=True)
    shown = os.read(ours, 10_000)
    os.close(ours)
    os.close(theirs)
    assert b"reading p.tex" in shown
    assert b"statement 0 of 2" in shown
    assert done.stdout.startswith(b"2 proved")


def test_importing_the_package_loads_no_reader():
    loaded = subprocess.check_output(
        [sys.executable, "-c", "import sys, landen; print(*sys.modules)"], text=True
    )
    assert [name for name in ("markdown_it", "latex2mathml", "landen.documents.") if name in loaded] == []
