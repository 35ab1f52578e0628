"""Turns Whisper's scores at each step into words, each with its probability and its rivals."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from voicepar.common.words import VALUES
from voicepar.speech.transcript import Word

_CONSIDERED = 12
# So far below the best score, the whole vocabulary together adds under half a percent.
_NEGLIGIBLE = 16
_FAINTEST_RIVAL = 0.004


@dataclass(frozen=True, slots=True)
class Step:
    text: str
    options: dict[str, float]
    """The likeliest tokens, with "PAR" and "par", or "4" and "four", counted as one."""


def plain(text: str) -> str:
    word = text.strip().casefold()
    return str(VALUES.get(word, word))


def step(token: int, logits: NDArray[np.float32], spell: Callable[[int], str]) -> Step:
    best = logits.max()
    likely = np.flatnonzero(logits > best - _NEGLIGIBLE)
    weights = np.exp(logits[likely] - best)
    weights /= weights.sum()
    options: dict[str, float] = defaultdict(float)
    for at in np.argsort(weights)[-_CONSIDERED:]:
        options[plain(spell(int(likely[at])))] += float(weights[at])
    return Step(spell(token), dict(options))


def words(steps: Iterable[Step]) -> list[Word]:
    groups: list[list[Step]] = []
    for one in steps:
        if one.text.startswith(" ") or not groups:
            groups.append([])
        groups[-1].append(one)
    return [_word(group) for group in groups if "".join(one.text for one in group).strip()]


def _word(steps: Sequence[Step]) -> Word:
    chances, rivals, so_far = [], [], ""
    for one in steps:
        chosen = plain(one.text)
        spoken = any(letter.isalnum() for letter in chosen)
        others = {text: p for text, p in one.options.items() if text != chosen}
        # Where to put a comma or a full stop says nothing about whether a word was heard.
        layout = sum(p for text, p in others.items() if text and not any(letter.isalnum() for letter in text))
        if spoken:
            chances.append(min(one.options.get(chosen, 0.0) / max(1 - layout, 1e-3), 1.0))
        rivals += [((so_far if spoken else "") + text, p) for text, p in others.items() if p >= _FAINTEST_RIVAL]
        so_far += chosen if spoken else ""
    return Word("".join(one.text for one in steps).strip(), math.prod(chances), tuple(rivals))
