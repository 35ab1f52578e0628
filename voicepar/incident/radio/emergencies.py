"""Maydays, emergency buttons and claims on the channel, as heard on the air."""

from dataclasses import replace

from voicepar.incident import events as ev
from voicepar.incident.radio.traffic import Traffic
from voicepar.incident.rules import alerts, roll_calls, statuses
from voicepar.incident.state import Alert, Incident
from voicepar.incident.step import Step
from voicepar.incident.values import EMERGENCIES, MAYDAYS, AlertKind
from voicepar.phrases import Finding
from voicepar.phrases.claims.lunar import plight

_ANSWERED_ON_AIR = (*EMERGENCIES, "emergency_traffic", "priority_traffic")


def hear_calls_for_help(step: Step, incident: Incident | None, traffic: Traffic) -> None:
    if traffic.transmission.emergency:
        _button(step, incident, traffic)
    calls = [(kind, finding) for kind in reversed(MAYDAYS) for finding in traffic.findings(kind)]
    if traffic.findings("mayday_clear") and traffic.unit and not traffic.from_command and not calls:
        sounding = step.state.alerts_on_air(incident, traffic.talkgroup, *EMERGENCIES)
        doubtful = Finding("possible_mayday", None, doubt="it sounds like the end of a Mayday, but none is open")
        calls = [] if sounding else [("possible_mayday", doubtful)]
    if not calls:
        return
    kind, finding = calls[0]
    # "We heard the Mayday, and we're trapped too" is a call of its own.
    if finding.detail == "mention" and (own := _own_distress(traffic)):
        finding = own
    _call(step, incident, traffic, kind, finding)


def hear_a_glimpse(step: Step, incident: Incident | None, traffic: Traffic) -> None:
    """ "Mayday, Mayday" needs no more words. Names wait, since "Engine 1" may be half of "Engine 14"."""
    if not (traffic.reading.repeats_mayday and traffic.findings("mayday")):
        return
    sounding = step.state.alerts_on_air(incident, traffic.talkgroup, *MAYDAYS)
    # Only a radio ID can show so soon that this is a second victim, and not more word of the first.
    if not sounding or (
        traffic.radio and not traffic.from_command and all(a.raised.radio != traffic.radio for a in sounding)
    ):
        bare = replace(traffic.reading, findings=(), speaker=None, addressee=None, named=(), location=None)
        _call(step, incident, replace(traffic, reading=bare), "mayday", Finding("mayday", None))


def _own_distress(traffic: Traffic) -> Finding | None:
    return next((finding for finding in traffic.findings("distress") if finding.detail == "own"), None)


def _button(step: Step, incident: Incident | None, traffic: Traffic) -> None:
    evidence = traffic.evidence.noting("emergency button")
    for alert in step.state.alerts.values():
        same_channel = traffic.radio is not None or alert.raised.talkgroup == traffic.talkgroup
        if alert.raised.kind == "emergency_button" and alert.raised.radio == traffic.radio and same_channel:
            alerts.add_to(step, alert, traffic.evidence if traffic.reading.text else evidence, traffic.reading.location)
            return
    who = _who(traffic.radio_unit, traffic.member, traffic.radio)
    alerts.raise_alert(
        step,
        incident,
        "emergency_button",
        f"Emergency button: {who}",
        traffic.radio_unit,
        evidence,
        member=traffic.member,
        radio=traffic.radio,
        talkgroup=traffic.talkgroup,
    )
    _after_raising(step, incident, traffic, "emergency_button")


def restore(step: Step, lost: ev.AlertRaised) -> None:
    """Raise again an emergency that was published, but died with the service before it was journalled."""
    evidence = lost.evidence or step.by_hand()
    heard_again = any(
        (alert.raised.kind, heard.spoken, heard.radio) == (lost.kind, evidence.spoken, evidence.radio)
        for alert in step.state.alerts.values()
        for heard in alert.evidence
    )
    if lost.kind not in EMERGENCIES or heard_again:
        return
    incident = step.state.incidents.get(lost.incident or "")
    step.emit(incident, lost)
    statuses.revoke_for_emergency(step, evidence)
    if incident:
        roll_calls.trigger(step, incident, lost.kind, step.now)


