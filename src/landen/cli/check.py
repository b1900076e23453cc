"""`landen check`."""

import argparse
import os
import sys
from collections import Counter
from collections.abc import Iterable
from contextlib import closing

from landen.cli.arguments import BAD_INPUT, NO, UNDECIDED, YES, print_json
from landen.cli.progress import StatusLine, showing_progress
from landen.documents import TIMEOUT
from landen.documents.claims import Claim
from landen.documents.formulas import SUFFIXES
from landen.documents.shelf import Shelf
from landen.documents.verdicts import WARNING
from landen.notation.tokens import printable
from landen.support.errors import InputError
from landen.support.signals import outliving_pipes

_VERDICTS = ("proved", "checked", "conditional", "refuted", "undecided", "skipped")
_SHOWN = 2000  # characters of a line


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", help="LaTeX, Markdown or a notebook")
    parser.add_argument(
        "--macros", metavar="FILE", action="append", default=[], help="LaTeX definitions to read first"
    )
    parser.add_argument(
        "--strict", action="store_true", help="also fail on conditional, undecided and unread parts"
    )
    parser.add_argument("--all", action="store_true", help="list every statement, whatever its verdict")
    parser.add_argument("--json", action="store_true", help="print one JSON object for each statement")
    parser.add_argument("--html", metavar="FILE", help="also write the findings as a typeset page")
    parser.add_argument("--jobs", metavar="N", type=int, default=1, help="worker processes (default: 1)")
    parser.add_argument(
        "--timeout",
        metavar="SECONDS",
        type=float,
        default=TIMEOUT,
        help=f"for each statement (default: {TIMEOUT:g})",
    )


def execute(options: argparse.Namespace) -> int:
    shelf = Shelf(options.macros)
    with showing_progress():
        for path in options.files:
            shelf.add_or_note(path)
    if options.html is not None:
        _require_free(options.html, [*options.files, *options.macros, *shelf.files])
    for notice in shelf.notices:
        place = f"{notice.file}:{notice.line}" if notice.line else notice.file
        kind = "error" if notice.refused or options.strict else "warning"
        print(printable(f"{place}: {kind}: {notice.message}", _SHOWN), file=sys.stderr)
    claims = _judge_and_print(shelf, options)
    counts = Counter(claim.finding.verdict for claim in claims)
    summary = ", ".join(f"{counts[verdict]:,} {verdict}" for verdict in _VERDICTS)
    if shelf.files:
        print(summary, file=sys.stderr if options.json else sys.stdout)
        if options.html is not None:
            _write_page(options.html, claims, options.files)
    if any(notice.refused or options.strict for notice in shelf.notices):
        return BAD_INPUT
    if counts["refuted"] or (options.strict and counts["conditional"]):
        return NO
    return UNDECIDED if options.strict and counts["undecided"] else YES


def _judge_and_print(shelf: Shelf, options: argparse.Namespace) -> list[Claim]:
    listed = {"refuted", "conditional", "undecided"} if options.strict else {"refuted", "conditional"}
    claims = []
    judged = shelf.judged(None, options.jobs, options.timeout)
    with outliving_pipes(), closing(judged), closing(StatusLine()) as status:
        status.show_bar(0, len(shelf.claims) or 1, "statement")
        for claim in judged:
            claims.append(claim)
            finding = claim.finding
            is_listed = finding.verdict in listed or WARNING in finding.reason
            if finding.line and (options.json or options.all or is_listed):
                status.close()
                if options.json:
                    print_json(finding._asdict())
                else:
                    print(
                        printable(
                            f"{finding.file}:{finding.line}: {finding.verdict}: {finding.reason}", _SHOWN
                        )
                    )
                sys.stdout.flush()
            status.show_bar(len(claims), len(shelf.claims), "statement")
    return claims


def _require_free(target: str, inputs: Iterable[str]) -> None:
    """`--html a.tex b.tex` is a slip, and must not cost a.tex."""
    if target.lower().endswith(SUFFIXES):
        raise InputError(f"--html takes the name of the page to write, and {target} is that of a document")
    for path in inputs:
        if os.path.exists(target) and os.path.exists(path) and os.path.samefile(target, path):
            raise InputError(f"the page would overwrite {path}, which is an input")


def _write_page(target: str, claims: list[Claim], paths: list[str]) -> None:
    from landen.documents.page import page

    text = page(claims, paths)
    try:
        with open(target, "w", encoding="utf-8", errors="backslashreplace") as file:
            file.write(text)
    except OSError as error:
        raise InputError(f"cannot write {target}: {error.strerror}") from None
