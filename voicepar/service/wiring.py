"""The live service. This is the only place where its parts are wired together."""

import asyncio
import logging
import secrets
import time
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass

from voicepar.audio.transmission import Transmission
from voicepar.common.broker_address import BrokerAddress
from voicepar.common.network import Endpoint
from voicepar.common.secret import secret
from voicepar.common.waiting import background
from voicepar.department import Roster, load_roster
from voicepar.department.profile import Profile, load_profile
from voicepar.errors import InputError, TakenError
from voicepar.feeds import Feed, Surroundings, make_feed
from voicepar.feeds.recorded.upload import Upload
from voicepar.incident import Desk, fold
from voicepar.incident import events as ev
from voicepar.journal import Clips, Journal, JournalWriter, is_postgres
from voicepar.journal.database import DatabaseDownError
from voicepar.mqtt import Link, embedded_broker
from voicepar.mqtt.standby import until_silent
from voicepar.phrases import load_grammar, vocabulary
from voicepar.phrases.witness.model import SentenceModel
from voicepar.service.clock import SteadyClock
from voicepar.service.data_folder import open_journal, own_folder, prune_audio, spare_room
from voicepar.service.health import Health
from voicepar.service.listening.backlog import Backlog
from voicepar.service.listening.intake import Intake
from voicepar.service.listening.listener import Listener
from voicepar.service.listening.recogniser import Recogniser
from voicepar.service.settings import Settings
from voicepar.speech.worker import Worker
from voicepar.station import Station
from voicepar.web import Site, web_server

log = logging.getLogger(__name__)

# Recordings that were waiting, unread, when the service stopped can be this much older than the stop.
_LOOK_BACK = 60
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
        stack.enter_context(own_folder(settings.data))
        clips = Clips(settings.data)
        with spare_room(settings.data):
            journal, relay = stack.enter_context(open_journal(settings))
            pending = [transmission.clip or "" for transmission in clips.pending()]
            superseded = relay.start(pending, or_without=not standby) if relay else []
        stopped = journal.alive_at()
        unsent = list(journal.unpublished())
        clock = SteadyClock(not_before=stopped)
        writer = JournalWriter(journal, clock.now, relay)
        station = Station(journal.service, _recover(journal, profile, settings), clock)
        station.watchers.append(lambda update: writer.put(update.events))
        stack.push_async_callback(writer.write_out)

        broker = await stack.enter_async_context(broker_for(settings))
        surroundings = Surroundings(broker, min(stopped - _LOOK_BACK, launched) if stopped else launched - 2)
        feeds = [make_feed(spec, surroundings) for spec in settings.feeds]
        _check_heard(settings.followed, feeds)
        link = Link(station, broker, writer, unsent)
        worker = Worker(settings.engine_choice, vocabulary(load_grammar(profile.wording)), settings.recogniser_timeout)
        stack.callback(worker.stop)
        listener = Listener(station, Intake(clock, clips, settings.followed), Backlog(), clips, writer)
        health = Health(station, feeds, listener, worker, link, settings.data, 60 * settings.silence_alert_minutes)
        _resume(station, journal, roster, stopped)
        for event in superseded:  # Whoever took over cannot know of a Mayday that was heard only here.
            if isinstance(event, ev.AlertRaised):
                station.emit(station.desk.restore(event.model_copy(update={"id": f"{event.id}-again"}), clock.now()))

        uploads = [feed for feed in feeds if isinstance(feed, Upload)]
        site = Site(station, settings.for_site, writer, clips, link, uploads)
        await stack.enter_async_context(web_server(site))
        for feed in feeds:
            await stack.enter_async_context(feed)
        await stack.enter_async_context(link.running())

        # If any of these fails, the service ends and its last will says so. It must not run on half deaf.
        chores = await stack.enter_async_context(background())
        chores(writer.run(), health.run(), prune_audio(clips, station.desk.state, settings.keep_audio_days))
        chores(*([relay.run(), _end_if_taken_over(link)] if relay else []))
        chores(*(listener.carry(accepted, None, asyncio.Event()) for accepted in _unheard(clips, journal)))
        chores(*(listener.follow(feed, chores) for feed in feeds))
        await worker.start()
        chores(Recogniser(worker, clips, station.desk).work_through(listener.backlog))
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


async def _end_if_taken_over(link: Link) -> None:
    await link.taken_over.wait()
    raise TakenError(link.fault)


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


def _resume(station: Station, journal: Journal, roster: Roster | None, stopped: float | None) -> None:
    desk, now = station.desk, station.clock.now()
    station.emit(desk.resume(stopped, now))
    # A file that has not changed must not undo a roster, or a radio swap, made on the board since.
    loaded = journal.last_roster()
    if roster and not (isinstance(loaded, ev.RosterLoaded) and loaded.passports == tuple(roster)):
        station.emit(desk.load_roster(roster, now))


def _unheard(clips: Clips, journal: Journal) -> Iterator[Transmission]:
    """Accepted before the last stop, and never recognised."""
    for transmission in sorted(clips.pending(), key=lambda transmission: transmission.at):
        assert transmission.clip
        if journal.has_clip(transmission.clip):
            clips.finish(transmission.clip)
        else:
            yield transmission


@asynccontextmanager
async def broker_for(settings: Settings) -> AsyncIterator[BrokerAddress]:
    password = secret("VOICEPAR_MQTT_PASSWORD")
    if settings.mqtt:
        yield BrokerAddress.parse(settings.mqtt, password, settings.mqtt_ca)
    else:
        endpoint = Endpoint.parse(settings.broker or ":1883")
        async with embedded_broker(endpoint, password, or_any_port=not settings.broker) as address:
            yield address
