"""A profile keeps how someone writes, and not what they wrote."""

import gzip
import sqlite3
from contextlib import closing, suppress
from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import spearmanr

from adaptation.lesson import Kind
from adaptation.teaching.progress import progress_of
from app.delivery.keys import Key
from app.model.library import LessonLibrary
from app.model.teaching import TeachingSession
from profiles import ProfileStore
from profiles.folder import ProfileFolder
from profiles.transfer import import_profile
from tests.app.model.simulated_writer import SimulatedWriter
from tests.corpus import data_file, hand, spelt
from tests.letters import letter

SECRET = "kx7mq429b"
MANY = "HT4L72AeaH4T7L2AHe4aT72LH4A7T2"


@pytest.fixture
def writer():
    return SimulatedWriter(typing=True, send_by_itself=False)


def send(writer, inks, meant=None):
    """Writes, corrects what differs from `meant`, and taps Enter."""
    for index, (read, label) in enumerate(zip(writer.write(inks), meant or "", strict=False)):
        if read != label:
            writer.correct(index, label)
    writer.sender.press(Key.ENTER)


def contents(folder):
    for path in filter(lambda path: path.is_file(), folder.rglob("*")):
        yield (data := path.read_bytes())
        with suppress(OSError):
            yield gzip.decompress(data)


def test_a_long_text_and_a_password_leave_no_trace_of_their_words_or_order(writer, tmp_path, home):
    inks, prose = hand(0), data_file("english/prose-1998.txt").read_text(encoding="utf-8")
    words = "".join(c if c in inks else " " for c in prose).split()[:200]
    for number in range(0, 200, 2):
        line = " ".join(words[number : number + 2])
        send(writer, spelt(line, inks, number % 5), line)
    send(writer, spelt(SECRET, inks), SECRET)
    assert writer.program.text.split() == [*words, SECRET]
    writer.session.export_to(tmp_path / "export.ownhand")
    writer.editor.cell_reader.rebuild_cache()

    for data in (*contents(home), *contents(tmp_path)):
        for text in SECRET, max(words, key=len):
            assert not any(text.encode(code) in data for code in ("utf-8", "utf-16le", "utf-32le"))
    copy = import_profile(ProfileFolder(), tmp_path / "export.ownhand")
    for lessons in writer.lessons(), copy.lessons():
        confirmed = [lesson for lesson in lessons if lesson.kind is Kind.CONFIRMED]
        assert 50 < len(confirmed) < len("".join(words)) / 3
        assert {(x.time, x.word, x.ink.strokes[0][0, 2]) for x in confirmed} == {(0, None, 0)}
    history = copy.history("latin")
    assert progress_of(copy.learner(), history).characters[-1] == len("".join(words) + SECRET)


def test_neither_rows_nor_ids_nor_bytes_give_the_order_of_what_was_sent(writer, home):
    """Each character is sent by itself, and known again by its own number of points."""
    for number, label in enumerate(MANY):
        first, *rest = letter(label, number).strokes
        padded = np.vstack([first, first[-1:].repeat(100 + number - len(first), axis=0)])
        writer.editor.add_stroke(0, padded)
        for stroke in rest:
            writer.editor.add_stroke(0, stroke)
        writer.editor.finish_character()
        writer.sender.press(Key.SPACE)
    writer.session.close()
    written = {lesson.id: len(lesson.ink.strokes[0]) for lesson in writer.lessons()}
    assert len(written) > 24
    with closing(sqlite3.connect(writer.session.profile.path)) as database:
        rows = [id for (id,) in database.execute("SELECT id FROM lessons ORDER BY rowid")]
    data = writer.session.profile.path.read_bytes()
    in_bytes = [
        sorted(written, key=lambda id: find(id.encode())) for find in (data.find, data.rfind)
    ]
    for order in list(written), rows, sorted(written), *in_bytes:
        # By chance this fails less than once in ten thousand runs.
        assert abs(spearmanr(range(len(order)), [written[id] for id in order]).statistic) < 0.8


