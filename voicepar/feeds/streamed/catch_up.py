"""Dates audio that a stream sends faster than it was spoken: Icecast's opening burst, or a backlog after a stall."""

import asyncio
import math
import time
from collections.abc import Callable

import numpy as np

from voicepar.audio.transmission import Samples

_STALL, _SETTLED = 1.0, 0.4
_JITTER = 0.1
_MOST_HELD = 120.0


class CatchUp:
    """Only the end of a burst is known to be now, so all of it is held until the stream runs in real time."""

    def __init__(self, rate: int, hear: Callable[[Samples, float], None]) -> None:
        """`hear` is given samples, and when the last of them arrived."""
        self._rate, self._hear = rate, hear
        self._held: list[Samples] = []
        self._seconds = self._began = self._lead = 0.0
        self._latest = -math.inf
        self._timer: asyncio.TimerHandle | None = None

    def add(self, samples: Samples) -> None:
        now = time.time()
        stalled, self._latest = now - self._latest > _STALL, now
        if not self._held:
            if not stalled:
                self._hear(samples, now)
                return
            self._seconds, self._began, self._lead = 0.0, now, -math.inf
        self._held.append(samples)
        self._seconds += len(samples) / self._rate
        if self._seconds > _MOST_HELD:
            self.release()
            self._latest = -math.inf
        elif (lead := self._seconds - (now - self._began)) > self._lead + _JITTER:
            self._lead = lead
            if self._timer:
                self._timer.cancel()
            self._timer = asyncio.get_running_loop().call_later(_SETTLED, self.release)

    def release(self) -> None:
        if self._timer:
            self._timer.cancel()
        if self._held:
            held, self._held = np.concatenate(self._held), []
            self._hear(held, self._latest)
            self._latest = -math.inf if time.time() - self._latest > _SETTLED / 2 else self._latest
