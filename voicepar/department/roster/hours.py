"""When a row of a roster is on duty."""

import re
from collections.abc import Mapping
from datetime import datetime, timedelta

from voicepar.common.moments import has_date, has_time, read_moment
from voicepar.department.roster.seat import is_nobody

SPAN = re.compile(r"(.+?)(?:\s+(?:to|-)\s+|\s*[-\u2013\u2014]\s*)([^-]+)")
LENGTH = re.compile(r"\d\d?(\.\d+)?")


def hours(row: Mapping[str, str]) -> tuple[str, str]:
    """Its start and end. Half a span is none, since to count someone too long is the safer mistake."""
    both, length = SPAN.fullmatch(row.get("hours", "")), LENGTH.fullmatch(row.get("hours", ""))
    written = both.groups() if both else (row.get("start", ""), row.get("end", ""))
    start, end = (hour if hour == "0" or not is_nobody(hour) else "" for hour in written)
    start, end = (hour.zfill(4) if hour == "0" else hour for hour in (start, end))
    date = "" if is_nobody(row.get("date", "")) else row["date"]
    if not (start and (end or length)):
        start, end, length = ("0:00", "0:00", None) if date else ("", "", None)
    if not (date or has_date(start) or has_date(end)) and (end or not start):
        return start, end
    begins = read_moment(start, read_moment(date, datetime.now()) if date else datetime.now())
    ends = read_moment(end, read_moment(row["end date"], begins) if row.get("end date") else begins) if end else begins
    if end and (not has_time(end) or (ends <= begins and not has_date(end))):
        ends += timedelta(days=1)
    ends = max(ends, begins + timedelta(hours=float(length[0]))) if length else ends
    layout = "%Y-%m-%d %H:%M" if date or has_date(start) or has_date(end) else "%H:%M"
    return begins.strftime(layout), ends.strftime(layout)
