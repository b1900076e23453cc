"""Every example in the README and the manual is run."""

import doctest
import re
import shlex
from pathlib import Path

import pytest

from landen.cli import main

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "proofs" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SESSIONS = [
    pytest.param(*example.split("\n", 1), id=f"{page.name}: {example.splitlines()[0]}")
    for page in PAGES
    for block in re.findall(r"```console\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    for example in re.split(r"^\$ landen ", block, flags=re.MULTILINE)[1:]
]


@pytest.mark.parametrize(("arguments", "expected"), SESSIONS)
def test_commands(arguments, expected, capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    main(shlex.split(arguments))
    assert "".join(capsys.readouterr()) == expected


@pytest.mark.parametrize("page", [p for p in PAGES if ">>>" in p.read_text("utf-8")], ids=lambda p: p.name)
def test_python(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    assert doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed == 0


def test_links_lead_somewhere():
    links = [
        (page, link) for page in PAGES for link in re.findall(r"\]\(([^):#]+)[)#]", page.read_text("utf-8"))
    ]
    assert links
    assert [link for page, link in links if not (page.parent / link).exists()] == []


def test_nothing_advises_installing_by_name():
    """On PyPI the name is not this project's."""
    files = [*PAGES, *(ROOT / "src").rglob("*.py"), ROOT / "Makefile"]
    advice = re.compile(r"""\b(install|add|uvx|pipx run)(\s+-\S+)*\s+['"]?landen\b|landen\[""")
    assert [file.name for file in files if advice.search(file.read_text("utf-8"))] == []
