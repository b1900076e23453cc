"""The findings as one page, which needs no network and no script."""

from collections.abc import Sequence
from html import escape

from landen.documents.claims import Claim
from landen.documents.mathml import typeset

# In the order of the page: what needs the author's attention comes first.
_MEANINGS = {
    "refuted": "False, by a certified counterexample.",
    "conditional": "True for some values of the letters, or as a principal value, and false otherwise.",
    "undecided": "Read, but not judged.",
    "checked": "True in each of the cases tried, with no proof for all.",
    "proved": "True, by an exact argument.",
    "skipped": "Not read, or not about a known function.",
}
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
_STYLE = """
:root { color-scheme: light dark; --paper: #fff; --ink: #1c2026; --faint: #59616c; --rule: #d9dde3;
  --refuted: #b3261e; --conditional: #8a5a00; --undecided: #6445b0; --checked: #0b6285; --proved: #1d6f38;
  --skipped: #59616c }
@media (prefers-color-scheme: dark) { :root { --paper: #15181c; --ink: #e4e7eb; --faint: #a0a8b3;
  --rule: #363c45; --refuted: #ff9088; --conditional: #edc05e; --undecided: #bfa8ff; --checked: #78c8ea;
  --proved: #7cd396; --skipped: #a0a8b3 } }
body { max-width: 54rem; margin: 0 auto; padding: 1rem; background: var(--paper); color: var(--ink);
  font: 1rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { font-size: 1.5rem; margin: .5rem 0 }
h2 { font-size: 1.2rem; margin: 2rem 0 0; color: var(--verdict) }
p { margin: .3rem 0 }
nav { display: flex; flex-wrap: wrap; gap: .5rem }
nav > * { padding: .4rem .8rem; border: 1px solid; border-radius: .4rem; color: var(--verdict);
  text-decoration: none }
nav > span { color: var(--faint); border-color: var(--rule) }
article { margin: 1rem 0; padding: .1rem 0 .1rem .8rem; border-left: 3px solid var(--verdict) }
h3 { margin: 0; font: .9rem/1.5 ui-monospace, monospace }
h3 b { color: var(--verdict) }
.formula { display: flex; flex-wrap: wrap; align-items: baseline; gap: .5rem 0; padding: .6rem 0;
  overflow: auto hidden }
math { flex: none; font-size: 1.15rem;
  font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", "Noto Sans Math", math }
.note, details { color: var(--faint); font-size: .9rem }
summary { cursor: pointer }
""" + "".join(f"#{verdict}, [href='#{verdict}'] {{ --verdict: var(--{verdict}) }}\n" for verdict in _MEANINGS)


def page(claims: Sequence[Claim], paths: Sequence[str]) -> str:
    title = escape(
        f"The integrals in {paths[0]}" if len(paths) == 1 else f"The integrals in {len(paths)} documents"
    )
    groups = {
        verdict: [claim for claim in claims if claim.finding.verdict == verdict] for verdict in _MEANINGS
    }
    counts = [
        f'<a href="#{verdict}">{len(group):,} {verdict}</a>' if group else f"<span>0 {verdict}</span>"
        for verdict, group in groups.items()
    ]
    sections = [_section(verdict, group) for verdict, group in groups.items() if group]
    return "\n".join(
        [
            '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
            f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            f"<title>{title}</title>\n<style>{_STYLE}</style>\n</head>\n<body>\n<h1>{title}</h1>",
            f"<nav>{' '.join(counts)}</nav>\n<main>",
            *(sections or ["<p>No statement about an integral was found.</p>"]),
            "</main>\n</body>\n</html>\n",
        ]
    )


def _section(verdict: str, claims: list[Claim]) -> str:
    heading = f'<h2>{verdict.capitalize()}</h2>\n<p class="note">{_MEANINGS[verdict]}</p>'
    return "\n".join([f'<section id="{verdict}">', heading, *map(_article, claims), "</section>"])


def _article(claim: Claim) -> str:
    finding = claim.finding
    place = f"{finding.file}:{finding.line}" if finding.line else finding.file
    parts = [f"<h3>{escape(place)}: <b>{finding.verdict}</b></h3>"]
    if claim.left_tex:
        relation = r"{}\approx " if claim.is_approximate else "{}= "
        right = typeset(relation + claim.right_tex) if claim.right_tex else ""
        parts.append(f'<div class="formula" tabindex="0">{typeset(claim.left_tex)}{right}</div>')
    if finding.conditions:
        parts.append(f'<p class="note">for {escape(" and ".join(finding.conditions))}</p>')
    parts.append(f"<p>{escape(finding.reason)}</p>")
    if finding.left and finding.right and finding.verdict != "skipped":
        sides = f"<p><code>{escape(finding.left)}</code></p><p><code>{escape(finding.right)}</code></p>"
        parts.append(f"<details><summary>The two sides, as read</summary>{sides}</details>")
    return f"<article>{''.join(parts)}</article>"
