"""Turns a roster file into passports."""

import logging
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path

from voicepar.common.textfile import read_bytes, validated
from voicepar.common.words import name_words
from voicepar.department.aliases import Tell, with_aliases
from voicepar.department.designators import CallSign, Designators
from voicepar.department.passport import Member, Passport, Roster
from voicepar.department.table import read_table
from voicepar.errors import InputError

_HEADINGS = {name: name for name in ("unit", "name", "role", "radio", "team", "outside", "agency", "level")}
_HEADINGS |= {"esn": "radio", "radioid": "radio", "providerlevel": "level"}
_YES = {"yes", "y", "true", "t", "1", "1.0", "x", "outside", "out", "\u2713", "\u2714"}
_NO = {"", "no", "n", "false", "f", "0", "0.0", "-", "inside", "in", "n/a", "na", "none", "null"}


@dataclass
class _Unit:
    name: str
    sign: CallSign
    agency: str
    line: int
    members: list[Member] = field(default_factory=list)


log = logging.getLogger(__name__)


def load_roster(path: Path, designators: Designators, aliases: Iterable[Path] = (), tell: Tell = log.info) -> Roster:
    roster = parse_roster(read_bytes(path), path, designators)
    for file in aliases:
        roster = with_aliases(roster, file, designators, tell)
    return roster


def parse_roster(data: bytes, source: object, designators: Designators) -> Roster:
    rows = _members(data, source)
    if not rows:
        raise InputError(f"{source}: the roster has no members")
    _check_radios(rows, source)

    signs = {written: designators.parse(written) for _, written, _, _ in rows}
    by_number: dict[str, list[_Unit]] = {}
    # Spelled-out names go first, so that an abbreviation finds the unit that it stands for.
    for line, written, agency, _ in sorted(rows, key=lambda row: not signs[row[1]].spelled_out):
        sign = _with_agency(signs[written], agency)
        units = by_number.setdefault(sign.number, [])
        if not any(unit.sign.same_unit(sign) for unit in units):
            units.append(_Unit(designators.tidy(written), sign, agency, line))

    for line, written, agency, member in rows:
        sign = _with_agency(signs[written], agency)
        unit, *others = (unit for unit in by_number[sign.number] if unit.sign.same_unit(sign))
        if others:
            raise InputError(f"{source}, line {line}: {written} may be {unit.name} or {others[0].name}")
        if any(member.name.casefold() == other.name.casefold() for other in unit.members):
            raise InputError(
                f"{source}, line {line}: {member.name} is on {unit.name} twice; add an initial if they are two people"
            )
        unit.line = min(unit.line, line)
        unit.members.append(member)

    ordered = sorted((unit for units in by_number.values() for unit in units), key=lambda unit: unit.line)
    uses = Counter(unit.name for unit in ordered)
    return Roster(_passport(unit, uses[unit.name] > 1, source) for unit in ordered)


def _with_agency(sign: CallSign, agency: str) -> CallSign:
    return replace(sign, agency=name_words(agency)) if agency else sign


def _passport(unit: _Unit, shares_name: bool, source: object) -> Passport:
    name = f"{unit.agency} {unit.name}".strip() if shares_name else unit.name
    fields = {"unit": name, "members": unit.members, "agency": unit.agency}
    return validated(Passport, fields, f"{source}, line {unit.line}")


def _members(data: bytes, source: object) -> list[tuple[int, str, str, Member]]:
    rows = []
    unit = agency = ""
    for line, row in read_table(data, source, _HEADINGS, required=("unit", "name")):
        where = f"{source}, line {line}"
        # People name a unit, and its agency, on its first row only.
        named, given_agency = row.pop("unit", ""), row.pop("agency", "")
        agency = given_agency or (agency if named in ("", unit) else "")
        unit = named or unit
        if not any(row.values()):
            continue
        if not name_words(unit):
            raise InputError(f"{where}: {row.get('name') or 'this row'} has no unit")
        if not row.get("name"):
            if not row.get("radio"):
                continue  # A seat that nobody fills today.
            raise InputError(f"{where}: radio {row['radio']} on {unit} has no name")
        outside = row.get("outside", "").casefold()
        if outside not in _YES | _NO:
            raise InputError(f"{where}: `outside` must be yes or no, not {outside!r}")
        tag = {
            "role": unicodedata.normalize("NFKC", row.get("role", "")).casefold().rstrip("."),
            "team": row.get("team", "").upper().removeprefix("TEAM").strip(),
            "outside": outside in _YES,
        }
        rows.append((line, unit, agency, validated(Member, row | tag, where)))
    return rows


def _check_radios(rows: list[tuple[int, str, str, Member]], source: object) -> None:
    """One person may carry a radio on two units, which is cross-staffing. Two people may not."""
    seen: dict[str, tuple[int, str]] = {}
    for line, _, _, member in rows:
        if member.radio:
            first_line, holder = seen.setdefault(member.radio, (line, member.name))
            if holder.casefold() != member.name.casefold():
                raise InputError(
                    f"{source}, line {line}: radio {member.radio} is on two people, "
                    f"{member.name} and {holder} (line {first_line})"
                )
