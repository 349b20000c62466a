"""Tells the strokes of text from those of drawings and marks (see assets/default/pages.md)."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from recognizer.features.stroke_graph import stroke_graph
from recognizer.models.base import model_file, session_of
from recognizer.writing.ink import Array

MODEL_FILE = "drawings.onnx"


def drawing_odds(strokes: Sequence[Array], folder: Path | None = None) -> Array:
    """For each stroke of a page, the log odds that it is no part of any text."""
    session = session_of(model_file(MODEL_FILE, folder))
    return session.run(None, stroke_graph(strokes)._asdict())[0]
