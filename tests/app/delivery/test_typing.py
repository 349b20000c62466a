"""Typing into a second program: for real on X11 and Wayland, and against stand-ins elsewhere."""

import os
import pwd
import signal
import subprocess
import sys
import tempfile
import threading
from enum import Enum
from pathlib import Path
from types import SimpleNamespace

import pytest
from jeepney import DBusAddress, HeaderFields, message_bus, new_method_return, new_signal
from jeepney.io.blocking import open_dbus_connection

from app import delivery
from app.delivery import Key
from app.delivery.native import NativeTypist
from app.model.settings import SettingsFile
from profiles import ProfileStore
from recognizer.errors import OwnhandError
from tests.app.qt.driver import button
from tests.app.x_server import eventually
from tests.corpus import ROOT
from tests.letters import STROKES, letter

RECEIVER = sys.executable, ROOT / "tests/app/delivery/receiver.py"
HARD = "ÄÉñ€→李 zyZY@|~^` $(echo) -x ÀÖß"


def received(log, text):
    try:
        eventually(lambda: log.read_text(encoding="utf-8") == text, "the text", seconds=20)
    except AssertionError:
        return log.read_text(encoding="utf-8")
    return text


@pytest.fixture
def x_receiver(x_server, tmp_path, monkeypatch):
    monkeypatch.setenv("DISPLAY", x_server.environment["DISPLAY"])
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    x_server.start(*RECEIVER, tmp_path / "typed")
    eventually((tmp_path / "typed").exists, "the receiver's focus")
    return tmp_path / "typed"


@pytest.mark.parametrize(
    ("layout", "caps_lock"), [("us", False), ("de", False), ("de", True), ("ru,us", True)]
)
def test_typing_on_x11_in_any_layout_leaves_the_keyboard_as_found(
    x_server, x_receiver, layout, caps_lock
):
    x_server.run("setxkbmap", layout)
    x_server.run("xdotool", "key", "Caps_Lock" if caps_lock else "Shift_L")
    dump = "xkbcomp", "-w0", x_server.environment["DISPLAY"], "-"
    before = x_server.run(*dump)
    assert "xkb_symbols" in before
    text = HARD + "αβγδεζηθικλμνξοπρστυφχψω"  # more than there are free keys
    typist = delivery.connect()
    typist.type_text(text)
    for key in Key.ENTER, Key.TAB, Key.SPACE, Key.LEFT, Key.BACKSPACE, Key.RIGHT:
        typist.press(key)
    assert received(x_receiver, text + "\n ") == text + "\n "
    assert x_server.run(*dump) == before
    x_server.run("xdotool", "key", "38")  # the key beside Caps Lock
    last = "Ф" if "ru" in layout else "A" if caps_lock else "a"
    assert received(x_receiver, text + "\n " + last)[-1] == last


@pytest.mark.parametrize("dock", ["none", "bottom"])
def test_the_panel_types_what_is_written_and_never_takes_the_focus(
    x_server, x_receiver, home, open_panel, dock
):
    SettingsFile(home).change(typing=True, dock=dock, gestures_seen=True)
    reader = ProfileStore().open("Ada").reader()
    for seed in range(2):
        reader.correct(reader.read(letter("→", seed)), "ÄÉñ€→李")
    x_server.start(sys.executable, "-m", "app", cwd=ROOT)
    window, editor = x_server.window("Ownhand"), x_server.window("Receiver")
    size = dict(
        line.split("=")
        for line in x_server.run("xdotool", "getwindowgeometry", "--shell", window).split()
    )

    # The panel in this process only shows where the parts of the other one lie.
    twin = open_panel()
    twin.window.setFixedSize(int(size["WIDTH"]), int(size["HEIGHT"]))
    twin.settle()
    corner = twin.canvas.mapTo(twin.window, twin.canvas.rect().topLeft()).toTuple()
    for index, label in enumerate("42→"):
        for stroke in STROKES[label]:
            x_server.draw(window, twin.pixels(stroke, index) + corner)
    enter = button(twin.window, "Enter")
    x_server.draw(window, [enter.mapTo(twin.window, enter.rect().center()).toTuple()])
    assert received(x_receiver, "42ÄÉñ€→李\n") == "42ÄÉñ€→李\n"
    assert x_server.run("xdotool", "getactivewindow").strip() == editor
    properties = x_server.run("xprop", "-id", window)
    assert "_NET_WM_STATE_ABOVE" in properties
    if dock == "bottom":
        assert (size["WIDTH"], int(size["Y"]) + int(size["HEIGHT"])) == ("1366", 768)
        assert f"STRUT_PARTIAL(CARDINAL) = 0, 0, 0, {size['HEIGHT']}," in properties


def test_typing_with_no_focused_window_says_so(x_server, monkeypatch):
    monkeypatch.setenv("DISPLAY", x_server.environment["DISPLAY"])
    monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
    with pytest.raises(OwnhandError, match="no window has the keyboard focus"):
        delivery.connect().type_text("lost")


