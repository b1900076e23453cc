"""A table as Markdown, CSV, JSON or a LaTeX document. docs/tables.md describes the stored forms."""

import json
import re
from collections.abc import Callable

from landen.notation.tree import Expr
from landen.notation.writer import as_latex, as_sympy_text
from landen.support.cells import csv_line
from landen.tables.contents import TABLES, Entry

VERSION = 1
_DOCUMENT = r"""\documentclass{article}
\usepackage{amsmath}
\usepackage[landscape,margin=2cm]{geometry}
\begin{document}
\raggedright
%s \[ %s \]
\begin{itemize}
%s
\end{itemize}
\end{document}
"""


def _cells(name: str, rows: list[Entry], write: Callable[[Expr], str]) -> list[list[str | None]]:
    """The header, and then the rows."""
    lines: list[list[str | None]] = [[*TABLES[name].keys, "exact", "decimal"]]
    for keys, exact, decimal in rows:
        lines.append([*(write(k) if isinstance(k, Expr) else str(k) for k in keys), write(exact), decimal])
    return lines


def as_json(name: str, rows: list[Entry]) -> str:
    columns, *lines = _cells(name, rows, as_sympy_text)
    table = {
        "format": "landen-table",
        "version": VERSION,
        "table": name,
        "title": TABLES[name].title,
        "value": TABLES[name].value,
        "columns": columns,
        "rows": [dict(zip(columns, line, strict=True)) for line in lines],
    }
    return json.dumps(table, indent=1) + "\n"


def as_csv(name: str, rows: list[Entry]) -> str:
    """An expression that starts with a minus sign goes in brackets, so that it is no formula."""

    def write(e: Expr) -> str:
        return f"({text})" if (text := as_sympy_text(e)).startswith("-") else text

    columns, *lines = _cells(name, rows, write)
    return csv_line([*columns, "version"]) + "".join(csv_line([*line, VERSION]) for line in lines)


def _in_dollars(e: Expr) -> str:
    text = as_latex(e)
    return rf"$\displaystyle {text}$" if r"\frac" in text else f"${text}$"


def as_markdown(name: str, rows: list[Entry]) -> str:
    width = len(TABLES[name].keys) + (2 if any(row.decimal for row in rows) else 1)
    columns, *lines = ([cell or "" for cell in line[:width]] for line in _cells(name, rows, _in_dollars))
    body = "".join(f"| {' | '.join(line)} |\n" for line in [columns, ["---"] * width, *lines])
    heading, _, more = TABLES[name].title.partition(".")
    return "\n\n".join(filter(None, [f"# {heading}", f"$${TABLES[name].value}$$", more.strip(), body]))


def as_document(name: str, rows: list[Entry]) -> str:
    """One paragraph for each entry, so that TeX can break long ones and pages."""
    table, items = TABLES[name], []
    for keys, exact, decimal in rows:
        named = (rf"$\mbox{{{label}}} = {_key(key)}$" for label, key in zip(table.keys, keys, strict=True))
        number = "" if decimal is None else r"\\ $\approx {}$ " + r"\-".join(re.findall(".{1,60}", decimal))
        items.append(rf"\item {', '.join(named)}:\\ $\displaystyle {as_latex(exact)}$ {number}")
    return _DOCUMENT % (table.title, table.value, "\n".join(items))


def _key(key: int | str | Expr) -> str:
    if isinstance(key, Expr):
        return as_latex(key)
    return rf"\mbox{{{key}}}" if isinstance(key, str) else str(key)


FORMATS = {"markdown": as_markdown, "csv": as_csv, "json": as_json, "latex": as_document}
