"""One channel's audio, live or recorded, turned into transmissions with their MDC-1200 IDs."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from voicepar.audio.keyups import KeyUp, KeyUpDetector
from voicepar.audio.mdc import Burst, find_bursts
from voicepar.audio.transmission import RATE, Samples, Transmission
from voicepar.audio.voice import may_be_speech, without_signalling

_ID_CARRIES = 2.0
_PARTIAL_EVERY, _PARTIAL_LENGTH = 4.0, 7 * RATE
# Two Maydays fit well inside a glimpse, and the recogniser is through one before the next.
_FIRST_GLIMPSE, _GLIMPSE_EVERY, _GLIMPSE_LENGTH = 1.2, 0.55, round(2.8 * RATE)
_BURST_WINDOW, _BURST_STEP = round(0.25 * RATE), round(0.015 * RATE)


class Channel:
    """Gives times in seconds from the start of its audio."""

    def __init__(self, squelched: bool = False) -> None:
        self._detector = KeyUpDetector(squelched)
        self._announced: tuple[str, float] | None = None

    def feed(self, samples: Samples) -> Iterator[Transmission]:
        for key_up in self._detector.feed(samples):
            yield from self._identify(key_up)

    def flush(self) -> Iterator[Transmission]:
        for key_up in self._detector.flush():
            yield from self._identify(key_up)

    def cut(self, blocks: Iterable[Samples]) -> Iterator[Transmission]:
        for block in blocks:
            yield from self.feed(block)
        yield from self.flush()

    def _identify(self, key_up: KeyUp) -> Iterator[Transmission]:
        """A burst at the start of a transmission names what follows it, and one at the end what came before."""
        announced, self._announced = self._announced, None
        radio = announced[0] if announced and key_up.start - announced[1] < _ID_CARRIES else None
        start = 0.0
        bursts = find_bursts(key_up.audio)
        for burst in bursts:
            if burst.ends_transmission and burst.sender:
                # Two IDs on one stretch of voice mean two talkers, and no way to tell them apart.
                talker = burst.sender if radio in (None, burst.sender) else None
                yield from self._voice(key_up, start, burst.end, talker, key_up.fragment or not talker)
                radio, start = None, burst.end
            elif burst.sender:
                yield from self._voice(key_up, start, burst.start, radio, key_up.fragment)
                # An alarm is sent with no voice, so whoever speaks next may be anyone.
                radio, start = None if burst.is_emergency and burst.arg & 1 else burst.sender, burst.start
                if burst.is_emergency:
                    yield from self._alarm(burst, key_up.start)
        end = len(key_up.audio) / RATE
        last = list(self._voice(key_up, start, end, radio, key_up.fragment))
        yield from last
        if radio and (key_up.fragment or (bursts and not last)):
            self._announced = radio, key_up.start + end

    def _alarm(self, burst: Burst, offset: float) -> Iterator[Transmission]:
        yield Transmission(offset + burst.start, radio=burst.sender, emergency=True)

    def _voice(
        self, key_up: KeyUp, start: float, end: float, radio: str | None, fragment: bool
    ) -> Iterator[Transmission]:
        audio = key_up.audio[round(start * RATE) : round(end * RATE)]
        if may_be_speech(without_signalling(audio)):
            yield Transmission(key_up.start + start, audio, radio=radio, fragment=fragment)


class LiveChannel(Channel):
    """Gives times of day, and does not wait for a key-up to end before an alarm or a Mayday in it."""

    def __init__(self, squelched: bool = False) -> None:
        super().__init__(squelched)
        self._recent = np.zeros(0, np.float32)
        self._unsearched = 0
        self._alarms: dict[str | None, float] = {}
        self._origin: float | None = None
        self._free_from = -math.inf
        self._next_partial, self._next_glimpse = _PARTIAL_EVERY, _FIRST_GLIMPSE
        self._paused = False

    @property
    def keyed(self) -> float:
        return self._detector.keyed

    def hear(self, samples: Samples, now: float) -> Iterator[Transmission]:
        """`now` is when the last of these samples arrived."""
        for start in range(0, len(samples), _BURST_WINDOW // 4):
            block = samples[start : start + _BURST_WINDOW // 4]
            yield from self._dated(list(self.feed(block)))
            if self.keyed:
                if self._origin is None:
                    # Audio that comes faster than it was spoken must still keep its order.
                    began = max(now - (len(samples) - start - len(block)) / RATE - self.keyed, self._free_from)
                    self._origin = began - (self._detector.seconds - self.keyed)
                yield from self._early_alarms(block, self._origin)
        paused, self._paused = self._paused, self._detector.pauses
        if self._paused:
            yield from () if paused else self.pause()
        elif self.keyed >= self._next_partial:
            self._next_partial = self.keyed + _PARTIAL_EVERY
            yield from self._so_far(_PARTIAL_LENGTH, glimpse=False)
        elif self.keyed >= self._next_glimpse:
            yield from self._so_far(_GLIMPSE_LENGTH, glimpse=True)

    def pause(self) -> Iterator[Transmission]:
        """If this proves to be the end, the words are ready by the time that it is known."""
        yield from self._so_far(_PARTIAL_LENGTH if self.keyed * RATE < _PARTIAL_LENGTH else _GLIMPSE_LENGTH, True)

    def _so_far(self, length: int, glimpse: bool) -> Iterator[Transmission]:
        if self._origin is not None and (so_far := self._detector.so_far()):
            self._next_glimpse = self.keyed + _GLIMPSE_EVERY
            starts = [b.sender for b in find_bursts(so_far.audio[:RATE]) if b.sender and not b.ends_transmission]
            at, radio = self._origin + so_far.start, next(iter(starts), None)
            yield Transmission(at, so_far.audio[-length:], radio=radio, partial=True, glimpse=glimpse)

    def end(self, fragment: bool = False) -> Iterator[Transmission]:
        """The source says, or its silence shows, that the radio has unkeyed."""
        yield from self._dated([replace(found, fragment=found.fragment or fragment) for found in self.flush()])

    def _dated(self, found: list[Transmission]) -> Iterator[Transmission]:
        for transmission in found:
            at = (self._origin or 0) + transmission.at
            self._free_from = max(self._free_from, at + transmission.seconds)
            yield replace(transmission, at=at)
        if found or not self.keyed:
            self._next_partial, self._next_glimpse = self.keyed + _PARTIAL_EVERY, self.keyed + _FIRST_GLIMPSE
        if not self.keyed:
            self._origin = None

    def _early_alarms(self, block: Samples, origin: float) -> Iterator[Transmission]:
        self._recent = np.concatenate([self._recent, block])[-_BURST_WINDOW:]
        self._unsearched += len(block)
        if self._unsearched >= _BURST_STEP:
            self._unsearched = 0
            offset = self._detector.seconds - len(self._recent) / RATE
            for burst in find_bursts(self._recent):
                if burst.is_emergency:
                    yield from (replace(alarm, at=origin + alarm.at) for alarm in self._alarm(burst, offset))

    def _alarm(self, burst: Burst, offset: float) -> Iterator[Transmission]:
        """Each burst is found several times: as it arrives, and again when its key-up ends."""
        if offset + burst.end > self._alarms.get(burst.sender, -math.inf) + 0.1:
            self._alarms[burst.sender] = offset + burst.end
            yield from super()._alarm(burst, offset)
