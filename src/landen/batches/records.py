"""The JSON object of a row."""

from typing import Any

from flint import fmpz_poly

from landen.api.arguments import is_pair
from landen.api.claim import read_claim
from landen.api.record import answer, blank_record
from landen.api.solving import solve
from landen.api.verify import judge
from landen.api.whole import read_integral
from landen.batches.rows import Row
from landen.notation.writer import as_sympy_text
from landen.support.errors import InputError, LandenError, UndecidedError
from landen.support.workers import Failure

Record = dict[str, Any]


def record_of(row: Row, found: Record | Failure) -> Record:
    if isinstance(found, Failure):
        found = {"status": "error", "reason": found.reason}
    cell = row.cells.get
    start = blank_record(cell("integrand", ""), cell("var"), cell("lower", "0"), cell("upper", "oo"))
    claim = {"claim": cell("claim"), "verdict": None, "verdict_reason": None}
    warnings = {"warnings": [*row.warnings, *found.get("warnings", ())]}
    return {"line": row.line, "label": cell("label")} | start | claim | found | warnings


def computed(digits: int, numeric: bool, row: Row) -> Record | Failure:
    """What a worker does with a row."""
    try:
        if row.fault or "integrand" not in row.cells:
            raise InputError(row.fault or "the integrand is empty")
        return _evaluate({**row.cells, **row.objects}, digits, numeric)
    except LandenError as error:
        return Failure("raised", f"undecided: {error}" if isinstance(error, UndecidedError) else str(error))


def _evaluate(cells: dict[str, Any], digits: int, numeric: bool) -> Record:
    f = tuple(map(fmpz_poly, cells["integrand"])) if is_pair(cells["integrand"]) else cells["integrand"]
    place = cells.get("lower", "0"), cells.get("upper", "oo"), cells.get("var")
    question = read_integral(f, *place, cells.get("assume", ()), {})
    solution = solve(question, digits=digits)
    record, _ = answer(question, solution, digits, numeric)
    if "claim" not in cells:
        return record
    claimed, claim = read_claim(cells["claim"], question, {})
    # The claim's symbols may bring assumptions of their own, of which the solution knows nothing.
    verdict = judge(
        claimed, claim, solution=solution if claimed.assumptions == question.assumptions else None
    )
    return record | {
        "claim": as_sympy_text(claim.value),
        "warnings": verdict.warnings,
        "verdict": verdict.verdict,
        "verdict_reason": verdict.reason,
    }
