"""Chinese from the pen: accuracy with no frequency prior, and what a sample a character teaches."""

import numpy as np

from adaptation import Reader
from benchmarks.tables import DATA, corpus, put_table
from recognizer import Ink
from recognizer.models.chinese import ChineseModel
from recognizer.scripts.hanzi import gb2312
from recognizer.training.chinese.fonts import fonts_in
from recognizer.training.chinese.templates import centred
from recognizer.training.chinese.tracing import traced
from recognizer.writing.glyph import Glyph
from recognizer.writing.sample import by_label, by_writer

SETS = "tegaki-test", "mcyph-dev"
CHANGES = {
    "as written": lambda strokes, rng: strokes,
    "strokes shuffled": lambda strokes, rng: [strokes[i] for i in rng.permutation(len(strokes))],
    "strokes backwards": lambda strokes, rng: [stroke[::-1] for stroke in strokes],
    "all strokes joined": lambda strokes, rng: [np.concatenate([s[:, :2] for s in strokes])],
}


def simplified(samples):
    wanted = set(gb2312())
    return [sample for sample in samples if sample.label in wanted]


def ranks(model, writings, labels, prior=False):
    """For each writing, how many labels come before its own or tie with it."""
    seen = model.observe(writings)
    scores = np.array([model.confidences(o) if prior else o.scores for o in seen])
    own = scores[range(len(labels)), list(map(model.labels.index, labels))]
    return (scores >= own[:, None]).sum(axis=1) - 1


def tops(places):
    return 100 * np.mean(np.array(places) < 1), 100 * np.mean(np.array(places) < 10)


def top_1_and_10(samples, change="as written", prior=False, model=None):
    rng = np.random.default_rng(0)
    inks = [Ink(CHANGES[change](s.ink.strokes, rng)) for s in samples]
    return tops(ranks(model or ChineseModel(), inks, [s.label for s in samples], prior))


def glyphs_of(font, labels):
    """Those labels that the font has, their pictures, and their tracings as ink."""
    templates = {s.label: s.ink for s in corpus("makemeahanzi-templates")}
    labels = [c for c in labels if c in templates and font.has(c)]
    pictures = [font.picture(c) for c in labels]
    inks = []
    for label, picture in zip(labels, pictures, strict=True):
        corners, begins, *_ = traced(picture, centred(templates[label]))
        points = np.stack([corners.real, corners.imag], axis=1)
        inks.append(Ink(np.split(points, np.flatnonzero(begins)[1:])))
    return labels, list(map(Glyph, pictures)), inks


def held_out_fonts(model):
    """For each cursive font: its name, how many glyphs it holds out, and the figures on them."""
    for font in fonts_in([DATA / "fonts"]):
        labels, *kinds = glyphs_of(font, sorted(font.held_out))
        yield font.face.file, len(labels), [tops(ranks(model, own, labels)) for own in kinds]


def after_one_sample(samples):
    """For each writer, the per cent of the other samples that are then read rightly."""
    results = {}
    for writer, own in by_writer(samples).items():
        reader, groups = Reader("chinese"), by_label(own).values()
        for first, *_ in groups:
            reader.correct(reader.read(first.ink), first.label)
        right = [reader.read(s.ink).text == s.label for _, *rest in groups for s in rest]
        results[writer] = 100 * np.mean(right)
    return results


def carried_over(inks, labels, draws=3):
    """The per cent read of half the characters: untaught, and after a sample of each other one."""
    right, untaught = [], Reader("chinese")
    for seed in range(draws):
        reader, rng = Reader("chinese"), np.random.default_rng(seed)
        taught = rng.permutation(sorted(set(labels)))[::2].tolist()
        for label in taught:
            reader.correct(reader.read(inks[labels.index(label)]), label)
        others = [
            (ink, label) for ink, label in zip(inks, labels, strict=True) if label not in taught
        ]
        right += [[x.read(ink).text == label for x in (untaught, reader)] for ink, label in others]
    return len(taught), *(100 * np.mean(right, axis=0)).tolist()


def run() -> None:
    sets = [simplified(corpus(name)) for name in SETS]
    cases = [
        *((change, change, False) for change in CHANGES),
        ("with frequencies", "as written", True),
    ]
    rows = [
        [title, *("{:.1f} / {:.1f}".format(*top_1_and_10(samples, *how)) for samples in sets)]
        for title, *how in cases
    ]
    header = [f"`{name}` ({len(samples)})" for name, samples in zip(SETS, sets, strict=True)]
    put_table("chinese", ["top-1 / top-10 %", *header], rows)
    some, every = after_one_sample(sets[0]), after_one_sample(corpus(SETS[0]))
    rows = [[writer.split("/")[1], some[writer], every[writer]] for writer in some]
    put_table("chinese taught", ["read %", "labels in GB2312", "all labels"], rows)
    rows = [
        [f"`{name}` ({count})", *("{:.1f} / {:.1f}".format(*pair) for pair in figures)]
        for name, count, figures in held_out_fonts(ChineseModel())
    ]
    put_table("chinese fonts", ["top-1 / top-10 %", "as pictures", "traced"], rows)
    hands = {f"`{SETS[1]}`, as one hand": sets[1]}
    hands |= {f"`{SETS[0]}`, {name.split('/')[1]}": own for name, own in by_writer(sets[0]).items()}
    rows = [
        [title, *carried_over([s.ink for s in own], [s.label for s in own])]
        for title, own in hands.items()
    ]
    for font in fonts_in([DATA / "fonts"]):
        labels, _, inks = glyphs_of(font, sorted(font.held_out))
        rows.append([f"`{font.face.file}`, traced", *carried_over(inks, labels)])
    put_table("chinese carried", ["other characters read %", "taught", "before", "after"], rows)
