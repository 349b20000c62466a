"""The English trigrams: whether they have met the test sentences, and what they are worth."""

from collections.abc import Iterator, Sequence
from unittest.mock import patch

import numpy as np

from adaptation import Reader
from adaptation.evaluation.line_scores import figures
from adaptation.evaluation.lines import LineSetup, lines
from benchmarks.lines.common import line_corpus, share
from benchmarks.tables import DATA, corpus, put_table
from recognizer.language.context import RUN, ContextModel
from recognizer.language.trigrams import trigrams
from recognizer.scripts.languages import ENGLISH
from recognizer.writing.sample import by_label, by_writer

SHORTEST = 7  # words of a sentence that is looked for; shorter ones are stock phrases
SOME_LINES = 600
BOX_WRITERS, BOX_WORDS = 19, 150


def _words(text: str) -> list[str]:
    return RUN.findall(text.lower())


def _held(texts: Sequence[list[str]]) -> Iterator[list[bool]]:
    model = trigrams(ENGLISH)
    for words in texts:
        numbers = list(map(model.number, words))
        yield [model.holds(*numbers[n : n + 3]) for n in range(len(numbers) - 2)]


def overlap() -> None:
    """A text that the model had learnt by heart would have all its triples stored.

    The control is this project's own documentation, which is younger than the model.
    """
    from benchmarks.tables import DOCS

    prose = (line for page in sorted(DOCS.glob("*.md")) for line in page.read_text().split(". "))
    sources = {
        f"`{name}`": {sample.label for sample in line_corpus(name)}
        for name in ("unipen-lines-test", "imadoc-dev")
    } | {"control: these docs": {" ".join(text.split()[:8]) for text in prose if "|" not in text}}
    rows = []
    for name, labels in sources.items():
        texts = [words for words in map(_words, sorted(labels)) if len(words) >= SHORTEST]
        held = list(_held(texts))
        whole = [" ".join(words) for words, own in zip(texts, held, strict=True) if all(own)]
        rows.append([name, len(texts), share(flag for own in held for flag in own), len(whole)])
    put_table("line overlap", ["", "texts", "triples stored, %", "texts stored whole"], rows)


def context() -> None:
    rows = []
    for name in "unipen-lines-dev", "imadoc-dev":
        samples, row = line_corpus(name)[:SOME_LINES], [f"`{name}`"]
        with patch("recognizer.language.line_decoder.trigrams", lambda _: None):
            without = figures("", list(lines(samples, LineSetup())))
        for found in without, figures("", list(lines(samples, LineSetup()))):
            row.append(f"{found.character_error:.2f} / {found.word_error:.1f}")
        rows.append(row)
    put_table("line context", ["character / word error %", "no trigrams", "as shipped"], rows)


def in_boxes() -> None:
    """Each word's candidates from `read_word`, weighed again by the words read before it."""
    model, rng = ContextModel(trigrams(ENGLISH)), np.random.default_rng(0)
    text = (DATA / "english" / "prose-1998.txt").read_text(encoding="utf-8")
    words = [word for word in RUN.findall(text) if word.isalnum() and word.isascii()]
    wrong = {"nothing taught": [], "after two samples of each character": []}
    for samples in list(by_writer(corpus("digilets-dev")).values())[::2][:BOX_WRITERS]:
        inks, reader, start = by_label(samples), Reader(), rng.integers(len(words) - BOX_WORDS)
        for found in wrong.values():
            before = ""
            for word in words[start : start + BOX_WORDS]:
                reading = reader.read_word([inks[c][rng.integers(2, 5)].ink for c in word])
                after = model.after(before)
                best = max(
                    reading.candidates,
                    key=lambda c: np.log(c.confidence + 1e-30) + model.step(after, c.label)[0],
                )
                before += f" {best.label}"
                found.append((reading.text != word, best.label != word))
            reader.learner.teach([sample for own in inks.values() for sample in own[:2]])
    rows = [[stage, *(100 * np.mean(found, axis=0)).tolist()] for stage, found in wrong.items()]
    put_table("line boxes", ["word error %", "each word alone", "with the words before"], rows)
