"""Brings a live stream to voicepar's sample rate."""

import av
import numpy as np

from voicepar.audio.transmission import RATE, Samples


class Resampler:
    """FFmpeg's holds back 2 ms. soxr's holds back 60, which is the end of an emergency burst."""

    def __init__(self, rate: int) -> None:
        self._rate = rate
        self._stream = av.AudioResampler("flt", "mono", RATE)

    def feed(self, samples: Samples) -> Samples:
        if self._rate == RATE or not len(samples):
            return samples
        frame = av.AudioFrame.from_ndarray(np.ascontiguousarray(samples, np.float32)[np.newaxis], "flt", "mono")
        frame.sample_rate = self._rate
        return _joined(self._stream.resample(frame))

    def flush(self) -> Samples:
        """What was held back. The stream then starts afresh."""
        ended, self._stream = self._stream, av.AudioResampler("flt", "mono", RATE)
        return _joined(ended.resample(None))


def _joined(frames: list[av.AudioFrame]) -> Samples:
    return np.concatenate([np.zeros(0), *(frame.to_ndarray()[0] for frame in frames)], dtype=np.float32)
