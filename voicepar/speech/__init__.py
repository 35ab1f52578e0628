"""From audio to words with confidences. Each engine is one module behind `Engine`."""

from voicepar.speech.choice import EngineChoice, load_engine
from voicepar.speech.engine import Engine, Hints
from voicepar.speech.whisper.models import DEFAULT_MODEL, whisper_folder

__all__ = ["DEFAULT_MODEL", "Engine", "EngineChoice", "Hints", "load_engine", "whisper_folder"]