def test_a_correction_is_saved_at_once_with_only_its_day(writer):
    writer.write("H4")
    writer.correct(1, "9")
    (lesson,) = writer.lessons()
    assert (lesson.label, lesson.word, lesson.unordered, lesson.time > 0) == ("9", None, True, True)


def test_an_unlisted_word_joins_the_dictionary_only_on_a_tap_and_can_be_removed(writer):
    knows = lambda: writer.session.profile.learner().knows_word("heheca")  # noqa: E731
    for _ in range(2):
        send(writer, "heheca", "heheca")
    assert ("heheca" in writer.offers.current.message, knows()) == (True, False)
    writer.offers.current.take()
    library = LessonLibrary(writer.editor)
    assert (library.words, knows(), writer.offers.current) == (["heheca"], True, None)
    library.remove_words(["heheca"])
    assert (library.words, knows()) == ([], False)
    assert b"heheca" not in writer.session.profile.path.read_bytes()


def test_a_listed_word_is_not_offered(writer):
    send(writer, "hello", "hello")
    assert writer.offers.current is None


@pytest.mark.parametrize("by_itself", [False, True])
def test_private_stores_nothing_outlasts_a_restart_and_leaves_no_undo(writer, home, by_itself):
    writer.session.change(private=True, send_by_itself=by_itself)
    writer, before = SimulatedWriter(), list(contents(home))
    writer.write("heheca")
    writer.pen.wait(10_000)
    writer.correct(0, "x")
    writer.sender.press(Key.ENTER)
    assert writer.program.text.startswith("xe")
    for _ in range(20):
        writer.editor.undo()
        assert writer.editor.text == ""
    assert (list(contents(home)), writer.offers.current) == (before, None)


def test_forgetting_what_was_just_sent_takes_its_lessons_history_undo_and_clipboard(writer):
    send(writer, "H")
    before = writer.lessons(), writer.session.profile.history("latin")
    writer.write("427")
    writer.correct(0, "9")
    writer.sender.copy(keep=False)
    assert (len(writer.lessons()), writer.clipboard.text()) == (4, "927")
    forgotten = [x.id for x in writer.lessons() if x not in before[0]]
    writer.sender.forget_sent()
    assert (writer.lessons(), writer.session.profile.history("latin")) == before
    assert (writer.editor.draft.can_undo, writer.clipboard.text()) == (False, "")
    assert not any(id.encode() in writer.session.profile.path.read_bytes() for id in forgotten)


def test_a_profile_with_order_and_words_opens_whole_and_can_be_stripped(home):
    reader = ProfileStore().open("Ada").reader()
    reader.correct(reader.read_word([letter(c, n) for n, c in enumerate(MANY)]), SECRET + MANY[9:])
    old = ProfileFolder().get("Ada").lessons()
    writer = SimulatedWriter()
    library = LessonLibrary(writer.editor)
    assert (writer.lessons(), library.holds_text) == (old, True)
    assert any(SECRET.encode() in data for data in contents(home))
    library.strip()
    new = writer.lessons()
    assert [x.id for x in new] != [x.id for x in old]
    essence = [
        {replace(x, time=0, word=None, ink=len(x.ink.strokes)) for x in y} for y in (old, new)
    ]
    assert essence[0] == essence[1]
    assert (library.holds_text, all(x.unordered for x in new)) == (False, True)
    assert not any(SECRET.encode() in data for data in contents(home))


def test_the_method_that_does_not_learn_stores_nothing(writer):
    writer.session.change(method="none")
    send(writer, "H42", "x42")
    teaching = TeachingSession(writer.editor)
    teaching.add_stroke(letter("o").strokes[0])
    teaching.submit()
    assert (writer.program.text, writer.lessons()) == ("x42\n", [])
