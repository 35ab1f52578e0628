"""What a person should be told before a command is carried out."""

from voicepar.errors import InputError
from voicepar.incident.commands import kinds as cmd
from voicepar.incident.commands.lookup import Lookup
from voicepar.incident.state import Alert, Incident


class UnconfirmedError(InputError):
    """The command was not carried out. Given again without `ask_first`, it will be."""


def caution(command: cmd.Command, find: Lookup) -> str | None:
    state = find.state
    match command:
        case cmd.RecordPar():
            incident, crew = find.crew(command.unit, command.incident)
            alerts = [alert for alert in state.alerts_of(incident) if alert.raised.unit == crew.unit]
            too_few = command.count is not None and command.count < len(crew.passport.inside)
            return None if too_few else _short(alerts)
        case cmd.AlertOrder(command="clear_alert") if command.alert in state.alerts:
            return _short([state.alerts[command.alert]])
        case cmd.SetRadio():
            scene, passport = find.passport(command.unit, command.incident)
            for card, holder in state.carriers(command.radio, scene):
                if holder is None or holder != passport.member(command.member):
                    carrier = f"{holder.name} on {card.unit}" if holder else card.unit
                    return f"Radio {command.radio} is with {carrier}, and will be taken away"
        case cmd.CheckIn(members=()):
            return _elsewhere([command.unit], find.incident(command.incident), find)
        case cmd.OpenIncident():
            return _elsewhere(list(command.units), None, find)
    return None


def _short(alerts: list[Alert]) -> str | None:
    return next((f"{alert.raised.message}. This clears that alert" for alert in alerts if alert.raised.reported), None)


def _elsewhere(units: list[str], here: Incident | None, find: Lookup) -> str | None:
    names = {find.on_roster(unit).unit for unit in units if find.is_on_roster(unit)}
    found = [
        f"{crew.unit} is on scene at {other.conditions.name or 'another incident'}"
        for other in find.state.incidents.values()
        if other is not here
        for crew in other.on_scene
        if crew.unit in names
    ]
    return f"{'. '.join(found)}, and stays there until it is released" if found else None
