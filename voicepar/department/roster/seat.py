"""One line of a riding list."""

import re
from collections.abc import Iterable
from datetime import datetime, timedelta
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints, model_validator

from voicepar.common.moments import has_date, read_moment
from voicepar.common.words import name_words
from voicepar.department.passport import Member
from voicepar.department.radio_id import RadioId

COLUMNS = ("unit", "name", "role", "radio", "team", "outside", "agency", "level", "shift", "start", "end", "status")
_NOBODY = re.compile(
    r"\W*((vacant|vacancy|open|empty|unfilled|unassigned|unstaffed|not (filled|assigned|staffed)|no ?(one|body)|none|"
    r"n/a|null|tb[ad]|0|spare)(\W+(seat|slot|position|spot|shift|radio|portable|ot|overtime|ff|[0-9]+|\(.*\)))*)?\W*",
    re.IGNORECASE,
)
_DAY = 86_400


def is_nobody(name: str) -> bool:
    return bool(_NOBODY.fullmatch(name))


def _hour(written: str) -> str:
    if re.fullmatch(r"([01]\d|2[0-3]):[0-5]\d", written):
        return written
    layout = "%Y-%m-%d %H:%M" if has_date(written) else "%H:%M"
    return read_moment(written, datetime.now()).strftime(layout) if written else ""


Text = Annotated[str, StringConstraints(max_length=80), BeforeValidator(lambda text: " ".join(str(text).split()))]
Hour = Annotated[Text, AfterValidator(_hour)]


class Seat(BaseModel):
    """With no name it is empty, and its radio is the unit's. With no unit either, it is a spare radio."""

    model_config = ConfigDict(frozen=True, use_attribute_docstrings=True, extra="ignore")

    unit: Text = ""
    name: Annotated[Text, AfterValidator(lambda name: "" if is_nobody(name) else name)] = ""
    role: Annotated[str, AfterValidator(lambda role: role.strip().casefold().rstrip("."))] = ""
    radio: RadioId = None
    team: str = ""
    outside: bool = False
    agency: Text = ""
    level: str = ""
    shift: Text = ""
    start: Hour = ""
    end: Hour = ""
    """Each is a local time of day, with or without a date."""
    status: Literal["", "off", "off shift"] = ""
    line: int = Field(0, exclude=True)

    @model_validator(mode="after")
    def _has_both_hours_or_neither(self) -> Self:
        if bool(self.start) != bool(self.end):
            raise ValueError("a shift needs both its start and its end")
        if len(self.start) != len(self.end) or (has_date(self.start) and self.end <= self.start):
            raise ValueError(f"a shift cannot run from {self.start} to {self.end}")
        return self

    @property
    def member(self) -> Member:
        return Member(**self.model_dump(include=set(Member.model_fields)))

    def away(self, now: float) -> float:
        """Seconds between now and its hours: 0 while it is on duty."""
        if not self.start:
            return 0
        if len(self.start) > len("00:00"):
            start, end = (datetime.fromisoformat(hour).timestamp() for hour in (self.start, self.end))
            return 0 if start <= now < end else min(abs(start - now), abs(now - end)) + 1
        day = datetime.fromtimestamp(now)
        clock = timedelta(hours=day.hour, minutes=day.minute, seconds=day.second).total_seconds()
        start, end = (3600 * int(hour[:2]) + 60 * int(hour[3:]) for hour in (self.start, self.end))
        on = (clock - start) % _DAY < ((end - start) % _DAY or _DAY)
        return 0 if on else min((start - clock) % _DAY, (clock - end) % _DAY) + 1


def as_rows(seats: Iterable[Seat]) -> list[list[str]]:
    """With the header. They read back as the same seats."""
    rows = [list(COLUMNS)]
    for seat in seats:
        cells = seat.model_dump() | {"outside": "yes" * seat.outside, "radio": seat.radio or ""}
        cells["unit"] = seat.unit or ("Off" if seat.name else "Spare")
        rows.append([cells[column] for column in COLUMNS])
    return rows


def shift_name(written: str) -> str:
    """`B`, `b shift` and `Platoon B` are one shift."""
    return " ".join(word for word in name_words(written) if word not in ("shift", "platoon")).upper()
