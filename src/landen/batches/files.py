"""Reading a batch file as people and spreadsheets save it, one line at a time."""

import codecs
import csv
import io
import json
import os
import re
import shutil
import sys
import tempfile
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain, dropwhile, islice, starmap
from typing import IO, Any, NamedTuple

from landen.batches.rows import Row, column_of, columns_of, from_object, ignoring
from landen.notation.tokens import printable
from landen.support import caps
from landen.support.encodings import marked_encoding
from landen.support.errors import InputError

_DELIMITERS = "\t;,|"
_TITLE_LINES = 50  # how far down a header is looked for
_CELL_LINES = 50  # how many lines one quoted cell may span
_CHUNK = 2**16
_FORMULA_COLUMNS = ("integrand", "lower", "upper", "claim", "assume", "var")
# What Windows-1252 has of mathematics. In other code pages these bytes are letters, or the same signs.
_SAFE_IF_GUESSED = set("²³·×÷¼½¾–—\xa0")
_COMMENT = re.compile(r"//|```|#(?![A-Z]{1,8}(?:/\w)?[?!]|N/A)")  # but not a spreadsheet's #NAME?
_DATE = re.compile(
    r"\d\d?[/.]\d\d?[/.]\d{4}\b.*|\d{4}-\d\d-\d\d\b.*|\d\d?[-. ]+[A-Z][a-zä]{2}\.?|[A-Z][a-zä]{2}[-. ]+\d\d?"
)
_JSON_ITEM = re.compile(r"[^\s,]")


class Line(NamedTuple):
    number: int
    text: str


class _Header(NamedTuple):
    delimiter: str
    names: list[str]
    columns: list[str | None]
    notices: tuple[str, ...]


class BatchFile(NamedTuple):
    rows: Iterator[Row]
    lines: int
    notices: tuple[str, ...]  # of the header. Each row has them as warnings


@contextmanager
def opened(path: str | os.PathLike[str], encoding: str | None) -> Iterator[BatchFile]:
    """`-` is standard input. Raises InputError for a fault of the whole file; a row's own is in the row."""
    with ExitStack() as stack:
        try:
            file: IO[bytes] = sys.stdin.buffer if path == "-" else stack.enter_context(open(path, "rb"))
            if path == "-" or not file.seekable():  # it is read twice
                shutil.copyfileobj(file, file := stack.enter_context(tempfile.TemporaryFile()))
            encoding, guessed = _encoding_of(file) if encoding is None else (encoding, False)
            file.seek(0)
            text = io.TextIOWrapper(file, encoding, errors="replace")
            lines = sum(chunk.count("\n") for chunk in iter(lambda: text.read(_CHUNK), "")) + 1
            text.seek(0)
        except OSError as error:
            raise InputError(f"cannot read {printable(os.fspath(path), 200)}: {error.strerror}") from None
        except (LookupError, UnicodeError):
            raise InputError(f"the file cannot be read in the encoding {printable(str(encoding))}") from None
        rows, notices = _rows(_lines(text))
        if (first := next(rows, None)) is None:
            raise InputError("the file has no rows")
        yield BatchFile((_checked(row, guessed) for row in chain([first], rows)), lines, notices)


def _encoding_of(file: IO[bytes]) -> tuple[str, bool]:
    """And whether it is a guess."""
    file.seek(0)
    start = file.read(_CHUNK)
    if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\x1f\x8b")):
        raise InputError("this is a workbook or an archive, not text: save the sheet as CSV")
    encoding = marked_encoding(start)
    if encoding != "utf-8-sig" or start.startswith(codecs.BOM_UTF8):
        return encoding, False
    try:
        for _ in codecs.iterdecode(chain([start], iter(lambda: file.read(_CHUNK), b"")), encoding):
            pass
    except UnicodeDecodeError:
        return "cp1252", True
    return encoding, False


def _lines(text: IO[str]) -> Iterator[Line]:
    """A line past the limit is cut there, which leaves it long enough to be refused."""
    for number, line in enumerate(iter(lambda: text.readline(2 * caps.CHARACTERS), ""), 1):
        rest = line
        while rest and not rest.endswith("\n"):
            rest = text.readline(_CHUNK)
        yield Line(number, line.lstrip("\ufeff").rstrip("\n\x1a\0"))


