"""TeX's input: tokens from a stack of files, without comments and verbatim text."""

import re
from collections.abc import Iterator, Sequence

from landen.documents.pieces import Margin, Token
from landen.support import caps

PARAGRAPH = r"\par"
IGNORE = re.compile(r"\blanden:\s*ignore\b")

_TOKEN = re.compile(
    r"""
      (?P<plain> [{}$&\[\]~] | \#+[1-9]?
        | (?: [^\\{}$%&\#\[\]~\n_^]{1,200}+ | [_^](?:\{[\w+-]{1,9}\})? ){1,10}+ )
    | (?P<newline> \n (?:[ \t]*\n)* )
    | (?P<comment> %[^\n]* )
    | (?P<verbatim> \\(?:verb\*?|Verb|lstinline(?:\[[^\]\n]{0,200}\])?|mintinline\{\w+\}|url|href)
        (?: \{[^}\n]{0,2000}\} | (?P<mark>[^A-Za-z\s{}\\]) [^\n]{0,2000}? (?P=mark) ) )
    | \\(?P<side>begin|end) [ \t]* \{ (?P<environment>[A-Za-z]+\*?) \}
    | (?P<command> \\[A-Za-z@]+ | \\[^\n]? )
    """,
    re.VERBOSE,
)
_VERBATIM = re.compile(
    r"([BL]?[Vv]erbatim|lstlisting|minted|comment|alltt|filecontents|asy|pycode|sage(block|silent))\*?"
)
_PARTS = re.compile(r"[{}]|[^{}]+")
_LONGEST_GROUP = 200_000  # tokens


class Unclosed(Exception):
    """An argument does not end. What was read in search of its end has been put back."""


def tokens_in(text: str, file: str, lines: Sequence[int], margin: Margin) -> Iterator[Token]:
    """`lines` gives the line in the file of each line of the text, and of one more."""
    position = row = 0
    while match := _TOKEN.match(text, position):
        position = match.end()
        kind = match.lastgroup
        if kind in ("plain", "command"):
            written = match[0]
            yield Token(r"\ " if written == "\\" else written, file, lines[row])
        elif kind == "newline":
            count = match[0].count("\n")
            yield Token(" " if count == 1 else PARAGRAPH, file, lines[row])
            row += count
        elif kind == "comment":
            if IGNORE.search(match[0]):
                alone = not text[text.rfind("\n", 0, match.start()) + 1 : match.start()].strip()
                margin.silenced.add((file, lines[row + 1 if alone else row]))
        elif kind == "environment":
            name = match["environment"]
            if match["side"] == "begin" and _VERBATIM.fullmatch(name):
                end = text.find(rf"\end{{{name}}}", position)
                end = len(text) if end < 0 else end
                row += text.count("\n", position, end)
                position = end
            else:
                yield Token(rf"\{match['side']}{{{name}}}", file, lines[row])


def joined(tokens: Sequence[Token]) -> str:
    return "".join([token.text for token in tokens])


class Stream:
    """Tokens, with a way to put some back."""

    def __init__(self) -> None:
        self.pending: list[Token] = []  # the next is last
        self.work = 0  # tokens put back or made by macros
        self.read = 0  # tokens taken from files
        self._sources: list[tuple[str, Iterator[Token], list[Token]]] = []

    def open(self, name: str, tokens: Iterator[Token]) -> None:
        """Read these to their end before anything else."""
        self._sources.append((name, tokens, self.pending))
        self.pending = []

    def close(self, file: str) -> None:
        """Leave the rest of a file, which may all have been read ahead and put back."""
        if self.open_files()[-1:] == [file]:
            _, _, self.pending = self._sources.pop()
        else:
            self.pending = [token for token in self.pending if token.file != file]

    def open_files(self) -> list[str]:
        return [name for name, _, _ in self._sources]

    def next(self) -> Token | None:
        while not self.pending:
            if not self._sources:
                return None
            _, tokens, _ = self._sources[-1]
            for token in tokens:
                self.read += 1
                return token
            _, _, self.pending = self._sources.pop()
        return self.pending.pop()

    def put_back(self, tokens: Sequence[Token]) -> None:
        self.work += len(tokens)
        if self.work > caps.EXPANDED_TOKENS:
            limit = caps.EXPANDED_TOKENS + 10 * self.read
            caps.require(self.work, limit, "the number of tokens made by macros or read twice")
        self.pending.extend(reversed(tokens))

    def single(self) -> Token | None:
        """One token in TeX's sense: a command or one character."""
        token = self.next()
        if token is None or len(token.text) == 1 or token.text[0] in "\\#":
            return token
        text, file, line, depth = token
        for part in reversed(_PARTS.findall(text, 1)):
            self.pending.append(Token(part, file, line, depth))
        return Token(text[0], file, line, depth)

    def peek(self) -> str:
        """The next token that is not a blank. It stays, and the blanks go."""
        while token := self.single():
            if not token.text.isspace():
                self.pending.append(token)
                return token.text
        return ""

    def take(self, text: str) -> bool:
        if self.peek() != text:
            return False
        self.next()
        return True

    def argument(self, stops: frozenset[str] = frozenset()) -> list[Token]:
        """A group without its braces, or a single token."""
        first = self.peek()
        if first in ("", "}", PARAGRAPH, "$") or first in stops:
            raise Unclosed
        token = self.pending.pop()
        return self.until(["}"], stops, [token]) if first == "{" else [token]

    def optional(self, stops: frozenset[str] = frozenset()) -> list[Token] | None:
        if self.peek() != "[":
            return None
        return self.until(["]"], stops | {PARAGRAPH}, [self.pending.pop()])

    def until(self, end: list[str], stops: frozenset[str], opening: Sequence[Token] = ()) -> list[Token]:
        """The tokens before `end`, which counts only outside braces and is dropped."""
        step = self.next if end in (["}"], ["]"]) else self.single
        tokens: list[Token] = []
        depth = 0
        while len(tokens) < _LONGEST_GROUP and (token := step()):
            tokens.append(token)
            if depth == 0 and token.text == end[-1] and [t.text for t in tokens[-len(end) :]] == end:
                return tokens[: -len(end)]
            if token.text == "{":
                depth += 1
            elif token.text == "}":
                depth -= 1
            if depth < 0 or token.text in stops:
                break
        self.put_back([*opening, *tokens])
        raise Unclosed
