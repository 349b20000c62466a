"""What the private desktops share: their own home, runtime folder and buses, and their programs."""

import json
import os
import select
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from tests.app.x_server import eventually
from tests.corpus import ROOT

WIDTH, HEIGHT = 1366, 768
HERE = Path(__file__).parent
LEFT_BUTTON, CAPS_LOCK, ESCAPE = 0x110, 58, 1  # Linux's input codes
PASSED_ON = "PATH", "OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"


class Program:
    """One that answers each line of JSON on its input with its state."""

    def __init__(self, process):
        self.process = process

    def __call__(self, **command):
        self.process.stdin.write(json.dumps(command).encode() + b"\n")
        assert select.select([self.process.stdout], [], [], 120)[0], "the program does not answer"
        return json.loads(self.process.stdout.readline())

    def soon(self, key, value, seconds=60):
        """That part of its state: once it has this value, or else as it is in the end."""
        with suppress(AssertionError):
            eventually(lambda: self()[key] == value, key, seconds)
        return self()[key]

    def end(self):
        end(self.process)


def end(process):
    """With all that it has started in its process group."""
    for ending in signal.SIGTERM, signal.SIGKILL:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, ending)
        with suppress(subprocess.TimeoutExpired):
            process.wait(3)
    for pipe in filter(None, (process.stdin, process.stdout)):
        with suppress(OSError):
            pipe.close()


class Desktop:
    """A subclass has `begin`, `set_layout`, `move`, `button` and `key`."""

    def __init__(self, **options):
        self.runtime = Path(tempfile.mkdtemp(dir="/tmp"))  # a socket's path must be short
        self.home, self.processes = self.runtime / "home", []
        self.home.mkdir()
        self.environment = {name: os.environ[name] for name in PASSED_ON if name in os.environ} | {
            "HOME": str(self.home),
            "XDG_RUNTIME_DIR": str(self.runtime),
            "LC_ALL": "C.UTF-8",
            "PYTHONPATH": str(ROOT),
            "NO_AT_BRIDGE": "1",
            "GTK_USE_PORTAL": "0",
            "QT_NO_XDG_DESKTOP_PORTAL": "1",
            "DBUS_SESSION_BUS_ADDRESS": f"unix:path={self.runtime}/bus",
            "DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={self.runtime}/empty-bus",
        }
        self.for_clients = {}  # what the receivers get besides
        try:
            self.begin(**options)
        except BaseException:
            self.close()
            raise

    def start_buses(self):
        for name in "bus", "empty-bus":
            path = self.runtime / name
            self.start("dbus-daemon", "--session", "--nofork", f"--address=unix:path={path}")
            eventually(path.exists, "a bus")

    def start(self, *command, env=(), **options):
        environment = {k: v for k, v in {**self.environment, **dict(env)}.items() if v is not None}
        with (self.runtime / "log").open("ab") as log:
            options = {"stdout": log, "stderr": log, "cwd": self.home} | options
            process = subprocess.Popen(
                list(map(str, command)), env=environment, process_group=0, **options
            )
        self.processes.append(process)
        return process

    def run(self, *command):
        process = self.start(*command, stdout=subprocess.PIPE)
        return process.communicate(timeout=120)[0].decode().strip()

    @property
    def log(self):
        return (self.runtime / "log").read_text(errors="replace")

    def program(self, *command, env=()):
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
        return Program(self.start(*command, env=env, **pipes))

    def receiver(self, toolkit, platform, input_method=True):
        """A window with a field of each kind, which has the focus when this returns."""
        env = {
            "QT_QPA_PLATFORM": {"x11": "xcb"}.get(platform, platform),
            "GDK_BACKEND": platform,
            **self.for_clients.get(platform, {}),
        }
        if not input_method:
            env |= {"QT_IM_MODULE": "compose", "GTK_IM_MODULE": "gtk-im-context-simple"}
        python = {"qt": sys.executable, "gtk": "/usr/bin/python3"}[toolkit]
        receiver = self.program(python, HERE / f"{toolkit}_receiver.py", env=env)
        assert receiver.soon("active", True), self.log
        assert receiver()["platform"] == platform
        return receiver

    def panel(self, home):
        panel = self.program(
            sys.executable, "-m", "tests.app.qt.watched_panel", env={"OWNHAND_HOME": str(home)}
        )
        assert panel.soon("exposed", True), self.log
        return panel

    def draw(self, points):
        self.move(*points[0])
        self.button(True)
        for point in points[1:]:
            self.move(*point)
        self.button(False)

    def tap(self, point):
        self.draw([point])

    def strike(self, code):
        for down in True, False:
            self.key(code, down)

    caps_lock = False

    def set_caps_lock(self, on):
        if on != self.caps_lock:
            self.strike(CAPS_LOCK)
            self.caps_lock = on

    def close(self):
        for process in reversed(self.processes):
            end(process)
        shutil.rmtree(self.runtime, ignore_errors=True)
