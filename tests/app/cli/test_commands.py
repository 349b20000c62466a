import gzip
import json

import pytest

from profiles.folder import ProfileFolder
from tests.corpus import hand, write_jsonl
from tests.letters import letter


@pytest.fixture
def ink(tmp_path):
    return write_jsonl(tmp_path / "ink.jsonl", [(c, letter(c)) for c in "H42"])


def test_read_prints_the_text(ownhand, ink, tmp_path):
    assert ownhand("read", ink) == "H42\n"
    packed = tmp_path / "packed"
    packed.write_bytes(gzip.compress(ink.read_text().replace("\n", "\r\n\r\n").encode("utf-8-sig")))
    assert ownhand("read", packed) == "H42\n"
    assert ownhand("read", ink, "--field", "digits").strip().isdigit()


@pytest.mark.parametrize("top", [1, 40])
def test_read_as_json(ownhand, ink, top):
    lines = [json.loads(line) for line in ownhand("read", ink, "--json", "--top", top).splitlines()]
    assert [line["text"] for line in lines] == list("H42")
    assert len(lines[0]["candidates"]) == top
    assert lines[0]["candidates"][0].keys() == {"label", "confidence"}


def test_teaching_three_samples_halves_the_errors_on_the_other_two(ownhand, tmp_path):
    inks = hand(1)
    taught = write_jsonl(tmp_path / "taught", [(c, i) for c in inks for i in inks[c][:3]])
    rest = write_jsonl(tmp_path / "rest", [(c, i) for c in inks for i in inks[c][3:]])

    def errors(*options):
        text = ownhand("read", rest, *options).strip()
        return sum(a != b for a, b in zip(text, [c for c in inks for _ in "12"], strict=True))

    before = errors()
    ownhand("teach", taught, "--profile", "Ada")
    assert errors("--profile", "Ada") <= before / 2
    assert errors() == before > 0


def test_teaching_twice_adds_nothing(ownhand, ink):
    for _ in range(2):
        ownhand("teach", ink, "--profile", "Ada")
    assert len(ProfileFolder().get("Ada").lessons()) == 3


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('{"strokes": [[[1, 2', "not valid JSON"),
        ('{"label": "a", "strokes": []}', "empty"),
        ('{"label": "a", "strokes": [[[1, NaN]]]}', "NaN"),
        ('{"label": "a", "strokes": [[[1, 2]]], "box": [1]}', '"box" must be'),
        ('{"label": "a"}', '"strokes" is missing'),
        ('{"strokes": [[[1, 2]]]}', '"label" is missing'),
        ("[1]", "expected an object"),
    ],
)
def test_a_broken_line_is_named_and_changes_no_profile(ownhand, ink, line, cause):
    ink.write_text(ink.read_text() + line)
    message = ownhand("teach", ink, "--profile", "Ada", fails=True)
    assert "line 4" in message
    assert cause in message
    assert "\n" not in message
    assert ProfileFolder().names() == []


def test_other_bad_input(ownhand, ink, tmp_path):
    assert "No such file" in ownhand("read", tmp_path / "absent", fails=True)
    assert "no profile named 'Bo'" in ownhand("read", ink, "--profile", "Bo", fails=True)
    assert "unknown field" in ownhand("read", ink, "--field", "x", fails=True)
    ink.write_bytes(gzip.compress(ink.read_bytes())[:50])
    assert "cut short" in ownhand("read", ink, fails=True)
    ink.write_text("\n")
    assert "holds no writing" in ownhand("read", ink, fails=True)
    assert ProfileFolder().names() == []


def test_profile_commands(ownhand, open_panel):
    for name in "José/李", "[b]old[/b]", "zed":
        ownhand("profile", "create", name)
    ownhand("profile", "switch", "zed")
    ownhand("profile", "rename", "zed", "Zed")
    ownhand("profile", "delete", "José/李", "--yes")
    assert ownhand("profile", "list") == "[b]old[/b]\nZed\n"
    assert "no profile" in ownhand("profile", "delete", "zed", fails=True)
    assert open_panel().window.session.profile.name == "Zed"


def test_evaluate_counts_errors_in_each_field(ownhand, tmp_path):
    labelled = [("H", letter("H")), ("T", letter("L")), ("4", letter("4")), ("e", letter("e"))]
    output = json.loads(ownhand("evaluate", write_jsonl(tmp_path / "few", labelled), "--json"))
    errors = {stage["name"]: stage["error"] for stage in output[0]["stages"]}
    assert errors == {"digits": 0, "upper": 50, "lower": 0, "all": 25}
    assert "T→L 1" in ownhand("evaluate", tmp_path / "few")


def test_export_and_import(ownhand, ink, tmp_path):
    ownhand("teach", ink, "--profile", "Ada")
    file, folder = tmp_path / "a #1?.ownhand", ProfileFolder()
    ownhand("profile", "export", "Ada", file)
    assert "exists already" in ownhand("profile", "export", "Ada", file, fails=True)
    assert ownhand("profile", "import", file, "--name", "Bo") == "Bo\n"
    assert folder.get("Bo").lessons() == folder.get("Ada").lessons()
    assert "already a profile" in ownhand("profile", "import", file, "--name", "Bo", fails=True)
    assert "not an Ownhand profile" in ownhand("profile", "import", ink, fails=True)
    assert folder.names() == ["Ada", "Bo"]
