"""From LaTeX to formulas: delimiters, macros, rows, includes and bad input."""

import os

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from landen import InputError, LimitError
from landen.documents.formulas import read_document
from landen.support import caps


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r"$a$ and \(b\) and $$c$$ and \[d\] and \ensuremath{e}", "a b c d e"),
        (r"$a$$b$", "a b"),
        (r"\begin {equation*} a \label{x} \tag{1} \nonumber \end{equation*}", "a"),
        (r"\$5, 10\% and $a$ % $b$", "a"),
        ("one\\\\% $b$\n$a$ two\\\\[2pt] $c$", "a c"),
        (r"$a \text{ for $b$}$", r"a\text{for$b$}"),
        (r"\verb|$b$| \verb+%+ $a$ \lstinline{$c$} \url{x%20y} $d$", "a d"),
        ("\\begin{verbatim}\n$b$ % \\end{verbatim} $a$", "a"),
        (r"\begin{lstlisting}$b$\end{lstlisting}\begin{comment}$c$\end{comment}$a$", "a"),
        (r"\excludecomment{old}\begin{old}$b$\end{old}$a$", "a"),
        (r"\iffalse $b$ \ifx\a\b $c$ \else $d$ \fi $e$ \else $a$ \fi", "a"),
        (r"\iftrue $a$ \else $b$ \fi, \if0 $c$ \fi $d$", "a d"),
        (r"\newif\ifkey \ifkey $b$ \fi \keytrue \ifkey $a$ \fi", "a"),
        (r"\iffalse $b \iff c$ \fi $a$", "a"),
        (r"\begin{document} $a$ \end{document} $b$", "a"),
    ],
)
def test_what_is_mathematics(texts, source, expected):
    assert texts(source) == expected.split()


@pytest.mark.parametrize(
    ("definitions", "use", "expected"),
    [
        (r"\newcommand{\p}[2]{(#1+#2)}", r"\p{a}{\p bc}", "(a+(b+c))"),
        (r"\newcommand*\I[2][x]{#2 d#1}", r"\I{f} \I[t]{g}", "fdxgdt"),
        (r"\newcommand{\a}{1}\renewcommand{\a}{2}\providecommand{\a}{3}", r"\a", "2"),
        (r"\def\f(#1,#2){#2/#1}", r"\f(a,{b,c}d)", "{b,c}d/a"),
        (r"\def\f_#1^#2{#2-#1}", r"\f_{ab}^{c}", "c-ab"),
        (r"\def\a{1}\let\b=\a\def\a{2}", r"\b\a", "12"),
        (r"\def\a{1}\edef\a{\a2}", r"\a", "12"),
        (r"\let\old\int \renewcommand{\int}{\old\limits}", r"\int_0", r"\int\limits_0"),
        (r"\def\a{1}{\def\a{2}}\begin{proof}\def\a{3}\end{proof}", r"\a", "1"),
        (r"\def\make#1{\def\f##1{#1##1}}\make{a}", r"\f{b}", "ab"),
        (r"\DeclareMathOperator*{\sech}{sech}", r"\sech x", r"\operatorname{sech}x"),
        (r"\DeclarePairedDelimiter\abs{|}{|}", r"\abs*{x}\abs[\big]{y}", r"\left|x\right|\left|y\right|"),
        (r"\NewDocumentCommand{\r}{O{2} m}{#2^#1}", r"\r{a}\r[3]{b}", "a^2b^3"),
        (r"\NewDocumentCommand{\r}{s m}{#2}", r"\r{a}", r"\unreadmacro{a}"),
        (r"\def\n{x+1}\def\d{x-1}", r"\frac\n\d", r"\frac{x+1}{x-1}"),
        (r"\newcommand{\R}{\ensuremath{\mathbb R}\xspace}", r"\R", r"\mathbbR"),
        (r"\def\e{\ifmmode e\else $e$\fi}", r"\e^x", "e^x"),
        (r"\newcommand{\gone}[1]{} \gone{$b$}", "a", "a"),
        (r"\newcommand{\unused}{$b$}", "a", "a"),
        (r"\def\dot{\raisebox{1pt}{$.$}}", r"a\dot b", r"a\raisebox{1pt}{$.$}b"),
    ],
)
def test_macros(texts, definitions, use, expected):
    assert texts(f"{definitions} ${use}$") == [expected]


def test_a_command_does_not_run_into_the_next_letter(read):
    (formula,) = read(r"\newcommand{\m}[2]{#1#2} $\m{\pi}{x}$").formulas
    assert formula.text == r"\pi x"


@pytest.mark.parametrize(
    "source",
    [
        r"\def\be{\begin{equation}}\def\ee{\end{equation}} \be a=b \ee",
        r"\newenvironment{eq}[1]{\begin{equation}\label{#1}}{\end{equation}} \begin{eq}{x}a=b\end{eq}",
        r"\newenvironment{eq}{\equation}{\endequation} \begin{eq}a=b\end{eq}",
        r"\newcommand{\env}[2]{\begin{#1}#2\end{#1}} \env{align}{a&=b}",
        r"\renewcommand{\[}{\begin{equation}} \[a=b\]",
    ],
)
def test_macros_that_open_displays(texts, source):
    assert texts(source + " then $c$") == ["a=b", "c"]


