"""From a document's formulas to what they claim: each side of a chain, against the chain's integral."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import NamedTuple

from landen.api.cases import whole_places
from landen.documents.conditions import letters_in, parts
from landen.documents.formulas import Formula
from landen.documents.names import Names, Resolved, can_be_defined, merged
from landen.documents.verdicts import Task, verdict_of
from landen.notation import tree
from landen.notation.conditions import Conditions, no_conditions
from landen.notation.statements import Side, Statement, read_conditions, read_statements
from landen.notation.tokens import printable
from landen.notation.tree import Expr, names_in
from landen.notation.vocabulary import MULTIPLE
from landen.notation.writer import as_sympy_text
from landen.support.errors import LandenError

_INTEGRAL = re.compile(r"\\(?:i*int|o+i*nt|fint|dashint|intop|idotsint)(?![A-Za-z])|[∫-∳⨍]")
_RELATION = re.compile(r"[=≈≃≅≡]|\\(?:approx|sim|simeq|cong|equiv|coloneqq|triangleq|doteq)(?![A-Za-z])")
_EXCLAMATION = re.compile(r"[-+\s]*[0-9]+\s*!\s*")
_QUESTIONED = re.compile(r"\\(?:stackrel|overset)\s*\{?\s*\?|≟")
_FLAGGED = re.compile(r"\(\s*[!?]+\s*\)|\?[!?]|!\?|\\lightning|↯|\b(?:wrong|false|incorrect|absurd)\b", re.I)
_SOLVED = re.compile(
    r"(?:\\implies|\\(?:Longr|R)ightarrow|\\iff|[⇒⟹])(?:\s|\\q?quad|\\[,; ])*\\?[A-Za-z]+\s*="
)
_COMPLEX = re.compile(r"\\Im|Im\b|\\mathbb\s*\{?[CHD]|\\(?:CC?|notin)(?![A-Za-z])|[ℂℑ]")
_REAL_PART = re.compile(r"Re\b|ℜ")
_REAL = re.compile(r"\\in\s*(?:\\mathbb\s*\{?R|\\RR?(?![A-Za-z]))|ℝ|\breal\b")
_STEP = re.compile(r"Res|res|\\sum|\\pi|\\frac")  # what a step of a calculation holds, and no definition


class Finding(NamedTuple):
    """The verdict on one statement of a document. The lines are those of the text that states the value."""

    file: str
    line: int
    end_line: int
    left: str
    right: str
    verdict: str
    reason: str
    conditions: list[str]


class Claim(NamedTuple):
    finding: Finding
    left_tex: str
    right_tex: str
    task: Task | None  # None if the finding is final
    is_approximate: bool = False


def claims_in(formulas: Iterable[Formula]) -> Iterator[Claim]:
    """For one document, in order. Nothing is judged."""
    names = Names()
    for formula in formulas:
        names.enter(formula.section)
        has_integral = bool(_INTEGRAL.search(formula.text))
        if formula.renames:
            for name in formula.text.strip(" ,.").split(","):
                names.forget(tree.name(name.strip()))
        if not _RELATION.search(formula.text):
            if has_integral:
                names.last_unnamed = formula.section
            continue
        try:
            statements = [] if formula.problem else _read(formula, names)
            problem = formula.problem
        except LandenError as error:
            statements, problem = [], str(error).partition("\n")[0]
        except Exception as error:  # a fault of the reader costs one formula too
            statements, problem = [], f"internal error: {type(error).__name__}: {error}"
        if problem and has_integral:
            names.forget(tree.name(formula.text.partition("=")[0].strip(" :")))
            lines = formula.line_at(0), formula.line_at(len(formula.text))
            finding = Finding(formula.file, *lines, formula.text, "", "skipped", problem, [])
            yield Claim(finding, formula.text, "", None)
        for statement in statements:
            for sides, relations in _runs(statement):
                yield from _Chain(formula, sides, relations, statement.conditions, names).claims()


def judged(claim: Claim) -> Finding:
    """This may be slow."""
    if claim.task is None:
        return claim.finding
    outcome = verdict_of(claim.task)
    finding = claim.finding._replace(
        verdict=outcome.verdict, reason=outcome.reason, conditions=outcome.conditions
    )
    subject = as_sympy_text(outcome.subject)
    return finding._replace(right=subject) if claim.task.is_reversed else finding._replace(left=subject)


def _read(formula: Formula, names: Names) -> list[Statement]:
    """e and i are letters where the document says something of them, and so is an i that counts."""
    letters = {*names.values}
    if "i" in formula.text or "e" in formula.text:
        for conditions in _context(formula):
            letters |= {*conditions.whole, *conditions.values, *names_in(*conditions.relations)}
    statements = read_statements(formula.text, names, letters)
    sides = [side.expr for statement in statements for side in statement.sides if side.expr is not None]
    if any(map(tree.holds_i, whole_places(*sides))):
        return read_statements(formula.text, names, {*letters, "i"})
    return statements


def _context(formula: Formula) -> list[Conditions]:
    return [conditions for text in formula.conditions if (conditions := _conditions(text)) is not None]


@lru_cache(maxsize=64)
def _conditions(text: str) -> Conditions | None:
    with suppress(LandenError):
        return read_conditions(text)
    return None


def _runs(statement: Statement) -> Iterator[tuple[list[Side], list[str]]]:
    """The stretches of a chain that hold only equations and approximations."""
    start = 0
    for end, relation in enumerate([*statement.relations, "other"]):
        if relation == "other":
            if end > start:
                yield statement.sides[start : end + 1], statement.relations[start:end]
            start = end + 1


class _Chain:
    def __init__(
        self, formula: Formula, sides: list[Side], relations: list[str], stated: Conditions, names: Names
    ) -> None:
        self.formula, self.sides, self.relations = formula, sides, relations
        self.stated, self.names = stated, names
        read = [side.expr for side in sides if side.expr is not None]
        operators = [node for e in read for node in tree.walk(e) if node.head in tree.BINDERS]
        self.letters = set(names_in(*operators))  # these are no names of integrals
        self.resolved = [None if s.expr is None else names.resolved(s.expr, self.letters) for s in sides]
        self.problems = list(map(_problem, sides, self.resolved))

    def claims(self) -> Iterator[Claim]:
        written = [k for k in range(len(self.sides)) if self._writes_operator(k)]
        labels = [k for k in (0, len(self.sides) - 1) if self._is_label(k)]
        named = [k for k, r in enumerate(self.resolved) if r is not None and tree.holds_operator(r.expr)]
        if labels[:1] == [0] and self._is_evaluated(written):
            labels = []
        elif written:
            self._define_integral(labels, written)
        elif 0 in labels and (0 not in named or self._redefines()):
            labels = [0]
            self._define(0, 1)
        else:
            labels = []
        subjects = [k for k in sorted({*written, *named}) if k not in labels]
        if not any(map(self._is_integral, subjects)):
            subjects = [k for k in subjects if not self.problems[k]]  # sums are judged only if they can be
            labels += [k for k in range(len(self.sides)) if self.problems[k]]
        if subjects:
            usable = [k for k in subjects if not self.problems[k]] or subjects[:1]
            for k in range(len(self.sides)):
                if k != usable[0] and k not in labels:
                    yield self._claim([j for j in usable if j < k] or usable[:1], k)

    # What the sides are

    def _tex(self, k: int) -> str:
        return self.formula.text[self.sides[k].start : self.sides[k].end]

    def _writes_operator(self, k: int) -> bool:
        e = self.sides[k].expr
        return bool(_INTEGRAL.search(self._tex(k))) or (e is not None and tree.holds_operator(e))

    def _is_integral(self, k: int) -> bool:
        if _INTEGRAL.search(self._tex(k)):
            return True
        resolved = self.resolved[k]
        return resolved is not None and bool(tree.heads_in(resolved.expr) & {"Integral", "Antiderivative"})

    def _is_label(self, k: int) -> bool:
        """A name at one end of the chain, which the next side does not use."""
        e, other = self.sides[k].expr, self.sides[1 if k == 0 else k - 1].expr
        if e is None or not can_be_defined(e) or self.relations[max(k - 1, 0)] == "approx":
            return False
        uses = {node.text for node in tree.walk(other)} if other is not None else set()
        return e.text not in uses and e.text not in self.letters

    def _is_evaluated(self, written: list[int]) -> bool:
        """Whether the name of an integral is said to equal a finite sum."""
        only_sums = bool(written) and not any(map(self._is_integral, written))
        return only_sums and self._is_integral(0) and self.relations[0] != ":="

    def _redefines(self) -> bool:
        """Whether the name of an integral is given another meaning, as in I = [0, 1]."""
        name, (other, *more) = self.resolved[0], self.resolved[1:]
        if self.relations[0] == ":=" or name is None:
            return True
        if other is None:
            return not more and not _STEP.search(self._tex(1))
        new_letters = names_in(other.expr).keys() - names_in(name.expr).keys() - self.names.values.keys()
        return bool(new_letters - {"C"}) and name.section < self.formula.section

    # Names

    def _define_integral(self, labels: list[int], written: list[int]) -> None:
        readable = [k for k in written if not self.problems[k]]
        for label in labels:
            self._define(label, (readable or written)[0])
        if not labels and self._is_integral(written[0]):
            self.names.last_unnamed = self.formula.section

    def _define(self, label: int, body: int) -> None:
        e, resolved = self.sides[label].expr, self.resolved[body]
        assert e is not None
        if resolved is None or self.sides[body].doubts:
            self.names.define(e, None, no_conditions())
        elif tree.holds_operator(resolved.expr):
            self.names.define(
                e, resolved.expr, merged(*_context(self.formula), *resolved.conditions, self.stated)
            )
        elif e.head == "call" and (self.formula.hedge or self._has_domain(e)):
            self.names.define(e, None, no_conditions())
        else:
            self.names.define(e, resolved.expr, self.stated)

    def _has_domain(self, function: Expr) -> bool:
        restricted = names_in(*merged(*_context(self.formula)).relations)
        return not restricted.keys().isdisjoint(names_in(function))

    # Claims

    def _claim(self, subjects: list[int], k: int) -> Claim:
        left, right = sorted((subjects[0], k))
        side, texts = self.sides[k], [self._as_read[left], self._as_read[right]]
        lines = sorted(self.formula.line_at(at) for at in (side.start, max(side.start, side.end - 1)))
        problem = self.problems[subjects[0]] or self.problems[k] or self._half_substituted(subjects[0], k)
        verdict = "skipped" if problem else "undecided"
        finding = Finding(self.formula.file, lines[0], lines[1], texts[0], texts[1], verdict, problem, [])
        task = None if problem else self._task(subjects, k)
        return Claim(finding, self._tex(left), self._tex(right), task, "approx" in self.relations[left:right])

    def _half_substituted(self, *sides: int) -> str:
        """In ∫ x/(1 + x²) dx = ∫ x/(2xu) du, the second x is no parameter."""
        read = (e for k in sides if (e := self.sides[k].expr) is not None)
        integrals = [integral for e in read for integral in tree.integrals_in(e)]
        if len(integrals) < 2:
            return ""
        free = {name for e in integrals for name in names_in(e.args[0]) if name != e.args[1].text}
        for name in sorted(free & {e.args[1].text for e in integrals}):
            return f"{printable(name)} is the variable of one integral, and stands free in another"
        return ""

    @cached_property
    def _as_read(self) -> list[str]:
        return [self._tex(k) if r is None else as_sympy_text(r.expr) for k, r in enumerate(self.resolved)]

    def _task(self, subjects: list[int], k: int) -> Task:
        used: list[Resolved] = [r for j in (*subjects[:4], k) if (r := self.resolved[j]) is not None]
        *trees, value = (resolved.expr for resolved in used)
        left, right = sorted((subjects[0], k))
        letters = names_in(*trees, value)
        is_rounded = "approx" in self.relations[left:right]
        hedges = [resolved.doubt for resolved in used]
        hedges += [f"the condition {printable(text)} is not understood" for text in self.stated.unread]
        hedges += [f"the condition {printable(text)} is not understood" for text in self._unread(letters)]
        hedges.append(self.formula.hedge)
        if _QUESTIONED.search(self.formula.text):
            hedges.append("it is written as a question")
        if flag := _FLAGGED.search(self.formula.text):
            hedges.append(f'it is marked with "{flag[0]}"')
        if letters and _SOLVED.search(self.formula.text, self.sides[k].end):
            hedges.append("it is solved for a letter")
        if is_rounded and not all(_is_decimal(self.sides[j].expr) for j in self._after_approx(left, right)):
            hedges.append("it is an approximation of unknown accuracy")
        if not _is_decimal(value) and any(_is_decimal(node) for node in tree.walk(value)):
            hedges.append("its decimals may be rounded")
        if _EXCLAMATION.fullmatch(self._tex(k)):
            hedges.append("the ! may end the sentence")
        if r"\log" in self.formula.text and r"\ln" in self.formula.text:
            hedges.append("beside ln, log may have another base")
        context = [*(c for resolved in used for c in resolved.conditions), *_context(self.formula)]
        given = {name: self.names.values[name] for name in letters if name in self.names.values}
        hedge = next(filter(None, hedges), "")
        may_be_cut_off = is_rounded or self.sides[k].dots
        principal = self.formula.principal
        is_complex = any(map(_COMPLEX.search, [*self._unread(letters), *self.stated.unread]))
        is_complex |= not self._spoken_of(_REAL_PART).isdisjoint(letters)
        flags = may_be_cut_off, principal, is_complex, k < subjects[0], self._spoken_of(_REAL)
        return Task(trees, value, self.stated, context, given, hedge, *flags)

    def _spoken_of(self, words: re.Pattern[str]) -> frozenset[str]:
        """The letters of the conditions that hold these words, in the prose or after the chain."""
        texts = [*self.formula.conditions, *parts(self.formula.text[self.sides[-1].end :])]
        found = (text for text in texts if words.search(text) and not _INTEGRAL.search(text))
        return frozenset(name for text in found for name in letters_in(text))

    def _unread(self, letters: Iterable[str]) -> Iterator[str]:
        """The conditions in the prose that bear on these letters, and were not understood."""
        stems = {name.partition("_")[0] for name in letters}
        for text in self.formula.conditions:
            conditions = _conditions(text)
            if (conditions is None or conditions.unread) and stems & letters_in(text):
                yield text

    def _after_approx(self, left: int, right: int) -> range:
        first = self.relations.index("approx", left)
        return range(first + 1, right + 1) if self._is_integral(left) else range(left, first + 1)


def _problem(side: Side, resolved: Resolved | None) -> str:
    """Why this side cannot be judged."""
    if resolved is None:
        return side.problem.partition(" (at character")[0]
    if side.doubts:
        return f"the reading is in doubt: {side.doubts[0]}"
    for node in tree.walk(resolved.expr):
        if node.head == "call":
            return f"{printable(node.text.rstrip('_'))} is not a known function"
        if node.head == "Integral":
            if any(map(tree.holds_i, node.args[2:])):
                return "an integral between complex limits is not read"
            if tree.integrals_in(node.args[0]):
                return MULTIPLE
        elif node.head in ("Sum", "Product"):
            if any(map(tree.infinite_sign, node.args[2:])):
                return "an infinite series or product is not read"
            if node.args[1].text in names_in(*node.args[2:]):
                return "the reading is in doubt: an index stands in its own limit"
        elif node.args and node.head != "neg" and any(map(tree.infinite_sign, node.args)):
            return "arithmetic with infinity is not read"
    return ""


def _is_decimal(e: Expr | None) -> bool:
    if e is not None and e.head == "neg":
        e = e.args[0]
    return e is not None and e.head == "number" and not e.text.removesuffix(".").isdigit()
