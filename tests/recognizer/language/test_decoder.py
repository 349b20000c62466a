"""The decoder, on confidences that are made up so that each case is exact."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recognizer.language.decoder import Decoder
from recognizer.language.own_words import OwnWords
from recognizer.scripts.alphabet import ASCII, BEYOND_ASCII
from recognizer.scripts.languages import LANGUAGES

LABELS = (*ASCII, *BEYOND_ASCII, "→", "ada@example.org")


def decode(boxes, language="en", own=None):
    """Each box is a string: its first label is a little likelier than the others in it."""
    confidences = np.full((len(boxes), len(LABELS)), 1e-5)
    for row, labels in zip(confidences, boxes, strict=True):
        row[[LABELS.index(label) for label in labels]] = [1] + [0.6] * (len(labels) - 1)
    decoding = Decoder(LABELS, LANGUAGES[language]).decode(confidences, own or OwnWords())
    assert np.allclose(decoding.confidences.sum(axis=1), 1)
    return ["".join(LABELS[i] for i in labels) for labels, _ in decoding.alternatives]


@pytest.mark.parametrize(
    ("boxes", "text"),
    [
        ("H e Il1 1l| 0Oo ,", "Hello,"),
        ("2 O0o l1I 9g", "2019"),
        ("|lI", "I"),
        ("d Oo n ,' t", "don't"),
        ("( 1l O0 % )", "(10%)"),
        ("$ 4 . 5S O0", "$4.50"),
        ("N A sS A", "NASA"),
        ("w e Il Il - k n 0o Ww n .", "well-known."),
    ],
)
def test_context_settles_twins(boxes, text):
    assert decode(boxes.split())[0] == text


@pytest.mark.parametrize(
    "text", ["x86_64", "B2B", "Zsofia", "j.r@mail.example", "QX-7741b", "teh", "..."]
)
def test_clear_strings_outside_the_list_survive(text):
    assert decode(text)[0] == text


def test_taught_labels_pass_through():
    assert decode([["ada@example.org"], "→"])[0] == "ada@example.org→"


def test_alternatives_follow_the_best():
    assert set(decode(["c", "ao", "t"])[:2]) == {"cat", "cot"}


@pytest.mark.parametrize(
    ("language", "boxes", "text"),
    [
        ("de", "S t r a Bß e", "Straße"),
        ("fi", "p aä i v aä", "päivä"),
        ("fr", "l ' èé t èé", "l'été"),
        ("sv", "n äå g o t", "något"),
        ("es", "m a nñ a n a", "mañana"),
        ("pt", "n äã o", "não"),
    ],
)
def test_each_language_has_its_own_words(language, boxes, text):
    assert decode(boxes.split(), language)[0] == text


def test_the_writers_own_words_win():
    boxes, own = ["k", "Oo", "Il", "a"], OwnWords()
    assert decode(boxes)[0] == "kola"
    own.add("(kOIa)", corrected=True)
    assert decode(boxes, own=own)[0] == "kOIa"


@given(
    st.lists(
        st.lists(st.sampled_from(LABELS), min_size=1, max_size=3, unique=True),
        min_size=1,
        max_size=80,
    )
)
@settings(derandomize=True, deadline=None, max_examples=60)
def test_any_boxes_decode(boxes):
    assert decode(boxes)[0]
