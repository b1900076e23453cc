"""The claims of some documents: read here, and judged on the workers."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import closing

from landen.documents.claims import Claim, Finding, claims_in, judged
from landen.documents.formulas import Document, read_document
from landen.documents.pieces import Notice
from landen.support import progress
from landen.support.errors import LandenError
from landen.support.workers import Failure, in_order

_SILENCED = "silenced by the comment `landen: ignore`"


class Shelf:
    def __init__(self, macros: Sequence[str]) -> None:
        self.claims: list[Claim] = []  # each notice is among them, as a skipped one
        self.notices: list[Notice] = []
        self.files = set[str]()  # all that were read
        self._macros = macros

    def add(self, path: str) -> None:
        """A file that another document has included gives no claim twice."""
        progress.report(f"reading {path}")
        try:
            document = read_document(path, self._macros)
        except LandenError as error:
            raise type(error)(f"{path}: {error}") from None
        claims = list(_silenced(list(claims_in(document.formulas)), document))
        known = {repr(claim) for claim in self.claims} if self.files.intersection(document.files) else set()
        self.claims += (claim for claim in _merged(claims, document) if not known or repr(claim) not in known)
        self.notices += [notice for notice in document.notices if not known or notice not in self.notices]
        self.files.update(document.files)

    def add_or_note(self, path: str) -> None:
        try:
            self.add(path)
        except LandenError as error:
            notice = Notice(path, 0, str(error).removeprefix(f"{path}: "), refused=True)
            self.notices.append(notice)
            self.claims.append(_as_claim(notice))

    def judged(
        self, executor: Executor | None, jobs: int, timeout: float | None
    ) -> Generator[Claim, None, None]:
        """Each claim with its final finding, in order."""
        open_claims = (claim for claim in self.claims if claim.task is not None)
        with closing(in_order(judged, open_claims, executor, jobs, timeout)) as results:
            answer = next(results, None)  # this checks the options, even if there is nothing to judge
            for claim in self.claims:
                if claim.task is None:
                    yield claim
                    continue
                _, result = answer or next(results)
                answer = None
                if isinstance(result, Failure):
                    reason = f"out of time: {result.reason}" if result.kind == "timeout" else result.reason
                    result = claim.finding._replace(verdict="undecided", reason=reason)
                yield claim._replace(finding=result, task=None)


def _silenced(claims: list[Claim], document: Document) -> Iterator[Claim]:
    """A comment that means the line of a display's delimiter, and of no finding, means the display."""
    taken = {place for claim in claims for place in _places(claim.finding)}
    spare = document.silenced - taken
    silenced = set(document.silenced)
    for formula in document.formulas:
        first, last = formula.delimiters
        if (formula.file, first) in spare or (formula.file, last) in spare:
            silenced.update((formula.file, line) for line in formula.lines)
    for claim in claims:
        if silenced.isdisjoint(_places(claim.finding)):
            yield claim
        else:
            yield claim._replace(
                finding=claim.finding._replace(verdict="skipped", reason=_SILENCED), task=None
            )


def _places(finding: Finding) -> Iterable[tuple[str, int]]:
    return ((finding.file, line) for line in range(finding.line, finding.end_line + 1))


def _merged(claims: list[Claim], document: Document) -> Iterator[Claim]:
    """Each notice goes before the first later claim of its file."""
    notices = document.notices[::-1]
    for claim in claims:
        while notices and notices[-1].file == claim.finding.file and notices[-1].line < claim.finding.line:
            yield _as_claim(notices.pop())
        yield claim
    yield from map(_as_claim, reversed(notices))


def _as_claim(notice: Notice) -> Claim:
    finding = Finding(notice.file, notice.line, notice.line, "", "", "skipped", notice.message, [])
    return Claim(finding, "", "", None)
