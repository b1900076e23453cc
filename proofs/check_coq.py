"""`make proofs`: compile the Coq proofs, list what they assume, and compare their definitions with Python."""

import random
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from flint import fmpz_poly

from landen.certificates.folder import INSTALL, sources
from landen.certified.iteration import cut, norm_bound, step_radius
from landen.theorems._circle import circle_step, to_circle
from proofs import check_certificates, paper_samples
from proofs.coqc import AXIOMS, Failed, as_list, ask, assumptions, compare, coqc

SOURCE = Path(__file__).with_name("coq")
# Each file of statements, and the files that prove them. The first ship with the package.
PROOFS = {
    "Iteration": ["Polynomials", "Rounding", "Circle", "Substitution"],
    "Statements": ["Sums", "Appendix"],
    "Iterates": ["Convergence"],
    "Paper": ["HalfLine", "Reduction", "Quartic", "Landen"],
}
# Each makes a statement false, and must make its proof fail.
MUTATIONS = [
    ("Statements", "k * 4 ^ (N - k)", "k * 2 ^ (N - k)"),
    ("Iteration", "r * (norm_b + s) + norm_a * s", "r * norm_b + norm_a * s"),
    ("Iteration", "(2 * PI * mean", "(3 * PI * mean"),
    *(("Paper", *edit) for edit in paper_samples.MUTATIONS),
]


def statement_names(module: str) -> list[str]:
    """A definition without arguments is a statement, unless it is the type of polynomials."""
    text = sources().get(f"{module}.v") or (SOURCE / f"{module}.v").read_text("utf-8")
    names = re.findall(r"^Definition (\w+) :=", text, re.MULTILINE)
    return [name for name in names if name != "poly"]


def check_statements(folder: Path) -> str:
    """The folder holds the checker, built."""
    shutil.copytree(SOURCE, folder, dirs_exist_ok=True)
    for module, files in list(PROOFS.items())[1:]:
        for name in (module, *files):
            coqc(folder, name)
    coqc(folder, "Theorems")
    homes = {name: module for module in PROOFS for name in statement_names(module)}
    ask(
        folder,
        ["Require Theorems.", *(f"Check (Theorems.{n} : {module}.{n})." for n, module in homes.items())],
    )
    if (used := assumptions(folder, "Theorems", [*homes])) - AXIOMS:
        raise Failed(f"the proofs assume {', '.join(sorted(used - AXIOMS))}")
    return "\n  ".join([f"{len(homes)} statements are proved. They assume:", *sorted(used)])


def samples() -> Iterator[tuple[str, fmpz_poly]]:
    """A Coq expression for a list, and what the engine makes of the same input."""
    rng = random.Random(1)
    for length in [*range(2, 14), 25]:
        a, b = (
            fmpz_poly([rng.randint(-(10**12), 10**12) or 1 for _ in range(n)]) for n in (length - 1, length)
        )
        top, bottom = to_circle(a, b)
        yield f"circle {length - 2} {as_list(a)}", top
        yield f"circle {length - 1} {as_list(b)}", bottom
        once = circle_step(a, b)
        yield f"step {as_list(a)} {as_list(b)}", once[0]
        yield f"step {as_list(b)} {as_list(b)}", once[1]
        yield f"fst (steps 2 {as_list(a)} {as_list(b)})", circle_step(*once)[0]
        r, s, *norms = rng.randrange(10**6), rng.randrange(10**6), norm_bound(a), norm_bound(b)
        yield f"[step_radius {r} {s} {norms[0]} {norms[1]}]", fmpz_poly([step_radius(r, s, *norms)])
        yield f"[Z.max (norm {as_list(b)}) {norms[1]}]", fmpz_poly([norms[1]])
        # The engine divides short and long numbers differently.
        for large, growth in ((once[1], 1), (once[1] * 3**500, 2)):
            small, radius, shift = cut(large, r, 20, growth)
            yield f"[cut_radius {r} {2**shift} {growth * large.length()}]", fmpz_poly([radius])
            moved = f"sub {as_list(large)} (times {2**shift} {as_list(small)})"
            yield f"filter (fun c => {2**shift} <? Z.abs c) ({moved})", fmpz_poly([])


def check_definitions(folder: Path) -> str:
    ask(folder, [paper_samples.HEADER, *(goals := list(paper_samples.goals()))])
    count = compare(folder, "Iteration", [*samples()])
    return f"Coq agrees with the engine on {count} samples, and with the paper's functions on {len(goals)}."


def check_mutations(folder: Path) -> str:
    for module, old, new in MUTATIONS:
        with tempfile.TemporaryDirectory() as scratch:
            shutil.copytree(folder, scratch, dirs_exist_ok=True)
            statements = Path(scratch, f"{module}.v")
            statements.write_text(statements.read_text("utf-8").replace(old, new), "utf-8")
            coqc(statements.parent, module)
            try:
                for name in PROOFS[module]:
                    coqc(statements.parent, name)
            except Failed:
                continue
        raise Failed(f"no proof fails when {old} becomes {new}")
    return f"Each of {len(MUTATIONS)} false statements is rejected."


def main() -> None:
    if shutil.which("coqc") is None:
        raise Failed(f"make proofs needs Coq. {INSTALL}")
    with tempfile.TemporaryDirectory() as scratch:
        for check in (
            check_certificates.check_cases,
            check_certificates.check_forgeries,
            check_certificates.check_hints,
            check_statements,
            check_definitions,
            check_mutations,
        ):
            print(check(Path(scratch)), flush=True)


if __name__ == "__main__":
    try:
        main()
    except Failed as failure:
        sys.exit(str(failure))
