"""Where radio audio comes from. A feed is an async context manager, and an async iterator of transmissions."""

from voicepar.feeds.feed import Feed, Surroundings
from voicepar.feeds.spec import make_feed

__all__ = ["Feed", "Surroundings", "make_feed"]
