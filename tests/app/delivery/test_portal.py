"""Consent, against a stand-in: the real portals that can be run here are too old to remember it."""

import subprocess
import threading
from contextlib import closing
from types import SimpleNamespace

import pytest
from jeepney import DBusAddress, HeaderFields, message_bus, new_method_return, new_signal
from jeepney.io.blocking import open_dbus_connection

from app.delivery import portal as module
from app.delivery.keys import Key
from app.delivery.portal import PORTAL, REQUEST, PortalKeys
from app.delivery.route import Surroundings
from recognizer.errors import OwnhandError


@pytest.fixture
def portal(monkeypatch, processes):
    command = ["dbus-daemon", "--session", "--print-address", "--address=unix:dir=/tmp"]
    processes.append(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
    monkeypatch.setenv("DBUS_SESSION_BUS_ADDRESS", processes[-1].stdout.readline().strip())
    state = SimpleNamespace(calls=[], version=2, answers=True, serving=True)
    bus = open_dbus_connection()
    bus.send_and_get_reply(message_bus.RequestName(PORTAL.bus_name))

    def answer(call):
        member, sender = (call.header.fields[x] for x in (HeaderFields.member, HeaderFields.sender))
        state.calls.append((member, call.body))
        if member == "Get":
            return bus.send(new_method_return(call, "v", (("u", state.version),)))
        if member in ("NotifyKeyboardKeycode", "Close"):
            return bus.send(new_method_return(call))
        token = call.body[-1]["handle_token"][1]
        path = f"{PORTAL.object_path}/request/{sender[1:].replace('.', '_')}/{token}"
        bus.send(new_method_return(call, "o", (path,)))
        results = {"session_handle": ("s", "/session"), "devices": ("u", 1)}
        results |= {"restore_token": ("s", f"token {len(state.calls)}")}
        response = new_signal(
            DBusAddress(path, interface=REQUEST), "Response", "ua{sv}", (0, results)
        )
        return bus.send(response) if state.answers or member != "Start" else None

    def serve():
        while state.serving:
            try:
                message = bus.receive(timeout=0.05)
            except TimeoutError:
                continue
            if message.header.fields.get(HeaderFields.path, "").startswith(PORTAL.object_path):
                answer(message)

    thread = threading.Thread(target=serve)
    thread.start()
    yield state
    state.serving = False
    thread.join()
    bus.close()


def press_enter(home, **surroundings):
    with closing(PortalKeys(Surroundings(home, **surroundings))) as route:
        route.press(Key.ENTER)


def test_consent_is_remembered_by_the_latest_token(portal, tmp_path):
    for _ in range(3):
        press_enter(tmp_path)
    chosen = [body[1] for member, body in portal.calls if member == "SelectDevices"]
    assert [options["persist_mode"][1] for options in chosen] == [2, 2, 2]
    tokens = [options.get("restore_token", (None, None))[1] for options in chosen]
    assert tokens == [None, "token 4", "token 10"]
    assert (tmp_path / "portal-token").stat().st_mode & 0o077 == 0
    assert [body[2:] for _, body in portal.calls[-2:]] == [(28, 1), (28, 0)]


def test_an_old_portal_is_not_asked_to_remember(portal, tmp_path):
    portal.version = 1
    press_enter(tmp_path)
    assert "persist_mode" not in dict(portal.calls)["SelectDevices"][1]


def test_a_question_that_gets_no_answer_is_named(portal, tmp_path, monkeypatch):
    monkeypatch.setattr(module, "CONSENT_PATIENCE", 0.3)
    monkeypatch.setattr(module, "NO_QUESTION", 0)
    portal.answers, told = False, []
    with pytest.raises(OwnhandError, match="question about typing got no answer"):
        press_enter(tmp_path, asking_consent=told.append)
    assert told == [True, False]
