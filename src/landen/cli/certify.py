"""`landen certify`."""

import argparse
import shlex

from landen.certificates import certify
from landen.cli import arguments
from landen.cli.progress import showing_progress


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_integrand(parser)
    arguments.add_limits(parser, pv=False)
    arguments.add_digits(parser)
    arguments.add_values(parser)
    parser.add_argument("--output", metavar="DIR", required=True, help="the folder to write")
    parser.add_argument("--check", action="store_true", help="run Coq on it")


def execute(options: argparse.Namespace) -> int:
    text = arguments.text_of(options.integrand)
    settings = {name: getattr(options, name) for name in ("output", "check", "var", "at")}
    with showing_progress():
        found = certify(text, options.lower, options.upper, options.digits, **settings)
    arguments.print_warnings(found.warnings)
    print(f"{found.path} states that the integral exists, and lies between\n  {found.low}\n  {found.high}")
    if found.is_checked:
        print("Coq accepts it.")
    else:
        print(f"To have Coq check it: make -C {shlex.quote(str(found.path.parent))}")
    return arguments.YES
