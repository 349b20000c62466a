"""Writing whole words on the ruled line."""

import numpy as np
import pytest

from adaptation.lesson import Kind
from adaptation.methods.lines.lessons import WORDS
from app.delivery.keys import Key
from app.model.library import LessonLibrary
from app.model.words.editor import WordEditor
from app.model.words.layout import BOX, word_spans
from app.model.words.letters import open_boxes
from app.model.words.teaching import SentenceSession
from benchmarks.lines.panel import error, through_panel
from recognizer.models.line.tokens import UNREAD
from tests.app.model.simulated_writer import SimulatedWriter
from tests.app.x_server import eventually
from tests.letters import line
from tests.line_ink import on_the_line, printed, real_lines, scribble

TEXT = "the little cat"


@pytest.fixture
def open_writer():
    writers = []

    def make(**settings):
        writers.append(SimulatedWriter(ruled=True, **settings))
        return writers[-1]

    yield make
    for writer in writers:
        writer.session.close()


@pytest.fixture
def writer(open_writer):
    return open_writer()


def write(writer, text, x=10, gap=100):
    writer.pen.write_along([stroke + np.array([x, 0]) for stroke in printed(text).strokes], gap=gap)
    return writer.pen.text


def spans(writer):
    return list(word_spans(writer.editor.draft.cells).values())


def tap(writer, number):
    x = np.mean(spans(writer)[number])
    writer.pen.write_along([np.array([[x, -15.0], [x + 5, -12]])], gap=700)


def points(writer):
    return sum(len(s) for cell in writer.editor.draft.cells if cell.ink for s in cell.ink.strokes)


def words_kept(writer):
    return sorted((x.label, x.kind) for x in writer.lessons() if x.script == WORDS)


@pytest.mark.parametrize("gap", [100, 2500])
def test_each_word_gets_a_cell_at_any_pace_and_no_ink_is_lost(writer, gap):
    assert write(writer, TEXT, gap=gap) == TEXT
    assert len(spans(writer)) == 3
    assert points(writer) >= sum(map(len, printed(TEXT).strokes))


def test_real_lines_lose_little_on_their_way_through_the_panel():
    samples = real_lines("imadoc-dev")[::170]
    assert error(samples, through_panel(samples, ruled=True, gap=1)) < 3


def test_a_tap_selects_a_word_and_a_candidate_corrects_and_teaches_it(writer):
    write(writer, TEXT)
    tap(writer, 1)
    writer.editor.choose("Lille")
    assert (writer.pen.text, words_kept(writer)) == ("the Lille cat", [("Lille", Kind.CORRECTED)])
    writer.editor.undo()
    assert (writer.pen.text, writer.lessons()) == (TEXT, [])


def test_a_second_tap_opens_a_word_where_one_letter_is_rewritten(writer):
    write(writer, "the cat tea")
    before = spans(writer)
    tap(writer, 1)
    tap(writer, 1)
    boxes = open_boxes(writer.editor.draft.cells)
    assert (len(boxes), writer.pen.text) == (4, "the cat tea")
    assert boxes[0] * BOX.width > before[0][1]
    writer.pen.write("o", start=boxes[1], gap=700)
    assert writer.pen.text == "the cot tea"
    writer.editor.close_letters(close_up=True)
    assert (writer.pen.text, spans(writer)) == ("the cot tea", before)
    assert words_kept(writer) == [("cot", Kind.CORRECTED)]
    writer.editor.undo()
    assert (words_kept(writer), open_boxes(writer.editor.draft.cells)) == ([], boxes)


def test_opening_a_word_and_sending_it_unchanged_corrects_nothing(writer):
    write(writer, TEXT)
    tap(writer, 2)
    tap(writer, 2)
    writer.sender.copy(keep=False)
    assert writer.clipboard.text() == TEXT
    assert {lesson.kind for lesson in writer.lessons()} == {Kind.CONFIRMED}


@pytest.mark.parametrize("how", ["scratch", "strike", "eraser"])
def test_a_word_is_erased_and_undo_brings_it_back(writer, how):
    write(writer, TEXT)
    left, right = spans(writer)[1]
    turns = np.arange(12)
    to_and_fro = np.column_stack([np.where(turns % 2, right, left), 40 + 2.5 * turns])
    stroke = to_and_fro if how == "scratch" else line(left - 3, 55, right + 3, 56)
    writer.pen.stroke(stroke, 0, gap=700, erasing=how == "eraser")
    assert writer.pen.text == "the cat"
    writer.editor.undo()
    assert writer.pen.text == TEXT


def test_a_word_that_is_written_over_is_replaced(writer):
    write(writer, TEXT)
    assert write(writer, "hotel", x=spans(writer)[1][0], gap=700) == "the hotel cat"


def test_bars_that_come_after_the_whole_line_join_their_words(writer):
    strokes = printed(TEXT).strokes
    is_bar = [np.ptp(s[:, 0]) > 4 * np.ptp(s[:, 1]) + 5 for s in strokes]
    assert sum(is_bar) == 4
    order = np.argsort(is_bar, kind="stable")
    writer.pen.write_along([strokes[number] + np.array([10, 0]) for number in order], gap=700)
    assert writer.pen.text == TEXT


