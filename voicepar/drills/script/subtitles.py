"""SRT and WebVTT."""

import html
import re
from dataclasses import dataclass, field

from voicepar.drills.script.line import Line, Script
from voicepar.drills.script.typed import spoken_line
from voicepar.errors import InputError

_TIME = r"(?:(\d{1,3}):)?([0-5]?\d):([0-5]\d(?:[.,]\d+)?)"
_TIMING = re.compile(rf"{_TIME}\s*-->\s*{_TIME}(?:\s.*)?")
_VOICE = re.compile(r"<v(?:\.[\w.-]+)?\s+([^>]*)>")
_MARKUP = re.compile(r"</?[a-z\d][^>]*>|\{\\[^}]*\}", re.IGNORECASE)
_NEW_SPEAKER = re.compile(r"- |>>|\[|[^\W\d][\w .'-]{0,30}: ")
_SAME_BREATH = 0.3


@dataclass
class _Cue:
    where: str
    start: float
    end: float
    lines: list[str] = field(default_factory=list)


def are_subtitles(text: str) -> bool:
    return text.lstrip().startswith("WEBVTT") or any(
        _TIMING.fullmatch(line.strip()) for line in text.split("\n", 20)[:20]
    )


def _seconds(hours: str | None, minutes: str, seconds: str) -> float:
    return 3600 * int(hours or 0) + 60 * int(minutes) + float(seconds.replace(",", "."))


def _cues(text: str, source: object) -> list[_Cue]:
    cues, lines, in_a_cue = list[_Cue](), [line.strip() for line in text.split("\n")], False
    for number, (line, following) in enumerate(zip(lines, [*lines[1:], ""], strict=True), 1):
        if timing := _TIMING.fullmatch(line):
            cues.append(
                _Cue(f"{source}, line {number}", _seconds(*timing.groups()[:3]), _seconds(*timing.groups()[3:]))
            )
            in_a_cue = True
        elif "-->" in line:
            raise InputError(f"{source}, line {number}: expected times like `00:12:05,000 --> 00:12:07,500`")
        elif not line or not cues:
            in_a_cue = in_a_cue and not cues[-1].lines
        elif line.startswith(("NOTE", "STYLE", "REGION")) and not in_a_cue:
            cues.append(_Cue("", 0, 0))
        elif not ("-->" in following and (line.isdigit() or not in_a_cue)):  # It is not the next cue's name.
            cues[-1].lines.append(html.unescape(_MARKUP.sub("", _VOICE.sub(r"[\1] ", line))).strip())
    return [cue for cue in cues if cue.where]


def read_subtitles(text: str, source: object) -> Script:
    """A sentence that runs over several cues is one transmission, or half of it could pass for a PAR."""
    said, shown, until = list[_Cue](), list[str](), 0.0
    for cue in _cues(text, source):
        # Rolling captions show each line twice.
        fresh, shown = [line for line in cue.lines if line and (line not in shown or cue.start > until)], cue.lines
        until = cue.end
        for number, line in enumerate(fresh):
            last, label = said[-1] if said else None, re.match(r"\[[^\]]*\]", line)
            at_once = last and cue.start - last.end < _SAME_BREATH and last.lines[-1][-1:] not in (".", "?", "!")
            unfinished = (at_once and len(fresh) == len(cue.lines)) or line.startswith(("...", "\u2026"))
            same_voice = last and label and last.lines[0].startswith(label[0])
            if last and (number or unfinished) and (same_voice or not _NEW_SPEAKER.match(line)):
                last.lines.append(line.removeprefix(label[0]) if label else line)
                last.end = cue.end
            else:
                said.append(_Cue(cue.where, cue.start + 0.01 * number, cue.end, [re.sub(r"^(- |>+)\s*", "", line)]))
    lines = [(cue.where, spoken_line(" ".join(cue.lines), cue.start, cue.where)) for cue in said]
    # A caption such as "[siren]" has no words.
    spoken = [(where, line) for where, line in lines if line.text or line.emergency or line.command]
    alarms = [
        (w, Line(t=line.t, text=line.speaker))
        for w, line in lines
        if not line.text and "mayday" in str(line.speaker).lower()
    ]
    return Script(spoken + alarms)
