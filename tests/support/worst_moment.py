"""A big fire at its worst, made of typed traffic in a real service."""

import asyncio
import threading
import time
from contextlib import contextmanager
from queue import Queue

from support.county import write_roster
from voicepar.audio.transmission import Transmission
from voicepar.service.settings import Settings
from voicepar.service.wiring import running
from voicepar.speech.transcript import Transcript

MAYDAY = "Mayday, Mayday, I'm trapped on the second floor, I have 1000 psi, I need a ladder at the Charlie window"
DIVISIONS = ("Division 2", "Division 1", "Division C")


class Fire:
    def __init__(self, service, loop, radios):
        self.station, self.url, self.radios, self._loop = service.station, service.site.url, radios, loop

    def _in_the_service(self, act):
        async def run():
            return act()

        time.sleep(0.005)  # No two things are said in one millisecond.
        return asyncio.run_coroutine_threadsafe(run(), self._loop).result(60)

    def say(self, radio, text, talkgroup="101"):
        def hear():
            now = self.station.clock.now()
            said = Transmission(now, radio=str(radio), talkgroups=(talkgroup,))
            self.station.emit(self.station.desk.hear(said, Transcript.typed(text), now))

        self._in_the_service(hear)

    def do(self, command, **fields):
        result = self._in_the_service(lambda: self.station.obey({"command": command, "by": "Granite"} | fields))
        assert result["ok"], result
        return result

    def views(self, part):
        return self._in_the_service(lambda: [v for topic, v in self.station.picture.topics.items() if part in topic])

    def at_its_worst(self, owing, maydays):
        """The first few of those who owe have the Maydays. Then one is short, two are doubtful and two are silent."""
        units = [*self.radios]
        self.do("open_incident", name="Birch Lane", talkgroups=["101"], units=units)
        for number, unit in enumerate(units):
            self.do("assign", unit=unit, assignment="RIT" if unit == units[-1] else DIVISIONS[number % 3])
        for unit in units[:maydays]:
            self.say(self.radios[unit] + 2, MAYDAY)
        self.say(1, "Command to all companies, give me a PAR")
        for unit in units[owing:]:
            self.say(self.radios[unit], f"{unit} has PAR")
        short, *doubtful = units[maydays : maydays + 3]
        self.say(self.radios[short], f"{short}, negative PAR, we are missing one")
        for unit in doubtful:
            self.say(self.radios[unit], f"{unit}, I think we have PAR")
        for unit in units[maydays + 3 : maydays + 5]:
            self.say(1, f"{unit}, do you have PAR?")
        time.sleep(1.5)
        return units[:owing]


@contextmanager
def fire_of(companies, folder):
    folder.mkdir(exist_ok=True)
    (profile := folder / "quick.yaml").write_text("timing: {answer_when_called: 1, answer_base: 9000, time_inside: 60}")
    radios, started = write_roster(folder / "roster.csv", companies), Queue()
    given = {"data": folder / "data", "roster": folder / "roster.csv", "profile": str(profile), "model": "tiny"}

    async def serve():
        async with running(Settings(**given, http="127.0.0.1:0", broker=":0", feeds=("upload:key",))) as service:
            started.put((Fire(service, asyncio.get_running_loop(), radios), stop := asyncio.Event()))
            await stop.wait()

    (thread := threading.Thread(target=lambda: asyncio.run(serve()), daemon=True)).start()
    fire, stop = started.get(timeout=120)
    try:
        yield fire
    finally:
        fire._loop.call_soon_threadsafe(stop.set)
        thread.join()
