"""Conditions as pieces of TeX: telling one, splitting a list, and which of two gives way."""

import re
from fractions import Fraction

_NAME = r"(?:[A-Za-z]|\\[A-Za-z]+)(?:_(?:\w|\{\w+\}))?"
NAMES = re.compile(rf"{_NAME}(?:\s*,\s*{_NAME})*")
_COMPARISON = re.compile(r"[<>≤≥≠∈]|\\(?:[lg]eq?|[lg]eqslant|[lg]t|neq?|in|notin)(?![A-Za-z])")
_VALUE = re.compile(rf"{_NAME}\s*:?=")
_OTHER = re.compile(r"\\(?:i*int|oint|lim|sum|to|rightarrow|mapsto|subset|colon)(?![A-Za-z])|∫")
_BOUND = re.compile(rf"{_NAME}\s*(?:(?P<below>>|\\geq?)|<|\\leq?)\s*(?P<number>-?\d{{1,9}}(?:\.\d{{1,9}})?)")
_GREEK = (
    "alpha|beta|gamma|delta|(?:var)?epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|(?:var)?phi"
    "|psi|omega"
)
_LETTER = re.compile(
    r"\\(?:mathbb|mathbf|mathrm|text|operatorname)\s*\{[^{}]*\}"
    rf"|\\({_GREEK})(?![a-z])|\\[A-Za-z]+|([A-Za-z])"
)
_SIGNS = {"positive": "> 0", "negative": "< 0", "nonnegative": r"\ge 0", "nonzero": r"\ne 0"}


def is_condition(tex: str) -> bool:
    return bool(_COMPARISON.search(tex) or _VALUE.match(tex)) and not _OTHER.search(tex)


def letters_in(tex: str) -> set[str]:
    return {greek or latin for greek, latin in _LETTER.findall(tex)} - {""}


def of_kind(names: str, kind: str) -> list[str]:
    """What words such as "a positive integer" say of these names."""
    words = set(kind.replace("-", "").replace("integers", "integer").split())
    facts = [sign for word, sign in _SIGNS.items() if word in words]
    if "natural" in words:
        facts.append(r"\in \mathbb{N}")
    elif words >= {"positive", "integer"}:
        facts = [r"\in \mathbb{Z}^+"]
    elif words & {"integer", "whole", "even", "odd"}:
        facts.append(r"\in \mathbb{Z}")
    elif "complex" in words:
        facts.append(r"\in \mathbb{C}")
    elif not facts and words & {"real", "reals"} and words & {"all", "any", "every"}:
        facts.append(r"\in \mathbb{R}")
    facts += [rf"\text{{ {word}}}" for word in ("even", "odd") if word in words]
    return [f"{names} {fact}" for fact in facts]


def parts(tex: str) -> list[str]:
    """The conditions in a list: `a, b > 0, c \\in (0, 1)` has two."""
    parts: list[str] = []
    start = depth = 0
    for mark in re.finditer(r"\\.|[][(){},;]", tex):
        if mark[0] in ("(", "[", "{", r"\{"):
            depth += 1
        elif mark[0] in (")", "]", "}", r"\}"):
            depth -= 1
        elif (
            mark[0] in ",;"
            and depth == 0
            and _relates(tex[start : mark.start()])
            and _relates(tex[mark.end() :])
        ):
            part = tex[start : mark.start()]
            if "=" in part and re.match(r"[\s\d,]*(?:\d\s*,|\\[lc]?dots)", tex[mark.end() :]):
                continue  # n = 1, 2, …
            parts.append(part)
            start = mark.end()
    return [re.sub(r"^(?:\s|\\[,; ]|\\q?quad)+", "", part).rstrip() for part in [*parts, tex[start:]]]


def surviving(earlier: list[str], nearer: list[str]) -> list[str]:
    """Those of the earlier conditions that no nearer one replaces."""
    return [old for old in earlier if not any(_replaces(new, old) for new in nearer)]


def generalized(conditions: list[str], letters: set[str] | None) -> list[str]:
    """Without those that give these letters a value, or with None those that give any letter a number."""

    def is_dropped(condition: str) -> bool:
        name, _, value = condition.partition("=")
        return not letters_in(value) if letters is None else bool(letters & letters_in(name))

    return [c for c in conditions if not (_VALUE.match(c) and is_dropped(c))]


def _replaces(new: str, old: str) -> bool:
    """`a < 1` narrows `a > 0`. Any other bound on the same letters starts afresh."""
    if not _subject(new) or _subject(new) != _subject(old):
        return False
    first, second = _BOUND.fullmatch(new), _BOUND.fullmatch(old)
    if first is None or second is None or bool(first["below"]) == bool(second["below"]):
        return True
    lower, upper = (first, second) if first["below"] else (second, first)
    return Fraction(lower["number"]) >= Fraction(upper["number"])


def _relates(tex: str) -> bool:
    return "=" in tex or bool(_COMPARISON.search(tex))


def _subject(condition: str) -> set[str]:
    """The letters that a condition bounds: n in `0 < n < m`, and in `n > m`. Being whole is no bound."""
    if re.search(r"\\mathbb\s*\{?[NZ]", condition):
        return set()
    terms = re.split(f"{_COMPARISON.pattern}|=", condition)
    if len(terms) == 3:
        del terms[0]
    return next((letters for letters in map(letters_in, terms) if letters), set())
