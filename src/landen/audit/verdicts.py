"""Judging a claim."""

import re
from collections.abc import Iterator
from operator import sub
from typing import Any, Literal, NamedTuple

from flint import arb, fmpq

from landen.algebra.ratio import Ratio
from landen.algebra.tower import Surd
from landen.audit.claim import Claim
from landen.audit.evaluation import Formulas, Scope
from landen.audit.numbers import TimesPi, ball, combine, whole
from landen.audit.vocabulary import DIGITS, EXACT_FUNCTIONS
from landen.certified.rounding import round_decimal
from landen.support import caps, progress
from landen.support.errors import DivergenceError, InputError, UndecidedError
from landen.support.precision import precision

AGREEMENT = 40  # the digits to which two balls must agree to count as checked
_SIGNS = {"=": {0}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}


class Finding(NamedTuple):
    verdict: Literal["holds", "misprint", "undecided"]
    evidence: str  # how it was checked, a counterexample, or what could not be decided
    proved: bool = False
    corrected: "Finding | None" = None


class _Fails(Exception):
    """A relation is certainly false."""


def judge(claim: Claim) -> Finding:
    progress.report(claim.id)
    claim = claim.isolated()
    with precision(caps.bits_for(5 * DIGITS)):
        finding = _judge(claim)
        if finding.verdict == "misprint" and claim.correction:
            return finding._replace(corrected=_judge(claim.replaced(claim.correction)))
    return finding


def _judge(claim: Claim) -> Finding:
    """Balls come first, as they rest on nothing in the paper. Exact values may then give a proof."""
    finding = _tried(claim, Formulas(claim))
    if finding.verdict == "holds" and not finding.proved and not claim.over:
        exact = _tried(claim, Formulas(claim, EXACT_FUNCTIONS))
        return finding if exact.verdict == "undecided" else exact
    return finding


def _tried(claim: Claim, formulas: Formulas) -> Finding:
    count, exact = 0, True
    for case in _cases(formulas, list(claim.over.items()), {}):
        at = ", ".join(f"{name} = {value}" for name, value in case.items())
        at = f"at {at}, " if at else ""
        try:
            if all(_holds(formulas, text, case) for text in claim.given):
                count += 1
                for text in claim.says:
                    exact &= _check(formulas, text, case)
        except (_Fails, InputError) as error:
            return Finding("misprint", f"{at}{error}")
        except DivergenceError as error:
            return Finding("misprint", f"{at}the integral diverges: {error}")
        except ZeroDivisionError:
            return Finding("misprint", f"{at}the formula divides by zero")
        except UndecidedError as error:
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


def _cases(formulas: Formulas, ranges: list[tuple[str, Any]], case: Scope) -> Iterator[Scope]:
    if not ranges:
        yield case
        return
    (name, values), *others = ranges
    if isinstance(values, str) and ".." in values:
        first, last = (whole(formulas.value(end, case)) for end in values.split(".."))
        values = map(fmpq, range(first, last + 1))
    elif isinstance(values, str):
        values = [formulas.value(text, case) for text in values.split(", ")]
    for value in values:
        yield from _cases(formulas, others, {**case, name: value})


def _holds(formulas: Formulas, text: str, case: Scope) -> bool:
    try:
        _check(formulas, text, case)
    except _Fails:
        return False
    return True


def _check(formulas: Formulas, text: str, case: Scope) -> bool:
    """Raises _Fails unless a chain of relations holds. Returns whether that is certain."""
    parts = re.split(r" (=|<=?|>=?) ", text)
    values = [formulas.value(part, case) for part in parts[::2]]
    certain = True
    for left, relation, right in zip(values, parts[1::2], values[1:], strict=False):
        difference = combine(sub, left, right)
        if isinstance(difference, Ratio) or (isinstance(left, Ratio) and difference):
            shown = str(difference)
            raise _Fails(
                "the sides differ " + (f"by {shown}" if len(shown) < 70 else "as functions of the symbols")
            )
        if not isinstance(difference, arb):
            side = Surd(difference.x if isinstance(difference, TimesPi) else difference).sign()
        elif difference > 0 or difference < 0 or difference.is_zero():
            side = (difference > 0) - (difference < 0)
        elif relation == "=" and abs(difference) * 10**AGREEMENT < abs(ball(left)):
            side, certain = 0, False
        else:
            raise UndecidedError("the balls of the two sides overlap")
        if side not in _SIGNS[relation]:
            raise _Fails(f"it would need {_shown(left)} {relation} {_shown(right)}")
    return certain


def _shown(value: Any) -> str:
    if isinstance(value, fmpq) and value.height_bits() < 24:
        return str(value)
    return f"{round_decimal(ball(value).mid().fmpq(), 8)}"
