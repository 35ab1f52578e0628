"""One transmission, with what the sentence model thinks of it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from voicepar.phrases.line import Line
from voicepar.phrases.names.address import Address
from voicepar.phrases.witness.opinion import Opinion
from voicepar.speech.transcript import Transcript

WELL_HEARD = 0.8
LONGEST = 40
"""The most words that the model reads at once, and so can vouch for."""


@dataclass(frozen=True, slots=True)
class Statement:
    line: Line
    address: Address
    transcript: Transcript
    opinion: Opinion
    known: frozenset[str]
    """The words that it may vouch for."""
    ask: Callable[[Sequence[str]], Opinion | None]
    """What it would think of other words, from the same speaker at the same moment."""
