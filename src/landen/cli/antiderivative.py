"""`landen antiderivative`."""

import argparse

from landen.api.antiderivatives import antiderivative
from landen.cli import arguments
from landen.cli.progress import showing_progress
from landen.notation.writer import as_sympy_text, as_text


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_integrand(parser)
    arguments.add_parameters(parser)
    arguments.add_forms(parser, json="print one JSON object", latex="print LaTeX")


def execute(options: argparse.Namespace) -> int:
    text = arguments.text_of(options.integrand)
    with showing_progress():
        found = antiderivative(text, var=options.var, assume=options.assume, at=options.at)
    if options.json:
        keys = ("variable", "exact", "parameters", "conditions", "warnings")
        record = {"integrand": as_sympy_text(found._question.integrand)}
        arguments.print_json(record | {key: getattr(found, key) for key in keys})
        return arguments.YES
    arguments.print_warnings(found.warnings)
    if options.latex:
        print(found._latex_())
        return arguments.YES
    print(f"integral of {found.integrand} d{found.variable}\n  = {as_text(found._expression)}")
    if found.parameters:
        print("  for " + (" and ".join(map(as_text, found._conditions)) or "all real values"))
    return arguments.YES
