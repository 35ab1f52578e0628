"""A call as a dispatch system sends it: JSON in any of several spellings, or a text page of labelled lines."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Literal

from pydantic import TypeAdapter, ValidationError

from voicepar.common.moments import has_date, has_time, read_moment
from voicepar.common.words import name_words
from voicepar.department.designators import Designators
from voicepar.department.talkgroup import Talkgroups
from voicepar.errors import InputError

Part = Literal["number", "address", "date", "at", "talkgroup", "units", "status", "other"]
Labels = Mapping[Part, Sequence[str]]

_MOST_UNITS = 200
_CLOSED = {"closed", "cleared", "cancelled", "canceled"}
_UNIT_KEYS = ("unit", "unitid", "name", "id")
_ANY_LABEL = re.compile(r"[^\W\d][\w #./-]{0,24}:")
_TALKGROUPS = TypeAdapter[tuple[str, ...]](Talkgroups)


@dataclass(frozen=True, slots=True)
class Call:
    number: str
    address: str
    at: float | None
    talkgroups: tuple[str, ...]
    units: tuple[str, ...]
    closed: bool


def _key(label: str) -> str:
    return "".join(name_words(label))


def read_call(given: Mapping[str, object] | str, labels: Labels, designators: Designators, now: float) -> Call:
    """Of two labels for one part, the one listed first counts."""
    pairs = _labelled(given, labels) if isinstance(given, str) else given.items()
    values: dict[str, list[object]] = {}
    for label, value in pairs:
        values.setdefault(_key(label), []).extend([] if value in (None, "", []) else [value])
    # "Incident: House fire" is no number, and two such calls must not be taken for one.
    for label in {_key(label) for label in labels.get("number", ())} & values.keys() - {"number"}:
        values[label] = [value for value in values[label] if re.search(r"\d", str(value))]
    parts = {
        part: next(filter(None, (values.get(_key(label)) for label in names)), []) for part, names in labels.items()
    }

    def text(part: Part) -> str:
        value = next(iter(parts.get(part, [])), "")
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise InputError(f"the call's `{part}` must be text")
        return " ".join(str(value).split())

    if not (number := text("number")) or len(number) > 80:
        known = ", ".join(labels.get("number", ())[:6])
        raise InputError(f"the call has no `number` of up to 80 characters. Its label is one of: {known}")
    if len({str(value) for value in parts["number"]}) > 1:
        raise InputError("the page holds more than one call; send each by itself")
    units = tuple(dict.fromkeys(unit[:80] for value in parts.get("units", []) for unit in _units(value, designators)))
    if len(units) > _MOST_UNITS:
        raise InputError(f"a call may have at most {_MOST_UNITS} units")
    try:
        talkgroups = _TALKGROUPS.validate_python(next(iter(parts.get("talkgroup", [])), ()))
    except ValidationError as error:
        raise InputError("the call's `talkgroup` must be a number or a name") from error
    at = _time(text("date"), text("at"), now)
    return Call(number, text("address")[:200], at, talkgroups[:8], units, text("status").casefold() in _CLOSED)


def _labelled(page: str, labels: Labels) -> Iterable[tuple[str, str]]:
    """A label begins a line, or follows on in a page that has lost its line breaks."""
    names = sorted({label for names in labels.values() for label in names if _key(label)}, key=len, reverse=True)
    label = "|".join(r"[\W_]{0,2}".join(map(re.escape, name_words(name))) for name in names)
    lines = [line.strip(" \t>*\u2022") for line in page.splitlines() if line.strip()]
    pairs: list[list[str]] = []
    for line in lines:
        if first := re.match(rf"({label})(?: ?(?:#|no\.?))?[*\s]*(?:[:=\t#]|\s-\s)[*:\s]*(.*)", line, re.IGNORECASE):
            pairs.append([first[1], first[2]])
        elif _ANY_LABEL.match(line) or not pairs or (pairs[-1][1] and not pairs[-1][1].endswith(",")):
            pairs.append(["", line])
        else:
            pairs[-1][1] += f" {line}"
    # Where each part has its own line, the words of a remark are never taken for labels.
    if len({name for name, _ in pairs if name}) > 2:
        return [(name, value.strip()) for name, value in pairs]
    pieces = re.split(rf"(?<!\w)({label})(?: ?#)?\s*[:=]", "\n".join(lines), flags=re.IGNORECASE)
    run_on = [
        (name, re.split(r"\n|\||\s[A-Z]{2,}:", value.strip())[0].strip(" ;,"))
        for name, value in zip(pieces[1::2], pieces[2::2], strict=True)
    ]
    named = [(name, value.strip()) for name, value in pairs if name]
    return run_on if len(run_on) > len(named) else named


def _units(value: object, designators: Designators) -> Iterable[str]:
    if isinstance(value, list):
        return [unit for entry in value for unit in _units(entry, designators)]
    if isinstance(value, dict):
        fields = {_key(str(name)): field for name, field in value.items()}
        value = next((fields[name] for name in _UNIT_KEYS if fields.get(name)), None)
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError("the call's `units` must be a list of names")
    units = []
    for piece in re.split(r"[,;/|&+\n]|\band\b", str(value)):
        # "E4 Truck 2 M9" is three. "Engine 4 B" is one.
        named = re.split(r"(?<=\d)\s+(?=\D*\d)|(?<=\d[A-Za-z])\s+", piece.strip(" .")) if piece.strip() else []
        units += [designators.tidy(" ".join(name.split())) for name in named if name_words(name)]
    return units


def _time(date: str, at: str, now: float) -> float | None:
    if re.fullmatch(r"1\d{9}(\d{3}|\.\d+)?", at):
        return float(at) / (1000 if len(at) == 13 and "." not in at else 1)
    written = at if has_date(at) else f"{date} {at}".strip()
    if not at and not has_time(date):
        return None
    try:
        if not has_time(written):
            raise ValueError(f"{written[:40]!r} has no time of day")
        moment = read_moment(written, datetime.fromtimestamp(now))
    except ValueError as error:
        raise InputError(f"the call's time: {error}") from error
    # A call paged just before midnight may arrive just after it.
    return (moment - timedelta(days=not has_date(written) and moment.timestamp() > now + 12 * 3600)).timestamp()
