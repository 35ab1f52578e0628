"""Which of the taught details a Mayday caller gave: location, unit, name, assignment or air, resources."""

from collections.abc import Sequence

from voicepar.department import Passport
from voicepar.phrases.grammar import Grammar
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
