"""What happens to an incident as a whole."""

from typing import Literal

from voicepar.incident.events.base import Base
from voicepar.incident.values import Conditions, Evidence, Rule


class IncidentOpened(Base):
    type: Literal["incident.opened"] = "incident.opened"
    conditions: Conditions
    profile: str


class IncidentChanged(Base):
    """Command, strategy or another condition changed. It carries them all."""

    type: Literal["incident.changed"] = "incident.changed"
    conditions: Conditions


class IncidentClosed(Base):
    type: Literal["incident.closed"] = "incident.closed"
    reason: str


class IncidentReopened(Base):
    type: Literal["incident.reopened"] = "incident.reopened"


class TimeMark(Base):
    type: Literal["time_mark"] = "time_mark"
    minutes: int


class SizeUpDue(Base):
    type: Literal["size_up.due"] = "size_up.due"


class ConditionReported(Base):
    """News of the fire or of a crew, such as a collapse, a victim or a dead radio."""

    type: Literal["condition"] = "condition"
    condition: str
    unit: str | None
    evidence: Evidence


class Departure(Base):
    """Something was done otherwise than the profile says."""

    type: Literal["departure"] = "departure"
    rule: Rule
    unit: str | None
    evidence: Evidence


IncidentEvent = (
    IncidentOpened
    | IncidentChanged
    | IncidentClosed
    | IncidentReopened
    | TimeMark
    | SizeUpDue
    | ConditionReported
    | Departure
)
