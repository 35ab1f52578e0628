"""Reads Maydays. The word counts unless the grammar explains it away, and a doubt is shown."""

import re
from itertools import pairwise

from voicepar.phrases import gate
from voicepar.phrases.address import Address
from voicepar.phrases.findings import Finding, Party
from voicepar.phrases.line import Line, Span, overlaps

# Any spelling of the sound, since no list holds them all: shouted, run together, or with its M lost to a late key.
_LONG_A = "(?:a+[iy]+|a+e|e+[iy]+)"
_MAYDAY_SOUND = re.compile(f"(?:(?:m+{_LONG_A}|m+ade|a+y+)d+(?:{_LONG_A}|ee|ez))+")


def read_mayday(line: Line, address: Address) -> list[Finding]:
    about = _in_trouble(line, address)
    repeated = line.find("mayday_repeated")
    clearing = _well_heard(line, line.find("mayday_clear"))
    harmless = clearing + _well_heard(line, line.find("not_a_mayday"))
    calls = [span for span in line.find("mayday") if overlaps(span, repeated) or not overlaps(span, harmless)]
    if not calls:
        if suspicion := not harmless and _suspicion(line):
            return [Finding("possible_mayday", about, doubt=suspicion)]
        return [Finding("mayday_clear", about)] if clearing else []

    detail = None
    if line.find("another_mayday"):
        detail = "another"
    elif all(overlaps(span, line.find("mayday_mention")) for span in calls) and not repeated:
        detail = "mention"
    doubt = None
    hedges = line.find("mayday_question") + line.find("not_a_mayday") + line.find("mayday_clear")
    if not repeated and all(overlaps(span, hedges) or line.tokens[span[-1]].after == "?" for span in calls):
        doubt = "it may not be a call"
    # Once the recogniser has written one Mayday it is sure of the next, so only the first shows what it heard.
    elif line.confidence(calls[0]) < (gate.FIRM_REPEATED_MAYDAY if repeated else gate.FIRM_MAYDAY):
        doubt = "it was not heard clearly"
    return [Finding("possible_mayday" if doubt else "mayday", about, detail, doubt=doubt)]


def _suspicion(line: Line) -> str | None:
    """A Mayday whose word was lost can still show in its shape."""
    words = [token.text for token in line.tokens]
    sounds = [*words, *(first.text + second.text for first, second in pairwise(line.tokens) if not first.pauses)]
    if line.find("mayday_soundalike") or any(map(_MAYDAY_SOUND.fullmatch, sounds)):
        return "it sounds like a Mayday"
    thrice = len(line) == len(line.around(range(1), ".?")) == 3 and len(set(words)) == 1
    if thrice and line.confidence([0]) < gate.FIRM_MAYDAY:
        return "an unclear word was said three times"
    subjects = [span.start - 1 for span in line.find("<in_danger>") if span.start]
    if line.confidence(subjects) < gate.GUESS and not line.find("distress"):
        return "it was not heard who is trapped"
    return None


def _well_heard(line: Line, spans: list[Span]) -> list[Span]:
    """A misheard "no" must not cancel a Mayday."""
    return [span for span in spans if line.confidence(span) >= gate.COUNT]


def _in_trouble(line: Line, address: Address) -> Party | None:
    units = [party for party in line.parties(range(len(line)), "unit") if party.units]
    for span in line.find("mayday"):
        if line.word(span.stop) in ("for", "from", "on") and line.party(span.stop + 1) in units:
            return line.party(span.stop + 1)
    if address.speaker in units and not address.from_command:
        return address.speaker
    others = [party for party in units if party is not address.speaker]
    if not address.from_command:
        others = [party for party in others if party is not address.addressee]
    return next(iter(others), None)
