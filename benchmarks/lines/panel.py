"""Real lines through the panel's whole input path, and what reading words costs single boxes."""

from unittest.mock import patch

from adaptation import Reader
from app.model.cell_reader import CellReader
from app.model.draft import Cell
from benchmarks.lines.common import character_error, line_corpus, share
from benchmarks.panel_input import new_editor
from benchmarks.tables import corpus, put_table
from recognizer import Ink
from tests.app.model.input.simulated_pen import SimulatedPen
from tests.letters import BOX, in_box
from tests.line_ink import on_the_line

LINES = 100
WIDE = 6000  # pixels, so that every line fits in one row
TALL = 220  # which leaves room for ink that strays from its row


def through_panel(samples, ruled, gap=0.1):
    """Each sample's text, read again after every stroke as the panel does."""
    with new_editor(dictionary=True) as editor:
        editor.wants_ruled_line = ruled
        pen = SimulatedPen(editor, WIDE, TALL)
        for sample in samples:
            pen.write_along(on_the_line(sample), gap=1000 * gap)
            yield pen.text
            editor.clear()


def error(samples, texts):
    pairs = zip(samples, texts, strict=True)
    return character_error([(sample.label.lower(), text.lower()) for sample, text in pairs])


def boxes_misread(samples):
    with new_editor() as editor:
        for sample in samples:
            editor.restore([Cell(Ink(in_box(sample.ink), BOX))])
            yield editor.text != sample.label


def run():
    rows, reader = [], Reader()
    for name in "imadoc-dev", "unipen-lines-dev":
        samples = line_corpus(name)[:LINES]
        readings = (
            [reader.read_line(sample.ink).text for sample in samples],
            through_panel(samples, ruled=True),
            through_panel(samples, ruled=True, gap=2.5),
            through_panel(samples, ruled=False),
        )
        rows.append([f"`{name}`", *(error(samples, texts) for texts in readings)])
    header = ["character error %", "`read_line`", "on the line", "– slowly", "across the boxes"]
    put_table("line panel", header, rows)
    samples = corpus("digilets-dev")
    with patch.object(CellReader, "_may_be_several", lambda *_: False):
        without = share(boxes_misread(samples))
    row = ["`digilets-dev`", f"{without:.2f}", f"{share(boxes_misread(samples)):.2f}"]
    put_table("line single", ["error %", "never read as a word", "as shipped"], [row])