def _who(unit: str | None, member: str | None, radio: str | None) -> str:
    return ", ".join(filter(None, (member, unit))) or (
        f"radio {radio}, not on the roster" if radio else "caller unknown"
    )


def _after_raising(step: Step, incident: Incident | None, traffic: Traffic, kind: AlertKind) -> None:
    statuses.revoke_for_emergency(step, traffic.evidence)
    if incident:
        roll_calls.trigger(step, incident, kind, traffic.at)


def _call(step: Step, incident: Incident | None, traffic: Traffic, kind: AlertKind, finding: Finding) -> None:
    named = traffic.resolve(finding.about) if finding.about else None
    called = traffic.reading.addressee
    to_all = not (traffic.radio or traffic.unit) and called is not None and called.role == "all"
    relays = (traffic.from_command or traffic.from_dispatch or to_all) and not _own_distress(traffic)
    victim = next((p for p in traffic.reading.named if p.role == "member" and p.name == finding.member), None)
    named = victim.unit if victim else named
    # The radio says who called. A name other than the caller's own says whom it is for.
    for_another = named not in (None, traffic.radio_unit) and (relays or finding.about is not traffic.reading.speaker)
    for_another |= _calls_for_a_second_crew(step, traffic, named)
    second_hand = for_another or finding.detail == "mention" or (relays and finding.detail == "another")
    unit = named if second_hand else traffic.radio_unit or named
    member = finding.member or (None if second_hand else traffic.member)

    known = _same_emergency(step, incident, traffic, finding, named, relays)
    # It was raised on the start of this very key-up. The rest may show that it is for someone else.
    early = known is not None and all(heard.spoken == traffic.at for heard in known.evidence)
    corrects = False
    if known and early and unit and not traffic.transmission.partial and known.raised.radio in (None, traffic.radio):
        corrects = (unit, member) != (known.raised.unit, known.raised.member)
    # Whoever only speaks of it gives their own place, not the victim's.
    its_own = not relays and finding.detail != "mention" and (not known or known.raised.unit in (None, unit))
    location = traffic.reading.location if its_own or (relays and (early or not known)) or for_another else None
    radio = traffic.radio if its_own and not second_hand else None
    if known and not corrects and not _is_news(known, kind, named if relays else unit, radio):
        alerts.add_to(step, known, traffic.evidence, location if its_own or early else None)
        return
    radio, involves = traffic.radio, {*(finding.about.units if finding.about else ())}
    if not (traffic.radio or second_hand or relays):  # Any crew that it names may be the caller's.
        involves.update(unit for party in traffic.reading.named for unit in party.units)
    if known:  # It has become firmer, or it is now known whose it is.
        kind = max(kind, known.raised.kind, key=MAYDAYS.index)
    if known and not corrects:
        unit, radio = (known.raised.unit or unit, known.raised.radio or (None if relays or second_hand else radio))
        member = known.raised.member or (None if relays else member)
        involves.update(known.raised.involves)
    alerts.raise_alert(
        step,
        incident if not known else alerts.incident_of(step, known),
        kind,
        f"{alerts.TITLES[kind]}: {_who(unit, member, None if second_hand else radio)}",
        unit,
        traffic.evidence_of(finding.kind).noting(finding.doubt),
        known,
        member=member,
        radio=radio,
        last_known=location or (known.last_known if known else None),
        talkgroup=traffic.talkgroup,
        involves=tuple(sorted(involves - {unit})),
    )
    if known and known.raised.kind == kind:
        statuses.revoke_for_emergency(step, traffic.evidence)
    else:
        _after_raising(step, incident, traffic, kind)


