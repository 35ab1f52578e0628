"""An MQTT 3.1.1 broker inside the process."""

import asyncio
import logging
import secrets
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass
from typing import Any

from amqtt.broker import Broker
from amqtt.plugins.base import BaseAuthPlugin

from voicepar.errors import InputError
from voicepar.mqtt.address import BrokerAddress
from voicepar.network import Endpoint

USERNAME = "voicepar"


class OnePassword(BaseAuthPlugin):  # type: ignore[misc]
    @dataclass
    class Config:
        password: str = ""

    async def authenticate(self, *, session: Any) -> bool:
        password = self.config.password
        return not password or secrets.compare_digest((session.password or "").encode(), password.encode())


class _Broker(Broker):  # type: ignore[misc]
    async def _publish_retained_messages_for_subscription(self, subscription: tuple[str, int], session: Any) -> None:
        """amqtt 0.12 would send a new client what is retained under every other client's subscriptions."""
        if any(holder is session for holder, _ in self._subscriptions.get(subscription[0], ())):
            await super()._publish_retained_messages_for_subscription(subscription, session)


@asynccontextmanager
async def embedded_broker(
    endpoint: Endpoint, password: str | None = None, or_any_port: bool = False
) -> AsyncIterator[BrokerAddress]:
    if not endpoint.is_loopback and not password:
        raise InputError(f"the embedded broker on {endpoint} needs a password: set VOICEPAR_MQTT_PASSWORD")
    for name in ("amqtt", "transitions"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    plugins = {f"{__name__}.OnePassword": {"password": password or ""}}
    broker = _Broker({"listeners": {"default": {"type": "external"}}, "plugins": plugins})
    clients: set[asyncio.StreamWriter] = set()

    async def connected(reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        clients.add(writer)
        try:
            with suppress(Exception, asyncio.CancelledError):  # One client's bad packet ends only its own connection.
                await broker.stream_connected(reader, writer, "default")
        finally:
            clients.discard(writer)
            writer.close()

    listener = endpoint.listen("the embedded MQTT broker", or_any_port)
    await broker.start()
    server = await asyncio.start_server(connected, sock=listener)
    try:
        host = endpoint.reachable_host
        yield BrokerAddress(host, listener.getsockname()[1], USERNAME if password else None, password)
    finally:
        server.close()
        for writer in list(clients):
            writer.close()
        with suppress(TimeoutError):
            async with asyncio.timeout(3):
                await broker.shutdown()
