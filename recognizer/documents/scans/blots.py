"""Connected pieces of ink."""

from __future__ import annotations

from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from recognizer.writing.glyph import Pixels
from recognizer.writing.ink import Array

Mask = NDArray[np.bool_]


def morphed(mask: NDArray[Any], operation: int, width: float, height: float) -> Mask:
    """By a rectangle of about that size, with odd sides so that nothing shifts."""
    kernel = np.ones((int(height) | 1, int(width) | 1), np.uint8)
    edge: dict[str, Any] = {"borderType": cv2.BORDER_CONSTANT, "borderValue": 0}
    return np.asarray(cv2.morphologyEx(mask.view(np.uint8), operation, kernel, **edge)).view(bool)


def grown(mask: Mask, pixels: float) -> Mask:
    return morphed(mask, cv2.MORPH_DILATE, 2 * pixels + 1, 2 * pixels + 1)


def pen_width(mask: Mask) -> float:
    """The commonest width of line, from how much ink lies how deep."""
    depth = cv2.distanceTransform(np.pad(mask, 1).view(np.uint8), cv2.DIST_L1, 3, dstType=cv2.CV_8U)
    ridge = depth[(depth > 0) & (depth >= cv2.dilate(depth, np.ones((3, 3), np.uint8)))]
    return 2 * float(np.minimum(ridge, np.median(ridge) + 1).mean()) - 0.5 if len(ridge) else 1.0


class Blots:
    """The connected pieces of a mask, with each one's edges and area."""

    def __init__(self, mask: Mask) -> None:
        _, labels, stats, _ = cv2.connectedComponentsWithStats(mask.view(np.uint8))
        self._labels, self._inked = labels, np.flatnonzero(mask)
        self._owners = labels.ravel()[self._inked].astype(np.intp) - 1
        self.edges: Array = np.hstack([stats[1:, :2], stats[1:, :2] + stats[1:, 2:4]]).astype(float)
        self.extents: Array = stats[1:, 2:4].max(axis=1).astype(float)
        self.areas: Array = stats[1:, 4].astype(float)

    def __len__(self) -> int:
        return len(self.areas)

    def at(self, x: NDArray[np.intp], y: NDArray[np.intp]) -> NDArray[np.intp]:
        """Which blot is at each point; -1 for none."""
        return self._labels[y, x].astype(np.intp) - 1

    def peaks(self, darkness: Pixels) -> Array:
        peaks = np.zeros(len(self), np.uint8)
        np.maximum.at(peaks, self._owners, darkness.ravel()[self._inked])
        return peaks.astype(float)

    def shares(self, region: Mask) -> Array:
        """How much of each lies in the region."""
        return np.bincount(self._owners, region.ravel()[self._inked], len(self)) / self.areas

    def means(self, values: NDArray[Any], darkness: Pixels) -> Array:
        """Each one's mean value, with darker pixels counting for more."""
        rows, columns = np.divmod(self._inked, darkness.shape[1])
        weights = darkness[rows, columns] + 1.0
        sums = np.bincount(self._owners, values[rows, columns] * weights, len(self))
        return sums / np.bincount(self._owners, weights, len(self))

    def only(self, chosen: Mask) -> Mask:
        mask = np.zeros(self._labels.shape, bool)
        mask.ravel()[self._inked[chosen[self._owners]]] = True
        return mask

    def points(self, number: int | np.integer) -> NDArray[np.intp]:
        """Rows of x and y."""
        left, top, right, bottom = self.edges[number].astype(int)
        own = self._labels[top:bottom, left:right] == number + 1
        return np.argwhere(own)[:, ::-1] + (left, top)
