"""Turns labelled lines into what the model is shown, varied afresh for every pass."""

from functools import cache
from random import Random

from voicepar.phrases import Directory, load_grammar
from voicepar.phrases.names.tagging import tag
from voicepar.phrases.witness.opinion import plain_words, prompt
from voicepar.speech.transcript import Transcript
from voicepar.tuning.witness.lines import Labelled

_HAILS = ("engine x,", "command, engine x,", "engine x to command,", "command from engine x,")
# From this many words on, a line means the same whatever was asked before it.
_STANDS_ALONE = 6
_OPENING = 12


@cache
def _words(text: str) -> list[str]:
    return plain_words(tag(Transcript.typed(text).words, _nobody(), None))


@cache
def _nobody() -> Directory:
    return Directory((), load_grammar())


def bare_words(line: Labelled) -> list[str]:
    return [part for word in _words(line.words) for part in word.strip(",.?").split()]


def as_written(line: Labelled) -> str:
    return prompt(line.speaker, line.question, _words(line.words))


def varied(line: Labelled, other: Labelled, random: Random) -> str:
    """`other` is any line, which may be put before this one."""
    speaker, question, words = line.speaker, line.question, _words(line.words)
    bare = bare_words(line)
    # Otherwise the question alone would tell a roll call's answers from the rest.
    asked_for_it = question == "par" and "whole" in line.labels and "par" not in bare
    if len(words) >= _STANDS_ALONE and question in ("none", "par", "other") and not asked_for_it:
        question = random.choice([question, "none", "par", "par", "other"])
        # Bad news is no better for coming after good. Routine lines are joined too, or a join would itself alarm.
        before = {"none", "whole"} if line.labels & {"short", "taken_back", "help"} else line.labels & {"none"}
        fits = other.labels <= before and other.speaker == speaker and len(_words(other.words)) <= _OPENING
        if fits and random.random() < 0.4:
            words, bare = [*_words(other.words), *words], [*bare_words(other), *bare]
    named = not {"engine", "command", "division"}.isdisjoint(bare)
    if speaker == "crew" and not named and random.random() < 0.4:
        words = [random.choice(_HAILS), *words]
    if random.random() < 0.2:  # Recognisers punctuate at random, or not at all.
        words = [word.strip(",.") for word in words]
    # With no radio ID, anyone who gives no name is taken for a crew.
    if (speaker == "other" and random.random() < 0.7) or (speaker != "crew" and random.random() < 0.12):
        speaker = "crew"
    return prompt(speaker, question, words)
