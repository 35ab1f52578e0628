"""Leaves only what may be a voice, at a steady level, in pieces that a recogniser can take."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from voicepar.audio.levels import FRAME, decibels, frames, quietest
from voicepar.audio.mdc import find_bursts
from voicepar.audio.transmission import RATE, Samples

_SHORTEST = 0.2
_SILENCE_DB = -70
_LEVEL = 0.13
_MARGIN = 10
_TONE_PURITY = 0.97
_TONE_FRAMES = 10
_FLATTEST_SPEECH_DB = 2.0
_CLEAR_DB = 26
_SQUELCH_TAIL = 0.15
_OVERLAP = round(0.7 * RATE)


def _power(samples: Samples) -> NDArray[np.float64]:
    """By frame, in 25 Hz steps up to 4 kHz."""
    centred = frames(samples) - frames(samples).mean(axis=1, keepdims=True)
    power: NDArray[np.float64] = np.abs(np.fft.rfft(centred * np.hanning(FRAME), 2 * FRAME)[:, :160]) ** 2
    return power


def _tones(power: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Frames that hold one steady pitch and next to nothing else, so that a voice over an alarm is kept."""
    pitch = power.argmax(axis=1)
    near = np.abs(np.arange(power.shape[1]) - pitch[:, np.newaxis]) <= 4
    pure = (power * near).sum(axis=1) > _TONE_PURITY * power.sum(axis=1)
    found = np.zeros(len(power), bool)
    breaks = np.flatnonzero(~(pure[1:] & pure[:-1] & (np.abs(np.diff(pitch)) <= 1))) + 1
    for start, stop in pairwise([0, *breaks.tolist(), len(power)]):
        if stop - start >= _TONE_FRAMES and np.ptp(pitch[start:stop]) <= 1:
            found[max(start - 1, 0) : stop + 1] = True
    return found


def without_signalling(samples: Samples) -> Samples:
    """Paging tones and MDC bursts silenced. A recogniser hears words in them."""
    samples = frames(samples).copy().reshape(-1)
    if len(samples):
        for burst in find_bursts(samples):
            tail = _SQUELCH_TAIL if burst.ends_transmission else 0.02
            samples[round(burst.start * RATE) : round((burst.end + tail) * RATE)] = 0
        frames(samples)[_tones(_power(samples))] = 0
    return samples


def may_be_speech(samples: Samples) -> bool:
    """Syllables make the level rise and fall. Silence, a click and steady noise do not."""
    sounding = decibels(samples) > _SILENCE_DB
    if sounding.sum() * FRAME < _SHORTEST * RATE:
        return False
    # Under noise, speech survives best in the band of its first two formants.
    level = 10 * np.log10(_power(samples)[sounding, 10:80].sum(axis=1) + 1e-12)
    syllables = np.median(np.lib.stride_tricks.sliding_window_view(level, 7), axis=1)  # Drops clicks.
    return bool(syllables.max() - np.percentile(syllables, 25) > _FLATTEST_SPEECH_DB)


def is_clear(samples: Samples) -> bool:
    """The voice stands well above whatever is heard between its words."""
    level = decibels(samples)
    floor, voice = np.percentile(level[level > _SILENCE_DB], [10, 90])
    return bool(voice - floor > _CLEAR_DB)


def _trimmed(samples: Samples) -> Samples:
    sounding = np.flatnonzero(decibels(samples) > _SILENCE_DB)
    if not len(sounding):
        return samples[:0]
    return samples[max(sounding[0] - _MARGIN, 0) * FRAME : (sounding[-1] + _MARGIN) * FRAME]


def _levelled(samples: Samples) -> Samples:
    loud = float(10 ** (np.percentile(decibels(samples), 80) / 20))
    levelled: Samples = (samples - samples.mean()) * np.float32(_LEVEL / max(loud, float(samples.std()) / 2, 1e-5))
    return levelled


def voiced_pieces(samples: Samples, longest: float) -> Iterator[Samples]:
    """Long audio is split at its quietest points, with overlap where even those are not pauses."""
    samples = _trimmed(without_signalling(samples))
    limit, start = round(longest * RATE), 0
    while start < len(samples):
        stop = following = len(samples)
        if stop - start > limit:
            stop = following = quietest(samples, start + limit // 2, start + limit)
            around = decibels(samples[stop - 5 * FRAME : stop + 5 * FRAME]).mean()
            if around > np.percentile(decibels(samples[start:stop]), 80) - 15:
                following -= _OVERLAP
        if may_be_speech(piece := _trimmed(samples[start:stop])):
            yield _levelled(piece)
        start = following
