"""The memory of `serve` and its recogniser together, over thousands of transmissions."""

import argparse
import tempfile
import time
from contextlib import ExitStack
from itertools import cycle, islice
from pathlib import Path

import psutil
from support import CLIPS
from support.processes import Mosquitto, Serve, eventually

from voicepar.speech import DEFAULT_MODEL

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--transmissions", type=int, default=5000)
parser.add_argument("--model", default=DEFAULT_MODEL)
arguments = parser.parse_args()

with ExitStack() as stack:
    folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
    stack.callback((broker := Mosquitto(folder)).stop)
    service = Serve(folder, "--mqtt", broker.url, "--model", arguments.model)
    stack.callback(service.start().stop)
    processes, megabytes = [psutil.Process(service.process.pid), service.recogniser], []
    for number, path in enumerate(islice(cycle(sorted(CLIPS.glob("*.flac"))), arguments.transmissions), 1):
        service.upload(path, 7101 + 10 * (number % 12), at=time.time())
        eventually(lambda: len(list(service.data.glob("pending/*.json"))) < 2)
        megabytes.append(sum(process.memory_info().rss for process in processes) / 2**20)
        if number % (arguments.transmissions // 10) == 0:
            print(f"{number}: {megabytes[-1]:.0f} MB", flush=True)
    fifth = len(megabytes) // 5
    growth = max(megabytes[-fifth:]) / max(megabytes[:fifth])
    print(f"Peak {max(megabytes):.0f} MB. The last fifth held {growth:.2f} times the first.")
