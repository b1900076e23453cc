"""Statements in whole-number letters, decided case by case. Cases can refute, and never prove."""

from collections.abc import Callable, Iterator, Mapping, Set
from contextlib import suppress
from itertools import islice, pairwise, product

from flint import fmpq

from landen.algebra.assumptions import difference, holds
from landen.algebra.counting import constant_term
from landen.algebra.evaluation import Undefined, evaluate, is_met
from landen.algebra.rational import sign
from landen.api.claim import Claim, Verdict, place_of
from landen.api.question import Question
from landen.notation import tree
from landen.notation.parser import parse
from landen.notation.tree import Expr, names_in, substituted
from landen.notation.writer import as_text
from landen.support import progress
from landen.support.errors import InputError, LimitError, UndecidedError

CASES = 12  # for one letter, and three times as many for several
_CASES_WITH_PARAMETERS = 8  # each of which needs a proof for all their values
_FEWEST = 4  # cases that count as a check, if others could not be judged
_CANDIDATES = 5000  # tuples that are tried against the conditions
_COUNTING = ("factorial", "factorial2", "binomial", "floor", "ceiling")
_DOUBLE_FACTORIALS = ("2^(n/2)*gamma(n/2 + 1)", "2^((n + 1)/2)*gamma(n/2 + 1)/sqrt(pi)")  # even, and odd
_CUSTOMARY = {*"ijklmnNM"}
_FRACTIONS = [fmpq(p, q) for p, q in [(1, 2), (1, 3), (3, 2), (-1, 2), (3, 4), (5, 2), (-1, 3), (7, 3)]]


def counted_letters(*trees: Expr) -> set[str]:
    """The letters that need a value before there is a rational function, or a formula to compare."""
    places = whole_places(*trees)
    for node in (node for e in trees for node in tree.walk(e) if node.head == "^"):
        base, exponent = node.args
        if names_in(base) or base.head in ("neg", "I"):
            places.append(exponent)
    return names_in(*places).keys() & names_in(*trees).keys()


def whole_letters(question: Question, claim: Expr) -> set[str]:
    """Those that are stated to be whole numbers, or that are so by their place or by custom."""
    counted = counted_letters(question.expression, claim)
    customary = {name for name in counted if name.partition("_")[0] in _CUSTOMARY}
    by_place = names_in(*whole_places(question.expression, claim))
    return {*question.integers, *customary, *by_place} & {*question.parameters}


def whole_places(*trees: Expr) -> list[Expr]:
    places: list[Expr] = []
    for node in (node for e in trees for node in tree.walk(e)):
        if node.head in _COUNTING:
            places += node.args
        elif node.head in ("Sum", "Product"):
            places += node.args[2:]
    return places


def in_gamma_functions(e: Expr, whole: Set[str]) -> Expr:
    """With each double factorial of known parity written so that it is continuous in its letters."""

    def visit(node: Expr, args: list[Expr]) -> Expr:
        if node.head == "factorial2" and (letters := names_in(*args).keys()) and letters <= whole:
            with suppress(InputError):
                half = evaluate(tree.quotient(args[0], tree.number(2)))
                offset = constant_term(half)
                is_plain = half.den.is_one() and len(half.field.generators) == 1 + len(letters)
                if is_plain and offset.q <= 2 and all(c.q == 1 for c in (half - offset).num.coeffs()):
                    return substituted(parse(_DOUBLE_FACTORIALS[int(offset.q) - 1]), {"n": args[0]})
        return Expr(node.head, tuple(args), node.text, data=node.data)

    return tree.fold(e, visit)


def judge_cases(question: Question, claim: Claim, judge: Callable[[Question, Claim], Verdict]) -> Verdict:
    cases = list(islice(cases_of(question, claim.value), 9 * CASES))
    letters = list(cases[0]) if cases else []
    if len(letters) < len(question.parameters):
        wanted = _CASES_WITH_PARAMETERS
    else:
        wanted = CASES if len(letters) == 1 else 3 * CASES
    checked: list[dict[str, Expr]] = []
    divergent: list[Verdict] = []
    proved, resisted, refused, obstacle = 0, 0, 0, "no case meets the conditions"
    for values in cases[: 3 * wanted]:
        progress.report("going through the cases", len(checked))
        try:
            verdict = judge(question.at(values), claim._replace(value=substituted(claim.value, values)))
        except (InputError, LimitError, UndecidedError) as error:
            obstacle = str(error).partition("\n")[0]
            refused += not isinstance(error, Undefined)
            continue
        if verdict.verdict == "refuted" and not verdict._diverges:
            verdict = verdict._at(values)
            verdict._passed_before = bool(checked)
            return verdict
        if verdict.verdict == "refuted":
            divergent.append(verdict._at(values))
        elif verdict or verdict.checked:
            checked.append(values)
            proved += bool(verdict)
        else:
            obstacle, resisted = f"{place_of(values)}, {verdict.reason}", resisted + 1
        if len(checked) == wanted or (not checked and resisted == 4):
            break
    if checked and (len(checked) >= _FEWEST or not resisted + refused):
        how = "is proved" if proved == len(checked) else "is proved or agrees to 30 digits"
        reason = f"it {how} in {_listed(checked, letters)}, but cases are no proof for all values"
        return Verdict._of_cases(reason, checked)
    if len(divergent) == len(cases[: 3 * wanted]) >= CASES and whole_letters(
        question, claim.value
    ).issuperset(letters):
        return divergent[0]
    return Verdict("undecided", divergent[0].reason if divergent else obstacle)


