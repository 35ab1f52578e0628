"""Rows of text from a CSV or XLSX file, found by their header wherever it is."""

import csv
import io
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain, islice

from voicepar.common.spreadsheet import from_text
from voicepar.common.textfile import decode
from voicepar.errors import InputError

MAX_ROWS = 20_000
_MAX_COLUMNS = 200
_MAX_UNPACKED_BYTES = 50 * 2**20
_HEADER_WITHIN = 30

Row = tuple[int, list[str]]


@dataclass(frozen=True, slots=True)
class Sheet:
    name: str
    rows: list[Row]
    header_at: int


def read_sheets(data: bytes, source: object, resemblance: Callable[[list[str]], int]) -> list[Sheet]:
    """Each that has a header, or else the likeliest one. `resemblance` is 2 for a row that is a header."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{source}: an old or password-protected Excel file; save it as .xlsx or .csv")
    is_workbook, ranked = data.startswith(b"PK\3\4"), []
    for name, written in _sheets(data, source) if is_workbook else (("", rows) for rows in _dialects(data, source)):
        rows = _tidied(written)
        top = list(islice(rows, _HEADER_WITHIN))
        likeness = [(resemblance(cells), sum(map(bool, cells))) for _, cells in top]
        # A title can look like a header, but then the real one follows. With no known heading, the fullest row is it.
        headers = (at for at, (fit, _) in enumerate(likeness) if fit == 2 and not _is_title(top, likeness, at))
        if top:
            fullest = max(range(len(top)), key=lambda at: likeness[at][1])
            at = next(headers, likeness.index(max(likeness[: fullest + 1])))
            ranked.append((likeness[at], name, chain(top, rows), at))
            if likeness[at][0] == 2 and not is_workbook:
                break
    if not ranked:
        raise InputError(f"{source}: the file is empty")
    chosen = [sheet for sheet in ranked if sheet[0][0] == 2] or [max(ranked, key=lambda sheet: sheet[0])]
    sheets = [Sheet(name, list(islice(rows, at + MAX_ROWS + 2)), at) for _, name, rows, at in chosen]
    if sum(len(sheet.rows) - sheet.header_at - 1 for sheet in sheets) > MAX_ROWS:
        raise InputError(f"{source}: more than the limit of {MAX_ROWS:,} rows")
    return sheets


def _is_title(top: list[Row], likeness: list[tuple[int, int]], at: int) -> bool:
    return any(likeness[next_at][0] == 2 and top[next_at][1] != top[at][1] for next_at in range(at + 1, len(top))[:1])


def _tidied(rows: Iterator[Row]) -> Iterator[Row]:
    """A cell keeps its line breaks, which may part several names."""
    for line, cells in rows:
        tidy = ["\n".join(filter(None, (" ".join(part.split()) for part in cell.split("\n")))) for cell in cells]
        if any(tidy):
            yield line, [from_text(cell) for cell in tidy]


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


def _sheets(data: bytes, source: object) -> Iterator[tuple[str, Iterator[Row]]]:
    import openpyxl

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > _MAX_UNPACKED_BYTES:
            raise InputError(f"{source}: unpacks to more than {_MAX_UNPACKED_BYTES // 2**20} MB")
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        for sheet in sorted(book.worksheets, key=lambda sheet: sheet is not book.active):
            if sheet.sheet_state != "visible" and sheet is not book.active:
                continue
            sheet.reset_dimensions()  # Some programs store wrong ones.
            values = islice(sheet.iter_rows(max_col=_MAX_COLUMNS, values_only=True), 2 * MAX_ROWS)
            rows = [["" if cell is None else str(cell) for cell in row] for row in values]
            width = max((at for row in rows for at, cell in enumerate(row, 1) if cell), default=1)
            yield sheet.title, enumerate([row[:width] or [""] for row in rows], 1)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever its XML and zip readers raise.
        raise InputError(f"{source}: not a readable XLSX file: {error}") from error
