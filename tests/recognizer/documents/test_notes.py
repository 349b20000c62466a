"""Ink with no boxes, put together from real letters."""

from recognizer.documents.samples import read_samples
from tests.corpus import hand
from tests.forms import character_errors
from tests.ink_files import loose_strokes, xournal
from tests.letters import letter

LINES = "The quick brown fox", "jumps over 12 lazy dogs", "Meet Kim at half past 7"


def test_separated_letters_are_found_and_read(ownhand, tmp_path):
    errors = words = 0
    for writer in range(1, 12, 2):
        inks = hand(writer)
        lines = [[None if c == " " else inks[c][2] for c in line] for line in LINES]
        (tmp_path / "note").write_text(xournal(loose_strokes(lines)))
        text = ownhand("read", tmp_path / "note")
        assert text.count("\n") == len(LINES)
        errors += character_errors("".join(LINES), text, False)
        words += len(text.split())
    assert errors / (6 * len("".join(LINES).replace(" ", ""))) < 0.06
    assert abs(words - 6 * len(" ".join(LINES).split())) <= 3


def test_the_text_of_a_sheet_labels_its_characters_if_they_are_as_many(ownhand, tmp_path):
    strokes = loose_strokes([[letter(c) for c in "HAT42"]])
    traces = "".join(f"<trace>{', '.join(f'{x} {y}' for x, y in s)}</trace>" for s in strokes)
    path, text = tmp_path / "ink", '<ink><annotation type="truth">{}</annotation>{}</ink>'
    path.write_text(text.format("HAT42", traces))
    found = [(sample.label, len(sample.ink.strokes)) for sample in read_samples(path, True)]
    assert found == list(zip("HAT42", (3, 2, 2, 2, 1), strict=True))
    path.write_text(text.format("HATS42", traces))
    assert "cannot be matched" in ownhand("teach", path, "--profile", "Ada", fails=True)
