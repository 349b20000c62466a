"""The letters of a printed word are lessons for the boxes too. The reverse was of no help."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence

from adaptation.engine.learner import Learner
from adaptation.lesson import Kind, Lesson
from adaptation.methods.lines.lessons import at_origin, digest
from adaptation.methods.lines.reading import LineWord
from recognizer.writing.ink import Ink

ENOUGH = 4  # samples of a character, after which the boxes take none from words


def letter_ids(lesson: Lesson) -> list[str]:
    """Of the lessons that may have been cut from a word lesson, one for each character."""
    return [digest(f"{lesson.id} {place}".encode()) for place in range(len(lesson.label))]


def _printed_letters(word: LineWord, label: str) -> list[Ink]:
    """Empty, unless the pen was lifted after every letter."""
    inks = [ink for ink in word.letter_inks(label) if ink]
    whole_strokes = sum(len(ink.strokes) for ink in inks) == len(word.ink.strokes)
    return inks if len(inks) == len(label) and whole_strokes else []


def share_letters(
    boxes: Learner,
    added: Sequence[Lesson],
    removed: Sequence[Lesson],
    read: Callable[[Ink], LineWord],
) -> None:
    """Makes the character lessons follow a change of the word lessons.

    A letter counts only as confirmed, since it may have been cut out wrongly.
    """
    gone = {identity for x in removed for identity in letter_ids(x)} & {x.id for x in boxes.lessons}
    samples = Counter(x.label for x in boxes.lessons if x.id not in gone)
    letters = []

    def is_wanted(character: str) -> bool:
        return (
            character.isalnum() and character in boxes.base.labels and samples[character] < ENOUGH
        )

    for word in added:
        if isinstance(word.ink, Ink) and any(map(is_wanted, word.label)):
            inks = _printed_letters(read(word.ink), word.label)
            for ink, c, identity in zip(inks, word.label, letter_ids(word), strict=False):
                if is_wanted(c):
                    samples[c] += 1
                    letters.append(
                        Lesson(at_origin(ink), c, c, Kind.CONFIRMED, time=0.0, id=identity)
                    )
    if letters or gone:
        boxes.revise(sorted(letters, key=lambda letter: letter.id), gone)
