"""What happens when nothing does. Timers are worked out from the state, so a restart loses none."""

import math
from collections.abc import Callable, Iterator
from functools import partial

from voicepar.department.profile import Clock
from voicepar.incident import events as ev
from voicepar.incident.rules import alerts, hazard_zone, incidents, roll_calls, statuses
from voicepar.incident.state import Alert, Crew, Incident
from voicepar.incident.step import Step
from voicepar.incident.values import EMERGENCIES, Evidence, Rule, Scope

Timer = tuple[float, Callable[[], None]]
_NOBODY_CAME_AFTER = 3600


def advance(step: Step, close_after: float | None) -> None:
    """Fire every timer up to `step.now`, each at its own moment."""
    until, by = step.now, step.by
    fired = -math.inf
    step.by = None
    while (timer := min(_timers(step, close_after), key=lambda timer: timer[0], default=None)) and timer[0] <= until:
        step.now = fired = max(fired, timer[0])
        timer[1]()
    step.now, step.by = until, by


def _timers(step: Step, close_after: float | None) -> Iterator[Timer]:
    timing = step.profile.timing
    for alert in step.state.alerts.values():
        if alert.raised.kind in EMERGENCIES and not alert.acknowledged and not alert.escalated:
            yield alert.since + timing.escalate_after, partial(_escalate, step, alert)
    for incident in step.state.incidents.values():
        yield from _clock(step, incident)
        yield from _roll_call(step, incident)
        yield from _chases(step, incident)
        for crew in incident.crews.values():
            if len(crew.unanswered) >= step.profile.unanswered_calls:
                last = crew.unanswered[step.profile.unanswered_calls - 1]
                yield last + timing.call_unanswered, partial(_unanswered, step, incident, crew)
        if close_after and not incidents.why_not_close(step, incident):
            wait = close_after if incident.arrived is not None else min(close_after, _NOBODY_CAME_AFTER)
            yield (incident.last_traffic + wait, partial(incidents.close_incident, step, incident, "no traffic"))


def _escalate(step: Step, alert: Alert) -> None:
    step.emit(alerts.incident_of(step, alert), ev.AlertEscalated(alert=alert.id))


def next_timed_roll_call(incident: Incident, clock: Clock) -> int | None:
    """In minutes on the incident clock."""
    if incident.conditions.under_control or (incident.arrived is None and clock.roll_calls_from == "arrival"):
        return None
    if clock.roll_call_first > incident.last_timer:
        return clock.roll_call_first
    return incident.last_timer + clock.roll_call_every if clock.roll_call_every else None


def when(incident: Incident, minutes: int) -> float:
    return incident.opened - incident.conditions.head_start + 60 * minutes


def when_roll_call(incident: Incident, clock: Clock, minutes: int) -> float:
    """The first word on the incident's channel stands for arrival."""
    if clock.roll_calls_from == "arrival":
        return (incident.opened if incident.arrived is None else incident.arrived) + 60 * minutes
    return when(incident, minutes)


