"""Makes clean speech sound as if it came over a fireground radio."""

import numpy as np
from numpy.typing import NDArray

from voicepar.audio.transmission import RATE, Samples

NOISES = ("pump", "saw", "alarm", "siren", "water")
_BELOW_VOICE_DB = {"hiss": 32, "noise": 14}


def band_pass(length: int, low: float, high: float, order: int) -> NDArray[np.float64]:
    """The gain at each frequency of a Fourier transform of that length."""
    hertz = np.maximum(np.fft.rfftfreq(length, 1 / RATE), 1)
    gain: NDArray[np.float64] = ((1 + (low / hertz) ** (2 * order)) * (1 + (hertz / high) ** (2 * order))) ** -0.5
    return gain


def _band(samples: Samples, low: float, high: float, order: int = 4) -> Samples:
    gain = band_pass(len(samples), low, high, order)
    return np.fft.irfft(np.fft.rfft(samples) * gain, len(samples)).astype(np.float32)


def _unit_level(samples: Samples) -> Samples:
    return samples / np.float32(samples.std() + 1e-9)


def noise(kind: str, length: int, random: np.random.Generator) -> Samples:
    t = np.arange(length) / RATE
    white = random.standard_normal(length).astype(np.float32)

    def buzz(hertz: Samples | float, harmonics: int) -> Samples:
        phase = 2 * np.pi * np.cumsum(np.broadcast_to(hertz, length)) / RATE
        partials = [np.sin(n * phase + random.uniform(0, 6)) / n for n in range(1, harmonics + 1)]
        return _unit_level(np.sum(partials, axis=0, dtype=np.float32))

    match kind:
        case "pump":
            sound = buzz(47, 24) + 2 * _band(white, 60, 700, 1)
        case "saw":
            sound = buzz((150 + 25 * np.sin(2.2 * t)).astype(np.float32), 20) + 0.6 * white
        case "alarm":
            sound = buzz((2000 + 1400 * (4 * t % 1)).astype(np.float32), 1) * (t % 1.5 < 1) + 0.1 * white
        case "siren":
            sound = buzz((1000 + 350 * np.sin(1.5 * t)).astype(np.float32), 3) + 0.2 * white
        case _:
            sound = white
    return _unit_level(_band(sound.astype(np.float32), 300, 3400))


def over_the_air(speech: Samples, sounds: list[str], random: np.random.Generator) -> Samples:
    voice = np.pad(speech, round(0.15 * RATE))
    if "mask" in sounds:
        voice = np.tanh(0.5 * _unit_level(_band(voice, 200, 1600, 2)))
    mixed = _unit_level(_band(voice, 280, 3400))
    for kind in ("hiss", *(sound for sound in sounds if sound in NOISES)):
        mixed += noise(kind, len(mixed), random) * np.float32(
            10 ** (-_BELOW_VOICE_DB.get(kind, _BELOW_VOICE_DB["noise"]) / 20)
        )
    return (0.6 * np.tanh(mixed / 5)).astype(np.float32)
