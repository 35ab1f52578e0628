"""Fits a tuned model's two numbers, on clips in voices that it was not trained on."""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from voicepar.audio.transmission import RATE, Samples, Transmission
from voicepar.audio.voice import voiced_pieces
from voicepar.department import Member, Passport, Roster
from voicepar.department.profile import load_profile
from voicepar.drills.hearing import Hearing
from voicepar.speech import Hints
from voicepar.speech.adapter import SILENCE, Calibration
from voicepar.speech.transcript import Transcript
from voicepar.speech.whisper.decoder import LONGEST_PIECE, Decoder
from voicepar.speech.whisper.tuned import TunedWhisper
from voicepar.tuning.recogniser.corpus import Clip
from voicepar.tuning.recogniser.sentences import units_in

log = logging.getLogger(__name__)

_TEMPERATURES = np.arange(0.7, 1.6, 0.05)
_FOR_TEMPERATURE = 100
_BARS = (0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.93, 0.95, 0.97, 0.98, 0.99, 0.995, 1.0)
_RADIO = "1"


def calibrate(decoder: Decoder, clips: Sequence[tuple[Clip, Samples]]) -> Calibration:
    calibration = Calibration(temperature(decoder, clips[:_FOR_TEMPERATURE]))
    engine = TunedWhisper(decoder, calibration)
    trials = [Trial(clip, engine.transcribe(audio, Hints())) for clip, audio in clips]
    # The next few hundred clips may hold a worse mistake than these did, so only half of that risk is taken.
    return replace(calibration, sure_above=round((1 + lowest_safe_bar(trials)) / 2, 4))


def temperature(decoder: Decoder, clips: Sequence[tuple[Clip, Samples]]) -> float:
    """The one under which the words that were really said are likeliest."""
    surprise = np.zeros(len(_TEMPERATURES))
    for token, scores in (step for clip, audio in clips for step in _followed(decoder, audio, clip.said)):
        scaled = np.sort(scores)[-500:] / _TEMPERATURES[:, np.newaxis]
        surprise += np.logaddexp.reduce(scaled, axis=1) - scores[token] / _TEMPERATURES
    return round(float(_TEMPERATURES[surprise.argmin()]), 2)


def _followed(decoder: Decoder, audio: Samples, said: str) -> Iterator[tuple[int, Samples]]:
    for piece in [*voiced_pieces(audio, LONGEST_PIECE)][:1]:
        tokens, encoded = decoder.spelt(said), decoder.encode(piece, len(piece) / RATE + SILENCE)
        steps = zip(tokens, decoder.decode(encoded, decoder.start, len(tokens), tokens)[1], strict=False)
        yield from ((token, scores) for token, scores in steps if scores[token] > -1e4)  # Some are never written.


class Trial:
    """One clip as it was heard, from the radio of the first company in it, beside what was really said."""

    def __init__(self, clip: Clip, heard: Transcript) -> None:
        self.clip, self.heard = clip, heard
        # With no size known, any count is taken, and so a count that was misheard shows.
        crews = [
            Passport(unit=unit, members=(Member(name="Officer", radio=None if n else _RADIO),), size_known=False)
            for n, unit in enumerate(units_in(clip.said) or ["Engine 4"])
        ]
        self._hearing = Hearing(Roster(crews), load_profile("default"))
        # The voices hardly sound a question mark. On the air, the radio ID tells Command's "Truck 9, PAR?" apart.
        self.true = self._pars(Transcript.typed(clip.said.replace("?", ".")), sure=clip.kind != "par")
        self.countable = self._pars(Transcript.typed(clip.said))

    def counted(self, bar: float) -> set[tuple[str | None, int | None]]:
        return self._pars(replace(self.heard, sure_above=bar))

    def _pars(self, transcript: Transcript, sure: bool = True) -> set[tuple[str | None, int | None]]:
        meanings = self._hearing.meanings(Transmission(1, radio=_RADIO), transcript)
        return {(m.unit, m.count) for m in meanings if m.kind == "par" and m.sure >= sure}


def lowest_safe_bar(trials: Sequence[Trial]) -> float:
    """The lowest at which no crew is counted wrongly, nor with a count other than the one that it gave."""
    countable = sum(len(trial.countable) for trial in trials)
    for bar in _BARS:
        results = [(trial, trial.counted(bar)) for trial in trials]
        wrong = [trial for trial, counted in results if counted - trial.true]
        right = sum(len(counted & trial.countable) for trial, counted in results)
        log.info(
            "Above %.3f: %d of %d PARs counted, and %d of %d clips wrongly",
            bar,
            right,
            countable,
            len(wrong),
            len(trials),
        )
        if not wrong:
            return bar
    return 1.0
