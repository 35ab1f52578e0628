"""Sentences to train on: the model-written lines in script/, with their names and numbers drawn at random."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from random import Random

from voicepar.common.words import VALUES, spoken_forms
from voicepar.phrases.names.digits import digits
from voicepar.phrases.tokens import tokenise
from voicepar.speech.transcript import Word

_SCRIPT = Path(__file__).parent / "script"
# "twin" is a PAR with one word changed, so that only its sound tells it from the real thing.
_SHARES = {
    "par": 24, "twin": 11, "not-par": 14, "roll-call": 5, "rhymes": 13,
    "mayday": 11, "emergency": 6, "fireground": 8, "routine": 8,
}  # fmt: skip
_NUMBER_WORD = "|".join([*VALUES, "hundred", "thousand"])
_NUMBER = re.compile(rf"\b(?:{_NUMBER_WORD})(?:[ -](?:oh )?(?:{_NUMBER_WORD}))*\b", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Sentence:
    kind: str
    written: str
    """As the recogniser should write it."""
    spoken: str
    """As a voice should be given it."""


@cache
def _lines(name: str) -> list[str]:
    return [line for line in (_SCRIPT / f"{name}.txt").read_text("utf-8").splitlines() if line.strip()]


@cache
def _fillers() -> dict[str, list[str]]:
    pairs = (line.split(":") for line in _lines("fillers"))
    return {name: [one.strip() for one in choices.split("|")] for name, choices in pairs}


def draw(random: Random, held_out: bool = False) -> Sentence:
    """One line in eight is never trained on, and is drawn only if `held_out`."""
    (kind,) = random.choices([*_SHARES], [*_SHARES.values()])
    numbered = enumerate(_lines("par" if kind == "twin" else kind))
    lines = [line for n, line in numbered if held_out or n % 8 != 7 or len(line.split()) <= 3]
    lines = [line for line in lines if kind != "twin" or "PAR" in line]
    # Short lines are the commonest on the air, and the cheapest to learn from.
    (line,) = random.choices(lines, [1 / len(line.split()) for line in lines])
    line = _filled(_twin(line, random) if kind == "twin" else line, random)
    line = line[0].upper() + line[1:]
    spoken = re.sub(r"\d+", lambda number: random.choice(_ways_to_say(number[0])), line)
    return Sentence(kind, _NUMBER.sub(_in_figures, line), spoken.replace("PAR", "par"))


def units_in(written: str) -> list[str]:
    return list(dict.fromkeys(re.findall(rf"\b(?:{'|'.join(_fillers()['company'])}) \d+", written)))


def _twin(line: str, random: Random) -> str:
    denials = {" is PAR": " is not PAR", " has PAR": " has no PAR", " are PAR": " are not PAR", ", PAR": ", no PAR"}
    denials |= {"'re PAR": "'re not PAR", " have PAR": " don't have PAR", " has a PAR": " has no PAR"}
    said = next((said for said in denials if said in line), None)
    if said and random.random() < 0.35:
        return line.replace(said, denials[said])
    return line.replace("PAR", "{rhyme}")


def _filled(line: str, random: Random) -> str:
    fewer = random.randint(1, 4) if "{m}" in line else random.choice([2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6, 7, 8])
    chosen = {"n": str(fewer), "m": str(fewer + random.choice([1, 1, 2]))}
    chosen |= {name: "{company} " + _company_number(random) for name in ("unit", "other")}

    def fill(slot: re.Match[str]) -> str:
        return chosen.get(slot[1]) or chosen.setdefault(slot[1], random.choice(_fillers()[slot[1]]))

    # A filler may hold a slot of its own.
    for _ in range(3):
        line = re.sub(r"\{(\w+)\}", fill, line)
    return line


def _company_number(random: Random) -> str:
    (highest,) = random.choices([9, 29, 99, 999, 9999], [36, 22, 20, 19, 3])
    return str(random.randint(1, highest))


def _ways_to_say(number: str) -> list[str]:
    return spoken_forms(number)[:1] * 4 + spoken_forms(number)


def _in_figures(words: re.Match[str]) -> str:
    """Whisper writes figures by habit. A lone "one" is more often a pronoun."""
    if words[0].casefold() == "one":
        return words[0]
    figures = [token.text for token in digits(tokenise([Word(words[0])], {}))]
    return "-".join(figures) if figures[0] == "10" else "".join(figures)
