"""A multi-band excitation vocoder, of the family that P25 uses. It copies the sound, and makes no bit stream.

The P25 codecs that can be installed come under patent notices, which a recipe for free weights should not need.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from voicepar.audio.transmission import Samples

RATE = 8000
_HOP, _SPAN, _FFT = 160, 320, 1024
_SHORTEST_PERIOD, _LONGEST_PERIOD = 20, 122
_HARMONICS, _IN_A_BAND, _HIGHEST = 57, 3, 3700
_WINDOW = np.hanning(_SPAN)
_HERTZ = np.fft.rfftfreq(_FFT, 1 / RATE)
_TAPER = np.fft.irfft(np.abs(np.fft.rfft(_WINDOW, _FFT)) ** 2)[:_SPAN] / (_WINDOW**2).sum()

Values = NDArray[np.float64]


def vocoded(samples: Samples, coarseness_db: float, random: np.random.Generator) -> Samples:
    """Every 20 ms is reduced to a pitch, a level for each harmonic, and whether each band is voiced."""
    frames = sliding_window_view(np.pad(samples, (_HOP, _SPAN)), _SPAN)[::_HOP]
    power = np.abs(np.fft.rfft(frames * _WINDOW, _FFT)) ** 2 + 1e-12
    period = _periods(power)
    pitch, orders = RATE / period[:, np.newaxis], np.arange(1, _HARMONICS + 1)
    edges = np.minimum(pitch * (np.arange(_HARMONICS + 1) + 0.5) * _FFT / RATE, _FFT // 2).astype(int)

    def by_harmonic(values: Values) -> Values:
        return np.diff(np.take_along_axis(values.cumsum(axis=1), edges, axis=1))

    def by_band(values: Values) -> Values:
        bands: Values = values.reshape(len(values), -1, _IN_A_BAND).sum(axis=2).repeat(_IN_A_BAND, axis=1)
        return bands

    energy, periodic = by_harmonic(power), by_harmonic(power * np.cos(2 * np.pi * _HERTZ / pitch))
    voiced = by_band(periodic) > random.uniform(0.3, 0.55) * _TAPER[period.astype(int), np.newaxis] * by_band(energy)
    level = np.sqrt(2 * energy / (_FFT * (_WINDOW**2).sum())) * (pitch * orders < _HIGHEST)
    level *= 10 ** (random.normal(0, coarseness_db, level.shape) / 20)
    spoken = _voiced(level * voiced, period, random) + _unvoiced(level * ~voiced, pitch, random)
    faded = spoken * np.bartlett(_SPAN + 1)[:-1]
    joined: Samples = (faded[:-1, _HOP:] + faded[1:, :_HOP]).reshape(-1)[: len(samples)].astype(np.float32)
    return joined


def _periods(power: Values) -> Values:
    """In samples, to a fraction, from the autocorrelation of the lowest kilohertz or so."""
    likeness = np.fft.irfft(power / (1 + (_HERTZ / 1200) ** 4))[:, :_SPAN] / _TAPER.clip(0.3)
    lags = np.arange(_SHORTEST_PERIOD, _LONGEST_PERIOD)
    best = lags[(likeness[:, lags] * (1 - lags / 700)).argmax(axis=1)]  # Twice the period fits as well.
    before, at, after = (likeness[np.arange(len(best)), best + step] for step in (-1, 0, 1))
    exact = best + ((before - after) / (2 * (before - 2 * at + after) - 1e-12)).clip(-0.5, 0.5)
    smooth: Values = np.median(sliding_window_view(np.pad(exact, 1, "edge"), 3), axis=1)
    return smooth


def _voiced(level: Values, period: Values, random: np.random.Generator) -> Values:
    speed = 2 * np.pi / period
    centre = (np.cumsum(speed) - speed / 2) * _HOP % (2 * np.pi)
    phase = (centre[:, np.newaxis] + speed[:, np.newaxis] * np.arange(-_HOP, _HOP)).astype(np.float32)
    sound = np.zeros(phase.shape)
    for n, offset in enumerate(random.uniform(0, 2 * np.pi, _HARMONICS).tolist()):
        if level[:, n].any():
            sound += level[:, n, np.newaxis] * np.cos((n + 1) * phase + offset)
    sound *= np.sqrt(2)
    return sound


def _unvoiced(level: Values, pitch: Values, random: np.random.Generator) -> Values:
    harmonic = np.rint(np.fft.rfftfreq(_SPAN, 1 / RATE) / pitch).astype(int).clip(0, _HARMONICS + 1)
    gain = np.take_along_axis(np.pad(level, ((0, 0), (1, 1))), harmonic, axis=1) * np.sqrt(RATE / 2 / pitch)
    return np.fft.irfft(np.fft.rfft(random.standard_normal((len(level), _SPAN))) * gain)
