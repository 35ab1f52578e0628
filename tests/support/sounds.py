"""Synthetic clips, and ways of putting them together."""

import av
import numpy as np
import soxr

from support import CLIPS
from voicepar.audio.files import Recording, to_pcm, to_wav
from voicepar.audio.transmission import RATE
from voicepar.drills.synthesis.radio_sound import over_the_air
from voicepar.drills.synthesis.voices import Voices


def clip(start, group="clear"):
    return min(CLIPS.glob(f"{start}*.{group}.flac"), key=lambda path: len(path.name))


REQUEST = clip("command-to-all")
MAYDAY = clip("mayday-mayday-mayday")
TRAPPED = clip("mayday-mayday-engine-fourteen")
PARS = {
    "Engine 4": (clip("command-engine-four-we"), 7101),
    "Engine 14": (clip("engine-fourteen-has"), 7111),
    "Engine 5": (clip("engine-five-has"), 7131),
    "Truck 2": (clip("truck-two-has"), 7171),
    "Rescue 4": (clip("rescue-four-is"), 7181),
    "Medic 9": (clip("medic-nine-is"), 7191),
}


def samples(path):
    return Recording(path).whole()


def par(unit):
    return samples(PARS[unit][0])


def silence(seconds):
    return np.zeros(round(seconds * RATE), np.float32)


def tone(hertz, seconds):
    return (0.3 * np.sin(2 * np.pi * hertz * np.arange(round(seconds * RATE)) / RATE)).astype(np.float32)


def hiss(seconds, level=0.05):
    return level * np.random.default_rng(0).standard_normal(round(seconds * RATE), np.float32)


def joined(*parts, gap=2.0):
    return np.concatenate([piece for part in parts for piece in (part, silence(gap))])


def pcm(audio, rate=8000):
    return to_pcm(soxr.resample(audio, RATE, rate))


def chunks(data, size):
    return [data[start : start + size] for start in range(0, len(data), size)]


def save(path, audio, codec=None, rate=RATE, layout="mono", tags=None):
    if not codec:
        path.write_bytes(to_wav(audio))
        return path
    with av.open(path, "w") as container:
        container.metadata.update(tags or {})
        stream = container.add_stream(codec, rate, layout=layout)
        frame = av.AudioFrame.from_ndarray(audio[np.newaxis], "fltp", "mono")
        frame.rate = RATE
        container.mux([*stream.encode(frame), *stream.encode(None)])
    return path


def long_maydays(voices):
    """A synthetic caller says the word twice and talks on. Each is the audio, and when the second word ends."""
    random, speaker, calls = np.random.default_rng(0), Voices(), []
    words = ("Mayday, Mayday", "I am on the second floor, and I am running low on air, and I cannot get out")
    for voice in range(voices):
        call, rest = (over_the_air(speaker.say(part, voice), [], random) for part in words)
        # The voice ends with a pause, and the radio adds another.
        calls.append((np.concatenate([call[:-2400], rest[2400:]]), len(call) / 16_000 - 0.15 - 0.125))
    return calls
