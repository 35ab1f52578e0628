"""Which engine and model to use."""

from dataclasses import dataclass
from typing import Literal

from voicepar.speech.engine import Engine
from voicepar.speech.transcript import Vocabulary


@dataclass(frozen=True, slots=True)
class EngineChoice:
    engine: Literal["whisper", "vosk"] = "whisper"
    model: str | None = None
    device: str = "cpu"


def load_engine(choice: EngineChoice, vocabulary: Vocabulary) -> Engine:
    if choice.engine == "vosk":
        from voicepar.speech.vosk import Vosk

        return Vosk(choice.model, vocabulary)
    from voicepar.speech.whisper.decoder import Decoder
    from voicepar.speech.whisper.models import calibration_of, whisper_folder
    from voicepar.speech.whisper.prompted import PromptedWhisper
    from voicepar.speech.whisper.tuned import TunedWhisper

    folder = whisper_folder(choice.model)
    decoder, calibration = Decoder(folder, choice.device), calibration_of(folder)
    return TunedWhisper(decoder, calibration) if calibration else PromptedWhisper(decoder, vocabulary)
