"""The rules of accountability. Pure: no I/O, no clock and no threads. Inputs go in, events come out."""

from voicepar.incident.commands import Command, parse_command
from voicepar.incident.desk import Desk
from voicepar.incident.events import Event, parse_event
from voicepar.incident.fold import fold
from voicepar.incident.state import State

__all__ = ["Command", "Desk", "Event", "State", "fold", "parse_command", "parse_event"]
