"""Pages of synthetic Japanese: as loose ink and as scans, in rows and in columns."""

import numpy as np
import pytest
from PIL import Image

from adaptation.evaluation.line_scores import edit_distance
from benchmarks.japanese import simulated
from recognizer.features.pictures import drawn
from recognizer.scripts.kana import SMALL_KANA
from tests.corpus import corpus

LINES = "きょうは川にいきます", "カメラを持って学校へ", "ひこうきがとんでいた"
PITCH = 84


def strokes_of(lines, columns, seed=0):
    corpus("animcjk-kana-templates")
    rng, strokes = np.random.default_rng(seed), []
    for row, text in enumerate(lines):
        for place, (label, ink) in enumerate(zip(text, simulated(text, rng), strict=True)):
            corner = (-140 * row, PITCH * place) if columns else (PITCH * place, 140 * row)
            # In a column, a small kana stands high and to the right.
            shift = np.array([12, -20]) * (columns and label in SMALL_KANA)
            strokes += [stroke[:, :2] + corner + shift for stroke in ink.strokes]
    return strokes


def as_scan(strokes, folder):
    side = int(np.ptp(np.concatenate(strokes), axis=0).max())
    Image.fromarray(255 - np.pad(drawn(strokes, side, 3), 80)).save(folder / "page.png")
    return folder / "page.png"


def as_note(strokes, folder):
    traces = (", ".join(f"{x:.1f} {y:.1f}" for x, y in stroke + 500) for stroke in strokes)
    body = "".join(f"<trace>{trace}</trace>" for trace in traces)
    (folder / "page.inkml").write_text(f'<ink xmlns="http://www.w3.org/2003/InkML">{body}</ink>')
    return folder / "page.inkml"


@pytest.mark.parametrize("columns", [False, True], ids=["rows", "columns"])
@pytest.mark.parametrize("saved", [as_scan, as_note])
def test_a_page_is_read(saved, columns, ownhand, tmp_path):
    read = ownhand("read", saved(strokes_of(LINES, columns), tmp_path), "--script", "japanese")
    assert len(read.split()) == len(LINES)
    assert edit_distance("".join(read.split()), "".join(LINES)) <= 2