def _is_blank(line: str) -> bool:
    return not line.strip(_DELIMITERS + '" \xa0') or bool(_COMMENT.match(line.lstrip()))


def _rows(lines: Iterator[Line]) -> tuple[Iterator[Row], tuple[str, ...]]:
    top: list[Line] = []
    filled: list[str] = []
    for number, line in dropwhile(lambda line: _is_blank(line.text), lines):
        top.append(Line(number, line))
        if not _is_blank(line):
            filled.append(line)
        if len(filled) >= _TITLE_LINES or len(top) > 20 * _TITLE_LINES:
            break
    start = "".join(filled[:2])
    if re.match(r'\s*\[\s*(\{\s*["}]|\{\s*$|"|\]|$)', start):
        return _json_array(chain(top, lines), top[0].number), ()
    if re.match(r'\s*\{\s*"', start) and filled[0].strip() == "{":
        raise InputError("write one object on each line (JSON Lines), or one array of the rows")
    each = (line for line in chain(top, lines) if not _is_blank(line.text))
    if any(re.match(r'\s*\{\s*"', line) for line in filled):
        return starmap(_json_row, each), ()
    for below, (number, line) in enumerate(top, 1):
        splits = {d: _split(line[:2000], d) or [] for d in _DELIMITERS}
        delimiter = max(splits, key=lambda d: (sum(map(bool, map(column_of, splits[d]))), len(splits[d])))
        names = splits[delimiter]
        known = [column for column in map(column_of, names) if column]
        if "integrand" in known or (len(known) > 1 and not _is_blank(line)):
            try:
                columns = columns_of(tuple(names))
            except InputError as error:
                raise InputError(f"line {number}: {error}") from None
            header = _Header(
                delimiter if len(names) > 1 else "\t", names, columns, ignoring("columns", names)
            )
            return _table(chain(top[below:], lines), header), header.notices
    return starmap(_plain_row, each), ()


def _split(line: str, delimiter: str) -> list[str] | None:
    """None if the quotes are not in order."""
    if '"' not in line:
        return line.split(delimiter)
    before = csv.field_size_limit(2 * caps.CHARACTERS)
    try:
        spaced = re.sub(rf'(?<=")[ ]+(?={re.escape(delimiter)}|$)', "", line)
        return next(csv.reader([spaced], delimiter=delimiter, skipinitialspace=True, strict=True), [])
    except csv.Error:
        return None
    finally:
        csv.field_size_limit(before)


def _table(lines: Iterator[Line], header: _Header) -> Iterator[Row]:
    ahead: deque[Line] = deque()
    while found := (ahead.popleft() if ahead else next(lines, None)):
        number, line = found
        is_label = line.lstrip().startswith("#") and header.columns[0] in ("label", None)
        if _is_blank(line) and not (is_label and header.delimiter in line):
            continue
        if (cells := _split(line, header.delimiter)) is None:
            ahead.extend(islice(lines, _CELL_LINES - len(ahead)))
            cells = _continued(line, ahead, header)
        if cells is None:
            yield Row(number, {}, "a quotation mark is not closed, or has text right after it")
        elif "integrand" not in (column_of(cell[:40]) for cell in cells):  # not a repeated header
            yield _table_row(number, cells, header)


def _continued(line: str, ahead: deque[Line], header: _Header) -> list[str] | None:
    """A quoted cell may go on in the lines ahead, if it then ends properly. Those lines are used up."""
    for count, (_, more) in enumerate(ahead, 1):
        if (cells := _split(line := f"{line}\n{more}", header.delimiter)) is not None:
            formulas = (text for c, text in zip(header.columns, cells, strict=False) if c in _FORMULA_COLUMNS)
            if any("\n" in text and header.delimiter in text for text in formulas):  # it has swallowed a row
                return None
            for _ in range(count):
                ahead.popleft()
            return cells
    return None


