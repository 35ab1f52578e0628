"""Typed transcripts, which are also the scripts of drills."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import yaml
from pydantic import BaseModel, Field

from voicepar.audio.transmission import Transmission
from voicepar.common.textfile import numbered_lines, read_json_lines, validated
from voicepar.department import RadioId
from voicepar.errors import InputError

SUFFIXES = (".txt", ".jsonl")
MAX_LINE = 2000
_LINE = re.compile(
    r"(?:(?P<h>\d{1,3}):)?(?P<m>\d{1,4}):(?P<s>[0-5]\d(?:[.,]\d+)?)(?![\d:])\s*"
    r"(?:\[(?P<radio>[^\]]*)\])?\s*(?:<(?P<sound>[a-z ]+)>)?\s*(?P<rest>.*)",
    re.ASCII,
)


class Line(BaseModel):
    t: Annotated[float, Field(ge=0, le=7 * 86_400)]
    radio: RadioId = None
    text: Annotated[str, Field(max_length=MAX_LINE)] | None = None
    emergency: bool = False
    command: dict[str, Any] | None = None
    """A person's command, as over MQTT."""
    sound: str = ""
    """For `voicepar drill`: a mask, a saw and so on."""


@dataclass(frozen=True, slots=True)
class Order:
    at: float
    fields: dict[str, Any]
    where: str


def read_lines(path: Path) -> list[tuple[str, Line]]:
    """In order of time, each with its place in the file."""
    lines = list(read_json_lines(path, Line) if path.suffix.lower() == ".jsonl" else _typed(path))
    for where, line in lines:
        if line.text is None and not (line.emergency or line.command):
            raise InputError(f"{where}: there are no words, emergency or command")
    if not lines:
        raise InputError(f"{path}: the transcript is empty")
    return sorted(lines, key=lambda placed: placed[1].t)


def _typed(path: Path) -> Iterator[tuple[str, Line]]:
    for where, text in numbered_lines(path):
        if not (match := _LINE.fullmatch(text)) or match["rest"].startswith("["):
            raise InputError(f"{where}: expected a line like `12:05 [7101] Engine 4 is PAR`")
        t = 3600 * int(match["h"] or 0) + 60 * int(match["m"]) + float(match["s"].replace(",", "."))
        fields: dict[str, Any] = {"t": t, "radio": match["radio"], "sound": match["sound"] or ""}
        rest = " ".join(match["rest"].split())
        if rest.startswith("!"):
            name, _, arguments = rest[1:].strip().partition(" ")
            fields |= (
                {"emergency": True} if name.lower() == "emergency" else {"command": _command(name, arguments, where)}
            )
        else:
            fields["text"] = rest or None
        yield where, validated(Line, fields, where)


def _command(name: str, arguments: str, where: str) -> dict[str, Any]:
    try:
        return {"command": name, **yaml.safe_load(arguments or "{}")}
    except (yaml.YAMLError, TypeError, RecursionError):
        raise InputError(f"{where}: expected a command like `! record_par {{unit: Engine 4}}`") from None


def entry(where: str, line: Line, began: float) -> Transmission | Order:
    if line.command:
        return Order(began + line.t, {"by": "transcript"} | line.command, where)
    return Transmission(began + line.t, text=line.text, radio=line.radio, emergency=line.emergency)
