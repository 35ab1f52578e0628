"""Tables that a spreadsheet opens as text, and never runs."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

_FORMULA = re.compile(r"'*(?:\s*[=+@\uff1d\uff0b\uff0d\uff20-]|[\t\r])")


def as_text(cell: object) -> object:
    """A spreadsheet would run a cell that begins like a formula. An apostrophe makes it text."""
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def from_text(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def csv_table(rows: Iterable[Sequence[object]]) -> str:
    file = io.StringIO()
    # Quoted throughout, so that a spreadsheet set to split at semicolons cannot cut a formula out of a cell.
    csv.writer(file, quoting=csv.QUOTE_ALL).writerows(map(as_text, row) for row in rows)
    return "\ufeff" + file.getvalue()  # Without the mark, Excel misreads accented names.


def xlsx_table(rows: Iterable[Sequence[str]]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book, file = Workbook(), io.BytesIO()
    for row in rows:
        book.worksheets[0].append([as_text(ILLEGAL_CHARACTERS_RE.sub(" ", cell)) for cell in row])
    book.save(file)
    return file.getvalue()
