import shutil

import numpy as np
import pytest

import assets
from adaptation import Reader
from benchmarks.japanese import samples_of, top_1_and_10, twins_read
from profiles import ProfileStore
from recognizer import Ink
from recognizer.models.chinese import ChineseModel
from recognizer.models.japanese import JapaneseModel
from recognizer.scripts.hanzi import jis_kanji
from recognizer.scripts.kana import KANA
from tests.corpus import corpus
from tests.letters import HANZI, hanzi, letter


def scaled(label, scale, drop=0, boxed=True):
    strokes = [(s[:, :2] - 50) * scale + (50, 50 + drop) for s in HANZI[label]]
    return Ink(strokes, hanzi(label).box if boxed else None)


def test_the_labels_cover_japanese_text_and_leave_chinese_alone():
    labels = JapaneseModel().labels
    assert len(labels) == len(set(labels))
    assert set(labels) >= {*jis_kanji(), *KANA, *"ー々〆〇。、「」『』・〜…！？（）09AZaz"}
    assert not {*"汉语艺"} & set(labels)
    assert not {*KANA, *"働込「"} & set(ChineseModel().labels)


@pytest.mark.parametrize(
    ("name", "floor"), [("tegaki-test", 95), ("mcyph-dev", 90), ("omniglot-hiragana-test", 90)]
)
def test_accuracy_with_no_prior(name, floor):
    corpus(name)
    assert top_1_and_10(samples_of(name))[0] >= floor


def test_kana_kanji_digits_and_punctuation_mix():
    reader, inks = Reader("japanese"), [*map(hanzi, "山のプ。"), letter("4"), letter("A")]
    assert [reader.read(ink).text for ink in inks] == list("山のプ。4A")


def test_size_in_the_box_tells_a_small_kana():
    reader = Reader("japanese")
    assert reader.read(hanzi("つ")).text == "つ"
    assert reader.read(scaled("つ", 0.5, drop=15)).text == "っ"
    assert reader.read(scaled("つ", 0.5, boxed=False)).text == "つ"


@pytest.mark.parametrize(("scale", "boxed"), [(0.55, True), (40, False), (0.01, False)])
def test_size_beside_its_neighbours_tells_it_too(scale, boxed):
    def read(own):
        inks = [scaled(c, scale * (own if c == "つ" else 1), 0, boxed) for c in "のつの"]
        return Reader("japanese").read_word(inks).text

    assert (read(1), read(0.5)) == ("のつの", "のっの")


@pytest.mark.parametrize(
    ("written", "meant"), [("人口", "人口"), ("プ口", "プロ"), ("一人", "一人"), ("プ一", "プー")]
)
def test_neighbours_settle_the_twins(written, meant):
    assert Reader("japanese").read_word(map(hanzi, written)).text == meant


def test_twins_are_read_in_sentences():
    corpus("animcjk-kana-templates")
    alone, in_sentences = twins_read(hands=1)
    assert in_sentences >= 95 > alone


def test_a_correction_is_learnt_kept_and_does_not_swallow_its_twin():
    reader = ProfileStore().open("Ada").reader("japanese")
    largish = scaled("つ", 0.8)
    assert reader.read(largish).text == "つ"
    reader.correct(reader.read(largish), "っ")
    reader.correct(reader.read(scaled("口", 0.9)), "ロ")
    again = ProfileStore().open("Ada").reader("japanese")
    assert again.read(scaled("つ", 0.78)).text == "っ"
    assert again.read(scaled("つ", 1.15)).text == "つ"
    assert again.read(scaled("口", 0.92)).text == "ロ"
    assert again.read_word(map(hanzi, "人口")).text == "人口"
    assert ProfileStore().open("Ada").reader("chinese").read(scaled("口", 0.9)).text == "口"


@pytest.mark.parametrize("strokes", [[[[5, 5]]], [[[0, 0]], [[9, 0]]], [[[0, 0], [9, 9]] * 500]])
def test_any_ink_gets_a_reading(strokes):
    word = Reader("japanese").read_word([Ink(strokes)] * 3)
    assert all(np.isfinite(c.confidence) for own in word.characters for c in own.candidates)


def test_a_network_that_was_trained_without_kana_is_refused(tmp_path):
    shutil.copy(assets.shipped_model("chinese.onnx"), tmp_path)
    (tmp_path / "chinese-labels.txt").write_text("中文\n", encoding="utf-8")
    with pytest.raises(ValueError, match="trained without kana"):
        JapaneseModel(folder=tmp_path)
