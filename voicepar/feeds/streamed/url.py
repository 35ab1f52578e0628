"""An HTTP or RTSP stream, such as Icecast or a radio-over-IP gateway gives."""

import re
import ssl
import time
from collections.abc import Iterator
from urllib.parse import urlsplit

import av
import certifi

from voicepar.audio.files import decoded
from voicepar.audio.sides import Sides
from voicepar.audio.transmission import RATE, Samples
from voicepar.feeds.feed import Feed, Spec, Surroundings
from voicepar.feeds.streamed.inlet import GAP, Inlet

_DEAD_AFTER = 10.0
# A key-up is dated from a little before its voice.
_LEAD_IN = 0.5
_MOST_DAMAGED_IN_A_ROW = 100
_TWO_SIDES = "its left and right carry different traffic; choose one with #channel="
_PLAYLIST = re.compile(r"\.(m3u|pls|xspf|asx)$", re.IGNORECASE)
_OPTIONS = {
    "protocol_whitelist": "http,https,tls,tcp,udp,rtp,crypto",
    "rtsp_transport": "tcp",
    "tls_verify": "1",
    # By default FFmpeg studies five seconds before it gives any audio.
    "analyzeduration": "100000",
    "probesize": "2048",
}


class Stream(Feed, kinds=("http", "https", "rtsp")):
    OPTIONS = ("channel",)

    def __init__(self, spec: Spec, surroundings: Surroundings) -> None:
        super().__init__(spec, surroundings)
        self._url, self._channel, self._sides = f"{spec.kind}:{spec.target}", spec.channel, Sides()
        parts = urlsplit(self._url)
        self._shown = f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path}"
        self.name = self._shown + (f" channel {spec.channel}" if spec.channel else "")

    async def listen(self) -> None:
        inlet = Inlet(self, RATE, squelched=False, patience=2.0)
        await inlet.follow(lambda: self._blocks(inlet), _DEAD_AFTER, buffered=True)
        raise OSError("the stream has ended")

    def _blocks(self, inlet: Inlet) -> Iterator[Samples]:
        # PyAV's own build looks for certificates only where Red Hat keeps them.
        options = _OPTIONS | {"ca_file": ssl.get_default_verify_paths().cafile or certifi.where()}
        inlet.live_from = time.time() - _LEAD_IN
        with av.open(self._url, "r", options=options, timeout=_DEAD_AFTER, metadata_errors="replace") as container:
            if not container.streams.audio:
                raise OSError("the stream has no audio")
            losses: list[Samples] = []
            for block in decoded(_frames(container, losses), self._channel, self._sides):
                inlet.doubt = _TWO_SIDES if self._sides.differ else None
                yield from (*losses, block)
                losses.clear()

    def explain(self, error: Exception) -> str:
        if _PLAYLIST.search(self._shown) and not isinstance(error, ConnectionError):
            return "it is a playlist. Give the address of the stream that is written inside it"
        return super().explain(error).replace(self._url, self._shown)


def _frames(container: "av.container.InputContainer", losses: list[Samples]) -> Iterator[av.AudioFrame]:
    for packet in container.demux(audio=0):
        try:
            yield from (frame for frame in packet.decode() if isinstance(frame, av.AudioFrame))
        except av.FFmpegError:
            losses.append(GAP)
            if len(losses) > _MOST_DAMAGED_IN_A_ROW:
                raise
