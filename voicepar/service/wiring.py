"""The live service. This is the only place where its parts are wired together."""

import asyncio
import logging
import re
import secrets
import socket
import time
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import AsyncExitStack, asynccontextmanager, closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout

from voicepar.common.broker_address import BrokerAddress
from voicepar.common.network import Endpoint
from voicepar.common.secret import secret
from voicepar.department import Roster, load_roster
from voicepar.department.profile import Profile, load_profile
from voicepar.errors import InputError, TakenError, UnavailableError
from voicepar.feeds import Feed, Surroundings, make_feed
from voicepar.feeds.recorded.upload import Upload
from voicepar.incident import Desk, fold
from voicepar.incident import events as ev
from voicepar.journal import Clips, Journal, JournalWriter, Relay, is_postgres, sqlite_url
from voicepar.journal.database import DatabaseDownError
from voicepar.mqtt import Link, embedded_broker
from voicepar.mqtt.standby import until_silent
from voicepar.phrases import load_grammar, vocabulary
from voicepar.phrases.witness.model import SentenceModel
from voicepar.service.clock import SteadyClock
from voicepar.service.health import Health
from voicepar.service.listener import Listener
from voicepar.service.settings import Settings
from voicepar.speech.worker import Worker
from voicepar.station.station import Station
from voicepar.web import Site, web_server

log = logging.getLogger(__name__)

# Recordings that were waiting, unread, when the service stopped can be this much older than the stop.
_LOOK_BACK = 60
_SPARE_BYTES = 2**20
_MODEL_PATIENCE = 20


@dataclass(frozen=True, slots=True)
class Service:
    station: Station
    site: Site
    broker: BrokerAddress


@asynccontextmanager
async def running(settings: Settings, standby: bool = False) -> AsyncIterator[Service]:
    """Listening, with the model loaded, for as long as the block lasts. A `standby` needs its database."""
    launched = time.time()
    profile = load_profile(settings.profile)
    designators = load_grammar(profile.wording).designators
    roster = load_roster(settings.roster, designators, settings.aliases) if settings.roster else None
    async with AsyncExitStack() as stack:
        stack.enter_context(_own_folder(settings.data))
        clips = Clips(settings.data)
        with _spare_room(settings.data):
            journal, relay = _open_journal(settings, stack)
            pending = [transmission.clip or "" for transmission in clips.pending()]
            superseded = relay.start(pending, or_without=not standby) if relay else []
        stopped = journal.alive_at()
        unsent = list(journal.unpublished())
        clock = SteadyClock(not_before=stopped)
        writer = JournalWriter(journal, clock.now, relay)
        station = Station(journal.service, _recover(journal, profile, settings), clock, writer)
        stack.push_async_callback(_write_out, writer)

        broker = await stack.enter_async_context(broker_for(settings))
        surroundings = Surroundings(broker, min(stopped - _LOOK_BACK, launched) if stopped else launched - 2)
        feeds = [make_feed(spec, surroundings) for spec in settings.feeds]
        _check_heard(settings.followed, feeds)
        link = Link(station, broker, unsent)
        worker = Worker(settings.engine_choice, vocabulary(load_grammar(profile.wording)), settings.recogniser_timeout)
        stack.callback(worker.stop)
        listener = Listener(station, clock, clips, worker, settings.followed)
        health = Health(station, feeds, listener, worker, link, settings.data, 60 * settings.silence_alert_minutes)
        _resume(station, journal, roster, stopped, clips, listener)
        for event in superseded:  # Whoever took over cannot know of a Mayday that was heard only here.
            if isinstance(event, ev.AlertRaised):
                station.emit(station.desk.restore(event.model_copy(update={"id": f"{event.id}-again"}), clock.now()))

        uploads = [feed for feed in feeds if isinstance(feed, Upload)]
        site = Site(station, settings, clips, link, uploads)
        await stack.enter_async_context(web_server(site))
        for feed in feeds:
            await stack.enter_async_context(feed)
        await stack.enter_async_context(link.running())

        # If any of these fails, the service ends and its last will says so. It must not run on half deaf.
        tasks = await stack.enter_async_context(asyncio.TaskGroup())
        chores = [writer.run(), health.run(), _prune(clips, station, settings), *(_pass_on(f, listener) for f in feeds)]
        for chore in chores + ([relay.run(), _end_if_taken_over(link)] if relay else []):
            stack.callback(tasks.create_task(chore).cancel)
        await worker.start()
        stack.callback(tasks.create_task(listener.run()).cancel)
        site.ready = True
        yield Service(station, site, broker)


@asynccontextmanager
async def standing_by(settings: Settings) -> AsyncIterator[Service]:
    """As `running`, but only once the service of this name has died."""
    if not (settings.name and settings.mqtt and is_postgres(settings.database)):
        raise InputError("--standby needs the --name, the --mqtt and the PostgreSQL --db of the service that it backs")
    async with AsyncExitStack() as stack:
        broker, service = await stack.enter_async_context(broker_for(settings)), None
        log.info("Standing by for %s", settings.name)
        while not service:
            await until_silent(broker, settings.name)
            try:
                service = await stack.enter_async_context(running(settings, standby=True))
            except (TakenError, DatabaseDownError) as error:
                log.warning("%s is silent, but cannot be taken over: %s", settings.name, error)
        yield service


