"""The real portals, for a Wayland program that no input method reaches."""

from tests.app.desktops.steps import on, sent
from tests.app.x_server import eventually

PLAIN = "Hello World A@B Is It OK?"


def asked(desktop, start_panel):
    """A receiver and a panel, which has made way for GNOME's question."""
    receiver, panel = desktop.receiver("gtk", "wayland", input_method=False), start_panel()
    panel(put=PLAIN, type=True)
    assert not panel.soon("exposed", False)
    return receiver, panel


def answer(desktop, panel, allow):
    """Again and again, since the question may be slow to appear."""
    eventually(lambda: desktop.answer_consent(allow) or panel.soon("exposed", True, 4), "an answer")


def check_layouts(desktop, receiver, panel):
    for layout, carried, lacked in ("de", "Grüße € zy@", "É李"), ("fr", "été où 12 aq", "É李"):
        desktop.set_layout(layout)
        receiver(set="")
        assert sent(panel, carried) == ""
        assert f"none for {' '.join(lacked)}" in sent(panel, "a" + lacked)
        assert receiver.soon("text", carried) == carried
        eventually(lambda x=lacked: receiver(paste=True)["clipboard"] == "a" + x, "the clipboard")


@on("gnome")
def test_gnomes_portal_gets_only_what_the_layout_has(desktop, start_panel):
    receiver, panel = asked(desktop, start_panel)
    answer(desktop, panel, allow=True)
    assert receiver.soon("text", PLAIN) == PLAIN
    check_layouts(desktop, receiver, panel)


@on("gnome")
def test_a_refusal_is_named(desktop, start_panel):
    receiver, panel = asked(desktop, start_panel)
    answer(desktop, panel, allow=False)
    assert panel.soon("idle", True)
    assert "permission to type was refused" in panel()["notice"]
    assert (receiver()["text"], panel()["history"]) == ("", [PLAIN])


@on("gnome")
def test_quitting_does_not_wait_for_the_answer(desktop, start_panel):
    _, panel = asked(desktop, start_panel)
    panel(call="close")
    assert panel.process.wait(60) == 0  # the question itself would wait for 90 s


@on("kwin-no-bridge")
def test_kdes_portal_gets_only_what_the_layout_has_whatever_caps_lock_is(desktop, start_panel):
    receiver, panel = desktop.receiver("qt", "wayland"), start_panel()
    for caps_lock in True, False:
        desktop.set_caps_lock(caps_lock)
        receiver(set="")
        assert sent(panel, PLAIN) == ""
        assert receiver.soon("text", PLAIN) == PLAIN
    check_layouts(desktop, receiver, panel)
