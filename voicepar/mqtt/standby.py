"""Tells from the broker whether a service of some name is alive."""

import asyncio
from contextlib import suppress

import aiomqtt

from voicepar.common.broker_address import BrokerAddress
from voicepar.mqtt.link import PREFIX
from voicepar.station.picture import level

# It reports its health every 2 s, and its own machine may restart it in less than this.
_DEAD_AFTER = 10.0


async def until_silent(broker: BrokerAddress, name: str) -> None:
    """Silence counts only while the broker is there to carry the service's words."""
    while True:
        with suppress(aiomqtt.MqttError, OSError):
            async with broker.client() as client:
                await client.subscribe(f"{PREFIX}/service/{level(name)}/health")
                try:
                    while True:
                        async with asyncio.timeout(_DEAD_AFTER):
                            await anext(client.messages)
                except TimeoutError:
                    await client.unsubscribe(f"{PREFIX}/command")  # Its answer shows that the broker is not silent too.
                    return
        await asyncio.sleep(1)
