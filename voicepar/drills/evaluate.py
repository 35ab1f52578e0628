"""Measures recall and false results on labelled clips."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from voicepar.common.textfile import read_json_lines
from voicepar.department import Roster
from voicepar.drills.hearing import Input, Result
from voicepar.errors import InputError

RECALLS = ("PAR automatic", "PAR shown", "Short crew", "Mayday", "Other findings")
FAULTS = ("False PAR", "False Mayday", "False possible Mayday")
_HELP = {"mayday", "possible_mayday", "distress"}


class Label(Input):
    kinds: frozenset[str]
    par: frozenset[str] = frozenset()
    """The units that truly gave a PAR."""
    said: str | None = None
    group: str = "all"


def read_labels(folder: Path, roster: Roster) -> list[Label]:
    labels = []
    for where, label in read_json_lines(folder / "labels.jsonl", Label):
        if label.file and not (folder / label.file).is_file():
            raise InputError(f"{where}: there is no file {label.file}")
        if strangers := label.par - roster.passports.keys():
            raise InputError(f"{where}: {min(strangers)} is not on the roster")
        labels.append(label)
    if not labels:
        raise InputError(f"{folder / 'labels.jsonl'}: the file is empty")
    return labels


def wilson(hits: int, total: int, z: float = 1.96) -> tuple[float, float]:
    """The 95% interval of a proportion, which stays honest at 0 of n and n of n."""
    centre = (hits + z * z / 2) / (total + z * z)
    spread = z * math.sqrt(hits * (total - hits) / total + z * z / 4) / (total + z * z)
    return max(centre - spread, 0.0), min(centre + spread, 1.0)


def _trials(label: Label, result: Result) -> Iterator[tuple[str, bool]]:
    """Each measure that applies, and whether the thing that it counts happened."""
    found = {meaning.kind for meaning in result.findings}
    pars = [meaning for meaning in result.findings if meaning.kind == "par"]
    for unit in label.par:
        yield "PAR automatic", any(par.unit == unit and par.sure for par in pars)
        yield "PAR shown", any(par.unit == unit for par in pars)
    for kind in label.kinds - {"par"}:
        if kind == "mayday":
            yield "Mayday", bool(found & _HELP)
        else:
            yield "Short crew" if kind == "par_short" else "Other findings", kind in found
    yield "False PAR", any(par.sure and par.unit not in label.par for par in pars)
    if not label.kinds & _HELP:
        yield "False Mayday", "mayday" in found
        if "par_short" not in label.kinds:
            yield "False possible Mayday", bool(found & _HELP - {"mayday"})


@dataclass
class Evaluation:
    hits: Counter[tuple[str, str]] = field(default_factory=Counter)
    totals: Counter[tuple[str, str]] = field(default_factory=Counter)
    """By group and measure."""
    misses: list[dict[str, str]] = field(default_factory=list)
    seconds: list[float] = field(default_factory=list)
    audio_seconds: float = 0.0


def evaluate(results: Iterable[tuple[Label, Result]]) -> Evaluation:
    evaluation = Evaluation()
    for label, result in results:
        evaluation.seconds.append(result.seconds)
        evaluation.audio_seconds += result.audio_seconds
        for measure, happened in _trials(label, result):
            evaluation.totals[label.group, measure] += 1
            evaluation.hits[label.group, measure] += happened
            if happened == (measure in FAULTS):
                said = label.said or label.text or ""
                evaluation.misses.append(
                    {"measure": measure, "file": str(label.file or ""), "said": said, "heard": result.text}
                )
    return evaluation
