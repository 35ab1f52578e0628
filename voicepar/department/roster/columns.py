"""Works out which column of a roster is which, from its heading and what is in it."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from datetime import datetime
from typing import Literal, get_args

from voicepar.common.moments import has_date, has_time, read_moment
from voicepar.department.radio_id import parse_radio
from voicepar.department.roster.hours import LENGTH, SPAN
from voicepar.department.roster.seat import COLUMNS, is_nobody
from voicepar.errors import InputError

Meaning = Literal[
    "unit", "name", "first name", "last name", "seat", "seat radio", "role", "radio", "team", "outside", "agency",
    "level", "shift", "start", "end", "hours", "date", "end date", "status", "cover", "ignore",
]  # fmt: skip
MEANINGS: tuple[Meaning, ...] = get_args(Meaning)
Chosen = Mapping[str, Meaning]
"""By heading, what a person has said that a column is."""

# voicepar's own headings are taken at their word.
_OWN: dict[str, Meaning] = {name: name for name in MEANINGS[:2] + MEANINGS[6:12]}
_OWN |= {"esn": "radio", "radioid": "radio", "providerlevel": "level"}
# Any other counts only if its cells fit, and there is no better. The best come first.
_LIKELY: dict[Meaning, str] = {
    "unit": "apparatus unitname unitid unitnumber unitno units rig apparatusname apparatusid callsign company "
    "companyname punitabrvch vehicle resource assignment assignedunit assignedto riding schedule",
    "first name": "firstname first givenname fname forename",
    "last name": "lastname last surname familyname lname",
    "name": "fullname employeename membername personnelname firefightername staffname rscmasternamech employee "
    "member personnel person staff firefighter responder",
    "role": "seat ridingposition position posjobabrvch rank personnelrank title jobtitle",
    "radio": "radionumber radiono radionum portableid portableradio portableradioid portableesn portablenumber "
    "portable rid lid uid",
    "shift": "shift platoon shiftname",
    "start": "start starttime shiftstart startdatetime staffingstartdt from timein begin on",
    "end": "end endtime shiftend enddatetime stopdatetime shiftenddt through thru to until timeout stop off",
    "hours": "hours shifthours times time period",
    "date": "date shiftdate workdate dutydate startdate",
    "end date": "enddate",
    "cover": "coveredby cover coverage replacement replacedby substitute sub fillin relief",
    "status": "status dutystatus workstatus workcode attendance onduty duty working",
}
_SEAT = re.compile(
    r"(company)?(officer|captain|capt|lieutenant|lt|chief|command|driver(operator|engineer)?|engineer|chauffeur|"
    r"operator|firefighter|ff|firemedic|paramedic|medic|emt|nozzle(man)?|hydrant|backup|irons|can|ovm|roof|tiller|"
    r"probie|probationary|rookie|aide|jump(seat)?|(left|right)(jump|rear)(seat)?|rider|ridealong|crew|members|names|"
    r"crewmember|ov|oic|do|student|explorer|cadet|intern|observer|ff(pm|p|emt|medic)|[1-9](st|nd|rd|th)(ff|seat|man)?)s?"
    r"([0-9]+|[a-d])?|(seat|member|name|position|pos)([0-9]+|[a-f])"
)
_RADIO = re.compile(r"(radio(id|number|no)?|portable(id)?|esn)")
_NO_SEAT = re.compile("station|note|comment|remark|type|district|battalion|location|address|city|shift|status|agency")
_A_NAME = re.compile(r"[^\W\d_a-z][^\s\d]*(?: [^\W\d_a-z][^\s\d]*){0,3}")
_LARGEST_RADIO_ID = 2**24
_RANKS = {"ff", "drv", "lt", "capt", "eng"}
_DAYS_IN_A_ROSTER = 62


class ColumnsError(InputError):
    """A person must say which column is which."""

    def __init__(self, message: str, columns: list[dict[str, object]]) -> None:
        super().__init__(message)
        self.columns = columns


def key(heading: str) -> str:
    return re.sub(r"[\W_]+", "", re.sub(r"\(.*\)", "", unicodedata.normalize("NFKC", heading).casefold()))


def resemblance(header: Sequence[str], chosen: Chosen) -> int:
    """How many of a unit and a person it has headings for."""
    keys, picked = {key(cell) for cell in header}, {chosen.get(key(cell)) for cell in header}
    names = {"name", *_LIKELY["name"].split(), *_LIKELY["last name"].split()}
    has_unit = "unit" in picked or bool(keys & {"unit", *_LIKELY["unit"].split()})
    by_shift = sum("shift" in name for name in keys) > 1
    return has_unit + bool(
        keys & names or picked & {"name", "last name", "seat"} or by_shift or any(map(_SEAT.fullmatch, keys))
    )


def meanings(header: Sequence[str], cells: Sequence[Sequence[str]], chosen: Chosen, where: str) -> list[Meaning]:
    """`cells` is what each column holds, less the blanks."""
    keys = [key(heading) for heading in header]
    found: list[Meaning | None] = [None if tuple(keys) == COLUMNS else chosen.get(name) for name in keys]
    picked, twice = {*found}, None

    def ask(problem: str) -> ColumnsError:
        columns = zip(header, cells, found, strict=True)
        described = [{"heading": h, "examples": list(c[:3]), "meaning": m or "ignore"} for h, c, m in columns if key(h)]
        return ColumnsError(f"{where}: {problem}", [dict(column) for column in described])

    several_radios = sum(_OWN.get(name) == "radio" for name in keys) > 1 and "name" not in keys
    for at, name in enumerate(keys):
        if found[at] or not (own := _OWN.get(name)) or own in picked or (own == "radio" and several_radios):
            continue
        rival = found.index(own) if own in found else None
        if rival is not None and cells[rival] and cells[at] and cells[at] != cells[rival]:
            twice = own
        if rival is None or not cells[rival]:
            found[at] = own
            found[:at] = ["ignore" if meaning == own else meaning for meaning in found[:at]]
    seats = [at for at, name in enumerate(keys) if not found[at] and _SEAT.fullmatch(name) and _are_names(cells[at])]
    if not (len(seats) > 1 and "name" not in found and "seat" not in found):
        _guess(found, keys, cells, ("first name", "last name"))
        _guess(found, keys, cells, () if {"first name", "last name", "seat"} <= {*found, "seat"} else ("name",))
    if by_seat := not {"name", "last name"} & {*found}:
        _find_seats(found, keys, cells, seats)
    _guess(found, keys, cells, [m for m in _LIKELY if "name" not in m and not (by_seat and m in ("role", "radio"))])

    if twice:
        raise ask(f"two columns both give the {twice}")
    if missing := ["unit"] * ("unit" not in found) + ["name"] * (by_seat and "seat" not in found):
        raise ask(f"the header has no {' or '.join(f'`{name}`' for name in missing)} column")
    for at, name in enumerate(keys if by_seat else ()):
        named = [name for cell in cells[at] for name in several(cell, "names") if not is_nobody(name)]
        if not found[at] and named and not _NO_SEAT.search(name) and all(map(_A_NAME.fullmatch, named)):
            raise ask(f"the column {header[at]!r} may hold a seat's names. Head it `Seat 9` if so, or else `Notes`")
    units = cells[found.index("unit")]
    for at in range(len(keys)) if keys[found.index("unit")] != "unit" and "unit" not in picked else ():
        if not found[at] and cells[at] != units and _mostly({*units}.__contains__, cells[at]):
            raise ask(
                f"the unit may be in {header[found.index('unit')]!r} or in {header[at]!r}. Head the right one `Unit`"
            )
    timed = "start" in found and bool({"end", "hours"} & {*found})
    unused = {"start", "end", "end date"} if not timed else set()
    unused |= {"date"} if "date" in found and keys[found.index("date")] == "startdate" and not timed else set()
    unused |= (
        {"hours"}
        if "hours" in found and not timed and not _mostly(SPAN.fullmatch, cells[found.index("hours")])
        else set()
    )
    found = [None if meaning in unused else meaning for meaning in found]
    return [meaning or "ignore" for meaning in found]


def _guess(
    found: list[Meaning | None], keys: list[str], cells: Sequence[Sequence[str]], wanted: Sequence[Meaning]
) -> None:
    for meaning in wanted:
        fits = _FITS.get(meaning, lambda _: True)
        candidates = (at for heading in _LIKELY[meaning].split() for at, name in enumerate(keys) if name == heading)
        at = next((at for at in candidates if not found[at] and fits(cells[at])), None)
        if at is not None and meaning not in found:
            found[at] = meaning


def _find_seats(found: list[Meaning | None], keys: list[str], cells: Sequence[Sequence[str]], seats: list[int]) -> None:
    """One row for each unit, and a column for each seat."""
    for at, name in enumerate(keys):
        if at in seats and not found[at]:
            found[at] = "seat"
        elif found[at] in (None, "radio") and _RADIO.search(name) and "seat" in found and _are_radios(cells[at]):
            found[at] = "seat radio"


def several(cell: str, heading: str) -> list[str]:
    """The names in one seat's cell. Only under a heading in the plural does a comma part them."""
    marks = r"[;|/&\n]|\band\b" + ("|," if re.search("(s|crew)$", heading) and not re.search("[;|\n]", cell) else "")
    return [cell] if is_nobody(cell) else [name.strip() for name in re.split(rf"(?:{marks})(?![^(]*\))", cell)]