def _clock(step: Step, incident: Incident) -> Iterator[Timer]:
    clock = step.profile.clock
    if clock.time_mark_every and not incident.conditions.under_control:
        minutes = (incident.last_mark // clock.time_mark_every + 1) * clock.time_mark_every
        yield (
            max(when(incident, minutes), incident.opened),
            partial(step.emit, incident, ev.TimeMark(minutes=minutes)),
        )
    if incident.arrived is None:  # There is nobody to ask yet.
        return
    if due := next_timed_roll_call(incident, clock):
        yield (
            max(when_roll_call(incident, clock, due), incident.arrived),
            partial(_timed_roll_call, step, incident, due),
        )
    if clock.size_up_at and not (incident.size_up_asked or incident.conditions.under_control):
        yield max(when(incident, clock.size_up_at), incident.arrived), partial(step.emit, incident, ev.SizeUpDue())


def _chases(step: Step, incident: Incident) -> Iterator[Timer]:
    """What the procedure expects to follow, and has not."""
    timing = step.profile.timing

    def chase(rule: Rule, since: float, within: float, crew: Crew | None, note: str) -> Iterator[Timer]:
        if within and not (crew and rule in crew.late):
            yield since + within, partial(_depart, step, incident, rule, crew, Evidence(spoken=since, note=note))

    if incident.size_up_due is not None:
        yield from chase("no_size_up", incident.size_up_due, timing.size_up_within, None, "none was heard")
    crews = incident.on_scene
    for crew in crews:
        if crew.in_transit:
            yield from chase("crew_not_arrived", crew.since, timing.arrive_within, crew, f"going to {crew.assignment}")
        if crew.handed_to:
            note = f"sent to {crew.handed_to}"
            yield from chase("passport_not_received", crew.handed_at, timing.receive_within, crew, note)
    if timing.rescue_team_within and not (incident.lacks_rescue_team or incident.conditions.under_control):
        inside = {crew.unit: crew.zone_since or 0 for crew in crews if crew.zone == "inside"}
        if inside and all(crew.assignment != "RIT" for crew in crews):
            since = max(min(inside.values()), *(crew.since for crew in crews if _was_rescue_team(crew)), 0)
            yield from chase("no_rescue_team", since, timing.rescue_team_within, None, f"inside: {', '.join(inside)}")


def _was_rescue_team(crew: Crew) -> bool:
    return any(assigned.assignment == "RIT" for assigned in crew.assigned)


def _depart(step: Step, incident: Incident, rule: Rule, crew: Crew | None, evidence: Evidence) -> None:
    step.emit(incident, ev.Departure(rule=rule, unit=crew.unit if crew else None, evidence=evidence))
    if crew:
        hazard_zone.check_safety(step, incident, crew)


def _timed_roll_call(step: Step, incident: Incident, minutes: int) -> None:
    every = step.profile.clock.everyone_every
    scope: Scope = "hazard_zone" if every and minutes % every else "everyone"
    roll_calls.make_due(step, incident, "timer", step.now, scope, minutes=minutes)


def _roll_call(step: Step, incident: Incident) -> Iterator[Timer]:
    timing = step.profile.timing
    if waiting := [due.since for due in incident.dues if not due.alerted]:
        yield min(waiting) + timing.start_within, partial(_overdue, step, incident)
    if not (current := incident.open_roll_call):
        return
    allowance = roll_calls.allowance(step, current)
    if not current.answers:
        yield current.started + allowance, partial(roll_calls.end, step, incident)
    for unit, answer in current.answers.items():
        # A crew that has answered, and whose Mayday is on the board, needs no second alert.
        in_trouble = answer.status == "unconfirmed" and statuses.obstacle(step, incident.crews[unit], by_hand=True)
        if answer.status != "par" and not answer.alerted and not in_trouble:
            by_name = answer.called + timing.answer_when_called if answer.called else math.inf
            yield (min(by_name, answer.asked + allowance), partial(statuses.miss, step, incident, incident.crews[unit]))


def _overdue(step: Step, incident: Incident) -> None:
    reasons = ", ".join(dict.fromkeys(due.reason.replace("_", " ") for due in incident.dues))
    known = next(iter(step.state.alerts_of(incident, "roll_call_overdue")), None)
    alerts.raise_alert(step, incident, "roll_call_overdue", f"A roll call is overdue ({reasons})", replacing=known)


def _unanswered(step: Step, incident: Incident, crew: Crew) -> None:
    known = next((a for a in step.state.alerts_of(incident, "unanswered_call") if a.raised.unit == crew.unit), None)
    message = f"{crew.unit} has not answered {len(crew.unanswered)} calls"
    alerts.raise_alert(step, incident, "unanswered_call", message, crew.unit, replacing=known)
    if not known:
        roll_calls.trigger(step, incident, "unanswered_call", step.now)
