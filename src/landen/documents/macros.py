"""A document's own macros and environments: reading their definitions, and expanding them."""

import re
from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple

from landen.documents.pieces import Margin, Token
from landen.documents.tokens import PARAGRAPH, Stream, Unclosed, joined, tokens_in
from landen.support import caps

FINAL = -1  # the depth of a token that \let has bound to its built-in meaning
_ONE_PARAGRAPH = frozenset([PARAGRAPH])


class Parameter(NamedTuple):
    default: list[Token] | None = None  # of an optional one
    end: list[str] | None = None  # of a delimited one


class Macro(NamedTuple):
    body: list[Token]
    parameters: tuple[Parameter, ...] = ()
    prefix: tuple[str, ...] = ()  # what must follow the name
    starred: bool = False  # a star may follow the name


class Runaway(Exception):
    """A macro's expansion does not end. The message names it."""

    def __init__(self, message: str, use: Token) -> None:
        super().__init__(message)
        self.use = use


class Macros:
    """An environment is two macros, named as its `\\begin` and `\\end` tokens."""

    def __init__(self, stream: Stream, reserved: Callable[[str], object]) -> None:
        self.known: dict[str, Macro] = {}
        self._stream = stream
        self._reserved = reserved
        self._groups: list[dict[str, Macro]] = []  # the meanings to restore at the end of each
        self._runaways: dict[str, str] = {}
        self._outermost = ""
        self._work_before = self._read_before = 0
        self.definers: dict[str, Callable[[Token], None]] = {
            "\\" + name: method
            for names, method in [
                ("newcommand renewcommand providecommand DeclareRobustCommand newrobustcmd", self._command),
                ("NewDocumentCommand RenewDocumentCommand DeclareDocumentCommand", self._document_command),
                ("newenvironment renewenvironment", self._environment),
                ("def gdef edef xdef", self._def),
                ("let LetLtxMacro NewCommandCopy", self._let),
                ("DeclareMathOperator", self._operator),
                ("DeclarePairedDelimiter", self._delimiter),
            ]
            for name in names.split()
        }

    def begin_group(self) -> None:
        self._groups.append({})

    def end_group(self) -> None:
        if self._groups:
            self.known.update(self._groups.pop())

    def expand(self, use: Token, stops: frozenset[str]) -> None:
        """Replace a macro and its arguments in the stream. No argument runs past a token in `stops`."""
        stream, macro = self._stream, self.known[use.text]
        self._require_end(use)
        if macro.starred:
            stream.take("*")
        if not all(stream.take(text) for text in macro.prefix):
            raise Unclosed
        arguments = {f"#{n}": self._argument(p, use, stops) for n, p in enumerate(macro.parameters, 1)}
        tokens: list[Token] = []
        for token in macro.body:
            if token.text in arguments:
                tokens += arguments[token.text]
                self._require_end(use, len(tokens))
            else:
                text = token.text[1:] if token.text.startswith("##") else token.text
                tokens.append(
                    Token(text, use.file, use.line, FINAL if token.depth == FINAL else use.depth + 1)
                )
        stream.put_back(tokens)

    def _argument(self, parameter: Parameter, use: Token, stops: frozenset[str]) -> list[Token]:
        if parameter.end:
            return _unwrapped(self._stream.until(parameter.end, stops))
        if parameter.default is None:
            return self._stream.argument(stops)
        given = self._stream.optional(stops)
        if given is None:
            return [Token(token.text, use.file, use.line, use.depth + 1) for token in parameter.default]
        return given

    def _require_end(self, use: Token, more: int = 0) -> None:
        """One use may make a fixed number of tokens, and more in proportion to its arguments."""
        stream = self._stream
        if use.depth == 0 and not more and stream.read != self._read_before and len(stream.pending) <= 2:
            self._outermost, self._work_before, self._read_before = use.text, stream.work, stream.read
        if use.text in self._runaways:
            raise Runaway(self._runaways[use.text], use)
        if use.depth > caps.NESTING:
            name, fault = use.text, "is recursive"
        elif stream.work + more - self._work_before > caps.MACRO_TOKENS + 50 * (
            stream.read - self._read_before
        ):
            name, fault = self._outermost, f"expands to more than {caps.MACRO_TOKENS:,} tokens"
        else:
            return
        self._runaways[name] = f"the macro {name} {fault}"
        self._work_before = stream.work
        stream.pending = [token for token in stream.pending if token.depth == 0]
        raise Runaway(self._runaways[name], use)

    def _define(self, name: str, macro: Macro, local: bool = True) -> None:
        if not name.startswith("\\") or self._reserved(name):
            return
        if local and self._groups and name in self.known:
            self._groups[-1].setdefault(name, self.known[name])
        self.known[name] = macro
        self._runaways.pop(name, None)

    def _name(self) -> str:
        self._stream.take("*")
        return joined(self._stream.argument(_ONE_PARAGRAPH)).strip()

    def _parameters(self) -> tuple[Parameter, ...]:
        count = joined(self._stream.optional() or []).strip()
        if not re.fullmatch("[1-9]", count):
            return ()
        return (Parameter(self._stream.optional()),) + (Parameter(),) * (int(count) - 1)

    def _command(self, definer: Token) -> None:
        name, parameters, body = self._name(), self._parameters(), self._stream.argument()
        if definer.text != r"\providecommand" or name not in self.known:
            self._define(name, Macro(body, parameters))

    def _document_command(self, definer: Token) -> None:
        name, signature, body = self._name(), joined(self._stream.argument()), self._stream.argument()
        kinds = list(re.finditer(r"m|O\{([^{}]*)\}|(\S)", signature.replace("+m", "m")))
        if any(kind[2] for kind in kinds):
            self._define(name, Macro(_tokens(r"\unreadmacro")))
        else:
            parameters = [Parameter(None if kind[0] == "m" else _tokens(kind[1])) for kind in kinds]
            self._define(name, Macro(body, tuple(parameters)))

    def _environment(self, definer: Token) -> None:
        name, parameters = self._name(), self._parameters()
        begin, end = self._stream.argument(), self._stream.argument()
        self._define(rf"\begin{{{name}}}", Macro(begin, parameters))
        self._define(rf"\end{{{name}}}", Macro(end))

    def _def(self, definer: Token) -> None:
        name = self._name()
        self._stream.peek()
        prefix: list[str] = []
        ends = [prefix]
        for token in self._stream.until(["{"], _ONE_PARAGRAPH):
            if token.text.startswith("#"):
                ends.append([])
            else:
                ends[-1].append(token.text)
        body = self._stream.until(["}"], frozenset())
        if definer.text in (r"\edef", r"\xdef"):
            body = [part for token in body for part in self._present_meaning(token)]
            caps.require(len(body), caps.MACRO_TOKENS, f"the number of tokens in {name}")
        parameters = tuple(Parameter(end=end) for end in ends[1:])
        self._define(name, Macro(body, parameters, tuple(prefix)), definer.text in (r"\def", r"\edef"))

    def _present_meaning(self, token: Token) -> list[Token]:
        macro = self.known.get(token.text)
        return [token] if macro is None or macro.parameters else macro.body

    def _let(self, definer: Token) -> None:
        name = self._name()
        self._stream.take("=")
        meaning = self._name()
        self._define(name, self.known.get(meaning, Macro([Token(meaning, "", 0, FINAL)])))

    def _operator(self, definer: Token) -> None:
        name, body = self._name(), self._stream.argument()
        self._define(name, Macro([*_tokens(r"\operatorname{"), *body, *_tokens("}")]))

    def _delimiter(self, definer: Token) -> None:
        name, left, right = self._name(), self._stream.argument(), self._stream.argument()
        body = [*_tokens(r"\left"), *left, *_tokens(r"#2\right"), *right]
        self._define(name, Macro(body, (Parameter(default=[]), Parameter()), starred=True))


def _unwrapped(argument: list[Token]) -> list[Token]:
    """TeX drops braces that hold the whole of a delimited argument."""
    depths = list(accumulate((token.text == "{") - (token.text == "}") for token in argument))
    return argument[1:-1] if len(depths) > 1 and depths.index(0) == len(depths) - 1 else argument


def _tokens(text: str) -> list[Token]:
    return list(tokens_in(text, "", range(text.count("\n") + 2), Margin()))
