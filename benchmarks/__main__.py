"""Print every section as Markdown. A wrong answer stops the run; a missed target sets the exit status."""

import platform
import sys

import flint

from benchmarks import batch, certificates, digits, documents, exact, paper, routes, symbolic
from benchmarks.measure import MISSED

SECTIONS = {
    "random": digits.random_coefficients,
    "hard": digits.hard_denominators,
    "degree": routes.high_degree,
    "million": routes.million,
    "routes": routes.choice,
    "extremes": routes.extremes,
    "peers": digits.other_peers,
    "scale": digits.scale,
    "startup": digits.startup,
    "finite": exact.finite_intervals,
    "examples": exact.examples,
    "public": exact.public_cases,
    "powers": exact.high_powers,
    "formulas": exact.formulas,
    "denominators": symbolic.denominators,
    "identities": symbolic.identities,
    "coq": certificates.beside_coq_interval,
    "jobs": batch.jobs,
    "memory": batch.memory,
    "reading": documents.reading,
    "theorems": paper.theorems,
}


def main(names: list[str]) -> int:
    if unknown := set(names) - set(SECTIONS):
        print(f"no section {', '.join(unknown)}: choose from {', '.join(SECTIONS)}", file=sys.stderr)
        return 2
    print(f"Python {platform.python_version()}, python-flint {flint.__version__}, {platform.machine()}")
    for name in names or SECTIONS:
        print(f"\n## {name}\n")
        SECTIONS[name]()
    print("\nMissed: " + "; ".join(MISSED) if MISSED else "\nEvery target is met.")
    return bool(MISSED)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