@pytest.mark.desktop
def test_typing_on_wayland_with_the_virtual_keyboard(tmp_path, monkeypatch, processes):
    with tempfile.TemporaryDirectory() as runtime:  # a socket's path must be short
        monkeypatch.delenv("DISPLAY", raising=False)
        monkeypatch.delenv("WAYLAND_DISPLAY", raising=False)
        monkeypatch.setenv("XDG_RUNTIME_DIR", runtime)
        monkeypatch.setenv("DBUS_SESSION_BUS_ADDRESS", f"unix:path={runtime}/none")
        Path(runtime, "config").write_text("xwayland disable\n")
        headless = {
            "WLR_BACKENDS": "headless",
            "WLR_RENDERER": "pixman",
            "WLR_LIBINPUT_NO_DEVICES": "1",
        }
        user = {}
        if os.geteuid() == 0:  # sway runs only as an ordinary user
            nobody = pwd.getpwnam("nobody")
            user = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
            os.chown(runtime, nobody.pw_uid, nobody.pw_gid)
        command = ["sway", "--config", f"{runtime}/config"]
        processes.append(subprocess.Popen(command, env={**os.environ, **headless}, **user))
        socket = eventually(lambda: list(Path(runtime).glob("wayland-?")), "the compositor", 20)[0]
        monkeypatch.setenv("WAYLAND_DISPLAY", socket.name)
        # A desktop has a keyboard of its own. This one only waits.
        processes.append(subprocess.Popen(["wtype", "-k", "Shift_L", "-s", "120000"]))
        log, environment = tmp_path / "typed", {**os.environ, "QT_QPA_PLATFORM": "wayland"}
        processes.append(subprocess.Popen([*RECEIVER, log], env=environment))
        eventually(log.exists, "the receiver's focus", 30)
        typist = delivery.connect()
        typist.type_text(HARD)
        typist.press(Key.ENTER)
        assert received(log, HARD + "\n") == HARD + "\n"


@pytest.fixture
def portal(tmp_path, monkeypatch, processes):
    """A private bus with a stand-in for the desktop portal, on a Wayland desktop with no wtype."""
    command = [
        "dbus-daemon",
        "--session",
        "--print-address",
        f"--address=unix:dir={tempfile.gettempdir()}",
    ]
    processes.append(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
    monkeypatch.setenv("DBUS_SESSION_BUS_ADDRESS", processes[-1].stdout.readline().strip())
    monkeypatch.setenv("WAYLAND_DISPLAY", str(tmp_path / "none"))
    monkeypatch.setenv("PATH", str(tmp_path))
    state, bus = SimpleNamespace(keys=[], refusal=0, serving=True), open_dbus_connection()
    bus.send_and_get_reply(message_bus.RequestName("org.freedesktop.portal.Desktop"))

    def answer(call):
        fields = call.header.fields
        if fields[HeaderFields.member] == "NotifyKeyboardKeysym":
            state.keys.append(call.body[2:])
            return bus.send(new_method_return(call))
        sender = fields[HeaderFields.sender][1:].replace(".", "_")
        path = (
            f"/org/freedesktop/portal/desktop/request/{sender}/{call.body[-1]['handle_token'][1]}"
        )
        bus.send(new_method_return(call, "o", (path,)))
        results = {"session_handle": ("s", "/session"), "devices": ("u", 1)}
        request = DBusAddress(path, interface="org.freedesktop.portal.Request")
        return bus.send(new_signal(request, "Response", "ua{sv}", (state.refusal, results)))

    def serve():
        while state.serving:
            try:
                message = bus.receive(timeout=0.05)
            except TimeoutError:
                continue
            if message.header.fields.get(HeaderFields.interface, "").endswith("RemoteDesktop"):
                answer(message)

    thread = threading.Thread(target=serve)
    thread.start()
    yield state
    state.serving = False
    thread.join()
    bus.close()


def test_typing_through_the_portal(portal):
    typist = delivery.connect()
    typist.type_text("É李")
    typist.press(Key.ENTER)
    typist.close()
    assert portal.keys == [
        (keysym, down) for keysym in (0xC9, 0x100674E, 0xFF0D) for down in (1, 0)
    ]
    portal.refusal = 1
    with pytest.raises(OwnhandError, match="wtype is not installed, and the desktop did not allow"):
        delivery.connect()


def test_typing_through_pynput(monkeypatch):
    sent, keys = [], Enum("Key", "space backspace tab enter left up right down")
    controller = SimpleNamespace(type=sent.append, tap=sent.append)
    keyboard = SimpleNamespace(Key=keys, Controller=lambda: controller)
    monkeypatch.setitem(sys.modules, "pynput", SimpleNamespace(keyboard=keyboard))
    typist = NativeTypist()
    typist.type_text(HARD)
    for key in Key:
        typist.press(key)
    assert sent == [HARD, *keys]


def test_typing_on_x11_waits_for_a_program_that_has_stalled(x_receiver, processes):
    receiver, greek = processes[-1], "αβγδεζηθικλμνξοπρστυφχψω"
    receiver.send_signal(signal.SIGSTOP)
    threading.Timer(3, receiver.send_signal, [signal.SIGCONT]).start()
    delivery.connect().type_text(greek)
    assert received(x_receiver, greek) == greek
