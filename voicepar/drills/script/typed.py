"""Transcripts as people type them: a title, and then a time, perhaps a speaker, and the words."""

import logging
import re
from collections import Counter
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import pairwise
from typing import Any

import yaml

from voicepar.common.moments import read_moment
from voicepar.common.textfile import validated
from voicepar.drills.script.line import Line, Script
from voicepar.errors import InputError

log = logging.getLogger(__name__)

_DATE = r"\d{4}-\d\d-\d\d|\d{1,2}/\d{1,2}/\d{2,4}"
_WRITTEN_DATE = re.compile(rf"{_DATE}|[A-Z][a-z]{{2,8}}\.? \d{{1,2}},? \d{{4}}|\d{{1,2}} [A-Z][a-z]{{2,8}} \d{{4}}")
_STAMP = (
    rf"[\[(]?\s*(?:(?P<date>{_DATE})[ T,]+)?"
    r"(?:(?:(?P<h>\d{1,3}):)?(?P<m>\d{1,4}):(?P<s>[0-5]\d(?:[.,]\d+)?)(?!\d|:\d)|(?P<army>[0-2]\d[0-5]\d)(?= ?hrs?\b))"
    r"(?: ?(?P<half>[ap])\.?m\b\.?| ?(?P<hrs>hrs?)\b)?\s*[\])]?"
)
_LINE = re.compile(rf"(?:[-*\u2022]\s*)?{_STAMP}[\s:|,\u2013\u2014-]*(?P<rest>.*)", re.IGNORECASE)
_NAME_FIRST = re.compile(
    rf"\[?(?P<name>[^\W\d][\w .'-]{{0,40}}?)(?:\]\s*|\s+(?=[\[(])|\s\s+){_STAMP}:?\s*(?P<rest>.*)", re.I
)
_SPEAKER = re.compile(r"(?:\[(?P<who>[^\]]*)\]:?)?\s*(?:<(?P<sound>[a-z ]+)>)?\s*(?P<words>.*)")
_TIMES = re.compile(r"#?\s*times?\s*[:=]\s*(clock|elapsed)\b", re.IGNORECASE)
_LONGEST_TITLE, _DAY = 12, 86_400
_NO_DRILL_STARTS_AFTER = 2 * 3600
_EXPECTED = "expected a line like `12:05 [7101] Engine 4 is PAR`"


@dataclass
class _Stamped:
    where: str
    stamp: re.Match[str]
    rest: str
    words_follow: bool

    @property
    def elapsed(self) -> float:
        hours, minutes, seconds = (float((self.stamp[part] or "0").replace(",", ".")) for part in "hms")
        return 3600 * hours + 60 * minutes + seconds

    @property
    def time_of_day(self) -> float:
        stamp = self.stamp
        army = stamp["army"] and 3600 * int(stamp["army"][:2]) + 60 * int(stamp["army"][2:])
        seconds = army or self.elapsed * (1 if stamp["h"] else 60)
        if seconds >= _DAY:
            raise InputError(f"{self.where}: that is not a time of day")
        return seconds % (_DAY / 2) + _DAY / 2 * (stamp["half"].lower() == "p") if stamp["half"] else seconds


def read_typed(text: str, source: object) -> Script:
    title, stamped, said = list[str](), list[_Stamped](), None
    for number, written in enumerate(text.split("\n"), 1):
        where, line = f"{source}, line {number}", written.strip()
        if times := _TIMES.match(line):
            said = times[1].lower()
        elif line.startswith("#") or not re.search(r"\w", line):
            continue
        elif found := _LINE.fullmatch(line) or (
            (not line[-1].isalpha() or stamped or line[0] == "[") and _NAME_FIRST.fullmatch(line)
        ):
            name = found.groupdict().get("name")
            rest = f"[{name}] {found['rest']}" if name else found["rest"]
            stamped.append(_Stamped(where, found, rest, not re.sub(r"^\[.*\]|^[\w .'-]+:$", "", rest).strip()))
        elif re.match(r"\W*\d+[:.;]\d+(?![\d/.-]*\d{2,4}\b[^:])", line) or (
            not stamped and len(title) >= _LONGEST_TITLE
        ):
            raise InputError(f"{where}: {_EXPECTED}")
        elif not stamped:
            title.append(line)
        elif stamped[-1].words_follow or (written[0].isspace() and not line.startswith("[")):
            stamped[-1].rest += f" {line}"
        else:
            raise InputError(f"{where}: {_EXPECTED}")
    if title and not stamped:
        raise InputError(f"{source}, line 1: {_EXPECTED}")
    if title:
        log.info("%s: taken as its title, and not as traffic: %s", source, " / ".join(title)[:300])
    if stamped and (said == "clock" or (not said and _are_clock_times(stamped, source))):
        began, seconds = _by_the_clock(stamped, " ".join(title))
        log.info("%s: its times are read as the time of day, from %s", source, f"{began:%H:%M:%S}")
        return Script(
            [_line(*pair) for pair in zip(stamped, seconds, strict=True)], next(iter(title), ""), began.timestamp()
        )
    return Script([_line(one, one.elapsed) for one in stamped], next(iter(title), ""))


