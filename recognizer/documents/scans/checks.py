"""Second opinions on a page: which way up it is, and which script it is in."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from recognizer.documents.layout.page import Word
from recognizer.documents.scans.analysis import Layout, layout_of
from recognizer.documents.scans.blots import Blots
from recognizer.documents.scans.handwriting import Separated
from recognizer.documents.scoring import character_scorer
from recognizer.scripts.alphabet import FIELDS
from recognizer.scripts.registry import SCRIPTS
from recognizer.scripts.script import Script
from recognizer.writing.glyph import Glyph
from recognizer.writing.ink import Array

PROBES = 30  # characters that are tried each way up
FEWEST = 3
PLAIN_LEAD = 1.5  # in the network's log odds, beyond which no character need be tried
NETWORK_WEIGHT, TURN_GAIN = 0.6, 0.35  # the second in mean log odds
MIXED_COST = 0.6  # for each character of a word that has digits and both cases in it
WELL_READ = -0.5  # the mean score of a page that is surely in its script
OWN_SHARE = 0.6
CLEAR_LEAD = 0.05  # in that share, over an earlier script with many of the same characters
SAMPLED_PIECES = 60


def _probes(layout: Layout) -> list[Word]:
    words = [word[:PROBES] for line in layout.lines for word in line]
    return words[:: 1 + len(layout.characters) // PROBES]


def _legibility(words: Sequence[Word], quarter_turns: int, script: Script) -> float:
    """The mean score of the characters. Digits on their heads make a poor mixture of letters."""
    glyphs = [
        Glyph(np.rot90(c.writing.pixels, -quarter_turns))
        for word in words
        for c in word
        if isinstance(c.writing, Glyph)
    ]
    starts = np.cumsum([0, *map(len, words[:-1])])

    def totals(field: str | None) -> Array:
        scores = character_scorer(script, field, scan=True)(glyphs).clip(-5)
        return np.add.reduceat(scores - MIXED_COST * (field is None), starts)

    fields = [None, *FIELDS] if script.has_languages else [None]
    return float(np.max(list(map(totals, fields)), axis=0).sum() / len(glyphs))


def turns_by_network(page: Separated) -> int | None:
    """The clockwise quarter turns that the page needs, if the network alone is sure."""
    second, best = np.sort(page.turn_scores)[-2:]
    return int(page.turn_scores.argmax()) if best > second + PLAIN_LEAD else None


def turns_by_reading(page: Separated, layout: Layout, script: Script) -> int:
    if len(layout.characters) < FEWEST:
        return 0
    scores = NETWORK_WEIGHT * page.turn_scores - TURN_GAIN * np.sign(np.arange(4))
    return int(np.argmax(scores + [_legibility(_probes(layout), k, script) for k in range(4)]))


def _own_share(layout: Layout, script: Script) -> float:
    """The share of the characters that the script's model knows well, as letters of its own."""
    model = script.page_model()
    seen = model.observe([c.writing for word in _probes(layout) for c in word])
    own = (
        script.is_own_letter(model.labels[x.scores.argmax()]) and not model.finds_strange(x)
        for x in seen
    )
    return sum(own) / max(len(seen), FEWEST)


def other_script_of(page: Separated, layout: Layout, script: Script) -> str:
    """The name of the script that the page seems to be in, if that is not the one asked for."""
    glyphs = [c.writing for word in _probes(layout) for c in word]
    if len(glyphs) < FEWEST:
        return ""
    if script.page.square:  # its model reads other scripts' letters too, though not well
        if _own_share(layout, script) > 1 - OWN_SHARE:
            return ""
    elif character_scorer(script, scan=True)(glyphs).clip(-5).mean() > WELL_READ:
        return ""
    pieces = Blots(page.writing)  # numbered from the top
    sample = replace(page, writing=pieces.only(np.arange(len(pieces)) < SAMPLED_PIECES))
    name, least = "", OWN_SHARE
    for other in (other for other in SCRIPTS.values() if other is not script):
        found = layout_of(sample, other, character_scorer(other, scan=True), with_cells=False)
        if (share := _own_share(found, other)) > least:
            name, least = other.name, share + CLEAR_LEAD
    return name
