"""Gathers the clips to train and measure on. Each part is kept in the work folder, so that a second run goes on."""

import json
import logging
import zlib
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass
from pathlib import Path
from random import Random

from voicepar.audio.files import Recording, write_audio
from voicepar.audio.transmission import RATE, Samples
from voicepar.errors import InputError
from voicepar.tuning import voices
from voicepar.tuning.recogniser import sentences

log = logging.getLogger(__name__)

_LONGEST_READING = 6.5
Choices = list[tuple[int, float]]
"""The tokens that may come next, the one that did first, each with its probability."""


@dataclass(frozen=True, slots=True)
class Clip:
    file: str
    said: str
    kind: str = ""
    speaker: str = ""
    on_air: bool = False
    """It has been through a radio already."""
    choices: list[Choices] | None = None
    """In place of a transcript: what the stock model made of each step."""

    def audio(self) -> Samples:
        return Recording(Path(self.file)).whole()


def kept(listing: Path, count: int, make: Callable[[int], Clip]) -> list[Clip]:
    """Clips 0 to `count`, of which only those not yet in the listing are made."""
    listing.parent.mkdir(parents=True, exist_ok=True)
    lines = listing.read_text("utf-8").split("\n")[:-1] if listing.exists() else []  # Drops a half-written line.
    listing.write_text("".join(line + "\n" for line in lines), "utf-8")
    clips = [Clip(**json.loads(line)) for line in lines]
    with listing.open("a", encoding="utf-8") as out:
        for n in range(len(clips), count):
            clips.append(make(n))
            print(json.dumps(asdict(clips[-1])), file=out, flush=True)
            if n % 100 == 0:
                log.info("%s: %d of %d", listing.stem, n, count)
    return clips[:count]


def synthetic(work: Path, count: int, held_out: bool = False) -> list[Clip]:
    name, shares = ("held-out", voices.HELD_OUT) if held_out else ("synthetic", voices.TRAINED)
    (work / name).mkdir(parents=True, exist_ok=True)

    def make(n: int) -> Clip:
        random = Random(f"{name} {n}")
        sentence, (voice,) = sentences.draw(random, held_out), random.choices([*shares], [*shares.values()])
        write_audio(file := work / name / f"{n}.flac", [0.7 * voices.say(sentence.spoken, voice, random)])
        return Clip(str(file), sentence.written, sentence.kind, voice)

    return kept(work / f"{name}.jsonl", count, make)


def is_held_out(name: str) -> bool:
    return zlib.crc32(name.encode()) % 8 == 0


def people(folder: Path) -> Iterator[Clip]:
    """Short readings. Their transcripts are in capitals, which the recogniser must not learn."""
    try:
        rows = [json.loads(line) for line in (folder / "speech.jsonl").read_text("utf-8").splitlines()]
    except (OSError, ValueError) as error:
        raise InputError(f"{folder} is not a training folder, as docs/tuning.md describes one: {error}") from error
    for row in rows:
        if Recording(folder / row["file"]).seconds <= _LONGEST_READING:
            words = [word.capitalize() if word.split("'")[0] == "i" else word for word in row["said"].lower().split()]
            said = " ".join([words[0].capitalize(), *words[1:]]) + "."
            yield Clip(str(folder / row["file"]), said, "reading", row["speaker"])


def noises(folder: Path) -> list[Samples]:
    sounds = (Recording(file).whole() for file in sorted((folder / "noise").glob("*.opus")))
    return [sound for sound in sounds if len(sound) > RATE and sound.std() > 1e-3]