@pytest.mark.parametrize(
    ("environment", "rows", "expected"),
    [
        ("align", r"a &= b \\[2mm] &= c \\ d &= e", "a=b=c d=e"),
        ("align", r"a &= b \\ &\quad + c, \\ &= d", r"a=b\quad+c=d"),
        ("align", r"a &= b \\ -c &= d", "a=b -c=d"),
        ("align", r"a &= b \\ \implies c &= d", "a=b c=d"),
        ("align", r"a &= b & u &= v \\ &= c & &= w", r"a=b=c,\qquadu=v=w"),
        ("align", r"a &= b \intertext{so} &= c", "a=b=c"),
        ("align", r"a &= b \\ & \text{for } a>0", r"a=b\quad\text{for}a>0"),
        ("alignat", r"{2} a &= b &&+ c", "a=b+c"),
        ("eqnarray", r"a & = & b \times \\ & & \times c \\ & & \label{x}", r"a=b\timesc"),
        ("multline", r"a = b \\ (c + d)", "a=b(c+d)"),
        ("equation", r"\begin{aligned}[t] a &= b \\ &= c \end{aligned}", "a=b=c"),
        ("equation", r"\boxed{\begin{aligned} a &= b \\ c &= d \end{aligned}}", "a=b c=d"),
        ("equation", r"\begin{array}{rcl} a &=& b \\ c &=& d \end{array}", "a=b c=d"),
        ("equation", r"a = \begin{cases} b & c \\ d \end{cases}", r"a=\begin{cases}b&c\\d\end{cases}"),
        ("equation", r"\sum_{\substack{a\\b}}", r"\sum_{\substack{a\\b}}"),
    ],
)
def test_rows(texts, environment, rows, expected):
    assert texts(rf"\begin{{{environment}}}{rows}\end{{{environment}}}") == expected.split()


def test_displays_join_only_without_words_between(texts):
    assert texts("$$a =$$\n\\vskip 2pt\n\n\\noindent $$= b$$") == ["a=b"]
    assert texts("$$a = b$$ and also $$= c$$") == ["a=b", "=c"]


@pytest.mark.parametrize(
    "rows", [r"a &= b \\ & (c + d)", r"a &= b - \\ & - c", r"a &= b \\ \text{let } u &= x \\ &= c"]
)
def test_a_doubtful_row_hedges(read, rows):
    formulas = read(rf"\begin{{align}}{rows}\end{{align}}").formulas
    assert any(formula.hedge for formula in formulas)


def test_lines(read):
    (formula,) = read("\\def\\m{y\n+z}\n\\begin{align}\na % b\n\n&= \\m \\\\\n&= c\n\\end{align}").formulas
    assert [formula.line_at(formula.text.index(letter)) for letter in "ayzc"] == [4, 6, 6, 7]
    assert formula.delimiters == (3, 8)


def test_sections(read):
    source = (
        r"\newtheorem{ee}{Exercise} $a$ \section*{S} $b$, \begin{lemma}$c$\end{lemma} \begin{ee}$d$\end{ee}"
    )
    assert [formula.section for formula in read(source).formulas] == [0, 1, 1, 2]


def test_includes_and_packages(write, read):
    write("own.sty", r"\newcommand{\a}{x}")
    write("more.tex", r"\newcommand{\b}{y}")
    write("parts/one.tex", "\n$\\a$ and \\input{two} \\endinput $no$")
    write("parts/two.tex", r"\documentclass{subfiles}\begin{document}$\b$\end{document} $no$")
    document = read(
        "\\usepackage{amsmath, own}\n\\include{parts/one}, \\input parts/two.tex , $z$", "p.tex", ["more.tex"]
    )
    assert [(formula.text, formula.file, formula.line_at(0)) for formula in document.formulas] == [
        ("x", "parts/one.tex", 2),
        ("y", "parts/two.tex", 1),
        ("y", "parts/two.tex", 1),
        ("z", "p.tex", 2),
    ]
    assert document.notices == []


def test_nothing_outside_the_folder_is_read(write, read, tmp_path):
    write("book-notes/secret.tex", "$secret$")
    write("book/inner.tex", "$inner$")
    os.symlink(tmp_path / "book-notes", tmp_path / "book" / "out")
    os.symlink("inner.tex", tmp_path / "book" / "alias.tex")
    names = ["../book-notes/secret", tmp_path / "book-notes" / "secret", "out/secret", "alias"]
    document = read("".join(rf"\input{{{name}}}" for name in names), "book/p.tex")
    assert [formula.text for formula in document.formulas] == ["inner"]
    assert ["outside" in notice.message for notice in document.notices] == [True] * 3


