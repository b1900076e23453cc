"""From Markdown and notebooks to formulas."""

import json

import pytest

from landen import InputError


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"$a$, $$b$$, \(c\), \[d\], $`e`$ and {math}`f`", "a b c d e f"),
        ("```math\na\n```\nor\n~~~{math}\nb\n~~~", "a b"),
        ("text\n\\begin{align}\na &= b \\\\\nc &= d\n\\end{align}", "a=b c=d"),
        ("`$b$`, ``a ` $c$`` and $a$", "a"),
        ("```python\n$b$\n```\n\n    $c$\n\n- item\n\n    $a$\n  ```\n  $d$\n  ```", "a"),
        ("<!-- $b$\n\n$c$ --> <code>$d$</code> <b>$a$</b>", "a"),
        (r"It costs $5 or $10, US$ 3 and \$4. So $a$.", "a"),
        ("From $5-$10, or $20,000 and 30,000$.", ""),
        (r"Both $ \int a $ and $2b$", r"\inta 2b"),
        ("Thus $$\na\n- b\n+ c\n=\nd\n> 0\n$$", "a-b+c=d>0"),
        ("> $$\n> a =\n> b\n> $$", "a=b"),
        ("| $|a|$ | $b_1*c_2*$ |\n|---|---|", "|a| b_1*c_2*"),
        ("$\\newcommand{\\p}[1]{(#1)}$ Then $\\p{a}$", "(a)"),
        ("\\newcommand{\\p}{a}\n\n100% of $\\p$", "a"),
        ("$$ a = \n\nThe next is\n\n$$b$$ and $$c$$", "b c"),
    ],
)
def test_what_is_mathematics(texts, source, expected):
    assert texts(source, "notes.md") == expected.split()


def test_lines_and_sections(read):
    formulas = read("# A\n$a$\n\nB\n--\n\n```math\nb\n= c\n```\n## C\n$$\n\nd\n$$", "notes.md").formulas
    assert [(formula.section, formula.lines) for formula in formulas] == [(1, (2,)), (2, (8, 9)), (3, (14,))]


CELLS = [
    {"cell_type": "markdown", "source": ['$\\def\\v{7}$ A "quote": é\n', "$$\n", "a = \\v\n", "$$"]},
    {"cell_type": "code", "source": ["open('ran', 'w') # $no$"], "outputs": [{"text": ["$no$"]}]},
    {"cell_type": "raw", "source": "$no$"},
    {"source": "One string\nwith $b = \\v$", "cell_type": "markdown"},
    {"cell_type": "markdown", "source": []},
]


@pytest.mark.parametrize("indent", [None, 1, 4])
def test_a_notebook_has_the_lines_of_its_file(read, tmp_path, indent):
    source = json.dumps({"cells": CELLS, "nbformat": 4}, indent=indent)
    formulas = read(source, "notes.ipynb").formulas
    assert [formula.text for formula in formulas] == ["a = 7", "b = 7"]
    for formula in formulas:
        assert formula.text[:4] in source.split("\n")[formula.line_at(0) - 1]
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    "source",
    ["", "{", "[]", '{"cells": 1}', "[" * 100_000, '{"cells": [{"cell_type": "markdown", "source": 1}]}'],
    ids=range(6),
)
def test_what_is_no_notebook(read, source):
    with pytest.raises(InputError, match="not a notebook"):
        read(source, "notes.ipynb")
