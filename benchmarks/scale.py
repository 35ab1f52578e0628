"""Large rosters and long incidents, from typed lines on a fast clock."""

import statistics
import tempfile
import time
from contextlib import closing
from pathlib import Path

import psutil
from support.county import write_roster
from support.fireground import BEGAN, Fireground
from support.processes import Mosquitto, Serve

from voicepar.audio.transmission import Transmission
from voicepar.journal import Journal, sqlite_url
from voicepar.speech.transcript import Transcript
from voicepar.station.picture import Picture

LINES = [
    "Command, Engine 5, we have PAR",
    "Total of four, driver is outside. Truck 7 is PAR",
    "Division A has PAR on Engine 1 and Truck 2, still waiting on Medic 3",
    "Mayday mayday mayday, Rescue 4, trapped on the second floor, low on air",
    "Engine 6, take a line to the rear and check for extension",
]


def typed_line(folder, companies):
    write_roster(folder / "roster.csv", companies)
    desk, times = Fireground(roster=folder / "roster.csv", model=None).desk, []
    for line in LINES * 40:
        began = time.perf_counter()
        desk.understand(Transmission(BEGAN + 1, radio="50"), Transcript.typed(line))
        times.append(time.perf_counter() - began)
    return 1000 * statistics.median(times)


def incident(folder, minutes):
    """A roll call of 100 companies every 20 minutes, and a new assignment for each in between."""
    radios = write_roster(folder / "roster.csv", 100)
    (folder / "data").mkdir()
    fire, events, memory, began = Fireground(roster=folder / "roster.csv"), 0, [], time.perf_counter()
    picture = Picture("benchmark", fire.desk)
    with closing(Journal(sqlite_url(folder / "data"), "benchmark")) as journal:
        for turn in range(minutes // 20):
            lines = [
                ("1", "All companies, give me a PAR"),
                *((str(r), f"{unit} has PAR") for unit, r in radios.items()),
            ]
            for radio, text in [*lines, *(("1", f"{unit}, report to Division {turn % 4 + 1}") for unit in radios)]:
                fire.at(fire.t + 1200 / 201 - 1).say(radio, text)
                picture.follow(fire.events)
                journal.append(fire.events)
                events, fire.events = events + len(fire.events), []
            memory.append(psutil.Process().memory_info().rss / 2**20)
    return events, time.perf_counter() - began, memory


def start(folder, broker):
    service = Serve(folder, "--name", "benchmark", "--mqtt", broker.url, roster=folder / "roster.csv")
    began = time.perf_counter()
    service.start()
    took = time.perf_counter() - began
    service.stop()
    return took


with tempfile.TemporaryDirectory() as scratch:
    empty, short, long = (Path(tempfile.mkdtemp(dir=scratch)) for _ in range(3))
    few, many = typed_line(empty, 12), typed_line(empty, 500)
    print(f"A typed line: {few:.2f} ms with 12 units, {many:.2f} ms with 500 ({many / few:.1f} times)")
    (some, quick, _), (events, slow, memory) = incident(short, 80), incident(long, 720)
    print(f"12 hours: {events:,} events in {slow:.0f} s; {events / some:.1f} x the events took {slow / quick:.1f} x")
    print(
        f"Memory: {memory[5]:.0f} MB after 2 hours, {memory[-1]:.0f} MB after 12 ({memory[-1] / memory[5]:.2f} times)"
    )
    mosquitto = Mosquitto(empty)
    try:
        fresh, again = start(empty, mosquitto), start(long, mosquitto)
    finally:
        mosquitto.stop()
    print(f"Start: {fresh:.1f} s with no journal, model included, and {again:.1f} s with those 12 hours to fold")
