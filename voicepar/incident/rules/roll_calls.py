"""When a roll call is due, whom it expects, and when it ends."""

from collections.abc import Iterable, Sequence

from voicepar.incident import events as ev
from voicepar.incident.state import Due, Incident, RollCall
from voicepar.incident.step import Step
from voicepar.incident.values import Outcome, Scope


def expected(incident: Incident, scope: Scope = "everyone") -> list[str]:
    """Anyone still unaccounted for is asked again, wherever they are thought to be."""
    owing = incident.roll_call.unaccounted if incident.roll_call else ()
    return [
        crew.unit
        for crew in incident.crews.values()
        if crew.unit in owing
        or (crew.on_scene and incident.is_asked(crew) and not (scope == "hazard_zone" and crew.stands_by))
    ]


def trigger(step: Step, incident: Incident, reason: str, at: float, unit: str | None = None) -> None:
    """Make a roll call due, if the profile says so: of one unit, or of everyone."""
    if reason in step.profile.triggers:
        make_due(step, incident, reason, at, "units" if unit else "everyone", [unit] if unit else ())


def make_due(
    step: Step, incident: Incident, reason: str, at: float, scope: Scope, units: Sequence[str] = (), minutes: int = 0
) -> None:
    latest = incident.roll_call
    if scope == "units":
        units = [unit for unit in units if incident.is_asked(incident.crews[unit])]
        if not units or any(due.reason == reason and due.units == units for due in incident.dues):
            return
    else:
        units = expected(incident, scope)
    if not minutes and latest and latest.everyone and latest.started > round(at, 3):
        return  # The trigger arrived late, and everyone has been asked since.
    step.emit(incident, ev.RollCallDue(reason=reason, units=tuple(units), scope=scope, minutes=minutes or None), at)


def ask_everyone(step: Step, incident: Incident, at: float, reason: str, may_restart: bool = True) -> None:
    current, latest = incident.open_roll_call, incident.roll_call
    if latest and round(at, 3) < latest.started and latest.everyone:
        return
    dues = [due for due in incident.dues if due.at <= round(at, 3)]
    units = expected(
        incident, "hazard_zone" if dues and all(due.scope == "hazard_zone" for due in dues) else "everyone"
    )
    if current:
        overtaken = any(due.at > current.started and set(due.units) & set(current.answers) for due in dues)
        if not may_restart or (at - current.started <= step.profile.timing.repeat_within and not overtaken):
            if not current.everyone:
                _add(step, incident, current, expected(incident), at, "everyone was asked", everyone=True)
            return
        end(step, incident)
    _start(step, incident, units, at, reason, everyone=True)


def ask(step: Step, incident: Incident, units: Sequence[str], at: float, reason: str) -> None:
    units = [unit for unit in units if incident.is_asked(incident.crews[unit])]
    if not units:
        return
    if not (current := incident.open_roll_call):
        # With everyone's PAR due, asking one is the start of going down the list.
        if any(due.scope != "units" and due.at <= at and set(units) & set(due.units) for due in incident.dues):
            ask_everyone(step, incident, at, reason)
            if started := incident.open_roll_call:
                _add(step, incident, started, units, at, "asked by name")
        elif not incident.roll_call or at >= incident.roll_call.started:
            _start(step, incident, units, at, reason, everyone=False)
        return
    for unit in units:
        answer = current.answers.get(unit)
        if answer and answer.status == "par" and answer.evidence:
            old = at - answer.evidence.spoken > step.profile.timing.repeat_within
            if old or (incident.is_stale(unit, answer) and at > answer.evidence.spoken):
                step.emit(incident, ev.UnitReset(roll_call=current.number, unit=unit, reason="asked again"), at)
    _add(step, incident, current, units, at, "asked by name")


def make_room_for_reply(step: Step, incident: Incident, unit: str, spoken: float) -> None:
    """A reply starts the roll call that is due, or joins one that did not know of the unit."""
    current, latest = incident.open_roll_call, incident.roll_call
    if current and unit in current.answers:
        return
    dues = [due for due in incident.dues if due.at <= spoken and (unit in due.units or due.scope == "everyone")]
    if dues:
        everyone = any(due.scope != "units" for due in dues)
        owed = {unit, *(owing for due in dues for owing in _owed(incident, due))}
        units = [name for name in incident.crews if name in owed]
        if current:
            _add(step, incident, current, units, spoken, "a roll call was due", everyone)
        else:
            _start(step, incident, units, spoken, "reply", everyone)
    elif latest and latest.everyone and unit not in latest.answers and spoken >= latest.started:
        in_time = spoken <= latest.started + allowance(step, latest)
        if current or (latest.outcome == "complete" and in_time):
            _add(step, incident, latest, [unit], spoken, "answered")


