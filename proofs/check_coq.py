"""`make proofs`: compile the Coq proofs, list what they assume, and compare their step with the engine's."""

import random
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from flint import fmpz_poly

from landen.certified.iteration import cut, norm_bound, step_radius
from landen.theorems._circle import circle_step, to_circle

SOURCE = Path(__file__).with_name("coq")
FILES = [
    "Statements",
    "Sums",
    "Appendix",
    "Polynomials",
    "Rounding",
    "Circle",
    "Substitution",
    "Convergence",
    "Theorems",
]
# What the standard library's real numbers, and Coquelicot's integral over them, rest on.
AXIOMS = {
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "Classical_Prop.classic",
    "FunctionalExtensionality.functional_extensionality_dep",
}
# Each makes a statement false, and must make its proof fail.
MUTATIONS = [
    ("k * 4 ^ (N - k)", "k * 2 ^ (N - k)"),
    ("r * (norm_b + s) + norm_a * s", "r * norm_b + norm_a * s"),
    ("(2 * PI * mean", "(3 * PI * mean"),
]
INSTALL = "make proofs needs Coq and Coquelicot. On Debian: apt-get install coq libcoq-coquelicot"


class Failed(Exception):
    pass


def coqc(folder: Path, name: str) -> str:
    run = subprocess.run(
        ["coqc", "-q", "-w", "-ambiguous-paths", f"{name}.v"], cwd=folder, capture_output=True, text=True
    )
    if run.returncode:
        raise Failed(run.stderr.strip() + (f"\n{INSTALL}" if "Coquelicot" in run.stderr else ""))
    return run.stdout


def build(folder: Path, old: str = "", new: str = "") -> None:
    shutil.copytree(SOURCE, folder)
    statements = folder / "Statements.v"
    statements.write_text(statements.read_text("utf-8").replace(old, new), "utf-8")
    for name in FILES:
        coqc(folder, name)


def ask(folder: Path, commands: list[str]) -> str:
    start = ["From Coq Require Import ZArith List.", "Require Import Statements.", "Require Theorems."]
    (folder / "Questions.v").write_text(
        "\n".join([*start, "Import ListNotations.", "Open Scope Z_scope.", *commands])
    )
    return coqc(folder, "Questions")


def statement_names() -> list[str]:
    """A definition without arguments is a statement, unless it is the type of polynomials."""
    names = re.findall(r"^Definition (\w+) :=", (SOURCE / "Statements.v").read_text("utf-8"), re.MULTILINE)
    return [name for name in names if name != "poly"]


def check_assumptions(folder: Path) -> set[str]:
    """`Print Assumptions` lists each axiom and each admitted lemma that a proof uses."""
    names = statement_names()
    ask(folder, [f"Check (Theorems.{name} : Statements.{name})." for name in names])
    output = ask(folder, [f"Print Assumptions Theorems.{name}." for name in names])
    headings = re.findall(r"^(?:Axioms:|Closed under the global context)$", output, re.MULTILINE)
    used = set(re.findall(r"^(\S+)", output, re.MULTILINE)) - {"Axioms:", "Closed"}
    if len(headings) != len(names) or used - AXIOMS:
        raise Failed(f"the proofs assume {', '.join(sorted(used - AXIOMS))}:\n{output}")
    return used


def _list(p: fmpz_poly) -> str:
    return f"[{'; '.join(map(str, p.coeffs()))}]"


def samples() -> Iterator[tuple[str, fmpz_poly]]:
    """A Coq expression for a list, and what the engine makes of the same input."""
    rng = random.Random(1)
    for length in [*range(2, 14), 25]:
        a, b = (
            fmpz_poly([rng.randint(-(10**12), 10**12) or 1 for _ in range(n)]) for n in (length - 1, length)
        )
        top, bottom = to_circle(a, b)
        yield f"circle {length - 2} {_list(a)}", top
        yield f"circle {length - 1} {_list(b)}", bottom
        once = circle_step(a, b)
        yield f"step {_list(a)} {_list(b)}", once[0]
        yield f"step {_list(b)} {_list(b)}", once[1]
        yield f"fst (steps 2 {_list(a)} {_list(b)})", circle_step(*once)[0]
        r, s, *norms = rng.randrange(10**6), rng.randrange(10**6), norm_bound(a), norm_bound(b)
        yield f"[step_radius {r} {s} {norms[0]} {norms[1]}]", fmpz_poly([step_radius(r, s, *norms)])
        yield f"[Z.max (norm {_list(b)}) {norms[1]}]", fmpz_poly([norms[1]])
        for large in (once[1], once[1] * 3**500):  # the engine divides short and long numbers differently
            small, radius, shift = cut(large, r, 20)
            yield f"[cut_radius {r} {2**shift} {large.length()}]", fmpz_poly([radius])
            moved = f"sub {_list(large)} (times {2**shift} {_list(small)})"
            yield f"filter (fun c => {2**shift} <? Z.abs c) ({moved})", fmpz_poly([])


def check_tie(folder: Path) -> int:
    cases = list(samples())
    answers = re.findall(
        r"= \[(.*?)\]", ask(folder, [f"Compute {question}." for question, _ in cases]), re.DOTALL
    )
    for (question, ours), answer in zip(cases, answers, strict=True):
        if fmpz_poly([int(c) for c in re.findall(r"-?\d+", answer)]) != ours:
            raise Failed(f"Coq and Python differ on {question}")
    return len(cases)


def main() -> None:
    if shutil.which("coqc") is None:
        raise Failed(INSTALL)
    with tempfile.TemporaryDirectory() as scratch:
        build(folder := Path(scratch, "proofs"))
        print(
            f"{len(statement_names())} statements are proved. They assume:",
            *sorted(check_assumptions(folder)),
            sep="\n  ",
        )
        print(f"Coq and the engine agree on {check_tie(folder)} samples.", flush=True)
        for number, (old, new) in enumerate(MUTATIONS):
            try:
                build(Path(scratch, f"mutant{number}"), old, new)
            except Failed as failure:
                if "Statements.v" not in str(failure):
                    continue
            raise Failed(f"no proof fails when {old} becomes {new}")
        print(f"Each of {len(MUTATIONS)} false statements is rejected.")


if __name__ == "__main__":
    try:
        main()
    except Failed as failure:
        sys.exit(str(failure))
