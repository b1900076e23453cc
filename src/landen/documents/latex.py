"""LaTeX as words, mathematics and breaks."""

import re
from collections.abc import Iterator
from contextlib import suppress

from landen.documents.expansion import DISPLAYS, SECTIONS, Expansion
from landen.documents.macros import FINAL, Runaway
from landen.documents.pieces import Break, Math, Notice, Piece, Token
from landen.documents.tokens import PARAGRAPH, Unclosed, joined
from landen.support import caps

UNBALANCED = "it has an unbalanced brace"

_DISPLAY = re.compile(rf"\\begin\{{({DISPLAYS}|math)\*?\}}")
_SECTION = re.compile(rf"\\(?:{SECTIONS}|question|problem|exercise)")
_EXERCISE = re.compile(r"ex|exa|exm|exmp|eg|exer|prob|.*(example|exercise|problem|question|task).*", re.I)
_THEOREM = re.compile(
    r"thm|lem|cor|prop|.*(theorem|lemma|corollary|proposition|claim|proof|solution).*", re.I
)
_TEXT = frozenset(rf"\{name}" for name in "text textrm textit textbf textnormal mbox hbox intertext".split())
_FRACTIONS = frozenset(rf"\{name}" for name in "frac dfrac tfrac cfrac binom dbinom tbinom".split())
# Commands whose argument is neither prose nor mathematics.
_LABELS = frozenset(rf"\{name}" for name in "label tag ref eqref cite index vspace hspace color".split())
_SPACE = re.compile(r"\s*-?[\d.]+\s*(?:pt|mm|cm|em|ex|in)")
_CLOSERS = {"$": "$", r"\(": r"\)", r"\[": r"\]"}
_STOPS = frozenset([PARAGRAPH, r"\]", r"\)", r"\["])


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
                self._report(error)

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
        elif token.text in _LABELS:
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
        tokens: list[Token] = []
        groups: list[bool] = []  # for each open brace, whether it holds text
        problem = last = ""
        line = opening.line
        while len(tokens) < caps.TOKENS:
            try:
                token = self._expansion.next()
            except Unclosed:
                problem = problem or UNBALANCED
                continue
            except Runaway as error:
                problem = self._report(error)
                continue
            if token is None:
                break
            text = token.text
            line = token.line if token.file == opening.file else line
            if self._closes(text, closer, groups):
                return tokens, line, problem or (UNBALANCED if groups else "")
            if _interrupts(text, closer):
                self._stream.put_back([token._replace(depth=FINAL)])
                break
            if text == "{":
                groups.append(last in _TEXT or (bool(groups) and groups[-1]))
            elif text == "}" and groups:
                groups.pop()
            elif text == "}":
                problem = problem or UNBALANCED
            if text[0] != "\\" or self._is_printed(token):
                tokens.append(token if token.file == opening.file else token._replace(line=line))
            if not text.isspace():
                last = text
        if closer:
            return (
                self._cut_short(tokens, closer),
                line,
                UNBALANCED if groups else "its mathematics is not closed",
            )
        return tokens, line, problem or (UNBALANCED if groups else "")

    def _closes(self, text: str, closer: str, groups: list[bool]) -> bool:
        if text != "$":
            return text == closer
        if closer == "$$":
            return self._second_dollar()
        return closer == "$" and not (groups and groups[-1])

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
            if text in _LABELS and text != r"\hspace":
                self._drop_argument()
                return False
            if text == r"\ensuremath":
                self._stream.put_back(self._stream.argument(self._expansion.stops))
                return False
            if text in _FRACTIONS:
                self._brace_macros()
        return text != PARAGRAPH and not (
            token.depth == FINAL and text in self._expansion.macros.known and text[-1] == "}"
        )

    def _brace_macros(self) -> None:
        """In `\\frac\\a\\b` each macro is a whole argument, whatever it expands to."""
        tokens: list[Token] = []
        try:
            for _ in range(2):
                first = self._stream.peek()
                start = self._stream.pending[-1] if first else None
                argument = self._stream.argument(self._expansion.stops)
                if start is not None and (first == "{" or first in self._expansion.macros.known):
                    argument = [
                        start._replace(text="{"),
                        *argument,
                        (argument or [start])[-1]._replace(text="}"),
                    ]
                tokens += argument
        finally:
            self._stream.pending.extend(reversed(tokens))

    def _second_dollar(self) -> bool:
        token = self._stream.next()
        if token is not None and token.text != "$":
            self._stream.pending.append(token)
        return token is not None and token.text == "$"

    def _drop_argument(self) -> str:
        self._stream.take("*")
        self._stream.optional()
        return joined(self._stream.argument(_STOPS))

    def _report(self, error: Runaway) -> str:
        message = str(error)
        if message not in self._reported:
            self._reported.add(message)
            self._expansion.margin.notices.append(Notice(error.use.file, error.use.line, message))
        return message


def _interrupts(text: str, closer: str) -> bool:
    """Whether this token shows that the closing delimiter was left out."""
    if text[0] != "\\" or not closer:
        return False
    if text == PARAGRAPH:
        return closer in ("$", "$$", r"\)")
    return text in (r"\[", r"\item") or bool(_DISPLAY.fullmatch(text) or _SECTION.fullmatch(text))
