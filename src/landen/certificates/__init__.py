"""`certify`: an integral's digits as a theorem that Coq checks."""

import os
from typing import TYPE_CHECKING, NamedTuple

from landen.api.arguments import IntegrandLike, Number
from landen.api.question import Values, read_at
from landen.api.whole import read_integral

if TYPE_CHECKING:
    from pathlib import Path


class Certificate(NamedTuple):
    """The Coq file at `path` states that the integral exists, and lies between `low` and `high`.

    These have `digits` significant digits. The `method` is "landen" or "quadrature". `is_checked` says
    whether Coq was run and accepted the file.
    """

    path: "Path"
    low: str
    high: str
    digits: int
    method: str
    is_checked: bool
    warnings: list[str]


def certify(
    f: IntegrandLike,
    lower: Number = 0,
    upper: Number = "oo",
    digits: int = 30,
    *,
    output: str | os.PathLike[str],
    check: bool = False,
    var: str | None = None,
    at: Values | None = None,
) -> Certificate:
    """Write a folder in which `make` has Coq prove bounds on the integral, without Python or FLINT.

    The coefficients and the limits must be rational. The whole line, and an even integrand on [0, oo), take
    the Landen iteration. Other intervals take CoqInterval's quadrature, with fewer digits and a warning.
    `check` runs Coq, and raises `UndecidedError` if it does not accept the file.

    A divergent integral raises `DivergenceError`, and nothing is written.
    """
    from pathlib import Path  # only now, to keep the start-up quick

    from landen.certificates import folder, theorem

    values = read_at(at)
    question = read_integral(f, lower, upper, var, (), values).at(values)
    found = theorem.of_question(question, digits)
    path = folder.write(Path(output), found.text)
    if check:
        folder.check(path.parent)
    warnings = [*question.warnings, *found.warnings]
    return Certificate(path, found.low, found.high, found.digits, found.method, check, warnings)
