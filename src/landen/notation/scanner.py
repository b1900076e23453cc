r"""Tokens of a whole formula in LaTeX or Unicode. What cannot be read becomes a token of kind "problem".

Letters come one by one. TeX's arguments get their braces, so that \frac12, x^n and x² have one shape.
Braces that only wrap, as those of \boxed, are dropped. |x| comes out as Abs(x).
"""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from landen.notation.tokens import GREEK, Token, classify, plain_text, printable
from landen.notation.vocabulary import CONNECTIVES, MORE_FUNCTIONS, TOKENS
from landen.support import caps

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,80}\}){0,80}\}){0,200}\}"
_END = r"(?![A-Za-z])"
_FONT = r"\\(?:math(?:rm|it|op)|operatorname\*?|text(?:rm|it|up|normal|bf)?|[mh]box|emph)"
_RAISED, _LOWERED = "⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿⁱᵃᵇᶜᵈᵏᵐᵖʳˢᵗˣʸᶻ", "₀-₉₊₋₌ₐₖₘₙᵢⱼ"
_PATTERN = re.compile(
    rf"""(?P<sign> [}}()^_+] | \{{(?!\s*\\) | =(?![=:]) ) | (?P<blank> \s+ )  # the commonest go first
    | (?P<recurring> [0-9]+\.[0-9]*\([0-9]+\) )
    | (?P<number> (?:[0-9]+(?:\.[0-9]+(?:\\[,;\ ][0-9]{{3,5}}(?![0-9^]))*)?|\.[0-9]+) )
    | (?P<pv> (?: (?:{_FONT}\s*\{{|\{{\\rm\b)\s* )? (?:P\.?\s?V|p\.?\s?v|V\.\s?P|v\.\s?p)\.?\s*\}}?
        (?=(?:\s|\\[,;:!\ ]|~){{0,20}}(?:\\int|∫))
        | (?: \\(?:mathcal|mathscr|mathrm|operatorname|text)\s*(?:\{{P\}}|P) | \{{\\cal\ P\}} | \\(?:pv|PV)
            | -(?:\s*\\!){{3,}} )
        (?=(?:\s|\\[,;:!\ ]|~){{0,20}}(?:\\int|∫)) )
    | (?P<letters> [A-Za-z]+ )
    | (?P<command> \\(?:frac|int|infty|pi|sqrt|sum|sin|cos|log){_END} )
    | (?P<space> \\[\s,;:>] | \\\\[,;!] | ~ | \\(?:thin|med|thick|en)space{_END} )
    | (?P<gap> \\hspace\*?{_GROUP} | \\hskip\s*[0-9.]{{1,9}}\s*[a-z]{{2}} )
    | (?P<dollar> \$ )
    | (?P<set> (?: \\(?:mathbb|Bbb|mathbf|mathds)\s*(?:\{{\s*[RNZQC]\s*\}}|[RNZQC]) | [ℝℕℤℚℂ]
        | \{{\\(?:mathbb|Bbb|bf)\s*(?:\{{[RNZQC]\}}|[RNZQC])\}} | \\(?:RR?|NN?|ZZ?){_END} )
        (?P<part> [_^](?:[-+*0]|\{{\s*(?:[-+*0]|(?:>|\\geq?|≥)\s*[01])\s*\}}) | [₊⁺₀] )? )
    | (?P<skip> &(?!&) | \\\\(?:\[[0-9.]{{1,9}}[a-z]{{2}}\])? | \\[!()\[\]/]
        | \\(?:[hv]?phantom|(?:text)?color|label|tag\*?|vspace\*?)\s*{_GROUP}
        | \\(?:stackrel|overset|underset)\s*(?!\{{[^=]{{0,12}}def){_GROUP}
          (?=\s*\{{?\s*(?:[=<>]|\\(?:approx|sim|[lg]e|equiv|to|implies|(?:[Ll]ong)?[Rr]ightarrow)))
        | \\(?:begin|end)\{{(?:equation|align|aligned|gather|split|multline|eqnarray|displaymath)\*?\}}
        | \\(?:(?:pre|post)display)?penalty\s*=?\s*-?[0-9]+
        | \\(?:left|right)(?:\s*\.|(?![A-Za-z|]|\\vert))
        | \\(?:[bB]igg?[lrm]?|(?:display|text|script)style|(?:no)?limits|nonumber|notag|boxed|strut|mathstrut
            |math(?:rel|bin|ord)|ensuremath|qty|smash|[lL]arge|small|qed(?:here)?|blacksquare|square){_END} )
    | (?P<environment> \\(?:begin|end)\s*\{{[A-Za-z*]{{1,20}}\}} )
    | \\d (?P<variable>[xytuz]){_END}
    | (?P<definition> \\(?:stackrel|overset)\s*{_GROUP}\s*(?:=|\{{=\}}) | :\s+= )
    | (?P<brace> \\(?:under|over)brace{_END} )
    | (?: {_FONT}\s*\{{(?:\s|\\,|\\rm\b)* | \{{\s*\\rm\b\s* ) (?P<upright>[A-Za-z]+) \s*\}}
    | \\(?:mathrm|rm|operatorname|text)\s+ (?P<roman>[A-Za-z])
    | (?P<text> (?:{_FONT}\s*\{{) | \{{\s*\\rm\b )
    | (?P<raised> [{_RAISED}]+ (?:(?<=[⁺⁻])∞)? ) | (?P<lowered> [{_LOWERED}]+ (?:(?<=[₊₋])[∞π])? )
    | (?P<fraction> [¼-¾⅐-⅞] )
    | (?P<symbol> \\(?:left|right)(?:\||\\vert) | \\not= | \\mathcal\{{O\}} | \\[A-Za-z]+ | \\.
        | \.\.\. | \*\* | [:=<>]= | =: | (?<=\s)!= | -> | && | . )""",
    re.VERBOSE | re.DOTALL,
)
_NAMED = "|".join(sorted(MORE_FUNCTIONS.keys() - {"re", "im", "tg"}, key=len, reverse=True))
# In a run of letters: asinx is a*sin(x) or asin(x), so the short inverse names count only before a bracket.
_TEX_WORD = re.compile(rf"(?!a(?:sin|cos|tan|cot)h?+(?!\())(?:{_NAMED})|.")
_PLAIN_WORD = re.compile(
    rf"{_TEX_WORD.pattern[:-2]}|infinity|infty|inf|oo|[pP]i|{'|'.join(GREEK.values())}|."
)
_LABEL = re.compile(rf"\s*[_^]\s*(?:{_GROUP}|\\[A-Za-z]+|.)")
_ARGUMENTS = {"^": 1, "_": 1, "frac": 2, "binom": 2}
_SUBSETS = {"": "", "+": ">", ">0": ">", "-": "<", "0": ">=", "≥0": ">=", "≥1": ">", "*": "Ne"}
OPENING, CLOSING = ("(", "[", "{"), (")", "]", "}")
ENDS_OPERAND = {"number", "fraction", "name", "pi", "oo", "euler", "imaginary", "!", "'", "dots", "set"}
ENDS_OPERAND.update(CLOSING)


