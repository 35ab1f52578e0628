"""What every speech engine offers, and the choice among them."""

from dataclasses import dataclass
from typing import Literal, Protocol

from voicepar.audio.transmission import Samples
from voicepar.speech.transcript import Transcript, Vocabulary


@dataclass(frozen=True, slots=True)
class Hints:
    """What may be said. It helps with spelling, and must never stand in for words that were not said."""

    units: tuple[str, ...] = ()
    """The likeliest first."""


class Engine(Protocol):
    def transcribe(self, audio: Samples, hints: Hints) -> Transcript:
        """`audio` is one whole transmission, of any length."""
        ...


@dataclass(frozen=True, slots=True)
class EngineChoice:
    engine: Literal["whisper", "vosk"] = "whisper"
    model: str | None = None
    device: str = "cpu"


def load_engine(choice: EngineChoice, vocabulary: Vocabulary) -> Engine:
    if choice.engine == "vosk":
        from voicepar.speech.vosk import Vosk

        return Vosk(choice.model, vocabulary)
    from voicepar.speech.decoder import Decoder
    from voicepar.speech.models import calibration_of, whisper_folder
    from voicepar.speech.prompted import PromptedWhisper
    from voicepar.speech.whisper import TunedWhisper

    folder = whisper_folder(choice.model)
    decoder, calibration = Decoder(folder, choice.device), calibration_of(folder)
    return TunedWhisper(decoder, calibration) if calibration else PromptedWhisper(decoder, vocabulary)
