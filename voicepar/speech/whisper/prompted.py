"""Any Whisper that was not tuned for radio. A prompt gives it the word PAR, and a second hearing checks it."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from voicepar.audio.transmission import RATE, Samples
from voicepar.audio.voice import is_clear
from voicepar.speech.engine import Hints
from voicepar.speech.transcript import Transcript, Unprimed, Vocabulary, Word
from voicepar.speech.whisper import confidence
from voicepar.speech.whisper.decoder import Decoder, in_pieces, most_tokens

# Clear speech needs only a little silence after it. Under 10 s, noisy speech is misheard more often, and now and
# then the decoder loops.
_SILENCE, _WINDOW = 2.5, 10.0
_UNITS_PRIMED = 16
_LONGEST_PROMPT = 223


class PromptedWhisper:
    def __init__(self, decoder: Decoder, vocabulary: Vocabulary) -> None:
        self._decoder, self._vocabulary = decoder, vocabulary

    def transcribe(self, audio: Samples, hints: Hints) -> Transcript:
        # In a fixed order, because naming the unit that is expected to answer makes the model write that name.
        units, decoder = sorted(hints.units[:_UNITS_PRIMED]), self._decoder
        primer = decoder.spelt(self._vocabulary.prompt.replace("{units}", ", ".join(units) + "." if units else ""))
        prompt = [decoder.control("<|startofprev|>"), *primer[-_LONGEST_PROMPT:], *decoder.start]
        return in_pieces(audio, lambda piece: self._piece(piece, prompt))

    def _piece(self, audio: Samples, prompt: list[int]) -> Transcript:
        seconds, limit, decoder = len(audio) / RATE, most_tokens(audio), self._decoder
        full = max(_WINDOW, seconds + _SILENCE)
        for window in sorted({seconds + _SILENCE if is_clear(audio) else full, full}):
            encoded = decoder.encode(audio, window)
            tokens, logits = decoder.decode(encoded, prompt, limit)
            if len(tokens) < limit:
                break
        words = confidence.words(confidence.step(*step, decoder.spell) for step in zip(tokens, logits, strict=False))
        if len(tokens) >= limit:
            return Transcript(tuple(words), cut_short=True)
        return Transcript(self._heard_again(encoded, words))

    def _heard_again(self, encoded: Any, words: list[Word]) -> tuple[Word, ...]:
        """Has the decoder follow the same words with no prompt, and notes what it would write for each PAR."""
        decoder = self._decoder
        if pars := [at for at, word in enumerate(words) if self._is_par(word) and _may_mark_safe(word, words[:at])]:
            spelt = [decoder.spelt(word.text.replace("PAR", "par")) for word in words]
            forced = [token for word in spelt[: pars[-1]] for token in word]
            _, logits = decoder.decode(encoded, decoder.start, len(forced) + 1, forced)
            for at in pars:
                step = confidence.step(spelt[at][0], logits[sum(map(len, spelt[:at]))], decoder.spell)
                words[at] = replace(words[at], unprimed=_unprimed(step))
        return tuple(words)

    def _is_par(self, word: Word) -> bool:
        pieces = re.findall(r"[^\W\d_]+", word.text.casefold())
        return not self._vocabulary.par.isdisjoint([*pieces, "".join(pieces)])


def _may_mark_safe(par: Word, before: Sequence[Word]) -> bool:
    """Rules out the plainest cases, to save the time of hearing them again."""
    denied = any(word.text.casefold() in ("not", "no", "negative") for word in before[-1:])
    return not denied and not par.text.endswith("?")


def _unprimed(heard: confidence.Step) -> Unprimed:
    """`heard` has the options without a prompt, for the token that was written with one."""
    own = {confidence.plain(heard.text), "par"}
    others = ((chance, text) for text, chance in heard.options.items() if text not in own and text.isalnum())
    chance, rival = max(others, default=(0.0, ""))
    return Unprimed(sum(heard.options.get(text, 0.0) for text in own), rival, chance)