def _calls_for_a_second_crew(step: Step, traffic: Traffic, named: str | None) -> bool:
    in_distress = {traffic.resolve(finding.about) for finding in traffic.findings("distress")}
    earlier = (
        alert for alert in step.state.alerts.values() if alert.raised.kind in MAYDAYS and alert.since < traffic.at
    )
    return (
        bool(traffic.radio)
        and named in in_distress - {None, traffic.radio_unit}
        and any(a.raised.radio == traffic.radio for a in earlier)
    )


def _is_news(known: Alert, kind: AlertKind, unit: str | None, radio: str | None) -> bool:
    firmer = MAYDAYS.index(kind) > MAYDAYS.index(known.raised.kind)
    return firmer or bool(unit and not known.raised.unit) or bool(radio and not known.raised.radio)


def _same_emergency(
    step: Step, incident: Incident | None, traffic: Traffic, finding: Finding, named: str | None, relays: bool
) -> Alert | None:
    anywhere = [alert for alert in step.state.alerts.values() if alert.raised.kind in MAYDAYS]
    here = step.state.alerts_on_air(incident, traffic.talkgroup, *MAYDAYS)
    for_named = next((alert for alert in here if named and alert.raised.unit == named), None)
    # One key-up can be heard twice: in part and then whole, or on a second feed that has its radio ID.
    for alert in here:
        if any(heard.spoken == traffic.at and heard.radio in (None, traffic.radio) for heard in alert.evidence):
            return alert
    if finding.detail == "another":
        return for_named if relays else None
    if finding.member and (
        for_member := [a for a in here if (a.raised.member, a.raised.unit) == (finding.member, named)]
    ):
        return for_member[0]
    # A rescuer speaks of the victim. One who calls a Mayday outright, or is in trouble too, is a second victim.
    crew = incident.crews.get(traffic.unit or "") if incident else None
    of_another = finding.kind == "distress" and finding.detail != "own" and not finding.member
    if of_another and crew and crew.assignment == "RIT" and here and not for_named:
        return here[-1]
    if of_another and (theirs := [alert for alert in here if alert.raised.unit == (named or traffic.unit or "")]):
        return theirs[0]
    if relays or finding.detail == "mention":
        if for_named:
            return for_named
        # A Mayday for a unit that has none yet is news, unless an open one still lacks its unit.
        about_victim = named is not None and named != traffic.unit and finding.kind != "distress"
        candidates = [alert for alert in here if not alert.raised.unit] if about_victim else here
        if candidates or not about_victim or finding.detail != "mention":
            return max(reversed(candidates), key=lambda alert: MAYDAYS.index(alert.raised.kind), default=None)
        return None
    if _calls_for_a_second_crew(step, traffic, named):
        return for_named
    if traffic.radio:
        return next((alert for alert in anywhere if alert.raised.radio == traffic.radio), None)
    # With no radio IDs, the victim goes on speaking: first with no name and then with one, or the other way round.
    within = step.profile.timing.answer_when_called
    recent = [a for a in here if not a.raised.radio and a.evidence and traffic.at - a.evidence[-1].spoken <= within]
    goes_on = [alert for alert in recent if not alert.raised.unit or (not named and finding.kind == "distress")]
    if there := traffic.reading.location:
        goes_on = [
            a for a in goes_on if not (a.last_known and step.place(a.last_known).is_apart_from(step.place(there)))
        ]
    return for_named or (goes_on[0] if len(goes_on) == len(here) == 1 else None)


