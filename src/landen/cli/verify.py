"""`landen verify`."""

import argparse

from landen._errors import InputError
from landen._reading import read_integrand, read_limits
from landen._verify import judge, read_claim
from landen.cli.arguments import NO, UNDECIDED, YES, add_forms, add_integrand, add_limits, print_json, text_of
from landen.cli.progress import showing_progress
from landen.notation.writer import as_text, integral_as_text


def configure(parser: argparse.ArgumentParser) -> None:
    add_integrand(parser)
    parser.add_argument("claim", metavar="CLAIM", help="the claimed value; - reads standard input")
    add_limits(parser)
    add_forms(parser, json="print one JSON object")


def execute(options: argparse.Namespace) -> int:
    if options.integrand == options.claim == "-":
        raise InputError("only one of F and CLAIM can come from standard input")
    text, claimed = text_of(options.integrand), text_of(options.claim)
    with showing_progress():
        integrand, limits = read_integrand(text, options.var), read_limits(options.lower, options.upper)
        claim = read_claim(claimed)
        verdict = judge(integrand, limits, claim, options.pv)
    if options.json:
        question = {
            "integrand": integrand.as_read(),
            "lower": limits.lower,
            "upper": limits.upper,
            "claim": claim.typed,
        }
        print_json({key: as_text(e) for key, e in question.items()} | verdict._asdict())
    else:
        integral = integral_as_text(integrand.as_read(), integrand.variable, limits.lower, limits.upper)
        print(
            f"claim: {'principal value of the ' * options.pv}{integral} = {as_text(claim.typed)}\n  {verdict}"
        )
    return {"proved": YES, "refuted": NO, "undecided": UNDECIDED}[verdict.verdict]
