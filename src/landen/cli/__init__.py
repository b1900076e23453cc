"""The `landen` command. Private: its flags, JSON keys and exit statuses are the interface."""

import io
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from landen import __version__
from landen.cli.arguments import BAD_INPUT, NO, UNDECIDED, Parser
from landen.support.errors import DivergenceError, LandenError, UndecidedError
from landen.support.signals import end_on_signals

# Each command is a module here with `configure(parser)` and `execute(options)`, imported when it is used.
_COMMANDS = {
    "integrate": "the value of a definite integral, or why it diverges",
    "verify": "prove or refute a claimed value",
    "antiderivative": "a real antiderivative, continuous between the poles",
    "check": "verify the integrals in LaTeX, Markdown and notebooks",
    "certify": "write an integral's digits as a theorem that Coq checks",
    "filter": "the H2 norm and the noise bandwidth of a transfer function",
    "batch": "integrate and verify each row of a file",
    "table": "a reference table",
    "iterate": "the orbit of an even rational function under the Landen transformation",
    "formula": "a formula of the paper, for given indices",
    "curves": "draw the curves of computable sextics",
    "audit": "check each statement of Boros and Moll's paper as it is printed",
}


def main(arguments: Sequence[str]) -> int:
    """Run one command, and return its exit status."""
    parser = Parser(prog="landen", description="Certified definite integrals of rational functions.")
    parser.add_argument("--version", action="version", version=f"landen {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    parsers = {
        name: commands.add_parser(name, help=text, description=text) for name, text in _COMMANDS.items()
    }
    if not arguments:
        parser.print_help(sys.stderr)
        return BAD_INPUT
    if arguments[0] in parsers:
        import_module(f"{__name__}.{arguments[0]}").configure(parsers[arguments[0]])
    options = parser.parse_args(arguments)
    try:
        return int(import_module(f"{__name__}.{options.command}").execute(options))
    except LandenError as error:
        print(f"landen: {error}", file=sys.stderr)
        if isinstance(error, UndecidedError):
            return UNDECIDED
        return NO if isinstance(error, DivergenceError) else BAD_INPUT


def run() -> NoReturn:
    end_on_signals()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    sys.exit(main(sys.argv[1:]))
