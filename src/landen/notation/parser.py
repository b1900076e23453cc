"""Reading tokens into a tree. Nothing is computed here, and no text is ever run as code."""

import re
from collections.abc import Container, Iterator
from itertools import islice
from typing import NoReturn

from landen.notation.piecewise import branches
from landen.notation.tokens import Token, is_letter, pointing, printable, tokenize
from landen.notation.tree import ONE, Expr, call, names_in, product, quotient, walk
from landen.notation.writer import as_text
from landen.support import caps
from landen.support.errors import InputError

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_TWO_ARGUMENTS = {"frac": "/", "binom": "binomial", "over": "/", "choose": "binomial"}
_ATOMS = {"number", "fraction", "name", "pi", "oo", "euler", "imaginary", "differential"}
OPERAND = {*_ATOMS, "function", "frac", "binom", "Sum", "Product", *_CLOSING}
# Before a bracket these are functions; the second kind only if the bracket holds a constant.
_SPECIAL = re.compile(r"Gamma|(?:Li|Ei|log|Log|ln|atan|arctan|exp|bessel)[a-z]?[_0-9]\w*")
_SPECIAL_AT_CONSTANTS = re.compile(r"zeta|gamma|beta|eta|[pP]si(?:_\w+)?|[JYKH]_?[0-9]+|[EKW]")


def parse(source: str, calls: Container[str] = ()) -> Expr:
    """A name in `calls` that a bracket follows becomes a "call" node, with any number of arguments."""
    return Parser(source, tokenize(source), calls).whole()


