"""Gives each text to the best route that reaches the focused program and can carry all of it."""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import NamedTuple

from app.delivery.focus import Focus
from app.delivery.input_method import InputMethod
from app.delivery.keys import Key
from app.delivery.route import Route, Surroundings
from app.delivery.routes import Option, options
from recognizer.errors import OwnhandError

RETRY = 5.0  # seconds before a route that could not be made is tried again
CONTROL = re.compile(r"[\0-\x08\x0b-\x1f\x7f-\x9f]")
KEYS = {key.text: key for key in (Key.ENTER, Key.TAB)}
MOST_NAMED = 8  # characters, in a message


class Finding(NamedTuple):
    """How a route stands."""

    option: Option
    problem: str  # why it cannot be used, if it cannot
    in_use: bool  # for what has the focus now


class Typist:
    """For one thread, except `known_focus`. Its methods raise `OwnhandError` when they fail."""

    def __init__(self, surroundings: Surroundings) -> None:
        self._surroundings = surroundings
        self._options: list[Option] = []
        self._made: dict[type[Route], Route] = {}
        self._failed: dict[type[Route], tuple[str, float]] = {}  # why, and when

    def _route(self, kind: type[Route]) -> Route | None:
        if kind in self._made and not self._made[kind].alive:
            self._made.pop(kind).close()
        _, failed_at = self._failed.get(kind, ("", -RETRY))
        if kind not in self._made and time.monotonic() >= failed_at + RETRY:
            needs = next(option.needs for option in self._options if option.route is kind)
            make: Callable[..., Route] = kind
            try:
                if needs and not self._route(needs):
                    raise OwnhandError(self._failed[needs][0])
                self._made[kind] = make(self._surroundings, *[self._made[needs]] if needs else [])
                self._failed.pop(kind, None)
            except OwnhandError as error:
                self._failed[kind] = str(error), time.monotonic()
        return self._made.get(kind)

    def _kinds(self) -> list[type[Route]]:
        self._options = self._options or options()
        return [option.route for option in self._options]

    def _reaching(self) -> Iterator[tuple[Route, Focus]]:
        for kind in self._kinds():
            for _ in range(2):  # a connection is found broken only when it is used
                with suppress(OwnhandError):
                    if (route := self._route(kind)) and (focus := route.focus()):
                        yield route, focus
                if kind not in self._made or self._made[kind].alive:
                    break

    def watch(self) -> None:
        """Starts the routes that tell when a text field takes the focus."""
        for kind in self._kinds():
            if issubclass(kind, InputMethod):
                self._route(kind)

    @property
    def known_focus(self) -> Focus:
        """What was last heard, without asking."""
        made = dict(self._made)
        methods = (made.get(option.route) for option in self._options)
        return next((x.known for x in methods if isinstance(x, InputMethod) and x.known), Focus())

    def focus(self) -> Focus:
        return next((focus for _, focus in self._reaching()), Focus())

    def _route_for(self, text: str) -> Route:
        lacking = ""
        for route, _ in self._reaching():
            if not (lacking := route.lacks(text)):
                return route
        if lacking:
            named = " ".join(lacking[:MOST_NAMED]) + " …" * (len(lacking) > MOST_NAMED)
            raise OwnhandError(f"this window takes only keys, and your layout has none for {named}")
        if (last := self._kinds()[-1]) in self._failed:
            raise OwnhandError(f"{self._failed[last][0]}; Help says what to do")
        raise OwnhandError("no window has the keyboard focus")

    def check(self, text: str) -> None:
        """Raises unless the text can go."""
        if control := CONTROL.search(text):
            raise OwnhandError(f"no key types {control[0]!r}")
        self._route_for(re.sub("[\n\t]", "", text))

    def type_text(self, text: str) -> None:
        self.check(text)
        for part in filter(None, re.split("([\n\t])", text)):
            if part in KEYS:  # which may move the focus, so the route is chosen afresh after it
                self.press(KEYS[part])
            else:
                self._route_for(part).type_text(part)

    def press(self, key: Key, times: int = 1) -> None:
        self._route_for("").press(key, times)

    def findings(self) -> list[Finding]:
        self._failed.clear()
        for kind in self._kinds():
            self._route(kind)
        used = next((type(route) for route, _ in self._reaching()), None)
        return [
            Finding(option, self._failed.get(option.route, ("",))[0], option.route is used)
            for option in self._options
        ]

    def close(self) -> None:
        """It may be used again afterwards."""
        while self._made:
            self._made.popitem()[1].close()
        self._failed.clear()
