"""Takes back what a palm did when it landed just before the pen came near."""

from __future__ import annotations

from dataclasses import dataclass, replace

from app.model.draft import Cell
from app.model.input.pen import Device, PenEvent, Phase
from app.model.input.surface import WritingSurface

EARLY_MS = 1500  # a hand lands at most this long before its pen is seen


@dataclass
class _Touch:
    """How things stood before one touch, and when it was last felt."""

    cells: tuple[Cell, ...]
    selected: int | None
    first: int
    ms: float


class EarlyPalm:
    """Sees each pointer event that `PalmFilter` admits, before that has its effect."""

    def __init__(self, surface: WritingSurface) -> None:
        self._surface, self._editor = surface, surface.editor
        self._touches: list[_Touch] = []

    def see(self, event: PenEvent) -> None:
        editor = self._editor
        if event.device is Device.FINGER and self._touches and event.phase is not Phase.DOWN:
            self._touches[-1].ms = event.ms
            return
        self._touches = [touch for touch in self._touches if event.ms - touch.ms < EARLY_MS]
        if event.device is Device.FINGER and event.phase is Phase.DOWN:
            first = self._surface.grid.first
            self._touches.append(_Touch(editor.draft.cells, editor.selected, first, event.ms))
        elif event.device is Device.PEN and self._touches:
            touch, self._touches = self._touches[0], []
            self._take_back(touch)

    def _take_back(self, touch: _Touch) -> None:
        """By undoing, so that Redo brings back a touch that was meant. Sending cannot be undone."""
        editor, later = self._editor, list(self._editor.draft.steps)
        starts = [i for i, step in enumerate(later) if step.before is touch.cells]
        later = later[starts[-1] :] if starts and editor.draft.cells is not touch.cells else []
        if any(step.sends for step in later):
            return
        for _ in later:
            editor.undo()
        editor.select(touch.selected)
        self._surface.grid = replace(self._surface.grid, first=touch.first)
        editor.changed()
