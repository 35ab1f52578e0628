"""Decides which of the feeds' transmissions are this service's to hear, and stores their audio."""

import asyncio
from collections.abc import Collection
from dataclasses import replace

from voicepar.audio.transmission import Transmission
from voicepar.feeds import Feed
from voicepar.feeds.copies import Copies
from voicepar.incident import State
from voicepar.incident.rules.incidents import on_talkgroups
from voicepar.journal import Clips
from voicepar.service.clock import SteadyClock
from voicepar.service.listening.systems import Systems


class Intake:
    def __init__(self, clock: SteadyClock, clips: Clips, talkgroups: Collection[str]) -> None:
        """With `talkgroups`, traffic on any other is left to other services."""
        self._clock, self._clips, self.talkgroups = clock, clips, talkgroups
        self._copies, self.systems = Copies(), Systems()
        self.disk_fault: str | None = None

    def admit(self, transmission: Transmission, feed: Feed, state: State) -> Transmission | None:
        """Dated by the service's clock, with any doubt about its channel. None for another's, and for a copy."""
        if self.talkgroups and transmission.talkgroups:
            if not (ours := tuple(t for t in transmission.talkgroups if t in self.talkgroups)):
                return None
            transmission = replace(transmission, talkgroups=ours)
        clip = None if transmission.audio is None or transmission.partial else Clips.name(transmission)
        transmission = replace(transmission, at=self._clock.from_wall(transmission.at), clip=clip)
        if transmission.partial:
            return transmission
        incident = on_talkgroups(state, transmission.talkgroups)
        told_apart = self.talkgroups or (incident and any(incident.conditions.talkgroups))
        if told_apart and not transmission.talkgroups:
            transmission = transmission.doubted("its talkgroup is unknown; a feed of one channel needs #talkgroup=")
        fresh = self._copies.first_hearing(transmission, incident.id if incident else None)
        doubt = None if feed.systems else self.systems.doubt(feed.name, transmission, self._copies.one_system)
        if not fresh or (clip and self._clips.path(clip)):
            return None
        return fresh.doubted(doubt) if doubt else fresh

    async def store(self, transmission: Transmission, short_of_memory: bool) -> Transmission:
        """Returns once its audio is on disk, or the disk has failed."""
        if not transmission.clip or transmission.audio is None:
            return transmission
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
        return replace(transmission, audio=None) if short_of_memory else transmission
