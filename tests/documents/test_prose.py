"""Conditions and hedges from the words beside a formula."""

import pytest

DISPLAY = r"\[ \int_0^1 x^n dx = a + b + m \]"


@pytest.fixture(params=["p.tex", "p.md"])
def stated(request, read):
    """The displays of a text in which @ stands for one."""

    def stated(text):
        formulas = read(text.replace("@", DISPLAY), request.param).formulas
        return [formula for formula in formulas if formula.display]

    return stated


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("For $a>0$, @", ["a>0"]),
        ("@ for all $a>0$ and $b<1$.", ["a>0; b<1"]),
        ("@\n\nwhere $b = a^2$.", ["b = a^2"]),
        ("Let $a>0$.\n\n@", ["a>0"]),
        (r"Let $m \in N$ and assume $0 \le n \le m$. Then @", [r"m \in N; 0 \le n \le m"]),
        ("Let $n$ be a positive integer. Then @", [r"n \in \mathbb{Z}^+"]),
        ("For any natural number $n$, @", [r"n \in \mathbb{N}"]),
        ("For all real numbers $a$ and $b$, @", [r"a, b \in \mathbb{R}"]),
        ("@ if $a$ and $b$ are positive.", ["a, b > 0"]),
        ("@ for $n$ even.", [r"n \in \mathbb{Z}; n \text{ even}"]),
        (r"For integers $n \ge 2$, @", [r"n \ge 2; n \in \mathbb{Z}"]),
        (r"For $a, b > 0, \; m \in (0, 1)$, @", [r"a, b > 0; m \in (0, 1)"]),
        (r"For $n = 1, 2, \dots, a > 0$, @", [r"n = 1, 2, \dots; a > 0"]),
        ("@ for $a>0$, and @ for $a<0$.", ["a>0", "a<0"]),
        ("For $a>0, b>0$, @ and for $a<0$, @", ["a>0; b>0", "b>0; a<0"]),
        ("Let $0<n<m$. Then @ For $m<n<2m$ we have @", ["0<n<m", "m<n<2m"]),
        (r"Let $0<n<m$. \[ N := \int_0^1 x^n dx = a. \] For $m<n<2m$, @", ["0<n<m", "m<n<2m"]),
        ("Let $a>0$. Then @ For $a<1$ we have @", ["a>0", "a>0; a<1"]),
        ("For $a>0$ it converges. Also @", [""]),
        ("Let $a>0$.\n\nAnother matter is @", [""]),
        ("@ For $a>0$ it is simple.", [""]),
    ],
)
def test_conditions(stated, text, expected):
    formulas = stated(text)
    assert ["; ".join(formula.conditions) for formula in formulas] == expected
    assert [formula.hedge for formula in formulas if formula.hedge] == []


def test_hypotheses_last_to_the_end_of_their_theorem_or_item(read):
    source = "\\begin{lemma}Let $a>0$.\n\nThen \\item Let $b>0$. @ \\item @ \\end{lemma} So @"
    formulas = read(source.replace("@", DISPLAY)).formulas
    assert [formula.conditions for formula in formulas if formula.display] == [("a>0", "b>0"), ("a>0",), ()]


@pytest.mark.parametrize(
    "text",
    [
        "Find $a$ such that @",
        "Choose $a$ so that @",
        "Suppose that @",
        "If @ then we are done.",
        "True or false: @",
        "Naively we would get @",
        "@ which is clearly absurd.",
        r"\[ \int_0^1 dx = 2. \] This is wrong.",
        "@ for large $n$.",
        r"@ as $n \to \infty$.",
        "For $a>1$ or $a<0$, @",
        "@ where $n$ is a positive multiple of three.",
        "Let $a$ be the least root of the cubic. Then @",
    ],
)
def test_hedges(stated, text):
    (formula,) = stated(text)
    assert formula.hedge
    assert formula.conditions == ()


@pytest.mark.parametrize(
    "text", ["Show that @", "We find @", "For example, @", "If $a>0$ then @", "@ for large $R$."]
)
def test_plain_claims(stated, text):
    assert [formula.hedge for formula in stated(text)] == [""]


def test_a_formula_that_spills_out_of_its_dollars(read):
    assert read(r"So $\int_0^1 x dx = 1$/2.").formulas[0].hedge


def test_principal_values(stated):
    formulas = stated("As a principal value, @\n\nAnother is @")
    assert [formula.principal for formula in formulas] == [True, False]
