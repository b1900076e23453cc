"""The worker's side of a batch."""

import json
import sys
from typing import Any

from landen.api.claim import read_claim
from landen.api.question import read_question
from landen.api.record import answer
from landen.api.solution import solve
from landen.api.verify import judge
from landen.notation.writer import as_sympy_text
from landen.support.errors import LandenError, UndecidedError
from landen.support.signals import end_on_signals


def serve() -> None:
    end_on_signals()
    out, sys.stdout = sys.stdout, sys.stderr
    print("ready", file=out, flush=True)
    for line in sys.stdin:
        try:
            record = _evaluate(*json.loads(line))
        except LandenError as error:
            reason = f"undecided: {error}" if isinstance(error, UndecidedError) else str(error)
            record = {"status": "error", "reason": reason}
        except Exception as error:  # a fault of the library costs one row too
            record = {"status": "error", "reason": f"internal error: {type(error).__name__}: {error}"}
        print(json.dumps(record), file=out, flush=True)


def _evaluate(cells: dict[str, str], digits: int, numeric: bool) -> dict[str, Any]:
    place = cells.get("lower", "0"), cells.get("upper", "oo"), cells.get("var")
    question = read_question(cells["integrand"], *place, cells.get("assume", ()), {})
    solution = solve(question, digits=digits)
    record, _ = answer(question, solution, digits, numeric)
    if "claim" in cells:
        question, claim = read_claim(cells["claim"], question, {})
        verdict = judge(question, claim, solution=solution)
        record |= {
            "claim": as_sympy_text(claim.value),
            "warnings": verdict.warnings,
            "verdict": verdict.verdict,
            "verdict_reason": verdict.reason,
        }
    return record
