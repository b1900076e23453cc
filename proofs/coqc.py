"""Running Coq in a scratch folder."""

import re
import subprocess
from pathlib import Path

from flint import fmpz_poly

from landen.certificates.folder import INSTALL

# What the standard library's real numbers, and Coquelicot's integral over them, rest on.
AXIOMS = {
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "Classical_Prop.classic",
    "FunctionalExtensionality.functional_extensionality_dep",
}


class Failed(Exception):
    pass


def coqc(folder: Path, name: str) -> str:
    command = ["coqc", "-q", "-w", "-ambiguous-paths", f"{name}.v"]
    run = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if run.returncode:
        raise Failed(run.stderr.strip() + (f"\n{INSTALL}" if "physical path" in run.stderr else ""))
    return run.stdout


def ask(folder: Path, commands: list[str]) -> str:
    (folder / "Questions.v").write_text("\n".join(commands), "utf-8")
    return coqc(folder, "Questions")


def assumptions(folder: Path, module: str, names: list[str]) -> set[str]:
    """`Print Assumptions` lists each axiom and each admitted lemma that a proof uses."""
    together = f"Definition together := ({', '.join(f'{module}.{name}' for name in names)})."
    output = ask(folder, [f"Require {module}.", together, "Print Assumptions together."])
    if not output.startswith("Axioms:"):
        raise Failed(f"the assumptions are not listed:\n{output}")
    return set(re.findall(r"^(\S+)", output, re.MULTILINE)) - {"Axioms:"}


def as_list(p: fmpz_poly) -> str:
    return f"[{'; '.join(map(str, p.coeffs()))}]"


def compare(folder: Path, modules: str, samples: list[tuple[str, fmpz_poly]]) -> int:
    """Each sample is a Coq expression for a list of integers, and what Python makes of the same input."""
    start = ["From Coq Require Import ZArith List.", f"Require Import {modules}.", "Import ListNotations."]
    output = ask(
        folder, [*start, "Open Scope Z_scope.", *(f"Compute {question}." for question, _ in samples)]
    )
    for (question, ours), answer in zip(samples, re.findall(r"= \[(.*?)\]", output, re.DOTALL), strict=True):
        if fmpz_poly([int(c) for c in re.findall(r"-?\d+", answer)]) != ours:
            raise Failed(f"Coq and Python differ on {question}")
    return len(samples)
