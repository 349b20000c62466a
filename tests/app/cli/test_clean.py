import json

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialog

from adaptation.teaching.cleaning import Cleaner
from app.qt.dialogs.review import Review
from profiles.folder import ProfileFolder
from recognizer.documents.samples import read_samples
from tests.adaptation.teaching.test_cleaning import SAMPLES
from tests.app.qt.driver import press
from tests.corpus import write_jsonl


def test_a_corpus_is_ranked_and_copied_but_never_overwritten(ownhand, tmp_path):
    file = write_jsonl(tmp_path / "ink", [(s.label, s.ink) for s in SAMPLES])
    before = file.read_bytes()
    ranking = [json.loads(line)["sample"] for line in ownhand("clean", file, "--json").splitlines()]
    assert (set(ranking[:2]), len(ranking)) == ({25, 26}, 26)
    assert "never overwrites" in ownhand("clean", file, "--out", file, fails=True)
    ownhand("clean", file, "--out", tmp_path / "clean.gz")
    assert read_samples(tmp_path / "clean.gz") == SAMPLES[:24]
    assert file.read_bytes() == before


def test_a_profile_is_cleaned_into_a_new_one(ownhand, tmp_path):
    ownhand(
        "teach",
        write_jsonl(tmp_path / "ink", [(s.label, s.ink) for s in SAMPLES]),
        "--profile",
        "A",
    )
    assert "never overwrites" in ownhand("clean", "--profile", "A", "--out", "A", fails=True)
    ownhand("clean", "--profile", "A", "--out", "B")
    old, new = (ProfileFolder().get(name).lessons() for name in "AB")
    assert (len(old), new) == (26, old[:24])


def test_the_review_window_keeps_relabels_and_drops(qtbot):
    cleaner = Cleaner(SAMPLES)
    review = Review(cleaner, SAMPLES)
    qtbot.addWidget(review)
    review.show()
    for verb, labels in ("Drop", [None, None]), ("Keep", ["4", "→"]):
        review.view.selectAll()
        press(review, verb)
        assert cleaner.labels[24:] == labels
    review.view.selectAll()
    press(review, "Relabel…")
    QTest.keyClicks(review.findChild(QDialog).entry, "x\r")
    assert cleaner.labels[23:] == ["→", "x", "x"]