def _open_journal(settings: Settings, stack: AsyncExitStack) -> tuple[Journal, Relay | None]:
    host = re.sub("[^A-Za-z0-9-]", "", socket.gethostname().split(".")[0])[:40]
    # A service finds its own events in the journal by its name, so the name must outlast the host's.
    name = settings.name or _remembered(settings.data / "name", f"{host}-{secrets.token_hex(2)}")
    remote = is_postgres(settings.database)
    journal = stack.enter_context(
        closing(Journal(sqlite_url(settings.data, "spool.db") if remote else settings.database, name))
    )
    if not remote:
        return journal, None
    holder = _remembered(settings.data / "holder", secrets.token_hex(4))
    return journal, stack.enter_context(closing(Relay(journal, settings.database, settings.talkgroups, holder)))


async def _write_out(writer: JournalWriter) -> None:
    await writer.write()
    if writer.relay and not writer.relay.fault:
        with suppress(TakenError):
            await writer.relay.send()


async def _end_if_taken_over(link: Link) -> None:
    await link.taken_over.wait()
    raise TakenError(link.fault)


@contextmanager
def _own_folder(data: Path) -> Iterator[None]:
    lock = FileLock(data / "lock", timeout=0)
    try:
        data.mkdir(parents=True, exist_ok=True, mode=0o700)
        lock.acquire()
    except Timeout as error:
        raise UnavailableError(f"another voicepar is using {data}; give this one its own --data") from error
    except OSError as error:
        raise InputError(f"{data} cannot be used for data: {error.strerror}") from error
    try:
        yield
    finally:
        lock.release()


@contextmanager
def _spare_room(data: Path) -> Iterator[None]:
    """SQLite must write to open a file even for reading, so some room is kept for a start on a full disk."""
    spare = data / "spare"
    with suppress(OSError):
        spare.unlink()
    try:
        yield
    finally:
        with suppress(OSError):
            spare.write_bytes(secrets.token_bytes(_SPARE_BYTES))  # Random, since some disks compress.


def _remembered(path: Path, otherwise: str) -> str:
    if not path.exists() or not path.read_text().strip():
        path.write_text(f"{otherwise}\n")
    return path.read_text().strip()


def _check_heard(followed: Sequence[str], feeds: Sequence[Feed]) -> None:
    """Refuse settings under which a feed or a talkgroup would never be heard."""
    for feed in feeds:
        if followed and feed.talkgroup and feed.talkgroup not in followed:
            raise InputError(f"the feed {feed.name} is on talkgroup {feed.talkgroup!r}, which is not in `talkgroups`")
    for talkgroup in followed:
        if not talkgroup.isdecimal() and all(feed.talkgroup != talkgroup for feed in feeds):
            raise InputError(f"talkgroup {talkgroup!r} is neither a number nor the `#talkgroup=` of a feed")


def _recover(journal: Journal, profile: Profile, settings: Settings) -> Desk:
    load_grammar(profile.wording).compile()
    return Desk(
        profile,
        secrets.token_hex(5),
        state=fold(journal.unfinished()),
        watch_only=settings.watch_only,
        close_after=3600 * settings.close_after_hours,
        model=SentenceModel(patience=_MODEL_PATIENCE),
    )


def _resume(
    station: Station, journal: Journal, roster: Roster | None, stopped: float | None, clips: Clips, listener: Listener
) -> None:
    desk, now = station.desk, station.clock.now()
    station.emit(desk.resume(stopped, now))
    # A file that has not changed must not undo a roster, or a radio swap, made on the board since.
    loaded = journal.last_roster()
    if roster and not (isinstance(loaded, ev.RosterLoaded) and loaded.passports == tuple(roster)):
        station.emit(desk.load_roster(roster, now))
    for transmission in sorted(clips.pending(), key=lambda transmission: transmission.at):
        assert transmission.clip
        if journal.has_clip(transmission.clip):
            clips.finish(transmission.clip)
        else:
            listener.backlog.add(transmission)


@asynccontextmanager
async def broker_for(settings: Settings) -> AsyncIterator[BrokerAddress]:
    password = secret("VOICEPAR_MQTT_PASSWORD")
    if settings.mqtt:
        yield BrokerAddress.parse(settings.mqtt, password, settings.mqtt_ca)
    else:
        endpoint = Endpoint.parse(settings.broker or ":1883")
        async with embedded_broker(endpoint, password, or_any_port=not settings.broker) as address:
            yield address


async def _pass_on(feed: Feed, listener: Listener) -> None:
    async for transmission in feed:
        await listener.accept(transmission, feed)


async def _prune(clips: Clips, station: Station, settings: Settings) -> None:
    while settings.keep_audio_days:
        spare = min((incident.opened for incident in station.desk.state.incidents.values()), default=None)
        try:
            await asyncio.to_thread(clips.prune, settings.keep_audio_days, spare)
        except OSError as error:
            log.warning("old audio cannot be deleted: %s", error)
        await asyncio.sleep(3600)
