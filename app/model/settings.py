"""The settings of this desktop, shared by all its profiles."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path
from typing import Any

from recognizer.errors import OwnhandError

CHOICES = {"theme": ("system", "light", "dark"), "dock": ("none", "top", "bottom")}
LIMITS = {"candidates": (1, 10), "box_size": (70, 220), "pause_ms": (150, 3000)}


@dataclass(frozen=True)
class Settings:
    """Each setting, with its default."""

    profile: str = ""  # the file name of the profile last used
    candidates: int = 5
    box_size: int = 112
    pause_ms: int = 600
    theme: str = "system"
    dictionary: bool = True
    dock: str = "none"
    typing: bool = False  # into other windows
    send_by_itself: bool = True  # while typing into other windows
    appears: bool = False  # when a text field takes the focus, while typing into other windows
    private: bool = False
    ruled: bool = False  # a line for whole words, in place of boxes
    click_to_write: bool = False
    gestures_seen: bool = False
    window: str = ""  # its size and place, as Qt gives them


def _valid(name: str, value: object) -> bool:
    if type(value) is not type(getattr(Settings, name)):
        return False
    if isinstance(value, int) and name in LIMITS:
        return LIMITS[name][0] <= value <= LIMITS[name][1]
    return name not in CHOICES or value in CHOICES[name]


class SettingsFile:
    """Loads and saves `Settings`. One that is missing or unusable takes its default."""

    def __init__(self, home: Path) -> None:
        self._path = home / "settings.json"
        stored: Any = None
        with suppress(OSError, ValueError):
            stored = json.loads(self._path.read_bytes())
        stored = stored if isinstance(stored, dict) else {}
        names = [field.name for field in fields(Settings)]
        self.now = Settings(**{n: stored[n] for n in names if _valid(n, stored.get(n))})

    def change(self, **changes: Any) -> None:
        """Takes effect even if it cannot be saved."""
        before, self.now = self.now, replace(self.now, **changes)
        if self.now == before:
            return
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            unfinished = self._path.with_suffix(".part")
            unfinished.write_text(json.dumps(asdict(self.now), indent=2), encoding="utf-8")
            unfinished.replace(self._path)
        except OSError as error:
            raise OwnhandError(f"cannot save {self._path}: {error.strerror}") from None
