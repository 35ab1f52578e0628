"""Where each crew is: its assignment, and whether it is inside."""

from voicepar.incident import alerts, roll_calls
from voicepar.incident import events as ev
from voicepar.incident.state import AFTER_WORK, RESTING, STANDING_BY, Crew, Incident
from voicepar.incident.turn import Turn
from voicepar.incident.values import Evidence


def assign(
    turn: Turn,
    incident: Incident,
    crew: Crew,
    place: str | None,
    in_transit: bool = False,
    supervises: bool = False,
    at: float | None = None,
    inside: bool = False,
) -> None:
    """`inside` is for an assignment whose name does not show it, such as a rescue team's that is sent in."""
    supervises = supervises or (crew.supervises and place == crew.assignment)
    inside = inside or bool(place and turn.place(place).inside and place not in STANDING_BY)
    goes_in = inside and crew.zone != "inside"
    if (place, in_transit, supervises) == (crew.assignment, crew.in_transit, crew.supervises) and not goes_in:
        return
    relieved = place in RESTING and crew.assignment not in (None, *RESTING)
    moved = place != crew.assignment
    if supervises and place:
        for former in incident.assigned_to(place):
            if former.supervises and former is not crew:
                turn.emit(incident, ev.UnitAssigned(unit=former.unit, assignment=place), at)
    assigned = ev.UnitAssigned(
        unit=crew.unit, assignment=place, in_transit=in_transit, supervises=supervises, inside=inside
    )
    turn.emit(incident, assigned, at)
    if moved and place and turn.profile.passports_are_handed_over and not supervises:
        turn.emit(incident, ev.PassportHanded(unit=crew.unit, to=place))
    if relieved:
        _owe_a_par(turn, incident, crew, "relieved", turn.now if at is None else at)
    check_safety(turn, incident, crew)


def enter(turn: Turn, incident: Incident, crew: Crew, way_in: str | None, evidence: Evidence) -> None:
    if crew.zone == "inside" and way_in in (None, crew.entry_point):
        return
    unassigned = crew.assignment in (None, *RESTING) and incident.conditions.command not in (None, crew.unit)
    if turn.profile.entry_needs_assignment and unassigned and crew.zone != "inside":
        turn.emit(incident, ev.Departure(rule="entry_without_assignment", unit=crew.unit, evidence=evidence))
    _check_entry_control(turn, incident, crew, way_in, evidence)
    turn.emit(incident, ev.UnitEntered(unit=crew.unit, entry_point=way_in), evidence.spoken)
    check_safety(turn, incident, crew)


def leave(turn: Turn, incident: Incident, crew: Crew, side: str | None, evidence: Evidence) -> None:
    # Word of an exit that arrives late does not undo a newer entry.
    if crew.zone == "outside" or evidence.spoken < max(crew.zone_since or 0, crew.since):
        return
    if not turn.state.alerts_of(incident, "evacuate"):  # Then any way out will do.
        _check_entry_control(turn, incident, crew, side, evidence)
    turn.emit(incident, ev.UnitExited(unit=crew.unit, side=side), evidence.spoken)
    _owe_a_par(turn, incident, crew, "exited", evidence.spoken)
    check_safety(turn, incident, crew)


def arrive(
    turn: Turn, incident: Incident, crew: Crew, place: str | None, evidence: Evidence, supervises: bool = False
) -> None:
    """The crew is there, rather than told to go."""
    was_at_work = crew.zone == "inside" or crew.assignment is not None or place in AFTER_WORK
    if place in RESTING and was_at_work:
        leave(turn, incident, crew, None, evidence)
    assign(turn, incident, crew, place, supervises=supervises, at=evidence.spoken)
    if place in RESTING and crew.location:
        turn.emit(incident, ev.UnitLocated(unit=crew.unit, location=place))


def _owe_a_par(turn: Turn, incident: Incident, crew: Crew, reason: str, at: float) -> None:
    """Coming out and being relieved are one occasion, which one PAR answers."""
    owed = any(due.units == [crew.unit] and due.reason in ("exited", "relieved") for due in incident.dues)
    if not owed and not (reason == "relieved" and crew.zone == "outside" and "exited" in turn.profile.triggers):
        roll_calls.trigger(turn, incident, reason, at, crew.unit)


def _check_entry_control(turn: Turn, incident: Incident, crew: Crew, way: str | None, evidence: Evidence) -> None:
    control = incident.conditions.entry_control
    if way and control and turn.place(way).is_apart_from(turn.place(control)):
        evidence = evidence.noting(f"Entry Control is at {control}")
        turn.emit(incident, ev.Departure(rule="past_entry_control", unit=crew.unit, evidence=evidence))


def check_safety(turn: Turn, incident: Incident, crew: Crew) -> None:
    fault = _fault(turn, incident, crew) if crew.on_scene else None
    known = [alert for alert in turn.state.alerts_of(incident, "crew_safety") if alert.raised.unit == crew.unit]
    if fault and all(alert.raised.message.casefold() != fault.casefold() for alert in known):
        alerts.raise_alert(turn, incident, "crew_safety", fault, crew.unit, replacing=next(iter(known), None))
    elif known and not fault:
        alerts.clear(turn, known[0], "no longer so")


def _fault(turn: Turn, incident: Incident, crew: Crew) -> str | None:
    if crew.is_lost_in_transit:
        return f"{crew.unit} has not arrived at {crew.assignment}"
    inside = crew.passport.inside
    at_work = crew.zone == "inside" or (crew.zone is None and crew.assignment not in (None, *STANDING_BY))
    if not (turn.profile.minimum_crew and at_work and inside and crew.passport.size_known):
        return None
    if crew.supervises or not incident.is_asked(crew):
        return None
    if len(inside) < turn.profile.minimum_crew:
        return f"{crew.unit} is in the hazard zone with {len(inside)}"
    # A roster that lists no radios at all says nothing about who has one.
    radios_listed = any(m.radio for passport in turn.state.roster.values() for m in passport.members)
    if radios_listed and not crew.passport.radios and not any(member.radio for member in inside):
        return f"{crew.unit} is in the hazard zone with no radio"
    return None