class Scan(NamedTuple):
    source: str
    tokens: list[Token]
    tex: bool  # whether TeX's rules hold
    doubts: dict[int, str]  # by the start of a token
    spaced: set[int]  # the starts of the tokens that follow a space such as \,


class _Group(NamedTuple):
    role: str  # "argument", "braces", "labelled", "text", "bracket", or the function that bars stand for
    place: int  # of its opening token
    owed: int  # the arguments that are still to come after it


def scan(source: str) -> Scan:
    caps.require(len(source), caps.CHARACTERS, "the length of the text")
    return _Scanner(source).run()


class _Scanner:
    def __init__(self, source: str) -> None:
        self.source = source
        self.text = source if source.isascii() else source.translate({ord(c): _plain(c) for c in set(source)})
        self.tex = re.search(r"\\[A-Za-z]", source) is not None
        self.tokens: list[Token] = []
        self.groups: list[_Group] = []
        self.dropped: set[int] = set()  # places of opening braces
        self.stating: set[int] = set()  # places of the braces that hold a relation
        self.dividing: set[int] = set()  # and of those that hold \over or \choose
        self.closed = -1  # the place at which the latest round bracket to be closed was opened
        self.doubts: dict[int, str] = {}
        self.spaced: set[int] = set()
        self.at = self.owed = self.spaces = 0
        self.prose = False

    def run(self) -> Scan:
        is_long = 10 * len(self.text) > caps.TOKENS  # no character makes ten tokens
        while match := _PATTERN.match(self.text, self.at):
            if is_long:
                coming = len(match["letters"] or match["raised"] or match["lowered"] or "")
                caps.require(len(self.tokens) + coming, caps.TOKENS, "the number of symbols read so far")
            self.at = match.end()
            self.read(match)
        self.abandon_bars()
        tokens = [token for place, token in enumerate(self.tokens) if place not in self.dropped]
        return Scan(self.source, tokens, self.tex, self.doubts, self.spaced)

    def read(self, match: re.Match[str]) -> None:
        group, (start, end) = match.lastgroup or "", match.span()
        text = match[group]
        match group:
            case "sign" | "command" | "symbol" | "fraction":
                self.symbol(group, text, start, end)
            case "blank" | "skip":
                pass
            case "letters":
                self.letters(text, start, end)
            case "number":
                self.number(text, start, end)
            case "space":
                self.spaces += 1
            case "gap":
                self.add("gap", "wide", start, end)
            case "dollar":
                self.prose = not self.prose and self.inside("text")
            case "pv":
                self.add("pv", "", start, end)
            case "environment" if text.startswith(r"\begin"):
                self.open("bracket", Token("(", "(", start, start))
                self.add(*TOKENS[r"\begin"], start, end)
            case "environment":
                self.add(*TOKENS[r"\end"], start, end)
                self.close(Token(")", ")", end, end))
            case "variable":
                self.upright("d" + text, start, end)
            case "definition":
                self.add("relation", ":=", start, end)
            case "set":
                self.add(*_set(text, match["part"] or ""), start, end)
            case "brace" if self.text.startswith("{", end):
                self.at += 1
                self.open("labelled", Token("{", "{", start, self.at))
            case "text":
                self.open("text", Token("{", "{", start, end))
                self.prose = True
            case "upright" | "roman":
                self.upright(text, start, end)
            case "recurring":
                self.add("problem", "digits in brackets may recur, or be uncertain", start, end)
            case "raised" | "lowered":
                self.script("^" if group == "raised" else "_", start, end)

    def inside(self, role: str) -> bool:
        return bool(self.groups) and self.groups[-1].role == role

    def kind(self, back: int = 1) -> str:
        return self.tokens[-back].kind if len(self.tokens) >= back else ""

    def add(self, kind: str, text: str, start: int, end: int) -> None:
        if self.spaces:
            if self.spaces > 1 and not self.owed:
                self.tokens.append(Token("gap", "thin", start, start))
            self.spaced.add(start)
            self.spaces = 0
        if kind == "relation" and self.groups:
            self.stating.add(self.groups[-1].place)
        if kind in ("over", "choose") and self.groups:
            self.dividing.add(self.groups[-1].place)
        if kind == "*" == self.kind() and text == self.tokens[-1].text == r"\times":
            return  # repeated where a line breaks
        if kind == "integral" and self.kind() == "pv":
            text, start = "pv", self.tokens.pop().start
        if self.owed and kind in ("number", "name", "pi", "oo", "euler", "imaginary", "set", "'"):
            self.open("argument", Token("{", "{", start, start))
            self.tokens.append(Token(kind, text, start, end))
            self.close(Token("}", "}", end, end))
            return
        if self.owed and kind in ("+", "-") and self.kind() in ("^", "_"):
            if self.tex:
                self.doubts[start] = (
                    "a sign after ^ or _ is read with what follows, though TeX moves it alone"
                )
        elif text in ("sqrt", "Abs"):
            self.owed = int(self.source.startswith((r"\sqrt", r"\abs"), start))
        else:
            self.owed = _ARGUMENTS.get(kind, 0)
        self.tokens.append(Token(kind, text, start, end))

    def open(self, role: str, token: Token) -> None:
        owed, self.owed = self.owed, 0
        if owed and self.tokens[-1].text == "sqrt" and token.kind == "[":
            owed += 1  # the index of a root comes before its argument
        elif owed and role in ("braces", "text"):
            self.prose = role == "text"
            role = "argument"
        self.add(*token)
        self.groups.append(_Group(role, len(self.tokens) - 1, max(owed - 1, 0)))
        if role == "text":
            self.dropped.add(len(self.tokens) - 1)

    def close(self, token: Token) -> None:
        self.abandon_bars()
        role, place, self.owed = self.groups.pop() if self.groups else _Group("bracket", 0, 0)
        self.prose = self.prose and role == "bracket"
        inner = self.tokens[place + 1 : place + 5]
        if role == "labelled" and (label := _LABEL.match(self.text, self.at)):
            self.at = label.end()
        if role == "text":
            return
        if role in ("braces", "labelled") and token.kind == "}" and self.only_wraps(place, inner):
            self.dropped.add(place)
            if place in self.stating and self.groups:
                self.stating.add(self.groups[-1].place)
            if not inner:
                self.dropped.remove(place)
                self.tokens.pop()
        elif role == "argument" and self.subscripts(place, inner):
            letter = self.tokens[place - 2]
            self.tokens[place - 2 :] = [
                Token("name", f"{letter.text}_{inner[0].text}", letter.start, token.end)
            ]
        else:
            self.closed = place if token.kind == ")" else -1
            self.tokens.append(token)

    def only_wraps(self, place: int, inner: list[Token]) -> bool:
        if place in self.stating or not inner:
            return True
        if self.closed == place + 1 and self.kind() == ")":
            return True  # f{(x)}
        if place in self.dividing or (place and self.tokens[place - 1].kind == "function"):
            return False
        if len(inner) == 2:
            return inner[0].text == "d" and inner[1].kind == "name"
        return inner[0].kind == "integral" or (len(inner) == 1 and inner[0].kind != "number")

    def subscripts(self, place: int, inner: list[Token]) -> bool:
        """Whether the group at this place is a plain subscript of a letter that has none."""
        if place < 2 or self.tokens[place - 1].kind != "_":
            return False
        if len(inner) != 1 or inner[0].kind not in ("name", "number", "word"):
            return False
        return self.tokens[place - 2].kind == "name" and "_" not in self.tokens[place - 2].text

    def abandon_bars(self) -> None:
        while self.groups and self.groups[-1].role in ("Abs", "floor", "ceiling"):
            place = self.groups.pop().place
            self.tokens[place] = self.tokens[place]._replace(kind="problem", text="a bar is never closed")

    def bar(self, kind: str, head: str, start: int, end: int) -> None:
        closes = self.inside(head) and (kind == "close" or (kind == "bar" and self.kind() in ENDS_OPERAND))
        if closes:
            self.groups.pop()
            self.closed = -1
            self.add(")", "|", start, end)
        elif kind == "close" or _LABEL.match(self.text, end):
            self.add("problem", "an evaluation bar is not read", start, end)
        else:
            self.add("function", head, start, start)
            self.open(head, Token("(", "|", start, end))

    def symbol(self, group: str, text: str, start: int, end: int) -> None:
        kind, meaning = _symbol(group, text)
        if kind in ("open", "close", "bar"):
            self.bar(kind, meaning, start, end)
        elif kind in OPENING:
            self.open("braces" if text == "{" else "bracket", Token(kind, text, start, end))
        elif kind in CLOSING:
            self.close(Token(kind, text, start, end))
        elif kind == "other":
            self.add("problem", f"{printable(text)} is not a known symbol", start, end)
        else:
            self.add(kind, meaning, start, end)

    def number(self, text: str, start: int, end: int) -> None:
        if self.owed and self.tex and len(text) > 1 and text[0] != ".":
            if self.owed == 1 and self.kind() != "}":
                self.doubts[start] = (
                    f"of {printable(text)} without braces only the {text[0]} is taken, as in TeX"
                )
            text, end = text[0], start + 1
            self.at = end
        elif not self.tex and (power := re.compile("[eE][-+]?[0-9]+").match(self.text, end)):
            self.doubts[start] = f"{printable(text + power[0])} is read as one number"
            text, end = text + power[0].lower(), power.end()
            self.at = end
        self.add("number", text if text.isdigit() else re.sub(r"\\.", "", text), start, end)

    def script(self, mark: str, start: int, end: int) -> None:
        self.add(mark, mark, start, start)
        self.open("argument", Token("{", "{", start, start))
        small = unicodedata.normalize("NFKC", self.text[start:end]).replace("−", "-")
        for match in re.finditer("([0-9]+)|.", small):
            kind, text = TOKENS.get(match[0]) or classify("number" if match[1] else "word", match[0])
            self.tokens.append(Token(kind, text, start + match.start(), start + match.end()))
        self.close(Token("}", "}", end, end))

    def word(self, text: str, start: int, end: int) -> None:
        self.add("connective" if text.lower() in CONNECTIVES else "word", text, start, end)

    def upright(self, text: str, start: int, end: int) -> None:
        if self.owed and self.kind() == "_":
            self.add("name", text, start, end)
        elif text in ("e", "i"):
            self.add(*classify("upright", text), start, end)
        elif text[0] == "d" and len(text) <= 2 and text != "dn":
            self.add("d", "d", start, end)
            if text[1:]:
                self.add("name", text[1], start, end)
        elif text.lower() in MORE_FUNCTIONS:
            self.add("function", MORE_FUNCTIONS[text.lower()], start, end)
        elif text in TOKENS:
            self.add(*TOKENS[text], start, end)
        elif len(text) == 1:
            self.add("name", text, start, end)
        else:
            self.word(text, start, end)

    def letters(self, run: str, start: int, end: int) -> None:
        if len(run) == 1:
            self.add(*classify("word", run), start, end)
            return
        if run in ("Re", "Im", "lim", "Res", "mod", "max", "min") and not (
            self.owed or self.text.startswith("^", end)
        ):
            self.upright(run, start, end)
            return
        pattern = _TEX_WORD if self.tex else _PLAIN_WORD
        pieces = list(pattern.finditer(self.text, start, min(end + 1, len(self.text))))
        pieces = [piece for piece in pieces if piece.start() < end]
        wordy = len(pieces) == len(run) > 3 and run[-2] != "d" and re.search("[aeiou].*[aeiou]|[ou]", run)
        known = run.lower() in CONNECTIVES or run in ("or", "odd", "is")
        if self.prose or wordy or (known and not self.text[end : end + 1].strip()):
            self.word(run, start, end)
            return
        if self.tex and "pi" in run and len(pieces) == len(run):
            self.doubts[start] = "pi without a backslash is read as p times i"
        if self.tex and self.text[max(start - 2, 0) : start] == "e^" and run[1] != "d":
            self.doubts[start] = f"of {printable(run)} without braces only the {run[0]} is raised, as in TeX"
        for piece in pieces:
            kind, text = classify("word", piece[0])
            self.add(
                "function" if text in MORE_FUNCTIONS else kind, MORE_FUNCTIONS.get(text, text), *piece.span()
            )


