"""Platt and Matić, section 3: word error in boxes, with a dictionary, with and without the OAM."""

import re
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from adaptation import Reader
from adaptation.evaluation.trials import Setup, Writer, reader_with, writers
from app.qt.charts.chart import Chart
from app.qt.charts.evaluation import save_charts, start_without_a_screen
from benchmarks.tables import DATA, DOCS, corpus, halves, put_table

LETTERS = 4  # of a word, one of which is odd
ATYPICAL = 0.25  # word error without the module: that of the paper's easiest writer
PROSE_WORDS = 100


@dataclass
class Session:
    """One writer's words, each read without the module and with it."""

    wrong: list[tuple[bool, bool]] = field(default_factory=list)
    others_wrong: list[tuple[bool, bool]] = field(default_factory=list)  # single characters
    units: list[int] = field(default_factory=list)

    def write(self, writer: Writer, plain: Reader, word: str, inks) -> str:
        reading = writer.reader.read_word(inks)
        if (without := plain.read_word(inks)).text != word:
            plain.correct(without, word)  # it learns the writer's words, but not their hand
        if reading.text != word:
            writer.reader.correct(reading, word)
        self.wrong.append((without.text != word, reading.text != word))
        self.units.append(len(writer.reader.learner.adapter.module.radii))
        return reading.text


def odd_words(writer: Writer, base: str) -> Session:
    """The paper's writers wrote their odd characters more often, in words of any characters.

    A character is odd if its first sample is misread, and that sample is corrected. Each of its
    other four goes into one word, among other characters of its kind. No odd ink is read twice.
    """
    plain, session, rng, inks = Reader(method=base), Session(), writer.rng, writer.inks
    odd = [c for c, own in inks.items() if plain.read(own[0]).text != c]
    for c in odd:
        writer.reader.correct(writer.reader.read(inks[c][0]), c)
    for number in range(1, 5):
        for c in rng.permutation(odd).tolist():
            kind = next(test for test in (str.isdigit, str.isupper, str.islower) if test(c))
            usual = [x for x in inks if kind(x) and x not in odd] or [
                x for x in inks if x not in odd
            ]
            word = [(x, inks[x][number - 1]) for x in rng.choice(usual, LETTERS - 1).tolist()]
            word.insert(rng.integers(LETTERS), (c, inks[c][number]))
            session.write(writer, plain, "".join(x for x, _ in word), [ink for _, ink in word])
    for c in inks.keys() - odd:  # their fifth samples are in no word
        session.others_wrong.append(
            tuple(r.read(inks[c][4]).text != c for r in (plain, writer.reader))
        )
    return session


def prose(writer: Writer, base: str) -> Session:
    """Taught ink is never read again, so a word is skipped once a letter's has run out."""
    text = re.findall(r"[A-Za-z]+", (DATA / "english/prose-1998.txt").read_text(encoding="utf-8"))
    plain, session = Reader(method=base), Session()
    fresh = {c: list(inks) for c, inks in writer.inks.items()}
    for word in text[writer.rng.integers(len(text) // 2) :]:
        if len(session.wrong) < PROSE_WORDS and all(fresh[c] for c in word):
            inks = [fresh[c][writer.rng.integers(len(fresh[c]))] for c in word]
            for c, ink, read in zip(
                word, inks, session.write(writer, plain, word, inks), strict=True
            ):
                fresh[c] = [other for other in fresh[c] if other is not ink or c == read]
    return session


def sessions(samples, base="mlp", way=odd_words) -> list[Session]:
    setup = Setup(partial(reader_with, f"{base}+oam"))
    return [own for writer in writers(samples, setup) if (own := way(writer, base)).wrong]


def atypical(found: list[Session]) -> list[Session]:
    return [session for session in found if np.mean(session.wrong, axis=0)[0] >= ATYPICAL]


def errors(pairs) -> list[float]:
    """Per cent, without the module and with it."""
    return (100 * np.mean([pair for own in pairs for pair in own], axis=0)).tolist()


def _row(title: str, found: list[Session]) -> list[object]:
    (without, adapted), units = errors(s.wrong for s in found), [s.units[-1] for s in found]
    others = found[0].others_wrong and "{:.1f} to {:.1f}".format(
        *errors(s.others_wrong for s in found)
    )
    cut = f"{1 - adapted / without:.0%}"
    return [title, len(found), without, adapted, cut, f"{min(units)} to {max(units)}", others or ""]


def run() -> None:
    with ProcessPoolExecutor() as pool:
        design, held_out = map(atypical, pool.map(sessions, halves()))
        ways = ("latin", odd_words), ("mlp", prose)
        latin, text = pool.map(sessions, [corpus("digilets-dev")] * 2, *zip(*ways, strict=True))
    rows = [
        ["the paper", 5, 42.2, 23.0, "45%", "3 to 25", ""],
        _row("`mlp`, design half", design),
        _row("`mlp`, held out", held_out),
        _row("`latin`, both halves", atypical(latin)),
        _row("`mlp`, ordinary prose, every writer", text),
    ]
    header = [
        "word error %",
        "writers",
        "without",
        "with `oam`",
        "cut",
        "units",
        "other characters",
    ]
    put_table("platt", header, rows)

    start_without_a_screen()
    longest = max(held_out, key=lambda session: len(session.wrong))
    wrong = np.cumsum(longest.wrong, axis=0)
    so_far, units = Chart("Word errors so far", "words"), Chart("Units", "words")
    so_far.line("mlp+oam", wrong[:, 1].tolist())
    so_far.line("mlp", wrong[:, 0].tolist(), baseline=True)
    units.line("", longest.units)
    save_charts(DOCS / "images/oam.png", so_far, units)
