"""`landen curves`."""

import argparse

from flint import fmpq

from landen.api.arguments import read_rational
from landen.certified.orbit_table import orbit_table
from landen.cli import plots
from landen.cli.arguments import YES
from landen.notation import tree
from landen.notation.writer import as_text
from landen.theorems import EvenFunction, curve_equation


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--plot", metavar="FILE", help="draw them, as PNG, SVG or PDF")
    parser.add_argument(
        "--start", nargs=2, metavar=("A1", "A2"), default=["1", "25"], help="the orbit's (default: 1 25)"
    )


def execute(options: argparse.Namespace) -> int:
    a1, a2 = (read_rational(text, "a coordinate") for text in options.start)
    if options.plot:
        plots.require_plot(options.plot)
        plots.curves(orbit_table(EvenFunction[fmpq](b=[], a=[1, a1, a2, 1]), None, 6), options.plot)
        return YES
    for n in range(-1, 3):
        print(f"X_{n}: {as_text(tree.multivariate(curve_equation(n)))} = 0")
    return YES
