"""Types on Wayland through `wtype`, where the compositor has the virtual-keyboard protocol."""

from __future__ import annotations

import os
import subprocess

from app.delivery import Key
from recognizer.errors import OwnhandError

PATIENCE = 60  # seconds
LEAD_IN = ("-s", "50")  # milliseconds for the focused program to take in the new keyboard


class WtypeTypist:
    """The `Typist` for wlroots desktops. Making one checks that `wtype` works."""

    def __init__(self) -> None:
        self.type_text("")

    def _run(self, *arguments: str, text: str = "") -> None:
        try:
            done = subprocess.run(
                ["wtype", *LEAD_IN, *arguments],
                input=text.encode(),  # not an argument: those are options, and other users see them
                capture_output=True,
                timeout=PATIENCE,
                env={**os.environ, "LC_ALL": "C.UTF-8"},
            )
        except FileNotFoundError:
            raise OwnhandError("wtype is not installed") from None
        except (OSError, subprocess.TimeoutExpired) as error:
            raise OwnhandError(f"wtype failed ({error})") from None
        if done.returncode:
            raise OwnhandError(f"wtype failed ({done.stderr.decode(errors='replace').strip()})")

    def type_text(self, text: str) -> None:
        self._run("-", text=text)

    def press(self, key: Key) -> None:
        self._run("-k", key.keysym_name)

    def focus(self) -> int | None:
        return None

    def close(self) -> None:
        """Nothing is held between calls."""
