"""Text that goes to the program by itself, and corrections that follow it."""

import pytest

from app.delivery.keys import Key
from app.model.flow import RESTED
from tests.app.model.simulated_writer import SimulatedWriter
from tests.corpus import hand, spelt
from tests.letters import STROKES, hanzi, letter

SENTENCES = "Then we went home. The rain had ended, and the night was warm. We had tea there."


@pytest.fixture
def writer():
    return SimulatedWriter(typing=True)


@pytest.mark.parametrize(("height", "gap"), [(115, 100), (330, 100), (115, 2300)])
def test_three_sentences_arrive_with_no_tap_at_all(height, gap):
    writer = SimulatedWriter(height, typing=True)
    writer.write(spelt(SENTENCES, hand(0)), gap=gap)
    assert writer.program.text.startswith(SENTENCES.removesuffix("had tea there."))
    writer.pen.wait(15_000)
    assert (writer.program.text, writer.problems) == (SENTENCES + " ", [])


def test_a_word_goes_with_its_space_once_the_next_has_begun(writer):
    writer.write("42")
    assert writer.program.text == ""
    writer.write("H", start=3)
    writer.pen.wait(600)
    assert writer.program.text == "42 "


def test_a_doubtful_word_waits_longer(writer):
    arrived = []
    for start, inks in (0, "42"), (3, "→"):
        writer.write(inks, start)
        writer.pen.wait(1000 * RESTED)
        arrived.append(len(writer.program.text))
    assert writer.editor.is_doubtful(writer.editor.draft[3])
    writer.pen.wait(10_000)
    assert [*arrived, len(writer.program.text)] == [3, 3, 5]


def test_a_word_that_goes_on_after_it_was_sent_arrives_as_one(writer):
    writer.write("hel")
    writer.pen.wait(10_000)
    assert len(writer.program.text) == 4
    writer.write("lo", start=3)
    writer.pen.wait(20_000)
    assert writer.program.text == "hello "


def test_a_bar_that_comes_after_its_word_was_sent_corrects_the_word(writer):
    stem, bar = STROKES["t"]
    writer.write("ca")
    writer.pen.stroke(stem, 2)
    writer.pen.wait(10_000)
    assert writer.program.text not in ("", "cat ")
    writer.pen.stroke(bar, 2)
    writer.pen.wait(20_000)
    assert writer.program.text == "cat "
    assert sorted(lesson.label for lesson in writer.lessons()) == list("act")


def test_a_correction_to_a_sent_word_reaches_the_program(writer):
    writer.write("H4 72")
    writer.pen.wait(10_000)
    writer.correct(1, "9")
    assert writer.program.text == "H9 72 "
    writer.editor.undo()
    assert writer.program.text == "H4 72 "


def test_once_the_focus_has_moved_nothing_is_rubbed_out_and_the_writer_is_told(writer):
    writer.write("H4")
    writer.pen.wait(10_000)
    writer.program.window, writer.program.texts[2] = 2, "other text"
    writer.correct(1, "9")
    assert writer.program.texts == {1: "H4 ", 2: "other text"}
    assert ("focus" in writer.problems[0], writer.clipboard.text()) == (True, "H9")


def test_where_the_focus_is_unknown_words_still_flow_and_nothing_is_rubbed_out(writer):
    writer.program.window = None
    writer.write("H4")
    writer.pen.wait(10_000)
    writer.write("72", start=3)
    writer.pen.wait(10_000)
    writer.correct(1, "9")
    assert (writer.program.text, writer.program.keys) == ("H4 72", [])
    assert "does not say where the focus is" in writer.problems[0]


def test_enter_after_a_word_that_went_by_itself_does_not_send_it_again(writer):
    writer.write("cat")
    writer.pen.wait(10_000)
    writer.sender.press(Key.ENTER)
    assert (writer.program.text, writer.editor.text) == ("cat\n", "")


def test_chinese_flows_with_no_spaces():
    writer = SimulatedWriter(typing=True, script="chinese")
    writer.write(list(map(hanzi, "中文大王山人。")))
    assert 0 < len(writer.program.text) < 7
    writer.pen.wait(15_000)
    assert writer.program.text == "中文大王山人。"


@pytest.mark.parametrize("settings", [{"typing": True, "send_by_itself": False}, {}])
def test_sending_by_hand_is_a_setting(settings):
    writer = SimulatedWriter(**settings)
    writer.write([letter("4"), " ", letter("2")])
    writer.pen.wait(60_000)
    assert (writer.program.text, writer.lessons()) == ("", [])
