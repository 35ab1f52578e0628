"""What the model raises when the grammar has not. It only ever adds, so it cannot hide a Mayday."""

from collections.abc import Iterator
from dataclasses import replace

from voicepar.phrases import Finding, Reading, gate, load_grammar
from voicepar.phrases.claims.mayday import distress_in
from voicepar.phrases.claims.requests import read_requests
from voicepar.phrases.claims.shortages import shortage_in
from voicepar.phrases.findings import CALLS_FOR_HELP
from voicepar.phrases.line import Line, Span, positions
from voicepar.phrases.names.address import Address
from voicepar.phrases.names.subjects import subject_of
from voicepar.phrases.witness.good_news import doubted
from voicepar.phrases.witness.opinion import plain_words
from voicepar.phrases.witness.statement import WELL_HEARD, Statement

# The chance at which the model speaks alone. A missed firefighter costs more than a missed order.
BARS = {"short": 0.5, "taken_back": 0.5, "help": 0.5, "hazard": 0.85, "get_out": 0.7, "roll_call": 0.7}
_AGAINST_THE_GRAMMAR = 0.8
_FOR_THE_LOG = ("low_air", "relief_needed")
_ALONE = "not in set words"


def with_bad_news(reading: Reading, statement: Statement) -> Reading:
    # A claim with nothing left over may be the department's own wording. The model can still object to it.
    if reading.claims and not reading.unexplained:
        return reading
    news = [found for found in _news(reading, statement) if not _means_otherwise_here(found.kind, statement.line)]
    if any(found.kind != "par_request" for found in news):
        reading = doubted(reading, "the sentence model reads trouble in it")
    alone = (replace(found, doubt=_ALONE, witness="model") for found in news)
    return replace(reading, findings=(*reading.findings, *alone))


def _news(reading: Reading, statement: Statement) -> Iterator[Finding]:
    line, address, everything = statement.line, statement.address, range(len(statement.line))
    # It finds meaning in any garble. Only a call for help is worth that risk.
    heard = gate.mean(token.confidence for token in line.tokens)
    audible = BARS if heard >= WELL_HEARD else ["help"] if heard >= gate.PAR_MEAN else []
    likely = {label for label in audible if getattr(statement.opinion, label) >= BARS[label]}
    # The grammar takes all of it for talk of the work, or an order, so the model must be surer to gainsay it.
    if (not reading.unsettling and reading.findings) or (address.from_command and reading.has("assignment")):
        likely -= {label for label in ("help", "short") if getattr(statement.opinion, label) < _AGAINST_THE_GRAMMAR}
    if "help" in likely and not reading.has(*CALLS_FOR_HELP, "mayday_clear") and _is_more_than_a_condition(statement):
        call = distress_in(line, everything, address)
        yield call if call.detail == "mention" else replace(call, about=subject_of(line, _who(line, address), address))
    only_counts = reading.people and not reading.unsettling  # The rules can add up, and the model cannot.
    known = reading.lacking or only_counts or reading.has("par_short", "par_request", *CALLS_FOR_HELP)
    if "short" in likely and not known:
        short = shortage_in(line, _who(line, address), address)
        sent_to_look = address.from_command and short.about is address.addressee and not line.find("<you>")
        yield replace(short, about=None) if sent_to_look else short
    if "taken_back" in likely and not reading.has("par_taken_back", "par_short"):
        yield Finding("par_taken_back")
    if "hazard" in likely and not reading.has("hazard_event", *CALLS_FOR_HELP):
        yield Finding("hazard_event")
    if "get_out" in likely and not reading.has("evacuate", "assignment"):
        yield Finding("evacuate")
    if "roll_call" in likely and not reading.has("par_request", "par"):
        # With a detail, a request of everyone starts a roll call, but does not wipe the tally of an open one.
        requests = read_requests(line, [everything], address, [])
        yield from (replace(request, detail=request.detail or "guessed") for request in requests)


def _is_more_than_a_condition(statement: Statement) -> bool:
    """A low-air bell or a request for relief is only for the log, so the rest must alarm without it."""
    line = statement.line
    names = (name for name in line.grammar.findings if line.grammar.phrases[name].detail in _FOR_THE_LOG)
    if not (logged := positions(span for name in names for span in line.find(name))):
        return True
    opinion = statement.ask([word for at, word in enumerate(plain_words(line)) if at not in logged])
    return opinion is None or opinion.help >= BARS["help"]


def _who(line: Line, address: Address) -> Span:
    """The model does not say which words it went by, so the first "we" or name after the hail is the subject."""
    own = [] if address.from_command else [span.start for span in line.find("<first_person>")]
    subjects = (at for at in (*own, *(at for at, _ in line.named("unit"))) if at not in address.hail)
    at = min(subjects, default=len(line) - 1)
    return range(at, at + 1)


def _means_otherwise_here(kind: str, line: Line) -> bool:
    """The profile has switched this wording off, as one does where "evacuate" is for civilians."""
    shipped = load_grammar()
    names = (name for name, phrase in shipped.phrases.items() if kind in (name, phrase.kind))
    return any(Line(line.tokens, shipped).find(name) and not line.find(name) for name in names)
