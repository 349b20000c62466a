"""Tells a drawing or a scribble from a word, where the decoder has found some word in it anyway."""

from __future__ import annotations

from recognizer.models.line.tokens import NUMBERS, UNREAD
from recognizer.writing.ink import Array

SUSPICION = 0.03  # the network's chance of a scribble; on writing it is hardly ever above 0.005
SURE = 0.9  # a word that is read this surely stands, whatever the suspicion
FRAMES_A_CHARACTER = 8  # at most; three is usual
MOST_EMPTY_FRAMES = 8  # between two spaces, in which nothing is read


def is_unread(probabilities: Array, text: str, confidence: float) -> bool:
    """From a word's own frames, and the best that was read in them."""
    too_much_ink = len(probabilities) > FRAMES_A_CHARACTER * (len(text) + 2)
    suspect = probabilities[:, NUMBERS[UNREAD]].sum() > SUSPICION and confidence < SURE
    return bool(too_much_ink or suspect)
