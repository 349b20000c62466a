"""The shipped line model, on ink that it was not trained on."""

import numpy as np
import pytest

import assets
from adaptation import Reader
from adaptation.evaluation.line_scores import figures
from adaptation.evaluation.lines import LineSetup, lines
from recognizer import Ink
from recognizer.models.line.tokens import can_write, from_tokens, to_tokens
from tests.line_ink import line_errors, printed, real_lines, scribble

COMING = {
    "it": "àèéìòù",
    "nl": "ëïéö",
    "pl": "ąćęłńóśźż",
    "cs": "áčďéěíňóřšťúůýž",
    "da, nb": "æøå",
    "tr": "çğıöşü",
    "ro": "ăâîșț",
    "hu": "áéíóöőúüű",
    "ca": "àçèéíïòóúü·",
}


@pytest.mark.parametrize("letters", COMING.values(), ids=COMING)
def test_the_tokens_spell_the_letters_of_further_languages(letters):
    both = letters + letters.upper() + "İ"
    assert can_write(both)
    assert from_tokens(to_tokens(both), letters) == both


def test_the_files_are_small_enough():
    megabytes = {f.name: f.stat().st_size / 1e6 for f in (assets.FOLDER / "default").iterdir()}
    assert megabytes["line.onnx"] < 10
    assert megabytes["trigrams-en.npz"] + megabytes["word-kinds-en.npz"] < 15


@pytest.mark.parametrize(
    ("name", "step", "most"),
    [("unipen-words-dev", 15, 6), ("unipen-lines-dev", 10, 7), ("imadoc-dev", 15, 1.6)],
)
def test_real_writing_is_read_with_honest_confidences(name, step, most):
    found = figures("", list(lines(real_lines(name)[::step], LineSetup())))
    assert found.character_error < most
    assert found.calibration_error < 6
    assert found.unread < 1


def slanted(stroke):
    return stroke[:, :2] @ [[1, 0.12], [-0.35, 1]] * 1e-4


def by_mouse(stroke):
    return np.round(stroke[[*range(0, len(stroke), 2), -1], :2] / 30)


@pytest.mark.parametrize("change", [slanted, by_mouse])
def test_slant_unit_and_a_coarse_device_cost_little(change):
    read, samples = Reader().read_line, real_lines("imadoc-dev")[::50]
    assert line_errors(lambda ink: read(Ink(map(change, ink.strokes))), samples) < 0.03


def test_dots_and_bars_may_come_last():
    strokes = printed("little title").strokes
    late = sorted(strokes, key=lambda stroke: np.ptp(stroke[:, 1]) == 0)
    assert Reader().read_line(Ink(late)).text == "little title"


def test_a_scribble_and_a_drawing_are_unread():
    reader, turn = Reader(), np.linspace(0, 6.3, 40)
    ring = np.column_stack([np.cos(turn), np.sin(turn)])
    face = ring, ring / 10 - (0.4, 0.3), ring / 10 + (0.4, -0.3), ring[3:17] * 0.6
    assert [word.unread for word in reader.read_line(Ink(face)).words] == [True]
    hello, rest = reader.read_line(Ink([*printed("hello").strokes, scribble(170)])).words
    assert (hello.text, hello.doubtful, rest.unread, rest.doubtful) == ("hello", False, True, True)
