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
from itertools import chain, islice
from typing import IO, NamedTuple

from landen.batches.rows import Row, column_of, columns_of, from_mapping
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

Line = tuple[int, str]


class BatchFile(NamedTuple):
    rows: Iterator[Row]
    lines: int
    ignored: list[str]  # columns of the header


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
        rows, ignored = _rows(_lines(text))
        if (first := next(rows, None)) is None:
            raise InputError("the file has no rows")
        yield BatchFile((_checked(row, guessed) for row in chain([first], rows)), lines, ignored)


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


def _rows(lines: Iterator[Line]) -> tuple[Iterator[Row], list[str]]:
    top: list[Line] = []
    while sum(not _is_blank(line) for _, line in top) < _TITLE_LINES and (more := next(lines, None)):
        top += [more] * bool(top or not _is_blank(more[1]))
        if len(top) > 20 * _TITLE_LINES:
            break
    filled = [(number, line) for number, line in top if not _is_blank(line)]
    if any(re.match(r'\s*\{\s*"', line) for _, line in filled):
        if filled[0][1].strip() in ("[", "{") or re.match(r"\s*\[\s*\{", filled[0][1]):
            raise _not_json_lines()
        return (_json_row(*line) for line in chain(top, lines) if not _is_blank(line[1])), []
    if filled and re.match(r'\s*[\[{]\s*(\{|"|$)', filled[0][1]) and any('":' in line for _, line in filled):
        raise _not_json_lines()
    for place, (number, line) in enumerate(top):
        delimiter = max(
            _DELIMITERS, key=lambda d: sum(map(bool, map(column_of, _split(line[:2000], d) or [])))
        )
        names = _split(line[:2000], delimiter) or []
        known = [column for column in map(column_of, names) if column]
        if "integrand" in known or (len(known) > 1 and not _is_blank(line)):
            try:
                columns = columns_of(tuple(names))
            except InputError as error:
                raise InputError(f"line {number}: {error}") from None
            ignored = [
                name.strip()
                for name, column in zip(names, columns, strict=True)
                if name.strip() and not column
            ]
            return _table(chain(top[place + 1 :], lines), delimiter if names[1:] else "\t", columns), ignored
    return (_plain_row(*line) for line in chain(top, lines) if not _is_blank(line[1])), []


def _not_json_lines() -> InputError:
    return InputError("this is one JSON document: write one object on each line (JSON Lines)")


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


def _table(lines: Iterator[Line], delimiter: str, columns: list[str | None]) -> Iterator[Row]:
    ahead: deque[Line] = deque()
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
            yield Row(number, {c: text for c, text in named.items() if text}, fault if extra else None)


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


def _json_row(number: int, line: str) -> Row:
    try:  # numbers stay as they are written, since 0.50 claims more than 0.5
        values = json.loads(line.strip().rstrip(","), parse_float=str, parse_int=str, parse_constant=str)
    except (ValueError, RecursionError) as error:
        return Row(
            number,
            {},
            f"the line is not JSON: {error if isinstance(error, ValueError) else 'it is too deep'}",
        )
    return from_mapping(number, values if isinstance(values, dict) else {"integrand": values})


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
