"""From the words of one transmission to what they claim. The wording itself is data, in `grammars/`."""

from voicepar.phrases.findings import Finding, HeadCount, Party, Reading
from voicepar.phrases.grammar import Grammar, load_grammar
from voicepar.phrases.names.directory import Directory
from voicepar.phrases.names.places import Place, place
from voicepar.phrases.vocabulary import vocabulary

__all__ = [
    "Directory",
    "Finding",
    "Grammar",
    "HeadCount",
    "Party",
    "Place",
    "Reading",
    "load_grammar",
    "place",
    "vocabulary",
]
