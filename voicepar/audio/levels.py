"""Loudness over time."""

import numpy as np

from voicepar.audio.transmission import RATE, Samples

FRAME = RATE // 50
"""20 ms."""


def frames(samples: Samples) -> Samples:
    return samples[: len(samples) // FRAME * FRAME].reshape(-1, FRAME)


def decibels(samples: Samples) -> Samples:
    """Each frame's level below full scale. A constant offset, as from a sound card, is not sound."""
    level: Samples = 10 * np.log10(frames(samples).var(axis=1) + 1e-12)
    return level


def quietest(samples: Samples, start: int, stop: int) -> int:
    """The middle of the quietest fifth of a second between two sample positions."""
    level = np.convolve(decibels(samples[start:stop]), np.ones(10), "valid")
    return start + (int(level.argmin()) + 5) * FRAME
