"""Where radio audio comes from. A feed is an async context manager, and an async iterator of transmissions."""

from voicepar.feeds.feed import Feed, Surroundings
from voicepar.feeds.recorded import folder, sdrtrunk_events, trunk_mqtt, upload  # noqa: F401
from voicepar.feeds.spec import make_feed
from voicepar.feeds.streamed import device, simplestream, stdin, udp, url  # noqa: F401

__all__ = ["Feed", "Surroundings", "make_feed"]
