"""`landen integrate`."""

import argparse
from typing import Any, get_args

from landen.api.question import Question, read_at, read_question
from landen.api.record import answer
from landen.api.result import Integral
from landen.certified.routes import Route
from landen.cli import arguments
from landen.cli.arguments import NO, UNDECIDED, YES
from landen.cli.progress import showing_progress
from landen.notation.writer import (
    as_latex,
    as_sympy_text,
    as_text,
    decimal_as_latex,
    integral_as_latex,
    integral_as_text,
)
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
        question = read_question(text, options.lower, options.upper, options.var, options.assume, values).at(
            values
        )
        if options.numeric and question.parameters:
            raise InputError(f"--numeric needs a value for {', '.join(question.parameters)}, as in --at a=2")
        record, integral = answer(question, options.route, options.digits, options.pv, options.numeric)

    derived = integral if options.steps and record["exact"] else None
    if options.json:
        steps = derived and [
            {"rule": r, "name": n, "value": as_sympy_text(e)} for r, n, e in derived._derivation()
        ]
        arguments.print_json(record | ({"steps": steps} if options.steps else {}))
    elif options.latex:
        print(*[derived.steps(latex=True)] if derived else [], _latex(question, record, integral), sep="\n")
    else:
        print(*_lines(question, record, integral), *["", derived.steps()] if derived else [], sep="\n")
    return (
        NO
        if record["status"] == "diverges"
        else YES
        if record["decimal"] or question.parameters
        else UNDECIDED
    )


def _lines(question: Question, record: dict[str, Any], integral: Integral | None) -> list[str]:
    f, lower, upper = question.trees
    title = "principal value of the " * record["is_principal_value"] + integral_as_text(
        f, question.variable, lower, upper
    )
    if integral is None:
        return [title, f"  diverges: {record['reason']}"]
    lines = [f"= {as_text(integral._found.expression)}"] if record["exact"] and integral._found else []
    if question.parameters:
        lines.append("for " + (" and ".join(map(as_text, integral._conditions)) or "all real values"))
        lines += ["these conditions suffice; the integral may converge elsewhere too"] * (
            not record["conditions_are_necessary"]
        )
    elif not record["decimal"]:
        lines.append(f"undecided: {record['reason']}")
    else:
        lines.append(f"~ {record['decimal']}")
        lines += [f"the integral itself diverges: {record['reason']}"] * record["is_principal_value"]
    return [title, *(f"  {line}" for line in [*lines, record["note"]] if line)]


def _latex(question: Question, record: dict[str, Any], integral: Integral | None) -> str:
    f, lower, upper = question.trees
    parts = [
        r"\operatorname{PV}" * record["is_principal_value"]
        + integral_as_latex(f, question.variable, lower, upper)
    ]
    parts += [f"= {integral.latex}"] if integral and record["exact"] else []
    if decimal := record["decimal"]:
        parts += [r"\approx", decimal_as_latex(decimal)]
    elif integral is None or not question.parameters:
        parts.append(rf"\quad \text{{{record['status']}}} % {record['reason']}")
    elif integral._conditions:
        words = "for " if record["conditions_are_necessary"] else "at least for "
        parts.append(rf"\quad \text{{{words}}} " + r",\ ".join(map(as_latex, integral._conditions)))
    return " ".join(parts)
