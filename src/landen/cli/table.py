"""`landen table`."""

import argparse

from landen.cli.arguments import YES, add_digits, add_forms
from landen.cli.progress import showing_progress
from landen.support import caps
from landen.support.errors import InputError
from landen.tables.contents import TABLES, with_digits
from landen.tables.formats import FORMATS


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
    table = TABLES[options.table]
    least, usual, most = table.sizes
    size = usual if options.up_to is None else options.up_to
    if size < least:
        raise InputError(f"--up-to must be at least {least} for this table")
    caps.require(size, most, "--up-to")
    caps.bits_for(options.digits, size * size)
    with showing_progress():
        rows = list(with_digits(table, size, options.digits))
    form = next((name for name in FORMATS if getattr(options, name)), "markdown")
    print(FORMATS[form](options.table, rows), end="")
    return YES
