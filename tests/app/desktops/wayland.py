"""Sway and KWin without a screen, each with a pointer and a keyboard of the test's."""

import os
import pwd
import shutil
import subprocess
import sys
import time
from unittest import mock

from app.wayland.connection import OwnConnection
from app.wayland.protocols import INTERFACES, Interface
from tests.app.desktops.desktop import HEIGHT, LEFT_BUTTON, WIDTH, Desktop
from tests.app.x_server import eventually

INTERFACES |= {
    "zwlr_virtual_pointer_manager_v1": Interface(
        1, "create_virtual_pointer ?on:zwlr_virtual_pointer_v1"
    ),
    "zwlr_virtual_pointer_v1": Interface(
        1, "motion uff, motion_absolute uuuuu, button uuu, axis uuf, frame"
    ),
    "org_kde_kwin_fake_input": Interface(
        4,
        "authenticate ss, pointer_motion ff, button uu, axis uf, touch_down uff, touch_motion uff, "
        "touch_up u, touch_cancel, touch_frame, pointer_motion_absolute ff, keyboard_key uu",
    ),
}
KEYMAP = """xkb_keymap {{ xkb_keycodes {{ include "evdev" }}; xkb_types {{ include "complete" }};
xkb_compat {{ include "complete" }}; xkb_symbols {{ include "pc+{}+inet(evdev)" }}; }};\0"""
HAND = 0.008  # seconds between two events


def now():
    return int(time.monotonic() * 1000) % (1 << 32)


class WaylandDesktop(Desktop):
    connection = None

    def connect(self):
        with mock.patch.dict(os.environ, self.environment):
            self.connection = OwnConnection()
        self.connection._reader.name = "test's own"  # it outlives each test

    def send(self, device, *request):
        device.send(*request)
        self.connection.sync()
        time.sleep(HAND)

    def told_environment(self, name):
        """What the compositor's first program has found in its environment."""
        path = self.runtime / name
        lines = eventually(lambda: path.exists() and path.read_text(), "the compositor")
        told = dict(line.split("=", 1) for line in lines.splitlines() if "=" in line)
        wanted = "DISPLAY", "WAYLAND_DISPLAY", "SWAYSOCK", "XAUTHORITY"
        self.environment |= {key: told[key] for key in wanted if key in told}

    def close(self):
        if self.connection:
            self.connection.close()
        super().close()


class Sway(WaylandDesktop):
    def begin(self):
        self.environment |= {"XDG_CURRENT_DESKTOP": "sway", "XDG_SESSION_TYPE": "wayland"}
        user, told = {}, self.runtime / "told"
        if os.geteuid() == 0:  # Sway runs only as an ordinary user
            nobody = pwd.getpwnam("nobody")
            user = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
            for folder in self.runtime, self.home:
                os.chown(folder, nobody.pw_uid, nobody.pw_gid)
        (self.runtime / "config").write_text(
            f"output * resolution {WIDTH}x{HEIGHT}\nxwayland force\n"
            f"exec xhost +si:localuser:root && env > {told}.part && mv {told}.part {told}\n"
        )
        headless = {"WLR_BACKENDS": "headless", "WLR_RENDERER": "pixman"}
        headless |= {"WLR_LIBINPUT_NO_DEVICES": "1", "PATH": "/usr/bin:/bin"}
        self.start("sway", "--config", self.runtime / "config", env=headless, **user)
        self.told_environment("told")
        self.connect()
        seat, bind = self.connection.bind("wl_seat"), self.connection.bind
        self.pointer = bind("zwlr_virtual_pointer_manager_v1").make("create_virtual_pointer", seat)
        self.keyboard = bind("zwp_virtual_keyboard_manager_v1").make(
            "create_virtual_keyboard", seat
        )
        self.set_layout("us")

    def set_layout(self, name):
        with os.fdopen(os.memfd_create("keymap"), "wb", buffering=0) as file:
            size = file.write(KEYMAP.format(name).encode())
            self.send(self.keyboard, "keymap", 1, file.fileno(), size)

    def set_caps_lock(self, on):
        self.send(self.keyboard, "modifiers", 0, 0, 2 * on, 0)

    def move(self, x, y):
        self.pointer.send("motion_absolute", now(), round(x), round(y), WIDTH, HEIGHT)
        self.send(self.pointer, "frame")

    def button(self, down):
        self.pointer.send("button", now(), LEFT_BUTTON, down)
        self.send(self.pointer, "frame")

    def key(self, code, down):
        self.send(self.keyboard, "key", now(), code, down)


class KWin(WaylandDesktop):
    LAYOUTS = "us", "de", "fr"

    def begin(self, with_bridge=True):
        self.environment |= {
            **{"XDG_CURRENT_DESKTOP": "KDE", "XDG_SESSION_TYPE": "wayland"},
            **{"KDE_FULL_SESSION": "true", "KDE_SESSION_VERSION": "5", "WAYLAND_DISPLAY": "kw"},
        }
        self.start_buses()
        settings, told = self.home / ".config", self.runtime / "told"
        settings.mkdir()
        (settings / "kxkbrc").write_text(
            f"[Layout]\nUse=true\nLayoutList={','.join(self.LAYOUTS)}\n"
        )
        if with_bridge:  # as System Settings would record the choice
            self.run(sys.executable, "-m", "app", "install")
            entry = self.home / ".local/share/applications/ownhand-kwin.desktop"
            (settings / "kwinrc").write_text(f"[Wayland]\nInputMethod={entry}\n")
        # Debian's binary asks for a capability that a container lacks. A copy asks for none.
        program = shutil.copy(shutil.which("kwin_wayland"), self.runtime)
        (self.runtime / "tell").write_text(f"env > {told}.part && mv {told}.part {told}\n")
        self.start(
            *(program, "--virtual", "--width", WIDTH, "--height", HEIGHT, "--socket", "kw"),
            *("--xwayland", "--no-lockscreen", f"sh {self.runtime}/tell"),
            env={
                "WAYLAND_DISPLAY": None,
                "KWIN_COMPOSE": "Q",
                "KWIN_WAYLAND_NO_PERMISSION_CHECKS": "1",
            },
            stdin=subprocess.DEVNULL,
        )
        self.told_environment("told")
        for variables in "--all", "QT_QPA_PLATFORM=wayland", "QT_QUICK_BACKEND=software":
            self.run("dbus-update-activation-environment", variables)
        self.start("pipewire")
        self.connect()
        self.input = self.connection.bind("org_kde_kwin_fake_input")
        self.send(self.input, "authenticate", "tests", "to write")
        if with_bridge:
            eventually((self.runtime / "ownhand-kwin").exists, "the bridge")

    def set_layout(self, name):
        self.run(
            *("dbus-send", "--print-reply", "--dest=org.kde.keyboard", "/Layouts"),
            *("org.kde.KeyboardLayouts.setLayout", f"uint32:{self.LAYOUTS.index(name)}"),
        )

    def move(self, x, y):
        self.send(self.input, "pointer_motion_absolute", round(256 * x), round(256 * y))

    def button(self, down):
        self.send(self.input, "button", LEFT_BUTTON, down)

    def key(self, code, down):
        self.send(self.input, "keyboard_key", code, down)
