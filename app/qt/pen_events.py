"""Qt's tablet and mouse events, as the model's pen events."""

from __future__ import annotations

import time

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QMouseEvent, QTabletEvent

from app.model.pen import Device, PenEvent, Phase

_PHASES = {
    QEvent.Type.TabletPress: Phase.DOWN,
    QEvent.Type.TabletMove: Phase.MOVE,
    QEvent.Type.TabletRelease: Phase.UP,
    QEvent.Type.MouseButtonPress: Phase.DOWN,
    QEvent.Type.MouseButtonDblClick: Phase.DOWN,
    QEvent.Type.MouseMove: Phase.MOVE,
    QEvent.Type.MouseButtonRelease: Phase.UP,
}


def pen_event(event: QEvent) -> PenEvent | None:
    phase = _PHASES.get(event.type())
    if phase is None or not isinstance(event, (QTabletEvent, QMouseEvent)):
        return None
    if phase is not Phase.MOVE and event.button() != Qt.MouseButton.LeftButton:
        return None
    at, ms = event.position(), time.monotonic() * 1000
    if isinstance(event, QTabletEvent):
        return PenEvent(phase, Device.PEN, at.x(), at.y(), ms, event.pressure())
    return PenEvent(phase, Device.MOUSE, at.x(), at.y(), ms)