def _owed(incident: Incident, due: Due) -> Iterable[str]:
    newcomers = (unit for unit in expected(incident) if incident.crews[unit].since > due.at)
    return (*due.units, *(newcomers if due.scope == "everyone" else ()))


def expect_everyone(step: Step, incident: Incident, at: float) -> None:
    """A roll call of everyone takes in whoever joins, gives up Command, or goes in after being excused."""
    current = incident.open_roll_call
    if current and current.everyone:
        excused = {unit for unit in current.excused if unit in incident.crews and incident.crews[unit].stands_by}
        in_trouble = {alert.raised.unit for alert in step.state.alerts_of(incident) if alert.needs_a_person}
        units = [unit for unit in expected(incident) if unit not in excused - in_trouble]
        _add(step, incident, current, units, at, "joined the incident, or went in")


def allowance(step: Step, roll_call: RollCall) -> float:
    """Seconds for a unit to answer when it is not called by name."""
    return step.profile.timing.answer_base + step.profile.timing.answer_per_unit * len(roll_call.answers)


def _start(step: Step, incident: Incident, units: Sequence[str], at: float, reason: str, everyone: bool) -> None:
    due = next(
        (due for due in incident.dues if due.at <= round(at, 3) and (everyone or set(units) & set(due.units))), None
    )
    number = incident.roll_call.number + 1 if incident.roll_call else 1
    started = ev.RollCallStarted(
        roll_call=number,
        expected=tuple(units),
        everyone=everyone,
        reason=due.reason if due else reason,
        due_since=due.since if due else None,
        excused=tuple(unit for unit in expected(incident) if unit not in units and incident.crews[unit].stands_by)
        if everyone
        else (),
    )
    step.emit(incident, started, at)
    _count_early_arrivals(step, incident, number, units, at)


def _add(
    step: Step,
    incident: Incident,
    roll_call: RollCall,
    units: Sequence[str],
    at: float,
    reason: str,
    everyone: bool = False,
) -> None:
    added = tuple(unit for unit in units if unit not in roll_call.answers)
    if added or everyone:
        at = max(at, roll_call.started)
        step.emit(
            incident, ev.RollCallChanged(roll_call=roll_call.number, reason=reason, added=added, everyone=everyone), at
        )
        _count_early_arrivals(step, incident, roll_call.number, added, at)


def _count_early_arrivals(step: Step, incident: Incident, number: int, units: Sequence[str], at: float) -> None:
    """A recorder can deliver a reply before the question that it answers."""
    for unit in units:
        crew = incident.crews[unit]
        report = crew.last_report
        if report and report.evidence.spoken >= round(at, 3):
            in_trouble = any(a.needs_a_person and a.concerns(crew.passport) for a in step.state.alerts.values())
            status = "unconfirmed" if in_trouble and report.status == "par" else report.status
            answer = ev.UnitStatus(
                roll_call=number, unit=unit, status=status, count=report.count, evidence=report.evidence
            )
            step.emit(incident, answer)


def reopen(step: Step, incident: Incident, reason: str) -> None:
    """A tally that was wrong must not stay on the board as complete."""
    if incident.roll_call and incident.roll_call.outcome == "complete":
        step.emit(incident, ev.RollCallChanged(roll_call=incident.roll_call.number, reason=reason))


def end(step: Step, incident: Incident) -> None:
    if current := incident.open_roll_call:
        step.emit(incident, completed(current, "complete" if _is_complete(step, incident, current) else "incomplete"))


def _is_complete(step: Step, incident: Incident, roll_call: RollCall) -> bool:
    """Nobody expected is not everybody safe."""
    return bool(roll_call.answers) and not roll_call.unaccounted and not step.state.uncounted(incident)


def completed(roll_call: RollCall, outcome: Outcome) -> ev.RollCallCompleted:
    return ev.RollCallCompleted(
        roll_call=roll_call.number,
        outcome=outcome,
        accounted=roll_call.accounted,
        unaccounted=roll_call.unaccounted,
        everyone=roll_call.everyone,
    )


def settle(step: Step, incident: Incident, at: float | None = None) -> None:
    """What follows from any input."""
    expect_everyone(step, incident, step.now if at is None else at)
    if (current := incident.open_roll_call) and _is_complete(step, incident, current):
        end(step, incident)
    if not any(due.alerted for due in incident.dues):
        for alert in step.state.alerts_of(incident, "roll_call_overdue"):
            step.emit(incident, ev.AlertCleared(alert=alert.id, reason="no roll call is overdue"))
