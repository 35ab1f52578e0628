"""Turns a roster file's rows into seats."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby

from voicepar.common.textfile import validated
from voicepar.common.words import name_words
from voicepar.department.roster.aliases import Tell, tell_of
from voicepar.department.roster.columns import Chosen, Meaning, key, meanings, resemblance, seat_of, several
from voicepar.department.roster.hours import hours
from voicepar.department.roster.layouts import Table, tables
from voicepar.department.roster.seat import Seat, is_nobody, shift_name
from voicepar.department.roster.table import read_sheets
from voicepar.errors import InputError

Row = dict[str, str]

_YES = {"yes", "y", "true", "t", "1", "1.0", "x", "outside", "out", "\u2713", "\u2714"}
_NO = {"", "no", "n", "false", "f", "0", "0.0", "-", "inside", "in", "n/a", "na", "none", "null"}
_LEAVE = r"(sick|annual|personal|military|medical|family|funeral|admin\w*|injury|on|paid|unpaid) leave"
_OFF = re.compile(
    r"(trade|traded|swap|booked|day|time|called|marked|comp) off|off( duty| day| sick)?|(out |called in )?sick( day)?|"
    rf"{_LEAVE}|leave|vacation|vac|pto|fmla|absent|injured|light duty|kell?e?y( day)?|bereavement|jury duty|"
    r"not working|inactive|suspended"
)
_DRIVER = re.compile(r"dr|drv|d ?o|eng|engineer|chauffeur|(driver|apparatus|pump)? ?operator|driver engineer")
_DITTO = ('"', '""', "\u201d", "\u3003", "-", "same", "ditto")


def read_seats(
    data: bytes, source: object, tell: Tell, columns: Chosen | None = None, shift: str | None = None
) -> tuple[Seat, ...]:
    """`tell` is told of each column that is ignored, and of each row that is not counted."""
    chosen = {key(heading): meaning for heading, meaning in (columns or {}).items()}
    seats, skipped = list[Seat](), list[int]()
    for sheet in read_sheets(data, source, lambda cells: resemblance(cells, chosen)):
        where, told = f"{source}, sheet {sheet.name}" if seats else source, list[str]()
        try:
            found = tables(sheet.rows, sheet.header_at, lambda cells: resemblance(cells, chosen) == 2, skipped)
            more = [seat for table in found if table.rows for seat in _seats_of(table, chosen, where, told.append)]
        except InputError as error:
            if not seats:
                raise
            tell(f"{source}: the sheet {sheet.name} is not read: {error}")
            continue
        # A sheet for each station adds to the list. One for each day or shift would pile them up.
        if again := {name_words(seat.unit) for seat in more} & {name_words(seat.unit) for seat in seats} - {()}:
            tell(f"{source}: the sheet {sheet.name} is not read, since it lists {' '.join(min(again))} again")
            continue
        seats += more
        for note in dict.fromkeys(told):
            tell(note)
    if not seats:
        raise InputError(f"{source}: the roster has no members")
    left_out = {
        "titles and footers": [f"line {line}" for line in skipped],
        "off duty": [f"{seat.name} (line {seat.line})" for seat in seats if seat.name and seat.status == "off"],
        "empty seats": [f"line {seat.line}" for seat in seats if seat.unit and not seat.name],
        "spare radios": [seat.radio for seat in seats if seat.radio and not (seat.unit or seat.name)],
    }
    for what, items in left_out.items():
        tell_of(items, f"{source}: not counted, as {what}", tell)
    return with_shift(seats, shift, source) if shift else tuple(seats)


def _seats_of(table: Table, chosen: Chosen, source: object, tell: Tell) -> Iterator[Seat]:
    header = [" ".join(heading.split()) for heading in table.header]
    for line, cells in table.rows:
        if any(cells[len(header) :]):
            raise InputError(f"{source}, line {line}: more cells than headings; quote a name with a comma")
    body = [(line, [*cells, *[""] * len(header)][: len(header)]) for line, cells in table.rows]
    held = [[cells[at] for _, cells in body if cells[at]] for at in range(len(header))]
    found = meanings(header, held, chosen, f"{source}, line {table.line}")
    _describe(header, held, found, source, tell)

    rows = [(line, row) for line, cells in body for row in _seats_in(cells, header, found)]
    repeats = [row["name"] for _, row in rows if not row["unit"] and not is_nobody(row["name"]) and not _is_off(row)]
    runs = [unit for unit, _ in groupby(row["unit"] for _, row in rows if row["unit"])]
    if len(runs) > len({*runs}):
        tell_of(repeats, f"{source}: with no unit, and put on the one above", tell)
    unit = agency = ""
    for line, row in rows:
        # People name a unit, and its agency, on its first row only.
        named, given_agency = row.pop("unit"), row.pop("agency", "")
        agency = given_agency or (agency if named in ("", unit) else "")
        unit = named or unit
        spare = "spare" in name_words(f"{row['name']} {row.get('role', '')}") and is_nobody(row["name"])
        astray = not named and (spare or not repeats)
        if row["name"] or row.get("radio") or row.get("role"):
            yield _seat(row, "" if astray else unit, agency, line, source)


def _describe(header: list[str], held: list[list[str]], found: list[Meaning], source: object, tell: Tell) -> None:
    columns = [
        (heading or f"column {n}", meaning) for n, (heading, meaning) in enumerate(zip(header, found, strict=True), 1)
    ]
    if taken := [
        f"{heading} as {meaning}" for heading, meaning in columns if meaning not in ("ignore", heading.lower())
    ]:
        tell(f"{source}: read {', '.join(taken)}")
    if ignored := [
        columns[at][0] for at, meaning in enumerate(found) if meaning == "ignore" and (header[at] or held[at])
    ]:
        tell(f"{source}: columns ignored: {', '.join(ignored)}")


def _seats_in(cells: list[str], header: list[str], found: list[Meaning]) -> Iterator[Row]:
    row: Row = {meaning: " ".join(cell.split()) for meaning, cell in zip(found, cells, strict=True)}
    row["unit"] = "" if row["unit"].casefold() in _DITTO else row["unit"]
    if "status" in found and key(header[found.index("status")]) in ("onduty", "working"):
        row["status"] = "off" if row["status"].casefold() in ("no", "n", "false", "0") else row["status"]
    if "seat" not in found:
        parts = [part for part in (row.get("first name"), row.get("last name")) if part and not is_nobody(part)]
        row["name"] = row["name"] if "name" in row else " ".join(parts)
        own_role = "role" in found and key(header[found.index("role")]) == "role"
        yield (row := row if own_role else row | {"role": _role(row.get("role", ""))})
        if not is_nobody(row.get("cover", "")) and (_is_off(row) or is_nobody(row["name"])):
            yield row | {"name": row["cover"], "status": "", "level": ""}
        return
    radios = [(seat_of(at, header, found), cells[at]) for at, meaning in enumerate(found) if meaning == "seat radio"]
    for at in (at for at, meaning in enumerate(found) if meaning == "seat"):
        radio = dict(radios).get(at, "")
        if len(names := several(cells[at], key(header[at]))) > 1:
            yield from (row | {"name": name, "role": "", "radio": ""} for name in names if name)
            radios.append((None, radio))
        elif cells[at] or radio:
            yield row | {"name": cells[at], "role": _role(re.sub(r"[\W\d]+$", "", header[at])), "radio": radio}
    yield from (row | {"name": "", "role": "", "radio": radio} for seat, radio in radios if seat is None and radio)


def _role(written: str) -> str:
    """The rules know a driver by that word."""
    return "driver" if _DRIVER.fullmatch(" ".join(name_words(written))) else written


def _is_off(row: Row) -> bool:
    return bool(_OFF.fullmatch(" ".join(name_words(row.get("status", "")))))


def _seat(row: Row, unit: str, agency: str, line: int, source: object) -> Seat:
    where, words = f"{source}, line {line}", " ".join(name_words(unit))
    off = _is_off(row) or bool(_OFF.fullmatch(words))
    if _OFF.fullmatch(words) or (re.fullmatch("spares?( radios?)?", words) and is_nobody(row["name"])):
        unit = ""
    if not (name_words(unit) or off or is_nobody(row["name"])):
        raise InputError(f"{where}: {row['name']} has no unit")
    if (outside := row.get("outside", "").casefold()) not in _YES | _NO:
        raise InputError(f"{where}: `outside` must be yes or no, not {outside!r}")
    try:
        start, end = hours(row)
    except ValueError as error:
        raise InputError(f"{where}: {error}") from error
    tag = {
        "role": unicodedata.normalize("NFKC", row.get("role", "")),
        "team": row.get("team", "").upper().removeprefix("TEAM").strip(),
        "outside": outside in _YES,
        "status": "off shift" if name_words(row.get("status", "")) == ("off", "shift") else "off" * off,
    }
    return validated(
        Seat, row | tag | {"unit": unit, "agency": agency, "start": start, "end": end, "line": line}, where
    )


def with_shift(seats: Sequence[Seat], shift: str, source: object) -> tuple[Seat, ...]:
    """That shift on duty, and the others off."""
    if (wanted := shift_name(shift)) not in (listed := {shift_name(seat.shift) for seat in seats} - {""}) and listed:
        raise InputError(f"{source}: there is no shift {shift!r}, only {', '.join(sorted(listed))}")
    statuses = {True: "", False: "off shift"}
    return tuple(
        seat
        if seat.status == "off"
        else seat.model_copy(update={"status": statuses[shift_name(seat.shift) in ("", wanted)]})
        for seat in seats
    )
