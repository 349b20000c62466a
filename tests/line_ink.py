"""Words and lines for the tests: synthetic print, and real writing where the data is at hand."""

from functools import cache

import numpy as np

from adaptation.evaluation.line_scores import edit_distance
from app.model.words.layout import BOX, X_HEIGHT
from recognizer import Ink
from recognizer.documents.line_samples import read_line_samples
from recognizer.features.line import path_of
from recognizer.features.line_pieces import guides_of
from recognizer.models.line.tokens import NUMBERS, TOKENS, to_tokens
from recognizer.writing.ink import bounds
from tests.corpus import data_file
from tests.letters import letter


def printed(text, seed=None, down=0):
    """The letters of `tests.letters` in a row. With a seed, another sample of the same hand."""
    strokes, left = [], 0.0
    for place, character in enumerate(text):
        if character == " ":
            left += 32
            continue
        own = letter(character, None if seed is None else 100 * seed + place).strokes
        low, high = bounds(own)
        strokes += [stroke + np.array([left - low[0], down]) for stroke in own]
        left += high[0] - low[0] + 7
    return Ink(strokes)


def scribble(left=0):
    """To and fro over one place."""
    turns = np.arange(22)
    return np.column_stack([left + 3 * turns + 9 * np.sin(2.3 * turns), 25 + 45 * (turns % 2)])


@cache
def real_lines(name):
    return read_line_samples(data_file(f"words/{name}.jsonl.gz"))


def lines_of_writer(writer):
    return [sample for sample in real_lines("imadoc-dev") if sample.writer == f"imadoc/{writer}"]


def line_errors(read, samples):
    """The share of characters that `read` gets wrong, without case."""
    errors = sum(edit_distance(s.label.lower(), read(s.ink).text.lower()) for s in samples)
    return errors / sum(len(sample.label) for sample in samples)


def network_output(*places):
    """Frames as the line network might give them. A place is a text, or its tokens' chances."""
    rows = [{}]
    for place in places:
        for chances in (
            [{t: 0.9999} for t in to_tokens(place)] if isinstance(place, str) else [place]
        ):
            rows += chances, {}
    output = np.zeros((len(rows), len(TOKENS)), np.float32)
    for frame, chances in zip(output, rows, strict=True):
        frame[[NUMBERS[token] for token in chances]] = list(chances.values())
        frame[0] = max(1 - frame.sum(), 0)
    return output


def on_the_line(sample, size=1.0):
    """A real line's strokes on the panel's guides, from its first box on."""
    path = path_of(sample.ink.strokes)
    baseline, x_height = guides_of(path, sample.label)
    corner, scale = (path[:, 0].min(), baseline), size * X_HEIGHT / x_height
    return [(s[:, :2] - corner) * scale + (10, BOX.guides[1]) for s in sample.ink.strokes]
