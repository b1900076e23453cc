"""What a sign of integration reaches: its differential, found before parsing, and the names outside it."""

from collections.abc import Iterator
from itertools import accumulate

from landen.notation.scanner import CLOSING, ENDS_OPERAND, OPENING
from landen.notation.tokens import Token
from landen.notation.tree import BINDERS, ONE, Expr, walk
from landen.notation.vocabulary import MULTIPLE
from landen.support import caps


def with_differentials(tokens: list[Token]) -> tuple[list[Token], dict[int, str]]:
    """The tokens, and the variable of each integral that names one, by the start of its sign.

    A differential that closes its integrand becomes a token "closing", and one that is a factor of it a
    token "differential". Any other d stays a letter."""
    if len(tokens) > caps.NESTING:
        depths = accumulate((token.kind in OPENING) - (token.kind in CLOSING) for token in tokens)
        caps.require(max(depths), caps.NESTING, "the depth of nesting")
    places = [place for place, token in enumerate(tokens) if token.text == "d" or token.kind == "integral"]
    if not places:
        return tokens, {}
    finder = _Finder(tokens)
    changed: dict[int, Token | None] = {}
    variables = {}
    for place in places:
        token = tokens[place]
        if finder.is_derivative(place):
            changed[place] = token._replace(kind="problem", text="a derivative is not read")
        if token.kind != "integral":
            continue
        first = finder.after_limits(place + 1)
        found = list(finder.candidates(first, len(tokens), 0))
        found = [(d, depth) for d, depth in found if tokens[d].kind == "d"] or found
        if len(found) > 1:
            changed[place] = token._replace(
                kind="problem", text=f"{MULTIPLE}, and this has two differentials"
            )
        elif found:
            ((d, depth),) = found
            variable = tokens[d + 1]
            closes = depth == 0 and d > first and finder.closes(d)
            kind = "closing" if closes else "differential"
            changed[d], changed[d + 1] = Token(kind, variable.text, tokens[d].start, variable.end), None
            if closes and tokens[d - 1].kind == "*":
                changed[d - 1] = None
            variables[token.start] = variable.text
    marked = map(changed.get, range(len(tokens)), tokens)
    return [token for token in marked if token is not None], variables


def _partners(tokens: list[Token]) -> dict[int, int]:
    """For the place of each opening bracket, that of the closing one, of any shape: [0, 1) is a pair."""
    found, waiting = {}, []
    for place, token in enumerate(tokens):
        if token.kind in OPENING:
            waiting.append(place)
            found[place] = len(tokens) - 1
        elif token.kind in CLOSING and waiting:
            found[waiting.pop()] = place
    return found


class _Finder:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens, self.closing = tokens, _partners(tokens)

    def kind(self, place: int) -> str:
        return self.tokens[place].kind if 0 <= place < len(self.tokens) else "end"

    def after(self, place: int) -> int:
        return self.closing.get(place, place) + 1

    def after_limits(self, place: int) -> int:
        while self.kind(place) in ("_", "^"):
            place = self.after(place + 2 if self.kind(place + 1) in ("+", "-") else place + 1)
        return place

    def is_pair(self, place: int) -> bool:
        """Whether a d and a letter start here."""
        is_d = self.tokens[place].text == "d"
        return is_d and self.kind(place + 1) == "name" and self.tokens[place + 1].text != "d"

    def is_derivative(self, place: int) -> bool:
        """Whether the dx of d/dx starts here."""
        if not self.is_pair(place):
            return False
        if self.kind(place - 1) in ("/", "over"):
            return True
        below = (self.kind(place - 2), self.kind(place - 1)) == ("}", "{")
        return below and self.kind(self.after_limits(place + 2)) == "}"

    def level(self, place: int, end: int) -> Iterator[int]:
        """The places outside inner brackets, up to the next integral."""
        while place < end and self.kind(place) not in ("integral", "over", *CLOSING):
            yield place
            place = self.after(place)

    def candidates(self, first: int, end: int, depth: int) -> Iterator[tuple[int, int]]:
        """The place and the depth of each pair such as dx that multiplies all that is around it."""
        caps.require(depth, caps.NESTING, "the depth of nesting")
        places = list(self.level(first, end))
        if depth and any(self.kind(p) in ("+", "-") and self.kind(p - 1) in ENDS_OPERAND for p in places):
            return
        denominators = {self.after(p + 1) for p in places if self.kind(p) == "frac"}
        for place in places:
            if self.is_pair(place) and self.kind(place + 2) != "^" and not self.is_derivative(place):
                yield place, depth
            elif self.kind(place) in OPENING and place not in denominators:
                applied = self.kind(place - 1) in ("^", "_", "/", "function", "binom")
                if not applied and self.kind(self.after(place)) != "^":
                    yield from self.candidates(place + 1, self.after(place), depth + 1)

    def closes(self, d: int) -> bool:
        """Whether the integrand is over: x dx/(1 + x) goes on, since the rest of the term holds x."""
        if self.kind(d - 1) in ("+", "-"):
            return False
        if self.kind(d + 2) == "*":
            return True
        for place in self.level(d + 2, len(self.tokens)):
            if self.kind(place) in ("+", "-"):
                break
            inside = self.tokens[place : self.after(place)]
            if any(token.kind == "integral" for token in inside):
                break
            if any(token.text == self.tokens[d + 1].text for token in inside):
                return False
        return True


def free_names(tree: Expr) -> Iterator[Expr]:
    """Every free occurrence of a name."""
    for node in walk(tree, BINDERS):
        if node.head == "name":
            yield node
        elif node.head in BINDERS:
            body, variable, *ends = node.args
            for end in ends:
                yield from free_names(end)
            yield from (name for name in free_names(body) if name.text != variable.text)


def without_differential(term: Expr) -> Expr:
    if term.head == "differential":
        return ONE._replace(start=term.start, end=term.end, source=term.source)
    if term.head in ("neg", "/"):
        return term._replace(args=(without_differential(term.args[0]), *term.args[1:]))
    if term.head != "*":
        return term
    factors = tuple(factor for factor in term.args if factor.head != "differential")
    return factors[0] if len(factors) == 1 else term._replace(args=factors)
