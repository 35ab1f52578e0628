"""The embedded broker, by the same tests whether it is Mosquitto or amqtt."""

import asyncio
import struct

import aiomqtt
import psutil
import pytest

from voicepar.common.broker_address import BrokerAddress
from voicepar.common.network import Endpoint
from voicepar.errors import InputError
from voicepar.mqtt import embedded_broker


@pytest.fixture(params=["mosquitto", "amqtt"])
def on_broker(request):
    async def run(test):
        running = embedded_broker(Endpoint("127.0.0.1", 0), "hydrant", try_mosquitto=request.param == "mosquitto")
        async with asyncio.timeout(60), running as address, address.client(identifier="watcher") as watcher:
            await watcher.subscribe("seen/#", qos=1)
            return await test(address, watcher)

    return lambda test: asyncio.run(run(test))


async def connect(address, client, password="hydrant", keep_alive=0, version=4):
    """By hand, so that it can then say nothing. Gives the CONNACK's code, and the streams."""
    properties = b"\0" * (version == 5)
    name, *rest = (struct.pack(">H", len(t)) + t.encode() for t in (client, "seen/will", "gone", "anyone", password))
    body = (
        b"\0\4MQTT" + struct.pack(">BBH", version, 0xC6, keep_alive) + properties + name + properties + b"".join(rest)
    )
    reader, writer = await asyncio.open_connection(address.host, address.port)
    writer.write(bytes([0x10, len(body)]) + body)
    return (await reader.read(100))[3], reader, writer


def test_a_wrong_password_does_not_deafen_the_client_with_that_id(on_broker):
    async def test(address, watcher):
        code, *_ = await connect(address, "watcher", "wrong")
        await watcher.publish("seen/after", "still here", qos=1)
        return code, (await anext(watcher.messages)).payload

    assert on_broker(test) == (5, b"still here")


def test_a_client_that_falls_silent_has_its_will_read(on_broker):
    async def test(address, watcher):
        _held = await connect(address, "silent", keep_alive=1)
        return (await anext(watcher.messages)).payload

    assert on_broker(test) == b"gone"


def test_the_same_id_replaces_the_old_connection_whose_will_comes_first(on_broker):
    async def test(address, watcher):
        _, old, _held = await connect(address, "twice")
        async with address.client(identifier="twice") as new:
            await new.publish("seen/will", "back", qos=1)
        return [(await anext(watcher.messages)).payload for _ in range(2)], old.at_eof() or bool(old.exception())

    assert on_broker(test) == ([b"gone", b"back"], True)


def test_an_mqtt_5_client_is_answered(on_broker, request):
    async def test(address, watcher):
        return (await connect(address, "five", version=5))[0]

    assert on_broker(test) == (0 if "mosquitto" in request.node.name else 0x84)


def test_a_new_client_gets_only_the_retained_messages_that_it_asked_for(on_broker):
    async def test(address, watcher):
        await watcher.publish("seen/kept", "not asked for", qos=1, retain=True)
        await watcher.publish("other", "asked for", qos=1, retain=True)
        async with address.client() as late:
            await late.subscribe("other", qos=1)
            return (await anext(late.messages)).payload

    assert on_broker(test) == b"asked for"


def test_mosquitto_is_started_again_if_it_dies_and_does_not_outlive_its_service():
    def children():
        return [p for p in psutil.Process().children(recursive=True) if p.name() == "mosquitto"]

    async def run():
        async with asyncio.timeout(60), embedded_broker(Endpoint("127.0.0.1", 0)) as address:
            (first,) = children()
            first.kill()
            while True:
                try:
                    async with address.client():
                        return first, *children()
                except aiomqtt.MqttError:
                    await asyncio.sleep(0.1)

    first, second = asyncio.run(run())
    assert first.pid != second.pid
    assert not second.is_running()


@pytest.mark.parametrize("password", ["made#up", "#madeup", "made/up", "made?up"])
def test_a_password_that_a_url_cannot_hold_is_named_as_the_cause_and_not_shown(password):
    with pytest.raises(InputError, match="password") as refused:
        BrokerAddress.parse(f"mqtt://station:{password}@127.0.0.1:1883")
    assert "made" not in str(refused.value)
