"""Keeps an adapter in step with a list of lessons, however that list changes."""

from __future__ import annotations

import copy
from collections.abc import Iterator, Sequence

from adaptation.adapter import Adapter
from adaptation.cache import StateCache
from adaptation.lesson import Lesson
from adaptation.methods import Method
from recognizer.base import BATCH, BaseModel, Observation

SNAPSHOT_EVERY = 200  # lessons
CACHE_EVERY = 100


class Pupil:
    """An adapter cannot unlearn, so a change in the past goes back to a snapshot and on again."""

    def __init__(self, method: Method, base: BaseModel, cache: StateCache | None) -> None:
        self._method, self._base, self._cache = method, base, cache
        self.adapter = method.adapter(base, method.options)
        self._heard = 0
        self._uncached = 0  # lessons that the next opening would have to replay
        self._snapshots: list[tuple[int, Adapter]] = []
        self._recent: dict[str, Observation] = {}  # by lesson: those that undo may need again

    def _copy(self, adapter: Adapter) -> Adapter:
        return copy.deepcopy(adapter, {id(self._base): self._base})

    def remember(self, lesson: Lesson, seen: Observation) -> None:
        self._recent[lesson.id] = seen
        if len(self._recent) > 2 * SNAPSHOT_EVERY:
            del self._recent[next(iter(self._recent))]

    def observed(self, lessons: Sequence[Lesson]) -> Iterator[tuple[Observation, Lesson]]:
        for start in range(0, len(lessons), BATCH):
            batch = lessons[start : start + BATCH]
            known = [self._recent.get(lesson.id) for lesson in batch]
            unseen = [x.ink for x, seen in zip(batch, known, strict=True) if seen is None]
            fresh = iter(self._base.observe(unseen))
            yield from zip((seen or next(fresh) for seen in known), batch, strict=True)

    def resume(self, lessons: Sequence[Lesson]) -> int:
        """Begins from the cache, if that holds good. Returns how many lessons it stood for."""
        if self._cache and (found := self._cache.load(lessons)):
            self._heard, state = found
            self.adapter.restore(state)
            self._snapshots = [(self._heard, self._copy(self.adapter))]
        return self._heard

    def leave_cache(self, lessons: Sequence[Lesson]) -> None:
        """`lessons` are those that it has followed."""
        if self._cache and self._uncached >= CACHE_EVERY:
            self._cache.save(self.adapter, lessons)
            self._uncached = 0

    def follow(self, lessons: Sequence[Lesson], unchanged: int) -> None:
        """The first few lessons are `unchanged` since the last call."""
        if unchanged < self._heard:
            self._uncached = unchanged  # the cache may have known what has now changed
            self._snapshots = [pair for pair in self._snapshots if pair[0] <= unchanged]
            if self._snapshots:
                self._heard, self.adapter = (
                    self._snapshots[-1][0],
                    self._copy(self._snapshots[-1][1]),
                )
            else:
                self._heard, self.adapter = (
                    0,
                    self._method.adapter(self._base, self._method.options),
                )
        for seen, lesson in self.observed(lessons[self._heard :]):
            self.adapter.learn(seen, lesson)
            self._heard, self._uncached = self._heard + 1, self._uncached + 1
            if self._heard > len(lessons) - 2 * SNAPSHOT_EVERY:
                self.remember(lesson, seen)
                if self._heard % SNAPSHOT_EVERY == 0:
                    snapshot = self._heard, self._copy(self.adapter)
                    self._snapshots = [*self._snapshots[-1:], snapshot]
