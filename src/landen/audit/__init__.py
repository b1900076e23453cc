"""The statements of Boros and Moll's paper as data, and their verdicts, computed on each run. Private."""

from landen.audit.examples import EXAMPLES, WORKED
from landen.audit.maps import SECTIONS_5_AND_6
from landen.audit.report import Results, as_markdown, as_record, as_text
from landen.audit.theorems import APPENDIX, SECTIONS_1_TO_4
from landen.audit.verdicts import judge

__all__ = ["CLAIMS", "WORKED", "as_markdown", "as_record", "as_text", "audit"]

CLAIMS = [*SECTIONS_1_TO_4, *SECTIONS_5_AND_6, *EXAMPLES, *APPENDIX]


def audit() -> Results:
    return [(claim, judge(claim)) for claim in CLAIMS]
