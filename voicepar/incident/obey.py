"""Carries out a person's command. Each is checked before anything changes."""

from voicepar.department import Passport
from voicepar.errors import InputError
from voicepar.incident import alerts, answers, hazard_zone, incidents, members, passports, roll_calls, strangers
from voicepar.incident import commands as cmd
from voicepar.incident import events as ev
from voicepar.incident.attribution import check_count
from voicepar.incident.lookup import Lookup
from voicepar.incident.state import Crew, Incident
from voicepar.incident.turn import Turn
from voicepar.incident.undo import undo
from voicepar.incident.values import EMERGENCIES, Conditions
from voicepar.phrases import HeadCount


def obey(turn: Turn, command: cmd.Command, find: Lookup) -> None:
    match command:
        case cmd.Undo():
            undo(turn, command.of)
        case cmd.OpenIncident():
            _open(turn, command, find)
        case cmd.CloseIncident(command="reopen_incident"):
            _reopen(turn, command)
        case cmd.AlertOrder():
            _alert(turn, command)
        case cmd.RaiseAlert():
            _raise(turn, command, find)
        case cmd.CheckIn():
            _check_in(turn, command, find)
        case cmd.AddMember() | cmd.MoveMember() | cmd.SetRadio() | cmd.TurnTag():
            members.change(turn, command, find)
        case cmd.ForUnit():
            _for_unit(turn, command, *find.crew(command.unit, command.incident))
        case _:
            _for_incident(turn, command, find.incident(command.incident), find)
    for incident in list(turn.state.incidents.values()):
        roll_calls.settle(turn, incident)


def _open(turn: Turn, command: cmd.OpenIncident, find: Lookup) -> None:
    cards = [find.on_roster(unit) for unit in command.units]
    head_start = 60 * command.minutes_since_dispatch
    conditions = Conditions(name=command.name or "", talkgroups=command.talkgroups or ("",), head_start=head_start)
    incident = incidents.open_incident(turn, conditions, turn.now)
    for passport in cards:
        passports.join(turn, incident, passport, turn.now)


def _reopen(turn: Turn, command: cmd.CloseIncident) -> None:
    incident = next((i for i in reversed(turn.state.closed) if command.incident in (None, i.id)), None)
    if not incident:
        raise InputError("no such incident was closed lately")
    incidents.check_talkgroups(turn.state, incident.conditions.talkgroups)
    turn.emit(incident, ev.IncidentReopened())
    answers.revoke_for_emergency(turn, turn.by_hand())


def _for_incident(turn: Turn, command: cmd.Command, incident: Incident, find: Lookup) -> None:
    match command:
        case cmd.CloseIncident():
            incidents.close_incident(turn, incident, "closed by hand")
        case cmd.SetConditions():
            _set_conditions(turn, command, incident)
        case cmd.StartRollCall(units=()):
            roll_calls.ask_everyone(turn, incident, turn.now, "command")
        case cmd.StartRollCall():
            units = [find.crew(unit, incident.id)[1].unit for unit in command.units]
            roll_calls.ask(turn, incident, list(dict.fromkeys(units)), turn.now, "command")
        case cmd.RollCallOrder(command="end_roll_call"):
            if not (current := incident.open_roll_call):
                raise InputError("no roll call is open")
            # Ending it must not hide who never answered.
            for unit in current.unaccounted:
                if not current.answers[unit].alerted:
                    answers.miss(turn, incident, incident.crews[unit])
            roll_calls.end(turn, incident)
        case cmd.RollCallOrder(command="make_roll_call_due"):
            roll_calls.make_due(turn, incident, "command", turn.now, "everyone")
        case cmd.RollCallOrder():
            turn.emit(incident, ev.RollCallWithdrawn())


def _set_conditions(turn: Turn, command: cmd.SetConditions, incident: Incident) -> None:
    changes = command.model_dump(include=set(Conditions.model_fields) - {"command"}, exclude_none=True)
    if "entry_control" in command.model_fields_set:
        changes["entry_control"] = command.entry_control
    if command.talkgroups is not None:
        changes["talkgroups"] = command.talkgroups or ("",)
        incidents.check_talkgroups(turn.state, changes["talkgroups"], incident)
    if command.minutes_since_dispatch is not None:
        changes["head_start"] = round(60 * command.minutes_since_dispatch - (turn.now - incident.opened), 3)
    before = incident.conditions
    turn.change(incident, **changes)
    if command.strategy == "defensive" != before.strategy:
        roll_calls.trigger(turn, incident, "defensive", turn.now)
    if command.under_control and not before.under_control:
        roll_calls.trigger(turn, incident, "under_control", turn.now)


