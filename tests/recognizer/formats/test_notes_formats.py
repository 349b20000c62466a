"""Rnote, whiteout, OneNote's multipart answers, JSON arrays, and UNIPEN's "?" segments."""

import base64
import gzip
import json

import numpy as np
import pytest

WHITE, BLUE = {"r": 1, "g": 1, "b": 1, "a": 1}, {"r": 0, "g": 0, "b": 1, "a": 1}


def at(x, y):
    return {"pos": [x, y], "pressure": 0.5}


def joined_path(*points):
    ends = [{"lineto": {"end": at(*point)}} for point in points[1:]]
    return {"path": {"start": at(*points[0]), "segments": ends}}


def segments(a, b):
    return {"path": [{"line": {"start": at(*a), "end": at(*b)}}]}


def elements(*points):
    return {"elements": [{"inputdata": at(*point)} for point in points]}


def brush(path, colour=BLUE, width=2):
    style = {"smooth": {"stroke_color": colour, "stroke_width": width}}
    return {"brushstroke": {**path, "style": style}}


def rnote(strokes, times=None, store="engine_snapshot", name="stroke_components", **more):
    def slots(values):
        return [{"value": value, "version": 1} for value in [None, *values]]

    times = times or [{"t": number} for number in range(len(strokes))]
    parts = {name: strokes, "chrono_components": times, **more}
    document = {"format": {"height": 1000}, "background": {"color": WHITE}}
    data = {"document": document, store: {key: slots(value) for key, value in parts.items()}}
    return gzip.compress(json.dumps({"version": "0.5.0", "data": data}).encode())


def places(found, page=1):
    return [stroke[:, :2].round(1).tolist() for stroke in found.loose_pages[page].ink.strokes]


@pytest.mark.parametrize(
    ("path", "store", "name"),
    [
        (joined_path, "engine_snapshot", "stroke_components"),
        (segments, "store_snapshot", "stroke_components"),
        (elements, "strokes_state", "strokes"),
    ],
)
def test_rnote_strokes_come_in_the_order_of_writing_in_each_version(contents, path, store, name):
    strokes = [brush(path((x, 0), (x, 9))) for x in (1, 2, 3, 4)] + [{"textstroke": {}}]
    times = [{"t": 9}, {"t": 5}, {"t": 6, "layer": "highlighter"}, {"t": 7}, {"t": 8}]
    bin_ = [{"trashed": number == 3} for number in range(5)]
    found = contents(rnote(strokes, times, store, name, trash_components=bin_))
    assert places(found) == [[[2, 0], [2, 9]], [[1, 0], [1, 9]]]


def test_an_rnote_curve_is_followed(contents):
    curve = {"start": at(0, 0), "segments": [{"quadbezto": {"cp": [4, 8], "end": at(8, 0)}}]}
    assert [4, 4] in places(contents(rnote([brush({"path": curve})])))[0]


def test_an_rnote_canvas_is_cut_into_pages_but_not_through_writing(contents):
    spans = (10, 20), (985, 1005), (1002, 1012), (1500, 1510)
    found = contents(rnote([brush(joined_path((0, a), (0, b))) for a, b in spans]))
    assert [len(places(found, page)) for page in (1, 2)] == [3, 1]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (rnote([]), "holds no writing"),
        (rnote([{"textstroke": {}}]), "no writing, only typed text"),
        (rnote([brush({"path": {"segments": 3}})]), "Rnote file is damaged"),
        (gzip.decompress(rnote([]))[:-9], "Rnote file is damaged or cut short"),
    ],
    ids=range(4),
)
def test_an_rnote_file_that_cannot_be_read_says_why(contents, data, cause):
    with pytest.raises(ValueError, match=cause):
        contents(data)


@pytest.mark.parametrize("tool", ['tool="eraser" color="#ffffffff"', 'tool="pen" color="white"'])
def test_whiteout_covers_only_the_ink_before_it(contents, tool):
    pen = '<stroke tool="pen" color="#000000ff" width="1">{}</stroke>'.format
    found = contents(
        '<xournal><page><background type="solid" color="#ffffffff"/><layer>'
        + "".join(map(pen, ("10 48 20 52", "30 0 30 100", "90 0 90 9")))
        + f'<stroke {tool} width="20">0 50 60 50</stroke>{pen("10 50 20 50")}'
        + "</layer></page></xournal>"
    )
    ends = [(stroke[0][1], stroke[-1][1]) for stroke in places(found)]
    assert np.array(ends) == pytest.approx(np.array([(0, 39), (61, 100), (0, 9), (50, 50)]), abs=2)


def test_a_pen_in_the_papers_colour_is_whiteout_in_rnote_too(contents):
    strokes = [brush(joined_path((x, 0), (x, 9))) for x in (0, 50)]
    strokes.append(brush(joined_path((0, 0), (0, 9)), WHITE, 12))
    assert places(contents(rnote(strokes))) == [[[50, 0], [50, 9]]]


@pytest.mark.parametrize("heading", ["", 'Content-Type: multipart/mixed; boundary="b-1"\r\n\r\n'])
@pytest.mark.parametrize("encoded", [False, True])
def test_onenotes_multipart_answer(contents, heading, encoded):
    ink = "<ink><trace>1 2, 3 4</trace></ink>"
    encoding = "Content-Transfer-Encoding: base64\r\n" * encoded
    body = base64.b64encode(ink.encode()).decode() if encoded else ink
    text = (
        f"{heading}--b-1\r\nContent-Type: text/html\r\n\r\n<html></html>\r\n"
        f"--b-1\r\nContent-Type: application/inkml+xml\r\n{encoding}\r\n{body}\r\n--b-1--\r\n"
    )
    assert places(contents(text.encode())) == [[[1, 2], [3, 4]]]


@pytest.mark.parametrize("indent", [None, 1])
def test_a_json_array_of_samples(contents, indent):
    records = [{"label": label, "strokes": [[[0, 0], [1, 1]]]} for label in "ab"]
    assert [x.label for x in contents(json.dumps(records, indent=indent)).samples] == ["a", "b"]
    assert [x.label for x in contents(json.dumps(records[0], indent=indent)).samples] == ["a"]
    with pytest.raises(ValueError, match='character 3: "strokes" is missing'):
        contents(json.dumps([*records, {}], indent=indent))


def test_a_unipen_segment_with_no_delineation_has_the_ink_up_to_the_next(contents):
    stroke = ".PEN_DOWN\n0 0 7\n1 1 8\n.PEN_UP\n"
    found = contents(
        '.COORD X Y P\n.HIERARCHY WORD CHARACTER\n.SEGMENT WORD ? OK "ab"\n'
        f'.SEGMENT CHARACTER ? OK "a"\n{stroke * 2}.SEGMENT CHARACTER ? ? "b"\n{stroke}'
        f'.SEGMENT WORD ? OK "c"\n.SEGMENT CHARACTER ? "c"\n{stroke * 3}'
    )
    assert [(x.label, len(x.ink.strokes)) for x in found.samples] == [("a", 2), ("b", 1), ("c", 3)]
    assert found.samples[0].ink.strokes[0][:, 3].tolist() == [7, 8]
