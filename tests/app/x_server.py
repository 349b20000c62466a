"""Xvfb, and a mouse that is driven from outside the program under test."""

import os
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

XVFB = "Xvfb", "-screen", "0", "1366x768x24"


def eventually(check, what, seconds=60):
    deadline = time.monotonic() + seconds
    while not (result := check()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.1)
    return result


class XServer:
    def __init__(self, environment, processes, server=XVFB):
        self.processes = processes
        self.environment = {**environment, "QT_QPA_PLATFORM": "xcb", "LC_ALL": "C.UTF-8"}
        self.environment.pop("WAYLAND_DISPLAY", None)
        read, write = os.pipe()
        self.start(*server, "-displayfd", write, "-nolisten", "tcp", "-noreset", pass_fds=[write])
        os.close(write)
        with os.fdopen(read) as pipe:
            self.environment["DISPLAY"] = f":{int(pipe.readline())}"
        with tempfile.TemporaryDirectory() as folder:  # Openbox loses a window that comes sooner
            ready = Path(folder, "ready")
            self.start("openbox", "--startup", f"touch {ready}", stderr=subprocess.DEVNULL)
            eventually(ready.exists, "the window manager")

    def start(self, *command, **options):
        self.processes.append(subprocess.Popen(map(str, command), env=self.environment, **options))
        return self.processes[-1]

    def run(self, *command):
        done = subprocess.run(
            map(str, command), env=self.environment, capture_output=True, text=True, timeout=60
        )
        return done.stdout

    def window(self, title):
        search = "xdotool", "search", "--onlyvisible", "--name", f"^{title}$"
        return eventually(lambda: self.run(*search).split(), f"a window titled {title}")[0]

    def draw(self, window, points):
        moves = [["mousemove", "--window", window, x, y] for x, y in np.round(points).astype(int)]
        rest = [word for move in moves[1:] for word in move]
        # The window manager freezes the pointer while it sees to a press, and meanwhile the server
        # merges moves. No hand draws a whole stroke in that moment, but xdotool would.
        self.run("xdotool", *moves[0], "mousedown", 1, "sleep", 0.25, *rest, "mouseup", 1)

    def clipboard(self):
        return self.run("xclip", "-selection", "clipboard", "-out")