def _for_unit(turn: Turn, command: cmd.Command, incident: Incident, crew: Crew) -> None:
    match command:
        case cmd.RecordPar():
            _record_par(turn, command, incident, crew)
        case cmd.UnitOrder(command="reject_par"):
            answer = incident.roll_call.answers.get(crew.unit) if incident.roll_call else None
            if not answer or answer.status not in ("par", "unconfirmed"):
                raise InputError(f"{crew.unit} has no PAR to reject")
            answers.reset(turn, incident, crew, command.note or "its PAR was rejected")
        case cmd.UnitOrder(command="report_short"):
            answers.record(turn, incident, crew, "short", None, turn.by_hand(command.note))
        case cmd.UnitOrder(command="release"):
            passports.release(turn, incident, crew)
        case cmd.UnitOrder():
            passports.rejoin(turn, incident, crew)
        case cmd.Split():
            passports.split(turn, incident, crew, command.team, command.members)
        case cmd.Assign():
            place = turn.place(command.assignment).name if command.assignment else None
            if command.in_transit:
                hazard_zone.assign(turn, incident, crew, place, True, command.supervises)
            else:
                hazard_zone.arrive(turn, incident, crew, place, turn.by_hand(), command.supervises)
        case cmd.SetEntryPoint(entry_point=None):
            turn.emit(incident, ev.UnitEntered(unit=crew.unit, entry_point=None))
        case cmd.SetEntryPoint():
            hazard_zone.enter(turn, incident, crew, command.entry_point, turn.by_hand())
        case cmd.Exit():
            hazard_zone.leave(turn, incident, crew, command.side, turn.by_hand())
        case cmd.HandPassport(command="hand_passport"):
            turn.emit(incident, ev.PassportHanded(unit=crew.unit, to=command.holder))
        case cmd.HandPassport():
            turn.emit(incident, ev.PassportReceived(unit=crew.unit, holder=command.holder))
        case cmd.SetCard():
            passports.rewrite(turn, incident, crew.passport.model_copy(update={"card": command.card}))
        case cmd.TransferCommand(accepted=False):
            turn.change(incident, command_offered_to=crew.unit)
        case cmd.TransferCommand():
            incidents.give_command(turn, incident, crew.unit)


def _record_par(turn: Turn, command: cmd.RecordPar, incident: Incident, crew: Crew) -> None:
    latest = incident.roll_call
    if command.roll_call is not None and command.roll_call != (latest.number if latest else 0):
        raise InputError("a new roll call has begun; look again")
    if obstacle := answers.obstacle(turn, crew, by_hand=True):
        raise InputError(f"{crew.unit} cannot be PAR: {obstacle}")
    status, note = check_count(HeadCount(command.count), crew.passport, checks_outside=False)
    # A confirmation keeps the words and the audio that were confirmed.
    answer = latest.answers.get(crew.unit) if latest else None
    heard = answer.evidence if answer and answer.status == "unconfirmed" else None
    evidence = turn.by_hand(note or command.note or ("confirmed" if heard else "face to face"))
    if heard:
        evidence = evidence.model_copy(update=heard.model_dump(include={"text", "radio", "clip"}))
    answers.record(turn, incident, crew, status, command.count, evidence)


def _check_in(turn: Turn, command: cmd.CheckIn, find: Lookup) -> None:
    incident = find.incident(command.incident)
    if not command.members:
        heard = None if find.is_on_roster(command.unit) else strangers.alert_for(turn, incident, command.unit)
        card = strangers.passport_for(turn, heard) if heard else find.on_roster(command.unit)
        crew = passports.join(turn, incident, card, turn.now)
        if heard and heard.last_known:
            turn.emit(incident, ev.UnitLocated(unit=crew.unit, location=heard.last_known))
        return
    name = f"{command.agency} {command.unit}" if command.agency and find.is_known(command.unit) else command.unit
    if find.is_known(name):
        raise InputError(f"there is already a {name}; give the make-up passport an agency or another name")
    card = Passport(unit=name[:80], members=(), agency=command.agency or "", card="make-up")
    for member in command.members:
        members.check_newcomer(turn, card, member)
        card = card.with_members([*card.members, member])
    passports.join(turn, incident, card, turn.now)


def _raise(turn: Turn, command: cmd.RaiseAlert, find: Lookup) -> None:
    incident: Incident | None = None
    crew = None
    if command.unit:
        incident, crew = find.crew(command.unit, command.incident)
    elif command.incident or len(turn.state.incidents) == 1:
        incident = find.incident(command.incident)
    evidence = turn.by_hand(command.note)
    if command.kind == "missing_crew" and incident and crew:
        answers.record(turn, incident, crew, "short", None, evidence)
        return
    unit = crew.unit if crew else None
    message = f"{alerts.TITLES[command.kind]}: {', '.join(filter(None, (command.member, unit))) or 'raised by hand'}"
    fields = command.model_dump(include={"member", "last_known"})
    alerts.raise_alert(turn, incident, command.kind, message, unit, evidence, **fields)
    if command.kind in EMERGENCIES:
        answers.revoke_for_emergency(turn, evidence)
    if incident:
        roll_calls.trigger(turn, incident, command.kind, turn.now)
        if command.kind == "emergency_traffic":
            turn.change(incident, air_restricted=True)


def _alert(turn: Turn, command: cmd.AlertOrder) -> None:
    alert = turn.state.alerts.get(command.alert)
    if command.command == "reopen_alert":
        cleared = next((old for old in reversed(turn.state.cleared) if old.id == command.alert), None)
        if alert or not cleared:
            raise InputError(f"alert {command.alert} was not cleared lately")
        turn.emit(
            alerts.incident_of(turn, cleared), cleared.raised.model_copy(update={"last_known": cleared.last_known})
        )
        answers.revoke_for_emergency(turn, turn.by_hand())
    elif not alert:
        raise InputError(f"no alert {command.alert} is open")
    elif command.command == "acknowledge_alert":
        alerts.acknowledge(turn, alert, turn.by_hand(command.note))
    else:
        alerts.clear(turn, alert, command.note or "cleared by hand")
