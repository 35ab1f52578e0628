"""Everything that can happen. State is the fold of these, and they are what MQTT carries."""
# ruff: noqa: F403, F405

from typing import Annotated

from pydantic import Field, TypeAdapter

from voicepar.incident.events.alerts import *
from voicepar.incident.events.incidents import *
from voicepar.incident.events.roll_calls import *
from voicepar.incident.events.service import *
from voicepar.incident.events.units import *

Event = ServiceEvent | IncidentEvent | UnitEvent | RollCallEvent | AlertEvent
EVENTS: TypeAdapter[Event] = TypeAdapter(Annotated[Event, Field(discriminator="type")])


def parse_event(text: str | bytes) -> Event:
    return EVENTS.validate_json(text)
