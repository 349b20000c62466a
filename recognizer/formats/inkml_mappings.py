"""An InkML canvas transform, which places a device's points on the page (W3C, 2011, section 6)."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from recognizer.errors import OwnhandError
from recognizer.formats.contents import numbers
from recognizer.formats.limits import check_limit
from recognizer.formats.markup import Element
from recognizer.writing.ink import Array


@dataclass(frozen=True)
class Affine:
    """A row for each target channel: a factor for each source channel, and then an offset."""

    matrix: Array
    sources: tuple[str, ...]  # if none are named, the trace's channels in their order
    targets: tuple[str, ...]

    def applied(self, channels: dict[str, Array]) -> Iterator[tuple[str, Array]]:
        count = self.matrix.shape[1] - 1
        unnamed = tuple(channels) if count > 2 else ("X", "Y")
        sources = (self.sources or unnamed)[:count]
        for name, row in zip(self.targets or sources, self.matrix, strict=False):
            parts = zip(sources, row[:-1], strict=False)
            moved = sum(channels[source] * factor for source, factor in parts if source in channels)
            yield name, moved + np.full(len(channels["X"]), row[-1])


def steps_of(
    mapping: Element | None, referred: Callable[[Element], Element | None], depth: int = 0
) -> tuple[Affine, ...]:
    """The parts of a mapping, each of which gives some channels from the trace's own."""
    check_limit("levels of nesting", depth)
    if mapping is None:
        return ()
    if other := referred(mapping):
        return steps_of(other, referred, depth + 1)
    table = mapping.child("affine") or mapping.child("matrix")
    kind = mapping.get("type", "affine" if table else "unknown")
    if kind in ("identity", "unknown"):
        return ()
    if kind == "product":
        parts = (child for child in mapping.children if child.tag == "mapping")
        return tuple(step for part in parts for step in steps_of(part, referred, depth + 1))
    if kind != "affine" or table is None:
        raise OwnhandError(
            f"its canvas transform is of the kind {kind[:20]!r}; only affine is read"
        )
    rows = [numbers(row.split()) for row in table.text.split(",") if row.strip()]
    if len(set(map(len, rows))) != 1 or len(rows[0]) < 2:
        raise OwnhandError("its canvas transform has rows of unequal length")
    binds = [child for child in mapping.children if child.tag == "bind"]
    sources, targets = (
        tuple(b.get(end) for b in binds if b.get(end)) for end in ("source", "target")
    )
    return (Affine(np.array(rows), sources, targets),)
