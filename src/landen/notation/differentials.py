r"""Telling a differential, as in \frac{dx}{1 + x^2}, from a parameter d, as in 1/(c + d x)."""

from collections import Counter
from collections.abc import Container, Iterator
from itertools import pairwise
from typing import NamedTuple

from landen.notation.parser import OPERAND, Parser
from landen.notation.tokens import Token, is_letter, printable, tokenize
from landen.notation.tree import Expr, refuse


class _Candidate(NamedTuple):
    name: Expr  # the variable that it would name, with the place of the whole differential
    width: int  # in tokens
    upright: bool  # \mathrm{d}x can be nothing else
    spaced: bool  # d x may well be a product


def parse_integrand(source: str, valued: Container[str] = ()) -> tuple[Expr, Expr | None]:
    """The integrand, and the name in its differential, which closes the text or is a factor of a term."""
    tokens = tokenize(source)
    candidates = dict(_candidates(source, tokens, valued))
    chosen = _chosen(source, tokens, candidates) if candidates else {}
    for i, (name, _, upright, _) in candidates.items():
        if upright and i not in chosen:
            refuse(name, f"the differential d{printable(name.text)} must multiply the whole integrand")
    for i in sorted(chosen, reverse=True):
        name, after = chosen[i].name, i + chosen[i].width
        alone = (not i or tokens[i - 1].kind in {*"+-*([{"}) and tokens[after].kind not in OPERAND
        tokens[i:after] = [Token("number", "1", name.start, name.end)] if alone else []
    return Parser(source, tokens).whole(), next((c.name for c in chosen.values()), None)


def _candidates(source: str, tokens: list[Token], valued: Container[str]) -> Iterator[tuple[int, _Candidate]]:
    count = Counter(token.text for token in tokens if token.kind == "name")
    for i, (token, second) in enumerate(pairwise(tokens)):
        if token.kind != "name" or token.text[0] != "d":
            continue
        width, last = (2, second) if token.text == "d" else (1, token)
        variable = second.text if width == 2 else token.text[1:]
        if last.kind != "name" or last.text == "d" or not variable[0].isalpha():
            continue
        name = Expr("name", (), variable, token.start, last.end, source)
        before, following = tokens[i - 1].kind if i else "", tokens[i + width].kind
        upright = source[token.start] in "\\{ⅆ" and (width == 2 or is_letter(variable))
        spaced = width == 2 and token.end < second.start and not upright
        if spaced:
            plausible = count["d"] == 1 or (before, following) == ("}", "end")
            plausible &= count[variable] > 1 or variable in ("x", "y", "z", "t") or following == "end"
            if plausible and not i and following in ("(", "[", "{", "name", "*"):
                refuse(name, "d {0} is ambiguous: write d{0} or d*{0}".format(printable(variable)))
            plausible &= following in ("end", "/", "}", "frac", "number")
        else:
            plausible = is_letter(variable) or variable in count
            plausible &= source[token.start] != "S" and (width == 2 or token.text not in valued)
        if upright or (plausible and before not in ("/", "^", "function", "frac")):
            yield i, _Candidate(name, width, upright, spaced)


def _chosen(source: str, tokens: list[Token], candidates: dict[int, _Candidate]) -> dict[int, _Candidate]:
    """A trial reading, with a mark for each candidate, shows where they stand."""
    marked, closing = list(tokens), set[int]()
    for i in sorted(candidates, reverse=True):
        name, after = candidates[i].name, i + candidates[i].width
        marked[i:after] = [Token("differential", str(i), name.start, name.end)]
        if (tokens[after].kind == "end" or after in closing) and tokens[i - 1].kind not in {*"+-/^"}:
            closing.add(i)
    trial = Parser(source, marked).whole()
    terms = trial.args if trial.head == "+" else [trial]
    unsigned = [term.args[0] if term.head == "neg" else term for term in terms]
    products = [term for term in unsigned if len(terms) == 1 or term.head != "differential"]
    placed = closing.union(*map(_factors, products))
    inside = {i + k for i in placed for k in range(candidates[i].width)}
    letters = {token.text for i, token in enumerate(tokens) if i not in inside}
    chosen = {}
    for i in sorted(placed):
        name, width, upright, spaced = candidates[i]
        everywhere = i in closing or len(placed) >= len(terms)
        parameter = width == 1 and tokens[i].text in letters
        if upright or (not parameter and (everywhere or (name.text in letters and not spaced))):
            chosen[i] = candidates[i]
    chosen = {i: c for i, c in chosen.items() if not c.spaced} or chosen
    names = [c.name for c in chosen.values()]
    if len(names) > len(terms) or len({name.text for name in names}) > 1:
        listed = printable(" and ".join("d" + name.text for name in names))
        refuse(names[-1], f"an integral has one differential, but here are {listed}")
    return chosen


def _factors(term: Expr) -> set[int]:
    """The marks that multiply the whole term."""
    if term.head == "differential":
        return {int(term.text)}
    above = {"*": term.args, "neg": term.args, "/": term.args[:1]}.get(term.head, ())
    return set[int]().union(*map(_factors, above))
