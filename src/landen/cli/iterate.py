"""`landen iterate`."""

import argparse

from flint import fmpq, fmpz_poly

from landen.algebra.rational import RationalFunction
from landen.api.arguments import require_constant
from landen.api.question import Question, read_question
from landen.api.solution import RationalSolution
from landen.api.solving import solve
from landen.certified.orbit_table import MOST_DIGITS, Row, orbit_table
from landen.cli import plots
from landen.cli.arguments import YES, add_forms, add_integrand, print_json, print_warnings, text_of
from landen.cli.progress import showing_progress
from landen.notation import tree
from landen.notation.writer import as_text
from landen.support.errors import InputError
from landen.theorems import EvenFunction


def configure(parser: argparse.ArgumentParser) -> None:
    add_integrand(parser)
    parser.add_argument("--steps", metavar="N", type=int, help="how many (default: until the rows repeat)")
    parser.add_argument(
        "--digits", metavar="N", type=int, help="significant digits (default: 30, but 6 in the plain table)"
    )
    parser.add_argument("--plot", metavar="FILE", help="draw the convergence, as PNG, SVG or PDF")
    add_forms(parser, json="print one JSON object")


def execute(options: argparse.Namespace) -> int:
    text, digits = text_of(options.integrand), 30 if options.digits is None else options.digits
    if options.plot:
        plots.require_plot(options.plot)
    with showing_progress():
        question = read_question(text, 0, "oo", options.var, (), {})
        f = _even_function(question)
        rows = orbit_table(f, options.steps, digits if options.json or options.digits else 6)
        limit = _limit(question, digits)
    print_warnings(question.warnings)
    names = [*(f"a{i}" for i in range(1, f.p)), *(f"b{i}" for i in range(f.p))]
    if options.json:
        print_json(
            {
                "integrand": as_text(question.integrand),
                "columns": names,
                "rows": [row.entries for row in rows],
                "digits": [row.digits for row in rows],
                "limit": limit,
            }
        )
    else:
        print(f"orbit of {as_text(question.integrand)}")
        print(_table(names, rows))
        print(f"L = {limit}, and the integral from 0 to oo is L*pi/2")
    if options.plot:
        plots.convergence(names, rows, options.plot)
    return YES


def _even_function(question: Question) -> EvenFunction[fmpq]:
    """In lowest terms. Raises DivergenceError if its integral over [0, oo) diverges."""
    require_constant(question.integrand, "the integrand", question.variable)
    f = (integral := question.integral()).f
    if not isinstance(f, RationalFunction):
        raise InputError("an orbit needs rational coefficients")
    if not f.is_even():
        raise InputError(f"an orbit needs an even function, with only even powers of {question.variable}")
    if (divergence := RationalSolution(integral).divergence) is not None:
        raise divergence
    return EvenFunction.of(f.num, f.den if f.num else fmpz_poly([1, 0, 1]))


def _limit(question: Question, digits: int) -> str:
    """L is the integral of 2f/π, which the library rounds correctly, ties included."""
    scaled = tree.quotient(tree.product(tree.number(2), question.integrand), tree.PI)
    return str(solve(question._replace(integrand=scaled), digits=digits).value.decimal(digits))


def _table(names: list[str], rows: list[Row]) -> str:
    cells = [["n", *names, "digits of L", "gained"]]
    for n, (entries, digits) in enumerate(rows):
        gained = f"{digits - rows[n - 1].digits:+}" if n and digits < MOST_DIGITS else ""
        cells.append([str(n), *entries, f"{digits}+" if digits == MOST_DIGITS else str(digits), gained])
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join("  ".join(map(str.rjust, line, widths)).rstrip() for line in cells)
