"""The taught details of a Mayday call: location, unit, name, assignment or air, resources."""

import re
from collections.abc import Sequence

from voicepar.department import Passport
from voicepar.phrases.grammar import Grammar
from voicepar.phrases.line import Line, Span
from voicepar.phrases.names.directory import Directory
from voicepar.phrases.names.tagging import tag
from voicepar.speech.transcript import Transcript


def lunar_details(said: Sequence[str], passport: Passport | None, grammar: Grammar) -> dict[str, bool]:
    directory = Directory([passport] if passport else [], grammar)
    line = tag(Transcript.typed(". ".join(said)).words, directory, passport.unit if passport else None)
    everything = range(len(line))
    return {
        "location": bool(line.find("<location>") or line.parties(everything, "place")),
        "unit": bool(line.parties(everything, "unit")),
        "name": bool(line.parties(everything, "member") or line.find("gives_name")),
        "assignment or air": bool(line.find("gives_assignment_or_air")),
        "resources": bool(line.find("asks_for_resources")),
    }


def plight(said: str, grammar: Grammar) -> dict[str, str]:
    """What a caller says of `air` and `needs`, in their own words."""
    line = tag(Transcript.typed(said).words, Directory([], grammar), None)
    statements = [span for span in line.find("gives_air") if line.tokens[line.around(span).stop - 1].after != "?"]
    requests = [span for span in line.find("asks_for_resources") if line.is_fact(span)]
    wanted = {at for span in requests for at in range(span.start, _until(line, span, ".?"))}
    air = {at for span in statements for at in range(_from(line, span), _until(line, span, ",.?"))} - wanted
    return {name: _quoted(line, words)[:200] for name, words in (("air", air), ("needs", wanted)) if words}


def _from(line: Line, span: Span) -> int:
    start = line.around(span).start
    return next((at + 1 for at in range(span.start - 1, start - 1, -1) if line.at("<and>", at)), start)


def _until(line: Line, span: Span, marks: str) -> int:
    """Where the pause or the next statement comes."""
    stop = line.around(span, marks).stop
    return next((at for at in range(span.stop, stop) if line.at("next_statement", at)), stop)


def _quoted(line: Line, words: set[int]) -> str:
    parts = (line.said([at]) + ("," if line.tokens[at].pauses or at + 1 not in words else "") for at in sorted(words))
    return re.sub(r"\bi\b", "I", " ".join(parts).rstrip(","))