def seat_of(radio: int, header: Sequence[str], found: Sequence[Meaning]) -> int | None:
    """The seat that a column of radios is for: the one that its heading names, or else the one just before it."""
    rest = _RADIO.sub("", key(header[radio]))
    seats = [at for at, meaning in enumerate(found) if meaning == "seat"]
    named = [
        at for at in seats if rest and rest in (key(header[at]), re.sub("^(seat|name|member)", "", key(header[at])))
    ]
    several = found.count("seat radio") > 1 or len(seats) == 1
    return named[0] if named else radio - 1 if several and radio - 1 in seats else None


def _mostly(reads: Callable[[str], object], cells: Sequence[str]) -> bool:
    """A slip in one cell is an error on its line, and no reason to ignore the column."""

    def is_read(cell: str) -> bool:
        try:
            return bool(reads(cell))
        except ValueError:
            return False

    said = [cell for cell in cells if not is_nobody(cell)]
    return bool(said) and 2 * sum(map(is_read, said)) >= len(said)


def _are_names(cells: Sequence[str]) -> bool:
    return all(map(is_nobody, cells)) or _mostly(lambda cell: re.search(r"[^\W\d_]{2}", cell), cells)


def _are_radios(cells: Sequence[str]) -> bool:
    """A telephone number is too long for one, and a portable's number on its rig is too short."""
    return _mostly(lambda cell: 10 <= int(parse_radio(cell) or 0) < _LARGEST_RADIO_ID, cells)


