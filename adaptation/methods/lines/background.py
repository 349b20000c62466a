"""Keeps a line learner's network tuned, on a thread of its own, so that no reading waits."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import suppress

from adaptation.methods.lines.hand import TuningJob, what_is_taught
from adaptation.methods.lines.learner import LineLearner
from recognizer.errors import OwnhandError


class BackgroundTuner:
    """Runs a learner's tuning jobs, one at a time. Read with `wait=False` meanwhile.

    `finished` is called on the tuning thread whenever a job ends, with what went wrong if anything
    did. Its owner should then call `update`, on the thread that uses the learner, and read again.
    """

    def __init__(self, learner: LineLearner, finished: Callable[[str | None], None]) -> None:
        self._learner, self._finished = learner, finished
        self._thread = ThreadPoolExecutor(1, "ownhand-tuning")
        self._job: TuningJob | None = None
        self._failed: list[str] | None = None
        self._closed = False

    @property
    def busy(self) -> bool:
        return self._job is not None

    def update(self) -> None:
        """Starts the job that is due, and returns at once. Call it after lessons change.

        A job under way goes on if lessons were only added, and is cancelled if any of its own were
        forgotten.
        """
        if job := self._job:
            if not set(what_is_taught(job.lessons)) <= set(what_is_taught(self._learner.lessons)):
                job.cancel()
            return
        job = self._learner.tuning_due()
        if job and not self._closed and what_is_taught(job.lessons) != self._failed:
            self._job = job
            self._thread.submit(self._run, job)

    def _run(self, job: TuningJob) -> None:
        problem = None
        try:
            with suppress(CancelledError):
                self._learner.adopt(job.run())
        except Exception as error:  # nobody waits for this thread, so it would be lost
            cause = error if isinstance(error, OwnhandError) else repr(error)
            self._failed = what_is_taught(job.lessons)
            problem = f"your words could not be learnt: {cause}"
        self._job = None
        if not self._closed:
            self._finished(problem)

    def close(self) -> None:
        """Cancels the job under way, and waits for its present step."""
        self._closed = True
        if job := self._job:
            job.cancel()
        self._thread.shutdown()
