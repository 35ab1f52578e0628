"""Dates and times of day, as people and their programs write them."""

import re
import warnings
from datetime import datetime, time, timedelta

from dateutil import parser

_MILITARY = re.compile(r"(?<![\d/.:,+-])([01]?\d|2[0-4])([0-5]\d)(?:\.0)?(?: ?(?:hrs?|hours|h))?$", re.IGNORECASE)
_MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_DATE = re.compile(rf"\d+([/.-])\d+\1\d+|\d/\d|({_MONTHS})[a-z]*\W+\d|\d\W*({_MONTHS})", re.IGNORECASE)
_TIME = re.compile(r"\d:\d\d|\d ?[ap]\.?m?\b", re.IGNORECASE)
_US_ZONES = {
    f"{zone}{season}T": 3600 * (hours + (season == "D"))
    for zone, hours in {"E": -5, "C": -6, "M": -7, "P": -8, "AK": -9, "H": -10}.items()
    for season in "SD"
}


def has_date(written: str) -> bool:
    return bool(_DATE.search(written))


def has_time(written: str) -> bool:
    return bool(_TIME.search(_with_a_colon(written)))


def _with_a_colon(written: str) -> str:
    """`0700` is a time, unless it is the year that ends a date."""
    written = re.sub(r"^(\d\d?)[.h](\d\d)$", r"\1:\2", written.strip())
    found = _MILITARY.search(written)
    before = written[: found.start()] if found else ""
    if not found or _TIME.search(before) or (before and not re.search(r"\d[/.-]\d|\d{4}", before)):
        return written
    return f"{before}{found[1]}:{found[2]}"


def read_moment(written: str, today: datetime) -> datetime:
    """In this machine's zone unless it names its own, with the month before the day. Raises ValueError."""
    text, days = re.subn(r"(?<![\d:+-])24:00", "00:00", _with_a_colon(written))
    try:
        if not (has_date(text) or has_time(text)):
            raise ValueError
        with warnings.catch_warnings():
            warnings.simplefilter("error")  # It only warns of a zone that it does not know.
            midnight = datetime.combine(today.date(), time())
            found = parser.parse(text, default=midnight, tzinfos=_US_ZONES, dayfirst=bool(re.match(r"\d\d?\.", text)))
        return (found + timedelta(days=days)).astimezone()
    except (ValueError, OverflowError, OSError, Warning):
        raise ValueError(f"{written[:40]!r} is not a date or a time of day") from None
