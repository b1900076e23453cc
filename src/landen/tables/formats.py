"""A table as Markdown, CSV, JSON or a LaTeX document. docs/tables.md describes the stored forms."""

import json
from collections.abc import Callable

from landen.notation.tree import Expr
from landen.notation.writer import as_latex, as_sympy_text
from landen.support.cells import csv_line
from landen.tables.contents import TABLES, Entry

VERSION = 1

Rows = list[tuple[Entry, str | None]]


def _cells(name: str, rows: Rows, write: Callable[[Expr], str]) -> tuple[list[str], list[list[str | None]]]:
    lines = [
        [write(c) if isinstance(c, Expr) else str(c) for c in (*keys, exact)] for (keys, exact), _ in rows
    ]
    return [*TABLES[name].keys, "exact", "decimal"], [
        [*line, digits] for line, (_, digits) in zip(lines, rows, strict=True)
    ]


def as_json(name: str, rows: Rows) -> str:
    columns, lines = _cells(name, rows, as_sympy_text)
    table, entries = TABLES[name], [dict(zip(columns, line, strict=True)) for line in lines]
    about = {
        "format": "landen-table",
        "version": VERSION,
        "table": name,
        "title": table.title,
        "value": table.value,
    }
    return json.dumps(about | {"columns": columns, "rows": entries}, indent=1) + "\n"


def as_csv(name: str, rows: Rows) -> str:
    """An expression that starts with a minus sign goes in brackets, so that it is no formula."""

    def write(e: Expr) -> str:
        return f"({text})" if (text := as_sympy_text(e)).startswith("-") else text

    columns, lines = _cells(name, rows, write)
    return csv_line([*columns, "version"]) + "".join(csv_line([*line, VERSION]) for line in lines)


def _in_dollars(e: Expr) -> str:
    text = as_latex(e)
    return rf"$\displaystyle {text}$" if r"\frac" in text else f"${text}$"


def _printed(name: str, rows: Rows) -> tuple[list[str], list[list[str]]]:
    columns, lines = _cells(name, rows, _in_dollars)
    width = len(columns) if any(digits for _, digits in rows) else len(columns) - 1
    return columns[:width], [[cell or "" for cell in line[:width]] for line in lines]


def as_markdown(name: str, rows: Rows) -> str:
    columns, lines = _printed(name, rows)
    body = "".join(f"| {' | '.join(line)} |\n" for line in [columns, ["---"] * len(columns), *lines])
    heading, _, more = TABLES[name].title.partition(".")
    return "\n\n".join(filter(None, [f"# {heading}", f"$${TABLES[name].value}$$", more.strip(), body]))


def as_document(name: str, rows: Rows) -> str:
    """One paragraph for each entry, so that TeX can break long ones and pages."""
    table, paragraphs = TABLES[name], []
    for (keys, exact), digits in rows:
        named = (rf"\mbox{{{label}}} = {_key(key)}" for label, key in zip(table.keys, keys, strict=True))
        number = ""
        if digits is not None:
            number = r"\\ $\approx {}$ " + r"\-".join(digits[i : i + 60] for i in range(0, len(digits), 60))
        paragraphs.append(
            rf"\item {', '.join(f'${text}$' for text in named)}:\\ $\displaystyle {as_latex(exact)}$ {number}"
        )
    return "\n".join(
        [
            r"\documentclass{article}",
            r"\usepackage{amsmath}",
            r"\usepackage[landscape,margin=2cm]{geometry}",
            r"\begin{document}",
            r"\raggedright",
            rf"{table.title} \[ {table.value} \]",
            r"\begin{itemize}",
            *paragraphs,
            r"\end{itemize}",
            "\\end{document}\n",
        ]
    )


def _key(key: int | str | Expr) -> str:
    if isinstance(key, Expr):
        return as_latex(key)
    return rf"\mbox{{{key}}}" if isinstance(key, str) else str(key)


FORMATS = {"markdown": as_markdown, "csv": as_csv, "json": as_json, "latex": as_document}
