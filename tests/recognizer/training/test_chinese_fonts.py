"""Tracing glyphs, finding components, and lending them."""

import numpy as np
import pytest

from recognizer import Ink
from recognizer.features.pictures import drawn
from recognizer.models.chinese import ChineseModel
from recognizer.training.chinese.components import Component, Components
from recognizer.training.chinese.font_forms import FontForms
from recognizer.training.chinese.fonts import fonts_in
from recognizer.training.chinese.skeleton import middle_lines
from recognizer.training.chinese.templates import centred
from recognizer.training.chinese.tracing import traced
from tests.corpus import corpus, data_file
from tests.letters import HANZI, arc, hanzi, line


def strokes_of(tracing):
    return np.split(tracing.corners, np.flatnonzero(tracing.begins)[1:])


def test_a_ring_a_dot_and_a_cross_keep_their_lines():
    assert len(middle_lines(drawn([arc(50, 50, 30, 30, 0, 360)], 80, 7))) == 1
    assert len(middle_lines(drawn([line(0, 50, 99, 50), line(50, 0, 50, 99)], 80, 7))) == 4
    assert len(middle_lines(drawn([line(0, 50, 99, 50), np.array([[50.0, 0]])], 80, 7))) == 2


@pytest.mark.parametrize("label", "文大王")
def test_a_picture_is_traced_in_the_order_and_directions_of_its_template(label):
    slanted = [s[:, :2] @ np.array([[1.1, -0.08], [0.1, 0.9]]) for s in HANZI[label]]
    template = centred(hanzi(label))
    found = strokes_of(traced(drawn(slanted, 90, 6), template))
    assert len(found) == len(template)
    for own, wanted in zip(found, template, strict=True):
        assert np.abs(own[[0, -1]] - wanted[[0, -1]] @ (1, 1j)).max() < 0.2


def test_a_link_that_the_template_lacks_joins_its_strokes():
    template = centred(Ink([line(25, 25, 75, 25), line(15, 75, 85, 75)]))
    (stroke,) = strokes_of(traced(drawn([line(25, 25, 75, 25, 15, 75, 85, 75)], 90, 5), template))
    assert stroke[0].real < 0 > stroke[0].imag and stroke[-1].real > 0 < stroke[-1].imag


@pytest.fixture(scope="module")
def templates():
    wanted = "氵讠辶青首文清请情晴洁洋河话语道这过"
    return {s.label: centred(s.ink) for s in corpus("makemeahanzi-templates") if s.label in wanted}


def test_components_are_found_even_where_one_encloses_another(templates):
    components = Components(templates)
    cuts = {c: components.halves[components.wholes[c]][0].last for c in "清请道这"}
    assert cuts == {"清": 3, "请": 2, "道": 9, "这": 4}
    alike = components.alike(set(templates))
    assert {x.label for x in alike[Component("清", 3, 11)]} >= set("请情晴")
    assert {x.label for x in alike[Component("清", 0, 3)]} <= set("氵清洁洋河")


def test_a_character_that_no_font_shows_is_assembled_from_others(templates):
    (font,) = [
        x for x in fonts_in([data_file("fonts/long-cang.woff").parent]) if "cang" in x.face.file
    ]
    assert 0.04 < len(font.held_out) / len(font.face.characters) < 0.08
    font.held_out = {"清"}
    forms, rng = FontForms([font], templates), np.random.default_rng(0)
    assert forms.whole("清", rng) is None and forms.whole("请", rng) is not None
    plans = [forms.assembled("清", rng) for _ in range(30)]
    assert len({plan.points.tobytes() for plan in plans}) > 15
    model = ChineseModel()
    seen = model.observe([Ink(np.split(x.points, x.sizes.cumsum()[:-1])) for x in plans])
    assert np.mean([model.labels[x.scores.argmax()] == "清" for x in seen]) > 0.7
