"""What a transmission means, given what went before it: who was asked what, and what each crew last claimed."""

from collections.abc import Iterator
from dataclasses import replace

from voicepar.department.profile import Timing
from voicepar.incident.radio.traffic import Traffic
from voicepar.incident.state import Incident
from voicepar.phrases import Finding, HeadCount
from voicepar.phrases.findings import SAID_OF_ANYONE

MAY_BE_THE_QUESTION = "it may be the question, not the answer"
# A reply may begin this long before its question is stamped as ending.
_OVERLAP = 1


def in_context(traffic: Traffic, incident: Incident, timing: Timing) -> Traffic:
    def is_recent(moment: float) -> bool:
        return -_OVERLAP <= traffic.at - moment <= timing.read_back_within

    conversation = incident.conversation
    called, listening = (
        call if call and is_recent(call.at) else None for call in (conversation.just_called, conversation.listening)
    )
    traffic = replace(traffic, just_called=called, listening=listening)
    question = conversation.questions.get(traffic.answerer or "")
    if question and -_OVERLAP <= traffic.at - question.at <= timing.answer_when_called:
        traffic = replace(traffic, question=replace(question, fresh=question.fresh and is_recent(question.at)))
    traffic = traffic.with_findings(_as_asked(traffic, incident))
    if called and (copied := _copied(traffic, incident, called.unit)):
        others = [f for f in traffic.reading.findings if f.kind != "par" or traffic.resolve(f.about) != called.unit]
        return traffic.with_findings([*others, copied])
    return _with_a_bare_count(_with_yes_or_no(traffic, incident))


def last_asked(incident: Incident | None, at: float, timing: Timing, unit: str | None) -> str:
    """The question that a unit may be answering, as the sentence model is told it."""
    if not incident:
        return "none"
    called = incident.conversation.just_called
    question = incident.conversation.questions.get(unit or (called.unit if called else ""))
    if question and question.fresh and -_OVERLAP <= at - question.at <= timing.read_back_within:
        return (question.call and question.call.asks) or ("par" if question.for_par else "other")
    roll_call = incident.open_roll_call
    return "par" if roll_call and (unit is None or unit in roll_call.unaccounted) else "none"


def _with_a_bare_count(traffic: Traffic) -> Traffic:
    """Asked for a PAR, a crew that gives only a number has answered, and the number may be too low."""
    question, reading = traffic.question, traffic.reading
    answered = traffic.findings("par", "par_short", "par_request") or traffic.from_command or reading.unheard
    if answered or not (question and question.for_par and question.fresh and reading.people):
        return traffic
    heads = HeadCount(None if reading.unsettling == "slight" or reading.garbled else reading.people)
    about = reading.speaker if traffic.unit and reading.speaker and reading.speaker.role == "unit" else None
    return traffic.with_findings(
        [*reading.findings, Finding("par", about, "good", heads=heads, doubt="not said to be a PAR")]
    )


def _as_asked(traffic: Traffic, incident: Incident) -> Iterator[Finding]:
    """ "Everybody's accounted for" is a PAR only in answer to a request for one."""
    for finding in traffic.reading.findings:
        if finding.kind != "par" or finding.detail not in SAID_OF_ANYONE:
            yield finding
            continue
        unit = traffic.resolve(finding.about) or traffic.answerer
        asked_otherwise = traffic.question is not None and not traffic.question.for_par and traffic.question.fresh
        if incident.open_roll_call and not asked_otherwise:
            yield (
                replace(finding, doubt=finding.doubt or "not said to be a PAR") if finding.detail == "good" else finding
            )
        elif finding.detail != "good" and (incident.open_roll_call or any(unit in due.units for due in incident.dues)):
            yield replace(finding, doubt=finding.doubt or "it may not be about the crew")


def _copied(traffic: Traffic, incident: Incident, unit: str) -> Finding | None:
    """With no radio IDs, "Copy, Engine 4" shows that the "Engine 4, PAR" before it was the answer."""
    reading, claimed = traffic.reading, incident.crews[unit].last_report
    party = next((party for party in reading.copied if party.unit == unit and party.exact), None)
    if not party or not claimed or claimed.evidence.note != MAY_BE_THE_QUESTION or traffic.radio:
        return None
    pars = [par for par in traffic.findings("par") if par.about is party]
    latest = (
        traffic.just_called is not None and traffic.just_called.asks == "whole" and traffic.just_called.caller == unit
    )
    if latest and (traffic.from_command or pars) and not (reading.unsettling or reading.garbled or reading.answer):
        return Finding("par", party, "copied", heads=pars[0].heads if pars else HeadCount())
    return None


def _with_yes_or_no(traffic: Traffic, incident: Incident) -> Traffic:
    answer, question, unit = traffic.reading.answer, traffic.question, traffic.answerer
    if not answer or not unit or traffic.from_command or traffic.says("par_short", "par_request"):
        return traffic
    pars = traffic.findings("par")
    others = [finding for finding in traffic.reading.findings if finding.kind != "par"]
    asks = question.call.asks if question and question.call else None
    if asks == "missing":
        whole = answer.kind == "par_short"
        turned = Finding("par", answer.about, doubt="it said only that nobody is missing")
        return traffic.with_findings(
            [*others, *(pars or [turned])] if whole else [*others, Finding("par_short", answer.about)]
        )
    if answer.kind == "par_short":
        owes = incident.open_roll_call is not None and unit in incident.open_roll_call.unaccounted
        # With no question of its own, "Engine 4, negative" can only answer the roll call.
        to_the_roll = (
            question is None and owes and traffic.reading.speaker is not None and not traffic.reading.unsettling
        )
        answers = (question and question.for_par) or to_the_roll
        firm = [par for par in pars if par.detail not in SAID_OF_ANYONE]
        return traffic.with_findings([*others, answer]) if answers and not firm else traffic
    if not question or not question.for_par or traffic.reading.goes_ahead:
        return traffic
    if not (question.fresh and (asks == "whole" or answer.heads.people)):
        answer = replace(answer, doubt=answer.doubt or "a yes may mean only that it heard")
    count = question.call.count if question.call and question.fresh else None
    replies = [answer] if not pars or not answer.doubt else pars
    return traffic.with_findings([*others, *(_to_the_count(reply, count) for reply in replies)])


def _to_the_count(reply: Finding, asked: int | None) -> Finding:
    """A yes to "do you have all four?" counts four."""
    if asked is None or reply.heads.people == asked:
        return reply
    if reply.heads.people is None:
        return replace(reply, heads=replace(reply.heads, people=asked))
    return replace(reply, doubt=reply.doubt or f"asked for {asked}, it counted {reply.heads.people}")
