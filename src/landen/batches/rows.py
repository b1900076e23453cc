"""One row of a batch, from named cells."""

import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from functools import lru_cache
from typing import Any, NamedTuple

from landen.api.arguments import read_tree
from landen.api.question import read_question
from landen.api.record import blank_record
from landen.notation.tokens import printable
from landen.notation.writer import as_sympy_text
from landen.support.errors import InputError, LandenError

_NAMES = {
    "integrand": ["integrand", "integrands"],
    "lower": ["lower", "from", "lowerlimit", "lowerbound"],
    "upper": ["upper", "to", "upperlimit", "upperbound"],
    "claim": ["claim", "claims", "claimed", "claimedvalue"],
    "var": ["var", "variable"],
    "assume": ["assume", "assumptions"],
    "label": ["label", "id", "name"],
}
_COLUMNS = {name: column for column, names in _NAMES.items() for name in names}


class Row(NamedTuple):
    line: int
    cells: dict[str, str]  # by column, without the empty ones
    fault: str | None = None  # why it cannot be read
    warnings: tuple[str, ...] = ()


@lru_cache(maxsize=1024)
def column_of(name: str) -> str | None:
    return _COLUMNS.get(_bare(name))


def _bare(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


@lru_cache(maxsize=64)
def columns_of(names: tuple[str, ...]) -> list[str | None]:
    """None for one that is ignored. A misspelt limit must not be, as a default would take its place."""
    columns = [column_of(name) for name in names]
    for name, column in zip(names, columns, strict=True):
        if column and column != "label" and columns.count(column) > 1:
            raise InputError(f"two columns give the {column}")
        missing = [other for other in ("integrand", "lower", "upper", "claim") if other not in columns]
        if not column and (close := get_close_matches(_bare(name)[:40], missing, 1, 0.7)):
            raise InputError(
                f"the column '{printable(name)}' is not known: if it is the {close[0]}, name it so"
            )
    if "integrand" not in columns:
        raise InputError(f"there is no column 'integrand' among: {printable(', '.join(names))}")
    return columns


def ignoring(what: str, names: Iterable[str]) -> tuple[str, ...]:
    """The notice of the names that are not known, if there are any."""
    unknown = [name.strip() for name in names if name.strip() and not column_of(name)]
    return (f"ignoring the {what} {printable(', '.join(unknown), 200)}",) if unknown else ()


def from_object(line: int, row: Any) -> Row:
    """From a mapping, or an integrand alone."""
    values = row if isinstance(row, Mapping) else {"integrand": row}
    cells, names, fault = {}, tuple(map(str, values)), None
    try:
        for column, value in zip(columns_of(names), values.values(), strict=True):
            if column and value is not None and (text := _text(column, value).strip()):
                cells[column] = text
    except LandenError as error:
        fault = str(error)
    return Row(line, cells, fault, ignoring("unknown keys", names))


def _text(column: str, value: Any) -> str:
    if isinstance(value, str) or column in ("label", "var"):
        return str(value)
    if column == "assume":
        return ", ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
    pair = column == "integrand" and isinstance(value, tuple | list)
    return as_sympy_text(
        read_question(value, 0, "oo", None, (), {}).integrand if pair else read_tree(value, f"the {column}")
    )


def record_of(row: Row, found: dict[str, Any]) -> dict[str, Any]:
    cells = row.cells
    start = blank_record(
        cells.get("integrand", ""), cells.get("var"), cells.get("lower", "0"), cells.get("upper", "oo")
    )
    claim = {"claim": cells.get("claim"), "verdict": None, "verdict_reason": None}
    warnings = {"warnings": [*row.warnings, *found.get("warnings", ())]}
    return {"line": row.line, "label": cells.get("label")} | start | claim | found | warnings


def failed(row: Row, reason: str) -> dict[str, Any]:
    return record_of(row, {"status": "error", "reason": reason})
