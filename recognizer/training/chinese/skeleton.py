"""The middle lines of a glyph, as paths that run from one end or junction to the next."""

from __future__ import annotations

from itertools import pairwise

import cv2
import numpy as np
from skimage.morphology import skeletonize

from recognizer.writing.glyph import Pixels
from recognizer.writing.ink import Array

SPUR = 1.7  # a branch shorter than this many half-widths of its line is only the brush's corner

Pixel = tuple[int, int]
Neighbours = dict[Pixel, list[Pixel]]


def _neighbours(pixels: set[Pixel]) -> Neighbours:
    """A diagonal step counts only where two straight ones do not make it."""
    found: Neighbours = {pixel: [] for pixel in sorted(pixels)}
    for x, y in found:
        near = [(x + 1, y), (x, y + 1)]
        if (x, y + 1) not in pixels:
            near += [(x + side, y + 1) for side in (-1, 1) if (x + side, y) not in pixels]
        for other in near:
            if other in pixels:
                found[x, y].append(other)
                found[other].append((x, y))
    return found


def _paths(neighbours: Neighbours) -> list[list[Pixel]]:
    paths = [[pixel] for pixel, near in neighbours.items() if not near]
    walked: set[tuple[Pixel, Pixel]] = set()
    # Ends and junctions come first, so that what is left for the others is closed rings.
    for start in sorted(neighbours, key=lambda pixel: len(neighbours[pixel]) == 2):
        for second in neighbours[start]:
            if (start, second) not in walked:
                path = [start, second]
                while len(near := neighbours[path[-1]]) == 2 and path[-1] != start:
                    path.append(near[near[0] == path[-2]])
                walked.update(pairwise(path), pairwise(path[::-1]))
                paths.append(path)
    return paths


def middle_lines(pixels: Pixels) -> list[Array]:
    """Paths of x and y. A dot is a path of one point."""
    ink = (pixels > 110).astype(np.uint8)
    half_widths = cv2.distanceTransform(ink, cv2.DIST_L2, 3)
    rows, columns = np.nonzero(skeletonize(ink))  # type: ignore[no-untyped-call]
    neighbours = _neighbours(set(zip(columns.tolist(), rows.tolist(), strict=True)))
    for path in sorted(_paths(neighbours), key=len):
        path = path if len(neighbours[path[0]]) == 1 else path[::-1]
        tip, root = path[0], path[-1]
        is_branch = len(neighbours[tip]) == 1 and len(neighbours[root]) > 2
        if is_branch and len(path) < SPUR * half_widths[root[::-1]] + 1:
            neighbours[root].remove(path[-2])
            for pixel in path[:-1]:
                del neighbours[pixel]
    return [np.array(path, float) for path in _paths(neighbours)]
