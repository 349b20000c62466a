import pytest

from adaptation import Reader
from tests.letters import letter


@pytest.mark.parametrize("label", ["7", "h", "é", "→", "李", "ada@example.org"])
def test_one_correction_wins_for_the_same_ink(label):
    reader = Reader()
    for _ in range(3):
        reader.confirm(reader.read(letter("H")))
    reader.correct(reader.read(letter("H")), label)
    assert reader.read(letter("H")).text == label


def test_the_latest_correction_wins():
    reader = Reader()
    for label in "xyx":
        reader.correct(reader.read(letter("T")), label)
        assert reader.read(letter("T")).text == label


def test_a_new_label_carries_to_other_samples_and_harms_no_letter():
    reader = Reader()
    reader.correct(reader.read(letter("→", 0)), "→")
    assert [reader.read(letter(c, 1)).text for c in "→H-7"] == list("→H-7")


def test_decomposed_labels_are_composed():
    reader = Reader()
    reader.correct(reader.read(letter("e")), "e\u0301")
    assert reader.read(letter("e")).text == "é"


def test_a_field_allows_only_its_own_labels():
    reader = Reader()
    reader.correct(reader.read(letter("O")), "→")
    for field, best in ("digits", "0"), ("upper", "O"):
        reading = reader.read(letter("O"), field)
        assert reading.text == best
        assert "→" not in [candidate.label for candidate in reading.candidates]


@pytest.mark.parametrize(
    ("misuse", "cause"),
    [
        (lambda: Reader(method="magic"), "unknown method 'magic'; choose from"),
        (lambda: Reader(script="runic"), "unknown script"),
        (lambda: Reader().read(letter("H"), "vowels"), "unknown field"),
        (lambda: Reader().read([[[0, 0]]]), "expected an Ink"),
        (lambda: Reader().confirm("H"), "expected a reading"),
        (lambda: Reader().correct(Reader().read(letter("H")), ""), "cannot be empty"),
        (lambda: Reader().correct(Reader().read(letter("H")), 7), "must be text"),
    ],
)
def test_misuse_names_the_cause(misuse, cause):
    with pytest.raises(ValueError, match=cause):
        misuse()
