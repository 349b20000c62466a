import json

import pytest

from adaptation.methods.lines import tuning
from profiles.folder import ProfileFolder
from tests.corpus import write_jsonl
from tests.ink_files import xournal
from tests.line_ink import printed, scribble

ROWS = printed("the little cat").strokes + printed("ate 42", down=100).strokes


@pytest.fixture(autouse=True)
def brief_tuning(monkeypatch):
    monkeypatch.setattr(tuning, "MOST_STEPS", 2)


@pytest.fixture
def words(tmp_path):
    labelled = [("hello", printed("hello")), ("the Qat ate tea", printed("the cat ate tea"))]
    return write_jsonl(tmp_path / "words.jsonl", labelled)


@pytest.fixture
def note(tmp_path):
    (tmp_path / "note").write_text(xournal(ROWS, [scribble()]))
    return tmp_path / "note"


def test_each_sample_is_a_line(ownhand, words):
    assert ownhand("read", words, "--lines") == "hello\nthe cat ate tea\n"
    first, _ = map(json.loads, ownhand("read", words, "--lines", "--json").splitlines())
    assert first["text"] == first["candidates"][0]["label"] == "hello"
    assert "no --method" in ownhand("read", words, "--lines", "--method", "none", fails=True)
    assert "not in lines" in ownhand("read", words, "--lines", "--script", "chinese", fails=True)


def test_the_dictionary_can_be_off(ownhand, words, note):
    for file, *options in (words, "--lines"), (note,):
        plain = ownhand("read", file, *options, "--json", "--no-dictionary")
        assert plain != ownhand("read", file, *options, "--json")
    assert "line model" in ownhand("read", words, "--no-dictionary", fails=True)


def test_loose_ink_goes_through_the_line_model_unless_a_method_is_named(ownhand, note):
    assert ownhand("read", note) == "the little cat\nate 42\n"
    assert "page 2: 1 drawing" in ownhand.remarks
    assert "\ufffd" not in ownhand("read", note, "--method", "none")


def test_json_of_loose_ink_has_a_line_a_character(ownhand, note):
    found = list(map(json.loads, ownhand("read", note, "--json", "--top", 3).splitlines()))
    assert "".join(one["text"] for one in found) == "thelittlecatate42"
    assert {tuple(one) for one in found} == {("text", "candidates", "page", "rectangle")}
    assert {len(one["candidates"]) for one in found} == {3}
    assert (found[0]["rectangle"], found[-1]["page"]) == ([0, 28, 20, 41], 1)


def test_teaching_lines_once_or_twice(ownhand, words):
    assert "5 new words" in ownhand("teach", words, "--lines", "--profile", "Ada")
    lessons = ProfileFolder().get("Ada").lessons()
    assert "0 new words" in ownhand("teach", words, "--lines", "--profile", "Ada")
    assert ProfileFolder().get("Ada").lessons() == lessons
    assert ownhand("read", words, "--lines", "--profile", "Ada") == "hello\nthe Qat ate tea\n"


def test_teaching_a_page_by_its_text(ownhand, tmp_path):
    traces = "".join(f"<trace>{', '.join(f'{x} {y}' for x, y in s)}</trace>" for s in ROWS)
    path, page = tmp_path / "ink", '<ink><annotation type="truth">{}</annotation>{}</ink>'
    path.write_text(page.format("a\nb\nc", traces))
    assert "has 3 lines" in ownhand("teach", path, "--lines", "--profile", "Ada", fails=True)
    assert ProfileFolder().names() == []
    path.write_text(page.format("the little Qat\nate 42", traces))
    ownhand("teach", path, "--lines", "--profile", "Ada")
    assert ownhand("read", path, "--profile", "Ada") == "the little Qat\nate 42\n"


def test_evaluate(ownhand, words):
    (result,) = json.loads(ownhand("evaluate", words, "--protocol", "lines", "--json"))
    assert [(s["character_error"], s["word_error"]) for s in result["stages"]] == [(5, 20)]
    assert "untaught" in ownhand("evaluate", words, "--protocol", "lines")
    for options, cause in {
        ("--protocol", "lines-learning"): "no writer has",
        ("--protocol", "lines", "--method", "none"): "takes no --method",
        ("--no-dictionary",): "for the two line protocols",
    }.items():
        assert cause in ownhand("evaluate", words, *options, fails=True)
