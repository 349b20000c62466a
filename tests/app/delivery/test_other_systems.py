"""Windows and macOS, against stand-ins for their libraries. Neither has been run for real."""

import ctypes
from types import SimpleNamespace

import pytest

from app.delivery import macos, windows
from app.delivery.keys import Key
from app.delivery.route import Surroundings
from recognizer.errors import OwnhandError


def test_windows_gets_utf_16_and_a_refusal_is_an_error(monkeypatch, tmp_path):
    got, system = [], SimpleNamespace(blocks=False)

    def send_input(count, events, size):
        assert size == (40 if ctypes.sizeof(ctypes.c_void_p) == 8 else 28)  # as Windows demands
        got.extend((e.key.virtual_key, e.key.unit, e.key.flags) for e in events)
        return 0 if system.blocks else count

    monkeypatch.setattr(windows, "user32", SimpleNamespace(SendInput=send_input))
    route = windows.WindowsKeys(Surroundings(tmp_path))
    route.type_text("a😀")
    route.press(Key.LEFT)
    assert got[::2] == [(0, 0x61, 4), (0, 0xD83D, 4), (0, 0xDE00, 4), (0x25, 0, 1)]
    assert [flags for *_, flags in got[1::2]] == [6, 6, 6, 3]
    system.blocks = True
    with pytest.raises(OwnhandError, match="blocked"):
        route.type_text("a")


def test_each_macos_event_carries_its_own_text(monkeypatch, tmp_path):
    posted = []
    services = SimpleNamespace(
        AXIsProcessTrusted=lambda: True,
        CGEventCreateKeyboardEvent=lambda _, code, down: [code, down],
        CGEventSetFlags=lambda event, flags: None,
        CGEventKeyboardSetUnicodeString=lambda e, n, units: e.append(
            units[: 2 * n].decode("utf-16-le")
        ),
        CGEventPost=lambda _, event: posted.append(event),
        CFRelease=lambda event: None,
    )
    monkeypatch.setattr(macos, "services", services)
    route = macos.MacKeys(Surroundings(tmp_path))
    route.type_text("É😀")
    route.press(Key.ENTER)
    assert posted[::2] == [[0, True, "É"], [0, True, "😀"], [36, True]]
    services.AXIsProcessTrusted = lambda: False
    with pytest.raises(OwnhandError, match="Accessibility"):
        macos.MacKeys(Surroundings(tmp_path))
