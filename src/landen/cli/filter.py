"""`landen filter`."""

import argparse

from landen.api.quantity import Quantity
from landen.cli import arguments
from landen.cli.arguments import NO, YES, print_json
from landen.cli.progress import showing_progress
from landen.filters import FilterNoise, analyse
from landen.notation.writer import aligned, as_latex, as_text
from landen.support.errors import DivergenceError, UnstableError

_LONGEST = 2000  # characters of an exact number in the plain output
_LATEX = {
    "h2_squared": r"\|H\|_2^2",
    "h2_norm": r"\|H\|_2",
    "gain": "G",
    "bandwidth": r"B_\omega",
    "bandwidth_hz": "B_f",
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("system", metavar="H", help="a transfer function in s, or in z for discrete time")
    parser.add_argument("--var", metavar="X", help="the variable (default: s or z)")
    parser.add_argument(
        "--discrete", action="store_const", const=True, help="discrete time, whatever the variable"
    )
    parser.add_argument("--gain", metavar="G", help="measure the bandwidth against dc, peak or this gain")
    arguments.add_parameters(parser)
    arguments.add_digits(parser)
    arguments.add_forms(parser, json="print one JSON object", latex="print LaTeX")


def execute(options: argparse.Namespace) -> int:
    text = arguments.text_of(options.system)
    try:
        with showing_progress():
            noise, question, conditions = analyse(
                text, options.gain, options.discrete, options.var, options.assume, options.at
            )
            figures: dict[str, Quantity] = {key: q for key in _LATEX if (q := getattr(noise, key))}
            digits = {key: q.decimal(options.digits) for key, q in figures.items() if not question.parameters}
    except DivergenceError as error:
        if options.json:
            status = "unstable" if isinstance(error, UnstableError) else "diverges"
            print_json({"status": status, "reason": str(error), "warnings": []})
        else:
            print(f"% {error}" if options.latex else error)
        return NO

    arguments.print_warnings(noise.warnings)
    units = ("rad/sample", "cycles/sample") if noise.discrete else ("rad/s", "Hz")
    if options.json:
        record = {"status": "stable", "reason": None, **noise._asdict(), "units": units}
        record |= {key: {"exact": q.exact, "decimal": digits.get(key)} for key, q in figures.items()}
        print_json(record | {"warnings": noise.warnings})
    elif options.latex:
        rows = [f"H({question.variable}) &= {as_latex(question.integrand)}"]
        for key, q in figures.items():
            value = f"= {q.latex}" if q.latex else rf"\approx {digits[key]}"
            rows.append(f"{_LATEX[key]} &{value}")
        print(aligned(rows, conditions))
    else:
        time = "discrete" if noise.discrete else "continuous"
        print(f"H({question.variable}) = {noise.transfer_function}, in {time} time")
        print(f"  stable for {' and '.join(map(as_text, conditions))}" if conditions else "  stable")
        _print_figures(noise, digits, units)
    return YES


def _print_figures(noise: FilterNoise, digits: dict[str, str], units: tuple[str, str]) -> None:
    gain = {"dc": "gain at DC", "peak": "peak gain", "given": "reference gain"}[noise.reference]
    labels = ["squared H2 norm", "H2 norm", gain, *(f"noise bandwidth in {unit}" for unit in units)]
    for line, key in zip(labels, _LATEX, strict=True):
        if (q := getattr(noise, key)) is None:
            print(f"  the {gain} has no formula here: use --at, or --gain 1")
            return
        if q._expression is not None and (len(exact := as_text(q._expression)) <= _LONGEST or not digits):
            line += f" = {exact}"
        print(f"  {line} ~ {digits[key]}" if digits else f"  {line}")
    print(f"  The bandwidth is one-sided, and against the {gain}.")
