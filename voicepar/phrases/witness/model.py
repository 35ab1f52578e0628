"""The sentence model on CTranslate2. Whatever goes wrong with it, the grammar goes on alone."""

import logging
import threading
from functools import cache, lru_cache
from pathlib import Path

import numpy as np
from tokenizers import Tokenizer

from voicepar.phrases.witness.opinion import Opinion
from voicepar.speech.adapter import Weight
from voicepar.speech.store import digest, install

log = logging.getLogger(__name__)

SHIPPED = Path(__file__).parent / "weights" / "adapter.npz"
_MOST_TOKENS = 256
_REMEMBERED = 1024
_MEANWHILE = "so only set phrases are understood"


def tokenizer_in(folder: Path) -> Tokenizer:
    tokenizer = Tokenizer.from_file(str(folder / "tokenizer.json"))
    tokenizer.no_padding()
    tokenizer.enable_truncation(_MOST_TOKENS)
    return tokenizer


def sentence_folder(adapter: Path = SHIPPED) -> Path:
    """Only the first use needs the network."""
    from voicepar.phrases.witness.convert import convert

    return install(f"sentences-{digest(adapter)}", lambda folder: convert(adapter, folder))


def chances(scores: Weight) -> Weight:
    return np.exp(-np.logaddexp(0, -scores)).astype(np.float32)


class Encoder:
    def __init__(self, folder: Path) -> None:
        from voicepar.speech.runtime import ctranslate2

        # One thread is quick enough for a line, and leaves the rest to the recogniser.
        self._model = ctranslate2.Encoder(str(folder), compute_type="int8", intra_threads=1)
        self._tokenizer = tokenizer_in(folder)
        with np.load(folder / "head.npz") as head:
            self._weight, self._bias = head["weight"], head["bias"]
            self.words = frozenset(head["words"].tolist())

    def scores(self, prompt: str) -> Weight:
        """The log odds of each label."""
        encoded = self._model.forward_batch([self._tokenizer.encode(prompt).ids]).last_hidden_state
        scores: Weight = self._weight @ np.array(encoded)[0].mean(axis=0) + self._bias
        return scores


class SentenceModel:
    def __init__(self, adapter: Path = SHIPPED, patience: float | None = None) -> None:
        """After `patience` seconds it goes on loading in the background, so that a dead network delays nothing."""
        self.fault: str | None = f"The sentence model is still being fetched, {_MEANWHILE}"
        self.words = frozenset[str]()
        loading = threading.Thread(target=self._load, args=(adapter,), daemon=True)
        loading.start()
        loading.join(patience)

    def _load(self, adapter: Path) -> None:
        try:
            encoder = Encoder(sentence_folder(adapter))
            self._scores, self.words, self.fault = lru_cache(_REMEMBERED)(encoder.scores), encoder.words, None
        except Exception as error:  # The tokeniser raises bare Exceptions, and no cause may stop the listening.
            self._fail("cannot be loaded", error)

    def opinion(self, prompt: str) -> Opinion | None:
        try:
            return None if self.fault else Opinion(*chances(self._scores(prompt)).tolist())
        except Exception as error:
            self._fail("has failed", error)
            return None

    def _fail(self, how: str, error: Exception) -> None:
        self.fault = f"The sentence model {how}, {_MEANWHILE}: {' '.join(str(error).split())}"
        log.warning("%s", self.fault)


@cache
def sentence_model() -> SentenceModel:
    return SentenceModel()
