"""`landen batch`."""

import argparse
import sys
from collections import Counter
from contextlib import closing
from typing import Any

from landen.batches import opened, results
from landen.cli import arguments
from landen.cli.arguments import BAD_INPUT, NO, UNDECIDED, YES
from landen.cli.progress import StatusLine
from landen.notation.tokens import printable
from landen.notation.writer import complex_as_text
from landen.support.cells import csv_line
from landen.support.signals import outliving_pipes

_CSV_HEADER = (
    "line,label,integrand,lower,upper,status,exact,conditions,decimal,reason,claim,verdict,verdict_reason,"
    "decimal_imag"  # a new column goes last, so that the others keep their places
)
_STATUSES = {"in error": BAD_INPUT, "refuted": NO, "undecided": UNDECIDED}  # the worst first
_SHOWN = 2000  # characters of a plain line's parts


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="CSV, TSV, JSON, JSON Lines or one integrand a line; - is standard input"
    )
    parser.add_argument("--jobs", metavar="N", type=int, default=1, help="worker processes (default: 1)")
    parser.add_argument("--timeout", metavar="SECONDS", type=float, help="for each row (default: none)")
    parser.add_argument("--encoding", metavar="NAME", help="the file's, if it is not Unicode or Windows-1252")
    parser.add_argument("--numeric", action="store_true", help="give the digits alone")
    arguments.add_digits(parser)
    arguments.add_forms(parser, json="print one JSON object a line", csv="print CSV")


def execute(options: argparse.Namespace) -> int:
    counts = Counter[str]()
    with outliving_pipes(), opened(options.file, options.encoding) as file:
        for notice in file.notices:
            print(f"landen: {notice}", file=sys.stderr)
        records = results(file.rows, None, options.jobs, options.digits, options.numeric, options.timeout)
        with closing(records), closing(StatusLine()) as status:
            status.show_bar(0, file.lines)
            for record in records:
                warnings = [warning for warning in record["warnings"] if warning not in file.notices]
                if warnings or sys.stdout.isatty():
                    status.close()
                arguments.print_warnings(f"line {record['line']}: {warning}" for warning in warnings)
                if options.json:
                    arguments.print_json(record)
                elif options.csv:
                    cells = record | {"conditions": " and ".join(record["conditions"])}
                    if not counts:
                        print(_CSV_HEADER)
                    print(csv_line(cells[name] for name in _CSV_HEADER.split(",")), end="")
                else:
                    print(_plain(record))
                sys.stdout.flush()
                counts[_outcome(record)] += 1
                status.show_bar(record["line"], file.lines)
    outcomes = ", ".join(f"{n:,} {word}" for word, n in counts.most_common())
    print(f"{counts.total():,} {'row' if counts.total() == 1 else 'rows'}: {outcomes}", file=sys.stderr)
    return next((code for outcome, code in _STATUSES.items() if counts[outcome]), YES)


def _outcome(record: dict[str, Any]) -> str:
    if record["verdict"]:
        return str(record["verdict"])
    if record["status"] != "converges":
        return "in error" if record["status"] == "error" else "divergent"
    return "computed" if record["decimal"] or record["parameters"] else "undecided"


def _plain(record: dict[str, Any]) -> str:
    label = f" ({printable(record['label'])})" if record["label"] else ""
    question = printable(f"{record['integrand']} from {record['lower']} to {record['upper']}", _SHOWN)
    lines = [f"line {record['line']}{label}: {question if record['integrand'] else ''}".rstrip()]
    if record["status"] != "converges":
        lines += f"{record['status']}: {record['reason']}".split("\n")
    if record["exact"]:
        lines.append(f"= {record['exact']}")
    if record["conditions"]:
        lines.append(f"for {' and '.join(record['conditions'])}")
    if record["status"] == "converges" and not record["parameters"]:
        real, imaginary = record["decimal"], record["decimal_imag"]
        digits = real if imaginary is None else complex_as_text(real, imaginary)
        lines.append(f"~ {digits}" if digits else f"undecided: {record['reason']}")
    if record["verdict"]:
        lines.append(f"the claim {record['claim']} is {record['verdict']}")
    if record["verdict"] in ("refuted", "undecided"):
        lines.append(record["verdict_reason"])
    return "\n  ".join(lines)
