"""The default base model for Latin characters on a page (see assets/pages.md)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from recognizer.glyph import Pixels, Writing, corners_of
from recognizer.ink import Array
from recognizer.latin import LatinModel
from recognizer.latin_base import Outputs

SEVERAL = "\ufffd"  # the network's last output: characters side by side


def square(pixels: Pixels) -> Array:
    from recognizer.images.pictures import squared

    return squared(pixels, 32, margin=2, evening=0.25)[..., None]


class LatinImageModel(LatinModel):
    """The pen's model with another network. It reads ink too, by drawing it."""

    name, title = "latin-image", "Ownhand's network for pictures"
    reads_glyphs = True

    def _look(self, batch: Sequence[Writing]) -> tuple[Outputs, tuple[Array, Array]]:
        from recognizer.images.pictures import pixels_of

        squares = np.array([square(pixels_of(writing)) for writing in batch])
        logits, shapes, styles = self.session.run(None, {"squares": squares})
        return (logits, shapes, styles), corners_of(batch)

    def _several(self, logits: Array) -> Array:
        return logits[:, -1]
