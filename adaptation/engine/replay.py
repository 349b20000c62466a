"""Keeps an adapter in step with a list of lessons, however that list changes."""

from __future__ import annotations

import copy
from collections.abc import Iterator, Sequence

from adaptation.adapter import Adapter
from adaptation.engine.cache import StateCache
from adaptation.lesson import Lesson
from adaptation.methods import Method
from recognizer.models.base import BATCH, BaseModel, Observation

SNAPSHOT_EVERY = 200  # lessons
CACHE_EVERY = 100


class LessonReplay:
    """Owns an adapter, and feeds it lessons.

    An adapter cannot unlearn. So when an earlier lesson changes, this goes back to a snapshot from
    before it, and teaches the rest again.
    """

    def __init__(self, method: Method, base: BaseModel, cache: StateCache | None) -> None:
        self._method, self._base, self._cache = method, base, cache
        self.adapter = method.adapter(base, method.options)
        self._learnt_count = 0
        self._uncached = 0  # lessons that the next opening would have to replay
        self._snapshots: list[tuple[int, Adapter]] = []
        self._recent: dict[str, Observation] = {}  # by lesson: those that undo may need again

    def _copy(self, adapter: Adapter) -> Adapter:
        return copy.deepcopy(adapter, {id(self._base): self._base})

    def remember(self, lesson: Lesson, seen: Observation) -> None:
        """Keeps the base model's view of a recent lesson, which undo may need again."""
        self._recent[lesson.id] = seen
        if len(self._recent) > 2 * SNAPSHOT_EVERY:
            del self._recent[next(iter(self._recent))]

    def observed(self, lessons: Sequence[Lesson]) -> Iterator[tuple[Observation, Lesson]]:
        """Each lesson, with the base model's view of its ink."""
        for start in range(0, len(lessons), BATCH):
            batch = lessons[start : start + BATCH]
            known = [self._recent.get(lesson.id) for lesson in batch]
            unseen = [x.ink for x, seen in zip(batch, known, strict=True) if seen is None]
            fresh = iter(self._base.observe(unseen))
            yield from zip((seen or next(fresh) for seen in known), batch, strict=True)

    def resume(self, lessons: Sequence[Lesson]) -> int:
        """Loads the cache if it fits these lessons. Returns how many of them it covers."""
        if self._cache and (found := self._cache.load(lessons)):
            self._learnt_count, state = found
            self.adapter.restore(state)
            self._snapshots = [(self._learnt_count, self._copy(self.adapter))]
        return self._learnt_count

    def save_cache_if_due(self, lessons: Sequence[Lesson]) -> None:
        """Saves the adapter's state once `CACHE_EVERY` lessons have been learnt since the last
        save.

        `lessons` is all that the adapter has learnt. The cache is used again only for that list.
        """
        if self._cache and self._uncached >= CACHE_EVERY:
            self._cache.save(self.adapter, lessons)
            self._uncached = 0

    def follow(self, lessons: Sequence[Lesson], unchanged: int) -> None:
        """Brings the adapter up to `lessons`, whose first `unchanged` are as at the last call."""
        if unchanged < self._learnt_count:
            self._uncached = unchanged  # the cache may have known what has now changed
            self._snapshots = [pair for pair in self._snapshots if pair[0] <= unchanged]
            if self._snapshots:
                self._learnt_count, self.adapter = (
                    self._snapshots[-1][0],
                    self._copy(self._snapshots[-1][1]),
                )
            else:
                self._learnt_count, self.adapter = (
                    0,
                    self._method.adapter(self._base, self._method.options),
                )
        for seen, lesson in self.observed(lessons[self._learnt_count :]):
            self.adapter.learn(seen, lesson)
            self._learnt_count, self._uncached = self._learnt_count + 1, self._uncached + 1
            if self._learnt_count > len(lessons) - 2 * SNAPSHOT_EVERY:
                self.remember(lesson, seen)
                if self._learnt_count % SNAPSHOT_EVERY == 0:
                    snapshot = self._learnt_count, self._copy(self.adapter)
                    self._snapshots = [*self._snapshots[-1:], snapshot]
