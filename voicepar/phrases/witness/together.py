"""Reads a transmission with both witnesses. Good news needs both of them, and bad news either."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from voicepar.phrases import Directory, Reading, gate
from voicepar.phrases.names.address import address
from voicepar.phrases.names.tagging import tag
from voicepar.phrases.reader import read
from voicepar.phrases.witness.bad_news import with_bad_news
from voicepar.phrases.witness.good_news import with_par_weighed
from voicepar.phrases.witness.opinion import Opinion, Witness, plain_words, prompt
from voicepar.phrases.witness.statement import LONGEST, Statement
from voicepar.speech.transcript import Transcript


@dataclass(frozen=True, slots=True)
class Witnesses:
    directory: Directory
    model: Witness | None
    asked: Callable[[str | None], str]
    """The question that a unit was last asked."""

    def read(
        self, transcript: Transcript, radio_unit: str | None, command_unit: str | None, sought: Sequence[str]
    ) -> Reading:
        """The members of `sought` units may be named by anyone."""
        line = tag(transcript.words, self.directory, radio_unit, sought)
        parties = address(line, radio_unit, command_unit)
        reading = read(line, parties, transcript)
        if not (model := self.model) or reading.hail or not gate.is_heard(transcript):
            return reading
        speaker = parties.speaker
        role = "command" if parties.from_command else "dispatch" if speaker and speaker.role == "dispatch" else "crew"
        question = self.asked(radio_unit or (speaker.unit if speaker else None)) if role == "crew" else "none"

        def ask(words: Sequence[str]) -> Opinion | None:
            """In a long speech a few words would be drowned, so it is read in overlapping parts."""
            starts = range(0, max(len(words) - LONGEST // 2, 1), LONGEST // 2)
            parts = [part for at in starts if (part := model.opinion(prompt(role, question, words[at : at + LONGEST])))]
            return Opinion(*map(max, zip(*parts, strict=True))) if len(parts) == len(starts) else None

        if not (opinion := ask(plain_words(line))):
            return reading
        statement = Statement(line, parties, transcript, opinion, model.words, ask)
        return with_bad_news(with_par_weighed(reading, statement), statement)
