"""Reference tables. Private: `landen table` and its file formats are the interface."""

from landen.tables.contents import TABLES, rows_of
from landen.tables.formats import FORMATS

__all__ = ["FORMATS", "TABLES", "rows_of"]