def test_missing_and_circular_includes_are_named(write, read):
    write("one.tex", r"\input{paper} $a$")
    document = read("\\input{absent}\n\\input{one} and $b$")
    assert [formula.text for formula in document.formulas] == ["a", "b"]
    assert document.notices == [
        ("paper.tex", 1, "the included file absent is missing", False),
        ("one.tex", 1, "the include of paper.tex is recursive", True),
    ]


@pytest.mark.parametrize(
    "bad",
    [
        r"$\frac{1}{x = 2$",
        r"$x} = 2$",
        r"\[ \frac{1}{x = 2 \]",
        r"$$ \p{x = 2 $$",
        r"$\p{x = 2$",
        r"$x \text{ for = 2$",
        r"\begin{equation} \p{x = 2 \end{equation}",
        r"\be \frac{x = 2 \ee",
        r"\[ x = 2",
        "$x = 2\n\n",
    ],
)
def test_a_broken_formula_costs_itself(read, bad):
    definitions = r"\def\p#1{(#1)}\def\be{\begin{equation}}\def\ee{\end{equation}}"
    formulas = read(f"{definitions} $a$ then {bad} then \\[b\\] and $c$").formulas
    assert [formula.text for formula in formulas if not formula.problem] == ["a", "b", "c"]
    assert len(formulas) == 4


def test_an_open_argument_in_an_included_file_loses_nothing(write, texts):
    write("one.tex", r"\def\p#1{#1} \p{open $a$ \endinput $no$")
    assert texts(r"\input{one} and $b$ \end{document} $no$") == ["a", "b"]


def test_a_broken_row_costs_itself(read):
    formulas = read(r"\begin{align} a &= b \\ c &= \frac{1}{2 \\ d &= e \end{align}").formulas
    assert [(formula.text[0], bool(formula.problem)) for formula in formulas] == [
        ("a", False),
        ("c", True),
        ("d", False),
    ]


DOUBLING = r"\def\a{x}" + "".join(rf"\def\{'a' * (n + 1)}{{\{'a' * n}\{'a' * n}}}" for n in range(1, 60))


@pytest.mark.parametrize(
    ("definitions", "use"),
    [
        (r"\def\a{\a}", r"\a"),
        (r"\def\a{x\b\b}\def\b{\a\a}", r"\a"),
        (r"\def\a#1{\a{#1#1}}", r"\a{x}"),
        (r"\def\a#1{#1#1}", r"\a\a"),
        (r"\def\a#1{#1#1#1#1}", r"\a{" * 30 + "x" + "}" * 30),
        (DOUBLING, "\\" + "a" * 60),
    ],
    ids=range(6),
)
def test_runaway_macros_are_refused_quickly(read, lines_run, definitions, use):
    text = definitions + f"$y = {use}$ and " * 200 + "$z$"
    assert lines_run(read, text) < 5_000_000  # about a second
    document = read(text)
    assert ["the macro" in formula.problem for formula in document.formulas] == [True] * 200 + [False]
    assert document.notices[0].refused


def test_includes_that_double_are_refused(write, read):
    for n in range(40):
        write(f"{n}.tex", rf"\input{{{n + 1}}}\input{{{n + 1}}}")
    with pytest.raises(LimitError, match="number of files"):
        read(r"\input{0}")


def test_large_and_binary_files_are_refused(write, read):
    os.truncate(write("large.tex", ""), caps.DOCUMENT_BYTES + 1)
    with pytest.raises(LimitError, match="32,000,000"):
        read_document("large.tex")
    with pytest.raises(InputError, match="not a text file"):
        read(b"%PDF-1.5 and a stream of bytes \x00\xff")


@pytest.mark.parametrize("name", ["p.tex", "p.md"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "latin-1", "utf-16"])
def test_encodings_and_line_endings(read, name, ending, encoding):
    source = "# Poincaré\x85\x0c\n\nFor $a>0$,\n$$\nb = 2×a\n$$\n"
    expected = read(source, name).formulas
    assert expected[-1].line_at(0) == 5
    assert read(source.replace("\n", ending).encode(encoding), name).formulas == expected


WORDS = r"""
    $ $$ { } [ ] & % # #1 = - , . x ` ``` > <!-- --> for \ \\ \[ \] \( \a \def \let \newcommand \frac \text
    \iffalse \else \fi \begin \end \input \label \boxed \implies \vskip \begin{align} \end{align}
    \begin{array} \end{array} \intertext \ensuremath \int $a>0$ \newenvironment \usepackage \endinput
"""
SCRAPS = [*WORDS.split(), " ", "\n", "\n\n", "Let "]


@settings(max_examples=400, suppress_health_check=list(HealthCheck))
@given(st.lists(st.sampled_from(SCRAPS), max_size=30), st.sampled_from(["p.tex", "p.md"]))
def test_any_text_is_read(read, scraps, name):
    source = "".join(scraps)
    for formula in read(source, name).formulas:
        assert 1 <= formula.line_at(0) <= source.count("\n") + 1
