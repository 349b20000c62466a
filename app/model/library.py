"""A profile's lessons, to look through, relabel and forget."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence

from adaptation.lesson import Lesson
from adaptation.methods.lines.lessons import WORDS
from app.model.editor import CellEditor
from recognizer.writing.sample import checked_text

_State = tuple[list[Lesson], dict[str, bool], list[str]]  # lessons, which are in use, and words


class LessonLibrary:
    """The logic of My handwriting: lessons by label, and changes to them with undo."""

    def __init__(self, editor: CellEditor, changed: Callable[[], None] = lambda: None) -> None:
        self._editor, self.changed = editor, changed
        self.by_label: dict[str, list[Lesson]] = {}  # newest first
        self.written_words: list[Lesson] = []  # by the alphabet
        self.words: list[str] = []  # that the writer has added to the dictionary
        self.holds_text = False  # whether some lessons still have their order or their words
        self.ready = False
        self._in_use: dict[str, bool] = {}
        self._done: list[tuple[Sequence[Lesson], Sequence[Lesson]]] = []
        self._load()

    def in_use(self, lesson: Lesson) -> bool | None:
        """None if the method cannot say, or if the lesson is for pages or another script."""
        return self._in_use.get(lesson.id)

    def _load(self) -> None:
        cell_reader = self._editor.cell_reader

        def show(state: _State) -> None:
            lessons, self._in_use, self.words = state
            self.holds_text = any(x.word or not x.unordered for x in lessons)
            groups = defaultdict(list)
            for lesson in lessons:
                if lesson.script != WORDS:
                    groups[lesson.label].append(lesson)
            words = (lesson for lesson in lessons if lesson.script == WORDS)
            self.written_words = sorted(words, key=lambda x: (x.label.casefold(), x.id))
            order = sorted(groups, key=lambda c: (not c.isalpha(), c.casefold(), c.swapcase()))
            self.by_label, self.ready = {label: groups[label] for label in order}, True
            self.changed()

        def load() -> _State:
            used, own = cell_reader.learner.adapter.in_use(), cell_reader.learner.lessons
            in_use = {} if used is None else {lesson.id: lesson.id in used for lesson in own}
            return cell_reader.journal.lessons()[::-1], in_use, cell_reader.journal.words()

        self._editor.run(load, show)

    def _replace(self, old: Sequence[Lesson], new: Sequence[Lesson]) -> None:
        self._editor.revise(new, old)
        self._load()

    def _edit(self, old: Sequence[Lesson], new: Sequence[Lesson]) -> None:
        if old:
            self._done.append((old, new))
            self._replace(old, new)

    def forget(self, lessons: Sequence[Lesson]) -> None:
        self._edit(list(lessons), [])

    def relabel(self, lessons: Sequence[Lesson], label: str) -> None:
        label = checked_text(label, "a label")
        self._edit(list(lessons), [lesson.relabelled(label) for lesson in lessons])

    def remove_words(self, words: Sequence[str]) -> None:
        self._editor.change_words(removed=words)
        self._load()

    def strip(self) -> None:
        """Takes the order and the words off every lesson, for good."""
        editor, journal = self._editor, self._editor.cell_reader.journal

        def job() -> None:
            journal.flush()
            journal.check()
            journal.profile.strip()

        self._done.clear()
        editor.detach(lambda _: True)
        editor.run(job)
        editor.reload()
        self._load()

    @property
    def can_undo(self) -> bool:
        return bool(self._done)

    def undo(self) -> None:
        if self._done:
            old, new = self._done.pop()
            self._replace(new, old)
