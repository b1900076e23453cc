"""From the rows and columns of displays to logical formulas."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate

from landen.documents.expansion import DISPLAYS
from landen.documents.pieces import UNBALANCED, Break, Math, Piece, Token
from landen.documents.tokens import joined

_RELATION = (
    r"(?::?=|[<>≈≤≥]|\\(?:approx|simeq|cong|sim|equiv|doteq|coloneqq|[lg]eq?|[lg]eqslant|neq?|to"
    r"|(?:long)?rightarrow|stackrel|overset)(?![A-Za-z]))"
)
_OPERATOR = r"(?:[-+−/*×]|\\(?:times|cdot|pm|mp|div)(?![A-Za-z]))"
_BLANK = (
    r"(?:\s|~|\{\}|\\[,;:! ]|\\(?:q?quad|displaystyle|left\s*\.|right\s*\.)"
    r"|\\(?:hspace\*?|[hv]?phantom)\{(?:[^{}]|\{[^{}]*\})*\})"
)
RELATION = re.compile(_RELATION)
_STARTS = re.compile(rf"{_BLANK}*+(?P<sign>{_RELATION}|{_OPERATOR})")
_ENDS = re.compile(rf"(?<![_^\\])(?P<sign>{_RELATION}|{_OPERATOR}){_BLANK}*+$")
_EMPTY = re.compile(rf"(?:{_BLANK}|[.,;])*+")
_PUNCTUATION = re.compile(rf"(?<!\\)(?<!\\right)(?<!\.)[.,;]{_BLANK}*+$")
_ARROW = re.compile(
    rf"{_BLANK}*+\\(?:implies|iff|therefore|(?:Right|Longright|Leftright|Longleftright)arrow)(?![A-Za-z])"
)
_PROVISO = re.compile(
    rf"{_BLANK}*+(?:\\(?:text\w*|mbox)\{{[\s(]*(?:for|if|when|where|provided)\b|\\forall|\([^()=]*(?:[<>]|\\[lg]e|\\in\b)[^()=]*\)[\s.,]*$)"
)
_ENVIRONMENT = re.compile(r"\\(begin|end)\{(\w+)\*?\}")
_LAYOUT = re.compile(rf"{DISPLAYS}|aligned|alignedat|gathered|split|multlined|array|subequations")
_WITH_COLUMNS = ("array", "alignat", "alignedat", "IEEEeqnarray", "empheq")
_INVISIBLE = frozenset(
    [r"\nonumber", r"\notag", r"\qedhere", r"\displaybreak", r"\allowbreak", r"\xspace", r"\relax", r"\hline"]
)
_ROW_ENDS = frozenset([r"\\", r"\cr", r"\newline", r"\intertext", r"\shortintertext"])
_BRACKET = re.compile(r"\\left\s*(?:\\\{|\\lbrace|[(\[|])\s*$")
_LENGTH = re.compile(r"\*?\[\s*-?[\d.]*\s*(?:pt|mm|cm|em|ex|in|\\\w+)\s*\]")
_BOXED = re.compile(r"\s*\\boxed\s*\{\s*\\begin")
_COMMAND = re.compile(r"\\[A-Za-z@]+")
_LONGEST_GROUP = 2000  # tokens
_TAIL = 80  # characters at the end of a row in which its last sign is sought


@dataclass
class Chain:
    """One logical formula."""

    tokens: list[Token]
    math: Math  # where it starts
    end_line: int
    problem: str = ""
    doubt: str = ""
    remark: bool = False  # it is an unaligned or worded row below another, such as a substitution
    asides: list[Token] = field(default_factory=list)  # from the columns to its right

    @cached_property
    def written(self) -> tuple[str, tuple[int, ...], tuple[int, ...]]:
        """Once complete: its text, the offsets at which the line changes, and the lines from there on."""
        parts: list[str] = []
        offsets: list[int] = []
        lines: list[int] = []
        length = 0
        for token in self.tokens + self.asides:
            text = token.text
            if not parts:
                text = text.lstrip()
            elif parts[-1][0] == "\\" and text[0].isalpha() and _COMMAND.fullmatch(parts[-1]):
                text = " " + text
            if not text:
                continue
            if not lines or lines[-1] != token.line:
                offsets.append(length)
                lines.append(token.line)
            parts.append(text)
            length += len(text)
        text = "".join(parts).rstrip()
        if text.endswith("\\") and not text.endswith("\\\\"):
            text = text[:-1]
        return text, tuple(offsets), tuple(lines)


@dataclass
class _Row:
    cells: list[list[Token]] = field(default_factory=lambda: [[]])
    environment: str = ""


def chains(pieces: Iterable[Piece]) -> Iterator[str | Break | Chain]:
    """The same document, with its mathematics cut and joined into formulas."""
    chain: Chain | None = None
    held: list[str | Break] = []
    for piece in pieces:
        if isinstance(piece, Math):
            for row in _rows(piece):
                tokens, aside = _columns(row, chain is not None and bool(chain.asides))
                if _EMPTY.fullmatch(joined(tokens + aside)):
                    continue
                if chain is None or not _continue(chain, tokens, row, piece):
                    if chain is not None:
                        yield chain
                    yield from held
                    remark = chain is not None and chain.math is piece and _is_remark(row)
                    chain = Chain(_without_arrow(tokens), piece, piece.end_line, remark=remark)
                held = []
                chain.asides += aside
                chain.end_line = piece.end_line
                if piece.problem != UNBALANCED or not _balanced(tokens + aside):
                    chain.problem = chain.problem or piece.problem
        elif chain is None:
            yield piece
        elif piece is Break.PARAGRAPH or (isinstance(piece, str) and not piece.strip()):
            held.append(piece)
        else:
            yield from (chain, *held, piece)
            chain, held = None, []
    if chain is not None:
        yield chain


def _rows(math: Math) -> Iterator[_Row]:
    """Matrices and cases keep their `&` and `\\\\`."""
    tokens = _unboxed([token for token in math.tokens if token.text not in _INVISIBLE])
    row = _Row(environment=math.environment)
    layouts: list[bool] = []  # for each open environment, whether it only arranges the formula
    depth = 0
    index = _after_arguments(tokens, 0, math.environment)
    while index < len(tokens):
        token = tokens[index]
        text = token.text
        index += 1
        if text[0] not in "\\{}&":
            row.cells[-1].append(token)
            continue
        depth += (text == "{") - (text == "}")
        if text[-1] == "}" and (environment := _ENVIRONMENT.fullmatch(text)):
            side, name = environment.groups()
            if side == "begin":
                layouts.append(all(layouts[-1:]) and _is_layout(name, row))
                if layouts[-1]:
                    row.environment = name
                    index = _after_arguments(tokens, index, name)
                    continue
            elif layouts and layouts.pop():
                continue
        elif text == "&" and all(layouts[-1:]):
            row.cells.append([])
            continue
        elif text in _ROW_ENDS and all(layouts[-1:]):
            index = _after_group(tokens, index) if "intertext" in text else _after_length(tokens, index)
            if depth <= 0 or math.problem:
                yield row
                row = _Row(environment=row.environment)
                continue
            if _STARTS.match(joined(tokens[index : index + 8]).replace("&", "")):
                continue
        row.cells[-1].append(token)
    yield row


def _is_layout(environment: str, row: _Row) -> bool:
    """An array after a large bracket is a matrix, or a list of cases."""
    return bool(_LAYOUT.fullmatch(environment)) and not _BRACKET.search(joined(row.cells[-1][-5:]))


def _after_arguments(tokens: list[Token], start: int, environment: str) -> int:
    if environment.endswith(("ed", "array")) and re.match(r"\[[tbc]\]", joined(tokens[start : start + 3])):
        start += 3
    return _after_group(tokens, start) if environment in _WITH_COLUMNS else start


def _balanced(tokens: list[Token]) -> bool:
    depths = [0, *accumulate((token.text == "{") - (token.text == "}") for token in tokens)]
    return min(depths) == depths[-1] == 0


def _unboxed(tokens: list[Token]) -> list[Token]:
    """Without a box that holds the whole of an aligned display."""
    if _BOXED.match(joined(tokens[:8])):
        start = [token.text for token in tokens].index("{")
        end = _after_group(tokens, start)
        if end > start:
            return tokens[start + 1 : end - 1] + tokens[end:]
    return tokens


def _after_group(tokens: list[Token], start: int) -> int:
    depth = 0
    for index in range(start, min(len(tokens), start + _LONGEST_GROUP)):
        text = tokens[index].text
        if text == "{":
            depth += 1
        elif text == "}":
            depth -= 1
        if depth == 0 and not text.isspace():
            return index + 1 if text == "}" else start
    return start


def _after_length(tokens: list[Token], start: int) -> int:
    for end in range(start + 3, start + 6):
        if _LENGTH.fullmatch(joined(tokens[start:end])):
            return end
    return start


def _columns(row: _Row, asides_above: bool) -> tuple[list[Token], list[Token]]:
    """The formula of a row, and what stands in further columns beside it."""
    within = {"eqnarray": 2, "IEEEeqnarray": 2, "array": 0}.get(row.environment, 1)
    tokens = list(row.cells[0])
    for number, cell in enumerate(row.cells[1:], 1):
        before, text = joined(tokens[-_TAIL:]), joined(cell)
        if number > within and not _EMPTY.fullmatch(before) and not _EMPTY.fullmatch(text):
            continues = _ENDS.search(before[-_TAIL:]) or (_STARTS.match(text) and not asides_above)
            if not continues:
                aside = [token for later in row.cells[number:] for token in later]
                gap = [] if _STARTS.match(text) else [cell[0]._replace(text=r", \qquad ")]
                return _without(tokens, _PUNCTUATION), gap + aside
        if cell:
            tokens += [cell[0]._replace(text=" "), *cell]
    return tokens, []


def _continue(chain: Chain, tokens: list[Token], row: _Row, math: Math) -> bool:
    """Add a row to the formula before it, if it goes on with that."""
    before, text = joined(chain.tokens[-_TAIL:])[-_TAIL:], joined(tokens)
    if math.file != chain.math.file or _ARROW.match(text):
        return False
    same_display = math.line <= chain.end_line and math.environment != "$"
    ending, start = _ENDS.search(before), _STARTS.match(text)
    closed = _PUNCTUATION.search(before)
    if start and not ending and not RELATION.match(start["sign"]):
        own_left_side = not _EMPTY.fullmatch(joined(row.cells[0])) and RELATION.search(text)
        if closed or (own_left_side and len(row.cells) > 1 and _has_relation(chain)):
            return False
        if (
            own_left_side
            and start["sign"] == "-"
            and _has_relation(chain)
            and "multline" not in row.environment
        ):
            chain.doubt = "the next row may go on with it"
            return False
    if start and not ending and chain.remark and len(row.cells) > 1:
        chain.doubt = "a row may go on with an earlier one than that above it"
    if ending and start and ending["sign"] == start["sign"]:
        if start["sign"] == "-":
            chain.doubt = "a minus sign is repeated across a line break"
        chain.tokens = _without(chain.tokens, _ENDS)
    elif start and closed:
        chain.tokens = _without(chain.tokens, _PUNCTUATION)
    elif not ending and not start:
        if same_display and _PROVISO.match(text):
            tokens = [tokens[0]._replace(text=r" \quad "), *tokens]
        elif not same_display or closed:
            return False
        elif "multline" not in row.environment:
            if not RELATION.search(text) and r"\int" not in text:
                chain.doubt = "the next row may go on with it"
            return False
    chain.tokens += [tokens[0]._replace(text=" "), *tokens]
    return True


def _is_remark(row: _Row) -> bool:
    first, *others = (joined(cell) for cell in row.cells)
    if re.match(rf"{_BLANK}*+\\(?:text|mbox)", first + "".join(others)):
        return True
    aligned = bool(others) and (_ENDS.search(first[-_TAIL:]) or _STARTS.match(others[0]))
    return not aligned and r"\int" not in first + "".join(others)


def _has_relation(chain: Chain) -> bool:
    return any(RELATION.search(token.text) for token in chain.tokens)


def _without(tokens: list[Token], ending: re.Pattern[str]) -> list[Token]:
    """Cuts the list itself where the pattern starts."""
    tail = joined(tokens[-_TAIL:])[-_TAIL:]
    match = ending.search(tail)
    excess = len(tail) - match.start() if match else 0
    while excess > 0:
        last = tokens.pop()
        if len(last.text) > excess:
            tokens.append(last._replace(text=last.text[:-excess]))
        excess -= len(last.text)
    return tokens


def _without_arrow(tokens: list[Token]) -> list[Token]:
    if not _ARROW.match(joined(tokens[:20])):
        return tokens
    arrow = next(index for index, token in enumerate(tokens) if _ARROW.match(token.text))
    return tokens[arrow + 1 :]
