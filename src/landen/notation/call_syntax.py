"""Integrals as calls, in the languages of SymPy, Sage, Maxima, FriCAS, Mathematica and Maple."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NoReturn

from landen.notation.scanner import CLOSING, ENDS_OPERAND, OPENING, Scan, outermost
from landen.notation.side import SideParser
from landen.notation.tokens import Token, classify, plain_text, printable
from landen.notation.tree import ONE, OO, Expr, fold, names_in, negative, walk
from landen.notation.vocabulary import MORE_FUNCTIONS, MULTIPLE, TOKENS
from landen.support import caps

_INTEGRATORS = {"integrate", "Integrate", "NIntegrate", "integral", "Integral", "defint", "int", "Int"}
_CALL = re.compile(rf"(?<![\\\w])(?:{'|'.join(_INTEGRATORS)}|Eq|Sum|Product)\s*[(\[]")
_PATTERN = re.compile(
    r"""(?P<skip> (?<![^\n])[ \t]*(?: >>> | \.\.\.(?=\s) | sage: | >(?=\s) | \([0-9]+\)\s*-> ) | \(%i[0-9]+\)
        | In\s?\[[0-9]+\]:=? | (?:from\s+[\w.]+\s+)?\bimport\b[^\n;]* | \#[^\n]* | [^\S\n]+ | \n | `+
        | (?:sp|sympy|sym|sy|smp|np|math)\.(?=[A-Za-z]) | S\.(?=Pi|Infinity) | '(?=integrate|sum|product) )
    | (?P<declaration> (?:\w{1,20}(?:,[ ]?\w{1,20}){0,20}[ ]?=[ ]?)? (?:sp\.|sympy\.)?(?:symbols|Symbol|var)
        \(['"](?P<letters>[\w, ]{1,99})['"] (?P<kinds>(?:,[ ]?\w{1,20}[ ]?=[ ]?True){0,5}) \) (?=[ ]*[;\n]) )
    | (?P<number> (?:[0-9]+(?:\.(?![.A-Za-z])[0-9]*)?|\.[0-9]+) (?:(?:[eE]|\*\^)[+-]?[0-9]+)? )
    | (?P<string> "[^"\n]{0,80}" | '[^'\n]{0,80}' )
    | (?P<name> (?:%|S\.)?[A-Za-z][A-Za-z0-9_]* )
    | (?P<symbol> \\\[[A-Za-z]+\] | \.\.\.? | \*\* | [:=<>!]= | <> | -> | && | :: | // | . )""",
    re.VERBOSE | re.DOTALL,
)
_SPELLINGS = {
    **dict.fromkeys(["%plusInfinity", "PositiveInfinity"], ("oo", "")),
    **dict.fromkeys(["minf", "%minusInfinity", "S.NegativeInfinity"], ("constant", "-oo")),
    **dict.fromkeys(["assume", "assuming", "and", "$"], ("connective", "for")),
    **dict.fromkeys(["->", "→", r"\[Rule]"], ("rule", "")),
    "S.Half": ("fraction", "1/2"),
    "S.One": ("number", "1"),
    "S.Zero": ("number", "0"),
    "S.Exp1": ("euler", ""),
    "S.ImaginaryUnit": ("imaginary", ""),
    "..": ("..", ".."),
}
_HEADS = {
    **dict.fromkeys(["gamma", "Gamma", "GAMMA"], ("gamma", 1)),
    **dict.fromkeys(["beta", "Beta"], ("beta", 2)),
    **dict.fromkeys(["Rational", "Fraction"], ("/", 2)),
    **dict.fromkeys(["Pow", "Power", "pow"], ("^", 2)),
    "root": ("root", 2),
    "doublefactorial": ("factorial2", 1),
}
_SUMS = {"Sum": "Sum", "sum": "Sum", "summation": "Sum", "add": "Sum"}
_SUMS |= {"Product": "Product", "product": "Product", "mul": "Product"}
# These change the form of a value, and not the value.
_UNCHANGED = {"S", "Integer", "sympify", "simplify", "Simplify", "FullSimplify", "print", "value", "doit"}
_PRINCIPAL = ("PrincipalValue", "CauchyPrincipalValue", "principal_value")

_SIGNS_OF_LANGUAGES = {
    "Mathematica": r"(?:Integrate|Sum|Product)\s*\[",
    "Sage": r"sage:|\bintegral\(",
    "Maxima": r"%(?:pi|e|i)|minf",
}
_CONSTANTS = {"Sage": ({"e"}, {"i", "I"}), "Maxima": (set[str](), set[str]())}  # for exp(1), and for sqrt(-1)


@lru_cache(maxsize=1)
def _language(text: str) -> str:
    """Where it shows, and matters."""
    return next((language for language, sign in _SIGNS_OF_LANGUAGES.items() if re.search(sign, text)), "")


def is_call_syntax(text: str) -> bool:
    return _CALL.search(text) is not None and re.search(r"∫|\\[A-Za-z]", text) is None


def scan_calls(source: str) -> Scan:
    caps.require(len(source), caps.CHARACTERS, "the length of the text")
    tokens: list[Token] = []
    depth = 0
    for match in _PATTERN.finditer(plain_text(source)):
        caps.require(len(tokens), caps.TOKENS, "the number of symbols read so far")
        if match[0] == "\n" and depth == 0 and tokens and tokens[-1].kind in (*ENDS_OPERAND, "word"):
            tokens.append(Token("connective", "", *match.span()))
        elif match.lastgroup == "declaration":
            tokens += _declared(match)
        elif match.lastgroup != "skip":
            kind, text = _classify(match.lastgroup or "", match[0])
            if match[0] == "//" or (kind == "." and source[match.end() : match.end() + 1].isalpha()):
                kind = "method"
            depth += (kind in OPENING) - (kind in CLOSING)
            tokens.append(Token(kind, text, *match.span()))
    return Scan(source, _without_eq(tokens), False, {}, set())


def _declared(match: re.Match[str]) -> Iterator[Token]:
    """symbols('a b', positive=True) as the condition "a, b positive"."""
    kinds = re.findall(r"(\w+) ?=", match["kinds"])
    for letter in re.findall(r"\w+", match["letters"]) if kinds else ():
        yield Token("connective", "", *match.span())
        yield Token("name", letter, *match.span())
        yield from (Token("word", kind, *match.span()) for kind in kinds)


def _classify(group: str, text: str) -> tuple[str, str]:
    if text in _SPELLINGS:
        return _SPELLINGS[text]
    if text in _INTEGRATORS:
        return "integral", text
    if group == "string":
        return group, text[1:-1]
    if text in TOKENS and text not in ("res", "lim"):
        return TOKENS[text]
    if text.lower() in MORE_FUNCTIONS:
        return "function", MORE_FUNCTIONS[text.lower()]
    kind, meaning = classify("number" if group == "number" else "word", text)
    if kind == "other":
        return "problem", f"{printable(text)} is not a known symbol"
    return kind, text if kind == "name" and group == "name" else meaning


def _without_eq(tokens: list[Token]) -> list[Token]:
    """Eq(a, b), where it stands alone, as a = b."""
    units = outermost(tokens)
    ends = [True, *(unit[0].kind == "connective" for unit in units), True]
    for place, (name, bracket) in enumerate(pairwise(units)):
        if not name or name[0].text != "Eq" or not (ends[place] and ends[place + 3]):
            continue
        commas = [unit[0] for unit in outermost(bracket[1:-1]) if unit[0].kind == ","]
        if len(commas) == 1 and bracket[-1].kind == ")":
            equals = commas[0]._replace(kind="relation", text="=")
            name[:] = [equals if token == commas[0] else token for token in bracket[1:-1]]
            bracket.clear()
    return [token for unit in units for token in unit]


class CallParser(SideParser):
    operands = SideParser.operands | {"constant"}

    def whole(self) -> Expr:
        self.language = _language(self.source)
        self.mathematica = self.language == "Mathematica"
        return self.with_constants(super().whole())

    def with_constants(self, tree: Expr) -> Expr:
        """E and I are the constants unless they are bound or assumed, and so are Sage's e and i."""
        free = {name for name in names_in(tree) if name not in self.letters}
        euler, imaginary = (free & names for names in _CONSTANTS.get(self.language, ({"E"}, {"I"})))
        raised = (
            e for e in walk(tree) if e.head == "^" and e.args[0].text == "e" and e.args[1].head != "number"
        )
        if "e" in free - euler and not self.mathematica and any(raised):
            self.doubts.append("e is read as Euler's number, not as a letter")
            euler.add("e")

        def visit(node: Expr, args: list[Expr]) -> Expr:
            if node.head == "name" and node.text in euler:
                return node._replace(head="exp", args=(ONE,), text="")
            if node.head == "name" and node.text in imaginary:
                return node._replace(head="I", text="")
            if node.head == "^" and node.args[0].head == "name" and node.args[0].text in euler:
                return node._replace(head="exp", args=(args[1],))
            if node.head in ("Integral", "Sum", "Product") and args[1].head != "name":
                self.fail(f"{node.args[1].text} is both a constant and a variable", node.start, node.end)
            return node._replace(args=tuple(args))

        return fold(tree, visit)

    def divides(self, start: int, above: list[Expr], below: list[Expr], token: Token, factor: Expr) -> bool:
        return False if self.mathematica else super().divides(start, above, below, token, factor)

    def check_juxtaposition(self, left: Expr, before: Token, token: Token, right: Expr) -> None:
        if not self.mathematica or before.kind == "number":
            super().check_juxtaposition(left, before, token, right)

    def atom(self) -> Expr:
        start, result = self.next.start, self.primary()
        while self.next.kind == "method":
            self.take()
            if self.next.kind == "end":
                self.unexpected("a method")
            method = self.take()
            self.descend()
            if self.next.kind != "(":
                self.refuse(method)
            self.take()
            if method.kind == "integral":
                result = self.integral(result, start, ")")
            elif method.text in (*_UNCHANGED, *_PRINCIPAL) and self.next.kind == ")":
                self.take()
                if method.text in _PRINCIPAL:
                    result = result._replace(text="pv") if result.head == "Integral" else self.refuse(method)
            else:
                self.refuse(method)
        return result

    def refuse(self, option: Token) -> NoReturn:
        typed = printable(self.source[option.start : option.end])
        self.fail(f"the option or method {typed} is not honoured: leave it out", option.start, option.end)

    def primary(self) -> Expr:
        kind, text, start, _ = self.next
        if kind == "constant":
            self.take()
            return negative(OO)
        called = self.peek(1).kind == ("[" if self.mathematica and kind == "name" else "(")
        if kind == "integral" and self.peek(1).kind in ("(", "["):
            closing = self.opened()
            body = self.sum()
            if self.next.kind != closing:
                self.expect(",")
            return self.integral(body, start, closing)
        if kind == "function" and self.peek(1).kind not in ("(", "["):
            self.fail(f"{text} needs its argument in brackets", start, self.next.end)
        if kind != "name":
            return super().atom()
        if not called:
            return self.letter()
        if text in _SUMS:
            closing = self.opened()
            term = self.sum()
            self.expect(",")
            span = self.span()
            if len(span) != 3:
                self.fail("a sum or a product needs a letter and two ends", start, self.last.end)
            self.expect(closing)
            return self.node(_SUMS[text], (term, *span), start)
        if text == "Assuming":
            closing = self.opened()
            self.assumed.append(self.option_value())
            self.expect(",")
            result = self.sum()
            self.expect(closing)
            return result
        self.take()
        if text in _UNCHANGED:
            return self.applied(text, 1, start).args[0]
        if text == "PV":
            (inner,) = self.applied(text, 1, start).args
            if inner.head != "Integral":
                self.fail("a principal value is that of a definite integral", start, self.last.end)
            return inner._replace(text="pv")
        if text in _HEADS:
            return self.applied(*_HEADS[text], start)
        return self.node("call", self.arguments(), start, text)

    def opened(self) -> str:
        """Take a function's name and its opening bracket, and return the closing one."""
        self.take()
        return CLOSING[OPENING.index(self.take().kind)]

    def span(self) -> tuple[Expr, ...]:
        """x, or x with two ends: (x, a, b), {x, a, b}, x, a, b or x = a..b."""
        if self.next.kind in OPENING:
            found = self.arguments()
            if len(found) not in (1, 3) or found[0].head != "name":
                self.fail("a range is a letter and two ends, as in (x, 0, 1)", self.last.start, self.last.end)
            return found
        variable = self.letter()
        if self.next.kind == "=":
            self.take()
            lower = self.sum()
            self.expect("..")
            return variable, lower, self.sum()
        if self.next.kind != "," or self.is_option(1):
            return (variable,)
        self.take()
        lower = self.sum()
        if self.next.kind != ",":
            self.fail("a multiple integral, or one with a single limit, is not read", lower.start, lower.end)
        self.take()
        return variable, lower, self.sum()

    def is_option(self, place: int) -> bool:
        token = self.peek(place)
        return (
            token.kind == "string" or token.text in _PRINCIPAL or self.peek(place + 1).kind in ("=", "rule")
        )

    def integral(self, body: Expr, start: int, closing: str) -> Expr:
        """The rest of a call, after its integrand."""
        if any(node.head in ("Integral", "Antiderivative") for node in walk(body)):
            self.fail(MULTIPLE, start, body.end)
        if self.next.kind != closing:
            span = self.span()
        elif len(names := names_in(body)) == 1:
            span = tuple(names.values())
        else:
            self.fail("the call names no variable", start, self.next.end)
        principal = False
        while self.next.kind == ",":
            self.take()
            if self.next.kind in OPENING or self.peek(3).kind == "..":
                self.fail(MULTIPLE, start, self.next.end)
            if self.next.kind == "end":
                self.unexpected("an option")
            option, value = self.take(), []
            if self.next.kind in ("=", "rule"):
                self.take()
                value = self.option_value()
            setting = "".join(token.text for token in value).lower()
            if option.text == "Assumptions":
                self.assumed.append(value)
            elif option.text in _PRINCIPAL and setting in ("", "true", "false"):
                principal = setting != "false"
            else:
                self.refuse(option)
        self.expect(closing)
        if len(span) == 1:
            return self.node("Antiderivative", (body, *span), start)
        return self.node("Integral", (body, *span), start, "pv" if principal else "")

    def option_value(self) -> list[Token]:
        tokens, depth = [], 0
        while self.next.kind != "end" and (depth or self.next.kind not in (",", *CLOSING)):
            depth += (self.next.kind in OPENING) - (self.next.kind in CLOSING)
            token = self.take()
            tokens.append(token._replace(kind="relation") if token.kind == "=" else token)
        return tokens
