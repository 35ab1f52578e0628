"""Receivers that send raw audio by UDP: OP25 and RTLSDR-Airband."""

import asyncio
import logging
import time
from typing import Any

import numpy as np

from voicepar.audio.files import from_pcm
from voicepar.common.network import Endpoint
from voicepar.errors import InputError
from voicepar.feeds.feed import Feed, Spec, Surroundings
from voicepar.feeds.streamed.inlet import Inlet

log = logging.getLogger(__name__)


class UdpFeed(Feed, asyncio.DatagramProtocol):
    def __init__(self, spec: Spec, surroundings: Surroundings) -> None:
        super().__init__(spec, surroundings)
        self.endpoint = Endpoint.parse(spec.target.removeprefix("//"))
        self.name, self.senders = f"{spec.kind}://{self.endpoint}", spec.senders
        """If any are given, the only hosts that are heard."""
        self._allowed: set[str] = set()

    async def open(self) -> None:
        for sender in self.senders:
            try:
                self._allowed |= {
                    str(found[4][0]) for found in await asyncio.get_running_loop().getaddrinfo(sender, None)
                }
            except (OSError, UnicodeError) as error:
                raise InputError(f"{self.name}: the sender {sender!r} cannot be found") from error
        if not (self.senders or self.endpoint.is_loopback):
            log.warning("Anyone who can reach %s can speak as any radio. Name its senders with #from=HOST", self.name)
        listener = self.endpoint.listen(self.name, udp=True)
        self._transport, _ = await asyncio.get_running_loop().create_datagram_endpoint(lambda: self, sock=listener)

    def close(self) -> None:
        self._transport.close()

    def datagram_received(self, data: bytes, sender: tuple[Any, ...]) -> None:
        try:
            if self.senders and sender[0].removeprefix("::ffff:") not in self._allowed:
                raise ValueError(f"a packet from {sender[0]}, which is not one of its senders")
            self.receive(data)
        except ValueError as error:
            self.skip(error)

    def receive(self, data: bytes) -> None:
        """Raises ValueError for a malformed packet."""
        raise NotImplementedError


class Op25(UdpFeed, kinds=("op25",)):
    OPTIONS = ("from",)

    def __init__(self, spec: Spec, surroundings: Surroundings) -> None:
        super().__init__(spec, surroundings)
        self._inlet = Inlet(self, 8000, squelched=True)

    def receive(self, data: bytes) -> None:
        if not data or len(data) % 2:
            raise ValueError(f"a packet of {len(data)} bytes is not 16-bit audio")
        if len(data) > 2:
            self._inlet.hear(from_pcm(data))
        else:
            # OP25 drops what is queued when it leaves a call early. It may hold a Mayday, so it is kept.
            self._inlet.end(fragment=data != b"\0\0")


class Airband(UdpFeed, kinds=("airband",)):
    OPTIONS = ("rate", "from")
    _CONTINUOUS_AFTER, _DEAD_AFTER = 5.0, 3.0

    def __init__(self, spec: Spec, surroundings: Surroundings) -> None:
        super().__init__(spec, surroundings)
        self._rate = spec.rate
        self._inlet: Inlet | None = None
        self._idle_audio = self._last_packet = 0.0
        self._continuous = False

    def receive(self, data: bytes) -> None:
        samples = np.frombuffer(data[: len(data) // 4 * 4], np.float32)
        if not len(samples) or len(data) % 4 or not (np.abs(samples) <= 16).all():
            raise ValueError(f"a packet of {len(data)} bytes is not 32-bit float audio")
        if not self._inlet or (not self._inlet.channel.keyed and len(data) in (4000, 8000) and not self._rate):
            # Each packet is an eighth of a second, so its size gives the rate.
            rate = self._rate or (8000 if len(data) == 4000 else 16_000)
            self._inlet = self._inlet if self._inlet and self._inlet.rate == rate else Inlet(self, rate, squelched=True)
        self._inlet.hear(samples)
        self._idle_audio = self._idle_audio + len(samples) / self._inlet.rate if not self._inlet.channel.keyed else 0
        self._continuous |= self._idle_audio > self._CONTINUOUS_AFTER
        self._last_packet, self.fault = time.monotonic(), None

    async def listen(self) -> None:
        """Only a receiver that sends through silence can be told dead from quiet."""
        while True:
            await asyncio.sleep(1)
            if self._continuous and time.monotonic() - self._last_packet > self._DEAD_AFTER:
                self.fault = "its continuous stream has stopped"
