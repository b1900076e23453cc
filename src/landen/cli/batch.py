"""`landen batch`."""

import argparse
import sys
from collections import Counter
from contextlib import closing
from typing import Any

from landen.batches import files, results
from landen.cli.arguments import BAD_INPUT, NO, UNDECIDED, YES, add_digits, add_forms, print_json
from landen.cli.progress import Bar
from landen.notation.tokens import printable
from landen.support import caps
from landen.support.cells import csv_line
from landen.support.errors import InputError

_COLUMNS = [
    "line",
    "label",
    "integrand",
    "lower",
    "upper",
    "status",
    "exact",
    "conditions",
    "decimal",
    "reason",
    "claim",
    "verdict",
    "verdict_reason",
]
_JOBS = 256
_SHOWN = 2000  # characters of a plain line's parts


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="CSV, TSV, JSON Lines or one integrand a line; - is standard input"
    )
    parser.add_argument("--jobs", metavar="N", type=int, default=1, help="worker processes (default: 1)")
    parser.add_argument("--timeout", metavar="SECONDS", type=float, help="for each row (default: none)")
    parser.add_argument("--encoding", metavar="NAME", help="the file's, if it is not Unicode or Windows-1252")
    parser.add_argument("--numeric", action="store_true", help="give the digits alone")
    add_digits(parser)
    add_forms(parser, json="print one JSON object a line", csv="print CSV")


def execute(options: argparse.Namespace) -> int:
    if options.jobs < 1:
        raise InputError("--jobs must be at least 1")
    caps.require(options.jobs, _JOBS, "the number of jobs")
    counts = Counter[str]()
    with files.opened(options.file, options.encoding) as file:
        if file.ignored:
            print(f"landen: ignoring the columns {printable(', '.join(file.ignored), 200)}", file=sys.stderr)
        records = results(file.rows, None, options.jobs, options.digits, options.numeric, options.timeout)
        with closing(records), closing(Bar(file.lines)) as bar:
            for record in records:
                bar.clear()
                if options.json:
                    print_json(record)
                elif options.csv:
                    cells = record | {"conditions": " and ".join(record["conditions"])}
                    print(
                        csv_line(_COLUMNS) * (not counts) + csv_line([cells[name] for name in _COLUMNS]),
                        end="",
                    )
                else:
                    print(_plain(record))
                sys.stdout.flush()
                counts[_outcome(record)] += 1
                bar.show(record["line"])
    print(
        f"{counts.total():,} row{'s' * (counts.total() != 1)}: "
        + ", ".join(f"{n:,} {word}" for word, n in counts.most_common()),
        file=sys.stderr,
    )
    return (
        BAD_INPUT
        if counts["in error"]
        else NO
        if counts["refuted"]
        else UNDECIDED
        if counts["undecided"]
        else YES
    )


def _outcome(record: dict[str, Any]) -> str:
    if record["status"] != "converges" or record["verdict"]:
        return str(record["verdict"] or {"error": "in error", "diverges": "divergent"}[record["status"]])
    return "computed" if record["decimal"] or record["parameters"] else "undecided"


def _plain(record: dict[str, Any]) -> str:
    label = f" ({printable(record['label'])})" if record["label"] else ""
    question = printable(f"{record['integrand']} from {record['lower']} to {record['upper']}", _SHOWN)
    lines = [f"line {record['line']}{label}: {question if record['integrand'] else ''}".rstrip()]
    if record["status"] != "converges":
        lines += f"{record['status']}: {record['reason']}".split("\n")
    else:
        lines += [f"= {record['exact']}"] * bool(record["exact"])
        lines += [f"for {' and '.join(record['conditions'])}"] * bool(record["conditions"])
        lines += [f"~ {record['decimal']}" if record["decimal"] else f"undecided: {record['reason']}"] * (
            not record["parameters"]
        )
    lines += [f"the claim {record['claim']} is {record['verdict']}"] * bool(record["verdict"])
    lines += [record["verdict_reason"]] * (record["verdict"] in ("refuted", "undecided"))
    return "\n  ".join(lines)
