"""The verdict on one statement of a document.

A refutation must stand under every reading that the document leaves open. Otherwise it is withheld.
"""

from collections.abc import Iterable
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from flint import fmpq

from landen.algebra.assumptions import assume
from landen.algebra.evaluation import Undefined, field_for
from landen.algebra.region import Region
from landen.api.cases import cases_of, whole_letters
from landen.api.claim import Claim, Verdict, claim_of, place_of, variable_of, without_constants
from landen.api.differentiation import differentiated
from landen.api.proof import points_of
from landen.api.question import Question
from landen.api.verify import judge
from landen.api.whole import question_of, unused_conditions, with_values
from landen.documents import customs
from landen.documents.extent import where_it_holds
from landen.documents.names import merged
from landen.documents.slips import slip_in
from landen.notation import tree
from landen.notation.conditions import Conditions, no_conditions
from landen.notation.tokens import printable
from landen.notation.tree import Expr, names_in, substituted
from landen.notation.writer import as_sympy_text, as_text
from landen.support.errors import InputError, LandenError

WARNING = "; warning: "  # in a reason
_POINTS = 8  # at which a divergence is checked
_FUNCTIONS = {*"fghuvwxyz", "theta"}


class Task(NamedTuple):
    subjects: list[Expr]  # the chain's integrals. The first that can be judged is used
    value: Expr
    stated: Conditions  # in the formula itself
    context: list[Conditions]  # from the definitions of its names and from the prose, the nearest last
    given: dict[str, Expr | None]  # what its letters were last said to be, or None if that was not read
    hedge: str  # why a refutation would not be safe
    may_be_cut_off: bool
    principal: bool  # whether the prose speaks of a principal value
    is_complex: bool  # whether a letter is said not to be real
    is_reversed: bool  # whether the value stands first
    real: frozenset[str] = frozenset()  # the letters that are said to range over the real numbers


class Outcome(NamedTuple):
    verdict: str
    reason: str
    conditions: list[str]
    subject: Expr


def verdict_of(task: Task) -> Outcome:
    outcomes = []
    for subject in task.subjects:
        letter = customs.complex_letter(subject, task.value, task.real)
        hedge = task.hedge or customs.other_meaning(subject, task.value)
        hedge = hedge or (letter and f"{letter} may not be real")
        outcomes.append(outcome := _with_given_values(task._replace(hedge=hedge), subject))
        if outcome.verdict == "refuted" and (hedge := hedge or _lacks_brackets(task, subject)):
            return outcome._replace(verdict="skipped", reason=f"{hedge}; as it is read, {outcome.reason}")
        if outcome.verdict in ("proved", "conditional") and (task.is_complex or letter):
            verdict = "checked" if outcome.verdict == "proved" else "skipped"
            return outcome._replace(verdict=verdict, reason=f"only real values were tried: {outcome.reason}")
        if outcome.verdict not in ("undecided", "skipped"):
            return outcome
    return outcomes[0]


def _lacks_brackets(task: Task, subject: Expr) -> str:
    """The doubt, if the statement holds once its sums take in the terms after them."""
    wider, value = map(customs.with_wider_sums, (subject, task.value))
    if (wider, value) == (subject, task.value):
        return ""
    outcome = _with_given_values(task._replace(value=value, hedge="brackets were added"), wider)
    return "the sum may take in the terms after it" if outcome.verdict in ("proved", "checked") else ""


