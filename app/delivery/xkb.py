"""Keyboard layouts and keysyms, through libxkbcommon."""

from __future__ import annotations

from collections.abc import Iterable
from ctypes import c_char_p, c_int, c_uint32, c_void_p

from app.libraries import Library
from recognizer.errors import OwnhandError

X_CODE_OFFSET = 8  # from Linux's key codes to those of X11 and XKB
SHIFT_KEY, LEVEL_THREE_KEY = 0xFFE1, 0xFE03  # keysyms
SHIFT, CAPS_LOCK, LEVEL_THREE = 1, 2, 128  # modifier masks
TEXT_FORMAT = 1
# The keys of the main block that type a character. Programs take the others for commands,
# whatever a layout says of them.
PRINTING_CODES = (*range(2, 14), *range(16, 28), *range(30, 42), *range(43, 54))
SPACE_CODE, LESS_THAN_CODE = 57, 86

Chord = tuple[int, ...]  # the keys to press in turn, and hold

_xkb = Library(
    "libxkbcommon.so.0",
    xkb_keysym_to_utf32=(c_uint32, c_uint32),
    xkb_context_new=(c_void_p, c_int),
    xkb_context_unref=(None, c_void_p),
    xkb_keymap_new_from_string=(c_void_p, c_void_p, c_char_p, c_int, c_int),
    xkb_keymap_unref=(None, c_void_p),
    xkb_state_new=(c_void_p, c_void_p),
    xkb_state_update_mask=(c_int, c_void_p, *[c_uint32] * 6),
    xkb_state_key_get_one_sym=(c_uint32, c_void_p, c_uint32),
    xkb_state_unref=(None, c_void_p),
)


def keysym_of(character: str) -> int:
    """
    >>> hex(keysym_of("é")), hex(keysym_of("€"))
    ('0xe9', '0x10020ac')
    """
    return code if (code := ord(character)) < 0x100 else 0x1000000 | code


def character_of(keysym: int) -> str:
    """Also of the keysyms that are older than Unicode, as the € of most layouts is."""
    code = _xkb.xkb_keysym_to_utf32(keysym)
    return chr(code) if code >= 0x20 and code != 0x7F else ""


def _chords_in(state: int, group: int, caps_lock: bool) -> dict[str, Chord]:
    def keysyms(mask: int, codes: Iterable[int]) -> dict[int, int]:
        _xkb.xkb_state_update_mask(state, mask, 0, CAPS_LOCK * caps_lock, 0, 0, group)
        return {code: _xkb.xkb_state_key_get_one_sym(state, code + X_CODE_OFFSET) for code in codes}

    codes = {keysym: code for code, keysym in reversed(keysyms(0, range(1, 128)).items())}
    chords: dict[str, Chord] = {}
    for mask, held in (0, ()), (SHIFT, (SHIFT_KEY,)), (LEVEL_THREE, (LEVEL_THREE_KEY,)):
        if codes.keys() >= set(held):
            for code, sym in keysyms(mask, (*PRINTING_CODES, SPACE_CODE, LESS_THAN_CODE)).items():
                chords.setdefault(character_of(sym), (*(codes[key] for key in held), code))
    return chords


def chords_of(keymap: bytes, groups: Iterable[int], caps_lock: bool) -> dict[str, Chord]:
    """The keys for each character, where all the layouts that may be active agree on them."""
    context = _xkb.xkb_context_new(0)
    compiled = _xkb.xkb_keymap_new_from_string(context, keymap, TEXT_FORMAT, 0)
    _xkb.xkb_context_unref(context)
    if not compiled:
        raise OwnhandError("the keyboard layout cannot be read")
    state = _xkb.xkb_state_new(compiled)
    first, *others = (_chords_in(state, number, caps_lock) for number in groups)
    _xkb.xkb_state_unref(state)
    _xkb.xkb_keymap_unref(compiled)
    return {c: keys for c, keys in first.items() if c and all(x.get(c) == keys for x in others)}
