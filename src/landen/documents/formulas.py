"""From the path of a document to its formulas."""

import os
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from landen.documents.expansion import Expansion
from landen.documents.files import Files
from landen.documents.latex import Latex
from landen.documents.pieces import Break, Margin, Notice, Piece
from landen.documents.prose import Prose
from landen.documents.rows import chains
from landen.support.errors import InputError

_MARKDOWN = (".md", ".markdown", ".mdx", ".qmd", ".rmd")
SUFFIXES = (*_MARKDOWN, ".ipynb", ".tex", ".ltx", ".sty", ".cls")


class Formula(NamedTuple):
    """One logical formula in TeX, with its macros expanded and its rows joined."""

    text: str
    file: str
    display: bool
    section: int  # counts headings, and environments like exercises and examples
    conditions: tuple[str, ...] = ()  # from the prose: the hypotheses of its theorem first, the nearest last
    hedge: str = ""  # why this may not be a claimed identity
    principal: bool = False  # the prose speaks of a principal value
    renames: bool = False  # it is a bare name, to which the prose gives a new meaning
    problem: str = ""  # why it could not be read
    offsets: tuple[int, ...] = (0,)  # in `text`, where the line changes
    lines: tuple[int, ...] = (1,)  # the line from each of those offsets on
    delimiters: tuple[int, int] = (1, 1)  # the lines that open and close it

    def line_at(self, offset: int) -> int:
        """The line in `file`, from 1. Text from a macro has the line of its use."""
        return self.lines[max(0, bisect_right(self.offsets, offset) - 1)]


class Document(NamedTuple):
    formulas: list[Formula]
    notices: list[Notice]
    silenced: set[tuple[str, int]]  # the file and line that each `landen: ignore` means
    files: list[str]  # all that were read


def read_document(path: str, macros: Sequence[str] = ()) -> Document:
    """The suffix tells the format, and LaTeX is the default. `macros` are files of definitions."""
    files, margin = Files(path), Margin()
    formulas = []
    for chain, setting in Prose().settings(chains(_pieces(path, macros, files, margin))):
        text, offsets, lines = chain.written
        if text:
            math = chain.math
            formulas.append(
                Formula(
                    text,
                    math.file,
                    math.environment != "$",
                    *setting,
                    problem=chain.problem,
                    offsets=offsets,
                    lines=lines,
                    delimiters=(math.line, chain.end_line),
                )
            )
    return Document(formulas, margin.notices, margin.silenced, files.opened)


def formulas_in(path: str | os.PathLike[str], macros: Sequence[str] = ()) -> list[Formula]:
    return read_document(os.fspath(path), macros).formulas


def _pieces(path: str, macros: Sequence[str], files: Files, margin: Margin) -> Iterator[Piece]:
    expansion = Expansion(files, margin)
    latex = Latex(expansion)
    for definitions in macros:
        try:
            expansion.open(definitions)
        except InputError as error:
            raise InputError(f"its file of macros {definitions} {error}") from None
        for _ in latex.pieces():
            pass
    if not path.lower().endswith((*_MARKDOWN, ".ipynb")):
        expansion.open(path)
        yield from latex.pieces()
        return

    from landen.documents.markdown import Markdown
    from landen.documents.notebooks import markdown_cells

    text = files.text(path)
    if path.lower().endswith(_MARKDOWN):
        yield from Markdown(text, path, range(1, text.count("\n") + 4), expansion, latex).pieces()
        return
    for cell in markdown_cells(text):
        yield from Markdown(cell.text, path, cell.lines, expansion, latex).pieces()
        yield Break.PARAGRAPH
