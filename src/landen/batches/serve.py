"""The worker's side of a batch."""

import json
import sys
from typing import Any

from landen.api.question import read_question
from landen.api.record import answer
from landen.api.verify import verdict_on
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
    f, assume = cells["integrand"], cells.get("assume", ())
    place = cells.get("lower", "0"), cells.get("upper", "oo"), cells.get("var")
    record = answer(read_question(f, *place, assume, {}), "auto", digits, False, numeric)[0]
    if "claim" in cells:
        verdict, _, claim = verdict_on(f, cells["claim"], *place, False, assume, None)
        record |= {
            "claim": as_sympy_text(claim),
            "verdict": verdict.verdict,
            "verdict_reason": verdict.reason,
        }
    return record
