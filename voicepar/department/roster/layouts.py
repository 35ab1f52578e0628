"""Turns a roster that was laid out for printing into plain tables, each with one header."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from voicepar.department.roster.columns import key
from voicepar.department.roster.table import Row

_FOOTER = re.compile(
    r"((grand |sub-?)?totals?\b|page \d|printed\b|prepared by|approved by|generated\b|(last )?updated\b|notes?:)", re.I
)
_A_UNIT = re.compile(
    r"(?!(?:ff|firefighter|seat|name|member|radio|station|pos|position)\b)[^\W\d_][^\d,]{0,25}\d{1,4}[a-z]?", re.I
)
_A_SHIFT = re.compile(r"([a-d1-4])(?:shift|platoon)|(?:shift|platoon)([a-d1-4])")
_SEAT_HEADINGS = ("", "position", "seat", "role", "rank")


@dataclass
class Table:
    line: int
    header: list[str]
    rows: list[Row] = field(default_factory=list)


def tables(sheet: list[Row], at: int, is_header: Callable[[list[str]], bool], skipped: list[int]) -> Iterator[Table]:
    """`at` is where the first header is. The lines of titles and footers below it are added to `skipped`."""
    titles, found = [cells for _, cells in sheet[:at]], [Table(*sheet[at])]
    for line, cells in sheet[at + 1 :]:
        header = found[-1].header
        numbered = header[0].startswith("#") or not header[0] or re.fullmatch(r"#\S*\d\S*", cells[0])
        if cells == header or (cells[0].startswith("#") and not numbered):
            continue
        if cells in titles or _is_footer(cells):
            skipped.append(line)
        elif is_header(cells) and len({*map(key, cells)} & {*map(key, header)} - {""}) > 1:
            found.append(Table(line, cells))
        else:
            found[-1].rows.append((line, cells))
    for table in found:
        yield from map(_with_units_from_sections, map(_melted, _side_by_side(table, is_header)))


def _is_footer(cells: list[str]) -> bool:
    """A member's row may have a remark such as "Updated", but it has a name too."""
    worded = [cell for cell in cells if re.search(r"[^\W\d]", cell)]
    return bool(worded) and all(map(_FOOTER.match, worded))


def _side_by_side(table: Table, is_header: Callable[[list[str]], bool]) -> Iterator[Table]:
    starts = [at for at, heading in enumerate(table.header) if heading and heading == table.header[0]]
    parts = [slice(start, end) for start, end in zip(starts, [*starts[1:], None], strict=False)]
    if len(parts) < 2 or not all(is_header(table.header[part]) for part in parts):
        parts = [slice(None)]
    for part in parts:
        yield Table(table.line, table.header[part], [(line, row[part]) for line, row in table.rows if any(row[part])])


def _melted(table: Table) -> Table:
    """A column of names for each unit, or for each shift, becomes a row for each name."""
    keys = [key(heading) for heading in table.header]
    shifts = {at: (found[1] or found[2]).upper() for at, name in enumerate(keys) if (found := _A_SHIFT.fullmatch(name))}
    units = {at: heading for at, heading in enumerate(table.header) if _A_UNIT.fullmatch(heading)}
    by_unit = keys[0] in _SEAT_HEADINGS and len(units) == sum(map(bool, keys[1:])) > 0
    if "name" in keys or not (by_unit or len(shifts) > 1):
        return table
    spread, what = (units, "unit") if by_unit else (shifts, "shift")
    kept = [at for at in range(len(keys)) if at not in spread]
    rows = [
        (line, [*(cells[at] for at in kept), label, cells[column]])
        for column, label in spread.items()
        for line, written in table.rows
        if (cells := [*written, *[""] * len(keys)])
    ]
    header = [table.header[at] or "Position" * (by_unit and not at) for at in kept]
    return Table(table.line, [*header, what, "name"], rows)


def _with_units_from_sections(table: Table) -> Table:
    """With no column for it, a unit may have a row to itself above its crew."""

    def section(cells: list[str]) -> str | None:
        filled = [cell for cell in cells if cell]
        return filled[0] if len(filled) == 1 and _A_UNIT.fullmatch(filled[0]) else None

    has_units = any(_A_UNIT.fullmatch(cell) for _, cells in table.rows[1:2] for cell in cells)
    if not table.rows or not section(table.rows[0][1]) or has_units or "unit" in map(key, table.header):
        return table
    rows, unit = [], ""
    for line, cells in table.rows:
        unit = section(cells) or unit
        rows += [] if section(cells) else [(line, [unit, *cells])]
    return Table(table.line, ["unit", *table.header], rows)
