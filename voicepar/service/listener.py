"""Takes transmissions from the feeds, through the recogniser, to the station."""

import asyncio
import logging
from collections import deque
from collections.abc import Collection
from dataclasses import replace
from functools import partial

import numpy as np

from voicepar.audio.transmission import RATE, Samples, Transmission
from voicepar.common.waiting import is_set_within
from voicepar.errors import InputError
from voicepar.feeds import Feed
from voicepar.feeds.copies import Copies
from voicepar.incident.rules.incidents import on_talkgroups
from voicepar.journal import Clips
from voicepar.service.backlog import Backlog, Job
from voicepar.service.clock import SteadyClock
from voicepar.service.systems import Systems
from voicepar.speech import Hints
from voicepar.speech.transcript import Transcript
from voicepar.speech.worker import Worker
from voicepar.station.station import Station

log = logging.getLogger(__name__)

MAX_BACKLOG = 2000
_MOST_SECONDS_IN_MEMORY = 600
_NO_SYLLABLE = RATE // 25


class Listener:
    def __init__(
        self, station: Station, clock: SteadyClock, clips: Clips, worker: Worker, talkgroups: Collection[str]
    ) -> None:
        """With `talkgroups`, traffic on any other is left to other services."""
        self._station, self._clock, self._clips, self._worker = station, clock, clips, worker
        self._talkgroups = talkgroups
        self._copies, self.systems = Copies(), Systems()
        self._heard_early: deque[tuple[Samples, Transcript]] = deque(maxlen=8)
        self.backlog = Backlog()
        self.disk_fault: str | None = None

    async def accept(self, transmission: Transmission, feed: Feed | None = None) -> None:
        """Returns once its audio is on disk."""
        if self._talkgroups and transmission.talkgroups:
            if not (ours := tuple(t for t in transmission.talkgroups if t in self._talkgroups)):
                return
            transmission = replace(transmission, talkgroups=ours)
        clip = None if transmission.audio is None or transmission.partial else Clips.name(transmission)
        transmission = replace(transmission, at=self._clock.from_wall(transmission.at), clip=clip)
        if transmission.partial:
            self.backlog.add(transmission)
            return
        incident = on_talkgroups(self._station.desk.state, transmission.talkgroups)
        told_apart = self._talkgroups or (incident and any(incident.conditions.talkgroups))
        if told_apart and not transmission.talkgroups:
            transmission = transmission.doubted("its talkgroup is unknown; a feed of one channel needs #talkgroup=")
        fresh = self._copies.first_hearing(transmission, incident.id if incident else None)
        if (
            feed
            and not feed.systems
            and (doubt := self.systems.doubt(feed.name, transmission, self._copies.one_system))
        ):
            fresh = fresh and fresh.doubted(doubt)
        if not fresh:
            return
        if not clip:
            self.backlog.favour(fresh.radio)
            self._station.emit(self._station.desk.hear(fresh, Transcript(voiced=False), self._clock.now()))
        elif not self._clips.path(clip):
            self._queue(await self._store(fresh))

    async def _store(self, transmission: Transmission) -> Transmission:
        try:
            async with asyncio.timeout(1):
                await asyncio.to_thread(self._clips.keep, transmission, pending=True)
        except TimeoutError:  # The write may yet land, and a restart knows it as heard only by its name.
            self.disk_fault = "Audio cannot be stored: the disk is not answering"
            return transmission
        except OSError as error:
            self.disk_fault = f"Audio cannot be stored: {error.strerror or error}"
            return replace(transmission, clip=None)
        self.disk_fault = None
        return transmission

    def _queue(self, transmission: Transmission) -> None:
        if not self.disk_fault and self.backlog.seconds_held > _MOST_SECONDS_IN_MEMORY:
            transmission = replace(transmission, audio=None)
        self.backlog.add(transmission)
        if len(self.backlog) > MAX_BACKLOG:
            self._recognised(self.backlog.oldest(), Transcript())

    async def run(self) -> None:
        while True:
            await self._worker.keep_alive()
            self.backlog.arrival.clear()
            if job := self.backlog.next():
                self._recognised(job, await self._transcribe(job))
            else:
                await is_set_within(1, self.backlog.arrival)

    async def _transcribe(self, job: Job) -> Transcript:
        if job.transmission.audio is None:
            try:
                job.transmission = await asyncio.to_thread(self._clips.load, job.transmission)
            except InputError as error:
                log.warning("%s", error)
                return Transcript()
        assert job.transmission.audio is not None
        audio = job.transmission.audio
        for heard, transcript in self._heard_early:
            if 0 <= len(audio) - len(heard) <= _NO_SYLLABLE and np.array_equal(audio[: len(heard)], heard):
                return transcript
        transcript = await self._worker.transcribe(
            audio, Hints(tuple(self._station.desk.likely_units(job.transmission)[:200]))
        )
        if job.transmission.partial and transcript.words:
            self._heard_early.append((audio, transcript))
        return transcript

    def _recognised(self, job: Job, transcript: Transcript) -> None:
        job.transcript = transcript
        ready = list(self.backlog.ready())
        if job not in ready:  # Out of its turn, only a call for help is taken from it.
            self._hear(replace(job.transmission, partial=True), transcript)
        for done in ready:
            self._hear(done.transmission, done.transcript or Transcript())
            if done.transmission.clip and self._station.journal:
                self._station.journal.afterwards(partial(self._clips.finish, done.transmission.clip))

    def _hear(self, transmission: Transmission, transcript: Transcript) -> None:
        try:
            if transcript.voiced:
                self._station.emit(self._station.desk.hear(transmission, transcript, self._clock.now()))
        except Exception:
            # The state may be half changed, so the service ends. Its next start must not meet the same end.
            if transmission.clip:
                self._clips.set_aside(transmission.clip)
            raise
