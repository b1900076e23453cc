"""`landen table`."""

import argparse

from landen.cli.arguments import YES, add_digits, add_forms
from landen.cli.progress import showing_progress
from landen.tables import FORMATS, TABLES, rows_of


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("table", choices=TABLES)
    parser.add_argument("--up-to", metavar="N", type=int, help="the largest m, p, degree or order")
    add_digits(parser, 50)
    add_forms(
        parser,
        markdown="print Markdown (the default)",
        csv="print CSV",
        json="print JSON",
        latex="print a LaTeX document",
    )


def execute(options: argparse.Namespace) -> int:
    with showing_progress():
        rows = list(rows_of(TABLES[options.table], options.up_to, options.digits))
    form = next((name for name in FORMATS if getattr(options, name)), "markdown")
    print(FORMATS[form](options.table, rows), end="")
    return YES
