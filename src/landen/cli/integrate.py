"""`landen integrate`."""

import argparse
from typing import Any, get_args

from landen._errors import DivergenceError, InputError, LimitError, UndecidedError
from landen._integral import Integral, derivation
from landen._problem import Problem
from landen._reading import read_integrand, read_limits
from landen.algebra import tree
from landen.certified.routes import Route
from landen.cli.arguments import NO, UNDECIDED, YES, add_forms, add_integrand, add_limits, print_json, text_of
from landen.cli.progress import showing_progress
from landen.notation.writer import as_latex, as_text, integral_as_latex, integral_as_text


def configure(parser: argparse.ArgumentParser) -> None:
    add_integrand(parser)
    add_limits(parser)
    parser.add_argument(
        "--digits", metavar="N", type=int, default=30, help="significant digits (default: 30)"
    )
    parser.add_argument("--numeric", action="store_true", help="give the digits alone")
    parser.add_argument("--steps", action="store_true", help="show how the exact value is derived")
    parser.add_argument("--route", choices=get_args(Route), default="auto", help="force one certified route")
    add_forms(parser, json="print one JSON object", latex="print LaTeX")


def execute(options: argparse.Namespace) -> int:
    if options.steps and options.numeric:
        raise InputError("--steps derives the exact value, which --numeric leaves out")
    text, problem = text_of(options.integrand), None
    with showing_progress():
        integrand, limits = read_integrand(text, options.var), read_limits(options.lower, options.upper)
        record: dict[str, Any] = {
            "integrand": as_text(integrand.as_read()),
            "variable": integrand.variable,
            "lower": as_text(limits.lower),
            "upper": as_text(limits.upper),
            "status": "converges",
            **dict.fromkeys(["reason", "direction", "has_principal_value"]),
            "is_principal_value": False,
            **dict.fromkeys(["decimal", "exact", "form", "computable", "note"]),
            "conditions": [],
        }
        try:
            problem = Problem(integrand, limits, options.route, options.digits, options.pv)
        except DivergenceError as error:
            record |= _divergence(error) | {"status": "diverges"}
        else:
            record |= _values(problem, options)

    question = (integrand.as_read(), integrand.variable, limits.lower, limits.upper)
    derived = problem if options.steps and record["exact"] else None
    if options.json:
        steps = derived and [{"rule": r, "name": n, "value": as_text(e)} for r, n, e in derivation(derived)]
        print_json(record | ({"steps": steps} if options.steps else {}))
    elif options.latex:
        if derived:
            print(Integral(derived).steps(latex=True))
        exact = Integral(problem).latex if problem and record["exact"] else None
        print(
            r"\operatorname{PV}" * record["is_principal_value"] + integral_as_latex(*question),
            _latex(record, exact),
        )
    else:
        print("principal value of the " * record["is_principal_value"] + integral_as_text(*question))
        print(*(f"  {line}" for line in _lines(record)), sep="\n")
        if derived:
            print(f"\n{Integral(derived).steps()}")
    return NO if record["status"] == "diverges" else YES if record["decimal"] else UNDECIDED


def _divergence(error: DivergenceError) -> dict[str, Any]:
    return {
        "reason": str(error),
        "direction": error.direction,
        "has_principal_value": error.has_principal_value,
    }


def _values(problem: Problem, options: argparse.Namespace) -> dict[str, Any]:
    integral, record = Integral(problem), dict[str, Any]()
    if problem.divergence is not None:
        record |= _divergence(problem.divergence) | {"is_principal_value": True}
        record["reason"] = record["reason"].partition(";")[0]
    try:
        record["decimal"] = integral.decimal(options.digits)
    except UndecidedError as error:
        record["reason"] = str(error)
    if options.numeric:
        return record
    try:
        record |= {"exact": integral.exact, "form": integral.form, "computable": integral.computable}
    except LimitError as error:
        return record | {"note": f"no exact value: {error}"}
    if integral.exact is None:
        record["note"] = "no exact value: these irrational coefficients are not covered"
    elif integral.computable is False:
        record["note"] = f"value/pi is not expressible in square roots: {integral.computable_reason}"
    return record


def _lines(record: dict[str, Any]) -> list[str]:
    if record["status"] == "diverges":
        return [f"diverges: {record['reason']}"]
    lines = [f"= {record['exact']}"] * bool(record["exact"])
    lines.append(f"~ {record['decimal']}" if record["decimal"] else f"undecided: {record['reason']}")
    if record["is_principal_value"] and record["decimal"]:
        lines.append(f"the integral itself diverges: {record['reason']}")
    return lines + [record["note"]] * bool(record["note"])


def _latex(record: dict[str, Any], exact: str | None) -> str:
    start = f"= {exact} " if exact else ""
    if not (decimal := record["decimal"]):
        return rf"{start}\quad \text{{{record['status']}}} % {record['reason']}"
    digits = as_latex(tree.Expr("number", text=decimal.lstrip("-")))
    return rf"{start}\approx {'-' * decimal.startswith('-')}{digits}"
