"""Reading one side of a formula as mathematicians write it, in LaTeX or Unicode."""

from collections.abc import Container
from itertools import islice
from typing import NoReturn

from landen.notation.integral_signs import free_names, with_differentials, without_differential
from landen.notation.scanner import CLOSING, OPENING, Scan
from landen.notation.side import SideParser
from landen.notation.tokens import FUNCTIONS, Token, printable
from landen.notation.tree import BINDERS, OO, ZERO, Expr, names_in, negative, walk
from landen.notation.vocabulary import MULTIPLE

# Before a bracket, these letters are functions whatever it holds; the second kind may well be.
_FUNCTIONS = {"f", "g", "F", "G", "zeta", "psi", "Psi", "Phi", "chi"}
_OFTEN_FUNCTIONS = {
    "h",
    "u",
    "v",
    "w",
    "y",
    "phi",
    "varphi",
    "delta",
    "eta",
    "rho",
    "theta",
    "sigma",
    "gamma",
}
_DOMAINS = {"R": (negative(OO), OO), "R>": (ZERO, OO), "R>=": (ZERO, OO), "R<": (negative(OO), ZERO)}
_NO_INTERVAL = "an integral over a path, or over a set that is no interval, is not read"
_CIRCULAR = ("sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh")


class TexParser(SideParser):
    def __init__(
        self, scan: Scan, tokens: list[Token], calls: Container[str], letters: Container[str]
    ) -> None:
        tokens, self.variables = with_differentials(tokens)
        super().__init__(scan, tokens, calls, letters)
        self.integrating = False
        self.differential = -1  # the start of the last one that was a factor

    def whole(self) -> Expr:
        result = super().whole()
        marked = [node for node in walk(result) if node.head in BINDERS or node.head == "differential"]
        last_free = {name.text: name.start for name in free_names(result)} if marked else {}
        for node in marked:
            if node.head == "differential":
                self.fail("the differential must multiply the whole integrand", node.start, node.end)
            if last_free.get(node.args[1].text, -1) >= node.end:
                message = f"{printable(node.args[1].text)} stands after the end of its {node.head.lower()}"
                if node.head == "Integral":
                    message += f": brackets are needed, and {MULTIPLE}"
                self.fail(message, node.start, node.end)
        return result

    def unexpected(self, wanted: str) -> NoReturn:
        kind, _, start, end = self.next
        if kind == "_" and self.last.kind in CLOSING:
            self.fail("an evaluation bar, or a subscript on a bracket, is not read", start, end)
        if kind == "'":
            self.fail("a derivative is not read", start, end)
        if kind in ("d", "closing"):
            self.fail("a differential must multiply the whole integrand of one integral", start, end)
        super().unexpected(wanted)

    # Products

    def divides(self, start: int, above: list[Expr], below: list[Expr], token: Token, factor: Expr) -> bool:
        if token.kind in ("differential", "integral", "Sum", "Product"):
            return False
        apart = token.start in self.scan.spaced or (not self.scan.tex and below[-1].end < token.start)
        outside = apart or (token.kind == "function" and token.text != "sqrt") or token.kind == "frac"
        self.doubt(start, f"is read with its last factor {'outside' if outside else 'in'} the denominator")
        return not outside

    def check_juxtaposition(self, left: Expr, before: Token, token: Token, right: Expr) -> None:
        for factor in (left, right):
            if factor.head in ("+", "neg") and self.source[factor.start] == "{":
                self.doubt(factor.start, "is read as if its braces, which TeX does not print, were brackets")
        powered = token.kind == "number" and right.head == "^"  # n 2^n
        if before.kind == "number" or not (powered or before.kind == "differential"):
            super().check_juxtaposition(left, before, token, right)

    def term(self, until: Container[str] = ()) -> Expr:
        start, result = self.next.start, super().term(until)
        return without_differential(result) if self.differential >= start else result

    def exponent(self) -> Expr:
        mark = self.take()
        if [token.kind for token in self.ahead(4)] == ["{", "(", "name", ")"] and self.peek(4).kind == "}":
            self.fail("a derivative, or an index in brackets, is not read", mark.start, self.peek(4).end)
        if self.scan.tex and self.next.kind == "(":
            self.doubt(mark.start, "raises the whole bracket that follows, though TeX does not")
        result = self.script()
        unbraced = self.last.start == self.last.end and self.source[mark.start] == "^"
        if unbraced and not self.scan.tex and self.next.kind in ("name", "pi") and self.touches():
            self.doubt(mark.start, "is read as the whole exponent, without the letter that follows")
        return result

    def script(self) -> Expr:
        start, minus = self.next.start, self.minus()
        result = self.operand()
        return self.node("neg", (result,), start) if minus else result

    def tex_argument(self) -> Expr:
        return self.operand()

    def touches(self) -> bool:
        return self.last.end == self.next.start

    # Operands

    def atom(self) -> Expr:
        kind, text, start, _ = self.next
        if kind == "integral":
            return self.integral(self.take())
        if kind == "differential":
            self.differential = start
        if kind == "name":
            return self.named(self.take())
        if kind == "pi" and self.applied_to_a_letter():
            self.take()
            return self.node("call", self.arguments(), start, "pi")
        if kind == "function":
            return self.function(self.take())
        if kind in ("[", "{") and text != "{" and not self.holds("+", "-", "(", "integral", "Sum"):
            result = super().atom()
            self.doubt(start, "is read as a bracket, not as a whole or fractional part")
            return result
        return super().atom()

    def holds(self, *kinds: str) -> bool:
        return any(kind in kinds for _, kind in islice(self.bracket(), 1, None))

    def applied_to_a_letter(self) -> bool:
        return [token.kind for token in self.ahead(4)[1:]] == ["(", "name", ")"]

    def named(self, token: Token) -> Expr:
        """A letter, a constant, or a function with its subscripts, primes, power and arguments."""
        text, start = token.text, token.start
        stem, _, subscript = text.partition("_")
        indices: tuple[Expr, ...] = ()
        if self.next.kind == "_" and self.peek(1).kind == "{" and not subscript:
            self.take()
            indices = self.arguments()
        primes = ""
        while self.next.kind == "'":
            primes += self.take().text
        if self.is_applied(token, bool(indices or primes)):
            if subscript:
                indices = (self.node("number" if subscript.isdigit() else "name", (), start, subscript),)
            return self.application(stem + primes + "_" * len(indices), indices, start)
        if primes:
            self.fail("a derivative, or a letter with a prime, is not read", start, self.last.end)
        if subscript in self.bound and text not in self.bound:
            indices = (self.node("name", (), start, subscript),)
        if indices:
            return self.node("call", indices, start, stem + "_" * len(indices))
        if text in ("e", "i") and text not in self.bound and text not in self.letters:
            return self.euler(start) if text == "e" else self.node("I", (), start)
        return self.node("name", (), start, text)

    def is_applied(self, token: Token, marked: bool) -> bool:
        """Whether a bracket follows, perhaps after a power, that holds arguments and is no factor."""
        opening = self.after_group(1) if self.next.kind == "^" else 0
        if (bracket := self.peek(opening).kind) not in ("(", "["):
            return False
        text, stem = token.text, token.text.partition("_")[0]
        certain = text == "Gamma" or stem in _FUNCTIONS or text in self.calls
        if (bracket == "[" and not certain) or text in self.bound:
            return False
        after = self.after_group(opening)
        inside = self.ahead(after)[opening + 1 : -1]
        kinds = [t.kind for t in inside if t.kind != "-"]
        outer = [t.kind for t in self.outside_brackets(inside)]
        if "," in outer or "connective" in outer or text in self.calls or stem + "_" in self.calls:
            return True
        if text in self.letters or self.peek(after).kind == "!" or (text in ("e", "i") and opening):
            return False
        signed = inside[0].kind == "-" if inside else False
        if kinds == ["number"] and signed and self.peek(after).kind == "^":
            return False  # n(-1)^k
        if len(kinds) == 1 or stem in _FUNCTIONS or text in ("Gamma", "O", "o"):
            return True
        is_sum = "+" in outer or "-" in outer[1:]
        usual = stem in _OFTEN_FUNCTIONS or stem[0].isupper() or marked or stem != text
        if all(t.text != text for t in inside) and ((usual and not opening) or not (is_sum or opening)):
            self.doubts.append(f"{printable(text)}(...) is read as a product, not as a function")
        return False

    def application(self, text: str, indices: tuple[Expr, ...], start: int) -> Expr:
        exponent = self.exponent() if self.next.kind == "^" else None
        if text in ("O", "o"):
            self.fail("an order of growth, O(...), is no value", start, self.last.end)
        if exponent is not None and exponent.head == "neg":
            self.fail("the inverse of a function is not read", start, self.last.end)
        if self.next.kind not in OPENING:
            self.unexpected(f"the arguments of {printable(text)}")
        for place in range(self.after_group(0)):
            if self.peek(place).kind == "connective" and self.source[self.peek(place).start] == ";":
                self.pending[-1 - place] = self.peek(place)._replace(kind=",")
        found = self.arguments()
        if text == "Gamma" and len(found) == 1 and text not in self.calls:
            result = self.node("gamma", found, start)
        elif text in ("B", "beta") and len(found) == 2 and text not in self.calls:
            result = self.node("beta", found, start)
            self.doubt(start, "is read as Euler's beta function")
        else:
            result = self.node("call", indices + found, start, text)
        return result if exponent is None else self.node("^", (result, exponent), start)

    # Functions

    def function(self, token: Token) -> Expr:
        head, start = token.text, token.start
        if head in ("sqrt", "cbrt"):
            return self.root(head, start)
        if head == "binomial" and self.next.kind in OPENING:
            return self.applied(head, 2, start)
        if head == "binomial":
            self.unexpected("the arguments of the binomial")
        base = exponent = None
        if head == "log" and self.next.kind == "_":
            self.take()
            base = self.operand()
        if self.next.kind == "^":
            exponent = self.exponent()
        if exponent is not None and exponent.head == "neg" and exponent.args[0].text == "1":
            if "a" + head not in FUNCTIONS:
                self.fail(f"the inverse of {head} is not read", start, self.last.end)
            head, exponent = "a" + head, None
        argument = self.enclosed(head, start) if self.next.kind in OPENING else self.unenclosed(head, start)
        result = self.node(head, (argument,), start)
        if base is not None:
            result = self.node("/", (result, self.node("log", (base,), start)), start)
        return result if exponent is None else self.node("^", (result, exponent), start)

    def root(self, head: str, start: int) -> Expr:
        if self.source[start] == "\\" and self.next.kind == "[":
            index = super().atom()
            return self.node("root", (self.operand(), index), start)
        enclosed = self.next.kind in OPENING
        result = self.node(head, (self.operand(),), start)
        if not enclosed and self.touches() and self.next.kind in ("name", "pi", "number", "^"):
            self.doubt(start, "is read as the whole root, without what follows")
        return result

    def enclosed(self, head: str, start: int) -> Expr:
        unseen = self.next.text == "{" and self.peek(1).kind not in OPENING
        argument = super().atom()
        if self.next.kind in ("^", "!") and (unseen or head == "log"):
            self.doubt(start, "is read as a whole, to which the power or factorial that follows applies")
        if head in _CIRCULAR and self.joins() and names_in(argument).keys().isdisjoint(self.bound):
            argument = self.node("*", (argument, self.power()), argument.start)
            self.doubt(start, "is read with its last factor in the argument")
        return argument

    def joins(self) -> bool:
        """Whether a plain letter follows closely."""
        kind, text, start, _ = self.next
        apart = start in self.scan.spaced or not (self.scan.tex or self.touches())
        if kind not in ("name", "pi") or apart or text in ("e", "Gamma", *_FUNCTIONS):
            return False
        return not self.applied_to_a_letter()

    def unenclosed(self, head: str, start: int) -> Expr:
        r"""The argument of \cos 2\pi x is its first factor and the letters after it."""
        first, minus = self.next, self.minus()
        factors = [self.power()]
        while first.kind != "function" and self.joins():
            factors.append(self.power())
        argument = factors[0] if len(factors) == 1 else self.node("*", tuple(factors), factors[0].start)
        kind, text, _, _ = self.next
        rootlike = kind == "function" and text in ("sqrt", "Abs", "floor")
        follows = rootlike or kind in ("/", "frac", "number", "name", "pi", *OPENING)
        if self.bound and not names_in(argument).keys().isdisjoint(self.bound):
            follows &= text != "e" and self.next.start not in self.scan.spaced
            follows &= not (kind == "frac" and self.peek(2).kind == "differential")
        several = len(factors) > 1 and (head not in _CIRCULAR or first.kind == "frac")
        several |= head in ("re", "im") and kind in self.operands and kind != "differential"
        several |= head in _CIRCULAR and first.kind == "function" and first.text in _CIRCULAR  # a lost x?
        if several or (follows and first.kind != "function"):
            self.doubt(start, "is read as the function and its whole argument")
        return self.node("neg", (argument,), first.start) if minus else argument

    # Integrals

    def integral(self, sign: Token) -> Expr:
        if self.integrating:
            self.fail(MULTIPLE, sign.start, sign.end)
        limits = self.limits(sign)
        if not limits and not self.scan.tex:
            self.check_flattened(sign)
        text = self.variables.get(sign.start)
        self.integrating = True
        body, text = self.integrand(sign, text) if text else self.lone_integrand(sign)
        self.integrating = False
        names = names_in(body)
        if any(name.partition("_")[2] == text for name in names):
            self.fail(f"a subscript is the variable {printable(text)}", sign.start, self.last.end)
        if names and text not in names:
            self.doubt(sign.start, f"is read with an integrand that does not depend on {printable(text)}")
        variable = self.node("name", (), sign.start, text)
        if limits:
            return self.node("Integral", (body, variable, *limits), sign.start, sign.text)
        return self.node("Antiderivative", (body, variable), sign.start)

    def check_flattened(self, sign: Token) -> None:
        """Text that is copied from a page may have its limits on the line, as in ∫01 x dx."""
        kind, text, _, end = self.peek(int(self.next.kind == "-"))
        if kind == "oo" or (kind == "number" and text[0] == "0" and "." not in text):
            self.fail("the limits need their _ and ^, as in ∫_0^1", sign.start, end)
        if kind == "number" and self.touches():
            self.doubts.append(f"the {printable(text)} after ∫ is read as a factor, not as a limit")

    def integrand(self, sign: Token, variable: str) -> tuple[Expr, str]:
        self.bound.append(variable)
        leading = self.next.kind == "differential" and self.peek(1).kind != "/"
        terms = [self.term(("integral",))]
        start = terms[0].start
        if self.differential < sign.start:
            while self.next.kind in ("+", "-"):
                terms.append(self.term(("integral",)))
            if self.next.kind != "closing":
                self.fail("the differential must multiply the whole integrand", sign.start, self.last.end)
        body = terms[0] if len(terms) == 1 else self.node("+", tuple(terms), start)
        if self.next.kind == "closing":
            self.take()
        elif leading and self.may_go_on():
            self.doubt(sign.start, "is read as the whole integral, without the terms that follow")
        self.bound.pop()
        return body, variable

    def lone_integrand(self, sign: Token) -> tuple[Expr, str]:
        """Without a differential, the variable is the only letter or the only usual one."""
        if self.next.kind == "integral":
            self.fail(MULTIPLE, sign.start, self.next.end)
        body = self.term(("integral",))
        names = list(names_in(body))
        usual = [name for name in names if name in ("x", "t", "z", "theta")]
        candidates = usual or [name for name in names if name not in _FUNCTIONS]
        if len(candidates) != 1 or (not usual and len(names) > 1) or "d" in names or self.may_go_on():
            message = "the integral has no differential such as dx, and its variable or its end is not plain"
            self.fail(message, sign.start, self.last.end)
        if not usual:
            self.doubt(sign.start, f"has no differential, and is read as an integral in {candidates[0]}")
        return body, candidates[0]

    def may_go_on(self) -> bool:
        """Whether terms follow that are no integrals of their own."""
        return self.next.kind in ("+", "-") and not any(t.kind == "integral" for t in self.ahead(40))

    def limits(self, sign: Token) -> tuple[Expr, ...]:
        found: dict[str, tuple[Expr, ...]] = {}
        while self.next.kind in ("_", "^") and self.next.kind not in found:
            mark = self.take().kind
            found[mark] = (mark == "_" and self.domain()) or (self.limit(sign),)
        ends = found.get("_", ()) + found.get("^", ())
        if len(ends) not in (0, 2):
            self.fail(_NO_INTERVAL, sign.start, self.last.end)
        return ends

    def limit(self, sign: Token) -> Expr:
        kinds = [token.kind for token in self.ahead(3)]
        if kinds == ["{", "name", "="] and self.peek(1).text == self.variables.get(sign.start):
            self.replace_ahead(3, self.next)  # _{x=0}
        after = self.after_group(0)
        if after > 3 and self.peek(after - 2).kind in ("+", "-"):
            self.fail("a one-sided limit of integration is not read", sign.start, self.peek(after - 1).end)
        if any(token.kind in ("=", "relation", "set") for token in self.ahead(after)):
            self.fail(_NO_INTERVAL, sign.start, self.peek(after - 1).end)
        result = self.script()
        if not self.scan.tex and self.next.kind == "pi" and self.touches() and result.head != "oo":
            result = self.node("*", (result, self.operand()), result.start)  # ∫_0^2π
        return result

    def domain(self) -> tuple[Expr, ...]:
        r"""The ends of \mathbb{R} or of [a, b), if such a set follows."""
        braced = self.next.kind == "{"
        first = self.peek(int(braced))
        ends: tuple[Expr, ...]
        inside = self.ahead(self.after_group(int(braced)))[int(braced) + 1 : -1]
        if first.kind == "set" and first.text in _DOMAINS and self.peek(2).kind == "}":
            self.replace_ahead(2)
            ends = _DOMAINS[first.text]
        elif first.kind in ("(", "[") and any(t.kind == "," for t in self.outside_brackets(inside)):
            self.replace_ahead(1 + int(braced))
            lower = self.sum()
            self.expect(",")
            ends = (lower, self.sum())
            self.expect("]" if self.next.kind == "]" else ")")
        else:
            return ()
        if braced:
            self.expect("}")
        return ends
