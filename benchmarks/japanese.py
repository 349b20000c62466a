"""Japanese from the pen, beside Zinnia: single characters, and twins in their sentences."""

import numpy as np

from adaptation import Reader
from benchmarks.chinese import tops
from benchmarks.speed import zinnia
from benchmarks.tables import corpus, put_table
from recognizer import Box, Ink
from recognizer.models.japanese import JapaneseModel
from recognizer.scripts.hanzi import jis_kanji
from recognizer.scripts.japanese import JAPANESE_SCRIPT
from recognizer.scripts.kana import SAME_SHAPE, SMALL_KANA, is_kana
from recognizer.training.chinese.hand import written
from recognizer.training.chinese.templates import plans
from recognizer.training.pens import characters_of
from recognizer.writing.ink import bounds

SETS = "tegaki-test", "mcyph-dev", "omniglot-hiragana-test"
TWINS = {*SAME_SHAPE, *SAME_SHAPE.values()}
SENTENCES = (
    "ちょっと待ってください",
    "カメラを持って学校へ行く",
    "入口でコーヒーを一つ買った",
    "努力してプロになりたい",
    "ヘリコプターが二台とまっている",
    "工場のエンジンを見つけた",
    "夕方にタクシーで帰ります",
    "八百屋でハムとトマトをかう",
    "テニスのニュースをしゃべる",
    "人口はゆっくりふえている",
    "きょうはベッドでやすみます",
    "ロボットの力はつよい",
)


def samples_of(name):
    kanji = set(jis_kanji())
    return [s for s in corpus(name) if s.label in kanji or is_kana(s.label)]


def _place(label, candidates):
    """Small and full kana count alike."""
    full = list(dict.fromkeys(SMALL_KANA.get(x, x) for x in candidates))
    return full.index(own) if (own := SMALL_KANA.get(label, label)) in full else np.inf


def top_1_and_10(samples, prior=False):
    model = JapaneseModel()
    seen = model.observe([Ink(s.ink.strokes) for s in samples])
    orders = ((-(model.confidences(o) if prior else o.scores)).argsort()[:30] for o in seen)
    lists = ([model.labels[i] for i in order] for order in orders)
    return tops([_place(s.label, own) for s, own in zip(samples, lists, strict=True)])


def by_zinnia(samples):
    lists = zinnia.best_ten(zinnia.JAPANESE_MODEL, samples)
    return tops([_place(s.label, own) for s, own in zip(samples, lists, strict=True)])


def simulated(text, rng, scale=1.0, box: Box | None = JAPANESE_SCRIPT.box):
    """Synthetic: templates in the simulated hand, at sizes that vary by a tenth."""
    names = "animcjk-kanji-templates", "animcjk-kana-templates"
    templates = {s.label: s.ink for name in names for s in corpus(name) if s.label in text}
    forms = [[plans(templates[c])[0]] * 4 for c in text]
    inks = []
    for c, strokes in zip(text, characters_of(written(forms, rng, 0.5)), strict=True):
        side = (36 if c in SMALL_KANA else 60 if is_kana(c) else 70) * scale * rng.lognormal(0, 0.1)
        low, high = bounds(strokes)
        middle = np.array([50, 50 + 12 * scale * (c in SMALL_KANA)]) + rng.normal(0, 3, 2)
        inks.append(
            Ink([(s - (low + high) / 2) * side / (high - low).max() + middle for s in strokes], box)
        )
    return inks


def twins_read(hands=5, **how):
    """The per cent of the twins that are right: each read alone, and in its sentence."""
    reader, rng, right = Reader("japanese"), np.random.default_rng(0), []
    for text in SENTENCES * hands:
        inks = simulated(text, rng, **how)
        for c, ink, own in zip(text, inks, reader.read_word(inks).characters, strict=True):
            right += [(reader.read(ink).text == c, own.text == c)] * (c in TWINS)
    return (100 * np.mean(right, axis=0)).tolist()


def run() -> None:
    sets = list(map(samples_of, SETS))
    readers = {
        "Ownhand": top_1_and_10,
        "– with frequencies": lambda samples: top_1_and_10(samples, prior=True),
        "Zinnia": by_zinnia,
    }
    rows = [
        [title, *("{:.1f} / {:.1f}".format(*figures(samples)) for samples in sets)]
        for title, figures in readers.items()
    ]
    header = [f"`{name}` ({len(samples)})" for name, samples in zip(SETS, sets, strict=True)]
    put_table("japanese", ["top-1 / top-10 %", *header], rows)
    cases = {
        "in boxes": {},
        "in boxes, at 0.6 of the size": {"scale": 0.6},
        "no box": {"box": None},
    }
    rows = [[title, *twins_read(**how)] for title, how in cases.items()]
    put_table("japanese twins", ["twins read %, synthetic", "alone", "in the sentence"], rows)
