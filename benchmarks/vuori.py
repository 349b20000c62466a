"""Vuori et al., section 3: the strategies under both kinds of wrong label; and the speed of DTW."""

import timeit
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import numpy as np

from adaptation import Reader
from adaptation.evaluation.trials import Setup, reader_with, writers
from benchmarks.tables import corpus, halves, put_table
from recognizer.published import dtw

SESSION = 300  # characters
# Those of the paper's figures.
COMPARED = (
    "Add",
    "AddAndLvq",
    "PLAdd",
    "PLAddAndLvq",
    "PLAddOrLvq",
    "OFAdd",
    "Add,IAP",
    "PLAddOrLvq,IAP",
)
ENDS = 50
CONDITIONS = {}, {"unnoticed": 0.5}, {"relabelled": 0.05}


def _prototypes(reader: Reader) -> int:
    adapter = reader.learner.adapter
    return sum(adapter.labels[p.label].islower() for p in getattr(adapter, "prototypes", ()))


def _row(method: str) -> list[object]:
    samples, cells, growth = [s for s in corpus("unipen-test") if s.label.islower()], [], []
    for slips in CONDITIONS:
        first, last, grown = [], [], []
        for writer in writers(samples, Setup(partial(reader_with, method), **slips), SESSION):
            before, session = _prototypes(writer.reader), writer.shuffled(writer.samples)[:SESSION]
            wrong = [trial.wrong for trial in writer.play("", session, "lower")]
            first.append(np.mean(wrong[:100]))
            last.append(np.mean(wrong[-100:]))
            if before:
                grown.append(_prototypes(writer.reader) / before - 1)
        cells += [100 * np.mean(first), 100 * np.mean(last)][bool(slips) :]
        growth += [f"{100 * np.mean(grown):.0f}"] if grown else []
    return [method.removeprefix("dtw:"), *cells, " / ".join(growth)]


def conditions_of_the_paper(samples, method="dtw") -> list[float]:
    """Error untaught, and over the first and the last of a writer's 130 small letters."""
    untaught, first, last = [], [], []
    for writer in writers(
        [s for s in samples if s.label.islower()], Setup(partial(reader_with, method))
    ):
        untaught += writer.probe("", writer.samples, "lower")
        trials = writer.play("", writer.shuffled(writer.samples), "lower")
        first, last = first + trials[:ENDS], last + trials[-ENDS:]
    return [100 * float(np.mean([t.wrong for t in trials])) for trials in (untaught, first, last)]


def neat_writers() -> None:
    with ProcessPoolExecutor() as pool:
        design, held_out = pool.map(conditions_of_the_paper, halves())
    rows = [
        ["the paper, over 100 letters", "about 12", "under 7", "about 2"],
        ["design half", *design],
        ["held out", *held_out],
    ]
    put_table("vuori neat", ["error %", "untaught", f"first {ENDS}", f"last {ENDS}"], rows)


def strategies() -> None:
    samples = [s for s in corpus("unipen-test") if s.label.islower()]
    hands = list(writers(samples, Setup(partial(reader_with, "dtw")), SESSION))
    wrong = [t.wrong for w in hands for t in w.probe("", w.shuffled(w.samples)[:SESSION], "lower")]
    with ProcessPoolExecutor() as pool:
        rows = list(pool.map(_row, [f"dtw:{name}" for name in COMPARED]))
    header = (
        f"{len(hands)} writers",
        "first 100",
        "last 100",
        "last, type 1",
        "last, type 2",
        "growth %",
    )
    put_table("vuori", header, [["untaught, all 300", 100 * np.mean(wrong), "", "", "", ""], *rows])


def speed() -> None:
    from dtaidistance import dtw_ndim

    prototypes = Reader(method="dtw").learner.adapter.prototypes
    stack = np.array([p.points for p in prototypes if len(p.points) == 1])
    inks = [s.ink.strokes for s in corpus("unipen-test") if len(s.ink.strokes) == 1][::40]
    characters = [dtw.normalised(strokes) for strokes in inks]
    series = [np.concatenate([c, stack[:, 0]]).astype(float) for c in characters]
    block = (0, 1), (1, len(stack) + 1)

    def theirs(one: np.ndarray) -> np.ndarray:
        return np.square(dtw_ndim.distance_matrix(one, block=block, compact=True, use_c=True))

    if not np.allclose(theirs(series[0]), dtw.dissimilarities(characters[0], stack), atol=1e-3):
        raise SystemExit("the two implementations disagree")
    ways = {
        "ours, pruned to the nearest 4": lambda: [dtw.pruned(c, stack, 4) for c in characters],
        "ours, all": lambda: [dtw.dissimilarities(c, stack) for c in characters],
        "dtaidistance's C code, all": lambda: [theirs(one) for one in series],
    }
    times = {name: timeit.repeat(way, number=1, repeat=5) for name, way in ways.items()}
    rows = [
        [name, *(f"{1000 * f(own) / len(inks):.2f}" for f in (min, max))]
        for name, own in times.items()
    ]
    put_table(
        "warping", [f"one stroke against {len(stack)} prototypes", "best of 5, ms", "worst"], rows
    )
