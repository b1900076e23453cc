"""`landen formula`."""

import argparse
from collections.abc import Callable

from landen.cli.arguments import YES, add_forms
from landen.exact import paper_formulas
from landen.notation.tree import OO, ZERO, call
from landen.notation.writer import aligned, as_latex, as_text, integral_as_latex, integral_as_text

_KINDS: dict[str, tuple[Callable[..., paper_formulas.Formula], list[str], str]] = {
    "wallis": (paper_formulas.wallis, ["m"], "the integral of 1/(z^2 + 1)^(m+1)"),
    "quartic": (paper_formulas.quartic, ["n", "m"], "the integral of z^(2n)/(z^4 + 2a z^2 + 1)^(m+1)"),
    "octic": (paper_formulas.octic, ["n", "m"], "the same over a symmetric octic"),
    "polynomial": (paper_formulas.boros_moll, ["m"], "P_m(a)"),
    "reduction": (paper_formulas.reduction, ["p"], "the denominators D_p and E_p of Theorem 2.1"),
    "phi": (paper_formulas.phi, ["p"], "the Landen map of degree 2p, which takes each a and b to A and B"),
    "family": (
        paper_formulas.family,
        ["degree"],
        "the computable symmetric denominators of degree 16, 32, 64, ...",
    ),
    "curve": (paper_formulas.curve, ["n"], "the equation of X_n, for n from -1 to 2"),
}


def configure(parser: argparse.ArgumentParser) -> None:
    kinds = parser.add_subparsers(dest="kind", required=True, metavar="KIND")
    for kind, (_, indices, text) in _KINDS.items():
        one = kinds.add_parser(kind, help=text, description=text)
        for index in indices:
            one.add_argument(f"--{index}", type=int, required=True)
        add_forms(one, latex="print LaTeX")


def execute(options: argparse.Namespace) -> int:
    build, indices, _ = _KINDS[options.kind]
    formula = build(*(getattr(options, index) for index in indices))
    write, under_integral = (as_latex, integral_as_latex) if options.latex else (as_text, integral_as_text)
    (subject, value), *others = formula.equations
    first = under_integral(subject, "z", ZERO, OO) if formula.integral else write(subject)
    lines = [(first, write(value)), *((write(left), write(right)) for left, right in others)]
    conditions = [call(">", side, ZERO) for side in formula.positive]
    if options.latex:
        print(aligned((f"{left} &= {right}" for left, right in lines), conditions))
    else:
        print(*(f"{left} = {right}" for left, right in lines), sep="\n")
        if conditions:
            print("for " + " and ".join(map(as_text, conditions)))
    return YES
