"""Markdown as words, mathematics and breaks.

markdown-it gives the blocks. The mathematics is found in the source lines, as MathJax finds it, because
a row of a formula often looks like a list, a quotation or a heading.
"""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from markdown_it import MarkdownIt

from landen.documents.expansion import DISPLAYS, Expansion
from landen.documents.latex import Latex
from landen.documents.pieces import Break, Piece, Token
from landen.documents.tokens import IGNORE, tokens_in

_PARSER = MarkdownIt("commonmark").enable("table").disable(["inline", "text_join"])
_OPENING = re.compile(
    rf"""
      (?P<newline> \n )
    | (?P<code> `+ )
    | (?P<hidden> <!-- | <(?:pre|code|script|style)(?=[\s>]) )
    | (?P<math> \$\$ | \$` | \$(?!\s) | \\\[ | \\\( | \{{math\}}` )
    | (?P<environment> \\begin\{{(?:{DISPLAYS}|aligned|split|gathered)\*?\}} )
    | (?P<definition> \\(?:(?:re)?newcommand|DeclareMathOperator|def)\b [^\n]* )
    | \\[^\n]
    """,
    re.VERBOSE,
)
_CLOSERS = {"$$": "$$", "$`": "`$", r"\[": r"\]", r"\(": r"\)", "{math}`": "`", "<!--": "-->"}
# Pandoc's rule tells prices from mathematics: no blank inside either dollar, and no digit after the second.
_INLINE = re.compile(r"(?:\\(?:text|mbox)\{[^{}]*\}|\\.|[^$\\`])++\$(?!\d)", re.DOTALL)
_PADDED = re.compile(r"\$ (?=[^$\n]*\\[A-Za-z])(?:\\.|[^$\\`\n])++\$(?!\d)")
_BLANK_LINE = re.compile(r"\n[ \t>]*\n")
_QUOTES = re.compile(r"(?:[ \t]*>)*")
_MARKUP = re.compile(r"[*_]+|</?\w+[^<>]{0,200}>")
_MARKERS = re.compile(r"[ \t>#]*(?:(?:[-+]|\d+[.)]) )?")
_EXERCISE = re.compile(r"[ >]*(?::::+\s*\{?\.?|\*\*)(?:example|exercise|problem|question)", re.IGNORECASE)
_MATH_FENCES = ("math", "{math}")
_LONGEST = 20_000  # characters between two delimiters of mathematics


class _Fence(NamedTuple):
    end: int  # the row after it
    math: str | None  # None for code


