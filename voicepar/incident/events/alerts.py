"""An alert, from being raised to being cleared."""

from typing import Literal

from voicepar.incident.events.base import Base
from voicepar.incident.values import AlertKind, Evidence


class AlertRaised(Base):
    """Sent again with the same `alert` when a doubtful alert becomes firm, or a cleared one is reopened."""

    type: Literal["alert.raised"] = "alert.raised"
    alert: str
    kind: AlertKind
    unit: str | None = None
    member: str | None = None
    members: tuple[str, ...] = ()
    radio: str | None = None
    last_known: str | None = None
    message: str = ""
    evidence: Evidence | None = None
    talkgroup: str = ""
    involves: tuple[str, ...] = ()
    """Other units that may be the one in trouble. They cannot be PAR either."""
    reported: bool = False
    """For `missing_crew`: the crew said so itself, so only a person can clear it."""
    subject: str | None = None
    """For `system`: what is at fault."""
    call_sign: str | None = None
    """For `unknown_unit`: the name to check in."""
    people: int | None = None
    """For `unknown_unit`: how many it said it has."""


class AlertUpdated(Base):
    """More was said about an open alert."""

    type: Literal["alert.updated"] = "alert.updated"
    alert: str
    evidence: Evidence
    last_known: str | None = None
    clear_proposed: bool = False
    """Someone said on the air that it is over. It stays open until a person clears it."""


class AlertDetailed(Base):
    """A line of a Mayday's worksheet was filled, from the radio or by hand. Null leaves a line as it was."""

    type: Literal["alert.detailed"] = "alert.detailed"
    alert: str
    last_known: str | None = None
    air: str | None = None
    needs: str | None = None


class AlertAcknowledged(Base):
    type: Literal["alert.acknowledged"] = "alert.acknowledged"
    alert: str
    evidence: Evidence


class AlertEscalated(Base):
    type: Literal["alert.escalated"] = "alert.escalated"
    alert: str


class AlertCleared(Base):
    type: Literal["alert.cleared"] = "alert.cleared"
    alert: str
    reason: str


AlertEvent = AlertRaised | AlertUpdated | AlertDetailed | AlertAcknowledged | AlertEscalated | AlertCleared
