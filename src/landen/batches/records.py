"""From rows to their JSON objects, by way of the workers."""

from collections.abc import Generator, Iterable
from concurrent.futures import Executor
from contextlib import closing
from functools import partial
from typing import Any

from flint import fmpz_poly

from landen.api.arguments import is_pair
from landen.api.claim import read_claim
from landen.api.question import read_question
from landen.api.record import answer, blank_record
from landen.api.solution import solve
from landen.api.verify import judge
from landen.batches.rows import Row
from landen.notation.writer import as_sympy_text
from landen.support import caps
from landen.support.errors import InputError, LandenError, UndecidedError
from landen.support.workers import Failure, in_order

Record = dict[str, Any]


def records(
    rows: Iterable[Row],
    executor: Executor | None,
    jobs: int,
    digits: int,
    numeric: bool,
    timeout: float | None,
) -> Generator[Record, None, None]:
    """Without an executor, `jobs` processes are used."""
    caps.bits_for(digits)
    with closing(in_order(partial(_found, int(digits), numeric), rows, executor, jobs, timeout)) as done:
        for row, found in done:
            yield _record(
                row, {"status": "error", "reason": found.reason} if isinstance(found, Failure) else found
            )


def _record(row: Row, found: Record) -> Record:
    cell = row.cells.get
    start = blank_record(cell("integrand", ""), cell("var"), cell("lower", "0"), cell("upper", "oo"))
    claim = {"claim": cell("claim"), "verdict": None, "verdict_reason": None}
    warnings = {"warnings": [*row.warnings, *found.get("warnings", ())]}
    return {"line": row.line, "label": cell("label")} | start | claim | found | warnings


def _found(digits: int, numeric: bool, row: Row) -> Record:
    try:
        if row.fault or "integrand" not in row.cells:
            raise InputError(row.fault or "the integrand is empty")
        return _evaluate({**row.cells, **row.objects}, digits, numeric)
    except LandenError as error:
        reason = f"undecided: {error}" if isinstance(error, UndecidedError) else str(error)
        return {"status": "error", "reason": reason}


def _evaluate(cells: dict[str, Any], digits: int, numeric: bool) -> Record:
    f = tuple(map(fmpz_poly, cells["integrand"])) if is_pair(cells["integrand"]) else cells["integrand"]
    place = cells.get("lower", "0"), cells.get("upper", "oo"), cells.get("var")
    question = read_question(f, *place, cells.get("assume", ()), {})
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
