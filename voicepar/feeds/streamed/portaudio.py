"""PortAudio through either of its Python bindings, which are imported only when used."""

import threading
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Self

import numpy as np

from voicepar.audio.transmission import Samples
from voicepar.errors import UnavailableError

DRIVERS = ("sounddevice", "pyaudio")
BLOCKS_A_SECOND = 20
_lock = threading.RLock()
_capturing: set["Capture"] = set()


@dataclass(frozen=True, slots=True)
class Input:
    index: int
    name: str
    channels: int
    rate: int


def _binding(driver: str) -> Any:
    try:
        return import_module(driver)
    except ImportError as error:
        raise UnavailableError(f"this needs voicepar's `{driver}` extra") from error
    except OSError as error:
        raise UnavailableError("PortAudio is not installed (on Debian: apt install libportaudio2)") from error


def inputs(driver: str = "sounddevice") -> list[Input]:
    binding = _binding(driver)
    with _lock:
        if driver == "pyaudio":
            audio = binding.PyAudio()
            listed = [audio.get_device_info_by_index(n) for n in range(audio.get_device_count())]
            audio.terminate()
            found = [(d["name"], d["maxInputChannels"], d["defaultSampleRate"]) for d in listed]
        else:
            # PortAudio lists devices only as it starts, and starting it again would end every capture.
            if not _capturing:
                binding._terminate()
                binding._initialize()
            found = [(d["name"], d["max_input_channels"], d["default_samplerate"]) for d in binding.query_devices()]
    return [Input(n, name, channels, int(rate)) for n, (name, channels, rate) in enumerate(found) if channels]


class Capture:
    def __init__(self, device: Input, rate: int, driver: str = "sounddevice", channel: int = 1) -> None:
        self._device, self._rate, self._driver = device, rate, driver
        # Asked for one channel, a sound server would mix left and right.
        self._channels, self._block = min(device.channels, max(channel, 2)), rate // BLOCKS_A_SECOND

    def __enter__(self) -> Self:
        binding = _binding(self._driver)
        with _lock:
            if self._driver == "pyaudio":
                self._audio = binding.PyAudio()
                try:
                    self._stream = self._audio.open(
                        self._rate, self._channels, binding.paFloat32, input=True, input_device_index=self._device.index
                    )
                except OSError:
                    self._audio.terminate()
                    raise
            else:
                self._stream = binding.InputStream(
                    self._rate, device=self._device.index, channels=self._channels, dtype="float32"
                )
                self._stream.start()
            _capturing.add(self)
        return self

    def read(self) -> tuple[Samples, bool]:
        """A block with a column for each channel, and whether audio was lost before it."""
        if self._driver == "pyaudio":
            data = self._stream.read(self._block, exception_on_overflow=False)
            return np.frombuffer(data, np.float32).reshape(-1, self._channels), False
        block, overflowed = self._stream.read(self._block)
        return block, bool(overflowed)

    def __exit__(self, *_: object) -> None:
        with _lock:
            _capturing.discard(self)
            self._stream.close()
            if self._driver == "pyaudio":
                self._audio.terminate()


def peaks(device: Input, seconds: float, driver: str = "sounddevice") -> list[float]:
    """The loudest sample on each channel, from 0 to 1."""
    try:
        with Capture(device, device.rate, driver) as capture:
            audio = np.concatenate([capture.read()[0] for _ in range(round(seconds * BLOCKS_A_SECOND))])
    except Exception as error:  # Each binding has errors of its own.
        raise UnavailableError(f"cannot be opened: {error}") from error
    return [float(peak) for peak in np.abs(audio).max(axis=0)]
