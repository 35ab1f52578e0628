"""From `--feed SPEC` to a feed. Options follow a `#`, as in `device:USB#channel=2&talkgroup=101`."""

import re
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from voicepar.common.network import Endpoint
from voicepar.common.secret import secret
from voicepar.common.textfile import validated
from voicepar.department.talkgroup import Talkgroups
from voicepar.errors import InputError
from voicepar.feeds.feed import Feed, Surroundings
from voicepar.feeds.recorded.folder import Folder
from voicepar.feeds.recorded.sdrtrunk_events import SdrtrunkEvents
from voicepar.feeds.recorded.trunk_mqtt import TrunkMqtt
from voicepar.feeds.recorded.upload import Upload
from voicepar.feeds.streamed.device import Device
from voicepar.feeds.streamed.simplestream import Simplestream
from voicepar.feeds.streamed.stdin import Stdin
from voicepar.feeds.streamed.udp import Airband, Op25, UdpFeed
from voicepar.feeds.streamed.url import Stream

_KINDS = "device, simplestream, op25, airband, folder, upload, trunk-mqtt, sdrtrunk-events, http, rtsp or stdin"
# Every feed takes `talkgroup`.
_TAKEN_BY = {
    "rate": ("device", "simplestream", "airband", "stdin"),
    "channel": ("device", "http", "https", "rtsp"),
    "driver": ("device",),
    "system": ("simplestream", "folder", "upload", "trunk-mqtt"),
    "from": ("simplestream", "op25", "airband"),
}


class _Options(BaseModel):
    model_config = ConfigDict(extra="forbid")

    talkgroup: Annotated[Talkgroups, Field(min_length=1, max_length=1)] | None = None
    rate: Annotated[int, Field(ge=4000, le=384_000)] | None = None
    channel: Annotated[int, Field(ge=1)] | None = None
    system: Annotated[str, Field(min_length=1)] | None = None
    senders: Annotated[str, Field(min_length=1)] | None = Field(None, alias="from")
    driver: Literal["sounddevice", "pyaudio"] = "sounddevice"


def make_feed(spec: str, surroundings: Surroundings) -> Feed:
    given = re.fullmatch(r"(.*)#(\w+=[^&#/]*(?:&\w+=[^&#/]*)*)", spec)
    pairs = [pair.split("=", 1) for pair in given[2].split("&")] if given else []
    kind, _, target = (given[1] if given else spec).partition(":")
    kind = kind.lower()
    # The rest of a spec may be a key or a password, so errors name only its kind.
    what = f"the {kind[:20]} feed"
    pairs += [["rate", target]] if kind == "stdin" else []
    if len(fields := dict(pairs)) < len(pairs):
        raise InputError(f"{what} is given one of its options twice")
    options = validated(_Options, fields, what)
    feed = _make(kind, target, options, surroundings)
    for option in fields:
        if kind not in _TAKEN_BY.get(option, [kind]):
            raise InputError(f"{what} cannot honour `{option}`, which is for: {', '.join(_TAKEN_BY[option])}")
    feed.systems = _listed(options.system)
    if isinstance(feed, UdpFeed):
        feed.senders = _listed(options.senders)
    return feed


def _listed(names: str | None) -> tuple[str, ...]:
    return tuple(name.strip().casefold() for name in (names or "").split(",") if name.strip())


def _make(kind: str, target: str, options: _Options, surroundings: Surroundings) -> Feed:
    talkgroup = options.talkgroup[0] if options.talkgroup else None
    match kind:
        case "stdin" if options.rate:
            return Stdin(options.rate, talkgroup)
        case "upload":
            if key := target or secret("VOICEPAR_UPLOAD_KEY"):
                return Upload(key, talkgroup)
            raise InputError("the upload feed needs a key: give upload:KEY, or set VOICEPAR_UPLOAD_KEY")
        case _ if not target:
            pass
        case "device":
            return Device(target, talkgroup, options.channel or 1, options.rate, options.driver)
        case "simplestream":
            return Simplestream(Endpoint.parse(target.removeprefix("//")), talkgroup, options.rate)
        case "op25":
            return Op25(Endpoint.parse(target.removeprefix("//")), talkgroup)
        case "airband":
            return Airband(Endpoint.parse(target.removeprefix("//")), talkgroup, options.rate)
        case "folder":
            return Folder(Path(target).expanduser(), talkgroup, surroundings.since)
        case "sdrtrunk-events":
            return SdrtrunkEvents(Path(target).expanduser(), talkgroup, surroundings.since)
        case "trunk-mqtt" if surroundings.broker:
            return TrunkMqtt(target, surroundings.broker, talkgroup)
        case "http" | "https" | "rtsp":
            return Stream(f"{kind}:{target}", talkgroup, options.channel)
    raise InputError(f"{kind[:20]!r} does not give a feed: write KIND:WHERE, with a kind of {_KINDS}")
