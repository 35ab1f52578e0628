import asyncio
import logging
import signal
from contextlib import nullcontext, suppress
from typing import TYPE_CHECKING, Annotated

from typer import Option

from voicepar.cli import options as o

if TYPE_CHECKING:
    from voicepar.service.settings import Settings

log = logging.getLogger(__name__)


def serve(
    config: o.Config = None,
    roster: o.OptionalRosterFile = None,
    aliases: o.Aliases = None,
    profile: o.ProfileName = None,
    feed: Annotated[list[str] | None, Option(metavar="SPEC", help="A source of radio audio. May be repeated.")] = None,
    talkgroup: Annotated[
        list[str] | None, Option(metavar="ID", help="Follow only this talkgroup. May be repeated.")
    ] = None,
    name: Annotated[str | None, Option(help="This service's name in topics and in the journal.")] = None,
    mqtt: o.Mqtt = None,
    http: o.Http = None,
    data: o.Data = None,
    db: Annotated[str | None, Option(metavar="URL", help="A database in place of SQLite in the data folder.")] = None,
    engine: o.Engine = None,
    model: o.Model = None,
    device: o.Device = None,
    standby: Annotated[
        bool, Option("--standby", help="Wait, and take over when the service of this name dies.")
    ] = False,
) -> None:
    """Listen to the radio, keep the roll call, publish on MQTT and serve the board."""
    from voicepar.service.settings import load_settings

    flags = {"roster": roster, "aliases": aliases, "profile": profile, "feeds": feed, "talkgroups": talkgroup}
    flags |= {"name": name, "mqtt": mqtt, "http": http, "data": data, "db": db}
    settings = load_settings(config, flags | {"engine": engine and engine.value, "model": model, "device": device})
    with suppress(asyncio.CancelledError):
        asyncio.run(_serve(settings, standby))


def stop_on_signals() -> None:
    task = asyncio.current_task()
    assert task
    for number in (signal.SIGINT, signal.SIGTERM):
        with suppress(NotImplementedError):  # Windows has only Ctrl-C, which asyncio handles itself.
            asyncio.get_running_loop().add_signal_handler(number, task.cancel)


async def _serve(settings: "Settings", standby: bool) -> None:
    from voicepar.cli.tally import live_tally
    from voicepar.service.wiring import running, standing_by

    stop_on_signals()
    async with (standing_by if standby else running)(settings) as service:
        log.info(
            "Listening. Board: %s/  Dispatch: %s/dispatch  MQTT: %s", service.site.url, service.site.url, service.broker
        )
        if service.site.access.required:
            log.info("The board needs a login. `voicepar access` prints the links.")
        if settings.followed:
            log.info("Only these talkgroups are heard: %s", ", ".join(settings.followed))
        if not settings.feeds:
            log.warning("No --feed was given, so no radio is being heard.")
        if not service.station.desk.state.roster:
            log.warning("There is no roster yet. Give --roster, or load one on the board.")
        with live_tally(service.station) if o.out.is_terminal else nullcontext():
            await asyncio.Event().wait()