def cases_of(question: Question, claim: Expr) -> Iterator[dict[str, Expr]]:
    """Those that meet the conditions on their letters, the smallest first."""
    whole = whole_letters(question, claim)
    letters = sorted(whole | counted_letters(question.expression, claim) & {*question.parameters})
    tests = [
        as_predicate(relation) for relation in question.assumptions if names_in(relation).keys() <= {*letters}
    ]
    ranges = [[*islice(_values(question, name, name in whole), 8 * CASES)] for name in letters]
    for places in islice(_by_greatest([*map(len, ranges)]), _CANDIDATES):
        case = {name: own[k] for name, own, k in zip(letters, ranges, places, strict=True)}
        if all(test(case) for test in tests):
            yield {name: tree.number(value) for name, value in case.items()}


def as_predicate(relation: Expr) -> Callable[[Mapping[str, fmpq]], bool]:
    """Whether the relation holds at rational values. One between polynomials is read only once."""
    polynomial = None
    with suppress(InputError, LimitError):
        gap = difference(relation)
        if gap.den.is_one() and len(gap.field.generators) == 1 + len(gap.field.parameters):
            polynomial = gap

    def test(values: Mapping[str, fmpq]) -> bool:
        if polynomial is not None:
            field = polynomial.field
            point = {place: values[name] for place, name in enumerate(field.parameters, 1)}
            value = polynomial.num(*(point.get(place, fmpq(0)) for place in range(field.context.nvars())))
            return is_met(relation, sign(value))
        with suppress(InputError, UndecidedError):
            return holds(substituted(relation, {name: tree.number(r) for name, r in values.items()}))
        return False

    return test


def _values(question: Question, name: str, is_whole: bool) -> Iterator[fmpq]:
    """Those that the letter's own conditions allow: the usual ones or, if these are few, more."""
    own = [relation for relation in question.assumptions if names_in(relation).keys() == {name}]
    tests, parity = [*map(as_predicate, own)], question.integers.get(name)
    found: list[fmpq] = []
    for candidates in (_usual(is_whole, name in question.integers), _near_bounds(own, is_whole)):
        for r in candidates if len(found) < CASES else ():
            if r not in found and (parity is None or r.p % 2 == parity) and all(t({name: r}) for t in tests):
                found.append(r)
                yield r


def _usual(is_whole: bool, may_be_negative: bool) -> Iterator[fmpq]:
    for n in range(200):
        yield fmpq(n)
        if not is_whole and n < len(_FRACTIONS):
            yield _FRACTIONS[n]
        if n % 3 == 2 and may_be_negative:
            yield fmpq(-(n + 1) // 3)


def _near_bounds(relations: list[Expr], is_whole: bool) -> Iterator[fmpq]:
    """Between the numbers that the conditions name, and beyond them if there is only one."""
    bounds = set()
    for side in (side for relation in relations for side in relation.args if not names_in(side)):
        with suppress(InputError):
            bounds.add(evaluate(side).rational())
    ends = sorted(bound for bound in bounds if bound is not None)
    for low, high in pairwise(ends) if not is_whole else ():
        yield from (low + (high - low) * fmpq(p, q) for q in (2, 3, 4, 5, 7) for p in range(1, q))
    for end in ends if not is_whole or len(ends) == 1 else ends[:1]:
        start, step = (fmpq(end.floor()), fmpq(1)) if is_whole else (end, fmpq(1, 2))
        is_custom = is_whole and 0 <= end < 200  # then the negative numbers are not meant
        yield from (start + side * k * step for k in range(2 * CASES) for side in (1, -1) if not is_custom)


def _by_greatest(lengths: list[int]) -> Iterator[tuple[int, ...]]:
    for greatest in range(max(lengths, default=1)):
        box = product(*(range(min(greatest + 1, length)) for length in lengths))
        yield from (places for places in box if greatest in places or not places)


def _listed(cases: list[dict[str, Expr]], letters: list[str]) -> str:
    rows = [", ".join(as_text(case[name]) for name in letters) for case in cases]
    if len(letters) == 1:
        return f"the cases {letters[0]} = {', '.join(rows)}"
    return f"the {len(rows)} cases ({', '.join(letters)}) = ({'), ('.join(rows)})"
