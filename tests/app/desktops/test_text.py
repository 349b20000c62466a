"""What is sent from the real panel arrives exactly, or the panel says that it has not."""

import random
import signal
import sys
import time

from tests.app.desktops.steps import EVERY, on, receivers, sent, tap, write
from tests.app.x_server import eventually

ROWS = (
    "Héllo 李 ü€ß a@b",
    "Hello World A@B Is It OK?",
    "Été être œuf",
    "αβγδεζηθικλμνξοπρστυφχψω",
    "zyZY|~^` $(echo) -x 😀",
)
MIXED = "abcxyzABCXYZ0189@?!/ .,éüßœÉ€→" * 12 + "".join(map(chr, range(0x4E00, 0x4E60))) + ROWS[3]
BESIDE_CAPS_LOCK, Y_ON_A_US_KEYBOARD, SHIFT = 30, 21, 42


@on(*EVERY)
def test_text_arrives_in_any_layout_and_the_keyboard_is_left_as_found(desktop, start_panel):
    panel, text = start_panel(), "(" + " ".join(ROWS)
    for receiver in receivers(desktop):
        for layout, caps_lock, key, own in (
            ("us", False, Y_ON_A_US_KEYBOARD, "y"),
            ("de", False, Y_ON_A_US_KEYBOARD, "z"),
            ("de", True, Y_ON_A_US_KEYBOARD, "Z"),
            ("fr", False, BESIDE_CAPS_LOCK, "q"),
        ):
            desktop.set_layout(layout)
            desktop.set_caps_lock(caps_lock)
            receiver(set="")
            assert sent(panel, text + "\n") == ""
            # A panel that has not yet heard of the clearing leaves a space after the old text.
            eventually(lambda field=receiver: field()["text"].endswith("\n"), "the text", 60)
            assert (arrived := receiver()["text"]).removeprefix(" ") == text + "\n"
            desktop.strike(key)
            assert receiver.soon("text", arrived + own) == arrived + own
            desktop.set_caps_lock(False)


@on(*EVERY)
def test_two_thousand_characters_arrive_on_a_busy_machine(desktop, start_panel):
    text = "(" + "".join(random.Random(0).choices(MIXED, k=1999))
    panel = start_panel()
    for _ in range(2):
        desktop.start(sys.executable, "-c", "while True: pass")
    for receiver in receivers(desktop):
        assert sent(panel, text) == ""
        assert receiver.soon("text", text) == text
    assert panel()["history"][0] == text


@on(*EVERY)
def test_a_word_written_with_the_pointer_arrives_with_its_one_space(desktop, start_panel):
    panel = start_panel(dock="bottom")
    for receiver in receivers(desktop):
        write(desktop, panel, "42")
        assert panel.soon("text", "42") == "42"
        tap(desktop, panel, "Space")
        assert receiver.soon("text", "42 ") == "42 "
        assert (receiver()["active"], panel()["notice"]) == (True, "")


@on(*EVERY)
def test_a_program_that_stalls_gets_the_text_and_its_correction_in_order(desktop, start_panel):
    panel = start_panel()
    for receiver in receivers(desktop):
        for before, change, after in (
            ({"put": ROWS[3]}, {"put": "ab", "type": True}, ROWS[3] + "ab"),
            ({"undo": True}, {"put": "é李", "type": True}, ROWS[3] + "é李"),
        ):
            receiver.process.send_signal(signal.SIGSTOP)
            panel(**before)
            panel(**change)
            time.sleep(1.5)
            receiver.process.send_signal(signal.SIGCONT)
            assert receiver.soon("text", after) == after
            assert panel.soon("idle", True)
            assert panel()["notice"] == ""


@on("x11")
def test_a_held_shift_key_changes_nothing(desktop, start_panel):
    receiver, panel = desktop.receiver("qt", "x11"), start_panel()
    desktop.key(SHIFT, True)
    assert sent(panel, "ab1") == ""
    desktop.key(SHIFT, False)
    assert receiver.soon("text", "ab1") == "ab1"


@on("x11")
def test_borrowed_keys_are_given_back(desktop, start_panel):
    receiver, panel = desktop.receiver("gtk", "x11"), start_panel()
    desktop.set_layout("ru,us")
    desktop.strike(SHIFT)
    dump = "xkbcomp", "-w0", desktop.environment["DISPLAY"], "-"
    before = desktop.run(*dump)
    assert sent(panel, ROWS[0] + "Ф") == ""
    assert receiver.soon("text", ROWS[0] + "Ф") == ROWS[0] + "Ф"
    assert "xkb_symbols" in before
    assert desktop.run(*dump) == before


@on("x11", "sway")
def test_with_no_focused_window_the_panel_says_so_and_has_the_text(desktop, start_panel):
    panel = start_panel()
    assert "no window has the keyboard focus" in sent(panel, "lost?")
    receiver = next(receivers(desktop))
    eventually(lambda: receiver(paste=True)["clipboard"] == "lost?", "the clipboard")
    assert panel()["history"] == ["lost?"]
