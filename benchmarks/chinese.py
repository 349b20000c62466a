"""Chinese from the pen: accuracy with no frequency prior, and what a sample a character teaches."""

import numpy as np

from adaptation import Reader
from benchmarks.tables import corpus, put_table
from recognizer import Ink
from recognizer.models.chinese import ChineseModel
from recognizer.scripts.hanzi import gb2312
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


def top_1_and_10(samples, change="as written", prior=False):
    model, rng = ChineseModel(), np.random.default_rng(0)
    seen = model.observe([Ink(CHANGES[change](s.ink.strokes, rng)) for s in samples])
    scores = np.array([model.confidences(o) if prior else o.scores for o in seen])
    own = scores[range(len(samples)), [model.labels.index(s.label) for s in samples]]
    ranks = (scores > own[:, None]).sum(axis=1)
    return 100 * (ranks < 1).mean(), 100 * (ranks < 10).mean()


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
