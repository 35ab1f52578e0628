"""The broker that a service runs when it is given none: Mosquitto if it is installed, and otherwise amqtt."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager

from voicepar.common.broker_address import BrokerAddress
from voicepar.common.network import Endpoint
from voicepar.errors import InputError
from voicepar.mqtt.amqtt import amqtt
from voicepar.mqtt.door import Door
from voicepar.mqtt.mosquitto import mosquitto

USERNAME = "voicepar"


@asynccontextmanager
async def embedded_broker(
    endpoint: Endpoint, password: str | None = None, or_any_port: bool = False, try_mosquitto: bool = True
) -> AsyncIterator[BrokerAddress]:
    if not endpoint.is_loopback and not password:
        raise InputError(f"the embedded broker on {endpoint} needs a password: set VOICEPAR_MQTT_PASSWORD")
    async with AsyncExitStack() as stack:
        listener = stack.enter_context(endpoint.listen("the embedded MQTT broker", or_any_port))
        if try_mosquitto and (child := await stack.enter_async_context(mosquitto())):
            door = Door(child.connect, range(3, 6), password)
        else:
            door = Door(await stack.enter_async_context(amqtt()), range(4, 5), password)
        stack.callback(door.close)
        stack.callback((await asyncio.start_server(door.admit, sock=listener)).close)
        host = endpoint.reachable_host
        yield BrokerAddress(host, listener.getsockname()[1], USERNAME if password else None, password)
