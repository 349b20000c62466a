"""What an input method knows of the field, and how it shares the desktop with the person's own."""

import signal
import sys

from tests.app.desktops.steps import WITH_INPUT_METHOD, native_gtk, on, sent
from tests.app.x_server import eventually


@on(*WITH_INPUT_METHOD)
def test_the_panel_suits_itself_to_the_field(desktop, start_panel):
    receiver, panel = native_gtk(desktop), start_panel()
    for name, field, dictionary in (
        ("digits", "digits", False),
        ("email", "address", False),
        ("text", None, True),
    ):
        receiver(focus=name)
        assert (panel.soon("field", field), panel()["dictionary"]) == (field, dictionary)


@on("sway", "gnome", "kwin")
def test_a_password_field_turns_private_on_and_its_text_is_not_held(desktop, start_panel):
    panel = start_panel()
    # Qt marks a password only by hints, which GNOME Shell 43 does not pass on.
    for toolkit in ["gtk"] if "GNOME" in desktop.environment.values() else ["gtk", "qt"]:
        receiver = desktop.receiver(toolkit, "wayland")
        receiver(focus="password")
        assert panel.soon("private", True)
        assert sent(panel, "s3crét") == ""
        assert receiver.soon("password", "s3crét") == "s3crét"
        assert (panel()["history"], panel()["before"]) == ([], None)
        receiver(focus="text")
        assert not panel.soon("private", False)
        receiver.end()


@on(*WITH_INPUT_METHOD)
def test_the_text_before_the_cursor_decides_the_space_and_guards_a_correction(desktop, start_panel):
    receiver, panel = native_gtk(desktop), start_panel()
    assert sent(panel, "x") == ""
    receiver(set="Grüße.")
    assert panel.soon("before", "Grüße.") == "Grüße."
    assert sent(panel, "Tea") == ""
    panel(undo=True)
    assert sent(panel, "Ten") == ""
    assert receiver.soon("text", "Grüße. Ten") == "Grüße. Ten"
    receiver(home=True)
    assert panel.soon("before", "") == ""
    panel(undo=True)
    assert "is not changed" in sent(panel, "Two")
    assert receiver()["text"] == "Grüße. Ten"


@on(*WITH_INPUT_METHOD)
def test_text_that_a_field_does_not_take_is_reported_and_kept(desktop, start_panel):
    receiver, panel = native_gtk(desktop), start_panel()
    receiver(focus="short")
    assert sent(panel, "a") == ""
    assert "may not have arrived" in sent(panel, "bcdef")
    assert (receiver()["short"], panel()["history"][0]) == ("abc", "bcdef")


@on(*WITH_INPUT_METHOD)
def test_as_a_setting_the_panel_comes_and_goes_with_a_text_field(desktop, start_panel):
    panel = start_panel(appears=True)
    assert panel.soon("idle", True)
    assert not panel(call="hide")["exposed"]
    receiver = native_gtk(desktop)
    assert panel.soon("exposed", True)
    receiver.end()
    assert not panel.soon("exposed", False)


@on("x11-ibus", "gnome")
def test_the_persons_engine_comes_back_even_after_a_crash(desktop, start_panel):
    receiver, panel = native_gtk(desktop), start_panel()

    def engine_is(name):
        return eventually(lambda: desktop.run("ibus", "engine") == name, name)

    assert sent(panel, "one") == ""
    assert engine_is("xkb:us::eng")
    panel(call="close")
    assert (panel.process.wait(60), desktop.run("ibus", "engine")) == (0, "xkb:us::eng")
    panel = start_panel()
    assert sent(panel, "one") == ""
    receiver.process.send_signal(signal.SIGSTOP)  # so that the panel waits with its engine chosen
    panel(put="two", type=True)
    assert engine_is("ownhand")
    panel.process.kill()
    assert engine_is("xkb:us::eng")
    receiver.process.kill()


@on("sway")
def test_another_input_method_keeps_the_seat_and_text_goes_by_keys(desktop, start_panel):
    receiver, other = native_gtk(desktop), start_panel()
    assert other.soon("before", "") == ""
    advice = desktop.run(sys.executable, "-m", "app", "doctor")
    assert "another input method holds the seat" in advice
    assert "A virtual keyboard: in use" in advice
    panel = start_panel()
    assert sent(panel, "Été 李") == ""
    assert receiver.soon("text", "Été 李") == "Été 李"


@on("x11", "x11-ibus", "gnome", "kwin", "kwin-no-bridge")
def test_the_doctor_names_the_route_and_what_would_be_better(desktop, request):
    native_gtk(desktop)
    for part in {
        "x11": ["Text goes by X11 key presses", "Install the package ibus"],
        "x11-ibus": ["IBus: in use"],
        "gnome": ["GNOME on Wayland", "IBus: in use", "The desktop portal: ready"],
        "kwin": ["KWin's input method: in use"],
        "kwin-no-bridge": ["The desktop portal: in use", "under Virtual Keyboard"],
    }[request.node.callspec.params["desktop"]]:
        eventually(lambda p=part: p in desktop.run(sys.executable, "-m", "app", "doctor"), part)
