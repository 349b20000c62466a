import os
import subprocess
import sys

import pytest

from app.cli.main import run
from app.model.editor import CellEditor
from profiles.folder import ProfileFolder
from tests.app.model.inline import InlineWorker
from tests.app.model.input.simulated_pen import SimulatedPen
from tests.app.model.simulated_writer import SimulatedWriter
from tests.app.x_server import XServer


@pytest.fixture
def editor():
    return CellEditor(ProfileFolder().open("Writer"), InlineWorker())


@pytest.fixture
def pen(editor):
    return SimulatedPen(editor)


@pytest.fixture
def writer():
    return SimulatedWriter()


@pytest.fixture
def open_panel(qtbot):
    from app.qt.panel.window import Window
    from tests.app.qt.driver import Driver

    def opened(profile=None):
        window = Window(profile)
        qtbot.addWidget(window)
        window.session.change(pause_ms=150)
        return Driver(window)

    return opened


@pytest.fixture
def panel(open_panel):
    return open_panel()


@pytest.fixture
def processes():
    """Whatever is put in this list is ended after the test."""
    started = []
    yield started
    for process in reversed(started):
        process.terminate()
        try:
            process.wait(10)
        except subprocess.TimeoutExpired:
            process.kill()


@pytest.fixture
def x_server(processes):
    """A real X server with a window manager. Gives a way to start programs on it."""
    return XServer(dict(os.environ), processes)


@pytest.fixture
def ownhand(monkeypatch, capsys):
    """Runs the command, and gives its output; or its error, if `fails`.

    What it said on standard error is then in `remarks`.
    """

    def command(*arguments, fails=False):
        monkeypatch.setattr(sys, "argv", ["ownhand", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            run()
        output, command.remarks = capsys.readouterr()
        assert bool(ended.value.code) == fails, ended.value.code
        return ended.value.code if fails else output

    return command
