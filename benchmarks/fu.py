"""Fu et al.'s experiments: the feature index, both stages, and adaptation round by round."""

from functools import partial

import numpy as np

from adaptation.evaluation.characters import rounds
from adaptation.evaluation.summary import summarise
from adaptation.evaluation.trials import Setup, reader_with, writers
from adaptation.teaching.curriculum import TOP
from benchmarks.tables import corpus, put_table
from recognizer.published.spdnn import features
from recognizer.published.spdnn.model import ChineseSpdnn, Spdnn

PAPER = [44.2, 62.2, 74.7, 79.7, 82.4]  # Table V
PARTITIONS = 2, 3, 4, 6, 8, 10
WRITERS = {"tegaki-test": "chinese", "digilets-dev": "latin"}


def indexes():
    samples = corpus("mcyph-dev")
    images = [features.preprocessed(features.picture(sample.ink)) for sample in samples]
    classes = np.unique([sample.label for sample in samples], return_inverse=True)[1]
    for feature in features.cct, features.bspn, features.stko:
        vectors = (np.array([feature(image, n) for image in images]) for n in PARTITIONS)
        figures = (f"{features.feature_index(x, classes):.2f}" for x in vectors)
        yield [feature.__name__.upper(), *figures]


def stages(name, model):
    samples = [sample for sample in corpus(name) if sample.label in model.labels]
    truth = np.array([model.labels.index(sample.label) for sample in samples])
    seen, rows = model.observe([sample.ink for sample in samples]), np.arange(len(samples))
    x, scores = np.array([o.shape for o in seen]), np.array([o.scores for o in seen])
    candidates = model.stages.candidates(x)
    ranks = (scores > scores[rows, truth, None]).sum(axis=1)
    phi = np.where(candidates, model.stages.subnets.discriminants(x), -np.inf)
    second, first = np.sort(phi)[:, -2:].T
    accepted = first - second >= model.stages.subnets.thresholds[phi.argmax(axis=1)]
    shares = candidates[rows, truth], ranks < 1, ranks < 3, ~accepted, ranks[accepted] < 1
    sizes = (
        len(model.stages.members),
        round(candidates.sum(axis=1).mean()),
        len(model.stages.subnets.owners),
    )
    return [f"`{name}`", *sizes, *(100 * float(share.mean()) for share in shares)]


def learning(name, method):
    setup = Setup(partial(reader_with, method, script=WRITERS[name]))
    accuracies = (100 - stage.error for stage in summarise(list(rounds(corpus(name), setup))))
    return [f"`{name}`, `{method}`", *accuracies]


def retraining(name):
    """Section IV-C: after the first trial, only the misread characters and their top ten.

    Of those, a writer can give only the characters that the collection holds, five times in all.
    """
    right = [[] for _ in PAPER]
    for writer in writers(corpus(name), Setup(partial(reader_with, "spdnn", script=WRITERS[name]))):
        known = writer.reader.learner.base.labels
        wanted = unused = {c: list(inks) for c, inks in writer.inks.items() if c in known}
        for own in right:
            listed = {}
            for label in writer.rng.permutation([c for c in wanted if unused.get(c)]).tolist():
                reading = writer.reader.read(unused[label].pop(0))
                own.append(reading.text == label)
                if reading.text != label:
                    writer.reader.correct(reading, label)
                    listed |= dict.fromkeys([label, *(c.label for c in reading.candidates[:TOP])])
            wanted = listed
    return [
        f"`{name}`",
        *(f"{100 * np.mean(own):.1f} of {len(own)}" if own else "" for own in right),
    ]


def run() -> None:
    put_table("fu index", ["partitions", *map(str, PARTITIONS)], indexes())
    models = {"mcyph-dev": ChineseSpdnn(), "tegaki-test": ChineseSpdnn(), "digilets-dev": Spdnn()}
    header = [
        "",
        "coarse classes",
        "candidates",
        "clusters",
        "hit %",
        "top-1 %",
        "top-3 %",
        "rejected %",
    ]
    paper = ["the paper", 61, 516, "", 99.8, 90.1, 94.8, 6.7, 94.1]  # Tables II and IV
    rows = [paper, *(stages(*pair) for pair in models.items())]
    put_table("fu stages", [*header, "top-1 % of the rest"], rows)
    rows = [learning(name, m) for name in WRITERS for m in ("spdnn+none", "spdnn")]
    put_table("fu rounds", ["read %, round", *"12345"], rows)
    rows = [["the paper", *PAPER], *map(retraining, WRITERS)]
    put_table("fu lists", ["read %, trial", *"12345"], rows)
