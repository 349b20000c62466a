from dataclasses import replace

import pytest

from adaptation import Reader
from adaptation.lesson import Kind
from adaptation.methods.lines import hand, learner, tuning
from adaptation.methods.lines.learner import LineLearner
from adaptation.methods.lines.lessons import correction_lessons, word_lesson
from recognizer import Ink
from tests.line_ink import line_errors, lines_of_writer, printed

CAT = printed("the cat ate")


def told(lessons):
    return sorted((lesson.label, lesson.kind) for lesson in lessons)


def test_twenty_lines_teach_a_hand():
    reader, samples = Reader(), lines_of_writer(14)
    before = line_errors(reader.read_line, samples[20:])
    for line, sample in [(reader.read_line(s.ink), s) for s in samples[:20]]:
        reader.correct(line, sample.label)
    assert line_errors(reader.read_line, samples[20:]) < 0.7 * before


def test_a_corrected_word_reads_right_at_once_wherever_it_moves():
    reader = Reader()
    reader.correct(reader.read_line(CAT).words[1], "→ dog")
    assert not reader.lines.tuning_due()
    assert reader.read_line(CAT).text == "the → dog ate"
    assert reader.read_line(Ink(s * 3 + 50 for s in printed("cat").strokes)).text == "→ dog"
    assert reader.read_line(printed("cat"), "upper").text == "CAT"


def test_a_name_that_was_corrected_once_is_read_when_it_is_written_again():
    reader, again = Reader(), printed("thelat", seed=2)
    assert reader.read_line(again).text != "thelat"
    reader.correct(reader.read_line(printed("the lat", seed=1)), "thelat")
    assert reader.read_line(again).text == "thelat"
    added = LineLearner()
    added.set_words(["thelat"])
    assert added.read(again).text == "thelat"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("the cot ate", [("ate", "confirmed"), ("cot", "corrected"), ("the", "confirmed")]),
        ("thecat ate", [("ate", "confirmed"), ("thecat", "corrected")]),
        ("the c at ate", [("ate", "confirmed"), ("c at", "corrected"), ("the", "confirmed")]),
    ],
)
def test_a_corrected_line_is_a_lesson_a_word(text, expected, brief_tuning):
    reader = Reader()
    reader.correct(reader.read_line(CAT), text)
    assert told(reader.lines.lessons) == expected
    assert reader.read_line(CAT).text == text


@pytest.mark.parametrize("text", ["the ate", "the big cat ate", "ate cat the", "cat"])
def test_any_correction_of_a_line_is_read_back(text, brief_tuning):
    reader = Reader()
    reader.correct(reader.read_line(CAT), text)
    assert reader.read_line(CAT).text == text


def test_a_later_correction_replaces_an_earlier_and_can_be_taken_back():
    lines = LineLearner()
    lines.learn(correction_lessons(lines.read(CAT).words[1], "cot"))
    added, replaced = lines.revision(correction_lessons(lines.read(CAT).words[1], "cut"))
    lines.revise(added, {x.id for x in replaced})
    assert (told(lines.lessons), lines.read(CAT).text) == ([("cut", "corrected")], "the cut ate")
    lines.revise(replaced, {x.id for x in added})
    assert lines.read(CAT).text == "the cot ate"


def test_a_confirmation_never_replaces_a_correction_and_a_pause_learns_nothing():
    reader = Reader()
    line = reader.read_line(printed("cat"))
    reader.correct(line, "cot")
    reader.confirm(line)
    reader.paused = True
    reader.correct(line, "cut")
    assert told(reader.lines.lessons) == [("cot", "corrected")]


def test_confirmations_are_listed_words_only_and_few_of_each(monkeypatch):
    lines = LineLearner()
    for seed, label in enumerate(["4272", "Qorvat", "kim@mail.com", "cat", *["The"] * 5, "the,"]):
        lines.learn([word_lesson(printed("the", seed), label, label, Kind.CONFIRMED)])
    assert [x.label for x in lines.lessons] == ["cat", *["The"] * learner.MOST_OF_A_WORD]
    monkeypatch.setattr(learner, "MOST_CONFIRMED", len(lines.lessons))
    assert not lines.learn([word_lesson(printed("tea"), "tea", "tea", Kind.CONFIRMED)])


def test_a_reading_depends_on_the_set_of_lessons_alone(brief_tuning):
    texts, probe = ("the cat", "little tea", "hello all"), printed("coal hole", seed=5)
    one, other = LineLearner(), LineLearner()
    untaught = one.read(probe).candidates
    for text in texts:
        one.teach([(printed(text), text)])
        one.read(probe)
    other.follow(one.lessons[::-1])
    assert one.read(probe).candidates == other.read(probe).candidates != untaught
    one.revise([], {x.id for x in one.lessons})
    assert one.read(probe).candidates == untaught


def test_the_cost_of_tuning_is_bounded(monkeypatch):
    lesson, steps = word_lesson(printed("hello"), "hello", "hallo", Kind.CORRECTED), []
    lines = LineLearner()
    lines.follow(replace(lesson, id=str(n), time=float(n)) for n in range(10_000))
    job = lines.tuning_due()
    assert {x.time for x in job.lessons} == set(range(10_000 - hand.MOST_OF_A_KIND, 10_000))
    monkeypatch.setattr(tuning, "_gradients", lambda weights, *_: steps.append(1) or weights)
    job.run()
    assert len(steps) == tuning.MOST_STEPS


def test_printed_letters_teach_the_boxes_until_their_word_is_forgotten():
    reader = Reader()
    reader.confirm(reader.read_line(printed("little")))
    assert told(reader.learner.lessons) == [(c, "confirmed") for c in "eilltt"]
    reader.lines.revise([], {x.id for x in reader.lines.lessons})
    assert reader.learner.lessons == []


def test_joined_letters_do_not():
    reader, strokes = Reader(), printed("cool").strokes
    reader.correct(reader.read_line(Ink([[point for s in strokes for point in s]])), "cool")
    assert (len(reader.lines.lessons), reader.learner.lessons) == (1, [])
