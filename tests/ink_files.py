"""Files as other programs write them, for the formats that Ownhand only reads."""

from xml.sax.saxutils import escape

from recognizer.writing.ink import bounds


def loose_strokes(lines, gap=0.12):
    """Inks side by side, with no boxes. Each keeps its size and its place; None is a space."""
    strokes = []
    for row, inks in enumerate(lines):
        left = 0.0
        for ink in inks:
            if ink is None:
                left += 0.35
                continue
            (low, high), side = bounds(ink.strokes), ink.box.height
            corner = low[0], ink.box.top
            strokes += [40 * ((s[:, :2] - corner) / side + (left, row)) for s in ink.strokes]
            left += (high[0] - low[0]) / side + gap
    return strokes


def xournal(*pages, extra=""):
    def page(strokes):
        lines = (" ".join(f"{v:.3f}" for v in stroke.ravel()) for stroke in strokes)
        inked = "".join(f'<stroke tool="pen" width="1.4">{line}</stroke>\n' for line in lines)
        return f'<page width="595" height="842"><layer>{inked}{extra}</layer></page>'

    return f'<?xml version="1.0"?>\n<xournal fileversion="4">{"".join(map(page, pages))}</xournal>'


def tegaki(samples):
    def character(sample):
        points = (
            ("".join(f'<point x="{p[0]}" y="{p[1]}"/>' for p in s.tolist()))
            for s in sample.ink.strokes
        )
        strokes = "".join(f"<stroke>{stroke}</stroke>" for stroke in points)
        size = f"<width>{sample.ink.box.width}</width><height>{sample.ink.box.height}</height>"
        label = f"<utf8>{escape(sample.label)}</utf8>"
        return f"<character>{label}{size}<strokes>{strokes}</strokes></character>\n"

    characters = "".join(map(character, samples))
    return f"<character-collection><set>{characters}</set></character-collection>"


def cellwriter(samples):
    def line(sample):
        box = sample.ink.box
        middle = box.left + box.width / 2, box.top + box.height / 2
        strokes = (((s[:, :2] - middle) * 256 / box.height).round() for s in sample.ink.strokes)
        listed = "".join(" ".join(f"{v:4.0f}" for v in s.ravel()) + "    ; " for s in strokes)
        return f"sample {ord(sample.label):5} {1:5} {listed}\n"

    return "version 0\noptions 72 96 12\n" + "".join(map(line, samples))


PRODUCERS = {"tegaki": tegaki, "cellwriter": cellwriter, "xournal": xournal}
