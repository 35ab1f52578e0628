"""A new radio for every example: mask, noise, microphone, vocoder and recorder, each drawn at random."""

import io
from collections.abc import Sequence
from typing import Literal

import av
import numpy as np
import soxr
from numpy.typing import NDArray

from voicepar.audio.files import Recording
from voicepar.audio.transmission import RATE, Samples
from voicepar.drills.synthesis import radio_sound
from voicepar.tuning import vocoder

Condition = Literal["clear", "noisy", "mask"]
CONDITIONS: tuple[Condition, ...] = ("clear", "noisy", "mask")
_ABOVE_NOISE_DB = {"clear": (20, 45), "noisy": (5, 18), "mask": (4, 18)}


class Radio:
    def __init__(self, noises: Sequence[Samples], random: np.random.Generator) -> None:
        self._noises, self._random = noises, random

    def send(self, speech: Samples, condition: Condition) -> Samples:
        between = self._random.uniform
        voice = np.pad(speech, (round(between(0, 0.35) * RATE), round(between(0.05, 0.4) * RATE)))
        if self._chance(0.25 if condition == "mask" else 0.08):  # Speaking before the radio has keyed.
            voice = np.pad(speech[round(between(0.05, 0.3) * RATE) :], (0, round(between(0.05, 0.4) * RATE)))
        if condition == "mask":
            voice = self._through_a_mask(voice)
        noise = self.noise(len(voice)) * 10 ** (-between(*_ABOVE_NOISE_DB[condition]) / 20)
        return self.carry(_unit(self._band(voice, between(150, 400), between(2800, 3800), 4)) + noise)

    def carry(self, sound: Samples) -> Samples:
        """From the microphone to the recording."""
        between = self._random.uniform
        narrow = _unit(soxr.resample(self._uneven(sound.astype(np.float32), 3), RATE, vocoder.RATE))
        narrow = _unit(np.tanh(narrow * between(0.05, 0.9)))
        if self._chance(0.8):
            narrow = vocoder.vocoded(narrow, between(0.8, 2.8), self._random)
        narrow = (narrow * (0.8 / np.abs(narrow).max())).astype(np.float32)
        recorded: Samples = _as_mp3(narrow) if self._chance(0.2) else soxr.resample(narrow, vocoder.RATE, RATE)
        return recorded

    def noise(self, length: int) -> Samples:
        """Recorded or made up, and sometimes two at once."""
        sound = self._one_noise(length)
        if self._chance(0.3):
            sound = sound + self._one_noise(length) * self._random.uniform(0.2, 1)
        return _unit(self._band(self._uneven(sound, 4), 250, 3600, 4))

    def _one_noise(self, length: int) -> Samples:
        # Played faster or slower, one pump or saw becomes many.
        speed = self._random.uniform(0.65, 1.45)
        needed = round(length * speed) + RATE // 10
        if self._noises and self._chance(0.4):
            recorded = self._noises[int(self._random.integers(len(self._noises)))]
            sound = np.resize(np.roll(recorded, self._random.integers(len(recorded))), needed)
        else:
            lead = int(self._random.integers(2 * RATE))
            sound = radio_sound.noise(self._random.choice(radio_sound.NOISES), needed + lead, self._random)[lead:]
        hiss = self._random.standard_normal(length).astype(np.float32) * np.float32(1e-4)
        return _unit(soxr.resample(sound, RATE * speed, RATE)[:length] + hiss)

    def _through_a_mask(self, voice: Samples) -> Samples:
        between, echoed = self._random.uniform, voice.copy()
        for _ in range(self._random.integers(4)):
            delay = round(between(0.0005, 0.008) * RATE)
            echoed[delay:] += between(-0.6, 0.6) * voice[:-delay]
        muffled = self._band(self._uneven(echoed, 4), 120, between(700, 2200), self._random.integers(1, 4))
        return _unit(np.tanh(_unit(muffled) * between(0.2, 2.2)))

    def _uneven(self, sound: Samples, decibels: float) -> Samples:
        hertz = np.fft.rfftfreq(_fast(len(sound)), 1 / RATE)
        gains = self._random.normal(0, decibels * self._random.random(), 9)
        return _filtered(sound, 10 ** (np.interp(hertz, np.linspace(0, 4000, 9), gains) / 20))

    def _band(self, sound: Samples, low: float, high: float, order: int | np.integer) -> Samples:
        return _filtered(sound, radio_sound.band_pass(_fast(len(sound)), low, high, int(order)))

    def _chance(self, of: float) -> bool:
        return self._random.random() < of


def _fast(length: int) -> int:
    return 1 << length.bit_length()


def _filtered(sound: Samples, gain: NDArray[np.floating]) -> Samples:
    return np.fft.irfft(np.fft.rfft(sound, _fast(len(sound))) * gain)[: len(sound)].astype(np.float32)


def _unit(sound: Samples) -> Samples:
    return np.asarray(sound / (sound.std() + 1e-9), np.float32)


def _as_mp3(narrow: Samples) -> Samples:
    """At the 16 kbit/s of scanner streams."""
    file = io.BytesIO()
    with av.open(file, "w", "mp3") as container:
        stream = container.add_stream("libmp3lame", vocoder.RATE, layout="mono", bit_rate=16_000)
        assert isinstance(stream, av.AudioStream)
        frame = av.AudioFrame.from_ndarray(narrow[np.newaxis], "fltp", "mono")
        frame.rate = vocoder.RATE
        container.mux([*stream.encode(frame), *stream.encode(None)])
    return Recording(file.getvalue(), "an MP3").whole()
