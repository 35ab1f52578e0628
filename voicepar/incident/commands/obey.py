"""Carries out a person's command. Each is checked before anything changes."""

from voicepar.department import Passport
from voicepar.errors import InputError
from voicepar.incident import events as ev
from voicepar.incident.commands import kinds as cmd
from voicepar.incident.commands import members
from voicepar.incident.commands.lookup import Lookup
from voicepar.incident.commands.undo import undo
from voicepar.incident.rules import alerts, hazard_zone, incidents, make_up, passports, roll_calls, statuses
from voicepar.incident.rules.head_count import check_count
from voicepar.incident.state import Crew, Incident
from voicepar.incident.step import Step
from voicepar.incident.values import EMERGENCIES, Conditions
from voicepar.phrases import HeadCount


def obey(step: Step, command: cmd.Command, find: Lookup) -> None:
    match command:
        case cmd.Undo():
            undo(step, command.of)
        case cmd.OpenIncident():
            _open(step, command, find)
        case cmd.CloseIncident(command="reopen_incident"):
            _reopen(step, command)
        case cmd.AlertOrder():
            _alert(step, command)
        case cmd.RaiseAlert():
            _raise(step, command, find)
        case cmd.CheckIn():
            _check_in(step, command, find)
        case cmd.AddMember() | cmd.MoveMember() | cmd.SetRadio() | cmd.TurnTag():
            members.change(step, command, find)
        case cmd.ForUnit():
            _for_unit(step, command, *find.crew(command.unit, command.incident))
        case _:
            _for_incident(step, command, find.incident(command.incident), find)
    for incident in list(step.state.incidents.values()):
        roll_calls.settle(step, incident)


def _open(step: Step, command: cmd.OpenIncident, find: Lookup) -> None:
    cards = [find.on_roster(unit) for unit in command.units]
    head_start = 60 * command.minutes_since_dispatch
    conditions = Conditions(name=command.name or "", talkgroups=command.talkgroups or ("",), head_start=head_start)
    incident = incidents.open_incident(step, conditions, step.now)
    for passport in cards:
        passports.join(step, incident, passport, step.now)


def _reopen(step: Step, command: cmd.CloseIncident) -> None:
    incident = next((i for i in reversed(step.state.closed) if command.incident in (None, i.id)), None)
    if not incident:
        raise InputError("no such incident was closed lately")
    incidents.check_talkgroups(step.state, incident.conditions.talkgroups)
    step.emit(incident, ev.IncidentReopened())
    statuses.revoke_for_emergency(step, step.by_hand())


def _for_incident(step: Step, command: cmd.Command, incident: Incident, find: Lookup) -> None:
    match command:
        case cmd.CloseIncident():
            incidents.close_incident(step, incident, "closed by hand")
        case cmd.SetConditions():
            _set_conditions(step, command, incident)
        case cmd.StartRollCall(units=()):
            roll_calls.ask_everyone(step, incident, step.now, "command")
        case cmd.StartRollCall():
            units = [find.crew(unit, incident.id)[1].unit for unit in command.units]
            roll_calls.ask(step, incident, list(dict.fromkeys(units)), step.now, "command")
        case cmd.RollCallOrder(command="end_roll_call"):
            if not (current := incident.open_roll_call):
                raise InputError("no roll call is open")
            # Ending it must not hide who never answered.
            for unit in current.unaccounted:
                if not current.answers[unit].alerted:
                    statuses.miss(step, incident, incident.crews[unit])
            roll_calls.end(step, incident)
        case cmd.RollCallOrder(command="make_roll_call_due"):
            roll_calls.make_due(step, incident, "command", step.now, "everyone")
        case cmd.RollCallOrder():
            step.emit(incident, ev.RollCallWithdrawn())


def _set_conditions(step: Step, command: cmd.SetConditions, incident: Incident) -> None:
    changes = command.model_dump(include=set(Conditions.model_fields) - {"command"}, exclude_none=True)
    if "entry_control" in command.model_fields_set:
        changes["entry_control"] = command.entry_control
    if command.talkgroups is not None:
        changes["talkgroups"] = command.talkgroups or ("",)
        incidents.check_talkgroups(step.state, changes["talkgroups"], incident)
    if command.minutes_since_dispatch is not None:
        changes["head_start"] = round(60 * command.minutes_since_dispatch - (step.now - incident.opened), 3)
    before = incident.conditions
    step.change(incident, **changes)
    if command.strategy == "defensive" != before.strategy:
        roll_calls.trigger(step, incident, "defensive", step.now)
    if command.under_control and not before.under_control:
        roll_calls.trigger(step, incident, "under_control", step.now)


