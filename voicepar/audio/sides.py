"""Tells a stereo source with a receiver on each side from one that carries a single channel."""

import numpy as np

from voicepar.audio.transmission import Samples

_AUDIBLE = 10 ** (-45 / 20)
_ALONE = 10
# In samples. A codec can smear the start of a word onto one side.
_PROOF = 4000


class Sides:
    def __init__(self) -> None:
        self._alone = np.zeros(2)

    def hear(self, channels: Samples) -> None:
        if len(channels) == 2 and channels.size:
            levels = channels.std(axis=1)
            self._alone += channels.shape[1] * ((levels > _AUDIBLE) & (levels > _ALONE * levels[::-1]))

    @property
    def differ(self) -> bool:
        """Each has had sound that the other lacked."""
        return bool((self._alone > _PROOF).all())
