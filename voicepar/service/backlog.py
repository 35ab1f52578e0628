"""Transmissions waiting for the recogniser.

They take effect in the order that they came, except that a call for help takes effect at once. Once the
oldest has waited a while, every second turn goes to the newest, so that a Mayday does not queue.
"""

import asyncio
import time
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field

from voicepar.audio.transmission import Transmission
from voicepar.speech.transcript import Transcript

_BEHIND = 3
_ALARM_LASTS = 60.0


@dataclass(eq=False)
class Job:
    transmission: Transmission
    arrived: float = field(default_factory=time.monotonic)
    transcript: Transcript | None = None


class Backlog:
    def __init__(self) -> None:
        self._jobs: deque[Job] = deque()
        self._partials: dict[tuple[str, tuple[str, ...]], Job] = {}
        self._alarms: dict[str | None, float] = {}
        self._newest_next = self._partial_next = True
        self.arrival = asyncio.Event()

    def __len__(self) -> int:
        return len(self._jobs)

    @property
    def age(self) -> float:
        return time.monotonic() - self._jobs[0].arrived if self._jobs else 0.0

    @property
    def seconds_held(self) -> float:
        return sum(job.transmission.seconds for job in self._jobs)

    def add(self, transmission: Transmission) -> None:
        channel = (transmission.source, transmission.talkgroups)
        if transmission.partial:
            waiting = self._partials.get(channel)
            if not (transmission.glimpse and waiting and not waiting.transmission.glimpse):
                self._partials[channel] = Job(transmission)
        else:
            self._partials.pop(channel, None)
            self._jobs.append(Job(transmission))
        self.arrival.set()

    def favour(self, radio: str | None) -> None:
        """Its emergency button was pressed, so what it says next is heard first."""
        now = time.monotonic()
        self._alarms = {other: at for other, at in self._alarms.items() if now - at < _ALARM_LASTS} | {radio: now}

    def next(self) -> Job | None:
        waiting = [job for job in self._jobs if job.transcript is None]
        for job in waiting:
            if (
                job.transmission.radio
                and 0 <= job.arrived - self._alarms.get(job.transmission.radio, -1e9) < _ALARM_LASTS
            ):
                return job
        if self._partials and (self._partial_next or not waiting):
            self._partial_next = False
            return self._partials.pop(next(iter(self._partials)))
        self._partial_next = True
        if len(waiting) < _BEHIND:
            self._newest_next = True
            return next(iter(waiting), None)
        newest, self._newest_next = self._newest_next, not self._newest_next
        return waiting[-1 if newest else 0]

    def oldest(self) -> Job:
        return self._jobs[0]

    def ready(self) -> Iterator[Job]:
        """Take out the recognised jobs that nothing older is ahead of."""
        while self._jobs and self._jobs[0].transcript is not None:
            yield self._jobs.popleft()