def _table_row(number: int, cells: list[str], header: _Header) -> Row:
    delimiter, names, columns, warnings = header
    named = {c: _cell(text, delimiter) for c, text in reversed([*zip(columns, cells, strict=False)]) if c}
    extra = any(cell.strip() for cell in cells[len(columns) :])
    fault = f"the row has more cells than the header: quote a cell that holds {delimiter!r}"
    # A first column without a name is an index, as pandas and R write it.
    if any(cell.strip() and not name.strip() for name, cell in zip(names[1:], cells[1:], strict=False)):
        warnings += ("ignoring a cell whose column has no name",)
    return Row(number, {c: text for c, text in named.items() if text}, fault if extra else None, warnings)


def _cell(text: str, delimiter: str) -> str:
    """Without the mark that keeps a spreadsheet from computing it, and with a decimal comma as a point.

    Only semicolons show that 1,500 is a decimal. Elsewhere it is left for the reader to call ambiguous.
    """
    text = re.sub(r"""^(?:'|="(.*)"$)""", r"\1", text.strip())
    comma = re.fullmatch(r"[-+−]?(\d+),(\d+)([eE][-+]?\d+)?", text)
    certain = comma and (delimiter == ";" or len(comma[2]) != 3 or comma[1] == "0" or comma[3])
    return text.replace(",", ".") if certain else text


def _plain_row(number: int, line: str) -> Row:
    line = line.strip(" \t;,")
    has_comma = re.search(r"(?<!\d),|,(?!\d)|,.*,", line) and "binom" not in line.lower() and "C(" not in line
    if has_comma or re.search("[\t;]", line):
        fault = "the line has several cells, but the file has no header such as integrand,lower,upper"
        return Row(number, {"integrand": line}, fault)
    return Row(number, {"integrand": _cell(re.sub(r'^"([^"]*)"$', r"\1", line), ",")})


def _json_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A repeated key gets a space, so that it is seen as a second column and overwrites nothing."""
    values: dict[str, Any] = {}
    for key, value in pairs:
        values[f"{key} " if key in values else key] = value
    return values


# Numbers stay as they are written, since 0.50 claims more than 0.5.
_JSON = json.JSONDecoder(parse_float=str, parse_int=str, parse_constant=str, object_pairs_hook=_json_object)


def _json_row(number: int, line: str) -> Row:
    try:
        return from_object(number, _JSON.decode(line.strip().rstrip(",")))
    except (ValueError, RecursionError) as error:
        cause = error if isinstance(error, ValueError) else "it is too deep"
        return Row(number, {}, f"the line is not JSON: {cause}")


def _json_array(lines: Iterator[Line], number: int) -> Iterator[Row]:
    """Each row has the number of the line where it starts. The first line has the given one."""
    text = "\n".join("" if _COMMENT.match(line.lstrip()) else line for _, line in lines).rstrip()
    start, end = 0, text.index("[") + 1
    while found := _JSON_ITEM.search(text, end):
        number, start = number + text.count("\n", start, found.start()), found.start()
        if text[start : start + 2] == "]":
            return
        try:
            values, end = _JSON.raw_decode(text, start)
        except (ValueError, RecursionError) as error:
            yield Row(number, {}, f"the array is not JSON from here on: {getattr(error, 'msg', 'too deep')}")
            return
        yield from_object(number, values)
    yield Row(number, {}, "the array is not closed, so rows may be missing")


def _checked(row: Row, guessed: bool) -> Row:
    for column in () if row.fault else _FORMULA_COLUMNS:
        if damage := _damage(row.cells.get(column, ""), guessed):
            return row._replace(fault=f"the {column} {damage}")
    return row


def _damage(text: str, guessed: bool) -> str | None:
    """What a code page or a spreadsheet may have done to a cell."""
    if "\ufffd" in text or (guessed and not all(map(str.isascii, set(text) - _SAFE_IF_GUESSED))):
        return "is in an unknown code page: save it as UTF-8, or use --encoding"
    if len(text) < 40 and _DATE.fullmatch(text):
        return f"'{printable(text)}' looks like a spreadsheet's date: was it a fraction?"
    if re.fullmatch(r"\([0-9.,]+\)", text):
        return f"{printable(text)} may be negative: drop the brackets"
    if text == "NA" or text.casefold() in ("nan", "n/a", "none", "null", "true", "false"):
        return f"is '{text}': leave the cell empty if there is none"
    return None
