"""Reading a document for `landen check`, apart from the judging: time against length."""

import json
import tempfile
import time
from pathlib import Path

from benchmarks.measure import duration, header, ratio, row, target
from landen.documents.claims import claims_in
from landen.documents.formulas import formulas_in

_MACROS = r"\newcommand{\half}{\int_0^\infty} \newcommand{\paren}[1]{\left(#1\right)}"
_PASSAGE = r"""
The denominator has no zero on the real line, and its degree exceeds that of the numerator by two. We close
the contour in the upper half plane, where the integral over the arc tends to zero as its radius grows. The
only pole there is double, and its residue is found by differentiating once.

Let $a > 0$. The substitution $x = a t$ removes the parameter, so that
\begin{align*}
  \half \frac{@ \, dx}{\paren{x^2 + a^2}^2} &= \frac{@}{a^3} \half \frac{dt}{\paren{t^2 + 1}^2} \\
  &= \frac{@ \pi}{4 a^3}.
\end{align*}
The same method serves for any power of the denominator, though the derivatives soon become long.

"""


def _document(suffix: str, size: int) -> tuple[str, int]:
    """A text of about that size, and the number of its displays. No two are the same."""
    heading = r"\section{An integral}" if suffix == ".tex" else "## An integral"
    count = size // len(heading + _PASSAGE)
    passages = [f"${_MACROS}$\n\n", *(heading + _PASSAGE.replace("@", str(n + 2)) for n in range(count))]
    if suffix != ".ipynb":
        return "".join(passages), count
    cells = [{"cell_type": "markdown", "source": passage.splitlines(True)} for passage in passages]
    return json.dumps({"cells": cells}, indent=1), count


def _seconds(suffix: str, size: int) -> tuple[float, float]:
    """Processor time to the formulas, and to the claims."""
    text, count = _document(suffix, size)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "notes" + suffix)
        path.write_text(text)
        start = time.process_time()
        formulas = formulas_in(path)
        found = time.process_time()
        claims = sum(1 for _ in claims_in(formulas))
        end = time.process_time()
    if (
        sum(formula.conditions == ("a > 0",) for formula in formulas if formula.display) != count
        or claims < count
    ):
        raise SystemExit("a formula was lost")
    return found - start, end - start


def reading() -> None:
    header("format", "1 MB: formulas", "and claims", "10 MB: formulas", "and claims", "ratio")
    for suffix in (".tex", ".md", ".ipynb"):
        small, large = _seconds(suffix, 10**6), _seconds(suffix, 10**7)
        target(small[-1] < 5, f"reading {suffix}")
        target(large[-1] < 13 * small[-1], f"linear reading of {suffix}")
        row(suffix, *map(duration, small), *map(duration, large), ratio(large[-1] / small[-1]))
