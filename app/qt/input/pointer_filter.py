"""Puts every pointer event of the application through the model's `PalmFilter`."""

from __future__ import annotations

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QAbstractButton, QApplication, QWidget

from app.model.input.early_palm import EarlyPalm
from app.model.input.palm_filter import PalmFilter
from app.model.input.pen import Device, PenEvent, Phase
from app.qt.input.pen_area import PenArea
from app.qt.input.pen_events import PHASES, pen_event


class PointerFilter(QObject):
    """An application-wide event filter that swallows what `PalmFilter` refuses."""

    def __init__(self, window: QWidget, early_palm: EarlyPalm) -> None:
        super().__init__(window)
        self._window, self._palm_filter = window, PalmFilter()
        self._early_palm = early_palm
        self._last: tuple[tuple[object, ...], int] = (), 0

    def eventFilter(self, target: QObject, event: QEvent) -> bool:
        if event.type() not in PHASES or (seen := pen_event(event, on_screen=True)) is None:
            return False
        # Qt tells only the application of proximity, and only the window of most hovering.
        hovers = seen.device is Device.PEN and seen.phase is Phase.HOVER
        if seen.phase in (Phase.NEAR, Phase.AWAY) or (hovers and not isinstance(target, QWidget)):
            self._palm_filter.admits(seen, writes=False)
            self._early_palm.see(seen)
            if not hovers:
                self._tell_areas(seen)
            return False
        if not isinstance(target, QWidget) or self._passed_up(target, seen):
            return False
        if self._palm_filter.admits(seen, writes=isinstance(target, PenArea)):
            self._early_palm.see(seen)
            return False
        if seen.device is Device.FINGER:  # undo what the palm began before the pen came near
            if isinstance(target, QAbstractButton):
                target.setDown(False)
            elif isinstance(target, PenArea):
                target.feed(PenEvent(Phase.NEAR, Device.PEN, 0, 0, seen.ms))
        event.accept()
        return True

    def _passed_up(self, target: QWidget, seen: PenEvent) -> bool:
        """Whether this is the last event again, offered to the parent of one that ignored it."""
        key = seen.phase, seen.device, seen.x, seen.y
        again = self._last == (key, id(target))
        self._last = key, id(target.parentWidget())
        return again

    def _tell_areas(self, seen: PenEvent) -> None:
        for area in self._window.findChildren(PenArea):
            area.feed(seen)

    def watch(self, on: bool) -> None:
        application = QApplication.instance()
        assert application is not None
        (application.installEventFilter if on else application.removeEventFilter)(self)