def _with_given_values(task: Task, subject: Expr) -> Outcome:
    """A letter that the document has defined may be meant as that, or may be a parameter again."""
    ranging = names_in(*merged(task.stated, *task.context).relations)
    variables = {node.args[1].text for node in tree.walk(subject) if node.head == "Antiderivative"}
    free = {*ranging, *variables, *("C" if variables else "")}
    task = task._replace(given={name: e for name, e in task.given.items() if name not in free})
    values = {name: e for name, e in task.given.items() if e is not None}
    defined = [no_conditions()._replace(values=values), *task.context]
    needed = {name: e for name, e in values.items() if name not in names_in(subject)}
    if not needed.keys().isdisjoint(names_in(task.value)):
        outcome = _outcome(task, subject, [no_conditions()._replace(values=needed), *task.context])
        if outcome.verdict not in ("proved", "checked") and len(needed) < len(values):
            outcome = _outcome(task, subject, defined)
    else:
        outcome = _outcome(task, subject, task.context)
        if outcome.verdict != "refuted" or not task.given:
            return outcome
        other = _outcome(task, subject, defined)
        if other.verdict in ("proved", "checked"):
            return _guessed(other, " and ".join(f"{name} = {as_text(e)}" for name, e in values.items()))
        if other.verdict == "refuted" and len(values) == len(task.given):
            return outcome
    if outcome.verdict != "refuted":
        return outcome
    doubt = f"it may depend on what is meant by {printable(', '.join(task.given))}"
    return outcome._replace(verdict="skipped", reason=f"{doubt}; as it is read, {outcome.reason}")


def _outcome(task: Task, subject: Expr, context: list[Conditions]) -> Outcome:
    """The natural numbers may start at 1. A letter of which nothing is said has its customary range."""
    conditions = task.stated
    for farther in reversed(context):
        ranging = names_in(*conditions.relations)
        farther = farther._replace(values={k: e for k, e in farther.values.items() if k not in ranging})
        if _can_hold(subject, merged(farther, conditions)):
            conditions = merged(farther, conditions)
    spoken_of = {*names_in(*conditions.relations), *conditions.values, *task.real}
    sizes = _bounded(customs.sizes(subject) - spoken_of, ">", tree.ZERO)
    conditions = conditions._replace(relations=conditions.relations + sizes)
    if (counted := _with_harmonics(task, subject, conditions)) is not None:
        return counted
    outcome = _under(task, subject, conditions)
    relations = [_from_one(relation, conditions.whole) for relation in conditions.relations]
    free = names_in(subject).keys() - spoken_of
    usual = [relation for relation in customs.usual_ranges(subject) if names_in(relation).keys() <= free]
    relations += usual
    if outcome.verdict in ("refuted", "conditional") and relations != conditions.relations:
        other = _under(task, subject, conditions._replace(relations=relations))
        if other.verdict in ("proved", "checked"):
            return _guessed(other, " and ".join(map(as_text, usual))) if usual else other
    return outcome


def _guessed(outcome: Outcome, guess: str) -> Outcome:
    """Nothing is proved by a guess at what is meant."""
    verdict = "checked" if outcome.verdict == "proved" else outcome.verdict
    return outcome._replace(
        verdict=verdict, reason=f"with {printable(guess)} taken as meant, {outcome.reason}"
    )


def _with_harmonics(task: Task, subject: Expr, conditions: Conditions) -> Outcome | None:
    """If it fails for real letters, the n of cos nx is read as a positive whole number."""
    letters = sorted(customs.harmonics(subject) - {*conditions.whole, *conditions.values, *task.real})
    if not letters:
        return None
    positive = _bounded(letters, ">=", tree.ONE)
    counted = merged(conditions, no_conditions()._replace(relations=positive, whole={*letters}))
    if not _can_hold(subject, counted):
        return None
    literal = _under(task._replace(hedge="a letter may be whole"), subject, conditions)
    if literal.verdict in ("proved", "checked"):
        return literal
    return _guessed(_under(task, subject, counted), f"{', '.join(letters)} = 1, 2, 3, ...")


def _bounded(letters: Iterable[str], head: str, bound: Expr) -> list[Expr]:
    return [tree.call(head, tree.name(name), bound) for name in sorted(letters)]


def _can_hold(subject: Expr, conditions: Conditions) -> bool:
    """If not, the farther words were about another formula."""
    with suppress(LandenError):
        question = question_of(subject, conditions)
        assume(Region(field_for(question.assumptions)), question.assumptions)
        return not question.integers or next(cases_of(question, tree.ZERO), None) is not None
    return False


def _from_one(relation: Expr, whole: set[str]) -> Expr:
    """The 0 that ℕ implies has no place in the text."""
    letter, bound = relation.args
    is_natural = relation.head == ">=" and letter.text in whole and bound == tree.ZERO
    return tree.call(">=", letter, tree.ONE) if is_natural else relation


