"""Vosk, for small devices, held to the words of the grammars and the names of the units on scene."""

import json
import logging
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from typing import Any

from voicepar.audio.files import to_pcm
from voicepar.audio.transmission import RATE, Samples
from voicepar.audio.voice import voiced_pieces
from voicepar.common.words import VALUES, name_words, spoken_forms
from voicepar.errors import InputError, UnavailableError
from voicepar.speech.engine import Hints
from voicepar.speech.transcript import Transcript, Vocabulary, Word

log = logging.getLogger(__name__)

# Without the model's own mark for an unknown word, whatever is said is forced into one of the phrases.
_UNKNOWN = ("[unk]", "<unk>", "<UNK>")
_LONGEST_PIECE = 30.0
_PAUSE = 0.25
_MOST_NAMED = 25


def _load(folder: str | None) -> tuple[Any, Any]:
    try:
        import vosk
    except ImportError as error:
        raise UnavailableError("--engine vosk needs voicepar's `vosk` extra") from error
    path = Path(folder or "").expanduser()
    if not (folder and path.is_dir()):
        raise InputError(f"--engine vosk needs --model FOLDER{f', and {folder} is no folder' if folder else ''}")
    vosk.SetLogLevel(-2)
    try:
        model = vosk.Model(str(path))
    except Exception as error:  # Vosk raises a bare exception.
        raise InputError(f"{path} is not a Vosk model") from error
    if not any((graph / "HCLr.fst").exists() for graph in (path, path / "graph")):
        raise InputError(f"the Vosk model in {path} cannot take a grammar; use one of the small models")
    return vosk, model


class Vosk:
    def __init__(self, folder: str | None, vocabulary: Vocabulary) -> None:
        self._vosk, self._model = _load(folder)
        self._unknown = list(filter(self._knows, _UNKNOWN))
        if not self._unknown:
            raise InputError(f"the Vosk model in {folder} has no [unk], so it would hear a PAR in any speech")
        self._reported: set[str] = set()
        self._recogniser = lru_cache(maxsize=4)(self._build_recogniser)
        words = sorted({*vocabulary.words, *VALUES, "hundred", "oh"})
        spellings = sorted(filter(self._knows, vocabulary.spellings))
        self._words = [*filter(self._knows, words), *spellings]
        for name, spelt in (("Mayday", vocabulary.mayday), ("PAR", vocabulary.par)):
            if not any(map(self._knows, spelt)):
                raise InputError(
                    f"the Vosk model in {folder} lacks the word {name.lower()!r}, so it cannot hear a {name}. "
                    "Use another model, or give a word that it has under `spellings` in a profile"
                )
        self._report_missing(words, "words of the grammars")

    def _knows(self, text: str) -> bool:
        return all(self._model.vosk_model_find_word(word) >= 0 for word in text.split())

    def _report_missing(self, words: Iterable[str], what: str) -> None:
        if missing := sorted({word for word in words if not self._knows(word)} - self._reported):
            self._reported.update(missing)
            more = f" and {len(missing) - _MOST_NAMED} more" if len(missing) > _MOST_NAMED else ""
            log.warning("The Vosk model lacks these %s: %s%s", what, ", ".join(missing[:_MOST_NAMED]), more)

    def _build_recogniser(self, units: tuple[str, ...]) -> Any:
        names = [form for unit in units for form in spoken_names(unit)]
        self._report_missing((word for name in names for word in name.split()), "words of units' names")
        # Vosk learns word pairs from these, and still allows the words in any order.
        phrases = [*self._words, *filter(self._knows, names), *self._unknown]
        recogniser = self._vosk.KaldiRecognizer(self._model, RATE, json.dumps(phrases, ensure_ascii=False))
        recogniser.SetWords(True)
        return recogniser

    def transcribe(self, audio: Samples, hints: Hints) -> Transcript:
        recogniser, words, voiced = self._recogniser(tuple(sorted(hints.units))), [], False
        for piece in voiced_pieces(audio, _LONGEST_PIECE):
            recogniser.AcceptWaveform(to_pcm(piece))
            words += _punctuated(json.loads(recogniser.FinalResult()).get("result", []))
            voiced = True
        known = tuple(word for word in words if not word.text.startswith(_UNKNOWN))
        # A word that it could not place may have been "not".
        return Transcript(known, voiced, cut_short=len(known) < len(words))


def spoken_names(unit: str) -> list[str]:
    forms = [""]
    for word in name_words(unit):
        forms = [f"{form} {said}" for form in forms for said in (spoken_forms(word) if word.isdigit() else [word])]
    return [form.strip() for form in forms]


def _punctuated(heard: list[dict[str, Any]]) -> list[Word]:
    """Vosk writes no punctuation, and the grammars go by pauses."""
    starts = [*(word["start"] for word in heard[1:]), float("inf")]
    return [
        Word(word["word"] + ("," if following - word["end"] > _PAUSE else ""), word["conf"])
        for word, following in zip(heard, starts, strict=False)
    ]
