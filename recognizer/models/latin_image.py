"""The default base model for Latin characters on a page (see assets/default/pages.md)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from recognizer.models.latin import LatinModel
from recognizer.models.latin_base import Outputs
from recognizer.writing.glyph import Pixels, Writing, corners_of
from recognizer.writing.ink import Array

LABELS_FILE = "latin-image-labels.txt"
SEVERAL = "\ufffd"  # the network's last output: characters side by side


def square(pixels: Pixels) -> Array:
    from recognizer.features.pictures import squared

    return squared(pixels, 32, margin=2, evening=0.25)[..., None]


class LatinImageModel(LatinModel):
    """The pen's model with another network. It reads ink too, by drawing it."""

    name, title = "latin-image", "Ownhand's network for pictures"
    reads_glyphs = True

    def _output_labels(self) -> str:
        """It may have fewer than the pen's network. An early folder does not list them."""
        if self.folder and not (self.folder / LABELS_FILE).exists():
            return super()._output_labels()
        return self._file(LABELS_FILE).read_text(encoding="utf-8").strip()

    def _look(self, batch: Sequence[Writing]) -> tuple[Outputs, tuple[Array, Array]]:
        from recognizer.features.pictures import pixels_of

        squares = np.array([square(pixels_of(writing)) for writing in batch])
        logits, shapes, styles = self.session.run(None, {"squares": squares})
        return (logits, shapes, styles), corners_of(batch)

    def _several(self, logits: Array) -> Array:
        return logits[:, -1]
