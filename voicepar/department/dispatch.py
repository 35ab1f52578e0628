"""A call as a dispatch system sends it: JSON in any of several spellings, or a text page of labelled lines."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Literal

from pydantic import TypeAdapter, ValidationError

from voicepar.common.moments import has_date, has_time, read_moment
from voicepar.common.words import name_words
from voicepar.department.designators import Designators
from voicepar.department.page import labelled
from voicepar.department.talkgroup import Talkgroups
from voicepar.errors import InputError

Part = Literal["number", "address", "date", "at", "talkgroup", "units", "status", "other"]
Labels = Mapping[Part, Sequence[str]]

_MOST_UNITS = 200
CLOSED = {"closed", "cleared", "cancelled", "canceled"}
_UNIT_KEYS = ("unit", "unitid", "name", "id")
_LIST, _NOT_SENT = re.compile("units|apparatus|unitcodes"), re.compile("cancel|clear|avail|status|count|numberof|total")
_WRAPPERS = ("incident", "call", "data", "alert", "dispatch", "event", "payload")
_PLAIN: tuple[Part, ...] = ("address", "date", "status")
_EPOCH = re.compile(r"1\d{9}(\d{3}|\.\d+)?")
_TALKGROUPS = TypeAdapter[tuple[str, ...]](Talkgroups)


@dataclass(frozen=True, slots=True)
class Call:
    number: str
    address: str
    at: float | None
    talkgroups: tuple[str, ...]
    units: tuple[str, ...]
    status: str


def _key(label: str) -> str:
    return "".join(name_words(label))


def read_call(given: Mapping[str, object] | str, labels: Labels, designators: Designators, now: float) -> Call:
    """Of two labels for one part, the one listed first counts. Units are gathered from every list of them."""
    pairs = labelled(given, labels) if isinstance(given, str) else _flat(given, labels)
    values: dict[str, list[object]] = {}
    for label, value in pairs:
        values.setdefault(_key(label), []).extend([] if value in (None, "", []) else [value])

    def part(name: Part, fits: Callable[[object], object] = lambda _: True) -> list[object]:
        """Under voicepar's own name for it, a value that does not fit is an error rather than something else."""
        given = ([v for v in values.get(_key(label), []) if label == name or fits(v)] for label in labels.get(name, ()))
        return next(filter(None, given), [])

    # "Incident: House fire" is no number, and two such calls must not be taken for one.
    numbers = {_number(_text(value, "number")) for value in part("number", lambda v: re.search(r"\d", str(v)))}
    if len(numbers) > 1:
        raise InputError("the page holds more than one call; send each by itself")
    if not (number := next(iter(numbers), "")) or len(number) > 80:
        known = ", ".join(labels.get("number", ())[:6])
        raise InputError(f"the call has no `number` of up to 80 characters. Its label is one of: {known}")
    lists = [v for label, given in values.items() if _LIST.search(label) and not _NOT_SENT.search(label) for v in given]
    lists += [value for value in values.get("dispatched", []) if not _is_time(value)]
    listed = [*(part("units") if not lists or not values.get("unit") else []), *lists]
    units = tuple(dict.fromkeys(unit[:80] for value in listed for unit in _units(value, designators)))
    if len(units) > _MOST_UNITS:
        raise InputError(f"a call may have at most {_MOST_UNITS} units")
    try:
        talkgroups = _TALKGROUPS.validate_python(next(iter(part("talkgroup")), ()))
    except ValidationError as error:
        raise InputError("the call's `talkgroup` must be a number or a name") from error
    address, date, status = (_text(next(iter(part(name)), ""), name) for name in _PLAIN)
    at = _time(date, _text(next(iter(part("at", _is_time)), ""), "at"), now)
    return Call(number, address[:200], at, talkgroups[:8], units, status.casefold())


def _flat(given: Mapping[str, object], labels: Labels) -> list[tuple[str, object]]:
    """A call may be wrapped in an object of its own, and its address may be one."""
    addresses, pairs, inner = {*map(_key, labels.get("address", ()))}, list[tuple[str, object]](), []
    for name, value in given.items():
        if isinstance(value, dict) and _key(name) in addresses and value:
            pairs.append((name, ", ".join(part for part in value.values() if isinstance(part, str) and part)))
        elif isinstance(value, dict) and _key(name) in _WRAPPERS:
            inner += _flat(value, labels)
        else:
            pairs.append((name, value))
    return [*(pair for pair in pairs if _key(pair[0]) not in {_key(name) for name, _ in inner}), *inner]


def _text(value: object, part: Part) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError(f"the call's `{part}` must be text")
    return " ".join(str(value).split())


def _number(written: str) -> str:
    """Without a remark after it, as in "27-0041 2ND ALARM"."""
    return re.sub(r"(?<=\d)\s+(?=\S*[^\W\d_]{2}).*", "", written)


def _is_time(value: object) -> bool:
    """A value such as "E15 14:02" is a unit, with its time."""
    text = str(value)
    return bool(_EPOCH.fullmatch(text)) or (has_time(text) and not re.match(r"[^\W\d_]{1,2}-?\d", text))


def _units(value: object, designators: Designators) -> Iterable[str]:
    if isinstance(value, list):
        return [unit for entry in value for unit in _units(entry, designators)]
    if isinstance(value, dict):
        fields = {_key(str(name)): field for name, field in value.items()}
        if str(fields.get("status")).casefold() in CLOSED:
            return []
        value = next((fields[name] for name in _UNIT_KEYS if fields.get(name)), None)
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError("the call's `units` must be a list of names")
    units, kind = [], ""
    for piece in re.split(r"[,;/|&+\n]|\band\b", re.sub(r"\(.*?\)|\d\d:\d\d(:\d\d)?", "", str(value))):
        # "E4 Truck 2 M9" is three. "Engine 4 B" is one, and "Engines 4, 14" is two.
        for name in re.split(r"(?<=\d)\s+(?=\D*\d)|(?<=\d[A-Za-z])\s+", piece.strip(" .")):
            plural = re.fullmatch(r"(\D{3,})s\s+(\d+)", name, re.IGNORECASE)
            if plural and name_words(plural[1]) in designators.forms:
                kind, name = plural[1], plural[2]
            kind = kind if name.isdigit() else ""
            units += [designators.tidy(" ".join(f"{kind} {name}".split()))] if name_words(name) else []
    return units


def _time(date: str, at: str, now: float) -> float | None:
    at = "" if at.casefold() in ("tbd", "n/a", "-", "unknown", "none") else at
    if _EPOCH.fullmatch(at):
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
