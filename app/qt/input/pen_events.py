"""Qt's tablet and mouse events, as the model's pen events."""

from __future__ import annotations

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QInputDevice, QMouseEvent, QPointingDevice, QTabletEvent

from app.model.input.clock import EventClock
from app.model.input.pen import Device, PenEvent, Phase

LEFT, RIGHT = Qt.MouseButton.LeftButton, Qt.MouseButton.RightButton
PHASES = {
    QEvent.Type.TabletPress: Phase.DOWN,
    QEvent.Type.TabletMove: Phase.MOVE,
    QEvent.Type.TabletRelease: Phase.UP,
    QEvent.Type.TabletEnterProximity: Phase.NEAR,
    QEvent.Type.TabletLeaveProximity: Phase.AWAY,
    QEvent.Type.MouseButtonPress: Phase.DOWN,
    QEvent.Type.MouseButtonDblClick: Phase.DOWN,
    QEvent.Type.MouseMove: Phase.MOVE,
    QEvent.Type.MouseButtonRelease: Phase.UP,
}


CLOCK = EventClock()


def _tablet_phase(event: QTabletEvent, phase: Phase) -> Phase:
    """Only the tip makes contact. Drivers differ in whether a held barrel button stands for it."""
    touching = LEFT in event.buttons() or (bool(event.buttons().value) and event.pressure() > 0)
    if phase is Phase.MOVE:
        return Phase.MOVE if touching else Phase.HOVER
    if phase is Phase.DOWN and event.button() != LEFT:
        return Phase.MOVE if LEFT in event.buttons() else Phase.DOWN if touching else Phase.HOVER
    if phase is Phase.UP and event.button() != LEFT and LEFT in event.buttons():
        return Phase.MOVE
    return phase


def pen_event(event: QEvent, on_screen: bool = False) -> PenEvent | None:
    """In the widget's own pixels, or the screen's; fractions of a pixel are kept."""
    phase = PHASES.get(event.type())
    if phase is None or not isinstance(event, (QTabletEvent, QMouseEvent)):
        return None
    ms = CLOCK.ms(event.timestamp())
    at, source = event.globalPosition() if on_screen else event.position(), event.pointingDevice()
    if isinstance(event, QTabletEvent):
        eraser = source.pointerType() == QPointingDevice.PointerType.Eraser
        erasing = eraser or bool((event.buttons() & ~LEFT).value)
        phase = _tablet_phase(event, phase)
        return PenEvent(phase, Device.PEN, at.x(), at.y(), ms, event.pressure(), erasing)
    if phase is not Phase.MOVE and event.button() not in (LEFT, RIGHT):
        return None
    if phase is Phase.MOVE and not (event.buttons() & (LEFT | RIGHT)).value:
        phase = Phase.HOVER
    device = Device.FINGER if source.type() == QInputDevice.DeviceType.TouchScreen else Device.MOUSE
    return PenEvent(phase, device, at.x(), at.y(), ms, erasing=RIGHT in event.buttons())
