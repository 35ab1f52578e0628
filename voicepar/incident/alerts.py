"""Raising, adding to, acknowledging and clearing alerts."""

from typing import Any

from voicepar.incident import events as ev
from voicepar.incident.state import Alert, Incident
from voicepar.incident.turn import Turn
from voicepar.incident.values import AlertKind, Evidence

TITLES: dict[AlertKind, str] = {
    "mayday": "Mayday",
    "emergency_button": "emergency button",
    "possible_mayday": "possible Mayday",
    "distress": "distress call",
    "missing_crew": "missing crew",
    "evacuate": "order to get out",
    "emergency_traffic": "Emergency Traffic",
    "hazard": "hazard",
    "unknown_unit": "unknown unit",
    "unanswered_call": "unanswered call",
    "crew_safety": "crew safety",
    "priority_traffic": "Priority Traffic",
    "roll_call_overdue": "roll call overdue",
    "system": "system fault",
}
"""The most urgent first."""


def raise_alert(
    turn: Turn,
    incident: Incident | None,
    kind: AlertKind,
    message: str,
    unit: str | None = None,
    evidence: Evidence | None = None,
    replacing: Alert | None = None,
    **fields: Any,
) -> None:
    crew = incident.crews.get(unit or "") if incident else None
    crew = crew or next((crew for crew in turn.state.crews() if crew.unit == unit), None)
    passport = crew.passport if crew else turn.state.roster.get(unit or "")
    fields["last_known"] = fields.get("last_known") or (crew.last_known if crew else None)
    raised = ev.AlertRaised(
        alert=replacing.id if replacing else next(turn.ids),
        kind=kind,
        unit=unit,
        members=passport.names if passport else (),
        message=message[0].upper() + message[1:],
        evidence=evidence,
        **fields,
    )
    turn.emit(incident, raised)


def incident_of(turn: Turn, alert: Alert) -> Incident | None:
    return turn.state.incidents.get(alert.raised.incident or "")


def add_to(
    turn: Turn, alert: Alert, evidence: Evidence, last_known: str | None = None, clear_proposed: bool = False
) -> None:
    if evidence not in alert.evidence:
        # "On the Charlie side" says where in the basement, and must not lose the basement.
        if last_known and alert.last_known and turn.place(last_known).narrows(turn.place(alert.last_known)):
            last_known = f"{alert.last_known}, {last_known}"
        updated = ev.AlertUpdated(
            alert=alert.id, evidence=evidence, last_known=last_known, clear_proposed=clear_proposed
        )
        turn.emit(incident_of(turn, alert), updated)


def acknowledge(turn: Turn, alert: Alert, evidence: Evidence) -> None:
    if not alert.acknowledged:
        turn.emit(incident_of(turn, alert), ev.AlertAcknowledged(alert=alert.id, evidence=evidence))


def clear(turn: Turn, alert: Alert, reason: str) -> None:
    if alert.needs_a_person and not turn.by:
        raise AssertionError("only a person clears a Mayday, an emergency button or a short crew")
    incident = incident_of(turn, alert)
    turn.emit(incident, ev.AlertCleared(alert=alert.id, reason=reason))
    if (
        incident
        and alert.raised.kind == "emergency_traffic"
        and not turn.state.alerts_of(incident, "emergency_traffic")
    ):
        turn.change(incident, air_restricted=False)


def set_fault(turn: Turn, subject: str, message: str | None) -> None:
    """One `system` alert for each thing at fault. No message means that it works again."""
    known = next((a for a in turn.state.alerts_of(None, "system") if a.raised.subject == subject), None)
    if message and not known:
        raise_alert(turn, None, "system", message, subject=subject)
    elif known and not message:
        clear(turn, known, "working again")
