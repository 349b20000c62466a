"""Ink that has not been sent outlives the panel. No test here closes it, as a kill would not."""

import pytest

from tests.app.model.simulated_writer import SimulatedWriter


def test_unsent_ink_and_its_corrections_come_back(writer):
    writer.write("H 42")
    writer.correct(2, "9")
    writer.pen.wait(2000)
    writer.write("T")
    again = SimulatedWriter()
    assert again.editor.text == "T 92"
    assert [c.ink for c in again.editor.draft.cells] == [c.ink for c in writer.editor.draft.cells]


def test_sent_text_does_not_come_back(writer, home):
    writer.write("H 42")
    assert (home / "unsent.json").exists()
    writer.sender.copy(keep=True)
    assert not (home / "unsent.json").exists()


def test_private_ink_is_never_put_on_disk(writer, home):
    writer.write("H")
    writer.session.change(private=True)
    writer.write("42", start=1)
    assert not (home / "unsent.json").exists()
    writer.session.change(private=False)
    assert SimulatedWriter().editor.text == "H"


def test_what_comes_back_waits_for_the_writer_before_it_is_typed(writer):
    writer.write("H 42")
    again = SimulatedWriter(typing=True)
    again.pen.wait(60_000)
    assert (again.editor.text, again.program.text) == ("H 42", "")


@pytest.mark.parametrize("stored", ["{", "[3]", '[{"strokes": 1}]', '[{"chosen": 5}]'])
def test_a_damaged_file_is_reported_and_the_panel_works(home, stored):
    home.mkdir(exist_ok=True)
    (home / "unsent.json").write_text(stored)
    writer = SimulatedWriter()
    assert "left unsent cannot be read" in writer.problems[0]
    assert writer.write("H") == SimulatedWriter().editor.text == "H"
