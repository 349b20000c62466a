from functools import partial

import pytest

from app.model.settings import SettingsFile
from tests.app.desktops.desktop import end
from tests.app.desktops.gnome import Gnome
from tests.app.desktops.wayland import KWin, Sway
from tests.app.desktops.x11 import X11

DESKTOPS = {
    "x11": X11,
    "x11-ibus": partial(X11, with_ibus=True),
    "sway": Sway,
    "gnome": Gnome,
    "kwin": KWin,
    "kwin-no-bridge": partial(KWin, with_bridge=False),
}


def pytest_collection_modifyitems(items):
    """Each desktop's tests run together, after all others."""

    def desktop_of(item):
        return item.callspec.params.get("desktop", "") if hasattr(item, "callspec") else ""

    items.sort(key=desktop_of)


@pytest.fixture(scope="session")
def running():
    """The desktop that the last test used, which serves the next if that wants the same."""
    kept = {}
    yield kept
    for desktop in kept.values():
        desktop.close()


@pytest.fixture
def desktop(request, running):
    if request.param not in running:
        while running:
            running.popitem()[1].close()
        running[request.param] = DESKTOPS[request.param]()
    desktop = running[request.param]
    lasting = len(desktop.processes)
    yield desktop
    print(desktop.log[-3000:])
    while len(desktop.processes) > lasting:
        end(desktop.processes.pop())
    desktop.set_caps_lock(False)
    desktop.set_layout("us")


@pytest.fixture
def start_panel(desktop, home):
    """The real panel on that desktop, typing into other windows."""

    def start(**settings):
        usual = {"typing": True, "gestures_seen": True, "send_by_itself": False}
        SettingsFile(home).change(**usual | settings)
        return desktop.panel(home)

    return start
