"""Units joining and leaving, and changes to who is on a passport."""

from collections.abc import Sequence

from voicepar.department import Member, Passport
from voicepar.errors import InputError
from voicepar.incident import events as ev
from voicepar.incident.rules import alerts, make_up, roll_calls, statuses
from voicepar.incident.rules.hazard_zone import assign, check_safety
from voicepar.incident.state import Crew, Incident
from voicepar.incident.step import Step

CHECKED_IN_AS = "checked in as "


def join(step: Step, incident: Incident, passport: Passport, at: float) -> Crew:
    if (crew := incident.crews.get(passport.unit)) and crew.on_scene:
        return crew
    sign = step.grammar.designators.parse(passport.unit)
    for unit, dispatched in list(incident.on_their_way.items()):
        if unit == passport.unit:
            passport = dispatched if dispatched.members else passport
        elif not dispatched.members and step.grammar.designators.parse(unit).same_unit(sign):
            step.emit(incident, ev.UnitLeft(unit=unit, reason=f"{CHECKED_IN_AS}{passport.unit}"), at)
    # A member who cross-staffs is on the passport that came first.
    taken = {m.radio for c in step.state.crews() if c.unit != passport.unit for m in c.passport.members if m.radio}
    passport = passport.with_members(m for m in passport.members if m.radio not in taken)
    step.emit(incident, ev.UnitJoined(unit=passport.unit, passport=passport), at)
    crew = incident.crews[passport.unit]
    if passport.commands and incident.conditions.command is None:
        step.change(incident, command=passport.unit)
    if (post := step.place(passport.unit)).has_supervisor:  # A roster may list a supervisor by the post.
        assign(step, incident, crew, post.name, supervises=True)
    roll_calls.expect_everyone(step, incident, at)
    make_up.settle(step, incident, crew.unit)
    return crew


def release(step: Step, incident: Incident, crew: Crew) -> None:
    if crew.on_scene:
        step.emit(incident, ev.UnitLeft(unit=crew.unit, reason="released"))
        check_safety(step, incident, crew)


def rewrite(step: Step, incident: Incident | None, passport: Passport) -> None:
    """Put a changed passport in place, at an incident or on the roster."""
    step.emit(incident, ev.PassportChanged(unit=passport.unit, passport=passport))
    if incident:
        check_safety(step, incident, incident.crews[passport.unit])


def add_members(step: Step, incident: Incident, crew: Crew, members: Sequence[Member], source: Crew | None) -> None:
    """A PAR given before they came does not cover them, so the crew must answer for them."""
    roll_call = incident.roll_call
    owed = source is not None and roll_call is not None and source.unit in roll_call.unaccounted
    rewrite(step, incident, crew.passport.with_members([*crew.passport.members, *members]))
    if incident.is_par(crew.unit) and (
        owed or (incident.open_roll_call and not (source and incident.is_par(source.unit)))
    ):
        statuses.reset(step, incident, crew, f"{', '.join(m.name for m in members)} joined it")
    elif owed and roll_call and crew.unit not in roll_call.answers:
        step.emit(
            incident, ev.RollCallChanged(roll_call=roll_call.number, reason="took on members", added=(crew.unit,))
        )


def dissolve(step: Step, incident: Incident, crew: Crew, into: str) -> None:
    """Its last member is now on another passport."""
    reason = f"its members are now on {into}"
    if (current := incident.open_roll_call) and crew.unit in current.answers:
        step.emit(incident, ev.RollCallChanged(roll_call=current.number, reason=reason, removed=(crew.unit,)))
    step.emit(incident, ev.PassportChanged(unit=crew.unit, passport=crew.passport.with_members([])))
    step.emit(incident, ev.UnitLeft(unit=crew.unit, reason=reason))
    for alert in step.state.alerts_of(incident, "crew_safety", "unanswered_call"):
        if alert.raised.unit == crew.unit:
            alerts.clear(step, alert, reason)


def refuse_while_sought(step: Step, crew: Crew) -> None:
    for alert in step.state.alerts.values():
        if (alert.needs_a_person or alert.raised.kind == "missing_crew") and alert.concerns(crew.passport):
            raise InputError(f"{crew.unit} has an open {alerts.TITLES[alert.raised.kind]} alert; settle that first")


def split(step: Step, incident: Incident, crew: Crew, team: str | None = None, names: Sequence[str] = ()) -> Crew:
    """The team gets a passport of its own, and the rest keep the company's."""
    passport = crew.passport
    teams = [member.team for member in passport.members if member.team not in ("", "A")]
    team = (team or next(iter(teams), "B")).upper()
    if unknown := [name for name in names if not passport.member(name)]:
        raise InputError(f"{unknown[0]} is not on {crew.unit}")
    named = [passport.member(name) for name in names]
    going = [member for member in passport.members if (member in named if names else member.team == team)]
    if not going or len(going) == len(passport.members):
        raise InputError(f"name the members of {crew.unit} who form team {team}, leaving at least one")
    name = f"{crew.unit} {team}"
    if name in step.state.roster or (name in incident.crews and incident.crews[name].on_scene):
        raise InputError(f"there is already a {name}")

    members = tuple(member.model_copy(update={"team": team}) for member in going)
    card = Passport(unit=name, members=members, agency=passport.agency, company=crew.unit)
    rewrite(step, incident, passport.with_members(m for m in passport.members if m not in going))
    step.emit(incident, ev.UnitJoined(unit=name, passport=card))
    _carry_over(step, incident, crew.unit, name)
    if crew.assignment:
        inside = crew.zone == "inside"
        step.emit(
            incident, ev.UnitAssigned(unit=name, assignment=crew.assignment, in_transit=crew.in_transit, inside=inside)
        )
    elif crew.zone == "inside":
        step.emit(incident, ev.UnitEntered(unit=name, entry_point=crew.entry_point))
    check_safety(step, incident, incident.crews[name])
    return incident.crews[name]


def _carry_over(step: Step, incident: Incident, company: str, team: str) -> None:
    """The team owes what the company owed, and keeps a PAR that the company gave."""
    for due in list(incident.dues):
        if company in due.units and due.scope == "units":
            roll_calls.make_due(step, incident, due.reason, due.at, "units", [team])
    if (current := incident.open_roll_call) and (answer := current.answers.get(company)):
        changed = ev.RollCallChanged(roll_call=current.number, reason=f"split from {company}", added=(team,))
        step.emit(incident, changed, answer.asked)
        if answer.status == "par" and answer.evidence:
            given = ev.UnitStatus(
                roll_call=current.number, unit=team, status="par", count=None, evidence=answer.evidence
            )
            step.emit(incident, given)


def rejoin(step: Step, incident: Incident, crew: Crew) -> None:
    """`crew` is one team, or the company for all of its teams."""
    teams = [crew] if crew.passport.company else [c for c in incident.on_scene if c.passport.company == crew.unit]
    company = incident.crews.get(crew.passport.company or crew.unit)
    if not teams or not company or not company.on_scene or not crew.on_scene:
        raise InputError(f"{crew.unit} is not split")
    for team in teams:
        refuse_while_sought(step, team)
    for team in teams:
        add_members(step, incident, company, team.passport.members, team)
        dissolve(step, incident, team, company.unit)
