"""Uses the real window as a person would, with tablet or mouse events."""

import numpy as np
from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QInputDevice, QMouseEvent, QPointingDevice, QTabletEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialog

from tests.letters import in_box, letter

LEFT, NO_BUTTON = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton
NO_KEYS = Qt.KeyboardModifier.NoModifier
TABLET = {
    "down": QEvent.Type.TabletPress,
    "move": QEvent.Type.TabletMove,
    "up": QEvent.Type.TabletRelease,
}
MOUSE = {
    "down": QEvent.Type.MouseButtonPress,
    "move": QEvent.Type.MouseMove,
    "up": QEvent.Type.MouseButtonRelease,
}


def _device(kind, pointer):
    can = QInputDevice.Capability.Position | QInputDevice.Capability.Pressure
    return QPointingDevice(pointer.name, 100 + pointer.value, kind, pointer, can, 1, 3)


PEN = _device(QInputDevice.DeviceType.Stylus, QPointingDevice.PointerType.Pen)
ERASER = _device(QInputDevice.DeviceType.Stylus, QPointingDevice.PointerType.Eraser)
FINGER = _device(QInputDevice.DeviceType.TouchScreen, QPointingDevice.PointerType.Finger)


def _buttons(phase, button):
    return NO_BUTTON if phase == "move" else button, NO_BUTTON if phase == "up" else button


def tablet(widget, phase, x, y, pressure=0.5, device=PEN, button=LEFT, held=NO_BUTTON, stamp=0):
    at, force = QPointF(x, y), 0 if phase == "up" else pressure
    changed, down = _buttons(phase, button)
    where = at, widget.mapToGlobal(at)
    event = QTabletEvent(
        TABLET[phase], device, *where, force, 0, 0, 0, 0, 0, NO_KEYS, changed, down | held
    )
    event.setTimestamp(stamp)
    QApplication.sendEvent(widget, event)
    return event


def proximity(near, device=PEN):
    kind = QEvent.Type.TabletEnterProximity if near else QEvent.Type.TabletLeaveProximity
    nowhere = QPointF(), QPointF(), 0, 0, 0, 0, 0, 0, NO_KEYS, NO_BUTTON, NO_BUTTON
    QApplication.sendEvent(QApplication.instance(), QTabletEvent(kind, device, *nowhere))


def mouse(widget, phase, x, y, pressure=None, device=None, button=LEFT):
    at, device = QPointF(round(x), round(y)), device or QPointingDevice.primaryPointingDevice()
    where = at, widget.mapToGlobal(at)
    event = QMouseEvent(MOUSE[phase], *where, *_buttons(phase, button), NO_KEYS, device)
    QApplication.sendEvent(widget, event)


def button(parent, name):
    found = [b for b in parent.findChildren(QAbstractButton) if b.accessibleName() == name]
    (visible,) = [b for b in found if b.isVisible()]
    return visible


def press(parent, name):
    QTest.mouseClick(button(parent, name), LEFT)
    QApplication.processEvents()


class Driver:
    def __init__(self, window):
        self.window, self.editor, self.canvas = window, window.editor, window.canvas
        window.show()
        QTest.qWaitForWindowExposed(window)
        self.settle()

    def settle(self):
        """Waits until all that was written has been read and saved."""
        for _ in range(12000):
            QApplication.processEvents()
            if (
                self.editor.worker.idle
                and self.window.text_sender.worker.idle
                and not self.editor.writing
            ):
                for _ in range(3):  # each layout asks its parent's to follow
                    QApplication.processEvents()
                return
            QTest.qWait(5)
        raise TimeoutError("the panel never came to rest")

    @property
    def text(self):
        self.settle()
        return self.window.output.text.text()

    def pixels(self, stroke, index):
        grid, points = self.canvas.surface.grid, np.array(stroke, float)
        points[:, :2] = points[:, :2] * grid.scale + grid.origin(index)
        return points

    def stroke(self, stroke, index, send=tablet, **how):
        points = self.pixels(stroke, index)
        phases = ["down", *["move"] * (len(points) - 1), "up"]
        for phase, point in zip(phases, [*points, points[-1]], strict=True):
            send(self.canvas, phase, *point[:2], *point[3:], **how)

    def write(self, inks, send=tablet, start=0):
        """Each item is an ink, or the name of a synthetic letter; a space skips a box."""
        for index, ink in enumerate(inks, start):
            if ink != " ":
                for stroke in in_box(letter(ink) if isinstance(ink, str) else ink):
                    self.stroke(stroke, index, send)

    def select(self, index, send=tablet):
        self.settle()
        self.stroke([[36, -15]], index, send)
        self.settle()

    def press(self, name):
        self.settle()
        press(self.window, name)
        self.settle()

    def dialog(self):
        for turn in range(12000):  # a dialog opens a turn after it is asked for
            QTest.qWait(5)
            if turn > 1 and (
                shown := [d for d in self.window.findChildren(QDialog) if d.isVisible()]
            ):
                return shown[-1]
        raise TimeoutError("no dialog opened")

    def choose(self, entry):
        """From the menu."""
        next(a for a in self.window.tools.menu.actions() if a.text() == entry).trigger()
        self.settle()

    def open(self, entry):
        self.choose(entry)
        return self.dialog()

    def from_profile_menu(self, text):
        self.press("Profile")
        menu = self.window.tools.profiles.choices
        (entry,) = [a for a in menu.actions() if a.text() == text]
        # By QTest's own clock, a click over the ink could pass for the pen's echo.
        menu.setActiveAction(entry)
        QTest.keyClick(menu, Qt.Key.Key_Return)
        self.settle()

    def lessons(self):
        self.settle()
        return self.window.session.profile.lessons()
