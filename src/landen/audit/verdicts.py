"""Judging a claim."""

import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from flint import ctx, fmpq

from landen.algebra.element import Element
from landen.algebra.evaluation import Singular
from landen.audit.claim import Claim
from landen.audit.evaluation import Case, Formulas
from landen.audit.vocabulary import DIGITS, FUNCTIONS, Vocabulary, exact_integral, in_symbols, rational, whole
from landen.certified.rounding import round_decimal
from landen.support import caps, progress
from landen.support.errors import DivergenceError, InputError, LimitError, UndecidedError
from landen.support.precision import precision

AGREEMENT = 40  # the digits to which two balls must agree to count as checked
_SIGNS = {"=": {0}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}


class Finding(NamedTuple):
    verdict: Literal["holds", "misprint", "undecided"]
    evidence: str  # how it was checked, a counterexample, or what could not be decided
    proved: bool = False
    corrected: "Finding | None" = None


def judge(claim: Claim) -> Finding:
    progress.report(claim.id)
    claim = claim.replaced([pair for other in claim.mended for pair in other.correction])
    with precision(caps.bits_for(5 * DIGITS)):
        finding = _judge(claim)
        if finding.verdict == "misprint" and claim.correction:
            return finding._replace(corrected=_judge(claim.replaced(claim.correction)))
    return finding


def _judge(claim: Claim) -> Finding:
    """Balls come first, as they rest on nothing in the paper. Exact values may then give a proof."""
    finding = _tried(claim, FUNCTIONS)
    if finding.verdict == "holds" and not finding.proved and not claim.over:
        exact = _tried(claim, {**FUNCTIONS, "int": exact_integral})
        return finding if exact.verdict == "undecided" else exact
    return finding


def _tried(claim: Claim, functions: Vocabulary) -> Finding:
    count, exact = 0, True
    for case in _cases(claim, {}):
        formulas = Formulas(claim, functions, case)
        at = "at " + "".join(f"{name} = {value}, " for name, value in case.items()) if case else ""
        try:
            if any(_failure(*link) for link in _links(formulas, claim.given)):
                continue
            count += 1
            for left, relation, right in _links(formulas, claim.says):
                if failure := _failure(left, relation, right):
                    return Finding("misprint", at + failure)
                # Disjoint balls prove an inequality, but balls prove no equation.
                if relation == "=" and not (_is_exact(left) and _is_exact(right)):
                    exact = False
        except Singular:
            return Finding("misprint", f"{at}the formula divides by zero")
        except DivergenceError as error:
            return Finding("misprint", f"{at}the integral diverges: {error}")
        except InputError as error:
            return Finding("misprint", f"{at}{error}")
        except (UndecidedError, LimitError) as error:
            return Finding("undecided", f"{at}{error}")
    if not count:
        return Finding("undecided", "no case meets the hypotheses")
    if exact and not claim.over:
        return Finding("holds", "proved", proved=True)
    ranges = "; ".join(
        f"{name} in {values if isinstance(values, str) else ', '.join(map(str, values))}"
        for name, values in claim.over.items()
    )
    how = "rigorously" if exact else f"to {AGREEMENT} digits"
    return Finding("holds", f"checked {how}" + (f" in {count} cases: {ranges}" if ranges else ""))


def _cases(claim: Claim, case: Case) -> Iterator[Case]:
    """The ways to give values to the names that have none yet. A range may use the earlier names."""
    if len(case) == len(claim.over):
        yield case
        return
    name, listed = list(claim.over.items())[len(case)]
    values: Sequence[fmpq | tuple[int, ...]]
    if not isinstance(listed, str):
        values = listed
    elif ".." in listed:
        first, last = map(Formulas(claim, FUNCTIONS, case).of, listed.split(".."))
        values = [fmpq(n) for n in range(whole(first), whole(last) + 1)]
    else:
        values = [rational(x) for x in map(Formulas(claim, FUNCTIONS, case).of, listed.split(", "))]
    for value in values:
        yield from _cases(claim, {**case, name: value})


def _links(formulas: Formulas, chains: Sequence[str]) -> Iterator[tuple[Element, str, Element]]:
    """The chain a = b <= c has the links a = b and b <= c."""
    for chain in chains:
        parts = re.split(r" (=|<=?|>=?) ", chain)
        values = [formulas.of(part) for part in parts[::2]]
        yield from zip(values, parts[1::2], values[1:], strict=False)


def _is_exact(x: Element) -> bool:
    return all(x.field.generators[i].head != "ball" for p in (x.num, x.den) for i in x.field.closure(p))


def _failure(left: Element, relation: str, right: Element) -> str | None:
    """Why the relation is certainly false. None if it is true, or is an equation between balls that agree."""
    difference = left - right
    if not (left.is_constant() and right.is_constant()):
        if relation != "=":
            raise UndecidedError("an inequality holds symbols")
        if not difference:
            return None
        in_symbols(difference)  # with roots in it, it might vanish in spite of its form
        shown = re.sub(r"g(\d+)", lambda g: left.field.generators[int(g[1])].label, str(difference.reduced()))
        return "the sides differ " + (f"by {shown}" if len(shown) < 70 else "as functions of the symbols")
    if (ball := difference.ball(ctx.prec)) > 0 or ball < 0:
        side = 1 if ball > 0 else -1
    elif _is_exact(difference):
        side = difference.sign()
    elif relation == "=" and abs(ball) * 10**AGREEMENT < abs(left.ball(ctx.prec)):
        side = 0
    else:
        raise UndecidedError("the balls of the two sides overlap")
    if side in _SIGNS[relation]:
        return None
    return f"it would need {_shown(left)} {relation} {_shown(right)}"


def _shown(x: Element) -> str:
    if (r := x.rational()) is not None and r.height_bits() < 24:
        return str(r)
    return str(round_decimal(x.ball(ctx.prec).mid().fmpq(), 8))