def _is_trivial(relation: Expr) -> bool:
    return len({as_sympy_text(side) for side in relation.args}) == 1 or not names_in(relation)


def _under(task: Task, subject: Expr, conditions: Conditions) -> Outcome:
    variables = {
        node.args[1].text for node in tree.walk(subject) if node.head in (*tree.BINDERS, "Antiderivative")
    }
    for name in names_in(subject).keys() & conditions.values.keys():
        if not variables.isdisjoint(names_in(conditions.values[name])):
            return Outcome("skipped", f"{printable(name)} is said to depend on the variable", [], subject)
    question = question_of(subject, conditions)
    claim = claim_of(with_values(task.value, conditions.values), task.may_be_cut_off)
    try:
        verdict, reason = _judged(task, question, claim)
    except Undefined as error:
        verdict, reason = "skipped", str(error).partition("\n")[0].partition(" (at character")[0]
    except LandenError as error:
        verdict, reason = "undecided", str(error).partition("\n")[0].partition(" (at character")[0]
    if verdict == "refuted" and (left_out := unused_conditions(subject, conditions)):
        verdict, reason = (
            "skipped",
            f"the condition {as_sympy_text(left_out[0])} is not used; without it, {reason}",
        )
    letters = names_in(subject, task.value)
    shown = [as_sympy_text(relation) for relation in question.assumptions if not _is_trivial(relation)]
    values = ((tree.name(name), e) for name, e in conditions.values.items() if name in letters)
    shown += [as_sympy_text(tree.call("Eq", *pair)) for pair in values]
    for name, parity in question.integers.items():
        kind = "integer" if parity is None else ("even", "odd")[parity]
        shown.append(f"Q.{kind}({as_sympy_text(tree.name(name))})")
    return Outcome(verdict, reason, list(dict.fromkeys(shown)), subject)


def _judged(task: Task, question: Question, claim: Claim) -> tuple[str, str]:
    if question.is_indefinite:
        return _judged_antiderivative(task, question, claim)
    if any(node.head == "Antiderivative" for node in tree.walk(claim.value)):
        return "skipped", "only one side has an integral without limits"
    if strays := sorted(names_in(claim.value).keys() - {*question.parameters}):
        return _with_strays(question, claim, strays)
    if claim.kind == "divergent" and question.parameters:
        return _judged_divergence(question, claim)
    verdict = judge(question, claim)
    if verdict.verdict != "refuted":
        return _passed(verdict), verdict.reason
    reason = _plain(verdict)
    if verdict._diverges:
        with suppress(LandenError):
            principal = judge(_as_principal_value(question), claim)
            if (passed := _passed(principal)) != "undecided" and task.principal:
                return passed, f"as a principal value, {principal.reason}"
            if passed != "undecided":
                return "conditional", f"it holds only as a principal value: {reason.replace(' (--pv)', '')}"
        if tree.holds_i(question.expression) or tree.holds_i(claim.value):
            return "skipped", f"a contour or a distribution may be meant; as it is read, {reason}"
    if task.hedge:  # the verdict will be withheld, so the search for a milder one is spared
        return "refuted", reason
    restricted = {*names_in(*task.stated.relations), *task.stated.whole}
    if question.parameters and (holds := where_it_holds(question, claim, verdict._point, restricted)):
        return "conditional", f"{holds}, but {reason}"
    if _may_be_equation(question, claim):
        return "skipped", "this may be an equation that determines a letter, and no identity"
    slip = None if "seems" in reason or verdict._diverges else slip_in(question, claim)
    return "refuted", f"{reason}; {slip}" if slip else reason


def _judged_divergence(question: Question, claim: Claim) -> tuple[str, str]:
    """With letters there is no proof, and a point where it converges may only show an unsaid condition."""
    points = list(islice(points_of(question), _POINTS))
    if len(points) == _POINTS and all(judge(question.at(point), claim) for point in points):
        return "checked", f"it is proved {'; '.join(map(place_of, points))}, but points are no proof"
    return "undecided", "there is no method for a claim of divergence with letters"


