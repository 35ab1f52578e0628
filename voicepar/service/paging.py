"""Pages those away from the board, through Apprise. Nothing else ever waits for it."""

import asyncio
import logging
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import Any

from voicepar.common.waiting import background, is_set_within
from voicepar.errors import InputError
from voicepar.incident.events import AlertRaised
from voicepar.incident.rules.alerts import is_deafness
from voicepar.incident.values import EMERGENCIES
from voicepar.station import Station, Update

log = logging.getLogger(__name__)

_LONGEST_PAUSE, _GIVE_UP_AFTER = 30.0, 3600.0
# A feed that drops and comes back must not page anyone, or do so all night.
_DEAF_FOR, _QUIET_FOR = 5.0, 600.0


@dataclass
class _Page:
    alert: AlertRaised
    title: str
    body: str
    made: float = field(default_factory=time.monotonic)


class _Destination:
    def __init__(self, url: str, number: int) -> None:
        import apprise

        logging.getLogger("apprise").setLevel(logging.CRITICAL)  # Its messages can hold a URL's secrets.
        self.name = f"destination {number} ({url.partition(':')[0][:20]})"
        self._apprise: Any = apprise.Apprise()
        if not self._apprise.add(url):
            raise InputError(f"--notify: {self.name} is not a URL that Apprise can send to")
        self.waiting: list[_Page] = []
        self.wake, self.failures = asyncio.Event(), 0

    async def run(self) -> None:
        # A thread of its own, since the journal and the recogniser need the shared ones.
        thread = ThreadPoolExecutor(1)
        try:
            while True:
                self.wake.clear()
                self.waiting = [page for page in self.waiting if time.monotonic() - page.made < _GIVE_UP_AFTER]
                if not self.waiting:
                    await self.wake.wait()
                    continue
                page = min(self.waiting, key=lambda page: page.alert.kind not in EMERGENCIES)
                sent = await asyncio.get_running_loop().run_in_executor(thread, self._send, page)
                self.failures = 0 if sent else self.failures + 1
                self.waiting = [other for other in self.waiting if other is not page] + [page] * (not sent)
                if not sent:
                    await is_set_within(min(2 ** min(self.failures - 1, 10), _LONGEST_PAUSE), self.wake)
        finally:
            thread.shutdown(wait=False)

    def _send(self, page: _Page) -> bool:
        age = (time.monotonic() - page.made) // 60
        body = page.body + (f"\nThis page is {age:.0f} minutes late." if age else "")
        try:
            return bool(self._apprise.notify(body, page.title, "failure", body_format="text"))
        except Exception:  # Each of its hundred plugins has errors of its own.
            return False


class Pager:
    def __init__(self, station: Station, urls: Sequence[str]) -> None:
        self._station = station
        self._destinations = [_Destination(url, number) for number, url in enumerate(urls, 1)]
        self._paged: dict[tuple[object, ...], float] = {}
        if urls:
            station.watchers.append(self._follow)
            for alert in station.desk.state.alerts.values():  # Its page may have died with the last run.
                if alert.needs_a_person and not alert.acknowledged:
                    self._page(alert.raised)

    @property
    def fault(self) -> str | None:
        failing = [destination.name for destination in self._destinations if destination.failures > 1]
        return f"Pages are not reaching {' or '.join(failing)}, and are being tried again" if failing else None

    async def run(self) -> None:
        async with background() as chores:
            chores(*(destination.run() for destination in self._destinations))
            await asyncio.Event().wait()

    async def finish(self, patience: float) -> None:
        deadline = time.monotonic() + patience
        while (unsent := [d.name for d in self._destinations if d.waiting]) and time.monotonic() < deadline:
            await asyncio.sleep(0.05)
        if unsent:
            log.warning("Some pages never reached %s", " or ".join(unsent))

    def _follow(self, update: Update) -> None:
        for event in update.events:
            if isinstance(event, AlertRaised) and (event.kind in EMERGENCIES or event.kind == "missing_crew"):
                self._page(event)
            elif isinstance(event, AlertRaised) and is_deafness(event):
                asyncio.get_running_loop().call_later(_DEAF_FOR, self._page, event)

    def _page(self, raised: AlertRaised) -> None:
        state, now = self._station.desk.state, time.monotonic()
        about = (raised.subject,) if raised.subject else (raised.alert, raised.kind, raised.unit, raised.reported)
        self._paged = {key: at for key, at in self._paged.items() if now - at < _QUIET_FOR}
        if about in self._paged or (raised.subject and raised.alert not in state.alerts):
            return
        self._paged[about] = now
        incident = state.incidents.get(raised.incident or "")
        lines = {
            "Incident": incident and (incident.conditions.name or incident.id),
            "Last known": raised.last_known,
            "Crew": ", ".join(raised.members),
            "Heard": raised.evidence and raised.evidence.text,
            "From": f"voicepar {self._station.name}, {time.strftime('%H:%M:%S', time.localtime(raised.at))}",
        }
        title = f"{'DRILL: ' * raised.drill}{raised.message}"
        page = _Page(raised, title, "\n".join([title, *(f"{name}: {text}" for name, text in lines.items() if text)]))
        for destination in self._destinations:
            destination.waiting.append(page)
            destination.wake.set()
