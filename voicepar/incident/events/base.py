"""What every event has."""

from typing import Literal

from voicepar.incident.values import Moment, Value


class Base(Value):
    v: Literal[1] = 1
    id: str = ""
    """Unique. A subscriber drops a repeat by it."""
    type: str
    at: Moment = 0
    t: float = 0
    """Seconds into the incident, or 0 with no incident."""
    incident: str | None = None
    drill: bool = False
    by: str | None = None
    """The person whose command caused it."""
    act: str | None = None
    """The ID of that command's first event."""
    command_id: str | None = None
    """The `id` that the command was given."""
