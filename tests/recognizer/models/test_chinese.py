import subprocess
import sys

import numpy as np
import pytest

import assets
from adaptation import Reader
from app.model.input.gestures import is_scratch
from benchmarks.chinese import (
    CHANGES,
    after_one_sample,
    carried_over,
    glyphs_of,
    held_out_fonts,
    simplified,
    top_1_and_10,
)
from profiles import ProfileStore
from recognizer import Ink
from recognizer.features.direction_maps import DIRECTIONS, direction_maps
from recognizer.features.trajectory import Paths
from recognizer.models.chinese import ChineseModel
from recognizer.scripts.chinese import CHINESE_SCRIPT
from recognizer.scripts.hanzi import common_traditional, gb2312
from recognizer.training.chinese.fonts import fonts_in
from recognizer.training.chinese.hand import written
from recognizer.training.chinese.templates import plans
from recognizer.training.chinese.train import train
from recognizer.training.loop import Recipe
from recognizer.training.pens import characters_of
from recognizer.writing.sample import Sample
from tests.corpus import corpus, data_file
from tests.letters import HANZI, STROKES, hanzi, letter, line


def test_the_labels_cover_chinese_text_in_a_small_file():
    labels = set(ChineseModel().labels)
    assert labels >= {*gb2312(), *"臺灣國語體學", *"09AZaz，。、？！：；“”（）《》"}
    assert len(labels & set(common_traditional())) > 5200
    assert (assets.shipped_model("chinese.onnx")).stat().st_size < 20e6


@pytest.mark.parametrize(("name", "floors"), [("tegaki-test", (95, 99)), ("mcyph-dev", (89, 99))])
def test_accuracy_with_no_prior(name, floors):
    assert (np.array(top_1_and_10(simplified(corpus(name)))) >= floors).all()


@pytest.mark.parametrize("change", list(CHANGES)[1:])
def test_order_direction_and_joining_matter_little(change):
    samples = simplified(corpus("mcyph-dev"))[::5]
    assert top_1_and_10(samples, change)[0] > top_1_and_10(samples)[0] - 10


def test_one_sample_a_character_is_enough():
    assert min(after_one_sample(simplified(corpus("tegaki-test"))).values()) >= 95


def test_running_forms_that_were_held_out_are_read():
    corpus("makemeahanzi-templates")
    figures = {name: own for name, _, own in held_out_fonts(ChineseModel())}
    assert min(top_1 for top_1, _ in figures["zhi-mang-xing.woff"]) > 75


def test_lessons_carry_over_to_other_characters():
    corpus("makemeahanzi-templates")
    (font,) = [x for x in fonts_in([data_file("fonts")]) if x.face.file.startswith("liu")]
    labels, _, inks = glyphs_of(font, sorted(font.held_out))
    _, before, after = carried_over(inks, labels)
    assert after > before


def test_the_maps_hold_no_order_and_no_unit():
    def ink_maps(strokes):
        return direction_maps(Paths.of([strokes]))[0, ..., :DIRECTIONS]

    usual = ink_maps(HANZI["王"])
    assert usual.sum() > 50
    assert np.allclose(ink_maps([s * 1e4 + 7 for s in HANZI["王"][::-1]]), usual, atol=1e-3)
    backwards = ink_maps([stroke[::-1] for stroke in HANZI["王"]])
    opposite = np.roll(backwards.sum(axis=(0, 1)), DIRECTIONS // 2)
    assert np.allclose(opposite, usual.sum(axis=(0, 1)), rtol=0.05, atol=0.1)


@pytest.mark.parametrize("strokes", [[[[5, 5]]], [[[0, 0]], [[9, 0]]], [[[0, 0], [9, 9]] * 5000]])
def test_any_ink_gets_a_reading(strokes):
    assert Reader("chinese").read(Ink(strokes)).candidates[0].confidence > 0


def test_digits_letters_and_punctuation_mix_in():
    reader = Reader("chinese")
    inks = [hanzi("中"), letter("4"), letter("A"), hanzi("。")]
    assert [reader.read(ink).text for ink in inks] == list("中4A。")


def test_a_word_settles_a_doubtful_character():
    between = Ink([line(50, 18, 46, 48, 35, 69, 15, 85), line(44, 24, 63, 66, 86, 84)])
    reader = Reader("chinese")

    def odds(reading):
        confidences = {c.label: c.confidence for c in reading.candidates}
        return confidences["人"] / confidences["入"]

    word = reader.read_word([hanzi("大"), between])
    assert word.text == "大人"
    assert odds(word.characters[1]) > 1.3 * odds(reader.read(between))
    assert 0.9 < sum(c.confidence for c in word.characters[1].candidates) <= 1 + 1e-6


def test_one_profile_learns_both_scripts_and_keeps_them_apart():
    profile = ProfileStore().open("Ada")
    chinese, latin = profile.reader("chinese"), profile.reader()
    chinese.correct(chinese.read(hanzi("王")), "玊")  # not among the model's labels
    latin.correct(latin.read(letter("→")), "→")
    similar = Ink([stroke * (0.95, 1.05) for stroke in HANZI["王"]], hanzi("王").box)
    again = ProfileStore().open("Ada")
    assert again.reader("chinese").read(similar).text == "玊"
    assert again.reader("chinese").read(hanzi("山")).text == "山"
    assert again.reader().read(letter("→")).text == "→"
    assert "玊" not in again.reader().learner.adapter.labels


def test_joined_up_writing_is_not_taken_for_a_scratch():
    def scratches(strokes):
        points = np.concatenate([stroke[:, :2] for stroke in strokes])
        return is_scratch(80 * points / np.ptp(points, axis=0).max(), False, CHINESE_SCRIPT)

    assert np.mean([scratches(sample.ink.strokes) for sample in corpus("mcyph-dev")[::3]]) < 0.005
    assert scratches([line(*[(10 + 70 * (i % 2), 30 + 4 * i) for i in range(12)])])


def test_the_simulated_hand_joins_strokes_and_stays_legible():
    characters = list(characters_of(written([plans(hanzi("王"))] * 60, np.random.default_rng(0))))
    assert {1, 4} <= set(map(len, characters))
    reader = Reader("chinese")
    assert np.mean([reader.read(Ink(strokes)).text == "王" for strokes in characters]) > 0.6


def test_a_brief_training_gives_a_model_that_loads_and_reads(tmp_path):
    samples = [Sample(hanzi(c), c) for c in "中文王山"] + [Sample(Ink(STROKES["o"]), "o")]
    train(samples, Recipe(epochs=12, batch_size=24, pace=0.5), tmp_path, lambda *_: None)
    model = ChineseModel(folder=tmp_path)
    assert set(model.labels) == set("中文王山o。")
    seen = model.observe([hanzi(c) for c in "中文王山"])
    assert [model.labels[o.scores.argmax()] for o in seen] == list("中文王山")


def test_models_and_image_libraries_load_only_when_used():
    program = """
import sys
from adaptation import Reader
from recognizer import Ink
from recognizer.models import base
import app.cli.main, app.qt.panel.window
Reader().read(Ink([[[0, 0], [0, 9]]]))
assert base.session_of.cache_info().currsize == 1
Reader("chinese").read(Ink([[[0, 0], [9, 0]]]))
print(*{"cv2", "PIL", "pypdfium2", "torch", "sklearn"} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == ""