def _judged_antiderivative(task: Task, question: Question, claim: Claim) -> tuple[str, str]:
    try:
        claim, x = without_constants(question, claim), variable_of(question.expression, claim.value)
    except InputError as error:
        return "skipped", str(error)
    if strays := sorted(names_in(claim.value).keys() - {*question.parameters}):
        return "skipped", _defined_elsewhere(strays)
    verdict = judge(question, claim)
    if verdict.verdict != "refuted":
        return _passed(verdict), "".join([verdict.reason, *(WARNING + words for words in verdict.warnings)])
    if x not in names_in(claim.value):
        return "skipped", f"the value does not hold {printable(x)}, so limits may have been left out"
    if functions := sorted({*question.parameters} & _FUNCTIONS - {x}):
        return "skipped", f"{functions[0]} may stand for a function of {printable(x)}"
    restricted = {*names_in(*task.stated.relations), *task.stated.whole}
    slopes = differentiated(question, claim)
    if not task.hedge and (holds := where_it_holds(*slopes, verdict._point, restricted)):
        return "conditional", f"{holds}, but {verdict.reason}"
    return "refuted", verdict.reason


def _defined_elsewhere(strays: list[str]) -> str:
    return f"only one side holds {printable(', '.join(strays))}, which may be defined elsewhere"


def _passed(verdict: Verdict) -> str:
    return "proved" if verdict else "checked" if verdict.checked else "undecided"


def _plain(verdict: Verdict) -> str:
    """Without the advice on flags."""
    return verdict.reason.partition(". It agrees elsewhere")[0]


def _as_principal_value(question: Question) -> Question:
    marked = tree.with_principal_values(question.expression)
    return Question.of(marked, question.assumptions)._replace(integers=question.integers)


def _with_strays(question: Question, claim: Claim, strays: list[str]) -> tuple[str, str]:
    """A letter that only the value holds is most likely defined elsewhere. It is a misprint if another letter
    in its place makes the statement true, at least in its first case."""
    stray, whole = strays[0], whole_letters(question, claim.value)
    candidates = [name for name in question.parameters if name not in whole]
    if len(strays) > 1 or _may_cancel(question, claim, stray):
        candidates = []
    for name in candidates:
        renamed = claim._replace(value=substituted(claim.value, {stray: tree.name(name)}))
        with suppress(LandenError):
            verdict = judge(question, renamed)
            start = f"the value holds {printable(stray)}, which the other side does not; with {name} for it"
            if _passed(verdict) != "undecided":
                return "refuted", f"{start}, it holds"
            if verdict.verdict == "refuted" and verdict._passed_before:
                return "refuted", f"{start}, it holds at first, but {_plain(verdict)}"
    return "skipped", _defined_elsewhere(strays)


def _may_cancel(question: Question, claim: Claim, stray: str) -> bool:
    """If the statement holds with an arbitrary number for the letter, any letter in its place will do."""
    for number in (fmpq(3, 7), fmpq(11, 3)):
        with suppress(LandenError):
            value = substituted(claim.value, {stray: tree.number(number)})
            verdict = judge(question, claim._replace(value=value))
            if verdict.verdict != "refuted" or verdict._passed_before:
                return True
    return False


def _may_be_equation(question: Question, claim: Claim) -> bool:
    """As a normalisation is: a number, equal to an integral with a letter as a factor or in a limit."""
    if names_in(claim.value) or claim.kind == "divergent":
        return False
    pending = [question.expression]
    for e in pending:
        if e.head in tree.BINDERS:
            if names_in(*e.args[2:]):
                return True
            pending.append(e.args[0])
        elif e.head in ("*", "/", "neg", "^", "Abs"):
            pending += e.args[:1] if e.head == "^" else e.args
    inside = names_in(
        *(e for e in pending if e.head not in ("name", "*", "/", "neg", "^", "Abs", *tree.BINDERS))
    )
    return any(e.head == "name" and e.text in question.parameters and e.text not in inside for e in pending)
