"""How surely a piece of writing is one character, which is what a page's layout goes by."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import numpy as np

from recognizer.documents.layout.page import CharacterScorer
from recognizer.scripts.alphabet import field_test
from recognizer.scripts.script import Script
from recognizer.writing.glyph import Writing
from recognizer.writing.ink import Array

Check = Callable[[], None]  # is called often, and may raise to cancel


def character_scorer(
    script: Script, field: str | None = None, scan: bool = False, check: Check = lambda: None
) -> CharacterScorer:
    """A function that says how surely each writing is one character of the script and field."""
    model = script.page_model() if scan else script.pen_model()
    allowed = np.array([field is None or field_test(field)(label) for label in model.labels])

    def scorer(writings: Sequence[Writing]) -> Array:
        check()
        return model.single_character_scores(writings, allowed)

    return scorer
