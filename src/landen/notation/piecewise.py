"""Reading SymPy's Piecewise, And and Or, as results are written."""

from typing import Protocol

from landen.notation.tokens import Token
from landen.notation.tree import Expr, call


class Reader(Protocol):
    depth: int

    @property
    def next(self) -> Token: ...
    def take(self) -> Token: ...
    def expect(self, kind: str, wanted: str = "") -> Token: ...
    def descend(self) -> None: ...
    def sum(self) -> Expr: ...


def branches(reader: Reader) -> tuple[Expr, ...]:
    """From ((value, condition), …, (value, True))."""
    found: list[Expr] = []
    reader.descend()
    reader.expect("(")
    while True:
        reader.expect("(", "a branch such as (0, a > 0)")
        found.append(reader.sum())
        reader.expect(",")
        if reader.next.text == "True":
            break
        found.append(condition(reader))
        reader.expect(")")
        reader.expect(",", "a last branch with the condition True")
    reader.take()
    reader.expect(")")
    reader.expect(")")
    reader.depth -= 1
    return tuple(found)


def condition(reader: Reader) -> Expr:
    if reader.next.text not in ("And", "Or", "Eq", "Ne"):
        left, head = reader.sum(), reader.expect("relation", "a comparison").text
        return call(head, left, reader.sum())
    head = reader.take().text
    reader.descend()
    reader.expect("(")
    parts = [reader.sum() if head in ("Eq", "Ne") else condition(reader)]
    while len(parts) < 2 or (head in ("And", "Or") and reader.next.kind == ","):
        reader.expect(",")
        parts.append(reader.sum() if head in ("Eq", "Ne") else condition(reader))
    reader.expect(")")
    reader.depth -= 1
    return call(head, *parts)
