"""The part of a NERIS incident report that radio traffic can supply, in the names of the NERIS API."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

from voicepar.department.profile import Profile
from voicepar.drills.report.analysis import final_state, standing_events
from voicepar.incident import Event
from voicepar.incident import events as ev
from voicepar.incident.rules.passports import CHECKED_IN_AS
from voicepar.incident.values import rfc3339

_CONDITIONS = {"water_on_the_fire": "water_on_fire", "knocked_down": "fire_knocked_down"}


def as_neris(events: Sequence[Event], _profile: Profile) -> str:
    _, incident = final_state(events)
    events = standing_events(events)
    tactics = {name: at for at, name in sorted(_tactics(events), reverse=True)}
    fragment: dict[str, Any] = {
        "unit_responses": _responses(events, incident.opened - incident.conditions.head_start),
        "tactic_timestamps": {name: rfc3339(at) for name, at in reversed(tactics.items())},
    }
    if calls := [event for event in events if isinstance(event, ev.AlertRaised) and event.kind == "mayday"]:
        fragment["mayday"] = _mayday(calls[0].at, events, tactics)
    return json.dumps(fragment, indent=1) + "\n"


def _responses(events: Sequence[Event], dispatched: float) -> list[dict[str, Any]]:
    units: dict[str, dict[str, Any]] = {}
    first_page = next((event.act for event in events if isinstance(event, ev.UnitDispatched)), None)
    for event in events:
        at, unit = rfc3339(event.at), units.get(getattr(event, "unit", None) or "")
        match event:
            case ev.UnitDispatched() if not unit:
                sent = rfc3339(dispatched) if event.act == first_page else at
                units[event.unit] = {"reported_unit_id": event.unit, "dispatch": sent}
            case ev.UnitJoined() if not event.passport.company:  # A team is no unit of its own.
                unit = units.setdefault(event.unit, {"reported_unit_id": event.unit})
                unit |= {"staffing": len(event.passport.members)} if event.passport.size_known else {}
                unit.setdefault("on_scene", at)
                for undone in ("unit_clear", "canceled_enroute"):
                    unit.pop(undone, None)
            case ev.UnitAssigned(assignment="Staging", in_transit=False) if unit:
                unit.setdefault("staging", at)
            case ev.UnitLeft() if unit and event.reason.startswith(CHECKED_IN_AS):
                name = event.reason.removeprefix(CHECKED_IN_AS)
                units[name] = units.pop(event.unit) | {"reported_unit_id": name}
            case ev.UnitLeft(reason="released") if unit:
                unit["unit_clear" if "on_scene" in unit else "canceled_enroute"] = at
    return list(units.values())


def _tactics(events: Sequence[Event]) -> Iterator[tuple[float, str]]:
    for event in events:
        match event:
            case ev.IncidentChanged(conditions=now):
                yield from [(event.at, "command_established")] * bool(now.command)
                yield from [(event.at, "fire_under_control")] * now.under_control
            case ev.ConditionReported(condition=condition) if condition in _CONDITIONS:
                yield event.at, _CONDITIONS[condition]
            case ev.UnitAssigned(assignment=str(work)) if "search" in work.lower() and "secondary" not in work.lower():
                yield event.at, "primary_search_begin"
            case ev.Heard(doubt=None):
                yield from [(event.at, "completed_sizeup")] * ("size_up" in event.kinds and event.from_command)
                primary = "all_clear" in event.kinds and "secondary" not in event.text.lower()
                yield from [(event.at, "primary_search_complete")] * primary


def _mayday(at: float, events: Sequence[Event], tactics: dict[str, float]) -> dict[str, Any]:
    """What the radio did not tell is left out, for a person to fill in."""
    mayday: dict[str, Any] = {"mayday": True}
    if any(isinstance(e, ev.UnitAssigned) and e.assignment == "RIT" and e.inside and e.at >= at for e in events):
        mayday["rit_activated"] = True
    began, ended = tactics.get("water_on_fire"), tactics.get("fire_under_control")
    if ended and at >= ended:
        mayday["relative_suppression_time"] = "POST_SUPPRESSION"
    elif began:
        mayday["relative_suppression_time"] = "PRE_SUPPRESSION" if at < began else "DURING_SUPPRESSION"
    return mayday