def hear_follow_up(step: Step, incident: Incident | None, traffic: Traffic) -> None:
    """Details, acknowledgements and "Mayday cleared" for alerts that were open before this was said."""
    named = {unit for party in traffic.reading.named for unit in party.units} - {traffic.radio_unit}
    earlier = [
        alert
        for alert in step.state.alerts_on_air(incident, traffic.talkgroup, *_ANSWERED_ON_AIR)
        if alert.evidence and alert.evidence[0].spoken < traffic.at
    ]
    emergencies = [alert for alert in earlier if alert.raised.kind in EMERGENCIES]
    if traffic.findings("mayday_clear"):
        for alert in [a for a in emergencies if a.raised.unit in named] or emergencies:
            alerts.add_to(step, alert, traffic.evidence, clear_proposed=True)
    for alert in emergencies:
        same_caller = alert.raised.radio == traffic.radio and (
            traffic.radio or alert.raised.unit == (traffic.unit or "")
        )
        if same_caller and not traffic.from_command:
            # One who called it for somebody else may be anywhere.
            victim = alert.raised.member == traffic.member and alert.raised.unit in (None, traffic.unit)
            alerts.add_to(step, alert, traffic.evidence, traffic.reading.location if victim else None)
    if not traffic.from_command or traffic.reading.unheard or traffic.transmission.doubt:
        return
    answered = [alert for alert in earlier if alert.raised.unit in named]
    # With two open, an answer that names neither acknowledges neither.
    maydays = [alert for alert in emergencies if alert.raised.kind in MAYDAYS]
    if not answered and traffic.findings("mayday") and len(maydays) == 1:
        answered = maydays if not named or not maydays[0].raised.unit or not traffic.reading.addressee else []
    for alert in answered:
        alerts.acknowledge(step, alert, traffic.evidence)


def fill_worksheets(step: Step, traffic: Traffic) -> None:
    """Only the caller's own words tell of the caller's air and needs."""
    for alert in list(step.state.alerts.values()):
        spoken = [heard.spoken for heard in alert.evidence]
        if alert.raised.kind not in EMERGENCIES or traffic.at not in spoken:
            continue
        same_caller = alert.raised.radio == traffic.radio and (traffic.radio or alert.raised.unit == traffic.unit)
        theirs = spoken[0] == traffic.at or (same_caller and not traffic.from_command)
        if theirs and (said := plight(traffic.reading.text, step.grammar)):
            detailed = ev.AlertDetailed(alert=alert.id, air=said.get("air"), needs=said.get("needs"))
            step.emit(alerts.incident_of(step, alert), detailed)


def hear_channel_claims(step: Step, incident: Incident | None, traffic: Traffic) -> None:
    kinds: tuple[AlertKind, ...] = ("emergency_traffic", "priority_traffic", "evacuate")
    for kind in kinds:
        for finding in traffic.findings(kind)[:1]:
            _claim(step, incident, traffic, kind, finding)
    # The channel is Command's to give back.
    released = traffic.findings("emergency_clear") and not traffic.findings("emergency_traffic")
    if released and (traffic.from_command or traffic.unit is None):
        for alert in step.state.alerts_on_air(incident, traffic.talkgroup, "emergency_traffic", "priority_traffic"):
            if alert.evidence and alert.evidence[-1].spoken <= traffic.at:
                alerts.clear(step, alert, "released on the air")
        if incident and not step.state.alerts_of(incident, "emergency_traffic"):
            step.change(incident, air_restricted=False)


def _claim(step: Step, incident: Incident | None, traffic: Traffic, kind: AlertKind, finding: Finding) -> None:
    relays = traffic.from_command or traffic.from_dispatch
    for alert in reversed(step.state.alerts_on_air(incident, traffic.talkgroup, kind)):
        recent = alert.evidence and traffic.at - alert.evidence[-1].spoken <= step.profile.timing.start_within
        if recent and (
            relays or kind == "evacuate" or (alert.raised.radio, alert.raised.unit) == (traffic.radio, traffic.unit)
        ):
            alerts.add_to(step, alert, traffic.evidence)
            return
    title = f"Order to {finding.detail}" if kind == "evacuate" and finding.detail else alerts.TITLES[kind]
    who = _who(traffic.unit, traffic.member, traffic.radio)
    alerts.raise_alert(
        step,
        incident,
        kind,
        f"{title}: {who}",
        traffic.unit,
        traffic.evidence_of(kind).noting(finding.doubt),
        member=traffic.member,
        radio=traffic.radio,
        talkgroup=traffic.talkgroup,
    )
    if incident and kind == "emergency_traffic":
        step.change(incident, air_restricted=True)
    if incident and kind == "evacuate":
        roll_calls.trigger(step, incident, "evacuate", traffic.at)