class Markdown:
    """`lines` gives the line in the file of each line of the text, and of one more."""

    def __init__(
        self, text: str, file: str, lines: Sequence[int], expansion: Expansion, latex: Latex
    ) -> None:
        self._text, self._file, self._lines = text, file, lines
        self._expansion, self._latex = expansion, latex
        self._starts = [0, *accumulate(len(line) + 1 for line in text.split("\n"))]
        self._breaks: dict[int, Break] = {}
        self._fences: dict[int, _Fence] = {}
        self._absent = set[str]()  # closing delimiters that the rest of the text lacks
        self._find_blocks()

    def pieces(self) -> Iterator[Piece]:
        text, position = self._text, 0
        while position < len(text):
            row = self._row(position)
            if position == self._starts[row]:
                if fence := self._fences.get(row):
                    if fence.math is not None:
                        yield self._math(fence.math, row + 1, "equation", row, fence.end - 1)
                    position = self._starts[fence.end]
                    continue
                if _EXERCISE.match(text, position):
                    yield Break.SECTION
                elif row in self._breaks:
                    yield self._breaks[row]
            match = _OPENING.search(text, position)
            start = match.start() if match else len(text)
            if padded := self._padded(position, start):
                yield self._words(position, padded.start())
                yield self._between(padded.start() + 1, padded.end() - 1, "$")
                position = padded.end()
                continue
            yield self._words(position, start)
            if match is None:
                return
            found, position = self._opened(match)
            yield from found

    def _words(self, start: int, end: int) -> str:
        words = self._text[start:end]
        if start == self._starts[self._row(start)]:
            words = _MARKERS.sub("", words, count=1)
        return _MARKUP.sub("", words)

    def _find_blocks(self) -> None:
        for block in _PARSER.parse(self._text):
            if block.map is None:
                continue
            start, end = block.map
            if block.type in ("fence", "code_block"):
                math = block.content if block.info.strip() in _MATH_FENCES else None
                self._fences[start] = _Fence(end, math)
            elif block.type == "heading_open" and not self._opens_display(start, end):
                self._breaks[start] = Break.SECTION
            elif block.type in ("list_item_open", "tr_open"):
                self._breaks[start] = Break.ITEM
            elif block.type == "paragraph_open":
                self._breaks.setdefault(start, Break.PARAGRAPH)

    def _opens_display(self, start: int, end: int) -> bool:
        """A row that is only `=` or `-` looks like the underline of a heading."""
        source = self._text[self._starts[start] : self._starts[end]]
        return end > start + 1 and any(mark in source for mark in ("$$", r"\[", r"\begin"))

    def _padded(self, start: int, end: int) -> re.Match[str] | None:
        """Jupyter allows `$ \\int … $`, and no price holds a command."""
        dollar = self._text.find("$ ", start, end)
        return None if dollar < 0 else _PADDED.match(self._text, dollar, dollar + _LONGEST)

    def _opened(self, match: re.Match[str]) -> tuple[list[Piece], int]:
        """What starts at this delimiter, and where it ends."""
        opening, start = match[0], match.end()
        if match.lastgroup == "definition":
            self._open(opening, self._row(start - 1))
            return list(self._latex.pieces()), start
        if match.lastgroup == "hidden":
            return [], self._after_hidden(match)
        if match.lastgroup == "code":
            limit = self._paragraph_end(start)
            closing = re.compile(f"(?<!`){opening}(?!`)").search(self._text, start, limit)
            return [" code "], closing.end() if closing else start
        if match.lastgroup == "environment":
            closer = opening.replace("begin", "end", 1)
            end = self._text.find(closer, start, start + _LONGEST)
            if end >= 0:
                return [self._between(match.start(), end + len(closer), "equation")], end + len(closer)
        elif opening == "$":
            if (dollar := self._closing_dollar(start)) is not None:
                return [self._between(start, dollar, "$")], dollar + 1
        elif match.lastgroup == "math":
            display = opening in ("$$", r"\[")
            closer = _CLOSERS[opening]
            end = self._text.find(closer, start, start + _LONGEST if display else self._paragraph_end(start))
            if end >= 0 and not self._holds_prose(start, end):
                return [self._between(start, end, "equation" if display else "$")], end + len(closer)
        return [" "], start

    def _closing_dollar(self, start: int) -> int | None:
        inline = _INLINE.match(self._text, start, self._paragraph_end(start))
        if inline is None:
            return None
        content = inline[0][:-1]
        if content[-1].isspace() and "\\" not in content:
            return None
        if re.match(r"\d[\d,.]*\s+[A-Za-z]{2}", content):
            return None
        return inline.end() - 1

    def _holds_prose(self, start: int, end: int) -> bool:
        """Whether a display was left open, so that the delimiter found belongs to the next one."""
        return bool(
            re.search(r"\n\s*\n\s*(?:#+ |```|[A-Za-z]{2,}[ ,:.]+[A-Za-z$]{2})", self._text[start : end + 2])
        )

    def _paragraph_end(self, start: int) -> int:
        blank = _BLANK_LINE.search(self._text, start, start + _LONGEST)
        return blank.start() if blank else start + _LONGEST

    def _after_hidden(self, match: re.Match[str]) -> int:
        closer = _CLOSERS.get(match[0], f"</{match[0][1:]}>")
        end = -1 if closer in self._absent else self._text.find(closer, match.end())
        if end < 0:
            self._absent.add(closer)
            return match.end()
        after = end + len(closer)
        if closer == "-->" and IGNORE.search(self._text, match.end(), end):
            first, last = self._row(match.start()), self._row(end)
            beside = (
                self._text[self._starts[first] : match.start()] + self._text[after : self._starts[last + 1]]
            )
            row = first if beside.strip(" \t\n>") else self._next_written(last)
            self._expansion.margin.silenced.add((self._file, self._lines[row]))
        return after

    def _next_written(self, row: int) -> int:
        """Formatters put an empty line after a comment."""
        row += 1
        while row + 2 < len(self._starts) and self._text[self._starts[row] : self._starts[row + 1]].isspace():
            row += 1
        return row

    def _between(self, start: int, end: int, environment: str) -> Piece:
        row = self._row(start)
        source = self._text[start:end]
        quotes = _QUOTES.match(self._text, self._starts[row])
        if quotes and quotes[0]:
            source = re.sub(rf"\n(?:[ \t]*>){{1,{quotes[0].count('>')}}}", "\n", source)
        return self._math(source, row, environment, row, self._row(end))

    def _math(self, source: str, row: int, environment: str, first: int, last: int) -> Piece:
        self._open(source, row)
        math = self._latex.math(Token("", self._file, self._lines[first]), "", environment)
        return math._replace(end_line=self._lines[last])

    def _open(self, source: str, row: int) -> None:
        lines = self._lines[row : row + source.count("\n") + 2]
        self._expansion.stream.open("", tokens_in(source, self._file, lines, self._expansion.margin))

    def _row(self, position: int) -> int:
        return bisect_right(self._starts, position) - 1
