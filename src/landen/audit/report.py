"""The audit as JSON, as text, and as the page docs/errata.md."""

from typing import Any

from landen.audit.claim import Claim
from landen.audit.verdicts import AGREEMENT, Finding
from landen.audit.vocabulary import FUNCTIONS

TEXT = (
    'G. Boros and V. Moll, "Landen Transformations and the Integration of Rational Functions", in the '
    "authors' LaTeX source. The journal's version was not compared."
)

Results = list[tuple[Claim, Finding]]


def summary(results: Results) -> str:
    verdicts = [finding.verdict for _, finding in results]
    proved = sum(finding.proved for _, finding in results)
    return (
        f"Of {len(results)} statements, {verdicts.count('holds')} hold ({proved} proved), "
        f"{verdicts.count('misprint')} are misprinted and {verdicts.count('undecided')} are undecided."
    )


def as_record(results: Results) -> dict[str, Any]:
    return {"text": TEXT, "claims": [_record(claim, finding) for claim, finding in results]}


def _record(claim: Claim, finding: Finding) -> dict[str, Any]:
    correction = None
    if finding.corrected is not None:
        changes = [{"printed": old, "right": new} for old, new in claim.correction]
        correction = {"replace": changes, **_outcome(finding.corrected)}
    return {
        "id": claim.id,
        "place": claim.place,
        **_outcome(finding),
        "printed": _statement(claim),
        "assumes": [other.id for other in claim.mended],
        "correction": correction,
        "note": claim.note or None,
        "see_proof": claim.proof or None,
    }


def _outcome(finding: Finding) -> dict[str, Any]:
    return {"verdict": finding.verdict, "proved": finding.proved, "evidence": finding.evidence}


def _statement(claim: Claim) -> list[str]:
    return [*claim.says, *(f"if {text}" for text in claim.given), *(f"where {text}" for text in claim.where)]


def _remarks(claim: Claim, finding: Finding, code: str) -> list[str]:
    lines = [f"Counterexample: {finding.evidence}." if finding.verdict == "misprint" else finding.evidence]
    if finding.corrected:
        changes = "; ".join(f"for {code}{old}{code} read {code}{new}{code}" for old, new in claim.correction)
        outcome = "That is" if finding.corrected.verdict == "holds" else "That is not established:"
        lines += [f"Correction: {changes}.", f"{outcome} {finding.corrected.evidence}."]
    if claim.mended:
        lines.append(f"This takes {' and '.join(other.id for other in claim.mended)} as corrected.")
    if claim.proof and finding.verdict == "holds":
        lines.append(f"In proofs/ it is {claim.proof.replace('`', code)}.")
    return [*lines, claim.note] if claim.note else lines


def as_text(results: Results) -> str:
    lines = []
    for claim, finding in results:
        lines.append(f"{finding.verdict:<9} {claim.id}  ({claim.place})")
        lines += [f"{'':<10}{line}" for line in _remarks(claim, finding, "")]
    return "\n".join([*lines, "", summary(results), f"Audited: {TEXT}"])


def as_markdown(results: Results) -> str:
    misprints, others = [], []
    for claim, finding in results:
        first, *rest = _remarks(claim, finding, "`")
        if finding.verdict == "misprint":
            block = "\n".join(["```text", *_statement(claim), "```"])
            misprints += [f"### {claim.place} (`{claim.id}`)", block, _bullets([first, *rest])]
        else:
            evidence = " ".join([f"{first}.", *rest]).replace("*", r"\*")
            others.append(f"| {claim.place} | `{claim.id}` | {finding.verdict} | {evidence} |")
    key = [
        "`sum(j, a, b, term)`: the sum over j from a to b",
        "`C(n, k)`: the binomial coefficient, for n of either sign",
        *(" ".join((function.__doc__ or "").split()) for function in FUNCTIONS.values()),
    ]
    paragraphs = [
        "# Errata",
        f"The text audited is {TEXT}",
        f"{summary(results)} `make pages` writes this page from `landen audit --markdown`, which computes "
        "every verdict from the formula as printed.",
        "A counterexample is exact, or has disjoint balls on its two sides. *Proved* means exact "
        "arithmetic, or balls that rule out the alternative, for the whole statement. *Checked* covers the "
        f"cases listed and no others, and agreement to {AGREEMENT} digits is evidence only.",
        "## Misprints",
        *misprints,
        "## The other statements",
        "\n".join(["| Statement | Id | Verdict | Evidence |", "|---|---|---|---|", *others]),
        "## Notation",
        _bullets(key),
    ]
    return "\n\n".join(paragraphs)


def _bullets(lines: list[str]) -> str:
    return "\n".join(f"- {line}" for line in lines)
