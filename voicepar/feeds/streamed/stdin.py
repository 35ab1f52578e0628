"""Raw 16-bit mono on standard input, as from `rtl_fm` or `sox`."""

import os
from collections.abc import Iterator

from voicepar.audio.files import from_pcm
from voicepar.audio.transmission import Samples
from voicepar.feeds.feed import Feed, Spec, Surroundings
from voicepar.feeds.streamed.inlet import Inlet, pump


class Stdin(Feed, kinds=("stdin",)):
    OPTIONS = ("rate",)

    def __init__(self, spec: Spec, surroundings: Surroundings) -> None:
        super().__init__(spec, surroundings)
        assert spec.rate
        self._rate = spec.rate

    async def listen(self) -> None:
        # A pipe is written in blocks, which at 8 kHz can be half a second apart.
        inlet = Inlet(self, self._rate, squelched=False, patience=0.6)
        await pump(_blocks, inlet.hear, dead_after=None)
        inlet.end()
        self.fault = "standard input has closed"


def _blocks() -> Iterator[Samples]:
    spare = b""
    while data := os.read(0, 8192):
        data = spare + data
        spare = data[len(data) // 2 * 2 :]
        yield from_pcm(data)
