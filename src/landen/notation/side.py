"""What the readers of a statement's sides share, whether it is a formula or a call to an algebra system."""

from collections.abc import Container
from typing import NoReturn

from landen.notation.parser import OPERAND, Parser
from landen.notation.scanner import CLOSING, OPENING, Scan, outermost
from landen.notation.tokens import Token, printable
from landen.notation.tree import ONE, Expr
from landen.support.errors import InputError

_LOOK_AHEAD = 200  # tokens; a bound keeps reading linear


class SideParser(Parser):
    operands = OPERAND | {"integral"}

    def __init__(
        self, scan: Scan, tokens: list[Token], calls: Container[str], letters: Container[str]
    ) -> None:
        end = tokens[-1].end if tokens else 0
        marked = [t._replace(kind="=") if t.text == "=" and t.kind == "relation" else t for t in tokens]
        super().__init__(scan.source, [*marked, Token("end", "", end, end)], calls)
        self.scan, self.letters = scan, letters
        self.doubts = [scan.doubts[token.start] for token in tokens if token.start in scan.doubts]
        self.assumed: list[list[Token]] = []  # conditions that stand inside the side

    def fail(self, message: str, start: int, end: int) -> NoReturn:
        raise InputError(message)

    def doubt(self, start: int, message: str) -> None:
        """Say how the text from `start` to here was read."""
        self.doubts.append(f"{printable(self.source[start : min(self.last.end, start + 99)])} {message}")

    def unexpected(self, wanted: str) -> NoReturn:
        kind, text, start, end = self.next
        if kind == "dots":
            self.fail("dots stand for terms that are not written out", start, end)
        if kind == "word":
            self.fail(f"'{printable(text)}' is not a known function or constant", start, end)
        super().unexpected(wanted)

    def whole(self) -> Expr:
        for token in reversed(self.pending):
            if token.kind == "problem":
                self.fail(token.text, token.start, token.end)
        return super().whole()

    def operand(self) -> Expr:
        self.descend()
        result = self.atom()
        self.depth -= 1
        return result

    def atom(self) -> Expr:
        return super().operand()

    def euler(self, start: int) -> Expr:
        return self.node("exp", (self.exponent() if self.next.kind == "^" else ONE,), start)

    def peek(self, place: int) -> Token:
        return self.pending[max(len(self.pending) - 1 - place, 0)]

    def ahead(self, count: int) -> list[Token]:
        return self.pending[: -count - 1 : -1]

    def after_group(self, place: int) -> int:
        """How far ahead the token lies that follows the token or the bracket at this place."""
        depth = 0
        for after in range(place + 1, place + _LOOK_AHEAD):
            kind = self.peek(after - 1).kind
            depth += (kind in OPENING) - (kind in CLOSING)
            if depth < 1 or kind == "end":
                break
        return after

    @staticmethod
    def outside_brackets(tokens: list[Token]) -> list[Token]:
        return [unit[0] for unit in outermost(tokens)]
