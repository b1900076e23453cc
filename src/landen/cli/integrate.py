"""`landen integrate`."""

import argparse
from collections.abc import Iterator
from typing import Any, get_args

from landen.api.question import Question, read_at
from landen.api.record import answer
from landen.api.result import Integral
from landen.api.solving import solve
from landen.api.whole import read_integral
from landen.certified.routes import Route
from landen.cli import arguments
from landen.cli.arguments import NO, UNDECIDED, YES
from landen.cli.progress import showing_progress
from landen.notation import writer
from landen.notation.writer import as_sympy_text, as_text
from landen.support.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    arguments.add_integrand(parser)
    arguments.add_limits(parser)
    arguments.add_parameters(parser)
    arguments.add_digits(parser)
    parser.add_argument("--numeric", action="store_true", help="give the digits alone")
    parser.add_argument("--steps", action="store_true", help="show how the exact value is derived")
    parser.add_argument("--route", choices=get_args(Route), default="auto", help="force one certified route")
    arguments.add_forms(parser, json="print one JSON object", latex="print LaTeX")


def execute(options: argparse.Namespace) -> int:
    if options.steps and options.numeric:
        raise InputError("--steps derives the exact value, which --numeric leaves out")
    text, values = arguments.text_of(options.integrand), read_at(options.at)
    with showing_progress():
        asked = read_integral(text, options.lower, options.upper, options.var, options.assume, values)
        question = asked.at(values)
        if options.numeric and question.parameters:
            raise InputError(f"--numeric needs a value for {', '.join(question.parameters)}, as in --at a=2")
        solution = solve(question, options.route, options.digits, options.pv)
        record, integral = answer(question, solution, options.digits, options.numeric)

    if not options.json:
        arguments.print_warnings(question.warnings)
    derived = integral if options.steps and record["exact"] else None
    if options.json:
        steps = None if derived is None else _steps(derived)
        arguments.print_json(record | {"steps": steps} if options.steps else record)
    elif options.latex:
        if derived:
            print(derived.steps(latex=True))
        print(_latex(question, record, integral))
    else:
        print(*_lines(question, record, integral), sep="\n  ")
        if derived:
            print("\n" + derived.steps())
    if record["status"] == "diverges":
        return NO
    return YES if record["decimal"] or question.parameters else UNDECIDED


def _steps(integral: Integral) -> list[dict[str, str]]:
    return [{"rule": r, "name": n, "value": as_sympy_text(e)} for r, n, e in integral._derivation()]


def _lines(question: Question, record: dict[str, Any], integral: Integral | None) -> Iterator[str]:
    yield question.in_words(record["is_principal_value"])
    if integral is None:
        yield f"diverges: {record['reason']}"
        return
    if record["exact"] and integral._expression:
        yield f"= {as_text(integral._expression)}"
    if question.parameters:
        yield "for " + (" and ".join(map(as_text, integral._conditions)) or "all real values")
        if not record["conditions_are_necessary"]:
            yield "these conditions suffice; the integral may converge elsewhere too"
    elif not record["decimal"]:
        yield f"undecided: {record['reason']}"
    else:
        real, imaginary = record["decimal"], record["decimal_imag"]
        yield f"~ {real if imaginary is None else writer.complex_as_text(real, imaginary)}"
        if record["is_principal_value"]:
            yield f"the integral itself diverges: {record['reason']}"
    if record["note"]:
        yield record["note"]


def _latex(question: Question, record: dict[str, Any], integral: Integral | None) -> str:
    parts = [question.in_latex(record["is_principal_value"])]
    if integral and record["exact"]:
        parts.append(f"= {integral.latex}")
    if decimal := record["decimal"]:
        parts += [r"\approx", writer.decimal_as_latex(decimal)]
        if imaginary := record["decimal_imag"]:
            parts.append(writer.imaginary_as_latex(imaginary))
    elif integral is None or not question.parameters:
        parts.append(rf"\quad \text{{{record['status']}}} % {record['reason']}")
    elif integral._conditions:
        words = "for" if record["conditions_are_necessary"] else "at least for"
        parts += [r"\quad", writer.conditions_as_latex(integral._conditions, words)]
    return " ".join(parts)
