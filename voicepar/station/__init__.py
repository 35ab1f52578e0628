"""Runs the rules on a clock, live or in a replay, and shows the state by topic to whoever watches."""

from voicepar.station.station import Station, Update

__all__ = ["Station", "Update"]
