"""Toolkit-neutral pen events, and the strokes that they make."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from recognizer.ink import Array


class Phase(Enum):
    DOWN = auto()
    MOVE = auto()
    UP = auto()


class Device(Enum):
    PEN = auto()
    MOUSE = auto()


@dataclass(frozen=True, slots=True)
class PenEvent:
    phase: Phase
    device: Device
    x: float
    y: float
    ms: float
    pressure: float = 0.0


class Tracer:
    """Gathers one stroke at a time, from the device that began it."""

    def __init__(self) -> None:
        self._events: list[PenEvent] = []

    @property
    def drawing(self) -> bool:
        return bool(self._events)

    def stroke(self, last: int = 0) -> Array:
        """The stroke so far, or its `last` points. A mouse's points have no pressure."""
        points = np.array([(e.x, e.y, e.ms, e.pressure) for e in self._events[-last:]], float)
        points[:, 2] -= self._events[0].ms
        return points if self._events[0].device is Device.PEN else points[:, :3]

    def feed(self, event: PenEvent) -> Array | None:
        """Returns the stroke that this event finishes, if it finishes one."""
        if not self._events:
            if event.phase is Phase.DOWN:
                self._events.append(event)
            return None
        last = self._events[-1]
        if event.device is not last.device:
            return None
        if event.phase is not Phase.UP or (event.x, event.y) != (last.x, last.y):
            self._events.append(event)
        if event.phase is not Phase.UP:
            return None
        finished, self._events = self.stroke(), []
        return finished
