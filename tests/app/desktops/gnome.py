"""GNOME Shell without a screen, with its own IBus and its real portal."""

import os
import re
import time
from unittest import mock

from jeepney import DBusAddress, new_method_call
from jeepney.io.blocking import open_dbus_connection
from jeepney.wrappers import unwrap_msg

from app.delivery.wayland_layout import current_chords
from tests.app.desktops.desktop import ESCAPE, HEIGHT, LEFT_BUTTON, WIDTH, Desktop
from tests.app.x_server import eventually

REMOTE = "org.gnome.Mutter.RemoteDesktop"
PROBES = {"us": ("z", 44), "de": ("z", 21), "fr": ("z", 17)}  # a character, and its key
SETTINGS = (
    ("org.gnome.desktop.interface", "enable-hot-corners", "false"),
    ("org.gnome.desktop.interface", "enable-animations", "false"),
    ("org.gnome.mutter", "center-new-windows", "true"),
    ("org.gnome.shell", "welcome-dialog-last-shown-version", "'999'"),
    ("org.gnome.desktop.input-sources", "sources", "[('xkb', 'us')]"),
)


class Gnome(Desktop):
    bus = None

    def begin(self):
        self.environment |= {
            **{"XDG_CURRENT_DESKTOP": "GNOME", "XDG_SESSION_TYPE": "wayland"},
            **{"WAYLAND_DISPLAY": "gn", "LIBGL_ALWAYS_SOFTWARE": "1"},
        }
        self.for_clients = {"x11": {"GTK_IM_MODULE": "ibus", "QT_IM_MODULE": "ibus"}}
        self.start_buses()
        for setting in SETTINGS:
            self.run("gsettings", "set", *setting)
        self.start("pipewire")
        self.start(
            *("gnome-shell", "--headless", "--wayland", "--wayland-display", "gn"),
            *("--virtual-monitor", f"{WIDTH}x{HEIGHT}"),
            env={"WAYLAND_DISPLAY": None},
        )
        eventually(lambda: "GNOME Shell started" in self.log, "GNOME Shell", 180)
        self.environment["DISPLAY"] = re.search(r"public X11 display (:\d+)", self.log)[1]
        self.environment["XAUTHORITY"] = str(next(self.runtime.glob(".mutter-Xwaylandauth.*")))
        self.run("dbus-update-activation-environment", "--all")
        self.bus = open_dbus_connection(self.environment["DBUS_SESSION_BUS_ADDRESS"])
        self.session = DBusAddress("/org/gnome/Mutter/RemoteDesktop", REMOTE, REMOTE)
        self.session = DBusAddress(self.call("CreateSession")[0], REMOTE, f"{REMOTE}.Session")
        self.call("Start")
        self.move(WIDTH / 2, HEIGHT / 2)
        for _ in range(2):  # leaves the overview; the first key only makes the keyboard
            self.strike(ESCAPE)
            time.sleep(0.5)
        self.set_layout("us")

    def call(self, method, signature=None, *arguments):
        message = new_method_call(self.session, method, signature, arguments)
        answer = unwrap_msg(self.bus.send_and_get_reply(message, timeout=60))
        time.sleep(0.02)  # pointer moves within one frame are merged
        return answer

    def set_layout(self, name):
        self.run("gsettings", "set", *SETTINGS[-1][:2], f"[('xkb', '{name}')]")
        character, code = PROBES[name]
        with mock.patch.dict(os.environ, self.environment):
            eventually(lambda: current_chords().get(character) == (code,), "the layout")
        eventually(lambda: self.run("ibus", "engine").startswith("xkb:"), "the engine")

    at = None

    def move(self, x, y):
        if self.at is None:
            for _ in range(2):
                self.call("NotifyPointerMotionRelative", "dd", -2.0 * WIDTH, -2.0 * HEIGHT)
            self.at = 0, 0
        self.call("NotifyPointerMotionRelative", "dd", x - self.at[0], y - self.at[1])
        self.at = x, y

    def button(self, down):
        self.call("NotifyPointerButton", "ib", LEFT_BUTTON, down)

    def key(self, code, down):
        self.call("NotifyKeyboardKeycode", "ub", code, down)

    def answer_consent(self, allow):
        """Taps where the portal's dialog has its switch and its buttons, in the screen's middle."""
        for point in [(863, 324), (886, 273)] if allow else [(483, 273)]:
            self.tap(point)
            time.sleep(0.5)

    def close(self):
        if self.bus:
            self.bus.close()
        super().close()
