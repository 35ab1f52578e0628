"""Everything that can happen. State is the fold of these, and they are what MQTT carries."""

from typing import Annotated, Literal

from pydantic import Field, TypeAdapter

from voicepar.department import Passport
from voicepar.incident.values import AlertKind, Conditions, Evidence, Moment, Outcome, Rule, Scope, Status, Value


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


class Heard(Base):
    """A transmission. `at` is when it began."""

    type: Literal["transmission"] = "transmission"
    text: str
    radio: str | None
    unit: str | None
    """The radio's unit or, with no radio ID, the one that the speaker named as their own."""
    member: str | None
    seconds: float = 0
    talkgroup: str = ""
    clip: str | None = None
    emergency: bool = False
    unheard: bool = False
    """Someone spoke, but `text` cannot be trusted."""
    kinds: tuple[str, ...] = ()
    """The kinds of finding in it."""
    location: str | None = None
    """Where the speaker said they were."""
    contrary: bool = False
    """It holds something that a read-back must not overrule."""
    from_command: bool = False
    may_be_par: bool = False
    """It was a PAR, or too garbled to tell, so a read-back can rest on it."""
    apart: bool = False
    """The speaker is away from the crew, as a driver at the pump is, and does not answer for it."""
    to: tuple[str, ...] = ()
    """The units that it gave an order, or asked something other than a PAR."""
    goes_ahead: bool = False
    """It only invited the caller to speak."""


class ServiceStarted(Base):
    """voicepar is listening again."""

    type: Literal["service.started"] = "service.started"
    deaf_since: Moment | None
    """When it was last known to be listening. Null the first time."""


class RosterLoaded(Base):
    """A shift's roster. Crews already at an incident keep their passports."""

    type: Literal["roster.loaded"] = "roster.loaded"
    passports: tuple[Passport, ...]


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


class Undone(Base):
    """All that a command changed is as it was. The events just before this one say what that is."""

    type: Literal["command.undone"] = "command.undone"
    of: str
    """The `act` of that command's events."""


class Departure(Base):
    """Something was done otherwise than the profile says."""

    type: Literal["departure"] = "departure"
    rule: Rule
    unit: str | None
    evidence: Evidence


class UnitJoined(Base):
    type: Literal["unit.joined"] = "unit.joined"
    unit: str
    passport: Passport


class UnitLeft(Base):
    """Released, or merged into another passport. A released unit still owes any PAR already asked for."""

    type: Literal["unit.left"] = "unit.left"
    unit: str
    reason: str


class UnitAssigned(Base):
    type: Literal["unit.assigned"] = "unit.assigned"
    unit: str
    assignment: str | None
    in_transit: bool = False
    supervises: bool = False
    """It is in charge of the assignment, and may give a PAR for it."""
    inside: bool = False
    """The assignment is in the hazard zone."""


class UnitLocated(Base):
    """Command or a supervisor said where the unit is, or is to work."""

    type: Literal["unit.located"] = "unit.located"
    unit: str
    location: str


class UnitEntered(Base):
    """It went into the hazard zone."""

    type: Literal["unit.entered"] = "unit.entered"
    unit: str
    entry_point: str | None


class UnitExited(Base):
    """It is out of the hazard zone."""

    type: Literal["unit.exited"] = "unit.exited"
    unit: str
    side: str | None = None


class UnitCalled(Base):
    """Someone called the unit by name. `at` is when the call ended."""

    type: Literal["unit.called"] = "unit.called"
    unit: str
    for_par: bool
    alone: bool
    """No other unit was called with it, so a nameless reply is its reply."""
    asks: Literal["whole", "missing"] | None = None
    """A question that takes a yes or a no: whether the crew is whole, or whether anyone is missing."""
    count: int | None = None
    """The number of people in the question, as in "do you have all four?"."""
    caller: str | None = None


class UnitReported(Base):
    """A PAR or a short crew that answers no roll call. It is the unit's last contact."""

    type: Literal["unit.reported"] = "unit.reported"
    unit: str
    status: Status
    count: int | None
    evidence: Evidence


class UnitStatus(Base):
    type: Literal["unit.status"] = "unit.status"
    roll_call: int
    unit: str
    status: Status
    count: int | None
    evidence: Evidence


class UnitReset(Base):
    """The unit's answer no longer stands. Only what is said from `at` on can replace it."""

    type: Literal["unit.reset"] = "unit.reset"
    roll_call: int
    unit: str
    reason: str


class PassportChanged(Base):
    """With no incident, the change is to the roster."""

    type: Literal["passport.changed"] = "passport.changed"
    unit: str
    passport: Passport


class PassportHanded(Base):
    type: Literal["passport.handed"] = "passport.handed"
    unit: str
    to: str


class PassportReceived(Base):
    type: Literal["passport.received"] = "passport.received"
    unit: str
    holder: str


class RollCallDue(Base):
    """`at` is the moment of the trigger. Answers before it are stale."""

    type: Literal["roll_call.due"] = "roll_call.due"
    reason: str
    """`timer`, `command`, or one of the profile's triggers."""
    units: tuple[str, ...]
    scope: Scope
    minutes: int | None = None
    """For a timer, which one."""


class RollCallWithdrawn(Base):
    """A person decided that the roll calls due are not needed."""

    type: Literal["roll_call.withdrawn"] = "roll_call.withdrawn"


class RollCallStarted(Base):
    """`at` is when it was asked for. Nothing said before that answers it."""

    type: Literal["roll_call.started"] = "roll_call.started"
    roll_call: int
    """Counts from 1 in each incident."""
    expected: tuple[str, ...]
    everyone: bool
    """Units that join later are expected too."""
    reason: str
    due_since: Moment | None = None
    excused: tuple[str, ...] = ()
    """Units not asked, for as long as they stay out of the hazard zone."""


class RollCallChanged(Base):
    """Who is expected changed. If the roll call had ended, it is open again."""

    type: Literal["roll_call.changed"] = "roll_call.changed"
    roll_call: int
    reason: str
    added: tuple[str, ...] = ()
    removed: tuple[str, ...] = ()
    everyone: bool = False


class RollCallCompleted(Base):
    type: Literal["roll_call.completed"] = "roll_call.completed"
    roll_call: int
    outcome: Outcome
    accounted: tuple[str, ...]
    unaccounted: tuple[str, ...]
    everyone: bool = True
    """False if only some units were asked, so that `complete` says nothing of the others."""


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


Event = (
    Heard
    | ServiceStarted
    | RosterLoaded
    | IncidentOpened
    | IncidentChanged
    | IncidentClosed
    | IncidentReopened
    | TimeMark
    | SizeUpDue
    | ConditionReported
    | Undone
    | Departure
    | UnitJoined
    | UnitLeft
    | UnitAssigned
    | UnitLocated
    | UnitEntered
    | UnitExited
    | UnitCalled
    | UnitReported
    | UnitStatus
    | UnitReset
    | PassportChanged
    | PassportHanded
    | PassportReceived
    | RollCallDue
    | RollCallWithdrawn
    | RollCallStarted
    | RollCallChanged
    | RollCallCompleted
    | AlertRaised
    | AlertUpdated
    | AlertAcknowledged
    | AlertEscalated
    | AlertCleared
)
EVENTS: TypeAdapter[Event] = TypeAdapter(Annotated[Event, Field(discriminator="type")])


def parse_event(text: str | bytes) -> Event:
    return EVENTS.validate_json(text)
