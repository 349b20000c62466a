"""Every method on the same writers, in the five-round protocol."""

import time
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial

from adaptation.evaluation.characters import ROUNDS, rounds
from adaptation.evaluation.summary import summarise
from adaptation.evaluation.trials import Setup, Writer, reader_with
from benchmarks.tables import corpus, put_table
from recognizer.writing.sample import by_writer

METHODS = (
    *("personal", "dtw", "knn", "hyperplane", "hyperplane:1", "hyperplane:3", "hyperplane:4"),
    *("hyperplane:polynomial", "oam", "none", "mlp", "mlp+oam", "spdnn"),
    *("tdnn", "tdnn+knn", "tdnn+hyperplane"),
)


def costs(writer: Writer) -> tuple[str, str, int]:
    """Milliseconds to read and to learn an error, and the kilobytes that five rounds leave."""
    learner = writer.reader.learner
    for number in range(ROUNDS):
        writer.play("", writer.round(number))
    start = time.perf_counter()
    readings = [writer.reader.read(sample.ink) for sample in writer.round(0)]
    reading = (time.perf_counter() - start) / len(readings)

    tracemalloc.start()
    method = learner._replay._method
    adapter = method.adapter(learner.base, method.options)
    empty = tracemalloc.get_traced_memory()[0]
    for seen, lesson in learner.observed(learner.lessons):
        adapter.learn(seen, lesson)
    state = tracemalloc.get_traced_memory()[0] - empty
    tracemalloc.stop()

    start = time.perf_counter()
    for one in readings:
        writer.reader.correct(one, one.candidates[1].label)
    learning = (time.perf_counter() - start) / len(readings)
    return f"{1000 * reading:.2f}", f"{1000 * learning:.2f}", max(0, round(state / 1000))


def row(method: str) -> list[object]:
    held_out = list(by_writer(corpus("digilets-dev")).values())[1::2]
    samples, setup = [s for own in held_out for s in own], Setup(partial(reader_with, method))
    clean, noisy = (
        [stage.error for stage in summarise(list(rounds(samples, each)))]
        for each in (setup, replace(setup, unnoticed=0.3, mislabelled=0.05))
    )
    return [
        f"`{method}`",
        clean[0],
        clean[1],
        clean[4],
        noisy[4],
        *costs(Writer("", held_out[0], setup)),
    ]


def run() -> None:
    with ProcessPoolExecutor() as pool:
        rows = sorted(pool.map(row, METHODS), key=lambda cells: float(str(cells[3])))
    errors = "first sight", "after one", "after four", "after four, wrong labels"
    put_table("ranking", ["method", *errors, "read, ms", "learn, ms", "state, kB"], rows)