def _plain(c: str) -> str:
    return c if c in "ℝℕℤℚℂℜℑℓⅆ…" else plain_text(c)


@lru_cache(maxsize=1024)
def _symbol(group: str, text: str) -> tuple[str, str]:
    """Its kind, and its meaning."""
    if text.startswith(r"\up") and text[3:] in ("pi", *GREEK.values()):
        text = "\\" + text[3:]
    kind, meaning = TOKENS.get(text) or classify(group if group == "fraction" else "word", text)
    if kind == "other" and text.startswith("\\") and text[1:] in MORE_FUNCTIONS:
        return "function", MORE_FUNCTIONS[text[1:]]
    return kind, meaning


def _set(text: str, part: str) -> tuple[str, str]:
    """The letter of a set of numbers, and how its members compare with 0: "R", "Z>", "N>="."""
    letter = re.findall("[RNZQC]", unicodedata.normalize("NFKC", text))[0]
    part = re.sub(r"[_^{}\s]", "", re.sub(r"\\geq?", "≥", unicodedata.normalize("NFKC", part)))
    if part not in _SUBSETS or (part == "≥1" and letter not in "NZ") or (part == "0" and letter != "N"):
        return "problem", f"the set {printable(text)} is not known"
    return "set", letter + _SUBSETS[part]


def outermost(tokens: list[Token]) -> list[list[Token]]:
    """The tokens one by one, but each pair of brackets together with what it holds."""
    units: list[list[Token]] = []
    depth = 0
    for token in tokens:
        if depth:
            units[-1].append(token)
        else:
            units.append([token])
        if token.kind in OPENING:
            depth += 1
        elif depth and token.kind in CLOSING:
            depth -= 1
    return units
