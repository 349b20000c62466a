"""The other screens, and life on a desktop."""

import shlex
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QComboBox, QFileDialog

from adaptation.lesson import Kind, Lesson
from adaptation.teaching.history import Tally
from app.cli.install import install, quoted
from app.qt.dialogs import lesson_view
from app.qt.style.writing_preview import WritingPreview
from profiles.preferences import OFFERED_METHODS
from tests.app.qt.driver import press, tablet
from tests.app.x_server import eventually
from tests.corpus import ROOT
from tests.letters import STROKES, letter


def test_the_keyboard_enters_anything_with_the_pen(panel):
    panel.write("4")
    for name in "Keyboard", "Space", "Page €→", "€", "£", "Backspace", "Keyboard":
        panel.press(name)
    assert panel.text == "4 €"
    assert panel.canvas.isVisible()


def test_the_teach_screen(panel, qtbot):
    dialog = panel.open("Teach…")
    points = STROKES["o"][0] * dialog.pad.scale
    for phase, point in zip(["down", *["move"] * (len(points) - 2), "up"], points, strict=True):
        tablet(dialog.pad, phase, *point)
    qtbot.waitUntil(lambda: dialog.teaching.label == "O", timeout=30000)
    assert [lesson.label for lesson in panel.lessons()] == ["o"]


def test_my_handwriting_draws_only_what_is_in_sight(panel, monkeypatch):
    drawn = []
    monkeypatch.setattr(lesson_view, "paint_with_order", lambda *arguments: drawn.append(1))
    dialog = panel.open("My handwriting…")
    dialog.view.show_lessons([Lesson(letter("H"), "H", "H", Kind.CONFIRMED)] * 10_000)
    dialog.view.scrollToBottom()
    dialog.view.grab()
    assert 10 < len(drawn) < 200


def test_my_handwriting_forgets_a_whole_character_with_undo(panel):
    panel.write("H 4")
    panel.press("Accept")
    dialog = panel.open("My handwriting…")
    dialog.characters.setCurrentRow(1)
    press(dialog, "Forget")
    assert [lesson.label for lesson in panel.lessons()] == ["4"]
    press(dialog, "Undo")
    assert len(panel.lessons()) == len(dialog.view.lessons) == 2


def test_the_progress_screen(panel):
    assert "no history" in panel.open("Progress…").characters.summary.text()
    panel.dialog().close()
    panel.write("H 4")
    panel.settle()
    panel.editor.choose("<b>")
    panel.press("Accept")
    dialog = panel.open("Progress…").characters
    assert [list(line.yData) for line in dialog.total.listDataItems()] == [[0, 1], [0, 1]]
    assert dialog.pairs.text().startswith("<b>")


def test_method_language_and_hand_follow_the_profile(open_panel):
    panel, wanted = (
        open_panel("Ada"),
        {"Language": "de", "Writing hand": "left", "Theme": "dark"},
    )
    for box in panel.open("Settings…").findChildren(QComboBox):
        if box.accessibleName() in wanted:
            box.setCurrentIndex(box.findData(wanted[box.accessibleName()]))
    methods = panel.dialog().methods
    methods.tree.setCurrentItem(methods.items["oam"])
    panel.window.close()
    for name, values in (
        ("Bo", ["personal", "en", "right", "dark"]),
        ("Ada", ["oam", *wanted.values()]),
    ):
        session = open_panel(name).window.session
        assert [session.setting(key) for key in ("method", "language", "hand", "theme")] == values


def test_export_and_import_in_the_panel(open_panel, tmp_path):
    panel = open_panel("Ada")
    panel.window.session.change(language="sv")
    panel.write("H")
    panel.press("Accept")
    lessons = panel.lessons()
    for entry in "Export…", "Import…":
        panel.from_profile_menu(entry)
        dialog = panel.dialog()
        assert isinstance(dialog, QFileDialog)
        dialog.fileSelected.emit(str(tmp_path / "ada.ownhand"))
        dialog.close()
        panel.settle()
    session = panel.window.session
    assert (session.profile.name, session.setting("language"), panel.lessons()) == (
        "Ada 2",
        "sv",
        lessons,
    )


@pytest.mark.parametrize("typing", [False, True])
def test_an_idle_panel_has_no_timer_running(panel, qtbot, typing):
    panel.window.session.change(typing=typing)
    panel.write("H")
    timers = panel.window.findChildren(QTimer)
    qtbot.waitUntil(lambda: not any(timer.isActive() for timer in timers), timeout=60_000)
    assert all(timer.isSingleShot() for timer in timers)


def test_a_second_launch_hides_and_shows_the_first(x_server):
    command = sys.executable, "-m", "app"
    first = x_server.start(*command, cwd=ROOT)
    x_server.window("Ownhand")
    search = "xdotool", "search", "--onlyvisible", "--name", "^Ownhand$"
    for windows in 0, 1:
        assert x_server.start(*command, cwd=ROOT).wait(60) == 0
        eventually(lambda n=windows: len(x_server.run(*search).split()) == n, f"{windows} windows")
    assert first.poll() is None
    first.kill()
    first.wait()
    x_server.start(*command, cwd=ROOT)  # a crash leaves no lock behind
    assert x_server.window("Ownhand")


def test_the_desktop_entry(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    install()
    entry = (tmp_path / "data/applications/ownhand.desktop").read_text()
    (command,) = shlex.split(next(x for x in entry.splitlines() if x.startswith("Exec="))[5:])
    assert Path(command).is_file()
    assert (tmp_path / "data/icons/hicolor/scalable/apps/ownhand.svg").is_file()
    assert quoted('a $b "5%') == r'"a \\$b \\"5%%"'
    install(remove=True)
    assert not list((tmp_path / "data").rglob("ownhand.*"))


def test_every_method_is_under_its_paper_with_a_line_of_its_own(panel):
    dialog = panel.open("Settings…")
    assert not dialog.methods.isVisible()
    items = dialog.methods.items
    assert set(items) == set(OFFERED_METHODS)
    assert len({(item.parent().text(0), item.text(0)) for item in items.values()}) == len(items)
    assert all(len(item.text(0).splitlines()[1].split()) > 3 for item in items.values())


def test_progress_has_no_axis_past_100_per_cent(panel):
    panel.window.session.profile.count("latin", Tally(200, 200, 200))
    chart = panel.open("Progress…").characters.recent
    chart.grab()
    assert 99 < chart.viewRange()[1][1] <= 100


def test_other_shows_the_ink_that_it_asks_about_and_leaves_its_box_in_sight(panel):
    panel.window.move(0, 0)
    panel.write("    H")
    panel.press("Other…")
    dialog, box = panel.dialog(), panel.canvas.cell_rect(4).toRect()
    box.moveTopLeft(panel.canvas.mapToGlobal(box.topLeft()))
    assert not dialog.frameGeometry().intersects(box)
    assert dialog.findChild(WritingPreview).isVisible()


def test_a_second_language_is_added_to_the_first(panel):
    boxes = {box.accessibleName(): box for box in panel.open("Settings…").findChildren(QComboBox)}
    for name, code, setting in (
        ("Second language", "pl", "en+pl"),
        ("Language", "pl", "pl"),
        ("Language", "tr", "tr+pl"),
        ("Second language", "", "tr"),
    ):
        boxes[name].setCurrentIndex(boxes[name].findData(code))
        panel.settle()
        assert panel.editor.cell_reader.learner.language.code == setting
