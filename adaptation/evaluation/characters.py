"""Protocols on single characters. docs/accuracy.md describes each, with its figures."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from adaptation.evaluation.trials import Setup, Trial, Writer, writers
from recognizer.scripts.alphabet import ASCII, FIELDS
from recognizer.writing.sample import Sample

ROUNDS = 5
LONG_SESSION = 250  # samples
PASSAGE = 600  # characters
HELD_BACK = 0.4  # of each class, to be read after the passage
CHANGED_LETTERS = 4


def fields(samples: Sequence[Sample], setup: Setup) -> Iterator[Trial]:
    """Nothing taught: each character within its field, and with every class allowed."""
    learner = setup.new_reader().learner
    known = set(ASCII if learner.script.has_languages else learner.base.labels)
    hands = list(writers([s for s in samples if s.label in known], setup))
    for field in *FIELDS, None:
        for writer in hands:
            within = [s for s in writer.samples if field is None or FIELDS[field](s.label)]
            yield from writer.probe(field or "all", within, field)


def rounds(samples: Sequence[Sample], setup: Setup) -> Iterator[Trial]:
    """Round n holds each character's n-th sample."""
    for writer in writers(samples, setup):
        for number in range(ROUNDS):
            yield from writer.play(f"round {number + 1}", writer.round(number))


def shuffled(samples: Sequence[Sample], setup: Setup) -> Iterator[Trial]:
    """All of a prolific writer's samples, in random order."""
    for writer in writers(samples, setup, fewest=LONG_SESSION):
        order, half = writer.shuffled(writer.samples), len(writer.samples) // 2
        yield from writer.play("first half", order[:half])
        yield from writer.play("second half", order[half:])


def prose(samples: Sequence[Sample], setup: Setup) -> Iterator[Trial]:
    """A passage of real text, each sample used once; then samples that were held back."""
    setup.need(setup.text, "a text (--text)")
    for writer in writers(samples, setup, fewest=LONG_SESSION):
        unused, held_back = {}, []
        for label, inks in writer.inks.items():
            keep = int(len(inks) * (1 - HELD_BACK))
            unused[label] = list(inks[:keep])
            held_back += [Sample(ink, label) for ink in inks[keep:]]
        start = writer.rng.integers(max(1, len(setup.text) - PASSAGE))
        passage = setup.text[start : start + PASSAGE]
        written = [Sample(unused[c].pop(0), c) for c in passage if unused.get(c)]
        taught = {sample.label for sample in written}
        yield from writer.play("the passage", written)
        yield from writer.probe("taught classes", (s for s in held_back if s.label in taught))
        yield from writer.probe("untaught classes", (s for s in held_back if s.label not in taught))


def change(samples: Sequence[Sample], setup: Setup) -> Iterator[Trial]:
    """After three rounds, some letters take another writer's form, one that is misread at first."""
    hands = list(writers(samples, setup))
    for writer in hands:
        for number in range(3):
            writer.play("", writer.round(number))
        forms = _misread_forms(writer, [other for other in hands if other is not writer])
        for number in range(2):
            writer.play("", (form[number] for form in forms))
        old = [Sample(ink, f[0].label) for f in forms for ink in writer.inks[f[0].label][3:]]
        yield from writer.probe("new form, after two", (s for form in forms for s in form[2:]))
        yield from writer.probe("old form", old)


def _misread_forms(writer: Writer, others: Sequence[Writer]) -> list[list[Sample]]:
    forms: dict[str, list[Sample]] = {}
    for i in writer.rng.permutation(len(others)):
        for label, inks in others[i].inks.items():
            if len(forms) == CHANGED_LETTERS:
                return list(forms.values())
            if label.isalpha() and label in writer.inks and label not in forms and len(inks) > 2:
                # Another shape, that is, and not the same shape at another size.
                field = "upper" if label.isupper() else "lower"
                if writer.reader.read(inks[0], field).text != label:
                    forms[label] = [Sample(ink, label) for ink in inks]
    return list(forms.values())
