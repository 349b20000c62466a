"""Sending by hand."""

import pytest

from app.delivery.keys import Key
from tests.app.model.simulated_writer import SimulatedWriter


@pytest.fixture
def writer():
    return SimulatedWriter(typing=True, send_by_itself=False)


def test_typing_keys_follow_the_text_and_backspace_rubs_it_out_first(writer):
    writer.write("427")
    for key in Key.BACKSPACE, Key.LEFT, Key.ENTER:
        writer.sender.press(key)
    assert (writer.program.text, writer.editor.text) == ("42\n", "")
    writer.sender.press(Key.BACKSPACE)
    assert writer.program.keys == [Key.LEFT, Key.ENTER, Key.BACKSPACE]


@pytest.mark.parametrize(
    ("second", "between", "text"),
    [(" 72", None, "hello 72"), ("72", None, "hello72"), (" 72", Key.SPACE, "hello 72")],
)
def test_an_empty_first_box_is_the_space_after_what_was_typed(writer, second, between, text):
    writer.write("hello")
    writer.sender.type_text()
    if between:
        writer.sender.press(between)
    writer.write(second)
    writer.sender.type_text()
    assert writer.program.text == text


@pytest.mark.parametrize("window", [1, None])
def test_type_undo_enter_types_the_word_once(writer, window):
    writer.program.window = window
    writer.write("cat")
    writer.sender.type_text()
    writer.editor.undo()
    assert writer.editor.text == "cat"
    writer.sender.press(Key.ENTER)
    assert writer.program.text == "cat\n"


def test_type_undo_and_a_correction_change_what_was_typed(writer):
    writer.write("H4")
    writer.sender.type_text()
    writer.editor.undo()
    writer.correct(1, "9")
    writer.sender.type_text()
    assert writer.program.text == "H9"


@pytest.mark.parametrize("why", ["no way to type", "keyboard focus"])
def test_where_typing_is_impossible_all_the_text_goes_to_the_clipboard(writer, why):
    writer.program.broken, writer.panel_has_focus = "way" in why, "focus" in why
    for text in "42", "47":
        writer.write(text)
        writer.sender.press(Key.SPACE)
    assert (writer.program.text, writer.clipboard.text()) == ("", "42 47 ")
    assert why in writer.problems[-1]
    assert "clipboard" in writer.problems[-1]
