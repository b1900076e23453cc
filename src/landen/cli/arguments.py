"""What the commands share: exit statuses, common options, and standard input."""

import argparse
import sys
from collections.abc import Iterable
from typing import Any

from landen.support import caps
from landen.support.encodings import marked_encoding
from landen.support.errors import InputError

YES, NO, BAD_INPUT, UNDECIDED = range(4)


class Parser(argparse.ArgumentParser):
    """Takes `-oo` and `-x/(1+x^2)` for values: only `-h` and words after two dashes are options."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(allow_abbrev=False, **settings)

    def _parse_optional(self, arg_string: str) -> Any:
        if arg_string == "-h" or (arg_string.startswith("--") and arg_string[2:4].isalpha()):
            return super()._parse_optional(arg_string)
        return None


def add_integrand(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "integrand", metavar="F", help="the integrand, as text or LaTeX; - reads standard input"
    )
    parser.add_argument(
        "--var", metavar="X", help="the variable (default: the one letter in F, or its only x, z or t)"
    )


def add_limits(parser: argparse.ArgumentParser, pv: bool = True) -> None:
    parser.add_argument("--from", dest="lower", metavar="A", default="0", help="the lower limit (default: 0)")
    parser.add_argument("--to", dest="upper", metavar="B", default="oo", help="the upper limit (default: oo)")
    if pv:
        words = "take Cauchy's principal value if the integral diverges"
        parser.add_argument("--pv", action="store_true", help=words)


def add_parameters(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--assume", metavar="RELATION", action="append", default=[], help="such as a>0")
    add_values(parser)


def add_values(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--at", metavar="NAME=VALUE", action="append", default=[], help="such as a=2,b=1/3")


def add_digits(parser: argparse.ArgumentParser, usual: int = 30) -> None:
    parser.add_argument(
        "--digits", metavar="N", type=int, default=usual, help=f"significant digits (default: {usual})"
    )


def add_forms(parser: argparse.ArgumentParser, **forms: str) -> None:
    """Flags that choose the form of the output, each with its help."""
    group = parser.add_mutually_exclusive_group()
    for name, text in forms.items():
        group.add_argument(f"--{name}", action="store_true", help=text)


def print_json(record: dict[str, Any]) -> None:
    import json

    print(json.dumps(record))


def print_warnings(warnings: Iterable[str]) -> None:
    for warning in warnings:
        print(f"landen: warning: {warning}", file=sys.stderr)


def text_of(argument: str) -> str:
    """The argument itself, or standard input for `-`, whose code page is not guessed."""
    if argument != "-":
        return argument
    if sys.stdin is None:
        raise InputError("standard input is closed")
    most = 4 * caps.CHARACTERS
    data = sys.stdin.buffer.read(most + 1)
    caps.require(len(data), most, "the number of bytes read from standard input")
    encoding = marked_encoding(data)
    try:
        return data.decode(encoding).rstrip().removesuffix("\x1a")
    except UnicodeDecodeError as error:
        raise InputError(
            f"the input is not {encoding.removesuffix('-sig').upper()} text "
            f"(byte {data[error.start]:#04x} at offset {error.start}): save it as UTF-8"
        ) from None
