"""Doubts about a PAR from a prompted Whisper or from Vosk, whose probabilities do not mean what they say.

The thresholds are for stock Whisper `small`.
"""

from voicepar.phrases import gate
from voicepar.phrases.claims.heads import Counted
from voicepar.phrases.line import Line, Span
from voicepar.phrases.names.address import Address
from voicepar.phrases.tokens import Token
from voicepar.speech.transcript import Transcript

_PAR = "par"
_PAR_ALONE = 0.85
_LIKE_NOT = 0.97
_SURE_COUNT = 0.9
_RIVAL_DENIAL = 0.03
# The prompt turns "parked", "far" and "power" into a confident PAR, so the word is heard again without it.
# Whisper seldom writes "par" unprompted, which is why so small a chance is support enough.
_UNPRIMED_PAR = 0.04
# Through a mask, another word's chance is spread over its neighbours: "parked", "packed", "passed".
_UNPRIMED_RIVAL = 0.1
_UNPRIMED_CLEAR_RIVAL = 0.8
_PAR_BY_PROMPT_ALONE = 0.9


def misheard_uncalibrated(
    line: Line, claim: Span, counted: Counted, address: Address, transcript: Transcript
) -> str | None:
    claim = range(claim.start, max((at + 1 for at in claim if line.word(at) == _PAR), default=claim.stop))
    # With nothing before it, "PAR" is what the prompt makes of any smudged first word.
    if line.confidence([claim.stop - 1]) < (_PAR_ALONE if claim.stop == 1 else gate.PAR_WORD):
        return "the word PAR was not heard clearly"
    numbers = [at for span in counted.spans for at in span if line.word(at).isdigit()]
    # A clear count is a second witness, so a garbled hail before it does no harm.
    witnessed = numbers and line.confidence(numbers) >= _SURE_COUNT and line.opens_clause(claim.start)
    words = line.tokens[min(claim.start, *numbers) :] if witnessed else transcript.words
    if gate.mean(word.confidence for word in words) < gate.PAR_MEAN:
        return "it was not heard clearly"
    if word := _nearly_said(line, claim, address):
        return f'it may have said "{word}"'
    # Nobody gives a crew's total in order to say that it is parked.
    if not counted.heads.is_total and (doubt := _put_there_by_the_prompt(line, claim, counted=bool(numbers))):
        return doubt
    if not numbers and _nearly_counted(line, claim):
        return "a count may have been missed"
    other_count = any(map(str.isdigit, gate.rivals((line.tokens[at] for at in numbers), gate.RIVAL_NUMBER)))
    if other_count or line.confidence(numbers) < gate.COUNT:
        return "the count was not heard clearly"
    return None


def _put_there_by_the_prompt(line: Line, claim: Span, counted: bool) -> str | None:
    for at in claim:
        token = line.tokens[at]
        if not (unprimed := token.unprimed):
            continue
        instead = Line([*line.tokens[:at], Token(unprimed.rival), *line.tokens[at + 1 :]], line.grammar)
        if any(at in span for span in instead.find("senseless_rhyme")):
            continue
        alone = unprimed.confidence < _UNPRIMED_PAR and not counted
        if unprimed.rival_confidence >= (_UNPRIMED_RIVAL if alone else _UNPRIMED_CLEAR_RIVAL):
            return f'it may have said "{unprimed.rival}"'
        if alone and token.confidence < _PAR_BY_PROMPT_ALONE:
            return "the word PAR was not heard clearly"
    return None


def _nearly_counted(line: Line, claim: Span) -> bool:
    nearly = gate.rivals(line.tokens[claim.stop - 1 : claim.stop], gate.RIVAL_NUMBER)
    return any(word.isdigit() or Line([Token(word)], line.grammar).find("<before_a_count>") for word in nearly)


def _nearly_said(line: Line, claim: Span, address: Address) -> str | None:
    to_command = address.addressee is not None and address.addressee.role == "command"
    may_ask = address.radio_unit is None and not to_command
    for word in gate.rivals(line.tokens[claim.start : claim.stop + 1], _RIVAL_DENIAL):
        alone = Line([Token(word)], line.grammar)
        if alone.find("<denial>") or (may_ask and alone.find("<asking>")):
            return word
    # Through a mask, "is not PAR" becomes "has got PAR". Doubt over whether there was a word at all is harmless.
    if len(claim) > 2 and not line.party(claim.stop - 2) and line.at("<verb>", claim.stop - 3):
        between = line.tokens[claim.stop - 2]
        needed = _LIKE_NOT if line.at("<sounds_like_not>", claim.stop - 2) else gate.BEFORE_PAR
        if between.confidence + dict(between.rivals).get(_PAR, 0) < needed:
            return "not"
    return None
