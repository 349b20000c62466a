"""Keeps the ink that has not been sent on disk, so that it outlives a quit or a kill."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import orjson

from app.model.draft import EMPTY, Cell
from app.model.editor import CellEditor
from recognizer.errors import OwnhandError
from recognizer.formats.jsonl import ink_from_record, ink_to_record
from recognizer.saving import replacing
from recognizer.writing.sample import checked_text


def _to_json(cell: Cell) -> bytes:
    ink = ink_to_record(cell.ink) if cell.ink else {}
    word = {"is_word": cell.is_word, "bounded": cell.bounded}
    return orjson.dumps({**ink, **word, "pauses": cell.pauses, "chosen": cell.chosen})


def _from_record(record: dict[str, Any]) -> Cell:
    ink = ink_from_record(record) if "strokes" in record else None
    pauses = tuple(k for k in range(1, len(ink.strokes) if ink else 0) if k in record["pauses"])
    chosen = record["chosen"] and checked_text(record["chosen"], "a label")
    is_word, bounded = bool(record.get("is_word")), bool(record.get("bounded"))
    return (
        Cell(ink, pauses, chosen=chosen, is_word=is_word, bounded=bounded)
        if ink or chosen
        else EMPTY
    )


class UnsentInk:
    """Restores the editor's cells from one file, and rewrites or removes it as they change."""

    def __init__(self, home: Path, editor: CellEditor) -> None:
        self._path, self._editor = home / "unsent.json", editor
        self._wanted: Sequence[Cell] = ()
        self._json: dict[object, bytes] = {}  # of each cell, as it was last saved
        self._failing = False

    def start(self) -> None:
        """Raises if the file cannot be read; the saving goes on all the same."""
        try:
            self._wanted = list(map(_from_record, orjson.loads(self._path.read_bytes())))
            self._editor.restore(self._wanted)
        except FileNotFoundError:
            pass
        except (OSError, ValueError, TypeError, KeyError) as error:
            raise OwnhandError(f"the ink that was left unsent cannot be read: {error}") from None
        finally:
            self._editor.on_change.append(self._changed)

    def _changed(self) -> None:
        editor = self._editor
        kept = (c if c.unsent and not c.private else EMPTY for c in editor.draft.cells)
        cells = [] if editor.private else list(itertools.dropwhile(lambda c: c.empty, kept))
        if cells != self._wanted:
            self._wanted = cells
            editor.run(lambda: self._save(cells) if cells is self._wanted else None)

    def _save(self, cells: Sequence[Cell]) -> None:
        keys = [(cell.ink, cell.pauses, cell.chosen, cell.is_word, cell.bounded) for cell in cells]
        pairs = zip(keys, cells, strict=True)
        self._json = {key: self._json.get(key) or _to_json(cell) for key, cell in pairs}
        try:
            if cells:
                with replacing(self._path, private=True, durable=False) as unfinished:
                    unfinished.write_bytes(b"[%b]" % b",".join(self._json[key] for key in keys))
            else:
                self._path.unlink(missing_ok=True)
        except (OSError, OwnhandError) as error:
            said, self._failing = self._failing, True
            if not said:
                raise OwnhandError(f"unsent ink would not outlive a restart: {error}") from None
        else:
            self._failing = False
