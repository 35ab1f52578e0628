"""Waits that can be cancelled, and tasks that are sure to stop.

Before Python 3.12, `asyncio.wait_for` swallows a cancellation that comes as its wait ends. The task then
runs on, and whatever is waiting for it to stop waits for ever.
"""

import asyncio
from contextlib import suppress

_ASK_AGAIN = 0.5


async def is_set_within(seconds: float, event: asyncio.Event) -> bool:
    with suppress(TimeoutError):
        async with asyncio.timeout(seconds):
            await event.wait()
    return event.is_set()


async def stop(task: asyncio.Task[None]) -> None:
    """Cancels until it ends, since libraries do use `wait_for`."""
    while task.cancel():
        await asyncio.wait([task], timeout=_ASK_AGAIN)
    if not task.cancelled():
        task.result()
