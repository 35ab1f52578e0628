"""Replaying an hour that is a quarter speech, and then ten hours with the same traffic spread through them."""

import os
import subprocess
import tempfile
import time
from itertools import cycle
from pathlib import Path

from support import CLIPS
from support.processes import command_line
from support.sounds import samples, silence

from voicepar.audio.files import write_audio
from voicepar.audio.transmission import RATE

SPEECH = 900


def recording(hours):
    spoken = 0
    for path in cycle(sorted([*CLIPS.glob("*.clear.flac"), *CLIPS.glob("*.noisy.flac")])):
        yield (audio := samples(path))
        yield silence(len(audio) / RATE * (hours * 3600 / SPEECH - 1))
        if (spoken := spoken + len(audio) / RATE) > SPEECH:
            return


peaks = []
for hours in (1, 10):
    with tempfile.TemporaryDirectory() as scratch:
        write_audio(path := Path(scratch, "drill.flac"), recording(hours))
        began = time.perf_counter()
        command = command_line("replay", path, "--roster", CLIPS / "roster.csv", "--json")
        _, status, usage = os.wait4(
            subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL).pid, 0
        )
        took = time.perf_counter() - began
    assert status == 0
    peaks.append(usage.ru_maxrss / 1024)
    print(f"{hours} h: {took:.0f} s, {3600 * hours / took:.0f} times real time, peak {peaks[-1]:.0f} MB", flush=True)
print(f"Ten hours took {peaks[1] / peaks[0]:.2f} times the memory of one.")
