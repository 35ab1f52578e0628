"""From the radio to a Mosquitto subscriber, through `serve` with the default model."""

import re
import socket
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import numpy as np
import psutil
from support import CLIPS
from support.processes import Mosquitto, Serve, Subscriber, eventually, free_port
from support.senders import send_in_time, send_udp, simplestream
from support.sounds import MAYDAY, PARS, chunks, hiss, long_maydays, par, pcm

from voicepar.audio import mdc
from voicepar.cli.options import department
from voicepar.drills.hearing import Hearing, Input

PACKET = 0.02


def show(name, seconds):
    print(f"{name}: median {np.median(seconds):.3f} s, 95th percentile {np.percentile(seconds, 95):.3f} s")
    return np.percentile(seconds, 95)


def published(topic, radio):
    """When the subscriber got it."""
    wanted = re.compile(f'"radio": ?"{radio}"'.encode())
    return eventually(lambda: [m for m in mqtt.messages[:] if topic in m.topic and wanted.search(m.payload)])[
        0
    ].timestamp


def alerted(radio):
    return published("/alert/", radio)


def backlog():
    (health,) = service.topics("/health").values()
    return health["backlog"]


def early_maydays():
    waits = []
    for number, (audio, second_word) in enumerate(long_maydays(9)):
        began = time.monotonic()
        send_in_time(port, simplestream(audio, 9400 + number))
        waits.append(alerted(9400 + number) - began - second_word)
        time.sleep(2)
    show("Mayday while still keyed, from the end of the second word", waits)


def last_words():
    bare, waits = [], []
    for number, unit in enumerate([*PARS] * 3):
        bare.append(hearing.hear(Input(file=PARS[unit][0])).seconds)
        send_udp(port, simplestream(par(unit), 9500 + number), PACKET)
        sent = time.monotonic()
        waits.append(published("/event", 9500 + number) - sent)
        time.sleep(1)
    print(
        f"  {show('A PAR, from its last packet', waits) / show('Recognition alone', bare):.2f} times recognition alone"
    )


def buttons():
    for number in range(40):
        service.upload(*list(PARS.values())[number % len(PARS)], talkgroup=102, at=time.time() - 10 * number)
    uploads, bursts = [], []
    for number in range(20):
        sent = time.monotonic()
        service.press(9100 + number)
        uploads.append(alerted(9100 + number) - sent)
        send_udp(port, simplestream(mdc.modulate(0, 0x81, 9200 + number), -1), PACKET)
        sent = time.monotonic()
        bursts.append(alerted(9200 + number) - sent)
    print(f"With {backlog()} transmissions still waiting:")
    show("  Emergency flag in an upload", uploads)
    show("  MDC-1200 emergency, from its last packet", bursts)
    eventually(lambda: not backlog(), 300)


def twelve_replies():
    began, waits = len(mqtt.events("transmission")), []
    for number, unit in enumerate([*PARS] * 2):
        send_udp(port, simplestream(par(unit), 9300 + number), PACKET)
        waits.append(number + 1 - (len(mqtt.events("transmission")) - began))
    print(f"Twelve replies back to back: at most {max(waits) - 1} earlier reply not yet heard as the next one ended")


def idle():
    processes = [psutil.Process(service.process.pid), service.recogniser]

    def used():
        return sum(sum(process.cpu_times()[:2]) for process in processes)

    before, began = used(), time.monotonic()
    for block in chunks(pcm(hiss(20, 0.0003)), 800):
        service.process.stdin.write(block)
        service.process.stdin.flush()
        time.sleep(0.05)
    print(f"Idle, with a feed of hiss: {(used() - before) / (time.monotonic() - began):.1%} of a core")


with ExitStack() as stack:
    folder, port = Path(stack.enter_context(tempfile.TemporaryDirectory())), free_port(socket.SOCK_DGRAM)
    stack.callback((broker := Mosquitto(folder)).stop)
    stack.callback((mqtt := Subscriber(broker.port)).close)
    service = Serve(folder, "--mqtt", broker.url, "--feed", f"simplestream://:{port}", "--feed", "stdin:8000")
    stack.callback(service.start().stop)
    hearing = Hearing(*department(CLIPS / "roster.csv", None))
    hearing.hear(Input(file=MAYDAY))
    for measure in (idle, twelve_replies, last_words, early_maydays, buttons):
        measure()
