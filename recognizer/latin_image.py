"""The default base model for Latin characters on a page (see assets/pages.md)."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from recognizer.base import BATCH, log_softmax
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

    def oneness(self, writings: Sequence[Writing], allowed: Array) -> Array:
        """How surely each is one of the allowed characters, and no part or pair, as a log."""
        starts = range(0, len(writings), BATCH)
        logits = np.concatenate([self._look(writings[i : i + BATCH])[0][0] for i in starts])
        own = logits[:, self._columns]
        scores = log_softmax(np.column_stack([own + self.log_prior, logits[:, -1]]))[:, :-1]
        scores, own = scores[:, allowed > 0], own[:, allowed > 0]
        # The two likeliest together, so that a character loses nothing by having a twin.
        surest = np.logaddexp.reduce(np.sort(scores, axis=1)[:, -2:], axis=1)
        return surest + 0.5 * np.minimum(own.max(axis=1) - 9, 0)
