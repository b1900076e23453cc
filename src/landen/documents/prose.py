"""What the words beside a formula say of it: its conditions, and whether it is claimed at all.

A sentence is a string in which each formula stands as a mark and its number: `Let ⟨0⟩. Then ⟦1⟧`. Angle
brackets hold a condition, and double brackets any other formula. Only English is understood.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from landen.documents.pieces import Break
from landen.documents.rows import RELATION, Chain

_COMPARISON = re.compile(r"[<>≤≥≠∈]|\\(?:[lg]eq?|[lg]eqslant|[lg]t|neq?|in|notin)(?![A-Za-z])")
_NAME = r"(?:[A-Za-z]|\\[A-Za-z]+)(?:_(?:\w|\{\w+\}))?"
_VALUE = re.compile(rf"{_NAME}\s*:?=")
_NAMES = re.compile(rf"{_NAME}(?:\s*,\s*{_NAME})*")
_NO_CONDITION = re.compile(r"\\(?:i*int|oint|lim|sum|to|rightarrow|mapsto|subset|colon)(?![A-Za-z])|∫")
_GREEK = "alpha|beta|gamma|delta|epsilon|varepsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|varphi|psi|omega"
_LETTER = re.compile(
    rf"\\(?:mathbb|mathbf|mathrm|text|operatorname)\s*\{{[^{{}}]*\}}|\\({_GREEK})(?![a-z])|\\[A-Za-z]+|([A-Za-z])"
)

_KIND = r"(?:(?:an?|any|all|every|each) )?(?:(?:positive|negative|non-?negative|non-?zero|even|odd|real|natural|whole|fixed|integers?|numbers?|constants?|reals|parameters?)\b ?)+"
_SUBJECTS = r"⟦\d+⟧(?:(?:,| and|, and) ⟦\d+⟧)*"
_ITEM = re.compile(
    rf"(?P<kind>{_KIND})?(?:(?:any|all|every|each) )?⟨(?P<condition>\d+)⟩(?: (?:(?:be|is|are) )?(?P<also>{_KIND}))?"
    rf"|(?P<subjects>{_SUBJECTS}),? (?:(?:be|is|are) )?(?P<after>{_KIND})(?! ?(?:function|polynomial|root|part|valued))"
    rf"|(?P<before>{_KIND})(?P<objects>{_SUBJECTS})"
)
_STANDING = "let|assume|assuming|suppose|fix"
_KEYWORD = re.compile(
    rf"\b(?:({_STANDING})|for|if|when|whenever|where|with|provided|given|since|as long as|take|taking|setting|putting)(?: that)? ",
    re.IGNORECASE,
)
_AND = re.compile(rf" ?,? ?(?:and |with |such that |where )?(?:(?:{_STANDING})(?: that)? )?")
_FOLLOWS = re.compile(r"[ ,(]*(?:(?:which )?(?:is )?(?:valid|holds|true) )?")
_UNCLAIMED = re.compile(
    r"\b(?:such that|for which|satisf(?:y|ies|ying)|solve|true or false|disprove|whether"
    r"|(?<!we )(?:find|choose|chosen|determine|pick|want)\b.{0,200}\b(?:so that|if|given)"
    r"|(?:suppose|assume|assuming|if|unless|requires?|requiring|condition)(?: that)?(?=[ :]*$)"
    r"|normali[sz]\w+|na[iï]ve\w*|wrong\w*|incorrect\w*|erroneous\w*|mistake\w*|false|misprint\w*|tempt\w+"
    r"|(?:not|cannot) (?:true|write|say|conclude|have)|would (?:get|give|have|obtain|find|yield))\b",
    re.IGNORECASE,
)
_DENIED = re.compile(
    r"[ ,.]*(?:(?:which|this|but this) )?is (?:\w+ly )?(?:false|wrong|incorrect|absurd|nonsense|not (?:true|correct|valid))|\s*\?",
    re.IGNORECASE,
)
_RESTRICTS = re.compile(
    r"\b(?:for|if|when|whenever|where|provided|unless|assuming|as|in the limit)\b(?! example| instance)[^⟦⟨,.;:]{0,40}[⟦⟨](\d+)[⟧⟩]",
    re.IGNORECASE,
)
_SPILLS = re.compile(r"\s?[/*^+]\s?[\d(⟦]|\d")
_PRINCIPAL = re.compile(r"principal[- ]values?|\bP\.\s?V\b", re.IGNORECASE)
_SENTENCE_END = re.compile(r"(?<!\b[A-Za-z]\.[A-Za-z])(?<!\bcf)(?<!\b[Ee]q)[.!?](?=\s|$)")
_FULL_STOP = re.compile(r"(?<!\.)(?<!\\right)\.(?:\s|\\[,;! ]|\})*$")
_REACH = 400  # characters of a sentence that are read on each side of a formula
_MOST = 20  # hypotheses in force


class Setting(NamedTuple):
    section: int
    conditions: tuple[str, ...] = ()
    hedge: str = ""
    principal: bool = False


class _Clause(NamedTuple):
    start: int
    end: int
    conditions: list[str]
    standing: bool


class _Sentence:
    def __init__(self) -> None:
        self.parts: list[str] = []
        self.formulas: list[tuple[Chain, str]] = []

    def add(self, chain: Chain) -> None:
        text, _, _ = chain.written()
        inline = chain.math.environment == "$"
        condition = (
            inline and (_COMPARISON.search(text) or _VALUE.match(text)) and not _NO_CONDITION.search(text)
        )
        number = len(self.formulas)
        self.parts.append(f" ⟨{number}⟩" if condition else f" ⟦{number}⟧")
        if not inline:
            self.parts.append(" ")
        self.formulas.append((chain, text))

    def tex(self, number: str) -> str:
        _, text = self.formulas[int(number)]
        return re.sub(r"(?:(?<!\\)[\s,.;]|\\[,; ])+$", "", text[:_REACH])

    def clauses(self, text: str) -> Iterator[_Clause]:
        end = 0
        for keyword in _KEYWORD.finditer(text):
            if keyword.start() < end:
                continue
            conditions: list[str] = []
            position = keyword.end()
            while (item := _ITEM.match(text, position)) and (found := self._conditions(item)) is not None:
                conditions += found
                end = item.end()
                joint = _AND.match(text, end)
                position = joint.end() if joint else end
            alternative = text.startswith((" or ", ", or "), end)
            if end > keyword.start() and not alternative:
                yield _Clause(keyword.start(), end, conditions, bool(keyword[1]))

    def _conditions(self, item: re.Match[str]) -> list[str] | None:
        if item["condition"]:
            condition = self.tex(item["condition"])
            kind = (item["kind"] or "") + (item["also"] or "")
            subject = re.search(
                rf"(?:^|<|\\leq?)\s*({_NAMES.pattern})\s*(?:[<>=]|\\[lg]e|\\ne|\\in)", condition
            )
            if kind and subject is None:
                return None
            return [condition, *(_of_kind(subject[1], kind) if subject else [])]
        names = [self.tex(number) for number in re.findall(r"\d+", item["subjects"] or item["objects"])]
        if not all(_NAMES.fullmatch(name) for name in names):
            return None
        return _of_kind(", ".join(names), item["after"] or item["before"])


def _of_kind(names: str, kind: str) -> list[str]:
    words = set(kind.replace("-", "").replace("integers", "integer").split())
    signs = {"positive": "> 0", "negative": "< 0", "nonnegative": r"\ge 0", "nonzero": r"\ne 0"}
    facts = [sign for word, sign in signs.items() if word in words]
    if "natural" in words:
        facts.append(r"\in \mathbb{N}")
    elif words >= {"positive", "integer"}:
        facts = [r"\in \mathbb{Z}^+"]
    elif words & {"integer", "whole", "even", "odd"}:
        facts.append(r"\in \mathbb{Z}")
    facts += [rf"\text{{ {word}}}" for word in ("even", "odd") if word in words]
    return [f"{names} {fact}" for fact in facts]


def _letters(tex: str) -> set[str]:
    return {greek or latin for greek, latin in _LETTER.findall(tex)} - {""}


def _replaced(earlier: list[str], nearer: list[str]) -> list[str]:
    """Nearer conditions take the place of earlier ones on the same letters."""
    letters = _letters(" ".join(nearer))
    return [condition for condition in earlier if not _letters(condition) & letters][-_MOST:] + nearer


class Prose:
    """Hypotheses ("Let …") last to the end of their theorem, or else of their paragraph or item."""

    def __init__(self) -> None:
        self._section = 0
        self._sentence = _Sentence()
        self._hypotheses: list[str] = []
        self._before_items: list[str] | None = None
        self._in_theorem = False
        self._principal = False
        self._used = False  # whether a formula has been stated under the last hypotheses

    def settings(self, pieces: Iterable[str | Break | Chain]) -> Iterator[tuple[Chain, Setting]]:
        """Each formula with its setting, in order."""
        paragraph = after_display = False
        for piece in pieces:
            if piece is Break.PARAGRAPH:
                paragraph = True
                continue
            if isinstance(piece, str) and not piece.strip():
                self._sentence.parts.append(" ")
                continue
            display = isinstance(piece, Chain) and piece.math.environment != "$"
            lower_case = isinstance(piece, str) and not piece.lstrip()[0].isupper()
            if paragraph and not display and not (after_display and lower_case):
                yield from self._break(Break.PARAGRAPH)
            elif after_display and isinstance(piece, str) and not lower_case:
                yield from self._end_sentence()
            paragraph, after_display = False, display
            if isinstance(piece, Break):
                yield from self._break(piece)
            elif isinstance(piece, Chain):
                self._sentence.add(piece)
                _, text = self._sentence.formulas[-1]
                if _FULL_STOP.search(text[-20:]):
                    yield from self._end_sentence()
            else:
                yield from self._words(piece)
        yield from self._end_sentence()

    def _words(self, words: str) -> Iterator[tuple[Chain, Setting]]:
        words = re.sub("[⟦⟧⟨⟩]", " ", words)
        start = 0
        for stop in _SENTENCE_END.finditer(words):
            self._sentence.parts.append(words[start : stop.end()])
            start = stop.end()
            yield from self._end_sentence()
        self._sentence.parts.append(words[start:])

    def _break(self, kind: Break) -> Iterator[tuple[Chain, Setting]]:
        yield from self._end_sentence()
        if kind is Break.ITEM:
            if self._before_items is None:
                self._before_items = self._hypotheses
            self._hypotheses = self._before_items
        elif kind is not Break.PARAGRAPH or not self._in_theorem:
            self._hypotheses, self._before_items = [], None
            self._in_theorem = kind is Break.THEOREM
            self._principal = False
        if kind is Break.SECTION:
            self._section += 1

    def _end_sentence(self) -> Iterator[tuple[Chain, Setting]]:
        sentence, self._sentence = self._sentence, _Sentence()
        text = " ".join("".join(sentence.parts).split())
        self._principal = self._principal or bool(_PRINCIPAL.search(text))
        if not sentence.formulas:
            return
        clauses = list(sentence.clauses(text))[::-1]
        unread = _blanked(text, clauses)
        nearby: list[str] = []
        for mark in re.finditer(r"[⟦⟨](\d+)[⟧⟩]", text):
            chain, tex = sentence.formulas[int(mark[1])]
            if mark[0][0] == "⟨" and unread[mark.start()] == " ":
                yield chain, Setting(self._section)
                continue
            if not RELATION.search(tex):
                yield chain, Setting(self._section, principal=self._principal)
                continue
            leading: list[str] = []
            while clauses and clauses[-1].end <= mark.start():
                clause = clauses.pop()
                if clause.standing:
                    self._suppose(clause.conditions)
                else:
                    leading += clause.conditions
            nearby = _replaced(nearby, leading)
            trailing: list[str] = []
            position = mark.end()
            while clauses and _trails(text, position, clauses[-1], bool(leading)):
                clause = clauses.pop()
                trailing += clause.conditions
                position = clause.end
            conditions = tuple(dict.fromkeys(self._hypotheses + nearby + trailing))
            hedge = chain.doubt or _hedge(sentence, unread, mark, tex)
            self._used = self._used or r"\int" in tex or chain.math.environment != "$"
            yield chain, Setting(self._section, conditions, hedge, self._principal)
        for clause in reversed(clauses):
            if clause.standing:
                self._suppose(clause.conditions)

    def _suppose(self, conditions: list[str]) -> None:
        if self._used:
            self._hypotheses = _replaced(self._hypotheses, conditions)
        else:
            self._hypotheses = self._hypotheses[-_MOST:] + conditions
        self._used = False


def _blanked(text: str, clauses: list[_Clause]) -> str:
    characters = list(text)
    for clause in clauses:
        characters[clause.start : clause.end] = " " * (clause.end - clause.start)
    return "".join(characters)


def _trails(text: str, position: int, clause: _Clause, led: bool) -> bool:
    """Whether a clause belongs to the formula before it. In "for A, F, for B, G" it does not."""
    if not _FOLLOWS.fullmatch(text, position, clause.start):
        return False
    return not (led and re.match(r",? (?:we \w+ )?⟦", text[clause.end : clause.end + 20]))


def _hedge(sentence: _Sentence, unread: str, mark: re.Match[str], tex: str) -> str:
    before = unread[max(0, mark.start() - _REACH) : mark.start()]
    after = unread[mark.end() : mark.end() + _REACH]
    if words := _UNCLAIMED.search(before) or _DENIED.match(after):
        return f'the text says "{_quoted(sentence, words[0])}"'
    chain, _ = sentence.formulas[int(mark[1])]
    if chain.math.environment == "$" and _SPILLS.match(after):
        return "the formula seems to go on outside its delimiters"
    for words in (*_RESTRICTS.finditer(before), *_RESTRICTS.finditer(after)):
        other, text = sentence.formulas[int(words[1])]
        if other.math.environment == "$" and r"\int" not in text and _letters(text) & _letters(tex):
            return f'the words "{_quoted(sentence, words[0])}" were not understood'
    return ""


def _quoted(sentence: _Sentence, words: str) -> str:
    written = re.sub(r"[⟦⟨](\d+)[⟧⟩]", lambda mark: f"${sentence.tex(mark[1])}$", words)
    return " ".join(written.split()).strip(" ,.")
