"""Cuts continuous audio into transmissions, in memory that does not grow."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from voicepar.audio.levels import FRAME, decibels, quietest
from voicepar.audio.transmission import RATE, Samples

_PER_SECOND = RATE // FRAME
_LEAD_IN = round(0.3 * _PER_SECOND)
_TAIL = round(0.2 * _PER_SECOND)
# A closed squelch is sure at once. A pause under a carrier may be the speaker drawing breath before "not".
_HANG_SQUELCHED = round(0.6 * _PER_SECOND)
_HANG = round(1.0 * _PER_SECOND)
_SHORTEST = round(0.1 * _PER_SECOND)
_LONGEST = 30 * _PER_SECOND
_OVERLAP = RATE
_FLOOR_MEMORY = 20 * _PER_SECOND
_SILENCE_DB = -66.0
_ABOVE_FLOOR_DB = 6.0


@dataclass(frozen=True, slots=True)
class KeyUp:
    start: float
    """Seconds from the start of the audio."""
    audio: Samples
    fragment: bool = False
    """Part of a key-up that was too long to hold whole."""


class KeyUpDetector:
    def __init__(self, squelched: bool = False) -> None:
        """A `squelched` source sends audio only while a radio is keyed, so it has no floor of hiss."""
        self._squelched = squelched
        self._spare = np.zeros(0, np.float32)
        self._position = 0
        self._levels: deque[float] = deque(maxlen=_FLOOR_MEMORY)
        self._floor = _SILENCE_DB - _ABOVE_FLOOR_DB
        self._held: list[Samples] = []
        self._loud = self._quiet = self._silent = 0
        self._continues = False

    @property
    def seconds(self) -> float:
        """How much audio it has been given."""
        return (self._position * FRAME + len(self._spare)) / RATE

    @property
    def keyed(self) -> float:
        """Seconds since the present key-up began, or 0."""
        return len(self._held) / _PER_SECOND if self._loud else 0.0

    @property
    def pauses(self) -> bool:
        """The speaker has stopped, perhaps for good."""
        return self._quiet >= _TAIL

    def so_far(self) -> KeyUp | None:
        """The key-up that is still going on, as it would be if it ended now."""
        return self._cut(len(self._held) - max(self._quiet - _TAIL, 0)) if self._loud >= _SHORTEST else None

    def feed(self, samples: Samples) -> Iterator[KeyUp]:
        samples = np.concatenate([self._spare, samples])
        levels = decibels(samples)
        self._spare = samples[len(levels) * FRAME :]
        for n, level in enumerate(levels.tolist()):
            yield from self._step(samples[n * FRAME : (n + 1) * FRAME], level)

    def flush(self) -> Iterator[KeyUp]:
        # The last part of a frame may hold the end of an MDC burst.
        yield from self.feed(np.zeros(-len(self._spare) % FRAME, np.float32))
        yield from self._unkey()

    def _unkey(self) -> Iterator[KeyUp]:
        if whole := self.so_far():
            yield whole
        self._held = self._held[max(len(self._held) - min(self._quiet, _LEAD_IN), 0) :]
        self._loud, self._continues = 0, False

    def _cut(self, length: int) -> KeyUp:
        start = (self._position - len(self._held)) / _PER_SECOND
        return KeyUp(start, np.concatenate(self._held[:length]), self._continues)

    def _step(self, frame: Samples, level: float) -> Iterator[KeyUp]:
        self._position += 1
        self._held.append(frame)
        if not self._squelched:
            self._track_floor(level)
        if level > self._floor + _ABOVE_FLOOR_DB:
            self._loud, self._quiet, self._silent = self._loud + 1, 0, 0
        else:
            self._quiet += 1
            self._silent = self._silent + 1 if level < _SILENCE_DB - 10 else 0
        if not self._loud:
            del self._held[:-_LEAD_IN]
        elif self._quiet >= _HANG or self._silent >= _HANG_SQUELCHED:
            yield from self._unkey()
        elif len(self._held) >= _LONGEST:
            self._continues = True
            whole = self._cut(len(self._held))
            pause = quietest(whole.audio, len(whole.audio) - 5 * RATE, len(whole.audio))
            yield self._cut(pause // FRAME)
            del self._held[: (pause - _OVERLAP) // FRAME]

    def _track_floor(self, level: float) -> None:
        """Hiss or hum is whatever the level keeps coming back to, for longer than any speech does."""
        self._levels.append(level)
        if self._position % 10 == 0 and len(self._levels) >= _PER_SECOND:
            levels = np.fromiter(self._levels, float)
            windows = levels[len(levels) % 25 :].reshape(-1, 25)
            means, steady = windows.mean(axis=1), windows.std(axis=1) < 2
            # Until a steady second has been heard, the audio may have begun in the middle of speech.
            quiet = steady & (means < means.min() + 2)
            if means.min() < self._floor or (quiet[1:] & quiet[:-1]).any():
                self._floor = max(float(means.min()), _SILENCE_DB - _ABOVE_FLOOR_DB)
