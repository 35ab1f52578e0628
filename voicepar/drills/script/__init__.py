"""Typed transcripts and subtitles, which are also the scripts of drills."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from voicepar.audio.transmission import Transmission
from voicepar.common.textfile import read_json_lines, read_text
from voicepar.drills.script.line import Line, Script
from voicepar.drills.script.subtitles import are_subtitles, read_subtitles
from voicepar.drills.script.typed import read_typed
from voicepar.errors import InputError

SUFFIXES = (".txt", ".jsonl", ".srt", ".vtt")


@dataclass(frozen=True, slots=True)
class Order:
    at: float
    fields: dict[str, Any]
    where: str


def read_script(path: Path) -> Script:
    """Its lines are in order of time."""
    if path.suffix.lower() == ".jsonl":
        script = Script(list(read_json_lines(path, Line)))
    else:
        script = (read_subtitles if are_subtitles(text := read_text(path)) else read_typed)(text, path)
    for where, line in script.lines:
        if line.text is None and not (line.emergency or line.command):
            raise InputError(f"{where}: there are no words, emergency or command")
    if not script.lines:
        raise InputError(f"{path}: the transcript is empty")
    return replace(script, lines=sorted(script.lines, key=lambda placed: placed[1].t))


def entry(where: str, line: Line, began: float) -> Transmission | Order:
    if line.command:
        return Order(began + line.t, {"by": "transcript"} | line.command, where)
    return Transmission(began + line.t, text=line.text, radio=line.radio, emergency=line.emergency)
