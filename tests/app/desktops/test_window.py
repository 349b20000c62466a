"""The panel's own window, on each desktop."""

from tests.app.desktops.desktop import HEIGHT, WIDTH
from tests.app.desktops.steps import native_gtk, on, settled, tap, write
from tests.app.x_server import eventually


@on("x11", "sway", "gnome", "kwin")
def test_it_docks_while_it_runs_reserves_its_space_and_leaves_the_focus(desktop, start_panel):
    receiver = native_gtk(desktop)
    receiver(maximise=True)
    eventually(lambda: receiver()["height"] > 600, "the receiver to be maximised")
    whole, panel, text = settled(receiver, "height"), start_panel(), ""
    for dock in "bottom", "top", "none":
        panel(settings={"dock": dock})
        assert panel.soon("exposed", True)
        left, top, width, height = settled(panel, "area")
        if dock != "none":
            assert (left, width) == (0, WIDTH)
            assert top + height == HEIGHT if dock == "bottom" else top < 40
        free = whole - height * (dock != "none")
        assert receiver.soon("height", free) == free
        write(desktop, panel, "42")  # which reaches the panel only if that is on top
        assert panel.soon("text", "42") == "42"
        tap(desktop, panel, "Type")
        assert receiver.soon("text", text := text + "42") == text
        assert (receiver()["active"], panel()["notice"]) == (True, "")


@on("x11", "sway", "gnome", "kwin")
def test_its_menus_and_dialogs_work_and_it_can_stop_typing(desktop, start_panel):
    receiver, panel = native_gtk(desktop), start_panel(dock="bottom")
    panel(put="kept", type=True)
    assert receiver.soon("text", "kept") == "kept"
    tap(desktop, panel, "Menu")
    tap(desktop, panel, "Sent text…")
    assert panel.soon("others", ["SentDialog"]) == ["SentDialog"]
    assert receiver()["active"]
    tap(desktop, panel, "Copy")
    eventually(lambda: receiver(paste=True)["clipboard"] == "kept", "the clipboard")
    for settings in {"typing": False, "dock": "none"}, {"typing": True}:
        panel(settings=settings)
        assert panel.soon("exposed", True)
        assert not panel(call="toggle")["exposed"]
        panel(call="toggle")
        assert panel.soon("exposed", True)


@on("sway", "kwin")
def test_a_floating_layer_is_moved_by_its_background(desktop, start_panel):
    panel = start_panel()
    x, y, width, height = settled(panel, "area")
    desktop.draw([(x + 4, y + 200), (x + 10, y + 180), (x - 46, y + 100)])
    moved = [x - 50, y - 100, width, height]
    assert panel.soon("area", moved) == moved
    write(desktop, panel, "42")
    assert panel.soon("text", "42") == "42"
