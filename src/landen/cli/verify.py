"""`landen verify`."""

import argparse

from landen.api.question import read_at
from landen.api.record import as_read
from landen.api.verify import weakest
from landen.api.whole import read_equations
from landen.cli import arguments
from landen.cli.arguments import NO, UNDECIDED, YES, text_of
from landen.cli.progress import showing_progress
from landen.notation.writer import as_sympy_text, as_text
from landen.support.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_integrand(parser)
    parser.add_argument(
        "claim",
        metavar="CLAIM",
        nargs="?",
        help="the claimed value, unless F is a whole equation; - reads standard input",
    )
    arguments.add_limits(parser)
    arguments.add_parameters(parser)
    arguments.add_forms(parser, json="print one JSON object")


def execute(options: argparse.Namespace) -> int:
    if options.integrand == options.claim == "-":
        raise InputError("only one of F and CLAIM can come from standard input")
    text, claimed = text_of(options.integrand), None if options.claim is None else text_of(options.claim)
    place = options.lower, options.upper, options.var
    with showing_progress():
        equations = read_equations(text, claimed, *place, options.assume, read_at(options.at))
        question, claim, verdict = weakest(equations, options.pv)
    if options.json:
        record = as_read(question) | {"claim": as_sympy_text(claim.value)} | verdict._asdict()
        arguments.print_json(record | {"checked": verdict.checked, "warnings": verdict.warnings})
    else:
        arguments.print_warnings(verdict.warnings)
        print(f"claim: {question.in_words(options.pv or question.pv)} = {as_text(claim.value)}\n  {verdict}")
    return {"proved": YES, "refuted": NO, "undecided": UNDECIDED}[verdict.verdict]
