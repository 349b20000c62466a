"""What the panel makes of the text field that it types into."""

from types import SimpleNamespace

import pytest

from adaptation.reading import confidence_in
from app.delivery.focus import Content
from app.delivery.keys import Key
from recognizer import Ink
from tests.app.model.inline import InlineWorker
from tests.app.model.simulated_writer import SimulatedWriter
from tests.letters import BOX, STROKES, arc, letter, line


@pytest.fixture
def writer():
    return SimulatedWriter(typing=True, send_by_itself=False)


def send(writer, text):
    writer.editor.put(text)
    writer.sender.type_text()
    return writer.program.text


@pytest.mark.parametrize(
    ("before", "after", "text", "result"),
    [
        ("Hello", "", "world", "Hello world"),
        ("Hello ", "", "world", "Hello world"),
        ("It ended.", "", "Then", "It ended. Then"),
        ("Hello", "", ", you", "Hello, you"),
        ("see (", "", "this", "see (this"),
        ("one\n", "", "two", "one\ntwo"),
        ("cat", "", "s", "cats"),
        ("he", "o", "ll", "hell"),
    ],
)
def test_the_text_around_the_cursor_decides_the_space(writer, before, after, text, result):
    writer.enter_field(Content.TEXT, before, after)
    assert send(writer, text) == result


def test_a_word_may_be_sent_in_two_parts(writer):
    writer.enter_field(Content.TEXT, "A")
    assert [send(writer, part) for part in ("hand", "ful.", "So")][-1] == "A handful. So"


def test_an_address_gets_no_spaces():
    writer = SimulatedWriter(typing=True)
    writer.enter_field(Content.ADDRESS, "ada@")
    writer.write(" 42")
    writer.pen.wait(10_000)
    assert writer.program.text == "ada@42"


def test_the_text_before_tips_a_letter_whose_case_is_unclear(writer):
    def capital_odds(before):
        writer.enter_field(Content.TEXT, before)
        shown = writer.editor.shown[writer.editor.draft[0].serial]
        return confidence_in(shown.reading, "C") / confidence_in(shown.reading, "c")

    writer.write([Ink([arc(36, 50, 14, 19, -50, -310)], BOX), letter("a"), letter("t")])
    assert capital_odds("It rained. ") > 10 * capital_odds("It rained on the ")


def test_a_number_field_reads_digits_and_their_signs_and_the_writers_choice_comes_back(writer):
    writer.editor.set_field("upper")
    writer.enter_field(Content.NUMBER)
    minus = Ink([line((22, 52), (50, 52))], BOX)
    assert writer.write([minus, letter("4"), letter("H")])[:2] == "-4"
    assert not writer.editor.text[2].isalpha()
    assert "number" in writer.follower.remark
    writer.enter_field(Content.TEXT)
    assert (writer.editor.field, writer.editor.dictionary) == ("upper", True)


def test_an_address_on_the_line_is_read_in_small_letters():
    writer = SimulatedWriter(typing=True, send_by_itself=False, ruled=True)
    writer.enter_field(Content.ADDRESS)
    for box, character in enumerate("HT"):
        for stroke in STROKES[character]:
            writer.pen.stroke(stroke, box)
    writer.pen.wait(2000)
    assert writer.editor.text == writer.editor.text.lower() != ""


def test_nothing_of_a_password_is_kept(writer, home):
    writer.enter_field(Content.SECRET)
    writer.write("42")
    assert not (home / "unsent.json").exists()
    writer.sender.press(Key.ENTER)
    writer.enter_field(Content.TEXT)
    assert writer.program.texts[2] == "42\n"
    assert (writer.lessons(), writer.sender.history.newest_first) == ([], [])
    assert not (writer.editor.private or writer.session.settings.private)


def test_text_that_turns_out_to_have_gone_into_a_password_field_is_forgotten(writer):
    writer.write("42")
    writer.program.content = Content.SECRET  # of which the panel has not heard yet
    jobs = []
    writer.sender.worker = SimpleNamespace(submit=lambda *job: jobs.append(job))
    writer.sender.type_text()
    assert writer.lessons()
    InlineWorker().submit(*jobs[0])
    assert writer.program.text == "42"
    assert (writer.lessons(), writer.sender.history.newest_first) == ([], [])


def test_the_text_before_the_cursor_is_never_stored(writer, home):
    writer.enter_field(Content.TEXT, "xylophonist ")
    writer.write("cat")
    writer.sender.type_text()
    writer.write("42")
    assert writer.lessons()
    assert not any(b"xylophon" in f.read_bytes() for f in home.rglob("*") if f.is_file())


@pytest.mark.parametrize(("change", "result"), [("", "H9 "), ("typed by hand", "H4 typed by hand")])
def test_a_sent_word_is_corrected_only_if_it_is_just_before_the_cursor(change, result):
    writer = SimulatedWriter(typing=True)
    writer.enter_field(Content.TEXT)
    writer.write("H4")
    writer.pen.wait(10_000)
    writer.program.type_text(change)
    writer.correct(1, "9")
    assert (writer.program.text, bool(writer.problems)) == (result, bool(change))


def test_sent_text_can_be_got_back_unless_it_was_private_or_forgotten(writer):
    send(writer, "first")
    writer.session.change(private=True)
    writer.editor.put("secret")
    writer.session.change(private=False)
    writer.sender.type_text()
    writer.editor.put("copied")
    writer.sender.copy(keep=False)
    writer.write("42")
    writer.sender.type_text()
    assert writer.sender.history.newest_first == ["42", "copied", "first"]
    writer.sender.forget_sent()
    assert writer.sender.history.newest_first == ["copied", "first"]
