"""Turns a script into synthetic radio audio, and works out what a replay of it should find."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from voicepar.audio import mdc
from voicepar.audio.files import write_audio
from voicepar.audio.transmission import RATE, Samples, Transmission
from voicepar.department import Roster
from voicepar.department.profile import Profile
from voicepar.drills.replay import Replay
from voicepar.drills.script import read_script
from voicepar.drills.script.line import Line
from voicepar.drills.synthesis import radio_sound
from voicepar.drills.synthesis.voices import Voices
from voicepar.errors import InputError
from voicepar.incident import Event
from voicepar.incident import events as ev
from voicepar.speech.transcript import Transcript

_SHORTEST_GAP = 1.0
_LARGEST_MDC_ID = 0xFFFF


def outcome(events: list[Event]) -> dict[str, Any]:
    """What an answer key and a replay are compared on."""
    tallies = {e.roll_call: e for e in events if isinstance(e, ev.RollCallCompleted)}
    alerts = {e.alert: e for e in events if isinstance(e, ev.AlertRaised)}
    return {
        "roll_calls": [
            e.model_dump(mode="json", include={"outcome", "accounted", "unaccounted"}) for e in tallies.values()
        ],
        "alerts": [e.model_dump(include={"kind", "unit", "member"}) for e in alerts.values()],
    }


def build_drill(script: Path, target: Path, roster: Roster, profile: Profile) -> dict[str, Any]:
    """Write the audio and return its answer key."""
    lines = read_script(script).lines
    for where, line in lines:
        _check(where, line)
    voices = Voices()
    spoken: list[Transmission] = []
    write_audio(target, _audio([line for _, line in lines], voices, spoken))

    # The key comes from the script's words at the audio's times, with no recogniser involved.
    replay, events = Replay(profile, 0), list[Event]()
    replay.station.watchers.append(lambda update: events.extend(update.events))
    replay.open(roster, script.stem)
    for transmission in spoken:
        replay.hear(transmission, Transcript.typed(transmission.text or ""))
    replay.finish()
    said = [
        {
            "t": round(t.at, 2),
            "seconds": round(t.seconds, 2),
            "radio": t.radio,
            "text": t.text,
            "emergency": t.emergency,
        }
        for t in spoken
    ]
    return {"synthetic": True, "profile": profile.name, **outcome(events), "transmissions": said}


def _check(where: str, line: Line) -> None:
    if line.command:
        raise InputError(f"{where}: a command cannot be put into audio")
    if line.radio and int(line.radio) > _LARGEST_MDC_ID:
        raise InputError(f"{where}: radio {line.radio} is too large for MDC-1200, whose IDs end at {_LARGEST_MDC_ID}")
    if line.emergency and not line.radio:
        raise InputError(f"{where}: an emergency button needs a radio ID")
    for sound in set(line.sound.split()) - {"mask", *radio_sound.NOISES}:
        raise InputError(f"{where}: no sound {sound!r}; there are mask, {', '.join(radio_sound.NOISES)}")


def _audio(lines: list[Line], voices: Voices, spoken: list[Transmission]) -> Iterator[Samples]:
    random = np.random.default_rng(0)
    speakers = list(dict.fromkeys(line.radio for line in lines))
    written = 0
    for line in lines:
        parts = [mdc.modulate(0x00, 0x81, int(line.radio or 0))] if line.emergency else []
        if line.text:
            parts += [mdc.modulate(0x01, 0x80, int(line.radio))] if line.radio else []
            speech = voices.say(line.text, speakers.index(line.radio))
            parts.append(radio_sound.over_the_air(speech, line.sound.split(), random))
        audio = np.concatenate(parts)
        # Nobody talks over the one before, even if the script's times are too close.
        gap = max(round(line.t * RATE) - written, round(_SHORTEST_GAP * RATE) if written else 0)
        yield from (np.zeros(min(RATE, gap - done), np.float32) for done in range(0, gap, RATE))
        yield audio
        spoken.append(
            Transmission(
                (written + gap) / RATE,
                text=line.text,
                radio=line.radio,
                emergency=line.emergency,
                length=len(audio) / RATE,
            )
        )
        written += gap + len(audio)
    yield np.zeros(RATE, np.float32)
