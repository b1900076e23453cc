"""One row of a batch, from named cells."""

import re
from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from functools import lru_cache
from typing import Any, NamedTuple

from landen.api.arguments import is_pair, read_pair, read_tree
from landen.notation import tree
from landen.notation.from_sympy import is_sympy, require_distinct, unwrapped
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
    objects: Mapping[str, Any] = {}  # what is computed with, for the cells that did not come as text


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
    names = tuple(map(str, values))
    cells, objects, fault = {}, {}, None
    try:
        given = {c: v for c, v in zip(columns_of(names), values.values(), strict=True) if c and _is_filled(v)}
        cells = {c: str(v).strip() for c, v in given.items() if isinstance(v, str) or c in ("label", "var")}
        for column, value in _unwrapped(given).items():
            if column in ("label", "var"):
                cells[column] = str(value).strip()
            elif column not in cells:
                cells[column], objects[column] = _for_worker(column, value, cells.get("var", "x"))
    except LandenError as error:
        fault = str(error)
    return Row(line, cells, fault, ignoring("unknown keys", names), objects)


def _is_filled(value: object) -> bool:
    return bool(value.strip()) if isinstance(value, str) else value is not None


def _unwrapped(given: dict[str, Any]) -> dict[str, Any]:
    """With the checks of `verify` that need SymPy's own expressions, which the worker does not see."""
    f = given.get("integrand")
    parts = unwrapped(f, given.get("lower", 0), given.get("upper", "oo"), given.get("var"))
    if parts[0] is not f:
        given = given | dict(zip(("integrand", "lower", "upper", "var"), parts, strict=True))
    formulas = [given.get(column) for column in ("integrand", "lower", "upper", "claim")]
    require_distinct({symbol for e in formulas for symbol in getattr(e, "free_symbols", ())})
    return given


def _for_worker(column: str, value: Any, variable: str) -> tuple[str, Any]:
    """A text to show, and what means the same as the value after pickling.

    Text would lose the assumptions on symbols, and that a claim is a float. But SymPy evaluates what it
    unpickles, so an expression goes as a tree, and FLINT's polynomials do not pickle at all.
    """
    if column == "assume":
        relations = list(value) if isinstance(value, Iterable) else [value]
        return ", ".join(map(str, relations)), relations
    if column == "integrand" and is_pair(value):
        pair = read_pair(value)
        shown = tree.quotient(*(tree.polynomial(p, tree.name(variable)) for p in pair))
        return as_sympy_text(shown), [p.coeffs() for p in pair]
    read = read_tree(value, f"the {column}")
    is_float = isinstance(value, float) or (is_sympy(value) and value.is_Float)
    return as_sympy_text(read), value if is_float else read
