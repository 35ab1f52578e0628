"""Each parser as a function of bytes, which may refuse its input only in the way that its callers expect."""

import json
import tempfile
from contextlib import suppress
from pathlib import Path

from support import ROSTER
from support.fireground import Fireground
from support.senders import event_row, sidecar, simplestream
from support.sounds import par
from voicepar.audio import mdc
from voicepar.audio.files import from_pcm, to_pcm
from voicepar.audio.transmission import Transmission
from voicepar.department import parse_roster
from voicepar.department.roster.aliases import read_aliases
from voicepar.errors import InputError
from voicepar.feeds.channel import Channel
from voicepar.feeds.metadata import loose_json
from voicepar.feeds.recorded.call import Call
from voicepar.feeds.recorded.sdrtrunk_events import parse_row
from voicepar.feeds.streamed.simplestream import parse_packet
from voicepar.incident import parse_command, parse_event
from voicepar.phrases import load_grammar
from voicepar.speech.transcript import Transcript

FIRE, AUDIO = Fireground().roll_call(), par("Engine 4")[:12_000]
NOW = FIRE.events[-1].at + 1


def survives_the_journal(events):
    assert [parse_event(event.model_dump_json()) for event in events] == events


def packet(data):
    with suppress(ValueError):
        assert len(parse_packet(data).pcm) % 2 == 0


def burst(data):
    assert all(found.at >= 0 for found in Channel().cut([from_pcm(data)]))


def call(data):
    try:
        parsed = Call.from_sidecar(loose_json(data.decode(errors="replace")))
    except ValueError:
        return
    for found in (*parsed.alarm(NOW), *parsed.transmissions(AUDIO, NOW)):
        survives_the_journal(FIRE.desk.try_out(found, Transcript.typed("Mayday"), NOW))


def event_log(data):
    with suppress(ValueError):
        found = parse_row(data.decode(errors="replace"))
        assert found is None or found[1].emergency


def roster(data):
    with suppress(InputError):
        assert all(passport.members for passport in parse_roster(data, "roster", load_grammar().designators))


def aliases(data):
    with tempfile.NamedTemporaryFile(buffering=0) as file, suppress(InputError):
        file.write(data)
        assert read_aliases(Path(file.name))


def phrase(data):
    radio = (None, "7001", "7101")[len(data) % 3]
    text = data.decode(errors="replace")
    survives_the_journal(FIRE.desk.try_out(Transmission(NOW, radio=radio), Transcript.typed(text), NOW))


def command(data):
    try:
        order = parse_command(json.loads(data))
    except (InputError, ValueError, RecursionError):
        return
    before = FIRE.desk.state.copy()
    try:
        survives_the_journal(FIRE.desk.obey(order, NOW))
    except InputError:
        assert FIRE.desk.state == before
    finally:
        FIRE.desk.state = before


def encoded(*texts):
    return [text.encode() for text in texts]


TARGETS = {
    "packet": (packet, simplestream(AUDIO[:640], 7101, patched_talkgroups=[500, 101])),
    "mdc": (burst, [to_pcm(mdc.modulate(op, 0x80, 7101)) for op in (0, 1, 0x35)]),
    "sidecar": (
        call,
        encoded(json.dumps(sidecar([(7101, 0, AUDIO[:6000]), (7001, 2, AUDIO)], start=NOW, emergency=1)[0])),
    ),
    "event_log": (event_log, encoded(event_row("EMERGENCY", "Engine 4 (7101)", 101))),
    "roster": (roster, [ROSTER.read_bytes()]),
    "aliases": (
        aliases,
        encoded("7101,E4\n/^70([0-9]{2})$/,E$1", '<p><alias name="E4"><id type="radio" value="1"/></alias></p>'),
    ),
    "phrase": (
        phrase,
        encoded(
            "Division A to Command, PAR of 3 on Engine 4 and Truck 2 Team B, except Medic nine, 2 out of 3",
            "Mayday mayday, Engine fourteen, Jasper, trapped on the 2nd floor. Rescue 4, take the roof",
            "Headquarters to Command, 20 minutes on the clock. Passing command to E4. Implement entry control",
        ),
    ),
    "command": (
        command,
        encoded(
            '{"command": "check_in", "by": "x", "unit": "Tender 9", "members": [{"name": "Coal", "radio": 1}]}',
            '{"command": "set_conditions", "by": "x", "minutes_since_dispatch": 10, "talkgroups": [1]}',
            '{"command": "split", "by": "x", "unit": "T2", "team": "B", "members": ["Onyx"]}',
        ),
    ),
}
