"""LaTeX as words, mathematics and breaks."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

from landen.documents.expansion import DISPLAYS, SECTIONS, Expansion
from landen.documents.macros import FINAL, Runaway
from landen.documents.pieces import UNBALANCED, Break, Math, Notice, Piece, Token
from landen.documents.tokens import PARAGRAPH, Unclosed
from landen.support import caps

_DISPLAY = re.compile(rf"\\begin\{{({DISPLAYS}|math)\*?\}}")
_SECTION = re.compile(rf"\\(?:{SECTIONS}|question|problem|exercise)")
_EXERCISE = re.compile(r"ex|exa|exm|exmp|eg|exer|prob|.*(example|exercise|problem|question|task).*", re.I)
_THEOREM = re.compile(
    r"thm|lem|cor|prop|.*(theorem|lemma|corollary|proposition|claim|proof|solution).*", re.I
)
_TEXT = re.compile(r"\\(?:text(?:rm|it|bf|normal)?|[mh]box|intertext)")
_FRACTION = re.compile(r"\\[cdt]?(?:frac|binom)")
# Commands whose argument is neither prose nor mathematics.
_LABEL = re.compile(r"\\(?:label|tag|ref|eqref|cite|index|[hv]space|color|textcolor)")
_SPACE = re.compile(r"\s*-?[\d.]+\s*(?:pt|mm|cm|em|ex|in)")
_CLOSERS = {"$": "$", r"\(": r"\)", r"\[": r"\]"}
_STOPS = frozenset([PARAGRAPH, r"\]", r"\)", r"\["])
_NO_ARGUMENT = "a macro lacks its argument"


class _Braces:
    """The braces of one piece of mathematics."""

    def __init__(self) -> None:
        self.open: list[bool] = []  # for each, whether it holds text
        self._stray = False
        self._last = ""

    def see(self, text: str) -> None:
        if text == "{":
            self.open.append(self.in_text() or bool(_TEXT.fullmatch(self._last)))
        elif text == "}" and self.open:
            self.open.pop()
        elif text == "}":
            self._stray = True
        if not text.isspace():
            self._last = text

    def in_text(self) -> bool:
        return bool(self.open) and self.open[-1]

    def fault(self, problem: str) -> str:
        """An unbalanced brace explains a missing argument."""
        return UNBALANCED if (self.open or self._stray) and problem in ("", _NO_ARGUMENT) else problem


class Latex:
    def __init__(self, expansion: Expansion) -> None:
        self._expansion = expansion
        self._stream = expansion.stream
        self._titles: dict[str, str] = {}  # of the environments made by \newtheorem
        self._reported = set[str]()

    def pieces(self) -> Iterator[Piece]:
        """Of all that is in the stream."""
        while True:
            try:
                token = self._expansion.next()
                if token is None:
                    return
                if token.text[0] in "\\${}~&":
                    yield from self._special(token)
                else:
                    yield token.text
            except Unclosed:
                continue
            except Runaway as error:
                self._report(error, refused=False)  # it may be a loop whose test was not made

    def math(self, opening: Token, closer: str, environment: str) -> Math:
        """The mathematics up to `closer`, or to the end of the stream if that is empty."""
        self._expansion.stops = _STOPS | ({closer} - {"$"})
        try:
            tokens, end_line, problem = self._tokens_to(closer, opening)
        finally:
            self._expansion.stops = frozenset()
        return Math(tokens, environment, opening.file, opening.line, end_line, problem)

    def _special(self, token: Token) -> Iterator[Piece]:
        text = token.text
        if text == "{":
            self._expansion.macros.begin_group()
        elif text == "}":
            self._expansion.macros.end_group()
        elif text == "$" and self._second_dollar():
            yield self.math(token, "$$", "equation")
        elif text in _CLOSERS:
            yield self.math(token, _CLOSERS[text], "equation" if text == r"\[" else "$")
        elif display := _DISPLAY.fullmatch(text):
            yield self.math(
                token, text.replace("begin", "end", 1), "$" if display[1] == "math" else display[1]
            )
        elif text.endswith("}") and text != r"\}":
            yield from self._environment(text)
        elif text == PARAGRAPH:
            yield Break.PARAGRAPH
        elif text in (r"\item", "&"):
            yield Break.ITEM
        elif _SECTION.fullmatch(text):
            yield Break.SECTION
        else:
            yield from self._command(token)

    def _command(self, token: Token) -> Iterator[Piece]:
        if token.text == r"\ensuremath":
            argument = self._stream.argument(_STOPS)
            self._stream.put_back([token._replace(text=r"\("), *argument, token._replace(text=r"\)")])
        elif token.text == r"\newtheorem":
            self._stream.take("*")
            name = self._expansion.word()
            self._stream.optional()
            self._titles[name] = self._expansion.word()
        elif _LABEL.fullmatch(token.text):
            self._drop_argument()
        elif token.text == r"\vskip" and (following := self._stream.next()):
            space = _SPACE.match(following.text)
            self._stream.put_back(
                [following._replace(text=" " + following.text[space.end() if space else 0 :])]
            )
        yield " "

    def _environment(self, text: str) -> Iterator[Piece]:
        side, _, name = text[1:].rstrip("*}").partition("{")
        exercise = _EXERCISE.fullmatch(name) or _EXERCISE.fullmatch(self._titles.get(name, ""))
        theorem = exercise or name in self._titles or _THEOREM.fullmatch(name)
        if side == "begin":
            self._expansion.macros.begin_group()
            if exercise or name == "document":
                yield Break.SECTION
            if theorem:
                yield Break.THEOREM
        else:
            self._expansion.macros.end_group()
            if theorem:
                yield Break.END
            elif name in ("itemize", "enumerate"):
                yield Break.ITEM

    def _tokens_to(self, closer: str, opening: Token) -> tuple[list[Token], int, str]:
        """The tokens, the line where they end, and what is wrong with them."""
        tokens: list[Token] = []
        braces = _Braces()
        problem = ""
        line = opening.line
        while len(tokens) < caps.DISPLAY_TOKENS:
            try:
                token = self._expansion.next()
            except Unclosed:
                problem = problem or _NO_ARGUMENT
                continue
            except Runaway as error:
                problem = self._report(error, refused=True)
                continue
            if token is None:
                break
            if token.file == opening.file:
                line = token.line
            else:
                token = token._replace(line=line)
            if token.text[0] not in "\\$" or _is_ordinary(token.text):
                tokens.append(token)
            elif self._closes(token, closer, braces):
                return tokens, line, braces.fault(problem)
            elif _interrupts(token.text, closer):
                self._stream.put_back([token._replace(depth=FINAL)])
                break
            elif self._is_printed(token):
                tokens.append(token)
            braces.see(token.text)
        if closer or len(tokens) == caps.DISPLAY_TOKENS:
            return self._cut_short(tokens, closer), line, "a brace or its delimiter is not closed"
        return tokens, line, braces.fault(problem)

    def _closes(self, token: Token, closer: str, braces: _Braces) -> bool:
        if token.text != "$":
            return token.text == closer
        if braces.open and token.depth > 0:  # in a box that a macro makes
            return False
        if closer == "$$":
            return self._second_dollar()
        return closer == "$" and not braces.in_text()

    def _cut_short(self, tokens: list[Token], closer: str) -> list[Token]:
        """An open `\\text{` hid the closing dollar: what follows that dollar is read again."""
        texts = [token.text for token in tokens]
        if closer != "$" or "$" not in texts:
            return tokens
        end = texts.index("$")
        self._stream.put_back(tokens[end + 1 :])
        return tokens[:end]

    def _is_printed(self, token: Token) -> bool:
        """Deals with the commands in mathematics that are not the reader's business."""
        text = token.text
        with suppress(Unclosed):
            if _LABEL.fullmatch(text) and text != r"\hspace":
                self._drop_argument()
                return False
            if text == r"\ensuremath":
                self._stream.put_back(self._stream.argument(self._expansion.stops))
                return False
            if _FRACTION.fullmatch(text):
                self._brace_macros()
        own_environment = text.endswith("}") and text in self._expansion.macros.known
        return text != PARAGRAPH and not own_environment

    def _brace_macros(self) -> None:
        """In `\\frac\\a\\b` each macro is a whole argument, whatever it expands to."""
        tokens: list[Token] = []
        try:
            for _ in range(2):
                first = self._stream.peek()
                start = self._stream.pending[-1] if first else None
                argument = self._stream.argument(self._expansion.stops)
                if start is not None and (first == "{" or first in self._expansion.macros.known):
                    last = argument[-1] if argument else start
                    argument = [Token("{", *start[1:]), *argument, Token("}", *last[1:])]
                tokens += argument
        finally:
            self._stream.put_back(tokens)

    def _second_dollar(self) -> bool:
        token = self._stream.next()
        if token is not None and token.text != "$":
            self._stream.pending.append(token)
        return token is not None and token.text == "$"

    def _drop_argument(self) -> None:
        self._stream.take("*")
        self._stream.optional()
        self._stream.argument(_STOPS)

    def _report(self, error: Runaway, refused: bool) -> str:
        message = str(error)
        if message not in self._reported:
            self._reported.add(message)
            self._expansion.margin.notices.append(Notice(error.use.file, error.use.line, message, refused))
        return message


@lru_cache(maxsize=1024)
def _is_ordinary(text: str) -> bool:
    """Whether this command is simply printed in mathematics."""
    special = (_LABEL, _FRACTION, _SECTION)
    is_word = text[1:].isalpha() and text not in (PARAGRAPH, r"\item", r"\ensuremath")
    return is_word and not any(pattern.fullmatch(text) for pattern in special)


def _interrupts(text: str, closer: str) -> bool:
    """Whether this token shows that the closing delimiter was left out."""
    if text[0] != "\\" or not closer:
        return False
    if text == PARAGRAPH:
        return closer in ("$", "$$", r"\)")
    return text in (r"\[", r"\item") or bool(_DISPLAY.fullmatch(text) or _SECTION.fullmatch(text))
