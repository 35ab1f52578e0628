"""A sound card, with a scanner or base radio on a cable."""

import asyncio
from collections.abc import Iterator

from voicepar.audio.transmission import Samples
from voicepar.errors import InputError
from voicepar.feeds.feed import Feed, Spec, Surroundings
from voicepar.feeds.streamed.inlet import GAP, Inlet
from voicepar.feeds.streamed.portaudio import Capture, Input, inputs

_DEAD_AFTER = 3.0


def find_input(name: str, found: list[Input]) -> Input:
    """By its number in `voicepar devices`, its whole name, or a part of its name."""
    fits = [d for d in found if name.casefold() in (str(d.index), d.name.casefold())]
    fits = fits or [d for d in found if name.casefold() in d.name.casefold()]
    if len(fits) != 1:
        listed = ", ".join(repr(device.name) for device in fits or found) or "none"
        raise InputError(
            f"{'several sound inputs fit' if fits else 'no sound input fits'} {name!r}; there are: {listed}"
        )
    return fits[0]


def lasting_name(device: Input, found: list[Input]) -> str:
    """Numbers change when a card is plugged in again. Names do not, but two cards of one model share theirs."""
    model = device.name.split(" (hw:")[0]
    return model if sum(model in other.name for other in found) == 1 else device.name


class Device(Feed, kinds=("device",)):
    OPTIONS = ("rate", "channel", "driver")

    def __init__(self, spec: Spec, surroundings: Surroundings) -> None:
        super().__init__(spec, surroundings)
        self._wanted, self._channel, self._rate, self._driver = spec.target, spec.channel or 1, spec.rate, spec.driver
        self.name += f" channel {self._channel}" if self._channel > 1 else ""

    async def open(self) -> None:
        found = await asyncio.to_thread(inputs, self._driver)
        device = find_input(self._wanted, found)
        if self._channel > device.channels:
            raise InputError(f"{device.name} has {device.channels} channels, so there is no channel {self._channel}")
        self._wanted = lasting_name(device, found) if self._wanted.isdigit() else self._wanted
        self._rate = self._rate or device.rate

    async def listen(self) -> None:
        assert self._rate
        inlet = Inlet(self, self._rate, squelched=False, patience=_DEAD_AFTER)
        await inlet.follow(self._blocks, _DEAD_AFTER)

    def _blocks(self) -> Iterator[Samples]:
        assert self._rate
        device = find_input(self._wanted, inputs(self._driver))
        with Capture(device, self._rate, self._driver, self._channel) as capture:
            while True:
                block, overflowed = capture.read()
                yield from [GAP] * overflowed
                yield block[:, self._channel - 1].copy()
