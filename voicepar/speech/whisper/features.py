"""The log-mel spectrogram that Whisper was trained on."""

from functools import cache

import numpy as np
from numpy.typing import NDArray

RATE = 16_000
_WINDOW, _HOP = 400, 160


@cache
def _filters(bands: int) -> NDArray[np.float32]:
    """Triangles of equal area on the Slaney scale: linear to 1 kHz (15 mel), logarithmic above."""
    step = np.log(6.4) / 27
    mels = np.linspace(0, 15 + np.log(RATE / 2 / 1000) / step, bands + 2)
    edges = np.where(mels < 15, mels * 200 / 3, 1000 * np.exp((mels - 15) * step))
    hertz = np.fft.rfftfreq(_WINDOW, 1 / RATE)
    corners = zip(edges, edges[1:], edges[2:], strict=False)
    return np.array([np.interp(hertz, c, (0, 2 / (c[2] - c[0]), 0)) for c in corners], np.float32)


def log_mel(samples: NDArray[np.float32], seconds: float, bands: int) -> NDArray[np.float32]:
    """Shape (1, bands, frames), padded with silence to `seconds`. `samples` are at 16 kHz."""
    frames = 2 * round(seconds * RATE / _HOP / 2)
    padded = np.pad(samples, (_WINDOW // 2, _WINDOW))
    windows = np.lib.stride_tricks.sliding_window_view(padded, _WINDOW)[::_HOP][:frames]
    power = np.abs(np.fft.rfft(windows * np.hanning(_WINDOW + 1)[:-1].astype(np.float32))) ** 2
    mel = np.full((bands, frames), -10, np.float32)
    # Not `@`: that wakes BLAS threads, which then spin on the cores that the encoder needs.
    mel[:, : len(power)] = np.log10(np.maximum(np.einsum("bf,tf->bt", _filters(bands), power), 1e-10))
    scaled: NDArray[np.float32] = (np.maximum(mel, mel.max() - 8) + 4) / 4
    return scaled[np.newaxis]
