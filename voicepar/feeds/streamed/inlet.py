"""What the feeds of raw, live samples share."""

import asyncio
import math
import threading
import time
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from voicepar.audio.resampling import Resampler
from voicepar.audio.transmission import Samples, Transmission
from voicepar.feeds.channel import LiveChannel
from voicepar.feeds.feed import Feed
from voicepar.feeds.streamed.catch_up import CatchUp

# P25 audio arrives in bursts 180 ms apart. Two missed in a row mean that the radio has unkeyed.
UNKEYED_AFTER = 0.4
_PAUSED_AFTER = 0.2
GAP: Samples = np.zeros(0, np.float32)
"""Stands among a source's blocks where audio was lost."""


class Inlet:
    """One stream of samples at any rate, which ends its key-up when they stop coming."""

    def __init__(self, feed: Feed, rate: int, squelched: bool, patience: float = UNKEYED_AFTER) -> None:
        self._feed, self.rate, self._patience = feed, rate, patience
        self._resampler = Resampler(rate)
        self.channel = LiveChannel(squelched)
        self._timer: asyncio.TimerHandle | None = None
        self.radio: str | None = None
        self.talkgroups: tuple[str, ...] = ()
        self.site = ""
        self.live_from = -math.inf
        """Audio dated before this was stored by the source, and may be of any age."""
        self.doubt: str | None = None
        self._never_stops = self._torn = False

    def hear(self, samples: Samples, arrived: float | None = None) -> None:
        self._feed.measure(samples)
        self._pass_on(self.channel.hear(self._resampler.feed(samples), arrived or time.time()))
        self._torn &= bool(self.channel.keyed)
        if self._timer:
            self._timer.cancel()
        self._timer = asyncio.get_running_loop().call_later(
            _PAUSED_AFTER + min(len(samples) / self.rate, 1), self._pause
        )

    def _pause(self) -> None:
        self._pass_on(self.channel.pause())
        self._timer = asyncio.get_running_loop().call_later(self._patience - _PAUSED_AFTER, self.end, self._never_stops)

    def end(self, fragment: bool = False) -> None:
        if self._timer:
            self._timer.cancel()
        self._pass_on(self.channel.hear(self._resampler.flush(), time.time()))
        self._pass_on(self.channel.end(fragment))

    async def follow(self, blocks: Callable[[], Iterator[Samples]], dead_after: float, buffered: bool = False) -> None:
        """Hear a source that should never stop. Whatever it was carrying when it does is a fragment."""
        self._never_stops, backlog = True, CatchUp(self.rate, self.hear)

        def hear(samples: Samples) -> None:
            self._feed.fault = self.doubt
            if samples is GAP:  # The word that was lost may have been "not".
                self._feed.dropped += 1
                self._torn = True
            else:
                (backlog.add if buffered else self.hear)(samples)

        try:
            await pump(blocks, hear, dead_after)
        finally:
            backlog.release()
            self.end(fragment=True)

    def _pass_on(self, found: Iterator[Transmission]) -> None:
        for one in found:
            one = one.doubted("it came from the stream's buffer, and may be old") if one.at < self.live_from else one
            one = replace(one, radio=one.radio or self.radio, doubt=self.doubt or one.doubt)
            one = replace(one, talkgroups=self.talkgroups, source=self.site, system=self.site)
            self._feed.put([replace(one, fragment=True) if self._torn and not one.partial else one])


async def pump(
    blocks: Callable[[], Iterator[Samples]], hear: Callable[[Samples], None], dead_after: float | None
) -> None:
    """Run a blocking source in a thread of its own, until it ends, fails or falls silent."""
    loop, stop = asyncio.get_running_loop(), threading.Event()
    queue: asyncio.Queue[Samples | Exception | None] = asyncio.Queue()
    room = threading.Semaphore(100)

    def send(item: Samples | Exception | None) -> None:
        while not stop.is_set():
            if room.acquire(timeout=0.5):
                loop.call_soon_threadsafe(queue.put_nowait, item)
                return

    def read() -> None:
        try:
            for block in blocks():
                send(block)
                if stop.is_set():
                    return
            send(None)
        except Exception as error:
            send(error)

    threading.Thread(target=read, daemon=True).start()  # A read that never returns must not hold up the exit.
    try:
        while True:
            async with asyncio.timeout(dead_after):
                item = await queue.get()
            room.release()
            if item is None:
                return
            if isinstance(item, Exception):
                raise item
            hear(item)
            await asyncio.sleep(0)  # A source with a backlog must not starve the timers.
    except TimeoutError:
        raise OSError(f"no audio has come for {dead_after:.0f} s") from None
    finally:
        stop.set()
