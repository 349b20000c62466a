"""Chinese and Japanese in the panel's logic: forms, further candidates, and long texts."""

import numpy as np
import pytest

from adaptation import Reader
from app.model.editor import CellEditor
from app.model.lookup import CharacterFinder, HintFollower
from app.model.stretches import stretches
from profiles import ProfileStore
from profiles.folder import ProfileFolder
from recognizer import Ink
from recognizer.language.chinese import ChineseDecoder, in_simplified, in_traditional
from recognizer.language.own_words import OwnWords
from tests.app.model.inline import InlineWorker, write
from tests.letters import HANZI, hanzi


@pytest.fixture
def chinese():
    editor = CellEditor(ProfileFolder().open("Writer"), InlineWorker())
    editor.prefer(script="chinese")
    return editor


def finder(editor, offered=()):
    return CharacterFinder(lambda: editor.cell_reader.learner, hanzi("王"), offered)


def listed(editor, query="", **how):
    return [c.label for c in finder(editor).find(query, **how).candidates]


@pytest.mark.parametrize(
    ("forms", "kept", "gone"),
    [
        ("both", "艺据藝據后後", ""),
        ("simplified", "艺据后乾", "藝據們"),
        ("traditional", "藝據后後", "艺们这"),
    ],
)
def test_the_person_chooses_their_forms(chinese, forms, kept, gone):
    chinese.prefer(forms=forms)
    labels = set(listed(chinese, count=10_000))
    assert labels >= {*kept, *"中。A"} and not labels & set(gone)
    learner = ProfileStore().open("Writer").reader("chinese").learner
    candidates = learner.reading(learner.observe([hanzi("王")])[0], count=10_000).candidates
    assert {c.label for c in candidates} == labels


def test_a_character_outside_those_forms_can_still_be_found_and_taught(chinese):
    chinese.prefer(forms="simplified")
    assert "藝" in listed(chinese, "yi4", count=500)
    write(chinese, [hanzi("王")])
    chinese.choose("藝")
    write(chinese, [hanzi("王")], start=2)
    assert chinese.text == "藝 藝"
    while chinese.draft.can_undo:
        chinese.undo()
    assert "藝" not in listed(chinese, count=10_000)


@pytest.mark.parametrize(("before", "meant"), [("这", "艺"), ("這", "藝")])
def test_with_both_a_character_follows_the_forms_of_its_text(before, meant):
    labels = (*"这這中艺藝", *"ABCDEFGHIJ")
    rows = np.full((3, len(labels)), 1e-9)
    rows[0, labels.index(before)] = rows[1, 2] = 1
    rows[2, 3:5] = (0.2, 0.8) if meant == "艺" else (0.8, 0.2)
    best = ChineseDecoder(labels).decode(rows, OwnWords()).alternatives[0][0]
    assert labels[best[2]] == meant


def test_more_lists_the_next_fifty_in_order(chinese):
    ranked = [c.label for c in Reader("chinese").read(hanzi("王")).candidates]
    found = finder(chinese, ranked[:5]).find("")
    assert len(found.candidates) == 50 and found.has_more
    assert [c.label for c in found.candidates[:15]] == ranked[5:]


def test_a_reading_finds_characters_and_the_ink_orders_them(chinese):
    found = finder(chinese).find("wang")
    assert found.candidates[0].label == "王"
    assert {"往", "忘", "网"} <= {c.label for c in found.candidates}
    assert found.readings["忘"][0] == "wàng"


def test_the_likely_next_characters_follow_the_end_of_the_text(chinese):
    follower = HintFollower(chinese)
    write(chinese, map(hanzi, "大中"))
    assert follower.hints.next[0] == "国" and follower.hints.readings["中"][0] == "zhōng"
    chinese.prefer(forms="traditional")
    assert follower.hints.next[0] == "國" and all(map(in_traditional, follower.hints.next))
    chinese.prefer(forms="simplified")
    for character in "华人民共":
        chinese.put(character)
    assert follower.hints.next[0] in "和同" and all(map(in_simplified, follower.hints.next))
    chinese.select(0)
    assert not follower.hints.next
    chinese.prefer(script="latin")
    assert not follower.hints.readings


def test_next_characters_in_japanese(chinese):
    chinese.prefer(script="japanese")
    follower = HintFollower(chinese)
    for character in "ありが":
        chinese.put(character)
    assert follower.hints.next[0] == "と"


def test_stretches_cover_a_run_and_stay_put_when_a_box_is_removed():
    def kept(serials):
        return [tuple(serials[read][own]) for read, own in stretches(serials)]

    serials = list(range(500, 900))
    assert [serial for own in kept(serials) for serial in own] == serials
    assert max(map(len, kept(serials))) < 25
    assert len(set(kept(serials[:50] + serials[51:])) - set(kept(serials))) <= 3


def test_a_correction_reads_as_little_again_in_a_long_text_as_in_a_short_one(chinese, monkeypatch):
    rng, read = np.random.default_rng(0), []
    text = "".join(rng.choice(list("中文山"), 150))
    inks = [Ink([s + rng.normal(0, 0.5, 2) for s in HANZI[c]], hanzi(c).box) for c in text]
    write(chinese, [*inks[:70], hanzi("王"), *inks[70:]])
    assert chinese.text == f"{text[:70]}王{text[70:]}"
    marker = chinese.cell_reader.open()
    usual = marker.read
    monkeypatch.setattr(marker, "read", lambda seen, *rest: read.extend(seen) or usual(seen, *rest))
    chinese.select(70)
    chinese.choose("玉")
    assert chinese.text == f"{text[:70]}玉{text[70:]}"
    assert 0 < len(read) < 80


def test_a_correction_reaches_the_same_ink_far_away(chinese):
    write(chinese, map(hanzi, "王" + "中文山" * 12 + "王"))
    chinese.select(0)
    chinese.choose("玊")
    assert chinese.text[-1] == "玊"
