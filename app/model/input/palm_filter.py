"""Decides which pointer events count: not a palm's, and not the echo of a pen's."""

from __future__ import annotations

import math

from app.model.input.pen import Device, PenEvent, Phase

PALM_MS = 2500  # after the pen has left, a touch is still a palm's
# A pen that hovers still sends nothing, and most drivers never say that it has left.
STILL_NEAR_MS = 20_000
ECHO_MS = 250
ECHO_PIXELS = 24


class PalmFilter:
    """Admits or refuses each pointer event of the application, in screen coordinates."""

    def __init__(self) -> None:
        self._near_until = self._echo_until = -math.inf
        self._contact: list[PenEvent] = []  # where the pen last landed, and where it has got to
        self._acted = False  # whether that contact has had its effect
        self._muted: set[Device] = set()

    def admits(self, event: PenEvent, writes: bool) -> bool:
        """`writes` says that the event's target takes pen events itself, as a button does not."""
        if event.device is Device.PEN:
            self._follow_pen(event, writes)
            return True
        if event.phase in (Phase.DOWN, Phase.HOVER):
            self._muted.discard(event.device)
        if event.device is Device.FINGER:
            if event.ms < self._near_until:
                self._muted.add(event.device)
        elif event.phase is Phase.DOWN and self._echoes(event):
            # A button learns of the pen through one mouse press. Any further press is a duplicate.
            if self._acted:
                self._muted.add(event.device)
            self._acted = True
        return event.device not in self._muted

    def _echoes(self, event: PenEvent) -> bool:
        near = any(event.distance(point) <= ECHO_PIXELS for point in self._contact)
        return near and event.ms < self._echo_until

    def _follow_pen(self, event: PenEvent, writes: bool) -> None:
        self._near_until = event.ms + (PALM_MS if event.phase is Phase.AWAY else STILL_NEAR_MS)
        if event.phase is Phase.DOWN:
            self._contact, self._acted = [event], writes
        if event.phase in (Phase.DOWN, Phase.MOVE, Phase.UP):
            self._contact[1:] = [event]
            self._echo_until = event.ms + ECHO_MS
