"""A sheet of samples to look at, each above its label."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from recognizer.documents.notes.tiles import COLUMNS, PITCH, TILE, tiled
from recognizer.formats.markup import escaped
from recognizer.formats.numerals import numerals
from recognizer.writing.sample import Sample


def write(samples: Sequence[Sample]) -> Iterator[str]:
    width, height = PITCH * min(len(samples), COLUMNS), PITCH * -(-len(samples) // COLUMNS)
    yield (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}"'
        f' height="{height}">\n<rect width="100%" height="100%" fill="white"/>\n'
    )
    for number, sample in enumerate(samples):
        strokes, (left, top) = tiled(sample.ink, number)
        # The last point stands twice, so that a dot shows.
        path = "".join(f"M{numerals([*s.round(2).ravel(), *s[-1].round(2)])}" for s in strokes)
        yield (
            f'<g><path d="{path}" fill="none" stroke="black" stroke-width="2"'
            ' stroke-linecap="round" stroke-linejoin="round"/>'
            f'<text x="{left + TILE / 2}" y="{top + TILE + 14}"'
            f' font-size="14" text-anchor="middle" fill="gray">{escaped(sample.label)}</text></g>\n'
        )
    yield "</svg>\n"
