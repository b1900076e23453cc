"""The Markdown cells of a Jupyter notebook, with the lines that they have in its file."""

import json
import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from landen.support.errors import InputError

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"(?P<key>\s*:)?')


class Cell(NamedTuple):
    text: str
    lines: list[int]  # in the file, of each line of the text and of one more


def markdown_cells(text: str) -> Iterator[Cell]:
    try:
        json.loads(text)
        notebook = json.loads(_with_lines(text))
    except (ValueError, RecursionError) as error:
        raise InputError(f"is not a notebook: {error}") from None
    if not isinstance(notebook, dict) or not isinstance(notebook.get("cells"), list):
        raise InputError("is not a notebook of format 4: it has no list of cells")
    for cell in notebook["cells"]:
        if isinstance(cell, dict) and str(cell.get("cell_type")).endswith(":markdown"):
            yield _cell(cell.get("source", []))


def _with_lines(text: str) -> str:
    """The same JSON, with its line and a colon put at the start of each string that is not a key."""
    line, counted = 1, 0

    def marked(string: re.Match[str]) -> str:
        nonlocal line, counted
        line += text.count("\n", counted, string.start())
        counted = string.start()
        return string[0] if string["key"] else f'"{line}:{string[0][1:]}'

    return _STRING.sub(marked, text)


def _cell(source: Any) -> Cell:
    parts: list[str] = []
    lines = [1]
    at_start = True
    for string in source if isinstance(source, list) else [source]:
        if not isinstance(string, str):
            raise InputError("is not a notebook: the source of a cell is not text")
        line, _, part = string.partition(":")
        part = part.replace("\r\n", "\n").replace("\r", "\n")
        if at_start:
            lines[-1] = int(line)
        lines += [int(line)] * part.count("\n")
        at_start = part.endswith("\n")
        parts.append(part)
    return Cell("".join(parts), [*lines, lines[-1], lines[-1]])