class Parser:
    """Reads a bare expression. The readers of whole statements are subclasses."""

    operands = OPERAND  # the kinds of token that start a factor

    def __init__(self, source: str, tokens: list[Token], calls: Container[str] = ()) -> None:
        self.source, self.calls = source, calls
        self.pending = tokens[::-1]
        self.next = tokens[0]  # which is the last of those
        self.last = Token("start", "", 0, 0)
        self.depth = 0
        self.bound: list[str] = []  # by the sums and integrals around this place

    def take(self) -> Token:
        self.last = self.pending.pop()
        self.next = self.pending[-1] if self.pending else self.last
        return self.last

    def replace_ahead(self, count: int, *tokens: Token) -> None:
        """Put these in the place of so many tokens that are to come."""
        self.pending[-count:] = reversed(tokens)
        self.next = self.pending[-1]

    def node(self, head: str, args: tuple[Expr, ...], start: int, text: str = "") -> Expr:
        return Expr(head, args, text, start, self.last.end, self.source)

    def fail(self, message: str, start: int, end: int) -> NoReturn:
        raise InputError(pointing(self.source, start, end, message))

    def ambiguous(self, start: int, first: Expr | str, second: Expr | str) -> NoReturn:
        one, other = (printable(r if isinstance(r, str) else as_text(r), 200) for r in (first, second))
        typed = printable(self.source[start : self.last.end])
        self.fail(f"{typed} is ambiguous: write {one} or {other}", start, self.last.end)

    def unexpected(self, wanted: str) -> NoReturn:
        token = self.next
        comma = re.compile(r"(\d+)(?:,|\{,\})(\d+)")
        for match in comma.finditer(self.source, max(0, token.start - 100), token.end + 100):
            if match.start() < token.start < match.end():
                whole, part = match.groups()
                other = (
                    f"{whole}{part} if the comma groups digits"
                    if len(part) == 3
                    else f"{whole}*{part} or {whole}+{part} if it stands between two numbers"
                )
                point = f"{whole}.{part} if the comma is a decimal point"
                self.fail(f"{match[0]} is ambiguous: write {point}, or {other}", *match.span())
        if token.kind == "integral":
            message = "give the integrand alone, and the limits apart from it (--from and --to)"
        elif token.kind == "end":
            message = f"the text ends where {wanted} should follow"
        else:
            message = f"expected {wanted}, not '{printable(self.source[token.start : token.end])}'"
        self.fail(message, token.start, token.end)

    def expect(self, kind: str, wanted: str = "") -> Token:
        if self.next.kind != kind:
            self.unexpected(wanted or f"'{kind}'")
        return self.take()

    def descend(self) -> None:
        self.depth += 1
        if self.depth > caps.NESTING:
            caps.require(self.depth, caps.NESTING, "the depth of nesting")

    def whole(self) -> Expr:
        if self.next.kind == "end":
            raise InputError("the expression is empty")
        result = self.sum()
        if self.next.kind in _CLOSING.values():
            self.fail("this bracket closes nothing", self.next.start, self.next.end)
        if self.next.kind != "end":
            self.unexpected("an operator")
        return result

    def sum(self) -> Expr:
        start, terms = self.next.start, [self.term()]
        while self.next.kind in ("+", "-"):
            terms.append(self.term())
        result = terms[0] if len(terms) == 1 else self.node("+", tuple(terms), start)
        if self.next.kind not in ("over", "choose"):
            return result
        head = _TWO_ARGUMENTS[self.take().kind]
        self.descend()
        den = self.sum()
        self.depth -= 1
        return self.node(head, (result, den), start)

    def minus(self) -> bool:
        negative = False
        while self.next.kind in ("+", "-"):
            negative ^= self.take().kind == "-"
        return negative

    def term(self, until: Container[str] = ()) -> Expr:
        """A product. It ends before a factor that starts with a token of a kind in `until`."""
        start, negative = self.next.start, self.minus()
        first = self.next.start
        above, operator = [self.power()], "*"
        below: list[Expr] = []
        while self.next.kind in self.operands or self.next.kind in ("*", "/"):
            if until and self.pending[-2 if self.next.kind in ("*", "/") else -1].kind in until:
                break
            if self.next.kind in ("*", "/"):
                operator = self.take().kind
                negative ^= self.minus()
                (above if operator == "*" else below).append(self.power())
                continue
            before, token = self.last, self.next
            factor = self.power()
            left = below[-1] if operator == "/" else above[-1]
            self.check_juxtaposition(left, before, token, factor)
            if operator == "/" and self.divides(first, above, below, token, factor):
                below.append(factor)
            else:
                above.append(factor)
        if len(above) == 1 and not (below or negative):
            return above[0]
        sides = [
            f[0] if len(f) == 1 else Expr("*", tuple(f), "", f[0].start, f[-1].end, self.source)
            for f in (above, below)
            if f
        ]
        result = self.node("/", tuple(sides), first) if below else sides[0]
        return self.node("neg", (result,), start) if negative else result

    def divides(self, start: int, above: list[Expr], below: list[Expr], token: Token, factor: Expr) -> bool:
        """Whether a factor that stands beside a denominator, as the x of 1/2x, is part of it."""
        if token.kind != "differential":
            num, den = product(*above), product(*below)
            self.ambiguous(start, quotient(num, product(den, factor)), product(quotient(num, den), factor))
        return False

    def check_juxtaposition(self, left: Expr, before: Token, token: Token, right: Expr) -> None:
        """A number after a factor may be a lost exponent, a group of digits or a mixed fraction."""
        if token.kind == "number" and before.kind == "number":
            if "." in token.text and before.end == token.start:
                self.fail("this number has two decimal points", before.start, token.end)
            message = "two numbers stand side by side: write them as one, or put an operator between them"
            self.fail(message, before.start, token.end)
        if token.kind == "number" and left.head in ("name", "+") and before.kind != "superscript":
            self.ambiguous(left.start, call("*", left, right), call("^", left, right))
        proper = right.head == "/" and all(side.head == "number" for side in right.args)
        if left.head == "number" and token.kind in ("fraction", "frac") and proper:
            self.ambiguous(left.start, call("+", left, right), call("*", left, right))

    def power(self) -> Expr:
        start = self.next.start
        result = self.operand()
        if self.next.kind not in ("!", "superscript", "^"):
            return result
        if self.next.kind == "!":
            self.take()
            double = self.next.kind == "!"
            if double:
                self.take()
            result = self.node("factorial2" if double else "factorial", (result,), start)
        if self.next.kind == "superscript":
            result = self.node("^", (result, self.exponent()), start)
        return self.node("^", (result, self.exponent()), start) if self.next.kind == "^" else result

    def exponent(self) -> Expr:
        token = self.take()
        if token.kind == "superscript":
            negative, result = (
                "-" in token.text,
                self.node("number", (), token.start, token.text.lstrip("+-")),
            )
        else:
            self.descend()
            negative, result = self.minus(), self.power()
            self.depth -= 1
        return self.node("neg", (result,), token.start) if negative else result

    def operand(self) -> Expr:
        if self.next.kind not in OPERAND:
            self.unexpected("a number, a letter or an opening bracket")
        token = self.take()
        kind, text, start, _ = token
        if kind == "number":
            return self.node(kind, (), start, text)
        if kind == "{" and self.next.kind == "number" and self.pending[-2].kind == "}":  # most exponents
            digits, _ = self.take().text, self.take()
            return self.node("number", (), start, digits)
        if kind == "name" and self.next.kind == "(" and text in self.calls:
            return self.node("call", self.arguments(), start, text)
        if text == "binomial" or (text == "C" and self.pair_follows()):
            pair = self.arguments() if self.next.kind in _CLOSING else ()
            if len(pair) != 2:
                self.fail("a binomial takes two arguments, as in binomial(6, 3)", start, self.last.end)
            return self.node("binomial", pair, start)
        if kind == "name" and self.next.kind in _CLOSING:
            constant, typed = self.constant_follows(), self.source[start : token.end]
            if text == "Gamma" or typed == "gamma":
                return self.node("gamma", (self.operand(),), start)
            if text in ("beta", "Beta") and self.pair_follows():
                return self.applied("beta", 2, start)
            if text == "Piecewise":
                return self.node(text, branches(self), start)
            if text in ("Sum", "Product"):
                return self.sum_call(text, start)
            special = _SPECIAL.fullmatch(text) or (constant and _SPECIAL_AT_CONSTANTS.fullmatch(text))
            if special or typed in ("gamma", "zeta") or (text.isalpha() and not is_letter(text)):
                message = "is no function or constant that is known; a product needs its *"
                self.fail(f"{printable(text)}(...) {message}", start, token.end)
        if self.bound and kind == "name" and text.partition("_")[2] in self.bound:
            stem, _, index = text.partition("_")
            return self.node("call", (self.node("name", (), start, index),), start, stem + "_")
        if kind in ("name", "differential", "pi", "oo"):
            return self.node(kind, (), start, "" if kind in ("pi", "oo") else text)
        if kind == "fraction":
            return self.node("/", tuple(self.node("number", (), start, n) for n in text.split("/")), start)
        if kind == "euler":
            return self.node("exp", (self.exponent() if self.next.kind == "^" else ONE,), start)
        if kind == "imaginary":
            return self.node("I", (), start)
        self.descend()
        if kind in ("frac", "binom"):
            result = self.node(_TWO_ARGUMENTS[kind], (self.tex_argument(), self.tex_argument()), start)
        elif kind == "function":
            result = self.function(token)
        elif kind in ("Sum", "Product"):
            result = self.sum_sign(token)
        else:
            result = self.sum()
            if self.next.kind == "end":
                self.fail("this bracket is never closed", start, token.end)
            if self.next.kind != _CLOSING[kind]:
                self.unexpected(f"'{_CLOSING[kind]}'")
            self.take()
            result = self.node(result.head, result.args, start, result.text)
        self.depth -= 1
        return result

    def bracket(self) -> Iterator[tuple[int, str]]:
        """The depth and the kind of each of the first tokens in the bracket that follows."""
        depth = 0
        for token in islice(reversed(self.pending), 200):
            depth += (token.kind in _CLOSING) - (token.kind in _CLOSING.values())
            if depth < 1:
                return
            yield depth, token.kind

    def pair_follows(self) -> bool:
        """Whether a bracket follows that holds a comma of its own, as in C(6, 3)."""
        return (1, ",") in self.bracket()

    def constant_follows(self) -> bool:
        return all(kind != "name" for _, kind in self.bracket())

    def arguments(self) -> tuple[Expr, ...]:
        closing = _CLOSING[self.take().kind]
        self.descend()
        found = [self.sum()]
        while self.next.kind == ",":
            self.take()
            found.append(self.sum())
        if self.next.kind != closing:
            self.unexpected(f"'{closing}'")
        self.take()
        self.depth -= 1
        return tuple(found)

    def applied(self, head: str, count: int, start: int) -> Expr:
        found = self.arguments()
        if len(found) != count:
            self.fail(f"{head} takes {count} argument(s), not {len(found)}", start, self.last.end)
        return self.node(head, found, start)

    def letter(self) -> Expr:
        token = self.expect("name", "a letter")
        return self.node("name", (), token.start, token.text)

    def sum_call(self, head: str, start: int) -> Expr:
        """Sum(term, (j, first, last))."""
        closing = _CLOSING[self.take().kind]
        self.descend()
        term = self.sum()
        self.expect(",")
        if self.next.kind not in _CLOSING:
            self.unexpected("a range such as (j, 0, n)")
        span = self.arguments()
        if len(span) != 3 or span[0].head != "name":
            self.fail("a range is a letter and two ends, as in (j, 0, n)", start, self.last.end)
        self.expect(closing)
        self.depth -= 1
        return self.node(head, (term, *span), start)

    def sum_sign(self, sign: Token) -> Expr:
        r"""\sum_{j=first}^{last} takes the product that follows it. \prod stops at the next such sign."""
        last = self.upper_end() if self.next.kind == "^" else None
        for kind in ("_", "{", "name", "="):
            if self.next.kind != kind:
                self.fail("a sum or a product needs a range such as _{j=0}^{n}", sign.start, self.next.end)
            if kind == "name":
                index = self.letter()
            else:
                self.take()
        first = self.sum()
        self.expect("}")
        if last is None:
            last = self.upper_end()
        self.bound.append(index.text)
        term = self.term(("Sum", "Product", "integral") if sign.kind == "Product" else ())
        self.bound.pop()
        self.check_reach(sign, term, index.text)
        return self.node(sign.kind, (term, index, first, last), sign.start)

    def upper_end(self) -> Expr:
        self.expect("^", "the end of the range")
        if self.next.kind == "number" and len(self.next.text) > 1:
            self.fail("TeX raises one digit only: put braces around the end", self.next.start, self.next.end)
        return self.tex_argument()

    def check_reach(self, sign: Token, term: Expr, index: str) -> None:
        """Refuse a term whose last factors may as well stand outside the sum or the product."""
        while term.head == "neg" or (term.head == "/" and term.args[1].head in ("Sum", "Product")):
            if term.head == "/" and term.args[1].args[1].text == index:
                self.fail("a quotient of sums needs brackets", sign.start, term.end)
            term = term.args[0]
        slashed = term.head == "/" and "/" in self.source[term.args[0].end : term.args[1].start]
        if sign.kind != "Product" or not (slashed or term.head == "*") or term.end > term.args[-1].end:
            return  # one factor, or brackets around all
        if index not in names_in(term.args[-1]):
            self.fail(
                "it is not plain where the product ends: put its term in brackets", sign.start, term.end
            )

    def tex_argument(self) -> Expr:
        r"""Without braces TeX takes one character, as in \frac12."""
        kind, text, start, end = self.next
        if kind == "number" and len(text) > 1 and text.isdigit():
            first, rest = Token(kind, text[0], start, start + 1), Token(kind, text[1:], start + 1, end)
            self.replace_ahead(1, first, rest)
        return self.operand()

    def function(self, token: Token) -> Expr:
        (head, _, subscript), start = token.text.partition("_"), token.start
        radical, tex = head in ("sqrt", "cbrt"), self.source[start] == "\\"
        if radical and tex:
            index = self.operand() if self.next.kind == "[" else None
            self.check_radicand(start, index)
            if index is not None:
                return self.node("root", (self.operand(), index), start)
        spelling = self.source[start : token.end] + self.next.kind
        if spelling in ("log(", "Log[") and self.pair_follows():
            pair = self.arguments()
            if len(pair) != 2:
                self.fail("a logarithm takes a number and a base, as in log(8, 2)", start, self.last.end)
            logarithms = tuple(self.node("log", (side,), start) for side in pair)
            return self.node("/", logarithms if spelling == "log(" else logarithms[::-1], start)
        exponent = self.exponent() if self.next.kind in ("^", "superscript") and not radical else None
        if exponent is not None and exponent.head != "number":
            self.fail(f"put the power after the argument, as in {head}(1)^-1", start, self.last.end)
        bare = self.next.kind not in _CLOSING
        argument = self.power() if bare and not radical else self.operand()
        result = self.node(head, (argument,), start)
        doubtful = {"pi", "number"} if radical else {"pi", "number", "name", "/", "("}
        if bare and self.next.kind in doubtful and not any(e.head == "name" for e in walk(argument)):
            operator = self.take().kind if self.next.kind == "/" else "*"
            rest = self.power()
            self.ambiguous(start, call(head, call(operator, argument, rest)), call(operator, result, rest))
        if subscript not in ("", "e"):
            base = self.node("number" if subscript.isdigit() else "name", (), start, subscript)
            result = self.node("/", (result, self.node("log", (base,), start)), start)
        return result if exponent is None else self.node("^", (result, exponent), start)

    def check_radicand(self, start: int, index: Expr | None) -> None:
        r"""Of \sqrt23, TeX puts only the 2 under the root."""
        kind, text, first, _ = self.next
        if kind in ("number", "name") and self.source[first].isalnum() and not is_letter(text):
            self.take()
            root = "sqrt({})" if index is None else f"{{}}^(1/{as_text(index)})"
            self.ambiguous(start, root.format(text), f"{text[1:]}*{root.format(text[0])}")
