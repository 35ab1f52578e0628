"""A call from dispatch opens an incident, or brings one up to date."""

from typing import Any, Literal

from pydantic import ConfigDict

from voicepar.department import Passport
from voicepar.department.dispatch import CLOSED, Call, read_call
from voicepar.incident import events as ev
from voicepar.incident.commands.command import Command
from voicepar.incident.commands.lookup import Lookup
from voicepar.incident.rules import alerts, incidents
from voicepar.incident.state import Incident
from voicepar.incident.step import Step
from voicepar.incident.values import Conditions

_RADIO_MAY_LEAD_BY = 5 * 60
_LATEST, _EARLIEST = 6 * 3600, 5 * 60


class Dispatch(Command):
    """The same `number` again updates its incident. The profile's `dispatch_labels` give other names for each field."""

    model_config = ConfigDict(extra="allow")

    command: Literal["dispatch"]
    number: Any = None
    address: Any = None
    at: Any = None
    """When the call was dispatched."""
    talkgroup: Any = None
    units: Any = None
    page: str | dict[str, Any] | None = None
    """A text page, or a dispatch system's own JSON, in place of the other fields."""

    def carry_out(self, step: Step, find: Lookup) -> None:
        given = self.page or self.model_dump(exclude={*Command.model_fields, "command", "page"})
        call = read_call(given, step.profile.dispatch_labels, find.designators, step.now)
        channels = {name.casefold(): number for name, number in step.profile.channels.items()}
        talkgroups = tuple(channels.get(talkgroup.casefold(), talkgroup) for talkgroup in call.talkgroups)
        incident = next((i for i in step.state.incidents.values() if i.conditions.number == call.number), None)
        if call.status in CLOSED:
            if incident:
                _cancel(step, incident, call, find)
            return
        is_over = any(old.conditions.number == call.number for old in step.state.closed)
        if not incident and is_over and not call.status.replace("-", "").startswith("reopen"):
            return
        incident = incident or _opened_by_radio(step, call, talkgroups, find)
        if not incident:
            free = tuple(talkgroup for talkgroup in talkgroups if not incidents.holder_of(step.state, talkgroup))
            opening = Conditions(number=call.number, name=(call.address or call.number)[:80], talkgroups=free)
            incident = incidents.open_incident(step, opening, step.now)
        _update(step, incident, call, talkgroups)
        for unit in call.units:
            _send(step, incident, unit, find)


def _cancel(step: Step, incident: Incident, call: Call, find: Lookup) -> None:
    """Of the units that it names, or else of the call. Only Command releases a crew, or closes a fireground."""
    named = [unit for written in call.units for unit in find.fitting(written, incident.on_their_way)]
    if call.units and (incident.crews or {*named} < {*incident.on_their_way}):
        for unit in dict.fromkeys(named):
            step.emit(incident, ev.UnitLeft(unit=unit, reason="released"))
    elif not incident.crews and not incidents.why_not_close(step, incident):
        incidents.close_incident(step, incident, "closed by dispatch")


def _opened_by_radio(step: Step, call: Call, talkgroups: tuple[str, ...], find: Lookup) -> Incident | None:
    """A page can come after the first company has spoken."""
    for incident in step.state.incidents.values():
        recent = incident.opened >= min(call.at or step.now, step.now) - _RADIO_MAY_LEAD_BY
        same_crews = any(find.fitting(unit, [crew.unit for crew in incident.on_scene]) for unit in call.units)
        if (
            recent
            and not incident.conditions.number
            and (same_crews or {*talkgroups} & {*incident.conditions.talkgroups})
        ):
            return incident
    return None


def _update(step: Step, incident: Incident, call: Call, talkgroups: tuple[str, ...]) -> None:
    was = incident.conditions
    changes: dict[str, object] = {"number": call.number}
    if call.at and not -_EARLIEST <= step.now - call.at <= _LATEST:
        _warn(step, incident, f"Dispatch's time for call {call.number} is far from this computer's, so it is not used")
    elif call.at:
        changes["head_start"] = round(max(was.head_start, incident.opened - call.at), 3)
    if not (
        call.at and was.dispatched_as_of and call.at < was.dispatched_as_of
    ):  # It is not an earlier page, come late.
        address = call.address or was.address
        named_by_hand = was.name not in ("", was.number, was.address[:80])
        changes |= {"address": address, "name": was.name if named_by_hand else (address or call.number)[:80]}
        changes["dispatched_as_of"] = round(call.at, 3) if call.at else was.dispatched_as_of
        taken = {
            t: other for t in talkgroups if (other := incidents.holder_of(step.state, t)) and other is not incident
        }
        for talkgroup, other in taken.items():
            holder = other.conditions.name or "another incident"
            _warn(
                step,
                incident,
                f"Talkgroup {talkgroup} is in use by {holder}, which gets its traffic until it is closed",
            )
        # Crews at work stay on the channel that they are using, and a feed with no talkgroups has only one.
        if (free := [t for t in talkgroups if t not in taken]) and was.talkgroups != ("",):
            changes["talkgroups"] = tuple(dict.fromkeys([*(was.talkgroups if incident.crews else ()), *free]))
    step.change(incident, **changes)


def _warn(step: Step, incident: Incident, message: str) -> None:
    if all(alert.raised.message != message for alert in step.state.alerts_of(incident, "system")):
        alerts.raise_alert(step, incident, "system", message)


def _send(step: Step, incident: Incident, written: str, find: Lookup) -> None:
    listed = find.fitting(written, step.state.roster)
    passport = step.state.roster[listed[0]] if len(listed) == 1 else Passport(unit=written, members=())
    if not find.fitting(passport.unit, [*incident.crews, *incident.on_their_way, *incident.turned_back]):
        step.emit(incident, ev.UnitDispatched(unit=passport.unit, passport=passport))
