"""Runs in a process of its own: the real panel, or a bare window. Prints a JSON line a stage."""

import json
import sys
import time
from pathlib import Path


def report(value: object = None) -> None:
    print(json.dumps(value), flush=True)


def megabytes(kind: str = "VmRSS") -> float:
    """Resident now; or, as VmHWM, at the most."""
    status = Path("/proc/self/status").read_text()
    return int(status.split(f"{kind}:")[1].split()[0]) / 1024


def bare() -> None:
    from PySide6.QtWidgets import QApplication, QWidget

    class Bare(QWidget):
        def paintEvent(self, event: object) -> None:
            report()
            report({"MB": megabytes()})
            application.exit()

    application, window = QApplication([]), Bare()
    window.resize(960, 520)
    window.show()
    application.exec()


def write_a_page(window, inks: Path) -> dict[str, object]:
    """Correcting every tenth character, to its true label."""
    from PySide6.QtWidgets import QApplication

    from recognizer.formats.files import read_contents
    from tests.app.qt.driver import Driver, tablet
    from tests.letters import in_box

    def wait_until(condition) -> None:
        while not condition():
            time.sleep(0.0002)
            QApplication.processEvents()

    def timed(action, *arguments) -> float:
        """Until the pen's event is painted, or else the next reading."""
        before, start = editor.shown, time.perf_counter()
        action(*arguments)
        QApplication.processEvents()
        if action is not tablet:
            wait_until(lambda: editor.shown is not before or editor.worker.idle)
            QApplication.processEvents()
        taken = 1000 * (time.perf_counter() - start)
        wait_until(lambda: editor.worker.idle or action is tablet)
        return taken

    driver, editor, index = Driver(window), window.editor, 0
    painting, correcting = [], []
    editor.clear()
    for number, sample in enumerate(read_contents(inks).samples):
        for stroke in in_box(sample.ink):
            points = driver.pixels(stroke, index)[:, :2]
            phases = ["down", *["move"] * (len(points) - 1), "up"]
            for phase, point in zip(phases, [*points, points[-1]], strict=True):
                painting.append(timed(tablet, driver.canvas, phase, *point))
        timed(editor.finish_character)
        if number % 10 == 0:
            correcting.append(timed(editor.choose, sample.label))
        index += 1 + (number % 5 == 4)
    figures = {"MB": megabytes(), "paint": painting, "correction": correcting}
    editor.clear()
    return figures


def panel(inks: str = "") -> None:
    from app.cli.main import load_panel, run

    load_panel()
    from app.qt import launch

    class Probed(launch.Window):
        def show(self) -> None:
            self.show = super().show
            self.show()
            self.editor.add_stroke(0, [[20, 25], [52, 25], [30, 69]])
            self.editor.finish_character()
            self.editor.on_change.append(self.changed)

        def changed(self) -> None:
            if self.editor.text:
                self.editor.on_change.remove(self.changed)
                self.repaint()
                report()
                report(write_a_page(self, Path(inks)) if inks else {})
                self.close()

    launch.Window, sys.argv = Probed, ["ownhand"]
    run()


if __name__ == "__main__":
    panel(*sys.argv[2:]) if sys.argv[1:] else bare()
