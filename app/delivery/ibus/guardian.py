"""A small program that chooses the person's engine again when Ownhand has gone, even by a crash.

The daemon drops the chosen engine whenever a program that has registered one disconnects, whoever's
it is. This follows which is chosen, says "ready", and acts when its input ends. Its argument is the
daemon's address.
"""

from __future__ import annotations

import sys
import time
from contextlib import closing, suppress
from queue import Queue

from jeepney import MatchRule, message_bus

from app.delivery.ibus.bus import ENGINE_NAME, NAME, Bus
from recognizer.errors import OwnhandError

LOOKS, PAUSE = 40, 0.025  # at whether the daemon has dropped it yet; the second in seconds


def guard(bus: Bus) -> None:
    rule = MatchRule(type="signal", interface=NAME, member="GlobalEngineChanged")
    changes = bus.router.filter(rule, queue=Queue()).queue
    bus.ask(message_bus.AddMatch(rule))
    chosen = [bus.engine()]
    print("ready", flush=True)
    sys.stdin.read()
    for _ in range(LOOKS):
        if not bus.engine():
            break
        time.sleep(PAUSE)
    chosen += (changes.get().body[0] for _ in range(changes.qsize()))
    bus.hand_back(next((name for name in reversed(chosen) if name not in ("", ENGINE_NAME)), ""))


if __name__ == "__main__":
    with suppress(OwnhandError), closing(Bus(sys.argv[1])) as connection:
        guard(connection)
