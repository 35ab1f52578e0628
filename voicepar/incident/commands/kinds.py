"""What a person can tell voicepar, over MQTT or from the board."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, StringConstraints, TypeAdapter, ValidationError

from voicepar.common.textfile import explain
from voicepar.department import Member, RadioId
from voicepar.department.passport import Card, Name
from voicepar.department.talkgroup import Talkgroups
from voicepar.errors import InputError
from voicepar.incident.values import AlertKind

MAX_COMMAND_BYTES = 64 * 1024

Note = Annotated[str, StringConstraints(max_length=500)]
FewTalkgroups = Annotated[Talkgroups, Field(max_length=64)]


class Base(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", use_attribute_docstrings=True, coerce_numbers_to_str=True)

    id: Name | None = None
    """Echoed in the result."""
    by: Name
    """Who gives it, for the journal."""
    incident: Name | None = None
    """Needed only when more than one could be meant."""
    ask_first: bool = False
    """Refuse it, with `confirm` in the result, if it would do something that a person should be told of first."""


class Undo(Base):
    """Restores what a command changed."""

    command: Literal["undo"]
    of: Name
    """That command's `id`, or the first of the `events` in its result."""


class ForUnit(Base):
    unit: Name


class OpenIncident(Base):
    command: Literal["open_incident"]
    name: Name | None = None
    talkgroups: FewTalkgroups = ()
    units: Annotated[tuple[Name, ...], Field(max_length=500)] = ()
    """Checked in at once."""
    minutes_since_dispatch: Annotated[float, Field(ge=0, le=1440)] = 0


class CloseIncident(Base):
    command: Literal["close_incident", "reopen_incident"]


class SetConditions(Base):
    """Changes only what is given."""

    command: Literal["set_conditions"]
    name: Name | None = None
    talkgroups: FewTalkgroups | None = None
    strategy: Literal["offensive", "defensive"] | None = None
    air_restricted: bool | None = None
    under_control: bool | None = None
    entry_control: Name | None = None
    """The point of entry. An explicit null ends Entry Control."""
    minutes_since_dispatch: Annotated[float, Field(ge=0, le=1440)] | None = None


class TransferCommand(ForUnit):
    command: Literal["transfer_command"]
    accepted: bool = True
    """False only offers it. Transferring to the unit that has Command withdraws an offer."""


class StartRollCall(Base):
    command: Literal["start_roll_call"]
    units: Annotated[tuple[Name, ...], Field(max_length=500)] = ()
    """Everyone, if none is given."""


class RollCallOrder(Base):
    command: Literal["end_roll_call", "make_roll_call_due", "withdraw_roll_call_due"]


class RecordPar(ForUnit):
    """A PAR given face to face, or an unconfirmed one confirmed."""

    command: Literal["record_par"]
    count: Annotated[int, Field(ge=0, le=99)] | None = None
    roll_call: int | None = None
    """The roll call that the person was looking at. If another has begun since, it is refused."""
    note: Note | None = None


class UnitOrder(ForUnit):
    """`reject_par` also takes back a PAR that was recorded by mistake."""

    command: Literal["reject_par", "report_short", "release", "rejoin"]
    note: Note | None = None


class CheckIn(ForUnit):
    """A unit on the roster or in an `unknown_unit` alert or, with `members`, a make-up passport for anyone else."""

    command: Literal["check_in"]
    members: Annotated[tuple[Member, ...], Field(max_length=50)] = ()
    agency: Name | None = None


class Assign(ForUnit):
    command: Literal["assign"]
    assignment: Name | None
    in_transit: bool = False
    supervises: bool = False


class SetEntryPoint(ForUnit):
    command: Literal["set_entry_point"]
    entry_point: Name | None


class Exit(ForUnit):
    """The crew is out of the hazard zone."""

    command: Literal["exit"]
    side: Name | None = None


class Split(ForUnit):
    command: Literal["split"]
    team: Literal["B", "C", "X", "A"] | None = None
    members: Annotated[tuple[Name, ...], Field(max_length=50)] = ()
    """If none is given, the team on the roster."""


class HandPassport(ForUnit):
    command: Literal["hand_passport", "receive_passport"]
    holder: Name


class SetCard(ForUnit):
    command: Literal["set_card"]
    card: Card


class AddMember(ForUnit):
    command: Literal["add_member"]
    member: Member


class ForMember(ForUnit):
    member: Name


class MoveMember(ForMember):
    command: Literal["move_member"]
    to: Name | None
    """Null takes the member off the passport."""


class SetRadio(ForMember):
    """Takes the radio from whoever had it."""

    command: Literal["set_radio"]
    radio: RadioId


class TurnTag(ForMember):
    command: Literal["turn_tag"]
    outside: bool


class RaiseAlert(Base):
    command: Literal["raise_alert"]
    kind: AlertKind
    unit: Name | None = None
    member: Name | None = None
    last_known: Name | None = None
    note: Note | None = None


class AlertOrder(Base):
    command: Literal["acknowledge_alert", "clear_alert", "reopen_alert"]
    alert: Name
    note: Note | None = None


Command = (
    Undo
    | OpenIncident
    | CloseIncident
    | SetConditions
    | TransferCommand
    | StartRollCall
    | RollCallOrder
    | RecordPar
    | UnitOrder
    | CheckIn
    | Assign
    | SetEntryPoint
    | Exit
    | Split
    | HandPassport
    | SetCard
    | AddMember
    | MoveMember
    | SetRadio
    | TurnTag
    | RaiseAlert
    | AlertOrder
)
COMMANDS: TypeAdapter[Command] = TypeAdapter(Annotated[Command, Field(discriminator="command")])


def parse_command(fields: object) -> Command:
    try:
        return COMMANDS.validate_python(fields)
    except ValidationError as error:
        raise InputError(explain(error)) from error
