"""The time of pointer events."""

from __future__ import annotations

import time

WENT_BACK_MS = 5000  # further than events are ever out of order


def now() -> float:
    return time.monotonic() * 1000


class EventClock:
    """Turns events' own timestamps into one steady time, in milliseconds.

    When the program stalls, its events arrive together, and only their stamps say how the pen
    moved. An event with no stamp is timed by its arrival.
    """

    def __init__(self) -> None:
        self._offset: float | None = None  # from a stamp to this clock
        self._last = self._arrived = now()

    def ms(self, stamp: int) -> float:
        arrived = now()
        time_now = self._last + arrived - self._arrived
        if stamp:
            # The window system's clock wraps round after 49 days.
            if self._offset is None or stamp + self._offset < self._last - WENT_BACK_MS:
                self._offset = time_now - stamp
            time_now = stamp + self._offset
        self._last, self._arrived = time_now, arrived
        return time_now