def _is_hour(cell: str) -> bool:
    return has_time(cell) and bool(read_moment(cell, datetime.now()))


def _is_span(cell: str) -> bool:
    return all(map(_is_hour, both.groups())) if (both := SPAN.fullmatch(cell)) else bool(LENGTH.fullmatch(cell))


def _are_days_on_duty(cells: Sequence[str]) -> bool:
    """Dates of hire or of a physical are spread over months."""
    try:
        days = [read_moment(cell, datetime.now()) for cell in {*cells} if has_date(cell)]
    except ValueError:
        return False
    return bool(days) and (max(days) - min(days)).days <= _DAYS_IN_A_ROSTER


_FITS: dict[Meaning, Callable[[Sequence[str]], bool]] = {
    "unit": bool,
    "name": lambda cells: bool(cells) and _are_names(cells),
    "first name": _are_names,
    "last name": _are_names,
    "cover": lambda cells: _mostly(_A_NAME.fullmatch, cells) and not {"yes", "no", "y", "n"} & {*map(key, cells)},
    "radio": _are_radios,
    "start": lambda cells: not cells or _mostly(_is_hour, cells),
    "end": lambda cells: not cells or _mostly(_is_hour, cells),
    "hours": lambda cells: _mostly(_is_span, cells),
    "date": _are_days_on_duty,
    "end date": _are_days_on_duty,
    "status": lambda cells: not _RANKS & {*map(key, cells)},  # Among ranks, OFF is an officer.
}
