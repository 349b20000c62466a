"""Xvfb with Openbox, and with IBus if that is asked for."""

import os

from app.delivery.xkb import X_CODE_OFFSET
from tests.app.desktops.desktop import Desktop
from tests.app.x_server import XVFB, eventually

IBUS = "ibus-daemon", "--panel=disable", "--config=disable", "--emoji-extension=disable"


class X11(Desktop):
    def begin(self, with_ibus=False):
        read, write = os.pipe()
        self.start(*XVFB, "-displayfd", write, "-nolisten", "tcp", "-noreset", pass_fds=[write])
        os.close(write)
        with os.fdopen(read) as pipe:
            self.environment["DISPLAY"] = f":{int(pipe.readline())}"
        self.start("openbox", "--startup", "touch ready")
        eventually((self.home / "ready").exists, "Openbox")
        if with_ibus:
            self.start_buses()
            self.start(*IBUS)
            self.for_clients = {"x11": {"GTK_IM_MODULE": "ibus", "QT_IM_MODULE": "ibus"}}
            eventually(self.choose_engine, "IBus")

    def choose_engine(self):
        self.run("ibus", "engine", "xkb:us::eng")
        return self.run("ibus", "engine") == "xkb:us::eng"

    def set_layout(self, name):
        self.run("setxkbmap", name)

    def draw(self, points):
        moves = [["mousemove", round(x), round(y)] for x, y in points]
        rest = [word for move in moves[1:] for word in move]
        # The window manager freezes the pointer while it sees to a press.
        self.run("xdotool", *moves[0], "mousedown", 1, "sleep", 0.25, *rest, "mouseup", 1)

    def key(self, code, down):
        self.run("xdotool", "keydown" if down else "keyup", code + X_CODE_OFFSET)
