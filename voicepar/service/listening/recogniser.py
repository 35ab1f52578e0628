"""Works through the backlog, finding the words of each transmission."""

import asyncio
import logging
from collections import deque

import numpy as np

from voicepar.audio.transmission import RATE, Samples
from voicepar.common.waiting import is_set_within
from voicepar.errors import InputError
from voicepar.incident import Desk
from voicepar.journal import Clips
from voicepar.service.listening.backlog import Backlog, Job
from voicepar.speech import Hints
from voicepar.speech.transcript import Transcript
from voicepar.speech.worker import Worker

log = logging.getLogger(__name__)

_NO_SYLLABLE = RATE // 25


class Recogniser:
    def __init__(self, worker: Worker, clips: Clips, desk: Desk) -> None:
        self._worker, self._clips, self._desk = worker, clips, desk
        self._heard_early: deque[tuple[Samples, Transcript]] = deque(maxlen=8)

    async def work_through(self, backlog: Backlog) -> None:
        while True:
            await self._worker.keep_alive()
            backlog.arrival.clear()
            if job := backlog.next():
                job.finish(await self._transcribe(job))
                await asyncio.sleep(0)  # Its words may tell who speaks next.
            else:
                await is_set_within(1, backlog.arrival)

    async def _transcribe(self, job: Job) -> Transcript:
        if job.transmission.audio is None:
            try:
                job.transmission = await asyncio.to_thread(self._clips.load, job.transmission)
            except InputError as error:
                log.warning("%s", error)
                return Transcript()
        audio = job.transmission.audio
        assert audio is not None
        for heard, transcript in self._heard_early:
            if 0 <= len(audio) - len(heard) <= _NO_SYLLABLE and np.array_equal(audio[: len(heard)], heard):
                return transcript
        transcript = await self._worker.transcribe(audio, Hints(tuple(self._desk.likely_units(job.transmission)[:200])))
        if job.transmission.partial and transcript.words:
            self._heard_early.append((audio, transcript))
        return transcript
