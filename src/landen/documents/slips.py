"""The one small change to a refuted value that would make it right: a digit, or the sign of a term."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from landen.api.claim import Claim
from landen.api.numbers import agrees
from landen.api.question import Question
from landen.api.solving import solve
from landen.documents.extent import points_to_try
from landen.notation import tree
from landen.notation.tree import Expr, substituted
from landen.notation.writer import as_text
from landen.support.errors import LandenError

_CHANGES = 1200  # that are tried
_POINTS = 3
_SIZE = 300  # characters of the value


def slip_in(question: Question, claim: Claim) -> str | None:
    """In words. It comes from the digits alone."""
    if claim.kind in ("rounded", "cut off"):
        return _in_decimal(question, as_text(claim.value))
    if claim.kind != "exact" or tree.size(claim.value) > _SIZE or tree.integrals_in(claim.value):
        return None
    points = list(islice(points_to_try(question, claim.value), _POINTS))
    for words, changed in islice(_changes(claim.value), _CHANGES) if points else ():
        with suppress(LandenError):
            if all(agrees(solution, substituted(changed, values)) for values, solution in points):
                return f"it seems right with {words}"
    return None


def _in_decimal(question: Question, text: str) -> str | None:
    digits = len(text.replace(".", "").lstrip("-0"))
    if question.parameters or digits < 3 or "e" in text:
        return None
    true = str(solve(question).value.decimal(digits))
    return f"one digit is wrong, as it should read {true}" if true in _misprints(text) else None


def _changes(e: Expr) -> Iterator[tuple[str, Expr]]:
    if e.head == "number" and e.text.isdigit():
        others = (text for text in _misprints(e.text) if not text.startswith("0"))
        yield from ((f"{text} for {e.text}", Expr("number", text=text)) for text in others)
    for k, arg in enumerate(e.args):
        options = _changes(arg)
        if e.head == "+":
            term = as_text(arg.args[0] if arg.head == "neg" else arg)
            options = iter([(f"the other sign for {term}", tree.negative(arg)), *options])
        for words, changed in options:
            yield words, e._replace(args=(*e.args[:k], changed, *e.args[k + 1 :]))


def _misprints(text: str) -> Iterator[str]:
    """With a digit dropped, changed, doubled or swapped with the next."""
    found = []
    for k, old in enumerate(text):
        before, after = text[:k], text[k + 1 :]
        if old.isdigit():
            found += [before + new + after for new in ("", *"0123456789", 2 * old)]
            found.append(before + after[:1] + old + after[1:])
    return (other for other in dict.fromkeys(found) if other and other != text)
