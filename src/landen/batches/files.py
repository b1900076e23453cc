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
from itertools import chain, dropwhile, islice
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

Line = tuple[int, str]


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
            guessed, lines = False, 0
            if encoding is None:
                encoding, guessed = _encoding_of(file)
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
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        for chunk in chain([start], iter(lambda: file.read(_CHUNK), b"")):
            decoder.decode(chunk)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return "cp1252", True
    return encoding, False


def _lines(text: IO[str]) -> Iterator[Line]:
    """A line past the limit is cut there, which leaves it long enough to be refused."""
    for number, line in enumerate(iter(lambda: text.readline(2 * caps.CHARACTERS), ""), 1):
        rest = line
        while rest and not rest.endswith("\n"):
            rest = text.readline(_CHUNK)
        yield number, line.lstrip("\ufeff").rstrip("\n\x1a\0")


def _is_blank(line: str) -> bool:
    return not line.strip(_DELIMITERS + '" \xa0') or bool(_COMMENT.match(line.lstrip()))


def _rows(lines: Iterator[Line]) -> tuple[Iterator[Row], tuple[str, ...]]:
    top: list[Line] = []
    filled: list[Line] = []
    for number, line in dropwhile(lambda line: _is_blank(line[1]), lines):
        top.append((number, line))
        if not _is_blank(line):
            filled.append((number, line))
        if len(filled) >= _TITLE_LINES or len(top) > 20 * _TITLE_LINES:
            break
    start = "".join(line for _, line in filled[:2])
    if re.match(r'\s*\[\s*(\{\s*["}]|\{\s*$|"|\]|$)', start):
        return _json_array(chain(top, lines), top[0][0]), ()
    if re.match(r'\s*\{\s*"', start) and filled[0][1].strip() == "{":
        raise InputError("write one object on each line (JSON Lines), or one array of the rows")
    if any(re.match(r'\s*\{\s*"', line) for _, line in filled):
        return (_json_row(*line) for line in chain(top, lines) if not _is_blank(line[1])), ()
    for place, (number, line) in enumerate(top):
        splits = {d: _split(line[:2000], d) or [] for d in _DELIMITERS}
        delimiter = max(splits, key=lambda d: (sum(map(bool, map(column_of, splits[d]))), len(splits[d])))
        names = splits[delimiter]
        known = [column for column in map(column_of, names) if column]
        if "integrand" in known or (len(known) > 1 and not _is_blank(line)):
            try:
                columns = columns_of(tuple(names))
            except InputError as error:
                raise InputError(f"line {number}: {error}") from None
            below = chain(top[place + 1 :], lines)
            return _table(below, delimiter if names[1:] else "\t", names, columns), ignoring("columns", names)
    return (_plain_row(*line) for line in chain(top, lines) if not _is_blank(line[1])), ()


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


def _table(
    lines: Iterator[Line], delimiter: str, names: list[str], columns: list[str | None]
) -> Iterator[Row]:
    ahead: deque[Line] = deque()
    notices = ignoring("columns", names)
    while found := (ahead.popleft() if ahead else next(lines, None)):
        number, line = found
        if _is_blank(line) and not (
            line.lstrip().startswith("#") and columns[0] in ("label", None) and delimiter in line
        ):
            continue
        cells = _split(line, delimiter)
        if cells is None:  # a quoted cell may go on in the next lines, if it then ends properly
            ahead.extend(islice(lines, _CELL_LINES - len(ahead)))
            for count, (_, more) in enumerate(ahead, 1):
                if (cells := _split(line := f"{line}\n{more}", delimiter)) is not None:
                    swallowed = zip(columns, cells, strict=False)
                    if any(
                        c in _FORMULA_COLUMNS and "\n" in text and delimiter in text for c, text in swallowed
                    ):
                        cells = None
                    ahead = deque(islice(ahead, count if cells else 0, None))
                    break
        if cells is None:
            yield Row(number, {}, "a quotation mark is not closed, or has text right after it")
        elif "integrand" not in map(column_of, (cell[:40] for cell in cells)):  # not a repeated header
            named = {
                c: _cell(text, delimiter) for c, text in reversed([*zip(columns, cells, strict=False)]) if c
            }
            extra = any(cell.strip() for cell in cells[len(columns) :])
            fault = f"the row has more cells than the header: quote a cell that holds {delimiter!r}"
            row = Row(
                number, {c: text for c, text in named.items() if text}, fault if extra else None, notices
            )
            # A first column without a name is an index, as pandas and R write it.
            if any(
                cell.strip() and not name.strip() for name, cell in zip(names[1:], cells[1:], strict=False)
            ):
                row = row._replace(warnings=(*notices, "ignoring a cell whose column has no name"))
            yield row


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
    if re.search("[\t;]", line) or (
        re.search(r"(?<!\d),|,(?!\d)|,.*,", line) and "binom" not in line.lower() and "C(" not in line
    ):
        return Row(
            number,
            {"integrand": line},
            "the line has several cells, but the file has no header such as integrand,lower,upper",
        )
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
        text = row.cells.get(column, "")
        if "\ufffd" in text or (
            guessed
            and not text.isascii()
            and any(not c.isascii() and c not in _SAFE_IF_GUESSED for c in text)
        ):
            return row._replace(
                fault=f"the {column} is in an unknown code page: save it as UTF-8, or use --encoding"
            )
        if len(text) < 40 and _DATE.fullmatch(text):
            return row._replace(
                fault=f"the {column} '{printable(text)}' looks like a spreadsheet's date: was it a fraction?"
            )
        if re.fullmatch(r"\([0-9.,]+\)", text):
            return row._replace(fault=f"the {column} {printable(text)} may be negative: drop the brackets")
        if text in ("NA", "N/A") or text.casefold() in ("nan", "n/a", "none", "null", "true", "false"):
            return row._replace(fault=f"the {column} is '{text}': leave the cell empty if there is none")
    return row
