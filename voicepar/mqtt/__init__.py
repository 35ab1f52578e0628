"""MQTT: events and retained state out, commands in, and a broker for those who have none."""

from voicepar.mqtt.broker import embedded_broker
from voicepar.mqtt.link import DRILL_PREFIX, PREFIX, Link

__all__ = ["DRILL_PREFIX", "PREFIX", "Link", "embedded_broker"]
