import pytest


def ink(body):
    return f'<i:ink xmlns:i="http://www.w3.org/2003/InkML">{body}</i:ink>'


def layout(*channels, identity="f"):
    listed = "".join(f"<channel name={channel}/>" for channel in channels)
    return f'<traceFormat xml:id="{identity}">{listed}</traceFormat>'


CASES = {
    "plain": ("<trace>1 2, 3.5 -4</trace>", [[[1, 2], [3.5, -4]]]),
    "differences": (
        "<trace>10 20,'1'2,\"1\"-1,0 0,!5!6,7 8</trace>",
        [[[10, 20], [11, 22], [13, 23], [15, 24], [5, 6], [7, 8]]],
    ),
    "no spaces, wildcards and hex": (
        "<trace>#A-3,*4,'2'1,**</trace>",
        [[[10, -3], [10, 4], [12, 5], [14, 6]]],
    ),
    "any channel order": (
        layout('"F" max="10"', '"B1"', '"Y"', '"T" units="s"', '"X"') + "<trace>5 T 1 2 3</trace>",
        [[[3, 1, 2000, 0.5]]],
    ),
    "units and orientation": (
        layout('"X" units="cm"', '"Y" units="mm" orientation="-ve"') + "<trace>1 5</trace>",
        [[[10, -5]]],
    ),
    "a definition applies only where it is referred to": (
        f"""<definitions>{layout('"Y"', '"X"')}<context xml:id="a" traceFormatRef="#f"/>
        <context xml:id="b" contextRef="#a"/></definitions>
        <trace>1 2</trace><traceGroup contextRef="#b"><trace>1 2</trace></traceGroup>
        <trace>3 4</trace><context contextRef="#a"/><trace>3 4</trace>""",
        [[[1, 2]], [[2, 1]], [[3, 4]], [[4, 3]]],
    ),
    "a lifted pen, and a trace in two parts": (
        """<trace type="penUp">9 9</trace><trace continuation="begin">1 1</trace>
        <trace continuation="end">2 2</trace>""",
        [[[1, 1], [2, 2]]],
    ),
}


@pytest.mark.parametrize(("body", "strokes"), CASES.values(), ids=CASES)
def test_traces(contents, body, strokes):
    assert [s.tolist() for s in contents(ink(body)).loose_pages[1].ink.strokes] == strokes


def test_views_give_characters_and_the_rest_stays_loose(contents):
    found = contents(
        ink("""<annotation type="writer">Ada</annotation>
        <trace xml:id="a">0 0, 1 1, 2 2, 3 3</trace><trace xml:id="b">7 7</trace>
        <traceGroup><annotation type="truth">xy</annotation>
          <traceGroup><annotation type="truth">x</annotation>
            <traceView traceDataRef="#a" to="2"/></traceGroup>
          <traceView traceDataRef="a" from="3"><annotation type="truth">y</annotation></traceView>
        </traceGroup>""")
    )
    assert [(s.label, s.writer, s.ink.strokes[0][:, 0].tolist()) for s in found.samples] == [
        ("x", "Ada", [0, 1]),
        ("y", "Ada", [2, 3]),
    ]
    assert found.loose_pages[1].ink.strokes[0].tolist() == [[7, 7]]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("<trace>1 2, 3</trace>", "trace 1: a point lacks its y"),
        ("<trace>1 x</trace>", "not a number"),
        ('<trace contextRef="#gone">1 2</trace>', "'gone', which is not in the file"),
        ('<context xml:id="a" contextRef="#a"/>', "nesting"),
        (layout('"X"') + "<trace>1</trace>", "no X and Y"),
        ("<trace>1 2", "damaged or cut short"),
    ],
)
def test_a_fault_is_named(contents, body, cause):
    with pytest.raises(ValueError, match=cause):
        contents(ink(body))


MARKER = '<brush xml:id="m"><brushProperty name="rasterOp" value="maskPen"/></brush>'
SHIFT = '<mapping type="affine"><affine>2 0 10, 0 1 -1,</affine></mapping>'
FOUR = '<definitions><trace xml:id="a">1 0, 2 0, 3 0, 4 0, 5 0</trace></definitions>'
BY_THE_SPECIFICATION = {
    "the default brush ends a highlighter": (
        f"""<definitions>{MARKER}</definitions><context brushRef="#m"/><trace>9 9</trace>
        <trace brushRef="#DefaultBrush">1 1</trace><trace>8 8</trace>
        <context brushRef="#DefaultBrush"/><trace>2 2</trace>""",
        [[[1, 1]], [[2, 2]]],
    ),
    "the default format is x and y": (
        layout('"Y"', '"X"')
        + '<trace>1 2</trace><context traceFormatRef="#DefaultTraceFormat"/><trace>1 2</trace>',
        [[[2, 1]], [[1, 2]]],
    ),
    "several partial views of one trace": (
        FOUR + '<traceView traceDataRef="#a" to="2"/><traceView traceDataRef="#a" from="4"/>',
        [[[1, 0], [2, 0]], [[4, 0], [5, 0]]],
    ),
    "a view of a view counts from that view": (
        FOUR.replace("</def", '<traceView xml:id="v" traceDataRef="#a" from="3"/></def')
        + '<traceView traceDataRef="#v" from="2" to="2"/>',
        [[[4, 0]]],
    ),
    "a view into a group": (
        """<definitions><traceGroup xml:id="g"><trace>1 0, 2 0</trace><trace>3 0, 4 0</trace>
        </traceGroup></definitions><traceView traceDataRef="#g" from="1:2" to="2:1"/>""",
        [[[2, 0]], [[3, 0]]],
    ),
    "a continuation joins the trace that it names": (
        """<trace xml:id="a" continuation="begin">1 1, 2 2</trace><trace>9 9</trace>
        <trace continuation="end" priorRef="#a">'1'1, '1'2</trace>""",
        [[[1, 1], [2, 2], [3, 3], [4, 5]], [[9, 9]]],
    ),
    "a canvas transform, until the default": (
        f"""<context><canvasTransform>{SHIFT}</canvasTransform></context><trace>1 2</trace>
        <context canvasTransformRef="#DefaultCanvasTransform"/><trace>1 2</trace>""",
        [[[12, 1]], [[1, 2]]],
    ),
    "a bound transform that is referred to": (
        """<definitions><canvasTransform xml:id="t"><mapping type="affine"><bind source="Y"/>
        <bind target="Y"/><affine>-1 100</affine></mapping></canvasTransform></definitions>
        <context canvasTransformRef="#t"/><trace>1 2</trace>""",
        [[[1, 98]]],
    ),
    "a time offset": (
        layout('"X"', '"Y"', '"T"') + '<trace timeOffset="500">1 2 0, 3 4 10</trace>',
        [[[1, 2, 500], [3, 4, 510]]],
    ),
    "pressure with no time": (
        layout('"X"', '"Y"', '"F" max="10"') + "<trace>1 2 5</trace>",
        [[[1, 2, 0, 0.5]]],
    ),
}


@pytest.mark.parametrize("case", BY_THE_SPECIFICATION)
def test_the_specification(contents, case):
    body, strokes = BY_THE_SPECIFICATION[case]
    assert [s.tolist() for s in contents(ink(body)).loose_pages[1].ink.strokes] == strokes


def test_a_transform_that_is_not_affine_is_refused(contents):
    body = '<context><canvasTransform><mapping type="mathml"/></canvasTransform></context>'
    with pytest.raises(ValueError, match="only affine"):
        contents(ink(body))
