"""Faults that need exact timing or a defect, so the service runs in the test's own process."""

import asyncio

import pytest

from voicepar.service import running
from voicepar.settings import Settings
from voicepar.waiting import stop


@pytest.fixture
def run(tmp_path, broker):
    """Starts the service on the test's data folder, lets `during` use it, and stops it."""
    settings = Settings(data=tmp_path / "data", mqtt=broker.url, http="127.0.0.1:0", feeds=("upload:key",))

    async def run(during):
        async with asyncio.timeout(120), running(settings) as service:
            return await during(service)

    return lambda during: asyncio.run(run(during))


def test_a_stop_in_the_instant_of_an_event_is_not_missed(run, subscriber):
    async def last_moment(service):
        await asyncio.sleep(0.1)
        service.station.obey({"command": "open_incident", "by": "Command"})

    run(last_moment)
    assert subscriber.event("incident.opened")["by"] == "Command"


def test_a_task_that_swallows_a_cancellation_is_still_stopped():
    async def stubborn():
        try:
            await asyncio.sleep(60)
        except asyncio.CancelledError:
            await asyncio.sleep(60)

    async def start_and_stop():
        task = asyncio.create_task(stubborn())
        await asyncio.sleep(0)
        await stop(task)
        return task

    assert asyncio.run(start_and_stop()).cancelled()