def _are_clock_times(stamped: list[_Stamped], source: object) -> bool:
    if any(one.stamp[part] for one in stamped for part in ("date", "half", "hrs", "army")):
        return True
    first = stamped[0].elapsed
    if all(one.stamp["h"] for one in stamped):
        return _NO_DRILL_STARTS_AFTER <= first < _DAY
    if first < 60 or any(one.stamp["h"] or one.elapsed >= 24 * 60 or one.elapsed % 1 for one in stamped):
        return False
    # As minutes and seconds, `14:02` twice would be two people speaking at once.
    gaps = [later.elapsed - one.elapsed for one, later in pairwise(one for one in stamped if "!" not in one.rest[:20])]
    if len(gaps) > 1 and (3 * gaps.count(0) >= len(gaps) or min(gaps) < -23 * 60):
        return True
    if len(gaps) > 1 and sorted(gaps)[len(gaps) // 2] <= 2:
        log.warning(
            "%s: its times are read as minutes and seconds. If they are the time of day, add a line `Times: clock`",
            source,
        )
    return False


def _by_the_clock(stamped: list[_Stamped], title: str) -> tuple[datetime, list[float]]:
    day, moments = datetime.now(), list[datetime]()
    for one in stamped:
        written = one.stamp["date"] or (not moments and (found := _WRITTEN_DATE.search(title)) and found[0])
        try:
            day = read_moment(written, day) if written else day
        except ValueError as error:
            raise InputError(f"{one.where}: {error}") from error
        moment = datetime(day.year, day.month, day.day) + timedelta(seconds=one.time_of_day)
        if moments and not written and moments[-1] - moment > timedelta(hours=11):  # Past midnight, or past noon.
            moment += timedelta(hours=24 if moments[-1] - moment > timedelta(hours=13) else 12)
        moments.append(day := moment)
    # Lines that share a minute keep their order.
    sharing, seen, seconds = Counter(moments), Counter[datetime](), []
    for one, moment in zip(stamped, moments, strict=True):
        apart = min(3, (1 if one.stamp["h"] else 60) / sharing[moment])
        seconds.append(moment.timestamp() - min(moments).timestamp() + round(seen[moment] * apart, 3))
        seen[moment] += 1
    return min(moments), seconds


def _line(one: _Stamped, t: float) -> tuple[str, Line]:
    return one.where, spoken_line(one.rest, t, one.where)


def spoken_line(written: str, t: float, where: str) -> Line:
    parts = _SPEAKER.fullmatch(" ".join(written.split()))
    assert parts
    if parts["words"].startswith("[") and "]" not in parts["words"]:
        raise InputError(f"{where}: {_EXPECTED}")
    who, words = (parts["who"] or "").strip(), parts["words"]
    is_a_name = re.match(r"[^\W\d]", who) and not re.match(r"(mdc\s*:|n/?a$|none$|null$|nan$)", who, re.IGNORECASE)
    fields: dict[str, Any] = {"t": t, "speaker" if is_a_name else "radio": who or None, "sound": parts["sound"] or ""}
    if words.startswith("!"):
        name, _, arguments = words[1:].strip().partition(" ")
        fields |= {"emergency": True} if name.lower() == "emergency" else {"command": _command(name, arguments, where)}
    else:
        fields["text"] = words or None
    return validated(Line, fields, where)


def _command(name: str, arguments: str, where: str) -> dict[str, Any]:
    try:
        return {"command": name, **yaml.safe_load(arguments or "{}")}
    except (yaml.YAMLError, TypeError, RecursionError):
        raise InputError(f"{where}: expected a command like `! record_par {{unit: Engine 4}}`") from None
