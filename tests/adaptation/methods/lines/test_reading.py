import subprocess
import sys

import numpy as np
import pytest

from adaptation import Reader
from adaptation.methods.lines.learner import LineLearner
from recognizer import Ink
from tests.corpus import ROOT
from tests.line_ink import printed, real_lines


def test_a_line_has_words_with_their_own_ink():
    ink = printed("the little cat")
    line = Reader().read_line(ink)
    assert line.text == line.candidates[0].label == "the little cat"
    assert [word.text for word in line.words] == ["the", "little", "cat"]
    assert [word.strokes for word in line.words] == [
        (0, 1, 2, 3),
        (*range(4, 13),),
        (13, 14, 15, 16),
    ]
    assert line.words[0].ink == printed("the")
    left, _, width, _ = line.words[0].rectangle
    assert left == 0 < width < line.words[1].rectangle[0]


def test_on_real_lines_every_point_is_in_one_word_and_candidates_are_probabilities():
    learner = LineLearner()
    for sample in real_lines("unipen-lines-dev")[::30]:
        line = learner.read(sample.ink)
        points = np.sort(np.concatenate([word.points for word in line.words]))
        assert np.array_equal(points, np.arange(sum(map(len, sample.ink.strokes))))
        for reading in line, *line.words:
            confidences = [candidate.confidence for candidate in reading.candidates]
            assert confidences == sorted(confidences, reverse=True)
            assert 0 < sum(confidences) < 1.001


def test_ink_can_be_read_as_one_word():
    learner, ink = LineLearner(), printed("to ol")
    assert len(learner.read(printed("the cat")).words) == 2
    assert [word.text for word in learner.read(ink, one_word=True).words] == ["tool"]


def test_a_word_is_cut_into_its_letters():
    (word,) = LineLearner().read(printed("title")).words
    assert [len(ink.strokes) for ink in word.letter_inks()] == [2, 2, 2, 1, 1]
    assert [own[0].label for own in word.letter_candidates(3)] == list("title")


def test_joined_letters_are_cut_near_where_the_collection_marks_them():
    learner, shares = LineLearner(), []  # only the train words have their letters marked
    cursive = [
        s for s in real_lines("unipen-words-train") if len(s.characters) > len(s.ink.strokes)
    ]
    for sample in cursive[:: 1 + len(cursive) // 60]:
        if "".join(c for c, _ in sample.characters) == sample.label:
            x = np.concatenate(sample.ink.strokes)[:, 0]
            inks = learner.read(sample.ink, one_word=True).words[0].letter_inks(sample.label)
            for ink, (_, ((first, last), *_)) in zip(inks, sample.characters, strict=True):
                own = x[first : last + 1]
                shares.append(ink and own.min() <= np.vstack(ink.strokes)[:, 0].mean() <= own.max())
    assert np.mean(list(map(bool, shares))) > 0.85


def test_a_very_long_line_is_read_whole():
    text = " ".join(["the little cat ate all the tea"] * 14)
    assert Reader().read_line(printed(text)).text == text


@pytest.mark.parametrize("strokes", [[[[1, 1]]], [[[0, 0], [1e12, 0]]], [[[0, 0]], [[0, 9]]]])
def test_any_ink_gets_a_reading_that_can_be_corrected(strokes):
    reader = Reader()
    reader.correct(reader.read_line(Ink(strokes)), "quite a long text")
    assert reader.read_line(Ink(strokes)).text == "quite a long text"


def test_bad_input_is_named():
    reader, ink = Reader(), printed("the")
    for call, cause in {
        lambda: reader.read_line([[0, 0]]): "expected an Ink",
        lambda: reader.read_line(ink, "hex"): "unknown field",
        lambda: reader.read_line(ink, before=None): "must be text",
        lambda: reader.correct(reader.read_line(ink), " "): "only spaces",
        lambda: reader.correct(reader.read_line(ink).words[0], ""): "cannot be empty",
        lambda: Reader("chinese").read_line(ink): "a character at a time",
    }.items():
        with pytest.raises(ValueError, match=cause):
            call()


def test_the_model_loads_on_first_use_and_learning_needs_no_torch():
    program = """
import sys
sys.modules["torch"] = sys.modules["onnx"] = None
from adaptation import Reader
from recognizer import Ink
from recognizer.models.line.model import line_model
reader = Reader()
reader.read(Ink([[[0, 0], [0, 9]]]))
assert line_model.cache_info().currsize == 0
for n in range(1, 6):
    reader.correct(reader.read_line(Ink([[[0, 0], [n, 9], [9, 0]]])), "v")
assert reader.lines.tuning_due()
reader.read_line(Ink([[[0, 0], [0, 9]]]))
assert not reader.lines.tuning_due()
"""
    subprocess.run([sys.executable, "-c", program], cwd=ROOT, check=True)