def test_words_are_joined_and_split_and_stay_so(writer):
    write(writer, "to the")
    editor, words = writer.editor, WordEditor(writer.editor)
    (_, right), (left, _) = spans(writer)
    words.join(0)
    assert (writer.pen.text, len(spans(writer))) == ("tothe", 1)
    x = (left + right) / 2
    writer.pen.stroke(line(x, 2, x + 1, 96), 0, gap=700)
    assert writer.pen.text == "to the"
    editor.undo()
    assert writer.pen.text == "tothe"
    words.split(0)
    assert writer.pen.text == "to the"


def test_a_full_stop_after_a_corrected_word_keeps_the_correction(writer):
    write(writer, "the cat")
    writer.editor.choose("Cato")
    writer.editor.put(".")
    assert writer.pen.text == "the Cato."


def test_a_scribble_is_marked_unread_and_never_goes_by_itself(open_writer):
    writer = open_writer(typing=True)
    writer.pen.write_along([scribble(20)])
    writer.pen.wait(20_000)
    assert (writer.pen.text, writer.program.text) == (UNREAD, "")
    assert "could not be read" in writer.offers.current.message


@pytest.mark.parametrize("height", [115, 330])
def test_words_flow_with_no_tap_round_the_ring_of_rows(open_writer, height):
    writer, words = (
        open_writer(typing=True, height=height),
        (TEXT + " ate all the tea ").split() * 3,
    )
    x, row = 10, writer.pen.surface.grid.columns * BOX.width
    for word in words:
        width = max(stroke[:, 0].max() for stroke in printed(word).strokes)
        x += (row - x % row + 10) * (x % row + width > row)
        write(writer, word, x)
        x += width + 40
    writer.pen.wait(15_000)
    assert writer.program.text.split() == words


def test_a_correction_follows_a_sent_word_into_the_application(open_writer):
    writer = open_writer(typing=True)
    write(writer, TEXT)
    writer.pen.wait(15_000)
    tap(writer, 1)
    writer.editor.choose("Lille")
    assert writer.program.text == "the Lille cat "
    assert ("little", Kind.CONFIRMED) not in words_kept(writer)


def test_two_sendings_by_hand_are_two_words(open_writer):
    writer = open_writer(typing=True, send_by_itself=False)
    for word in "hello", "cat":
        write(writer, word)
        writer.sender.type_text()
    assert writer.program.text == "hello cat"


def test_only_listed_words_are_confirmed_and_they_can_be_forgotten(writer, home):
    assert write(writer, "the 4272 cat") == "the 4272 cat"
    writer.sender.copy(keep=False)
    assert words_kept(writer) == [("cat", Kind.CONFIRMED), ("the", Kind.CONFIRMED)]
    assert {(x.time, x.word) for x in writer.lessons()} == {(0, None)}
    assert [tally.characters for _, tally in writer.session.profile.history(WORDS)] == [3]
    writer.sender.forget_sent()
    assert (writer.lessons(), writer.session.profile.history(WORDS)) == ([], [])


def test_private_words_leave_nothing(open_writer, home):
    writer = open_writer(private=True, typing=True, send_by_itself=False)
    write(writer, TEXT)
    writer.editor.choose("Cato")
    assert not (home / "unsent.json").exists()
    writer.sender.press(Key.ENTER)
    assert writer.program.text == "the little Cato\n"
    assert (writer.lessons(), writer.editor.draft.can_undo) == ([], False)


def test_unsent_words_outlive_a_restart(open_writer):
    write(first := open_writer(), TEXT)
    second = open_writer()
    assert (second.pen.text, spans(second)) == (TEXT, spans(first))


def test_words_stay_when_the_paper_or_the_script_changes(writer):
    write(writer, "a to the")
    for change in {"ruled": False}, {"script": "chinese"}, {"script": "latin"}:
        writer.session.change(**change)
        assert writer.pen.text == "a to the"


def test_the_hand_is_tuned_in_the_background_and_the_library_shows_its_words(writer):
    write(writer, "the little cat ate all")
    writer.editor.choose("all")
    writer.sender.copy(keep=True)
    library = LessonLibrary(writer.editor)
    assert [x.label for x in library.written_words] == ["all", "ate", "cat", "little", "the"]
    library.relabel(library.written_words[:1], "All")
    reader, posted = writer.editor.cell_reader.word_reader, writer.editor.worker.posted
    assert reader.learner.tuning_due()
    while reader.is_tuning or posted or reader.learner.tuning_due():
        eventually(lambda: posted, "the tuning's end", seconds=200)
        posted.pop()()
    assert (writer.problems, writer.editor.cell_reader.behind) == ([], False)
    library.forget(library.written_words)
    assert writer.lessons() == []


def test_a_taught_sentence_becomes_word_lessons_and_other_ink_is_queried(writer):
    sample = next(s for s in real_lines("imadoc-dev") if len(s.label.split()) == 3)
    teaching = SentenceSession(writer.editor)
    teaching.sentences = sample.label, "We may fix the roof in June."
    for _ in range(2):
        for stroke in on_the_line(sample):
            teaching.add_stroke(stroke)
        teaching.submit()
    assert (teaching.position, teaching.doubted.lower()) == (1, sample.label)
    assert [label for label, _ in words_kept(writer)] == sorted(sample.label.split())
