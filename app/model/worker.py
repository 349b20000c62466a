"""Runs reading and saving away from the thread that draws the ink."""

from __future__ import annotations

import traceback
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from recognizer.errors import OwnhandError

T = TypeVar("T")


class Worker:
    """Does jobs one at a time, in order. `post` runs a function on the panel's own thread."""

    def __init__(self, post: Callable[[Callable[[], None]], None]) -> None:
        self.post = post
        self._pool = ThreadPoolExecutor(1, "ownhand")
        self._pending = 0
        self._closed = False

    @property
    def idle(self) -> bool:
        return self._pending == 0

    def submit(
        self, job: Callable[[], T], done: Callable[[T], object], failed: Callable[[str], object]
    ) -> None:
        def run() -> None:
            try:
                result = job()
            except OwnhandError as error:
                self._reply(failed, str(error))
            except Exception as error:
                traceback.print_exc()
                self._reply(failed, f"unexpected error: {error!r}")
            else:
                self._reply(done, result)

        if not self._closed:
            self._pending += 1
            self._pool.submit(run)

    def _reply(self, receiver: Callable[[T], object], value: T) -> None:
        def deliver() -> None:
            self._pending -= 1
            receiver(value)

        self.post(deliver)

    def wait(self) -> None:
        """Returns once every job so far has run."""
        if not self._closed:
            self._pool.submit(int).result()

    def close(self) -> None:
        """Returns once every job has run."""
        self._closed = True
        self._pool.shutdown()
