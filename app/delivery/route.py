"""What every way of getting text into another program has."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from threading import Event
from typing import ClassVar

from app.delivery.focus import Focus
from app.delivery.keys import Key
from recognizer.errors import OwnhandError


class Unconfirmed(OwnhandError):
    """Text was sent, and may or may not have arrived."""


@dataclass(frozen=True)
class Surroundings:
    """What a route needs from the panel. The two functions may be called on any thread."""

    home: Path
    focus_changed: Callable[[], object] = lambda: None
    asking_consent: Callable[[bool], object] = lambda _: None
    quitting: Event = field(default_factory=Event)  # every long wait ends when it is set


class Route(ABC):
    """Its methods raise `OwnhandError` when they cannot do their work, and so does making one."""

    title: ClassVar[str]
    summary: ClassVar[str]  # what it reaches, and what it cannot do

    def __init__(self, surroundings: Surroundings) -> None:
        self._surroundings = surroundings

    @property
    def alive(self) -> bool:
        """False once its connection has broken, so that it must be made anew."""
        return True

    @abstractmethod
    def focus(self) -> Focus | None:
        """None if the route cannot reach what has the focus now."""

    def lacks(self, text: str) -> str:
        """Those of these characters that it cannot carry."""
        return ""

    @abstractmethod
    def type_text(self, text: str) -> None:
        """The text has no line ends, tabs or other control characters."""

    @abstractmethod
    def press(self, key: Key, times: int = 1) -> None: ...

    def close(self) -> None:  # noqa: B027 (some routes hold nothing)
        """Lets go of all that it holds, and puts back what it changed."""
