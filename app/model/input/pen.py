"""Toolkit-neutral pen events, and the strokes that they make."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from recognizer.writing.ink import Array

CLICK = 4.0  # pixels that the pointer may slip during a click


class Phase(Enum):
    """What a pointer has just done."""

    DOWN = auto()
    MOVE = auto()  # with contact
    UP = auto()
    HOVER = auto()  # without contact
    NEAR = auto()  # the pen has come into the tablet's range
    AWAY = auto()  # it has left, or the surface has gone from under it


class Device(Enum):
    """What kind of pointer it is."""

    PEN = auto()
    MOUSE = auto()
    FINGER = auto()


@dataclass(frozen=True, slots=True)
class PenEvent:
    """One report from a pen, a mouse or a finger."""

    phase: Phase
    device: Device
    x: float
    y: float
    ms: float
    pressure: float = 0.0
    erasing: bool = False  # the eraser end, or a barrel or right button

    def distance(self, other: PenEvent) -> float:
        return math.hypot(self.x - other.x, self.y - other.y)


@dataclass(frozen=True)
class Stroke:
    """A pointer's path from landing to lifting, in pixels."""

    points: Array  # x, y, ms; and pressure, from a pen
    erasing: bool
    start_ms: float

    @property
    def end_ms(self) -> float:
        return self.start_ms + float(self.points[-1, 2])


class StrokeBuilder:
    """Gathers one stroke at a time, from the device that began it."""

    def __init__(self) -> None:
        self._events: list[PenEvent] = []
        self._latched = False

    @property
    def drawing(self) -> bool:
        return bool(self._events)

    def stroke(self, last: int = 0) -> Stroke:
        """The stroke so far, or its `last` points."""
        first = self._events[0]
        points = np.array([(e.x, e.y, e.ms - first.ms, e.pressure) for e in self._events[-last:]])
        channels = 4 if first.device is Device.PEN else 3
        return Stroke(points[:, :channels].astype(float), first.erasing, first.ms)

    def _finish(self) -> Stroke:
        finished, self._events, self._latched = self.stroke(), [], False
        return finished

    def feed(self, event: PenEvent, latch: bool = False) -> Stroke | None:
        """Returns the stroke that this event finishes, if it finishes one.

        With `latch`, a click of the mouse puts the pen down, and the next click lifts it.
        """
        if self._events and event.device is Device.PEN:
            owner = self._events[0].device
            # A finger's stroke was a palm's, if the pen is near. A mouse's was the pen's own echo.
            if owner is Device.FINGER or (owner is Device.MOUSE and event.phase is Phase.DOWN):
                self._events, self._latched = [], False
        if not self._events:
            if event.phase is Phase.DOWN:
                self._events.append(event)
            return None
        first, last = self._events[0], self._events[-1]
        if event.phase is Phase.AWAY:
            return self._finish()
        if event.device is not first.device or event.phase is Phase.NEAR:
            return None
        if self._latched and event.phase is Phase.DOWN:
            return self._finish()
        if event.phase is Phase.MOVE or self._latched:
            self._events.append(event)
            return None
        if event.phase is Phase.UP:
            clicked = all(first.distance(e) <= CLICK for e in (*self._events, event))
            if latch and clicked and event.device is Device.MOUSE and not first.erasing:
                self._latched = True
                return None
            if event.distance(last):
                self._events.append(event)
            return self._finish()
        finished = self._finish()  # its release was lost
        self.feed(event)
        return finished
