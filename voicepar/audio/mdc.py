"""MDC-1200, the data burst in which an analog radio sends its ID and its emergency alarm."""

from dataclasses import dataclass
from functools import cache

import numpy as np
import soxr
from numpy.typing import NDArray

from voicepar.audio.transmission import RATE, Samples

BAUD = 1200
_PHASES = 8
_SYNC = np.unpackbits(np.frombuffer(bytes.fromhex("07092A446F"), np.uint8))
_BLOCK_BITS = 112
_SYNC_ERRORS = 5
_TAPS = (0, 2, 5, 6)
_ON_AIR = np.array([16 * (n % 7) + n // 7 for n in range(_BLOCK_BITS)])
_PREAMBLE_SECONDS = 0.06
_DOUBLE_BLOCK = (0x35, 0x55)

Bits = NDArray[np.uint8]


@dataclass(frozen=True, slots=True)
class Burst:
    op: int
    arg: int
    unit: int
    start: float = 0
    """Seconds into the audio, preamble included."""
    end: float = 0

    @property
    def is_emergency(self) -> bool:
        return self.op == 0x00

    @property
    def sender(self) -> str | None:
        """Other kinds of burst carry the ID of the radio being called."""
        return str(self.unit) if self.op in (0x00, 0x01) and self.unit else None

    @property
    def ends_transmission(self) -> bool:
        return self.op == 0x01 and not self.arg & 0x80


def _crc(payload: bytes) -> bytes:
    crc = 0
    for byte in payload:
        crc ^= byte
        for _ in range(8):
            crc = crc >> 1 ^ (0x8408 if crc & 1 else 0)
    return (crc ^ 0xFFFF).to_bytes(2, "little")


@cache
def _taps() -> Bits:
    return np.isin(np.arange(7), _TAPS).astype(np.uint8)


def _parity(data: Bits) -> Bits:
    return (np.convolve(data, _taps())[: len(data)] % 2).astype(np.uint8)


def encode_block(op: int, arg: int, unit: int) -> Bits:
    payload = bytes([op, arg]) + unit.to_bytes(2, "big")
    data = np.unpackbits(np.frombuffer(payload + _crc(payload) + b"\0", np.uint8), bitorder="little")
    block = np.zeros(_BLOCK_BITS, np.uint8)
    block[_ON_AIR] = np.concatenate([data, _parity(data)])
    return block


def decode_block(block: Bits) -> tuple[int, int, int] | None:
    data, parity = np.split(block[_ON_AIR], 2)
    syndrome = parity ^ _parity(data)
    for n in range(50):
        checks = [n + tap for tap in _TAPS]
        if syndrome[checks].sum() >= 3:
            data[n] ^= 1
            syndrome[checks] ^= 1
    packet = np.packbits(data, bitorder="little").tobytes()
    return (packet[0], packet[1], int.from_bytes(packet[2:4], "big")) if _crc(packet[:4]) == packet[4:6] else None


def modulate(op: int, arg: int, unit: int) -> Samples:
    """A burst as a radio sends it: a bit that differs from the last is 1800 Hz, and otherwise 1200 Hz."""
    preamble = np.unpackbits(np.full(7, 0x55, np.uint8))
    bits = np.concatenate([[0], preamble, _SYNC, encode_block(op, arg, unit), [0, 0, 0, 0]])
    cycles = np.concatenate([[0], np.cumsum(np.where(np.diff(bits) != 0, 1.5, 1.0))])
    moments = np.arange(round((len(cycles) - 1) * RATE / BAUD)) * BAUD / RATE
    return np.asarray(0.4 * np.sin(2 * np.pi * np.interp(moments, np.arange(len(cycles)), cycles)), np.float32)


def find_bursts(samples: Samples) -> list[Burst]:
    """Reads the waveform's sign once a bit, at eight timings. Only a block with a right CRC counts."""
    length = len(_SYNC) + _BLOCK_BITS
    if len(samples) < RATE * length / BAUD:
        return []
    fine = soxr.resample(samples - samples.mean(), RATE, BAUD * _PHASES, quality="LQ")
    found: list[Burst] = []
    for phase in range(_PHASES):
        bits = (fine[phase::_PHASES] > 0).astype(np.uint8)
        if len(bits) < length:
            continue
        agreement = np.correlate(bits[:-_BLOCK_BITS] * np.float32(2) - 1, _SYNC * np.float32(2) - 1)
        for at in np.flatnonzero(np.abs(agreement) >= len(_SYNC) - 2 * _SYNC_ERRORS).tolist():
            start = (at + phase / _PHASES) / BAUD
            if any(burst.start <= start <= burst.end for burst in found):
                continue
            if packet := decode_block(bits[at + len(_SYNC) : at + length] ^ np.uint8(agreement[at] < 0)):
                end = start + (length + 4 + _BLOCK_BITS * (packet[0] in _DOUBLE_BLOCK)) / BAUD
                found.append(Burst(*packet, max(start - _PREAMBLE_SECONDS, 0), end))
    return sorted(found, key=lambda burst: burst.start)
