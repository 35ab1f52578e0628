"""Rows of text from a CSV or XLSX file, found by their header wherever it is."""

import csv
import io
import re
import zipfile
from collections.abc import Callable, Iterator
from itertools import chain, islice

from voicepar.common.spreadsheet import from_text
from voicepar.common.textfile import decode
from voicepar.errors import InputError

MAX_ROWS = 20_000
_MAX_COLUMNS = 200
_MAX_UNPACKED_BYTES = 50 * 2**20
_HEADER_WITHIN = 30

Row = tuple[int, list[str]]


def read_table(data: bytes, source: object, resemblance: Callable[[list[str]], int]) -> tuple[Row, list[Row]]:
    """The header and the rows below it, all as wide as each other. `resemblance` is 2 for a row that is the header."""
    if not data.strip():
        raise InputError(f"{source}: the file is empty")
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{source}: an old or password-protected Excel file; save it as .xlsx or .csv")
    best: tuple[tuple[int, int], Row, Iterator[Row]] | None = None
    for rows in _sheets(data, source) if data.startswith(b"PK\3\4") else _dialects(data, source):
        top = [
            (line, [from_text(" ".join(cell.split())) for cell in cells])
            for line, cells in islice(rows, _HEADER_WITHIN)
        ]
        for at, (line, cells) in enumerate(top):
            # With no known heading at all, it is the first of the fullest rows.
            likeness = resemblance(cells), sum(map(bool, cells))
            if not best or likeness > best[0]:
                best = likeness, (line, cells), chain(top[at + 1 :], rows)
            if likeness[0] == 2 and all(
                resemblance(next_row) < 2 or next_row == cells for _, next_row in top[at + 1 : at + 3]
            ):
                return (line, cells), list(_body(chain(top[at + 1 :], rows), cells, source))
    if not best:
        raise InputError(f"{source}: the file is empty")
    return best[1], list(_body(best[2], best[1][1], source))


def _body(rows: Iterator[Row], header: list[str], source: object) -> Iterator[Row]:
    kept, numbered = 0, header[0].startswith("#") or not header[0]
    for line, written in rows:
        cells = [from_text(" ".join(cell.split())) for cell in written]
        comment = cells and cells[0].startswith("#") and not (numbered or re.fullmatch(r"#\S*\d\S*", cells[0]))
        if comment or not any(cells) or cells == header:  # Printed rosters repeat the header on each page.
            continue
        if (kept := kept + 1) > MAX_ROWS:
            raise InputError(f"{source}: more than the limit of {MAX_ROWS:,} rows")
        if any(cells[len(header) :]):
            raise InputError(f"{source}, line {line}: more cells than headings; quote a name with a comma")
        yield line, [*cells, *[""] * len(header)][: len(header)]


def _dialects(data: bytes, source: object) -> Iterator[Iterator[Row]]:
    text = decode(data, source)

    def rows(delimiter: str) -> Iterator[Row]:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        try:
            for cells in reader:
                # An unclosed quotation mark would otherwise swallow the members after it.
                if any(cell.count("\n") > 0 and cell.count(delimiter) > 1 for cell in cells) and text.count('"') % 2:
                    raise InputError(f"{source}, line {reader.line_num}: a quotation mark is never closed")
                if cells:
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
            values = islice(sheet.iter_rows(max_col=_MAX_COLUMNS, values_only=True), 2 * MAX_ROWS)
            rows = [["" if cell is None else str(cell) for cell in row] for row in values]
            width = max((at for row in rows for at, cell in enumerate(row, 1) if cell), default=1)
            yield enumerate([row[:width] or [""] for row in rows], 1)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its XML and zip readers raise.
        raise InputError(f"{source}: not a readable XLSX file: {error}") from error
