"""What the words beside a formula say of it: its conditions, and whether it is claimed at all.

A sentence is a string in which each formula stands as a mark and its number: ⟨0⟩ for a condition, ⟪1⟫ for
bare names, and ⟦2⟧ for anything else. Only English is understood.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from landen.documents.conditions import (
    NAMES,
    generalized,
    is_condition,
    letters_in,
    of_kind,
    parts,
    surviving,
)
from landen.documents.pieces import Break
from landen.documents.rows import RELATION, Chain

_KIND = (
    r"(?:(?:an?|any|all|every|each) )?(?:(?:positive|negative|non-?negative|non-?zero|even|odd|real|natural"
    r"|whole|complex|fixed|integers?|numbers?|constants?|reals|parameters?)\b ?"
    r"(?:and (?=positive|negative|non|even|odd))?)++"
)
_SUBJECTS = r"⟪\d+⟫(?:(?:,| and|, and) ⟪\d+⟫){0,9}"
_IS = r"(?:(?:be|is|are) )?"
_NO_NOUN = r"(?!function|polynomial|root|part|valued|multiple|power|divis|greater|less|larger|smaller|other)"
_ITEM = re.compile(
    rf"(?P<kind>{_KIND})?(?:(?:any|all|every|each) )?⟨(?P<condition>\d+)⟩"
    rf"(?: {_IS}(?P<also>{_KIND}){_NO_NOUN})?"
    rf"|(?P<subjects>{_SUBJECTS}),? {_IS}(?P<after>{_KIND}){_NO_NOUN}"
    rf"|(?P<before>{_KIND})(?P<objects>{_SUBJECTS})"
)
_STANDING = "let|assume|assuming|suppose|fix"
_KEYWORD = re.compile(
    rf"\b(?:({_STANDING})|for|if|when|whenever|where|with|provided|given|since|as long as"
    r"|take|taking|setting|putting)(?: that)? "
    r"|(?P<case>^[-*#( ]*(?:case(?: \w{1,3})?[:.)*]* )?\(?(?=⟨\d+⟩[)* ]*:)|\bcase(?: \w{1,3})?[:.)*]* \(?)",
    re.IGNORECASE,
)
_AND = re.compile(rf" ?,? ?(?:and |with |such that |where )?(?:(?:{_STANDING})(?: that)? )?")
_FOLLOWS = re.compile(r"[ ,(]*(?:(?:which )?(?:is )?(?:valid|holds|true) )?")
_UNCLAIMED = re.compile(
    r"\b(?:such that|for which|satisf(?:y|ies|ying)|solve|true or false|disprove|whether"
    r"|(?<!we )(?:find|choose|chosen|determine|pick|want)\b.{0,200}\b(?:so that|if|given)"
    r"|(?:suppose|assume|assuming|if|unless|requires?|requiring|condition)(?: that)?(?=[ :]*$)"
    r"|normali[sz]\w+|na[iï]ve\w*|wrong\w*|incorrect\w*|erroneous\w*|mistake\w*|false|misprint\w*|tempt\w+"
    r"|trapezoid\w*|trapezium|simpson|midpoint rule|riemann sums?|is it true"
    r"|(?:not|cannot) (?:true|write|say|conclude|have)|would (?:get|give|have|obtain|find|yield))\b",
    re.IGNORECASE,
)
_DENIED = re.compile(
    r"[ ,.]*(?:(?:which|this|but this) )?is (?:\w+ly )?"
    r"(?:false|wrong|incorrect|absurd|nonsense|not (?:true|correct|valid))|\s*\?",
    re.IGNORECASE,
)
_RESTRICTS = re.compile(
    r"\b(?:for|if|when|whenever|where|provided|unless|assuming|as|since|in the limit)\b(?! example| instance)"
    r"[^⟦⟨⟪,.;:]{0,40}[⟦⟨⟪](\d+)[⟧⟩⟫]",
    re.IGNORECASE,
)
_DESCRIBES = re.compile(r"\blet ⟪(\d+)⟫ [a-z]+ (?![^.]{0,20}(?:integral|value))", re.IGNORECASE)
_RENAMES = re.compile(
    r"\b(?:let|call (?:it|this|that)(?: \w+)?|called|denoted?(?: \w+){0,3} by"
    r"|for (?:all|any|each|every|(?:an )?arbitrary|(?:a )?general)) $",
    re.IGNORECASE,
)
_IN_GENERAL = re.compile(r"\b(?:in general|generally|general case)\b", re.IGNORECASE)
_OTHER_SENSE = re.compile(
    r"\b(?:in the (?:\w+ )?(?:sense|limit)(?! [⟦⟨⟪])|analytic(?:al)?(?:ly)? continu\w+|regulari[sz]\w+"
    r"|to (?:\w+ ){1,2}order|(?:higher|lower)[- ]order|neglect\w*|ignoring|approximately|roughly"
    r"|to the nearest|significant (?:figures?|digits?)|(?:Abel|Ces[aà]ro) (?:limit|sum\w*|mean)|opposite case"
    r"|finite[- ]part|formally|as (?:a )?distributions?|in degrees|to within|subintervals"
    r"|error (?:is|of|less|smaller|below|under|at most|no|not|bound\w*)|accuracy|tolerance"
    r"|ought to|not the case|contradiction)\b",
    re.IGNORECASE,
)
_ESTIMATE = re.compile(
    r"\b(?:approximat(?:e|es|ed|ing|ions?)|estimat\w+|Riemann sums?|Simpson|trapez\w+|midpoint)\b",
    re.IGNORECASE,
)
_ABOUT = re.compile(r"[≈≃]|\\(?:approx|simeq)")
_CHALLENGE = re.compile(
    r"\b(?:what(?: is|'s|’s| went| goes| has gone) wrong"
    r"|(?:find|spot|identify|where is) the (?:error|mistake|flaw)"
    r"|is th(?:e following|is) \w+ (?:sound|correct|valid|right)|fallac\w+|bogus)",
    re.IGNORECASE,
)
_IN_PIECES = re.compile(r"\b(?:otherwise|elsewhere|extended|periodic\w*|with period)\b", re.IGNORECASE)
_LIST_GOES_ON = re.compile(r"(?:,|,? and) ⟦(\d+)⟧")
_SUBJECT = re.compile(r"(.+?)=")
_TENDS = re.compile(r"\\(?:to|rightarrow)(?![A-Za-z])")
_SPILLS = re.compile(r"\s?[-−/*×^+]\s?[\d(π⟦⟪]|[\dπ]")
_SPILLS_BEFORE = re.compile(r"(?:(?<![-\w])[-−+]|[\dπ](?:\s?[-−/*×+]\s?)?)$")
_BARE_CONDITION = re.compile(r"\b([A-Za-z]) ?(?:[=<>≤≥≠]|[<>!]=) ?[-−\w]")
_BASE = re.compile(r"\blog(?:arithm)?s? (?:\w+ ){0,5}base[- ](?:\d|two|ten|⟦)", re.IGNORECASE)
_PRINCIPAL = re.compile(r"principal[- ]values?|\bP\.\s?V\b", re.IGNORECASE)
_SENTENCE_END = re.compile(
    r"(?=[.!]|(?<=\?))(?<!\b[A-Za-z]\.[A-Za-z])(?<!\bcf)(?<!\b[Ee]q)(?:[.!]|(?<=\?))(?=\s|$)"
)
_MARKS = re.compile("[⟦⟧⟨⟩⟪⟫]")
_PUNCTUATION = re.compile(r"(?:(?<!\\)[\s,.;]|\\[,; ])+$")
_FULL_STOP = re.compile(r"(?<!\.)(?<!\\right)\.(?:\s|\\[,;! ]|\})*$")
_REACH = 400  # characters of a sentence that are read on each side of a formula
_MOST = 20  # hypotheses in force


class Setting(NamedTuple):
    section: int
    conditions: tuple[str, ...] = ()
    hedge: str = ""
    principal: bool = False
    renames: bool = False


class _Clause(NamedTuple):
    start: int
    end: int
    conditions: list[str]
    standing: bool


class _Sentence:
    def __init__(self) -> None:
        self.parts: list[str] = []
        self.formulas: list[tuple[Chain, str]] = []
        self.spilled = set[int]()  # the formulas that a sign or a number stands before

    def add(self, chain: Chain) -> str:
        """Returns the formula's text."""
        text, _, _ = chain.written
        number = len(self.formulas)
        self.formulas.append((chain, text))
        if self.parts and _SPILLS_BEFORE.search(self.parts[-1][-5:]):
            self.spilled.add(number)
        if chain.math.environment != "$":
            self.parts.append(f" ⟦{number}⟧ ")
        elif is_condition(text):
            self.parts.append(f" ⟨{number}⟩")
        elif NAMES.fullmatch(self.tex(str(number))):
            self.parts.append(f" ⟪{number}⟫")
        else:
            self.parts.append(f" ⟦{number}⟧")
        return text

    def tex(self, number: str) -> str:
        _, text = self.formulas[int(number)]
        return _PUNCTUATION.sub("", text[:_REACH])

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
            if end > keyword.start() and not alternative and not self._lists_values(conditions, text, end):
                yield _Clause(
                    keyword.start(), end, conditions, bool(keyword[1]) or keyword["case"] is not None
                )

    def _lists_values(self, conditions: list[str], text: str, end: int) -> bool:
        """As "for $n = 1$, $2$, $3$" and "for $a = 1$ and $a = 2$" do."""
        valued = [found[1].strip() for condition in conditions if (found := _SUBJECT.match(condition))]
        following = _LIST_GOES_ON.match(text, end)
        is_number = following is not None and self.tex(following[1]).lstrip("-").isdigit()
        return len(set(valued)) < len(valued) or (bool(valued) and is_number)

    def _conditions(self, item: re.Match[str]) -> list[str] | None:
        if item["condition"]:
            condition = self.tex(item["condition"])
            kind = (item["kind"] or "") + (item["also"] or "")
            subject = re.search(
                rf"(?:^|<|\\leq?)\s*({NAMES.pattern})\s*(?:[<>=]|\\[lg]e|\\ne|\\in)", condition
            )
            if kind and subject is None:
                return None
            return [*parts(condition), *(of_kind(subject[1], kind) if subject else [])]
        names = [self.tex(number) for number in re.findall(r"\d+", item["subjects"] or item["objects"])]
        return of_kind(", ".join(names), item["after"] or item["before"])


