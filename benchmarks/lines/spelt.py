"""What the dictionary must not spoil, and what the real collections lack: codes, names, accents."""

from collections import defaultdict

import numpy as np
import wordfreq

from adaptation import Reader
from adaptation.methods.lines.learner import LineLearner
from benchmarks.lines.common import line_corpus, share
from benchmarks.tables import corpus, put_table
from recognizer import Ink
from recognizer.features.line import strokes_of
from recognizer.models.line.tokens import can_write, letters_and_marks, to_tokens
from recognizer.scripts.languages import ENGLISH, LANGUAGES
from recognizer.training.line.corpus import writing_of
from recognizer.training.line.marks import marked
from recognizer.training.line.spelling import Manner, Speller
from recognizer.training.line.texts import Texts

EACH = 200  # strings of a kind
KINDS = {  # as patterns of `Texts`
    "numbers": ["9999", "999-9999", "9:99", "9/99/99"],
    "prices": ["$9.99", "$99", "$999,999"],
    "e-mail addresses": ["w@w.com", "w.w@w.org", "w99@w.net"],
    "codes": ["AA99", "AA-9999", "a9a9aa"],
}
COMMONEST = 30_000  # words of a language


def _speller() -> Speller:
    """DigiLeTs' writers print, as one does for a code, but they wrote no punctuation."""
    marks = [sample for sample in corpus("unipen-dev") if not sample.label.isalnum()]
    return Speller([*corpus("digilets-dev"), *marks], np.random.default_rng(0))


def _spelt(speller: Speller, text: str, rng) -> Ink | None:
    """In one writer's real characters, with real marks on them."""
    letters, marks = letters_and_marks(text)
    if not speller.can_spell(letters):
        return None
    word = speller.word(letters, Manner(speller.manner(rng).writer, 0.3, 0.06, 0), rng)
    return Ink(strokes_of(marked(word, marks, speller, rng).path))


def codes() -> None:
    speller, texts, reader, rng = _speller(), Texts(), Reader(), np.random.default_rng(0)
    rows = []
    for kind, patterns in KINDS.items():
        strings = [texts.filled(patterns[n % len(patterns)], rng) for n in range(EACH)]
        inks = [(text, ink) for text in strings if (ink := _spelt(speller, text, rng))]
        wrong = (
            share(reader.read_line(ink, dictionary=on).text != text for text, ink in inks)
            for on in (True, False)
        )
        rows.append([kind, *wrong])
    put_table("line codes", ["strings misread %", "with the dictionary", "without"], rows)


def languages() -> None:
    """Common words that have an accent, each read in its own language."""
    speller, errors = _speller(), {}
    for language in (x for x in LANGUAGES.values() if x is not ENGLISH):
        rng, learner = np.random.default_rng(0), LineLearner(language)
        words = [
            word
            for word in wordfreq.top_n_list(language.code, COMMONEST)
            if word.isalpha() and can_write(word) and any(len(to_tokens(c)) > 1 for c in word)
            if all(c.isascii() or c in language.letters for c in word)
        ]
        chosen = rng.choice(words[: COMMONEST // 10], EACH).tolist()
        spelt = [(word, ink) for word in chosen if (ink := _spelt(speller, word, rng))]
        errors[language.code] = share(
            language.lower(learner.read(ink).text) != word for word, ink in spelt
        )
    put_table("line languages", ["", *errors], [["accented words misread %", *errors.values()]])


def names() -> None:
    """Real unlisted words that one writer wrote twice, and that were misread the first time."""
    stranger, twice, before, after = LineLearner(), defaultdict(list), [], []
    for sample in (s for kind in ("words", "lines") for s in line_corpus(f"unipen-{kind}-test")):
        for word in writing_of(sample).words:
            if word.text.isalpha() and not stranger.is_listed(word.text):
                twice[sample.writer, word.text].append(Ink(strokes_of(word.path)))
    for (_, label), (first, *others) in twice.items():
        others = [ink for ink in others if ink != first]
        if others and stranger.read(first).text != label:
            reader = Reader()
            reader.correct(reader.read_line(first), label)
            before.append(stranger.read(others[0]).text == label)
            after.append(reader.read_line(others[0]).text == label)
    row = [f"{len(after)} unlisted words, written again", share(before), share(after)]
    put_table("line names", ["read right %", "untaught", "after one correction"], [row])
