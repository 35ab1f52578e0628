"""Turns a roster file's rows into seats."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta

from voicepar.common.moments import has_date, has_time, read_moment
from voicepar.common.textfile import validated
from voicepar.common.words import name_words
from voicepar.department.roster.aliases import Tell
from voicepar.department.roster.columns import HOURS, Chosen, Meaning, key, meanings, resemblance, seat_of
from voicepar.department.roster.seat import Seat, is_nobody, shift_name
from voicepar.department.roster.table import read_table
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
_SEVERAL = ("crew", "members", "names", "crewmembers")
_NAMED = 12


def read_seats(
    data: bytes, source: object, tell: Tell, columns: Chosen | None = None, shift: str | None = None
) -> tuple[Seat, ...]:
    """`tell` is told of each column that is ignored, and of each row that is not counted."""
    chosen = {key(heading): meaning for heading, meaning in (columns or {}).items()}
    (first, header), body = read_table(data, source, lambda cells: resemblance(cells, chosen))
    held = [[cells[at] for _, cells in body if cells[at]] for at in range(len(header))]
    found = meanings(header, held, chosen, f"{source}, line {first}")
    _describe(header, held, found, source, tell)

    rows = [(line, row) for line, cells in body for row in _seats_in(cells, header, found)]
    repeats_units = any(not row.get("unit") and not is_nobody(row["name"]) and not _is_off(row) for _, row in rows)
    seats, unit, agency = [], "", ""
    for line, row in rows:
        # People name a unit, and its agency, on its first row only.
        named, given_agency = row.pop("unit", ""), row.pop("agency", "")
        agency = given_agency or (agency if named in ("", unit) else "")
        unit = named or unit
        spare = "spare" in name_words(f"{row['name']} {row.get('role', '')}") and is_nobody(row["name"])
        astray = not named and (spare or not repeats_units)
        if row["name"] or row.get("radio") or row.get("role"):
            seats.append(_seat(row, "" if astray else unit, agency, line, source))
    _tell_of(
        [f"{seat.name} (line {seat.line})" for seat in seats if seat.name and seat.status == "off"],
        "off duty",
        source,
        tell,
    )
    _tell_of([f"line {seat.line}" for seat in seats if seat.unit and not seat.name], "empty seats", source, tell)
    _tell_of(
        [seat.radio for seat in seats if seat.radio and not (seat.unit or seat.name)], "spare radios", source, tell
    )
    return with_shift(seats, shift, source) if shift else tuple(seats)


def _tell_of(items: list[str], what: str, source: object, tell: Tell) -> None:
    if items:
        tell(f"{source}: not counted, as {what}: {', '.join(items[:_NAMED])}{', ...' * (len(items) > _NAMED)}")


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
    row: Row = dict(zip(found, cells, strict=True))
    if "status" in found and key(header[found.index("status")]) in ("onduty", "working"):
        row["status"] = "off" if row["status"].casefold() in ("no", "n", "false", "0") else row["status"]
    if "seat" not in found:
        parts = [part for part in (row.get("first name"), row.get("last name")) if part and not is_nobody(part)]
        row["name"] = row["name"] if "name" in row else " ".join(parts)
        own_role = "role" in found and key(header[found.index("role")]) == "role"
        yield row if own_role else row | {"role": _role(row.get("role", ""))}
        return
    radios = [(seat_of(at, header, found), cells[at]) for at, meaning in enumerate(found) if meaning == "seat radio"]
    for at in (at for at, meaning in enumerate(found) if meaning == "seat"):
        radio = dict(radios).get(at, "")
        if key(header[at]) in _SEVERAL:
            marks = "[;|]" if re.search("[;|]", cells[at]) else r"[,/&]|\band\b"
            yield from (row | {"name": name.strip(), "role": ""} for name in re.split(marks, cells[at]))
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
        start, end = _hours(row)
    except ValueError as error:
        raise InputError(f"{where}: {error}") from error
    tag = {
        "role": unicodedata.normalize("NFKC", row.get("role", "")).casefold().rstrip("."),
        "team": row.get("team", "").upper().removeprefix("TEAM").strip(),
        "outside": outside in _YES,
        "status": "off shift" if name_words(row.get("status", "")) == ("off", "shift") else "off" * off,
    }
    return validated(
        Seat, row | tag | {"unit": unit, "agency": agency, "start": start, "end": end, "line": line}, where
    )


def _hours(row: Row) -> tuple[str, str]:
    both = HOURS.fullmatch(row.get("hours", ""))
    written = both.groups() if both else (row.get("start", ""), row.get("end", ""))
    start, end = ("" if is_nobody(hour) else hour for hour in written)
    if not (start and end) or not (row.get("date") or has_date(start) or has_date(end)):
        # A day's crew with no hours may well work past midnight, so a date alone only chooses between days.
        return (start, end) if start or end or not row.get("date") else _hours(row | {"start": "0:00", "end": "0:00"})
    begins = read_moment(start, read_moment(row["date"], datetime.now()) if row.get("date") else datetime.now())
    ends = read_moment(end, begins)
    if not has_time(end) or (ends <= begins and not has_date(end)):
        ends += timedelta(days=1)
    return f"{begins:%Y-%m-%d %H:%M}", f"{ends:%Y-%m-%d %H:%M}"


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
