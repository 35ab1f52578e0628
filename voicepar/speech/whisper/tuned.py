"""Whisper tuned for radio: no prompt, one greedy pass, and a window as long as the clip."""

from dataclasses import replace

from voicepar.audio.transmission import RATE, Samples
from voicepar.speech.adapter import SILENCE, Calibration
from voicepar.speech.engine import Hints
from voicepar.speech.transcript import Transcript
from voicepar.speech.whisper import confidence
from voicepar.speech.whisper.decoder import Decoder, in_pieces, most_tokens


class TunedWhisper:
    def __init__(self, decoder: Decoder, calibration: Calibration) -> None:
        self._decoder, self._calibration = decoder, calibration
        self._end = decoder.control("<|endoftext|>")

    def transcribe(self, audio: Samples, hints: Hints) -> Transcript:
        return replace(in_pieces(audio, self._piece), sure_above=self._calibration.sure_above)

    def _piece(self, audio: Samples) -> Transcript:
        decoder, limit = self._decoder, most_tokens(audio)
        encoded = decoder.encode(audio, len(audio) / RATE + SILENCE)
        tokens, scores = decoder.decode(encoded, decoder.start, limit, may_be_silent=True)
        # The step that ends it shows what else might have followed, such as a count.
        steps = (
            confidence.step(token, score / self._calibration.temperature, decoder.spell)
            for token, score in zip([*tokens, self._end], scores, strict=False)
        )
        return Transcript(tuple(confidence.words(steps)), cut_short=len(tokens) >= limit)
