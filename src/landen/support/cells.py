"""Writing CSV that a spreadsheet shows as it stands."""

import csv
import io
import re
from collections.abc import Iterable

_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?(e[-+]?[0-9]+)?")
# A spreadsheet that splits at semicolons or tabs starts a new cell after each.
_FORMULA = re.compile(r"""(^|[;\t\r\n])(?=[\s"]*[-=+@＝＋－＠])""")


def csv_line(cells: Iterable[object]) -> str:
    """An apostrophe goes before whatever could start a formula, unless the cell is a plain number."""
    texts = ("" if cell is None else str(cell) for cell in cells)
    line = io.StringIO()
    csv.writer(line).writerow(
        text if _NUMBER.fullmatch(text) else _FORMULA.sub(r"\1'", text) for text in texts
    )
    return line.getvalue().removesuffix("\r\n") + "\n"