class Prose:
    """Hypotheses ("Let …") last to the end of their theorem, or else of their paragraph or item."""

    def __init__(self) -> None:
        self._settings: list[tuple[Chain, Setting]] = []
        self._section = 0
        self._sentence = _Sentence()
        self._hypotheses: list[str] = []
        self._before_items: list[str] | None = None
        self._described = set[str]()  # letters whose hypotheses were not understood
        self._in_theorem = False
        self._principal = False
        self._challenge = ""  # an invitation to find the mistake, which lasts to the end of its exercise
        self._last_words = ""  # the sentence before
        self._has_base = False  # whether logarithms are said to have another base than e
        self._used = False  # whether a formula has been stated under the last hypotheses

    def settings(self, pieces: Iterable[str | Break | Chain]) -> Iterator[tuple[Chain, Setting]]:
        """Each formula with its setting, in order."""
        paragraph = after_display = False
        for piece in pieces:
            if piece is Break.PARAGRAPH:
                paragraph = True
            elif isinstance(piece, str) and not piece.strip():
                self._sentence.parts.append(" ")
            else:
                display = isinstance(piece, Chain) and piece.math.environment != "$"
                lower_case = isinstance(piece, str) and not piece.lstrip()[0].isupper()
                if paragraph and not display and not (after_display and lower_case):
                    self._break(Break.PARAGRAPH)
                elif after_display and isinstance(piece, str) and not lower_case:
                    self._end_sentence()
                paragraph, after_display = False, display
                self._add(piece)
                if len(self._settings) > 1:  # the next sentence may yet deny the last
                    yield from self._settings[:-1]
                    del self._settings[:-1]
        self._end_sentence()
        yield from self._settings

    def _add(self, piece: str | Break | Chain) -> None:
        if isinstance(piece, Break):
            self._break(piece)
        elif isinstance(piece, Chain):
            if _FULL_STOP.search(self._sentence.add(piece)[-20:]):
                self._end_sentence()
        else:
            *finished, rest = _SENTENCE_END.split(piece if piece.isascii() else _MARKS.sub(" ", piece))
            for words in finished:
                self._sentence.parts.append(words)
                self._end_sentence()
            self._sentence.parts.append(rest)

    def _break(self, kind: Break) -> None:
        self._end_sentence()
        if kind is Break.ITEM:
            if self._before_items is None:
                self._before_items = self._hypotheses
            self._hypotheses = self._before_items
        elif kind is not Break.PARAGRAPH or not self._in_theorem:
            self._hypotheses, self._before_items, self._described = [], None, set()
            self._in_theorem = kind is Break.THEOREM
            self._principal = False
        if kind not in (Break.PARAGRAPH, Break.ITEM):
            self._challenge = ""
        if kind is Break.SECTION:
            self._section += 1

    def _end_sentence(self) -> None:
        sentence, self._sentence = self._sentence, _Sentence()
        text = " ".join("".join(sentence.parts).split())
        if not text:
            return
        self._principal = self._principal or bool(_PRINCIPAL.search(text))
        self._has_base = self._has_base or ("base" in text and bool(_BASE.search(text)))
        if "eneral" in text and _IN_GENERAL.search(text):
            self._hypotheses = generalized(self._hypotheses, None)
        if challenge := _CHALLENGE.search(text):
            self._challenge = f'the text says "{challenge[0]}"'
        if self._settings and (denial := _DENIED.match(text)):
            chain, setting = self._settings.pop()
            self._settings.append((chain, setting._replace(hedge=f'the text says "{denial[0]}"')))
        if sentence.formulas:
            self._settings += self._settings_in(sentence, text)
        self._last_words = text

    def _settings_in(self, sentence: _Sentence, text: str) -> Iterator[tuple[Chain, Setting]]:
        has_items = "⟨" in text or "⟪" in text
        clauses = list(sentence.clauses(text))[::-1] if has_items else []  # the next is last
        unread = _blanked(text, clauses)
        for description in _DESCRIBES.finditer(unread):
            self._described |= letters_in(sentence.tex(description[1]))
        nearby: list[str] = []
        for mark in re.finditer(r"[⟦⟨⟪](\d+)[⟧⟩⟫]", text):
            chain, tex = sentence.formulas[int(mark[1])]
            if unread[mark.start()] == " " or not RELATION.search(tex):
                renames = _RENAMES.search(unread, max(mark.start() - 60, 0), mark.start())
                if renames and NAMES.fullmatch(names := sentence.tex(mark[1])):
                    self._hypotheses = generalized(self._hypotheses, letters_in(names))
                yield chain, Setting(self._section, (), "", self._principal, bool(renames))
                continue
            leading = self._leading(clauses, mark.start())
            nearby = (surviving(nearby, leading) + leading)[-_MOST:]
            nearest = (nearby + _trailing(text, mark.end(), clauses, bool(leading)))[-_MOST:]
            hypotheses = surviving(self._hypotheses, nearest) if self._used else self._hypotheses
            conditions = tuple(dict.fromkeys(hypotheses + nearest))
            hedge = chain.doubt or _hedge(sentence, unread, mark, tex) or self._undefined(tex)
            hedge = hedge or self._estimated(text[max(mark.start() - _REACH, 0) : mark.end() + _REACH], tex)
            if _states_a_value(tex):
                self._used = True
            yield chain, Setting(self._section, conditions, hedge or self._challenge, self._principal)
        self._leading(clauses, len(text))

    def _leading(self, clauses: list[_Clause], position: int) -> list[str]:
        """Take the clauses before a position: hypotheses are kept, and other conditions returned."""
        leading: list[str] = []
        while clauses and clauses[-1].end <= position:
            clause = clauses.pop()
            conditions = clause.conditions[-_MOST:]
            if clause.standing:
                earlier = surviving(self._hypotheses, conditions) if self._used else self._hypotheses
                self._hypotheses = (earlier + conditions)[-_MOST:]
                self._used = False
            else:
                leading = (surviving(leading, conditions) + conditions)[-_MOST:]
        return leading

    def _estimated(self, words: str, tex: str) -> str:
        """After "by Simpson's rule", ≈ does not say that the digits are right."""
        found = _ABOUT.search(tex) and _ESTIMATE.search(f"{self._last_words[-_REACH:]} {words}")
        return f'the text says "{found[0]}", so the value may be an estimate' if found else ""

    def _undefined(self, tex: str) -> str:
        if self._has_base and r"\log" in tex:
            return "the text gives logarithms another base"
        if self._described and (letters := self._described & letters_in(tex)):
            return f"the text says what {min(letters)} is in words that were not understood"
        return ""


