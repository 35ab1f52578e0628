"""The model's say in a PAR: it can object to one, vouch for words beside one, or offer one for a person to confirm."""

from dataclasses import replace

from voicepar.phrases import Finding, Reading, gate
from voicepar.phrases.claims.heads import count_heads
from voicepar.phrases.findings import CALLS_FOR_HELP, SAID_OF_ANYONE
from voicepar.phrases.line import Line, positions
from voicepar.phrases.reader import read
from voicepar.phrases.witness.opinion import plain_words
from voicepar.phrases.witness.statement import LONGEST, WELL_HEARD, Statement

# Chances that the crew is whole. SURE is half-way to 1 from the worst held-out line that would be counted wrongly.
OBJECTS, LIKELY, SURE_OF_A_PART, SURE = 0.05, 0.6, 0.8, 0.93
_TROUBLE = 0.1
_ALARMS = (*CALLS_FOR_HELP, "emergency_traffic", "priority_traffic", "hazard_event", "par_taken_back")


def with_par_weighed(reading: Reading, statement: Statement) -> Reading:
    pars = [finding for finding in reading.findings if finding.kind == "par"]
    # One chance for the whole line says nothing of which crew is whole, if another is not.
    if reading.lacking or reading.has("par_short") or statement.line.find("about_another"):
        return reading
    if not pars:
        return _offered(reading, statement)
    if reading.claims and not reading.unexplained:
        objects = not all(par.doubt for par in pars) and _objects(reading, statement)
        objected_to = replace(doubted(reading, "the sentence model does not read it as a PAR"), unsettling="crew")
        return objected_to if objects else reading
    if reading.claims and _vouches(reading, statement):
        vouched = read(statement.line, statement.address, statement.transcript, vouched=True)
        findings = (replace(found, witness="both") if found.kind == "par" else found for found in vouched.findings)
        return replace(vouched, findings=tuple(findings))
    return reading


def doubted(reading: Reading, doubt: str) -> Reading:
    """With none of its PARs sure, whether in so many words or as a yes."""

    def weakened(found: Finding) -> Finding:
        return replace(found, doubt=doubt) if found.kind == "par" and not found.doubt else found

    answer = reading.answer and weakened(reading.answer)
    return replace(reading, findings=tuple(map(weakened, reading.findings)), answer=answer)


def _objects(reading: Reading, statement: Statement) -> bool:
    """A department's own way to claim a PAR is strange to the model, so it is asked again with the usual words."""
    if statement.opinion.whole >= OBJECTS:
        return False
    words = plain_words(statement.line)
    for claim in reversed(reading.claims):
        words[claim.start : claim.stop] = ["we", "have", "par" + statement.line.tokens[claim[-1]].after.strip()]
    return (opinion := statement.ask(words)) is not None and opinion.whole < OBJECTS


def _vouches(reading: Reading, statement: Statement) -> bool:
    line, rest = statement.line, reading.unexplained
    heard = line.confidence(rest) >= gate.NAME and gate.mean(line.tokens[at].confidence for at in rest) >= WELL_HEARD
    if statement.opinion.whole < SURE or not heard or len(line) > LONGEST or _is_beyond_it(reading, line):
        return False
    words = plain_words(line)
    strange = (at for at in set(rest) - positions(line.find("<work>")) if not line.is_number(at))
    said = {word for at in strange for word in words[at].strip(",.?").split()}
    if not said <= statement.known:
        return False
    # Good news all round it can drown a hedge, so each clause left over must also pass with only the claim beside it.
    claim = set(line.around(reading.claims[0]))
    for part in {tuple(sorted(claim.union(line.clause(at)))) for at in rest}:
        if not (opinion := statement.ask([words[at] for at in part])) or opinion.whole < SURE_OF_A_PART:
            return False
    # And the claim can drown a call for help, so the rest must be harmless without it.
    opinion = statement.ask([word for at, word in enumerate(words) if at not in positions(reading.claims)])
    return opinion is not None and opinion.short + opinion.taken_back + opinion.help + opinion.hazard < _TROUBLE


def _is_beyond_it(reading: Reading, line: Line) -> bool:
    """It has not seen the roster, so it cannot judge whose PAR it is or for how many. Nor does it know local doubts."""
    rest = set(reading.unexplained)
    if reading.has(*_ALARMS) or rest & positions(line.find("who_is_there") + line.find("doubt")):
        return True
    # Words run together with a name or a claim may change it: "Brush Engine 4", "the attic crew has PAR".
    names = [at for at, _ in line.named("unit")]
    starts = names + [claim.start for claim in reading.claims if not line.at("<we>", claim.start)]
    if any(at - 1 in rest and not line.opens_clause(at) for at in starts):
        return True
    if any(at + 1 in rest and not line.tokens[at].pauses for at in names):
        return True
    # "We're PAR on the ground" may be for only those, and the words left over for the others.
    ends = (claim[-1] for claim in reading.claims if not line.at("runs_on", claim.stop))
    if not reading.people and not all(line.tokens[at].pauses for at in ends):
        return True
    # "All accounted for" is said of whatever was spoken of last.
    of_anyone = all(found.detail in SAID_OF_ANYONE for found in reading.findings if found.kind == "par")
    return of_anyone and bool(min(rest) < reading.claims[0].start or line.find("<civilian>") or line.find("<gear>"))


def _offered(reading: Reading, statement: Statement) -> Reading:
    line, speaker = statement.line, reading.speaker
    heard = gate.mean(token.confidence for token in line.tokens) >= WELL_HEARD
    if statement.opinion.whole < LIKELY or reading.from_command or not heard or reading.has("par_request"):
        return reading
    about = speaker if speaker and speaker.role in ("unit", "place") else None
    heads = count_heads(line, range(len(line))).heads
    offer = Finding("par", about, "good", heads=heads, doubt="not said to be a PAR", witness="model")
    return replace(reading, findings=(*reading.findings, offer))
