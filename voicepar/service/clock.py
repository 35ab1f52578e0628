"""The live service's clock."""

import time

_CLOCKS_AGREE = 2.0


class SteadyClock:
    """The time of day as it was at the start, run on by a clock that cannot jump."""

    def __init__(self, not_before: float | None = None) -> None:
        self._offset = max(time.time(), not_before or 0) - self._uptime()

    @staticmethod
    def _uptime() -> float:
        # Unlike the monotonic clock, this one goes on while a laptop sleeps.
        return time.clock_gettime(time.CLOCK_BOOTTIME) if hasattr(time, "CLOCK_BOOTTIME") else time.monotonic()

    def now(self) -> float:
        return self._offset + self._uptime()

    def from_wall(self, stamp: float) -> float:
        """A time stamped by a recorder, on this clock."""
        jump = time.time() - self.now()
        return stamp - jump if abs(jump) > _CLOCKS_AGREE else stamp