def _states_a_value(tex: str) -> bool:
    """Of an integral or a sum. The `=` of a definition or of an index does not count."""
    equals = re.search(r"(?<!:)=", re.sub(r"_\{[^{}]*\}", "", tex))
    return bool(equals) and (r"\int" in tex or r"\sum" in tex)


def _blanked(text: str, clauses: list[_Clause]) -> str:
    pieces: list[str] = []
    position = 0
    for clause in reversed(clauses):
        pieces += text[position : clause.start], " " * (clause.end - clause.start)
        position = clause.end
    return "".join(pieces) + text[position:]


def _trailing(text: str, position: int, clauses: list[_Clause], led: bool) -> list[str]:
    """Take the clauses that follow a formula at once. In "for A, F, for B, G", B is not one."""
    conditions: list[str] = []
    while clauses and _FOLLOWS.fullmatch(text, position, clauses[-1].start):
        position = clauses[-1].end
        if led and re.match(r",? (?:we \w+ )?⟦", text[position : position + 20]):
            break
        conditions += clauses.pop().conditions
    return conditions


def _hedge(sentence: _Sentence, unread: str, mark: re.Match[str], tex: str) -> str:
    before = unread[max(0, mark.start() - _REACH) : mark.start()]
    after = unread[mark.end() : mark.end() + _REACH]
    if words := _UNCLAIMED.search(before) or _DENIED.match(after) or _IN_PIECES.search(before + after):
        return f'the text says "{_quoted(sentence, words[0])}"'
    if words := _OTHER_SENSE.search(before + after):
        return f'the text says "{words[0]}"'
    chain, _ = sentence.formulas[int(mark[1])]
    if chain.math.environment == "$" and (_SPILLS.match(after) or int(mark[1]) in sentence.spilled):
        return "the formula seems to go on outside its delimiters"
    for words in _BARE_CONDITION.finditer(before + after):
        if words[1] in letters_in(tex):
            return f"a condition on {words[1]} stands outside the mathematics"
    for words in (*_RESTRICTS.finditer(before), *_RESTRICTS.finditer(after)):
        other, text = sentence.formulas[int(words[1])]
        if other.math.environment != "$" or r"\int" in text or (r"\lim" in tex and _TENDS.search(text)):
            continue
        if letters_in(text) & letters_in(tex):
            return f'the words "{_quoted(sentence, words[0])}" were not understood'
    return ""


def _quoted(sentence: _Sentence, words: str) -> str:
    written = re.sub(r"[⟦⟨⟪](\d+)[⟧⟩⟫]", lambda mark: f"${sentence.tex(mark[1])}$", words)
    return " ".join(written.split()).strip(" ,.")
