"""Splitting typed or pasted text into tokens. Plain text, Unicode, LaTeX and Mathematica's syntax may mix."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from landen.support import caps
from landen.support.errors import InputError

GREEK = {
    letter: (str.title if letter.isupper() else str.lower)(unicodedata.name(letter).split()[-1])
    for letter in "αβγδεζηθικμνξρστυφχψωΓΔΘΞΣΥΦΨΩ"
} | {"λ": "lambda", "Λ": "Lambda"}
VARIANTS = {c: "var" + GREEK.get(plain, "pi") for c, plain in zip("ϵϑϰϖϱςϕ", "εθκπρσφ", strict=True)}
GREEK |= VARIANTS
_DIRECT = ("sqrt", "cbrt", "exp", "log", "sin", "cos", "tan", "cot", "sec", "csc", "factorial", "binomial")
_INVERSE = ("sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "coth")
FUNCTIONS = {
    **{name: name for name in _DIRECT},
    **{prefix + name: "a" + name for name in _INVERSE for prefix in ("a", "arc")},
    **{"ar" + name: "a" + name for name in _INVERSE if name.endswith("h")},
    **{
        name: name for name in ("sinh", "cosh", "tanh", "coth", "sech", "csch", "sign", "floor", "factorial2")
    },
    "sgn": "sign",
    "ceil": "ceiling",
    "ceiling": "ceiling",
    "ln": "log",
    "abs": "Abs",
    "binom": "binomial",
}

_LOOK_ALIKES = {
    **dict.fromkeys("−‐‑‒–—﹣", "-"),
    **dict.fromkeys("·⋅∙•×∗✕\u2062", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    **dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\u2061\ufeff", " "),
    "ˆ": "^",
}
_SMALL = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻₀₁₂₃₄₅₆₇₈₉", "0123456789+-0123456789")
_SYMBOLS = {
    **dict.fromkeys(["**", ".^"], "^"),
    **dict.fromkeys([".*", r"\cdot", r"\times", r"\ast"], "*"),
    **dict.fromkeys(["./", r"\div"], "/"),
    **dict.fromkeys([r"\frac", r"\dfrac", r"\tfrac", r"\cfrac"], "frac"),
    **dict.fromkeys(["π", "%pi", r"\pi", r"\[Pi]"], "pi"),
    **dict.fromkeys(["∞", r"\infty", r"\[Infinity]"], "oo"),
    **dict.fromkeys(["%e", "ℯ", "ⅇ"], "euler"),
    **dict.fromkeys(["%i", "ⅈ", "ⅉ", r"\imath", r"\jmath"], "imaginary"),
    **dict.fromkeys(["∫", r"\int"], "integral"),
    **dict.fromkeys([r"\binom", r"\dbinom", r"\tbinom"], "binom"),
    **dict.fromkeys([r"\sum", "∑"], "Sum"),
    **dict.fromkeys([r"\prod", "∏"], "Product"),
    r"\over": "over",
    r"\choose": "choose",
    r"\{": "{",
    r"\}": "}",
    r"\lbrack": "[",
    r"\rbrack": "]",
    **{symbol: symbol for symbol in "+-*/^()[]{},!"},
}
_WORDS = {"pi": "pi", "oo": "oo", "inf": "oo", "infty": "oo", "infinity": "oo"}
_UPRIGHT = {"e": "euler", "i": "imaginary", "j": "imaginary"}
_FONT = re.compile("BOLD|SCRIPT|FRAKTUR|BLACK-LETTER|DOUBLE-STRUCK (?!ITALIC)")
_RADICALS = {"√": "sqrt", "∛": "cbrt"}
_SUBSCRIPT = r"(?:_[A-Za-z0-9]+|_\{[A-Za-z0-9]+\}|[₀-₉]+)?"
_PATTERN = re.compile(
    r"""(?P<skip> [\s$~]+ | \\[\s,;:!()\]] | \\\[(?![A-Za-z]{2,}\]) | (?:np|numpy|math|sp|sympy)\.(?=[A-Za-z])
        | \\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|textstyle|limits)(?![A-Za-z]) )
    | (?: \\(?:mathrm|operatorname|text|textrm)\s*\{ | \{\s*\\rm\b ) \s*(?P<upright>[A-Za-z]+)\s*\}
    | \\(?:mathrm|rm)\s+(?P<roman>[A-Za-z])
    | \\mathit\s*\{\s*(?P<italic>[A-Za-z]+)\s*\}
    | Symbol\(['"](?P<quoted>[^\W\d]\w*)['"]\)
    | (?P<number> (?:[0-9]+\.?[0-9]*|\.[0-9]+) (?:(?:[eE]|\*\^)[+-]?[0-9]+)? )
    | (?P<superscript> [⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+ )
    | (?P<symbol> \*\* | \.[*/^] | %(?:pi|e|i)\b | \\\[(?:Pi|Infinity)\] | \\[{}]
        | [-+*/^()\[\]{},!π∞∫ℯⅇⅈⅉ√∛] )
    | (?P<fraction> [¼-¾⅐-⅞] )
    | (?P<word> (?:[A-Za-z][A-Za-z0-9]* | \\[A-Za-z]+ | \\\[[A-Za-z]+\] | [^\W\d_]) """
    + _SUBSCRIPT
    + ") | (?P<other> [<>]= | . )",
    re.VERBOSE | re.DOTALL,
)

_COMPARES = re.compile(r"(?:Piecewise|And|Or)\s*\(")
_WHOLE = r"[∫-∳⨍]|\\(?:i*|oi*|f|dash)int(?![A-Za-z])|\b(?:N?[Ii]ntegra(?:te|l)|defint|[Ii]nt)\s*[(\[]"


class Token(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


def is_whole(text: str) -> bool:
    """Whether the text holds an integral sign or a call that integrates, and so is no bare integrand."""
    return ("nt" in text or not text.isascii()) and re.search(_WHOLE, text) is not None


def is_letter(name: str) -> bool:
    """Whether a name is one letter, Greek included, apart from any subscript."""
    stem = name.partition("_")[0]
    return len(stem) == 1 or stem in GREEK.values()


def printable(text: str, most: int = 60) -> str:
    """Users' text as it may stand in a message: short, and without control characters."""
    text = text if len(text) <= most else text[: most - 3] + "..."
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)


def pointing(source: str, start: int, end: int, message: str) -> str:
    """The message, with the text below it and a mark under the place."""
    if not source:
        return message
    first = max(0, start - 40)
    prefix = "..." if first else ""
    line = prefix + printable(source[first : first + 90], 80)
    indent = len(prefix) + start - first
    marks = "^" * max(1, min(end - start, len(line) - indent))
    return f"{message} (at character {start + 1:,})\n  {line}\n  {' ' * indent}{marks}"


def tokenize(source: str) -> list[Token]:
    """The tokens, closed by one of kind "end"."""
    caps.require(len(source), caps.CHARACTERS, "the length of the text")
    tokens: list[Token] = []
    fonts: dict[str, list[str]] = {}
    for count, match in enumerate(_PATTERN.finditer(plain_text(source))):
        if count > 2 * caps.TOKENS or len(tokens) >= caps.TOKENS:
            caps.require(count + 1, caps.TOKENS, "the number of symbols read so far")
        if match.lastgroup is None or match.lastgroup == "skip":
            continue
        kind, text = classify(match.lastgroup, match[match.lastgroup])
        if kind == "other" and text in ("_", "=") and _opens_range(tokens):
            kind = text
        if kind == "other" and text[0] in "<>" and _COMPARES.search(source):
            kind = "relation"
        if kind == "other":
            raise InputError(pointing(source, *match.span(), _unknown(text)))
        if kind == "name" and not source.isascii():
            font = _FONT.findall(unicodedata.name(source[match.start()], ""))
            if fonts.setdefault(text, font) != font:
                message = f"{printable(text)} is written in two fonts: use one, or two different letters"
                raise InputError(pointing(source, *match.span(), message))
        tokens.append(Token(kind, text, *match.span()))
    end = len(source.rstrip())
    return [*tokens, Token("end", "", end, end)]


def _opens_range(tokens: list[Token]) -> bool:
    r"""Whether a \sum or a \prod stands shortly before."""
    return any(token.kind in ("Sum", "Product") for token in tokens[-20:])


def plain_text(source: str) -> str:
    """With the usual character for each look-alike."""
    return source if source.isascii() else source.translate({ord(c): _plain(c) for c in set(source)})


def _plain(c: str) -> str:
    """One character for one, so that places in the text stay as they are."""
    if c in _LOOK_ALIKES or c in _SYMBOLS or c in VARIANTS:
        return _LOOK_ALIKES.get(c, c)
    kind, _, code = unicodedata.decomposition(c).partition(" ")
    if kind in ("<super>", "<sub>", "<fraction>", "<circle>"):
        return c
    if kind == "<font>":
        return _plain(chr(int(code, 16)))
    normal = unicodedata.normalize("NFKC", c)
    return _LOOK_ALIKES.get(normal, normal) if len(normal) == 1 else c


@lru_cache(maxsize=1024)
def classify(group: str, text: str) -> tuple[str, str]:
    """The kind and the text of a token, given the group of the pattern that it matches."""
    if group == "quoted":
        return "name", text
    if group == "number":
        return group, text.replace("*^", "e").lower()
    if group == "superscript":
        return group, text.translate(_SMALL)
    if group == "fraction":
        return group, unicodedata.normalize("NFKC", text).replace("⁄", "/")
    if group in ("upright", "roman") and text in _UPRIGHT:
        return _UPRIGHT[text], text
    if text in _SYMBOLS:
        return _SYMBOLS[text], text
    if text in _RADICALS:
        return "function", _RADICALS[text]
    if group == "other":
        return group, text

    stem, _, subscript = re.sub("(?<![₀-₉])(?=[₀-₉])", "_", text).partition("_")
    if _SYMBOLS.get(stem) == "integral":
        return "integral", text
    command = stem.startswith("\\")
    if stem.startswith("\\["):
        stem = stem[2:-1].removeprefix("Capital") if "Capital" in stem else stem[2:-1].lower()
    stem = GREEK.get(stem, re.sub(r"^\\(?:var(?=[A-Z]))?", "", stem))
    subscript = subscript.strip("{}").translate(_SMALL)
    if logarithm := re.fullmatch("[Ll]og(?:(2|10)_|_([0-9]+|[A-Za-z]))", f"{stem}_{subscript}"):
        return "function", "log_" + (logarithm[1] or logarithm[2])
    if not subscript and stem.lower() in FUNCTIONS:
        return "function", FUNCTIONS[stem.lower()]
    if not subscript and not command and stem.lower() in _WORDS:
        return _WORDS[stem.lower()], text
    if (command and stem not in GREEK.values()) or not stem[:1].isalpha() or _plain_letter_is_small(stem[0]):
        return "other", text
    return "name", f"{stem}_{subscript}" if subscript else stem


def _plain_letter_is_small(c: str) -> bool:
    """Raised and lowered letters, as in xⁿ, count as letters in Unicode."""
    return unicodedata.decomposition(c).startswith(("<super>", "<sub>"))


def _unknown(text: str) -> str:
    if text == "|":
        return "for an absolute value in a bare integrand write abs(...)"
    if text == "=":
        return "give the expression alone, without '='"
    if len(text) > 1 and text.startswith("\\"):
        return f"{printable(text)} is not a LaTeX command that can stand in an integrand"
    return f"cannot read the character {text[0]!r} ({unicodedata.name(text[0], 'unnamed').lower()})"
