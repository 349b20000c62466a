"""Learning with the panel's own rules for what it confirms and keeps, and what it marks."""

from dataclasses import dataclass

import numpy as np

from adaptation import Reader
from app.model.draft import Cell
from benchmarks.panel_input import new_editor
from benchmarks.tables import DATA, corpus, put_table
from recognizer import Ink
from recognizer.writing.sample import by_label, by_writer
from tests.letters import BOX, in_box

ROUNDS = 5
WORDS = 60  # in each of a writer's passages
UNNOTICED = 0.3


@dataclass(frozen=True)
class Outcome:
    wrong: bool
    marked: bool = False


def rounds_of(samples, rng):
    """Each round as single characters, in the panel's box."""
    inks = by_label(samples)
    return [
        [[(c, Ink(in_box(inks[c][n].ink), BOX))] for c in rng.permutation(list(inks)).tolist()]
        for n in range(ROUNDS)
    ]


def passages_of(samples, rng):
    """Passage n uses each character's n-th sample, so it has no ink from an earlier passage."""
    inks, text = by_label(samples), (DATA / "english/prose-1998.txt").read_text(encoding="utf-8")
    words = "".join(c if c in inks else " " for c in text).split()
    starts = rng.integers(len(words) - WORDS, size=ROUNDS)
    return [
        [[(c, Ink(in_box(inks[c][n].ink), BOX)) for c in word] for word in words[start:][:WORDS]]
        for n, start in enumerate(starts)
    ]


def through_reader(stages, unnoticed, rng, dictionary):
    """Every character that is left alone is confirmed and kept, in order."""
    reader = Reader()
    for words in stages:
        outcomes = []
        for word in words:
            inks = [ink for _, ink in word]
            readings = reader.read_word(inks).characters if dictionary else map(reader.read, inks)
            for (label, _), reading in zip(word, list(readings), strict=True):
                outcomes.append(Outcome(reading.text != label))
                if reading.text != label and rng.random() >= unnoticed:
                    reader.correct(reading, label)
                else:
                    reader.confirm(reading)
        yield outcomes


def through_panel(stages, unnoticed, rng, dictionary, learns=True):
    """The writer taps only to correct, and the profile is opened again after each stage."""
    with new_editor(dictionary=dictionary) as editor:
        editor.set_private(not learns)
        for words in stages:
            outcomes = []
            for word in words:
                editor.restore([Cell(ink) for _, ink in word])
                read = [editor.shown[cell.serial] for cell in editor.draft.cells]
                for index, ((label, _), shown) in enumerate(zip(word, read, strict=True)):
                    outcomes.append(Outcome(shown.label != label, shown.doubtful))
                    if shown.label != label and rng.random() >= unnoticed:
                        editor.select(index)
                        editor.choose(label)
                editor.accept(lambda text: None)
            editor.reload()
            yield outcomes


def play(samples, through, words=False, unnoticed=0.0, **options):
    """For each stage, the outcomes of all the writers."""
    stages = [[] for _ in range(ROUNDS)]
    for number, own in enumerate(by_writer(samples).values()):
        rng = np.random.default_rng(number)
        written = (passages_of if words else rounds_of)(own, rng)
        for stage, outcomes in zip(
            stages, through(written, unnoticed, rng, words, **options), strict=True
        ):
            stage += outcomes
    return stages


def error(outcomes):
    return 100 * np.mean([outcome.wrong for outcome in outcomes])


def marked_shares(outcomes):
    """Of the errors, and of the right readings."""
    return [
        100 * np.mean([o.marked for o in outcomes if o.wrong == side]) for side in (True, False)
    ]


def run():
    samples, curves, marks = corpus("digilets-dev"), [], []
    for title, words, unnoticed in (
        ("single characters", False, 0),
        (f"– {UNNOTICED:.0%} of errors unnoticed", False, UNNOTICED),
        ("words", True, 0),
    ):
        reader, panel = (
            play(samples, way, words, unnoticed) for way in (through_reader, through_panel)
        )
        curves += [[f"{title}: `Reader`", *map(error, reader)], ["– the panel", *map(error, panel)]]
        if not unnoticed:
            untaught = play(samples, through_panel, words, learns=False)
            for name, stages in ("untaught", untaught), ("in stages 3 to 5", panel[2:]):
                outcomes = [outcome for stage in stages for outcome in stage]
                marks.append([f"{title}, {name}", error(outcomes), *marked_shares(outcomes)])
    put_table("panel learning", ["character error %, stage", *"12345"], curves)
    put_table("panel marks", ["%", "error", "errors marked", "right readings marked"], marks)
