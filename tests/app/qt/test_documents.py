"""The document window, and Chinese in the panel."""

import numpy as np
import pytest
from PIL import Image
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel

from app.qt.documents.page_view import LEFT_OUT
from app.qt.style import fonts
from recognizer.writing.glyph import Glyph
from tests.app.qt.driver import LEFT, press
from tests.corpus import data_file
from tests.forms import filled
from tests.ink_files import loose_strokes, xournal
from tests.letters import hanzi, letter


@pytest.fixture(scope="module")
def form():
    return filled([[(c, letter(c)) for c in row] for row in ("HAT→", "42→7")], "boxes")


@pytest.fixture
def opened(panel, qtbot, form, tmp_path):
    def window(path=None):
        made = panel.window.open_file(str(path or form.save(tmp_path / "form.png")))
        made.settle = lambda: qtbot.waitUntil(lambda: made.document.worker.idle, timeout=60_000)
        made.settle()
        return made

    return window


def test_the_page_and_the_text_select_each_other(opened, form):
    window = opened()
    assert window.text.toPlainText()[:3] == "HAT"
    on_page = window.page.mapFromScene(QPointF(*form.centres[4]))
    QTest.mouseClick(window.page.viewport(), LEFT, pos=on_page)
    assert window.text.textCursor().position() == len("HAT→\n4")
    assert [button.isVisible() for button in window.buttons] == [True] * 10
    assert window.buttons[0].candidate.label == "4"
    cursor = window.text.textCursor()
    cursor.setPosition(1)
    in_text = window.text.cursorRect(cursor).translated(4, 0).center()
    QTest.mouseClick(window.text.viewport(), LEFT, pos=in_text)
    assert window.page._selected == 1
    assert window.document.current.text == "A"


def test_a_correction_is_a_lesson_and_mends_the_other_doubtful_characters(opened, panel, tmp_path):
    window = opened()
    press(window, "Next doubtful (F8)")
    assert window.document.selected == (0, 3)
    window.text.typed.emit("→")
    window.settle()
    assert window.text.toPlainText() == "HAT→\n42→7"
    assert "errors corrected: 1 (12.5%)" in window.status.text()
    ((lesson),) = panel.lessons()
    assert isinstance(lesson.ink, Glyph)
    window.save_text(str(tmp_path / "text.txt"))
    assert (tmp_path / "text.txt").read_text(encoding="utf-8") == "HAT→\n42→7\n"
    assert opened().text.toPlainText() == "HAT→\n42→7"  # and it is read better next time
    assert panel.open("My handwriting…").library.by_label == {"→": [lesson]}
    panel.dialog().grab()

    press(window, "Undo")
    window.settle()
    assert panel.lessons() == []
    assert "→" not in window.text.toPlainText()


def test_nothing_is_stored_in_private(opened, panel):
    panel.press("Private")
    window = opened()
    window.document.select((0, 0))
    QTest.keyClick(window.text, Qt.Key.Key_X)
    window.settle()
    assert (window.text.toPlainText()[0], panel.lessons()) == ("x", [])


def test_cancelling_keeps_the_pages_that_were_read(panel, form, tmp_path, qtbot):
    page = Image.fromarray(form.pixels)
    page.save(tmp_path / "many.tif", save_all=True, append_images=[page] * 99, compression="lzw")
    window = panel.window.open_file(str(tmp_path / "many.tif"))
    qtbot.waitUntil(lambda: len(window.document.pages) > 1, timeout=60_000)
    press(window, "Cancel")
    qtbot.waitUntil(lambda: not window.document.busy, timeout=60_000)
    assert 2 <= len(window.document.pages) < 100
    assert "stopped after page" in window.status.text()
    press(window, "Next page")
    assert window.document.page == 1


def test_a_damaged_file_is_explained_and_the_page_is_never_saved_over(opened, tmp_path):
    (tmp_path / "cut.png").write_bytes(b"\x89PNG\r\n")
    assert "damaged" in opened(tmp_path / "cut.png").notice.text()
    window, before = opened(), (tmp_path / "form.png").read_bytes()
    window.save_text(str(tmp_path / "form.png"))
    assert "choose another name" in window.notice.text()
    assert (tmp_path / "form.png").read_bytes() == before


def test_loose_ink_opens_as_a_page_and_is_corrected_by_the_word(opened, panel, tmp_path):
    path = tmp_path / "notes.XOPP"
    path.write_text(xournal(loose_strokes([[letter(c) for c in row] for row in ("HAT", "42")])))
    window = opened(path)
    assert window.text.toPlainText() == "HAT\n42"
    window.document.select((0, 0))
    window.text.typed.emit("H")
    QTest.keyClicks(panel.dialog().entry, "att\r")
    window.settle()
    assert window.text.toPlainText() == "Hatt\n42"
    window.close()
    assert opened(path).text.toPlainText() == "Hatt\n42"
    assert ("Hatt", "words") in [(x.label, x.script) for x in panel.lessons()]


@pytest.mark.parametrize("label", ["<b>", "&amp;", '")('])
def test_a_label_stays_text_in_every_window(opened, panel, label):
    panel.write("H")
    panel.settle()
    panel.editor.choose(label)
    assert panel.text == label
    window = opened()
    window.document.select((0, 0))
    window.text.typed.emit(label)
    window.settle()
    assert window.text.toPlainText().startswith(f"{label}AT")
    library = panel.open("My handwriting…")
    assert library.characters.item(1).text().startswith(label)
    assert {w.textFormat() for w in panel.window.findChildren(QLabel)} == {Qt.TextFormat.PlainText}


def test_chinese_is_written_in_square_boxes_after_latin_and_learnt(panel, open_panel):
    panel.write("H4")
    panel.press("Write Chinese")
    box = panel.canvas.surface.grid.box
    assert box.width == box.height
    panel.write([hanzi(c) for c in "中文。"], start=2)
    assert panel.text == "H4中文。"
    assert panel.window.notice.isHidden()
    panel.select(3)
    panel.editor.choose("交")
    assert [(x.label, x.script) for x in panel.lessons()] == [("交", "chinese")]
    panel.press("Clear")
    again = open_panel()
    again.write([hanzi("文")])
    assert again.text == "交"


def test_a_character_with_no_font_gets_its_number_and_a_message(panel):
    assert fonts.legible("a中\U0010fffd") == "a中U+10FFFD"
    panel.write("H")
    panel.select(0)
    panel.editor.choose("\U0010fffd")
    assert panel.text == "\U0010fffd"
    assert "U+10FFFD" in panel.window.notice.text()


def test_rotate_turns_the_page_and_reads_it_again(opened):
    window = opened()
    press(window, "Rotate")
    window.settle()
    assert not window.text.toPlainText().startswith("HAT")
    assert window.page.transform().isRotating()
    assert "90°" in window.remarks.text()
    for _ in range(3):
        press(window, "Rotate")
        window.settle()
    assert window.text.toPlainText().startswith("HAT")
    assert not window.remarks.isVisible()


def test_what_is_left_out_is_counted_and_framed(opened):
    window = opened(data_file("cases/word_and_drawing.xopp"))
    assert window.text.toPlainText() == "HELP"
    assert "drawing" in window.remarks.text()
    shown = window.page.grab().toImage().convertToFormat(QImage.Format.Format_RGBX8888)
    pixels = np.frombuffer(shown.constBits(), np.uint8).reshape(-1, 4)[:, :3].astype(int)
    assert (np.abs(pixels - LEFT_OUT.getRgb()[:3]).sum(axis=1) < 90).sum() > 50
