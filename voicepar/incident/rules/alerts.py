"""Raising, adding to, acknowledging and clearing alerts."""

from typing import Any

from voicepar.incident import events as ev
from voicepar.incident.state import Alert, Incident
from voicepar.incident.step import Step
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
    step: Step,
    incident: Incident | None,
    kind: AlertKind,
    message: str,
    unit: str | None = None,
    evidence: Evidence | None = None,
    replacing: Alert | None = None,
    **fields: Any,
) -> None:
    crew = incident.crews.get(unit or "") if incident else None
    crew = crew or next((crew for crew in step.state.crews() if crew.unit == unit), None)
    passport = crew.passport if crew else step.state.roster.get(unit or "")
    fields["last_known"] = fields.get("last_known") or (crew.last_known if crew else None)
    raised = ev.AlertRaised(
        alert=replacing.id if replacing else next(step.ids),
        kind=kind,
        unit=unit,
        members=passport.names if passport else (),
        message=message[0].upper() + message[1:],
        evidence=evidence,
        **fields,
    )
    step.emit(incident, raised)


def incident_of(step: Step, alert: Alert) -> Incident | None:
    return step.state.incidents.get(alert.raised.incident or "")


def add_to(
    step: Step, alert: Alert, evidence: Evidence, last_known: str | None = None, clear_proposed: bool = False
) -> None:
    if evidence not in alert.evidence:
        # "On the Charlie side" says where in the basement, and must not lose the basement.
        if last_known and alert.last_known and step.place(last_known).narrows(step.place(alert.last_known)):
            last_known = f"{alert.last_known}, {last_known}"
        updated = ev.AlertUpdated(
            alert=alert.id, evidence=evidence, last_known=last_known, clear_proposed=clear_proposed
        )
        step.emit(incident_of(step, alert), updated)


def acknowledge(step: Step, alert: Alert, evidence: Evidence) -> None:
    if not alert.acknowledged:
        step.emit(incident_of(step, alert), ev.AlertAcknowledged(alert=alert.id, evidence=evidence))


def clear(step: Step, alert: Alert, reason: str) -> None:
    if alert.needs_a_person and not step.by:
        raise AssertionError("only a person clears a Mayday, an emergency button or a short crew")
    incident = incident_of(step, alert)
    step.emit(incident, ev.AlertCleared(alert=alert.id, reason=reason))
    if (
        incident
        and alert.raised.kind == "emergency_traffic"
        and not step.state.alerts_of(incident, "emergency_traffic")
    ):
        step.change(incident, air_restricted=False)


def is_deafness(raised: ev.AlertRaised) -> bool:
    """The fault is one under which a Mayday might not be heard."""
    return (raised.subject or "").partition(" ")[0] in ("feed", "recogniser", "backlog", "silence", "talkgroups")


def set_fault(step: Step, subject: str, message: str | None) -> None:
    """One `system` alert for each thing at fault. No message means that it works again."""
    known = next((a for a in step.state.alerts_of(None, "system") if a.raised.subject == subject), None)
    if message and not known:
        raise_alert(step, None, "system", message, subject=subject)
    elif known and not message:
        clear(step, known, "working again")
