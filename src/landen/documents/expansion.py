"""The tokens that TeX would typeset: macros expanded, includes followed and false branches dropped."""

import os
import re

from landen.documents.files import Files
from landen.documents.macros import FINAL, Macros
from landen.documents.pieces import Margin, Notice, Token
from landen.documents.tokens import PARAGRAPH, Stream, Unclosed, joined, tokens_in
from landen.support import caps
from landen.support.errors import InputError

DISPLAYS = "equation|align|alignat|flalign|gather|multline|eqnarray|displaymath|dmath|IEEEeqnarray|empheq"
SECTIONS = "part|chapter|(?:sub){0,2}section|(?:sub)?paragraph"

# Documents redefine these for their looks, in terms of TeX's insides.
_RESERVED = re.compile(
    rf"\\(?:{SECTIONS}|[][()\\]|item|par|label|tag|input|include|begin|end|def|let|left|right|else|fi"
    r"|expandafter|csname"
    rf"|(?:begin|end)\{{(?:{DISPLAYS}|document|cases|[pbv]?matrix|array|split|aligned)\*?\}})"
)
_CONDITIONAL = re.compile(r"\\if(?:x|num|dim|odd|case|cat|[vhm]mode|inner|defined|csname|void|eof|pdf)?")
_BARE_ENVIRONMENTS = {
    "\\" + prefix + name: rf"\{prefix or 'begin'}{{{name}}}"
    for name in DISPLAYS.split("|")
    for prefix in ("", "end")
}
_ONE_PARAGRAPH = frozenset([PARAGRAPH])


class Expansion:
    def __init__(self, files: Files, margin: Margin) -> None:
        self.stream = Stream()
        self.macros = Macros(self.stream, _RESERVED.fullmatch)
        self.margin = margin
        self.stops = frozenset[str]()  # in mathematics, the tokens that no argument can hold
        self._files = files
        self._packages = set[str]()
        self._switches = {r"\iftrue": True, r"\iffalse": False}
        self._branches: list[bool] = []  # for each open conditional, whether its \else is to be dropped
        self._hidden = set[str]()  # the document's own verbatim environments
        self._actions = self.macros.definers | {
            "\\" + name: method
            for names, method in [
                ("input include subfile import subimport", self._include),
                ("usepackage RequirePackage", self._use_packages),
                ("endinput end{document}", self._end_file),
                ("begin end", self._name_environment),
                ("newif", self._new_switch),
                ("else fi", self._end_branch),
                ("lstnewenvironment DefineVerbatimEnvironment excludecomment", self._hide),
            ]
            for name in names.split()
        }

    def open(self, path: str) -> None:
        text = self._files.text(path)
        lines = range(1, text.count("\n") + 3)
        self.stream.open(path, tokens_in(text, path, lines, self.margin))

    def next(self) -> Token | None:
        """A user's `\\begin` or `\\end` is returned as well as expanded. Raises `Unclosed` and `Runaway`."""
        while token := self.stream.next():
            text = token.text
            if text[0] != "\\":
                return token
            if text in self._hidden:
                self._skip_to(text.replace("begin", "end", 1))
            elif text in self.macros.known and token.depth != FINAL:
                self.macros.expand(token, self.stops)
                if text.endswith("}"):
                    return token._replace(depth=FINAL)
            elif text in self._actions:
                self._actions[text](token)
            elif self._is_conditional(text):
                self._begin_branch(text)
            elif text in _BARE_ENVIRONMENTS:
                return token._replace(text=_BARE_ENVIRONMENTS[text])
            elif not (text.endswith(("true", "false")) and self._set_switch(text)):
                return token
        return None

    def word(self) -> str:
        """An argument that is a name."""
        return joined(self.stream.argument(_ONE_PARAGRAPH)).strip()

    def _name_environment(self, token: Token) -> None:
        if self.stream.peek() == "{":
            self.stream.put_back([token._replace(text=f"{token.text}{{{self.word()}}}")])

    def _hide(self, token: Token) -> None:
        self._hidden.add(rf"\begin{{{self.word()}}}")

    def _skip_to(self, end: str) -> None:
        while (token := self.stream.next()) and token.text != end:
            pass

    def _end_file(self, token: Token) -> None:
        if not self._branches or token.text != r"\endinput":  # else it guards against a second reading
            self.stream.close(token.file)

    def _include(self, token: Token) -> None:
        self.stream.take("*")
        name = self._file_name()
        if token.text.endswith("import"):
            name = os.path.join(name, self._file_name())
        try:
            self._follow(self._files.find(name, ".tex", token.file), token)
        except InputError as error:
            self.margin.notices.append(Notice(token.file, token.line, f"the included file {name} {error}"))

    def _file_name(self) -> str:
        if self.stream.peek() == "{":
            tokens = self.stream.argument(_ONE_PARAGRAPH)
        else:
            tokens = []
            while (token := self.stream.single()) and not token.text.isspace():
                if token.text in (PARAGRAPH, "}", r"\relax"):
                    self.stream.put_back([token])
                    break
                tokens.append(token)
        known = self.macros.known
        parts = [joined(known[token.text].body) if token.text in known else token.text for token in tokens]
        return "".join(parts).strip().strip('"')

    def _follow(self, path: str, token: Token) -> None:
        open_files = self.stream.open_files()
        caps.require(len(open_files), caps.NESTING, "the depth of includes")
        if os.path.realpath(path) in map(os.path.realpath, open_files):
            message = f"the include of {path} is recursive"
            self.margin.notices.append(Notice(token.file, token.line, message, refused=True))
        else:
            self.open(path)

    def _use_packages(self, token: Token) -> None:
        self.stream.optional()
        for name in reversed(self.word().split(",")):
            try:
                path = self._files.find(name.strip() + ".sty", ".sty", token.file)
                if path not in self._packages:
                    self._packages.add(path)
                    self.open(path)
            except InputError:
                continue  # one of TeX's own

    def _new_switch(self, token: Token) -> None:
        self._switches[self.word()] = False

    def _set_switch(self, text: str) -> bool:
        for suffix, value in (("true", True), ("false", False)):
            if text.endswith(suffix) and (name := r"\if" + text[1:].removesuffix(suffix)) in self._switches:
                self._switches[name] = value
                return True
        return False

    def _is_conditional(self, text: str) -> bool:
        return text.startswith(r"\if") and (text in self._switches or bool(_CONDITIONAL.fullmatch(text)))

    def _begin_branch(self, text: str) -> None:
        """Where the test cannot be made, both branches are read."""
        value = self._switches.get(text)
        if text == r"\ifmmode":
            value = bool(self.stops)
        elif text == r"\if" and self.stream.take("0"):
            value = self.stream.take("0")
        if value is None and self.stops:
            self.stream.put_back([Token(r"\unreadconditional", "", 0, FINAL)])
        if value is not False:
            self._branches.append(value is True)
        elif self._skip_branch() == r"\else":
            self._branches.append(False)

    def _end_branch(self, token: Token) -> None:
        if self._branches and (token.text == r"\fi" or self._branches[-1]):
            self._branches.pop()
            if token.text == r"\else":
                self._skip_branch()

    def _skip_branch(self) -> str:
        depth = 0
        while token := self.stream.next():
            if depth == 0 and token.text in (r"\else", r"\fi"):
                return token.text
            if self._is_conditional(token.text):
                depth += 1
            elif token.text == r"\fi":
                depth -= 1
        raise Unclosed
