"""What is left of a document once its format is out of the way: words, mathematics and the breaks between."""

from enum import Enum, auto
from typing import NamedTuple

UNBALANCED = "it has an unbalanced brace"


class Token(NamedTuple):
    """A command, a special character, or a run of plain characters within one line.

    For speed a run also holds short indices with their braces, as in `a_{1}x^{2}`.
    """

    text: str
    file: str
    line: int
    depth: int = 0  # how many macros deep it was made


class Math(NamedTuple):
    tokens: list[Token]
    environment: str  # "$" if inline, and "equation" for any display without a name
    file: str
    line: int  # of the opening delimiter
    end_line: int  # of the closing one
    problem: str = ""


class Break(Enum):
    PARAGRAPH = auto()
    ITEM = auto()
    SECTION = auto()
    THEOREM = auto()  # the start of a statement whose hypotheses last to its end
    END = auto()


Piece = str | Math | Break


class Notice(NamedTuple):
    """A part of the document that was not read."""

    file: str
    line: int
    message: str
    refused: bool = False  # the document is at fault wherever it is compiled


class Margin:
    """What is noted on the way, beside the pieces."""

    def __init__(self) -> None:
        self.notices: list[Notice] = []
        self.silenced: set[tuple[str, int]] = set()  # the file and line that each `landen: ignore` means
