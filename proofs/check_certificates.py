"""Coq accepts the certificates of true statements, and rejects them once a digit is changed."""

import random
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from flint import fmpz_poly

import landen
from landen.audit import WORKED
from landen.certificates.hints import iterates
from proofs.coqc import AXIOMS, Failed, as_list, assumptions, compare, coqc

NOT_EVEN = "(3*x^3 - x + 2)/((x^2 + x + 1)^2*(x^2 - 2*x + 5))"
# The integrand, the limits and the digits.
CASES = [
    *((f, 0, "oo", 30) for f in WORKED.values()),
    (WORKED[6], 0, "oo", 1000),
    (NOT_EVEN, "-oo", "oo", 30),
    (NOT_EVEN, "oo", "-oo", 300),
    ("x/(1 + x^4)", "-oo", "oo", 30),
    ("-2^2/(1 + x^2) - 0.5/(x^2 + x + 1)", "-oo", "oo", 1),
    ("1/((x - 1)^2 + 10^-30)", "-oo", "oo", 30),
    ("10^40/(1 + x^2 + x^-2)", 0, "oo", 30),
    ("1/(10^20*x^2 + 1)", 0, "oo", 30),
    ("x^4*(1 - x)^4/(1 + x^2)", 0, 1, 30),
    ("x/(1 + x^3)", "1/3", "oo", 30),
    ("1/(1 - x^3)", "-oo", -2, 5),
    ("1/(1 + (x - 30)^2)", 0, "oo", 10),
    ("x/(1 + (x + 30)^2)^2", -1, "-oo", 10),
    ("1/(1 + x^3)", "10^20", "oo", 10),
]
# A true statement, and edits that each make it false. The last three add what a fold cancels.
FORGERIES = [
    ((WORKED[6], 0, "oo"), [("414949 <=", "414950 <="), ("414950.", "414949."), ("25000", "25001")]),
    ((NOT_EVEN, "-oo", "oo"), [("+ 5)", "+ 6)"), ("1)^2", "1)^3"), ("m_infty", "p_infty")]),
    (("1/(1 + x^4)", 0, 1), [("0.8669729873", "0.8669729874")]),
    (("x/(1 + x^4)", "-oo", "oo"), [("1 + x^4", "1 - x^4"), ("x/", "x^3/")]),
    (("1/(1 + x^4)", 0, "oo"), [("1/", "(1 + x)/")]),
]
_PRIMITIVES = ("Uint63.", "Sint63.", "PrimInt63.", "PrimFloat.", "FloatAxioms.")


def check_cases(folder: Path) -> str:
    """The first builds the checker, by the folder's own Makefile."""
    used: dict[str, set[str]] = {}
    for f, lower, upper, digits in CASES:
        method = landen.certify(f, lower, upper, digits, output=folder, check=True).method
        if method not in used:
            used[method] = assumptions(folder, "Certificate", ["certificate"])
    if ours := {name for name in set.union(*used.values()) - AXIOMS if not name.startswith(_PRIMITIVES)}:
        raise Failed(f"the certificates assume {', '.join(sorted(ours))}")
    return f"Coq accepts {len(CASES)} certificates. They also assume its primitive integers and floats."


def check_forgeries(folder: Path) -> str:
    for integral, edits in FORGERIES:
        path = landen.certify(*integral, output=folder).path
        text = path.read_text("utf-8")
        for old, new in edits:
            path.write_text(text.replace(old, new), "utf-8")
            try:
                coqc(folder, "Certificate")
            except Failed as failure:
                if "Syntax" not in str(failure):
                    continue
            raise Failed(f"the certificate of {integral} is not rejected when {old} becomes {new}")
    return f"It rejects each of {sum(len(edits) for _, edits in FORGERIES)} forged ones."


def _samples() -> Iterator[tuple[str, fmpz_poly]]:
    rng = random.Random(2)
    for length in range(2, 8):
        a = fmpz_poly([rng.randint(-999, 999) for _ in range(length - 1)])
        b = fmpz_poly([rng.randint(-9, 9) for _ in range(length)]) + 10 * 2**length
        for steps, balls in islice(enumerate(iterates(a, b, 80)), 0, 7, 2):
            last = (
                f"let '((a, r), (b, s)) := iterate 80 {steps} {as_list(a)} {as_list(b)} in small [a; r; b; s]"
            )
            yield last, fmpz_poly([c for ball in balls for c in ball.constant()])


def check_hints(folder: Path) -> str:
    count = compare(folder, "Loop", [*_samples()])
    return f"The checker's loop and the search for hints agree on {count} samples."
