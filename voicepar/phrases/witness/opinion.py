"""What the sentence model is asked, and what it answers."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from voicepar.phrases.line import Line
from voicepar.phrases.tokens import Token


class Opinion(NamedTuple):
    """The chance that a line says each thing. `voicepar/tuning/lines/README.md` defines them."""

    whole: float
    short: float
    taken_back: float
    help: float
    hazard: float
    get_out: float
    roll_call: float
    none: float


class Witness(Protocol):
    fault: str | None
    """Why it gives no opinions, as a `system` alert says it."""
    words: frozenset[str]
    """Those that it has seen in true PARs. Of any other, it cannot know that it is harmless."""

    def opinion(self, prompt: str) -> Opinion | None:
        """None if it has stopped working."""
        ...


LABELS = Opinion._fields
SPEAKERS = ("crew", "command", "dispatch", "other")
# With the word that the model is shown for each, which must not be "par" or "missing" themselves.
QUESTIONS = {"none": "quiet", "par": "polled", "whole": "yes", "missing": "reverse", "other": "other"}
_ANY_SURNAME = "miller"


def plain_words(line: Line) -> list[str]:
    """Every department's names become the same few, so that no roster changes what the model thinks."""
    first = next((party for _, party in line.named("unit")), None)

    def word(token: Token) -> str:
        if not (party := token.party):
            return token.text
        if party.role == "unit" and first:
            same = (party.units or party.name) == (first.units or first.name)
            return f"engine {'x' if same else 'y'} {party.seat}".strip().casefold()
        return _ANY_SURNAME if party.role == "member" else token.words

    return [word(token) + token.after.strip() for token in line.tokens]


def prompt(speaker: str, question: str, words: Sequence[str]) -> str:
    return f"{speaker} {QUESTIONS[question]}: {' '.join(words).removesuffix('.')}"
