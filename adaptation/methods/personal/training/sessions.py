"""Plays simulated people's lessons, and records the evidence on ink that they have not taught.

What is read is drawn apart from what is taught, so neither the order of lessons nor their number
in each class can tell the combiner anything about the answer.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from adaptation.lesson import Kind, Lesson
from adaptation.methods.personal.combiner import Combiner
from adaptation.methods.personal.evidence import COLUMNS, WriterModel
from adaptation.methods.personal.training.people import Form, Person, Population
from recognizer.features.geometry import Frame
from recognizer.models.latin import LatinModel, label_prior
from recognizer.writing.ink import Array

SHORTLIST = 14  # classes recorded for each reading
SYMBOL_SESSIONS, SYMBOLS_FIRST = 0.5, 0.3  # shares of all sessions
SYMBOL_PRIOR = 0.6  # how often a taught symbol is written, beside a letter
LENGTHS: tuple[int, ...] = (30, 30, 70, 70, 140, 140, 300, 300, 600)
CHANGE_RATE = 0.015  # for each lesson

Record = tuple[Array, NDArray[np.bool_]]


def _shortlist(evidence: Array, truth: int, rng: Generator) -> list[int]:
    likely, alike, similar = (
        (-evidence[COLUMNS.index(name)]).argsort().tolist()
        for name in ("prior", "best style", "best shape")
    )
    others = rng.permutation(evidence.shape[1])[:SHORTLIST].tolist()
    return list(dict.fromkeys([truth, *likely[:7], *alike[:4], *similar[:4], *others]))[:SHORTLIST]


def _script(person: Person, rng: Generator) -> list[tuple[str, Form, str, Form, list[str]]]:
    """For each step: what is taught, what is then read, and the labels that might have been."""
    forms = {label: [form] for label, form in person.forms.items()}
    kind, lengths = rng.random(), LENGTHS
    if kind < SYMBOL_SESSIONS:
        forms |= {f"symbol {n}": [person.new_symbol()] for n in range(rng.choice([2, 6, 15, 35]))}
    teachable = [label for label in forms if forms[label][0].to_teach]
    readable = [label for label in forms if forms[label][0].to_read]
    if len(teachable) < 5 or len(readable) < 5:
        return []
    often = rng.permutation(1 / np.arange(1, len(teachable) + 1) ** rng.choice([0, 0, 1]))
    if kind < SYMBOLS_FIRST:  # as in Teach: new signs, and hardly a letter yet
        often = np.array([1 if len(label) > 1 else 0.004 for label in teachable])
        lengths = (max(8, 3 * int(often.sum())),)
    priors = {label: label_prior(label) if len(label) == 1 else SYMBOL_PRIOR for label in readable}
    script, taught = [], set()
    due: list[str] = []  # lessons on a habit that has just changed
    for _ in range(rng.choice(lengths)):
        label = teachable[rng.choice(len(teachable), p=often / often.sum())]
        if not due and len(label) == 1 and rng.random() < CHANGE_RATE:
            forms[label].append(person.new_habit(label))
            due = [label] * int(rng.integers(1, 4))
        label = due.pop() if due else label
        taught.add(label)
        possible = [c for c in readable if len(c) == 1 or c in taught]
        weights = np.array([priors[c] * (3 if len(forms[c]) > 1 else 1) for c in possible])
        asked = possible[rng.choice(len(possible), p=weights / weights.sum())]
        form = forms[asked][-1 if rng.random() < 0.8 else 0]
        script.append((label, forms[label][-1], asked, form, possible))
    return script


def session(
    population: Population, base: LatinModel, combiner: Combiner | None, rng: Generator
) -> Iterator[Record]:
    """`combiner` decides what the person is shown, and so which lessons are corrections."""
    person, writer = Person(population, rng), WriterModel(base)
    script = _script(person, rng)
    unnoticed, mislabelled = rng.choice([0, 0, 0.15, 0.4]), rng.choice([0, 0, 0.05, 0.1])
    labels_all = rng.random() < 0.15  # as `ownhand teach` does
    two_devices = rng.random() < 0.1

    def frame() -> Frame:
        return Frame(int(rng.integers(3))) if two_devices else person.frame

    lessons = base.observe([person.write(f, f.to_teach, frame()) for _, f, *_ in script])
    readings = base.observe([person.write(f, f.to_read, frame()) for *_, f, _ in script])
    for (label, _, asked, _, possible), lesson, seen in zip(script, lessons, readings, strict=True):
        if writer.exemplars.turn:
            evidence = writer.evidence(lesson)
            shown = writer.labels[
                (combiner.scores(evidence.T) if combiner else evidence[0]).argmax()
            ]
        else:
            shown = writer.labels[base.confidences(lesson).argmax()]
        if shown == label or rng.random() < unnoticed:
            label, kind = shown, Kind.CORRECTED if labels_all and shown == label else Kind.CONFIRMED
        elif rng.random() < mislabelled:
            label, kind = str(rng.choice(list(person.forms))), Kind.CORRECTED
        else:
            kind = Kind.CORRECTED
        writer.learn(lesson, Lesson(lesson.ink, label, shown, kind))
        if asked in writer.labels:
            evidence = writer.evidence(seen)
            chosen = _shortlist(evidence, writer.labels.index(asked), rng)
            yield evidence.T[chosen], np.array([writer.labels[i] in possible for i in chosen])
