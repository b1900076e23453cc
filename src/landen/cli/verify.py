"""`landen verify`."""

import argparse

from landen.api.claim import read_claim
from landen.api.question import read_at, read_question
from landen.api.verify import judge
from landen.cli import arguments
from landen.cli.arguments import NO, UNDECIDED, YES, text_of
from landen.cli.progress import showing_progress
from landen.notation.writer import as_sympy_text, as_text, integral_as_text
from landen.support.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_integrand(parser)
    parser.add_argument("claim", metavar="CLAIM", help="the claimed value; - reads standard input")
    arguments.add_limits(parser)
    arguments.add_parameters(parser)
    arguments.add_forms(parser, json="print one JSON object")


def execute(options: argparse.Namespace) -> int:
    if options.integrand == options.claim == "-":
        raise InputError("only one of F and CLAIM can come from standard input")
    text, claimed = text_of(options.integrand), text_of(options.claim)
    with showing_progress():
        values = read_at(options.at)
        question = read_question(text, options.lower, options.upper, options.var, options.assume, values)
        question, claim = read_claim(claimed, question, values)
        verdict = judge(question, claim, options.pv)
    f, lower, upper = question.trees
    if options.json:
        read = {"integrand": f, "lower": lower, "upper": upper, "claim": claim.value}
        record = {key: as_sympy_text(e) for key, e in read.items()} | verdict._asdict()
        arguments.print_json(record | {"warnings": verdict.warnings})
    else:
        arguments.print_warnings(verdict.warnings)
        integral = integral_as_text(f, question.variable, lower, upper, options.pv)
        print(f"claim: {integral} = {as_text(claim.value)}\n  {verdict}")
    return {"proved": YES, "refuted": NO, "undecided": UNDECIDED}[verdict.verdict]
