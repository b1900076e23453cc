"""`landen integrate`."""

import argparse
from typing import get_args

from landen._errors import DivergenceError, UndecidedError
from landen._integral import solve
from landen._reading import read_integrand, read_limits
from landen.certified.routes import Route
from landen.cli.arguments import NO, UNDECIDED, YES, add_forms, add_integrand, add_limits, print_json, text_of
from landen.cli.progress import showing_progress
from landen.notation import tree
from landen.notation.writer import as_latex, as_text, integral_as_latex, integral_as_text


def configure(parser: argparse.ArgumentParser) -> None:
    add_integrand(parser)
    add_limits(parser)
    parser.add_argument(
        "--digits", metavar="N", type=int, default=30, help="significant digits (default: 30)"
    )
    parser.add_argument("--numeric", action="store_true", help="give the digits alone")
    parser.add_argument("--route", choices=get_args(Route), default="auto", help="force one certified route")
    add_forms(parser, json="print one JSON object", latex="print LaTeX")


def execute(options: argparse.Namespace) -> int:
    text = text_of(options.integrand)
    status, decimal, reason = YES, None, None
    with showing_progress():
        integrand, limits = read_integrand(text, options.var), read_limits(options.lower, options.upper)
        try:
            integral = solve(integrand, limits, options.route, options.digits)
        except DivergenceError as error:
            status, reason = NO, str(error)
        else:
            try:
                decimal = integral.decimal(options.digits)
            except UndecidedError as error:
                status, reason = UNDECIDED, str(error)

    question = (integrand.as_read(), integrand.variable, limits.lower, limits.upper)
    if options.json:
        record: dict[str, object] = {
            "integrand": as_text(integrand.as_read()),
            "variable": integrand.variable,
            "lower": as_text(limits.lower),
            "upper": as_text(limits.upper),
            "status": "diverges" if status == NO else "converges",
            "reason": reason,
            "decimal": decimal,
            "exact": None,
            "form": None,
            "conditions": [],
        }
        print_json(record)
    elif options.latex:
        word = "diverges" if status == NO else "converges"
        answer = rf"\approx {_decimal_latex(decimal)}" if decimal else rf"\quad \text{{{word}}} % {reason}"
        print(integral_as_latex(*question), answer)
    else:
        print(integral_as_text(*question))
        print(f"  ~ {decimal}" if decimal else f"  {'diverges' if status == NO else 'undecided'}: {reason}")
    return status


def _decimal_latex(decimal: str) -> str:
    return "-" * decimal.startswith("-") + as_latex(tree.Expr("number", text=decimal.lstrip("-")))
