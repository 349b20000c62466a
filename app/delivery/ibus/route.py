"""The route through IBus."""

from __future__ import annotations

import time
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from itertools import count, takewhile
from queue import Queue
from threading import Event, Thread
from typing import Any

from jeepney import HeaderFields, MatchRule, message_bus

from app.delivery.focus import PIN, Content, Focus, content_of
from app.delivery.ibus.bus import NAME, Bus, daemon_address, ibus_text
from app.delivery.ibus.engine import Engine
from app.delivery.ibus.offsets import OffsetUnit
from app.delivery.input_method import BRIEFLY, InputMethod
from app.delivery.keys import Key
from app.delivery.route import Surroundings
from app.delivery.x11 import is_x11_focused, wait_for_program
from recognizer.errors import OwnhandError

CONTEXTS = "/org/freedesktop/IBus/InputContext_"
NO_FIELD = f"{CONTEXTS}1"  # the daemon's own stand-in
HEARD = "FocusIn", "FocusOut", "Reset", "SetSurroundingText"  # never the keys that are pressed
SECRET_HINTS = 1 << 11 | 1 << 12  # private, hidden text
RELEASED = 1 << 30
TICK, TICKS_A_LOOK = 0.05, 20  # the first in seconds


class IBusInputMethod(InputMethod):
    """Follows what programs tell the daemon of their fields, and commits through an `Engine`."""

    title = "IBus"
    summary = "commits any text into the fields of programs that use IBus, and sees it arrive"

    def __init__(self, surroundings: Surroundings) -> None:
        super().__init__(surroundings)
        self._bus = bus = Bus(daemon_address())
        self._calls: Queue[Any] = Queue()
        self._closing = Event()
        self._context, self._moves = NO_FIELD, 0
        self._contents: dict[str, Content] = {}  # a program tells of one only when it changes
        self._units: dict[str, OffsetUnit] = defaultdict(OffsetUnit)
        self._committed = ""  # while it is being confirmed
        self._asked: object = None  # the focus whose text has been asked for
        try:
            bus.router.filter(MatchRule(type="method_call"), queue=self._calls)
            rules = [MatchRule(interface=f"{NAME}.InputContext", member=name) for name in HEARD]
            rules.append(MatchRule(interface="org.freedesktop.DBus.Properties", member="Set"))
            for rule in rules:
                bus.ask(message_bus.AddMatch(rule))
            self._engine = Engine(bus)
            self._enter(bus.get("CurrentInputContext"))
        except OwnhandError:
            bus.close()
            raise
        self._threads = [
            Thread(target=work, name="ownhand-ibus", daemon=True)
            for work in (self._listen, self._hand_back_when_idle)
        ]
        for thread in self._threads:
            thread.start()

    @property
    def alive(self) -> bool:
        return not self._bus.broken

    def _listen(self) -> None:
        while (call := self._calls.get()) is not None:
            path, member = (call.header.fields[x] for x in (HeaderFields.path, HeaderFields.member))
            with suppress(OwnhandError):
                if path.startswith(CONTEXTS):
                    self._hear(path, member, call.body)
                elif path.startswith(("/org/freedesktop/IBus/Engine", "/org/freedesktop/IBus/Fac")):
                    self._hear_as_engine(member, call.body)
                    self._engine.answer(call)

    def _hand_back_when_idle(self) -> None:
        for tick in takewhile(lambda _: not self._closing.wait(TICK), count()):
            with suppress(OwnhandError):
                self._engine.hand_back()
                if self.known and tick % TICKS_A_LOOK == 0:  # a program that dies says nothing
                    self._catch_up()

    def _catch_up(self) -> None:
        """Makes sure that the context which has the focus is the one that is followed."""
        moves, context = self._moves, self._bus.get("CurrentInputContext")
        if not self._wait(lambda: self._context == context or self._moves > moves, BRIEFLY):
            self._enter(context)

    def _enter(self, context: str) -> None:
        self._context, self._moves = context, self._moves + 1
        content = self._contents.get(context, Content.TEXT)
        self._report(None if context == NO_FIELD else Focus(("ibus", self._moves), content))

    def _note_content(self, context: str, purpose: int, hints: int) -> None:
        self._contents[context] = content_of(purpose, hints & SECRET_HINTS or purpose == PIN)
        if context == self._context and self.known:
            self._report(self.known.with_content(self._contents[context]))

    def _hear(self, context: str, member: str, body: Any) -> None:
        focus = self.known if context == self._context else None
        if member == "Set" and body[1] == "ContentType":
            self._note_content(context, *body[2][1])
        elif member == "FocusIn" and not focus:
            self._enter(context)
        elif member == "FocusOut" and focus:
            self._enter(NO_FIELD)
        elif member == "SetSurroundingText" and focus:
            (_, (_, _, text, _)), cursor, anchor = body
            self._report(self._units[context].placed(focus, text, cursor, anchor, self._committed))
        elif member == "Reset" and focus:  # the cursor has moved, and GTK does not say where to
            self._report(replace(focus, before=None, cursor_moved=True))

    def _hear_as_engine(self, member: str, body: Any) -> None:
        """The daemon remembers a content type that was set before we listened."""
        if member == "Set" and body[1] == "ContentType" and self._context not in self._contents:
            self._note_content(self._context, *body[2][1])

    def focus(self) -> Focus | None:
        """The first time in a field, this asks for its text."""
        self._catch_up()
        if self.known and self._asked != self.known.identity:
            self._asked = self.known.identity
            with self._engine.chosen():
                self._engine.emit("RequireSurroundingText")
                self._wait(lambda: not self.known or self.known.before is not None, BRIEFLY)
        return self.known

    def type_text(self, text: str) -> None:
        try:
            with self._engine.chosen():
                super().type_text(text)
        finally:
            self._committed = ""

    def press(self, key: Key, times: int = 1) -> None:
        with self._engine.chosen():
            super().press(key, times)

    def _wait_for_keys(self) -> None:
        if is_x11_focused() and wait_for_program(self._surroundings.quitting, blindly=False):
            time.sleep(BRIEFLY)  # the ping has come by another way than the keys

    def _commit(self, text: str) -> None:
        self._committed = text
        self._engine.emit("CommitText", "v", ibus_text(text))

    def _strike(self, key: Key) -> None:
        for state in 0, RELEASED:
            self._engine.emit("ForwardKeyEvent", "uuu", key.keysym, key.code, state)

    def close(self) -> None:
        self._closing.set()
        self._calls.put(None)
        for thread in self._threads:
            thread.join()
        self._bus.close()
        self._engine.after_disconnecting()
