"""From `--feed SPEC` to a feed. Options follow a `#`, as in `device:USB#channel=2&talkgroup=101`."""

import re
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from voicepar.errors import InputError
from voicepar.feeds.device import Device
from voicepar.feeds.feed import Feed, Surroundings
from voicepar.feeds.folder import Folder
from voicepar.feeds.sdrtrunk_events import SdrtrunkEvents
from voicepar.feeds.simplestream import Simplestream
from voicepar.feeds.stdin import Stdin
from voicepar.feeds.stream import Stream
from voicepar.feeds.trunk_mqtt import TrunkMqtt
from voicepar.feeds.udp import Airband, Op25
from voicepar.feeds.upload import Upload
from voicepar.network import Endpoint
from voicepar.secret import secret
from voicepar.talkgroup import Talkgroups
from voicepar.textfile import validated

_KINDS = "device, simplestream, op25, airband, folder, upload, trunk-mqtt, sdrtrunk-events, http, rtsp or stdin"


class _Options(BaseModel):
    model_config = ConfigDict(extra="forbid")

    talkgroup: Annotated[Talkgroups, Field(min_length=1, max_length=1)] | None = None
    rate: Annotated[int, Field(ge=4000, le=384_000)] | None = None
    channel: Annotated[int, Field(ge=1)] = 1
    driver: Literal["sounddevice", "pyaudio"] = "sounddevice"


def make_feed(spec: str, surroundings: Surroundings) -> Feed:
    given = re.fullmatch(r"(.*)#(\w+=[^&#/]*(?:&\w+=[^&#/]*)*)", spec)
    fields = dict(pair.split("=", 1) for pair in given[2].split("&")) if given else {}
    spec = given[1] if given else spec
    kind, _, target = spec.partition(":")
    kind = kind.lower()
    if kind == "stdin":
        fields["rate"] = target
    # The rest of a spec may be a key or a password, so errors name only its kind.
    options = validated(_Options, fields, f"the {kind[:20]} feed")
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
            return Device(target, talkgroup, options.channel, options.rate, options.driver)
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
            return Stream(f"{kind}:{target}", talkgroup)
    raise InputError(f"{kind[:20]!r} does not give a feed: write KIND:WHERE, with a kind of {_KINDS}")
