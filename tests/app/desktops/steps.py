"""What a person does at the panel, on a real desktop."""

import time

import numpy as np
import pytest

from tests.app.x_server import eventually
from tests.letters import STROKES

EVERY = "x11", "x11-ibus", "sway", "gnome", "kwin"
WITH_INPUT_METHOD = EVERY[1:]


def on(*desktops):
    return pytest.mark.parametrize("desktop", desktops, indirect=True)


def platforms(desktop):
    return ("wayland", "x11") if "WAYLAND_DISPLAY" in desktop.environment else ("x11",)


def receivers(desktop):
    """Each kind in turn."""
    for platform in platforms(desktop):
        for toolkit in "qt", "gtk":
            print(toolkit, platform)
            receiver = desktop.receiver(toolkit, platform)
            yield receiver
            receiver.end()


def native_gtk(desktop):
    return desktop.receiver("gtk", platforms(desktop)[0])


def sent(panel, text):
    """Types the text, and returns what the panel then has to say."""
    panel(dismiss=True, put=text, type=True)
    assert panel.soon("idle", True, 300)
    return panel()["notice"]


def settled(program, key):
    """That part of its state, once it has stopped changing."""
    while True:
        before = program()[key]
        time.sleep(0.4)
        if program()[key] == before:
            return before


def tap(desktop, panel, name):
    eventually(lambda: name in panel()["buttons"], name)
    desktop.tap(settled(panel, "buttons")[name])


def write(desktop, panel, text):
    """With the desktop's own pointer."""
    boxes, scale = settled(panel, "boxes"), panel()["scale"]
    for box, character in zip(boxes, text, strict=False):
        for stroke in STROKES[character]:
            desktop.draw(np.array(stroke)[:, :2] * scale + box)
