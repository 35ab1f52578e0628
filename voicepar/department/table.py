"""Rows of text from a CSV or XLSX file, found by their header wherever it is."""

import csv
import io
import re
import zipfile
from collections.abc import Iterator, Mapping
from itertools import islice

from voicepar.common.textfile import decode
from voicepar.errors import InputError

MAX_ROWS = 20_000
_MAX_COLUMNS = 200
_MAX_UNPACKED_BYTES = 50 * 2**20
_HEADER_WITHIN = 30

Row = tuple[int, list[str]]


def read_table(
    data: bytes, source: object, headings: Mapping[str, str], required: tuple[str, ...]
) -> Iterator[tuple[int, dict[str, str]]]:
    """Line numbers and rows. `headings` maps each accepted heading to its column's name."""
    if not data.strip():
        raise InputError(f"{source}: the file is empty")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{source}: an old or password-protected Excel file; save it as .xlsx or .csv")
    missing = required
    for rows in _sheets(data, source) if data.startswith(b"PK\3\4") else _dialects(data, source):
        for line, cells in islice(rows, _HEADER_WITHIN):
            columns = [headings.get(re.sub(r"[\W_]+", "", cell.casefold()), "") for cell in cells]
            absent = tuple(name for name in required if name not in columns)
            if not absent:
                if twice := next((name for name in columns if name and columns.count(name) > 1), None):
                    raise InputError(f"{source}, line {line}: two columns both give the {twice}")
                return _body(rows, cells, columns, source)
            missing = min(missing, absent, key=len)
    names = " or ".join(f"`{name}`" for name in missing)
    raise InputError(f"{source}, line 1: the header has no {names} column")


def _body(
    rows: Iterator[Row], header: list[str], columns: list[str], source: object
) -> Iterator[tuple[int, dict[str, str]]]:
    for line, cells in rows:
        if line > MAX_ROWS and any(cells):
            raise InputError(f"{source}: more than the limit of {MAX_ROWS:,} rows")
        if any(cell.strip() for cell in cells[len(header) :]):
            raise InputError(f"{source}, line {line}: more cells than headings; quote a name with a comma")
        row = {name: " ".join(cell.split()) for name, cell in zip(columns, cells, strict=False) if name}
        if any(row.values()) and cells != header:  # Printed rosters repeat the header on each page.
            yield line, row


def _dialects(data: bytes, source: object) -> Iterator[Iterator[Row]]:
    text = decode(data, source)

    def rows(delimiter: str) -> Iterator[Row]:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            for cells in reader:
                # An unclosed quotation mark would otherwise swallow the members after it.
                if any(cell.count("\n") > 0 and cell.count(delimiter) > 1 for cell in cells) and text.count('"') % 2:
                    raise InputError(f"{source}, line {reader.line_num}: a quotation mark is never closed")
                if not (cells and cells[0].startswith("#")):
                    yield reader.line_num, cells
        except csv.Error as error:
            raise InputError(f"{source}, line {reader.line_num}: {error}") from error

    return map(rows, ",;\t|")


def _sheets(data: bytes, source: object) -> Iterator[Iterator[Row]]:
    import openpyxl

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > _MAX_UNPACKED_BYTES:
            raise InputError(f"{source}: unpacks to more than {_MAX_UNPACKED_BYTES // 2**20} MB")
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        for sheet in sorted(book.worksheets, key=lambda sheet: sheet is not book.active):
            sheet.reset_dimensions()  # Some programs store wrong ones.
            values = islice(sheet.iter_rows(max_col=_MAX_COLUMNS, values_only=True), MAX_ROWS + 1)
            yield enumerate([["" if cell is None else str(cell) for cell in row] for row in values], 1)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its XML and zip readers raise.
        raise InputError(f"{source}: not a readable XLSX file: {error}") from error