def _for_unit(step: Step, command: cmd.Command, incident: Incident, crew: Crew) -> None:
    match command:
        case cmd.RecordPar():
            _record_par(step, command, incident, crew)
        case cmd.UnitOrder(command="reject_par"):
            answer = incident.roll_call.answers.get(crew.unit) if incident.roll_call else None
            if not answer or answer.status not in ("par", "unconfirmed"):
                raise InputError(f"{crew.unit} has no PAR to reject")
            statuses.reset(step, incident, crew, command.note or "its PAR was rejected")
        case cmd.UnitOrder(command="report_short"):
            statuses.record(step, incident, crew, "short", None, step.by_hand(command.note))
        case cmd.UnitOrder(command="release"):
            passports.release(step, incident, crew)
        case cmd.UnitOrder():
            passports.rejoin(step, incident, crew)
        case cmd.Split():
            passports.split(step, incident, crew, command.team, command.members)
        case cmd.Assign():
            place = step.place(command.assignment).name if command.assignment else None
            if command.in_transit:
                hazard_zone.assign(step, incident, crew, place, True, command.supervises)
            else:
                hazard_zone.arrive(step, incident, crew, place, step.by_hand(), command.supervises)
        case cmd.SetEntryPoint(entry_point=None):
            step.emit(incident, ev.UnitEntered(unit=crew.unit, entry_point=None))
        case cmd.SetEntryPoint():
            hazard_zone.enter(step, incident, crew, command.entry_point, step.by_hand())
        case cmd.Exit():
            hazard_zone.leave(step, incident, crew, command.side, step.by_hand())
        case cmd.HandPassport(command="hand_passport"):
            step.emit(incident, ev.PassportHanded(unit=crew.unit, to=command.holder))
        case cmd.HandPassport():
            step.emit(incident, ev.PassportReceived(unit=crew.unit, holder=command.holder))
        case cmd.SetCard():
            passports.rewrite(step, incident, crew.passport.model_copy(update={"card": command.card}))
        case cmd.TransferCommand(accepted=False):
            step.change(incident, command_offered_to=crew.unit)
        case cmd.TransferCommand():
            incidents.give_command(step, incident, crew.unit)


def _record_par(step: Step, command: cmd.RecordPar, incident: Incident, crew: Crew) -> None:
    latest = incident.roll_call
    if command.roll_call is not None and command.roll_call != (latest.number if latest else 0):
        raise InputError("a new roll call has begun; look again")
    if obstacle := statuses.obstacle(step, crew, by_hand=True):
        raise InputError(f"{crew.unit} cannot be PAR: {obstacle}")
    status, note = check_count(HeadCount(command.count), crew.passport, checks_outside=False)
    # A confirmation keeps the words and the audio that were confirmed.
    answer = latest.answers.get(crew.unit) if latest else None
    heard = answer.evidence if answer and answer.status == "unconfirmed" else None
    evidence = step.by_hand(note or command.note or ("confirmed" if heard else "face to face"))
    if heard:
        evidence = evidence.model_copy(update=heard.model_dump(include={"text", "radio", "clip"}))
    statuses.record(step, incident, crew, status, command.count, evidence)


def _check_in(step: Step, command: cmd.CheckIn, find: Lookup) -> None:
    incident = find.incident(command.incident)
    if not command.members:
        heard = None if find.is_on_roster(command.unit) else make_up.alert_for(step, incident, command.unit)
        card = make_up.passport_for(step, heard) if heard else find.on_roster(command.unit)
        crew = passports.join(step, incident, card, step.now)
        if heard and heard.last_known:
            step.emit(incident, ev.UnitLocated(unit=crew.unit, location=heard.last_known))
        return
    name = f"{command.agency} {command.unit}" if command.agency and find.is_known(command.unit) else command.unit
    if find.is_known(name):
        raise InputError(f"there is already a {name}; give the make-up passport an agency or another name")
    card = Passport(unit=name[:80], members=(), agency=command.agency or "", card="make-up")
    for member in command.members:
        members.check_newcomer(step, card, member)
        card = card.with_members([*card.members, member])
    passports.join(step, incident, card, step.now)


def _raise(step: Step, command: cmd.RaiseAlert, find: Lookup) -> None:
    incident: Incident | None = None
    crew = None
    if command.unit:
        incident, crew = find.crew(command.unit, command.incident)
    elif command.incident or len(step.state.incidents) == 1:
        incident = find.incident(command.incident)
    evidence = step.by_hand(command.note)
    if command.kind == "missing_crew" and incident and crew:
        statuses.record(step, incident, crew, "short", None, evidence)
        return
    unit = crew.unit if crew else None
    message = f"{alerts.TITLES[command.kind]}: {', '.join(filter(None, (command.member, unit))) or 'raised by hand'}"
    fields = command.model_dump(include={"member", "last_known"})
    alerts.raise_alert(step, incident, command.kind, message, unit, evidence, **fields)
    if command.kind in EMERGENCIES:
        statuses.revoke_for_emergency(step, evidence)
    if incident:
        roll_calls.trigger(step, incident, command.kind, step.now)
        if command.kind == "emergency_traffic":
            step.change(incident, air_restricted=True)


def _alert(step: Step, command: cmd.AlertOrder) -> None:
    alert = step.state.alerts.get(command.alert)
    if command.command == "reopen_alert":
        cleared = next((old for old in reversed(step.state.cleared) if old.id == command.alert), None)
        if alert or not cleared:
            raise InputError(f"alert {command.alert} was not cleared lately")
        step.emit(
            alerts.incident_of(step, cleared), cleared.raised.model_copy(update={"last_known": cleared.last_known})
        )
        statuses.revoke_for_emergency(step, step.by_hand())
    elif not alert:
        raise InputError(f"no alert {command.alert} is open")
    elif command.command == "acknowledge_alert":
        alerts.acknowledge(step, alert, step.by_hand(command.note))
    else:
        alerts.clear(step, alert, command.note or "cleared by hand")
